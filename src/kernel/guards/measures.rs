//! Each normal form has a value and a size.
//!
//! | Term | Value | Size |
//! |---|---|---|
//! | A number, true, false | The number, 1, 0 | 0 |
//! | An operation that is stuck | The operation on the values | 0 |
//! | A constant | A number of its own | 0 |
//! | A constructor with arguments | That of the first | 1 more than theirs together |
//! | A call that is stuck | As its summary says | As its summary says |

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{Expression, Operator, Sort};
use dwindle_terms::{Map, Set, Symbol, Term, Var, checkpoint};

use super::clause::{Clause, applied, is_natural, number};
use super::summaries::{Summaries, claim};

pub struct Measures<'a> {
    pub system: &'a ConstrainedSystem,
    pub summaries: &'a Summaries,
    constants: Set<&'a Symbol>,
    has_sizes: bool,
}

/// The measures of the normal forms of the terms in one rule.
pub struct Measuring<'a> {
    measures: &'a Measures<'a>,
    pub clause: Clause,
    variables: Map<Var, Measured>,
}

#[derive(Clone)]
struct Measured {
    value: Expression,
    size: Expression,
}

impl<'a> Measures<'a> {
    pub fn new(system: &'a ConstrainedSystem, summaries: &'a Summaries) -> Self {
        let symbols = system.rules().iter().flat_map(ConstrainedRule::terms).flat_map(Term::symbols);
        let (constants, others): (Set<_>, Set<_>) =
            symbols.filter(|symbol| system.is_constructor(symbol)).partition(|symbol| symbol.arity() == 0);
        Self { system, summaries, constants, has_sizes: !others.is_empty() }
    }

    /// How many a term has. Sizes are left out if no constructor has an argument.
    pub fn width(&self) -> usize {
        1 + usize::from(self.has_sizes)
    }

    /// The constructors without arguments. The place of each is its value.
    pub fn constants(&self) -> impl Iterator<Item = &Symbol> {
        self.constants.iter().copied()
    }

    pub(super) fn measuring(&self) -> Measuring<'_> {
        Measuring { measures: self, clause: Clause::default(), variables: Map::default() }
    }
}

impl Measuring<'_> {
    /// Assumes that the rule applies, and gives the measures of the arguments on its left. It gets variables of its own.
    pub fn applying(&mut self, rule: &ConstrainedRule) -> Vec<Expression> {
        self.variables.clear();
        let arguments = self.of_all(rule.rule.lhs.args());
        if let Some(guard) = &rule.guard {
            let value = self.of(guard).value;
            self.clause.conditions.push(self.clause.as_sort(value, Sort::Bool));
        }
        arguments
    }

    /// Those of each term in turn.
    pub fn of_all(&mut self, terms: &[Term]) -> Vec<Expression> {
        let measured = Vec::from_iter(terms.iter().map(|term| self.of(term)));
        measured.into_iter().flat_map(|measured| self.listed(measured)).collect()
    }

    /// Those of any normal form.
    pub fn of_any(&mut self, name: &str) -> Vec<Expression> {
        let measured = self.unknown(name);
        self.listed(measured)
    }

    /// The same integers, in forms that can be used many times.
    pub fn shared(&mut self, measures: Vec<Expression>) -> Vec<Expression> {
        measures.into_iter().map(|measure| self.clause.shared(measure)).collect()
    }

    fn listed(&self, Measured { value, size }: Measured) -> Vec<Expression> {
        if self.measures.has_sizes { vec![value, size] } else { vec![value] }
    }

    fn unknown(&mut self, name: &str) -> Measured {
        let value = self.clause.variable(name, Sort::Int);
        if !self.measures.has_sizes {
            return Measured { value, size: number(0) };
        }
        let size = self.clause.variable(&format!("|{name}|"), Sort::Int);
        self.clause.conditions.push(is_natural(size.clone()));
        Measured { value, size }
    }

    fn of(&mut self, term: &Term) -> Measured {
        checkpoint();
        let system = self.measures.system;
        let app = match term {
            Term::Var(var) => return self.of_variable(*var),
            Term::App(app) if system.place_of(&app.symbol).is_some() => {
                return self.of_call(&app.symbol, &app.args);
            }
            Term::App(app) => app,
        };
        let parts = Vec::from_iter(app.args.iter().map(|argument| self.of(argument)));
        if let Some(builtin) = system.builtin(&app.symbol) {
            let operand = |(place, part): (usize, Measured)| {
                self.clause.as_sort(part.value, builtin.argument_sort(place))
            };
            let operands = parts.into_iter().enumerate().map(operand).collect();
            return Measured { value: self.clause.operation(builtin, operands), size: number(0) };
        }
        if let Some(place) = self.measures.constants.get_index_of(&app.symbol) {
            return Measured { value: Expression::Number(place.into()), size: number(0) };
        }
        let value = parts[0].value.clone();
        let sizes = parts.into_iter().map(|part| part.size).chain([number(1)]);
        Measured { value, size: Expression::Apply(Operator::Add, sizes.collect()) }
    }

    fn of_variable(&mut self, var: Var) -> Measured {
        if !self.variables.contains_key(&var) {
            let measured = self.unknown(self.measures.system.name_of(var));
            self.variables.insert(var, measured);
        }
        self.variables[&var].clone()
    }

    fn of_call(&mut self, symbol: &Symbol, arguments: &[Term]) -> Measured {
        let result = self.unknown("r");
        if let Some(pieces) = self.measures.summaries.get(symbol) {
            let arguments = self.of_all(arguments);
            let measures = [self.shared(arguments), self.listed(result.clone())].concat();
            self.clause.conditions.push(claim(pieces, &measures));
        }
        result
    }

    /// Assumes that the measures are the same.
    pub fn equate(&mut self, left: Vec<Expression>, right: Vec<Expression>) {
        for pair in left.into_iter().zip(right) {
            let sides = [pair.0, pair.1].map(|side| self.clause.as_sort(side, Sort::Int));
            self.clause.conditions.push(applied(Operator::Equal, sides));
        }
    }
}
