//! Unknown functions on 0 and 1.

use dwindle_engine::{Circuit, Formula, Model};
use dwindle_kernel::termination::{Arithmetic, FiniteModel};
use dwindle_terms::{Map, Set, Symbol, Term, Var};
use itertools::Itertools;

pub const MAX_ARITY: usize = 5;

/// For each symbol the value in each row of arguments, whose bits are the row's number.
pub struct Tables(Map<Symbol, Vec<Formula>>);

pub fn two_valued(functions: Map<Symbol, Arithmetic>) -> FiniteModel {
    FiniteModel { size: 2.try_into().expect("2 is not 0"), functions }
}

impl Tables {
    pub fn new(circuit: &mut Circuit, signature: &Set<Symbol>) -> Self {
        let mut table = |symbol: &Symbol| (0..1 << symbol.arity()).map(|_| circuit.flag()).collect();
        Self(signature.iter().map(|symbol| (symbol.clone(), table(symbol))).collect())
    }

    /// Whether the term is 1, if the variables in `ones` are and no others.
    pub fn value(&self, circuit: &mut Circuit, term: &Term, ones: &[Var]) -> Formula {
        match term.root() {
            Some(root) => self.look_up(circuit, self.0[root].clone(), term.args(), ones),
            None => term.vars().any(|var| ones.contains(&var)).into(),
        }
    }

    /// The one of the `rows` that the values of the `args` select.
    pub fn look_up(&self, circuit: &mut Circuit, rows: Vec<Formula>, args: &[Term], ones: &[Var]) -> Formula {
        let narrowed = |rows: Vec<Formula>, arg: &Term| {
            let bit = self.value(circuit, arg, ones);
            rows.chunks(2).map(|row| circuit.choose(bit, row[1], row[0])).collect()
        };
        args.iter().fold(rows, narrowed)[0]
    }

    pub fn decode(&self, model: &Model) -> FiniteModel {
        two_valued(self.0.iter().map(|(symbol, table)| (symbol.clone(), function(model, table))).collect())
    }
}

/// A table as a sum of products modulo 2.
fn function(model: &Model, table: &[Formula]) -> Arithmetic {
    let occurs = |product: &usize| {
        (0..table.len()).filter(|row| row & !product == 0 && model.holds(table[*row])).count() % 2 == 1
    };
    let product = |bits: usize| match (0..MAX_ARITY)
        .filter(|i| bits >> i & 1 == 1)
        .map(Arithmetic::Argument)
        .collect_vec()
    {
        none if none.is_empty() => Arithmetic::Natural(1),
        factors => Arithmetic::Product(factors),
    };
    match (0..table.len()).filter(occurs).map(product).collect_vec() {
        none if none.is_empty() => Arithmetic::Natural(0),
        summands => Arithmetic::Sum(summands),
    }
}
