//! Why the answer is MAYBE.

use dwindle_kernel::guards::Role;
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_kernel::{Rejection, Verified};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{ConditionalSystem, Rule};

use crate::Method;
use crate::notebook::DeadEnds;

/// What every search returns. If a conclusion can improve, it is the best so far.
pub type Decision<Q> = Result<Verified<Q>, Unanswered>;

#[derive(Clone, Debug)]
pub struct Unanswered {
    pub ending: Ending,
    /// What a technique has said when it gave up. Others may have gone on until the time ran out.
    pub reason: Option<Undecided>,
}

impl Unanswered {
    /// The goals that a search for termination has left open.
    pub fn remaining(&self) -> &[(Goal, DeadEnds)] {
        match &self.reason {
            Some(Undecided::Remaining(leftovers)) => &leftovers.goals,
            _ => &[],
        }
    }

    /// Whether that search has proved termination under the innermost strategy.
    pub fn terminates_innermost(&self) -> bool {
        let Some(Undecided::Remaining(Leftovers { innermost, .. })) = &self.reason else { return false };
        innermost.as_ref().is_some_and(|verified| verified.proof().is_some())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    /// Attempts were left when the time or the budget of work ran out.
    TimedOut,
    Cancelled,
    Exhausted,
}

/// How far the search for termination has come.
#[derive(Clone, Debug)]
pub struct Leftovers {
    pub tried: Vec<Method>,
    pub goals: Vec<(Goal, DeadEnds)>,
    /// The proof that the rules at least terminate under the innermost strategy.
    pub innermost: Option<Box<Verified<Termination>>>,
}

#[derive(Clone, Debug)]
pub enum Undecided {
    Remaining(Leftovers),
    /// What is left of an integer program.
    Loops(Vec<dwindle_kernel::integers::Goal>),
    /// What is left of the program for rules with guards.
    Calls(ConstrainedSystem, Vec<Role>),
    /// Completion has no orientation for this equation.
    Unorientable(Rule),
    /// Every orientation leads to rules that do not terminate.
    NoOrientation,
    /// Every orientation leads to rules that do not terminate, or for which all attempts at a proof have failed.
    NoTerminationProof,
    /// Termination is refuted or open, and no other criterion for confluence applies.
    NoCriterion,
    /// The same for these conditional rules.
    NoConditionalCriterion(ConditionalSystem),
    /// Narrowing goes on beyond its limit without a solution.
    NoSolutionFound,
    /// What the search has found is too large for the checker.
    TooLarge(Box<Rejection>),
    /// No method shows that such rules with guards terminate.
    Refused(Box<Rejection>),
    /// The system has refused a thread, with this message.
    NoWorker(String),
}
