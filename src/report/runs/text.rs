//! A comparison of runs as text, and as CSV.

use std::fmt::Write;

use itertools::Itertools;

use super::comparison::{CHANGES, Comparison};
use crate::format::printable;

impl Comparison {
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
