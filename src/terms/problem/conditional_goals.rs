//! What the questions take from conditional rules.

use super::kind::{CONDITIONS, EQUATIONS, THEORY};
use super::{
    ConditionType, ConditionalRule, ConditionalSystem, Conditioned, InputRule, Problem, Regime, Runs, System,
};

impl ConditionalSystem {
    /// The goal that there is no infinite rewrite sequence.
    pub fn termination(&self) -> System {
        self.goal(false).with_runs(Runs { steps_only: true, sorts: None })
    }

    /// The goal that no attempt to rewrite a term goes on for ever. It tries the left side of each condition, and
    /// unless that is oriented, the right side too.
    pub fn operational_termination(&self) -> System {
        self.goal(false)
    }

    /// The goal that a well-founded order has all steps and all proper subterms, and puts each instance of a left side
    /// above both sides of its conditions.
    pub fn decreasingness(&self) -> System {
        self.goal(true)
    }

    fn goal(&self, enters_all: bool) -> System {
        let regime = if self.has_conditions() { self.regime(enters_all) } else { Regime::Plain };
        System::under(regime, self.underlying().clone())
    }

    pub fn regime(&self, enters_all: bool) -> Regime {
        Regime::Conditional(Conditioned { system: self.clone(), enters_all })
    }
}

impl Problem {
    /// The rules, with or without conditions, or a feature that such a system cannot have. The type is the one that
    /// the file states, even if no rule has a condition.
    pub fn conditional_system(&self) -> Result<ConditionalSystem, &'static str> {
        if let Some(feature) = self.features().into_iter().find(|feature| *feature != CONDITIONS) {
            return Err(feature);
        }
        Ok(self.rules_with_conditions())
    }

    /// What makes terms equal: the rules and the equations, with their conditions. Where conditions are not
    /// conversions, the direction of an equation would matter.
    pub fn conditional_axioms(&self) -> Result<ConditionalSystem, &'static str> {
        if self.condition_type() != Some(ConditionType::SemiEquational) {
            return self.conditional_system();
        }
        if let Some(feature) =
            self.features().into_iter().find(|feature| ![CONDITIONS, EQUATIONS, THEORY].contains(feature))
        {
            return Err(feature);
        }
        let equations =
            self.as_equations().into_iter().skip(self.rules().len()).map(ConditionalRule::unconditional);
        let rules = self.rules().iter().map(InputRule::conditional).chain(equations);
        Ok(ConditionalSystem::new(ConditionType::SemiEquational, rules.collect()))
    }

    pub fn has_conditional_equations(&self) -> bool {
        self.rules().iter().any(|input| input.is_equation)
    }

    /// Whether termination is that of the rewrite steps alone. Unless a category says, that is so for the three types
    /// of the lectures, and not for oriented rules, which the competition brought in.
    pub fn counts_steps_only(&self) -> bool {
        let is_oriented = self.condition_type() == Some(ConditionType::Oriented) && !self.file.says_normal;
        self.query.runs.steps_only || !(is_oriented || self.query.is_operational)
    }

    pub(super) fn conditional_goal(&self) -> Result<System, String> {
        let conditional = self.rules_with_conditions();
        let runs = Runs { steps_only: self.counts_steps_only(), ..self.query.runs.clone() };
        if conditional.kind() == ConditionType::SemiEquational && !runs.steps_only {
            return Err("the operational termination of semi-equational rules".to_owned());
        }
        Ok(conditional.operational_termination().with_runs(runs))
    }

    /// The rules and the type, whatever else the problem has.
    pub fn rules_with_conditions(&self) -> ConditionalSystem {
        let kind = self.condition_type().unwrap_or(ConditionType::Oriented);
        ConditionalSystem::new(kind, self.rules().iter().map(InputRule::conditional).collect())
    }
}
