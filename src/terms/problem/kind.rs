//! The kinds of problems, each with the data that only it has.

use std::mem::discriminant;
use std::sync::Arc;

use super::{Clauses, Replacing, Theories};
use crate::guards::ConstrainedSystem;
use crate::integers::WrittenProgram;

/// What the questions about terms call the feature that they have no method for.
pub(super) const PROGRAMS: &str = "integer programs";
pub(super) const INFEASIBILITY: &str = "a file that asks about infeasibility";
pub(super) const GUARDS: &str = "rules with guards";
pub(super) const TWO_SYSTEMS: &str = "two rewrite systems";
pub(super) const CONDITIONS: &str = "conditional rules";
pub(super) const EQUATIONS: &str = "conditional equations";
pub(super) const THEORY: &str = "rewriting modulo a theory";
pub(super) const FIRST_MATCH: &str = "first-match rewriting";

/// What the rules and equations of a problem mean. It follows from what a file uses, not from its format.
#[derive(Clone, Debug, Default)]
pub enum Kind {
    /// Strict rules, weak rules and equations, with nothing more to them.
    #[default]
    Plain,
    /// Some symbol has a theory. They are in the order of the signature.
    Modulo(Theories),
    /// The map has each symbol of the file, in the order of the signature.
    ContextSensitive(Replacing),
    /// Some rule has conditions.
    Conditional(ConditionType),
    /// The rules have outcomes.
    Probabilistic,
    /// The equations are the positive clauses of a TPTP file.
    Clauses(Clauses),
    /// An integer program. The problem has no rules between terms.
    Integers(Arc<WrittenProgram>),
    /// Rules with guards, whose strategy is left to the query. The problem has no other rules.
    Guards(ConstrainedSystem),
    /// Two or more different kinds, none plain or mixed. Such a file is read and converted, but is no system.
    Mixed(Vec<Kind>),
}

/// When a condition `s == t` holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ConditionType {
    /// If s rewrites to t. A normal system is of this type.
    Oriented,
    /// If s and t have a common reduct.
    Join,
    /// If steps in both directions lead from s to t.
    SemiEquational,
}

impl ConditionType {
    pub const NAMES: [(&str, Self); 3] =
        [("oriented", Self::Oriented), ("join", Self::Join), ("semi-equational", Self::SemiEquational)];
}

impl Kind {
    /// Becomes of the `other` kind as well, whose data take the place of any that it had for that kind.
    pub(super) fn add(&mut self, other: Kind) {
        let others = self.parts().iter().filter(|part| discriminant(*part) != discriminant(&other));
        let mut parts = Vec::from_iter(others.cloned());
        parts.push(other);
        *self = Self::of(parts);
    }

    pub(super) fn remove_theories(&mut self) {
        *self = Self::of(self.parts().iter().filter(|part| part.theories().is_none()).cloned().collect());
    }

    pub(super) fn remove_what_rules_add(&mut self) {
        let is_of_rules = |part: &Kind| matches!(part, Kind::Conditional(_) | Kind::Probabilistic);
        *self = Self::of(self.parts().iter().filter(|part| !is_of_rules(part)).cloned().collect());
    }

    fn of(mut parts: Vec<Kind>) -> Self {
        if parts.len() > 1 { Kind::Mixed(parts) } else { parts.pop().unwrap_or_default() }
    }

    fn parts(&self) -> &[Kind] {
        match self {
            Kind::Plain => &[],
            Kind::Mixed(parts) => parts,
            single => std::slice::from_ref(single),
        }
    }

    pub fn theories(&self) -> Option<&Theories> {
        self.parts()
            .iter()
            .find_map(|part| if let Kind::Modulo(theories) = part { Some(theories) } else { None })
    }

    pub fn replacing(&self) -> Option<&Replacing> {
        self.parts()
            .iter()
            .find_map(|part| if let Kind::ContextSensitive(map) = part { Some(map) } else { None })
    }

    pub fn condition_type(&self) -> Option<ConditionType> {
        self.parts()
            .iter()
            .find_map(|part| if let Kind::Conditional(kind) = part { Some(*kind) } else { None })
    }

    pub fn has_outcomes(&self) -> bool {
        self.parts().iter().any(|part| matches!(part, Kind::Probabilistic))
    }
}
