//! Loops of conditional rules (Lucas, Marché and Meseguer, "Operational termination of conditional term
//! rewriting systems", 2005).
//!
//! A loop of steps and entries into conditions makes an attempt that never ends, if it stays within each condition
//! that it enters. Only a loop of steps alone is an infinite rewrite sequence.
//!
//! Consequences are about oriented conditions, and the other types are written as such. Instances are about any type
//! as it stands, but enter conditions only for decreasingness.
//!
//! Proof: docs/arguments/nontermination.md, "Loops through conditions".

use dwindle_terms::{ConditionalRule, ConditionalSystem, RegimeKind, Rule, System};

use super::looping::{Loop, check_loop};
use crate::conditional::{Established, Instance};
use crate::{Checked, Condition, Premises, RewriteStep, check_sequence, require};

pub(super) const PREMISES: Premises =
    Premises::under(&[RegimeKind::Conditional]).ill_formed_rules().perhaps_more();

/// An instance of a conditional rule, with the steps that fulfil its first conditions by earlier
/// consequences.
#[derive(Clone, Debug)]
pub struct Consequence {
    pub instance: ConditionalRule,
    pub fulfilments: Vec<Vec<RewriteStep>>,
}

impl Consequence {
    /// Whether its rule is a rewrite step. If not, it enters the next condition.
    pub fn is_step(&self) -> bool {
        self.fulfilments.len() >= self.instance.conditions.len()
    }

    pub fn rule(&self) -> Rule {
        Rule::new(self.instance.rule.lhs.clone(), self.instance.after(self.fulfilments.len()).clone())
    }

    fn check(&self, rules: &[ConditionalRule], earlier_steps: &[Rule]) -> Checked {
        let is_instance = rules.iter().any(|rule| self.instance.packed().is_instance_of(&rule.packed()));
        require(is_instance, Condition::Foreign, &self.instance.rule)?;
        for (condition, fulfilment) in self.instance.conditions.iter().zip(&self.fulfilments) {
            let end = check_sequence(&condition.lhs, fulfilment, earlier_steps)?;
            require(*end == condition.rhs, Condition::Unfulfilled, condition)?;
        }
        Ok(())
    }
}

pub(super) fn check(consequences: &[Consequence], found: &Loop, system: &System) -> Checked {
    let oriented = conditional(system).oriented();
    let mut steps = Vec::new();
    for consequence in consequences {
        consequence.check(oriented.rules(), &steps)?;
        if consequence.is_step() {
            steps.push(consequence.rule());
        }
    }
    check_entries(found, &steps, system)?;
    check_loop(found, &System::plain(&consequences.iter().map(Consequence::rule).collect()))
}

pub(super) fn check_with_instances(instances: &[Instance], found: &Loop, system: &System) -> Checked {
    Established::of(conditional(system), instances)?;
    check_entries(found, &steps_of_instances(instances, system), system)?;
    check_loop(found, &moves_of_instances(instances, system))
}

/// The unconditional rules, and the steps of the `instances`.
pub fn steps_of_instances(instances: &[Instance], system: &System) -> Vec<Rule> {
    let unconditional = system.regime().conditional_rules().iter().filter(|own| own.conditions.is_empty());
    unconditional.map(|own| own.rule.clone()).chain(instances.iter().map(Instance::step)).collect()
}

/// Those, and for decreasingness the entries into all conditions.
pub fn moves_of_instances(instances: &[Instance], system: &System) -> System {
    let entered = system.regime().conditional_system().filter(|_| system.regime().is_decreasingness());
    let entries = entered.map(ConditionalSystem::entries).unwrap_or_default();
    System::plain(&steps_of_instances(instances, system).into_iter().chain(entries).collect())
}

fn conditional(system: &System) -> &ConditionalSystem {
    system.regime().conditional_system().expect("the premises allow no other regime")
}

/// Once a condition is entered, the term around it is out of reach. All moves but the `steps` enter one.
fn check_entries(found: &Loop, steps: &[Rule], system: &System) -> Checked {
    let mut within: &[usize] = &[];
    for step in &found.steps {
        require(step.position.starts_with(within), Condition::Escapes, &step.result)?;
        if !steps.contains(&step.rule) {
            require(!system.counts_steps_only(), Condition::NotAStep, &step.rule)?;
            within = &step.position;
        }
    }
    require(found.position.starts_with(within), Condition::Escapes, found.end())
}
