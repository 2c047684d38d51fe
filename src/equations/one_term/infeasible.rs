//! Asks whether the start reaches the target as a condition does, with a new constant for each variable.

use dwindle_engine::{Certificate, Descriptor, Options, Progress, Start, Task, Technique, Work, waiting_for};
use dwindle_kernel::conditional::Fulfilment;
use dwindle_kernel::infeasibility::Solution;
use dwindle_kernel::one_term::{Infeasible, Reachability, Reduction, Route, Unreachable};
use dwindle_kernel::{Proof, RewriteStep, Verified, Witness};
use dwindle_terms::{Names, Rule, Set, Substitution, Symbol, Term};
use itertools::Itertools;

#[derive(Debug)]
pub struct ByInfeasibility {
    pub names: Names,
}

impl ByInfeasibility {
    /// Each constant is called after its variable.
    fn grounding(&self, route: &Route) -> Substitution {
        let ends = [route.origin.term(), &route.target];
        let in_rules = route.origin.rules().iter().flat_map(Rule::symbols);
        let mut taken: Set<Symbol> =
            in_rules.chain(ends.iter().flat_map(|end| end.symbols())).cloned().collect();
        let mut bindings = Vec::new();
        for var in ends.iter().flat_map(|end| end.vars()).unique() {
            let constant = Symbol::fresh(&format!("c_{}", self.names.of(var)), 0, &taken);
            taken.insert(constant.clone());
            bindings.push((var, Term::app(constant, [])));
        }
        bindings.into_iter().collect()
    }
}

impl Technique<Reachability> for ByInfeasibility {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("infeasibility", Certificate::None)
    }

    fn start(&self, task: Task<Reachability>) -> Option<Start<Reachability>> {
        let route = task.goal.clone();
        let grounding = self.grounding(&route);
        let options = Options { only: None, ..task.options.clone() };
        let portfolio = crate::infeasibility::portfolio(&Infeasible::question(&route, &grounding), &options);
        Some(waiting_for(portfolio, Work::MAX, move |witness| match witness {
            Witness::Proof(proof) => {
                Progress::Refuted(Unreachable::Infeasible(Infeasible { grounding, proof }))
            }
            Witness::Refutation(solution) => reduction(&route, &grounding, &solution)
                .map_or(Progress::Failed, |reduction| Progress::Found(vec![reduction])),
        }))
    }
}

/// With the variables back in their places, unless it breaks the strategy.
fn reduction(route: &Route, grounding: &Substitution, solution: &Solution) -> Option<Reduction> {
    let [Fulfilment::Reduction(found)] = &solution.fulfilments[..] else { return None };
    let restored = |step: &RewriteStep| {
        let bindings = grounding.bindings();
        let result = bindings
            .fold(step.result.clone(), |term, (var, constant)| term.replace_all(constant, &Term::Var(var)));
        RewriteStep { result, ..step.clone() }
    };
    let reduction = Reduction { steps: found.steps.iter().map(restored).collect() };
    let proof = Proof::new(reduction.clone(), Vec::new());
    Verified::<Reachability>::new(route, Witness::Proof(proof)).is_ok().then_some(reduction)
}
