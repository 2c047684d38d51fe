//! Completes the rules modulo the laws that they can make, with only such rules as stand for some of their steps.

use std::sync::{Arc, Mutex};

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Task, Technique, Work, lock};
use dwindle_kernel::Conversion;
use dwindle_kernel::completion::CompleteSystem;
use dwindle_kernel::confluence::{Completed, Confluence, Criterion};
use dwindle_terms::modulo::Laws;
use dwindle_terms::{Map, Reducts, Rule, RuleSet};

use crate::modulo::{Family, Finished, Guidance, KnownLaws, Pool, sequence_for};
use crate::regrouping::regroup;
use crate::stepping::stepping;

const MAX_RULES_SIZE: usize = 1_000;
/// Of the reducts among which a right side is looked for.
const MAX_REDUCTS_SIZE: usize = 30_000;
const SYMBOLS_PER_WORK: usize = 4;

#[derive(Debug)]
pub struct ByCompletion {
    pub family: Family,
    pub budget: Work,
}

/// The rules that are known to stand for some steps of the given ones.
struct Shortcuts {
    laws: Laws,
    /// The given rules, and the ends of the lemmas.
    rules: RuleSet,
    lemmas: Vec<Conversion>,
    /// For each rule that was not found, how many lemmas there were.
    missed: Map<Rule, usize>,
}

impl Shortcuts {
    fn new(rules: &RuleSet, known: &KnownLaws) -> Self {
        let laws = known.laws.clone();
        let mut shortcuts = Self { laws, rules: rules.clone(), lemmas: Vec::new(), missed: Map::default() };
        known.lemmas.iter().for_each(|lemma| shortcuts.add(lemma.clone()));
        // To regroup a sum takes associativity in both directions.
        let laws = known.laws.theories().equations();
        for inverse in laws.iter().map(Rule::inverse) {
            if !shortcuts.rules.contains(&inverse) {
                shortcuts.add(sequence_for(&laws, &inverse).expect("the laws can undo each other"));
            }
        }
        shortcuts
    }

    fn add(&mut self, lemma: Conversion) {
        self.rules = self.rules.iter().cloned().chain([lemma.ends()]).collect();
        self.lemmas.push(lemma);
    }

    /// Whether the `rule` is one of them, or can be made one.
    fn derive(&mut self, rule: &Rule, spent: &mut Work) -> bool {
        if self.rules.contains(rule) {
            return true;
        } else if self.missed.get(rule) == Some(&self.lemmas.len()) {
            return false;
        }
        match self.sequence(rule, spent) {
            Some(sequence) => self.add(sequence),
            None => _ = self.missed.insert(rule.clone(), self.lemmas.len()),
        }
        self.rules.contains(rule)
    }

    fn sequence(&self, rule: &Rule, spent: &mut Work) -> Option<Conversion> {
        let mut reducts = Reducts::new(&self.rules, &rule.lhs, MAX_REDUCTS_SIZE);
        let mut compared = 0;
        let end = loop {
            if let Some(end) = reducts.terms().skip(compared).find(|end| self.laws.are_equal(end, &rule.rhs))
            {
                break end.clone();
            }
            compared = reducts.terms().len();
            reducts.can_expand_among(compared).then_some(())?;
            while reducts.can_expand_among(compared) {
                *spent += (1 + reducts.expand() / SYMBOLS_PER_WORK) as Work;
            }
        };
        let mut sequence = Conversion::at(&rule.lhs).rewritten(reducts.path(&end));
        regroup(&self.laws, &mut sequence, &[], &rule.rhs);
        Some(sequence)
    }

    fn criterion(&mut self, system: CompleteSystem) -> Option<Criterion> {
        system.rules.iter().all(|rule| self.derive(rule, &mut 0)).then(|| {
            Criterion::Completed(Completed {
                system: CompleteSystem { lemmas: self.lemmas.clone(), ..system },
            })
        })
    }
}

impl Technique<Confluence> for ByCompletion {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("a complete system", Certificate::None)
    }

    fn suits(&self, rules: &RuleSet) -> bool {
        rules.size() <= MAX_RULES_SIZE && rules.iter().all(Rule::is_well_formed)
    }

    fn start(&self, task: Task<Confluence>) -> Option<Start<Confluence>> {
        let known = KnownLaws::of_rules(task.goal)?;
        let shortcuts = Arc::new(Mutex::new(Shortcuts::new(task.goal, &known)));
        let shared = shortcuts.clone();
        let pool =
            Pool::new(task.goal, &known, &Guidance::Guessed(self.family, Finished::default()), task.options)
                .admitting(move |rule, spent| lock(&shared).derive(rule, spent));
        let budget = self.budget;
        Some(stepping(pool, move |pool| match pool.step() {
            Ok(system) => {
                pool.discard();
                let criterion = lock(&shortcuts).criterion(system);
                criterion.map_or(Progress::Paused, |step| Progress::Found(vec![step]))
            }
            Err(_) if pool.spent_in_all() >= budget => Progress::Failed,
            Err(progress) => progress,
        }))
    }
}
