//! S-expressions with their places.

use crate::limits::{MAX_RULES, check_arity};
use crate::source::Span;
use crate::{MAX_DEPTH, Mistake, Parsed};

pub struct Expression<'a> {
    pub span: Span,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    Atom(&'a str),
    List(Vec<Expression<'a>>),
}

impl<'a> Expression<'a> {
    pub fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.span.clone(), message)
    }

    pub fn atom(&self) -> Parsed<&'a str> {
        match self.content {
            Content::Atom(name) => Ok(name),
            Content::List(_) => Err(self.mistake("expected a name, not a list")),
        }
    }

    pub fn list(&self) -> Parsed<&[Self]> {
        match &self.content {
            Content::List(items) => Ok(items),
            Content::Atom(name) => Err(self.mistake(format!("expected `(`, not `{name}`"))),
        }
    }

    /// The head and the arguments of a term.
    pub fn as_application(&self) -> Parsed<(&Self, &[Self])> {
        let Content::List(items) = &self.content else { return Ok((self, &[])) };
        match &items[..] {
            [head, ..] if matches!(head.content, Content::List(_)) => {
                Err(head.mistake("a term stands where a symbol belongs").hint("write (f x y), not ((f x) y)"))
            }
            [head, args @ ..] if !args.is_empty() => Ok((head, args)),
            _ => Err(self.mistake("no arguments follow").hint("write a constant without brackets")),
        }
    }

    pub fn is(&self, keyword: &str) -> bool {
        matches!(self.content, Content::Atom(name) if name.eq_ignore_ascii_case(keyword))
    }
}

/// Refuses a list that is still open, once its `items` so far are more than any problem has.
fn check_length(items: &[Expression], is_outermost: bool, opening: Span) -> Parsed<()> {
    match items {
        // A term, or a symbol's sorts, which have one for the result too.
        [head, _, others @ ..] if !is_outermost && matches!(head.content, Content::Atom(_)) => {
            check_arity(others.len(), &head.span)
        }
        _ if items.len() > MAX_RULES => {
            Err(Mistake::new(opening, "this list is too long")
                .hint(format!("the limit is {MAX_RULES} items")))
        }
        _ => Ok(()),
    }
}

/// Passes over `meta-info`, which says nothing about the rules.
pub fn next_form(text: &str, mut start: usize) -> Parsed<Option<Expression<'_>>> {
    while let Some(form) = parse_next(text, start)? {
        if !form.list()?.first().is_some_and(|keyword| keyword.is("meta-info")) {
            return Ok(Some(form));
        }
        start = form.span.end;
    }
    Ok(None)
}

/// The next outermost expression from `start` on. Taking one at a time keeps large files small in memory.
fn parse_next(text: &str, mut start: usize) -> Parsed<Option<Expression<'_>>> {
    let mut items = Vec::new();
    let mut open = Vec::<(usize, usize)>::new();
    while let Some(first) = text[start..].chars().next().filter(|_| items.is_empty() || !open.is_empty()) {
        let rest = &text[start..];
        let mut end = start + first.len_utf8();
        match first {
            _ if first.is_whitespace() => {}
            ';' => end = start + rest.find('\n').unwrap_or(rest.len()),
            '(' if open.len() > MAX_DEPTH => return Err(Mistake::too_deep(start..end)),
            '(' => open.push((start, items.len())),
            ')' => {
                let extra = || Mistake::closes_nothing(start..end);
                let (opened, first_item) = open.pop().ok_or_else(extra)?;
                let content = Content::List(items.split_off(first_item));
                items.push(Expression { span: opened..end, content });
            }
            // Only the `meta-info` of early ARI files has strings.
            '"' if items.first().is_some_and(|first: &Expression| first.is("meta-info")) => {
                let unclosed = || Mistake::new(start..end, "this string is never closed").hint("add a `\"`");
                end += rest[1..].find('"').ok_or_else(unclosed)? + 1;
            }
            '|' => {
                let length = rest[1..].find('|').filter(|length| *length > 0);
                let unclosed = || {
                    Mistake::new(start..end, "this `|` starts no name").hint("a quoted name looks like |0|")
                };
                end += length.ok_or_else(unclosed)? + 1;
                items
                    .push(Expression { span: start..end, content: Content::Atom(&text[start + 1..end - 1]) });
            }
            _ => {
                end = start
                    + rest.find(|c: char| c.is_whitespace() || "();|".contains(c)).unwrap_or(rest.len());
                items.push(Expression { span: start..end, content: Content::Atom(&text[start..end]) });
            }
        }
        if let Some(&(opened, first_item)) = open.last() {
            check_length(&items[first_item..], open.len() == 1, opened..opened + 1)?;
        }
        start = end;
    }
    match open.first() {
        Some((opened, _)) => Err(Mistake::never_closed(*opened..opened + 1)),
        None => Ok(items.pop()),
    }
}
