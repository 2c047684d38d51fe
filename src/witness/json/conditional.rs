//! Conditional systems, and the evidence for their steps.

use dwindle_kernel::conditional as live;
use serde::{Deserialize, Serialize};

use super::stored::{Stored, store_all, twins};
use super::term::{Conversion, Rule, Substitution};

twins! {
    pub struct ConditionalRule = dwindle_terms::ConditionalRule { rule: Rule, conditions: Vec<Rule> }
    pub enum ConditionType = dwindle_terms::ConditionType { Oriented, Join, SemiEquational }

    pub struct Instance = live::Instance {
        rule: ConditionalRule,
        substitution: Substitution,
        fulfilments: Vec<Fulfilment>,
    }

    pub enum Fulfilment = live::Fulfilment {
        Reduction(steps: Conversion),
        Join(sides: [Conversion; 2]),
        Conversion(steps: Conversion),
    }
}

#[derive(Serialize, Deserialize)]
pub struct ConditionalSystem {
    kind: ConditionType,
    rules: Vec<ConditionalRule>,
}

impl Stored for ConditionalSystem {
    type Live = dwindle_terms::ConditionalSystem;

    fn store(system: &Self::Live) -> Self {
        Self { kind: ConditionType::store(&system.kind()), rules: store_all(system.rules()) }
    }

    fn load(self) -> Self::Live {
        dwindle_terms::ConditionalSystem::new(self.kind.load(), self.rules.load())
    }
}
