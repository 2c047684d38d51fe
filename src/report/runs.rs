//! Batch results, merged into runs and compared.

use std::fmt::Write;
use std::path::Path;

use itertools::Itertools;

use crate::format::printable;
use crate::format::results::{Judgement, Record, Verdict};
use crate::problem::Category;
use crate::term::Map;

pub struct Run {
    pub name: String,
    /// By the path from the category's folder on, so that copies of a collection compare.
    pub records: Map<String, Record>,
}

/// Each run is compared with the first.
#[derive(Default)]
pub struct Comparison {
    pub runs: Vec<Run>,
}

pub const CHANGES: [&str; 3] = ["gained", "lost", "conflict"];

impl Run {
    /// Of the solved problems, in rising order.
    pub fn times(&self) -> Vec<f64> {
        let solved = self.records.values().filter(|record| record.is_solved());
        solved.map(|record| record.seconds).sorted_by(f64::total_cmp).collect()
    }
}

impl Comparison {
    /// A file continues a run if it has the same options and other problems, as shards do.
    pub fn add(&mut self, name: &str, records: Vec<Record>) {
        let paths = records.iter().map(|record| Path::new(&record.problem)).unique();
        let end = |path| Category::in_path(path).map_or(path, |(_, end)| end);
        let is_ambiguous = !paths.map(end).all_unique();
        let key = |record: &Record| match Category::in_path(Path::new(&record.problem)) {
            Some((_, end)) if !is_ambiguous => end.to_string_lossy().into_owned(),
            _ => record.problem.clone(),
        };
        let records: Map<String, Record> = records.into_iter().map(|record| (key(&record), record)).collect();
        let options =
            |records: &Map<String, Record>| records.last().map(|(_, record)| record.options.clone());
        let continues = |run: &&mut Run| {
            records.is_empty()
                || (options(&run.records) == options(&records)
                    && !records.keys().any(|key| run.records.contains_key(key)))
        };
        match self.runs.iter_mut().rfind(continues) {
            Some(run) => run.records.extend(records),
            None => self.runs.push(Run { name: name.to_owned(), records }),
        }
    }

    pub fn problems(&self) -> Vec<&str> {
        self.runs.iter().flat_map(|run| run.records.keys()).map(String::as_str).sorted().dedup().collect()
    }

    /// One of `CHANGES`, for a problem that both runs have.
    pub fn change(&self, run: &Run, problem: &str) -> Option<&'static str> {
        let first = self.runs.first()?.records.get(problem)?;
        let own = run.records.get(problem)?;
        let contradicts =
            |other: &Run| other.records.get(problem).is_some_and(|r| r.answer.contradicts(own.answer));
        let is_conflict = self.runs.iter().take_while(|other| !std::ptr::eq(*other, run)).any(contradicts);
        let beats = |one: &Record, other: &Record| {
            one.is_solved() && (!other.is_solved() || one.answer.is_tighter_than(other.answer))
        };
        let applies = [beats(own, first), beats(first, own), is_conflict];
        CHANGES.into_iter().zip(applies).rfind(|(_, applies)| *applies).map(|(change, _)| change)
    }

    fn changed<'a>(&'a self, run: &'a Run, change: &'a str) -> impl Iterator<Item = &'a String> {
        run.records.keys().filter(move |problem| self.change(run, problem) == Some(change))
    }

    pub fn has_conflict(&self) -> bool {
        self.runs.iter().any(|run| self.changed(run, CHANGES[2]).next().is_some())
    }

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

    pub fn table(&self) -> String {
        let rows = self.summary();
        let mut text = String::new();
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        for row in &rows {
            let numbers =
                row.iter().enumerate().skip(1).map(|(column, cell)| format!("{cell:>0$}", width(column) + 2));
            _ = writeln!(text, "{:2$}{}", row[0], numbers.format(""), width(0));
        }
        for (run, change) in self.runs.iter().cartesian_product(CHANGES) {
            let problems =
                self.changed(run, change).sorted().map(|name| name.replace('\n', "\\n")).collect_vec();
            if !problems.is_empty() {
                _ = writeln!(text, "\n{change} in {}:\n    {}", run.name, problems.join("\n    "));
            }
        }
        printable(&text).into_owned()
    }

    /// A cell that a spreadsheet would take for a formula gets an apostrophe.
    pub fn csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let inert = |cell: &String| {
            let is_formula =
                cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
            format!("{}{}", if is_formula { "'" } else { "" }, printable(cell))
        };
        self.details().iter().for_each(|row| _ = writer.write_record(row.iter().map(inert)));
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}
