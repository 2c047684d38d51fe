//! The system that was asked about, as the searches for a disproof see it.

use std::sync::{Mutex, OnceLock};

use dwindle_engine::{Method, Options, lock};
use dwindle_kernel::termination::{Disproof, Termination, check_allows_innermost_steps, unshadowed_part};
use dwindle_kernel::{Checked, Verified, check_local_confluence, check_no_overlaps};
use dwindle_terms::{Rule, RuleSet, System};

use super::section::is_large;

/// Longer or larger joins are rare, and slow to certify.
const JOIN_STEPS: [usize; 2] = [1, 4];
const JOIN_SIZE: usize = 2_000;

pub struct Input {
    pub system: System,
    /// Under first-match, most searches ignore the order, and offer what they find.
    pub unordered: System,
    has_shadows: bool,
    may_drop_strategy: bool,
    full_rewriting: OnceLock<Option<FullRewriting>>,
    /// The `joins` of large sets of rules, which all components of a graph ask for.
    known_joins: Mutex<Vec<(RuleSet, Option<usize>)>>,
}

/// The system without a strategy that makes no difference.
struct FullRewriting {
    system: System,
    join_steps: usize,
}

impl Input {
    pub fn new(system: &System, options: &Options) -> Self {
        let is_innermost_alone = !system.strategy_rules().is_empty() && system.weak().is_empty();
        let has_shadows = system.regime().is_first_match()
            && unshadowed_part(system).strict().len() < system.strict().len();
        let may_drop_strategy = is_innermost_alone && !has_shadows && options.allows(Method::Innermost);
        Self {
            system: system.clone(),
            unordered: system.without_order(),
            has_shadows,
            may_drop_strategy,
            full_rewriting: OnceLock::new(),
            known_joins: Mutex::default(),
        }
    }

    /// Whether the order of the rules may forbid a step.
    pub fn has_shadows(&self) -> bool {
        self.has_shadows
    }

    fn full_rewriting(&self) -> Option<&FullRewriting> {
        let switch = || {
            check_allows_innermost_steps(&self.system).ok()?;
            let join_steps = self.joins_of_overlay(self.system.strict(), self.system.strict())?;
            Some(FullRewriting { system: self.unordered.without_strategy(), join_steps })
        };
        if self.may_drop_strategy { self.full_rewriting.get_or_init(switch).as_ref() } else { None }
    }

    /// The system whose non-termination is sought.
    pub fn refutable(&self) -> &System {
        self.full_rewriting().map_or(&self.unordered, |full| &full.system)
    }

    /// Checks a disproof of the `refutable` system. It drops the strategy only if it has to.
    pub fn refute(&self, disproof: Disproof) -> Checked<Verified<Termination>> {
        self.refute_in_order(disproof.clone()).or_else(|rejection| {
            let join_steps = self.full_rewriting().ok_or(rejection)?.join_steps;
            self.refute_in_order(Disproof::FullRewriting { join_steps, disproof: Box::new(disproof) })
        })
    }

    fn refute_in_order(&self, disproof: Disproof) -> Checked<Verified<Termination>> {
        Verified::refuted(&self.system, disproof.clone()).or_else(|rejection| {
            if !self.system.regime().is_first_match() {
                return Err(rejection);
            }
            Verified::refuted(&self.system, Disproof::Unshadowed { disproof: Box::new(disproof) })
        })
    }

    /// The steps within which all critical pairs of `rules` join, if these overlap `outer` only at the root.
    pub fn joins_of_overlay(&self, outer: &[Rule], rules: &RuleSet) -> Option<usize> {
        check_no_overlaps(outer, rules).ok()?;
        if !is_large(rules) {
            return joins(rules);
        }
        if let Some((_, steps)) = lock(&self.known_joins).iter().find(|(known, _)| known == rules) {
            return *steps;
        }
        let steps = joins(rules);
        lock(&self.known_joins).push((rules.clone(), steps));
        steps
    }
}

/// The steps within which all critical pairs join, if there are `rules` and all are well-formed.
pub fn joins(rules: &RuleSet) -> Option<usize> {
    if rules.is_empty() || !rules.iter().all(Rule::is_well_formed) {
        return None;
    }
    JOIN_STEPS.into_iter().find(|steps| check_local_confluence(rules, *steps, JOIN_SIZE).is_ok())
}
