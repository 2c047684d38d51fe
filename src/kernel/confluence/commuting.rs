//! Two systems commute if steps of the first from a term, and steps of the second, always lead to terms that meet:
//! the one by the second system, and the other by the first. The criteria for confluence carry over, with only the
//! critical pairs between the systems.
//!
//! Proof: docs/arguments/confluence.md, "Two systems that commute".

use dwindle_terms::{Overlap, RuleSet};

use super::closing::{Closure, Sides};
use super::development_closed::closure_by_development;
use super::labelling::RuleLabelling;
use super::parallel_closed::closure_in_parallel;
use super::strongly_closed::closure_within;
use crate::{AnyGoal, Checked, Condition, Features, Premises, ProofRule, check_left_linear, require_all};

/// Any rules will do.
#[derive(Clone, Debug, PartialEq)]
pub struct TwoSystems(pub [RuleSet; 2]);

impl TwoSystems {
    pub fn union(&self) -> RuleSet {
        let [first, second] = &self.0;
        first.iter().chain(second.without(first).iter()).cloned().collect()
    }

    /// With the inner step by the first system, and then by the second.
    pub fn sides(&self) -> [Sides<'_>; 2] {
        let sides = Sides { inner: &self.0[0], outer: &self.0[1] };
        [sides, sides.swapped()]
    }
}

impl AnyGoal for TwoSystems {
    type Subgoal = TwoSystems;

    fn features(&self) -> Features {
        Features::of(self.0.iter().flat_map(|rules| rules.iter()))
    }
}

#[derive(Clone, Debug)]
pub enum Commuting {
    StronglyClosed(Leeway),
    ParallelClosed(Leeway),
    DevelopmentClosed(Leeway),
    RuleLabelling(RuleLabelling),
}

/// The criteria for closed pairs allow several steps of the first system, and only one of the second.
#[derive(Clone, Copy, Debug)]
pub struct Leeway {
    pub steps: usize,
    /// Whether the systems change these roles.
    pub is_swapped: bool,
}

impl Leeway {
    /// With the inner step by the system that has the leeway.
    fn sides(self, systems: &TwoSystems) -> Sides<'_> {
        systems.sides()[usize::from(self.is_swapped)]
    }

    fn check_strongly_closed(self, systems: &TwoSystems) -> Checked {
        let rules = systems.union();
        require_all(rules.iter(), |rule| rule.lhs.is_linear() && rule.rhs.is_linear(), Condition::NotLinear)?;
        let own = self.sides(systems);
        for (sides, steps) in [(own, [1, self.steps]), (own.swapped(), [self.steps, 1])] {
            sides.peaks().try_for_each(|(rule, peak)| closure_within(sides, &peak, steps).check(rule))?;
        }
        Ok(())
    }

    /// An overlap at the root is one of both kinds, and closes as that with the leeway.
    fn check_closed(self, systems: &TwoSystems, closure: fn(Sides, &Overlap, usize) -> Closure) -> Checked {
        check_left_linear(&systems.union())?;
        let (own, other) = (self.sides(systems), self.sides(systems).swapped());
        own.peaks().try_for_each(|(rule, peak)| closure(own, &peak, self.steps).check(rule))?;
        let mut below_root = other.peaks().filter(|(_, peak)| !peak.position.is_empty());
        below_root.try_for_each(|(rule, peak)| closure(other, &peak, 0).check(rule))
    }
}

impl ProofRule<TwoSystems> for Commuting {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, systems: &TwoSystems) -> Checked {
        match self {
            Commuting::StronglyClosed(leeway) => leeway.check_strongly_closed(systems),
            Commuting::ParallelClosed(leeway) => leeway.check_closed(systems, closure_in_parallel),
            Commuting::DevelopmentClosed(leeway) => leeway.check_closed(systems, closure_by_development),
            Commuting::RuleLabelling(labelling) => labelling.check_peaks(&systems.union(), &systems.sides()),
        }
    }
}
