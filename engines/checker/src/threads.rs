//! Threads that a caller lends to a check.

/// Work for another thread.
pub type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Starts each job on a thread, does `own` on the calling one, and returns when all have ended.
/// A job that cannot be started may be dropped.
pub type Lender = fn(jobs: Vec<Job>, own: &mut dyn FnMut());

/// Threads for a check. They change how long it takes, and nothing that it reports.
///
/// ```
/// use trackside_checker::{Options, Threads};
///
/// let options = Options::default().with_threads(Threads::new(4, |jobs, own| {
///     std::thread::scope(|scope| {
///         jobs.into_iter().for_each(|job| _ = scope.spawn(job));
///         own();
///     })
/// }));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Threads {
    pub(crate) count: usize,
    pub(crate) lend: Lender,
}

impl Threads {
    /// So many in all, with the calling one.
    pub fn new(count: usize, lend: Lender) -> Self {
        Self { count, lend }
    }
}

impl Default for Threads {
    /// Only the calling one.
    fn default() -> Self {
        Self::new(1, |_, own| own())
    }
}

impl PartialEq for Threads {
    fn eq(&self, other: &Self) -> bool {
        self.count == other.count
    }
}

impl Eq for Threads {}
