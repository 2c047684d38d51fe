//! An attempt that is written as one plain function.
//!
//! It runs on a thread of its own, but only while a worker waits for it, and rests in [`spend`] when its slice is used
//! up. So it needs no states to pause in, and may hold a solver that cannot move between threads.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use dwindle_kernel::Question;
use dwindle_terms::{checkpoint, deep_thread, interruptible};

use super::attempt::{Attempt, Progress, Start};
use crate::{Stop, Work};

/// What it costs to start the thread.
const START: Work = 100;
const POLL: Duration = Duration::from_millis(2);
/// A solver is late after so many times the slice, and this much more.
const LATENESS: u64 = 3;
const GRACE: Duration = Duration::from_millis(80);
/// Of a function that has not said what it holds.
const LEAST_FOOTPRINT: usize = 1 << 18;

thread_local! {
    static METER: RefCell<Option<Meter>> = const { RefCell::new(None) };
}

/// What both threads see.
#[derive(Default)]
struct Gauges {
    spent: AtomicU64,
    footprint: AtomicUsize,
    is_in_solver: AtomicBool,
    stop: Stop,
}

/// The function's side.
struct Meter {
    gauges: Arc<Gauges>,
    /// It rests once it has spent this much.
    limit: Work,
    may_rest: bool,
    limits: Receiver<Work>,
    announce_rest: Box<dyn Fn()>,
}

/// The worker's side.
struct Resumable<Q: Question> {
    gauges: Arc<Gauges>,
    limits: Sender<Work>,
    news: Receiver<Progress<Q>>,
    /// Whether the function is still at its last slice, since a solver was late.
    is_overdue: bool,
    /// The slices in which it was waited for in vain.
    wasted: Work,
}

/// `None` if the system starts no thread.
pub fn resumable<Q: Question>(search: impl FnOnce() -> Progress<Q> + Send + 'static) -> Option<Start<Q>> {
    let gauges = Arc::new(Gauges { spent: START.into(), ..Gauges::default() });
    let (limit_sender, limits) = channel();
    let (news_sender, news) = channel();
    let own_gauges = gauges.clone();
    let run = move || {
        let Ok(limit) = limits.recv() else { return };
        let (stop, rest_sender) = (own_gauges.stop.clone(), news_sender.clone());
        let announce_rest = Box::new(move || _ = rest_sender.send(Progress::Paused));
        METER.set(Some(Meter { gauges: own_gauges, limit, may_rest: true, limits, announce_rest }));
        if let Some(progress) = interruptible(move || stop.is_raised(), search) {
            _ = news_sender.send(progress);
        }
    };
    deep_thread().spawn(run).ok()?;
    Some(Start::running(Resumable { gauges, limits: limit_sender, news, is_overdue: false, wasted: 0 }))
}

/// Counts `work`. The function may rest here, or be ended. Outside a resumable attempt it is only a checkpoint.
pub fn spend(work: Work) {
    METER.with_borrow_mut(|meter| meter.iter_mut().for_each(|meter| meter.count(work)));
    checkpoint();
}

/// The work of this attempt so far.
pub fn spent() -> Work {
    gauges().map_or(0, |gauges| gauges.spent.load(Relaxed))
}

/// Says roughly how many bytes this attempt holds.
pub fn hold(bytes: usize) {
    gauges().inspect(|gauges| gauges.footprint.store(bytes, Relaxed));
}

/// Does `work` in one piece, as is needed under a lock that other attempts take.
pub fn without_rest<T>(work: impl FnOnce() -> T) -> T {
    let allow_rest =
        |may_rest| METER.with_borrow_mut(|meter| meter.iter_mut().for_each(|m| m.may_rest = may_rest));
    allow_rest(false);
    let result = work();
    allow_rest(true);
    result
}

/// Makes a `call` of a solver, which is to end when its stop is raised. If it is late, the worker goes on without it.
pub fn in_solver<T>(call: impl FnOnce(&Stop) -> T) -> T {
    let gauges = gauges().unwrap_or_default();
    gauges.is_in_solver.store(true, Relaxed);
    let result = call(&gauges.stop);
    gauges.is_in_solver.store(false, Relaxed);
    checkpoint();
    result
}

fn gauges() -> Option<Arc<Gauges>> {
    METER.with_borrow(|meter| meter.as_ref().map(|meter| meter.gauges.clone()))
}

impl Meter {
    fn count(&mut self, work: Work) {
        let spent = self.gauges.spent.fetch_add(work, Relaxed) + work;
        if spent < self.limit || !self.may_rest {
            return;
        }
        (self.announce_rest)();
        match self.limits.recv() {
            Ok(limit) => self.limit = limit,
            // The attempt is gone. Without unwinding, the function cannot be ended, only kept from working.
            Err(_) if cfg!(panic = "abort") => loop {
                std::thread::park();
            },
            Err(_) => self.gauges.stop.raise(),
        }
    }
}

impl<Q: Question> Attempt<Q> for Resumable<Q> {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<Q> {
        if !std::mem::take(&mut self.is_overdue) {
            _ = self.limits.send(self.gauges.spent.load(Relaxed) + work);
        }
        let due = Instant::now() + GRACE + Duration::from_micros(LATENESS * work);
        loop {
            match self.news.recv_timeout(POLL) {
                Ok(progress) => return progress,
                Err(RecvTimeoutError::Disconnected) => panic!("a resumable attempt has panicked"),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let is_late = self.gauges.is_in_solver.load(Relaxed) && Instant::now() >= due;
            if is_late || stop.is_raised() {
                self.is_overdue = true;
                self.wasted += work;
                return Progress::Paused;
            }
        }
    }

    fn spent(&self) -> Work {
        self.gauges.spent.load(Relaxed) + self.wasted
    }

    fn footprint(&self) -> usize {
        self.gauges.footprint.load(Relaxed).max(LEAST_FOOTPRINT)
    }
}

impl<Q: Question> Drop for Resumable<Q> {
    fn drop(&mut self) {
        self.gauges.stop.raise();
    }
}
