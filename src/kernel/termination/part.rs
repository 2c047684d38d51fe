//! A system terminates if each of its steps is one of a system that does.
//!
//! To delete a rule takes its steps away. But under a strategy or an order it may allow steps that it has forbidden.
//!
//! Proof: docs/arguments/termination.md, "Parts of a system".

use dwindle_terms::{ConditionalRule, Regime, Replacing, Rule, System};

use super::{Goal, Step, Termination};
use crate::{
    Checked, Condition, Culprit, Mints, Rejection, Verified, check_includes, check_same_shadows, require,
    require_all,
};

impl Verified<Termination> {
    /// Whether it shows that the `part` terminates too.
    pub fn covers(&self, part: &System) -> Checked {
        let proof = self.proof().ok_or_else(|| Rejection::of_step(Condition::WrongSubproofs))?;
        let whole = self.subject();
        // A proof that forgets the regime is about more steps than its subject has.
        if matches!(*proof.step, Step::Unrestricted)
            && whole.regime().conditional_system().is_none()
            && let Some([Goal::System(unrestricted)]) =
                proof.step.subgoals(&Goal::System(whole.clone())).as_deref()
        {
            return check_part(part, unrestricted);
        }
        check_part(part, whole)
    }
}

/// Each step of the `part` is one of the `whole`, and each strict step a strict one.
pub fn check_part(part: &System, whole: &System) -> Checked {
    check_includes(whole.strict().iter(), part.strict().iter(), Condition::Foreign)?;
    check_includes(whole.rules(), part.weak().iter(), Condition::Foreign)?;
    let stays_forbidden = |pattern: &Rule| !part.strategy_rules().is_normal(&pattern.lhs);
    require_all(whole.strategy_rules().iter(), stays_forbidden, Condition::Missing)?;

    match (part.regime(), whole.regime()) {
        // The equations are weak rules.
        (Regime::Plain | Regime::Modulo(_), Regime::Modulo(_)) => Ok(()),
        (Regime::Plain | Regime::Replacing(_) | Regime::Outermost | Regime::FirstMatch, Regime::Plain) => {
            Ok(())
        }
        (Regime::Replacing(own), Regime::Replacing(other)) => check_no_more_replacing(part, own, other),
        (Regime::Outermost, Regime::Outermost) => {
            require_all(whole.strict().iter(), |rule| part.strict().is_redex(&rule.lhs), Condition::Missing)
        }
        (Regime::FirstMatch, Regime::FirstMatch) => check_same_shadows(part.strict(), whole.strict()),
        (Regime::Plain | Regime::Conditional(_), Regime::Conditional(other)) => {
            require(asks_no_more(part, whole), Condition::OtherRegime, Culprit::Step)?;
            let listed = Vec::from_iter(other.system.rules().iter().map(ConditionalRule::packed));
            check_includes(&listed, &with_conditions(part), Condition::Foreign)
        }
        _ => Err(Rejection::of_step(Condition::OtherRegime)),
    }
}

fn check_no_more_replacing(part: &System, own: &Replacing, other: &Replacing) -> Checked {
    for symbol in &part.all_symbols() {
        let is_within =
            (0..symbol.arity()).all(|index| !own.allows(symbol, index) || other.allows(symbol, index));
        require(is_within, Condition::OtherRegime, Culprit::Step)?;
    }
    Ok(())
}

/// Whether the conditions of the `part` are of the same type, and are entered only if those of the `whole` are.
fn asks_no_more(part: &System, whole: &System) -> bool {
    let (Regime::Conditional(own), Regime::Conditional(other)) = (part.regime(), whole.regime()) else {
        return true;
    };
    let enters_no_more = !own.enters_all && (part.runs().steps_only || !whole.runs().steps_only);
    own.system.kind() == other.system.kind() && (other.enters_all || enters_no_more)
}

/// Each rule with its conditions, as one rule.
fn with_conditions(system: &System) -> Vec<Rule> {
    match system.regime() {
        Regime::Conditional(own) => own.system.rules().iter().map(ConditionalRule::packed).collect(),
        _ => system.rules().map(|rule| Rule::tuple([rule])).collect(),
    }
}
