//! Infinite runs of integer programs.

use std::sync::Arc;

use dwindle_kernel::integers::nontermination::{Arrival, Branch, Cell, Ending, Move, Plan, Repetition};
use dwindle_kernel::integers::{Contradiction, InfiniteRun, IntegerTermination, Lemma};
use dwindle_kernel::{Condition, Question};
use dwindle_terms::integers::{Constraint, Header, Location, Origin, Polynomial, Program, Transition};
use dwindle_terms::{Map, Monomial, Var};
use itertools::Itertools;

use crate::common::{AsVerdict, Verdict};

const MILLION: i64 = 1_000_000;
const COUNT: usize = 0;
const LEAVE: usize = 1;
const HALVE: usize = 2;
const RAISE: usize = 3;
const SQUARE: usize = 4;

/// The constant, and then the factors of the variables.
pub fn linear(numbers: &[i64]) -> Polynomial {
    let monomials = [Monomial::default()].into_iter().chain((0..).map(Monomial::argument));
    Polynomial::sum(monomials.zip(numbers.iter().map(|number| (*number).into())))
}

pub fn holds(numbers: &[i64]) -> Constraint {
    Constraint::non_negative(linear(numbers))
}

fn program() -> Arc<Program> {
    let transition = |source, guard, target, update| {
        let (source, target) = (Location::whole(source), Location::whole(target));
        (Transition::new((source, 1), guard, target, vec![update]), Origin::default())
    };
    let x = linear(&[0, 1]);
    let transitions = vec![
        // f(x) → f(x + 1) if x < 1000000
        transition(0, vec![holds(&[MILLION - 1, -1])], 0, linear(&[1, 1])),
        // f(x) → g(x) if x ≥ 1000000
        transition(0, vec![holds(&[-MILLION, 1])], 1, x.clone()),
        // g(x) → g(y + 1) if x = 2y
        transition(1, Constraint::equal(&x, &linear(&[0, 0, 2])).into(), 1, linear(&[1, 0, 1])),
        // g(x) → g(x + 1) if x = 2y + 1
        transition(1, Constraint::equal(&x, &linear(&[1, 0, 2])).into(), 1, linear(&[1, 1])),
        // f(x) → f(x · x)
        transition(0, Vec::new(), 0, x.times(&x).unwrap()),
    ];
    let headers = ["f", "g"].map(|name| Header { name: name.to_owned(), parameters: vec!["x".to_owned()] });
    Arc::new(Program::new(headers.into(), Location::whole(0), transitions).unwrap())
}

fn step(transition: usize) -> Move {
    Move::Step { transition, locals: Map::default() }
}

fn step_with(transition: usize, y: &[i64]) -> Move {
    Move::Step { transition, locals: Map::from_iter([(Var(1), linear(y))]) }
}

fn arriving(moves: Vec<Move>, cell: usize, auxiliaries: &[Polynomial]) -> Plan {
    Plan { moves, ending: Ending::Arrival(Arrival { cell, auxiliaries: auxiliaries.to_vec() }) }
}

fn branching(moves: Vec<Move>, constraint: Constraint, if_true: Plan, if_false: Plan) -> Plan {
    Plan { moves, ending: Ending::Branch(Box::new(Branch { constraint, if_true, if_false })) }
}

/// It counts to a million. Then it stays at g, where a first cell has all x, and a second the even ones.
fn example() -> InfiniteRun {
    let counting = Repetition {
        rounds: linear(&[MILLION]),
        values: vec![Some(linear(&[0, 1]))],
        body: vec![step(COUNT)],
    };
    let by_parity = branching(
        vec![Move::Divide { dividend: linear(&[0, 1]), divisor: 2.into() }],
        holds(&[-1, 1, -2]),
        arriving(vec![step_with(RAISE, &[0, 0, 1])], 1, &[linear(&[1, 0, 1])]),
        arriving(vec![step_with(HALVE, &[0, 0, 1])], 0, &[]),
    );
    let any = Cell { location: 1, auxiliaries: 0, constraints: Vec::new(), plan: by_parity };
    let impossible = Plan { moves: Vec::new(), ending: Ending::Impossible };
    let halving = arriving(vec![step_with(HALVE, &[0, 0, 1])], 0, &[]);
    let even = Cell {
        location: 1,
        auxiliaries: 1,
        constraints: Constraint::equal(&linear(&[0, 1]), &linear(&[0, 0, 2])).into(),
        plan: branching(Vec::new(), holds(&[-1, 1, -2]), impossible, halving),
    };
    InfiniteRun {
        start: vec![0.into()],
        moves: vec![Move::Repeat(counting), step(LEAVE)],
        arrival: Arrival { cell: 1, auxiliaries: vec![linear(&[MILLION / 2])] },
        cells: vec![any, even],
        evidence: Vec::new(),
    }
}

/// The sum of two facts, if one is a contradiction.
fn evidence_against(facts: Vec<Constraint>) -> Contradiction {
    let sums = (0..facts.len()).array_combinations().map(|pair: [usize; 2]| pair.map(|at| (at, 1.into())));
    let mut candidates = sums.map(|sum| Contradiction { lemmas: vec![Lemma::Sum(sum.into())], split: None });
    candidates.find(|candidate| candidate.refutes(facts.clone())).unwrap_or_default()
}

fn judged(change: impl FnOnce(&mut InfiniteRun)) -> Verdict {
    let mut run = example();
    change(&mut run);
    let claims = run.claims(&program()).unwrap_or_default();
    run.evidence.extend(claims.iter().map(|claim| evidence_against(claim.facts())));
    IntegerTermination::check_refutation(&run, &program()).verdict()
}

fn with_loop(change: impl FnOnce(&mut Repetition)) -> Verdict {
    judged(|run| {
        let Move::Repeat(repetition) = &mut run.moves[0] else { unreachable!() };
        change(repetition);
        run.arrival = Arrival::default();
    })
}

fn with_plan(plan: Plan) -> Verdict {
    judged(|run| run.cells[1].plan = plan)
}

#[test]
fn a_million_rounds_lead_into_cells_that_are_never_left() {
    assert_eq!(judged(|_| {}), Ok(()));
    assert_eq!(judged(|run| run.evidence.push(Contradiction::default())), Err(Condition::WrongEvidence));
}

#[test]
fn a_run_starts_at_the_entry_and_its_steps_fit() {
    assert_eq!(judged(|run| run.start.clear()), Err(Condition::WrongValueCount));
    assert_eq!(judged(|run| run.moves[1] = step(9)), Err(Condition::NoSuchTransition));
    assert_eq!(judged(|run| run.moves[1] = step(HALVE)), Err(Condition::StartsElsewhere));
    assert_eq!(judged(|run| run.moves = vec![step(LEAVE)]), Err(Condition::Blocked));
    assert_eq!(judged(|run| run.moves[1] = step_with(LEAVE, &[0, 1])), Err(Condition::OutOfScope));
    let on_argument =
        Move::Step { transition: LEAVE, locals: Map::from_iter([(Var(0), linear(&[MILLION]))]) };
    assert_eq!(judged(|run| run.moves[1] = on_argument), Err(Condition::OutOfScope));
}

#[test]
fn a_loop_has_the_stated_values_in_each_round() {
    assert_eq!(with_loop(|it| it.rounds = linear(&[MILLION + 1])), Err(Condition::Blocked));
    assert_eq!(with_loop(|it| it.rounds = linear(&[-1])), Err(Condition::NegativeRounds));
    assert_eq!(with_loop(|it| it.rounds = linear(&[1, 1])), Err(Condition::OutOfScope));
    assert_eq!(with_loop(|it| it.values = vec![Some(linear(&[0, 1, 1]))]), Err(Condition::OutOfScope));
    assert_eq!(with_loop(|it| it.values.clear()), Err(Condition::WrongValueCount));
    assert_eq!(with_loop(|it| it.body.push(step(LEAVE))), Err(Condition::EndsElsewhere));
    assert_eq!(with_loop(|it| it.body.clear()), Err(Condition::OtherValues));
    assert_eq!(judged(|run| run.start[0] = 1.into()), Err(Condition::OtherValues));
}

#[test]
fn a_value_that_is_open_or_huge_cannot_be_used() {
    assert_eq!(with_loop(|it| it.values = vec![None]), Err(Condition::UnknownValue));
    let squaring = |times: usize| {
        judged(|run| {
            run.start[0] = MILLION.into();
            run.moves = [vec![step(SQUARE); times], vec![step(LEAVE)]].concat();
            run.arrival = Arrival::default();
        })
    };
    assert_eq!(squaring(5), Ok(()));
    assert_eq!(squaring(100), Err(Condition::UnknownValue));
}

#[test]
fn an_arrival_is_in_its_cell() {
    assert_eq!(judged(|run| run.arrival.cell = 2), Err(Condition::LeavesCells));
    assert_eq!(judged(|run| run.arrival.auxiliaries[0] = linear(&[7])), Err(Condition::LeavesCells));
    assert_eq!(judged(|run| run.arrival.auxiliaries[0] = linear(&[0, 1])), Err(Condition::OutOfScope));
    assert_eq!(judged(|run| run.arrival.auxiliaries.clear()), Err(Condition::WrongValueCount));
    assert_eq!(judged(|run| run.moves.truncate(1)), Err(Condition::EndsElsewhere));
}

#[test]
fn a_cell_speaks_of_its_location() {
    assert_eq!(judged(|run| run.cells[0].location = 2), Err(Condition::OutOfScope));
    assert_eq!(judged(|run| run.cells[0].constraints.push(holds(&[0, 0, 1]))), Err(Condition::OutOfScope));
}

#[test]
fn a_plan_goes_on_from_each_state_of_its_cell() {
    let halving = || arriving(vec![step_with(HALVE, &[0, 0, 1])], 0, &[]);
    assert_eq!(with_plan(halving()), Ok(()));
    assert_eq!(with_plan(arriving(vec![step_with(RAISE, &[0, 0, 1])], 0, &[])), Err(Condition::Blocked));
    let to_even = arriving(vec![step_with(HALVE, &[0, 0, 1])], 1, &[linear(&[0, 0, 1])]);
    assert_eq!(with_plan(to_even), Err(Condition::LeavesCells));

    let impossible = || Plan { moves: Vec::new(), ending: Ending::Impossible };
    let if_positive = branching(Vec::new(), holds(&[-1, 1]), halving(), impossible());
    assert_eq!(with_plan(if_positive), Err(Condition::LeavesCase));
    let on_stranger = branching(Vec::new(), holds(&[0, 0, 0, 1]), halving(), halving());
    assert_eq!(with_plan(on_stranger), Err(Condition::OutOfScope));
}

#[test]
fn a_plan_takes_a_step_outside_its_loops() {
    assert_eq!(with_plan(arriving(Vec::new(), 0, &[])), Err(Condition::StandsStill));
    let never = Repetition {
        rounds: linear(&[0]),
        values: vec![Some(linear(&[0, 1]))],
        body: vec![step_with(HALVE, &[0, 0, 1])],
    };
    assert_eq!(with_plan(arriving(vec![Move::Repeat(never)], 0, &[])), Err(Condition::StandsStill));
}

#[test]
fn a_division_has_a_quotient() {
    let dividing = |dividend, divisor: i64| {
        let division = Move::Divide { dividend: linear(dividend), divisor: divisor.into() };
        judged(|run| run.cells[0].plan.moves = vec![division])
    };
    assert_eq!(dividing(&[0, 1], 2), Ok(()));
    assert_eq!(dividing(&[0, 1], 0), Err(Condition::BadDivisor));
    assert_eq!(dividing(&[0, 1], 3), Err(Condition::Blocked));
    assert_eq!(dividing(&[0, 1, 1], 2), Err(Condition::OutOfScope));
}
