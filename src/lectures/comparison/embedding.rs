//! Homeomorphic embedding, the order of Kruskal's theorem.

use dwindle_kernel::order::Relation;
use dwindle_terms::{Symbol, Term, checkpoint};
use itertools::Itertools;

use super::derivation::{Derivation, Line, Reason};

#[derive(Clone, Copy, PartialEq)]
pub enum Embedding {
    /// A symbol goes to the same symbol, and arguments keep their places.
    OfTerms,
    /// A label, which is a natural, goes to one that is no smaller, and arguments have no order.
    OfTrees,
}

impl Embedding {
    /// In its lines, `Weak` says that the right side is embedded in the left.
    pub fn derive(self, left: &Term, right: &Term) -> Derivation {
        let mut embedder = Embedder { embedding: self, derivation: Derivation::default() };
        embedder.embed(left, right);
        embedder.derivation
    }

    fn admits(self, high: &Symbol, low: &Symbol) -> bool {
        let label = |symbol: &Symbol| symbol.to_string().parse::<u64>().ok();
        if self == Self::OfTrees { label(high) >= label(low) } else { high == low }
    }
}

struct Embedder {
    embedding: Embedding,
    derivation: Derivation,
}

impl Embedder {
    fn embed(&mut self, left: &Term, right: &Term) -> usize {
        if let Some(known) = self.derivation.index_of(left, right) {
            return known;
        }
        checkpoint();
        let line = match left.root() {
            _ if left == right => Line::new(Relation::Weak, Reason::Same),
            None => Line::failing(Reason::Variable),
            Some(root) => self.at_or_below(root, left, right),
        };
        self.derivation.add(left, right, line)
    }

    fn holds(&self, index: usize) -> bool {
        self.derivation.line(index).relation == Relation::Weak
    }

    fn at_or_below(&mut self, root: &Symbol, left: &Term, right: &Term) -> Line {
        let at_root = match right.root().filter(|other| self.embedding.admits(root, other)) {
            Some(_) if self.embedding == Embedding::OfTrees => self.in_any_order(left.args(), right.args()),
            Some(_) => self.in_place(left.args(), right.args()),
            None => Line::failing(Reason::OtherRoots),
        };
        if at_root.relation == Relation::Weak {
            return at_root;
        }
        let mut failed_arguments = Vec::new();
        for (index, arg) in left.args().iter().enumerate() {
            let premise = self.embed(arg, right);
            if self.holds(premise) {
                return Line::new(Relation::Weak, Reason::Argument(index)).because([premise]);
            }
            failed_arguments.push(premise);
        }
        Line { failed_arguments, ..at_root }
    }

    fn in_place(&mut self, left: &[Term], right: &[Term]) -> Line {
        let premises = left.iter().zip(right).map(|(host, guest)| self.embed(host, guest)).collect_vec();
        match premises.iter().find(|premise| !self.holds(**premise)) {
            Some(failure) => Line::failing(Reason::Roots).because([*failure]),
            None => Line::new(Relation::Weak, Reason::Roots).because(premises),
        }
    }

    /// Each right argument needs a left one of its own.
    fn in_any_order(&mut self, left: &[Term], right: &[Term]) -> Line {
        let mut guests = vec![None; left.len()];
        for guest in 0..right.len() {
            if !self.lodge(guest, [left, right], &mut guests, &mut vec![false; left.len()]) {
                return Line::failing(Reason::Roots);
            }
        }
        let lodged =
            left.iter().zip(guests).filter_map(|(host, guest)| Some(self.embed(host, &right[guest?])));
        Line::new(Relation::Weak, Reason::Roots).because(lodged)
    }

    /// Finds a host for the `guest`, and another for the guest that it had. `guests` has that of each host.
    fn lodge(
        &mut self,
        guest: usize,
        sides: [&[Term]; 2],
        guests: &mut [Option<usize>],
        asked: &mut [bool],
    ) -> bool {
        let [left, right] = sides;
        for (host, term) in left.iter().enumerate() {
            let line = self.embed(term, &right[guest]);
            if !self.holds(line) || std::mem::replace(&mut asked[host], true) {
                continue;
            }
            let former = guests[host];
            if former.is_none_or(|former| self.lodge(former, sides, guests, asked)) {
                guests[host] = Some(guest);
                return true;
            }
        }
        false
    }
}
