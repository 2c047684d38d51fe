//! The documents for confluence, commutation, properties, completion, equality and solvability.

mod commutation;
mod completion;
mod confluence;
mod equality;
mod fork;
mod ground_complete;
mod ordered;
mod properties;
mod solvability;
mod witness;

pub use commutation::read_commutation;
pub(super) use confluence::ConfluenceProof;
pub(super) use fork::{Apartness, Refutation as ConfluenceRefutation};
pub(super) use ground_complete::GroundComplete;
pub use properties::read_property;
pub use witness::{StatedProblem, Subject, Unchecked, read};
pub(super) use witness::{Witness, only_variant};
