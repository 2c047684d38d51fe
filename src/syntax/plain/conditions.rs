//! Conditions in the plain notation: `l -> r | s ↓ t, u ↓ v`, with `⇐`, `<=` or `if` in the place of the bar.

use dwindle_terms::{ConditionType, Term};

use super::lexer::{Kind, Lexer, Relation, Token};
use super::lines::{content_lines, split, trimmed};
use super::side::SideReader;
use super::terms::unexpected;
use crate::source::Span;
use crate::{Mistake, Parsed};

/// Where several stand in one rule, the first of these begins its conditions, and the others are parts of terms.
const MARKERS: [&str; 4] = ["⇐", "|", "if", "<="];
/// A guard over the integers has one of these, or only equations.
const COMPARISONS: [&str; 8] = ["<", "<=", "≤", ">", ">=", "≥", "!=", "≠"];
const CONDITION_FORM: &str =
    "a condition is s ->* t, s ↓ t, s <->* t, s ->! t or s = t, and commas part several";

/// What the sign between the sides of a condition says.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Of(ConditionType),
    Normal,
    Unstated,
}

/// Longer spellings first. The signs that rules have are found as tokens.
const SIGNS: [(&str, Meaning); 14] = {
    use ConditionType::*;
    use Meaning::{Normal, Of};
    [
        ("<->*", Of(SemiEquational)),
        ("↔*", Of(SemiEquational)),
        ("↔^*", Of(SemiEquational)),
        ("↓", Of(Join)),
        ("->>! ", Normal),
        ("->! ", Normal),
        ("↠! ", Normal),
        ("→! ", Normal),
        ("->>", Of(Oriented)),
        ("↠", Of(Oriented)),
        ("->*", Of(Oriented)),
        ("->^*", Of(Oriented)),
        ("→*", Of(Oriented)),
        ("→^*", Of(Oriented)),
    ]
};

/// The tokens outside of all brackets.
fn outer_tokens<'a>(text: &'a str, part: &Span) -> impl Iterator<Item = Token<'a>> + use<'a> {
    let mut depth = 0usize;
    Lexer::new(text, part.clone()).filter(move |token| {
        let before = depth;
        match (token.kind, token.text) {
            (Kind::Open, _) | (Kind::Stray, "[") => depth += 1,
            (Kind::Close, _) | (Kind::Stray, "]") => depth = depth.saturating_sub(1),
            _ => {}
        }
        before == 0 && depth == 0
    })
}

/// The first sign of a condition in the `part`.
fn sign_in(text: &str, part: &Span) -> Option<(Span, Meaning)> {
    outer_tokens(text, part).find_map(|token| {
        let rest = &text[token.span.start..part.end];
        if let Some((sign, meaning)) = SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) {
            return Some((token.span.start..token.span.start + sign.trim_end().len(), *meaning));
        }
        let meaning = match token.kind {
            Kind::Relation(Relation::Strict) => Meaning::Of(ConditionType::Oriented),
            Kind::Relation(Relation::Join) => Meaning::Of(ConditionType::Join),
            Kind::Relation(Relation::Equal) => Meaning::Unstated,
            _ => return None,
        };
        Some((token.span, meaning))
    })
}

/// The tokens that may begin the conditions of a statement: those of one kind between its arrow and the sign of its
/// first condition.
fn markers<'a>(text: &'a str, statement: &Span) -> Vec<Token<'a>> {
    if !MARKERS.iter().any(|marker| text[statement.clone()].contains(marker)) {
        return Vec::new();
    }
    let is_relation = |token: &Token| matches!(token.kind, Kind::Relation(_));
    let after_arrow = outer_tokens(text, statement).skip_while(|token| !is_relation(token)).skip(1);
    let mut found = Vec::new();
    for token in after_arrow.take_while(|token| !is_relation(token) && token.kind != Kind::Comma) {
        let is_call = token.kind == Kind::Name && text[token.span.end..].starts_with('(');
        if token.kind != Kind::Quoted && !is_call && MARKERS.contains(&token.text) {
            found.push(token);
        }
    }
    let first = MARKERS.into_iter().find(|marker| found.iter().any(|token| token.text == *marker));
    found.retain(|token| Some(token.text) == first);
    let has_condition = |marker: &Token| {
        let mut conditions = split(text, &(marker.span.end..statement.end));
        conditions.next().is_some_and(|condition| sign_in(text, &condition).is_some())
    };
    if found.first().is_some_and(has_condition) { found } else { Vec::new() }
}

pub fn has_conditions(text: &str, statement: &Span) -> bool {
    !markers(text, statement).is_empty()
}

/// For a statement without conditions, in a file where `<=` is likely to mean "if".
pub fn check_no_marker(text: &str, statement: &Span) -> Parsed<()> {
    let mut after_arrow =
        outer_tokens(text, statement).skip_while(|token| !matches!(token.kind, Kind::Relation(_)));
    match after_arrow.find(|token| token.kind == Kind::Sign && token.text == "<=") {
        Some(sign) => Err(Mistake::new(
            sign.span,
            "this `<=` may be an operator, or begin a condition that lacks its sign",
        )
        .hint("put a comparison in brackets, and write a condition with both sides, as in p(x) ->* true")),
        None => Ok(()),
    }
}

/// Cuts a line at its commas and semicolons, but not at the commas between conditions.
pub fn split_statements(text: &str, line: &Span) -> Vec<Span> {
    let mut statements: Vec<Span> = Vec::new();
    let mut is_in_conditions = false;
    for part in split(text, line) {
        match statements.last_mut() {
            Some(last) if is_in_conditions && !text[last.end..part.start].contains(';') => {
                last.end = part.end
            }
            _ => {
                is_in_conditions = has_conditions(text, &part);
                statements.push(part);
            }
        }
    }
    statements
}

/// A rule or an equation that has conditions.
pub struct ConditionalStatement {
    pub head: Span,
    pub conditions: Span,
}

impl ConditionalStatement {
    /// Unless the file `states_type`, what may be a guard over the integers is left to the reader of those.
    pub fn of(text: &str, statement: &Span, states_type: bool) -> Parsed<Option<Self>> {
        let markers = markers(text, statement);
        let Some(marker) = markers.first() else { return Ok(None) };
        let conditions = trimmed(text, marker.span.end..statement.end);
        let is_equation = sign_in(text, &conditions).is_some_and(|(_, meaning)| meaning == Meaning::Unstated);
        let compares = || Lexer::new(text, conditions.clone()).any(|token| COMPARISONS.contains(&token.text));
        let may_be_guard = is_equation && (marker.text == "if" || (marker.text == "|" && compares()));
        if may_be_guard && !states_type {
            return Ok(None);
        }
        if let Some(second) = markers.get(1) {
            let message = format!("it is not known which `{}` begins the conditions", second.text);
            return Err(Mistake::new(second.span.clone(), message)
                .hint("begin them with one `|` or `⇐`, and put commas between them"));
        }
        Ok(Some(Self { head: trimmed(text, statement.start..marker.span.start), conditions }))
    }

    /// A comma parts rules too.
    pub fn check_commas(&self, text: &str) -> Parsed<()> {
        let hint = "put the conditions of a rule on its line, and end the rule with the line or with `;`";
        let next =
            content_lines(&text[self.conditions.end..]).next().map(|line| self.conditions.end + line.start);
        if let Some(comma) = next.filter(|start| text[*start..].starts_with(',')) {
            let message = "it is not known whether a condition or a rule follows this comma";
            return Err(Mistake::new(comma..comma + 1, message).hint(hint));
        }
        let follows_comma = text[..self.head.start].trim_end_matches([' ', '\t']).ends_with(',');
        let sign_of = |condition: &Span| sign_in(text, condition).map(|(sign, _)| &text[sign]);
        let mut conditions = split(text, &self.conditions);
        let first_sign = conditions.next().as_ref().and_then(sign_of);
        let may_be_rule = |condition: &Span| {
            let sign = sign_of(condition);
            follows_comma || (sign != first_sign && matches!(sign, Some("->" | "→")))
        };
        match conditions.find(may_be_rule) {
            Some(later) => {
                Err(Mistake::new(later, "this may be a further condition, or the next rule").hint(hint))
            }
            None => Ok(()),
        }
    }
}

/// The `list` has commas between them. Their signs may state the type of the file.
pub fn read_conditions(text: &str, list: &Span, reader: &mut impl SideReader) -> Parsed<Vec<(Term, Term)>> {
    split(text, list).map(|condition| read_condition(text, &condition, reader)).collect()
}

fn read_condition(text: &str, condition: &Span, reader: &mut impl SideReader) -> Parsed<(Term, Term)> {
    let no_sign = || Mistake::new(condition.clone(), "this is no condition").hint(CONDITION_FORM);
    let (sign, meaning) = sign_in(text, condition).ok_or_else(no_sign)?;
    if let Some((second, _)) = sign_in(text, &(sign.end..condition.end)) {
        return Err(Mistake::new(second, "this is the second sign of its condition").hint(CONDITION_FORM));
    }
    if text[..sign.start].ends_with('!') || text[sign.end..].starts_with('!') {
        return Err(Mistake::new(sign, "a `!` touches this sign, and may be a part of it or an operator")
            .hint("write `->!` with a blank after it for a normal condition, and set an operator apart by a blank"));
    }
    let builder = reader.builder();
    match meaning {
        Meaning::Of(kind) => builder.state_condition_type(kind, &sign)?,
        Meaning::Normal => {
            builder.state_condition_type(ConditionType::Oriented, &sign)?;
            builder.problem.file.says_normal = true;
        }
        Meaning::Unstated => builder.note_untyped_condition(&sign),
    }
    Ok((
        whole_side(text, condition.start..sign.start, reader)?,
        whole_side(text, sign.end..condition.end, reader)?,
    ))
}

fn whole_side(text: &str, side: Span, reader: &mut impl SideReader) -> Parsed<Term> {
    let mut tokens = Lexer::new(text, side);
    let term = reader.side(&mut tokens)?;
    if tokens.is_done() {
        Ok(term)
    } else {
        Err(unexpected(&tokens, "the end of this side of the condition"))
    }
}
