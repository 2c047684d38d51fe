//! Reads rules with guards in the plain notation. A guard is what builds the integers in.

use dwindle_terms::integers::{Call, Declaration, Expression, GuardedRule, Operator, WrittenProgram};
use dwindle_terms::{Problem, Set};
use itertools::Itertools;

use super::collector::Collector;
use super::naming::{check_choices, check_defined_constants, constants};
use super::rule::rule;
use super::tags::take_tags;
use crate::Parsed;
use crate::plain::content_lines;
use crate::programs::assembly::in_words;
use crate::programs::draft::Draft;
use crate::programs::formulas::{Level, Reader, Symbols};
use crate::programs::outline::{Entry, Outline, declared};
use crate::programs::tokens::{Kind, Tokens, tokens};

const CONSTANT_WORDS: [&str; 2] = ["constants", "constant"];
/// With one of these, a mistake is rather one about conditions on terms.
const CONDITION_SIGNS: [&str; 3] = ["↓", "->*", "→*"];

/// The `other` reading of the `text`, unless that is meant to have rules with guards.
pub fn or_guards(text: &str, other: Parsed<Problem>) -> Parsed<Problem> {
    if other.is_ok() || content_lines(text).any(|line| Entry::in_line(text, &line).is_some()) {
        return other;
    }
    let mut all = content_lines(text).flat_map(|line| tokens(text, line));
    if all.any(|token| &text[token.span] == ":|:") {
        return read(text);
    }
    match read_if_guarded(text) {
        Some(Err(_)) if CONDITION_SIGNS.iter().any(|sign| text.contains(sign)) => other,
        reading => reading.unwrap_or(other),
    }
}

fn read_if_guarded(text: &str) -> Option<Parsed<Problem>> {
    let kinds = || content_lines(text).flat_map(|line| tokens(text, line)).map(|token| token.kind);
    kinds().find(|kind| *kind == Kind::Arrow)?;
    let has_if = kinds().tuple_windows().any(|pair| begins_guard(&pair) && pair.1 == Kind::If);
    // After a bar or a bracket, an equation is more likely a condition on terms, and a name is a label.
    let is_telling = |kind| match kind {
        Kind::Operator(Operator::Equal) => has_if,
        Kind::Operator(sign) => Level::of(sign) == Some(Level::Comparison),
        _ => false,
    };
    let mut from_first_guard = kinds().tuple_windows().skip_while(|pair| !begins_guard(pair));
    if from_first_guard.any(|(_, kind)| is_telling(kind)) {
        return Some(read(text));
    }
    has_if.then(|| read(text)).filter(Result::is_ok)
}

fn begins_guard(pair: &(Kind, Kind)) -> bool {
    use Kind::*;
    matches!(pair, (Close | Name | Quoted | Number | Truth(_), If | Guard | OpenSquare))
}

fn read(text: &str) -> Parsed<Problem> {
    let mut stated = Set::default();
    let take_constants =
        |line: &_| declared(text, line, &CONSTANT_WORDS).map(|names| stated.extend(names)).is_some();
    let mut outline = Outline::without(text, take_constants)?;
    let tags = take_tags(text, &mut outline.rules, &outline.variables);
    let tokens = Tokens::of(text, &outline.rules);
    let symbols = Symbols::Defined(tokens.roots().collect());
    let mut reader = Reader::of_terms(tokens, symbols);
    let mut drafts = Vec::new();
    while reader.tokens.kind() != Kind::End {
        if reader.tokens.eat(Kind::Break) || reader.tokens.eat(Kind::Semicolon) {
            continue;
        }
        drafts.push(rule(&mut reader)?);
        reader.tokens.eat(Kind::Comma);
        if !matches!(reader.tokens.kind(), Kind::Break | Kind::Semicolon | Kind::End) {
            return Err(reader.tokens.expected("the end of the rule"));
        }
    }

    let mut collector = Collector::new(["false", "true"]);
    collector.constants = constants(&drafts, &outline.variables, &stated)?;
    for draft in &drafts {
        check_defined_constants(draft, &outline.variables)?;
        collector.add(draft)?;
        check_choices(draft, &outline.variables, &collector.constants)?;
        collector.set_label(outline.labels.get(&draft.span.start).or(tags.get(&draft.span.end)).copied());
        check_divisions(draft)?;
    }
    let mut problem = collector.finish()?;
    problem.file.built_in_functions = reader.functions.keys().map(|name| name.to_string()).collect();
    Ok(problem)
}

/// Languages differ on `/` and `%` for negative numbers, so they are read only where a program could have them.
fn check_divisions(draft: &Draft) -> Parsed<()> {
    let arguments = [&draft.rhs].into_iter().chain(draft.arguments());
    if !arguments.clone().chain(&draft.guard).any(has_division) {
        return Ok(());
    }
    let arguments = arguments.cloned().collect_vec();
    let sorts = arguments.iter().map(|argument| argument.sort(&draft.variables)).collect();
    let locations = [("from", Vec::new()), ("to", sorts)];
    let locations = locations.map(|(name, arguments)| Declaration { name: name.to_owned(), arguments });
    let (lhs, rhs) = (Call { location: 0, arguments: Vec::new() }, Call { location: 1, arguments });
    let rule = GuardedRule { variables: draft.variables.clone(), lhs, rhs, guard: draft.guard.clone() };
    let program = WrittenProgram::new(locations.into(), 0, vec![rule]);
    program.map(drop).map_err(|(_, obstacle)| in_words(obstacle, draft.span.clone()))
}

fn has_division(expression: &Expression) -> bool {
    match expression {
        Expression::Number(_) | Expression::Truth(_) | Expression::Variable(_) => false,
        Expression::Apply(Operator::Quotient | Operator::Remainder, _) => true,
        Expression::Apply(_, operands) => operands.iter().any(has_division),
        Expression::Let(definitions, body) => {
            has_division(body) || definitions.iter().any(|(_, value)| has_division(value))
        }
        Expression::Quantified(_, _, body) => has_division(body),
    }
}
