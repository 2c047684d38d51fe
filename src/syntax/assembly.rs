//! Problems that are built in code, under the same checks as those that are read.

use dwindle_terms::{InputRule, Problem, Rule, Symbol, Term, Theory};

use super::builder::Builder;
use super::keywords::name_of;
use super::source::Span;
use super::{Error, MAX_DEPTH, MAX_PROBLEM_BYTES, Mistake};

const NOWHERE: Span = 0..0;

/// A problem to which rules and symbols are being added.
pub struct Assembly {
    builder: Builder,
    /// How many more symbols and variables may occur: as many as the largest file can hold.
    room: u64,
}

impl Assembly {
    pub fn continuing(problem: Problem) -> Self {
        Self { builder: Builder::continuing(problem), room: MAX_PROBLEM_BYTES / 2 }
    }

    pub fn problem(&mut self) -> &mut Problem {
        &mut self.builder.problem
    }

    /// Called before each term is made.
    pub fn admit_term(&mut self, size: usize, depth: usize) -> Result<(), Error> {
        if depth > MAX_DEPTH {
            return Err(Mistake::too_deep(NOWHERE).placeless());
        }
        let room = self.room.checked_sub(size as u64);
        self.room = room.ok_or_else(|| Error::new("the terms have more symbols than a file can hold"))?;
        Ok(())
    }

    /// In one of several readings of a file, a name without arguments takes the role that it has there.
    pub fn leaf_of_reading(&mut self, name: &str) -> Option<Term> {
        if !self.problem().file.is_one_reading {
            return None;
        } else if self.problem().names.is_declared(name) {
            return Some(self.builder.variable(name));
        }
        self.builder
            .lookup(name)
            .filter(|symbol| symbol.arity() == 0)
            .map(|constant| Term::app(constant.clone(), []))
    }

    pub fn variable(&mut self, name: &str) -> Result<Term, Error> {
        check_name(name)?;
        if self.builder.lookup(name).is_some() && !self.problem().names.is_declared(name) {
            return Err(name_clash(name));
        }
        Ok(self.builder.variable(name))
    }

    pub fn symbol(&mut self, name: &str, arity: usize) -> Result<Symbol, Error> {
        check_name(name)?;
        if self.builder.lookup(name).is_none() && self.problem().names.is_declared(name) {
            return Err(name_clash(name));
        }
        self.builder.symbol(name, arity, &NOWHERE).map_err(Mistake::placeless)
    }

    pub fn add_rule(&mut self, rule: InputRule) -> Result<(), Error> {
        self.builder.begin_rule(&NOWHERE).map_err(Mistake::placeless)?;
        self.problem().add_rule(rule);
        Ok(())
    }

    pub fn add_equation(&mut self, equation: Rule) -> Result<(), Error> {
        self.builder.begin_rule(&NOWHERE).map_err(Mistake::placeless)?;
        self.problem().equations.push(equation);
        Ok(())
    }

    pub fn set_theory(&mut self, name: &str, theory: Theory) -> Result<(), Error> {
        let symbol = self.known(name)?;
        self.problem().file.declares_theories = true;
        self.builder
            .set_theory(&symbol, name_of(&Theory::NAMES, theory), &NOWHERE)
            .map_err(Mistake::placeless)
    }

    /// The arguments count from 1.
    pub fn set_replacing(&mut self, name: &str, arguments: &[usize]) -> Result<(), Error> {
        let symbol = self.known(name)?;
        let numbers: Vec<String> = arguments.iter().map(usize::to_string).collect();
        self.builder
            .set_replacing(&symbol, numbers.iter().map(|number| (number.as_str(), NOWHERE)))
            .map_err(Mistake::placeless)
    }

    fn known(&self, name: &str) -> Result<Symbol, Error> {
        let symbol = self.builder.lookup(name).cloned();
        symbol.ok_or_else(|| Error::new(format!("no rule has the symbol `{name}`")))
    }

    pub fn finish(self) -> Problem {
        self.builder.finish()
    }
}

fn check_name(name: &str) -> Result<(), Error> {
    if name.is_empty() { Err(Error::new("a name cannot be empty")) } else { Ok(()) }
}

fn name_clash(name: &str) -> Error {
    Error::new(format!("`{name}` is both a variable and a symbol"))
}
