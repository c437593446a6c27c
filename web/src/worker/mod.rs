//! Long work, off the page's thread.

mod client;
mod jobs;
mod reading;

pub use self::client::WorkerHandle;
pub use self::jobs::{Job, Reply, Task};
pub use self::reading::read;
