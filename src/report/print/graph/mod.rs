//! Dependency graphs, reduction graphs and the graphs of programs as pictures.

mod flow;
mod layers;
mod reducts;
mod svg;
#[cfg(test)]
mod tests;

pub use flow::figure as flow_figure;
pub use reducts::figure as reducts_figure;
pub use svg::figure;
