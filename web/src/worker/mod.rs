//! Long work, off the page's thread.

mod client;
mod jobs;

pub use self::client::WorkerHandle;
pub use self::jobs::{Reply, Task};
