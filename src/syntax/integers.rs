//! Knows an integer rewrite system (`.itrs`), which looks like WST but has built-in arithmetic.
//!
//! Under another name, a guard or a sign such as `+@z` gives it away. Without those, it computes with operators
//! that no left side has, and its left sides ask what came out.

use std::path::Path;

use dwindle_terms::Set;

use super::source::{Mistake, Parsed, Source, Span};

const OPERATORS: [&str; 15] =
    ["+", "-", "*", "/", "%", "<", ">", "<=", ">=", "=", "==", "!=", "!", "&&", "||"];
const SIGN_CHARACTERS: &str = "+-*/%<>=!&|";
const SUCCESSORS: [&str; 4] = ["s", "S", "suc", "succ"];

/// Fails if the file may be one, or may have plain symbols.
pub fn is_integer_system(source: &Source) -> Parsed<bool> {
    if has_ending(source) {
        return Ok(true);
    }
    match evidence(&mut Tokens { text: &source.text, at: 0, variables: Set::default() }) {
        None => Ok(false),
        Some(Evidence::Certain) => Ok(true),
        Some(Evidence::Operator(span)) => {
            let message =
                format!("no rule defines `{}`, so it may be meant as built in", &source.text[span.clone()]);
            Err(Mistake::new(span, message).hint(
                "for integers, end the file's name in .itrs, or give a rule the guard `:|: TRUE`; \
                 for a plain symbol, declare it in a section (SIG ...)",
            ))
        }
    }
}

pub fn has_ending(source: &Source) -> bool {
    Path::new(&source.name).extension().is_some_and(|ending| ending.eq_ignore_ascii_case("itrs"))
}

enum Evidence {
    Certain,
    Operator(Span),
}

/// An integer system has the sections VAR and RULES, and declares no symbols.
fn evidence(tokens: &mut Tokens) -> Option<Evidence> {
    let mut found = None;
    while let Some((Token::Open, _)) = tokens.next() {
        let Some((Token::Name(section), _)) = tokens.next() else { break };
        match section.to_uppercase().as_str() {
            "VAR" => tokens.declare_variables(),
            "RULES" => found = found.or(evidence_in_rules(tokens)),
            "SIG" | "FUN" | "THEORY" | "EQUATIONS" => return None,
            _ => tokens.skip_section(),
        }
    }
    found
}

/// What some sides of rules have in them.
#[derive(Default)]
struct Traits {
    has_sign: bool,
    /// The first sign that is written as only an operator can be.
    operator: Option<Span>,
    has_numeral: bool,
    has_numeral_argument: bool,
    has_truth_argument: bool,
    has_successor: bool,
    repeats_variable: bool,
}

impl Traits {
    fn absorb(&mut self, other: Self) {
        self.has_sign |= other.has_sign;
        self.operator = self.operator.take().or(other.operator);
        self.has_numeral |= other.has_numeral;
        self.has_numeral_argument |= other.has_numeral_argument;
        self.has_truth_argument |= other.has_truth_argument;
        self.has_successor |= other.has_successor;
        self.repeats_variable |= other.repeats_variable;
    }
}

/// Reads up to the bracket that closes the section.
fn evidence_in_rules(tokens: &mut Tokens) -> Option<Evidence> {
    let (mut left, mut right, mut side) = (Traits::default(), Traits::default(), Traits::default());
    let mut side_variables = Set::default();
    let mut depth = 0usize;
    let mut previous = Token::Comma;
    while let Some((token, span)) = tokens.next() {
        let starts_side = depth == 0 && previous.ends_term() && (token.is_atom() || token == Token::Comma);
        if starts_side || token == Token::Arrow {
            let sides = if token == Token::Arrow { &mut left } else { &mut right };
            sides.absorb(std::mem::take(&mut side));
            side_variables = Set::default();
        }
        match token {
            Token::OnlyForIntegers => return Some(Evidence::Certain),
            Token::Open => {
                side.has_successor |= matches!(previous, Token::Name(name) if SUCCESSORS.contains(&name));
                depth += 1;
            }
            Token::Close if depth == 0 => break,
            Token::Close => depth -= 1,
            Token::Variable(name) => side.repeats_variable |= !side_variables.insert(name),
            Token::Truth => side.has_truth_argument |= depth > 0,
            Token::Numeral => {
                side.has_numeral = true;
                side.has_numeral_argument |= depth > 0;
            }
            // Outside brackets it parts the sides of an equation or a condition.
            Token::Sign("=" | "==") if depth == 0 => {}
            Token::Sign(sign) => {
                let rest = tokens.text[span.end..].trim_start();
                let is_prefix = !previous.ends_term();
                let is_negative_numeral = is_prefix && sign == "-" && rest.starts_with(char::is_numeric);
                side.has_sign |= !is_negative_numeral;
                let is_plain_symbol = is_prefix && rest.starts_with(['(', ')', ',']);
                if !is_negative_numeral && !is_plain_symbol {
                    side.operator.get_or_insert(span);
                }
            }
            Token::Name(_) | Token::Comma | Token::Arrow => {}
        }
        previous = token;
    }
    right.absorb(side);
    let asks_for_number = left.has_numeral_argument || (left.repeats_variable && right.has_numeral);
    let asks_for_result = left.has_truth_argument || (asks_for_number && !left.has_successor);
    right.operator.filter(|_| asks_for_result && !left.has_sign).map(Evidence::Operator)
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    Comma,
    Arrow,
    /// One of the `OPERATORS`.
    Sign(&'a str),
    Numeral,
    Truth,
    Variable(&'a str),
    Name(&'a str),
    /// The `:|:` before a guard, or a sign with `@z` after it.
    OnlyForIntegers,
}

impl Token<'_> {
    fn is_atom(self) -> bool {
        matches!(self, Self::Numeral | Self::Truth | Self::Variable(_) | Self::Name(_))
    }

    fn ends_term(self) -> bool {
        self.is_atom() || self == Self::Close
    }
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
    variables: Set<&'a str>,
}

impl<'a> Tokens<'a> {
    fn next(&mut self) -> Option<(Token<'a>, Span)> {
        let rest = self.skip_comments();
        let (token, length) = match rest.chars().next()? {
            '(' => (Token::Open, 1),
            ')' => (Token::Close, 1),
            ',' => (Token::Comma, 1),
            '→' => (Token::Arrow, '→'.len_utf8()),
            _ if rest.starts_with("->=") => (Token::Arrow, 3),
            _ if rest.starts_with("->") => (Token::Arrow, 2),
            _ if rest.starts_with(":|:") => (Token::OnlyForIntegers, 3),
            first if SIGN_CHARACTERS.contains(first) => sign(rest),
            _ => self.word(rest),
        };
        self.at += length;
        Some((token, self.at - length..self.at))
    }

    fn skip_comments(&mut self) -> &'a str {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            let starts_line =
                || self.text[..self.at].chars().rfind(|c| !" \t".contains(*c)).is_none_or(|c| c == '\n');
            if !rest.starts_with('#') || rest.starts_with("#(") || !starts_line() {
                return rest;
            }
            self.at += rest.find('\n').unwrap_or(rest.len());
        }
    }

    /// A sign ends a variable or a value, as in `x-1`, but belongs to any other name, as in `is-zero`.
    fn word(&self, rest: &'a str) -> (Token<'a>, usize) {
        let stem = &rest[..name_length(rest, SIGN_CHARACTERS)];
        match stem {
            _ if self.variables.contains(stem) => (Token::Variable(stem), stem.len()),
            _ if stem.bytes().all(|byte| byte.is_ascii_digit()) => (Token::Numeral, stem.len()),
            "TRUE" | "FALSE" => (Token::Truth, stem.len()),
            _ => {
                let name = &rest[..name_length(rest, "")];
                (Token::Name(name), name.len())
            }
        }
    }

    fn declare_variables(&mut self) {
        let rest = &self.text[self.at..];
        let length = rest.find(')').map_or(rest.len(), |end| end + 1);
        self.variables.extend(rest[..length].split(|c: char| c.is_whitespace() || c == ',' || c == ')'));
        self.at += length;
    }

    fn skip_section(&mut self) {
        let mut depth = 1;
        while depth > 0 {
            match self.next() {
                Some((Token::Open, _)) => depth += 1,
                Some((Token::Close, _)) => depth -= 1,
                Some(_) => {}
                None => return,
            }
        }
    }
}

fn sign(rest: &str) -> (Token<'_>, usize) {
    // A minus after another sign starts an arrow or a negative number, and `!` a negation.
    let is_part = |c: char| SIGN_CHARACTERS.contains(c) && c != '-' && c != '!';
    let (sign, after) = rest.split_at(rest.len() - rest[1..].trim_start_matches(is_part).len());
    match sign {
        _ if !OPERATORS.contains(&sign) => (Token::Name(sign), sign.len()),
        _ if after.starts_with("@z") => (Token::OnlyForIntegers, sign.len() + 2),
        _ => (Token::Sign(sign), sign.len()),
    }
}

/// The length of the name that `text` starts with, which also ends at one of the `stops`.
fn name_length(text: &str, stops: &str) -> usize {
    let ends = |(at, c): &(usize, char)| {
        let is_break = c.is_whitespace() || "(),→".contains(*c) || stops.contains(*c);
        is_break || ["->", ":|:"].iter().any(|sign| text[*at..].starts_with(sign))
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}
