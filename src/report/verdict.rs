//! Whole answers: the claim with its proof, or why there is none.

use dwindle_engine::inference::Inference;
use dwindle_engine::{Unanswered, Undecided};
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_kernel::{Verified, Witness};
use dwindle_terms::{ConditionType, Names, Regime, RuleSet, Sorts, System};

use super::certifiable::Certifiable;
use super::document::{Document, Phrase, SectionKind, Sign, code, phrase};
use super::identity::RuleUse;
use super::page::Page;
use super::preface::Preface;
use super::rules::in_order;
use super::worded::Worded;
use super::{conditional_confluence, equational, guards, integers, nontermination, termination};

/// How much a proof shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Depth {
    Steps,
    /// Also the constraints that each polynomial interpretation solves.
    Constraints,
}

/// The `inferences` of a completion come last.
pub fn verdict<Q: Worded>(
    verified: &Verified<Q>,
    certifiable: &Certifiable,
    preface: &Preface,
    depth: Depth,
    inferences: &[Inference],
) -> Document {
    let mut page = page_for(&preface.names, depth);
    page.open(preface);
    page.origins = preface.origins.clone();
    Q::argue(&mut page, verified);
    page.say(certifiable.in_words());
    equational::trace(&mut page, inferences);
    page.summarise_if_long();
    page.finish(verified.answer())
}

impl Worded for Termination {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let system = verified.subject();
        match verified.witness() {
            Witness::Proof(proof) => {
                claim(page, true, system);
                stronger_claim(page, system);
                termination::proof(page, proof, &Goal::System(system.clone()));
            }
            Witness::Refutation(disproof) => {
                claim(page, false, system);
                if let Some(sorts) = &system.runs().sorts {
                    well_sorted_start(page, sorts);
                }
                nontermination::disproof(page, disproof, system);
                page.list_used(&RuleUse::of(disproof, &page.roster));
            }
        }
    }
}

/// `given` are the rules that confluence was asked of, and `so_far` those that a completion has made.
pub fn unanswered(
    unanswered: &Unanswered,
    given: &RuleSet,
    so_far: &RuleSet,
    inferences: &[Inference],
    preface: &Preface,
    depth: Depth,
) -> Document {
    let mut page = page_for(&preface.names, depth);
    crate::unanswered::state_reason(&mut page, unanswered);
    if let Some(Undecided::NoCriterion) = unanswered.reason {
        equational::list_critical_pairs(&mut page, given);
    }
    if let Some(Undecided::NoConditionalCriterion(system)) = &unanswered.reason {
        conditional_confluence::list_conditional_pairs(&mut page, system);
    }
    equational::unfinished(&mut page, so_far);
    page.open(preface);
    for (goal, dead_ends) in unanswered.remaining() {
        page.say(match goal {
            Goal::System(_) => "These rules remain:",
            Goal::Pairs(_) => "These dependency pairs remain:",
        });
        page.cited_goal(goal);
        termination::dead_ends(&mut page, dead_ends);
    }
    if let Some(Undecided::Loops(goals)) = &unanswered.reason {
        integers::remaining(&mut page, goals);
    }
    if let Some(Undecided::Calls(system, roles)) = &unanswered.reason {
        guards::remaining(&mut page, system, roles);
    }
    equational::trace(&mut page, inferences);
    page.summarise_if_long();
    page.finish("MAYBE")
}

pub fn one_element(preface: &Preface) -> Document {
    let mut page = Page::new(&preface.names);
    page.open(preface);
    page.say("The clauses deny no equation, so they all hold in an algebra with one element.");
    page.finish("NO")
}

/// MAYBE to any question, with nothing to show but the reason.
pub fn declined(reason: &str, preface: &Preface) -> Document {
    let mut page = Page::new(&preface.names);
    page.say(reason);
    page.open(preface);
    page.finish("MAYBE")
}

fn page_for(names: &Names, depth: Depth) -> Page {
    let mut page = Page::new(names);
    page.explains = depth == Depth::Constraints;
    if page.explains {
        // The inequalities speak of the variable at the end of a string.
        page.names.show_terms();
    }
    page
}

fn claim(page: &mut Page, holds: bool, system: &System) {
    let verb = match (system.regime().is_decreasingness(), holds) {
        (false, true) => "terminate",
        (false, false) => "do not terminate",
        (true, true) => "are decreasing",
        (true, false) => "are not decreasing",
    };
    page.say(phrase!["These rules ", verb, notion(system), ":"]);
    page.section(SectionKind::Step, |page| {
        page.title("The problem");
        page.goal(&Goal::System(system.clone()));
    });
}

/// The kind of termination, as words to follow the verb.
pub fn notion(system: &System) -> Phrase {
    match system.regime() {
        Regime::Plain if !system.strategy_rules().is_empty() => " under innermost rewriting".into(),
        Regime::Plain if !system.weak().is_empty() => {
            phrase![", relative to those written with ", Sign::WeakStep]
        }
        Regime::Plain => Phrase::default(),
        Regime::Modulo(_) => phrase![" modulo the equations written with ", Sign::WeakStep],
        Regime::Replacing(_) | Regime::Leaky(_) => " under context-sensitive rewriting".into(),
        Regime::Outermost => " under outermost rewriting".into(),
        Regime::FirstMatch => in_order(!system.strategy_rules().is_empty()).into(),
        Regime::Conditional(own) if own.enters_all => {
            ", which asks for a well-founded order with all steps and all proper subterms,\n\
             in which each instance of a left side is above both sides of its conditions"
                .into()
        }
        Regime::Conditional(_) if system.runs().steps_only => {
            " in the ordinary sense, which counts rewrite steps but not the work on conditions".into()
        }
        Regime::Conditional(own) if own.system.kind() == ConditionType::Oriented => {
            " operationally, which counts the work on oriented conditions too".into()
        }
        Regime::Conditional(_) => {
            " operationally, which counts the work on both sides of conditions too".into()
        }
    }
}

/// A proof of termination excludes all infinite runs, also those that the question does not count.
fn stronger_claim(page: &mut Page, system: &System) {
    if system.runs().sorts.is_some() {
        page.say("The proof ignores the sorts: if all terms terminate, then so do the well-sorted ones.");
    }
}

fn well_sorted_start(page: &mut Page, sorts: &Sorts) {
    page.say("Only well-sorted terms count. The run below starts from a term that has a sort by these:");
    for (symbol, profile) in &sorts.0 {
        let mut declaration = phrase![symbol, " : "];
        if !profile.args.is_empty() {
            declaration.push(phrase![code(profile.args.join(", ")), Sign::Step.spaced()]);
        }
        page.item(declaration.and(code(&profile.result)));
    }
}
