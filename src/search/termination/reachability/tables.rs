//! Asks the solver for a model or quasi-model with a few values, in which a pair has no successor or predecessor.

use itertools::{Itertools, iproduct};

use super::{DESCRIPTOR, Edge, isolations, progress, separation_by};
use crate::constraint::{Circuit, Digits, Formula, Model, Query, Solving, Stop, Work};
use crate::engine::{Attempt, Progress, Start};
use crate::kernel::termination::{Entry, PairProblem, QuasiModel, States, Termination, includes};
use crate::search::termination::technique::{Descriptor, Task, Technique};
use crate::term::{Map, Rule, Symbol, Term};

const MAX_ARITY: usize = 4;
const MAX_EFFORT: usize = 20_000;

/// With `values` of which none includes another, it is a model.
#[derive(Debug, PartialEq)]
pub struct Tables {
    values: Vec<States>,
}

impl Tables {
    pub fn unordered(count: u32) -> Self {
        Self { values: (0..count).map(|state| 1 << state).collect() }
    }

    pub fn ordered(count: u32) -> Self {
        Self { values: (0..count).map(|state| (1 << state) - 1).collect() }
    }

    fn search(&self, task: Task) -> Option<Box<dyn Attempt<Termination>>> {
        let problem = task.goal.as_pairs()?;
        let symbols = problem.inner_symbols();
        let carrier = QuasiModel { values: self.values.clone(), entries: Map::default() };
        let effort = carrier.effort(task.goal.all_rules());
        if effort > MAX_EFFORT || symbols.iter().any(|symbol| symbol.arity() > MAX_ARITY) {
            return None;
        }
        let mut encoder =
            Encoder { circuit: Circuit::default(), carrier, tables: Map::default(), known: Map::default() };
        symbols.into_iter().for_each(|symbol| encoder.add_table(symbol));
        problem.rules().iter().for_each(|rule| encoder.require_respected(rule));
        let mut cuts = Vec::new();
        for edge in Edge::all(problem) {
            let [pair, next] = edge.ends(problem);
            cuts.push((edge, encoder.never_reaches(&pair.rhs, &next.lhs)?));
        }

        let Encoder { mut circuit, carrier, tables, .. } = encoder;
        let wishes = isolations(&mut circuit, problem, &cuts);
        let query = Query { circuit, wishes, digits: Digits::up_to(1) };
        let solving = Solving::of_built(query, &task.options.backend, task.stop);
        Some(Box::new(Search { problem: problem.clone(), values: carrier.values, tables, solving }))
    }
}

impl Technique for Tables {
    fn descriptor(&self) -> Descriptor {
        DESCRIPTOR
    }

    fn start(&self, task: Task) -> Start<Termination> {
        Start::attempt(self.search(task))
    }
}

/// For each value, whether it is the one.
type Choice = Vec<Formula>;
/// The result for each list of arguments, which are given by the numbers of their values.
type Table = Vec<(Vec<usize>, Choice)>;

struct Encoder {
    circuit: Circuit,
    carrier: QuasiModel,
    tables: Map<Symbol, Table>,
    /// The results of `value`.
    known: Map<Term, Choice>,
}

impl Encoder {
    fn add_table(&mut self, symbol: Symbol) {
        let values = self.carrier.values.clone();
        let mut table = Table::new();
        for args in std::iter::repeat_n(0..values.len(), symbol.arity()).multi_cartesian_product() {
            let result = values.iter().map(|_| self.circuit.flag()).collect_vec();
            let is_one = [self.circuit.or(result.iter().copied()), self.circuit.at_most_one(&result)];
            is_one.into_iter().for_each(|part| self.circuit.require(part));
            for (earlier, smaller) in &table {
                if args.iter().zip(earlier).all(|(arg, other)| includes(values[*arg], values[*other])) {
                    let falls = self.lacks_state(&result, smaller);
                    self.circuit.require(!falls);
                }
            }
            table.push((args, result));
        }
        self.tables.insert(symbol, table);
    }

    /// The condition under which `first` does not include `second`.
    fn lacks_state(&mut self, first: &[Formula], second: &[Formula]) -> Formula {
        let values = &self.carrier.values;
        let ways = iproduct!(values.iter().zip(first), values.iter().zip(second))
            .filter(|((larger, _), (smaller, _))| !includes(**larger, **smaller))
            .map(|((_, is_first), (_, is_second))| self.circuit.and([*is_first, *is_second]))
            .collect_vec();
        self.circuit.or(ways)
    }

    /// A variable stands for the value with its number.
    fn value(&mut self, term: &Term) -> Choice {
        let numbers = 0..self.carrier.values.len();
        let Some(root) = term.root() else {
            return numbers.map(|number| Formula::from(*term == Term::var(number as u32))).collect();
        };
        if let Some(known) = self.known.get(term) {
            return known.clone();
        }
        let below = term.args().iter().map(|arg| self.value(arg)).collect_vec();
        let mut ways = vec![Vec::new(); numbers.len()];
        for (args, result) in &self.tables[root] {
            let is_row = self.circuit.and(args.iter().zip(&below).map(|(arg, choice)| choice[*arg]));
            for (ways, is_result) in ways.iter_mut().zip(result) {
                ways.push(self.circuit.and([is_row, *is_result]));
            }
        }
        let choice = ways.into_iter().map(|ways| self.circuit.or(ways)).collect_vec();
        self.known.insert(term.clone(), choice.clone());
        choice
    }

    /// The values of the arguments of `term`, under each valuation.
    fn arguments(&mut self, term: &Term) -> Vec<Vec<Choice>> {
        let values = self.carrier.values.clone();
        let number = |value| values.iter().position(|other| *other == value).unwrap_or(0) as u32;
        let instances = self
            .carrier
            .valuations(term)
            .map(|given| term.map_vars(&mut |var| Term::var(number(given[&var]))));
        instances.map(|instance| instance.args().iter().map(|arg| self.value(arg)).collect()).collect()
    }

    fn require_respected(&mut self, rule: &Rule) {
        for sides in self.arguments(&Term::tuple(rule.sides().map(Term::clone))) {
            let grows = self.lacks_state(&sides[0], &sides[1]);
            self.circuit.require(!grows);
        }
    }

    /// `None` if the condition is too large.
    fn never_reaches(&mut self, from: &Term, to: &Term) -> Option<Formula> {
        let [starts, targets] = [from, to].map(|term| self.arguments(term));
        if self.circuit.size() + starts.len() * targets.len() > 10 * MAX_EFFORT {
            return None;
        }
        let mut apart = Vec::new();
        for (start, target) in iproduct!(&starts, &targets) {
            let ways =
                start.iter().zip(target).map(|(first, second)| self.lacks_state(first, second)).collect_vec();
            apart.push(self.circuit.or(ways));
        }
        Some(self.circuit.and(apart))
    }
}

struct Search {
    problem: PairProblem,
    values: Vec<States>,
    tables: Map<Symbol, Table>,
    solving: Solving,
}

impl Search {
    fn decode(&self, model: &Model) -> QuasiModel {
        let entry = |(args, result): &(Vec<usize>, Choice)| {
            let gives = self.values[result.iter().position(|is_result| model.holds(*is_result))?];
            (gives != 0).then(|| Entry { args: args.iter().map(|arg| self.values[*arg]).collect(), gives })
        };
        let entries = self
            .tables
            .iter()
            .map(|(symbol, table)| (symbol.clone(), table.iter().filter_map(entry).collect()));
        QuasiModel { values: self.values.clone(), entries: entries.collect() }
    }
}

impl Attempt<Termination> for Search {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<Termination> {
        progress(self.solving.advance(work, stop), |model| separation_by(self.decode(&model), &self.problem))
    }

    fn spent(&self) -> Work {
        self.solving.spent
    }

    fn footprint(&self) -> usize {
        self.solving.footprint()
    }
}
