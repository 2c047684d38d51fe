//! The searches about equations. Each question has a folder, with a file for each technique and one schedule.
//! Infeasibility has only one technique here.

mod calculus;
pub mod commutation;
pub mod completion;
pub mod conditional_confluence;
pub mod conditional_equality;
pub mod confluence;
mod derivation;
pub mod equality;
pub mod infeasibility;
mod modulo;
pub mod one_term;
pub mod properties;
mod regrouping;
mod saturation;
pub mod solvability;
mod stepping;
