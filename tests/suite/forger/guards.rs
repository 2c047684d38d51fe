//! The forger for rules with guards, whose steps hold proofs for other questions.
//!
//! A step gets arbitrary data, and the search proves what the kernel makes of that. A goal with a loop must then leave a
//! subgoal with the same loop. And no run on values may be accepted for rules that are proved to terminate.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use dwindle_engine::{Method, Only, Options};
use dwindle_kernel::guards::{
    Abstraction, Calls, Disproof, GuardedTermination, Layers, Measures, NeverApply, OnTerms, Ordinary, Piece,
    Recursions, Shadow, Shadowing, Step, Summaries, ValueRun,
};
use dwindle_kernel::integers::IntegerTermination;
use dwindle_kernel::termination::Goal;
use dwindle_kernel::{Proof, Question, Verified, Witness};
use dwindle_termination::prove_goal;
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::{BigInt, Constraint, Polynomial, Program};
use dwindle_terms::{Monomial, Symbol, Var, with_deep_stack};
use fastrand::Rng;
use itertools::Itertools;

use super::setting;
use super::target::{deadline, within};
use crate::guards::naive::{System, Term};

const WORK: u64 = 1_500;
const STEPS: [&str; 5] = ["calls", "layers", "ordinary", "shadowing", "never_apply"];
const VALUE_RUN: &str = "value_run";

/// Terminating rules that come close to a loop. Their mutants put the steps at stake.
const EXAMPLES: [&str; 9] = [
    "f(0, 1, x) -> f(x, x, x) if true\ng(x) -> 0 if x > 0\ng(x) -> 2 if x > 0",
    "f(true, false, x) -> f(x, x, x) if true\ng(x) -> 0\ng(x) -> 0",
    "# innermost\nf(g(x, y)) -> f(g(y, x)) if true\ng(x, x) -> 0\ng(x, y) -> 1 if x != y",
    "# innermost\nf(g(x)) -> f(g(x)) if x = 1\ng(1) -> 0\nh(x) -> h(x - 1) if x > 0",
    "# first-match\nf(x, x) -> 0\nf(0, y) -> 1\nf(x, y) -> f(x - 1, y) if x >= 0 && y = y",
    "# first-match\nf(x) -> 0 if x <= 0\nf(x) -> f(x - 1) if x = x",
    "# innermost\nf(c(x), y) -> f(g(x), y + 1) if true\ng(x) -> x\nh(x) -> h(x - 1) if x > 0",
    "f(x, y) -> f(y, 0 - x) if x < 0 && y > 0\ng(x) -> g(x) if x > 0 && x < 1",
    "# innermost\nf(true, x) -> f(x > 0, g(x)) if true\ng(x) -> x - 1",
];

/// For each step, how often it was accepted, and how often that was for a goal with a loop.
type Counts = BTreeMap<&'static str, [usize; 2]>;

fn proving() -> Options {
    Options { only: Some(Only::Yes), ..within(WORK) }
}

/// The first polynomials would use up the work.
fn ordering() -> Options {
    use Method::*;
    Options {
        methods: Some(vec![Weights, Graph, Subterm, UsableRules, Lpo]),
        work: Some(4 * WORK),
        ..proving()
    }
}

fn program_proof(program: &Arc<Program>) -> Option<Proof<IntegerTermination>> {
    dwindle_integers::search(program, &proving(), deadline()).ok()?.proof().cloned()
}

fn cuts(random: &mut Rng) -> Vec<BigInt> {
    (0..random.usize(..4)).map(|_| random.i32(-1..4).into()).collect()
}

/// Now and then with one that is not there.
fn places(goal: &ConstrainedSystem, share: u8, random: &mut Rng) -> Vec<usize> {
    let count = goal.rules().len() + usize::from(random.u8(..20) == 0);
    (0..count).filter(|_| random.u8(..4) < share).collect()
}

fn linear(variables: usize, random: &mut Rng) -> Polynomial {
    let monomials = (0..variables as u32).map(|index| Monomial::of([Var(index)])).chain([Monomial::of([])]);
    Polynomial::sum(monomials.map(|monomial| (monomial, BigInt::from([0, 0, 1, -1][random.usize(..4)]))))
}

fn summaries(goal: &ConstrainedSystem, random: &mut Rng) -> Summaries {
    let width = Measures::new(goal, &Summaries::default()).width();
    let summary = |symbol: &Symbol| {
        let arguments = width * symbol.arity();
        let mut constraints = |variables| {
            (0..random.usize(..2)).map(|_| Constraint::non_negative(linear(variables, random))).collect_vec()
        };
        let (condition, facts) = (constraints(arguments), constraints(arguments + width));
        let when_stuck = (0..width).map(|_| linear(arguments, random)).collect();
        (random.u8(..3) == 0).then(|| (symbol.clone(), vec![Piece { condition, facts, when_stuck }]))
    };
    goal.defined().filter_map(summary).collect()
}

fn shadow(goal: &ConstrainedSystem, random: &mut Rng) -> Shadow {
    let [rule, by] = [(); 2].map(|()| random.usize(..goal.rules().len()));
    let root = goal.rules()[by].rule.lhs.root();
    let fitting = goal.rules()[rule].rule.lhs.positions_where(|part| part.root() == root).collect_vec();
    let position = random.choice(fitting).map_or_else(|| vec![random.usize(..2)], |(position, _)| position);
    Shadow { rule, by, position }
}

fn layers(goal: &ConstrainedSystem, random: &mut Rng) -> Option<Layers> {
    let recursions = Recursions::of(goal);
    let proved = |symbol: &Symbol| {
        let cuts = cuts(random);
        let finiteness = prove_goal(&recursions.pairs(symbol, &cuts).ok()?, &ordering(), deadline())?;
        Some(OnTerms { symbol: symbol.clone(), cuts, finiteness })
    };
    let on_terms = goal.defined().filter_map(proved).collect_vec();
    let summaries = summaries(goal, random);
    let termination = program_proof(&Layers::program(goal, &on_terms, &summaries).ok()?.0)?;
    (!on_terms.is_empty()).then_some(Layers { on_terms, calls: Calls { summaries, termination } })
}

fn step(name: &str, goal: &ConstrainedSystem, random: &mut Rng) -> Option<Step> {
    Some(match name {
        "calls" => {
            let summaries = summaries(goal, random);
            let termination = program_proof(&Calls::program(goal, &summaries).ok()?.0)?;
            Step::Calls(Calls { summaries, termination })
        }
        "layers" => Step::Layers(layers(goal, random)?),
        "ordinary" => {
            let (cuts, removed) = (cuts(random), places(goal, 3, random));
            let ordinary =
                Abstraction::new(goal, &cuts).system(&removed).ok().filter(|_| !removed.is_empty())?;
            let termination = prove_goal(&Goal::System(ordinary), &ordering(), deadline())?;
            Step::Ordinary(Ordinary { cuts, removed, termination })
        }
        "shadowing" => Step::Shadowing(Shadowing {
            shadows: (0..random.usize(1..3)).map(|_| shadow(goal, random)).collect(),
        }),
        _ => {
            let removed = places(goal, 1, random);
            let program = NeverApply::program(goal, &removed).ok().filter(|_| !removed.is_empty())?;
            Step::NeverApply(NeverApply { removed, termination: program_proof(&program)? })
        }
    })
}

fn subject(random: &mut Rng) -> System {
    if random.u8(..3) == 0 {
        return System::random(random);
    }
    let example = System::parse(EXAMPLES[random.usize(..EXAMPLES.len())]).expect("an example can be read");
    (0..random.usize(..4)).fold(example, |system, _| system.mutant(random))
}

/// The first steps from some terms.
fn short_runs(system: &System, random: &mut Rng) -> Vec<Vec<Term>> {
    let runs = |start: Term| system.reducts(&start).into_iter().map(move |next| vec![start.clone(), next]);
    system.start_terms(random).into_iter().flat_map(runs).collect()
}

fn forge_proofs(system: &System, random: &mut Rng, counts: &mut Counts) {
    let found = system.endless_run(random).filter(|found| found.is_loop).map(|found| found.run);
    let mut goal = system.inner();
    for name in STEPS.iter().chain(&STEPS[2..]).rev() {
        let Some(step) = step(name, &goal, random) else { continue };
        let Ok(mut subgoals) = GuardedTermination::infer(&step, &goal) else { continue };
        let count = counts.entry(name).or_default();
        *count = [count[0] + 1, count[1] + usize::from(found.is_some())];

        // These two promise to keep every step.
        let keeps_all = matches!(step, Step::Shadowing(_) | Step::NeverApply(_));
        let before = System::of(&goal).expect("its numbers are small");
        let others = if keeps_all { short_runs(&before, random) } else { Vec::new() };
        let after =
            subgoals.last().and_then(System::of).unwrap_or(System { rules: Vec::new(), ..before.clone() });
        if let Some(lost) = found.iter().chain(&others).find(|run| !after.allows(run)) {
            panic!("{step:?}\nloses the run {}\nof\n{before}", lost.iter().format(" -> "));
        }
        goal = subgoals.pop().unwrap_or(goal);
    }
}

fn forge_value_run(system: &System, random: &mut Rng, counts: &mut Counts) -> Option<()> {
    let goal = system.inner();
    let arguments =
        goal.defined().flat_map(|symbol| (0..symbol.arity()).map(|place| (symbol.clone(), place)));
    let booleans = arguments.filter(|_| random.u8(..6) == 0).collect();
    let (program, _) = ValueRun::program(&goal, &booleans).ok()?;
    let refuting = Options { only: Some(Only::No), ..within(WORK) };
    let verified = dwindle_integers::search(&program, &refuting, deadline()).ok()?;
    let Witness::Refutation(run) = verified.witness().clone() else { return None };
    let disproof = Disproof::ValueRun(ValueRun { booleans, run });

    // The run is also passed off for rules that differ a little.
    for other in [system.clone(), system.mutant(random), system.mutant(random)] {
        let goal = other.inner();
        if Verified::<GuardedTermination>::refuted(&goal, disproof.clone()).is_ok() {
            counts.entry(VALUE_RUN).or_default()[0] += 1;
            let rival = dwindle_integers::guards::search(&goal, &proving(), deadline());
            assert!(rival.is_err(), "{disproof:?}\nis accepted, but these terminate:\n{other}");
        }
    }
    Some(())
}

fn forge(seeds: impl Iterator<Item = u64>) -> Counts {
    let mut counts = Counts::new();
    for seed in seeds {
        let mut random = Rng::with_seed(seed);
        let system = subject(&mut random);
        with_deep_stack(|| {
            forge_proofs(&system, &mut random, &mut counts);
            forge_value_run(&system, &mut random, &mut counts);
        });
    }
    counts
}

#[test]
fn no_step_loses_a_loop() {
    let counts = forge(0..80);
    assert_eq!(counts.len(), STEPS.len() + 1, "{counts:?}");
}

#[test]
#[ignore = "scripts/fuzz runs it"]
fn for_a_long_time() {
    let end = Instant::now() + Duration::from_secs(setting("FORGER_SECONDS").unwrap_or(300));
    let (first, mut cases) = (setting("FORGER_SEED").unwrap_or(0), 0);
    let counts = forge((first..).take_while(|_| Instant::now() < end).inspect(|_| cases += 1));
    println!("guards: {cases} cases from the seed {first}\n{:>10}{:>10}", "accepted", "at stake");
    for (name, [accepted, at_stake]) in counts {
        println!("{accepted:10}{at_stake:10}  {name}");
    }
}
