//! Comparisons that rest on each other.

use dwindle_kernel::order::Relation;
use dwindle_terms::{Map, Number, Set, Term, Var};

/// Each pair of terms is compared once, and is cited by its index.
#[derive(Default)]
pub struct Derivation(Map<(Term, Term), Line>);

pub struct Line {
    pub relation: Relation,
    pub reason: Reason,
    /// The comparisons that the reason speaks of.
    pub premises: Vec<usize>,
    /// Where the comparison fails: those of the left arguments with the right side, which fail too.
    pub failed_arguments: Vec<usize>,
}

/// The clause of the definition that settles a comparison, for it or against it.
pub enum Reason {
    Same,
    /// The left side is one.
    Variable,
    /// It occurs only on the right. For weights it occurs more often there.
    RightVariable(Var),
    /// The left argument at this index is at least the right side.
    Argument(usize),
    /// The left root is above the right one, which leaves the right arguments.
    Precedence,
    NoPrecedence,
    /// The arguments are compared in turn. The indices are those of the first right one that differs, and of the later ones.
    Lexicographic {
        decisive: Option<usize>,
        later: Vec<usize>,
    },
    /// For each right argument, the index of a left one that cancels it or is above it. Empty if the comparison fails.
    Multiset(Vec<usize>),
    /// The left side is not above one of the right arguments.
    RightArgument,
    /// They differ.
    Weights([Number; 2]),
    /// The left side is the variable on the right, below symbols of weight 0.
    Tower,
    /// The roots fit, which leaves to embed each right argument in a left one.
    Roots,
    OtherRoots,
}

impl Line {
    pub(super) fn new(relation: Relation, reason: Reason) -> Self {
        Self { relation, reason, premises: Vec::new(), failed_arguments: Vec::new() }
    }

    pub(super) fn failing(reason: Reason) -> Self {
        Self::new(Relation::Unrelated, reason)
    }

    pub(super) fn because(self, premises: impl IntoIterator<Item = usize>) -> Self {
        Self { premises: premises.into_iter().collect(), ..self }
    }
}

impl Derivation {
    /// The index of the comparison that was asked for, which is finished last.
    pub fn conclusion(&self) -> usize {
        self.0.len() - 1
    }

    pub fn line(&self, index: usize) -> &Line {
        &self.0[index]
    }

    pub fn sides(&self, index: usize) -> [&Term; 2] {
        let ((left, right), _) = self.0.get_index(index).expect("the index of a line");
        [left, right]
    }

    pub fn relation(&self) -> Relation {
        self.line(self.conclusion()).relation
    }

    /// The comparisons that the conclusion rests on, from itself downwards. That a term is itself goes without saying.
    pub fn needed(&self) -> Set<usize> {
        let mut needed = Set::default();
        let mut pending = vec![self.conclusion()];
        while let Some(index) = pending.pop() {
            if needed.insert(index) {
                let Line { premises, failed_arguments, .. } = self.line(index);
                let cited = failed_arguments.iter().chain(premises).rev();
                pending.extend(cited.filter(|cited| !matches!(self.line(**cited).reason, Reason::Same)));
            }
        }
        needed
    }

    pub(super) fn index_of(&self, left: &Term, right: &Term) -> Option<usize> {
        self.0.get_index_of(&(left.clone(), right.clone()))
    }

    pub(super) fn add(&mut self, left: &Term, right: &Term, line: Line) -> usize {
        self.0.insert_full((left.clone(), right.clone()), line).0
    }
}
