//! Terms as text, in the notation of the input.

use std::fmt::{self, Write};
use std::ops::Range;

use dwindle_terms::{Fixity, Names, Rule, Symbol, Term};

use super::operator::{Side, tighter, yields_to_prefix};
use crate::signs::characters;

/// A term with more symbols than this is abbreviated.
const LARGEST_IN_FULL: usize = 5_000;
/// How many of its symbols are shown then.
const SHOWN_OF_HUGE: usize = 300;
const ELLIPSIS: &str = "…";

/// Like `Display`, for values that contain variables.
pub trait Show {
    fn write(&self, names: &Names, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    fn show<'a>(&'a self, names: &'a Names) -> impl fmt::Display + 'a {
        Shown(self, names)
    }
}

struct Shown<'a, T: ?Sized>(&'a T, &'a Names);

impl<T: Show + ?Sized> fmt::Display for Shown<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(self.1, f)
    }
}

impl Show for Term {
    fn write(&self, names: &Names, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::print(names, self, None).text)
    }
}

impl Show for Rule {
    fn write(&self, names: &Names, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} -> {}", self.lhs.show(names), self.rhs.show(names))
    }
}

/// Where the subterm at `position` stands in the text of `term`. In a word it runs to the end, and if it
/// is left out, the ellipsis stands for it.
pub fn span_in_text(names: &Names, term: &Term, position: &[usize]) -> Range<usize> {
    Printer::print(names, term, Some(position)).marked
}

/// The way from the current subterm to the marked one, if that lies within it.
type Way<'a> = Option<&'a [usize]>;

/// The way on from the argument `index`.
fn below(way: Way<'_>, index: usize) -> Way<'_> {
    way?.strip_prefix(&[index])
}

struct Printer<'a> {
    names: &'a Names,
    text: String,
    /// How many more symbols may be shown. It bounds the time too, however much the term shares.
    room: usize,
    marked: Range<usize>,
}

impl<'a> Printer<'a> {
    fn print(names: &'a Names, term: &Term, way: Way) -> Self {
        let is_huge = names.abbreviates() && term.size() > LARGEST_IN_FULL;
        let room = if is_huge { SHOWN_OF_HUGE } else { usize::MAX };
        let mut printer = Self { names, text: String::new(), room, marked: 0..0 };
        if names.shows_words() && term.symbols().all(|symbol| symbol.arity() == 1) {
            printer.word(term, way.map_or(0, <[usize]>::len));
        } else {
            printer.term(term, way);
        }
        printer
    }

    fn word(&mut self, word: &Term, first_marked: usize) {
        if word.is_var() {
            self.text.push('ε');
            self.marked = 0..self.text.len();
            return;
        }
        let mut start = None;
        for (index, letter) in word.symbols().enumerate() {
            if index > 0 {
                self.text.push(' ');
            }
            if index == first_marked || index == self.room {
                start.get_or_insert(self.text.len());
            }
            if index == self.room {
                self.text += ELLIPSIS;
                break;
            }
            self.symbol(letter);
        }
        self.marked = start.unwrap_or(self.text.len())..self.text.len();
    }

    fn term(&mut self, term: &Term, way: Way) {
        if self.room == 0 {
            return self.ellipsis(way);
        }
        self.room -= 1;
        let start = self.text.len();
        match term {
            Term::Var(var) => self.text += &self.names.of(*var),
            Term::App(app) => match self.names.fixity(&app.symbol) {
                Some(Fixity::Infix) => self.infix(&app.symbol, &app.args, way),
                Some(Fixity::Prefix) => self.prefix(&app.symbol, &app.args[0], way),
                Some(Fixity::Postfix) => self.postfix(&app.symbol, &app.args[0], way),
                Some(fixity) => self.juxtaposition(fixity, &app.args, way),
                None => self.application(&app.symbol, &app.args, way),
            },
        }
        if way.is_some_and(<[usize]>::is_empty) {
            self.marked = start..self.text.len();
        }
    }

    fn ellipsis(&mut self, way: Way) {
        let start = self.text.len();
        self.text += ELLIPSIS;
        if way.is_some() {
            self.marked = start..self.text.len();
        }
    }

    fn symbol(&mut self, symbol: &Symbol) {
        _ = write!(self.text, "{symbol}");
    }

    fn application(&mut self, symbol: &Symbol, args: &[Term], way: Way) {
        self.symbol(symbol);
        if args.is_empty() {
            return;
        }
        for (index, arg) in args.iter().enumerate() {
            self.text += if index == 0 { "(" } else { ", " };
            if self.room == 0 {
                let is_left_out = |way: &&[usize]| way.first().is_some_and(|next| *next >= index);
                self.ellipsis(way.filter(is_left_out));
                break;
            }
            self.term(arg, below(way, index));
        }
        self.text.push(')');
    }

    fn infix(&mut self, symbol: &Symbol, args: &[Term], way: Way) {
        let operator = symbol.to_string();
        let left_is_bare = match self.operator_of(&args[0]) {
            Some((Fixity::Infix, inner)) => tighter(&inner, &operator) == Some(Side::Left),
            Some((Fixity::Prefix, _)) => yields_to_prefix(&operator),
            _ => true,
        };
        let right_is_bare = match self.operator_of(&args[1]) {
            Some((Fixity::Infix, inner)) => tighter(&operator, &inner) == Some(Side::Right),
            _ => true,
        };
        self.operand(&args[0], below(way, 0), Brackets::unless(left_is_bare));
        _ = write!(self.text, " {operator} ");
        self.operand(&args[1], below(way, 1), Brackets::unless(right_is_bare));
    }

    fn juxtaposition(&mut self, fixity: Fixity, args: &[Term], way: Way) {
        let [function, argument] = [&args[0], &args[1]];
        let function_is_bare = self.operator_of(function).is_none_or(|(inner, _)| inner.is_application());
        let argument_is_bare = self.operator_of(argument).is_none();
        self.operand(function, below(way, 0), Brackets::unless(function_is_bare));
        let last = if self.names.is_application(function) { &function.args()[1] } else { function };
        if fixity != Fixity::Glued || !self.is_gluable(last) || !self.is_gluable(argument) {
            self.text.push(' ');
        }
        self.operand(argument, below(way, 1), Brackets::unless(argument_is_bare));
    }

    /// Whether the term is read again without a blank beside it: a capital, a short variable, or in brackets.
    fn is_gluable(&self, term: &Term) -> bool {
        let is_letter = |name: &str| characters(name).nth(1).is_none();
        match term {
            Term::Var(var) => is_letter(&self.names.of(*var)),
            Term::App(app) if app.args.is_empty() => {
                let name = app.symbol.to_string();
                is_letter(&name) && name.starts_with(char::is_uppercase)
            }
            Term::App(app) => self.names.fixity(&app.symbol).is_some(),
        }
    }

    fn prefix(&mut self, symbol: &Symbol, arg: &Term, way: Way) {
        // Two signs in a row would be read as one, unless both are prefix operators.
        let is_bare = match self.operator_of(arg) {
            Some((fixity, _)) => fixity == Fixity::Prefix,
            None => arg.root().is_none_or(|root| root.to_string().starts_with(char::is_alphanumeric)),
        };
        self.symbol(symbol);
        self.operand(arg, below(way, 0), Brackets::unless(is_bare));
    }

    fn postfix(&mut self, symbol: &Symbol, arg: &Term, way: Way) {
        let is_bare = self.operator_of(arg).is_none();
        self.operand(arg, below(way, 0), Brackets::unless(is_bare));
        self.symbol(symbol);
    }

    fn operand(&mut self, term: &Term, way: Way, brackets: Brackets) {
        if brackets == Brackets::Without || self.room == 0 {
            return self.term(term, way);
        }
        self.text.push('(');
        self.term(term, way);
        self.text.push(')');
    }

    /// The root of the term, if it is written as an operator.
    fn operator_of(&self, term: &Term) -> Option<(Fixity, String)> {
        let root = term.root()?;
        Some((self.names.fixity(root)?, root.to_string()))
    }
}

#[derive(PartialEq)]
enum Brackets {
    With,
    Without,
}

impl Brackets {
    fn unless(is_bare: bool) -> Self {
        if is_bare { Self::Without } else { Self::With }
    }
}
