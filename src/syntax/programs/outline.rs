//! Sorts the lines of a program in the plain notation: the entry, declarations, titles and rules.

use dwindle_terms::{Map, Set};

use super::pitfalls::{check_comments, check_title};
use super::tokens::{Kind, Token, tokens};
use crate::plain::{is_skipped, lines, trimmed, with_leading_label};
use crate::source::Span;
use crate::{Mistake, Parsed};

const ENTRY_WORDS: [&str; 3] = ["start", "entry", "entrypoint"];
const VARIABLE_WORDS: [&str; 4] = ["vars", "var", "variables", "variable"];
const BULLETS: [&str; 3] = ["- ", "* ", "• "];

/// A line such as `start: loop` or `entry loop(x, y)`.
pub struct Entry<'a> {
    pub line: Span,
    pub name: &'a str,
    pub name_span: Span,
    /// What follows the name. It is empty, or begins with a bracket.
    pub parameters: Span,
}

#[derive(Default)]
pub struct Outline<'a> {
    pub entry: Option<Entry<'a>>,
    /// Those that a line `vars k` confirms.
    pub variables: Set<&'a str>,
    /// The lines of the rules, without their labels.
    pub rules: Vec<Span>,
    /// Those before rules, by where the rule begins.
    pub labels: Map<usize, &'a str>,
}

impl<'a> Entry<'a> {
    /// Whether a bracket touches the name.
    pub fn is_applied(&self) -> bool {
        !self.parameters.is_empty() && self.parameters.start == self.name_span.end
    }

    pub fn in_line(text: &'a str, line: &Span) -> Option<Self> {
        let mut rest = after_keyword(text, line, &ENTRY_WORDS)?.filter(|token| token.kind != Kind::Semicolon);
        let name = rest.next()?;
        let after = rest.next();
        let is_entry = after.as_ref().is_none_or(|token| token.kind == Kind::Open) && !has_arrow(text, line);
        let parameters = after.map_or(line.end, |token| token.span.start)..line.end;
        Some(Self { line: line.clone(), name: name.word(text)?, name_span: name.span, parameters })
            .filter(|_| is_entry)
    }
}

/// The tokens after one of the `keywords` and its colon, if the line begins so.
fn after_keyword(text: &str, line: &Span, keywords: &[&str]) -> Option<impl Iterator<Item = Token>> {
    let mut rest = tokens(text, line.clone()).peekable();
    let first = &text[rest.next()?.span];
    keywords.iter().find(|keyword| keyword.eq_ignore_ascii_case(first))?;
    rest.next_if(|token| text[token.span.clone()].eq_ignore_ascii_case("point"));
    rest.next_if(|token| token.kind == Kind::Colon);
    Some(rest)
}

fn has_arrow(text: &str, line: &Span) -> bool {
    tokens(text, line.clone()).any(|token| token.kind == Kind::Arrow)
}

/// The names after one of the `keywords`, if that is all that the line has.
pub fn declared<'a>(text: &'a str, line: &Span, keywords: &[&str]) -> Option<Vec<&'a str>> {
    let listed = after_keyword(text, line, keywords)?;
    let is_filler = |token: &Token| matches!(&text[token.span.clone()], "," | ";" | "=");
    listed.filter(|token| !is_filler(token)).map(|token| token.word(text)).collect()
}

impl<'a> Outline<'a> {
    pub fn of(text: &'a str) -> Parsed<Self> {
        Self::without(text, |_| false)
    }

    /// Leaves out the lines that the caller has `taken`.
    pub fn without(text: &'a str, mut taken: impl FnMut(&Span) -> bool) -> Parsed<Self> {
        let mut outline = Self::default();
        check_comments(text)?;
        for line in lines(text).filter(|line| !line.content.is_empty()) {
            if !taken(&line.content) {
                outline.add(text, line.content)?;
            }
        }
        Ok(outline)
    }

    /// After a rule, `var = x` may go on with its guard.
    fn may_be_guard(&self, line: &str) -> bool {
        !self.rules.is_empty() && line.contains('=')
    }

    fn add(&mut self, text: &'a str, line: Span) -> Parsed<()> {
        let content = &text[line.clone()];
        if let Some(entry) = Entry::in_line(text, &line) {
            if self.entry.replace(entry).is_some() {
                return Err(Mistake::new(line, "the entry is stated twice").hint("a program has one"));
            }
        } else if let Some(names) =
            declared(text, &line, &VARIABLE_WORDS).filter(|_| !self.may_be_guard(content))
        {
            self.variables.extend(names);
        } else if has_arrow(text, &line) {
            let bullet = BULLETS.into_iter().find(|bullet| content.starts_with(bullet)).unwrap_or_default();
            let statement = with_leading_label(text, trimmed(text, line.start + bullet.len()..line.end))?;
            self.labels.extend(statement.label.map(|label| (statement.span.start, label)));
            self.rules.push(statement.span);
        } else {
            // Among the rules, words may be the rest of a guard.
            let may_be_title = self.rules.is_empty() || !content.contains(char::is_alphanumeric);
            if !may_be_title || !is_skipped(text, &line, self.rules.is_empty())? {
                self.rules.push(line);
            } else {
                check_title(text, &line)?;
            }
        }
        Ok(())
    }
}
