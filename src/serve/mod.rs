//! `dwindle serve`: one page, and the server behind it.
//!
//! The server only guards and relays. All that reads a user's text is in `work`, and runs in a child process.

mod advice;
mod assets;
mod guard;
mod job;
mod protocol;
mod routes;
mod server;
mod settings;
mod work;

pub use protocol::Event;
pub use server::Server;
pub use settings::{Allowance, Settings};
pub use work::{emit, receive, work};
