//! Goals that are so alike that one search will do. The first of them leads, and the others wait for its proof.

use rustc_hash::FxHashMap;

use super::pace::Price;
use crate::{Likeness, Policy, Row};

/// A goal that waits, and the row that has found its twin.
pub struct Follower<S: Policy> {
    pub node: usize,
    pub row: Row<S>,
}

/// No goal waits for one that gets less work than it would.
pub type Class = (Likeness, Price);

pub struct Twins<S: Policy> {
    leaders: FxHashMap<Class, usize>,
    /// For each leader that is not yet proved.
    searches: FxHashMap<usize, (Class, Vec<Follower<S>>)>,
}

impl<S: Policy> Twins<S> {
    pub fn new() -> Self {
        Self { leaders: FxHashMap::default(), searches: FxHashMap::default() }
    }

    pub fn leader(&self, class: &Class) -> Option<usize> {
        self.leaders.get(class).copied()
    }

    pub fn lead(&mut self, class: Class, leader: usize) {
        self.leaders.insert(class.clone(), leader);
        self.searches.insert(leader, (class, Vec::new()));
    }

    pub fn follow(&mut self, leader: usize, follower: Follower<S>) {
        if let Some((_, followers)) = self.searches.get_mut(&leader) {
            followers.push(follower);
        }
    }

    /// Those that have waited for a node that is now proved.
    pub fn release(&mut self, node: usize) -> Vec<Follower<S>> {
        self.searches.remove(&node).map(|(_, followers)| followers).unwrap_or_default()
    }

    /// Those that have waited for a node that is no longer wanted. Another can now lead them.
    pub fn abandon(&mut self, node: usize) -> Vec<Follower<S>> {
        let Some((class, followers)) = self.searches.remove(&node) else { return Vec::new() };
        self.leaders.remove(&class);
        followers
    }
}
