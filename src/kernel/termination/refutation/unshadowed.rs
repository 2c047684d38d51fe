//! Where no earlier rule overlaps a rule at the root, each step of that rule is one under first-match too. So is it
//! where the earlier rule has the same result.
//!
//! Proof: docs/arguments/nontermination.md, "Under first-match".

use dwindle_terms::{RegimeKind, Rule, RuleSet, Substitution, System, checkpoint};

use crate::{Checked, Premises};

pub(super) const PREMISES: Premises =
    Premises::under(&[RegimeKind::FirstMatch]).any_strategy().ill_formed_rules().sorts();

/// `refute` checks the disproof for a system.
pub(super) fn check(system: &System, refute: impl FnOnce(&System) -> Checked) -> Checked {
    let part = unshadowed_part(system);
    // The other rules have steps too, which the disproof may keep to.
    let is_whole = part.strict().len() == system.strict().len();
    refute(&part).map_err(|rejection| rejection.certain_if(is_whole))
}

/// The rules whose steps do not depend on the order, without it.
pub fn unshadowed_part(system: &System) -> System {
    let rules = system.strict();
    let kept = (0..rules.len()).filter(|place| is_unshadowed(rules, *place));
    system.without_order().with_rules(kept.map(|place| rules[place].clone()).collect(), system.weak().clone())
}

fn is_unshadowed(rules: &RuleSet, place: usize) -> bool {
    checkpoint();
    let rule = &rules[place];
    if rule.lhs.is_var() {
        return rules[..place].iter().all(|earlier| agree(earlier, rule));
    }
    rules.candidates(&rule.lhs).filter(|(other, _)| *other < place).all(|(_, earlier)| agree(earlier, rule))
}

/// Whether they have one result wherever both match.
fn agree(first: &Rule, second: &Rule) -> bool {
    let second = second.shifted(first.var_bound());
    Substitution::unifier(&first.lhs, &second.lhs)
        .is_none_or(|unifier| unifier.apply(&first.rhs) == unifier.apply(&second.rhs))
}
