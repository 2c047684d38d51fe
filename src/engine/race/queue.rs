//! The jobs that wait for a worker, and those that have one.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::{Stop, Work};

/// An attempt on a goal of any question.
pub trait Job: Send {
    /// Works for one slice. This is the only part that runs outside the lock on the queue.
    fn run(&mut self);

    /// Acts on what the slice has found.
    fn finish(self: Box<Self>, queue: &mut Queue);

    fn stop(&self) -> &Stop;

    /// Roughly the bytes that it holds.
    fn footprint(&self) -> usize;

    /// Whether other attempts wait for this one to end.
    fn has_first_turn(&self) -> bool;

    /// Whether it is for a question that races apart from the others.
    fn is_apart(&self) -> bool;

    fn describe(&self) -> String;
}

/// A question that an attempt has for the engine. It is opened once the attempt is put aside.
pub struct Request(pub(super) Box<OpenRequest>);

type OpenRequest = dyn FnOnce(Asker, &mut Queue) + Send;
/// Is told the work that the reply has taken.
type Resume = dyn FnOnce(Work, &mut Queue) + Send;

/// The attempt that waits for a reply.
pub struct Asker {
    pub stop: Stop,
    pub rank: Work,
    pub resume: Box<Resume>,
}

/// The goal that a job works on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Owner {
    pub inquiry: usize,
    pub node: usize,
}

/// Equal ranks go by age.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    is_apart: bool,
    rank: Work,
    arrival: usize,
}

struct Running {
    stop: Stop,
    /// The bytes that it held when it was taken.
    footprint: usize,
}

#[derive(Default)]
pub struct Queue {
    waiting: BTreeMap<Key, (Owner, Box<dyn Job>)>,
    by_owner: BTreeSet<(Owner, Key)>,
    running: Vec<Running>,
    arrivals: usize,
    inquiries: usize,
    /// By all jobs that have been handed back.
    pub spent: Work,
    /// By the jobs that are apart, and by the others while those have waited.
    spent_apart: Work,
    spent_meanwhile: Work,
    /// Freeing solvers takes time, so these are kept until someone can drop them outside the lock.
    pub discarded: Vec<Box<dyn Job>>,
    /// Rejected steps and panics. Each is a bug in the search, though none can cause a wrong answer.
    pub faults: Vec<String>,
}

impl Queue {
    pub fn number_inquiry(&mut self) -> usize {
        self.inquiries += 1;
        self.inquiries
    }

    pub fn next(&self) -> Option<&dyn Job> {
        self.waiting.get(&self.next_key()?).map(|(_, job)| &**job)
    }

    fn next_key(&self) -> Option<Key> {
        let due = self.first_apart().filter(|_| self.spent_apart <= self.spent_meanwhile);
        due.or_else(|| self.waiting.keys().next().copied())
    }

    fn first_apart(&self) -> Option<Key> {
        self.waiting.range(Key { is_apart: true, ..Key::default() }..).next().map(|(key, _)| *key)
    }

    pub fn count_work(&mut self, work: Work, is_apart: bool) {
        self.spent += work;
        if is_apart {
            self.spent_apart += work;
        } else if self.first_apart().is_some() {
            self.spent_meanwhile += work;
        }
    }

    pub fn push(&mut self, owner: Owner, rank: Work, job: Box<dyn Job>) {
        self.arrivals += 1;
        let key = Key { is_apart: job.is_apart(), rank, arrival: self.arrivals };
        self.by_owner.insert((owner, key));
        self.waiting.insert(key, (owner, job));
    }

    fn remove(&mut self, key: Key) -> Option<Box<dyn Job>> {
        let (owner, job) = self.waiting.remove(&key)?;
        self.by_owner.remove(&(owner, key));
        Some(job)
    }

    /// The job of the lowest rank, for a worker that will `hand_back` it.
    pub fn take(&mut self) -> Option<Box<dyn Job>> {
        let job = self.remove(self.next_key()?)?;
        self.running.push(Running { stop: job.stop().clone(), footprint: job.footprint() });
        Some(job)
    }

    pub fn hand_back(&mut self, job: Box<dyn Job>) {
        self.running.retain(|running| !running.stop.is(job.stop()));
        job.finish(self);
    }

    /// Discards the jobs that wait to work on this goal.
    pub fn cancel(&mut self, owner: Owner) {
        let from_owner = self.by_owner.range((owner, Key::default())..);
        let keys = from_owner.take_while(|(other, _)| *other == owner).map(|(_, key)| *key).collect_vec();
        self.discard(keys);
    }

    /// Discards all jobs that are told to stop, whatever their goal.
    pub fn cancel_stopped(&mut self) {
        let stopped = self.waiting.iter().filter(|(_, (_, job))| job.stop().is_raised());
        self.discard(stopped.map(|(key, _)| *key).collect());
    }

    fn discard(&mut self, keys: Vec<Key>) {
        for key in keys {
            let job = self.remove(key);
            self.discarded.extend(job);
        }
    }

    /// Gives up the largest waiting jobs. If they hold too few `bytes`, running ones must hold them, and are
    /// stopped.
    pub fn shed(&mut self, mut bytes: usize) {
        let racing = self.waiting.iter().filter(|(_, (_, job))| !job.has_first_turn());
        let largest_first = racing.map(|(key, (_, job))| (Reverse(job.footprint()), *key)).sorted_unstable();
        let largest_running = self.running.iter().map(|running| running.footprint).max().unwrap_or(0);
        for (Reverse(footprint), key) in largest_first {
            if bytes == 0 || footprint <= largest_running / 2 {
                break;
            }
            let Some(job) = self.remove(key) else { continue };
            log::info!("dropped for memory: {}", job.describe());
            bytes = bytes.saturating_sub(footprint);
            job.stop().raise();
            job.finish(self);
        }
        if bytes > 0 {
            // One that has only just begun has no size yet, and may have any.
            let is_suspect = |running: &&Running| [0, largest_running].contains(&running.footprint);
            self.running.iter().filter(is_suspect).for_each(|running| running.stop.raise());
        }
    }
}
