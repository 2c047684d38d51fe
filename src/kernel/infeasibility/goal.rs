//! What the theorems ask of a goal.

use dwindle_terms::{Feasibility, RegimeKind, Rule};

use crate::{AnyGoal, Checked, Condition, Culprit, Features, Premises, require};

/// Any rules, with or without conditions.
pub(super) const CONDITIONAL: Premises =
    Premises::under(&[RegimeKind::Plain, RegimeKind::Conditional]).ill_formed_rules();
/// Any rules without conditions.
pub(super) const UNCONDITIONAL: Premises = Premises::PLAIN.ill_formed_rules();

impl AnyGoal for Feasibility {
    type Subgoal = Feasibility;

    fn features(&self) -> Features {
        let regime = if self.system().has_conditions() { RegimeKind::Conditional } else { RegimeKind::Plain };
        Features { regime, ..self.system().underlying().features() }
    }
}

/// For the theorems about one term and its reducts.
pub(super) fn only_condition(goal: &Feasibility) -> Checked<&Rule> {
    require(goal.conditions().len() == 1, Condition::WrongKindOfGoal, Culprit::Step)?;
    Ok(&goal.conditions()[0])
}
