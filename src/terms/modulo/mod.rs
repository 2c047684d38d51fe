//! Terms modulo commutativity, and modulo associativity with commutativity: equality, matching, unification,
//! rewriting and critical pairs.
//!
//! A *sum* is a term whose root is an AC symbol, whatever that is called. Its *operands* are its largest subterms
//! with another root. docs/arguments/modulo.md has the proofs.

mod diophantine;
mod effort;
mod laws;
mod matching;
mod peaks;
mod rewriter;
mod unification;

pub use effort::{Effort, TooLarge};
pub use laws::{Laws, operands};
pub use matching::first_matcher;
pub use peaks::{Depth, Extended, Peak, Version, peaks};
pub use rewriter::{Contraction, Rewriter};
pub use unification::unifiers;
