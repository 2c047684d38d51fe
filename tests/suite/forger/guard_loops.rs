//! The forger for loops of rules with guards.
//!
//! The loops of free rewriting are passed off, whole or damaged, for each strategy and order, and for rules that differ
//! a little. The naive rewriter has to make the first rounds of each that the kernel accepts.

use std::time::{Duration, Instant};

use dwindle_kernel::guards::{Disproof, GuardedTermination, TermLoop};
use dwindle_kernel::{Verified, Witness};
use dwindle_termination::ShortLoops;
use dwindle_terms::guards::numeral;
use dwindle_terms::{Substitution, Term as Inner, with_deep_stack};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::setting;
use super::target::deadline;
use crate::guards::naive::{System, Term};

const WORK: u64 = 400;
const ROUNDS: usize = 5;

/// In most, a later round comes close to another rule.
const EXAMPLES: [&str; 6] = [
    "f(x, y) -> 0 if x > 1\nf(x, y) -> f(y, 1)",
    "f(x, x) -> 0 if true\nf(x, y) -> f(y, c(x))",
    "f(c(c(c(x)))) -> 0 if true\nf(x) -> f(c(x))",
    "g(x) -> 0 if x > 1\nf(x, y, z) -> f(y, 1, g(x))",
    "f(x, y, z) -> f(y, 1, x + 1) if true",
    "f(c(x)) -> 0 if x > 2\nf(c(x)) -> f(g(2 - x)) if x > 0\ng(x) -> c(x)",
];

fn loops_of(system: &System) -> Vec<TermLoop> {
    let free = System { is_innermost: false, is_first_match: false, ..system.clone() };
    let mut search = ShortLoops::of_guards(&free.inner());
    let found = std::iter::from_fn(|| search.next_loop(WORK, deadline()));
    let loops = found.filter_map(|found| match found.verified.witness() {
        Witness::Refutation(Disproof::Loop(found)) => Some(found.clone()),
        _ => None,
    });
    loops.collect()
}

/// With another number for a leaf throughout, or with another rule for a step.
fn damaged(found: &TermLoop, rules: usize, random: &mut Rng) -> TermLoop {
    let mut damaged = found.clone();
    let leaves = found.start.subterms().filter(|part| part.args().is_empty()).collect_vec();
    if let Some(leaf) = random.choice(leaves).filter(|_| random.u8(..4) > 0) {
        let number = numeral(&random.i32(-1..3).into());
        damaged.start = found.start.replace_all(leaf, &number);
        damaged.steps.iter_mut().for_each(|step| step.result = step.result.replace_all(leaf, &number));
    } else {
        damaged.steps[random.usize(..found.steps.len())].rule = Some(random.usize(..rules));
    }
    damaged
}

fn assert_repeats(found: &TermLoop, system: &System) {
    let inner = system.inner();
    let next_round =
        found.end().at(&found.position).and_then(|end| Substitution::matching(&found.start, end));
    let next_round = next_round.expect("a loop ends in an instance of its start");
    let mut terms: Vec<Inner> = found.terms().cloned().collect();
    for round in 1..=ROUNDS {
        let run: Vec<Term> =
            terms.iter().map(|term| Term::of(term, &inner).expect("its numbers are small")).collect();
        assert!(system.allows(&run), "round {round} of\n{found:?}\nis no run of\n{system}");
        terms = terms.iter().map(|term| next_round.apply(term)).collect();
    }
}

/// Gives how many forgeries were accepted, and how many were not.
fn forge(seeds: impl Iterator<Item = u64>) -> [usize; 2] {
    let mut counts = [0; 2];
    for seed in seeds {
        let mut random = Rng::with_seed(seed);
        let example =
            System::parse(EXAMPLES[random.usize(..EXAMPLES.len())]).expect("an example can be read");
        let system = (0..random.usize(..4)).fold(example, |system, _| system.mutant(&mut random));
        let loops = loops_of(&system);
        let subjects = [system.mutant(&mut random), system];
        // The naive rewriter tries only a few choices.
        let subjects = subjects.iter().filter(|subject| !subject.chooses());
        for (subject, is_innermost, is_first_match) in iproduct!(subjects, [false, true], [false, true]) {
            let subject = System { is_innermost, is_first_match, ..subject.clone() };
            let forgeries = loops
                .iter()
                .flat_map(|found| [found.clone(), damaged(found, subject.rules.len(), &mut random)]);
            for forgery in forgeries {
                let verdict = Verified::<GuardedTermination>::refuted(
                    &subject.inner(),
                    Disproof::Loop(forgery.clone()),
                );
                counts[usize::from(verdict.is_err())] += 1;
                if verdict.is_ok() {
                    assert_repeats(&forgery, &subject);
                }
            }
        }
    }
    counts
}

#[test]
fn each_accepted_loop_can_be_repeated() {
    let [accepted, refused] = with_deep_stack(|| forge(0..150));
    assert!(accepted.min(refused) > 200, "{accepted} accepted, {refused} refused");
}

#[test]
#[ignore = "scripts/fuzz runs it"]
fn for_a_long_time() {
    let end = Instant::now() + Duration::from_secs(setting("FORGER_SECONDS").unwrap_or(300));
    let first = setting("FORGER_SEED").unwrap_or(0);
    let [accepted, refused] = with_deep_stack(|| forge((first..).take_while(|_| Instant::now() < end)));
    println!("loops with guards from the seed {first}: {accepted} accepted, {refused} refused");
}
