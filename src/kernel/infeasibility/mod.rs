//! The question whether conditions are infeasible: no substitution meets them all.
//!
//! Steps lead from any system to an oriented one, and from there to one condition under rules that have none. Models
//! and orders take conditional rules as they are.

mod ancestors;
mod completion;
mod exhaustion;
mod finite_model;
mod goal;
mod idle_rules;
mod inlining;
mod integer_model;
mod orientation;
mod rewrite_pair;
mod roots;
mod selection;
mod solution;
mod unravelling;

pub use ancestors::{AncestorAutomaton, Ancestors};
pub use completion::{Completion, Truth};
pub use exhaustion::{Exhaustion, Survey};
pub use finite_model::{FiniteModel, Table};
pub use idle_rules::{IdleRules, applicable_rules};
pub use inlining::{Elimination, Inlined, Inlining, Side};
pub use integer_model::{Claim, IntegerModel, Piecewise};
pub use orientation::{Orientation, Reversal, oriented};
pub use rewrite_pair::RewritePair;
pub use roots::{Obstacle, RootGraph, Roots, obstacle};
pub use selection::{Reachability, Subset, compound};
pub use solution::Solution;
pub use unravelling::Unravelling;

use dwindle_terms::{ConditionType, Feasibility};

use crate::{Checked, Condition, Culprit, Holds, Question, apply, refute, require};

#[derive(Clone, Debug)]
pub struct Infeasibility;

#[derive(Clone, Debug)]
pub enum Step {
    Orientation,
    Subset(Subset),
    Inlining(Inlining),
    Elimination,
    IdleRules,
    Unravelling,
    Reachability(Reachability),
    Reversal,
    Roots,
    Ancestors(Ancestors),
    Completion(Completion),
    FiniteModel(FiniteModel),
    RewritePair(RewritePair),
    Exhaustion(Exhaustion),
    IntegerModel(IntegerModel),
}

impl Question for Infeasibility {
    type Subject = Feasibility;
    type Goal = Feasibility;
    type Step = Step;
    type Conclusion = Holds;
    type Refutation = Solution;

    fn first_goal(subject: &Feasibility) -> Feasibility {
        subject.clone()
    }

    fn infer(step: &Step, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        // All theorems but one are about oriented conditions.
        let is_covered = goal.system().kind() == ConditionType::Oriented || matches!(step, Step::Orientation);
        require(is_covered, Condition::WrongKindOfGoal, Culprit::Step)?;
        match step {
            Step::Orientation => apply(&Orientation, goal),
            Step::Subset(rule) => apply(rule, goal),
            Step::Inlining(rule) => apply(rule, goal),
            Step::Elimination => apply(&Elimination, goal),
            Step::IdleRules => apply(&IdleRules, goal),
            Step::Unravelling => apply(&Unravelling, goal),
            Step::Reachability(rule) => apply(rule, goal),
            Step::Reversal => apply(&Reversal, goal),
            Step::Roots => apply(&Roots, goal),
            Step::Ancestors(rule) => apply(rule, goal),
            Step::Completion(rule) => apply(rule, goal),
            Step::FiniteModel(rule) => apply(rule, goal),
            Step::RewritePair(rule) => apply(rule, goal),
            Step::Exhaustion(rule) => apply(rule, goal),
            Step::IntegerModel(rule) => apply(rule, goal),
        }
    }

    fn conclude(_: &Step, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(solution: &Solution, subject: &Feasibility) -> Checked {
        refute(solution, subject)
    }
}
