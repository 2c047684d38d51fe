//! Which of the input's rules stand behind what a proof or a MAYBE shows.

mod blame;
mod roster;

pub use blame::{RuleUse, open_groups};
pub use roster::Roster;

use dwindle_syntax::printable_name;
use dwindle_terms::{Identity, Rule};
use itertools::Itertools;

use crate::conditional::rule_of_type;
use crate::document::{Phrase, Sign, code, phrase};
use crate::page::Page;

pub const USES: &str = "It uses these rules:";

/// A line has room for so many.
const MAX_CITED: usize = 3;

impl Page {
    /// What follows the rule in this place of the input on its line: `[rules.trs:3 (add-zero)]`.
    pub fn cite(&self, place: usize) -> Phrase {
        self.cite_all(&[place])
    }

    /// The same for a rule of the input, or a dependency pair of one.
    pub fn cite_sources(&self, rule: &Rule) -> Phrase {
        self.cite_all(&self.roster.sources(rule))
    }

    /// The same for a line that stems from any of these rules.
    pub fn cite_all(&self, places: &[usize]) -> Phrase {
        let identities = places.iter().filter_map(|place| self.roster.identities().get(*place));
        let known = identities.filter(|identity| **identity != Identity::default()).unique().collect_vec();
        if known.is_empty() {
            return Phrase::default();
        }
        let more = if known.len() > MAX_CITED { ", ..." } else { "" };
        let cited = known.iter().take(MAX_CITED).join(", ");
        phrase!["    ", code(format!("[{}{more}]", printable_name(&cited)))]
    }

    /// Lists the rules without guards that a run uses, unless that tells nothing new.
    pub fn list_used(&mut self, used: &RuleUse) {
        let is_known = used.steps.is_some() || used.places.len() < self.roster.inputs().len();
        if !is_known || used.places.iter().all(|place| self.cite(*place).is_empty()) {
            return;
        }
        self.say(USES);
        for place in &used.places {
            let input = &self.roster.inputs()[*place];
            let line = if input.weak {
                self.sides(&input.rule, Sign::WeakStep)
            } else {
                rule_of_type(self.roster.condition_type(), &input.conditional())
            };
            self.item(line.and(self.cite(*place)));
        }
    }
}
