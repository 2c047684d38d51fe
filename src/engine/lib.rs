//! What all searches share. It is large, fast and untrusted.

pub mod conditional;
mod constraint;
mod descriptor;
pub mod finite_algebra;
pub mod growing;
pub mod heights;
pub mod inference;
mod method;
pub mod notebook;
mod options;
pub mod order;
mod portfolio;
pub mod positivity;
mod race;

pub use constraint::*;
pub use descriptor::*;
pub use method::*;
pub use options::*;
pub use portfolio::*;
pub use race::*;
