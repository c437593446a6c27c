//! Shares the runs out among workers.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use trackside_core::railways::trainspotting::Map;

use super::plan::{Order, Plan};
use super::recording::Recordings;
use super::tally::Tally;
use super::trial::{self, Trial};
use super::worker::{Launcher, Worker};
use crate::progress;

/// Each takes real time to find, so after these the other pairs are left out.
const MOST_HANGS: usize = 4;
/// Between lines of progress, where there is no terminal for a bar.
const QUIET: Duration = Duration::from_secs(15);

/// A flag that Ctrl-C sets, so that the temporary folder is still removed.
pub fn catch_interrupts() -> io::Result<Arc<AtomicBool>> {
    let flag = Arc::default();
    #[cfg(unix)]
    for signal in [signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
        // A second one does not wait.
        signal_hook::flag::register_conditional_default(signal, Arc::clone(&flag))?;
        signal_hook::flag::register(signal, Arc::clone(&flag))?;
    }
    Ok(flag)
}

pub struct Sweep<'a> {
    pub plan: &'a Plan,
    pub launcher: &'a Launcher,
    pub map: &'a Map,
    pub recordings: Option<&'a Recordings>,
    pub interrupt: &'a AtomicBool,
}

/// What the workers' threads share.
struct Queue {
    next: AtomicUsize,
    /// For each pair, the first schedule that is known to fail. Later ones need not run.
    failed_at: Vec<AtomicU32>,
    hangs: AtomicUsize,
    /// Java is started by one thread at a time, so that runs in real time are not held up.
    spare: Mutex<Option<Worker>>,
}

impl<'a> Sweep<'a> {
    fn is_interrupted(&self) -> bool {
        self.interrupt.load(Relaxed)
    }

    pub fn run(&self, first: Worker) -> Result<Tally<'a>> {
        let queue = &Queue {
            next: AtomicUsize::new(0),
            failed_at: self.plan.pairs.iter().map(|_| AtomicU32::new(u32::MAX)).collect(),
            hangs: AtomicUsize::new(0),
            spare: Mutex::new(Some(first)),
        };
        let (total, workers) = (self.plan.runs(), self.plan.workers());
        thread::scope(|scope| {
            let (sender, trials) = mpsc::sync_channel(workers);
            for sender in vec![sender; workers] {
                scope.spawn(move || {
                    if let Err(error) = self.work(queue, &sender) {
                        // If nobody listens, an earlier error is being shown.
                        _ = sender.send(Err(error));
                    }
                });
            }
            let (mut tally, mut told) = (Tally::new(self.plan), Instant::now());
            progress::watch(total, "runs", move |show| {
                loop {
                    match trials.recv_timeout(Duration::from_secs(1)) {
                        Ok(trial) => tally.add(trial?, self.recordings)?,
                        Err(RecvTimeoutError::Timeout) => {}
                        Err(RecvTimeoutError::Disconnected) => return Ok(tally),
                    }
                    show(tally.runs_settled());
                    if told.elapsed() > QUIET && !io::stderr().is_terminal() {
                        eprintln!("{} of {total} runs are done.", tally.runs_settled());
                        told = Instant::now();
                    }
                }
            })
        })
    }

    fn work(&self, queue: &Queue, trials: &SyncSender<Result<Trial>>) -> Result<()> {
        let (plan, mut kept) = (self.plan, None);
        while !self.is_interrupted() && queue.hangs.load(Relaxed) < MOST_HANGS {
            let (index, each) = (queue.next.fetch_add(1, Relaxed), plan.schedules as usize);
            let (pair, schedule) = (index / each, (index % each) as u32 + 1);
            let Some(failed_at) = queue.failed_at.get(pair) else { break };
            if failed_at.load(Relaxed) < schedule {
                continue;
            }
            let order = plan.order(plan.pairs[pair], schedule, self.recordings.is_some());
            let Some(mut trial) = self.try_once(queue, &mut kept, order)? else { break };
            if trial.failure.is_none()
                && plan.is_aimed(schedule)
                && let delay @ Some(_) = trial.line.scout.choose(order.seed)
            {
                let aimed = self.try_once(queue, &mut kept, Order { delay, ..order })?;
                let Some(aimed) = aimed else { break };
                trial = aimed;
            }
            if let Some(failure) = &trial.failure {
                failed_at.fetch_min(schedule, Relaxed);
                queue.hangs.fetch_add(failure.is_hang.into(), Relaxed);
            }
            if trials.send(Ok(trial)).is_err() {
                break;
            }
        }
        Ok(())
    }

    /// Uses the worker that is kept, or a new one. Gives nothing if it is interrupted.
    fn try_once(
        &self,
        queue: &Queue,
        kept: &mut Option<Worker>,
        order: Order,
    ) -> Result<Option<Trial>> {
        let mut worker = match kept.take().map_or_else(|| self.hire(queue), Ok) {
            Err(_) if self.is_interrupted() => return Ok(None),
            worker => worker?,
        };
        let trial = trial::run(&mut worker, self.map, order, self.interrupt)?;
        *kept = trial.as_ref().is_some_and(|trial| trial.is_worker_fit).then_some(worker);
        Ok(trial)
    }

    fn hire(&self, queue: &Queue) -> Result<Worker> {
        let mut spare = queue.spare.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        spare.take().map_or_else(|| Worker::start(self.launcher), Ok)
    }
}
