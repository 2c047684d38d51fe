//! Semantic labelling of pair problems by a model on 0 and 1 that the solver finds.
//!
//! Any model is sound, but few help. So the solver is also asked for the reason why this one does.

mod tables;
mod weights;

use dwindle_engine::{Circuit, Digits, Formula, Progress, Query, SAME_PRICE, Solving, Start, solve};
use dwindle_kernel::termination::{Goal, PairProblem, Step, StepKind, Termination, rules_to_orient};
use dwindle_terms::{Map, Rule};
use itertools::Itertools;

use crate::technique::{Descriptor, ForTermination, Lineage, Role, Task, Technique, Traits};
use tables::{MAX_ARITY, Tables, two_valued};
use weights::LabelWeights;

/// Orders have to cope with the labelled problem.
const MAX_LABELLED_SIZE: usize = 3_000;
const MAX_WEIGHT: i64 = 8;

#[derive(Debug, PartialEq)]
pub enum TwoValuedModel {
    /// Each tuple symbol gets a table too, and no pair may raise its value, while some pair must lower it. The
    /// labelled copy that does so lies on no cycle.
    ForGraph,
    /// Weights that depend on the labels remove all copies of a pair.
    ForWeights,
}

impl Technique<ForTermination> for TwoValuedModel {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Labelling).detour(2 * SAME_PRICE).with(Traits::DERIVING_ONCE)
    }

    /// A model for weights is sure to bring progress.
    fn role(&self, _: &Goal) -> Role {
        if *self == Self::ForWeights { Role::Detour(SAME_PRICE) } else { self.descriptor().role }
    }

    fn may_follow(&self, lineage: &Lineage) -> bool {
        !lineage.is_long_shot
    }

    fn start(&self, Task { goal, options, stop, .. }: Task) -> Option<Start<Termination>> {
        let problem = goal.as_pairs().filter(|problem| !problem.rules().is_empty())?;
        let signature = goal.signature();
        let labelled = goal.all_rules().chain(problem.strategy_rules().iter());
        let size = two_valued(Map::default()).labelled_size(labelled);
        if size > MAX_LABELLED_SIZE || signature.iter().any(|symbol| symbol.arity() > MAX_ARITY) {
            return None;
        }
        let mut circuit = Circuit::default();
        let tables = Tables::new(&mut circuit, &signature);
        for rule in problem.rules().iter() {
            for fall in require_no_rise(&mut circuit, &tables, rule) {
                circuit.require(!fall);
            }
        }
        let wishes = match self {
            Self::ForGraph => {
                problem.pairs().iter().flat_map(|pair| require_no_rise(&mut circuit, &tables, pair)).collect()
            }
            Self::ForWeights => {
                let weights = LabelWeights::new(&mut circuit, &signature);
                require_decreases(&mut circuit, &tables, &weights, problem)
            }
        };
        let query = Query { circuit, wishes, digits: Digits::up_to(MAX_WEIGHT) };
        let solving = Solving::new(query, &options.backend, stop);
        Some(Start::Running(solve(solving, move |model| {
            Progress::Found(vec![Step::Labelling(tables.decode(model))])
        })))
    }
}

/// Gives, for each assignment, the condition that the value falls.
fn require_no_rise(circuit: &mut Circuit, tables: &Tables, rule: &Rule) -> Vec<Formula> {
    let fall = |ones: Vec<_>| {
        let [left, right] = rule.sides().map(|side| tables.value(circuit, side, &ones));
        circuit.require_if(right, left);
        circuit.and([left, !right])
    };
    rule.lhs.vars().unique().powerset().map(fall).collect()
}

/// Gives, for each pair, the condition that it decreases strictly.
fn require_decreases(
    circuit: &mut Circuit,
    tables: &Tables,
    weights: &LabelWeights,
    problem: &PairProblem,
) -> Vec<Formula> {
    for rule in rules_to_orient(problem).as_deref().unwrap_or(problem.rules()) {
        weights.require_decrease(circuit, tables, rule);
    }
    problem.pairs().iter().map(|pair| weights.require_decrease(circuit, tables, pair)).collect()
}
