//! The tokens of the plain notation.

use crate::Mistake;
use crate::notation::operator::has_precedence;
use crate::signs::{is_accent, is_invisible};
use crate::source::Span;
use crate::tidy::is_tidy;
use crate::variables::PRIMES;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Strict,
    Weak,
    Join,
    Equal,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Letters, digits, underscores and primes.
    Name,
    /// Any name, between double quotes.
    Quoted,
    /// An operator, or a constant such as `⊤`.
    Sign,
    Relation(Relation),
    Open,
    Close,
    Comma,
    Semicolon,
    Bar,
    /// A character that has no use in a term.
    Stray,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// Without the quotes.
    pub text: &'a str,
    pub span: Span,
}

/// Longer spellings first.
const RELATIONS: [(&str, Relation); 12] = [
    ("-><-", Relation::Join),
    ("→←", Relation::Join),
    ("->=", Relation::Weak),
    ("→=", Relation::Weak),
    ("↦=", Relation::Weak),
    ("--->", Relation::Strict),
    ("-→", Relation::Strict),
    ("-->", Relation::Strict),
    ("->", Relation::Strict),
    ("→", Relation::Strict),
    ("↦", Relation::Strict),
    ("≈", Relation::Equal),
];

const MAPS_TO: &str = "|->";

pub const PREFIX_OPERATORS: [&str; 5] = ["-", "−", "¬", "~", "!"];
pub const POSTFIX_OPERATORS: [&str; 3] = ["⁻¹", "⁻", "!"];

/// These join to operators such as `++` and `<=`. Every other sign stands alone.
const JOINING_SIGNS: &str = "+-*/\\^<>=!~&|:.@$%?";
const LONGEST_OPERATOR: usize = 8;

/// Reads on in a part of the text.
#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, part: Span) -> Self {
        Self { text: &text[..part.end], at: part.start }
    }

    pub fn over(text: &'a str) -> Self {
        Self::new(text, 0..text.len())
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.clone().next()
    }

    pub fn is_done(&self) -> bool {
        self.rest().trim_start().is_empty()
    }

    pub fn is_at(&self, kind: Kind) -> bool {
        self.peek().is_some_and(|token| token.kind == kind)
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        self.is_at(kind) && self.next().is_some()
    }

    /// Whether an arrow or an equation sign is still to come.
    pub fn has_relation(&self) -> bool {
        self.clone().any(|token| matches!(token.kind, Kind::Relation(_)))
    }

    /// The text after the last token.
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The text up to the end of the part.
    pub fn whole(&self) -> &'a str {
        self.text
    }

    /// The text up to the end of the last token.
    pub fn passed(&self) -> &'a str {
        &self.text[..self.at]
    }

    /// Whether a line ends before the next token.
    pub fn is_at_line_end(&self) -> bool {
        self.rest().chars().take_while(|c| c.is_whitespace()).any(|c| c == '\n')
    }

    pub fn here(&self) -> Span {
        self.peek().map_or(self.at..self.at, |token| token.span)
    }

    pub fn expected(&self, what: &str) -> Mistake {
        Mistake::new(self.here(), format!("expected {what}"))
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let rest = self.rest().trim_start();
        // In `a|-> b`, the bar is a letter.
        let is_mapping = rest.len() < self.rest().len() && rest.starts_with(MAPS_TO);
        let (kind, length) =
            if is_mapping { (Kind::Relation(Relation::Strict), MAPS_TO.len()) } else { first_token(rest)? };
        let start = self.text.len() - rest.len();
        self.at = start + length;
        let text = if kind == Kind::Quoted { &rest[1..length - 1] } else { &rest[..length] };
        Some(Token { kind, text, span: start..self.at })
    }
}

/// The kind and the length of the token that `text` starts with.
fn first_token(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    if is_name_character(first) {
        return Some((Kind::Name, name_length(text)));
    }
    if let Some((spelling, relation)) = RELATIONS.iter().find(|(spelling, _)| text.starts_with(spelling)) {
        return Some((Kind::Relation(*relation), spelling.len()));
    }
    Some(match first {
        '(' => (Kind::Open, 1),
        ')' => (Kind::Close, 1),
        ',' => (Kind::Comma, 1),
        ';' => (Kind::Semicolon, 1),
        '"' => quoted_length(text).map_or((Kind::Stray, 1), |length| (Kind::Quoted, length)),
        '[' if text.starts_with("[]") => (Kind::Name, 2),
        '⁻' if text.starts_with("⁻¹") => (Kind::Sign, "⁻¹".len()),
        _ if JOINING_SIGNS.contains(first) => match first_operator(text) {
            sign @ ("=" | "==") => (Kind::Relation(Relation::Equal), sign.len()),
            "|" => (Kind::Bar, 1),
            operator => (Kind::Sign, operator.len()),
        },
        _ if first.is_ascii() || is_invisible(first) || "“”„⟨⟩…←↔⇐\u{fffd}".contains(first) => {
            (Kind::Stray, first.len_utf8())
        }
        _ => (Kind::Sign, first.len_utf8()),
    })
}

pub fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || PRIMES.contains(&c) || is_accent(c)
}

/// Whether the text is one name that needs no quotes.
pub fn is_name(text: &str) -> bool {
    first_token(text) == Some((Kind::Name, text.len())) && is_tidy(text)
}

/// Whether the text is one operator or other sign.
pub fn is_sign(text: &str) -> bool {
    first_token(text) == Some((Kind::Sign, text.len())) && is_tidy(text)
}

/// A name with arguments may end in a mark, as in `zero?(x)` and `f#(x)`.
fn name_length(text: &str) -> usize {
    let rest = text.trim_start_matches(is_name_character);
    let has_mark = rest.starts_with("?(") || rest.starts_with("#(");
    text.len() - rest.len() + usize::from(has_mark)
}

fn quoted_length(text: &str) -> Option<usize> {
    let inner = text[1..].find(['"', '\n'])?;
    (inner > 0 && text[1 + inner..].starts_with('"')).then_some(inner + 2)
}

/// The signs at the start of `text`, but only the first operator of `*-x`, `--x` and `!+y`.
fn first_operator(text: &str) -> &str {
    let is_part = |(at, c): &(usize, char)| {
        let is_arrow = ["->", "-->", "--->", "-→"].iter().any(|arrow| text[*at..].starts_with(arrow));
        JOINING_SIGNS.contains(*c) && !is_arrow
    };
    let length = text.char_indices().take(LONGEST_OPERATOR).take_while(is_part).count();
    let (signs, after) = text.split_at(length);
    let is_known = |sign: &str| has_precedence(sign) || sign == "=" || sign == "==";
    if is_known(signs) {
        return signs;
    }
    let touches_operand = after.starts_with(|c: char| !c.is_whitespace());
    let before_prefixes = signs.trim_end_matches(['-', '~', '!']);
    if touches_operand && is_known(before_prefixes) {
        return before_prefixes;
    }
    let starts_with_postfix = signs.strip_prefix('!').is_some_and(is_known);
    if starts_with_postfix || (touches_operand && before_prefixes.is_empty()) { &signs[..1] } else { signs }
}
