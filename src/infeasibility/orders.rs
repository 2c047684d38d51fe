//! Asks the solver for an interpretation in which no step leads the way that some condition needs.

use dwindle_engine::order::{MAX_CIRCUIT_SIZE, OrderSpec, Restraints, Scope, Template};
use dwindle_engine::{
    Certificate, Circuit, Descriptor, Formula, Model, Progress, Query, Solving, Start, Task, Technique, solve,
};
use dwindle_kernel::infeasibility::{Infeasibility, Reachability, RewritePair, Step};
use dwindle_terms::{ConditionalRule, Regime, Rule, Set};
use itertools::Itertools;

use crate::reduced::Reduced;

#[derive(Debug)]
pub struct Orders {
    pub spec: OrderSpec,
    pub ascends: bool,
    /// Whether the rules lose their conditions, and those of the goal are taken together. CPF 3 has only that.
    pub is_for_reachability: bool,
}

impl Technique<Infeasibility> for Orders {
    fn descriptor(&self) -> Descriptor {
        let certificate = if self.is_for_reachability {
            Certificate::Cpf3("nonreachableCorewritePair")
        } else {
            Certificate::None
        };
        Descriptor::new("co-rewrite pairs", certificate)
    }

    fn start(&self, task: Task<Infeasibility>) -> Option<Start<Infeasibility>> {
        let whole = Reduced::new(task.goal);
        let start = if self.is_for_reachability {
            whole.then(Step::Reachability(Reachability::Wrapped))?
        } else {
            whole
        };
        let ascends = self.ascends;
        let downwards = |rule: &Rule| if ascends { rule.inverse() } else { rule.clone() };
        let upwards =
            |conditions: &[Rule]| conditions.iter().map(|own| downwards(own).inverse()).collect_vec();
        let turned = |own: &ConditionalRule| ConditionalRule {
            rule: downwards(&own.rule),
            conditions: upwards(&own.conditions),
        };
        let rules = start.goal.system().rules().iter().map(turned).collect_vec();
        let asked = upwards(start.goal.conditions());
        let scope = Scope {
            rules: rules.iter().flat_map(ConditionalRule::parts).chain(&asked).collect(),
            signature: start.goal.signature(),
            tuple_symbols: Set::default(),
            monotone: false,
            regime: &Regime::Plain,
            restraints: Restraints::default(),
        };
        let mut circuit = Circuit::default();
        let (mut template, digits) = self.spec.template(&mut circuit, &scope)?;
        for ConditionalRule { rule, conditions } in &rules {
            let never_applies = some_decrease(&mut *template, &mut circuit, conditions);
            let decreases = template.compare(&mut circuit, &rule.lhs, &rule.rhs).weak;
            circuit.require_if(!never_applies, decreases);
            if circuit.size() > MAX_CIRCUIT_SIZE || task.stop.is_raised() {
                return None;
            }
        }
        let wishes = vec![some_decrease(&mut *template, &mut circuit, &asked)];
        let solving = Solving::of_built(Query { circuit, wishes, digits }, &task.options.backend, task.stop);
        Some(Start::Running(solve(solving, move |model: &Model| {
            let pair = RewritePair { order: template.decode(model), ascends };
            Progress::Found(start.ending_in(Step::RewritePair(pair)))
        })))
    }
}

fn some_decrease(template: &mut dyn Template, circuit: &mut Circuit, pairs: &[Rule]) -> Formula {
    let strict =
        pairs.iter().map(|pair| template.compare(circuit, &pair.lhs, &pair.rhs).strict).collect_vec();
    circuit.or(strict)
}
