//! The inferences of completion, for those who want to see them.

use dwindle_terms::{Position, Rule};

#[derive(Clone, Debug)]
pub enum Inference {
    Orient(Rule),
    /// An equation without an orientation rewrites those of its instances that have one.
    Keep(Rule),
    /// A rule whose left side has become reducible is an equation again.
    Collapse(Rule),
    Compose {
        old: Rule,
        new: Rule,
    },
    /// A critical pair in normal form, of `inner` at a position of `outer`.
    Deduce {
        new: Rule,
        outer: Rule,
        inner: Rule,
        position: Position,
    },
    Simplify {
        old: Rule,
        new: Rule,
    },
    Delete(Rule),
}
