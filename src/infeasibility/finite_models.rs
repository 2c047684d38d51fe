//! Asks the solver for a finite model of the rules in which no values meet the conditions.

use dwindle_engine::{
    Certificate, Circuit, Descriptor, Digits, Formula, Model, Progress, Query, Solving, Start, Task,
    Technique, solve,
};
use dwindle_kernel::infeasibility::{FiniteModel, Infeasibility, Step, Table};
use dwindle_terms::{ConditionalRule, Feasibility, Map, Rule, Symbol, Term, checkpoint};
use itertools::{Itertools, iproduct};

use crate::reduced::called_symbols;

/// A function with more rows depends on fewer arguments.
const MAX_ROWS: usize = 130;
/// In rows that are looked at.
const MAX_EFFORT: usize = 1_000_000;

#[derive(Debug)]
pub struct FiniteModels {
    pub size: usize,
    /// Whether a step may lead to another value.
    pub is_ordered: bool,
}

/// For each value, whether it is the one.
type Choice = Vec<Formula>;

/// A model with unknown tables and an unknown order.
struct Unknowns {
    size: usize,
    /// A partial order can be numbered so that no value is above a greater one.
    above: Map<(usize, usize), Formula>,
    /// How many of its first arguments each function depends on, and its results.
    tables: Map<Symbol, (usize, Vec<Choice>)>,
}

struct Encoder {
    circuit: Circuit,
    unknowns: Unknowns,
    /// In these terms a variable stands for the value with its number.
    values: Map<Term, Choice>,
    effort_left: usize,
}

impl Technique<Infeasibility> for FiniteModels {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("finite models", Certificate::None)
    }

    fn start(&self, task: Task<Infeasibility>) -> Option<Start<Infeasibility>> {
        let mut encoder = Encoder::new(self, task.goal)?;
        for ConditionalRule { rule, conditions } in task.goal.system().rules() {
            let holds = encoder.always(conditions, Some(rule))?;
            encoder.circuit.require(holds);
        }
        let wishes = vec![encoder.always(task.goal.conditions(), None)?];
        let Encoder { circuit, unknowns, .. } = encoder;
        let query = Query { circuit, wishes, digits: Digits::up_to(1) };
        let solving = Solving::of_built(query, &task.options.backend, task.stop);
        let found = move |model: &Model| Progress::Found(vec![Step::FiniteModel(unknowns.decode(model))]);
        Some(Start::Running(solve(solving, found)))
    }
}

impl Encoder {
    fn new(&FiniteModels { size, is_ordered }: &FiniteModels, goal: &Feasibility) -> Option<Self> {
        let unknowns = Unknowns { size, above: Map::default(), tables: Map::default() };
        let mut encoder =
            Self { circuit: Circuit::default(), unknowns, values: Map::default(), effort_left: MAX_EFFORT };
        if is_ordered {
            encoder.add_order();
        }
        let called = called_symbols(goal, goal.conditions().iter().flat_map(Rule::sides));
        let most_arguments = MAX_ROWS.ilog(size) as usize;
        for symbol in goal.signature() {
            let is_wide = symbol.arity() > most_arguments;
            let regarded =
                if is_wide && !called.contains(&symbol) { 0 } else { symbol.arity().min(most_arguments) };
            encoder.add_table(symbol, regarded)?;
        }
        if !is_ordered {
            encoder.break_symmetry();
        }
        Some(encoder)
    }

    fn spend(&mut self, effort: usize) -> Option<()> {
        checkpoint();
        self.effort_left = self.effort_left.checked_sub(effort)?;
        Some(())
    }

    fn add_order(&mut self) {
        let values = 0..self.unknowns.size;
        for [lower, upper] in values.clone().array_combinations() {
            self.unknowns.above.insert((upper, lower), self.circuit.flag());
        }
        for [lower, middle, upper] in values.array_combinations() {
            let above = &self.unknowns.above;
            let is_path = self.circuit.and([above[&(upper, middle)], above[&(middle, lower)]]);
            self.circuit.require_if(is_path, above[&(upper, lower)]);
        }
    }

    fn add_table(&mut self, symbol: Symbol, regarded: usize) -> Option<()> {
        let size = self.unknowns.size;
        let count = size.pow(regarded as u32);
        self.spend(count * size * (1 + regarded * self.unknowns.above.len()))?;
        let rows = Vec::from_iter((0..count).map(|_| self.one_value()));
        for (row, place, lower) in iproduct!(0..count, 0..regarded as u32, 0..size) {
            let weight = size.pow(place);
            let digit = row / weight % size;
            if let Some(&is_above) = self.unknowns.above.get(&(digit, lower)) {
                let stays_above = self.reaches(&rows[row], &rows[row - (digit - lower) * weight]);
                self.circuit.require_if(is_above, stays_above);
            }
        }
        self.unknowns.tables.insert(symbol, (regarded, rows));
        Some(())
    }

    fn one_value(&mut self) -> Choice {
        let choice = Vec::from_iter((0..self.unknowns.size).map(|_| self.circuit.flag()));
        for part in [self.circuit.or(choice.iter().copied()), self.circuit.at_most_one(&choice)] {
            self.circuit.require(part);
        }
        choice
    }

    /// Without an order, the values can be numbered as the constants take them.
    fn break_symmetry(&mut self) {
        let constants = self.unknowns.tables.values().filter(|(regarded, _)| *regarded == 0);
        for (number, (_, rows)) in constants.enumerate() {
            rows[0].iter().skip(number + 1).for_each(|is_later| self.circuit.require(!*is_later));
        }
    }

    fn reaches(&mut self, from: &[Formula], to: &[Formula]) -> Formula {
        let mut cases = Vec::new();
        for (upper, is_upper) in from.iter().enumerate() {
            let mut ways = vec![!*is_upper, to[upper]];
            for (lower, is_lower) in to.iter().enumerate() {
                if let Some(is_above) = self.unknowns.above.get(&(upper, lower)) {
                    ways.push(self.circuit.and([*is_above, *is_lower]));
                }
            }
            cases.push(self.circuit.or(ways));
        }
        self.circuit.and(cases)
    }

    fn value(&mut self, term: &Term) -> Option<Choice> {
        let size = self.unknowns.size;
        let Term::App(app) = term else {
            return Some((0..size).map(|value| Formula::from(*term == Term::var(value as u32))).collect());
        };
        if let Some(known) = self.values.get(term) {
            return Some(known.clone());
        }
        let mut rows = vec![(0, Formula::TRUE)];
        for arg in &app.args[..self.unknowns.tables[&app.symbol].0] {
            let digits =
                self.value(arg)?.into_iter().enumerate().filter(|(_, is_digit)| *is_digit != Formula::FALSE);
            let longer = iproduct!(rows, digits.collect_vec());
            rows = longer
                .map(|((row, is_row), (digit, is_digit))| {
                    (row * size + digit, self.circuit.and([is_row, is_digit]))
                })
                .collect();
        }
        self.spend(rows.len() * size)?;
        let results = &self.unknowns.tables[&app.symbol].1;
        let mut choice = Choice::new();
        let has_value = |value: usize| {
            let ways = rows
                .iter()
                .map(|(row, is_row)| self.circuit.and([*is_row, results[*row][value]]))
                .collect_vec();
            self.circuit.or(ways)
        };
        choice.extend((0..size).map(has_value));
        self.values.insert(term.clone(), choice.clone());
        Some(choice)
    }

    /// With a constant in the place of each argument that makes no difference.
    fn regarded(&self, term: &Term) -> Term {
        let count = term.root().map_or(0, |root| self.unknowns.tables[root].0);
        let argument = |(index, arg)| if index < count { self.regarded(arg) } else { Term::tuple([]) };
        term.with_args(term.args().iter().enumerate().map(argument))
    }

    /// The condition that all values which meet the `conditions` meet the `conclusion`.
    fn always(&mut self, conditions: &[Rule], conclusion: Option<&Rule>) -> Option<Formula> {
        let parts = conditions
            .iter()
            .chain(conclusion)
            .map(|part| part.map(|side| self.regarded(side)))
            .collect_vec();
        if parts[conditions.len()..].iter().any(|conclusion| conclusion.lhs == conclusion.rhs) {
            return Some(Formula::TRUE);
        }
        let all = Rule::tuple(&parts).renumbered();
        let size = self.unknowns.size;
        self.spend(size.checked_pow(all.var_bound())?.checked_mul(all.size())?)?;
        let mut instances = Vec::new();
        for values in std::iter::repeat_n(0..size as u32, all.var_bound() as usize).multi_cartesian_product()
        {
            let instance = all.map(|side| side.map_vars(&mut |var| Term::var(values[var.0 as usize])));
            let mut ways = Vec::new();
            for (number, (from, to)) in instance.lhs.args().iter().zip(instance.rhs.args()).enumerate() {
                let (from, to) = (self.value(from)?, self.value(to)?);
                let holds = self.reaches(&from, &to);
                ways.push(if number < conditions.len() { !holds } else { holds });
            }
            instances.push(self.circuit.or(ways));
        }
        Some(self.circuit.and(instances))
    }
}

impl Unknowns {
    fn decode(&self, model: &Model) -> FiniteModel {
        let chosen =
            |choice: &Choice| choice.iter().position(|is_it| model.holds(*is_it)).unwrap_or(0) as u32;
        let table = |(regarded, rows): &(usize, Vec<Choice>)| Table {
            arguments: (0..*regarded).collect(),
            values: rows.iter().map(chosen).collect(),
        };
        let above = self.above.iter().filter(|(_, is_above)| model.holds(**is_above));
        FiniteModel {
            size: self.size as u32,
            above: above.map(|((upper, lower), _)| (*upper as u32, *lower as u32)).collect(),
            tables: self.tables.iter().map(|(symbol, own)| (symbol.clone(), table(own))).collect(),
        }
    }
}
