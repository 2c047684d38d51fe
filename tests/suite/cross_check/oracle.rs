//! Bounded runs that try to refute an answer. They use nothing of the prover.
//!
//! Each function gives its evidence in words. If it finds none, that says nothing.

mod branching;
mod graph;
mod growth;
mod interpreter;
mod loops;
mod rewriter;
mod starts;
mod tests;

pub use branching::{find_endless_branching, find_slow_branching};
pub use graph::{
    find_counterexample, find_end, find_end_of_all_runs, find_fork, find_fork_between, find_join,
    find_meeting, find_no_path, find_path,
};
pub use growth::{find_endless_run, find_growth};
pub use interpreter::{find_end_of_program, find_infinite_run};
pub use loops::{find_loop, find_loop_from};
pub use starts::Starts;
