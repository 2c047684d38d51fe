//! The question whether steps of conditional rules, in both directions, lead from one term to another.
//!
//! They do if a conversion is spelt out. They do not if the two terms, as a condition, are infeasible for the same
//! rules with semi-equational conditions, since those have all steps of the other types.
//!
//! Proof: docs/arguments/README.md, "Conditional steps".

use dwindle_terms::{ConditionType, ConditionalSystem, Feasibility, RegimeKind, Rule};

use crate::conditional::{Established, Instance};
use crate::infeasibility::Infeasibility;
use crate::question::OneStep;
use crate::{
    AnyGoal, Checked, Condition, Conversion, Features, Premises, Proof, ProofRule, RefutationRule, require,
};

const PREMISES: Premises = Premises::under(&[RegimeKind::Conditional]).ill_formed_rules();

#[derive(Clone, Debug)]
pub struct ConditionalEquality;

impl OneStep for ConditionalEquality {
    type Subject = Comparison;
    type Yes = Convertible;
    type No = Apart;
}

/// Either answer holds for all instances of the `goal`.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub system: ConditionalSystem,
    pub goal: Rule,
}

impl Comparison {
    /// Whether the sides are equal if the rules are read as conditional equations.
    pub fn as_equations(&self) -> Feasibility {
        let equations = ConditionalSystem::new(ConditionType::SemiEquational, self.system.rules().to_vec());
        Feasibility::new(equations, vec![self.goal.clone()])
    }
}

/// Unlike rules, goals are not compared up to renaming.
impl PartialEq for Comparison {
    fn eq(&self, other: &Self) -> bool {
        self.system == other.system && self.goal.sides() == other.goal.sides()
    }
}

impl AnyGoal for Comparison {
    type Subgoal = Self;

    fn features(&self) -> Features {
        Features { regime: RegimeKind::Conditional, ..self.system.underlying().features() }
    }
}

#[derive(Clone, Debug)]
pub struct Convertible {
    pub instances: Vec<Instance>,
    /// From the goal's left side to its right side.
    pub conversion: Conversion,
}

impl ProofRule<Comparison> for Convertible {
    const PREMISES: Premises = PREMISES;

    fn check(&self, Comparison { system, goal }: &Comparison) -> Checked {
        require([&self.conversion.start, self.conversion.end()] == goal.sides(), Condition::Unsolved, goal)?;
        Established::of(system, &self.instances)?.check_conversion(&self.conversion)
    }
}

#[derive(Clone, Debug)]
pub struct Apart {
    pub proof: Proof<Infeasibility>,
}

impl RefutationRule<Comparison> for Apart {
    const PREMISES: Premises = PREMISES;

    fn check(&self, comparison: &Comparison) -> Checked {
        self.proof.check_for(&comparison.as_equations()).map(drop)
    }
}
