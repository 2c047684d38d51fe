//! Lazy narrowing for conditions, from the outside in, with the cheapest branch first.
//!
//! A branch has tasks, each that one term is to reach another. A task is done in one of three ways: its terms are
//! unified, or all steps are below the root, or some rule makes the first step at the root. A variable may stand for a
//! term that is not normal, so each of these may also give it a value.

mod derivation;
mod moves;
mod state;
mod task;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use dwindle_engine::Work;
use dwindle_kernel::infeasibility::Solution;
use dwindle_terms::{Feasibility, checkpoint};
use rustc_hash::FxHashSet;

use derivation::Trail;
use moves::Mover;
use state::State;
use task::Offer;

/// A branch is given up once its terms are larger.
const MAX_SIZE: usize = 3_000;
const BYTES_PER_SYMBOL: usize = 30;
const BYTES_PER_BRANCH: usize = 80;

pub enum Narrowed {
    Solved(Solution),
    Going,
    /// No branch is left. That does not show that there is no further solution.
    Exhausted,
}

pub struct Narrower {
    subject: Feasibility,
    mover: Mover,
    /// Until it has been looked at.
    first: Option<State>,
    /// Each is a state, with a way to do one of its tasks.
    branches: Vec<Option<(Arc<State>, Offer)>>,
    /// Their numbers, by their estimated cost. Of equal ones the newest is first.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
    seen: FxHashSet<u64>,
    trail: Trail,
    spent: Work,
    symbols_held: usize,
}

impl Narrower {
    pub fn new(subject: &Feasibility) -> Self {
        let mover = Mover::new(subject);
        Self {
            subject: subject.clone(),
            first: Some(State::first(mover.goal(), subject)),
            mover,
            branches: Vec::new(),
            queue: BinaryHeap::new(),
            seen: FxHashSet::default(),
            trail: Trail::default(),
            spent: subject.size() as Work / 4,
            symbols_held: 0,
        }
    }

    pub fn spent(&self) -> Work {
        self.spent
    }

    /// Roughly the bytes that it holds.
    pub fn footprint(&self) -> usize {
        BYTES_PER_SYMBOL * self.symbols_held + BYTES_PER_BRANCH * self.branches.len()
    }

    /// Follows one branch by one move. It may be called again after a solution.
    pub fn step(&mut self) -> Narrowed {
        checkpoint();
        self.spent += 1;
        if let Some(first) = self.first.take() {
            return self.visit(first);
        }
        let Some((_, number)) = self.queue.pop() else { return Narrowed::Exhausted };
        let (state, offer) = self.branches[number].take().expect("each branch is queued once");
        let next = state.after(offer, self.mover.goal(), &mut self.trail);
        next.map_or(Narrowed::Going, |next| self.visit(next))
    }

    fn visit(&mut self, state: State) -> Narrowed {
        let size = state.size();
        if size > MAX_SIZE + self.subject.size() {
            return Narrowed::Going;
        }
        self.spent += size as Work / 4;
        if !self.seen.insert(state.fingerprint()) {
            return Narrowed::Going;
        }
        if state.tasks.is_empty() {
            return Narrowed::Solved(self.trail.solution(state.last_entry, &self.subject, self.mover.goal()));
        }
        self.symbols_held += size;
        let offers = self.mover.offers(&state);
        self.spent += offers.len() as Work / 4;
        let estimate = state.cost + self.mover.distance(&state);
        let state = Arc::new(state);
        for offer in offers.into_iter().rev() {
            self.queue.push((Reverse(estimate + offer.cost), self.branches.len()));
            self.branches.push(Some((state.clone(), offer)));
        }
        Narrowed::Going
    }
}

/// Up to `wanted` of them, as far as they are found within about this much `work`.
pub fn solutions(subject: &Feasibility, wanted: usize, work: Work) -> Vec<Solution> {
    let mut narrower = Narrower::new(subject);
    let limit = narrower.spent().saturating_add(work);
    let mut found = Vec::new();
    while found.len() < wanted && narrower.spent() < limit {
        match narrower.step() {
            Narrowed::Solved(solution) => found.push(solution),
            Narrowed::Going => {}
            Narrowed::Exhausted => break,
        }
    }
    found
}
