//! Conditions that some substitution may meet under given rules.

use super::kind::TWO_SYSTEMS;
use super::{ConditionType, ConditionalRule, ConditionalSystem, Objective, Problem};
use crate::{Rule, Set, Symbol};

/// The conditions share their variables, which range over all terms. The type of the system says when one holds.
#[derive(Clone, Debug)]
pub struct Feasibility {
    system: ConditionalSystem,
    conditions: Vec<Rule>,
}

impl Feasibility {
    /// Any rules will do: a left side may be a variable, and a right side may have variables of its own.
    pub fn new(system: ConditionalSystem, conditions: Vec<Rule>) -> Self {
        Self { system, conditions }
    }

    /// The left side of each condition is to rewrite to its right side.
    pub fn of_plain(rules: &[Rule], conditions: Vec<Rule>) -> Self {
        let rules = rules.iter().cloned().map(ConditionalRule::unconditional).collect();
        Self::new(ConditionalSystem::new(ConditionType::Oriented, rules), conditions)
    }

    pub fn system(&self) -> &ConditionalSystem {
        &self.system
    }

    pub fn conditions(&self) -> &[Rule] {
        &self.conditions
    }

    pub fn with_rules(&self, rules: Vec<ConditionalRule>) -> Self {
        Self::new(ConditionalSystem::new(self.system.kind(), rules), self.conditions.clone())
    }

    pub fn with_conditions(&self, conditions: Vec<Rule>) -> Self {
        Self::new(self.system.clone(), conditions)
    }

    /// Of the rules, and then of the conditions.
    pub fn signature(&self) -> Set<Symbol> {
        let mut symbols = self.system.signature();
        symbols.extend(self.conditions.iter().flat_map(Rule::symbols).cloned());
        symbols
    }

    /// The variables of the conditions are below it.
    pub fn var_bound(&self) -> u32 {
        self.conditions.iter().map(Rule::var_bound).fold(0, u32::max)
    }

    pub fn size(&self) -> usize {
        let parts = self.system.rules().iter().flat_map(ConditionalRule::parts);
        parts.chain(&self.conditions).map(Rule::size).sum()
    }
}

/// Rules are equal up to renaming. Conditions are not, since they share variables, and a solution names those.
impl PartialEq for Feasibility {
    fn eq(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|goal| goal.conditions.iter().map(Rule::sides));
        self.system == other.system && own.eq(others)
    }
}

impl Problem {
    pub fn asks_infeasibility(&self) -> bool {
        self.query.objective == Objective::Infeasibility
    }

    /// The file asks whether a substitution meets these `conditions`.
    pub fn ask_infeasibility(&mut self, conditions: Vec<Rule>) {
        self.query.objective = Objective::Infeasibility;
        self.query.conditions = conditions;
    }

    /// What a file about infeasibility asks, or the feature that the question has no method for.
    pub fn feasibility(&self) -> Result<Feasibility, &'static str> {
        let mut rules_alone = self.clone();
        rules_alone.query.objective = Objective::default();
        let system = rules_alone.conditional_system()?;
        match self {
            _ if self.query.runs.sorts.is_some() => Err("sorts"),
            _ if self.has_two_systems() => Err(TWO_SYSTEMS),
            _ if !self.asks_infeasibility() => {
                Err("a file without a question such as `infeasible? f(x) ->* a`")
            }
            _ => Ok(Feasibility::new(system, self.query.conditions.clone())),
        }
    }
}
