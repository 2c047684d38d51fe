//! Why a program does not terminate.

use dwindle_kernel::integers::nontermination as live;

use super::algebra::{Constraint, Integer, Polynomial};
use super::evidence::Contradiction;
use crate::json::equational::only_variant;
use crate::json::stored::{Entries, twins};
use crate::json::term::Var;

only_variant!(Refutation::InfiniteRun, live::InfiniteRun);

twins! {
    pub struct InfiniteRun = live::InfiniteRun {
        start: Vec<Integer>,
        moves: Vec<Move>,
        arrival: Arrival,
        cells: Vec<Cell>,
        evidence: Vec<Contradiction>,
    }

    enum Move = live::Move {
        Step { transition: usize, locals: Entries<Var, Polynomial> },
        Repeat(repetition: Repetition),
        Divide { dividend: Polynomial, divisor: Integer },
    }

    struct Repetition = live::Repetition { rounds: Polynomial, values: Vec<Option<Polynomial>>, body: Vec<Move> }
    struct Cell = live::Cell { location: usize, auxiliaries: u16, constraints: Vec<Constraint>, plan: Plan }
    struct Plan = live::Plan { moves: Vec<Move>, ending: Ending }

    enum Ending = live::Ending {
        Arrival(arrival: Arrival),
        Branch(branch: Box<Branch>),
        Impossible,
    }

    struct Arrival = live::Arrival { cell: usize, auxiliaries: Vec<Polynomial> }
    struct Branch = live::Branch { constraint: Constraint, if_true: Plan, if_false: Plan }
}
