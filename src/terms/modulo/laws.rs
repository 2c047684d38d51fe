//! The symbols that are C or AC, and one canonical term for each class of equal ones.

use std::cmp::Ordering;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::{Symbol, Term, Theories, Theory};

pub type Operands<'a> = SmallVec<[&'a Term; 8]>;

/// Binary symbols, each with the theory C or AC.
#[derive(Clone, Debug)]
pub struct Laws(Arc<[(Symbol, Theory)]>);

impl Laws {
    /// Fails with a symbol that is not binary, or only associative.
    pub fn new(theories: &Theories) -> Result<Self, &Symbol> {
        match theories.0.iter().find(|(symbol, theory)| symbol.arity() != 2 || !theory.is_commutative()) {
            Some((symbol, _)) => Err(symbol),
            None => Ok(Self(theories.0.clone().into_iter().collect())),
        }
    }

    pub fn theories(&self) -> Theories {
        Theories(self.0.iter().cloned().collect())
    }

    pub fn theory(&self, symbol: &Symbol) -> Option<Theory> {
        self.0.iter().find(|(own, _)| own == symbol).map(|(_, theory)| *theory)
    }

    /// The root of `term`, if it is a sum.
    pub fn sum_root<'a>(&self, term: &'a Term) -> Option<&'a Symbol> {
        term.root().filter(|root| self.theory(root) == Some(Theory::AC))
    }

    /// The operands of a sum, or the arguments of any other term.
    pub fn parts<'a>(&self, term: &'a Term) -> Operands<'a> {
        self.sum_root(term).map_or_else(|| term.args().iter().collect(), |root| operands(root, term))
    }

    /// The same for two terms just if the laws make them equal. In it the arguments of a C symbol are sorted, and so
    /// are the operands of a sum, which nests to the right.
    pub fn canonical(&self, term: &Term) -> Term {
        let parts: SmallVec<[Term; 8]> = self.parts(term).iter().map(|part| self.canonical(part)).collect();
        self.arranged(term, &parts)
    }

    /// The canonical term with the root of `term`, and with `parts` that are canonical already.
    pub(super) fn arranged(&self, term: &Term, parts: &[Term]) -> Term {
        let Some(root) = term.root() else { return term.clone() };
        let mut sorted: Operands = match self.theory(root) {
            None if parts == term.args() => return term.clone(),
            None => return term.with_args(parts.iter().cloned()),
            Some(Theory::AC) => parts.iter().flat_map(|part| operands(root, part)).collect(),
            Some(_) => parts.iter().collect(),
        };
        sorted.sort_by(|left, right| compare(left, right));
        sum(root, &sorted)
    }

    pub fn are_equal(&self, left: &Term, right: &Term) -> bool {
        left.size() == right.size() && self.canonical(left) == self.canonical(right)
    }
}

/// From left to right. A term with another root is its own only operand.
pub fn operands<'a>(symbol: &Symbol, term: &'a Term) -> Operands<'a> {
    let mut found = Operands::new();
    add_operands(symbol, term, &mut found);
    found
}

fn add_operands<'a>(symbol: &Symbol, term: &'a Term, found: &mut Operands<'a>) {
    if term.root() == Some(symbol) {
        term.args().iter().for_each(|arg| add_operands(symbol, arg, found));
    } else {
        found.push(term);
    }
}

/// Nests to the right. There is at least one operand.
pub(super) fn sum(symbol: &Symbol, operands: &[&Term]) -> Term {
    let from_right = operands.iter().rev().map(|operand| Term::clone(operand));
    from_right.reduce(|rest, operand| Term::app(symbol.clone(), [operand, rest])).expect("no sum is empty")
}

/// A total order, with the variables first. Any other would do as well.
fn compare(left: &Term, right: &Term) -> Ordering {
    match (left, right) {
        (Term::Var(x), Term::Var(y)) => x.cmp(y),
        (Term::Var(_), Term::App(_)) => Ordering::Less,
        (Term::App(_), Term::Var(_)) => Ordering::Greater,
        _ if left == right => Ordering::Equal,
        (Term::App(a), Term::App(b)) => {
            let by_root = (left.size(), a.args.len(), a.symbol.name());
            by_root.cmp(&(right.size(), b.args.len(), b.symbol.name())).then_with(|| {
                let mut by_args = a.args.iter().zip(&b.args).map(|(s, t)| compare(s, t));
                by_args.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
            })
        }
    }
}
