//! The rules of a problem by their places, and the problem that has only some of them.

use std::collections::BTreeSet;

use super::{Identity, Kind, Problem};
use crate::guards::ConstrainedSystem;

impl Problem {
    /// Of the rules between terms, with or without guards.
    pub fn rule_count(&self) -> usize {
        self.written_guards().map_or(self.rules.len(), |system| system.rules().len())
    }

    /// One for each of those rules.
    pub fn identities(&self) -> Vec<Identity> {
        let mut identities = self.file.identities.clone();
        identities.resize_with(self.rule_count(), Identity::default);
        identities
    }

    /// The same problem with only the rules in these places, which must exist. A reading of its doubts would bring the
    /// others back, so it must have none.
    pub fn keeping(&self, places: &BTreeSet<usize>) -> Self {
        debug_assert!(self.file.doubts.is_empty());
        let mut kept = Self { rules: Vec::new(), ..self.clone() };
        let identities = self.identities();
        kept.file.identities = places.iter().map(|place| identities[*place].clone()).collect();
        if let Some(system) = self.written_guards() {
            let rules = places.iter().map(|place| system.rules()[*place].clone()).collect();
            let part = ConstrainedSystem::new(rules, system.builtins().clone(), &self.names);
            kept.kind = Kind::Guards(part.expect("each rule is one of a system"));
        } else {
            kept.kind.remove_what_rules_add();
            places.iter().for_each(|place| kept.add_rule(self.rules[*place].clone()));
        }
        kept
    }
}
