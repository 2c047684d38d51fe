//! Rule removal by interpretations with exponentials, picked from menus and compared as the kernel does.

use std::sync::Arc;

use dwindle_engine::order::{Backtracking, Grammar, Join, Judge, Next, Wrapper};
use dwindle_engine::{Attempt, Certificate, Method, Progress, Start, Stop, Work};
use dwindle_kernel::order::{Elementary, Natural, Order, Relation};
use dwindle_kernel::termination::{RuleRemoval, Step, Termination};
use dwindle_terms::Expression::{self, Number};
use dwindle_terms::Operator::{self, Power, Product, Sum};
use dwindle_terms::{Rule, Symbol, Term, Var};

use crate::menus::system_for_menus;
use crate::technique::{AnyTechnique, Descriptor, ForTermination, ORDERED_REGIMES, Task, Technique, Traits};

/// On the positive naturals, all that the wrappers and joins make is strictly monotone.
const LEAST: u32 = 1;
const MAX_COST: usize = 5;

const WRAPPERS: &[Wrapper] = &[
    Wrapper { cost: 1, apply: |inner| Sum.tidily(inner, Number(1)) },
    Wrapper { cost: 1, apply: |inner| Product.tidily(Number(2), inner) },
    Wrapper { cost: 1, apply: |inner| Power.tidily(Number(2), inner) },
    Wrapper { cost: 2, apply: |inner| Product.tidily(Number(3), inner) },
    Wrapper { cost: 2, apply: |inner| Power.tidily(Number(3), inner) },
    Wrapper { cost: 2, apply: |inner| Power.tidily(inner, Number(2)) },
];

const JOINS: &[Join] = &[
    Join { cost: 0, apply: |left, right| Sum.of(left, right) },
    Join { cost: 1, apply: |left, right| Product.of(left, right) },
    Join { cost: 3, apply: |left, right| Power.of(Sum.tidily(left, Number(1)), right) },
];

/// Values for the variables, by their numbers in turn. Most wrong choices fail at one of these points.
const PROBES: [[f64; 3]; 5] = [[1., 1., 1.], [4., 1., 1.], [1., 4., 1.], [1., 1., 4.], [9., 9., 9.]];

/// Functions up to this cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exponentials {
    pub cost: usize,
}

impl Technique<ForTermination> for Exponentials {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Elementary, Certificate::None).with(Traits::ORDER.under(ORDERED_REGIMES))
    }

    fn wider(&self) -> Option<AnyTechnique> {
        (self.cost < MAX_COST).then(|| Arc::new(Self { cost: self.cost + 1 }) as AnyTechnique)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = system_for_menus(task)?;
        let of_strict = if task.options.polynomials.direct { Relation::Strict } else { Relation::Weak };
        let strict = system.strict().iter().map(|rule| (rule, of_strict));
        let weak = system.weak().iter().map(|rule| (rule, Relation::Weak));
        let choices = Backtracking::new(*self, strict.chain(weak));
        Some(Start::running(Removal { rules: system.rules().cloned().collect(), choices }))
    }
}

fn anywhere(var: Var) -> Natural {
    Natural::variable(var, LEAST.into())
}

impl Judge for Exponentials {
    fn menu(&self, arity: usize) -> Vec<Expression> {
        let value = &|function: &Expression| Natural::of(function, &anywhere).ok();
        Grammar { least: LEAST.into(), wrappers: WRAPPERS, joins: JOINS, value }.menu(arity, self.cost)
    }

    fn relation<'a>(
        &self,
        rule: &Rule,
        function: &impl Fn(&Symbol) -> &'a Expression,
        spent: &mut Work,
    ) -> Relation {
        *spent += 1 + rule.size() as Work / 8;
        if PROBES.iter().any(|probe| rises_at(probe, rule, function)) {
            return Relation::Unrelated;
        }
        *spent += 3 * rule.size() as Work;
        match rule.sides().map(|side| Natural::of_term(side, function, &anywhere)) {
            [Ok(left), Ok(right)] => left.relation(&right),
            _ => {
                // Only a value that has grown to the limits has none.
                *spent += 100;
                Relation::Unrelated
            }
        }
    }
}

fn rises_at<'a>(probe: &[f64; 3], rule: &Rule, function: &impl Fn(&Symbol) -> &'a Expression) -> bool {
    let [left, right] = rule.sides().map(|side| estimate_term(side, function, probe));
    // The margin is for rounding.
    left * 1.000_001 < right
}

fn estimate_term<'a>(term: &Term, function: &impl Fn(&Symbol) -> &'a Expression, probe: &[f64; 3]) -> f64 {
    match term {
        Term::Var(var) => probe[var.0 as usize % probe.len()],
        // A function on a menu has each argument once.
        Term::App(app) => estimate(function(&app.symbol), &mut |var| {
            estimate_term(&app.args[var.0 as usize], function, probe)
        }),
    }
}

fn estimate(expression: &Expression, argument: &mut dyn FnMut(Var) -> f64) -> f64 {
    match expression {
        Number(number) => *number as f64,
        Expression::Omega => f64::INFINITY,
        Expression::Var(var) => argument(*var),
        Expression::Binary(operator, left, right) => {
            let left = estimate(left, argument);
            let right = estimate(right, argument);
            match operator {
                Sum | Operator::NaturalSum => left + right,
                Product => left * right,
                Power => left.powf(right),
            }
        }
    }
}

struct Removal {
    rules: Vec<Rule>,
    choices: Backtracking<Exponentials>,
}

impl Attempt<Termination> for Removal {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<Termination> {
        let limit = self.choices.spent + work;
        loop {
            let choice = match self.choices.next(limit, stop) {
                Next::Found(choice) => choice,
                Next::Paused => return Progress::Paused,
                Next::Exhausted => return Progress::Exhausted,
            };
            let judged = self.rules.iter().zip(choice.relations);
            let strict = judged.filter(|(_, relation)| *relation == Relation::Strict);
            let removed: Vec<Rule> = strict.map(|(rule, _)| rule.clone()).collect();
            if !removed.is_empty() {
                let order = Order::Elementary(Elementary { least: LEAST, functions: choice.functions });
                return Progress::Found(vec![Step::RuleRemoval(RuleRemoval { order, removed })]);
            }
        }
    }

    fn spent(&self) -> Work {
        self.choices.spent
    }

    fn footprint(&self) -> usize {
        self.choices.footprint()
    }
}
