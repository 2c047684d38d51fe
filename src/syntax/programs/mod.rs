//! Integer programs, in ARI and in the plain notation. The readers in `guards` use their expressions too.

pub mod applications;
pub mod assembly;
pub mod draft;
pub mod formulas;
pub mod outline;
mod pitfalls;
pub mod read_ari;
mod read_plain;
mod recognition;
pub mod sorts;
pub mod tokens;
pub mod write_ari;
pub mod write_plain;

pub use pitfalls::{check_latex, is_operand};
pub use read_ari::read_ari;
pub use read_plain::unconfirmed_choice;
pub use recognition::read_program_or_terms;
pub use write_ari::write_ari;
pub use write_plain::{plain_lines, write_plain};
