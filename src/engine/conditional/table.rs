//! The steps that are known at the root of each term, and whether some may be missing.

use dwindle_terms::Term;
use rustc_hash::FxHashMap;

use super::found::{Contraction, Found};

#[derive(Clone, Copy, Default)]
pub struct Bounds {
    /// The reducts of one side of a condition, and the solutions of some conditions.
    pub width: usize,
    /// Conditions within each other.
    pub depth: usize,
}

impl Bounds {
    pub const GROWING: [Self; 4] = [
        Self { width: 8, depth: 3 },
        Self { width: 32, depth: 8 },
        Self { width: 256, depth: 40 },
        Self { width: 20_000, depth: 1000 },
    ];
}

#[derive(Default)]
pub struct Table {
    entries: FxHashMap<Term, Entry>,
    /// What callers were told, so that no term takes its effort twice.
    answers: FxHashMap<Term, (Vec<Contraction>, bool)>,
    pub bounds: Bounds,
    round: usize,
    /// The terms that this round has tried.
    tried: Vec<Term>,
    /// Whether some of them has changed after it was read.
    pub is_stale: bool,
    /// How often this round has left something out.
    pub gaps: usize,
    /// Whether wider bounds could close one of those gaps.
    pub has_met_bound: bool,
}

#[derive(Default)]
struct Entry {
    contractions: Vec<Contraction>,
    has_gap: bool,
    /// The latest in which it was tried.
    round: usize,
    is_being_tried: bool,
    was_read_early: bool,
    is_settled: bool,
}

impl Table {
    pub fn answer(&self, term: &Term) -> Option<Found<Contraction>> {
        self.answers
            .get(term)
            .map(|(items, is_complete)| Found { items: items.clone(), is_complete: *is_complete })
    }

    pub fn remember(&mut self, term: &Term, found: &Found<Contraction>) {
        self.answers.insert(term.clone(), (found.items.clone(), found.is_complete));
    }

    pub fn meet_bound(&mut self) {
        self.gaps += 1;
        self.has_met_bound = true;
    }

    fn entry(&mut self, term: &Term) -> &mut Entry {
        self.entries.entry(term.clone()).or_default()
    }

    /// Its steps, unless this round has yet to try it.
    pub fn read(&mut self, term: &Term) -> Option<Vec<Contraction>> {
        let entry =
            self.entries.get_mut(term).filter(|entry| entry.is_settled || entry.round == self.round)?;
        entry.was_read_early |= entry.is_being_tried;
        self.gaps += usize::from(entry.has_gap);
        Some(entry.contractions.clone())
    }

    pub fn begin(&mut self, term: &Term) {
        self.tried.push(term.clone());
        let round = self.round;
        let entry = self.entry(term);
        entry.round = round;
        entry.is_being_tried = true;
        entry.was_read_early = false;
    }

    pub fn finish(&mut self, term: &Term, found: Vec<Contraction>, has_gap: bool) -> Vec<Contraction> {
        let entry = self.entry(term);
        let mut has_changed = entry.has_gap != has_gap;
        for contraction in found {
            if entry.contractions.iter().all(|known| known.result != contraction.result) {
                entry.contractions.push(contraction);
                has_changed = true;
            }
        }
        entry.has_gap = has_gap;
        entry.is_being_tried = false;
        let (contractions, was_read_early) = (entry.contractions.clone(), entry.was_read_early);
        self.is_stale |= has_changed && was_read_early;
        contractions
    }

    /// A gap may only keep itself alive, or have come from narrower bounds. If it is real, it is found again.
    pub fn widen(&mut self, bounds: Bounds) {
        self.bounds = bounds;
        self.has_met_bound = false;
        for term in std::mem::take(&mut self.tried) {
            self.entry(&term).has_gap = false;
        }
    }

    pub fn begin_round(&mut self) {
        self.round += 1;
        self.tried.clear();
        self.is_stale = false;
        self.gaps = 0;
    }

    pub fn settle(&mut self) {
        for term in &self.tried {
            if let Some(entry) = self.entries.get_mut(term) {
                entry.is_settled = !entry.has_gap;
            }
        }
    }
}
