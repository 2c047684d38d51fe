//! A comparison of runs as one page, with a cactus plot and a table to sort and filter.

use itertools::Itertools;

use super::comparison::{CHANGES, Comparison};
use crate::format::results::Verdict;
use crate::report::html::{document, escaped};

impl Comparison {
    pub fn html(&self) -> String {
        let kinds =
            ["solved", "unsolved"].iter().chain(&CHANGES).map(|kind| format!("<option>{kind}</option>"));
        let body = format!(
            "<h1>Results</h1>\n{}<h2>Problems solved within a time</h2>\n{}<h2>Problems</h2>\n\
             <p><input id=\"text\" type=\"search\" placeholder=\"Filter\" aria-label=\"Filter\"> \
             <select id=\"kind\" aria-label=\"Kind\"><option value=\"\">all</option>{}</select> <span id=\"shown\"></span></p>\n\
                  {}{}",
            table("summary", &self.summary(), plain_heading),
            self.cactus(),
            kinds.format(""),
            table("problems", &self.details(), sorting_heading),
            include_str!("../assets/table.html"),
        );
        document("Dwindle: results", &body)
    }
}

/// The first row has the headings. The classes of a row are what it can be filtered by.
fn plain_heading(cell: &str) -> String {
    format!("<th>{}</th>", escaped(cell))
}

fn sorting_heading(cell: &str) -> String {
    format!("<th><button>{}</button></th>", escaped(cell))
}

fn table(id: &str, rows: &[Vec<String>], heading: fn(&str) -> String) -> String {
    let row = |row: &Vec<String>| {
        let cell = |cell: &String| match Verdict::named(cell) {
            Some(answer) => format!(r#"<td class="{}">{}</td>"#, answer.kind().to_lowercase(), escaped(cell)),
            None => format!("<td>{}</td>", escaped(cell)),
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
    format!("<table id=\"{id}\"><thead><tr>{headings}</tr></thead><tbody>\n{body}</tbody></table>\n")
}
