//! The settings and the definitions of an interpretation. What the right sides mean depends on the algebra.

use dwindle_syntax::{Mistake, Parsed};
use dwindle_terms::{Set, Symbol};
use itertools::Itertools;

use super::context::Context;
use super::head::{Head, as_pair};
use super::labels;

const EXAMPLE: &str =
    "write a line for each symbol, such as s(x) = x + 1 or 0 = 1, or a precedence such as `lpo: f > g`";

/// A name such as `==` has signs of its own, so a head may reach over so many of the pieces between them.
const MAX_PIECES_OF_HEAD: usize = 8;
/// A head that follows another definition on its line is looked for within so many characters.
const MAX_FOLLOWING_HEAD: usize = 200;

#[derive(Default)]
pub struct Definitions<'a> {
    pub carrier: Option<&'a str>,
    pub delta: Option<&'a str>,
    pub functions: Vec<Definition<'a>>,
}

pub struct Definition<'a> {
    pub symbol: &'a Symbol,
    pub parameters: Vec<&'a str>,
    pub body: &'a str,
}

impl<'a> Definitions<'a> {
    pub fn read(items: &[&'a str], context: &Context<'a>) -> Parsed<Self> {
        let mut this = Self::default();
        let mut defined = Set::default();
        for &item in items {
            let (setting, value) = match setting(item, context) {
                Some(("carrier" | "Carrier" | "domain" | "Domain", value)) => (&mut this.carrier, value),
                Some(("delta" | "Delta" | "δ", value)) => (&mut this.delta, value),
                _ => {
                    for (head, body) in labelled_equations(item, context)? {
                        // A function on pairs has a line for each case.
                        let is_case = head.parameters.iter().any(|name| as_pair(name).is_some());
                        if !defined.insert(head.symbol) && !is_case {
                            return Err(twice(head.text, &format!("`{}` is defined", head.symbol), context));
                        }
                        let Head { symbol, parameters, .. } = head;
                        let body = bare_body(body, &parameters, context)?;
                        this.functions.push(Definition { symbol, parameters, body });
                    }
                    continue;
                }
            };
            if setting.replace(value).is_some_and(|earlier| earlier != value) {
                return Err(twice(item, "this is set", context));
            }
        }
        Ok(this)
    }
}

fn twice(part: &str, what: &str, context: &Context) -> Mistake {
    context.mistake(part, format!("{what} twice")).hint("a line `then` starts the next stage of a proof")
}

/// The key and the value of `carrier: naturals` or `δ = 1/2`, unless the item defines a symbol of that name.
fn setting<'a>(item: &'a str, context: &Context) -> Option<(&'a str, &'a str)> {
    if let Some(carrier) = ["interpretations in ", "interpretation in ", "carrier A = "]
        .iter()
        .find_map(|key| item.strip_prefix(key))
    {
        return Some(("carrier", carrier.trim()));
    }
    let (key, value) = item.split_once([':', '='])?;
    let is_definition = context.is_name(key.trim()) && item[key.len()..].starts_with('=');
    (!is_definition).then(|| (key.trim(), value.trim()))
}

/// A sign at the start is a bullet if a definition follows it, and otherwise a symbol, as in `- x = x + 1`.
fn labelled_equations<'a>(item: &'a str, context: &Context<'a>) -> Parsed<Vec<(Head<'a>, &'a str)>> {
    match labels::split_opening(item).map(|(_, rest)| equations(rest, context)) {
        Some(Ok(found)) => Ok(found),
        _ => equations(item, context).map_err(|mistake| mistake.hint(EXAMPLE)),
    }
}

/// The heads of an item, each with its right side. Slides have `α = β = 1`, and `0 = 1   s(x) = x + 1`.
fn equations<'a>(item: &'a str, context: &Context<'a>) -> Parsed<Vec<(Head<'a>, &'a str)>> {
    let signs = item.match_indices('=').map(|(at, _)| at).collect_vec();
    if signs.is_empty() {
        return Err(context.mistake(item, "expected `=`"));
    }
    let mut equations = Vec::new();
    let mut waiting = Vec::new();
    let mut start = 0;
    let mut signs = &signs[..];
    while let Some(&sign) = signs.first() {
        let candidates = signs.iter().take(MAX_PIECES_OF_HEAD).enumerate().rev();
        let mut heads =
            candidates.filter_map(|(index, &end)| Some((index, head(&item[start..end], context).ok()?)));
        let passed = if let Some((index, head)) = heads.next() {
            waiting.push(head);
            index
        } else {
            let piece = &item[start..sign];
            let Some((body, next)) = body_and_head(piece, context).filter(|_| !waiting.is_empty()) else {
                return Err(head(piece, context).err().expect("it has been tried as a head"));
            };
            equations.extend(waiting.drain(..).map(|head| (head, body)));
            waiting.push(next);
            0
        };
        start = signs[passed] + 1;
        signs = &signs[passed + 1..];
    }
    let body = without_punctuation(&item[start..]);
    equations.extend(waiting.into_iter().map(|head| (head, body)));
    Ok(equations)
}

/// The text before `=` or `:=`.
fn head<'a>(text: &'a str, context: &Context<'a>) -> Parsed<Head<'a>> {
    Head::read(text, context).or_else(|mistake| match text.strip_suffix(':') {
        Some(text) => Head::read(text, context),
        None => Err(mistake),
    })
}

/// Splits the text between the `=` of one definition and that of the next. A comma or a wide gap is the likelier
/// place, since the end of a polynomial may look like a head.
fn body_and_head<'a>(piece: &'a str, context: &Context<'a>) -> Option<(&'a str, Head<'a>)> {
    let piece = piece.trim();
    let tail = piece.char_indices().rev().take(MAX_FOLLOWING_HEAD);
    let gaps =
        tail.filter(|(_, c)| *c == ',' || c.is_whitespace()).map(|(at, c)| piece.split_at(at + c.len_utf8()));
    let is_one_blank = |body: &str| body.strip_suffix(' ').is_some_and(|body| !body.ends_with([' ', ',']));
    let mut gaps = gaps.sorted_by_key(|(body, _)| (is_one_blank(body), body.len()));
    gaps.find_map(|(body, rest)| Some((without_punctuation(body), head(rest, context).ok()?)))
}

/// An equation may have a mark beside its number.
fn bare_body<'a>(mut body: &'a str, parameters: &[&str], context: &Context) -> Parsed<&'a str> {
    loop {
        let shorter = without_punctuation(labels::without_number(body, parameters, context)?);
        if shorter.len() == body.len() {
            return Ok(body);
        }
        body = shorter;
    }
}

fn without_punctuation(body: &str) -> &str {
    body.trim().trim_end_matches([',', '.']).trim_end()
}
