//! Chooses the cases, so that the steps that lag catch up, and keeps the counts.

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use fastrand::Rng;

use super::corpus::Corpus;
use super::question::{Case, Contradiction, Question};

/// A step keeps so many of the cases on which it has fired.
const POOL: usize = 40;

/// In steering, so much work for a step counts as one firing. So a step that will not fire starves no other.
const WORK_PER_FIRING: u64 = 1_000_000;

/// The steps that need not fire get this many times fewer firings.
const HANDICAP: u64 = 5;

/// The number of the question, and the name of the step.
type Step = (usize, String);

#[derive(Default)]
struct Tally {
    /// By its question. The others are forms of steps that have come up.
    is_listed: bool,
    /// Whether it has been in a proof that CPF 2 has all of.
    is_certifiable: bool,
    /// The fingerprints of the problems on which it has fired.
    problems: HashSet<u64>,
    pool: Vec<Rc<dyn Case>>,
    /// The budgets of the cases that were chosen for its sake.
    work: u64,
}

impl Tally {
    fn has_to_fire(&self) -> bool {
        self.is_listed && !self.is_certifiable
    }

    fn progress(&self) -> u64 {
        let progress = self.problems.len() as u64 * WORK_PER_FIRING + self.work;
        if self.has_to_fire() { progress } else { HANDICAP * progress }
    }

    /// Of two cases from the pool, the cheaper. To prefer the smaller would breed problems on which a step is idle.
    fn parent(&self, random: &mut Rng) -> Option<&Rc<dyn Case>> {
        let rivals = [random.choice(&self.pool)?, random.choice(&self.pool)?];
        rivals.into_iter().min_by_key(|case| case.budget())
    }

    fn record(&mut self, case: &Rc<dyn Case>, random: &mut Rng) {
        if self.problems.insert(fingerprint(&case.problem())) {
            if self.pool.len() == POOL {
                self.pool.swap_remove(random.usize(..POOL));
            }
            self.pool.push(case.clone());
        }
    }
}

pub struct Campaign {
    questions: Vec<Box<dyn Question>>,
    corpus: Corpus,
    random: Rng,
    tallies: BTreeMap<Step, Tally>,
    /// The fingerprints of the cases so far.
    cases: HashSet<u64>,
    answers: usize,
}

impl Campaign {
    pub fn new(questions: Vec<Box<dyn Question>>, corpus: Corpus, seed: u64) -> Self {
        let mut tallies = BTreeMap::new();
        for (number, question) in questions.iter().enumerate() {
            for step in question.steps() {
                tallies.insert((number, step), Tally { is_listed: true, ..Tally::default() });
            }
        }
        Self { questions, corpus, random: Rng::with_seed(seed), tallies, cases: HashSet::new(), answers: 0 }
    }

    /// Runs one more case. A rejected step is a panic in a debug build, and fails it too.
    pub fn advance(&mut self) -> Result<(), Contradiction> {
        let (question, case) = self.next_case();
        let mut random = self.random.fork();
        let verdict = catch_unwind(AssertUnwindSafe(|| case.run(&mut random)));
        let fired =
            verdict.unwrap_or_else(|_| Err(Contradiction("A search has panicked; see above.".to_owned())));
        let fired = fired.map_err(|Contradiction(evidence)| {
            Contradiction(format!("Question: {}\n{case}\n{evidence}", self.questions[question].name()))
        })?;
        self.answers += usize::from(!fired.steps.is_empty());
        for step in fired.steps {
            let tally = self.tallies.entry((question, step)).or_default();
            tally.is_certifiable |= fired.is_certifiable;
            tally.record(&case, &mut self.random);
        }
        Ok(())
    }

    /// The steps that have to fire, and have done so on fewer problems than this.
    pub fn steps_below(&self, count: usize) -> Vec<String> {
        let lagging =
            self.tallies.iter().filter(|(_, tally)| tally.has_to_fire() && tally.problems.len() < count);
        lagging.map(|((question, step), _)| format!("{}: {step}", self.questions[*question].name())).collect()
    }

    fn next_case(&mut self) -> (usize, Rc<dyn Case>) {
        loop {
            let neediest = self.tallies.iter_mut().min_by_key(|(_, tally)| tally.progress());
            let ((number, step), tally) = neediest.expect("a question has steps");
            let (question, random) = (&self.questions[*number], &mut self.random);
            let lot = random.u8(..10);
            let generated =
                if lot > 7 || tally.pool.is_empty() { question.case_for(step, random) } else { None };
            let bred = || tally.parent(random).map(|parent| parent.mutant(random));
            let related = if lot == 0 { None } else { generated.or_else(bred) };
            let case = related.or_else(|| question.case_from(self.corpus.draw(random), random));
            if let Some(case) = case
                && self.cases.insert(fingerprint(&case.to_string()))
            {
                tally.work += case.budget();
                return (*number, case.into());
            }
            // Otherwise a step for which there is no case would be chosen for ever.
            tally.work += WORK_PER_FIRING / 1000;
        }
    }
}

/// The counts as a table.
impl fmt::Display for Campaign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} cases, {} answers", self.cases.len(), self.answers)?;
        for (has_to_fire, title) in [(true, "each step without CPF"), (false, "each other step or form")] {
            writeln!(f, "The problems on which {title} fired:")?;
            for ((question, step), tally) in
                self.tallies.iter().filter(|(_, it)| it.has_to_fire() == has_to_fire)
            {
                writeln!(f, "{:7}  {:13}  {step}", tally.problems.len(), self.questions[*question].name())?;
            }
        }
        Ok(())
    }
}

fn fingerprint(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}
