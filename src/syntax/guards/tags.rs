//! Labels after rules with guards, as in `f(x) -> f(x - 1) if x > 0 [down]`.

use dwindle_terms::integers::Operator;
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use crate::plain::is_trailing_label;
use crate::programs::tokens::{Kind, Token, tokens};
use crate::source::Span;
use crate::variables::is_conventional;

/// Cuts them off the `lines`, and gives them by where their rules end. The file declares the `variables`.
pub fn take_tags<'a>(text: &'a str, lines: &mut [Span], variables: &Set<&str>) -> Map<usize, &'a str> {
    let mut tags = Map::default();
    for line in lines {
        if let Some((end, label)) = tag(text, line, variables) {
            line.end = end;
            tags.insert(end, label);
        }
    }
    tags
}

/// Square brackets may hold a guard, and round ones an argument or a factor. A label is what can be neither.
fn tag<'a>(text: &'a str, line: &Span, variables: &Set<&str>) -> Option<(usize, &'a str)> {
    let whole = &text[line.clone()];
    let (inner, opener) =
        whole.strip_suffix(']').zip(Some('[')).or(whole.strip_suffix(')').zip(Some('(')))?;
    let (before, label) = inner.rsplit_once(opener)?;
    if !before.ends_with(char::is_whitespace) || !is_trailing_label(label) {
        return None;
    }
    let rule = tokens(text, line.start..line.start + before.len()).collect_vec();
    rule.iter().find(|token| token.kind == Kind::Arrow)?;
    let spelling = |token: &Token| &text[token.span.clone()];
    let unapplied = rule.iter().tuple_windows().filter(|(_, next)| next.kind != Kind::Open);
    let leaves: Set<&str> = unapplied.map(|(token, _)| spelling(token)).collect();

    let last = rule.last()?;
    let is_rule_over = match last.kind {
        Kind::Close | Kind::CloseSquare | Kind::Number | Kind::Truth(_) => true,
        Kind::Name | Kind::Quoted => opener == '[' || leaves.contains(spelling(last)),
        _ => false,
    };
    let may_be_in_guard = |token: Token| match token.kind {
        Kind::Name => {
            let name = spelling(&token);
            leaves.contains(name)
                || name == spelling(last)
                || variables.contains(name)
                || is_conventional(name)
        }
        kind => matches!(kind, Kind::Truth(_) | Kind::Operator(Operator::Not)),
    };
    let may_be_guard = tokens(text, line.start + before.len()..line.end).any(may_be_in_guard);
    (is_rule_over && !may_be_guard).then_some((last.span.end, label))
}
