//! LPO, RPO and KBO by their definitions. The kernel has one definition for all path orders, and keeps no reasons.

use std::cmp::Ordering;
use std::mem::discriminant;

use dwindle_kernel::order::{Arguments, PathKind, PathOrder, Polynomials, Relation};
use dwindle_terms::{Number, Symbol, Term, checkpoint};
use itertools::Itertools;

use super::derivation::{Derivation, Line, Reason};

/// Larger terms are not compared by hand.
const MAX_SIZE: usize = 200;

/// The `order` must be valid, and cover the terms. `None` if they are large, or if it has what the textbook lacks:
/// a filter, a least constant, or an algebra other than weights.
pub fn derive_in_path_order(order: &PathOrder, left: &Term, right: &Term) -> Option<Derivation> {
    if !is_plain(order) || left.size().max(right.size()) > MAX_SIZE {
        return None;
    }
    let mut comparer = Comparer { order, derivation: Derivation::default() };
    comparer.compare(left, right);
    Some(comparer.derivation)
}

fn is_plain(order: &PathOrder) -> bool {
    let keeps_all = order.entries.iter().all(|(symbol, entry)| {
        !matches!(entry.arguments, Arguments::Collapse(_)) && entry.arguments.kept().len() == symbol.arity()
    });
    let levels = order.entries.values().into_group_map_by(|entry| entry.precedence);
    let levels_have_one_status =
        levels.values().all(|level| level.iter().map(|entry| discriminant(&entry.arguments)).all_equal());
    let has_no_factors = match &order.kind {
        PathKind::Recursive => true,
        PathKind::KnuthBendix(weights) => {
            let mut summands = weights.functions.branches().flat_map(|function| function.variable_part());
            summands.all(|(_, factor)| *factor == 1.into())
        }
        PathKind::Weighted(_) => false,
    };
    keeps_all && levels_have_one_status && has_no_factors && order.least_symbols().next().is_none()
}

struct Comparer<'a> {
    order: &'a PathOrder,
    derivation: Derivation,
}

impl Comparer<'_> {
    fn compare(&mut self, left: &Term, right: &Term) -> usize {
        if let Some(known) = self.derivation.index_of(left, right) {
            return known;
        }
        checkpoint();
        let line = match &self.order.kind {
            _ if left == right => Line::new(Relation::Weak, Reason::Same),
            _ if left.is_var() => Line::failing(Reason::Variable),
            PathKind::KnuthBendix(weights) => self.by_weights(weights, left, right),
            _ => self.recursively(left, right),
        };
        self.derivation.add(left, right, line)
    }

    fn relation(&self, index: usize) -> Relation {
        self.derivation.line(index).relation
    }

    fn by_weights(&mut self, weights: &Polynomials, left: &Term, right: &Term) -> Line {
        let (on_left, on_right) = (left.vars().counts(), right.vars().counts());
        if let Some(var) =
            right.vars().find(|var| on_left.get(var).is_none_or(|count| *count < on_right[var]))
        {
            return Line::failing(Reason::RightVariable(var));
        }
        let [high, low] = [left, right].map(|side| weight(weights, side));
        match high.cmp(&low) {
            Ordering::Greater => Line::new(Relation::Strict, Reason::Weights([high, low])),
            Ordering::Less => Line::failing(Reason::Weights([high, low])),
            Ordering::Equal if right.is_var() => Line::new(Relation::Strict, Reason::Tower),
            Ordering::Equal => self.by_roots(left, right),
        }
    }

    fn recursively(&mut self, left: &Term, right: &Term) -> Line {
        if let Some(var) = right.vars().find(|var| !left.vars().contains(var)) {
            return Line::failing(Reason::RightVariable(var));
        }
        let mut failed_arguments = Vec::new();
        for (index, arg) in left.args().iter().enumerate() {
            let premise = self.compare(arg, right);
            if self.relation(premise) >= Relation::Weak {
                return Line::new(Relation::Strict, Reason::Argument(index)).because([premise]);
            }
            failed_arguments.push(premise);
        }
        let line = self.by_roots(left, right);
        let line = self.above_right_arguments(line, left, right);
        if line.relation == Relation::Unrelated { Line { failed_arguments, ..line } } else { line }
    }

    /// The left side must also be above those right arguments that the `line` has not compared with its own.
    fn above_right_arguments(&mut self, mut line: Line, left: &Term, right: &Term) -> Line {
        let open = match &line.reason {
            Reason::Precedence => (0..right.args().len()).collect(),
            Reason::Lexicographic { later, .. } if line.relation == Relation::Strict => later.clone(),
            _ => Vec::new(),
        };
        for index in open {
            let premise = self.compare(left, &right.args()[index]);
            if self.relation(premise) != Relation::Strict {
                return Line::failing(Reason::RightArgument).because([premise]);
            }
            line.premises.push(premise);
        }
        line
    }

    fn by_roots(&mut self, left: &Term, right: &Term) -> Line {
        let (high, low) = left.root().zip(right.root()).expect("an earlier clause settles variables");
        let entries = &self.order.entries;
        match (self.precedence(high, low), &entries[high].arguments) {
            (Relation::Unrelated, _) => Line::failing(Reason::NoPrecedence),
            (Relation::Strict, _) => Line::new(Relation::Strict, Reason::Precedence),
            (Relation::Weak, Arguments::Multiset(_)) => self.as_multisets(left.args(), right.args()),
            (Relation::Weak, status) => {
                self.in_turn(left, status.kept(), right, entries[low].arguments.kept())
            }
        }
    }

    fn precedence(&self, high: &Symbol, low: &Symbol) -> Relation {
        let stated = self.order.restriction.stated.as_ref();
        let is_stated = stated.is_none_or(|stated| stated.at_most(high).contains(low));
        let [high, low] = [high, low].map(|symbol| self.order.entries[symbol].precedence);
        Relation::of(is_stated && high >= low, high > low)
    }

    fn in_turn(&mut self, left: &Term, left_turns: &[usize], right: &Term, right_turns: &[usize]) -> Line {
        let mut premises = Vec::new();
        for (turn, (own, other)) in left_turns.iter().zip(right_turns).enumerate() {
            let premise = self.compare(&left.args()[*own], &right.args()[*other]);
            premises.push(premise);
            if self.relation(premise) != Relation::Weak {
                let reason =
                    Reason::Lexicographic { decisive: Some(*other), later: right_turns[turn + 1..].to_vec() };
                return Line::new(self.relation(premise), reason).because(premises);
            }
        }
        let relation =
            Relation::of(left_turns.len() >= right_turns.len(), left_turns.len() > right_turns.len());
        Line::new(relation, Reason::Lexicographic { decisive: None, later: Vec::new() }).because(premises)
    }

    /// Equivalent arguments cancel. Each that is left on the right must be below one that is left on the left.
    fn as_multisets(&mut self, left: &[Term], right: &[Term]) -> Line {
        let mut uncancelled = (0..left.len()).collect_vec();
        let mut cancelling = Vec::new();
        for arg in right {
            let partner = self.first_related(left, &uncancelled, arg, Relation::Weak);
            uncancelled.retain(|index| Some(*index) != partner);
            cancelling.push(partner);
        }
        let mut sources = Vec::new();
        for (arg, partner) in right.iter().zip(cancelling) {
            let Some(source) =
                partner.or_else(|| self.first_related(left, &uncancelled, arg, Relation::Strict))
            else {
                let failures = uncancelled.iter().map(|index| self.compare(&left[*index], arg));
                return Line::failing(Reason::Multiset(Vec::new())).because(failures);
            };
            sources.push(source);
        }
        let premises =
            sources.iter().zip(right).map(|(source, arg)| self.compare(&left[*source], arg)).collect_vec();
        Line::new(Relation::of(true, !uncancelled.is_empty()), Reason::Multiset(sources)).because(premises)
    }

    /// The first of the `left` arguments with these `indices` that stands to `right` as `wanted`.
    fn first_related(
        &mut self,
        left: &[Term],
        indices: &[usize],
        right: &Term,
        wanted: Relation,
    ) -> Option<usize> {
        indices.iter().copied().find(|index| {
            let line = self.compare(&left[*index], right);
            self.relation(line) == wanted
        })
    }
}

fn weight(weights: &Polynomials, term: &Term) -> Number {
    let own_weight = |part: &Term| match part.root() {
        Some(root) => weights.functions.0[root][0].constant_part().cloned().unwrap_or_default(),
        None => weights.carrier.least(),
    };
    term.subterms().fold(Number::default(), |sum, part| &sum + &own_weight(part))
}
