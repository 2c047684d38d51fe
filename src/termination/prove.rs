//! Starts the search for termination.

use std::time::Instant;

use dwindle_engine::notebook::Notebook;
use dwindle_engine::{Decision, Options};
use dwindle_kernel::Proof;
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_terms::System;

use super::consolation::consolation;
use super::portfolio::{portfolio, portfolio_around};

/// Returns by the deadline. The `notebook` is told which solver has found each interpretation.
pub fn search(
    system: &System,
    notebook: &Notebook,
    options: &Options,
    deadline: Instant,
) -> Decision<Termination> {
    portfolio(system, notebook.clone(), options).beside(consolation(system, options)).decide(deadline)
}

/// Starts from any goal, with the rows for a system of its rules.
pub fn prove_goal(goal: &Goal, options: &Options, deadline: Instant) -> Option<Proof<Termination>> {
    portfolio_around(goal, options).prove(goal, deadline)
}
