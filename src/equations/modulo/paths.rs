//! The recursive path order on terms whose sums are flattened.
//!
//! It respects the laws, but is not always closed under contexts. So it only guides a run, and proves nothing.

use dwindle_kernel::order::{Arguments, PathKind, PathOrder};
use dwindle_terms::modulo::Laws;
use dwindle_terms::{Map, Set, Symbol, Term, checkpoint};
use fastrand::Rng;
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Status {
    FromLeft,
    FromRight,
    Multiset,
}

/// The symbols from the least to the greatest. A symbol with laws has the status of a multiset, whatever this says.
#[derive(Clone, Debug)]
pub struct Paths(Map<Symbol, Status>);

impl Paths {
    /// Constants are least, and unary symbols greatest, as for groups.
    pub fn by_arity(signature: &Set<Symbol>) -> Self {
        let ranked = signature.iter().sorted_by_key(|symbol| (symbol.arity() == 1, symbol.arity()));
        Self(ranked.map(|symbol| (symbol.clone(), Status::FromLeft)).collect())
    }

    /// `None` unless it is an RPO in which all arguments are multisets.
    pub fn like(order: &PathOrder) -> Option<Self> {
        let is_rpo = matches!(order.kind, PathKind::Recursive)
            && order.entries.iter().all(|(symbol, entry)| {
                symbol.arity() < 2 || matches!(entry.arguments, Arguments::Multiset(_))
            });
        let ranked = order.entries.iter().sorted_by_key(|(_, entry)| entry.precedence);
        is_rpo.then(|| Self(ranked.map(|(symbol, _)| (symbol.clone(), Status::Multiset)).collect()))
    }

    /// Gives one symbol another place, and perhaps another status.
    pub fn mutate(&mut self, random: &mut Rng) {
        if self.0.is_empty() {
            return;
        }
        let [from, to] = [(); 2].map(|()| random.usize(..self.0.len()));
        if random.bool() {
            self.0[from] = [Status::FromLeft, Status::FromRight, Status::Multiset][random.usize(..3)];
        }
        self.0.move_index(from, to);
    }

    /// For canonical terms.
    pub fn is_greater(&self, laws: &Laws, left: &Term, right: &Term) -> bool {
        let (Some(own_root), Some(other_root)) = (left.root(), right.root()) else {
            return left.properly_contains(right);
        };
        checkpoint();
        let (mut own, mut others) = (laws.parts(left), laws.parts(right));
        let is_above_all = |parts: &[&Term]| parts.iter().all(|part| self.is_greater(laws, left, part));
        let reaches_right =
            |parts: &[&Term]| parts.iter().any(|part| *part == right || self.is_greater(laws, part, right));
        if own_root != other_root {
            let is_higher = self.0.get_index_of(own_root) > self.0.get_index_of(other_root);
            return if is_higher { is_above_all(&others) } else { reaches_right(&own) };
        }
        match self.0.get(own_root).filter(|_| laws.theory(own_root).is_none()) {
            None | Some(Status::Multiset) => return self.is_greater_multiset(laws, &own, &others),
            Some(Status::FromLeft) => {}
            Some(Status::FromRight) => {
                own.reverse();
                others.reverse();
            }
        }
        let Some(first) = own.iter().zip(&others).position(|(s, t)| s != t) else { return false };
        if self.is_greater(laws, own[first], others[first]) {
            is_above_all(&others[first + 1..])
        } else {
            reaches_right(&own[first + 1..])
        }
    }

    fn is_greater_multiset(&self, laws: &Laws, own: &[&Term], others: &[&Term]) -> bool {
        let (mut own, mut unmatched) = (own.to_vec(), Vec::new());
        for other in others {
            match own.iter().position(|term| term == other) {
                Some(index) => _ = own.swap_remove(index),
                None => unmatched.push(other),
            }
        }
        !own.is_empty() && unmatched.iter().all(|low| own.iter().any(|high| self.is_greater(laws, high, low)))
    }
}
