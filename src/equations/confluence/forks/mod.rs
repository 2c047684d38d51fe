//! The searches for a term with two reducts that do not join.

mod apart;
mod critical;
mod descendants;
mod graph;
mod quarry;
mod solved;
mod starts;

pub use apart::{Forks, Test, hunt};
pub use critical::{AmongReducts, Normalised, ToNormalForms, normalise};
pub use descendants::{GROWTHS, Growth, descendants};
pub use graph::Graph;
pub use quarry::{Candidates, Quarry};
pub use solved::Wanted;
pub use starts::Starts;
