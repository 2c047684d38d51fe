//! What the questions about a set of rules or equations take from a problem. Each fails with a feature that they have
//! no method for.

use super::input::Problem;
use super::kind::{FIRST_MATCH, GUARDS, INFEASIBILITY, PROGRAMS, TWO_SYSTEMS};
use crate::RuleSet;

impl Problem {
    pub fn plain_rules(&self) -> Result<RuleSet, &'static str> {
        match self.features().first() {
            Some(feature) => Err(feature),
            None => Ok(self.as_equations().into()),
        }
    }

    /// For formulas, whose variables range over all ground terms of the signature.
    pub fn unsorted_rules(&self) -> Result<RuleSet, &'static str> {
        let rules = self.plain_rules()?;
        if self.query.runs.sorts.is_none() { Ok(rules) } else { Err("sorts") }
    }

    pub fn two_systems(&self) -> Result<[RuleSet; 2], &'static str> {
        match self.features()[..] {
            [TWO_SYSTEMS] => {}
            [] => return Err("a single rewrite system"),
            [feature, ..] => return Err(feature),
        }
        let system = |is_second| self.rules.iter().filter(move |input| input.is_second == is_second);
        Ok([false, true].map(|is_second| system(is_second).map(|input| input.rule.clone()).collect()))
    }

    /// A strategy, a map or a weak arrow makes no difference to an equation.
    pub fn axioms(&self) -> Result<RuleSet, &'static str> {
        match self {
            _ if self.asks_infeasibility() => Err(INFEASIBILITY),
            _ if self.is_program() => Err(PROGRAMS),
            _ if self.has_guards() => Err(GUARDS),
            _ if self.has_two_systems() => Err(TWO_SYSTEMS),
            _ if self.query.first_match => Err(FIRST_MATCH),
            _ if self.has_conditions() => Err("conditional rules"),
            _ if self.kind.has_outcomes() => Err("probabilistic rules"),
            _ => Ok(self.as_equations().into()),
        }
    }
}
