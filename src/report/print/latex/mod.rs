//! Documents as fragments of LaTeX. They are pure ASCII and need no package, whatever the input calls things.

mod characters;
mod math;

use dwindle_terms::Names;

use super::terms::{Piece, pieces};
use crate::document::{Block, Document, Inline, Pair, Phrase, SectionKind, Sign};
use characters::{Font, escaped};

/// Defines the commands that the fragment uses, within a group, unless the including document has its own.
const START: &str = include_str!("../../assets/start.tex");
const END: &str = "\\endgroup\n";

/// TeX reads a line into a buffer of fixed size, so lines are continued once they are this long.
const LINE_LENGTH: usize = 100;
/// Code is set in boxes that TeX cannot break, so it is cut after so many characters at the latest.
const LONGEST_RUN: usize = 30;

pub fn fragment(document: &Document) -> String {
    let mut printer = Printer { names: &document.names, out: START.to_owned(), column: 0 };
    printer.line("dwindleanswer", &document.heading.as_str().into());
    printer.blocks(&document.blocks);
    printer.out + END
}

struct Printer<'a> {
    names: &'a Names,
    out: String,
    /// The length of the last line of `out`.
    column: usize,
}

impl Printer<'_> {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Paragraph(phrase) | Block::Warning(phrase) => self.line("dwindlesay", phrase),
                Block::Item(phrase) | Block::Pair(Pair { phrase, .. }) => self.line("dwindleitem", phrase),
                Block::Detail(phrase) => self.line("dwindledetail", phrase),
                // Cases are numbered and not nested, since LaTeX limits the depth of lists.
                Block::Section(section) => {
                    if section.kind == SectionKind::Case {
                        self.line("dwindlecase", &section.title.as_str().into());
                    }
                    self.blocks(&section.blocks);
                }
                Block::Graph(_) | Block::Flow(_) | Block::Reducts(_) => {}
            }
        }
    }

    fn line(&mut self, command: &str, phrase: &Phrase) {
        self.write(&format!("\\{command}{{"));
        for inline in &phrase.0 {
            self.inline(inline);
        }
        self.out += "}\n";
        self.column = 0;
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Words(words) => self.words(words),
            Inline::Code(text) => self.code("dwindlecode", text),
            Inline::Variable(var) => self.code("dwindlecode", &self.names.of(*var)),
            Inline::Term { term, marks } => {
                for Piece { text, is_marked } in pieces(term, marks, self.names) {
                    self.code(if is_marked { "dwindlemark" } else { "dwindlecode" }, &text);
                }
            }
            Inline::Sign(sign) => self.write(&format!("${}$", symbol(*sign))),
            Inline::Margin { sign: Some(sign), .. } => {
                self.write(&format!("\\dwindlemargin{{${}$}}", symbol(*sign)));
            }
            Inline::Margin { sign: None, .. } => self.write("\\dwindlemargin{}"),
            Inline::Layout(layout) => self.math(layout.0.iter().map(math::piece)),
            Inline::Formula(formula) => self.math(math::parts(formula)),
        }
    }

    fn math(&mut self, parts: impl IntoIterator<Item = String>) {
        self.write("$");
        for part in parts {
            self.write(&part);
        }
        self.write("$");
    }

    /// Several blanks in a row stand for a gap.
    fn words(&mut self, words: &str) {
        let words = words.replace('\n', " ");
        let mut rest = words.as_str();
        while !rest.is_empty() {
            let (word, after) = rest.split_at(rest.find(' ').unwrap_or(rest.len()));
            self.write(&escaped(word, Font::Prose));
            rest = after.trim_start_matches(' ');
            // These never continue a line, at whose start TeX would skip a blank.
            match after.len() - rest.len() {
                0 => {}
                1 => self.append(" "),
                _ => self.append("\\quad{}"),
            }
        }
    }

    fn code(&mut self, command: &str, text: &str) {
        for (index, run) in runs(text).into_iter().enumerate() {
            if index > 0 {
                self.append("\\allowbreak");
            }
            self.write(&format!("\\{command}{{{}}}", escaped(run, Font::Code)));
        }
    }

    /// The line may be continued before `markup`, but not within it.
    fn write(&mut self, markup: &str) {
        if self.column > LINE_LENGTH && !markup.is_empty() {
            self.out += "%\n";
            self.column = 0;
        }
        self.append(markup);
    }

    fn append(&mut self, markup: &str) {
        self.out += markup;
        self.column += markup.len();
    }
}

/// Cuts code into short runs, after a blank or an opening bracket where there is one.
fn runs(mut text: &str) -> Vec<&str> {
    let mut runs = Vec::new();
    while let Some((limit, _)) = text.char_indices().nth(LONGEST_RUN) {
        let start = &text[..limit];
        let last_break = start.rfind(' ').or_else(|| start.rfind(['(', ')']));
        let (run, rest) = text.split_at(last_break.map_or(limit, |index| index + 1));
        runs.push(run);
        text = rest;
    }
    if !text.is_empty() {
        runs.push(text);
    }
    runs
}

fn symbol(sign: Sign) -> &'static str {
    match sign {
        Sign::Step => r"\to",
        Sign::WeakStep => r"\to^{=}",
        Sign::BackStep => r"\leftarrow",
        Sign::AnySteps => r"\to^{*}",
        Sign::SomeSteps => r"\to^{+}",
        Sign::EitherStep => r"\leftrightarrow",
        Sign::Joins => r"\downarrow",
        Sign::Converts => r"\leftrightarrow^{*}",
        Sign::Tries => r"\Rightarrow",
        Sign::Equation => r"\approx",
        Sign::Equals => "=",
        Sign::Becomes => ":=",
        Sign::Greater | Sign::Decreases => ">",
        Sign::AtLeast => r"\geq",
        Sign::Less => "<",
        Sign::AtMost => r"\leq",
        Sign::Equivalent => r"\sim",
    }
}
