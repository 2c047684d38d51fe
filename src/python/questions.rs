//! The table of questions, `check` and `normalize`.

use clap::ValueEnum;
use dwindle::{Evaluation, Inquiry, Method, Parameter, ProofFormat, Question, Requirement, cpf_element};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arguments::Source;
use crate::errors::raised;
use crate::names::{REDEXES, chosen};
use crate::options::{limited, searching};
use crate::problem::Problem;
use crate::results::{Judgement, Outcome, Reduction};
use crate::terms::GivenTerm;

/// The keyword by which `ask` takes it.
fn keyword(parameter: Parameter) -> String {
    match parameter {
        Parameter::Patience => "timeout".to_owned(),
        Parameter::FirstMatch => "first_match".to_owned(),
        _ => format!("{parameter:?}").to_lowercase(),
    }
}

/// For each its name, its words for people, its keywords, and whether its proofs are stored.
#[pyfunction]
pub fn questions() -> Vec<(&'static str, Option<&'static str>, Vec<String>, bool)> {
    let row = |question: &Question| {
        let keywords = question.parameters().iter().copied().map(keyword).collect();
        (question.name(), question.prompt().or(question.command()), keywords, question.has_stored_proofs())
    };
    Question::all().iter().map(row).collect()
}

/// For each its name, its description, and its elements in CPF 3 and CPF 2.
#[pyfunction]
pub fn methods() -> Vec<(String, String, Option<&'static str>, Option<&'static str>)> {
    let row = |method: &Method| {
        let help = method.to_possible_value().and_then(|value| value.get_help().cloned()).unwrap_or_default();
        let [cpf, cpf2] = [ProofFormat::Cpf, ProofFormat::Cpf2].map(|format| cpf_element(*method, format));
        (method.to_string(), help.to_string(), cpf, cpf2)
    };
    Method::value_variants().iter().map(row).collect()
}

/// Takes the question's own parameters out of the `keywords`.
fn inquiry(question: &Question, problem: &dwindle::Problem, keywords: &Bound<PyDict>) -> PyResult<Inquiry> {
    let mut inquiry = Inquiry::default();
    for parameter in question.parameters().iter().filter(|parameter| **parameter != Parameter::Patience) {
        let key = keyword(*parameter);
        let value = keywords.call_method1("pop", (&key, keywords.py().None()))?;
        inquiry = match parameter {
            _ if value.is_none() => inquiry,
            Parameter::Terms => with_terms(inquiry, problem, value.extract()?)?,
            Parameter::Term => match GivenTerm::of(&value)? {
                GivenTerm::Typed(text) => inquiry.term(text),
                GivenTerm::Built(term) => inquiry.built_term(term),
            },
            Parameter::Size => inquiry.size(value.extract()?),
            Parameter::Formula => inquiry.formula(value.extract::<String>()?),
            Parameter::Solutions => inquiry.solutions(value.extract()?),
            Parameter::Order => {
                let Source { name, content } = Source::of_witness("order", &value)?;
                inquiry.order(name, content)
            }
            _ => return Err(PyTypeError::new_err(format!("unexpected keyword argument '{key}'"))),
        };
    }
    Ok(inquiry)
}

fn with_terms(
    inquiry: Inquiry,
    problem: &dwindle::Problem,
    [left, right]: [Bound<PyAny>; 2],
) -> PyResult<Inquiry> {
    Ok(match (GivenTerm::of(&left)?, GivenTerm::of(&right)?) {
        (GivenTerm::Typed(left), GivenTerm::Typed(right)) => inquiry.terms(left, right),
        (left, right) => inquiry.built_terms(left.within(problem)?, right.within(problem)?),
    })
}

#[pyfunction]
pub fn ask(name: &str, problem: &Problem, keywords: &Bound<PyDict>) -> PyResult<Outcome> {
    let table = Vec::from_iter(Question::all().iter().map(|question| (question.name(), question)));
    let question = chosen("question", &table, name)?;
    let (problem, keywords) = (problem.0.clone(), keywords.copy()?);
    let inquiry = inquiry(question, &problem, &keywords)?;
    let outcome = searching(&keywords)?.run(move |options| question.ask(&problem, &inquiry, &options))?;
    Ok(Outcome(outcome.into()))
}

#[pyfunction]
pub fn check(
    problem: &Problem,
    witness: &Bound<PyAny>,
    require: Option<&str>,
    keywords: &Bound<PyDict>,
) -> PyResult<Judgement> {
    let requirement = require.map(str::parse::<Requirement>).transpose().map_err(raised)?;
    let Source { name, content } = Source::of_witness("witness", witness)?;
    let problem = problem.0.clone();
    let judged = limited(keywords)?.run(move |options| match requirement {
        Some(requirement) => dwindle::check_requiring(&problem, &name, content, &requirement, &options),
        None => dwindle::check_within(&problem, &name, content, &options),
    });
    Ok(Judgement(judged?.into()))
}

#[pyfunction]
pub fn normalize(
    problem: &Problem,
    term: &Bound<PyAny>,
    strategy: Option<&str>,
    steps: usize,
    trace: bool,
    witness: Option<&Bound<PyAny>>,
    keywords: &Bound<PyDict>,
) -> PyResult<Reduction> {
    let mut evaluation = Evaluation::default().steps(steps).trace(trace);
    if let Some(name) = strategy {
        evaluation = evaluation.redexes(chosen("strategy", REDEXES, name)?);
    }
    if let Some(witness) = witness {
        evaluation = if let Ok(outcome) = witness.cast::<Outcome>() {
            evaluation.values(&outcome.get().0)
        } else {
            let Source { name, content } = Source::of_witness("witness", witness)?;
            evaluation.witness(&name, content)
        };
    }
    let (problem, term) = (problem.0.clone(), GivenTerm::of(term)?);
    let reduced = limited(keywords)?.run(move |options| match term {
        GivenTerm::Built(term) => dwindle::normalize(&problem, &term, &evaluation, &options),
        GivenTerm::Typed(text) => dwindle::normalize_text(&problem, "term", &text, &evaluation, &options),
    });
    reduced.map(Reduction)
}
