//! A term has no normal form if an automaton accepts it with all its reducts, and accepts only terms with a redex.
//!
//! Proof: docs/arguments/properties.md, "A term without a normal form".

use dwindle_terms::automata::{Automaton, Budget};
use dwindle_terms::{Symbol, Term};

use super::assertion::Assertion;
use super::reducible::{MAX_EFFORT, has_only_reducible_terms};
use crate::confluence::check_has_reducts;
use crate::first_order::Property;
use crate::{Checked, Condition, Premises, RefutationRule, confirm, require_all};

#[derive(Clone, Debug)]
pub struct Endless {
    /// It is ground. Where variables are allowed, constants from outside the signature stand for them.
    pub term: Term,
    pub automaton: Automaton,
}

impl RefutationRule<Assertion> for Endless {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::Normalisation])?;
        let is_allowed =
            |symbol: &Symbol| goal.signature().contains(symbol) || (symbol.arity() == 0 && !goal.is_ground());
        require_all(self.term.symbols(), is_allowed, Condition::Foreign)?;
        let budget = &mut Budget::new(MAX_EFFORT);
        // No automaton accepts a term with a variable.
        check_has_reducts(&self.automaton, &self.term, goal.rules(), budget)?;
        confirm(
            has_only_reducible_terms(&self.automaton, goal.rules(), budget)?,
            Condition::MayBeNormal,
            &self.term,
        )
    }
}
