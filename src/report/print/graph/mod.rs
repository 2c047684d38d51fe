//! Dependency graphs as pictures.

mod layers;
mod svg;
#[cfg(test)]
mod tests;

pub use svg::figure;
