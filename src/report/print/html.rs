//! Documents as self-contained pages whose sections fold.

use std::fmt::Write;

use super::terms::{Pieces, pieces};
use super::{mathml, svg};
use crate::report::document::{Block, Document, Graph, Inline, Phrase, Section, Sign};
use crate::report::html::{self as frame, escaped};
use crate::term::Names;

pub fn page(document: &Document) -> String {
    let mut printer = Printer { names: &document.names, out: String::new(), has_sections: false };
    printer.blocks(&document.blocks);
    let heading = &document.heading;
    let class = if heading.starts_with("WORST_CASE") {
        "bounds".to_owned()
    } else {
        heading.to_lowercase().replace(' ', "-")
    };
    let buttons = if printer.has_sections { include_str!("../assets/folding.html") } else { "" };
    let mut body = format!("<h1 class=\"{class}\">{heading}</h1>\n");
    if let Some(subject) = &document.subject {
        _ = writeln!(body, "<p class=\"subject\">{}</p>", escaped(subject));
    }
    let title = format!("{}: {heading}", document.subject.as_deref().unwrap_or("Dwindle"));
    frame::document(&title, &format!("{body}{buttons}{}", printer.out))
}

struct Printer<'a> {
    names: &'a Names,
    out: String,
    has_sections: bool,
}

impl Printer<'_> {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Paragraph(phrase) => self.line("<p>", phrase, "</p>"),
                Block::Warning(phrase) => self.line("<p class=\"warning\">", phrase, "</p>"),
                Block::Item(phrase) => self.line("<div>", phrase, "</div>"),
                Block::Detail(phrase) => self.line("<div class=\"detail\">", phrase, "</div>"),
                Block::Section(section) => self.section(section),
                Block::Graph(graph) => self.graph(graph),
            }
        }
    }

    fn line(&mut self, start: &str, phrase: &Phrase, end: &str) {
        let content: String = phrase.0.iter().map(|inline| self.inline(inline)).collect();
        _ = writeln!(self.out, "{start}{content}{end}");
    }

    fn section(&mut self, section: &Section) {
        self.has_sections = true;
        let open = if section.is_folded { "" } else { " open" };
        _ = writeln!(self.out, "<details{open}><summary>{}</summary>", escaped(&section.title));
        self.blocks(&section.blocks);
        self.out += "</details>\n";
    }

    fn graph(&mut self, graph: &Graph) {
        self.out += &svg::drawing(graph, self.names);
        self.out += "<details open><summary>The pairs, by number</summary>\n";
        for (number, node) in (1..).zip(&graph.nodes) {
            self.line(&format!("<div>{number}. "), node, "</div>");
        }
        self.out += "</details>\n";
    }

    fn inline(&self, inline: &Inline) -> String {
        let as_text = || escaped(&Phrase::from(inline.clone()).plain_text(self.names));
        match inline {
            Inline::Term { term, mark: Some(position) } => {
                let Pieces { before, marked, after } = pieces(term, Some(position), self.names);
                format!("{}<mark>{}</mark>{}", escaped(&before), escaped(&marked), escaped(&after))
            }
            Inline::Sign(Sign::Decreases) => format!("<b>{}</b>", as_text()),
            Inline::Layout(layout) => mathml::layout(layout),
            Inline::Formula(formula) => mathml::formula(formula),
            _ => as_text(),
        }
    }
}
