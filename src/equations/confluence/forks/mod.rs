//! The searches for a term with two reducts that do not join.

mod apart;
mod critical;
mod descendants;
mod graph;
mod solved;
mod starts;

pub use apart::{Forks, Test};
pub use critical::{AmongReducts, Normalised, ToNormalForms, normalise};
pub use descendants::{Growth, descendants};
pub use solved::Wanted;
