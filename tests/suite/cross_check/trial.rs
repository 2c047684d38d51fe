//! What all questions share: how their cases are made and changed.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::path::Path;
use std::time::Duration;

use fastrand::Rng;

use super::generators;
use super::question::{Case, Contradiction, Fired, Question};
use super::rules::{self, System};

/// The amounts of work that a case may get.
const BUDGETS: [u64; 4] = [2_000, 6_000, 15_000, 40_000];

/// Ends the few searches that take long without counting it as work.
pub const TIMEOUT: Duration = Duration::from_secs(2);

/// In symbols. A larger problem is not mutated into one that is larger still.
const MAX_SIZE: usize = 250;

/// A kind of problem, displayed as a file.
pub trait Subject: Clone + Display + PartialEq + 'static {
    /// `None` if the file has another kind.
    fn from_file(file: &Path) -> Option<Self>;

    /// For a seed.
    fn from_text(text: &str) -> Self;

    fn size(&self) -> usize;

    fn mutant(&self, random: &mut Rng) -> Self;
}

impl Subject for System {
    fn from_file(file: &Path) -> Option<Self> {
        rules::read_file(file)
    }

    fn from_text(text: &str) -> Self {
        rules::read_text(text)
    }

    fn size(&self) -> usize {
        System::size(self)
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        self.mutated(random)
    }
}

/// A choice of methods for one question, displayed as such.
pub trait Search: Clone + Display + 'static {
    type Subject: Subject;
    const QUESTION: &str;

    /// As [`Question::steps`].
    fn steps() -> Vec<String>;

    /// Without what the question does not take.
    fn fitted(subject: Self::Subject) -> Self::Subject;

    fn random(random: &mut Rng) -> Self;

    /// By these methods, of which the first is under test, and perhaps some more.
    fn named(methods: &[&str], random: &mut Rng) -> Self;

    fn mutant(&self, random: &mut Rng) -> Self;

    /// As [`Case::run`].
    fn run(&self, subject: &Self::Subject, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction>;
}

/// The work for the opposite search: mostly little, and now and then enough for the later rows of a schedule.
pub fn opposite_budget(random: &mut Rng) -> u64 {
    if random.u8(..16) == 0 { 60_000 } else { 6_000 }
}

struct Searched<S>(PhantomData<S>);

pub fn question<S: Search>() -> Box<dyn Question> {
    Box::new(Searched::<S>(PhantomData))
}

impl<S: Search> Question for Searched<S> {
    fn name(&self) -> &'static str {
        S::QUESTION
    }

    fn steps(&self) -> Vec<String> {
        // These add the uses of a step that CPF lacks, where it has the step itself.
        let seeded = generators::seeds().filter(|seed| seed.question == S::QUESTION);
        S::steps().into_iter().chain(seeded.map(|seed| seed.step.to_owned())).collect()
    }

    fn case_from(&self, file: &Path, random: &mut Rng) -> Option<Box<dyn Case>> {
        Some(Trial::near(Subject::from_file(file)?, S::random(random), random))
    }

    fn case_for(&self, step: &str, random: &mut Rng) -> Option<Box<dyn Case>> {
        let (text, methods) = generators::generate(S::QUESTION, step, random)?;
        Some(Trial::near(Subject::from_text(&text), S::named(&methods, random), random))
    }
}

#[derive(Clone)]
struct Trial<S: Search> {
    subject: S::Subject,
    search: S,
    budget: u64,
}

impl<S: Search> Trial<S> {
    /// On the `subject` itself, or on a mutant.
    fn near(subject: S::Subject, search: S, random: &mut Rng) -> Box<dyn Case> {
        let trial = Trial { subject: S::fitted(subject), search, budget: some_budget(random) };
        if random.u8(..3) > 0 { trial.mutant(random) } else { Box::new(trial) }
    }

    fn mutate_subject(&mut self, random: &mut Rng) {
        let max_size = MAX_SIZE.max(self.subject.size());
        let mut mutants = std::iter::repeat_with(|| S::fitted(self.subject.mutant(random)));
        let mutant = mutants.find(|mutant| *mutant != self.subject && mutant.size() <= max_size);
        self.subject = mutant.expect("the mutants never end");
    }
}

fn some_budget(random: &mut Rng) -> u64 {
    BUDGETS[random.usize(..BUDGETS.len())]
}

impl<S: Search> Case for Trial<S> {
    fn problem(&self) -> String {
        self.subject.to_string()
    }

    fn budget(&self) -> u64 {
        self.budget
    }

    fn mutant(&self, random: &mut Rng) -> Box<dyn Case> {
        let mut mutant = self.clone();
        mutant.mutate_subject(random);
        match random.u8(..8) {
            0 => mutant.budget = some_budget(random),
            1 | 2 => mutant.search = self.search.mutant(random),
            3 | 4 => mutant.mutate_subject(random),
            _ => {}
        }
        Box::new(mutant)
    }

    fn run(&self, random: &mut Rng) -> Result<Fired, Contradiction> {
        self.search.run(&self.subject, self.budget, random)
    }
}

impl<S: Search> Display for Trial<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Search: {}\nWork: {}\n{}", self.search, self.budget, self.subject)
    }
}
