//! Regimes and conditional rules.

use serde::{Deserialize, Serialize};

use super::stored::{Entries, Shared, Stored, same_content, same_variants, twins};
use super::term::{Rule, Symbol};

twins! {
    #[derive(Default)]
    pub enum Regime = dwindle_terms::Regime {
        #[default]
        Plain,
        Modulo(theories: Shared<Theories>),
        Replacing(map: Shared<Replacing>),
        /// No problem has it.
        #[serde(skip)]
        Leaky(map: Shared<Replacing>),
        Outermost,
        FirstMatch,
        Conditional(rules: Shared<Vec<ConditionalRule>>),
    }
}

#[derive(Serialize, Deserialize)]
pub enum Theory {
    A,
    C,
    AC,
}

same_variants!(Theory, dwindle_terms::Theory, { A, C, AC });

twins! {
    pub struct ConditionalRule = dwindle_terms::ConditionalRule { rule: Rule, conditions: Vec<Rule> }
}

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
