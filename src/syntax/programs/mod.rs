//! Integer programs, in ARI and in the plain notation.

mod assembly;
mod read_ari;
mod sorts;

pub use read_ari::read_ari;
