//! When it is enough to look at innermost runs.
//!
//! Proof: docs/arguments/guards.md, "From innermost to full rewriting".

use dwindle_terms::Term;
use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use itertools::Itertools;

use crate::{Checked, Condition, confirm};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Innermost {
    IsAsked,
    /// No side of a rule repeats a variable, unless that stands for values.
    Linear,
    /// No rule chooses a value for its right side. It is still to be shown that no two apply to the same term.
    Deterministic,
}

pub fn why_innermost(system: &ConstrainedSystem) -> Checked<Innermost> {
    if system.is_innermost() {
        return Ok(Innermost::IsAsked);
    }
    for ConstrainedRule { rule, .. } in system.rules() {
        let is_inert = |symbol| {
            system.is_constructor(symbol) || (symbol.arity() == 0 && system.builtin(symbol).is_some())
        };
        confirm(
            rule.lhs.args().iter().flat_map(Term::symbols).all(is_inert),
            Condition::CallInPattern,
            rule,
        )?;
    }
    if system.rules().iter().all(is_linear) {
        return Ok(Innermost::Linear);
    }
    for ConstrainedRule { rule, .. } in system.rules() {
        confirm(rule.extra_variable().is_none(), Condition::ChoosesValue, rule)?;
    }
    Ok(Innermost::Deterministic)
}

fn is_linear(rule: &ConstrainedRule) -> bool {
    rule.rule.sides().iter().all(|side| side.vars().duplicates().all(|var| rule.is_value(var)))
}
