//! Errors, warnings and doubts, with their places.

use dwindle_syntax::{Error, Remark, refusal};
use dwindle_terms::{Choice, Doubt};
use serde_json::{Value, json};

use super::object::Data;
use crate::api::problem::Problem;

impl Data {
    /// The kind `error`.
    pub fn of_error(error: &Error) -> Self {
        let text = error.to_string();
        let remark = error.remark();
        let message = remark.map_or(text.trim_start_matches("error: "), |remark| &remark.message);
        Self::new("error")
            .with("cause", if error.doubt().is_some() { "doubt" } else { "input" })
            .with("message", message)
            .with("hint", remark.and_then(|remark| remark.hint.as_ref()))
            .with("place", remark.map(place))
            .with("text", &text)
            .with("doubts", Vec::from_iter(error.doubt().map(|own| doubt(own, remark))))
    }

    /// The same object with the warnings and the doubts of the `problem`.
    pub fn about(self, problem: &Problem) -> Self {
        let placed = |own| doubt(own, refusal(&problem.0, own).remark());
        self.with("doubts", Vec::from_iter(problem.doubts().iter().map(placed)))
            .warning_of(problem.warnings())
    }

    /// The same object with just these `warnings`. One that starts with `FILE:LINE:COLUMN: `, as those of a problem
    /// do, has that place.
    pub fn warning_of(self, warnings: &[String]) -> Self {
        self.with("warnings", Vec::from_iter(warnings.iter().map(|line| warning(line))))
    }
}

fn place(Remark { file, line, column, .. }: &Remark) -> Value {
    json!({ "file": file, "line": line, "column": column })
}

fn doubt(doubt: &Doubt, remark: Option<&Remark>) -> Value {
    let choice = |choice: &Choice| json!({ "meaning": choice.meaning(), "advice": choice.advice(), "as_written": choice.is_as_written() });
    json!({
        "message": doubt.message(),
        "place": remark.map(place),
        "choices": Vec::from_iter(doubt.choices().iter().map(choice)),
    })
}

fn warning(text: &str) -> Value {
    let placed = |(end, separator): (usize, &str)| {
        let (rest, column) = text[..end].rsplit_once(':')?;
        let (file, line) = rest.rsplit_once(':')?;
        let [line, column] = [line.parse::<usize>().ok()?, column.parse().ok()?];
        let place = json!({ "file": file, "line": line, "column": column });
        Some(json!({ "message": &text[end + separator.len()..], "place": place }))
    };
    text.match_indices(": ").find_map(placed).unwrap_or_else(|| json!({ "message": text, "place": null }))
}
