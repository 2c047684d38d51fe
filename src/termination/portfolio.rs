//! The schedule at work on one system.

use std::sync::Arc;

use dwindle_engine::notebook::Notebook;
use dwindle_engine::{Options, Portfolio, Shared};
use dwindle_terms::System;

use super::input::Input;
use super::selection::select;
use super::technique::{Context, ForTermination};

pub fn portfolio(system: &System, notebook: Notebook, options: &Options) -> Portfolio<ForTermination> {
    let input = Arc::new(Input::new(system, options));
    let context = Context { input, notebook, innermost: Shared::default() };
    Portfolio::within(context, system, select(system, options), options)
}
