//! A comparison of runs as one page, with a cactus plot and a table to sort and filter.

use dwindle::display::{document, escaped, tone};
use itertools::Itertools;

use super::comparison::{CHANGES, Comparison};
use super::tables::Fault;
use crate::batch::results::Verdict;

/// A cell with more characters may be wrapped, as the names of runs and problems need to.
const MAX_UNWRAPPED: usize = 20;

impl Comparison {
    pub fn html(&self) -> String {
        let parts = [
            "<h1>Results</h1>\n".to_owned(),
            table("summary", &self.summary(), plain_heading),
            table("settings", &self.settings(), plain_heading),
            "<h2>Problems solved within a time</h2>\n".to_owned(),
            self.cactus(),
            "<h2>Families</h2>\n".to_owned(),
            table("families", &self.families(), plain_heading),
            faults(&self.faults()),
            "<h2>Problems</h2>\n".to_owned(),
            filters(),
            table("problems", &self.details(), sorting_heading),
            include_str!("table.html").to_owned(),
        ];
        document("Dwindle: results", &parts.concat())
    }
}

/// The first line of each reason shows, and the rest unfolds.
fn faults(faults: &[Fault]) -> String {
    let entries = faults.iter().map(|Fault { run, problem, kind, reason }| {
        let gist = reason.lines().find(|line| !line.starts_with("warning: ")).unwrap_or_default();
        let [run, problem, gist, reason] = [run, problem, gist.trim_start_matches("error: "), reason].map(escaped);
        format!(
            "<details class=\"fault\"><summary><span class=\"error\">{kind}</span> in {run}: {problem}: {gist}\
             </summary><pre>{reason}</pre></details>\n"
        )
    });
    if faults.is_empty() { String::new() } else { format!("<h2>Errors</h2>\n{}", entries.format("")) }
}

fn filters() -> String {
    let kinds = ["solved", "unsolved"].iter().chain(&CHANGES).map(|kind| format!("<option>{kind}</option>"));
    format!(
        "<p><input id=\"text\" type=\"search\" placeholder=\"Filter\" aria-label=\"Filter\"> \
         <select id=\"kind\" aria-label=\"Kind\"><option value=\"\">all</option>{}</select> \
         <span id=\"shown\"></span></p>\n",
        kinds.format("")
    )
}

fn wrapping(cell: &str) -> &'static str {
    if cell.chars().count() > MAX_UNWRAPPED { " class=\"long\"" } else { "" }
}

fn plain_heading(cell: &str) -> String {
    format!("<th{}>{}</th>", wrapping(cell), escaped(cell))
}

fn sorting_heading(cell: &str) -> String {
    format!("<th{}><button>{}</button></th>", wrapping(cell), escaped(cell))
}

/// The first row has the headings. The classes of a row are what it can be filtered by.
fn table(id: &str, rows: &[Vec<String>], heading: fn(&str) -> String) -> String {
    let row = |row: &Vec<String>| {
        let cell = |cell: &String| match Verdict::named(cell) {
            Some(_) => format!(r#"<td class="{}">{}</td>"#, tone(cell), escaped(cell)),
            None => format!("<td{}>{}</td>", wrapping(cell), escaped(cell)),
        };
        let solved = if row[1..].iter().any(|cell| Verdict::named(cell).is_some_and(Verdict::is_answer)) {
            "solved"
        } else {
            "unsolved"
        };
        let changes = CHANGES.iter().filter(|change| row.last().is_some_and(|last| last.contains(**change)));
        format!(
            "<tr class=\"{}\">{}</tr>\n",
            changes.chain([&solved]).format(" "),
            row.iter().map(cell).format("")
        )
    };
    let headings = rows[0].iter().map(|cell| heading(cell)).format("");
    let body = rows[1..].iter().map(row).format("");
    format!(
        "<figure><table id=\"{id}\"><thead><tr>{headings}</tr></thead><tbody>\n{body}</tbody></table></figure>\n"
    )
}
