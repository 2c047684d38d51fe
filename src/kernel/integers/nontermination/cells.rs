//! Sets of states, each with a plan for going on.
//!
//! If the claims of a cell hold, then each of its states has a run of at least one step to a state of some cell.

use dwindle_terms::Var;
use dwindle_terms::integers::{Constraint, Location, Polynomial, Program};

use super::claims::Claims;
use super::moves::{Move, State, known};
use crate::{Checked, Condition, Culprit, require};

/// The states at a location that meet the constraints, with some values for the auxiliary variables.
///
/// The arguments of the location, and after them the auxiliary variables, are the first parameters of the plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// The place of its header in the program.
    pub location: usize,
    pub auxiliaries: u16,
    pub constraints: Vec<Constraint>,
    pub plan: Plan,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub moves: Vec<Move>,
    pub ending: Ending,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Arrival(Arrival),
    Branch(Box<Branch>),
    /// No state of the cell comes here.
    Impossible,
}

/// Says that the state lies in a cell.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrival {
    pub cell: usize,
    /// A value for each of its auxiliary variables.
    pub auxiliaries: Vec<Polynomial>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    /// Over the parameters.
    pub constraint: Constraint,
    pub if_true: Plan,
    pub if_false: Plan,
}

impl Cell {
    /// Stands for all its states.
    pub fn state(&self, program: &Program) -> Checked<State> {
        let location = Location::whole(self.location);
        let arity = program.arity(location);
        require(arity.is_some(), Condition::OutOfScope, Culprit::Step)?;
        let arity = arity.unwrap_or_default();
        let arguments = (0..arity as u32).map(|place| Polynomial::variable(Var(place)));
        let state = State::new(location, arguments, arity + usize::from(self.auxiliaries), &self.constraints);
        state.check_scope(self.constraints.iter().map(Constraint::polynomial))?;
        Ok(state)
    }

    pub(super) fn check(&self, cells: &[Cell], program: &Program, claims: &mut Claims) -> Checked {
        let mut open = vec![(&self.plan, self.state(program)?, false)];
        while let Some((plan, mut state, has_stepped)) = open.pop() {
            state.make_all(&plan.moves, program, claims)?;
            // A repetition does not count, since it may have no rounds.
            let has_stepped = has_stepped || plan.moves.iter().any(|next| matches!(next, Move::Step { .. }));
            match &plan.ending {
                Ending::Arrival(arrival) => {
                    require(has_stepped, Condition::StandsStill, Culprit::Step)?;
                    arrival.check(&state, cells, claims)?;
                }
                Ending::Branch(branch) => {
                    state.check_scope([branch.constraint.polynomial()])?;
                    open.push((&branch.if_false, state.assuming([branch.constraint.negated()]), has_stepped));
                    open.push((&branch.if_true, state.assuming([branch.constraint.clone()]), has_stepped));
                }
                Ending::Impossible => {
                    claims.add(
                        state.assumptions(),
                        Constraint::falsehood(),
                        Condition::LeavesCase,
                        Culprit::Step,
                    )?;
                }
            }
        }
        Ok(())
    }
}

impl Arrival {
    pub(super) fn check(&self, state: &State, cells: &[Cell], claims: &mut Claims) -> Checked {
        require(self.cell < cells.len(), Condition::LeavesCells, Culprit::Step)?;
        let cell = &cells[self.cell];
        require(cell.location == state.location().index, Condition::EndsElsewhere, Culprit::Step)?;
        let fits = self.auxiliaries.len() == usize::from(cell.auxiliaries);
        require(fits, Condition::WrongValueCount, Culprit::Step)?;
        state.check_scope(&self.auxiliaries)?;

        // A cell with further variables is rejected when its own turn comes.
        let arity = state.values().len();
        let auxiliary = |var: Var| self.auxiliaries.get(var.0 as usize - arity).cloned().unwrap_or_default();
        for constraint in &cell.constraints {
            let conclusion =
                Constraint::non_negative(known(state.evaluate(constraint.polynomial(), auxiliary))?);
            claims.add(state.assumptions(), conclusion, Condition::LeavesCells, Culprit::Step)?;
        }
        Ok(())
    }
}
