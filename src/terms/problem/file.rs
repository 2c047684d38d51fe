//! What concerns only the file of a problem, and not its meaning.

use std::path::PathBuf;

use super::{ConditionType, Doubt, Identity};
use crate::{Map, Rule, Set};

#[derive(Clone, Debug, Default)]
pub struct FileNotes {
    /// What messages call it.
    pub name: Option<String>,
    /// The further files that it includes.
    pub included: Vec<PathBuf>,
    /// Whether its format is one for rewriting modulo theories, even if no symbol has one.
    pub declares_theories: bool,
    /// The type that it states for conditions, even if no rule has any.
    pub condition_type: Option<ConditionType>,
    /// Whether it calls its oriented conditions normal.
    pub says_normal: bool,
    /// Whether x, y, z, u, v and w are variables without being declared, also in terms that are typed later.
    pub has_conventional_variables: bool,
    /// The numbers and names that it gives to its equations.
    pub equation_labels: Map<Rule, String>,
    /// Where a reader has met each rule. Once the whole text is read, they become the `identities`.
    pub rule_starts: Vec<RuleStart>,
    /// Those of its rules, with or without guards, in their order.
    pub identities: Vec<Identity>,
    /// The functions, such as `max`, that are built in since none of its rules defines them.
    pub built_in_functions: Set<String>,
    /// What it says to no effect: one line each, with the place and the mend.
    pub warnings: Vec<String>,
    /// Where it has other plausible readings than this one.
    pub doubts: Vec<Doubt>,
    /// Whether other readings are not to be considered, also of terms that are typed later.
    pub is_as_written: bool,
    /// Whether the problem was made to be weighed against other readings.
    pub is_one_reading: bool,
}

#[derive(Clone, Debug, Default)]
pub struct RuleStart {
    /// In bytes.
    pub offset: usize,
    pub label: Option<String>,
}

impl FileNotes {
    pub fn take_as_written(&mut self) {
        self.doubts.clear();
        self.is_as_written = true;
    }
}
