//! Terminating parts that have no symbol in common terminate together, if one of these holds:
//!
//! 1. No part has a collapsing rule while another has a duplicating one (Rusinowitch 1987, Middeldorp 1989).
//! 2. All rules are left-linear and locally confluent (Toyama, Klop and Barendregt 1989).
//!
//! Proof: docs/arguments/termination.md, "Disjoint sums".

use dwindle_terms::{Map, Rule, RuleSet, Symbol, System};
use itertools::Itertools;

use crate::termination::goal::Goal;
use crate::{
    Checked, Condition, MAX_JOIN_SIZE, Premises, ProofRule, check_includes, check_left_linear,
    check_local_confluence, require, require_all,
};

#[derive(Clone, Debug)]
pub struct DisjointSum {
    pub parts: Vec<Vec<Rule>>,
    /// For the second condition: critical pairs join within so many steps on each side.
    pub join_steps: Option<usize>,
}

impl ProofRule<System> for DisjointSum {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, system: &System) -> Checked {
        let rules = system.strict();
        check_includes(self.parts.iter().flatten(), rules.iter(), Condition::Missing)?;
        check_disjoint(&self.parts)?;
        let Some(join_steps) = self.join_steps else { return check_collapses(&self.parts) };
        check_left_linear(rules)?;
        check_local_confluence(rules, join_steps, MAX_JOIN_SIZE)
    }

    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        let parts = self.parts.iter().map(|part| system.strict().restricted_to(part));
        Ok(parts.map(|part| Goal::System(system.with_rules(part, RuleSet::default()))).collect())
    }
}

fn check_disjoint(parts: &[Vec<Rule>]) -> Checked {
    let mut owners: Map<&Symbol, usize> = Map::default();
    for (number, part) in parts.iter().enumerate() {
        for symbol in part.iter().flat_map(Rule::symbols) {
            let owner = *owners.entry(symbol).or_insert(number);
            require(owner == number, Condition::InTwoParts, symbol)?;
        }
    }
    Ok(())
}

/// A part has a collapsing rule only if no other part has a duplicating one.
pub fn check_collapses(parts: &[Vec<Rule>]) -> Checked {
    let duplicating = parts.iter().positions(|part| part.iter().any(Rule::is_duplicating)).collect_vec();
    for (number, part) in parts.iter().enumerate() {
        let may_collapse = duplicating.iter().all(|other| *other == number);
        require_all(part, |rule| may_collapse || !rule.rhs.is_var(), Condition::Collapses)?;
    }
    Ok(())
}
