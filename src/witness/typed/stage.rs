//! Splits a text into stages, and these into items: its lines, and their parts between semicolons.

use dwindle_syntax::Parsed;
use dwindle_syntax::source::{check_bytes, span_of};

use super::context::Context;
use super::labels;

#[derive(Clone, Copy, PartialEq)]
pub enum Heading {
    /// The items show what kind of order it is.
    Any,
    Lpo,
    Kbo,
    Rpo,
    Shortlex,
    Matrix,
    Arctic,
}

const HEADINGS: [(&str, Heading); 7] = [
    ("poly", Heading::Any),
    ("lpo", Heading::Lpo),
    ("kbo", Heading::Kbo),
    ("rpo", Heading::Rpo),
    ("shortlex", Heading::Shortlex),
    ("matrix", Heading::Matrix),
    ("arctic", Heading::Arctic),
];

/// How the paragraphs of a text proof by rule removal start, but for those that give an order. They are
/// skipped with the lines below them.
const PROSE: [&str; 17] = [
    "The witness shows termination",
    "Warning:",
    "These are strings",
    "No name is a variable",
    "The only variable is",
    "The variables are",
    "These rules terminate",
    "In summary",
    "The whole problem",
    "The proof ignores the sorts",
    "The rules decrease",
    "Each function is weakly monotone",
    "No rule remains",
    "No strict rule remains",
    "CeTA can certify",
    "These steps rest on",
    "All steps rest on",
];

pub const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];

pub struct Stage<'a> {
    pub heading: Option<Heading>,
    /// Where it starts.
    pub start: &'a str,
    pub items: Vec<&'a str>,
}

impl Stage<'_> {
    /// Whether its heading names a path order.
    pub fn has_short_form(&self) -> bool {
        matches!(self.heading, Some(Heading::Lpo | Heading::Rpo | Heading::Kbo | Heading::Shortlex))
    }
}

struct Splitter<'a> {
    stages: Vec<Stage<'a>>,
    /// Whether the next item starts a stage.
    is_between: bool,
    is_in_prose: bool,
}

/// There is at least one.
pub fn stages<'a>(context: &Context<'a>) -> Parsed<Vec<Stage<'a>>> {
    let comment_marks = Vec::from_iter(COMMENT_MARKS.into_iter().filter(|mark| !context.is_in_a_name(mark)));
    let semicolon_is_name = context.is_in_a_name(";");
    let mut splitter = Splitter { stages: Vec::new(), is_between: true, is_in_prose: false };
    for whole_line in context.text.lines() {
        let line = without_label(without_comment(whole_line, &comment_marks).trim(), context);
        let defines_semicolon = semicolon_is_name && line.starts_with(";(");
        if line.is_empty() || labels::is_title(line) || (line.starts_with(';') && !defines_semicolon) {
            continue;
        }
        check_bytes(context.text, span_of(line, context.text))?;
        if let Some(order) = line.strip_prefix("Use this ").filter(|order| !order.starts_with("table")) {
            splitter.head(if order.starts_with("arctic") { Heading::Arctic } else { Heading::Any }, line);
        } else if is_prose(line) {
            splitter.is_in_prose = true;
        } else if is_sentence(whole_line) && splitter.is_in_prose && after_separator(line).is_none() {
            let what = "text proofs with other steps than the removal of rules by an order";
            let mistake = context.mistake(line, format!("{what} are not supported"));
            return Err(mistake.hint("write the proof with --proof=json or --cert").beyond_limit(what));
        } else if semicolon_is_name {
            splitter.add(line);
        } else {
            split_outside_brackets(line, ';').for_each(|item| splitter.add(item));
        }
    }
    if splitter.stages.is_empty() {
        splitter.stages.push(Stage { heading: None, start: context.text, items: Vec::new() });
    }
    Ok(splitter.stages)
}

impl<'a> Splitter<'a> {
    fn head(&mut self, heading: Heading, start: &'a str) {
        self.stages.push(Stage { heading: Some(heading), start, items: Vec::new() });
        self.is_between = false;
        self.is_in_prose = false;
    }

    fn add(&mut self, mut item: &'a str) {
        if let Some(rest) = after_separator(item) {
            self.is_between = true;
            self.is_in_prose = false;
            item = rest;
        }
        if let Some((key, rest)) = item.split_once(':').filter(|(_, rest)| !rest.starts_with('='))
            && let Some(heading) = dwindle_syntax::named(&HEADINGS, key.trim())
        {
            self.head(heading, item);
            item = rest.trim();
        }
        if item.is_empty() || labels::is_lone_number(item) || self.is_in_prose {
            return;
        }
        match self.stages.last_mut() {
            Some(stage) if !self.is_between => {
                // A definition's number is left to its reader, since it may be a factor.
                let item = if stage.has_short_form() { labels::without_lone_number(item) } else { item };
                stage.items.push(item);
            }
            _ => self.stages.push(Stage { heading: None, start: item, items: vec![item] }),
        }
        self.is_between = false;
    }
}

/// A label that may be a symbol stays before a definition, whose head settles it.
fn without_label<'a>(line: &'a str, context: &Context) -> &'a str {
    let line = line.trim_start_matches(['▶', '►', '•']).trim_start();
    let has_key = |rest: &str| {
        let key = first_name(rest);
        !key.is_empty() && !context.is_name(key) && rest[key.len()..].starts_with(':') && !rest.contains(":=")
    };
    match labels::split_opening(line) {
        Some((label, rest)) if context.symbols(label).is_empty() || has_key(rest) => rest,
        _ => line,
    }
}

/// What follows `then`, `stage 2:`, `step 2` or `---`.
pub fn after_separator(item: &str) -> Option<&str> {
    if item.len() >= 3 && item.chars().all(|c| c == '-') {
        return Some(&item[item.len()..]);
    }
    let word = first_name(item);
    let rest = item[word.len()..].trim_start();
    let rest = match word.to_lowercase().as_str() {
        "then" => rest,
        "stage" | "step" if rest.starts_with(|c: char| c.is_ascii_digit()) => {
            rest.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start()
        }
        _ => return None,
    };
    let has_heading = HEADINGS.iter().any(|(key, _)| rest.starts_with(key));
    if rest.is_empty() || has_heading {
        return Some(rest);
    }
    rest.strip_prefix(':').filter(|rest| !rest.starts_with('=')).map(str::trim)
}

fn first_name(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or(text)
}

fn is_prose(line: &str) -> bool {
    let names_solver = line.ends_with(" found a model.");
    line == "VALID" || PROSE.iter().any(|start| line.starts_with(start)) || names_solver
}

/// A text proof indents all else.
fn is_sentence(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_uppercase()) && line.trim_end().ends_with([':', '.'])
}

pub fn without_comment<'a>(line: &'a str, marks: &[&str]) -> &'a str {
    let starts = marks.iter().flat_map(|mark| line.match_indices(mark)).map(|(at, _)| at);
    // A mark that touches a name belongs to it, as in `f#`.
    let start = starts.filter(|at| *at == 0 || line[..*at].ends_with(char::is_whitespace)).min();
    &line[..start.unwrap_or(line.len())]
}

/// The parts are trimmed.
pub fn split_outside_brackets(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0usize;
    let is_separator = move |c: char| {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == separator && depth == 0
    };
    text.split(is_separator).map(str::trim)
}
