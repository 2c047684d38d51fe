//! Asks the first-order theory, and the searches for termination and confluence.

use dwindle_engine::{
    Certificate, Descriptor, Only, Options, Portfolio, Progress, Start, Task, Technique, Work,
    waiting_and_then,
};
use dwindle_kernel::confluence::{Apartness, Fork, Refutation};
use dwindle_kernel::first_order::Property::*;
use dwindle_kernel::first_order::check_class;
use dwindle_kernel::properties::{
    Assertion, Confluent, Counterexample, Diverging, Nonterminating, Normalising, Properties, Step,
    Terminating, is_always_reducible,
};
use dwindle_kernel::{Question, Witness};
use dwindle_termination::{ask_termination, decide_and_then};
use dwindle_terms::automata::Budget;
use dwindle_terms::{Normaliser, Rule, RuleSet, Substitution, System};
use itertools::Itertools;

use super::instances::Grounder;
use super::simple::{following_from, is_well_formed};
use crate::confluence;
use crate::confluence::joins::{is_small, normalising, thinned};

/// The memory has to hold the operands of a product, its result, and room for that to grow.
const AUTOMATA_AT_ONCE: usize = 4;
/// For the termination that makes any fork a counterexample.
const TERMINATION_BUDGET: Work = 1_000_000;
/// For whether one left side always has a redex.
const REDUCIBILITY_BUDGET: u64 = 20_000;

/// It cannot work in slices, so it gives up after the `budget`.
#[derive(Debug)]
pub struct Decide {
    pub budget: Work,
    /// Only this goal can be refuted.
    pub subject: Assertion,
}

impl Technique<Properties> for Decide {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("the first-order theory", Certificate::None)
    }

    fn suits(&self, goal: &Assertion) -> bool {
        check_class(goal.rules()).is_ok()
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        let room = task.options.memory.saturating_mul(1 << 20) / AUTOMATA_AT_ONCE;
        if task.goal.ruling(&mut Budget::new(self.budget).with_room(room)).ok()?.holds {
            return Some(Start::step(Step::FirstOrder));
        }
        (*task.goal == self.subject).then(|| Start::refutation(Counterexample::FirstOrder))
    }
}

#[derive(Debug)]
pub struct ByTermination {
    pub subject: Assertion,
}

impl Technique<Properties> for ByTermination {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("termination", Certificate::Cpf("trsTerminationProof"))
    }

    fn suits(&self, goal: &Assertion) -> bool {
        goal.property() == Termination && *goal == self.subject && goal.has_terms()
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        Some(decide_and_then(&System::plain(task.goal.rules()), Work::MAX, task.options, |decision| {
            match decision.map(|verified| verified.witness().clone()) {
                Ok(Witness::Proof(termination)) => {
                    Start::step(Step::Terminating(Terminating { termination }))
                }
                Ok(Witness::Refutation(disproof)) => {
                    Start::refutation(Counterexample::Nonterminating(Nonterminating { disproof }))
                }
                Err(_) => Start::Done(Progress::Failed),
            }
        }))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Part {
    /// All rules, under any strategy.
    Terminating,
    All,
    /// Without those whose redexes the others rewrite too, the growing ones first.
    Thinned,
}

#[derive(Debug)]
pub struct ByNormalising {
    pub part: Part,
    pub budget: Work,
}

fn needed_rules(goal: &Assertion) -> Option<RuleSet> {
    let rules = goal.rules();
    is_small(rules).then_some(())?;
    let leaves_no_redex = |kept: &RuleSet| {
        let is_covered =
            |rule: &Rule| is_always_reducible(&rule.lhs, kept, goal, &mut Budget::new(REDUCIBILITY_BUDGET));
        rules.iter().all(|rule| is_covered(rule) == Ok(true))
    };
    let repeats =
        |rule: &Rule| rule.rhs.subterms().any(|part| Substitution::matching(&rule.lhs, part).is_some());
    let gain = |rule: &Rule| rule.lhs.size() as isize - rule.rhs.size() as isize;
    let by_harm =
        rules.iter().cloned().sorted_by_key(|rule| (!repeats(rule), rules.is_normal(&rule.rhs), gain(rule)));
    Some(thinned(rules, by_harm, leaves_no_redex)).filter(|kept| kept.len() < rules.len())
}

impl Technique<Properties> for ByNormalising {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("a part that normalises", Certificate::None)
    }

    fn suits(&self, goal: &Assertion) -> bool {
        goal.property() == Normalisation && is_well_formed(goal)
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        let (part, all) = (self.part, task.goal.rules());
        let rules = if let Part::Thinned = part { needed_rules(task.goal)?.to_vec() } else { all.to_vec() };
        let system =
            if let Part::Terminating = part { System::plain(all) } else { Normalising::system(&rules) };
        Some(ask_termination(&system, Only::Yes, self.budget, task.options, move |witness| {
            let Witness::Proof(termination) = witness else { return None };
            Some(match part {
                Part::Terminating => {
                    vec![following_from(&[Termination]), Step::Terminating(Terminating { termination })]
                }
                _ => vec![Step::Normalising(Normalising { rules: rules.clone(), termination })],
            })
        }))
    }
}

#[derive(Debug)]
pub struct ByConfluence {
    pub subject: Assertion,
}

impl Technique<Properties> for ByConfluence {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("confluence", Certificate::Cpf("crProof"))
    }

    /// One search for the same rules is enough.
    fn suits(&self, goal: &Assertion) -> bool {
        let is_new = *goal == self.subject || goal.rules() != self.subject.rules();
        is_new && !matches!(goal.property(), Termination | Normalisation)
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        let (goal, options) = (task.goal.clone(), task.options.clone());
        let is_subject = goal == self.subject;
        let portfolio = Portfolio::new(goal.rules(), confluence::schedule(goal.rules()), &options);
        Some(waiting_and_then(portfolio, Work::MAX, move |decision| {
            let start = match decision.map(|verified| verified.witness().clone()) {
                Ok(Witness::Proof(confluence)) if is_well_formed(&goal) => {
                    let implication = (goal.property() != Confluence).then(|| following_from(&[Confluence]));
                    Some(Start::steps(
                        implication.into_iter().chain([Step::Confluent(Confluent { confluence })]).collect(),
                    ))
                }
                Ok(Witness::Refutation(Refutation::Fork(fork))) if is_subject => {
                    refuting(&goal, fork, &options)
                }
                _ => None,
            };
            start.unwrap_or(Start::Done(Progress::Failed))
        }))
    }
}

fn is_refuted_by(goal: &Assertion, fork: &Fork) -> bool {
    let diverging = Diverging { fork: fork.clone(), termination: None };
    Properties::check_refutation(&Counterexample::Diverging(diverging), goal).is_ok()
}

/// The fork with its ends normalised, as far as that is quick. Reducts of terms that do not join do not join either.
fn prolonged(rules: &RuleSet, fork: &Fork) -> [Fork; 2] {
    let normaliser = Normaliser::new(rules.clone());
    let sides = fork.sides.clone().map(|side| match normalising(&normaliser, side.end()) {
        Some(rest) => side.then(rest),
        None => side,
    });
    [Apartness::NormalForms, fork.reason.clone()].map(|reason| Fork { sides: sides.clone(), reason })
}

/// Makes a counterexample of a fork, or of one that is like it.
fn refuting(goal: &Assertion, fork: Fork, options: &Options) -> Option<Start<Properties>> {
    let instance = |values: Substitution| Fork {
        sides: fork.sides.each_ref().map(|side| side.under(&values)),
        reason: fork.reason.clone(),
    };
    let values = if goal.is_ground() {
        Grounder::new(goal).substitutions(&fork.sides[0].start)
    } else {
        vec![Substitution::default()]
    };
    let alike = |fork: Fork| [fork.clone()].into_iter().chain(prolonged(goal.rules(), &fork));
    let mut forks = values.into_iter().map(instance).flat_map(alike).collect_vec();
    if let Some(fork) = forks.extract_if(.., |fork| is_refuted_by(goal, fork)).next() {
        return Some(Start::refutation(Counterexample::Diverging(Diverging { fork, termination: None })));
    }
    let fork = forks.into_iter().find(|fork| is_refuted_by(&goal.about(Confluence), fork))?;
    let options = Options { only: Some(Only::Yes), ..options.clone() };
    Some(decide_and_then(
        &System::plain(goal.rules()),
        TERMINATION_BUDGET,
        &options,
        |decision| match decision.ok().and_then(|verified| verified.proof().cloned()) {
            None => Start::Done(Progress::Failed),
            termination => Start::refutation(Counterexample::Diverging(Diverging { fork, termination })),
        },
    ))
}
