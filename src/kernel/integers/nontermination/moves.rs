//! Parts of a run, followed for many states at once.
//!
//! A [`State`] has polynomials over *parameters* for its values, and assumptions on those. If the claims of a move hold,
//! then for all parameters that meet the assumptions, the program has a run from any state with the values before the
//! move to one with the values after it. For a repetition that follows by induction on the rounds.

use std::sync::Arc;

use dwindle_terms::integers::{BigInt, Constraint, Location, Polynomial, Program};
use dwindle_terms::{Map, Var, checkpoint};
use num_traits::Signed;

use super::claims::Claims;
use crate::{Checked, Condition, Culprit, Rejection, require};

/// A larger value is not kept.
const MAX_BITS: u64 = 1 << 16;

/// Its polynomials are over the parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// By the transition in this place of the program. A local variable that is not listed is 0.
    Step {
        transition: usize,
        locals: Map<Var, Polynomial>,
    },
    Repeat(Repetition),
    /// Makes the quotient, rounded down, the next parameter.
    Divide {
        dividend: Polynomial,
        divisor: BigInt,
    },
}

/// In its values and its body, the next parameter counts the rounds that are done.
#[derive(Clone, Debug, PartialEq)]
pub struct Repetition {
    pub rounds: Polynomial,
    /// Those between two rounds. `None` is a value that does not matter.
    pub values: Vec<Option<Polynomial>>,
    pub body: Vec<Move>,
}

#[derive(Clone, Debug)]
pub struct State {
    location: Location,
    /// `None` stands for some integer, of which nothing is known.
    values: Vec<Option<Polynomial>>,
    /// The number of the parameters.
    scope: usize,
    assumptions: Arc<[Constraint]>,
}

impl State {
    pub(super) fn new(
        location: Location,
        values: impl IntoIterator<Item = Polynomial>,
        scope: usize,
        assumptions: &[Constraint],
    ) -> Self {
        Self {
            location,
            values: values.into_iter().map(Some).collect(),
            scope,
            assumptions: assumptions.into(),
        }
    }

    pub fn location(&self) -> Location {
        self.location
    }

    /// `None` is a value that is not followed.
    pub fn values(&self) -> &[Option<Polynomial>] {
        &self.values
    }

    /// The number of its parameters.
    pub fn scope(&self) -> usize {
        self.scope
    }

    /// Where a move leads, if its claims hold.
    pub fn after(&self, next: &Move, program: &Program) -> Checked<Self> {
        let mut state = self.clone();
        state.make(next, program, &mut Claims::default())?;
        Ok(state)
    }

    /// The state at the start of any round.
    pub fn within(&self, repetition: &Repetition) -> Self {
        let done = self.next_parameter();
        let bounds = [Constraint::non_negative(done.clone()), Constraint::greater(&repetition.rounds, &done)];
        Self { values: repetition.values.clone(), scope: self.scope + 1, ..self.assuming(bounds) }
    }

    pub(super) fn assuming(&self, more: impl IntoIterator<Item = Constraint>) -> Self {
        Self { assumptions: self.assumptions.iter().cloned().chain(more).collect(), ..self.clone() }
    }

    pub(super) fn assumptions(&self) -> &Arc<[Constraint]> {
        &self.assumptions
    }

    pub(super) fn check_scope<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Checked {
        let fits = polynomials.into_iter().all(|polynomial| polynomial.is_over(self.scope));
        require(fits, Condition::OutOfScope, Culprit::Step)
    }

    /// The value of a polynomial in the arguments and in further variables, if it is known and not too large.
    pub(super) fn evaluate(
        &self,
        polynomial: &Polynomial,
        further: impl Fn(Var) -> Polynomial,
    ) -> Option<Polynomial> {
        let argument = |var: Var| self.values.get(var.0 as usize);
        if polynomial.vars().any(|var| argument(var) == Some(&None)) {
            return None;
        }
        let value =
            polynomial.substitute(|var| argument(var).cloned().flatten().unwrap_or_else(|| further(var)))?;
        value.terms().iter().all(|(_, coefficient)| coefficient.bits() <= MAX_BITS).then_some(value)
    }

    pub(super) fn make_all(&mut self, moves: &[Move], program: &Program, claims: &mut Claims) -> Checked {
        moves.iter().try_for_each(|next| self.make(next, program, claims))
    }

    fn make(&mut self, next: &Move, program: &Program, claims: &mut Claims) -> Checked {
        checkpoint();
        match next {
            Move::Step { transition, locals } => self.step(*transition, locals, program, claims),
            Move::Repeat(repetition) => self.repeat(repetition, program, claims),
            Move::Divide { dividend, divisor } => self.divide(dividend, divisor),
        }
    }

    fn step(
        &mut self,
        place: usize,
        locals: &Map<Var, Polynomial>,
        program: &Program,
        claims: &mut Claims,
    ) -> Checked {
        require(place < program.transitions().len(), Condition::NoSuchTransition, Culprit::Step)?;
        let transition = &program.transitions()[place];
        require(transition.source() == self.location, Condition::StartsElsewhere, transition)?;
        require(locals.keys().all(|var| transition.is_local(*var)), Condition::OutOfScope, Culprit::Step)?;
        self.check_scope(locals.values())?;

        let local = |var| locals.get(&var).cloned().unwrap_or_default();
        for constraint in transition.guard() {
            let value = known(self.evaluate(constraint.polynomial(), local))?;
            claims.add(&self.assumptions, Constraint::non_negative(value), Condition::Blocked, transition)?;
        }
        self.values = transition.update().iter().map(|value| self.evaluate(value, local)).collect();
        self.location = transition.target();
        Ok(())
    }

    fn repeat(&mut self, repetition: &Repetition, program: &Program, claims: &mut Claims) -> Checked {
        let Repetition { rounds, values, body } = repetition;
        require(values.len() == self.values.len(), Condition::WrongValueCount, Culprit::Step)?;
        self.check_scope([rounds])?;
        let mut round = self.within(repetition);
        round.check_scope(values.iter().flatten())?;
        let is_count = Constraint::non_negative(rounds.clone());
        claims.add(&self.assumptions, is_count, Condition::NegativeRounds, Culprit::Step)?;

        self.claim_values(&self.values_after(repetition, &Polynomial::default())?, claims)?;
        round.make_all(body, program, claims)?;
        require(round.location == self.location, Condition::EndsElsewhere, Culprit::Step)?;
        let one_more = self.next_parameter().plus_constant(1);
        round.claim_values(&self.values_after(repetition, &one_more)?, claims)?;
        self.values = self.values_after(repetition, rounds)?;
        Ok(())
    }

    fn values_after(&self, repetition: &Repetition, rounds: &Polynomial) -> Checked<Vec<Option<Polynomial>>> {
        let image =
            |var: Var| if var.0 as usize == self.scope { rounds.clone() } else { Polynomial::variable(var) };
        let after = |value: &Polynomial| known(value.substitute(image));
        repetition.values.iter().map(|value| value.as_ref().map(after).transpose()).collect()
    }

    /// Claims that it has those of the values that are stated.
    fn claim_values(&self, stated: &[Option<Polynomial>], claims: &mut Claims) -> Checked {
        for (value, stated) in self.values.iter().zip(stated) {
            let Some(stated) = stated else { continue };
            for half in Constraint::equal(known(value.as_ref())?, stated) {
                claims.add(&self.assumptions, half, Condition::OtherValues, Culprit::Step)?;
            }
        }
        Ok(())
    }

    fn divide(&mut self, dividend: &Polynomial, divisor: &BigInt) -> Checked {
        self.check_scope([dividend])?;
        require(divisor.is_positive(), Condition::BadDivisor, Culprit::Step)?;
        let remainder = dividend - &self.next_parameter().scaled(divisor);
        let is_small = Constraint::greater(&Polynomial::constant(divisor.clone()), &remainder);
        *self = self.assuming([Constraint::non_negative(remainder), is_small]);
        self.scope += 1;
        Ok(())
    }

    fn next_parameter(&self) -> Polynomial {
        Polynomial::variable(Var(self.scope as u32))
    }
}

/// For a value that a claim needs. Without it, the run may still be right.
pub(super) fn known<T>(value: Option<T>) -> Checked<T> {
    value.ok_or_else(|| Rejection::of_step(Condition::UnknownValue).undecided())
}
