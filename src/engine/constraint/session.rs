//! Z3 as an incremental solver for constraints on integers.
//!
//! A session stays on the thread of a resumable attempt, which has Z3's context. So a late check holds up no worker.

use std::str::FromStr;

use dwindle_terms::integers::{BigInt, Constraint, Polynomial};
use z3::ast::{Bool, Int};
use z3::{Model, SatResult, Solver, StatisticsValue};

use super::effort::Work;
use super::runner::{Z3_START, configure, with_interrupts};
use super::verdict::Verdict;
use crate::{in_solver, spend};

/// About how many of the units that Z3 counts make one of ours.
const RESOURCES_PER_WORK: Work = 2;
/// A check costs this beside what Z3 counts.
const CHECK: Work = 200;
/// Z3 knows only what all its contexts hold together, so the share of one is estimated.
const CONTEXT_BYTES: usize = 18 << 20;
const BYTES_PER_TERM: usize = 1200;

/// A truth value that the solver chooses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flag(u32);

#[derive(Clone, Debug)]
pub enum Statement {
    Holds(Constraint),
    IsZero(Polynomial),
    Set(Flag),
    Unset(Flag),
    All(Vec<Statement>),
    Any(Vec<Statement>),
}

pub struct Session {
    solver: Solver,
    flags: Vec<Bool>,
    /// The number of terms in all statements.
    size: usize,
    /// Z3's count after the latest check.
    resources: Work,
}

/// The flags in a solution.
pub struct Choice<'a> {
    model: Model,
    flags: &'a [Bool],
}

impl Session {
    pub fn start() -> Self {
        spend(Z3_START);
        Self { solver: Solver::new(), flags: Vec::new(), size: 0, resources: 0 }
    }

    pub fn flag(&mut self) -> Flag {
        self.flags.push(Bool::fresh_const("flag"));
        Flag(self.flags.len() as u32 - 1)
    }

    pub fn assert(&mut self, statement: &Statement) {
        let size = self.size;
        let formula = self.formula(statement);
        self.solver.assert(formula);
        spend(3 * (self.size - size) as Work);
    }

    /// Looks for a solution with the `assumed` flag set. It spends at most about `work`.
    pub fn check(&mut self, assumed: Flag, work: Work) -> Verdict<Choice<'_>> {
        configure(&self.solver, (work * RESOURCES_PER_WORK).clamp(1, u32::MAX.into()) as u32);
        let assumptions = [self.flags[assumed.0 as usize].clone()];
        let check = || self.solver.check_assumptions(&assumptions);
        let result =
            in_solver(|stop| (!stop.is_raised()).then(|| with_interrupts(&self.solver, stop, check)));
        let used = self.newly_counted().map_or(work, |resources| resources / RESOURCES_PER_WORK);
        spend(CHECK + used);
        match result {
            Some(SatResult::Sat) => match self.solver.get_model() {
                Some(model) => Verdict::Satisfied(Choice { model, flags: &self.flags }),
                None => Verdict::Failed,
            },
            Some(SatResult::Unsat) => Verdict::Unsatisfiable,
            Some(SatResult::Unknown) | None => Verdict::Paused,
        }
    }

    /// Roughly the bytes that it holds.
    pub fn footprint(&self) -> usize {
        CONTEXT_BYTES + BYTES_PER_TERM * self.size
    }

    fn newly_counted(&mut self) -> Option<Work> {
        let count = match self.solver.get_statistics().value("rlimit count")? {
            StatisticsValue::UInt(count) => count.into(),
            StatisticsValue::Double(count) => count as Work,
        };
        count.checked_sub(std::mem::replace(&mut self.resources, count))
    }

    fn formula(&mut self, statement: &Statement) -> Bool {
        self.size += 1;
        let mut all = |parts: &[Statement]| Vec::from_iter(parts.iter().map(|part| self.formula(part)));
        match statement {
            Statement::All(parts) if parts.is_empty() => Bool::from_bool(true),
            Statement::Any(parts) if parts.is_empty() => Bool::from_bool(false),
            Statement::All(parts) => Bool::and(&all(parts)),
            Statement::Any(parts) => Bool::or(&all(parts)),
            Statement::Holds(constraint) => self.sum(constraint.polynomial()).ge(Int::from_i64(0)),
            Statement::IsZero(polynomial) => self.sum(polynomial).eq(Int::from_i64(0)),
            Statement::Set(flag) => self.flags[flag.0 as usize].clone(),
            Statement::Unset(flag) => self.flags[flag.0 as usize].not(),
        }
    }

    fn sum(&mut self, polynomial: &Polynomial) -> Int {
        self.size += polynomial.terms().len();
        let mut summands = vec![numeral(&polynomial.offset())];
        for (monomial, factor) in polynomial.variable_part() {
            let variables = monomial.vars().iter().map(|var| Int::new_const(var.0));
            summands.push(Int::mul(&Vec::from_iter([numeral(factor)].into_iter().chain(variables))));
        }
        Int::add(&summands)
    }
}

impl Choice<'_> {
    pub fn is_set(&self, flag: Flag) -> bool {
        self.model.eval(&self.flags[flag.0 as usize], true).and_then(|value| value.as_bool()) == Some(true)
    }
}

fn numeral(value: &BigInt) -> Int {
    Int::from_str(&value.to_string()).expect("Z3 reads integers")
}
