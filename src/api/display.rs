//! For programs that show rules and proofs on a terminal, in an editor or on a page of their own.

use dwindle_engine::positivity::{GradedStage, grade_stages};
use dwindle_kernel::termination::Unrestricted;
use dwindle_report::{GradeLine, Phrase};
use dwindle_syntax::{Error, Source, refusal};
use dwindle_terms::{self as inner, Names, Subject, System, with_deep_stack};
use dwindle_witness::WitnessText;

pub use dwindle_report::html::{STYLE_SHEET, document, escaped, tone};
pub use dwindle_syntax::{Remark, printable, printable_name};

use super::format::ProofFormat;
pub use super::frame::{Frame, Offer};
use super::judgement::Judgement;
use super::problem::Problem;
use super::weighing::readings_or_itself;

/// A problem, with what an editor shows beside its text.
#[derive(Clone, Debug)]
pub struct Reading {
    problem: Problem,
    format: &'static str,
    warnings: Vec<Remark>,
}

impl Reading {
    /// Reads a problem.
    ///
    /// # Errors
    /// As for [`Problem::parse`].
    pub fn of(name: &str, content: impl AsRef<[u8]>) -> Result<Self, Error> {
        let reading = super::problem::read(name, content.as_ref(), None)?;
        Ok(Self { problem: Problem(reading.problem), format: reading.format, warnings: reading.warnings })
    }

    /// What was read.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// For people: its format, its variables and symbols, and how its terms are grouped.
    pub fn description(&self, format: ProofFormat) -> String {
        with_deep_stack(|| dwindle_report::reading(&self.problem.0, Some(self.format)).print(format.style()))
    }

    /// What the file says to no effect.
    pub fn warnings(&self) -> &[Remark] {
        &self.warnings
    }

    /// The first doubt that bears on every question, as the error that they may give.
    pub fn doubt(&self) -> Option<Error> {
        Some(refusal(&self.problem.0, self.problem.0.doubt_about(Subject::Equations)?))
    }

    /// A typed interpretation to start from.
    pub fn template(&self) -> String {
        template(&self.problem)
    }
}

/// As [`Reading::description`] but for the format, for a problem from anywhere.
pub fn description(problem: &Problem, format: ProofFormat) -> String {
    with_deep_stack(|| dwindle_report::reading(&problem.0, None).print(format.style()))
}

/// A typed interpretation to start from.
pub fn template(problem: &Problem) -> String {
    with_deep_stack(|| dwindle_report::first_interpretation(&readings_or_itself(&problem.0)[0]))
}

/// One rule under one order. Its strings are HTML.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Grade {
    /// The rule.
    pub rule: String,
    /// The values of its sides, if the order gives any.
    pub inequality: Option<String>,
    /// Whether it decreases as it must. Nothing if the checker cannot tell.
    pub holds: Option<bool>,
    /// Why not, such as a counter-assignment.
    pub remark: Option<String>,
}

/// For each stage of a typed witness for termination, each rule under it. Other witnesses have none. This is no
/// verdict: only [`check`](crate::check) says whether the witness is valid.
pub fn grades(problem: &Problem, witness: &str) -> Vec<Vec<Grade>> {
    let text = WitnessText::of(&Source::decode("witness", witness.as_bytes()));
    let sheets = |reading: &inner::Problem| {
        let system = reading.system().ok().filter(|_| text.is_typed())?.without_order();
        let (system, signature) = match system.regime().conditional_system() {
            Some(conditional) => (Unrestricted::system(&system), conditional.signature()),
            None => (system.clone(), system.rules().flat_map(|rule| rule.symbols()).cloned().collect()),
        };
        let orders = dwindle_witness::read_typed_orders(&text.body, &signature).ok()?;
        let stages = grade_stages(&system, orders);
        Some(stages.iter().map(|stage| sheet(stage, &system, &reading.names)).collect())
    };
    with_deep_stack(|| readings_or_itself(&problem.0).iter().find_map(sheets).unwrap_or_default())
}

impl Judgement {
    /// As [`grades`], for the orders that the judged witness starts with. It may take as long as the check did.
    pub fn grades(&self) -> Vec<Vec<Grade>> {
        let Some(proposal) = &self.proposal else { return Vec::new() };
        let print = |stage: &GradedStage| sheet(stage, &proposal.system, &proposal.names);
        with_deep_stack(|| proposal.graded().iter().map(print).collect())
    }
}

fn sheet(stage: &GradedStage, system: &System, names: &Names) -> Vec<Grade> {
    let sheet = dwindle_report::grade_sheet(stage, system, names);
    let html = |phrase: &Phrase| phrase.html(&sheet.names);
    let print = |line: &GradeLine| Grade {
        rule: html(&line.rule),
        inequality: line.inequality.as_ref().map(html),
        holds: line.holds,
        remark: line.remark.as_ref().map(html),
    };
    sheet.lines.iter().map(print).collect()
}
