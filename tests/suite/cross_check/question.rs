//! What the cross-check needs to know of a question. Nothing here assumes that a problem is a list of rules.

use std::fmt::Display;
use std::path::Path;

use fastrand::Rng;

pub trait Question {
    fn name(&self) -> &'static str;

    /// By their names in stored proofs. Each has to fire, unless it turns out that CPF has it.
    fn steps(&self) -> Vec<String>;

    /// The problem in this file, made to fit the question, for some method.
    fn case_from(&self, file: &Path, random: &mut Rng) -> Option<Box<dyn Case>>;

    /// A case on which the `step` is likely to fire, if that has a generator.
    fn case_for(&self, step: &str, random: &mut Rng) -> Option<Box<dyn Case>>;
}

/// A problem, and the methods to run on it. It is displayed as these.
pub trait Case: Display {
    /// The text of the problem.
    fn problem(&self) -> String;

    /// The work that its search may take.
    fn budget(&self) -> u64;

    fn mutant(&self, random: &mut Rng) -> Box<dyn Case>;

    /// Runs the methods, and tries to refute their answer.
    fn run(&self, random: &mut Rng) -> Result<Fired, Contradiction>;
}

/// The steps of a proof. There are none without an answer.
#[derive(Default)]
pub struct Fired {
    pub steps: Vec<String>,
    /// Whether CPF 2 has all of the proof.
    pub is_certifiable: bool,
}

/// A proof, and what speaks against it.
pub struct Contradiction(pub String);
