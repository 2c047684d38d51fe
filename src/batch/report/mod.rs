//! Reports on batch results.

mod cactus;
mod comparison;
mod data;
mod html;
mod identity;
mod tables;
mod text;

pub use comparison::Comparison;
