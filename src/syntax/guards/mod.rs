//! Rules with guards: in `.itrs`, in ARI and in the plain notation. Their arithmetic is read as that of programs is.

mod collector;
mod expansion;
mod naming;
mod read_ari;
mod read_itrs;
mod read_plain;
mod rule;
mod signature;
mod sorting;
mod tags;
mod term;
mod write_ari;
mod write_plain;

pub use read_ari::read_ari;
pub use read_itrs::read_itrs;
pub use read_plain::or_guards;
pub use signature::operation_spelled;
pub use sorting::has_own_sorts;
pub use term::{TypedTerm, read_term};
pub use write_ari::write_ari;
pub use write_plain::write_plain;
