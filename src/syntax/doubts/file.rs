//! What the finders know of a file, and the declarations that settle its doubts.

use dwindle_terms::{Choice, Doubt, Edit, Map, Problem, Rule, Symbol, Term};
use itertools::Itertools;

use crate::builder::Builder;
use crate::source::Span;
use crate::variables::{PRIMES, Variables};

/// The declarations differ between the two notations.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Wst,
    Plain,
}

/// A file that has been read.
pub struct File<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub problem: &'a Problem,
    pub variables: &'a Variables,
    /// The symbols that neither a declaration nor quotes confirm, with their first mention.
    pub open: Map<Symbol, Span>,
    builder: &'a Builder,
}

impl<'a> File<'a> {
    pub fn new(text: &'a str, dialect: Dialect, builder: &'a Builder, variables: &'a Variables) -> Self {
        Self {
            text,
            dialect,
            problem: &builder.problem,
            variables,
            open: builder.open_mentions(text),
            builder,
        }
    }

    pub fn symbol(&self, name: &str) -> Option<&'a Symbol> {
        self.builder.lookup(name)
    }

    /// Where the variable of this name is first used.
    pub fn place_of_variable(&self, name: &str) -> Span {
        self.builder.place_of_variable(name)
    }

    /// The rules and the equations.
    pub fn statements(&self) -> impl Iterator<Item = &'a Rule> + Clone + use<'a> {
        self.problem.rules().iter().map(|input| &input.rule).chain(&self.problem.equations)
    }

    pub fn sides(&self) -> impl Iterator<Item = &'a Term> + use<'a> {
        self.statements().flat_map(Rule::sides)
    }

    /// Those that are not confirmed. `is_wanted` gets each with its name.
    pub fn open_symbols(&self, is_wanted: impl Fn(&Symbol, &str) -> bool) -> Vec<&Symbol> {
        self.open.keys().filter(|symbol| is_wanted(symbol, &symbol.to_string())).collect()
    }

    /// The doubt whether the first of the `letters` is one.
    pub fn about_letter(&self, letters: &[&Symbol], other: Choice) -> Option<Doubt> {
        let first = *letters.first()?;
        let message = format!("`{first}` may be a letter or {}", other.meaning);
        Some(Doubt::new(self.open[first].clone(), message, self.as_symbols("a letter", letters), other))
    }

    pub fn has_variables(&self) -> bool {
        self.problem.names.declared().next().is_some()
    }

    /// Declares the variables that the file has by convention, and `more`.
    pub fn as_variables(&self, meaning: &str, more: &[&Symbol]) -> Choice {
        let conventional = self.problem.names.declared().filter(|_| self.variables.by_convention);
        let names = conventional.map(String::from).chain(more.iter().map(ToString::to_string));
        let list: String = names.map(|name| format!(" {name}")).collect();
        match self.dialect {
            Dialect::Wst => Choice::by_line(meaning, format!("(VAR{list})")),
            Dialect::Plain => Choice::by_line(meaning, format!("vars{list}")),
        }
    }

    /// Confirms the symbols as they are read.
    pub fn as_symbols(&self, meaning: &str, symbols: &[&Symbol]) -> Choice {
        let line = match self.dialect {
            Dialect::Wst => {
                let entries = symbols.iter().map(|symbol| format!("({symbol} {})", symbol.arity()));
                format!("(SIG {})", entries.format(" "))
            }
            Dialect::Plain if self.problem.names.shows_words() => {
                format!("letters {}", symbols.iter().format(" "))
            }
            Dialect::Plain => format!("constants {}", symbols.iter().format(" ")),
        };
        Choice::by_line(meaning, line)
    }

    /// Replaces each name to which `spelling` gives a new one.
    pub fn respelled(&self, spelling: impl Fn(&str) -> Option<String>) -> Vec<Edit> {
        let is_part = |at: usize, c: char| match self.dialect {
            Dialect::Plain => c.is_alphanumeric() || c == '_' || PRIMES.contains(&c),
            Dialect::Wst => {
                let in_arrow =
                    self.text[at..].starts_with("->") || self.text[..at + c.len_utf8()].ends_with("->");
                !c.is_whitespace() && !"(),\"|→↦".contains(c) && !in_arrow
            }
        };
        let mut edits = Vec::new();
        let mut start = 0;
        let ends = self.text.char_indices().filter(|(at, c)| !is_part(*at, *c));
        for (end, separator) in ends.chain([(self.text.len(), '\n')]) {
            edits.extend(spelling(&self.text[start..end]).map(|new| Edit::new(start..end, new)));
            start = end + separator.len_utf8();
        }
        edits
    }
}

/// "`a`", "`a` and `b`", or the first few of many.
pub fn listed(names: impl IntoIterator<Item = impl ToString>) -> String {
    const MOST_SHOWN: usize = 5;
    let mut names: Vec<String> = names.into_iter().map(|name| format!("`{}`", name.to_string())).collect();
    if names.len() > MOST_SHOWN {
        names.truncate(MOST_SHOWN - 1);
        names.push("others".to_owned());
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

pub fn is_digit(letter: &Symbol) -> bool {
    letter.to_string().starts_with(|c: char| c.is_ascii_digit())
}
