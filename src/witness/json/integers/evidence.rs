//! Why no integers meet some constraints.

use dwindle_kernel::integers as live;

use super::algebra::{Constraint, Integer, Polynomial};
use crate::json::stored::twins;

twins! {
    pub struct Contradiction = live::Contradiction {
        lemmas: Vec<Lemma>,
        #[serde(skip_serializing_if = "Option::is_none")]
        split: Option<Box<Split>>,
    }

    enum Lemma = live::Lemma {
        Sum(summands: Vec<(usize, Integer)>),
        Product(left: usize, right: usize),
        Square(root: Polynomial),
    }

    struct Split = live::Split { constraint: Constraint, if_true: Contradiction, if_false: Contradiction }
}
