//! The library's errors as the exceptions of `dwindle/_errors.py`.

use pyo3::prelude::*;

use crate::doubts::Doubt;

pyo3::import_exception!(dwindle._errors, Error);
pyo3::import_exception!(dwindle._errors, DoubtError);

pub fn raised(error: dwindle::Error) -> PyErr {
    let shown = error.to_string();
    let text = shown.strip_prefix("error: ").unwrap_or(&shown).to_owned();
    let place =
        error.remark().cloned().map(|at| (at.message, at.hint, at.file, at.line, at.column, at.length));
    match error.doubt() {
        Some(doubt) => DoubtError::new_err((text, place, Doubt(doubt.clone()))),
        None => Error::new_err((text, place)),
    }
}

pub fn refused(reason: impl std::fmt::Display) -> PyErr {
    raised(dwindle::Error::new(reason))
}
