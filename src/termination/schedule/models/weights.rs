//! Unknown weights for labelled symbols: a constant for each label, plus the weights of some arguments.

use dwindle_engine::{Circuit, Formula, Num};
use dwindle_terms::{Map, Rule, Set, Symbol, Term, Var};
use itertools::Itertools;

use super::tables::Tables;

const MAX_CONSTANT: i64 = 3;

pub struct LabelWeights(Map<Symbol, Function>);

struct Function {
    /// For each row of the symbol's table.
    constants: Vec<Num>,
    /// 0 or 1 for each argument, under all labels.
    slopes: Vec<Num>,
}

impl LabelWeights {
    pub fn new(circuit: &mut Circuit, signature: &Set<Symbol>) -> Self {
        let mut function = |symbol: &Symbol| Function {
            constants: (0..1 << symbol.arity()).map(|_| circuit.unknown(0..=MAX_CONSTANT)).collect(),
            slopes: (0..symbol.arity()).map(|_| circuit.unknown(0..=1)).collect(),
        };
        Self(signature.iter().map(|symbol| (symbol.clone(), function(symbol))).collect())
    }

    /// Requires that no labelled copy of the rule gains weight. Gives the condition that all lose some.
    pub fn require_decrease(&self, circuit: &mut Circuit, tables: &Tables, rule: &Rule) -> Formula {
        for var in rule.rhs.vars().unique() {
            let [left, right] = rule.sides().map(|side| self.slope(circuit, side, var));
            let covers = circuit.at_least(left, right, 0);
            circuit.require(covers);
        }
        let mut strict = Vec::new();
        for ones in rule.lhs.vars().unique().powerset() {
            let [left, right] = rule.sides().map(|side| self.constant(circuit, tables, side, &ones));
            let weak = circuit.at_least(left, right, 0);
            circuit.require(weak);
            strict.push(circuit.at_least(left, right, 1));
        }
        circuit.and(strict)
    }

    fn slope(&self, circuit: &mut Circuit, term: &Term, var: Var) -> Num {
        let Some(root) = term.root() else {
            return if term.as_var() == Some(var) { Num::ONE } else { Num::ZERO };
        };
        let below = term.args().iter().map(|arg| self.slope(circuit, arg, var)).collect();
        self.0[root].add_arguments(circuit, Num::ZERO, below)
    }

    fn constant(&self, circuit: &mut Circuit, tables: &Tables, term: &Term, ones: &[Var]) -> Num {
        let Some(root) = term.root() else { return Num::ZERO };
        let function = &self.0[root];
        let own = circuit.unknown(0..=MAX_CONSTANT);
        for level in 1..=MAX_CONSTANT {
            let mut reaches = |weight: &Num| circuit.at_least(*weight, Num::ZERO, level);
            let (own_reaches, rows) = (reaches(&own), function.constants.iter().map(reaches).collect());
            let label_reaches = tables.look_up(circuit, rows, term.args(), ones);
            circuit.require_if(own_reaches, label_reaches);
            circuit.require_if(label_reaches, own_reaches);
        }
        let below = term.args().iter().map(|arg| self.constant(circuit, tables, arg, ones)).collect();
        function.add_arguments(circuit, own, below)
    }
}

impl Function {
    fn add_arguments(&self, circuit: &mut Circuit, start: Num, args: Vec<Num>) -> Num {
        self.slopes.iter().zip(args).fold(start, |sum, (slope, arg)| {
            let counted = circuit.product(*slope, arg);
            circuit.sum(sum, counted)
        })
    }
}
