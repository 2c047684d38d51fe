//! How the input was read, which every proof says first.

use std::collections::BTreeSet;

use super::document::{Block, Inline, Phrase, phrase};
use super::variables::variables_of;
use crate::problem::Problem;
use crate::search::termination::Origins;
use crate::term::{Names, Var};

/// What a report needs of the problem besides its rules.
#[derive(Clone, Debug, Default)]
pub struct Preface {
    /// The name of the problem.
    pub subject: Option<String>,
    pub names: Names,
    pub warnings: Vec<String>,
    /// What the search has told of the proof.
    pub origins: Origins,
}

impl Preface {
    pub fn of(problem: &Problem) -> Self {
        Self {
            subject: problem.name.clone(),
            names: problem.names.clone(),
            warnings: problem.warnings.clone(),
            origins: Origins::default(),
        }
    }
}

/// Says which names in the `blocks` are variables, if they show any term.
pub fn about_variables(blocks: &[Block], names: &Names) -> Option<Phrase> {
    let mut census = Census::default();
    census.blocks(blocks);
    if !census.has_terms {
        return None;
    }
    if names.shows_words() {
        return Some("These are strings: each name is a letter, and none is a variable.".into());
    }
    let mut variables = Vec::from_iter(census.variables);
    variables.sort_by_key(|var| names.of(*var));
    Some(match &variables[..] {
        [] => "No name is a variable.".into(),
        [only] => phrase!["The only variable is ", *only, "."],
        [others @ .., last] => {
            phrase!["The variables are ", Phrase::joined(others.iter().copied(), ", "), " and ", *last, "."]
        }
    })
}

#[derive(Default)]
struct Census {
    has_terms: bool,
    variables: BTreeSet<Var>,
}

impl Census {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Paragraph(phrase) | Block::Item(phrase) | Block::Detail(phrase) => self.phrase(phrase),
                Block::Pair(pair) => self.phrase(&pair.phrase),
                Block::Section(section) => self.blocks(&section.blocks),
                Block::Warning(_) | Block::Graph(_) => {}
            }
        }
    }

    fn phrase(&mut self, phrase: &Phrase) {
        for inline in &phrase.0 {
            if let Inline::Term { term, .. } = inline {
                self.has_terms = true;
                self.variables.extend(variables_of(term));
            }
        }
    }
}
