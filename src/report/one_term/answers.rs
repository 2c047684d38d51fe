//! The proofs for the termination of one term, and for reachability.

use dwindle_kernel::one_term::{
    BoundedHeights, Ending, Infeasible, InfiniteRun, Origin, Reachability, ReductionGraph, Route,
    TermTermination, Unreachable, UsableRules,
};
use dwindle_kernel::termination::{Bounds, Goal};
use dwindle_kernel::{RewriteStep, Verified, Witness};

use super::chart::{Chart, arrow, counted, manner};
use crate::document::phrase;
use crate::page::Page;
use crate::rules::{bindings, place};
use crate::termination::match_bounds::transitions;
use crate::worded::Worded;
use crate::{nontermination, termination};

/// A larger graph is only counted.
const MAX_LISTED: usize = 60;

impl Worded for TermTermination {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let origin = verified.subject();
        let verb = if verified.proof().is_some() { " terminates" } else { " does not terminate" };
        page.say(phrase!["The term ", origin.term(), verb, crate::verdict::notion(origin.system()), "."]);
        match verified.witness() {
            Witness::Proof(proof) => match &*proof.step {
                Ending::FiniteGraph(graph) if origin.system().weak().is_empty() => {
                    whole_graph(page, origin, graph.terms, "and no cycle")
                }
                Ending::FiniteGraph(graph) => {
                    whole_graph(page, origin, graph.terms, "and no strict step on a cycle")
                }
                Ending::UsableRules(rule) => usable_rules(page, origin, rule),
                Ending::BoundedHeights(rule) => bounded_heights(page, origin, rule),
            },
            Witness::Refutation(run) => infinite_run(page, origin, run),
        }
    }
}

fn whole_graph(page: &mut Page, origin: &Origin, terms: usize, finding: &str) {
    let graph = ReductionGraph::whole(origin, terms).expect("the proof is checked");
    let count = graph.terms().len();
    let ending = if count <= MAX_LISTED { ':' } else { '.' };
    page.say(format!("Its reduction graph has {}, {finding}{ending}", counted(count, "term")));
    if count <= MAX_LISTED {
        Chart::of(&graph).show(page);
    }
}

fn usable_rules(page: &mut Page, origin: &Origin, rule: &UsableRules) {
    let goal = Goal::System(UsableRules::system(origin));
    page.say("Only these rules can apply to its reducts, and they terminate:");
    page.goal(&goal);
    termination::proof(page, &rule.termination, &goal);
}

fn bounded_heights(page: &mut Page, origin: &Origin, rule: &BoundedHeights) {
    let system = BoundedHeights::system(origin);
    page.say("Only these rules can apply to its reducts:");
    page.rules(system.rules());
    let enrichment = if BoundedHeights::bounds(&system) == Bounds::Roof { "roof" } else { "match" };
    page.say(format!(
        "From the term, they are {enrichment}-bounded by {}. This automaton accepts it at height 0,\n\
         and is closed under steps that raise the height:",
        rule.automaton.height()
    ));
    transitions(page, &rule.automaton);
}

fn infinite_run(page: &mut Page, origin: &Origin, InfiniteRun { steps, position, disproof }: &InfiniteRun) {
    let end = steps.last().map_or(origin.term(), |step| &step.result);
    if !steps.is_empty() {
        page.say("It has these steps:");
        sequence(page, origin, steps, Some(position));
    }
    let part = end.at(position).expect("the run is checked");
    let subject = if steps.is_empty() { "It" } else { "The last term" };
    let claim = "is among the terms from which the rules run for ever as follows.";
    page.say(match position.is_empty() {
        true => phrase![format!("{subject} {claim}")],
        false => phrase![format!("{subject} has "), part, format!(" at {}, which {claim}", place(position))],
    });
    nontermination::disproof(page, disproof, origin.system());
}

fn sequence(page: &mut Page, origin: &Origin, steps: &[RewriteStep], end: Option<&[usize]>) {
    page.sequence(origin.term(), steps, end, |rule| arrow(origin.is_strict(rule)));
}

impl Worded for Reachability {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let route = verified.subject();
        let Route { origin, target } = route;
        let claim = |verb| phrase!["The term ", origin.term(), verb, target, manner(origin)];
        match verified.witness() {
            Witness::Proof(proof) => {
                let steps = &proof.step.steps;
                page.say(claim(" rewrites to ").and(format!(", in {}:", counted(steps.len(), "step"))));
                sequence(page, origin, steps, None);
            }
            Witness::Refutation(refutation) => {
                page.say(claim(" does not rewrite to ").and("."));
                match refutation {
                    Unreachable::AllReducts(all) => {
                        whole_graph(page, origin, all.terms, "and none is the target")
                    }
                    Unreachable::Infeasible(rule) => infeasible(page, route, rule),
                }
            }
        }
    }
}

fn infeasible(page: &mut Page, route: &Route, Infeasible { grounding, proof }: &Infeasible) {
    let mut sentence = phrase!["Otherwise it would do so as a condition"];
    if !manner(&route.origin).is_empty() {
        sentence.push(", with all steps allowed");
    }
    let values = bindings(grounding, grounding.domain());
    if !values.is_empty() {
        sentence.push(phrase![", and with ", values]);
    }
    page.say(sentence.and("."));
    page.infeasibility(proof, &Infeasible::question(route, grounding));
}
