//! Documents as self-contained pages whose sections fold.

use std::fmt::Write;

use dwindle_terms::Names;
use itertools::Itertools;

use super::outline::{Outline, are_in_one_list, is_line};
use super::terms::{Pieces, pieces};
use super::{graph, mathml};
use crate::document::{Block, Document, Graph, Inline, Pair, Phrase, Section, Sign};
use crate::html::{self as frame, escaped};

pub fn page(document: &Document) -> String {
    let heading = &document.heading;
    let class = if heading.starts_with("WORST_CASE") {
        "bounds".to_owned()
    } else {
        heading.to_lowercase().replace(' ', "-")
    };
    let mut body = format!("<h1 class=\"{class}\">{heading}</h1>\n");
    if let Some(subject) = &document.subject {
        _ = writeln!(body, "<p class=\"subject\">{}</p>", escaped(subject));
    }
    let Printer { out, has_sections, .. } = Printer::of(document);
    if has_sections {
        body += include_str!("../assets/folding.html");
    }
    let title = format!("{}: {heading}", document.subject.as_deref().unwrap_or("Dwindle"));
    frame::document(&title, &(body + &out))
}

pub fn embedded(document: &Document) -> String {
    Printer::of(document).out
}

pub fn phrase(phrase: &Phrase, names: &Names) -> String {
    phrase.0.iter().map(|part| inline(part, names)).collect()
}

fn inline(inline: &Inline, names: &Names) -> String {
    let as_text = || escaped(&Phrase::from(inline.clone()).plain_text(names));
    match inline {
        Inline::Term { term, mark: Some(position) } => {
            let Pieces { before, marked, after } = pieces(term, Some(position), names);
            format!("{}<mark>{}</mark>{}", escaped(&before), escaped(&marked), escaped(&after))
        }
        Inline::Sign(Sign::Decreases) => format!("<b>{}</b>", as_text()),
        Inline::Layout(layout) => mathml::layout(layout),
        Inline::Formula(formula) => mathml::formula(formula),
        _ => as_text(),
    }
}

struct Printer<'a> {
    names: &'a Names,
    out: String,
    has_sections: bool,
}

impl<'a> Printer<'a> {
    /// Has printed the blocks of the `document`.
    fn of(document: &'a Document) -> Self {
        let mut printer = Self { names: &document.names, out: String::new(), has_sections: false };
        printer.blocks(&document.blocks, Outline::of(&document.blocks));
        printer
    }

    fn blocks(&mut self, blocks: &[Block], outline: Outline) {
        for list in blocks.chunk_by(are_in_one_list) {
            if is_line(&list[0]) && outline.folds_list(list) {
                self.details(&format!("{} lines", list.len()), false, |this| this.list(list, outline));
            } else {
                self.list(list, outline);
            }
        }
    }

    fn list(&mut self, blocks: &[Block], outline: Outline) {
        self.citations(blocks);
        for block in blocks {
            match block {
                Block::Paragraph(phrase) => self.line("<p>", phrase, "</p>"),
                Block::Warning(phrase) => self.line("<p class=\"warning\">", phrase, "</p>"),
                Block::Item(phrase) => self.line("<div>", phrase, "</div>"),
                Block::Detail(phrase) => self.line("<div class=\"detail\">", phrase, "</div>"),
                Block::Pair(pair) => self.pair(pair),
                Block::Section(section) => self.section(section, outline),
                Block::Graph(graph) => self.graph(graph),
                Block::Flow(flow) => self.out += &graph::flow_figure(flow, self.names),
            }
        }
    }

    fn line(&mut self, start: &str, content: &Phrase, end: &str) {
        _ = writeln!(self.out, "{start}{}{end}", phrase(content, self.names));
    }

    fn section(&mut self, section: &Section, outline: Outline) {
        let inner = outline.within(section);
        self.details(&section.title, outline.opens(section), |this| this.blocks(&section.blocks, inner));
    }

    fn details(&mut self, title: &str, is_open: bool, content: impl FnOnce(&mut Self)) {
        self.has_sections = true;
        let open = if is_open { " open" } else { "" };
        _ = writeln!(self.out, "<details{open}><summary>{}</summary>", escaped(title));
        content(self);
        self.out += "</details>\n";
    }

    /// Spells it out if it is new.
    fn pair(&mut self, Pair { number, is_new, phrase, .. }: &Pair) {
        if *is_new {
            let start = format!("<div id=\"pair-{number}\"><span class=\"number\">{number}.</span> ");
            self.line(&start, phrase, "</div>");
        }
    }

    /// Links to the pairs among the `blocks` that are listed further up.
    fn citations(&mut self, blocks: &[Block]) {
        let known = blocks.iter().filter_map(|block| match block {
            Block::Pair(pair) if !pair.is_new => Some(pair),
            _ => None,
        });
        let (weak, strict): (Vec<&Pair>, Vec<&Pair>) =
            known.sorted_by_key(|pair| pair.number).partition(|pair| pair.is_weak);
        for (noun, pairs) in [("Pair", strict), ("Weak pair", weak)] {
            if !pairs.is_empty() {
                let ending = if pairs.len() == 1 { "" } else { "s" };
                let links = pairs.iter().map(|pair| link(pair, self.names)).join(", ");
                _ = writeln!(self.out, "<div>{noun}{ending} {links}</div>");
            }
        }
    }

    fn graph(&mut self, graph: &Graph) {
        self.out += &graph::figure(graph, self.names);
        graph.nodes.iter().for_each(|pair| self.pair(pair));
    }
}

fn link(Pair { number, phrase, .. }: &Pair, names: &Names) -> String {
    format!("<a href=\"#pair-{number}\" title=\"{}\">{number}</a>", escaped(&phrase.plain_text(names)))
}
