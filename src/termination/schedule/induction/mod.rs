//! Looks for an order that must fall on the way through a pair, and for the lemmas that show it.
//!
//! The order is learnt from examples. As long as a path can be taken evenly, one of the rules that this uses has to
//! decrease strictly in the next order.

mod examples;
mod lemmas;

use dwindle_engine::notebook::Purpose;
use dwindle_engine::order::{OrderSpec, usable_conditions};
use dwindle_engine::{
    Attempt, Backend, Circuit, Formula, Progress, Query, Solving, Start, Stop, Verdict, Work,
};
use dwindle_kernel::Mints;
use dwindle_kernel::order::{Comparer, Order, Relation};
use dwindle_kernel::termination::{
    Calls, Evaluation, Goal, Induction, PairProblem, Step, StepKind, Termination, check_evaluates,
    paths_through, with_bottom,
};
use dwindle_terms::{Map, Rule, Term};
use itertools::{Itertools, iproduct};

use self::examples::{Way, example, uses};
use self::lemmas::Prover;
use crate::demands::Demands;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

const MAX_PAIRS: usize = 12;
const MAX_PATHS: usize = 40;
const MAX_EXAMPLES: usize = 12;
const MAX_TOO_HARD: usize = 5;
const EXAMPLE_ROUNDS: usize = 300;
/// The conditions of a pair are taken from up to so many before it.
const MAX_BEFORE: usize = 4;
const WORK_FOR_AN_ORDER: Work = 20_000;
/// The work of splitting one fact into cases.
const WORK_PER_SPLIT: Work = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Induct {
    pub spec: OrderSpec,
}

impl Technique<ForTermination> for Induct {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Induction).with(Traits::ON_PAIRS)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let problem = task.goal.as_pairs().filter(|problem| problem.pairs().len() <= MAX_PAIRS)?;
        check_evaluates(problem).ok()?;
        let bottom = Term::app(problem.mint().named("stuck", 0), []);
        let calling = problem
            .pairs()
            .iter()
            .filter(|pair| pair.rhs.symbols().any(|symbol| problem.rules().defines(symbol)));
        Some(Start::running(Search {
            spec: self.spec,
            total: with_bottom(problem, &bottom),
            untried: iproduct!((0..=MAX_BEFORE).rev(), calling.cloned()).collect(),
            problem: problem.clone(),
            bottom,
            examples: Vec::new(),
            too_hard: Vec::new(),
            backend: task.options.backend.clone(),
            spent: 0,
        }))
    }
}

struct Search {
    spec: OrderSpec,
    problem: PairProblem,
    bottom: Term,
    /// The problem with the rules for stuck calls.
    total: PairProblem,
    /// Each pair with a number of pairs before it. The last is being tried.
    untried: Vec<(usize, Rule)>,
    /// For that: the evaluations that earlier orders have let pass.
    examples: Vec<Vec<(Rule, Way)>>,
    /// The strict rules of each order that let no evaluation pass, but whose lemmas were not found.
    too_hard: Vec<Vec<Rule>>,
    backend: Backend,
    spent: Work,
}

enum Round {
    Proved(Box<Induction>),
    /// A path can be taken evenly, with these rules.
    Passed(Vec<(Rule, Way)>),
    /// No lemmas were found for these strict rules.
    TooHard(Vec<Rule>),
}

impl Search {
    /// An order in which each example has a strict step.
    fn order(&mut self, stop: &Stop) -> Option<Order> {
        let demands = Demands::new(&Goal::Pairs(self.total.clone()), Purpose::ReductionPair);
        let mut circuit = Circuit::default();
        let (mut template, digits) = self.spec.template(&mut circuit, &demands.scope())?;
        for pair in self.total.pairs().iter() {
            let comparison = template.compare(&mut circuit, &pair.lhs, &pair.rhs);
            circuit.require(comparison.weak);
        }
        let mut is_strict: Map<&Rule, Formula> = Map::default();
        for (rule, is_usable) in
            usable_conditions(&mut circuit, &*template, &self.total, Calls::of_pairs(&self.total))
        {
            let comparison = template.compare(&mut circuit, &rule.lhs, &rule.rhs);
            circuit.require_if(is_usable, comparison.weak);
            is_strict.insert(rule, circuit.and([is_usable, comparison.strict]));
        }
        for example in &self.examples {
            let counts = |(rule, way): &(Rule, Way)| {
                let regarded = way
                    .iter()
                    .map(|(symbol, index)| template.regards(&mut circuit, symbol, *index))
                    .collect_vec();
                Some(circuit.and(regarded.into_iter().chain([*is_strict.get(rule)?])))
            };
            let chances = example.iter().filter_map(counts).collect_vec();
            let falls = circuit.or(chances);
            circuit.require(falls);
        }

        for spent in &self.too_hard {
            let is_alike = circuit.and(spent.iter().filter_map(|rule| is_strict.get(rule).copied()));
            circuit.require(!is_alike);
        }

        let query = Query { circuit, wishes: vec![Formula::TRUE], digits };
        let mut solving = Solving::of_built(query, &self.backend, stop);
        self.spent += solving.spent;
        let verdict = solving.advance(WORK_FOR_AN_ORDER, stop);
        // The solver charges its whole slice, though most of these queries take next to nothing.
        if matches!(verdict, Verdict::Paused) {
            self.spent += WORK_FOR_AN_ORDER;
        }
        let Verdict::Satisfied(model) = verdict else { return None };
        Some(template.decode(&model))
    }

    fn round(&mut self, before: usize, pair: &Rule, stop: &Stop) -> Option<Round> {
        let removed = vec![pair.clone()];
        let paths = paths_through(&self.problem, &removed, before).take(MAX_PATHS + 1).collect_vec();
        if paths.len() > MAX_PATHS {
            return None;
        }
        let order = self.order(stop)?;
        let bottom = self.bottom.clone();
        let mut step = Induction { bottom, order, spent: Vec::new(), before, lemmas: Vec::new(), removed };
        step.spent = strictly_decreasing(&step.order, step.usable(&self.problem))?;

        let Induction { bottom, order, spent, .. } = &step;
        let evaluation = Evaluation { rules: self.problem.rules(), bottom, order, spent };
        let claims = paths.iter().filter_map(|path| Some((path, evaluation.along(path)?))).collect_vec();
        let mut prover = Prover::new(&evaluation, stop);
        let passed = claims.iter().find_map(|(path, facts)| {
            Some(uses(&evaluation, path, example(&evaluation, facts, EXAMPLE_ROUNDS, &mut prover.effort)?))
        });
        let is_proved = passed.is_none() && claims.iter().all(|(_, facts)| prover.refutes(facts));
        self.spent += prover.effort as Work * WORK_PER_SPLIT;
        if !is_proved {
            return Some(passed.map_or(Round::TooHard(step.spent), Round::Passed));
        }
        step.lemmas = prover.lemmas;
        let oriented = step.usable(&self.problem);
        step.order.restrict(
            &self.problem.pairs().iter().chain(&oriented).flat_map(Rule::symbols).cloned().collect(),
        );
        Some(Round::Proved(Box::new(step)))
    }
}

fn strictly_decreasing(order: &Order, mut rules: Vec<Rule>) -> Option<Vec<Rule>> {
    let mut comparer = Comparer::new(order).ok()?;
    rules.retain(|rule| matches!(comparer.compare(rule), Ok(Relation::Strict)));
    Some(rules)
}

impl Attempt<Termination> for Search {
    fn advance(&mut self, _: Work, stop: &Stop) -> Progress<Termination> {
        let Some((before, pair)) = self.untried.last().cloned() else { return Progress::Failed };
        match self.round(before, &pair, stop) {
            Some(Round::Proved(step)) => return Progress::Found(vec![Step::Induction(*step)]),
            Some(Round::Passed(example)) if self.examples.len() < MAX_EXAMPLES => self.examples.push(example),
            Some(Round::TooHard(spent)) if !spent.is_empty() && !self.too_hard.contains(&spent) => {
                self.too_hard.push(spent);
                if self.too_hard.len() > MAX_TOO_HARD {
                    return Progress::Failed;
                }
            }
            _ => {
                self.untried.pop();
                self.examples.clear();
            }
        }
        Progress::Paused
    }

    fn spent(&self) -> Work {
        self.spent
    }

    fn footprint(&self) -> usize {
        0
    }
}
