//! Cuts lines into statements, and takes the numbers and names off them: `(1)`, `2.`, `assoc:`, `[unit]`.

use std::cell::OnceCell;

use dwindle_terms::{Choice, Doubt, Edit, Set};
use itertools::Itertools;

use super::conditions::split_statements;
use super::lexer::{Kind, Lexer, POSTFIX_OPERATORS};
use super::lines::trimmed;
use crate::limits::check_rule_count;
use crate::source::Span;
use crate::variables::is_conventional;
use crate::{Mistake, Parsed};

const LONGEST_LABEL: usize = 40;

/// A rule or an equation.
pub struct Statement<'a> {
    pub span: Span,
    pub label: Option<&'a str>,
}

/// A label after a rule.
struct Tag<'a> {
    label: &'a str,
    rule: Span,
    /// The name before a round bracket, which might be applied to it.
    after_name: Option<&'a str>,
}

pub fn statements<'a>(text: &'a str, lines: &[Span], doubts: &mut Vec<Doubt>) -> Parsed<Vec<Statement<'a>>> {
    let mut statements = Vec::new();
    for span in lines.iter().flat_map(|line| split_statements(text, line)) {
        check_rule_count(statements.len() + 1, &span)?;
        statements.push(with_leading_label(text, span)?);
    }
    take_bare_numbers(text, &mut statements, |statement| statement.contains('('));
    let tags: Vec<Option<Tag>> = statements.iter().map(|statement| tag(text, statement)).collect();
    let usage = OnceCell::new();
    let rules =
        statements.iter().zip(&tags).map(|(whole, tag)| tag.as_ref().map_or(&whole.span, |tag| &tag.rule));
    let rules: Vec<Span> = rules.cloned().collect();
    let numbers =
        tags.iter().flatten().map(|tag| tag.label).filter(|label| *label != "0" && is_numbered(label));
    let are_all_numbered = tags.len() > 1 && numbers.unique().count() == tags.len();
    for (statement, tag) in statements.iter_mut().zip(tags) {
        let Some(tag) = tag else { continue };
        if let Some(name) = tag.after_name {
            let usage: &Usage = usage.get_or_init(|| Usage::of(text, &rules));
            let is_term = !is_numbered(tag.label) && usage.bare.contains(tag.label);
            if usage.applied.contains(name) || is_term || is_conventional(tag.label) {
                continue;
            }
            let is_word = usage.applied.is_empty() && !usage.has_brackets && is_numbered(tag.label);
            if !are_all_numbered && !is_word && !usage.bare.contains(name) {
                doubts.push(label_or_argument(text, &tag, statement.span.end));
                continue;
            }
        }
        *statement = Statement { span: tag.rule, label: statement.label.or(Some(tag.label)) };
    }
    Ok(statements)
}

/// `1`, `2a`, `3.1`, `R1`, `iv`, `left unit` or `Rule 1`, but not `x y` or `xy`, which are parts of terms.
fn is_label(text: &str) -> bool {
    let is_word = |word: &str| word == "of" || (word.len() > 2 && word.chars().all(char::is_alphabetic));
    let name = match text.rsplit_once(' ') {
        Some((words, last)) if words.split(' ').all(is_word) && (is_word(last) || is_numbered(last)) => last,
        _ => text,
    };
    let is_of_variables = name.len() > 1 && name.bytes().all(|byte| (b'u'..=b'z').contains(&byte));
    let is_part = |c: char| c.is_alphanumeric() || "_-.'".contains(c);
    let is_spelt_so = name.starts_with(char::is_alphanumeric) && name.chars().all(is_part);
    text.len() <= LONGEST_LABEL
        && is_spelt_so
        && !is_of_variables
        && !name.split('-').skip(1).any(is_conventional)
}

/// After a rule, `[otherwise]` and `(mod 2)` change its meaning.
pub fn is_trailing_label(text: &str) -> bool {
    let first_word = text.split_once(' ').map(|(first, _)| first);
    let is_modulus = matches!(first_word, Some("mod" | "modulo"));
    is_label(text) && !is_modulus && !["otherwise", "owise", "else"].contains(&text)
}

fn is_numbered(label: &str) -> bool {
    label.contains(|c: char| c.is_ascii_digit()) && !is_conventional(label)
}

/// In rules about terms, a number that counts them needs no sign after it.
pub fn take_bare_numbers<'a>(text: &'a str, statements: &mut [Statement<'a>], is_of_terms: fn(&str) -> bool) {
    let parts = |statement: &Statement| text[statement.span.clone()].split_once(char::is_whitespace);
    let is_counted = |(index, statement): (usize, &Statement)| {
        parts(statement).is_some_and(|(number, rule)| {
            number == (index + 1).to_string()
                && rule.trim_start().starts_with(|c: char| c.is_alphanumeric() || c == '(')
        })
    };
    let are_terms = || statements.iter().any(|statement| is_of_terms(&text[statement.span.clone()]));
    if statements.len() > 1 && statements.iter().enumerate().all(is_counted) && are_terms() {
        for statement in statements {
            let label = parts(statement).map(|(number, _)| number);
            let start = statement.span.start + label.map_or(0, str::len);
            *statement = Statement { span: trimmed(text, start..statement.span.end), label };
        }
    }
}

pub fn with_leading_label(text: &str, span: Span) -> Parsed<Statement<'_>> {
    let statement = &text[span.clone()];
    let unlabelled = Ok(Statement { span: span.clone(), label: None });
    let head = &statement[..statement.floor_char_boundary(LONGEST_LABEL + 3)];
    let is_bracketed = head.starts_with(['(', '[']);
    let is_end = |(at, c): &(usize, char)| match c {
        ')' | ']' => true,
        ':' | '.' => !is_bracketed && head[at + 1..].starts_with(char::is_whitespace),
        _ => false,
    };
    let Some((end, closer)) = head.char_indices().find(is_end) else { return unlabelled };
    let label = &head[usize::from(is_bracketed)..end];
    let after = head[end + 1..].strip_prefix([':', '.']).filter(|_| is_bracketed).unwrap_or(&head[end + 1..]);
    let rule = trimmed(text, span.start + head.len() - after.len()..span.end);
    let rest = &text[rule.clone()];
    // After `(x)`, a sign is an operator.
    let begins_term = Lexer::over(rest).next().is_some_and(|first| match first.kind {
        Kind::Sign => {
            !is_bracketed
                || is_numbered(label) && !rest[first.text.len()..].starts_with(' ')
                || first.text == "¬"
        }
        Kind::Relation(_) => false,
        _ => true,
    });
    if !is_label(label) || !begins_term || !after.starts_with(char::is_whitespace) {
        return unlabelled;
    }
    // `(ab) c = a (bc)` and `[a] b -> b [a]` have no labels.
    let is_numeric = label.starts_with(|c: char| c.is_ascii_digit());
    let has_more_brackets = if closer == ']' {
        rest.contains('[') && !rest.contains('(')
    } else {
        rest.contains(" (") && !rest.contains(['+', '*', ','])
    };
    if is_bracketed && !is_numbered(label) && has_more_brackets && label.len() <= 2 {
        return unlabelled;
    }
    // In `h: t -> t` the sign may be an operator.
    let is_operand = || {
        let mut pairs = Lexer::over(rest).map(Some).chain([None]).tuple_windows();
        let recurs = pairs.any(|(token, next)| {
            token.is_some_and(|token| token.text == label) && next.is_none_or(|next| next.kind != Kind::Open)
        });
        is_conventional(label) || (recurs && !is_numeric)
    };
    if ":.".contains(closer) && is_operand() {
        let message = format!("`{label}` may be a label, or an operand of `{closer}`");
        let hint = format!("write a label as ({label}), and an operator with a blank before it");
        return Err(Mistake::new(span.start..span.start + end, message).hint(hint));
    }
    Ok(Statement { span: rule, label: Some(label) })
}

fn tag<'a>(text: &'a str, statement: &Statement) -> Option<Tag<'a>> {
    let whole = &text[statement.span.clone()];
    let opener = match whole.chars().next_back()? {
        ')' => '(',
        ']' => '[',
        _ => return None,
    };
    let (before, label) = whole[..whole.len() - 1].rsplit_once(opener)?;
    let are_letters = opener == '[' && before.contains('[') && !before.contains('(');
    if !is_trailing_label(label) || !before.ends_with(char::is_whitespace) || are_letters {
        return None;
    }
    let rule = before.trim_end();
    let last = Lexer::over(rule).last()?;
    let after_name = match last.kind {
        Kind::Name | Kind::Quoted if opener == '(' && !is_leaf(last.text) => Some(last.text),
        Kind::Name | Kind::Quoted | Kind::Close => None,
        _ if ["]", "⊤", "⊥", "∅"].contains(&last.text) || POSTFIX_OPERATORS[..2].contains(&last.text) => {
            None
        }
        _ => return None,
    };
    Some(Tag { label, rule: statement.span.start..statement.span.start + rule.len(), after_name })
}

/// Names that take no arguments.
fn is_leaf(name: &str) -> bool {
    is_conventional(name) || ["[]", "ε", "nil", "true", "false"].contains(&name)
}

/// How the rules use their names, apart from what may be tags.
#[derive(Default)]
struct Usage<'a> {
    applied: Set<&'a str>,
    bare: Set<&'a str>,
    has_brackets: bool,
}

impl<'a> Usage<'a> {
    fn of(text: &'a str, rules: &[Span]) -> Self {
        let mut usage = Self::default();
        for rule in rules {
            for (token, next) in Lexer::new(text, rule.clone()).tuple_windows() {
                usage.has_brackets |= token.kind == Kind::Open && !text[rule.clone()].contains('^');
                match (token.kind, next.kind) {
                    (Kind::Name | Kind::Quoted, Kind::Open) => _ = usage.applied.insert(token.text),
                    (Kind::Name | Kind::Quoted, _) => _ = usage.bare.insert(token.text),
                    _ => {}
                }
            }
        }
        usage
    }
}

fn label_or_argument(text: &str, tag: &Tag, end: usize) -> Doubt {
    let bracketed = trimmed(text, tag.rule.end..end);
    let as_label = Edit::new(bracketed.clone(), format!("[{}]", tag.label));
    Doubt::new(
        bracketed.clone(),
        format!("`({})` may be an argument or the label of the rule", tag.label),
        Choice::by_edits(
            "an argument",
            "remove the blank before it",
            vec![Edit::new(tag.rule.end..bracketed.start, "")],
        ),
        Choice::by_edits("a label", format!("write [{}]", tag.label), vec![as_label]),
    )
}
