//! Whether some terms all have a redex. Among ground terms only the rules with linear left sides count.
//!
//! Proof: docs/arguments/properties.md, "Terms that all have a redex".

use dwindle_terms::automata::{Automaton, Budget, Patterns, TooLarge, Wanted};
use dwindle_terms::{Rule, RuleSet, Set, Symbol, Term};

use super::assertion::Assertion;
use crate::{Checked, Condition, confirm};

/// Some seconds.
pub(super) const MAX_EFFORT: u64 = 50_000_000;

/// It accepts the ground terms with a redex of a linear left side.
fn reducible_terms(rules: &[Rule], signature: &Set<Symbol>) -> Automaton {
    let mut patterns = Patterns::beside(Automaton::default(), signature);
    let anything = patterns.state_of(&Term::var(0));
    let linear = rules.iter().filter(|rule| rule.lhs.is_linear());
    let redexes = Vec::from_iter(linear.map(|rule| patterns.state_of(&rule.lhs)));
    let mut automaton = patterns.automaton().clone();
    let reducible = automaton.state_bound().max(anything + 1);
    automaton.epsilons.extend(redexes.into_iter().map(|redex| (redex, reducible)));
    for symbol in signature {
        for place in 0..symbol.arity() {
            let mut args = vec![anything; symbol.arity()];
            args[place] = reducible;
            automaton.add(symbol.clone(), args, reducible);
        }
    }
    Automaton { finals: vec![reducible], ..automaton }
}

pub fn has_only_reducible_terms(
    language: &Automaton,
    rules: &[Rule],
    budget: &mut Budget,
) -> Result<bool, TooLarge> {
    let signature = language.transitions.iter().map(|transition| transition.symbol.clone()).collect();
    let reducible = reducible_terms(rules, &signature);
    Ok(language.without(&reducible, Symbol::clone, Wanted::Example, budget)?.is_empty())
}

/// Whether the `rules` rewrite each instance of the term that the `goal` is about.
pub fn is_always_reducible(
    term: &Term,
    rules: &RuleSet,
    goal: &Assertion,
    budget: &mut Budget,
) -> Result<bool, TooLarge> {
    let is_reducible = !rules.is_normal(term);
    if is_reducible || !goal.is_ground() {
        return Ok(is_reducible);
    }
    let mut patterns = Patterns::beside(Automaton::default(), goal.signature());
    let finals = vec![patterns.state_of(term)];
    has_only_reducible_terms(&Automaton { finals, ..patterns.automaton().clone() }, rules, budget)
}

/// No term of the `goal` is normal for the `rules` and yet has a redex of one of the `others`.
#[cfg_attr(debug_assertions, track_caller)]
pub(super) fn check_normal_forms_stay(rules: &RuleSet, others: &[Rule], goal: &Assertion) -> Checked {
    let budget = &mut Budget::new(MAX_EFFORT);
    for other in others {
        confirm(is_always_reducible(&other.lhs, rules, goal, budget)?, Condition::MayBeNormal, &other.lhs)?;
    }
    Ok(())
}
