//! Proofs about integer programs, in the user's locations, variables and rule numbers.

mod disproof;
mod explain;
mod flow;
mod invariants;
mod listing;
mod notation;
mod ranking;
mod rejection;
pub mod scope;
mod steps;

pub use rejection::{blamed_annotations, rejected_annotations, rejected_transition};

use dwindle_kernel::integers::{Goal, IntegerTermination, components};
use dwindle_kernel::{Verified, Witness};
use dwindle_terms::Names;
use dwindle_terms::integers::Program;

use self::notation::Notation;
use crate::document::{SectionKind, code, phrase};
use crate::page::Page;
use crate::worded::Worded;

impl Worded for IntegerTermination {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let program = verified.subject();
        let notation = Notation::new(program);
        match verified.witness() {
            Witness::Proof(proof) => {
                claim(page, &notation, "terminates");
                steps::proof(page, &notation, proof, Goal::of(program), "");
            }
            Witness::Refutation(run) => {
                claim(page, &notation, "does not terminate");
                disproof::word(page, &notation, run);
            }
        }
    }
}

fn claim(page: &mut Page, notation: &Notation, verb: &str) {
    let program = notation.program();
    let entry = notation.location(program.entry());
    page.say(phrase!["This program ", verb, ", where runs start at ", code(entry), " with any integers:"]);
    page.section(SectionKind::Step, |page| {
        page.title("The program");
        listing::transitions(page, notation, program.transitions());
        explain_notation(page, notation, program);
        flow::draw(page, notation, program.transitions());
    });
}

fn explain_notation(page: &mut Page, notation: &Notation, program: &Program) {
    if notation.is_brief() {
        page.say(phrase![
            "An argument keeps its value unless ",
            code(":="),
            " gives it another, and ",
            code("?"),
            " is any integer."
        ]);
    }
    if program.origins().windows(2).any(|pair| pair[0].rule == pair[1].rule) {
        page.say("A rule whose guard has several cases is listed once for each.");
    }
}

/// What a search has left of a program.
pub fn remaining(page: &mut Page, goals: &[Goal]) {
    let Some(first) = goals.first() else { return };
    let notation = Notation::new(first.program());
    for goal in goals {
        for places in components(goal.open()) {
            let transitions = Vec::from_iter(places.iter().map(|place| goal.open()[*place].clone()));
            page.say(if places.len() == 1 { "This loop remains:" } else { "These loops remain:" });
            listing::transitions(page, &notation, &transitions);
            flow::draw(page, &notation, &transitions);
        }
    }
    if goals.iter().flat_map(Goal::open).any(|transition| transition.path().len() > 1) {
        page.say("A number such as 2+3 stands for a step of rule 2 and then one of rule 3.");
    }
}

/// The transitions of each of the loops that [`remaining`] shows.
pub fn remaining_loops(goals: &[Goal]) -> Vec<Vec<String>> {
    let Some(first) = goals.first() else { return Vec::new() };
    let (notation, names) = (Notation::new(first.program()), Names::default());
    let mut loops = Vec::new();
    for goal in goals {
        let text = |place: &usize| notation.unlabelled(&goal.open()[*place]).plain_text(&names);
        loops.extend(components(goal.open()).into_iter().map(|places| places.iter().map(text).collect()));
    }
    loops
}
