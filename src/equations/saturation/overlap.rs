//! Critical pairs of flat terms.

use super::flat::{
    Cell, Flat, MAX_SIZE, MAX_VARIABLES, Sides, args, offset_in, path_to, subterm, write_application,
    write_replaced,
};
use super::order::Assumptions;
use super::rewriter::Rewriter;
use crate::calculus::{Divergence, Guard};

/// The rule `inner` at an offset in the left side of `outer`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Overlap {
    pub outer: u32,
    pub inner: u32,
    pub offset: u16,
}

/// A term, with the number of the rule whose variables it has.
type Scoped<'a> = (&'a Flat, usize);

struct Unifier<'a> {
    values: [[Option<Scoped<'a>>; MAX_VARIABLES]; 2],
    /// Of the free variables, in what has been written.
    names: [[Option<u8>; MAX_VARIABLES]; 2],
    named: usize,
    is_too_large: bool,
}

fn clash(left: &Flat, right: &Flat) -> bool {
    let (mut i, mut j) = (0, 0);
    while i < left.len() {
        if left[i].variable().is_some() || right[j].variable().is_some() {
            (i, j) = (i + usize::from(left[i].size), j + usize::from(right[j].size));
        } else if left[i].head == right[j].head {
            (i, j) = (i + 1, j + 1);
        } else {
            return true;
        }
    }
    false
}

impl<'a> Unifier<'a> {
    fn resolved(&self, mut term: Scoped<'a>) -> Scoped<'a> {
        while let Some(value) = term.0[0].variable().and_then(|var| self.values[term.1][var]) {
            term = value;
        }
        term
    }

    fn occurs(&self, wanted: (usize, usize), (term, scope): Scoped<'a>) -> bool {
        let has = |var: usize| {
            (var, scope) == wanted || self.values[scope][var].is_some_and(|value| self.occurs(wanted, value))
        };
        term.iter().filter_map(|cell| cell.variable()).any(has)
    }

    fn unify(&mut self, left: Scoped<'a>, right: Scoped<'a>) -> bool {
        let (left, right) = (self.resolved(left), self.resolved(right));
        let (var, scope, value) = match (left.0[0].variable(), right.0[0].variable()) {
            (Some(x), Some(y)) if (x, left.1) == (y, right.1) => return true,
            (Some(var), _) => (var, left.1, right),
            (_, Some(var)) => (var, right.1, left),
            _ => {
                let mut pairs = args(left.0).zip(args(right.0));
                return left.0[0].head == right.0[0].head
                    && pairs.all(|(s, t)| self.unify((s, left.1), (t, right.1)));
            }
        };
        let is_free = !self.occurs((var, scope), value);
        self.values[scope][var] = Some(value).filter(|_| is_free);
        is_free
    }

    fn write(&mut self, out: &mut Vec<Cell>, term: Scoped<'a>) {
        let (term, scope) = self.resolved(term);
        self.is_too_large |= out.len() > MAX_SIZE || self.named == MAX_VARIABLES;
        match term[0].variable() {
            _ if self.is_too_large => {}
            Some(var) => {
                let name = usize::from(*self.names[scope][var].get_or_insert(self.named as u8));
                self.named = self.named.max(name + 1);
                out.push(Cell::of_variable(name));
            }
            None => write_application(out, term[0].head, |out| {
                args(term).for_each(|arg| self.write(out, (arg, scope)))
            }),
        }
    }
}

/// The terms of the latest overlap.
#[derive(Default)]
pub struct Peak {
    top: Vec<Cell>,
    offset: usize,
    contractum: Vec<Cell>,
    /// By the inner rule, and by the outer one.
    pub reducts: Sides,
}

impl Peak {
    /// Whether the rules overlap there, in steps of which some instances decrease.
    pub fn build(&mut self, rewriter: &Rewriter, overlap: Overlap) -> bool {
        let [outer, inner] = [overlap.outer, overlap.inner].map(|number| &rewriter.rules[number as usize]);
        let part = subterm(&outer.lhs, overlap.offset.into());
        if clash(part, &inner.lhs) {
            return false;
        }
        let mut unifier = Unifier {
            values: [[None; MAX_VARIABLES]; 2],
            names: [[None; MAX_VARIABLES]; 2],
            named: 0,
            is_too_large: false,
        };
        if !unifier.unify((part, 0), (&inner.lhs, 1)) {
            return false;
        }
        let [inner_reduct, outer_reduct] = &mut self.reducts;
        for (out, term) in [
            (&mut self.top, (&outer.lhs[..], 0)),
            (&mut *outer_reduct, (&outer.rhs, 0)),
            (&mut self.contractum, (&inner.rhs, 1)),
        ] {
            out.clear();
            unifier.write(out, term);
        }
        if unifier.is_too_large {
            return false;
        }
        self.offset = offset_in(&self.top, &outer.lhs, overlap.offset.into());
        inner_reduct.clear();
        write_replaced(inner_reduct, &self.top, self.offset, &self.contractum);
        let may_decrease = |guard, from: &Flat, to: &Flat| {
            guard == Guard::Nothing || (from != to && !rewriter.order.is_greater(to, from, Assumptions::NONE))
        };
        self.reducts[0] != self.reducts[1]
            && may_decrease(outer.guard, &self.top, &self.reducts[1])
            && may_decrease(inner.guard, self.redex(), &self.contractum)
    }

    pub fn redex(&self) -> &Flat {
        subterm(&self.top, self.offset)
    }

    /// Right after `build`.
    pub fn divergence(&self, overlap: Overlap) -> Divergence<Sides> {
        let (outer, inner) = (overlap.outer as usize, overlap.inner as usize);
        let position = path_to(&self.top, self.offset);
        Divergence {
            outer,
            inner,
            position,
            peak: self.top.clone(),
            redex: None,
            reducts: self.reducts.clone(),
        }
    }
}
