//! Termination in one step, by a simple ordinal interpretation with counters.
//!
//! The ordinals are picked from menus, so that no rule rises. For each such choice, a solver is asked for counters
//! that let the level rules decrease.

use std::sync::Arc;

use dwindle_engine::order::{Backtracking, Choice, Counters, Grammar, Join, Judge, Next, Treatment, Wrapper};
use dwindle_engine::{Attempt, Backend, Certificate, Method, Progress, Solving, Start, Stop, Verdict, Work};
use dwindle_kernel::order::{
    LeastOrdinal, Order, Ordinal, OrdinalArithmetic, OrdinalFunction, Ordinals, Relation,
};
use dwindle_kernel::termination::{SimpleOrder, Step, Termination};
use dwindle_terms::Expression::{self, Number, Omega};
use dwindle_terms::Operator::{NaturalSum, Power, Sum};
use dwindle_terms::{Map, RegimeKind, Rule, Symbol, Term};

use crate::menus::system_for_menus;
use crate::technique::{AnyTechnique, Descriptor, ForTermination, Task, Technique, Traits};

const MAX_COST: usize = 4;
const COUNTERS: usize = 2;
/// The most comparisons of ordinals for one rule. The kernel has more.
const FUEL: usize = 500;

/// All that these make is at least each of its arguments.
const WRAPPERS: &[Wrapper] = &[
    Wrapper { cost: 1, apply: |inner| Sum.tidily(inner, Number(1)) },
    Wrapper { cost: 1, apply: |inner| Power.tidily(Omega, inner) },
    Wrapper { cost: 2, apply: |inner| NaturalSum.tidily(inner.clone(), inner) },
    Wrapper { cost: 3, apply: |inner| Sum.tidily(inner, Omega) },
];

const JOINS: &[Join] = &[
    Join { cost: 0, apply: |left, right| NaturalSum.of(left, right) },
    Join { cost: 0, apply: |left, right| Sum.of(left, right) },
];

/// Functions up to this cost, on the ordinals from `least` upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transfinite {
    pub cost: usize,
    pub least: LeastOrdinal,
}

impl Technique<ForTermination> for Transfinite {
    fn descriptor(&self) -> Descriptor {
        let regimes = &[RegimeKind::Plain, RegimeKind::Replacing];
        Descriptor::new(Method::Ordinal, Certificate::None).with(Traits::ORDER.under(regimes))
    }

    fn wider(&self) -> Option<AnyTechnique> {
        (self.cost < MAX_COST).then(|| Arc::new(Self { cost: self.cost + 1, ..*self }) as AnyTechnique)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = system_for_menus(task)?;
        Some(Start::running(Search {
            technique: *self,
            rules: system.rules().cloned().collect(),
            backend: task.options.backend.clone(),
            choices: Backtracking::new(*self, system.rules().map(|rule| (rule, Relation::Weak))),
            hopeless: Vec::new(),
            trial: None,
        }))
    }
}

impl Transfinite {
    fn arithmetic(self) -> OrdinalArithmetic {
        OrdinalArithmetic::new(self.least, FUEL)
    }

    fn treatments(self, symbol: &Symbol, function: &Expression) -> Vec<Treatment> {
        let arithmetic = self.arithmetic();
        let value = arithmetic.of(function, &Ordinal::variable).unwrap_or_default();
        let treatment = |var| Treatment {
            grows: value.grows_with(var),
            exceeds: arithmetic.relation(&value, &Ordinal::variable(var)).ok() == Some(Relation::Strict),
        };
        Term::generic(symbol).vars().map(treatment).collect()
    }

    /// The function's value, if the kernel sees that it is at least each argument.
    fn value_if_simple(self, function: &Expression) -> Option<Ordinal> {
        let arithmetic = self.arithmetic();
        let value = arithmetic.of(function, &Ordinal::variable).ok()?;
        let mut relations = function.vars().map(|var| arithmetic.relation(&value, &Ordinal::variable(var)));
        let is_simple = relations.all(|relation| relation.is_ok_and(|relation| relation >= Relation::Weak));
        is_simple.then_some(value)
    }
}

impl Judge for Transfinite {
    fn menu(&self, arity: usize) -> Vec<Expression> {
        let least = u64::from(self.least == LeastOrdinal::One);
        let value = &|function: &Expression| self.value_if_simple(function);
        Grammar { least, wrappers: WRAPPERS, joins: JOINS, value }.menu(arity, self.cost)
    }

    fn relation<'a>(
        &self,
        rule: &Rule,
        function: &impl Fn(&Symbol) -> &'a Expression,
        spent: &mut Work,
    ) -> Relation {
        let arithmetic = self.arithmetic();
        let relation = match rule.sides().map(|side| arithmetic.of_term(side, function, &Ordinal::variable)) {
            [Ok(left), Ok(right)] => arithmetic.relation(&left, &right).unwrap_or(Relation::Unrelated),
            _ => Relation::Unrelated,
        };
        *spent += 1 + (rule.size() + FUEL - arithmetic.fuel()) as Work / 4;
        relation
    }
}

/// All that the counters need to know of a choice of ordinals.
struct Remainder {
    /// For each rule.
    relations: Vec<Relation>,
    treatments: Map<Symbol, Vec<Treatment>>,
}

impl Remainder {
    /// Whether any counters that complete it would complete `other` too.
    fn is_as_hard_as(&self, other: &Remainder) -> bool {
        let mut treatments = self.treatments.values().flatten().zip(other.treatments.values().flatten());
        self.relations.iter().zip(&other.relations).all(|(own, theirs)| own <= theirs)
            && treatments.all(|(own, theirs)| own.grows <= theirs.grows && own.exceeds <= theirs.exceeds)
    }
}

/// A choice of ordinals for which counters are being sought.
struct Trial {
    ordinals: Map<Symbol, Expression>,
    remainder: Remainder,
    counters: Counters,
    solving: Solving,
}

struct Search {
    technique: Transfinite,
    rules: Vec<Rule>,
    backend: Backend,
    /// It keeps the account of all work.
    choices: Backtracking<Transfinite>,
    /// No counters complete these.
    hopeless: Vec<Remainder>,
    trial: Option<Trial>,
}

impl Search {
    fn proof(&self, counters: usize, functions: Map<Symbol, OrdinalFunction>) -> Progress<Termination> {
        let order = Order::Ordinal(Ordinals { least: self.technique.least, counters, functions });
        Progress::Found(vec![Step::SimpleOrder(SimpleOrder { order })])
    }

    fn trial_of(&mut self, Choice { functions, relations }: Choice, stop: &Stop) -> Option<Trial> {
        self.choices.spent += (functions.len() + self.hopeless.len() / 16) as Work;
        let treated =
            |(symbol, function): (&Symbol, _)| (symbol.clone(), self.technique.treatments(symbol, function));
        let remainder = Remainder { relations, treatments: functions.iter().map(treated).collect() };
        if self.hopeless.iter().any(|other| remainder.is_as_hard_as(other)) {
            return None;
        }
        let judged = self.rules.iter().zip(&remainder.relations);
        let level = judged.filter(|(_, relation)| **relation == Relation::Weak);
        let level: Vec<&Rule> = level.map(|(rule, _)| rule).collect();
        let (counters, query) = Counters::query(COUNTERS, &remainder.treatments, &level);
        let solving = Solving::new(query, &self.backend, stop);
        self.choices.spent += solving.spent;
        Some(Trial { ordinals: functions, remainder, counters, solving })
    }

    /// Gives the proof, if the trial leads to one.
    fn pursue(&mut self, mut trial: Trial, work: Work, stop: &Stop) -> Option<Progress<Termination>> {
        let before = trial.solving.spent;
        let verdict = trial.solving.advance(work, stop);
        self.choices.spent += trial.solving.spent - before;
        match verdict {
            Verdict::Satisfied(model) => {
                let functions = trial.ordinals.into_iter().map(|(symbol, ordinal)| {
                    let counters = trial.counters.decode(&symbol, &model);
                    (symbol, OrdinalFunction { ordinal, counters })
                });
                return Some(self.proof(COUNTERS, functions.collect()));
            }
            Verdict::Paused => self.trial = Some(trial),
            _ => self.hopeless.push(trial.remainder),
        }
        None
    }
}

/// Most queries for counters take less, and a solver charges all that it is given.
const SOLVING_SLICE: Work = 500;

impl Attempt<Termination> for Search {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<Termination> {
        let limit = self.choices.spent + work;
        while self.choices.spent < limit && !stop.is_raised() {
            if let Some(trial) = self.trial.take() {
                let slice = SOLVING_SLICE.max(trial.solving.spent / 2);
                match self.pursue(trial, slice, stop) {
                    Some(proof) => return proof,
                    None => continue,
                }
            }
            match self.choices.next(limit, stop) {
                Next::Found(choice) if !choice.relations.contains(&Relation::Weak) => {
                    let bare =
                        |(symbol, ordinal)| (symbol, OrdinalFunction { ordinal, counters: Vec::new() });
                    return self.proof(0, choice.functions.into_iter().map(bare).collect());
                }
                Next::Found(choice) => self.trial = self.trial_of(choice, stop),
                Next::Paused => break,
                Next::Exhausted => return Progress::Exhausted,
            }
        }
        Progress::Paused
    }

    fn spent(&self) -> Work {
        self.choices.spent
    }

    fn footprint(&self) -> usize {
        self.choices.footprint() + self.trial.as_ref().map_or(0, |trial| trial.solving.footprint())
    }
}
