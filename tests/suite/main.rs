//! Tests through the library and the command. In a debug build, a step that the checker rejects fails them.

mod answers;
mod certificates;
mod command_line;
mod common;
mod formats;
mod random_systems;
mod witnesses;
