//! A problem as it was read, so that its author can see a misreading before any answer is given.

use dwindle_syntax::notation::Show;
use dwindle_terms::{ConditionType, InputRule, Problem, Rule, Symbol};
use itertools::Itertools;

use super::conditional::conditions;
use super::document::{Document, Phrase, Sign, code, phrase, related};
use super::guards;
use super::page::Page;
use super::preface::Preface;
use super::rules::parameter;

/// The `format` is that of its file, if that is known.
pub fn reading(problem: &Problem, format: Option<&str>) -> Document {
    let mut page = Page::new(&problem.names);
    let read_as = format.map(|format| format!("Read as {format}"));
    if let Some(program) = problem.written_program() {
        page.say(read_as.map_or("An integer program.".to_owned(), |start| start + ": an integer program."));
        dwindle_syntax::plain_lines(program).for_each(|line| page.item(code(line)));
        page.say(
            "It starts with any values. A variable that is not on the left takes any that the guard allows.",
        );
        return page.finish("Problem");
    }
    match (read_as, &problem.features()[..]) {
        (None, []) => {}
        (None, features) => page.say(format!("A problem with {}.", features.join(" and "))),
        (Some(start), []) => page.say(format!("{start}.")),
        (Some(start), features) => page.say(format!("{start}, with {}.", features.join(" and "))),
    }
    // The warnings are marked in the text, which also shows where each rule stands.
    page.open(&Preface { warnings: Vec::new(), roster: Default::default(), ..Preface::of(problem) });
    if let Some(system) = problem.written_guards() {
        guards::listing(&mut page, system);
    }
    if !problem.signature.is_empty() {
        let symbols = problem.signature.iter().map(|symbol| declaration(&page, symbol, problem));
        page.say(phrase!["The symbols are ", Phrase::joined(symbols, "; "), "."]);
    }
    for input in problem.rules() {
        for (index, branch) in input.branches().enumerate() {
            let mut line = rule(&page, input, &branch, problem.condition_type());
            if let Some(outcome) = input.outcomes.get(index) {
                line.push(format!(
                    "    {}with weight {}",
                    if index == 0 { "" } else { "instead, " },
                    outcome.weight
                ));
            }
            if problem.has_two_systems() {
                line.push(if input.is_second { "    in system 2" } else { "    in system 1" });
            }
            page.item(line);
            spell_out(&mut page, &branch, arrow(input));
        }
    }
    for equation in &problem.equations {
        page.item(page.equation(equation));
        spell_out(&mut page, equation, Sign::Equation);
    }
    if let Some(goal) = problem.clauses().and_then(|clauses| clauses.goal.as_ref()) {
        page.say(phrase!["The goal is ", page.equation(goal), "."]);
    }
    if let Ok(asked) = problem.feasibility() {
        page.say("The question is whether no substitution meets these conditions:");
        page.item(conditions(asked.system().kind(), asked.conditions()));
    }
    if problem.query.runs.sorts.is_some() {
        page.say("Only well-sorted terms count.");
    }
    page.finish("Problem")
}

/// The rule in this `place`, with its guard or its conditions. Of a probabilistic rule it has the first outcome.
pub fn rule_as_text(problem: &Problem, place: usize) -> Option<String> {
    let page = Page::new(&problem.names);
    (place < problem.rule_count()).then(|| written_rule(&page, problem, place).plain_text(&page.names))
}

pub fn written_rule(page: &Page, problem: &Problem, place: usize) -> Phrase {
    match problem.written_guards() {
        Some(system) => guards::rule(&system.rules()[place]),
        None => {
            let input = &problem.rules()[place];
            rule(page, input, &input.rule, problem.condition_type())
        }
    }
}

fn declaration(page: &Page, symbol: &Symbol, problem: &Problem) -> Phrase {
    let mut declaration = if page.names.shows_words() { symbol.into() } else { page.head(symbol) };
    if let Some(theory) = problem.theory_of(symbol) {
        declaration.push(format!(" ({theory:?})"));
    }
    if let Some(replacing) = problem.replacing_of(symbol).filter(|own| own.len() < symbol.arity()) {
        declaration
            .push(format!(" (replacing {{{}}})", replacing.iter().map(|index| index + 1).format(", ")));
    }
    declaration
}

fn rule(page: &Page, input: &InputRule, branch: &Rule, condition_type: Option<ConditionType>) -> Phrase {
    let mut line = page.sides(branch, arrow(input));
    for (index, (left, right)) in input.conditions.iter().enumerate() {
        let relation = match condition_type {
            Some(ConditionType::Oriented) => Sign::AnySteps.spaced(),
            Some(ConditionType::Join) => " joins ".into(),
            Some(ConditionType::SemiEquational) | None => Sign::Equation.spaced(),
        };
        line.push(phrase![if index == 0 { "  |  " } else { ", " }, left, relation, right]);
    }
    line
}

fn arrow(input: &InputRule) -> Sign {
    match (input.is_equation, input.weak) {
        (true, _) => Sign::Equation,
        (false, true) => Sign::WeakStep,
        (false, false) => Sign::Step,
    }
}

/// Shows how operators were grouped, by writing each before its arguments.
fn spell_out(page: &mut Page, rule: &Rule, sign: Sign) {
    if rule.symbols().any(|symbol| page.names.fixity(symbol).is_some()) {
        let standard = page.names.standard();
        let [left, right] = rule.sides().map(|side| code(side.show(&standard)));
        page.detail(related(left, sign, right));
    }
}

/// A typed interpretation to start from: each symbol adds 1 to the sum of its arguments.
pub fn first_interpretation(problem: &Problem) -> String {
    let page = Page::new(&problem.names);
    let rules = problem.rules().iter().flat_map(InputRule::branches).collect_vec();
    let symbols = rules.iter().flat_map(Rule::symbols).unique();
    let definition = |symbol: &Symbol| {
        let summands: String = (0..symbol.arity()).map(|index| parameter(symbol, index) + " + ").collect();
        format!("{} = {summands}1", page.head(symbol).plain_text(&page.names))
    };
    symbols.sorted_by_key(|symbol| symbol.arity()).map(definition).join("\n")
}
