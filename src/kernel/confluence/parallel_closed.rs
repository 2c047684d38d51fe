//! Left-linear rules are confluent if in each critical pair one parallel step leads from the inner reduct to the
//! outer one (Huet, "Confluent reductions", 1980). For an overlap at the root, it may lead to a reduct of the outer
//! one (Toyama, "Commutativity of term rewriting systems", 1988).

use dwindle_terms::{Overlap, RuleSet, Term};

use super::closing::{Closing, Closure, Sides, Sufficient, reducts_within};

#[derive(Clone, Copy, Debug)]
pub struct ParallelClosed {
    /// The most steps from the outer reduct of an overlap at the root.
    pub steps: usize,
}

impl Closing for ParallelClosed {
    fn closure(&self, rules: &RuleSet, overlap: &Overlap) -> Closure {
        let steps = if overlap.position.is_empty() { self.steps } else { 0 };
        closure_in_parallel(Sides::same(rules), overlap, steps)
    }
}

/// By one parallel step from the inner reduct, and so many `steps` from the outer one.
pub fn closure_in_parallel(sides: Sides, overlap: &Overlap, steps: usize) -> Closure {
    let targets = reducts_within(sides.inner, &overlap.outer_reduct, steps);
    Closure::among(&targets, |target| is_parallel_step(sides.outer, &overlap.inner_reduct, target, &|_| true))
}

/// It `may_give` only some terms in the place of a redex.
pub fn is_parallel_step(rules: &RuleSet, from: &Term, to: &Term, may_give: &dyn Fn(&Term) -> bool) -> bool {
    let is_step = || rules.candidates(from).any(|(_, rule)| rule.rewrite(from).as_ref() == Some(to));
    if from == to || (is_step() && may_give(to)) {
        return true;
    }
    let mut arguments = from.args().iter().zip(to.args());
    !from.is_var()
        && from.root() == to.root()
        && arguments.all(|(s, t)| is_parallel_step(rules, s, t, may_give))
}

impl Sufficient for ParallelClosed {}
