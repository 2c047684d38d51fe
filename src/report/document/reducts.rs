//! The picture of a reduction graph.

use dwindle_terms::Term;

/// Edges refer to nodes by their indices.
pub struct Reducts {
    pub nodes: Vec<Reduct>,
    pub edges: Vec<(usize, usize)>,
}

pub struct Reduct {
    pub term: Term,
    pub standing: Standing,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    /// It has steps, and no known way back to it.
    Passing,
    Normal,
    Cyclic,
    /// Its steps are left out.
    Open,
}

impl Standing {
    pub fn in_words(self) -> Option<&'static str> {
        match self {
            Self::Passing => None,
            Self::Normal => Some("normal form"),
            Self::Cyclic => Some("on a cycle"),
            Self::Open => Some("steps left out"),
        }
    }
}
