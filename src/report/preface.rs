//! How the input was read, which every proof says first.

use std::collections::BTreeSet;
use std::sync::Arc;

use dwindle_engine::notebook::Origins;
use dwindle_terms::{Names, Problem, Rule, Term, Var};

use super::document::{Block, Phrase, phrase};
use super::identity::Roster;
use super::variables::variables_of;

/// What a report needs of the problem besides its rules.
#[derive(Clone, Debug, Default)]
pub struct Preface {
    /// The name of the problem.
    pub subject: Option<String>,
    pub names: Names,
    pub roster: Arc<Roster>,
    /// Those that the rules and equations have. A witness may number them otherwise, so these are their names.
    pub variables: Vec<String>,
    pub warnings: Vec<String>,
    /// How the question was made from the file, if that is not plain.
    pub explanation: Option<String>,
    /// What the search has told of the proof.
    pub origins: Origins,
}

impl Preface {
    pub fn of(problem: &Problem) -> Self {
        let variables: BTreeSet<Var> =
            problem.terms().flat_map(|term| Vec::from_iter(variables_of(&term))).collect();
        Self {
            variables: variables.into_iter().map(|var| problem.names.of(var).into_owned()).collect(),
            subject: problem.file.name.clone(),
            names: problem.names.clone(),
            roster: Arc::new(Roster::of(problem)),
            warnings: problem.file.warnings.clone(),
            ..Self::default()
        }
    }
}

/// Says which names are variables, if the `blocks` show any term: those that are `stated`, and any that the blocks add.
/// The sentence lacks its full stop.
pub fn about_variables(blocks: &[Block], stated: BTreeSet<Var>, names: &Names) -> Option<Phrase> {
    let terms = shown_terms(blocks);
    if terms.is_empty() {
        return None;
    }
    if names.shows_words() {
        return Some("These are strings: each name is a letter, and none is a variable".into());
    }
    let variables = naming(terms.into_iter().flat_map(variables_of).chain(stated).collect(), names);
    Some(match names.application() {
        Some(symbol) => phrase!["A term is applied to the next by the symbol ", symbol, ". ", variables],
        None => variables,
    })
}

/// The same sentence as plain text, for a system that is written as a file with terms.
pub fn variables_in_words(system: &Problem) -> String {
    let rules = system.as_equations();
    let shown = rules.iter().flat_map(Rule::sides).flat_map(variables_of);
    let own = (0..).map(Var).take(system.names.declared().count());
    naming(own.chain(shown).collect(), &system.names).plain_text(&system.names.standard()) + "."
}

fn naming(variables: BTreeSet<Var>, names: &Names) -> Phrase {
    let mut variables = Vec::from_iter(variables);
    variables.sort_by_key(|var| names.of(*var));
    match &variables[..] {
        [] => "No name is a variable".into(),
        [only] => phrase!["The only variable is ", *only],
        [others @ .., last] => {
            phrase!["The variables are ", Phrase::joined(others.iter().copied(), ", "), " and ", *last]
        }
    }
}

fn shown_terms(blocks: &[Block]) -> Vec<&Term> {
    let mut terms = Vec::new();
    for block in blocks {
        match block {
            Block::Paragraph(phrase) | Block::Item(phrase) | Block::Detail(phrase) => {
                terms.extend(phrase.terms())
            }
            Block::Pair(pair) => terms.extend(pair.phrase.terms()),
            Block::Section(section) => terms.extend(shown_terms(&section.blocks)),
            Block::Warning(_) | Block::Graph(_) | Block::Flow(_) | Block::Reducts(_) => {}
        }
    }
    terms
}
