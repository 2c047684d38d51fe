//! What, besides its rules and its patterns, decides which steps a system can take.

use std::sync::Arc;

use super::conditional::{ConditionalRule, ConditionalSystem, Conditioned};
use super::{Replacing, Theories};
use crate::{RuleSet, Set, Symbol, Term};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Regime {
    #[default]
    Plain,
    /// Rewriting modulo the theories, whose equations are the weak rules.
    Modulo(Arc<Theories>),
    /// Context-sensitive rewriting.
    Replacing(Arc<Replacing>),
    /// Context-sensitive rewriting in which a subterm that was active stays so wherever it goes. Only proofs lead
    /// here.
    ///
    /// Some places of a term are awake, and with each its replacing arguments. A step needs a redex that is awake,
    /// and wakes the active places of the reduct. Besides, the value of a variable keeps the places that were awake
    /// in all its occurrences. Any places may be awake at the start.
    Leaky(Arc<Replacing>),
    Outermost,
    /// At each position, only the first of the strict rules that matches there applies. So to remove a rule, or to
    /// move one, may add steps.
    FirstMatch,
    /// Steps by these rules, and entries into their conditions. The strict rules are the same without conditions.
    Conditional(Conditioned),
}

/// A regime without its data, for the lists of those under which a theorem holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RegimeKind {
    Plain,
    Modulo,
    Replacing,
    Leaky,
    Outermost,
    FirstMatch,
    Conditional,
}

impl Regime {
    pub fn kind(&self) -> RegimeKind {
        match self {
            Regime::Plain => RegimeKind::Plain,
            Regime::Modulo(_) => RegimeKind::Modulo,
            Regime::Replacing(_) => RegimeKind::Replacing,
            Regime::Leaky(_) => RegimeKind::Leaky,
            Regime::Outermost => RegimeKind::Outermost,
            Regime::FirstMatch => RegimeKind::FirstMatch,
            Regime::Conditional(_) => RegimeKind::Conditional,
        }
    }

    pub fn is_plain(&self) -> bool {
        matches!(self, Regime::Plain)
    }

    /// Whether a rule applies wherever its left side matches.
    pub fn is_unrestricted(&self) -> bool {
        matches!(self, Regime::Plain | Regime::Modulo(_))
    }

    pub fn is_first_match(&self) -> bool {
        matches!(self, Regime::FirstMatch)
    }

    pub fn is_leaky(&self) -> bool {
        matches!(self, Regime::Leaky(_))
    }

    /// The replacement map, which may be leaky.
    pub fn replacing(&self) -> Option<&Replacing> {
        match self {
            Regime::Replacing(map) | Regime::Leaky(map) => Some(map),
            _ => None,
        }
    }

    pub fn conditional_system(&self) -> Option<&ConditionalSystem> {
        if let Regime::Conditional(conditioned) = self { Some(&conditioned.system) } else { None }
    }

    pub fn conditional_rules(&self) -> &[ConditionalRule] {
        self.conditional_system().map_or(&[], ConditionalSystem::rules)
    }

    pub fn is_decreasingness(&self) -> bool {
        matches!(self, Regime::Conditional(Conditioned { enters_all: true, .. }))
    }

    /// The symbols that its data mentions.
    pub fn symbols(&self) -> Set<Symbol> {
        match self {
            Regime::Plain | Regime::Outermost | Regime::FirstMatch => Set::default(),
            Regime::Modulo(theories) => theories.0.keys().cloned().collect(),
            Regime::Replacing(map) | Regime::Leaky(map) => map.0.keys().cloned().collect(),
            Regime::Conditional(conditioned) => conditioned.system.signature(),
        }
    }

    /// Whether a step can ever happen within this argument.
    pub fn enters(&self, symbol: &Symbol, index: usize) -> bool {
        self.is_leaky() || self.replacing().is_none_or(|map| map.allows(symbol, index))
    }

    /// Whether nothing above `position` forbids a step there.
    pub fn admits(&self, rules: &RuleSet, mut term: &Term, position: &[usize]) -> bool {
        position.iter().all(|&index| {
            let (Some(root), Some(arg)) = (term.root(), term.args().get(index)) else { return false };
            let is_blocked = matches!(self, Regime::Outermost) && rules.is_redex(term);
            term = arg;
            self.enters(root, index) && !is_blocked
        })
    }
}
