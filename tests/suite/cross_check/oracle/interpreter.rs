//! Runs of integer programs, on numbers.

use std::collections::HashSet;

use fastrand::Rng;
use itertools::Itertools;

use crate::cross_check::programs::{Formula, Operator, Program, Transition};

const RUNS: usize = 24;
const STEPS_OF_A_RUN: usize = 24;
const MAX_PERIOD: usize = 6;
const MAX_STATES: usize = 200;

/// The rounds in which a drift is tried. They have all remainders by small numbers, and lie beyond any constant.
const ROUNDS: [i128; 13] = [1_000_000_000_000, 1_000_000_007, 1_000_000, 1_001, 100, 12, 7, 6, 5, 4, 3, 2, 1];

/// A location and its arguments.
type State = (usize, Vec<i128>);

/// A transition by its number, with values for all its variables.
struct Step {
    transition: usize,
    values: Vec<i128>,
}

/// A run from the entry that comes back to a state, or that drifts evenly for as far as it is followed. The second is
/// strong evidence, but no proof.
pub fn find_infinite_run(program: &Program, random: &mut Rng) -> Option<String> {
    (0..RUNS).find_map(|_| {
        let range = [1, 3, 12][random.usize(..3)];
        let start = (
            program.entry,
            (0..program.arities[program.entry]).map(|_| random.i128(-range..=range)).collect(),
        );
        let (mut states, mut steps): (Vec<State>, Vec<Step>) = (vec![start], Vec::new());
        for _ in 0..STEPS_OF_A_RUN {
            let (step, next) = some_step(program, &states[steps.len()], random)?;
            let repeats = states.contains(&next);
            steps.push(step);
            states.push(next);
            // A drift lasts, so there is no need to look after each step.
            let mut periods = (1..=MAX_PERIOD).filter(|period| steps.len().is_multiple_of(4 * period));
            if repeats || periods.any(|period| drifts(program, &steps, period)) {
                let run =
                    states.iter().map(|(location, values)| format!("l{location}{values:?}")).join(" -> ");
                return Some(format!("This run can go on in the same way for ever: {run}"));
            }
        }
        None
    })
}

/// For a program that makes no choice of a value on its way from these arguments of the entry.
pub fn find_end_of_program(program: &Program, start: Vec<i128>) -> Option<String> {
    let evidence = format!("Every run from l{}{start:?} ends.", program.entry);
    let mut reached = HashSet::from([(program.entry, start)]);
    let mut states = 0;
    while !reached.is_empty() {
        states += reached.len();
        let mut next = HashSet::new();
        for (location, values) in reached {
            for transition in program.transitions.iter().filter(|transition| transition.source == location) {
                if states > MAX_STATES || program.variable_count(transition) > values.len() {
                    return None;
                }
                if is_enabled(transition, &values)? {
                    next.insert(result(transition, &values)?);
                }
            }
        }
        reached = next;
    }
    Some(evidence)
}

fn is_enabled(transition: &Transition, values: &[i128]) -> Option<bool> {
    transition.guard.iter().try_fold(true, |so_far, test| Some(so_far && test.value(values)? == 1))
}

fn result(transition: &Transition, values: &[i128]) -> Option<State> {
    Some((
        transition.target,
        transition.arguments.iter().map(|formula| formula.value(values)).collect::<Option<_>>()?,
    ))
}

fn some_step(program: &Program, (location, arguments): &State, random: &mut Rng) -> Option<(Step, State)> {
    let leaving = program.transitions.iter().positions(|transition| transition.source == *location);
    let mut tries: Vec<usize> = leaving.flat_map(|number| [number; 2]).collect();
    random.shuffle(&mut tries);
    tries.into_iter().find_map(|number| {
        let transition = &program.transitions[number];
        let values = guess(transition, arguments, program.variable_count(transition), random);
        let next = result(transition, &values).filter(|_| is_enabled(transition, &values) == Some(true))?;
        Some((Step { transition: number, values }, next))
    })
}

/// Values for the free variables, each near to where a comparison changes its truth. The guard may still fail.
fn guess(transition: &Transition, arguments: &[i128], count: usize, random: &mut Rng) -> Vec<i128> {
    let mut values = arguments.to_vec();
    values.resize_with(count, || random.i128(-2..=2));
    let mut open: Vec<usize> = (arguments.len()..count).collect();
    let mut tests: Vec<&Formula> = transition.guard.iter().collect();
    tests.sort_by_key(|test| !matches!(test, Formula::Apply(Operator::Equal, _)));
    while !open.is_empty() {
        let last_open = |test: &&Formula| {
            let variable = test.variables().into_iter().filter(|x| open.contains(x)).exactly_one().ok()?;
            Some((variable, root(test, variable, &mut values.clone())?, (*test).clone()))
        };
        let Some((variable, root, test)) = tests.iter().find_map(last_open) else {
            open.pop();
            continue;
        };
        open.retain(|other| *other != variable);
        for offset in [random.i128(-1..=1), 0, 1, -1] {
            values[variable] = root.saturating_add(offset);
            if test.value(&values) == Some(1) {
                break;
            }
        }
    }
    values
}

/// Where the sides of a comparison are equal, if they are linear in the `variable`.
fn root(test: &Formula, variable: usize, values: &mut [i128]) -> Option<i128> {
    let Formula::Apply(_, sides) = test else { return None };
    let mut difference_at = |value| {
        values[variable] = value;
        sides.first()?.value(values)?.checked_sub(sides.get(1)?.value(values)?)
    };
    let at_zero = difference_at(0)?;
    at_zero.checked_div(at_zero.checked_sub(difference_at(1)?)?)
}

/// Whether the last two rounds of this `period` go on, with each value changing by as much in each further round.
fn drifts(program: &Program, steps: &[Step], period: usize) -> bool {
    let Some(start) = steps.len().checked_sub(2 * period) else { return false };
    let (first, second) = steps[start..].split_at(period);
    let values_at = |round: i128, index: usize| {
        let (round, index) = (round + (index / period) as i128, index % period);
        extrapolated(&first[index].values, &second[index].values, round)
    };
    let goes_on = |round: i128, index: usize| {
        let transition = &program.transitions[first[index].transition];
        let (_, arguments) = result(transition, &values_at(round, index)?)?;
        let trace_at = |round| trace(transition, &values_at(round, index)?);
        let is_even = || Some(trace_at(round)? == extrapolated(&trace_at(0)?, &trace_at(1)?, round)?);
        Some(values_at(round, index + 1)?.starts_with(&arguments) && is_even()?)
    };
    first.iter().zip(second).all(|(one, two)| one.transition == two.transition)
        && ROUNDS.into_iter().all(|round| (0..period).all(|index| goes_on(round, index) == Some(true)))
}

/// The values in this `round`, from those in the rounds 0 and 1.
fn extrapolated(first: &[i128], second: &[i128], round: i128) -> Option<Vec<i128>> {
    let value = |(one, two): (&i128, &i128)| two.checked_sub(*one)?.checked_mul(round)?.checked_add(*one);
    first.iter().zip(second).map(value).collect()
}

/// The value of each part of the `transition`, and for a comparison which side is greater. If all these change evenly,
/// then no guard fails between the rounds that are tried, as `x ≠ 0` could.
fn trace(transition: &Transition, values: &[i128]) -> Option<Vec<i128>> {
    let observe = |part: &Formula| match part {
        Formula::Apply(operator, sides) if Operator::COMPARISONS.contains(operator) && sides.len() == 2 => {
            Some(sides[0].value(values)?.cmp(&sides[1].value(values)?) as i128)
        }
        _ => part.value(values),
    };
    transition.formulas().flat_map(Formula::parts).map(observe).collect()
}
