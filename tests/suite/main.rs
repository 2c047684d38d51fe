//! Tests through the library and the command. In a debug build, a step that the checker rejects fails them.

mod algebras;
mod answers;
mod bad_input;
mod batch;
mod browser;
mod certificates;
mod command;
mod command_line;
mod common;
mod complexity;
mod context_sensitive;
mod equational;
mod forgery;
mod formats;
mod imports;
mod inputs;
mod lectures;
mod library;
mod naive;
mod notation;
mod pair_steps;
mod polynomials;
mod positivity;
mod random_systems;
mod recorded;
mod relative;
mod released;
mod released_api;
mod reports;
#[cfg(feature = "serve")]
mod serve;
mod shipping;
mod sparse_tiling;
mod strings;
mod strings_in_context;
mod witnesses;
