//! Loops of rules whose conditions are fulfilled as their own type has it. Only these can use a conversion that is no
//! join, or an entry into a condition that is never tried.

use dwindle_engine::conditional::{Rewriter, Trial};
use dwindle_engine::{Certificate, Method, Start};
use dwindle_kernel::conditional::{Fulfilment, Instance, needed};
use dwindle_kernel::termination::{Disproof, Loop, Termination, moves_of_instances, steps_of_instances};
use dwindle_terms::{ConditionType, ConditionalSystem, RegimeKind, Substitution};

use super::narrowing::Narrower;
use crate::agenda::best_first;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

/// For all rules together.
const EFFORT: usize = 50_000;

#[derive(Debug, PartialEq)]
pub struct InstanceLoops;

impl Technique<ForTermination> for InstanceLoops {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Loop, Certificate::None)
            .refuting()
            .with(Traits::PLAIN.under(&[RegimeKind::Conditional]))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = &task.context.input.system;
        let conditional = system.regime().conditional_system()?;
        if conditional.kind() != ConditionType::SemiEquational && !system.regime().is_decreasingness() {
            return None;
        }
        let instances = some_instances(conditional);
        let moves = moves_of_instances(&instances, system);
        let entries = moves.strict().without(&steps_of_instances(&instances, system));
        let conclude =
            move |found: Loop| Disproof::OfInstances { instances: needed(&instances, &found.steps), found };
        Some(best_first(Narrower::new(moves, entries.iter().cloned().collect(), conclude)))
    }
}

fn some_instances(system: &ConditionalSystem) -> Vec<Instance> {
    let mut rewriter = Rewriter::new(system, EFFORT / system.rules().len().max(1));
    let mut instances = Vec::new();
    for rule in system.rules().iter().filter(|own| !own.conditions.is_empty()) {
        if let Trial::Holds((substitution, fulfilments)) =
            rewriter.fulfil(&rule.conditions, &Substitution::default())
        {
            instances.extend(rewriter.instances(fulfilments.iter().flat_map(Fulfilment::steps)));
            instances.push(Instance { rule: rule.clone(), substitution, fulfilments });
        }
    }
    instances
}
