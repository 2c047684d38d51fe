//! The tables of a report, as rows of cells.

use itertools::Itertools;

use super::comparison::{CHANGES, Comparison, Run};
use crate::format::results::{Judgement, Record, Verdict};

impl Comparison {
    /// The ways in which proofs fell short of CeTA that get a column.
    fn objections(&self) -> Vec<Judgement> {
        let mut records = self.runs.iter().flat_map(|run| run.records.values());
        if records.any(|record| record.judgement().is_some()) {
            vec![Judgement::Rejected, Judgement::Unsupported, Judgement::Failed]
        } else {
            vec![Judgement::Rejected]
        }
    }

    /// Headings, and a row for each run.
    pub fn summary(&self) -> Vec<Vec<String>> {
        let changes = &CHANGES[..if self.runs.len() > 1 { 3 } else { 0 }];
        let objections = self.objections();
        let kinds =
            Verdict::kinds(self.runs.iter().flat_map(|run| run.records.values()).map(|record| record.answer));
        let mut headings =
            ["run", "problems", "solved"].iter().chain(&kinds).map(ToString::to_string).collect_vec();
        headings.extend(objections.iter().map(|objection| objection.name().to_lowercase()));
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
            for objection in &objections {
                row.push(count(&|record| record.judgement() == Some(*objection)).to_string());
            }
            row.push(times.get(times.len() / 2).map_or("-".to_owned(), |median| format!("{median:.3}")));
            row.extend(changes.iter().map(|change| self.changed(run, change).count().to_string()));
            row
        };
        std::iter::once(headings).chain(self.runs.iter().map(row)).collect()
    }

    /// Headings, and a row for each problem.
    pub fn details(&self) -> Vec<Vec<String>> {
        let per_run = self.runs.iter().flat_map(|run| [run.name.clone(), format!("{} seconds", run.name)]);
        let changes = (self.runs.len() > 1).then(|| "change".to_owned());
        let row = |problem: &str| {
            let cells = self.runs.iter().flat_map(|run| match run.records.get(problem) {
                Some(record) => {
                    let result = record
                        .objection()
                        .map_or(record.answer.to_string(), |objection| objection.name().to_owned());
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
