//! A rule whose conditions are infeasible makes no step, and no condition after those is tried.
//!
//! Proof: docs/arguments/termination.md, "Rules that never apply".

use dwindle_terms::{ConditionalRule, ConditionalSystem, Feasibility, RegimeKind, Rule, System, Term};

use crate::infeasibility::Infeasibility;
use crate::termination::goal::Goal;
use crate::{Checked, Condition, Mints, Premises, Proof, ProofRule, Rejection};

#[derive(Clone, Debug)]
pub struct DeadRules {
    pub rules: Vec<DeadRule>,
}

#[derive(Clone, Debug)]
pub struct DeadRule {
    pub number: usize,
    /// So many of its conditions, from the first on, never hold together.
    pub count: usize,
    pub proof: Proof<Infeasibility>,
}

impl DeadRule {
    /// Whether the first `count` conditions of the rule with this `number` can hold together.
    pub fn question(system: &ConditionalSystem, number: usize, count: usize) -> Option<Feasibility> {
        let conditions = system.rules().get(number)?.conditions.get(..count)?;
        Some(Feasibility::new(system.clone(), conditions.to_vec()))
    }
}

impl ProofRule<System> for DeadRules {
    const PREMISES: Premises = Premises::under(&[RegimeKind::Conditional]).ill_formed_rules();

    fn check(&self, system: &System) -> Checked {
        for DeadRule { number, count, proof } in &self.rules {
            let conditional = system.regime().conditional_system();
            let question = conditional.and_then(|own| DeadRule::question(own, *number, *count));
            proof.check_for(&question.ok_or(Rejection::of_step(Condition::Foreign))?)?;
        }
        Ok(())
    }

    /// Where entries into conditions count, a dead rule stays for their sake, with a new constant as its right side.
    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        let Some(conditional) = system.regime().conditional_system() else {
            return Ok(vec![Goal::System(system.clone())]);
        };
        let enters_all = system.regime().is_decreasingness();
        let never = Term::app(system.mint().named("never", 0), []);
        let remnant = |(number, own): (usize, &ConditionalRule)| {
            let Some(dead) = self.rules.iter().find(|dead| dead.number == number) else {
                return Some(own.clone());
            };
            let entered = own.conditions.iter().take(if enters_all { usize::MAX } else { dead.count });
            let rule = Rule::new(own.rule.lhs.clone(), never.clone());
            (!system.counts_steps_only())
                .then(|| ConditionalRule { rule, conditions: entered.cloned().collect() })
        };
        let rules = conditional.rules().iter().enumerate().filter_map(remnant).collect();
        let rest = ConditionalSystem::new(conditional.kind(), rules);
        let goal = if enters_all { rest.decreasingness() } else { rest.operational_termination() };
        Ok(vec![Goal::System(goal.with_runs(system.runs().clone()))])
    }
}
