//! For graders: a witness has to be of a given kind.

mod check;
mod fit;
mod words;

pub use check::check_requiring;
pub use words::Requirement;
