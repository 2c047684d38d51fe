//! Splits a system into parts that have no symbol in common.

use dwindle_engine::{SAME_PRICE, Start};
use dwindle_kernel::termination::{DisjointSum, Goal, Step, StepKind, Termination, check_collapses};
use dwindle_terms::{Map, Rule, RuleSet, Symbol};
use petgraph::unionfind::UnionFind;

use crate::input::joins;
use crate::section::is_large;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

#[derive(Debug, PartialEq)]
pub enum SplitSum {
    /// The parts take the place of the system.
    IfLarge,
    /// The system stays open beside its parts, since a proof that CeTA can check may still come.
    IfSmall,
}

impl Technique<ForTermination> for SplitSum {
    fn descriptor(&self) -> Descriptor {
        let descriptor = Descriptor::making(StepKind::DisjointSum).with(Traits::NOT_ON_DERIVED);
        if *self == Self::IfSmall { descriptor.detour(2 * SAME_PRICE) } else { descriptor }
    }

    fn suits(&self, goal: &Goal) -> bool {
        let is_plain = goal.other_rules().is_empty() && goal.strategy_rules().is_empty();
        is_plain && is_large(goal.leading_rules()) == (*self == Self::IfLarge)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let rules = task.goal.as_system()?.strict();
        if !rules.iter().all(Rule::is_well_formed) {
            return None;
        }
        let sum = finest_sum(rules).filter(|sum| sum.parts.len() > 1)?;
        Some(Start::step(Step::DisjointSum(sum)))
    }
}

pub fn finest_sum(rules: &RuleSet) -> Option<DisjointSum> {
    let parts = connected_parts(rules)?;
    if check_collapses(&parts).is_ok() {
        return Some(DisjointSum { parts, join_steps: None });
    }
    if rules.iter().all(|rule| rule.lhs.is_linear())
        && let Some(join_steps) = joins(rules)
    {
        return Some(DisjointSum { parts, join_steps: Some(join_steps) });
    }
    // Those that may get in each other's way stay together.
    let is_harmless = |rule: &Rule| !rule.rhs.is_var() && !rule.is_duplicating();
    let (mut parts, others): (Vec<_>, Vec<_>) =
        parts.into_iter().partition(|part| part.iter().all(is_harmless));
    parts.push(others.concat());
    Some(DisjointSum { parts, join_steps: None })
}

/// As many parts as have no symbol in common, if there are several.
fn connected_parts(rules: &[Rule]) -> Option<Vec<Vec<Rule>>> {
    let mut connected = UnionFind::<usize>::new(rules.len());
    let mut first_users: Map<&Symbol, usize> = Map::default();
    for (number, rule) in rules.iter().enumerate() {
        for symbol in rule.symbols() {
            connected.union(number, *first_users.entry(symbol).or_insert(number));
        }
    }
    let mut parts: Map<usize, Vec<Rule>> = Map::default();
    for (number, rule) in rules.iter().enumerate() {
        parts.entry(connected.find_mut(number)).or_default().push(rule.clone());
    }
    (parts.len() > 1).then(|| parts.into_values().collect())
}
