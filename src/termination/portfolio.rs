//! The schedule at work on one system.

use std::sync::Arc;

use dwindle_engine::notebook::Notebook;
use dwindle_engine::{Only, Options, Portfolio, Shared};
use dwindle_kernel::termination::Goal;
use dwindle_terms::System;

use super::input::Input;
use super::selection::select;
use super::technique::{Context, ForTermination};

pub fn portfolio(system: &System, notebook: Notebook, options: &Options) -> Portfolio<ForTermination> {
    let input = Arc::new(Input::new(system, options));
    let context = Context { input, notebook, innermost: Shared::default() };
    Portfolio::within(context, system, select(system, options), options)
}

/// For a proof of the `goal`, with the rows for a system of its rules.
pub fn portfolio_around(goal: &Goal, options: &Options) -> Portfolio<ForTermination> {
    let system = System::under(goal.regime().clone(), goal.all_rules().cloned().collect());
    let options = Options { only: Some(Only::Yes), ..options.clone() };
    portfolio(&system, Notebook::default(), &options)
}
