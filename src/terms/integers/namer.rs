//! Names for variables that the user has not named, or not apart.

use crate::Set;

pub struct Namer {
    taken: Set<String>,
    /// The last number that was put after a name.
    suffix: usize,
}

impl Namer {
    pub fn avoiding(taken: impl Iterator<Item = String>) -> Self {
        Self { taken: taken.collect(), suffix: 1 }
    }

    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            self.suffix += 1;
            name = format!("{wanted}_{}", self.suffix);
        }
        name
    }
}
