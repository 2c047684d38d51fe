//! Terms and rules.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::arguments::items;
use crate::errors::raised;

/// A symbol with its arguments, as in `Term("s", Term("0"))`, or a variable from `Term.variable`.
///
/// Terms are immutable, and equal if their names are. One that stems from a problem is shown in its notation.
#[pyclass(frozen, eq, hash, from_py_object, module = "dwindle")]
#[derive(Clone, PartialEq, Hash)]
pub struct Term(pub dwindle::Term);

#[pymethods]
impl Term {
    #[new]
    #[pyo3(signature = (name, *arguments))]
    fn new(name: String, arguments: Vec<Term>) -> Self {
        Self(dwindle::Term::apply(name, arguments.into_iter().map(|argument| argument.0)))
    }

    /// The variable of this name.
    #[staticmethod]
    fn variable(name: String) -> Self {
        Self(dwindle::Term::variable(name))
    }

    #[classattr]
    fn __match_args__() -> (&'static str, &'static str) {
        ("name", "arguments")
    }

    /// The name of the variable, or of the symbol at the root.
    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    /// The arguments of the symbol at the root. A variable has none.
    #[getter]
    fn arguments<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.arguments().iter().cloned().map(Term))
    }

    /// Whether it is a variable.
    #[getter]
    fn is_variable(&self) -> bool {
        self.0.is_variable()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<Term {}>", dwindle::display::printable_name(&self.__str__()))
    }
}

pub fn pair((left, right): (dwindle::Term, dwindle::Term)) -> (Term, Term) {
    (Term(left), Term(right))
}

/// A rewrite rule.
///
/// Termination is relative to a `weak` rule, so a run may use it for ever. Each of the `conditions` is a pair of
/// terms, of which the first must rewrite to the second.
#[pyclass(frozen, eq, hash, from_py_object, module = "dwindle")]
#[derive(Clone, PartialEq, Hash)]
pub struct Rule(pub dwindle::Rule);

#[pymethods]
impl Rule {
    #[new]
    #[pyo3(signature = (left, right, *, weak = false, conditions = None))]
    fn new(left: Term, right: Term, weak: bool, conditions: Option<&Bound<PyAny>>) -> PyResult<Self> {
        let mut rule = dwindle::Rule::new(left.0, right.0);
        for (from, to) in items::<(Term, Term)>(conditions)? {
            rule = rule.when(from.0, to.0);
        }
        Ok(Self(if weak { rule.weak() } else { rule }))
    }

    #[classattr]
    fn __match_args__() -> (&'static str, &'static str) {
        ("left", "right")
    }

    /// The left side.
    #[getter]
    fn left(&self) -> Term {
        Term(self.0.left().clone())
    }

    /// The right side.
    #[getter]
    fn right(&self) -> Term {
        Term(self.0.right().clone())
    }

    /// Whether termination is relative to this rule.
    #[getter]
    fn weak(&self) -> bool {
        self.0.is_weak()
    }

    /// The two sides of each condition.
    #[getter]
    fn conditions(&self) -> Vec<(Term, Term)> {
        self.0.conditions().iter().cloned().map(pair).collect()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<Rule {}>", dwindle::display::printable_name(&self.__str__()))
    }
}

/// An argument that is a term.
pub enum GivenTerm {
    Built(dwindle::Term),
    /// In the notation of the problem.
    Typed(String),
}

impl GivenTerm {
    pub fn of(given: &Bound<PyAny>) -> PyResult<Self> {
        if let Ok(term) = given.cast::<Term>() {
            Ok(Self::Built(term.get().0.clone()))
        } else if given.is_instance_of::<PyString>() {
            given.extract().map(Self::Typed)
        } else {
            Err(PyTypeError::new_err(format!(
                "a term must be a Term or a str, not {}",
                given.get_type().name()?
            )))
        }
    }

    pub fn within(self, problem: &dwindle::Problem) -> PyResult<dwindle::Term> {
        match self {
            Self::Built(term) => Ok(term),
            Self::Typed(text) => problem.parse_term(&text).map_err(raised),
        }
    }
}
