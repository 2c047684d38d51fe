//! Regimes.

use dwindle_terms::{self as live, ConditionType, Conditioned};
use serde::{Deserialize, Serialize};

use super::conditional::{ConditionalRule, ConditionalSystem};
use super::stored::{Entries, Shared, Stored, same_content, same_variants, store_all};
use super::term::Symbol;

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Regime {
    #[default]
    Plain,
    Modulo(Shared<Theories>),
    Replacing(Shared<Replacing>),
    /// No problem has it.
    #[serde(skip)]
    Leaky(Shared<Replacing>),
    Outermost,
    FirstMatch,
    /// Oriented rules.
    Conditional(Vec<ConditionalRule>),
    /// Rules of another type.
    OtherConditions(ConditionalSystem),
    Decreasingness(ConditionalSystem),
}

impl Stored for Regime {
    type Live = live::Regime;

    fn store(regime: &live::Regime) -> Self {
        match regime {
            live::Regime::Plain => Self::Plain,
            live::Regime::Modulo(theories) => Self::Modulo(Stored::store(theories)),
            live::Regime::Replacing(map) => Self::Replacing(Stored::store(map)),
            live::Regime::Leaky(map) => Self::Leaky(Stored::store(map)),
            live::Regime::Outermost => Self::Outermost,
            live::Regime::FirstMatch => Self::FirstMatch,
            live::Regime::Conditional(Conditioned { system, enters_all }) => match system.kind() {
                _ if *enters_all => Self::Decreasingness(Stored::store(system)),
                ConditionType::Oriented => Self::Conditional(store_all(system.rules())),
                _ => Self::OtherConditions(Stored::store(system)),
            },
        }
    }

    fn load(self) -> live::Regime {
        match self {
            Self::Plain => live::Regime::Plain,
            Self::Modulo(theories) => live::Regime::Modulo(theories.load()),
            Self::Replacing(map) => live::Regime::Replacing(map.load()),
            Self::Leaky(map) => live::Regime::Leaky(map.load()),
            Self::Outermost => live::Regime::Outermost,
            Self::FirstMatch => live::Regime::FirstMatch,
            Self::Conditional(rules) => {
                live::ConditionalSystem::new(ConditionType::Oriented, rules.load()).regime(false)
            }
            Self::OtherConditions(system) => system.load().regime(false),
            Self::Decreasingness(system) => system.load().regime(true),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub enum Theory {
    A,
    C,
    AC,
}

same_variants!(Theory, dwindle_terms::Theory, { A, C, AC });

impl Regime {
    pub fn is_plain(&self) -> bool {
        matches!(self, Regime::Plain)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Theories(Entries<Symbol, Theory>);

same_content!(Theories, dwindle_terms::Theories);

/// The arguments, counted from 0, in which rewriting is allowed.
#[derive(Serialize, Deserialize)]
pub struct Replacing(Entries<Symbol, Vec<usize>>);

same_content!(Replacing, dwindle_terms::Replacing);
