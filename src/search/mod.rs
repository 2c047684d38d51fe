//! The search: large, fast and untrusted. Each question has a folder, with a file for each technique and one
//! schedule. `order` has the templates that they share.

pub mod analysis;
pub mod completion;
pub mod complexity;
pub mod confluence;
mod descriptor;
pub mod equality;
mod evaluation;
mod finite_algebra;
mod heights;
pub mod inference;
mod method;
mod options;
pub mod order;
pub mod portfolio;
pub mod positivity;
pub mod probabilistic;
mod saturation;
pub mod solvability;
pub mod termination;

pub use descriptor::Certificate;
pub use evaluation::{Evaluation, Stepping};
pub use method::Method;
pub use options::{Only, Options, PolynomialChoices, Watcher};
