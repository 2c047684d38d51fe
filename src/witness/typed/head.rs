//! The left side of a definition: `a`, `f(x, y)`, `x + y`, `-x`, `x!` or `f((0, x))`, also within `[...]` or `POL(...)`.

use std::iter::once;

use dwindle_syntax::Parsed;
use dwindle_syntax::plain::{APPLICATION, Kind, Lexer};
use dwindle_syntax::signs::spellings_of;
use dwindle_terms::{MAX_ARITY, Symbol};
use itertools::Itertools;

use super::context::Context;
use super::stage::split_outside_brackets;

pub struct Head<'a> {
    pub text: &'a str,
    pub symbol: &'a Symbol,
    pub parameters: Vec<&'a str>,
}

/// One way to take a head apart.
struct Reading<'a> {
    name: &'a str,
    parameters: Vec<&'a str>,
}

impl<'a> Head<'a> {
    pub fn read(text: &'a str, context: &Context<'a>) -> Parsed<Self> {
        let text = text.trim();
        let insides = context.unwrapped(text);
        let readings = once(text).chain(insides.iter().copied()).flat_map(readings).collect_vec();
        let is_known = |reading: &&Reading| !context.symbols(reading.name).is_empty();
        // If no name is known, the mistake is about the reading that has found parameters.
        let with_parameters = || readings.iter().rfind(|reading| !reading.parameters.is_empty());
        let reading = readings.iter().find(is_known).or_else(with_parameters).unwrap_or(&readings[0]);
        let Reading { name, parameters } = reading;

        let symbols = context.known_symbols_for(name, parameters.len())?;
        // Where a minus is both unary and binary, one of the two is named `−`.
        let others = spellings_of(name).iter().flat_map(|other| context.symbols(other));
        match symbols.iter().chain(others).find(|symbol| symbol.arity() == parameters.len()) {
            Some(symbol) if parameters.iter().all_unique() => {
                Ok(Self { text, symbol, parameters: parameters.clone() })
            }
            _ => {
                let arity = symbols[0].arity();
                Err(context.mistake(text, format!("`{name}` needs {arity} distinct parameters")))
            }
        }
    }
}

fn readings(text: &str) -> impl Iterator<Item = Reading<'_>> {
    let on_names = [Some(as_constant(text)), as_application(text), with_operator(text), as_three_words(text)];
    on_names.into_iter().chain([applied_to_pairs(text), between_pairs(text)]).flatten()
}

/// The components of `(0, x + 1)`.
pub fn as_pair(text: &str) -> Option<[&str; 2]> {
    split_outside_brackets(text.strip_prefix('(')?.strip_suffix(')')?, ',').collect_array()
}

/// `f((0, x), (1, y))`
fn applied_to_pairs(text: &str) -> Option<Reading<'_>> {
    let (name, list) = text.strip_suffix(')')?.split_once('(')?;
    let parameters = split_outside_brackets(list, ',').take(MAX_ARITY + 1).collect_vec();
    let are_pairs = parameters.iter().all(|parameter| as_pair(parameter).is_some());
    are_pairs.then(|| Reading { name: name.trim(), parameters })
}

/// `(0, x) + (1, y)`
fn between_pairs(text: &str) -> Option<Reading<'_>> {
    let (left, rest) = text.split_at(text.find(')')? + 1);
    let (name, right) = rest.split_at(rest.find('(')?);
    as_pair(left).and(as_pair(right)).map(|_| Reading { name: name.trim(), parameters: vec![left, right] })
}

fn as_constant(text: &str) -> Reading<'_> {
    Reading { name: text, parameters: Vec::new() }
}

fn as_application(text: &str) -> Option<Reading<'_>> {
    let (name, list) = text.strip_suffix(')')?.rsplit_once('(')?;
    if list.contains(')') {
        return None;
    }
    let parameters = list.split(',').map(str::trim).filter(|parameter| !parameter.is_empty());
    Some(Reading { name: name.trim(), parameters: parameters.take(MAX_ARITY + 1).collect() })
}

fn with_operator(text: &str) -> Option<Reading<'_>> {
    let tokens = Lexer::over(text).take(4).map(|token| (token.kind, token.text)).collect_vec();
    match tokens[..] {
        [(Kind::Name, left), (Kind::Sign, name), (Kind::Name, right)] => {
            Some(Reading { name, parameters: vec![left, right] })
        }
        [(Kind::Name, "x"), (Kind::Name, "y")] => {
            Some(Reading { name: APPLICATION, parameters: vec!["x", "y"] })
        }
        [(Kind::Sign, name), (Kind::Name, only)] | [(Kind::Name, only), (Kind::Sign, name)] => {
            Some(Reading { name, parameters: vec![only] })
        }
        _ => None,
    }
}

/// `x +_A y` or `x mod y`.
fn as_three_words(text: &str) -> Option<Reading<'_>> {
    let (left, name, right) = text.split_whitespace().collect_tuple()?;
    let are_parameters = left.starts_with(char::is_alphabetic) && right.starts_with(char::is_alphabetic);
    are_parameters.then(|| Reading { name, parameters: vec![left, right] })
}
