//! Where rules come from.

use pyo3::prelude::*;

/// The label of a rule, and its place in its file. `str` gives them as proofs cite them.
#[pyclass(frozen, module = "dwindle")]
pub struct Identity(pub dwindle::Identity);

#[pymethods]
impl Identity {
    /// The name or number that the file gives to the rule.
    #[getter]
    fn label(&self) -> Option<&str> {
        self.0.label()
    }

    /// The name of its file. A rule that was built in code has none.
    #[getter]
    fn file(&self) -> Option<&str> {
        self.0.file()
    }

    /// The line on which it starts, counted from 1.
    #[getter]
    fn line(&self) -> Option<usize> {
        self.0.line()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<Identity {}>", dwindle::display::printable_name(&self.__str__()))
    }
}
