//! Applicative notation may leave out the blanks: `Sxyz` is a run of four names, while `cond` and `x1` are one each.

use dwindle_terms::{Map, Set};

use super::lexer::{Kind, Lexer, Token};
use crate::signs::characters;
use crate::variables::Variables;
use crate::{MAX_DEPTH, Mistake, Parsed};

/// The binary symbol that stands unwritten between a term and its argument.
pub const APPLICATION: &str = "@";

/// How the names of a text in applicative notation are to be taken.
#[derive(Default)]
pub struct Runs<'a> {
    /// The names in each run.
    pub pieces: Map<&'a str, Vec<&'a str>>,
    /// Whether some run shows that the text leaves out blanks, as `Kxy` does and `Ax` does not.
    pub is_glued: bool,
    /// Where a name begins that has a list of several arguments, as in `D(x, x)`.
    calls: Set<usize>,
}

/// What is known of the names before the text is read.
pub struct Vocabulary<'a> {
    pub variables: &'a Variables,
    pub is_symbol: &'a dyn Fn(&str) -> bool,
}

impl<'a> Runs<'a> {
    pub fn of_rules(rules: &[Lexer<'a>], known: &Vocabulary) -> Parsed<Self> {
        let mut runs = Self::with_variables(rules, known)?;
        runs.is_glued = runs.pieces.values().any(|pieces| is_capital(pieces[0]) && pieces.len() > 2)
            || rules.iter().any(|rule| runs.frees_variable(rule, known.variables));
        if runs.is_glued {
            let single = runs.names(rules).map(|name| name.text).filter(|name| is_capital(name));
            let capitals: Set<&str> = single.chain(runs.pieces.values().flatten().copied()).collect();
            runs.cut_capitals(rules, known, |letter| capitals.contains(letter) || (known.is_symbol)(letter));
        }
        Ok(runs)
    }

    /// For rules that are read already. A run has none but their capitals.
    pub fn of_term(term: &Lexer<'a>, known: &Vocabulary) -> Parsed<Self> {
        let term = std::slice::from_ref(term);
        let mut runs = Self::with_variables(term, known)?;
        runs.pieces.retain(|_, pieces| pieces.iter().all(|piece| known.has(piece)));
        runs.cut_capitals(term, known, known.is_symbol);
        Ok(runs)
    }

    /// The names of the run, or else the `name` itself.
    pub fn cut<'t>(&self, name: &Token<'t>) -> Vec<Token<'t>> {
        let Some(pieces) = self.pieces.get(name.text).filter(|_| name.kind == Kind::Name) else {
            return vec![name.clone()];
        };
        let mut offset = 0;
        let token = |piece: &&str| {
            let start = offset;
            offset += piece.len();
            let span = name.span.start + start..name.span.start + offset;
            Token { kind: Kind::Name, text: &name.text[start..offset], span }
        };
        pieces.iter().map(token).collect()
    }

    pub fn is_call(&self, name: &Token) -> bool {
        self.calls.contains(&name.span.start)
    }

    /// The runs that have a variable.
    fn with_variables(texts: &[Lexer<'a>], known: &Vocabulary) -> Parsed<Self> {
        let calls = texts.iter().flat_map(|text| calls_in(text.clone())).collect();
        let mut runs = Self { calls, ..Self::default() };
        let mut pieces = Map::default();
        for name in runs.names(texts).filter(|name| !known.has(name.text)) {
            pieces.extend(known.pieces(&name)?.map(|own| (name.text, own)));
        }
        runs.pieces = pieces;
        Ok(runs)
    }

    /// Adds runs such as `SKK`.
    fn cut_capitals(&mut self, texts: &[Lexer<'a>], known: &Vocabulary, is_constant: impl Fn(&str) -> bool) {
        let is_run = |name: &&str| {
            !known.has(name)
                && (2..=MAX_DEPTH).contains(&characters(name).count())
                && characters(name).all(|letter| is_capital(letter) && is_constant(letter))
        };
        let runs: Vec<&str> = self.names(texts).map(|name| name.text).filter(is_run).collect();
        self.pieces.extend(runs.into_iter().map(|run| (run, characters(run).collect())));
    }

    /// Those that may be runs.
    fn names(&self, texts: &[Lexer<'a>]) -> impl Iterator<Item = Token<'a>> {
        texts.iter().cloned().flatten().filter(|token| token.kind == Kind::Name && !self.is_call(token))
    }

    /// Whether the `rule` is like `Ix -> x`: its left side is one run, whose variable stands on the right.
    fn frees_variable(&self, rule: &Lexer, variables: &Variables) -> bool {
        let mut tokens = rule.clone();
        let Some(left) = tokens.next().and_then(|first| self.pieces.get(first.text)) else { return false };
        let is_whole_side = tokens.next().is_some_and(|sign| matches!(sign.kind, Kind::Relation(_)));
        let mut right = tokens.flat_map(|token| self.cut(&token));
        is_whole_side
            && is_capital(left[0])
            && right.any(|name| variables.contains(name.text) && left.contains(&name.text))
    }
}

impl Vocabulary<'_> {
    fn has(&self, name: &str) -> bool {
        self.variables.contains(name) || (self.is_symbol)(name)
    }

    /// Nothing unless the `name` is made of variables, capitals and numbers, and has a variable.
    fn pieces<'t>(&self, name: &Token<'t>) -> Parsed<Option<Vec<&'t str>>> {
        let mut pieces = Vec::new();
        let mut unclear = None;
        let mut rest = name.text;
        while let Some(letter) = characters(rest).next() {
            let index = rest[letter.len()..].split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
            let indexed = &rest[..letter.len() + index.len()];
            rest = &rest[indexed.len()..];
            let is_declared = self.variables.declared.contains(indexed) || (self.is_symbol)(indexed);
            let is_variable = self.variables.contains(letter);
            if !is_capital(letter) && !is_variable && !self.variables.contains(indexed) {
                return Ok(None);
            } else if index.is_empty() || is_declared {
                pieces.push(indexed);
            } else {
                let is_number = (self.is_symbol)(index) || (is_variable && self.variables.are_listed);
                unclear = unclear.or((!is_number).then_some((letter, index)));
                pieces.extend([letter, index]);
            }
            if pieces.len() > MAX_DEPTH {
                return Err(Mistake::too_deep(name.span.clone()));
            }
        }
        let is_run = pieces.iter().any(|piece| self.variables.contains(piece));
        match unclear.filter(|_| is_run) {
            Some((letter, index)) => Err(index_or_argument(name, letter, index)),
            None => Ok(is_run.then_some(pieces)),
        }
    }
}

fn index_or_argument(name: &Token, letter: &str, index: &str) -> Mistake {
    let message = format!("in `{}`, `{index}` may be an index of `{letter}` or a term of its own", name.text);
    Mistake::new(name.span.clone(), message).hint("put blanks between the names, or declare them")
}

/// One capital letter, with its primes and subscripts.
pub fn is_capital(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && characters(name).nth(1).is_none()
}

/// The starts of the names that are directly followed by brackets with a comma.
fn calls_in(tokens: Lexer) -> Vec<usize> {
    let mut calls = Vec::new();
    let mut open: Vec<Option<usize>> = Vec::new();
    let mut previous: Option<Token> = None;
    for token in tokens {
        let name = previous.filter(|name| name.span.end == token.span.start);
        match token.kind {
            Kind::Open => open.push(name.map(|name| name.span.start)),
            Kind::Stray if token.text == "[" => open.push(None),
            Kind::Close => _ = open.pop(),
            Kind::Stray if token.text == "]" => _ = open.pop(),
            Kind::Comma => calls.extend(open.last_mut().and_then(Option::take)),
            _ => {}
        }
        previous = Some(token);
    }
    calls
}
