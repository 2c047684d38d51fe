//! Ordered rewriting. A normal form is built in place, from the leaves up.

use std::sync::Arc;

use dwindle_terms::Position;

use super::flat::{
    Bindings, Cell, Flat, MAX_SIZE, Sides, args, matching, subterm, write_application, write_instance,
};
use super::index::Index;
use super::order::{Assumptions, FlatOrder};
use crate::calculus::Guard;
use crate::derivation::{Fact, Reduction, Step};

/// For one normal form. A term that needs more is left as it is by then.
const MAX_STEPS: usize = 10_000;
const MAX_CELLS: usize = 10 * MAX_SIZE;

/// One direction of an equation. Its right side has no other variables than its left.
pub struct Directed {
    pub lhs: Vec<Cell>,
    pub rhs: Vec<Cell>,
    pub fact: Arc<Fact<Sides>>,
    pub guard: Guard,
    /// How many critical pairs lie between it and the given equations.
    pub depth: u32,
    pub is_alive: bool,
}

pub struct Rewriter {
    pub order: FlatOrder,
    pub rules: Vec<Directed>,
    index: Index,
}

/// The room for rewriting, which is used again and again.
#[derive(Default)]
pub struct Workspace {
    out: Vec<Cell>,
    contractum: Vec<Cell>,
    path: Position,
    pub visits: u64,
}

struct Run<'a> {
    rewriter: &'a Rewriter,
    space: &'a mut Workspace,
    descending: &'a [usize],
    steps: Option<&'a mut Vec<Step<Sides>>>,
    steps_left: usize,
    /// The cells that the terms which are being built may still need.
    promised: usize,
}

impl Rewriter {
    pub fn new(order: FlatOrder) -> Self {
        Self { order, rules: Vec::new(), index: Index::new() }
    }

    pub fn footprint(&self) -> usize {
        self.index.footprint() + 300 * self.rules.len()
    }

    pub fn add(&mut self, rule: Directed) -> usize {
        self.index.insert(&rule.lhs, self.rules.len());
        self.rules.push(rule);
        self.rules.len() - 1
    }

    pub fn remove(&mut self, number: usize) {
        self.rules[number].is_alive = false;
        self.index.remove(&self.rules[number].lhs, number);
    }

    fn allows(
        &self,
        rule: &Directed,
        redex: &Flat,
        bindings: &Bindings,
        descending: &[usize],
        room: &mut Vec<Cell>,
    ) -> bool {
        if rule.guard == Guard::Nothing {
            return true;
        } else if instance_size(&rule.rhs, redex, bindings) > MAX_CELLS {
            return false;
        }
        room.clear();
        write_instance(room, &rule.rhs, redex, bindings);
        match rule.guard {
            Guard::Decreases => {
                self.order.is_greater(redex, room, Assumptions { descending, are_above_least: false })
            }
            _ => redex != room,
        }
    }

    /// Whether this rule rewrites the term somewhere.
    pub fn reduces(&self, number: usize, term: &Flat, space: &mut Workspace) -> bool {
        let rule = &self.rules[number];
        (0..term.len()).filter(|offset| term[*offset].variable().is_none()).any(|offset| {
            let part = subterm(term, offset);
            matching(&rule.lhs, part)
                .is_some_and(|values| self.allows(rule, part, &values, &[], &mut space.contractum))
        })
    }

    /// Whether an oriented rule rewrites the term below its root.
    pub fn reduces_below(&self, term: &Flat, space: &mut Workspace) -> bool {
        let is_oriented = |number: usize, _: &Bindings| self.rules[number].guard == Guard::Nothing;
        let mut offsets = (1..term.len()).filter(|offset| term[*offset].variable().is_none());
        offsets.any(|offset| self.index.find(subterm(term, offset), &mut space.visits, is_oriented).is_some())
    }

    /// The values of some variables may be taken to be `descending`.
    pub fn normalise(&self, term: &mut Vec<Cell>, descending: &[usize], space: &mut Workspace) {
        self.run(term, descending, None, space);
    }

    /// Goes on to normal forms.
    pub fn extend(&self, reductions: &mut [Reduction<Sides>], space: &mut Workspace) {
        for Reduction { steps, end, .. } in reductions {
            self.run(end, &[], Some(steps), space);
        }
    }

    fn run(
        &self,
        term: &mut Vec<Cell>,
        descending: &[usize],
        steps: Option<&mut Vec<Step<Sides>>>,
        space: &mut Workspace,
    ) {
        space.out.clear();
        Run { rewriter: self, space, descending, steps, steps_left: MAX_STEPS, promised: term.len() }
            .write_normal(term);
        std::mem::swap(term, &mut space.out);
    }
}

fn instance_size(pattern: &Flat, source: &Flat, bindings: &Bindings) -> usize {
    pattern
        .iter()
        .map(|cell| cell.variable().map_or(1, |var| usize::from(source[usize::from(bindings[var])].size)))
        .sum()
}

impl AsMut<Vec<Cell>> for Run<'_> {
    fn as_mut(&mut self) -> &mut Vec<Cell> {
        &mut self.space.out
    }
}

impl Run<'_> {
    fn write_with_args(&mut self, term: &Flat, mut write_arg: impl FnMut(&mut Self, &Flat)) {
        write_application(self, term[0].head, |run| {
            for (index, arg) in args(term).enumerate() {
                run.space.path.push(index);
                write_arg(run, arg);
                run.space.path.pop();
            }
        });
    }

    fn write_normal(&mut self, term: &Flat) {
        let start = self.space.out.len();
        self.write_with_args(term, Self::write_normal);
        self.reduce(start);
    }

    /// Its arguments are normal. The `bindings` count from `base` in the output.
    fn write_contractum(&mut self, pattern: &Flat, base: usize, bindings: &Bindings) {
        if let Some(var) = pattern[0].variable() {
            let start = base + usize::from(bindings[var]);
            let end = start + usize::from(self.space.out[start].size);
            return self.space.out.extend_from_within(start..end);
        }
        self.write_with_args(pattern, |run, arg| {
            let start = run.space.out.len();
            run.write_contractum(arg, base, bindings);
            if arg[0].variable().is_none() {
                run.reduce(start);
            }
        });
    }

    /// Rewrites the last term of the output, whose arguments are normal.
    fn reduce(&mut self, start: usize) {
        let rewriter = self.rewriter;
        loop {
            let Workspace { out, contractum, path, visits } = &mut *self.space;
            let redex = &out[start..];
            if self.steps_left == 0 || redex[0].variable().is_some() {
                return;
            }
            let allows = |number: usize, values: &Bindings| {
                rewriter.allows(&rewriter.rules[number], redex, values, self.descending, contractum)
            };
            let Some((number, bindings)) = rewriter.index.find(redex, visits, allows) else { return };
            let Directed { rhs, fact, .. } = &rewriter.rules[number];
            let (size, end) = (instance_size(rhs, redex, &bindings), out.len());
            if end + self.promised + size > MAX_CELLS {
                return;
            }
            if let Some(steps) = &mut self.steps {
                steps.push((path.clone(), fact.clone()));
            }
            self.steps_left -= 1;
            self.promised += size;
            self.write_contractum(rhs, start, &bindings);
            self.promised -= size;
            self.space.out.drain(start..end);
            if rhs[0].variable().is_some() {
                return;
            }
        }
    }
}
