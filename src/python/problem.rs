//! Problems from texts, files and terms.

use std::path::PathBuf;
use std::sync::Arc;

use dwindle::{Category, Error, ProofFormat, display};
use pyo3::exceptions::{PyIndexError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyString};

use crate::arguments::{Source, items};
use crate::deep::Deep;
use crate::doubts::Doubt;
use crate::errors::{raised, refused};
use crate::identity::Identity;
use crate::names::{CERTIFICATES, START_TERMS, STRATEGIES, THEORIES, chosen, variant};
use crate::terms::{Rule, Term, pair};

/// A rewrite system or an integer program. It is immutable.
///
/// `Problem.parse` takes a text, `Problem.read` a file, and `Problem(rules)` rules that were built in code.
/// There, `equations` are pairs of terms; `strategy` is "full", "innermost" or "outermost"; `theories` maps binary
/// symbols to "A", "C" or "AC"; and `replacing` maps symbols to the arguments that may be rewritten, counted from 1.
#[pyclass(frozen, module = "dwindle")]
pub struct Problem(pub Arc<Deep<dwindle::Problem>>);

impl Problem {
    fn made(py: Python, make: impl FnOnce() -> Result<dwindle::Problem, Error> + Send) -> PyResult<Self> {
        py.detach(make).map(Self::from).map_err(raised)
    }

    fn of(py: Python, Source { name, content }: Source, include: Option<PathBuf>) -> PyResult<Self> {
        Self::made(py, || match include {
            Some(folder) => dwindle::Problem::parse_including(&name, content, &folder),
            None => dwindle::Problem::parse(&name, content),
        })
    }

    fn copy(&self) -> dwindle::Problem {
        dwindle::Problem::clone(&self.0)
    }
}

impl From<dwindle::Problem> for Problem {
    fn from(problem: dwindle::Problem) -> Self {
        Self(Arc::new(problem.into()))
    }
}

fn entries<'py>(mapping: Option<&Bound<'py, PyMapping>>) -> PyResult<Vec<(String, Bound<'py, PyAny>)>> {
    mapping.map_or(Ok(Vec::new()), |mapping| mapping.items()?.extract())
}

#[pymethods]
impl Problem {
    #[new]
    #[pyo3(signature = (rules = None, *, equations = None, strategy = "full", theories = None, replacing = None))]
    fn new(
        py: Python,
        rules: Option<&Bound<PyAny>>,
        equations: Option<&Bound<PyAny>>,
        strategy: &str,
        theories: Option<&Bound<PyMapping>>,
        replacing: Option<&Bound<PyMapping>>,
    ) -> PyResult<Self> {
        if rules.is_some_and(|rules| rules.is_instance_of::<PyString>()) {
            return Err(PyTypeError::new_err(
                "Problem takes Rule objects; use Problem.parse for a text, and Problem.read for a file",
            ));
        }
        let mut builder = dwindle::Problem::builder()
            .rules(items::<Rule>(rules)?.into_iter().map(|rule| rule.0))
            .strategy(chosen("strategy", STRATEGIES, strategy)?);
        for (left, right) in items::<(Term, Term)>(equations)? {
            builder = builder.equation(left.0, right.0);
        }
        for (symbol, theory) in entries(theories)? {
            builder = builder.theory(symbol, chosen("theory", THEORIES, &theory.extract::<String>()?)?);
        }
        for (symbol, arguments) in entries(replacing)? {
            builder = builder.replacing(symbol, items::<usize>(Some(&arguments))?);
        }
        Self::made(py, || builder.build())
    }

    /// Read a text in ARI, XTC, WST, TPTP or the plain notation. Messages call it `name`.
    ///
    /// `include` is the folder of the files that a TPTP problem includes.
    #[staticmethod]
    #[pyo3(signature = (text, *, name = "problem", include = None))]
    fn parse(text: &Bound<PyAny>, name: &str, include: Option<PathBuf>) -> PyResult<Self> {
        Self::of(text.py(), Source::of_text(name, text)?, include)
    }

    /// Read a file, as `parse` reads a text.
    #[staticmethod]
    #[pyo3(signature = (path, *, include = None))]
    fn read(py: Python, path: PathBuf, include: Option<PathBuf>) -> PyResult<Self> {
        Self::of(py, Source::of_file(py, path, dwindle::Problem::MAX_BYTES)?, include)
    }

    /// The rules of several problems as one system. Each rule keeps its identity.
    #[staticmethod]
    fn joined(problems: &Bound<PyAny>) -> PyResult<Self> {
        let parts = items::<Py<Self>>(Some(problems))?;
        Self::made(problems.py(), || dwindle::Problem::joined(parts.iter().map(|part| &**part.get().0)))
    }

    /// The problem with only the rules that have these indices among the `identities`. They are counted from 0 again.
    fn keeping(&self, indices: &Bound<PyAny>) -> PyResult<Self> {
        let kept = items::<usize>(Some(indices))?;
        Self::made(indices.py(), || self.0.keeping(kept))
    }

    /// One for each rule as it is written, also for those with guards.
    #[getter]
    fn identities(&self) -> Vec<Identity> {
        self.0.identities().into_iter().map(Identity).collect()
    }

    /// The rule with this index among the `identities`, as proofs show it.
    fn rule_as_text(&self, index: usize) -> PyResult<String> {
        self.0
            .rule_as_text(index)
            .ok_or_else(|| PyIndexError::new_err(format!("no rule has the index {index}")))
    }

    /// The strict and the weak rules, in the order of the file. Integer programs and rules with guards have none.
    #[getter]
    fn rules(&self) -> Vec<Rule> {
        self.0.rules().into_iter().map(Rule).collect()
    }

    /// The two sides of each equation. The laws of theories are not among them.
    #[getter]
    fn equations(&self) -> Vec<(Term, Term)> {
        self.0.equations().into_iter().map(pair).collect()
    }

    /// The number or name that the file gives to each of the `rules`, and then to each of the `equations`.
    #[getter]
    fn labels(&self) -> Vec<Option<&str>> {
        self.0.labels()
    }

    /// "full", "innermost" or "outermost".
    #[getter]
    fn strategy(&self) -> String {
        format!("{:?}", self.0.strategy()).to_lowercase()
    }

    /// Whether only the first rule that matches applies.
    #[getter]
    fn is_first_match(&self) -> bool {
        self.0.is_first_match()
    }

    /// The two sides of the equation that a TPTP problem asks about.
    #[getter]
    fn goal(&self) -> Option<(Term, Term)> {
        self.0.goal().map(pair)
    }

    /// Whether it is a TPTP problem with a conjecture.
    #[getter]
    fn has_conjecture(&self) -> bool {
        self.0.has_conjecture()
    }

    /// The further files that a TPTP problem was read from.
    #[getter]
    fn included(&self) -> Vec<PathBuf> {
        self.0.included().to_vec()
    }

    /// Whether it is an integer program.
    #[getter]
    fn is_program(&self) -> bool {
        self.0.is_program()
    }

    /// Whether it has rules with guards.
    #[getter]
    fn has_guards(&self) -> bool {
        self.0.has_guards()
    }

    /// Whether the file or its category asks for `complexity`, and not for termination.
    #[getter]
    fn asks_for_bounds(&self) -> bool {
        self.0.asks_for_bounds()
    }

    /// What the file says to no effect: one line each, with the place and the mend.
    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    /// Where the text has several plausible readings. An answer that depends on one raises `DoubtError`.
    #[getter]
    fn doubts(&self) -> Vec<Doubt> {
        self.0.doubts().iter().cloned().map(Doubt).collect()
    }

    /// The problem without its doubts, as the notation defines it. This is for texts that a program has written.
    fn as_written(&self) -> Self {
        self.copy().as_written().into()
    }

    /// The problem with the strategy and the question of a TPDB category, such as "TRS_Innermost".
    fn in_category(&self, py: Python, category: &str) -> PyResult<Self> {
        let category: Category = category.parse().map_err(refused)?;
        Self::made(py, || self.copy().in_category(category))
    }

    /// The problem under the strategy "full", "innermost" or "outermost".
    fn under_strategy(&self, py: Python, strategy: &str) -> PyResult<Self> {
        let strategy = chosen("strategy", STRATEGIES, strategy)?;
        Self::made(py, || self.copy().under_strategy(strategy))
    }

    /// The problem in which a rule applies only where no earlier one does, or with False the one in which any may.
    #[pyo3(signature = (ordered = true))]
    fn first_match(&self, ordered: bool) -> Self {
        self.copy().first_match(ordered).into()
    }

    /// The problem that asks how many steps there are from "basic" terms, or from "all".
    fn counted_from(&self, py: Python, start: &str) -> PyResult<Self> {
        let start = chosen("start", START_TERMS, start)?;
        Self::made(py, || self.copy().counted_from(start))
    }

    /// Read a term in the problem's notation. A name is a variable if it is one in the problem.
    fn parse_term(&self, text: &str) -> PyResult<Term> {
        self.0.parse_term(text).map(Term).map_err(raised)
    }

    /// Read `left -> right`, or `left ->= right` for a weak rule, with sides as for `parse_term`.
    fn parse_rule(&self, text: &str) -> PyResult<Rule> {
        self.0.parse_rule(text).map(Rule).map_err(raised)
    }

    /// The text of a file in the format "ari", "xtc", "wst" or "plain".
    fn to_format(&self, py: Python, format: &str) -> PyResult<String> {
        let format = variant("format", format)?;
        py.detach(|| self.0.to_format(format)).map_err(raised)
    }

    /// What CeTA takes beside a `certificate` in "cpf" or "cpf2": the problem as XML, and the name of the property.
    ///
    /// It is None for the problems that CeTA takes from the certificate alone.
    fn benchmark(&self, py: Python, certificate: &str) -> PyResult<Option<(String, &'static str)>> {
        let format = chosen("certificate", CERTIFICATES, certificate)?;
        let benchmark = py.detach(|| self.0.benchmark(format)).map_err(raised)?;
        Ok(benchmark.map(|benchmark| (benchmark.xml, benchmark.property)))
    }

    /// A typed interpretation of all symbols, for a student to start from.
    fn template(&self) -> String {
        display::template(&self.0)
    }

    fn __str__(&self, py: Python) -> String {
        py.detach(|| display::description(&self.0, ProofFormat::Text))
    }

    fn __repr__(&self) -> String {
        match self.0.labels().len() {
            _ if self.is_program() => "<Problem: an integer program>".to_owned(),
            _ if self.has_guards() => "<Problem: rules with guards>".to_owned(),
            count => format!("<Problem of size {count}>"),
        }
    }

    fn _repr_html_<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let body = py.detach(|| display::description(&self.0, ProofFormat::Embedded));
        py.import("dwindle._notebook")?.call_method1("cell", (body,))
    }
}
