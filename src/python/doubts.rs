//! Places with more than one plausible reading.

use pyo3::prelude::*;

/// A place where a text has more than one plausible reading.
#[pyclass(frozen, module = "dwindle")]
pub struct Doubt(pub dwindle::Doubt);

#[pymethods]
impl Doubt {
    /// What is in doubt, such as "`n` may be a variable or a constant".
    #[getter]
    fn message(&self) -> &str {
        self.0.message()
    }

    /// The line, counted from 1.
    #[getter]
    fn line(&self) -> usize {
        self.0.place().0
    }

    /// The column, counted from 1.
    #[getter]
    fn column(&self) -> usize {
        self.0.place().1
    }

    /// The readings. The likeliest is first.
    #[getter]
    fn choices(&self) -> Vec<Choice> {
        self.0.choices().iter().cloned().map(Choice).collect()
    }

    fn __repr__(&self) -> String {
        format!(
            "<Doubt at {}:{}: {}>",
            self.line(),
            self.column(),
            dwindle::display::printable(self.message())
        )
    }
}

/// One reading of a `Doubt`, with the change to the text that says so.
#[pyclass(frozen, module = "dwindle")]
pub struct Choice(dwindle::Choice);

#[pymethods]
impl Choice {
    /// What the place means in this reading, such as "a variable".
    #[getter]
    fn meaning(&self) -> &str {
        self.0.meaning()
    }

    /// How to say so, such as "add the line `vars n`".
    #[getter]
    fn advice(&self) -> &str {
        self.0.advice()
    }

    /// The declaration that settles the doubt in this way, if one does.
    #[getter]
    fn declaration(&self) -> Option<&str> {
        self.0.line()
    }

    /// The whole text with the advice followed, unless only its author can do that.
    #[getter]
    fn mended(&self) -> Option<String> {
        self.0.mended()
    }

    /// Whether this is the reading that `Problem.as_written` takes.
    #[getter]
    fn is_as_written(&self) -> bool {
        self.0.is_as_written()
    }

    fn __repr__(&self) -> String {
        format!("<Choice: {}>", dwindle::display::printable(self.meaning()))
    }
}
