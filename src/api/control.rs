//! Cancelling a call, and watching it.

use std::fmt;
use std::time::{Duration, Instant};

use dwindle_engine::{Activity, Stop, Watcher};
use dwindle_terms::{WorstCase, interruptible, with_deep_stack};

use super::answer::GiveUp;
use super::options::Options;
use super::outcome::Outcome;

/// Ends calls from another thread. All clones stand for the same cancellation.
///
/// ```
/// use dwindle::{Cancellation, GiveUp, Options, Problem};
///
/// let cancellation = Cancellation::new();
/// let options = Options::default().cancellation(&cancellation);
/// cancellation.cancel(); // Or later, from any thread.
/// let outcome = dwindle::prove(&Problem::parse("swap", "a b -> b a")?, &options);
/// assert_eq!(outcome.gave_up(), Some(GiveUp::Cancelled));
/// # Ok::<(), dwindle::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Stop);

impl Cancellation {
    /// One that is not cancelled yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends all calls that have this cancellation in their options, and all later ones.
    pub fn cancel(&self) {
        self.0.raise();
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_raised()
    }
}

/// What a search is doing. It is displayed as one line. See [`Options::watch`].
#[derive(Clone, Debug)]
pub struct Progress(Activity);

impl Progress {
    /// The number of goals that are being worked on.
    pub fn open_goals(&self) -> usize {
        self.0.open_goals
    }

    /// A few words, for people, on the attempt that is next in the race.
    pub fn next_attempt(&self) -> Option<&str> {
        self.0.next.as_deref()
    }

    /// In a search for bounds, the best so far.
    pub fn bounds(&self) -> Option<WorstCase> {
        self.0.best.as_ref()?.parse().ok()
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.best.iter().try_for_each(|best| write!(f, "{best} so far; "))?;
        write!(f, "open goals: {}", self.open_goals())?;
        self.next_attempt().map_or(Ok(()), |next| write!(f, "; trying {next}"))
    }
}

/// About thirty years: as good as none, and safe to add to a clock.
const MAX_TIMEOUT: Duration = Duration::from_secs(1 << 30);

/// How long one call may go on.
#[derive(Clone)]
pub(super) struct Allowance {
    pub deadline: Instant,
    cancellation: Stop,
}

impl Allowance {
    pub fn is_over(&self) -> Option<GiveUp> {
        if self.cancellation.is_raised() {
            Some(GiveUp::Cancelled)
        } else {
            (Instant::now() >= self.deadline).then_some(GiveUp::TimedOut)
        }
    }
}

/// When one of so many `shares` of the time until the `deadline` will have passed.
pub(super) fn end_of_share(deadline: Instant, shares: u32) -> Instant {
    let now = Instant::now();
    now + deadline.saturating_duration_since(now) / shares
}

impl Options {
    /// For a call that begins now.
    pub(super) fn allowance(&self) -> Allowance {
        let deadline = Instant::now() + self.search.timeout.min(MAX_TIMEOUT);
        Allowance { deadline, cancellation: self.search.cancellation.clone() }
    }

    /// Lets `cancellation` end the call, as the timeout would.
    #[must_use]
    pub fn cancellation(mut self, cancellation: &Cancellation) -> Self {
        self.search.cancellation = cancellation.0.clone();
        self
    }

    /// Calls `watcher` on the caller's thread, about every 10 ms of a search. The limits are not enforced while
    /// it runs, so it should be quick.
    ///
    /// ```
    /// let options = dwindle::Options::default().watch(|progress| eprintln!("{progress}"));
    /// ```
    #[must_use]
    pub fn watch(mut self, watcher: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.search.watcher = Some(Watcher::new(move |activity| watcher(&Progress(activity))));
        self
    }

    /// Gives `keep` each better result while the call goes on: bounds, solutions, or the stages of an analysis. It is
    /// for callers that may have to end before the call returns, and is called on their thread.
    #[must_use]
    pub fn interim(self, keep: impl Fn(Outcome) + Send + Sync + 'static) -> Self {
        Self { interim: Some(Watcher::new(keep)), ..self }
    }

    pub(super) fn pass_on(&self, so_far: impl FnOnce() -> Outcome) {
        if let Some(keeper) = &self.interim {
            keeper.tell(so_far());
        }
    }

    /// With the time that is left.
    pub(super) fn until(&self, deadline: Instant) -> Self {
        self.clone().timeout(deadline.saturating_duration_since(Instant::now()))
    }

    /// Does the `work` on this thread, until the timeout or the cancellation.
    pub(super) fn within<T>(&self, work: impl FnOnce() -> T) -> Result<T, GiveUp> {
        let allowance = self.allowance();
        let watched = allowance.clone();
        let done = with_deep_stack(|| interruptible(move || watched.is_over().is_some(), work));
        done.ok_or_else(|| allowance.is_over().unwrap_or(GiveUp::TimedOut))
    }
}
