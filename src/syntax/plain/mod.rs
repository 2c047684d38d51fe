//! The plain notation: rules as lectures write them, one to a line. WST borrows its terms with operators.

mod applicative;
mod comments;
mod conditions;
mod header;
mod hyphens;
mod labels;
mod latex;
mod layout;
mod letters;
mod lexer;
mod lines;
mod lists;
mod presentation;
mod quotes;
mod read;
mod runs;
mod side;
mod symbols;
mod terms;
mod words;
mod write;

pub use labels::{is_trailing_label, with_leading_label};
pub use latex::latex_edits;
pub use layout::{about_dashes, is_skipped};
pub use letters::{Alphabet, Letter, exponent};
pub use lexer::{Kind, Lexer, Relation, is_name, is_name_character};
pub use lines::{Line, comments, content_lines, lines, trimmed};
pub use lists::{CONS_NAMES, NIL_NAMES};
pub use presentation::opening as presentation_opening;
pub use read::{false_arrow, read};
pub use runs::{APPLICATION, Runs, Vocabulary};
pub use terms::TermReader;
pub use write::write;
