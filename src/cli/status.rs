//! How the command ends.

/// The exit status.
#[derive(Clone, Copy)]
pub enum Status {
    Done = 0,
    /// A witness is not valid, an answer is not the expected one, results are in conflict, or no normal form is reached.
    Objection = 1,
    BadInput = 2,
}
