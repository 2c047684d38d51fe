//! Two terms that are related as a property forbids.
//!
//! Proof: docs/arguments/properties.md, "Forks and conversions".

use dwindle_terms::{System, Term};

use super::assertion::Assertion;
use crate::confluence::Fork;
use crate::equality::{Convertible, WordProblem};
use crate::first_order::Property::{self, *};
use crate::termination;
use crate::{Checked, Condition, Premises, Proof, RefutationRule, apply, refute, require, require_all};

/// A term with two reducts that do not join.
#[derive(Clone, Debug)]
pub struct Diverging {
    pub fork: Fork,
    /// With it, any fork will do.
    pub termination: Option<Proof<termination::Termination>>,
}

/// Two different normal forms that the rules, as equations, make equal.
#[derive(Clone, Debug)]
pub struct TwoNormalForms {
    pub convertible: Convertible,
}

impl TwoNormalForms {
    pub const REFUTED: [Property; 3] = [UniqueNormalForms, NormalFormsAreReached, Confluence];
}

impl Diverging {
    /// The properties that it tells against, if it is a fork of the `goal`'s rules.
    pub fn refuted(&self, goal: &Assertion) -> Vec<Property> {
        let sides = &self.fork.sides;
        let normal_ends = sides.iter().filter(|side| goal.rules().is_normal(side.end())).count();
        let shapes = [
            (Confluence, true),
            (LocalConfluence, sides.iter().all(|side| side.steps.len() == 1)),
            (NormalFormsAreReached, normal_ends > 0),
            (UniqueNormalForms, normal_ends == 2),
            (UniqueNormalisation, normal_ends == 2),
        ];
        let fitting = shapes.into_iter().filter(|(_, fits)| *fits || self.termination.is_some());
        fitting.map(|(property, _)| property).collect()
    }
}

impl RefutationRule<Assertion> for Diverging {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&self.refuted(goal))?;
        self.fork.sides.iter().flat_map(|side| side.terms()).try_for_each(|term| goal.check_term(term))?;
        refute(&self.fork, goal.rules())?;
        self.termination.iter().try_for_each(|proof| proof.check_for(&System::plain(goal.rules())))
    }
}

impl RefutationRule<Assertion> for TwoNormalForms {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&Self::REFUTED)?;
        let ends = self.convertible.conversion.ends();
        ends.sides().into_iter().try_for_each(|end| goal.check_term(end))?;
        require(ends.lhs != ends.rhs, Condition::MayJoin, &ends.lhs)?;
        require_all(ends.sides(), |end: &Term| goal.rules().is_normal(end), Condition::NotNormal)?;
        apply(&self.convertible, &WordProblem::new(goal.rules().clone(), ends)).map(drop)
    }
}
