//! Tests that state their terms in text.

mod lowering;
mod notation;
mod programs;
mod terms;
