//! Reductions that are written by hand: their steps, the descendants of their redexes, and standard reductions.

mod descendants;
mod standard;
mod standardisation;
mod steps;
mod study;

pub use descendants::Marks;
pub use standard::Offence;
pub use standardisation::Standardised;
pub use steps::{Fault, Gap, Walk};
pub use study::{Lesson, Study};
