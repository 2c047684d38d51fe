//! Tells whether a file in the plain notation is an integer program.
//!
//! A program has an entry line. But to the reader of terms `start: loop` is a title, so a file that it can read
//! keeps that meaning as written, and is in doubt. With `start: loop(x)` there is no doubt.

use dwindle_terms::{Choice, Doubt, Edit, Problem};
use itertools::Itertools;

use super::outline::Entry;
use super::read_plain::read_plain;
use super::tokens::{Kind, tokens};
use super::write_plain::entry_line;
use crate::plain::{self, content_lines};
use crate::{Mistake, Parsed};

pub fn read_program_or_terms(text: &str) -> Parsed<Problem> {
    let entry = content_lines(text).find_map(|line| Entry::in_line(text, &line));
    if entry.as_ref().is_some_and(|entry| entry.is_applied()) {
        return read_plain(text);
    }
    match (without_guard_sign(text).and_then(|()| plain::read(text)), entry) {
        (Ok(problem), None) => Ok(problem),
        (Ok(problem), Some(entry)) => with_title_questioned(text, problem, &entry),
        (Err(mistake), None) => Err(mistake),
        (Err(mistake), Some(entry)) => {
            let is_meant = is_mentioned(text, &entry) || has_guard(text);
            if is_meant { read_plain(text) } else { Err(mistake) }
        }
    }
}

/// The reader of terms would take it for an operator.
fn without_guard_sign(text: &str) -> Parsed<()> {
    let lines = content_lines(text).filter(|line| text[line.clone()].contains(":|:"));
    match lines.flat_map(|line| tokens(text, line)).find(|token| &text[token.span.clone()] == ":|:") {
        Some(sign) => Err(Mistake::new(sign.span, "`:|:` begins a guard over the integers")
            .hint("if it is a symbol, put it in quotes")),
        None => Ok(()),
    }
}

fn with_title_questioned(text: &str, mut terms: Problem, entry: &Entry) -> Parsed<Problem> {
    if !is_mentioned(text, entry) {
        return Ok(terms);
    }
    let program = read_plain(text);
    let Some(program) = program.as_ref().ok().and_then(Problem::written_program) else {
        let message = "this line may be meant as an entry, but the rules are no integer program";
        let hint = format!("to see why not, write `start: {}()`; a comment begins with `#`", entry.name);
        return Err(Mistake::new(entry.line.clone(), message).hint(hint));
    };
    terms.file.doubts.insert(0, title_or_entry(entry, entry_line(program)));
    Ok(terms)
}

fn title_or_entry(entry: &Entry, certain_entry: String) -> Doubt {
    let Entry { line, .. } = entry;
    let as_comment = vec![Edit::new(line.start..line.start, "## ")];
    let advice = format!("write `{certain_entry}`");
    let mut doubt = Doubt::new(
        line.clone(),
        "this line may be the entry of an integer program, or a title above rules about terms",
        Choice::by_edits("a title", "make it a comment with `#`", as_comment),
        Choice::by_edits("an entry", advice, vec![Edit::new(line.clone(), certain_entry)]),
    );
    doubt.choices.reverse();
    doubt
}

/// Whether another line has the name of the `entry`.
fn is_mentioned(text: &str, entry: &Entry) -> bool {
    let others = content_lines(text).filter(|line| *line != entry.line);
    others.flat_map(|line| tokens(text, line)).any(|token| token.word(text) == Some(entry.name))
}

/// Whether what may begin a guard follows the end of a term.
fn has_guard(text: &str) -> bool {
    let kinds = content_lines(text).flat_map(|line| tokens(text, line)).map(|token| token.kind);
    kinds
        .tuple_windows()
        .any(|pair| matches!(pair, (Kind::Close | Kind::Name, Kind::If | Kind::Guard | Kind::OpenSquare)))
}
