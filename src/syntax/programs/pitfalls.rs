//! What may be skipped around rules about terms, but may be part of a rule with arithmetic.

use std::cell::LazyCell;

use dwindle_terms::{Edit, Set};
use itertools::Itertools;

use super::tokens::{Kind, Token, tokens};
use crate::plain::{Line, content_lines, lines};
use crate::source::Span;
use crate::{Mistake, Parsed};

/// With one of these, a title may restrict the values.
const RESTRICTING_WORDS: [&str; 16] = [
    "nat",
    "nats",
    "natural",
    "naturals",
    "ℕ",
    "positive",
    "negative",
    "nonnegative",
    "nonzero",
    "unsigned",
    "uint",
    "assume",
    "assuming",
    "suppose",
    "initially",
    "precondition",
];

/// In `y = x // 2`, and in `y = x` with `% 2` on the next line, what is read as a comment is meant as a division.
pub fn check_comments(text: &str) -> Parsed<()> {
    let variables = LazyCell::new(|| variables(text));
    let mut follows_content = false;
    for Line { content, comment } in lines(text) {
        let sign = ["//", "%"].into_iter().find(|sign| text[comment.clone()].starts_with(sign));
        if let Some(sign) = sign.filter(|_| follows_content || !content.is_empty()) {
            let mark = comment.start..comment.start + sign.len();
            if is_operand(text, mark.end..comment.end, |name| variables.contains(name)) {
                return Err(comment_or_division(mark, sign));
            }
        }
        follows_content = !content.is_empty();
    }
    Ok(())
}

fn comment_or_division(mark: Span, sign: &str) -> Mistake {
    Mistake::new(mark, format!("this `{sign}` may begin a comment or be a division"))
        .hint("write `#` for a comment, `div` for a quotient and `mod` for a remainder")
}

/// The names that are not applied.
fn variables(text: &str) -> Set<&str> {
    let all = content_lines(text).flat_map(|line| tokens(text, line));
    let names = all.filter(|token| token.kind == Kind::Name && !text[token.span.end..].starts_with('('));
    names.map(|token| &text[token.span]).collect()
}

/// Whether the `hidden` part looks like a divisor and what may follow it, and not like prose or a whole rule.
pub fn is_operand(text: &str, hidden: Span, is_variable: impl Fn(&str) -> bool) -> bool {
    let all = tokens(text, hidden).collect_vec();
    let is_atom = |token: &Token| matches!(token.kind, Kind::Name | Kind::Number);
    let is_prose = all.iter().tuple_windows().any(|(token, next)| is_atom(token) && is_atom(next));
    let is_foreign = all.iter().any(|token| matches!(token.kind, Kind::Arrow | Kind::Colon | Kind::Stray));
    let is_value = |token: &Token| token.kind == Kind::Number || token.word(text).is_some_and(&is_variable);
    !is_prose && !is_foreign && all.iter().any(is_value)
}

/// For a `line` before the rules that would be skipped.
pub fn check_title(text: &str, line: &Span) -> Parsed<()> {
    let content = text[line.clone()].to_lowercase();
    let Some(word) =
        content.split(|c: char| !c.is_alphabetic()).find(|word| RESTRICTING_WORDS.contains(word))
    else {
        return Ok(());
    };
    Err(Mistake::new(
        line.clone(),
        format!("this line is no rule, but with `{word}` it may restrict the values"),
    )
    .hint("all integers count: put a restriction into a guard, or make the line a comment with `#`"))
}

/// To LaTeX, `%` begins a comment and `&` aligns. The `edits` have dropped both from the `text`.
pub fn check_latex(text: &str, edits: &[Edit]) -> Parsed<()> {
    for Edit { span, .. } in edits {
        let dropped = &text[span.clone()];
        if dropped.starts_with('%') && is_operand(text, span.start + 1..span.end, |_| true) {
            return Err(comment_or_division(span.start..span.start + 1, "%"));
        }
        if dropped == "&"
            && joins_operands(text[..span.start].trim_end_matches([' ', '&']), &text[span.end..])
        {
            return Err(Mistake::new(span.clone(), "this `&` may align the rules or mean `and`")
                .hint("write `\\land`"));
        }
    }
    Ok(())
}

/// Whether what comes `after` would be taken to go on with what comes `before`.
fn joins_operands(before: &str, after: &str) -> bool {
    let after = after.trim_start_matches([' ', '&']);
    let last_word = before.rsplit(|c: char| !c.is_alphabetic()).next();
    let ends_operand = before.ends_with(|c: char| c.is_alphanumeric() || c == ')') && last_word != Some("if");
    ends_operand
        && after.starts_with(['-', '−', '+', '('])
        && !after.starts_with("->")
        && !after.starts_with("-->")
}
