//! Documents as self-contained pages whose sections fold.

use std::cmp::Reverse;
use std::fmt::Write;

use dwindle_syntax::notation::{Show, span_in_text};
use dwindle_terms::{Names, Position, Term};
use itertools::Itertools;

use super::outline::{Outline, are_in_one_list, is_line};
use super::removals::{self, Fates, link_to_pair};
use super::{graph, mathml};
use crate::document::{Block, Document, Graph, Inline, Pair, Phrase, Section, Sign};
use crate::html::{self as frame, escaped};

pub fn page(document: &Document) -> String {
    let heading = &document.heading;
    let class = frame::tone(heading);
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
    phrase_with_places(phrase, &[], names)
}

pub fn phrase_with_places(phrase: &Phrase, places: &[&Position], names: &Names) -> String {
    phrase.0.iter().map(|part| inline(part, places, names)).collect()
}

fn inline(inline: &Inline, places: &[&Position], names: &Names) -> String {
    let as_text = || escaped(&Phrase::from(inline.clone()).plain_text(names));
    match inline {
        Inline::Term { term, marks } => marked_term(term, marks, places, names),
        Inline::Sign(Sign::Decreases) => format!("<b>{}</b>", as_text()),
        Inline::Layout(layout) => mathml::layout(layout),
        Inline::Formula(formula) => mathml::formula(formula),
        _ => as_text(),
    }
}

/// Each subterm at one of the `marks` or `places` is an element, and they nest as the subterms do.
fn marked_term(term: &Term, marks: &[Position], places: &[&Position], names: &Names) -> String {
    let text = term.show(names).to_string();
    let positions = marks.iter().chain(places.iter().copied()).unique();
    let spans = positions.map(|position| (span_in_text(names, term, position), position));
    let mut starts = Vec::new();
    let mut ends = Vec::new();
    let nonempty = spans.filter(|(span, _)| !span.is_empty());
    for (span, position) in nonempty.sorted_by_key(|(span, _)| (span.start, Reverse(span.end))) {
        let element = if marks.contains(position) { "mark" } else { "span" };
        let place = places.iter().position(|place| *place == position);
        let attribute = place.map(|index| format!(" data-place=\"{index}\"")).unwrap_or_default();
        starts.push((span.start, format!("<{element}{attribute}>")));
        ends.push((span.end, format!("</{element}>")));
    }
    // At one offset, inner elements end before outer ones, and all of them before the next starts.
    let tags = ends.into_iter().rev().chain(starts).sorted_by_key(|(offset, _)| *offset);
    let mut html = String::new();
    let mut done = 0;
    for (offset, tag) in tags {
        html += &escaped(&text[done..offset]);
        html += &tag;
        done = offset;
    }
    html + &escaped(&text[done..])
}

struct Printer<'a> {
    names: &'a Names,
    fates: Fates,
    out: String,
    has_sections: bool,
}

impl<'a> Printer<'a> {
    /// Has printed the blocks of the `document`.
    fn of(document: &'a Document) -> Self {
        let fates = Fates::of(&document.blocks);
        let mut printer = Self { names: &document.names, fates, out: String::new(), has_sections: false };
        printer.blocks(&document.blocks, Outline::of(&document.blocks));
        printer
    }

    fn blocks(&mut self, blocks: &[Block], outline: Outline) {
        for list in blocks.chunk_by(are_in_one_list) {
            if is_line(&list[0]) && outline.folds_list(list) {
                self.details(&format!("{} lines", list.len()), false, None, |this| this.list(list, outline));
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
                Block::Reducts(reducts) => self.out += &graph::reducts_figure(reducts, self.names),
                Block::Flow(flow) => self.out += &graph::flow_figure(flow, self.names),
            }
        }
    }

    fn line(&mut self, start: &str, content: &Phrase, end: &str) {
        _ = writeln!(self.out, "{start}{}{end}", phrase(content, self.names));
    }

    fn section(&mut self, section: &Section, outline: Outline) {
        let inner = outline.within(section);
        let anchor = section.removal.as_ref().map(removals::anchor);
        self.details(&section.title, outline.opens(section), anchor, |this| {
            this.blocks(&section.blocks, inner);
            if let Some(removal) = &section.removal {
                _ = writeln!(this.out, "<p>{}</p>", removals::sentence(removal, this.names));
            }
        });
    }

    fn details(
        &mut self,
        title: &str,
        is_open: bool,
        anchor: Option<String>,
        content: impl FnOnce(&mut Self),
    ) {
        self.has_sections = true;
        let open = if is_open { " open" } else { "" };
        let id = anchor.map(|anchor| format!(" id=\"{anchor}\"")).unwrap_or_default();
        _ = writeln!(self.out, "<details{open}><summary{id}>{}</summary>", escaped(title));
        content(self);
        self.out += "</details>\n";
    }

    /// Spells it out if it is new.
    fn pair(&mut self, Pair { number, is_new, phrase, .. }: &Pair) {
        if *is_new {
            let start = format!("<div id=\"pair-{number}\"><span class=\"number\">{number}.</span> ");
            self.line(&start, phrase, &format!("{}</div>", self.fates.links(*number)));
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
                let links = pairs.iter().map(|pair| link_to_pair(pair, self.names)).join(", ");
                _ = writeln!(self.out, "<div>{noun}{ending} {links}</div>");
            }
        }
    }

    fn graph(&mut self, graph: &Graph) {
        self.out += &graph::figure(graph, self.names);
        graph.nodes.iter().for_each(|pair| self.pair(pair));
    }
}
