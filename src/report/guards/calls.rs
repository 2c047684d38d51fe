//! How rules with guards become an integer program, for YES.

use dwindle_kernel::guards::{Innermost, Measures, Piece, Summaries, why_innermost};
use dwindle_terms::Symbol;
use dwindle_terms::guards::ConstrainedSystem;
use itertools::Itertools;

use crate::document::{Phrase, SectionKind, code, phrase};
use crate::integers::scope::Scope;
use crate::page::Page;

pub fn word(page: &mut Page, system: &ConstrainedSystem, summaries: &Summaries, is_partial: bool) {
    let measures = Measures::new(system, summaries);
    page.section(SectionKind::Step, |page| {
        chains(page, &measures);
        if is_partial {
            page.say("It leaves out the calls within the recursions above.");
        }
    });
    if !summaries.is_empty() {
        page.section(SectionKind::Step, |page| {
            page.title("Summaries");
            page.say(phrase![
                "These facts hold for the normal form ",
                code("r"),
                " of a call, also if that is stuck because no rule applies. The first line that fits counts."
            ]);
            for (symbol, pieces) in summaries {
                pieces.iter().for_each(|piece| summary(page, symbol, piece, measures.width()));
            }
        });
    }
}

pub fn strategy(page: &mut Page, system: &ConstrainedSystem) {
    let shape = match why_innermost(system).expect("the proof is checked") {
        Innermost::IsAsked => return,
        Innermost::Linear => "no side of a rule repeats a variable other than one for values",
        Innermost::Deterministic => {
            "no rule chooses a value, and the program below shows that no two apply to one term"
        }
    };
    page.section(SectionKind::Step, |page| {
    page.title("Innermost runs are enough");
    page.say(format!(
        "The left sides have no calls within them, and {shape}. So the rules terminate if they do where arguments \
         are always worked out first."
    ));});
}

fn chains(page: &mut Page, measures: &Measures) {
    page.title("Chains of calls");
    page.say(
        "In an infinite run, some call would lead to another for ever, each with arguments in normal form. \
         The program below follows these calls. It has numbers in the place of each argument:",
    );
    page.item("The value of an integer is itself. That of true is 1, and that of false is 0.");
    let values =
        measures.constants().enumerate().map(|(value, constant)| phrase![constant, format!(" has {value}")]);
    let values = values.collect_vec();
    if !values.is_empty() {
        page.item(phrase!["Each constant is given a value: ", Phrase::joined(values, ", "), "."]);
    }
    if measures.width() > 1 {
        page.item("A constructor with arguments has the value of the first.");
        page.item(phrase![
            "After the value ",
            code("x"),
            " comes the size ",
            code("|x|"),
            ", which counts the constructors that have arguments."
        ]);
    }
    let system = measures.system;
    let calls = system.rules().iter().flat_map(|rule| system.calls_in(&rule.rule.rhs));
    if calls.flat_map(|call| call.args()).any(|argument| system.calls_in(argument).next().is_some()) {
        let limit = if measures.summaries.is_empty() { "" } else { " that its summary allows" };
        page.item(phrase!["A call within another may have any result ", code("r"), limit, "."]);
    }
}

fn summary(page: &mut Page, symbol: &Symbol, piece: &Piece, width: usize) {
    let arguments = (1..=symbol.arity()).map(|place| format!("x{place}")).collect_vec();
    let measures = |name: &str| [name.to_owned(), format!("|{name}|")].into_iter().take(width);
    let names = arguments.iter().map(String::as_str).chain(["r"]).flat_map(measures).collect_vec();
    let scope = Scope::new(&names);
    let mut line: Phrase = symbol.into();
    if !arguments.is_empty() {
        line.push(code(format!("({})", arguments.join(", "))));
    }
    if !piece.condition.is_empty() {
        line.push(phrase![" with ", scope.constraints(&piece.condition)]);
    }
    page.item(phrase![line, ": ", scope.constraints(&piece.facts)]);
    let stuck = ["the value ", "the size "].into_iter().zip(&piece.when_stuck);
    let stuck = stuck.map(|(noun, measure)| phrase![noun, scope.polynomial(measure)]);
    page.detail(phrase!["A call that is stuck is given ", Phrase::joined(stuck, " and "), "."]);
}
