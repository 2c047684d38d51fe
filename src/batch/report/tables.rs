//! The tables of a report, as rows of cells.

use std::path::Path;

use itertools::Itertools;

use super::comparison::{CHANGES, Comparison, Run};
use crate::batch::results::{Judgement, Record, Verdict};

/// A problem for which a run has an error, or a proof that CeTA has not certified.
pub struct Fault<'a> {
    pub run: &'a str,
    pub problem: &'a str,
    /// ERROR, or CeTA's judgement.
    pub kind: &'static str,
    pub reason: &'a str,
}

impl Comparison {
    fn records(&self) -> impl Iterator<Item = &Record> {
        self.runs.iter().flat_map(|run| run.records.values())
    }

    fn has_partial_certificates(&self) -> bool {
        self.records().any(|record| record.steps.is_some())
    }

    /// The ways in which proofs fell short of CeTA that get a column.
    fn shortfalls(&self) -> Vec<Judgement> {
        let mut shortfalls = Vec::from_iter(self.has_partial_certificates().then_some(Judgement::Partial));
        shortfalls.push(Judgement::Rejected);
        if self.records().any(|record| record.judgement().is_some()) {
            shortfalls.extend([Judgement::Unsupported, Judgement::Failed]);
        }
        shortfalls
    }

    /// Headings, and a row for each run.
    pub fn summary(&self) -> Vec<Vec<String>> {
        let changes = &CHANGES[..if self.runs.len() > 1 { 3 } else { 0 }];
        let shortfalls = self.shortfalls();
        let shows_steps = self.has_partial_certificates();
        let kinds = Verdict::kinds(self.records().map(|record| record.answer));
        let mut headings =
            ["run", "problems", "solved"].iter().chain(&kinds).map(ToString::to_string).collect_vec();
        headings.extend(shortfalls.iter().map(|shortfall| shortfall.name().to_lowercase()));
        headings.extend(shows_steps.then(|| "steps checked".to_owned()));
        headings.push("median s".to_owned());
        headings.extend(changes.iter().map(ToString::to_string));
        let row = |run: &Run| {
            let times = run.times();
            let count = |test: &dyn Fn(&Record) -> bool| run.records.values().filter(|r| test(r)).count();
            let share = 100.0 * times.len() as f64 / run.records.len().max(1) as f64;
            let mut row = vec![
                run.name.clone(),
                run.records.len().to_string(),
                format!("{} ({share:.1}%)", times.len()),
            ];
            row.extend(kinds.iter().map(|kind| count(&|record| record.answer.kind() == *kind).to_string()));
            for shortfall in &shortfalls {
                row.push(count(&|record| record.judgement() == Some(*shortfall)).to_string());
            }
            row.extend(shows_steps.then(|| checked_steps(run)));
            row.push(times.get(times.len() / 2).map_or("-".to_owned(), |median| format!("{median:.3}")));
            row.extend(changes.iter().map(|change| self.changed(run, change).count().to_string()));
            row
        };
        std::iter::once(headings).chain(self.runs.iter().map(row)).collect()
    }

    /// Headings, and how each run was made. One that was resumed may have several versions or options.
    pub fn settings(&self) -> Vec<Vec<String>> {
        let row = |run: &Run| {
            let records = || run.records.values();
            let versions = records().map(|record| &record.prover).unique().join(", ");
            let options = records().map(|record| &record.options).unique().join("; ");
            vec![run.name.clone(), versions, options]
        };
        let headings = ["run", "version", "options"].map(String::from).to_vec();
        std::iter::once(headings).chain(self.runs.iter().map(row)).collect()
    }

    /// Headings, and for each folder of problems how many of them each run has solved.
    pub fn families(&self) -> Vec<Vec<String>> {
        let mut headings = vec!["family".to_owned(), "problems".to_owned()];
        headings.extend(self.runs.iter().map(|run| format!("solved in {}", run.name)));
        let mut rows = vec![headings];
        let families = self.problems().into_iter().into_group_map_by(|problem| family_of(problem));
        for (family, problems) in families.into_iter().sorted() {
            let mut row = vec![family, problems.len().to_string()];
            for run in &self.runs {
                let records = problems.iter().filter_map(|problem| run.records.get(*problem));
                row.push(records.filter(|record| record.is_solved()).count().to_string());
            }
            rows.push(row);
        }
        rows
    }

    pub fn faults(&self) -> Vec<Fault<'_>> {
        let mut faults = Vec::new();
        for run in &self.runs {
            for (problem, record) in run.records.iter().sorted_by_key(|(problem, _)| *problem) {
                let error = (record.answer == Verdict::Error).then(|| record.answer.kind());
                if let Some(kind) = error.or(record.objection().map(Judgement::name)) {
                    let reason = record.detail.as_deref().unwrap_or("No reason was stored.");
                    faults.push(Fault { run: &run.name, problem, kind, reason });
                }
            }
        }
        faults
    }

    /// Headings, and a row for each problem.
    pub fn details(&self) -> Vec<Vec<String>> {
        let per_run = self.runs.iter().flat_map(|run| [run.name.clone(), format!("{} seconds", run.name)]);
        let changes = (self.runs.len() > 1).then(|| "change".to_owned());
        let row = |problem: &str| {
            let cells = self.runs.iter().flat_map(|run| match run.records.get(problem) {
                Some(record) => {
                    let result = record
                        .shortfall()
                        .map_or(record.answer.to_string(), |shortfall| shortfall.name().to_owned());
                    [result, format!("{:.3}", record.seconds)]
                }
                None => Default::default(),
            });
            let change = changes
                .as_ref()
                .map(|_| self.runs.iter().filter_map(|run| self.change(run, problem)).unique().join(" "));
            std::iter::once(problem.to_owned()).chain(cells).chain(change).collect()
        };
        let headings = std::iter::once("problem".to_owned()).chain(per_run).chain(changes.clone()).collect();
        std::iter::once(headings).chain(self.problems().into_iter().map(row)).collect()
    }
}

/// No step counts as checked in a proof whose certificates CeTA has not accepted.
fn checked_steps(run: &Run) -> String {
    let (mut checked, mut all) = (0_u128, 0_u128);
    for record in run.records.values() {
        let Some(steps) = record.steps else { continue };
        all += steps.checked as u128 + steps.assumed as u128;
        if record.objection().is_none() {
            checked += steps.checked as u128;
        }
    }
    if all == 0 {
        return "-".to_owned();
    }
    format!("{checked} of {all} ({:.1}%)", 100.0 * checked as f64 / all as f64)
}

fn family_of(problem: &str) -> String {
    let folder = Path::new(problem).parent().filter(|folder| !folder.as_os_str().is_empty());
    folder.unwrap_or(Path::new(".")).display().to_string()
}
