//! The tokens of a program in the plain notation.

use dwindle_terms::integers::{Operator, Quantifier};

use crate::keywords::named;
use crate::plain::{self, is_name_character};
use crate::signs::{is_invisible, superscript_digit};
use crate::source::Span;
use crate::{Mistake, Parsed};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Quoted,
    Number,
    Superscript,
    Truth(bool),
    Operator(Operator),
    Quantifier(Quantifier),
    Equivalent,
    Power,
    Arrow,
    /// Any other way than `if` to begin a guard.
    Guard,
    If,
    Then,
    Else,
    Let,
    In,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Comma,
    Colon,
    Semicolon,
    /// Stands before a line that begins a rule.
    Break,
    End,
    Stray,
}

#[derive(Clone)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// A spelling comes before those that begin it.
#[rustfmt::skip]
const SIGNS: [(&str, Kind); 58] = {
    use {Kind::{Operator as Of, Quantifier as For, *}, self::Operator::*, self::Quantifier::*};
    [
        ("(", Open), (")", Close), (",", Comma), ("[", OpenSquare), ("]", CloseSquare), (";", Semicolon),
        ("->=", Stray), ("→=", Stray), ("-->", Arrow), ("->", Arrow), ("|->", Arrow), ("→", Arrow), ("↦", Arrow),
        ("<=>", Equivalent), ("⇔", Equivalent), ("==>", Of(Implies)), ("=>", Of(Implies)), ("⇒", Of(Implies)),
        ("<=", Of(AtMost)), ("=<", Of(AtMost)), ("≤", Of(AtMost)), ("⩽", Of(AtMost)),
        (">=", Of(AtLeast)), ("≥", Of(AtLeast)), ("⩾", Of(AtLeast)),
        ("!=", Of(Distinct)), ("/=", Of(Distinct)), ("<>", Of(Distinct)), ("≠", Of(Distinct)),
        ("==", Of(Equal)), ("=", Of(Equal)), ("<", Of(Less)), (">", Of(Greater)),
        ("&&", Of(And)), ("&", Of(And)), ("/\\", Of(And)), ("∧", Of(And)),
        ("||", Of(Or)), ("\\/", Of(Or)), ("∨", Of(Or)), ("!", Of(Not)), ("¬", Of(Not)),
        (":|:", Guard), ("|", Guard), (":", Colon), (".", Colon), ("∃", For(Exists)), ("∀", For(ForAll)),
        ("**", Power), ("^", Power), ("//", Stray), ("/", Of(Quotient)), ("%", Of(Remainder)),
        ("++", Stray), ("--", Stray), ("+", Of(Add)), ("-", Of(Subtract)), ("−", Of(Subtract)),
    ]
};

const PRODUCT_SIGNS: [char; 5] = ['*', '∗', '·', '⋅', '×'];

#[rustfmt::skip]
const KEYWORDS: [(&str, Kind); 17] = {
    use {Kind::{Operator as Of, Quantifier as For, *}, self::Operator::*, self::Quantifier::*};
    [
        ("if", If), ("when", Guard), ("where", Guard), ("then", Then), ("else", Else), ("let", Let), ("in", In),
        ("and", Of(And)), ("or", Of(Or)), ("xor", Of(Xor)), ("not", Of(Not)), ("div", Of(Div)), ("mod", Of(Mod)),
        ("exists", For(Exists)), ("forall", For(ForAll)), ("true", Truth(true)), ("false", Truth(false)),
    ]
};

/// Those of a part of the `text`.
pub fn tokens(text: &str, part: Span) -> impl Iterator<Item = Token> + Clone {
    let mut rest = &text[part.clone()];
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (kind, length) = first_token(rest)?;
        let start = part.end - rest.len();
        rest = &rest[length..];
        Some(Token { kind, span: start..start + length })
    })
}

fn first_token(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    let length_of = |is_part: fn(char) -> bool| text.len() - text.trim_start_matches(is_part).len();
    let is_raised = |c: char| superscript_digit(c).is_some();
    Some(match first {
        _ if is_raised(first) => (Kind::Superscript, length_of(|c| superscript_digit(c).is_some())),
        _ if first.is_numeric() => (Kind::Number, number_length(text)),
        _ if is_in_name(first) => {
            let length = length_of(is_in_name);
            (named(&KEYWORDS, &text[..length]).unwrap_or(Kind::Name), length)
        }
        '"' => text[1..]
            .find('"')
            .filter(|inner| *inner > 0)
            .map_or((Kind::Stray, 1), |inner| (Kind::Quoted, inner + 2)),
        _ => match SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
            Some((sign, kind)) => (*kind, sign.len()),
            None if PRODUCT_SIGNS.contains(&first) => (Kind::Operator(Operator::Multiply), first.len_utf8()),
            None => (Kind::Stray, first.len_utf8()),
        },
    })
}

/// A raised character, as in `xⁿ`, is meant as a power.
fn is_in_name(c: char) -> bool {
    is_name_character(c) && superscript_digit(c).is_none() && !matches!(c, 'ʰ'..='ˤ' | 'ᴬ'..='ᵡ' | 'ⁱ' | 'ⁿ')
}

/// All of `2x` and of `1.5`, so that the message is about the whole.
fn number_length(text: &str) -> usize {
    let rest = text.trim_start_matches(is_in_name);
    let fraction = rest.strip_prefix('.').filter(|after| after.starts_with(|c: char| c.is_ascii_digit()));
    text.len() - fraction.map_or(rest, |after| after.trim_start_matches(is_in_name)).len()
}

/// Whether the name needs no quotes.
pub fn is_bare(name: &str) -> bool {
    first_token(name) == Some((Kind::Name, name.len())) && plain::is_name(name)
}

/// The tokens of all rules, of which the last is [`Kind::End`].
pub struct Tokens<'a> {
    text: &'a str,
    all: Vec<Token>,
    at: usize,
}

impl Token {
    /// The name that it spells. A location may be named like a keyword.
    pub fn word<'a>(&self, text: &'a str) -> Option<&'a str> {
        let spelling = &text[self.span.clone()];
        match self.kind {
            Kind::Quoted => Some(&spelling[1..spelling.len() - 1]),
            Kind::Number | Kind::Truth(_) => None,
            _ => spelling.starts_with(is_in_name).then_some(spelling),
        }
    }
}

impl<'a> Tokens<'a> {
    /// A rule goes on over the following `lines`, up to one that begins with a whole left side.
    pub fn of(text: &'a str, lines: &[Span]) -> Self {
        let mut all: Vec<Token> = Vec::new();
        let gap = |kind, all: &[Token]| {
            let end = all.last().map_or(0, |last| last.span.end);
            Token { kind, span: end..end }
        };
        for line in lines {
            let own = Vec::from_iter(tokens(text, line.clone()));
            if has_left_side(&own) && own[0].word(text).is_some() {
                all.push(gap(Kind::Break, &all));
            }
            all.extend(own);
        }
        all.push(gap(Kind::End, &all));
        Self { text, all, at: 0 }
    }

    /// For a format in which lines do not matter. The `end` is the place after the last of `all`.
    pub fn listed(text: &'a str, mut all: Vec<Token>, end: Span) -> Self {
        all.push(Token { kind: Kind::End, span: end });
        Self { text, all, at: 0 }
    }

    /// The first word of each rule.
    pub fn roots(&self) -> impl Iterator<Item = &'a str> {
        let openings =
            self.all.windows(2).filter(|pair| matches!(pair[0].kind, Kind::Break | Kind::Semicolon));
        openings.filter_map(|pair| pair[1].word(self.text))
    }

    pub fn kind(&self) -> Kind {
        self.all[self.at].kind
    }

    pub fn here(&self) -> Span {
        self.all[self.at].span.clone()
    }

    pub fn spelling(&self) -> &'a str {
        &self.text[self.here()]
    }

    pub fn word(&self) -> Option<&'a str> {
        self.all[self.at].word(self.text)
    }

    /// The kind of the token after this one.
    pub fn following(&self) -> Kind {
        self.all.get(self.at + 1).map_or(Kind::End, |token| token.kind)
    }

    /// Whether this token is the first of its line.
    pub fn begins_line(&self) -> bool {
        self.text[self.end_of_last()..self.here().start].contains('\n')
    }

    pub fn has_short_implication(&self, part: &Span) -> bool {
        tokens(self.text, part.clone()).any(|token| &self.text[token.span] == "=>")
    }

    /// From `start` to the end of the last token.
    pub fn since(&self, start: usize) -> Span {
        start..self.end_of_last().max(start)
    }

    fn end_of_last(&self) -> usize {
        self.at.checked_sub(1).map_or(0, |last| self.all[last].span.end)
    }

    /// Gives the place of the token that is passed.
    pub fn advance(&mut self) -> Span {
        let span = self.here();
        self.at += usize::from(self.kind() != Kind::End);
        span
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let is_here = self.kind() == kind;
        if is_here {
            self.advance();
        }
        is_here
    }

    pub fn expect(&mut self, kind: Kind, what: &str) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(what)) }
    }

    pub fn expected(&self, what: &str) -> Mistake {
        let mistake = Mistake::new(self.here(), format!("expected {what}"));
        self.advice().into_iter().fold(mistake, Mistake::hint)
    }

    /// For a token that is out of place.
    pub fn advice(&self) -> Option<&'static str> {
        match self.spelling() {
            "//" => Some("write `div` for a quotient"),
            "|" => Some("write `||` or `or` between conditions, and abs(x) for a size"),
            "++" | "--" => Some("write x + 1 or x - 1"),
            "->=" | "→=" => Some("weak rules cannot have integers or guards"),
            sign if sign.starts_with(is_invisible) => Some("an invisible character stands here; remove it"),
            _ => None,
        }
    }
}

/// Whether the line has an arrow, and before it as many opening brackets as closing ones.
fn has_left_side(line: &[Token]) -> bool {
    let Some(arrow) = line.iter().position(|token| token.kind == Kind::Arrow) else { return false };
    let count = |kind| line[..arrow].iter().filter(|token| token.kind == kind).count();
    count(Kind::Open) == count(Kind::Close)
}
