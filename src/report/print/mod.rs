//! The forms in which a document is printed. They know nothing of proofs.

mod graph;
mod html;
mod latex;
mod mathml;
mod outline;
mod removals;
mod terms;
mod text;

use dwindle_terms::{Names, Position};

use super::document::{Document, Phrase};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Plain,
    /// Text for a terminal.
    Coloured,
    Html,
    /// HTML without a heading, for a page that has the style sheet.
    Embedded,
    Latex,
}

impl Document {
    pub fn print(&self, style: Style) -> String {
        match style {
            Style::Plain => text::Printer { names: &self.names, has_colours: false }.document(self),
            Style::Coloured => text::Printer { names: &self.names, has_colours: true }.document(self),
            Style::Html => html::page(self),
            Style::Embedded => html::embedded(self),
            Style::Latex => latex::fragment(self),
        }
    }
}

impl Phrase {
    pub fn html(&self, names: &Names) -> String {
        html::phrase(self, names)
    }

    /// Also says where in its terms the `places` are, by their indices.
    pub fn html_with_places(&self, places: &[&Position], names: &Names) -> String {
        html::phrase_with_places(self, places, names)
    }

    pub fn plain_text(&self, names: &Names) -> String {
        text::Printer { names, has_colours: false }.phrase(self)
    }
}
