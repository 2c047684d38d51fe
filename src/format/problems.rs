//! Problems and terms in any of their formats.

use std::path::Path;

use super::source::{Error, Source};
use super::{Format, ari, detect, plain, term, tptp, wst, xtc};
use crate::problem::{Objective, Problem};
use crate::term::Term;

/// Reads a term as it is typed for `problem`, whose signature gains the symbols that are new.
pub fn read_term(source: &Source, problem: &mut Problem) -> Result<Term, Error> {
    term::read(&source.text, problem).map_err(|mistake| source.error(&mistake))
}

/// Reads a problem in whichever format its content has. The `folder` is for the files that TPTP includes.
pub fn read_problem(source: &Source, folder: Option<&Path>) -> Result<Problem, Error> {
    let text = &source.text;
    let name = Some(source.name.clone());
    if tptp::is_tptp(text) {
        return Ok(Problem { name, ..tptp::read(source, folder)? });
    }
    let mut warnings = Vec::new();
    let problem = detect::format_of(text).and_then(|format| match format {
        Format::Ari => ari::read(text),
        Format::Xtc => xtc::read(text, &mut warnings),
        Format::Wst => wst::read(text, &mut warnings),
        Format::Plain => plain::read(text, &mut warnings),
    });
    let mut problem = problem.map_err(|mistake| source.error(&mistake))?;
    problem.warnings.extend(warnings.iter().map(|warning| source.warning(warning)));
    Ok(Problem { name, ..problem })
}

/// Fails, with the reason, if `format` cannot express the problem.
pub fn write_problem(problem: &Problem, format: Format) -> Result<String, String> {
    if problem.objective != Objective::Termination || problem.goal.is_some() {
        return Err("only termination problems can be written".to_owned());
    }
    if problem.runs.sorts.is_some() && !matches!(format, Format::Ari | Format::Xtc) {
        return Err("only ARI and XTC can express sorts".to_owned());
    }
    match format {
        Format::Ari => ari::write(problem),
        Format::Xtc => xtc::write(problem),
        Format::Wst => wst::write(problem),
        Format::Plain => plain::write(problem),
    }
}
