//! Documents as text, with or without a terminal's colours.

use std::fmt::Write;

use dwindle_syntax::printable;
use dwindle_terms::Names;

use super::terms::{Piece, pieces};
use crate::document::{Block, Document, Inline, Pair, Phrase, SectionKind, Sign};

const BOLD: &str = "1";
const GREEN: &str = "32";
const YELLOW: &str = "33";
const CYAN: &str = "36";
const UNDERLINED_YELLOW: &str = "4;33";

pub struct Printer<'a> {
    pub names: &'a Names,
    pub has_colours: bool,
}

impl Printer<'_> {
    pub fn document(&self, document: &Document) -> String {
        let mut out = String::new();
        self.blocks(&mut out, &document.blocks);
        out
    }

    fn blocks(&self, out: &mut String, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Paragraph(phrase) => self.paragraph(out, phrase, BOLD),
                Block::Warning(phrase) => self.paragraph(out, phrase, YELLOW),
                Block::Item(phrase) | Block::Pair(Pair { phrase, .. }) => {
                    _ = writeln!(out, "    {}", self.phrase(phrase))
                }
                Block::Detail(phrase) => _ = writeln!(out, "        {}", self.phrase(phrase)),
                Block::Section(section) => {
                    if section.kind == SectionKind::Case {
                        self.paragraph(out, &format!("{}:", section.title).into(), BOLD);
                    }
                    self.blocks(out, &section.blocks);
                }
                Block::Graph(_) | Block::Flow(_) | Block::Reducts(_) => {}
            }
        }
    }

    fn paragraph(&self, out: &mut String, phrase: &Phrase, colour: &str) {
        if !out.is_empty() {
            out.push('\n');
        }
        _ = writeln!(out, "{}", self.painted(&phrase.plain_text(self.names), colour));
    }

    pub fn phrase(&self, phrase: &Phrase) -> String {
        phrase.0.iter().map(|inline| self.inline(inline)).collect()
    }

    fn inline(&self, inline: &Inline) -> String {
        match inline {
            Inline::Words(text) | Inline::Code(text) => printable(text).into_owned(),
            Inline::Variable(var) => printable(&self.names.of(*var)).into_owned(),
            Inline::Term { term, marks } => {
                let shown_marks = if self.has_colours { &marks[..] } else { &[] };
                let print = |Piece { text, is_marked }| match is_marked {
                    true => self.painted(&text, UNDERLINED_YELLOW),
                    false => printable(&text).into_owned(),
                };
                pieces(term, shown_marks, self.names).into_iter().map(print).collect()
            }
            Inline::Sign(sign @ Sign::Decreases) => self.painted(ascii(*sign), GREEN),
            Inline::Sign(sign) => ascii(*sign).to_owned(),
            Inline::Margin { sign, width } => format!("{:width$}", sign.map_or("", ascii)),
            Inline::Layout(layout) => self.painted(&layout.to_string(), CYAN),
            Inline::Formula(formula) => self.painted(&formula.text, CYAN),
        }
    }

    fn painted(&self, text: &str, colour: &str) -> String {
        let text = printable(text);
        if self.has_colours && !text.is_empty() {
            format!("\x1b[{colour}m{text}\x1b[0m")
        } else {
            text.into_owned()
        }
    }
}

fn ascii(sign: Sign) -> &'static str {
    match sign {
        Sign::Step => "->",
        Sign::WeakStep => "->=",
        Sign::BackStep => "<-",
        Sign::AnySteps => "->*",
        Sign::SomeSteps => "->+",
        Sign::EitherStep => "<->",
        Sign::Joins => "-><-",
        Sign::Converts => "<->*",
        Sign::Tries => "=>",
        Sign::Equation => "==",
        Sign::Equals => "=",
        Sign::Becomes => ":=",
        Sign::Greater | Sign::Decreases => ">",
        Sign::AtLeast => ">=",
        Sign::Less => "<",
        Sign::AtMost => "<=",
        Sign::Equivalent => "~",
    }
}
