//! The steps of an upper bound, and which rules cost what.

use itertools::Itertools;

use crate::kernel::Proof;
use crate::kernel::complexity::upper::{MatchBounds, Shifting, active_arguments, whole_system};
use crate::kernel::complexity::{Complexity, Counting, Step};
use crate::kernel::termination::Goal;
use crate::problem::UpperBound;
use crate::report::document::{Phrase, SectionKind, Sign, phrase};
use crate::report::page::Page;
use crate::report::termination::{self, Demands, bounded_increase, match_bounds, orders};
use crate::term::Rule;

pub fn proof(page: &mut Page, proof: &Proof<Complexity>, subject: &Counting) {
    let mut goal = subject.clone();
    for proof in std::iter::successors(Some(proof), |proof| proof.subproofs.first()) {
        let rest = proof.step.infer_upper(&goal).ok().flatten();
        page.section(SectionKind::Step, |page| {
            step(page, &proof.step, &goal, rest.as_ref().unwrap_or(&goal))
        });
        goal = rest.unwrap_or(goal);
    }
}

fn step(page: &mut Page, step: &Step, goal: &Counting, rest: &Counting) {
    let mut listing = |title: &str, sentence: &str, rules: &[Rule]| {
        page.title(title);
        page.say(sentence);
        page.rules(rules);
    };
    match step {
        Step::Inapplicable(removed) => {
            listing(
                "Inapplicable rules",
                "These rules have a redex within their arguments, so no innermost step uses them:",
                removed,
            );
        }
        Step::Unusable(removed) => {
            listing("Usable rules", "These rules need a symbol that no run has:", removed)
        }
        Step::Unreachable(removed) => {
            listing(
                "Reachable rules",
                "These rules need a defined symbol in a place where no run has one:",
                removed,
            );
        }
        Step::Propagation(counted) => listing(
            "Knowledge propagation",
            "These tuples follow only tuples that are already counted, and so cost no more than those:",
            counted,
        ),
        Step::Covering(covered) => listing(
            "Trailing tuples",
            "These tuples cost no more than those that they follow, so they need not count:",
            covered,
        ),
        Step::Chain(chain) => {
            listing(
                "Bounded increase",
                "These tuples lie on one chain of calls, and take O(n^1) steps:",
                &chain.counted,
            );
            bounded_increase::comparisons(page, &chain.increase);
        }
        Step::Splitting(splitting) => {
            let bound = UpperBound::Polynomial(splitting.degree);
            let sentence = format!(
                "The cost is {bound} times what it is if the tuples with that many uses make one call at a time:"
            );
            tuples(page, "Splitting", &sentence, rest);
        }
        Step::DependencyTuples => {
            let sentence = "Count dependency tuples, which list the calls of each rule. The rules still work out the\n\
                            arguments, but no longer count:";
            tuples(page, "Dependency tuples", sentence, rest);
        }
        Step::WeakPairs => {
            let sentence = "These weak dependency pairs count the steps below no defined symbol. The rules count the others:";
            tuples(page, "Weak dependency pairs", sentence, rest);
        }
        Step::Pruning(_) => {
            tuples(page, "Leaf removal", "Leave out the calls that lead to nothing that counts:", rest)
        }
        Step::Narrowing(narrowing) => {
            listing(
                "Narrowing",
                "One call of this tuple needs a step before a tuple can follow it:",
                std::slice::from_ref(&narrowing.tuple),
            );
            page.say("Replace it by the tuple without that call, and by the results of that step:");
            page.rules(&narrowing.replacements(goal).unwrap_or_default());
        }
        Step::ToInnermost => {
            page.title("Innermost runtime");
            page.say("No step copies a call, and no left sides overlap below the root. So the innermost runs are the longest.");
        }
        Step::Shifting(step) => shifting(page, step, goal),
        Step::MatchBounds(MatchBounds { counted, automaton }) => {
            listing("Match-bounds", "These rules take O(n^1) steps:", counted);
            page.say(format!(
                "This automaton accepts the start terms at height 0, and is closed under steps. Those of these rules\n\
                 raise the height, which stays at {} or below:",
                automaton.height()
            ));
            match_bounds::transitions(page, automaton);
        }
        Step::Termination(proof) => termination::proof(page, proof, &Goal::System(whole_system(goal))),
        Step::Empty => page.say("Nothing is left to count."),
        Step::Sides | Step::Unknown | Step::ManyRedexes(_) | Step::Lemmas(_) | Step::Nontermination(_) => {}
    }
}

fn tuples(page: &mut Page, title: &str, sentence: &str, goal: &Counting) {
    page.title(title);
    page.say(sentence);
    let sign = |tuple| if goal.system.strict.contains(tuple) { Sign::Step } else { Sign::WeakStep };
    page.list(goal.tuples().map(|tuple| page.sides(tuple, sign(tuple))).collect());
}

fn shifting(page: &mut Page, step: &Shifting, goal: &Counting) {
    let Shifting { order, counted, degree, usable, follows_flow } = step;
    let bound = UpperBound::Polynomial(*degree);
    page.title(format!("Rule shifting: {}, {} with {bound}", orders::name(order), counted.len()));
    page.say(format!("These rules take {bound} steps:"));
    page.rules(counted);
    page.say(format!(
        "The value of a start term is {bound} under this {}{}:",
        orders::name(order),
        orders::remark(order)
    ));
    orders::definition(page, order);

    let active = active_arguments(goal, counted.iter().all(|rule| goal.is_tuple(rule)), *follows_flow);
    if let Some(map) = active.replacing() {
        let entered = map.0.iter().filter(|(_, arguments)| !arguments.is_empty());
        let entries = entered.map(|(symbol, arguments)| {
            phrase![symbol, format!(" {{{}}}", arguments.iter().map(|index| index + 1).join(", "))]
        });
        let entries = Phrase::joined(entries, ", ");
        page.say(match entries.is_empty() {
            true => "Their steps happen only at the root.".into(),
            false => {
                phrase!["It is strictly monotone in the arguments that their steps can be in: ", entries, "."]
            }
        });
    }
    page.say(format!(
        "They lower the value, and no {}rule raises it:",
        if usable.is_some() { "usable " } else { "" }
    ));
    let oriented =
        usable.as_ref().map_or_else(|| goal.system.rules().collect(), |usable| usable.iter().collect());
    orders::comparisons(page, order, &Demands { oriented, removed: counted, is_monotone: true });
}
