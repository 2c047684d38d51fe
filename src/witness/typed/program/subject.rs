//! What a line is about: `loop(x, n) =`, `inner, outer:`, `rank:`, `invariant loop:`, or nothing.

use dwindle_syntax::{Mistake, Parsed};
use dwindle_terms::integers::Program;
use itertools::Itertools;

use crate::typed::context::Context;

/// Longer ones come first.
const KEYWORDS: [(&str, Kind); 4] = [
    ("ranking function", Kind::Rank),
    ("rank", Kind::Rank),
    ("invariants", Kind::Invariant),
    ("invariant", Kind::Invariant),
];
const SIGNS: [&str; 3] = [":=", ":", "="];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Rank,
    Invariant,
}

pub struct Item<'a> {
    pub kind: Option<Kind>,
    pub heads: Vec<Head<'a>>,
    /// For all locations, as in `rank(x, y)`.
    pub parameters: Option<Vec<&'a str>>,
    pub body: &'a str,
}

pub struct Head<'a> {
    pub index: usize,
    /// Without them, the arguments have the names that the program gives them.
    pub parameters: Option<Vec<&'a str>>,
}

impl<'a> Item<'a> {
    pub fn read(text: &'a str, program: &Program, context: &Context) -> Parsed<Self> {
        let (kind, mut rest) = match keyword(text) {
            Some((kind, rest)) if !starts_with_head(text, program) => (Some(kind), rest),
            _ => (None, text),
        };
        let mut item = Self { kind, heads: Vec::new(), parameters: None, body: text };
        if starts_with_head(rest, program) {
            (item.heads, rest) = heads(rest, program, context)?;
        } else if kind.is_some() && !starts_with_unknown_head(rest) {
            (item.parameters, rest) = parameter_list(rest, context)?;
        } else if starts_with_unknown_head(rest) {
            return Err(unknown_location(rest, context));
        } else {
            return Ok(item);
        }
        let Some(body) = SIGNS.iter().find_map(|sign| rest.strip_prefix(sign)) else {
            return Err(context.mistake(&rest[..0], "expected `=` or `:`"));
        };
        item.body = body.trim().trim_end_matches('.');
        Ok(item)
    }
}

pub fn starts_with_head(text: &str, program: &Program) -> bool {
    location(text, program).is_some()
}

/// The index of the location with the longest name that the `text` starts with, and what follows it.
fn location<'a>(text: &'a str, program: &Program) -> Option<(usize, &'a str)> {
    let headers = program.headers().iter().enumerate();
    let found =
        headers.filter_map(|(index, header)| Some((index, text.strip_prefix(&header.name)?.trim_start())));
    found.filter(|(_, rest)| rest.starts_with(['(', ',', ':', '='])).min_by_key(|(_, rest)| rest.len())
}

fn keyword(text: &str) -> Option<(Kind, &str)> {
    KEYWORDS.iter().find_map(|(word, kind)| {
        let (start, rest) = text.split_at_checked(word.len())?;
        let is_whole =
            rest.starts_with([' ', '(', ':', '=']) && !rest.trim_start().starts_with(['<', '>', '+', '-']);
        (start.eq_ignore_ascii_case(word) && is_whole).then(|| (*kind, rest.trim_start()))
    })
}

fn heads<'a>(mut rest: &'a str, program: &Program, context: &Context) -> Parsed<(Vec<Head<'a>>, &'a str)> {
    let mut heads = Vec::new();
    loop {
        let (index, after_name) = location(rest, program).ok_or_else(|| unknown_location(rest, context))?;
        let (parameters, after) = parameter_list(after_name, context)?;
        let header = &program.headers()[index];
        if parameters.as_ref().is_some_and(|given| given.len() != header.parameters.len()) {
            let message = format!("`{}` needs {} distinct parameters", header.name, header.parameters.len());
            return Err(context.mistake(rest[..rest.len() - after.len()].trim_end(), message));
        }
        heads.push(Head { index, parameters });
        match after.strip_prefix(',') {
            Some(more) => rest = more.trim_start(),
            None => return Ok((heads, after)),
        }
    }
}

/// The names in the brackets that the `text` starts with, if it does, and what follows.
fn parameter_list<'a>(text: &'a str, context: &Context) -> Parsed<(Option<Vec<&'a str>>, &'a str)> {
    let Some(opened) = text.strip_prefix('(') else { return Ok((None, text)) };
    let (list, rest) = opened.split_once(')').ok_or_else(|| context.mistake(&text[..1], "expected `)`"))?;
    let names =
        if list.trim().is_empty() { Vec::new() } else { list.split(',').map(str::trim).collect_vec() };
    let is_name = |name: &&str| !name.is_empty() && !name.starts_with(|first: char| first.is_ascii_digit());
    if !names.iter().all(is_name) || !names.iter().all_unique() {
        return Err(context.mistake(list, "expected distinct names"));
    }
    Ok((Some(names), rest.trim_start()))
}

/// As in `f(x, y) =` and `f:`, which no polynomial or condition starts with.
fn starts_with_unknown_head(text: &str) -> bool {
    let name = first_name(text);
    let rest = text[name.len()..].trim_start();
    let after_list = rest.strip_prefix('(').and_then(|opened| opened.split_once(')'));
    let is_defined = after_list.is_some_and(|(_, rest)| rest.trim_start().starts_with([':', '=']));
    !name.is_empty() && (rest.starts_with(':') || is_defined)
}

fn first_name(text: &str) -> &str {
    text.split(|next: char| next.is_whitespace() || "(,:=".contains(next)).next().unwrap_or(text)
}

fn unknown_location(text: &str, context: &Context) -> Mistake {
    match first_name(text) {
        name @ "" => context.mistake(name, "expected a location"),
        name => context.mistake(name, format!("the program has no location `{name}`")),
    }
}
