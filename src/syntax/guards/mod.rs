//! Rules with guards: in `.itrs`, in ARI and in the plain notation. Their arithmetic is read as that of programs is.

mod collector;
mod expansion;
mod read_ari;
mod read_itrs;
mod rule;
mod signature;

pub use read_ari::read_ari;
pub use read_itrs::read_itrs;
