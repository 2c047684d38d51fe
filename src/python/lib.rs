//! `dwindle._native`: the library's public items for Python. The package in `dwindle/` gives them their final form.

mod arguments;
mod call;
mod deep;
mod doubts;
mod errors;
mod identity;
mod names;
mod options;
mod problem;
mod questions;
mod results;
mod terms;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        call::{Cancellation, Progress},
        doubts::{Choice, Doubt},
        identity::Identity,
        problem::Problem,
        questions::{ask, check, methods, normalize, questions},
        results::{Judgement, Outcome, Reduction},
        terms::{Rule, Term},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const SCHEMA: &str = dwindle::Data::SCHEMA;
    #[pymodule_export]
    const STYLE_SHEET: &str = dwindle::display::STYLE_SHEET;

    #[pyfunction]
    fn escaped(text: &str) -> String {
        dwindle::display::escaped(text)
    }
}
