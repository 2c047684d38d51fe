//! What the questions about rules share: how their cases are made and changed.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::path::Path;
use std::time::Duration;

use fastrand::Rng;

use super::generators;
use super::question::{Case, Contradiction, Fired, Question};
use super::rules::{System, read_file};

/// The amounts of work that a case may get.
const BUDGETS: [u64; 4] = [2_000, 6_000, 15_000, 40_000];

/// Ends the few searches that take long without counting it as work.
pub const TIMEOUT: Duration = Duration::from_secs(2);

/// In symbols. A larger problem is not mutated into one that is larger still.
const MAX_SIZE: usize = 250;

/// A choice of methods for one question, displayed as such.
pub trait Search: Clone + Display + 'static {
    const QUESTION: &str;

    /// As [`Question::steps`].
    fn steps() -> Vec<String>;

    /// Without what the question does not take.
    fn fitted(system: System) -> System;

    fn random(random: &mut Rng) -> Self;

    /// By these methods, of which the first is under test, and perhaps some more.
    fn named(methods: &[&str], random: &mut Rng) -> Self;

    fn mutant(&self, random: &mut Rng) -> Self;

    /// As [`Case::run`].
    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction>;
}

/// The work for the opposite search: mostly little, and now and then enough for the later rows of a schedule.
pub fn opposite_budget(random: &mut Rng) -> u64 {
    if random.u8(..16) == 0 { 60_000 } else { 6_000 }
}

struct AboutRules<S>(PhantomData<S>);

pub fn question<S: Search>() -> Box<dyn Question> {
    Box::new(AboutRules::<S>(PhantomData))
}

impl<S: Search> Question for AboutRules<S> {
    fn name(&self) -> &'static str {
        S::QUESTION
    }

    fn steps(&self) -> Vec<String> {
        // These add the uses of a step that CPF lacks, where it has the step itself.
        let seeded = generators::seeds().filter(|seed| seed.question == S::QUESTION);
        S::steps().into_iter().chain(seeded.map(|seed| seed.step.to_owned())).collect()
    }

    fn case_from(&self, file: &Path, random: &mut Rng) -> Option<Box<dyn Case>> {
        Some(Trial::near(read_file(file)?, S::random(random), random))
    }

    fn case_for(&self, step: &str, random: &mut Rng) -> Option<Box<dyn Case>> {
        let (system, methods) = generators::generate(S::QUESTION, step, random)?;
        Some(Trial::near(system, S::named(&methods, random), random))
    }
}

#[derive(Clone)]
struct Trial<S> {
    system: System,
    search: S,
    budget: u64,
}

impl<S: Search> Trial<S> {
    /// On the `system` itself, or on a mutant.
    fn near(system: System, search: S, random: &mut Rng) -> Box<dyn Case> {
        let trial = Trial { system: S::fitted(system), search, budget: some_budget(random) };
        if random.u8(..3) > 0 { trial.mutant(random) } else { Box::new(trial) }
    }

    fn mutate_system(&mut self, random: &mut Rng) {
        let max_size = MAX_SIZE.max(self.system.size());
        let mut mutants = std::iter::repeat_with(|| S::fitted(self.system.mutant(random)));
        let mutant = mutants.find(|mutant| *mutant != self.system && mutant.size() <= max_size);
        self.system = mutant.expect("the mutants never end");
    }
}

fn some_budget(random: &mut Rng) -> u64 {
    BUDGETS[random.usize(..BUDGETS.len())]
}

impl<S: Search> Case for Trial<S> {
    fn problem(&self) -> String {
        self.system.to_string()
    }

    fn budget(&self) -> u64 {
        self.budget
    }

    fn mutant(&self, random: &mut Rng) -> Box<dyn Case> {
        let mut mutant = self.clone();
        mutant.mutate_system(random);
        match random.u8(..8) {
            0 => mutant.budget = some_budget(random),
            1 | 2 => mutant.search = self.search.mutant(random),
            3 | 4 => mutant.mutate_system(random),
            _ => {}
        }
        Box::new(mutant)
    }

    fn run(&self, random: &mut Rng) -> Result<Fired, Contradiction> {
        self.search.run(&self.system, self.budget, random)
    }
}

impl<S: Search> Display for Trial<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Search: {}\nWork: {}\n{}", self.search, self.budget, self.system)
    }
}
