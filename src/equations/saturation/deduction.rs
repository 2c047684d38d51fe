//! The loop that takes the best critical pair, and overlaps each new rule with the others.

use dwindle_terms::checkpoint;

use super::overlap::Overlap;
use super::prover::{Prover, Status, VISITS_PER_WORK};
use crate::calculus::{Store, deduce};

/// What it costs to try an overlap, in visits.
const TRIAL_VISITS: u64 = 3;

impl Prover {
    pub fn step(&mut self) -> Status {
        self.space.visits += VISITS_PER_WORK;
        if let Some((mut claim, depth)) = self.urgent.pop_front() {
            self.normalise(&mut claim.sides);
            return self.consider(claim, depth);
        } else if self.overlapped < self.rewriter.rules.len() {
            self.overlap_next_rule();
            return Status::Going;
        }
        let Some(overlap) = self.passive.pop() else { return Status::Saturated };
        let are_alive =
            [overlap.outer, overlap.inner].iter().all(|rule| self.rewriter.rules[*rule as usize].is_alive);
        // Most pairs join by now, so their steps are not recorded at first.
        if !are_alive || !self.is_needed(overlap) {
            return Status::Going;
        }
        let [left, right] = &self.peak.reducts;
        if self.settings.is_for_ground_terms && self.known.relate(left, right, &mut self.space.visits) {
            return Status::Going;
        }
        self.peak.build(&self.rewriter, overlap);
        let claim = deduce(self, self.peak.divergence(overlap));
        claim.map_or(Status::Going, |claim| self.consider(claim, self.depth_of(overlap)))
    }

    fn depth_of(&self, overlap: Overlap) -> u32 {
        let [outer, inner] =
            [overlap.outer, overlap.inner].map(|rule| self.rewriter.rules[rule as usize].depth);
        1 + outer.max(inner)
    }

    /// Whether it gives a prime critical pair that does not join. That is left in the peak, in normal form.
    fn is_needed(&mut self, overlap: Overlap) -> bool {
        let Self { peak, rewriter, space, .. } = self;
        space.visits += TRIAL_VISITS;
        if !peak.build(rewriter, overlap) || rewriter.reduces_below(peak.redex(), space) {
            return false;
        }
        peak.reducts.iter_mut().for_each(|side| rewriter.normalise(side, &[], space));
        peak.reducts[0] != peak.reducts[1]
    }

    fn overlap_next_rule(&mut self) {
        let new = self.overlapped;
        self.overlapped += 1;
        if !self.rewriter.rules[new].is_alive {
            return;
        }
        for old in self.concerned_by(&[new]).into_iter().take_while(|old| *old <= new) {
            checkpoint();
            self.overlap(new, old, 0);
            if old != new {
                self.overlap(old, new, 1);
            }
        }
    }

    fn overlap(&mut self, outer: usize, inner: usize, first_offset: usize) {
        let root = self.rewriter.rules[inner].lhs[0];
        for offset in first_offset..self.rewriter.rules[outer].lhs.len() {
            let cell = self.rewriter.rules[outer].lhs[offset];
            let overlap = Overlap { outer: outer as u32, inner: inner as u32, offset: offset as u16 };
            if cell.variable().is_none()
                && (cell.head == root.head || root.variable().is_some())
                && self.is_needed(overlap)
            {
                let score = self.settings.scoring.score(&self.peak.reducts, self.depth_of(overlap));
                self.passive.push(score, overlap);
            }
        }
    }
}
