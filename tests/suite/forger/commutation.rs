//! Commutation: no proof for systems with a fork, and no fork whose ends meet. The weak lines of a draft are the second
//! system.

use dwindle_engine::Options;
use dwindle_kernel::commutation::{Commutation, SameRules, Step};
use dwindle_kernel::confluence::{Fork, TwoSystems};
use dwindle_kernel::{Verified, Witness};
use dwindle_terms::{Rule, Term};
use fastrand::Rng;
use itertools::iproduct;

use super::confluence::{commuting, fork, nested_confluence, starts};
use super::draft::{Line, Lines, written};
use super::explorer::Rewriter;
use super::target::{Answer, Kinds, Sample, Target, deadline, kinds};

impl Target for Commutation {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/commutation.tsv");

    const STEPS: Kinds<TwoSystems, Step> = kinds!(Step {
        Diagrams => |stock, systems| Some(Step::Diagrams(commuting(stock, systems))),
        SameRules => |stock, systems| Some(Step::SameRules(SameRules { confluence: nested_confluence(stock, &systems.0[0]) })),
    });

    const REFUTATIONS: Kinds<TwoSystems, Fork> =
        kinds!(Fork => |stock, systems| fork(stock, &systems.union(), [&systems.0[1], &systems.0[0]]));

    fn subject(draft: &Lines) -> Option<TwoSystems> {
        let mut systems = [Vec::new(), Vec::new()];
        for line in &draft.0 {
            match line {
                Line::Strict(rule) => systems[0].push(rule.clone()),
                Line::Weak(rule) => systems[1].push(rule.clone()),
                _ => return None,
            }
        }
        systems.iter().all(|rules| !rules.is_empty()).then(|| TwoSystems(systems.map(Into::into)))
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        let lines = Lines::random(random).0.into_iter().map(|line| match line {
            Line::Strict(rule) if random.bool() => Line::Weak(rule),
            other => other,
        });
        Sample::of(Lines(lines.collect()))
    }

    fn rules(systems: &TwoSystems) -> Vec<Rule> {
        systems.union().to_vec()
    }

    fn search(systems: &TwoSystems, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::commutation::search(systems, options, deadline()).ok()
    }

    fn observe(systems: &TwoSystems) -> Option<Answer> {
        let [first, second] = systems.0.each_ref().map(|rules| Rewriter::plain(rules));
        let all_reducts_after = |own: &Rewriter, other: &Rewriter, start: &Term| {
            let ends = own.reducts(start, 3).terms.into_iter().take(6).map(|end| other.reducts(&end, 20));
            Vec::from_iter(ends.filter(|runs| runs.is_complete()))
        };
        let has_fork = |start: &Term| {
            let (left, right) =
                (all_reducts_after(&first, &second, start), all_reducts_after(&second, &first, start));
            iproduct!(&left, &right).any(|(left, right)| left.terms.is_disjoint(&right.terms))
        };
        starts(&systems.union()).iter().any(has_fork).then_some(Answer::No)
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let Witness::Refutation(fork) = verified.witness() else { return None };
        let reducts = |side: usize| {
            Rewriter::plain(&verified.subject().0[side]).reducts(fork.sides[side].end(), 60).terms
        };
        let [left, right] = [0, 1].map(reducts);
        left.intersection(&right).next().map(|common| format!("both ends rewrite to {}", written(common)))
    }
}
