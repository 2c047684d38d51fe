//! Asks for polynomials in which the rules go one way, and all edges on one side of a pair would go the other.

use dwindle_engine::order::{OrderSpec, PolynomialSpec, Restraints, Scope};
use dwindle_engine::{Circuit, Progress, Query, Solving, Start, solve};
use dwindle_kernel::order::Order;
use dwindle_kernel::termination::{Separator, Termination, edge};
use dwindle_terms::{Rule, Set};

use super::{Edge, isolations, progress, separation};
use crate::technique::{Descriptor, ForTermination, Task, Technique};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gaps {
    pub spec: PolynomialSpec,
    pub rules_rise: bool,
}

impl Technique<ForTermination> for Gaps {
    fn descriptor(&self) -> Descriptor {
        super::descriptor()
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let problem = task.goal.as_pairs()?;
        let scope = Scope {
            restraints: Restraints::default(),
            rules: task.goal.all_rules().collect(),
            signature: task.goal.signature(),
            tuple_symbols: Set::default(),
            monotone: false,
            regime: problem.regime(),
        };
        let mut circuit = Circuit::default();
        let (mut template, digits) = OrderSpec::from(self.spec).template(&mut circuit, &scope)?;
        let descending = if self.rules_rise { Rule::inverse } else { Rule::clone };
        for rule in problem.rules().iter().map(descending) {
            let comparison = template.compare(&mut circuit, &rule.lhs, &rule.rhs);
            circuit.require(comparison.weak);
        }
        // Each edge with the condition under which it is cut.
        let mut cuts = Vec::new();
        for each in Edge::all(problem) {
            let [pair, next] = each.ends(problem);
            let way = descending(&edge(pair, next));
            cuts.push((each, template.compare(&mut circuit, &way.rhs, &way.lhs).strict));
        }

        let wishes = isolations(&mut circuit, problem, &cuts);
        let solving = Solving::of_built(Query { circuit, wishes, digits }, &task.options.backend, task.stop);
        let separator = if self.rules_rise { Separator::Rising } else { Separator::Falling };
        let problem = problem.clone();
        Some(Start::Running(solve(solving, move |model| {
            let Order::Polynomial(order) = template.decode(model) else { return Progress::Failed };
            let edges: Vec<_> = cuts.iter().map(|(edge, is_cut)| (*edge, model.holds(*is_cut))).collect();
            progress(separation(&problem, separator(order), &edges))
        })))
    }
}
