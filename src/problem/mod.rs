//! Problems as they are read, the goals that proofs work on, and the estimates that goals support.

mod cap;
mod goal;
mod graph;
mod input;
mod labelling;
mod transform;
mod uncurry;
mod usable;

pub use goal::{Goal, PairProblem, System};
pub use graph::Graph;
pub use input::{Attributes, Category, ConditionType, InputRule, Objective, Problem, Strategy, Theory};
pub use labelling::{Arithmetic, FiniteModel, in_contexts};
pub use transform::{forward_instances, instances, narrowings};
pub use uncurry::Uncurrying;
pub use usable::{Calls, usable_rules};
