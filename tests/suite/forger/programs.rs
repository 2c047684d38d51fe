//! The forger for integer programs, whose data are polynomials and not terms.
//!
//! A goal with a cycle among small states that the program reaches must leave a subgoal with one. And no infinite run of
//! another program may be passed off for one whose counter falls in every step.

use std::sync::Arc;

use dwindle_integers::Draft;
use dwindle_integers::arithmetic::{Finding, decide};
use dwindle_kernel::integers::{
    Chaining, Departure, Goal, Infeasible, InfiniteRun, IntegerTermination, Invariants, Outgrowing,
    Partition, Ranking, Tactic,
};
use dwindle_kernel::{Inferences, Verified, Witness};
use dwindle_terms::integers::{
    BigInt, Constraint, Header, Location, Origin, Polynomial, Program, Transition,
};
use dwindle_terms::{Map, Monomial, Set, Var};
use fastrand::Rng;
use itertools::Itertools;

use super::setting;
use super::target::{deadline, within};

const LOCATIONS: usize = 3;
const SMALL: std::ops::RangeInclusive<i32> = -2..=2;
/// A transition with more local variables is beyond the oracle.
const MAX_LOCALS: usize = 2;
const TACTICS: usize = 9;

type State = (Location, Vec<BigInt>);

/// In so many `variables`, and now and then with a product.
fn polynomial(random: &mut Rng, variables: u32) -> Polynomial {
    let term = |_| {
        let degree = if random.u8(..12) == 0 { 2 } else { random.usize(..2) };
        let vars = (0..degree).map(|_| Var(random.u32(..variables))).collect_vec();
        (Monomial::of(vars), BigInt::from(random.i32(-1..=2)))
    };
    Polynomial::sum((0..3).map(term))
}

fn constraint(random: &mut Rng, variables: u32) -> Constraint {
    Constraint::non_negative(polynomial(random, variables))
}

fn transition(random: &mut Rng) -> Transition {
    let [source, target] = [(); 2].map(|()| Location::whole(random.usize(..LOCATIONS)));
    let guard = (0..random.usize(..3)).map(|_| constraint(random, 3)).collect();
    let value = |index| if random.bool() { Polynomial::variable(Var(index)) } else { polynomial(random, 3) };
    Transition::new((source, 2), guard, target, [0, 1].map(value).into())
}

fn program(transitions: impl IntoIterator<Item = Transition>) -> Arc<Program> {
    let header =
        |index| Header { name: format!("l{index}"), parameters: vec!["x".to_owned(), "y".to_owned()] };
    let transitions = transitions.into_iter().map(|transition| (transition, Origin::default())).collect();
    Arc::new(Program::new((0..LOCATIONS).map(header).collect(), Location::whole(0), transitions).unwrap())
}

/// Those between small states, with small local values. `None` if the locals are too many.
fn steps(transitions: &[Transition]) -> Option<Vec<(State, State)>> {
    let mut steps = Vec::new();
    for transition in transitions {
        let vars = Set::from_iter([Var(0), Var(1)].into_iter().chain(transition.vars()));
        (vars.len() <= 2 + MAX_LOCALS).then_some(())?;
        for values in vars.iter().map(|_| SMALL.map(BigInt::from)).multi_cartesian_product() {
            let value_of = |var| values[vars.get_index_of(&var).unwrap()].clone();
            if transition.guard().iter().all(|constraint| constraint.holds(value_of)) {
                let after = transition.update().iter().map(|value| value.value(value_of)).collect();
                steps.push(((transition.source(), values[..2].to_vec()), (transition.target(), after)));
            }
        }
    }
    Some(steps)
}

fn reached(program: &Program) -> Set<State> {
    let steps = steps(program.transitions()).unwrap();
    let mut reached =
        Set::from_iter(steps.iter().map(|(from, _)| from.clone()).filter(|(at, _)| *at == program.entry()));
    loop {
        let next = steps.iter().filter(|(from, to)| reached.contains(from) && !reached.contains(to));
        let next = next.map(|(_, to)| to.clone()).collect_vec();
        if next.is_empty() {
            return reached;
        }
        reached.extend(next);
    }
}

/// `None` if it is beyond the oracle.
fn has_cycle(goal: &Goal, reached: &Set<State>) -> Option<bool> {
    let mut steps = steps(goal.open())?;
    steps.retain(|((at, values), _)| reached.contains(&(Location::whole(at.index), values.clone())));
    loop {
        let (sources, count) = (Set::from_iter(steps.iter().map(|(from, _)| from.clone())), steps.len());
        steps.retain(|(_, to)| sources.contains(to));
        if steps.len() == count {
            return Some(count > 0);
        }
    }
}

fn tactic(kind: usize, goal: &Goal, random: &mut Rng) -> Tactic {
    let locations = goal.locations();
    let location = locations[random.usize(..locations.len())];
    let removed = Set::from_iter((0..random.usize(..2)).map(|_| random.usize(..goal.open().len())));
    let mut functions = || {
        let common = polynomial(random, 2);
        Map::from_iter(locations.iter().map(|at| (*at, common.plus_constant(random.i32(0..2)))))
    };
    match kind {
        0 => Tactic::Components,
        1 => Tactic::Infeasible(Infeasible { removed }),
        2 => Tactic::Ranking(Ranking { components: vec![functions(), functions()], removed }),
        3 => {
            let (numerator, denominator) = (functions(), functions());
            Tactic::Outgrowing(Outgrowing { numerator, denominator, rate: random.i32(0..3).into(), removed })
        }
        4 => Tactic::Chaining(Chaining { locations: vec![location] }),
        5 => Tactic::Unrolling,
        6 => {
            Tactic::Partition(Partition { constraints: Map::from_iter([(location, constraint(random, 2))]) })
        }
        7 => Tactic::Linearisation,
        _ => {
            let cells = (0..random.usize(1..3)).map(|_| [constraint(random, 2)].into()).collect();
            let departure = Departure { transition: random.usize(..4), cell: random.usize(..2) };
            let arrivals = Map::from_iter([(departure, random.usize(..2))]);
            Tactic::Invariants(Invariants { cells: Map::from_iter([(location.index, cells)]), arrivals })
        }
    }
}

fn cases() -> impl Iterator<Item = Rng> {
    let first = setting("FORGER_SEED").unwrap_or(0);
    (first..first + setting("FORGER_PROGRAMS").unwrap_or(60)).map(Rng::with_seed)
}

#[test]
fn no_step_loses_a_cycle() {
    let mut accepted = [0; TACTICS];
    for mut random in cases() {
        let program = program((0..4).map(|_| transition(&mut random)));
        let reached = reached(&program);
        let mut goal = Goal::of(&program);
        for _ in 0..40 {
            if goal.open().len() > 12 || has_cycle(&goal, &reached) != Some(true) {
                break;
            }
            let kind = random.usize(..TACTICS);
            let tactic = tactic(kind, &goal, &mut random);
            let Some(draft) = Draft::new(&goal).then(tactic.clone()) else { continue };
            let left = Inferences::<IntegerTermination>::new(&goal, draft.into_steps())
                .unwrap()
                .open_goals()
                .to_vec();
            let kept = left.into_iter().find(|subgoal| has_cycle(subgoal, &reached) != Some(false));
            goal = kept.unwrap_or_else(|| panic!("{tactic:?} loses a cycle of {goal:?}"));
            accepted[kind] += 1;
        }
    }
    println!("Accepted: {accepted:?}");
    assert!(accepted.iter().filter(|count| **count > 0).count() >= TACTICS - 1, "{accepted:?}");
}

/// With the best evidence that there is for the `program`.
fn with_evidence(mut run: InfiniteRun, program: &Program) -> InfiniteRun {
    let evidence = |facts: Vec<Constraint>| match decide(&facts) {
        Finding::Refuted(contradiction) => contradiction,
        Finding::Satisfied(_) | Finding::Unknown => Default::default(),
    };
    run.evidence =
        run.claims(program).unwrap_or_default().iter().map(|claim| evidence(claim.facts())).collect();
    run
}

#[test]
fn no_borrowed_run_fits_a_program_that_counts_down() {
    let counter = Polynomial::variable(Var(0));
    let mut borrowed = 0;
    for mut random in cases() {
        let transitions = (0..4).map(|_| transition(&mut random)).collect_vec();
        let counting = |is_positive: Constraint| {
            program(transitions.iter().map(|own| {
                let guard = [own.guard(), std::slice::from_ref(&is_positive)].concat();
                let update = vec![counter.plus_constant(-1), own.update()[1].clone()];
                Transition::new((own.source(), 2), guard, own.target(), update)
            }))
        };
        let [endless, bounded] = [Polynomial::default(), counter.plus_constant(1_000_000)]
            .map(Constraint::non_negative)
            .map(counting);
        let Ok(verified) = dwindle_integers::search(&endless, &within(5_000), deadline()) else { continue };
        let Witness::Refutation(run) = verified.witness() else { continue };
        assert!(
            Verified::<IntegerTermination>::refuted(&endless, with_evidence(run.clone(), &endless)).is_ok()
        );
        for _ in 0..10 {
            let mut forged = run.clone();
            let cell = random.usize(..forged.cells.len());
            forged.cells[cell].constraints.extend((0..random.usize(..3)).map(|_| constraint(&mut random, 2)));
            forged.start[0] += random.i32(0..3);
            let forged = with_evidence(forged, &bounded);
            assert!(
                Verified::<IntegerTermination>::refuted(&bounded, forged.clone()).is_err(),
                "{forged:?} for {bounded:?}"
            );
        }
        borrowed += 1;
    }
    assert!(borrowed >= 5, "{borrowed}");
}
