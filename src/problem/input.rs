//! A problem with every feature that the input formats can state.

use std::fmt;
use std::str::FromStr;

use super::System;
use crate::term::{Map, Names, Rule, RuleSet, Symbol, Term};

/// A rewrite system and the question asked about it.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub(crate) rules: Vec<InputRule>,
    pub(crate) signature: Map<Symbol, Attributes>,
    /// Equations to rewrite modulo, beyond the symbols' theories.
    pub(crate) equations: Vec<Rule>,
    pub(crate) strategy: Strategy,
    pub(crate) condition_type: Option<ConditionType>,
    pub(crate) objective: Objective,
    pub(crate) names: Names,
}

#[derive(Clone, Debug)]
pub struct InputRule {
    pub rule: Rule,
    pub weak: bool,
    pub conditions: Vec<(Term, Term)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes {
    pub theory: Option<Theory>,
    /// The arguments, counted from 0, in which rewriting is allowed; `None` allows all.
    pub replacing: Option<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theory {
    A,
    C,
    AC,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Strategy {
    #[default]
    Full,
    Innermost,
    Outermost,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ConditionType {
    Oriented,
    Join,
    SemiEquational,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Objective {
    #[default]
    Termination,
    CycleTermination,
    Complexity,
}

impl Theory {
    pub const NAMES: [(&str, Self); 3] = [("A", Self::A), ("C", Self::C), ("AC", Self::AC)];
}

impl Strategy {
    pub const NAMES: [(&str, Self); 3] =
        [("full", Self::Full), ("innermost", Self::Innermost), ("outermost", Self::Outermost)];
}

impl ConditionType {
    pub const NAMES: [(&str, Self); 3] =
        [("oriented", Self::Oriented), ("join", Self::Join), ("semi-equational", Self::SemiEquational)];
}

/// A category of the Termination Competition, parsed from the name of its folder in TPDB.
///
/// ARI files state neither a strategy nor a question; the category supplies both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Category {
    name: &'static str,
    strategy: Strategy,
    objective: Objective,
}

const CATEGORIES: [(&str, Strategy, Objective); 15] = {
    use {Objective::*, Strategy::*};
    [
        ("TRS_Standard", Full, Termination),
        ("TRS_Innermost", Innermost, Termination),
        ("TRS_Outermost", Outermost, Termination),
        ("TRS_Relative", Full, Termination),
        ("TRS_Equational", Full, Termination),
        ("TRS_Contextsensitive", Full, Termination),
        ("TRS_Conditional", Full, Termination),
        ("TRS_Conditional_-_Operational_Termination", Full, Termination),
        ("SRS_Standard", Full, Termination),
        ("SRS_Relative", Full, Termination),
        ("SRS_Cycle", Full, CycleTermination),
        ("Runtime_Complexity_Full_Rewriting", Full, Complexity),
        ("Runtime_Complexity_Innermost_Rewriting", Innermost, Complexity),
        ("Derivational_Complexity_Full_Rewriting", Full, Complexity),
        ("Derivational_Complexity_Innermost_Rewriting", Innermost, Complexity),
    ]
};

impl FromStr for Category {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let wanted = text.replace(' ', "_");
        let found = CATEGORIES.into_iter().find(|(name, ..)| name.eq_ignore_ascii_case(&wanted));
        let unknown = || format!("the categories are {}", CATEGORIES.map(|(name, ..)| name).join(", "));
        found.map(|(name, strategy, objective)| Self { name, strategy, objective }).ok_or_else(unknown)
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl Problem {
    /// Adopts the strategy and question of `category`. Fails if the file states other ones.
    pub(crate) fn adopt(&mut self, category: Category) -> Result<(), String> {
        if self.strategy != Strategy::Full && self.strategy != category.strategy {
            let stated = format!("{:?}", self.strategy).to_lowercase();
            return Err(format!("the file asks for the {stated} strategy, which {category} does not have"));
        }
        if self.objective != Objective::Termination && self.objective != category.objective {
            return Err(format!("the file asks another question than {category} does"));
        }
        (self.strategy, self.objective) = (category.strategy, category.objective);
        Ok(())
    }

    pub(crate) fn has_theory(&self) -> bool {
        !self.equations.is_empty() || self.signature.values().any(|symbol| symbol.theory.is_some())
    }

    pub(crate) fn has_replacement_map(&self) -> bool {
        self.signature.values().any(|symbol| symbol.replacing.is_some())
    }

    pub(crate) fn has_conditions(&self) -> bool {
        self.rules.iter().any(|rule| !rule.conditions.is_empty())
    }

    pub(crate) fn rules_where(&self, weak: bool) -> RuleSet {
        self.rules.iter().filter(|input| input.weak == weak).map(|input| input.rule.clone()).collect()
    }

    /// The goal whose termination answers the problem, or the feature that no goal can express.
    pub(crate) fn system(&self) -> Result<System, &'static str> {
        let (strict, weak) = (self.rules_where(false), self.rules_where(true));
        let innermost = self.strategy == Strategy::Innermost;
        let unsupported = [
            (self.objective == Objective::Complexity, "complexity analysis"),
            (self.objective == Objective::CycleTermination, "cycle rewriting"),
            (self.has_conditions(), "conditional rewriting"),
            (self.has_theory(), "rewriting modulo a theory"),
            (self.has_replacement_map(), "context-sensitive rewriting"),
            (self.strategy == Strategy::Outermost, "the outermost strategy"),
            (innermost && !weak.is_empty(), "relative innermost rewriting"),
        ];
        if let Some((_, feature)) = unsupported.into_iter().find(|(present, _)| *present) {
            return Err(feature);
        }
        let redexes = if innermost { strict.clone() } else { RuleSet::default() };
        Ok(System { strict, weak, redexes })
    }
}
