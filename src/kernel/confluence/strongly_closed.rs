//! Linear rules are confluent if each side of each critical pair reaches a term that the other side reaches in one
//! step or none (Huet, "Confluent reductions", 1980).

use dwindle_terms::{Overlap, Rule, RuleSet};

use super::closing::{Closing, Closure, Sides, Sufficient, reducts_within};

#[derive(Clone, Copy, Debug)]
pub struct StronglyClosed {
    /// The most steps on the longer way.
    pub steps: usize,
}

impl Closing for StronglyClosed {
    fn is_linear_enough(&self, rule: &Rule) -> bool {
        rule.lhs.is_linear() && rule.rhs.is_linear()
    }

    fn closure(&self, rules: &RuleSet, overlap: &Overlap) -> Closure {
        match closure_within(Sides::same(rules), overlap, [self.steps, 1]) {
            Closure::Closed => closure_within(Sides::same(rules), overlap, [1, self.steps]),
            other => other,
        }
    }
}

/// By so many steps from the inner reduct, and so many from the outer one.
pub fn closure_within(sides: Sides, overlap: &Overlap, [inner_steps, outer_steps]: [usize; 2]) -> Closure {
    let from_inner = reducts_within(sides.outer, &overlap.inner_reduct, inner_steps);
    let from_outer = reducts_within(sides.inner, &overlap.outer_reduct, outer_steps);
    match from_inner.common(&from_outer) {
        Some(_) => Closure::Closed,
        None if from_inner.is_cut_short() || from_outer.is_cut_short() => Closure::Unknown,
        None => Closure::Open,
    }
}

impl Sufficient for StronglyClosed {}
