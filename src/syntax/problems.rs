//! Problems and terms in any of their formats.

use std::path::Path;
use std::sync::Arc;

use dwindle_terms::{Choice, Identity, Objective, Problem, RuleStart, Term, Topic};

use super::conditions::check_normal;
use super::difference::difference;
use super::source::{Error, Mistake, Parsed, Remark, Source};
use super::tidy::Tidy;
use super::{Format, ari, detect, guards, integers, plain, programs, stray, term, tptp, wst, xtc};

/// Further doubts would only bury these.
const MAX_DOUBTS: usize = 20;

/// In bytes. A larger file that its reader refuses is not searched for a better reason.
const MAX_DIAGNOSED: usize = 1 << 20;

/// What a file was taken for.
pub struct Reading {
    pub problem: Problem,
    /// Its name for people.
    pub format: &'static str,
    pub warnings: Vec<Remark>,
}

/// Reads a term as it is typed for `problem`, whose signature gains the symbols that are new.
pub fn read_term(source: &Source, problem: &mut Problem) -> Result<Term, Error> {
    read_term_in(&source.text, problem).map_err(|mistake| source.error(&mistake))
}

/// The same for a `text` that is a part of a larger one.
pub fn read_term_in(text: &str, problem: &mut Problem) -> Parsed<Term> {
    let tidy = Tidy::of(text);
    term::read(&tidy.text, problem).map_err(|mistake| mistake.moved(|place| tidy.original(place)))
}

/// Reads a problem in whichever format its content has. The `folder` is for the files that TPTP includes.
pub fn read_problem(source: &Source, folder: Option<&Path>) -> Result<Reading, Error> {
    let text = &source.text;
    let name = Some(source.name.clone());
    stray::check_start(text).map_err(|mistake| source.error(&mistake))?;
    if tptp::is_tptp(text) {
        let mut problem = tptp::read(source, folder)?;
        problem.file.name = name;
        return Ok(Reading { problem, format: "TPTP", warnings: Vec::new() });
    }
    let mut warnings = Vec::new();
    let mut reading = read_rules(text, &mut warnings);
    let may_have_integers = match &reading {
        Ok((_, problem)) => !problem.is_program() && !problem.has_guards(),
        Err(_) => text.len() <= MAX_DIAGNOSED || text.contains(":|:") || integers::has_ending(source),
    };
    if may_have_integers && integers::is_integer_system(source).map_err(|mistake| source.error(&mistake))? {
        warnings.clear();
        reading = guards::read_itrs(text).map(|problem| ("ITRS", problem));
    }
    let (format, mut problem) = reading.map_err(|mistake| source.error(&mistake))?;
    check_normal(&problem).map_err(|mistake| source.error(&mistake))?;
    problem.file.name = name;
    problem.file.identities = identities(source, std::mem::take(&mut problem.file.rule_starts));
    let warnings: Vec<Remark> = warnings.iter().map(|warning| source.remark(warning)).collect();
    problem.file.warnings.extend(warnings.iter().map(Remark::to_string));
    Ok(Reading { problem, format, warnings })
}

fn identities(source: &Source, starts: Vec<RuleStart>) -> Vec<Identity> {
    let file: Arc<str> = Arc::from(source.name.as_str());
    let line_ends = Vec::from_iter(source.text.match_indices('\n').map(|(offset, _)| offset));
    let line = |offset| line_ends.partition_point(|end| *end < offset) + 1;
    starts.into_iter().map(|start| Identity::new(start.label, file.clone(), line(start.offset))).collect()
}

/// With the name of the format.
fn read_rules(text: &str, warnings: &mut Vec<Mistake>) -> Parsed<(&'static str, Problem)> {
    let tidy = Tidy::of(text);
    let format = detect::format_of(&tidy.text).map_err(|mistake| mistake.moved(|place| tidy.original(place)));
    // A byte that is not UTF-8 may be the reason that no format is known.
    stray::check(text, *format.as_ref().unwrap_or(&Format::Plain))?;
    Ok(match format? {
        Format::Ari => ("ARI", ari::read(text)?),
        Format::Xtc => ("XML", xtc::read(text, warnings)?),
        Format::Wst => ("WST", read_tidied(text, tidy, Format::Wst, warnings)?),
        Format::Plain => ("plain notation", read_tidied(text, tidy, Format::Plain, warnings)?),
    })
}

/// Reads the `tidy` form of the `text`. All places that come of it are in the `text`.
fn read_tidied(text: &str, mut tidy: Tidy, format: Format, warnings: &mut Vec<Mistake>) -> Parsed<Problem> {
    let mut found = Vec::new();
    let mut latex_pitfall = Ok(());
    let reading = match format {
        Format::Wst => wst::read(&tidy.text, &mut found),
        _ => plain::latex_edits(&tidy.text).and_then(|edits| {
            latex_pitfall = programs::check_latex(&tidy.text, &edits)
                .map_err(|mistake| mistake.moved(|place| tidy.original(place)));
            tidy.edit(&edits);
            guards::or_guards(&tidy.text, programs::read_program_or_terms(&tidy.text))
        }),
    };
    let moved = |mistake: Mistake| mistake.moved(|place| tidy.original(place));
    warnings.extend(found.into_iter().map(moved));
    let mut problem = reading.map_err(moved)?;
    if problem.is_program() || problem.has_guards() {
        latex_pitfall?;
    }
    problem.file.rule_starts.iter_mut().for_each(|start| start.offset = tidy.original(start.offset));
    problem.file.doubts.sort_by_key(|doubt| doubt.topic == Topic::Direction);
    problem.file.doubts.truncate(MAX_DOUBTS);
    if !problem.file.doubts.is_empty() {
        let text = Arc::from(text);
        problem.file.doubts.iter_mut().for_each(|doubt| doubt.place_in(&text, |place| tidy.original(place)));
    }
    Ok(problem)
}

/// Fails, with the reason, if `format` cannot express the problem.
pub fn write_problem(problem: &Problem, format: Format) -> Result<String, String> {
    let has_goal = problem.clauses().is_some_and(|clauses| clauses.goal.is_some() || clauses.has_conjecture);
    if !matches!(problem.query.objective, Objective::Termination | Objective::Infeasibility) || has_goal {
        return Err("only termination and infeasibility problems can be written".to_owned());
    }
    if problem.query.first_match {
        return Err("no format can say that only the first matching rule applies".to_owned());
    }
    if problem.query.runs.sorts.is_some()
        && !problem.has_guards()
        && !matches!(format, Format::Ari | Format::Xtc)
    {
        return Err("only ARI and XTC can express sorts".to_owned());
    }
    let (name, text) = match (format, problem.written_program()) {
        _ if problem.has_guards() => with_guards(problem, format)?,
        (Format::Ari, Some(program)) => ("ARI", programs::write_ari(program)?),
        (Format::Plain, Some(program)) => ("the plain notation", programs::write_plain(program)),
        (_, Some(_)) => {
            return Err("only ARI and the plain notation can express an integer program".to_owned());
        }
        (Format::Ari, None) => ("ARI", ari::write(problem)?),
        (Format::Xtc, None) => ("XTC", xtc::write(problem)?),
        (Format::Wst, None) => ("WST", wst::write(problem)?),
        (Format::Plain, None) => ("the plain notation", plain::write(&problem.clone().with_laws_stated())?),
    };
    // Reading the text back finds whatever a writer has no place for.
    let (text, copy) = read_back(text).map_err(|error| {
        let cause = error.remark().map_or_else(|| error.to_string(), Remark::to_string);
        format!("{name} cannot express the problem so that it can be read again: {cause}")
    })?;
    // Laws beside rules mean the same as their theories.
    let mut original = problem.clone();
    if copy.equations.is_empty() {
        original.adopt_laws();
    }
    match difference(&original, &copy) {
        Some(part) => Err(format!("{name} cannot express {part}")),
        None => Ok(text),
    }
}

/// The name of the `format`, and the text.
fn with_guards(problem: &Problem, format: Format) -> Result<(&'static str, String), String> {
    match (format, problem.written_guards()) {
        (Format::Ari, Some(system)) => Ok(("ARI", guards::write_ari(problem, system)?)),
        (Format::Plain, Some(system)) => Ok(("the plain notation", guards::write_plain(problem, system)?)),
        _ => Err("only ARI and the plain notation can express rules with guards".to_owned()),
    }
}

/// The text with the declarations that leave no doubt about it, and what it is read as.
fn read_back(text: String) -> Result<(String, Problem), Error> {
    let mut source = Source { name: "the result".to_owned(), text };
    let mut copy = read_problem(&source, None)?.problem;
    for _ in 0..MAX_DOUBTS {
        let choices = copy.file.doubts.iter().flat_map(|doubt| &doubt.choices);
        let Some(mended) = choices.filter(|choice| choice.is_as_written).find_map(Choice::mended) else {
            break;
        };
        source.text = mended;
        copy = read_problem(&source, None)?.problem;
    }
    Ok((source.text, copy))
}
