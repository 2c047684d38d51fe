//! The techniques for SN, WN, CR, WCR, UNR, UNC and NFP. None is trusted.

mod covering;
mod endless;
mod forks;
mod instances;
mod provers;
mod schedule;
mod simple;

pub use schedule::{schedule, search};
