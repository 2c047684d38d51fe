//! Asks for two orders at once: a counter that uses up some rules, and an order for the pairs and the others.
//!
//! It is for chains that are not minimal. There every rule has to be oriented, even one like `any(x) -> x`
//! beside `any(x) -> any(s(x))`, which no polynomial does if it counts `s`.

use dwindle_engine::notebook::Purpose;
use dwindle_engine::order::{MAX_CIRCUIT_SIZE, OrderSpec};
use dwindle_engine::{Circuit, Progress, Query, Solving, Start, solve};
use dwindle_kernel::termination::{LexicographicPair, Step, StepKind, Termination};

use crate::demands::{Demands, wishes};
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits, UNRESTRICTED_REGIMES};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lexicographic {
    /// Its orders must be strictly monotone in each argument that they regard.
    pub counter: OrderSpec,
    pub order: OrderSpec,
}

impl Technique<ForTermination> for Lexicographic {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::LexicographicPair)
            .with(Traits { is_order: true, ..Traits::ON_PAIRS.under(UNRESTRICTED_REGIMES) })
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let problem = task.goal.as_pairs().filter(|problem| !problem.allows_usable_rules())?;
        let demands = Demands::new(task.goal, Purpose::ReductionPair);
        let scope = demands.scope();
        let mut circuit = Circuit::default();
        let (mut counter, _) = self.counter.template(&mut circuit, &scope)?;
        let (mut order, digits) = self.order.template(&mut circuit, &scope)?;
        for symbol in &scope.signature {
            for index in 0..symbol.arity() {
                let is_regarded = order.regards(&mut circuit, symbol, index);
                let is_counted = counter.regards(&mut circuit, symbol, index);
                circuit.require_if(is_regarded, is_counted);
            }
        }

        // Each pair with the condition under which it is removed, and each rule with that under which it is spent.
        let mut pairs = Vec::new();
        let mut rules = Vec::new();
        for (number, &rule) in scope.rules.iter().enumerate() {
            let first = counter.compare(&mut circuit, &rule.lhs, &rule.rhs);
            let second = order.compare(&mut circuit, &rule.lhs, &rule.rhs);
            circuit.require(first.weak);
            if number < problem.pairs().len() {
                circuit.require(second.weak);
                pairs.push((rule.clone(), second.strict));
            } else {
                circuit.require_if(!first.strict, second.weak);
                rules.push((rule.clone(), first.strict));
            }
            if circuit.size() > MAX_CIRCUIT_SIZE || task.stop.is_raised() {
                return None;
            }
        }

        let wishes = wishes(&pairs);
        let solving = Solving::of_built(Query { circuit, wishes, digits }, &task.options.backend, task.stop);
        Some(Start::Running(solve(solving, move |model| {
            let (counter, spent) = (counter.decode(model), model.chosen(&rules));
            let (order, removed) = (order.decode(model), model.chosen(&pairs));
            let step = LexicographicPair { counter, spent, order, removed };
            Progress::Found(vec![Step::LexicographicPair(step)])
        })))
    }
}
