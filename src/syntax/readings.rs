//! All plausible readings of a file: the problems that result from settling its doubts in every way.

use dwindle_terms::{Choice, FileNotes, Problem, Query, Topic};

use super::problems::read_problem;
use super::source::Source;

/// Each takes a search of its own.
const MAX_READINGS: usize = 6;
/// A mend settles its doubt, but may raise another.
const MAX_MENDS: usize = 5;

/// The likeliest is first. There are none if one of them cannot be made, or if they are too many. The doubt
/// whether equations are rules is left open.
pub fn readings(problem: &Problem) -> Option<Vec<Problem>> {
    let mut readings = Vec::new();
    gather(problem, problem.clone(), &[], &mut readings).map(|()| readings)
}

/// The `mends` have led to the `reading`.
fn gather(
    asked: &Problem,
    mut reading: Problem,
    mends: &[&Choice],
    readings: &mut Vec<Problem>,
) -> Option<()> {
    let Some(doubt) = reading.file.doubts.iter().find(|doubt| doubt.topic != Topic::Direction) else {
        let added_lines = mends.iter().filter_map(|choice| choice.line()).flat_map(str::lines).count();
        reading.file.identities.iter_mut().for_each(|identity| identity.move_up(added_lines));
        readings.push(with_question_of(asked, reading));
        return (readings.len() <= MAX_READINGS).then_some(());
    };
    (mends.len() < MAX_MENDS).then_some(())?;
    for choice in &doubt.choices {
        let source = Source { name: asked.file.name.clone().unwrap_or_default(), text: choice.mended()? };
        gather(asked, read_problem(&source, None).ok()?.problem, &[mends, &[choice]].concat(), readings)?;
    }
    Some(())
}

/// The `reading` with what was put to the problem after it was read.
fn with_question_of(asked: &Problem, mut reading: Problem) -> Problem {
    // The conditions that a file asks about are read anew, like its rules.
    reading.query =
        Query { conditions: std::mem::take(&mut reading.query.conditions), ..asked.query.clone() };
    reading.file = FileNotes {
        has_conventional_variables: asked.file.has_conventional_variables,
        warnings: asked.file.warnings.clone(),
        doubts: Vec::new(),
        is_one_reading: true,
        ..reading.file
    };
    reading
}
