//! The lines that declare names: `vars x y`, `constants a b`, `words`, `applicative`, `letters s1 s2` and `symbols f/2`.

use super::lexer::{Kind, Lexer, Relation, Token};
use super::symbols::SYMBOLS_HEADER;
use crate::conditions::CONDITIONS_HEADER;
use crate::source::Span;
use crate::variables::Variables;
use crate::{Mistake, Parsed};

pub const WORDS_HEADER: &str = "words";
pub const QUERY_HEADER: &str = "infeasible?";
pub const APPLICATIVE_HEADER: &str = "applicative";

#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    Variables,
    Constants,
    Words,
    Applicative,
    Letters,
    Symbols,
}

#[derive(Default)]
pub struct Header<'a> {
    /// `None` if no line declares any.
    variables: Option<Vec<Token<'a>>>,
    pub constants: Vec<Token<'a>>,
    pub says_words: bool,
    pub says_applicative: bool,
    /// The word for it, and its place.
    pub condition_type: Option<(&'a str, Span)>,
    /// The conditions of each line that asks whether they are infeasible.
    pub queries: Vec<Span>,
    pub letters: Vec<Token<'a>>,
    /// What follows the keyword of each such line.
    pub symbols: Vec<Lexer<'a>>,
}

impl<'a> Header<'a> {
    /// Whether the line is a header.
    pub fn read(&mut self, mut line: Lexer<'a>) -> Parsed<bool> {
        if let Some(conditions) = asked_conditions(&line) {
            self.queries.push(conditions.clone());
            return self.check_kinds(conditions).map(|()| true);
        }
        let Some(first) = line.next().filter(|first| first.kind != Kind::Quoted) else { return Ok(false) };
        let keyword = match first.text.to_lowercase().as_str() {
            "vars" | "var" | "variables" | "variable" | "[" | "[]" => Keyword::Variables,
            "constants" | "constant" => Keyword::Constants,
            "letters" | "generators" | "alphabet" => Keyword::Letters,
            WORDS_HEADER => Keyword::Words,
            APPLICATIVE_HEADER => Keyword::Applicative,
            SYMBOLS_HEADER => Keyword::Symbols,
            CONDITIONS_HEADER => return self.read_condition_type(line),
            _ => return Ok(false),
        };
        let is_bracketed = first.text.starts_with('[');
        if !is_bracketed && let Some(sign) = line.peek() {
            let is_equals = sign.kind == Kind::Relation(Relation::Equal)
                && !matches!(keyword, Keyword::Words | Keyword::Applicative);
            if is_equals || (sign.kind == Kind::Sign && [":", ":="].contains(&sign.text)) {
                line.next();
            }
        }
        if line.clone().any(|token| matches!(token.kind, Kind::Relation(_) | Kind::Open)) {
            return Ok(false);
        }
        match keyword {
            Keyword::Symbols => self.symbols.push(line),
            Keyword::Words | Keyword::Applicative if !line.is_done() => return Ok(false),
            Keyword::Words => self.says_words = true,
            Keyword::Applicative => self.says_applicative = true,
            Keyword::Variables if is_bracketed && first.text == "[" && !line.rest().ends_with(']') => {
                return Ok(false);
            }
            Keyword::Variables => self.variables.get_or_insert_default().extend(names(line, keyword)?),
            Keyword::Constants => self.constants.extend(names(line, keyword)?),
            Keyword::Letters => {
                self.says_words = true;
                self.letters.extend(names(line, keyword)?);
            }
        }
        self.check_kinds(first.span).map(|()| true)
    }

    /// Whether the `line` after its keyword is one word.
    fn read_condition_type(&mut self, line: Lexer<'a>) -> Parsed<bool> {
        let word = line.rest().trim_start().trim_start_matches(':').trim_start();
        if word.is_empty() || !word.chars().all(|c| c.is_alphabetic() || c == '-') {
            return Ok(false);
        }
        let span = line.whole().len() - word.len()..line.whole().len();
        if self.condition_type.replace((word, span.clone())).is_some_and(|(earlier, _)| earlier != word) {
            return Err(
                Mistake::new(span, "the conditions have a type already").hint("keep one of the lines")
            );
        }
        self.check_kinds(span).map(|()| true)
    }

    fn check_kinds(&self, span: Span) -> Parsed<()> {
        if self.says_words && self.says_applicative {
            return Err(Mistake::new(span, "words are not applicative").hint("keep one of the headers"));
        }
        if self.says_words && self.says_terms() {
            return Err(Mistake::new(span, "words have no variables or constants, and no conditions")
                .hint("keep one of the headers"));
        }
        Ok(())
    }

    pub fn says_terms(&self) -> bool {
        self.variables.is_some()
            || !self.constants.is_empty()
            || self.condition_type.is_some()
            || !self.queries.is_empty()
    }

    pub fn variables(&self) -> Parsed<Variables> {
        let texts = |names: &[Token]| names.iter().map(|name| name.text.to_owned()).collect();
        let variables = Variables {
            declared: texts(self.variables.as_deref().unwrap_or_default()),
            constants: texts(&self.constants),
            by_convention: self.variables.is_none(),
            are_listed: self.variables.is_some(),
        };
        match self.constants.iter().find(|name| variables.declared.contains(name.text)) {
            Some(name) => {
                let message = format!("`{}` is both a variable and a constant", name.text);
                Err(Mistake::new(name.span.clone(), message).hint("keep it in one of the lines"))
            }
            None => Ok(variables),
        }
    }
}

/// What follows the question, if the `line` begins with it.
pub fn asked_conditions(line: &Lexer) -> Option<Span> {
    let (word, rest) = line.rest().split_once('?')?;
    let end = line.whole().len();
    let is_question = word.trim().eq_ignore_ascii_case(QUERY_HEADER.trim_end_matches('?'));
    is_question.then(|| end - rest.trim_start().len()..end)
}

fn names(list: Lexer<'_>, keyword: Keyword) -> Parsed<Vec<Token<'_>>> {
    let mut names = Vec::new();
    for token in list {
        match token.kind {
            Kind::Name if token.text == "and" && keyword == Keyword::Variables && !names.is_empty() => {}
            Kind::Name | Kind::Quoted => names.push(token),
            Kind::Sign | Kind::Bar if keyword == Keyword::Letters => names.push(token),
            Kind::Sign if keyword == Keyword::Constants && !token.text.is_ascii() => names.push(token),
            Kind::Comma | Kind::Semicolon => {}
            Kind::Stray if "[]{}".contains(token.text) => {}
            _ => {
                let what =
                    if keyword == Keyword::Variables { "expected a variable" } else { "expected a name" };
                return Err(Mistake::new(token.span, what)
                    .hint("list the names alone, without sorts, as in `vars x y`"));
            }
        }
    }
    Ok(names)
}
