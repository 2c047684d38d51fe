//! Convertible normal forms are equal if the critical pairs are parallel closed, where each place of a variable in a left
//! side is taken by itself. So it is if no such left sides overlap (de Vrijer, "Conditional linearization", 1999).
//!
//! Proof: docs/arguments/properties.md, "Conditional linearisation".

use dwindle_terms::{Map, Rule, RuleSet, Term, Var};

use super::assertion::Assertion;
use crate::confluence::{Closing, ParallelClosed, Sides};
use crate::first_order::Property;
use crate::{Checked, Premises, ProofRule};

#[derive(Clone, Copy, Debug)]
pub struct Linearised {
    /// The most steps from the outer reduct of an overlap at the root.
    pub steps: usize,
}

/// The right side takes each variable from its first place on the left.
fn linearised(rule: &Rule) -> Rule {
    let lhs = rule.lhs.linearised();
    let mut first_places: Map<Var, Var> = Map::default();
    for (old, new) in rule.lhs.vars().zip(lhs.vars()) {
        first_places.entry(old).or_insert(new);
    }
    Rule::new(lhs, rule.rhs.map_vars(&mut |var| Term::Var(first_places[&var])))
}

impl Linearised {
    /// For well-formed `rules`.
    pub fn rules(rules: &RuleSet) -> RuleSet {
        rules.iter().map(linearised).collect()
    }
}

impl ProofRule<Assertion> for Linearised {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::UniqueNormalForms])?;
        let (linear, closing) = (Self::rules(goal.rules()), ParallelClosed { steps: self.steps });
        // The pairs close by the rules as they are, whose steps need no condition.
        Sides::same(&linear)
            .peaks()
            .try_for_each(|(rule, peak)| closing.closure(goal.rules(), &peak).check(rule))
    }
}
