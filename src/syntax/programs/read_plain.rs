//! Reads a program in the plain notation.

use dwindle_terms::integers::{Call, Expression};
use dwindle_terms::{Problem, Set};

use super::assembly::nested_call;
use super::formulas::Reader;
use super::outline::{Entry, Outline};
use super::tokens::{Kind, Tokens, tokens};
use crate::source::Span;
use crate::{Mistake, Parsed};

const RULE_FORM: &str = "a rule of a program looks like loop(x, y) -> loop(x - 1, y) if x > 0";

/// All of a program but its entry.
struct Rules<'a> {
    reader: Reader<'a>,
    /// The location of the first left side.
    first: Option<(&'a str, Span)>,
    declared_variables: Set<&'a str>,
}

pub fn read_plain(text: &str) -> Parsed<Problem> {
    let outline = Outline::of(text)?;
    let mut rules = Rules::read(text, &outline)?;
    let entry = match &outline.entry {
        Some(entry) => rules.entry(text, entry)?,
        None => return Err(rules.no_entry()),
    };
    rules.reader.assembly.finish(entry)
}

impl<'a> Rules<'a> {
    fn read(text: &'a str, outline: &Outline<'a>) -> Parsed<Self> {
        let reader = Reader::new(Tokens::of(text, &outline.rules));
        let mut rules = Self { reader, first: None, declared_variables: outline.variables.clone() };
        while rules.pass_separators() != Kind::End {
            rules.rule()?;
        }
        let Reader { functions, assembly, .. } = &rules.reader;
        match functions.iter().find(|(name, _)| assembly.location(name).is_some()) {
            Some((name, span)) => Err(nested_call(name, span.clone())),
            None => Ok(rules),
        }
    }

    fn no_entry(&self) -> Mistake {
        let (name, span) = self.first.clone().unwrap_or(("loop", 0..0));
        Mistake::new(span, "this integer program does not say where it starts")
            .hint(format!("add a line such as `start: {name}`; without integers, conditions need WST"))
    }

    /// Gives the kind of the next token.
    fn pass_separators(&mut self) -> Kind {
        while [Kind::Break, Kind::Semicolon, Kind::Comma].into_iter().any(|kind| self.reader.tokens.eat(kind))
        {
        }
        self.reader.tokens.kind()
    }

    fn rule(&mut self) -> Parsed<()> {
        let start = self.reader.tokens.here().start;
        let lhs = self.call()?;
        self.reader.free.clear();
        let early_guard = self.reader.guard()?;
        self.reader.tokens.expect(Kind::Arrow, "`->`").map_err(|mistake| self.with_form(mistake))?;
        self.check_not_variable()?;
        let rhs = self.call()?;
        let guard = match early_guard {
            Some(guard) => Some(guard),
            None => self.reader.guard()?,
        };

        let tokens = &self.reader.tokens;
        let is_over = matches!(tokens.kind(), Kind::Break | Kind::End | Kind::Semicolon | Kind::Comma);
        let has_next_begun = tokens.begins_line() && tokens.word().is_some();
        if !is_over && !has_next_begun {
            return Err(self.with_form(tokens.expected("the end of the rule")));
        }
        let span = tokens.since(start);
        self.check_choices(&rhs)?;
        self.reader.assembly.add_rule(lhs, rhs, guard, span)
    }

    fn with_form(&self, mistake: Mistake) -> Mistake {
        mistake.hint(self.reader.tokens.advice().unwrap_or(RULE_FORM))
    }

    fn call(&mut self) -> Parsed<Call> {
        let tokens = &mut self.reader.tokens;
        let name = tokens.word().ok_or_else(|| {
            let usual = "each side of a rule is a location; to end a run, go to one such as `done`";
            tokens.expected("a location").hint(tokens.advice().unwrap_or(usual))
        })?;
        let span = tokens.advance();
        self.first.get_or_insert((name, span.clone()));
        let arguments = if tokens.kind() == Kind::Open { self.reader.arguments()? } else { Vec::new() };
        let location = self.location(name, arguments.len(), &span)?;
        self.reader.assembly.call(location, arguments, &span)
    }

    /// Its first use declares it.
    fn location(&mut self, name: &'a str, arity: usize, span: &Span) -> Parsed<usize> {
        let assembly = &mut self.reader.assembly;
        assembly.location(name).map_or_else(|| assembly.declare(name, &vec![None; arity], span), Ok)
    }

    /// In `f(x) -> x`, the right side is meant as a value.
    fn check_not_variable(&self) -> Parsed<()> {
        let tokens = &self.reader.tokens;
        match self.reader.name() {
            Some(name)
                if self.reader.assembly.free_variable(name).is_some() && tokens.following() != Kind::Open =>
            {
                Err(Mistake::new(
                    tokens.here(),
                    format!("`{name}` is a variable, and a right side must be a location"),
                )
                .hint(format!("to end a run, go to a location without rules, as in done({name})")))
            }
            _ => Ok(()),
        }
    }

    fn check_choices(&self, rhs: &Call) -> Parsed<()> {
        for (name, span) in &self.reader.free {
            let as_argument = self.reader.assembly.free_variable(name).map(Expression::Variable);
            let is_passed_on = as_argument.is_some_and(|argument| rhs.arguments.contains(&argument));
            if !is_passed_on && !self.declared_variables.contains(name) {
                return Err(unconfirmed_choice(name, span.clone()));
            }
        }
        Ok(())
    }

    fn entry(&mut self, text: &'a str, entry: &Entry<'a>) -> Parsed<usize> {
        let Entry { name, name_span, .. } = entry;
        let arity = if entry.parameters.is_empty() { None } else { Some(parameter_count(text, entry)?) };
        match (self.reader.assembly.location(name), arity) {
            (Some(location), None) => Ok(location),
            (Some(location), Some(arity)) => {
                self.reader.assembly.check_arity(location, arity, name_span).map(|()| location)
            }
            // A name that the writer has quoted is no slip.
            (None, Some(arity)) if text[name_span.clone()].starts_with('"') => {
                self.location(name, arity, name_span)
            }
            (None, _) => Err(Mistake::new(name_span.clone(), format!("no rule has the location `{name}`"))
                .hint("name the location where the program starts")),
        }
    }
}

/// In `loop(i) -> loop(i + 1) if i < n`, the author may think that `n` stays the same.
pub fn unconfirmed_choice(name: &str, span: Span) -> Mistake {
    Mistake::new(
        span,
        format!("`{name}` is not on the left side: it may be meant to stay, or to be chosen anew"),
    )
    .hint(format!(
        "to keep its value, make it an argument; to let each step choose it, add the line `vars {name}`"
    ))
}

fn parameter_count(text: &str, entry: &Entry) -> Parsed<usize> {
    let mut names = Set::default();
    for token in tokens(text, entry.parameters.clone()) {
        match token.kind {
            Kind::Open | Kind::Comma | Kind::Close | Kind::Semicolon => {}
            Kind::Name | Kind::Quoted if names.insert(token.word(text)) => {}
            _ => {
                let hint = "a program starts with any values; for certain ones, start at a location of its own, \
                            as in init(n) -> loop(n, 0) if n > 0";
                return Err(
                    Mistake::new(token.span, "the entry may only have different variables").hint(hint)
                );
            }
        }
    }
    Ok(names.len())
}
