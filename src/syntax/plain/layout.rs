//! Finds the rules among what surrounds them on a page: titles, the braces of a set, and bullets.

use dwindle_terms::{Choice, Doubt, Edit};
use itertools::Itertools;

use super::header::Header;
use super::lexer::Lexer;
use super::lines::{content_lines, trimmed};
use crate::limits::check_rule_count;
use crate::source::Span;
use crate::{Mistake, Parsed};

/// A line with one of these may say something about the rules, and so it is not skipped.
const DECIDING_WORDS: [&str; 17] = [
    "variable",
    "variables",
    "constant",
    "constants",
    "where",
    "if",
    "when",
    "provided",
    "innermost",
    "outermost",
    "strategy",
    "modulo",
    "ac",
    "relative",
    "weak",
    "commutative",
    "associative",
];
/// After the first rule, these begin another system.
const NUMBERED_HEADINGS: [&str; 5] = ["exercise", "example", "problem", "question", "system"];
const LONGEST_TITLE: usize = 400;
const FEWEST_LETTERS: usize = 5;

pub struct Layout<'a> {
    pub header: Header<'a>,
    /// The lines with rules.
    pub lines: Vec<Span>,
}

impl<'a> Layout<'a> {
    pub fn of(text: &'a str) -> Parsed<Self> {
        let mut layout = Self { header: Header::default(), lines: Vec::new() };
        let mut set = Braces::None;
        let has_closer = content_lines(text).any(|line| without_closer(text, &line).is_some());
        for mut line in content_lines(text) {
            if layout.header.read(Lexer::new(text, line.clone()))? {
                continue;
            }
            line = inside_code_span(text, &line).unwrap_or(line);
            if has_closer {
                line = set.inside(text, line, layout.header.says_words)?;
            }
            if line.is_empty() || is_skipped(text, &line, layout.lines.is_empty())? {
                continue;
            }
            check_rule_count(layout.lines.len() + 1, &line)?;
            layout.lines.push(line);
        }
        layout.drop_bullets(text);
        Ok(layout)
    }

    /// The lines without their dashes, if each has one.
    pub fn list_items(&self, text: &str) -> Option<Vec<Span>> {
        let item = |line: &Span| {
            text[line.clone()].starts_with("- ").then(|| trimmed(text, line.start + 1..line.end))
        };
        self.lines.iter().map(item).collect()
    }

    /// A sign that begins every line, and that can begin no term.
    fn drop_bullets(&mut self, text: &str) {
        let Some(bullet) = self.lines.first().and_then(|line| text[line.clone()].chars().next()) else {
            return;
        };
        let after_bullet = |line: &Span| trimmed(text, line.start + bullet.len_utf8()..line.end);
        let is_item = |line: &Span| {
            let Some(rest) = text[line.clone()].strip_prefix(bullet) else { return false };
            let is_applied = rest.trim_start().starts_with('(')
                && rest.split(')').next().is_some_and(|args| args.contains(','));
            let may_be_letter = rest.contains(bullet) && (self.header.says_words || !"*+·".contains(bullet));
            rest.starts_with(char::is_whitespace) && !may_be_letter && !(is_applied && "*+·".contains(bullet))
        };
        let may_be_bullet =
            if self.header.says_words { "•◦▪‣—" } else { "•◦▪‣—○●■□►➢*+·" }.contains(bullet);
        if may_be_bullet && self.lines.iter().all(is_item) {
            self.lines = self.lines.iter().map(after_bullet).collect();
        }
    }
}

/// The rule that Markdown sets between backticks, also after a bullet.
fn inside_code_span(text: &str, line: &Span) -> Option<Span> {
    let (bullet, rest) = text[line.clone()].split_once('`')?;
    let (code, after) = rest.split_once('`')?;
    let is_alone = ["", "-", "*", "•"].contains(&bullet.trim_end()) && ["", ",", ";", "."].contains(&after);
    let start = line.start + bullet.len() + 1;
    (is_alone && has_relation(code)).then(|| trimmed(text, start..start + code.len()))
}

/// The `-` of a Markdown list can also begin a term.
pub fn about_dashes(text: &str, lines: &[Span]) -> Option<Doubt> {
    let dashed: Vec<&Span> = lines.iter().filter(|line| text[(*line).clone()].starts_with("- ")).collect();
    let has_other_minus = |line: &Span| Lexer::new(text, line.clone()).skip(1).any(|token| token.text == "-");
    let first = dashed.first()?;
    if dashed.len() < lines.len() && lines.iter().any(has_other_minus) {
        return None;
    }
    let dashes = dashed.iter().map(|line| line.start..trimmed(text, line.start + 1..line.end).start);
    let replaced = |new: &str| dashes.clone().map(|dash| Edit::new(dash, new)).collect();
    Some(Doubt::new(
        first.start..first.start + 1,
        "this `-` may be a minus or the bullet of a list",
        Choice::by_edits("a minus", "remove the blank after it", replaced("-")),
        Choice::by_edits("a bullet", "remove it", replaced("")),
    ))
}

/// How far the reading has come in `R = { ... }`.
#[derive(PartialEq)]
enum Braces {
    None,
    Open,
    Closed,
}

impl Braces {
    /// The line without the braces of the set and its name.
    fn inside(&mut self, text: &str, mut line: Span, may_be_letters: bool) -> Parsed<Span> {
        if let Some((name, _)) = text[line.clone()].split_once('{')
            && is_set_name(name.trim_end(), may_be_letters)
        {
            let brace = line.start + name.len()..line.start + name.len() + 1;
            line = trimmed(text, brace.end..line.end);
            if without_closer(text, &line).is_some_and(|members| !has_relation(&text[members])) {
                return Err(Mistake::new(brace, "this set holds no rules")
                    .hint("list variables as in `vars x y` and constants as in `constants a b`, or make it a comment with `#`"));
            } else if *self != Self::None {
                return Err(Mistake::new(brace, "this is a second set of rules")
                    .hint("a file holds one system; write weak rules with `->=`, and equations with `=`"));
            }
            *self = Self::Open;
        }
        if *self == Self::Open
            && let Some(members) = without_closer(text, &line)
        {
            *self = Self::Closed;
            return Ok(members);
        }
        Ok(line)
    }
}

fn is_set_name(before_brace: &str, may_be_letters: bool) -> bool {
    match before_brace.strip_suffix(['=', ':']) {
        Some(name) => !has_relation(name),
        None => before_brace.is_empty() && !may_be_letters,
    }
}

fn without_closer(text: &str, line: &Span) -> Option<Span> {
    let members = text[line.clone()].trim_end_matches(['.', ',', ';', ' ']).strip_suffix('}')?;
    Some(trimmed(text, line.start..line.start + members.len()))
}

fn has_relation(line: &str) -> bool {
    line.contains(['=', '→', '↦', '≈']) || line.contains("->")
}

/// Whether the line is a title or the like. It fails for prose that may bear on the rules.
pub fn is_skipped(text: &str, line: &Span, is_before_rules: bool) -> Parsed<bool> {
    let content = &text[line.clone()];
    if content.len() > LONGEST_TITLE {
        return Ok(false);
    }
    let is_ruler =
        content.len() > 2 && ['-', '=', '_'].iter().any(|sign| content.chars().all(|c| c == *sign));
    if is_ruler || (content.starts_with("```") && !has_relation(content)) {
        return Ok(true);
    }
    if !is_prose(content, is_before_rules) {
        return Ok(false);
    }
    let words: Vec<String> = content.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase).collect();
    let has = |word: &&str| words.iter().any(|own| own == word);
    // "Commutative groups" is a title, and "f is commutative" is a statement.
    let decides = |word: &&str| {
        has(word) && (!["commutative", "associative"].contains(word) || has(&"is") || has(&"are"))
    };
    let message = match DECIDING_WORDS.into_iter().find(decides) {
        Some(word) => format!("this line is no rule, but with `{word}` it may say something about the rules"),
        None if !is_before_rules && NUMBERED_HEADINGS.contains(&words[0].as_str()) => {
            "this heading may begin another system".to_owned()
        }
        None => return Ok(true),
    };
    let hint = "make it a comment with `#`; `vars x y` and `constants a b` declare names, conditions follow a `|`, and WST has strategies";
    Err(Mistake::new(line.clone(), message).hint(hint))
}

/// Among the rules, a line without an arrow is rather a broken rule, unless it looks like a sentence or a heading.
fn is_prose(line: &str, is_before_rules: bool) -> bool {
    let line = line.trim_matches('*');
    let is_of_prose = |c: char| c.is_alphanumeric() || c.is_whitespace() || ".,:;!?'’\"()[]-—_/&".contains(c);
    let has_application = line.match_indices('(').any(|(at, _)| line[..at].ends_with(char::is_alphanumeric));
    let words = || line.split(|c: char| !c.is_alphabetic());
    // Few letters are rather two words that have lost their arrow.
    let has_many_letters = line.chars().filter(|c| c.is_alphabetic()).unique().count() >= FEWEST_LETTERS;
    let is_numbered = line.ends_with(|c: char| c.is_ascii_digit()) && line.starts_with(char::is_uppercase);
    let has_word = words().any(|word| word.chars().count() > 2) && (has_many_letters || is_numbered);
    let is_capitalised = |word: &str| {
        let mut letters = word.chars();
        letters.next().is_some_and(char::is_uppercase) && letters.next().is_some_and(char::is_lowercase)
    };
    let is_sentence = has_word && words().find(|word| !word.is_empty()).is_some_and(is_capitalised);
    let is_plausible = line.ends_with(':') || is_sentence || (has_word && is_before_rules);
    is_plausible && line.chars().all(is_of_prose) && !has_application
}
