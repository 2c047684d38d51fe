//! Terms as the characters that all forms show.

use dwindle_syntax::notation::{Show, span_in_text};
use dwindle_terms::{Names, Position, Term};
use itertools::Itertools;

/// A part of the text of a term. It may be empty.
pub struct Piece {
    pub text: String,
    pub is_marked: bool,
}

/// The text, cut around the marked subterms. A mark within another is lost in that.
pub fn pieces(term: &Term, marks: &[Position], names: &Names) -> Vec<Piece> {
    let whole = term.show(names).to_string();
    let spans = marks.iter().map(|position| span_in_text(names, term, position));
    let mut pieces = Vec::new();
    let mut done = 0;
    for span in spans.sorted_by_key(|span| span.start) {
        let (start, end) = (span.start.max(done), span.end.max(done));
        pieces.push(Piece { text: whole[done..start].to_owned(), is_marked: false });
        pieces.push(Piece { text: whole[start..end].to_owned(), is_marked: true });
        done = end;
    }
    pieces.push(Piece { text: whole[done..].to_owned(), is_marked: false });
    pieces
}
