//! WST, the plain text of `.trs` and `.srs` files, with the additions of COPS.

mod commutation;
mod doubts;
mod infix;
mod query;
mod read;
mod rules;
mod scanner;
mod sections;
mod write;

pub use read::read;
pub use rules::read_term;
pub use sections::{comments, is_section};
pub use write::write;
