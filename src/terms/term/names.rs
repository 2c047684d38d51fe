//! The names of variables, and the notation in which the input writes terms.

use std::borrow::Cow;

use super::{Map, Name, Set, Symbol, Term, Var};

/// Where an operator stands beside its arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
    /// Application, which is not written: `S x y`.
    Juxtaposed,
    /// The same without blanks between letters: `Sxy`.
    Glued,
}

impl Fixity {
    pub fn is_application(self) -> bool {
        matches!(self, Self::Juxtaposed | Self::Glued)
    }

    /// The fixity for a place where the symbol must be seen.
    pub fn visible(self) -> Self {
        if self.is_application() { Self::Infix } else { self }
    }
}

/// Names the variables of one problem. Variables that the prover invents get names that clash with none.
#[derive(Clone, Debug, Default)]
pub struct Names {
    variables: Set<String>,
    reserved: Set<String>,
    /// The symbols that the input writes as operators.
    operators: Map<Symbol, Fixity>,
    as_words: bool,
    in_full: bool,
}

impl Names {
    pub fn intern(&mut self, name: &str) -> Var {
        let known = self.variables.get_index_of(name);
        Var(known.unwrap_or_else(|| self.variables.insert_full(name.to_owned()).0) as u32)
    }

    /// Keeps invented variables from being called like a function symbol.
    pub fn reserve(&mut self, name: String) {
        self.reserved.insert(name);
    }

    /// Adds the names and the notation of another file.
    pub fn include(&mut self, other: &Names) {
        self.variables.extend(other.variables.iter().cloned());
        self.reserved.extend(other.reserved.iter().cloned());
        for (symbol, fixity) in &other.operators {
            self.set_fixity(symbol.clone(), *fixity);
        }
        self.as_words |= other.as_words;
    }

    pub fn of(&self, var: Var) -> Cow<'_, str> {
        if let Some(name) = self.variables.get_index(var.0 as usize) {
            return Cow::Borrowed(name);
        }
        let mut name = format!("v{}", var.0);
        while self.is_taken(&name) {
            name.push('_');
        }
        Cow::Owned(name)
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    /// Whether a variable or a function symbol has this name.
    pub fn is_taken(&self, name: &str) -> bool {
        self.variables.contains(name) || self.reserved.contains(name)
    }

    /// The input's variables, in the order of their numbers.
    pub fn declared(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().map(String::as_str)
    }

    /// Shows terms of unary symbols as words: `a b` for `a(b(x))`.
    pub fn show_words(&mut self) {
        self.as_words = true;
    }

    /// Shows words as terms, with their variable.
    pub fn show_terms(&mut self) {
        self.as_words = false;
    }

    pub fn shows_words(&self) -> bool {
        self.as_words
    }

    /// Shows the symbol as an operator. Its arity must fit.
    pub fn set_fixity(&mut self, symbol: Symbol, fixity: Fixity) {
        debug_assert_eq!(symbol.arity(), if fixity.visible() == Fixity::Infix { 2 } else { 1 });
        self.operators.entry(symbol).or_insert(fixity);
    }

    /// How the symbol is written, if as an operator. An infix operator stays one when it is marked.
    pub fn fixity(&self, symbol: &Symbol) -> Option<Fixity> {
        if self.operators.is_empty() {
            return None;
        }
        match symbol.name() {
            Name::Marked { marked } if symbol.arity() == 2 => {
                self.operators.get(&Symbol::new((**marked).clone(), 2)).map(|fixity| fixity.visible())
            }
            _ => self.operators.get(symbol).copied(),
        }
    }

    /// The symbol that applicative notation leaves unwritten.
    pub fn application(&self) -> Option<&Symbol> {
        self.operators.iter().find(|(_, fixity)| fixity.is_application()).map(|(symbol, _)| symbol)
    }

    pub fn is_application(&self, term: &Term) -> bool {
        term.root().and_then(|root| self.fixity(root)).is_some_and(Fixity::is_application)
    }

    /// The `S` of `S x y`. A term that is no application is its own head.
    pub fn head_of<'t>(&self, mut term: &'t Term) -> &'t Term {
        while self.is_application(term) {
            term = &term.args()[0];
        }
        term
    }

    /// The same notation, in which no term is abbreviated.
    pub fn in_full(&self) -> Self {
        Self { in_full: true, ..self.clone() }
    }

    pub fn abbreviates(&self) -> bool {
        !self.in_full
    }

    /// The same variables, with every term written out as `f(x, y)`.
    pub fn standard(&self) -> Self {
        Self { operators: Map::default(), as_words: false, ..self.in_full() }
    }
}
