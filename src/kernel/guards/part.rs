//! Rules with guards terminate if each of their steps is one of rules that do.
//!
//! Proof: docs/arguments/guards.md, "Parts of a system".

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::{Rule, RuleSet, Set, Term};

use super::GuardedTermination;
use crate::{
    Checked, Condition, Culprit, Verified, check_includes, check_same_shadows, require, require_all,
};

impl Verified<GuardedTermination> {
    /// Whether it shows that the `part` terminates too.
    pub fn covers(&self, part: &ConstrainedSystem) -> Checked {
        require(self.proof().is_some(), Condition::WrongSubproofs, Culprit::Step)?;
        let whole = self.subject();
        let [own_rules, all_rules] =
            [part, whole].map(|system| Vec::from_iter(system.rules().iter().map(ConstrainedRule::packed)));
        check_includes(&all_rules, &own_rules, Condition::Foreign)?;
        let symbols = part.rules().iter().flat_map(ConstrainedRule::terms).flat_map(Term::symbols);
        let symbols = symbols.chain(part.builtins().0.keys());
        require_all(symbols, |symbol| part.builtin(symbol) == whole.builtin(symbol), Condition::Foreign)?;

        if whole.is_innermost() {
            require(part.is_innermost(), Condition::NotInnermost, Culprit::Step)?;
            check_same_normal_forms(part, &own_rules, &all_rules)?;
        }
        if whole.is_first_match() {
            require(part.is_first_match(), Condition::OtherRegime, Culprit::Step)?;
            check_same_shadows(&own_rules, &all_rules)?;
        }
        Ok(())
    }
}

/// Where a deleted rule applies, one without a guard still does, there or further down.
fn check_same_normal_forms(part: &ConstrainedSystem, own_rules: &[Rule], all_rules: &[Rule]) -> Checked {
    let kept = Set::from_iter(own_rules);
    let unguarded = part.rules().iter().filter(|own| own.guard.is_none());
    let unguarded: RuleSet = unguarded.map(|own| own.rule.clone()).collect();
    require_all(all_rules, |rule| kept.contains(rule) || !unguarded.is_normal(&rule.lhs), Condition::Missing)
}
