//! What tells a rule from the others.

use std::fmt;
use std::sync::Arc;

/// The label of a rule, and where it is written. It is displayed as `rules.trs:3 (add-zero)`.
///
/// A rule that was built in code has none of these.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Identity {
    label: Option<String>,
    place: Option<(Arc<str>, usize)>,
}

impl Identity {
    #[doc(hidden)]
    pub fn new(label: Option<String>, file: Arc<str>, line: usize) -> Self {
        Self { label, place: Some((file, line)) }
    }

    /// The number or name that the file gives to the rule.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// The name under which its file was read.
    pub fn file(&self) -> Option<&str> {
        self.place.as_ref().map(|(file, _)| &**file)
    }

    /// The line in which the rule begins, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|(_, line)| *line)
    }

    /// For a text that has `added` lines above those of the file.
    #[doc(hidden)]
    pub fn move_up(&mut self, added: usize) {
        if let Some((_, line)) = &mut self.place {
            *line -= added;
        }
    }
}

impl fmt::Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, line)) = &self.place {
            write!(f, "{file}:{line}")?;
        }
        self.label.iter().try_for_each(|label| write!(f, " ({label})"))
    }
}
