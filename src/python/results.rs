//! What `dwindle/_results.py` shows of the library's results. Their data is the JSON of `--json`.

use dwindle::{Answer, Expectation, ProofFormat, Step, Validity, display};
use pyo3::prelude::*;

use crate::call::Call;
use crate::deep::Deep;
use crate::errors::{raised, refused};
use crate::names::{FORMATS, FORMATS_FOR_PEOPLE, chosen};
use crate::problem::Problem;
use crate::terms::{Rule, Term};

type Grade = (String, Option<String>, Option<bool>, Option<String>);

/// Where the library lacks a form, text stands in. A program must not take that for a certificate.
fn in_form(format: ProofFormat, proof: String) -> PyResult<String> {
    match format {
        ProofFormat::Json if !proof.starts_with('{') => Err(refused("this proof has no form in JSON")),
        ProofFormat::Cpf | ProofFormat::Cpf2 if proof.starts_with("CPF cannot") => Err(refused(format!(
            "{} To search for a proof that it can express, pass certificate=\"cpf\" or \"cpf2\".",
            proof.trim_end()
        ))),
        ProofFormat::Cpf | ProofFormat::Cpf2 if !proof.starts_with("<?xml") => {
            Err(refused("this answer has no certificate"))
        }
        _ => Ok(proof),
    }
}

#[pyclass(frozen, module = "dwindle._native")]
pub struct Outcome(pub Deep<dwindle::Outcome>);

#[pymethods]
impl Outcome {
    fn answer(&self) -> String {
        self.0.answer().to_string()
    }

    fn line(&self) -> String {
        self.0.to_string()
    }

    fn meets(&self, expected: &str) -> PyResult<bool> {
        Ok(expected.parse::<Expectation>().map_err(raised)?.is_met_by(&*self.0))
    }

    fn data(&self, py: Python, problem: &Problem) -> String {
        py.detach(|| self.0.data(Some(ProofFormat::Text)).about(&problem.0).to_string())
    }

    /// The rules and the pairs that each step starts from.
    fn goals(&self, py: Python) -> Vec<(Vec<Rule>, Option<Vec<Rule>>)> {
        let wrapped = |rules: Vec<dwindle::Rule>| Vec::from_iter(rules.into_iter().map(Rule));
        let goal = |step: &Step| (wrapped(step.goal().rules()), step.goal().pairs().map(wrapped));
        py.detach(|| self.0.steps().iter().map(goal).collect())
    }

    fn proof(&self, py: Python, format: &str, explain: bool, trace: bool) -> PyResult<String> {
        let format = chosen("format", FORMATS, format)?;
        let outcome = self.0.clone();
        let outcome = if explain { outcome.explained() } else { outcome };
        let outcome = if trace { outcome.traced() } else { outcome };
        if matches!(format, ProofFormat::Cpf | ProofFormat::Cpf2) && outcome.answer() == Answer::Maybe {
            return Err(refused("MAYBE has no certificate"));
        }
        in_form(format, py.detach(|| outcome.proof(format)))
    }

    /// The documents, the numbers of checked and of assumed steps, and whether the first states the problem.
    fn partial_certificates(&self, py: Python) -> Option<(Vec<String>, usize, usize, bool)> {
        let partial = py.detach(|| self.0.partial_certificates())?;
        Some((
            partial.documents().to_vec(),
            partial.checked_steps(),
            partial.assumed_steps(),
            partial.states_problem(),
        ))
    }

    fn terminates_innermost(&self) -> bool {
        self.0.terminates_innermost()
    }

    fn system(&self) -> Option<Problem> {
        self.0.system().map(Problem::from)
    }

    fn inferences(&self, py: Python) -> PyResult<Vec<String>> {
        let outcome = self.0.clone();
        Call::plain(py).run(move |_| Ok(outcome.inferences()))
    }
}

#[pyclass(frozen, module = "dwindle._native")]
pub struct Judgement(pub Deep<dwindle::Judgement>);

#[pymethods]
impl Judgement {
    /// The verdict, and the sentences after it.
    fn in_words(&self) -> (&'static str, String) {
        self.0.validity().in_words()
    }

    fn is_valid(&self) -> bool {
        matches!(self.0.validity(), Validity::Valid(_) | Validity::Shows(_))
    }

    fn data(&self, py: Python, problem: &Problem) -> PyResult<String> {
        let (judgement, problem) = (self.0.clone(), problem.0.clone());
        Call::plain(py).run(move |_| Ok(judgement.data().about(&problem).to_string()))
    }

    /// For each stage and rule: the rule, its inequality, whether that holds, and why not. The strings are HTML.
    fn grades(&self, py: Python) -> PyResult<Vec<Vec<Grade>>> {
        let judgement = self.0.clone();
        let stages = Call::plain(py).run(move |_| Ok(judgement.grades()))?;
        let parts = |grade: display::Grade| (grade.rule, grade.inequality, grade.holds, grade.remark);
        Ok(stages.into_iter().map(|grades| grades.into_iter().map(parts).collect()).collect())
    }

    fn outcome(&self) -> Option<Outcome> {
        self.0.outcome().map(|outcome| Outcome(outcome.clone().into()))
    }

    fn proof(&self, py: Python, format: &str) -> PyResult<String> {
        let format = chosen("format", FORMATS, format)?;
        let proof = py.detach(|| self.0.proof(format));
        in_form(format, proof.ok_or_else(|| refused("only a valid witness is a proof"))?)
    }
}

#[pyclass(frozen, module = "dwindle._native")]
pub struct Reduction(pub dwindle::Reduction);

#[pymethods]
impl Reduction {
    fn normal_form(&self) -> Option<Term> {
        self.0.normal_form().map(Term)
    }

    /// The normal form as text, or why there is none.
    fn ending(&self) -> String {
        self.0.ending().unwrap_or_else(|reason| reason)
    }

    fn steps(&self) -> usize {
        self.0.steps()
    }

    fn terms(&self) -> Vec<Term> {
        self.0.terms().into_iter().map(Term).collect()
    }

    fn trace(&self, py: Python, format: &str) -> PyResult<Option<String>> {
        let format = chosen("format", FORMATS_FOR_PEOPLE, format)?;
        Ok(py.detach(|| self.0.trace(format)))
    }

    fn data(&self, py: Python, problem: &Problem) -> String {
        py.detach(|| self.0.data(ProofFormat::Text).about(&problem.0).to_string())
    }
}
