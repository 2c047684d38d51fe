//! All steps at the root of each term that a search meets, as a least fixed point.
//!
//! A condition may need the very term that it is tried for. It then gets the steps that are known so far, and the
//! search is repeated until a round adds none. If no round of those has left anything out, the steps that it has met
//! are closed under the rules, and so they are all.

use dwindle_terms::{Term, checkpoint};

use super::found::{Contraction, Found};
use super::rewriter::Rewriter;
use super::table::Bounds;

impl Rewriter {
    pub(super) fn until_fixed_point<T>(
        &mut self,
        bounds: Bounds,
        search: &mut impl FnMut(&mut Self) -> Vec<T>,
    ) -> Found<T> {
        self.table.widen(bounds);
        loop {
            self.table.begin_round();
            let items = search(self);
            if !self.table.is_stale {
                self.table.settle();
                return Found { items, is_complete: self.table.gaps == 0 };
            }
            if self.is_spent() {
                return Found { items, is_complete: false };
            }
        }
    }

    /// The steps at the root that this round finds.
    pub(super) fn tabled(&mut self, term: &Term) -> Vec<Contraction> {
        if let Some(known) = self.table.read(term) {
            return known;
        }
        checkpoint();
        self.work += 1;
        self.table.begin(term);
        let gaps = self.table.gaps;
        let mut found = Vec::new();
        let system = self.system.clone();
        for (number, matcher) in self.matches(term) {
            let own = &system.rules()[number];
            if !own.conditions.is_empty() && (self.depth >= self.table.bounds.depth || self.is_spent()) {
                self.table.meet_bound();
                continue;
            }
            self.depth += 1;
            let solutions = self.solve_rule(own, &matcher);
            self.depth -= 1;
            for (solution, fulfilments) in solutions {
                found.push(self.record(number, solution, fulfilments));
            }
        }
        let has_gap = self.table.gaps > gaps;
        self.table.finish(term, found, has_gap)
    }
}
