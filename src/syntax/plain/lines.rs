//! The lines of a plain file, without their comments.

use crate::source::Span;

pub struct Line {
    /// It may be empty.
    pub content: Span,
    /// With its opening sign. It may be empty.
    pub comment: Span,
}

pub fn lines(text: &str) -> impl Iterator<Item = Line> {
    let mut next_start = 0;
    text.split('\n').map(move |line| {
        let start = next_start;
        next_start += line.len() + 1;
        let comment_start = comment_start(line);
        let content = without_full_stop(line[..comment_start].trim_end());
        let indent = content.len() - content.trim_start().len();
        Line {
            content: start + indent..start + content.len(),
            comment: start + comment_start..start + line.len(),
        }
    })
}

/// The lines that hold more than a comment.
pub fn content_lines(text: &str) -> impl Iterator<Item = Span> {
    lines(text).map(|line| line.content).filter(|content| !content.is_empty())
}

pub fn comments(text: &str) -> impl Iterator<Item = Span> {
    lines(text).map(|line| line.comment)
}

/// The part without the blanks at its ends.
pub fn trimmed(text: &str, part: Span) -> Span {
    let start = part.end - text[part.clone()].trim_start().len();
    start..start + text[part].trim().len()
}

/// At the commas and semicolons outside of brackets.
pub fn split<'a>(text: &'a str, line: &Span) -> impl Iterator<Item = Span> + use<'a> {
    let mut depth = 0usize;
    let mut is_quoted = false;
    let is_separator = move |at: &usize| {
        match text.as_bytes()[*at] {
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.saturating_sub(1),
            b',' | b';' => return depth == 0,
            _ => {}
        }
        false
    };
    let mut start = line.start;
    let ends = line.clone().filter(is_separator).chain([line.end]);
    ends.map(move |end| trimmed(text, std::mem::replace(&mut start, end + 1)..end))
        .filter(|part| !part.is_empty())
}

fn comment_start(line: &str) -> usize {
    let content = line.trim_start();
    let is_comment = content.starts_with(';') || opens_comment(content, "%") || content.starts_with("-- ");
    if is_comment {
        return line.len() - content.len();
    }
    let mut is_quoted = false;
    let mut follows_blank = true;
    for (at, c) in line.char_indices() {
        let rest = &line[at..];
        if follows_blank && !is_quoted && (opens_comment(rest, "#") || opens_comment(rest, "//")) {
            return at;
        }
        is_quoted ^= c == '"';
        follows_blank = c.is_whitespace() || c == ';';
    }
    line.len()
}

/// Before a bracket, the sign is more likely a function symbol, whose rule must not be lost.
fn opens_comment(text: &str, sign: &str) -> bool {
    text.strip_prefix(sign).is_some_and(|rest| !rest.starts_with('('))
}

fn without_full_stop(content: &str) -> &str {
    let ends_term = |before: &&str| before.ends_with(|c: char| c.is_alphanumeric() || ")]'".contains(c));
    content.strip_suffix('.').filter(ends_term).unwrap_or(content)
}
