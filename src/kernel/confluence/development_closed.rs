//! Left-linear rules are confluent if in each critical pair one development leads from the inner reduct to the outer
//! one. For an overlap at the root, it may lead to a reduct of the outer one. A development contracts redexes of one
//! term, which may be nested.
//!
//! Proof: docs/arguments/confluence.md, "Almost development closed pairs".

use dwindle_terms::{Overlap, Rule, RuleSet, Substitution, Term, checkpoint};

use super::closing::{Closing, Closure, Sides, Sufficient, reducts_within};

#[derive(Clone, Copy, Debug)]
pub struct DevelopmentClosed {
    /// The most steps from the outer reduct of an overlap at the root.
    pub steps: usize,
}

impl Closing for DevelopmentClosed {
    fn closure(&self, rules: &RuleSet, overlap: &Overlap) -> Closure {
        let steps = if overlap.position.is_empty() { self.steps } else { 0 };
        closure_by_development(Sides::same(rules), overlap, steps)
    }
}

/// By one development from the inner reduct, and so many `steps` from the outer one.
pub fn closure_by_development(sides: Sides, overlap: &Overlap, steps: usize) -> Closure {
    let targets = reducts_within(sides.inner, &overlap.outer_reduct, steps);
    Closure::among(&targets, |target| is_development(sides.outer, &overlap.inner_reduct, target))
}

fn is_development(rules: &RuleSet, from: &Term, to: &Term) -> bool {
    checkpoint();
    let at_root = |rule: &Rule| {
        let values = Substitution::matching(&rule.lhs, from).zip(Substitution::matching(&rule.rhs, to));
        values.is_some_and(|(before, after)| {
            rule.rhs.vars().all(|var| is_development(rules, &before.image(var), &after.image(var)))
        })
    };
    let mut arguments = from.args().iter().zip(to.args());
    from == to
        || (!from.is_var() && from.root() == to.root() && arguments.all(|(s, t)| is_development(rules, s, t)))
        || rules.candidates(from).any(|(_, rule)| at_root(rule))
}

impl Sufficient for DevelopmentClosed {}
