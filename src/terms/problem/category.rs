//! The categories of the Termination Competition, and some of the Confluence Competition.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::{Objective, Problem, StartTerms, Strategy};

/// A category of the Termination Competition, parsed from its registered name or that of its folder in TPDB. There are
/// also `Confluence`, `Conditional_Confluence` and `Infeasibility`.
///
/// ARI files state neither a strategy nor a question; the category supplies both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Category {
    name: &'static str,
    strategy: Strategy,
    objective: Objective,
    /// Whether only rewrite steps count, and not the attempts to fulfil conditions.
    steps_only: bool,
    start: Option<StartTerms>,
    content: Content,
}

/// What the files of a category hold.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Content {
    Terms,
    Programs,
    Guards,
}

/// The one category whose registered name is not that of its folder.
const OPERATIONAL: &str = "TRS_Conditional_Operational_Termination";
const OPERATIONAL_FOLDER: &str = "TRS_Conditional";

const CATEGORIES: [Category; 23] = {
    use {Objective::*, Strategy::*};
    [
        category("TRS_Standard", Full, Termination),
        category("TRS_Innermost", Innermost, Termination),
        category("TRS_Outermost", Outermost, Termination),
        category("TRS_Relative", Full, Termination),
        category("TRS_Equational", Full, Termination),
        category("TRS_Contextsensitive", Full, Termination),
        category(OPERATIONAL_FOLDER, Full, Termination),
        Category { steps_only: true, ..category("TRS_Conditional_Termination", Full, Termination) },
        category("SRS_Standard", Full, Termination),
        category("SRS_Relative", Full, Termination),
        category("SRS_Cycle", Full, CycleTermination),
        complexity("Runtime_Complexity_Full_Rewriting", Full, StartTerms::Basic),
        complexity("Runtime_Complexity_Innermost_Rewriting", Innermost, StartTerms::Basic),
        complexity("Derivational_Complexity_Full_Rewriting", Full, StartTerms::All),
        complexity("Derivational_Complexity_Innermost_Rewriting", Innermost, StartTerms::All),
        category("PTRS_Standard", Full, Probabilistic),
        category("PTRS_Innermost", Innermost, Probabilistic),
        Category { content: Content::Programs, ..category("Integer_Transition_Systems", Full, Termination) },
        Category { content: Content::Programs, ..category("Complexity_ITS", Full, Complexity) },
        Category { content: Content::Guards, ..category("Integer_TRS_Innermost", Innermost, Termination) },
        category("Confluence", Full, Confluence),
        category("Conditional_Confluence", Full, Confluence),
        category("Infeasibility", Full, Infeasibility),
    ]
};

const fn category(name: &'static str, strategy: Strategy, objective: Objective) -> Category {
    Category { name, strategy, objective, steps_only: false, start: None, content: Content::Terms }
}

const fn complexity(name: &'static str, strategy: Strategy, start: StartTerms) -> Category {
    Category { start: Some(start), ..category(name, strategy, Objective::Complexity) }
}

impl FromStr for Category {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let wanted = if text.eq_ignore_ascii_case(OPERATIONAL) { OPERATIONAL_FOLDER } else { text };
        let found = CATEGORIES.into_iter().find(|category| category.name.eq_ignore_ascii_case(wanted));
        found.ok_or_else(|| {
            format!("the categories are {}", CATEGORIES.map(|category| category.name).join(", "))
        })
    }
}

impl Category {
    /// The name of the question that it asks, unless that is termination or a bound.
    pub fn question(self) -> Option<&'static str> {
        match self.objective {
            Objective::Confluence => Some("confluence"),
            Objective::Infeasibility => Some("infeasible"),
            _ => None,
        }
    }

    /// The category of TPDB that the innermost such folder is named after, and the path from that folder on.
    pub fn in_path(path: &Path) -> Option<(Self, &Path)> {
        path.ancestors().skip(1).find_map(|folder| {
            // A folder that is not recognised would have its files asked another question, without a word.
            let words = folder.file_name()?.to_str()?.split([' ', '-', '_']).filter(|word| !word.is_empty());
            let named = Vec::from_iter(words).join("_").parse().ok();
            // The others have everyday names, which a folder may have for any reason.
            let category = named.filter(|category: &Self| category.question().is_none())?;
            Some((category, path.strip_prefix(folder.parent()?).ok()?))
        })
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl Problem {
    /// Adopts the strategy and question of `category`. Fails if the file states other ones.
    pub fn adopt(&mut self, category: Category) -> Result<(), String> {
        if self.is_program() != (category.content == Content::Programs) {
            let (is, has) = if self.is_program() { ("an", "none") } else { ("no", "only those") };
            return Err(format!("the file is {is} integer program, and {category} has {has}"));
        }
        if self.has_guards() != (category.content == Content::Guards) {
            let (own, has) = if self.has_guards() { ("", "none") } else { ("no ", "only those") };
            return Err(format!("the file has {own}rules with guards, and {category} has {has}"));
        }
        if self.query.strategy != Strategy::Full && self.query.strategy != category.strategy {
            let stated = format!("{:?}", self.query.strategy).to_lowercase();
            return Err(format!("the file asks for the {stated} strategy, which {category} does not have"));
        }
        if self.query.objective != Objective::Termination && self.query.objective != category.objective {
            return Err(format!("the file asks another question than {category} does"));
        }
        if category.objective == Objective::Infeasibility && !self.asks_infeasibility() {
            return Err(format!("the file has no conditions to ask about, and {category} needs some"));
        }
        category.start.into_iter().try_for_each(|start| self.adopt_start(start))?;
        self.query.strategy = category.strategy;
        self.query.objective = category.objective;
        self.query.runs.steps_only = category.steps_only;
        self.query.is_operational = category.name == OPERATIONAL_FOLDER;
        if category.name.starts_with("SRS_") {
            self.names.show_words();
        }
        Ok(())
    }
}
