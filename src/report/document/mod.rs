//! What a report says, apart from how it is printed.

mod formula;
mod layout;
mod phrase;
mod reducts;

pub use formula::{Coefficient, Formula, Power, Summand, Typeset};
pub use layout::{Layout, Piece};
pub(crate) use phrase::phrase;
pub use phrase::{Inline, Phrase, Sign, code, marked, marked_all, related};
pub use reducts::{Reduct, Reducts, Standing};

use dwindle_terms::Names;

/// A proof, a trace, or the reason why there is none.
pub struct Document {
    /// The answer. Text leaves it out, since it follows a line that gives the answer.
    pub(super) heading: String,
    /// The name of the problem. Only HTML gives it, since a page is passed on without its command.
    pub(super) subject: Option<String>,
    /// For the terms in the blocks.
    pub(super) names: Names,
    pub(super) blocks: Vec<Block>,
}

pub enum Block {
    Paragraph(Phrase),
    /// A paragraph on how the input may have been misread.
    Warning(Phrase),
    /// A line that is set off, such as a rule in a list.
    Item(Phrase),
    /// A line that belongs to the item before it.
    Detail(Phrase),
    /// An item that HTML spells out only once, and then cites by its number.
    Pair(Pair),
    Section(Section),
    /// Only HTML draws it, so a proof must be whole without it.
    Graph(Graph),
    /// Likewise.
    Flow(Flow),
    /// Likewise.
    Reducts(Reducts),
}

pub struct Section {
    pub title: String,
    pub kind: SectionKind,
    pub blocks: Vec<Block>,
    /// Only HTML tells of it, which has numbers for the pairs.
    pub removal: Option<Removal>,
}

/// The pairs that a step does not pass on.
pub struct Removal {
    /// It counts the removals of a document.
    pub number: usize,
    pub pairs: Vec<Pair>,
    pub fate: Fate,
}

#[derive(Clone, Copy)]
pub enum Fate {
    Removed,
    Replaced,
    OnNoCycle,
}

#[derive(Clone, Copy, PartialEq)]
pub enum SectionKind {
    /// Its sentences say what it is, so the title serves only for folding.
    Step,
    /// One of several goals. The title numbers it.
    Case,
}

/// A dependency pair.
pub struct Pair {
    pub number: usize,
    /// Whether this is its first mention.
    pub is_new: bool,
    pub is_weak: bool,
    pub phrase: Phrase,
}

/// Edges refer to nodes by their indices.
pub struct Graph {
    pub nodes: Vec<Pair>,
    pub edges: Vec<(usize, usize)>,
    /// The first group holds the first nodes, and so on.
    pub groups: Vec<Group>,
}

pub struct Group {
    pub size: usize,
    pub is_cyclic: bool,
}

/// The graph of an integer program.
pub struct Flow {
    pub locations: Vec<String>,
    pub links: Vec<Link>,
}

/// The transitions between two locations, which are given by their indices.
pub struct Link {
    pub source: usize,
    pub target: usize,
    pub label: String,
    pub details: Vec<Phrase>,
}
