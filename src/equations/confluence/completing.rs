//! Completes the rules as equations, to a system each of whose rules stands for some of their steps. That system and the
//! rules are then redundant for each other, and it is confluent by Newman's lemma.

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Task, Technique, Work};
use dwindle_kernel::Conversion;
use dwindle_kernel::completion::{CompleteSystem, Family, TotalOrder};
use dwindle_kernel::confluence::{Confluence, Criterion, LongWords, Newman, Redundant};
use dwindle_terms::{Map, Normaliser, Reducts, Rule, RuleSet};
use itertools::Itertools;

use super::joins::{is_small, through_normal_form};
use crate::completion::Completer;
use crate::stepping::{Metered, stepping};

/// The total size of the reducts among which a right side is sought: for each orientation, and at the end.
const MAX_TRIED_SIZE: usize = 5_000;
const MAX_FINAL_SIZE: usize = 100_000;
/// By how much a left side may outgrow the given ones, before the completion is taken to diverge.
const MAX_GROWTH: usize = 4;
/// Of the words that stand for all long ones.
const MAX_LONG_WORDS: usize = 300;

#[derive(Clone, Copy, Debug)]
pub enum Orientation {
    /// Both ways, as far as the rules lead there.
    Branching,
    /// For string rules that keep the length: by a precedence in which the letter of this number is the least.
    Least(usize),
}

#[derive(Debug)]
pub struct Completing {
    pub orientation: Orientation,
    /// If it is only for the words that have at least so many letters.
    pub length: Option<usize>,
    pub budget: Work,
}

fn steps_for(rules: &RuleSet, rule: &Rule, max_size: usize) -> Option<Conversion> {
    let mut reducts = Reducts::new(rules, &rule.lhs, max_size);
    while !reducts.terms().contains(&rule.rhs) {
        reducts.grow().then_some(())?;
    }
    Some(Conversion::at(&rule.lhs).rewritten(reducts.path(&rule.rhs)))
}

/// From the `rules` to the complete `system`, and as far as its proof of termination carries over, to the end.
fn exchange(rules: &RuleSet, system: CompleteSystem) -> Option<Vec<Criterion>> {
    let added: Vec<_> = system
        .rules
        .without(rules)
        .iter()
        .map(|rule| steps_for(rules, rule, MAX_FINAL_SIZE))
        .collect::<Option<_>>()?;
    // A certificate tells copies of a rule apart by the names of their variables.
    let kept = rules.restricted_to(&system.rules);
    let normaliser =
        Normaliser::new(kept.iter().cloned().chain(added.iter().map(Conversion::ends)).collect());
    let removed = rules
        .without(&system.rules)
        .iter()
        .map(|rule| through_normal_form(&normaliser, rule))
        .collect::<Option<_>>()?;
    let step = Redundant { added, removed };
    let newman = Criterion::Newman(Newman { termination: system.termination });
    let finish = newman.infer(&step.applied_to(rules)).is_ok().then_some(newman);
    let changes_rules = !step.added.is_empty() || !step.removed.is_empty();
    let steps = changes_rules.then_some(Criterion::Redundant(step)).into_iter().chain(finish).collect_vec();
    Some(steps).filter(|steps| !steps.is_empty())
}

/// The step to the long words with the rules that it leaves, if the short ones have no fork.
fn for_long_words(rules: &RuleSet, length: usize) -> Option<(Criterion, RuleSet)> {
    let letters = rules.iter().flat_map(Rule::symbols).unique().count();
    (letters.saturating_pow(length as u32) <= MAX_LONG_WORDS).then_some(())?;
    let step = Criterion::LongWords(LongWords { length });
    let long = step.infer(rules).ok()?.pop().filter(|long| long != rules)?;
    Some((step, long))
}

impl Technique<Confluence> for Completing {
    fn descriptor(&self) -> Descriptor {
        match self.length {
            None => Descriptor::new("completion by steps", Certificate::Cpf("redundantRules")),
            Some(_) => Descriptor::new("long words", Certificate::None),
        }
    }

    fn suits(&self, rules: &RuleSet) -> bool {
        let is_for_words = matches!(self.orientation, Orientation::Least(_));
        let words = LongWords { length: self.length.unwrap_or(0) };
        (!is_for_words || words.check_shape(rules).is_ok()) && is_small(rules)
    }

    fn start(&self, task: Task<Confluence>) -> Option<Start<Confluence>> {
        let (first, rules) = match self.length {
            Some(length) => for_long_words(task.goal, length).map(|(step, long)| (Some(step), long))?,
            None => (None, task.goal.clone()),
        };
        let completer = match self.orientation {
            Orientation::Branching => {
                let (own, mut known) = (rules.clone(), Map::<Rule, bool>::default());
                Completer::new(&rules, None, &task).admitting(move |rule| {
                    *known
                        .entry(rule.clone())
                        .or_insert_with(|| steps_for(&own, rule, MAX_TRIED_SIZE).is_some())
                })
            }
            Orientation::Least(number) => {
                let symbols = task.goal.iter().flat_map(Rule::symbols).unique().collect_vec();
                let least = *symbols.get(number)?;
                let weights = [least].into_iter().chain(symbols).map(|symbol| (symbol.clone(), 1)).collect();
                let order = TotalOrder { family: Family::Weights, weights }.as_order();
                Completer::new(&rules, Some(&order), &task).admitting(|_| true)
            }
        };
        let budget = self.budget;
        let max_size = rules.iter().map(|rule| rule.lhs.size()).max()? + MAX_GROWTH;
        let is_hopeless = move |completer: &Completer| {
            let newest = completer.branch().rules().last();
            completer.spent() >= budget || newest.is_some_and(|rule| rule.lhs.size() > max_size)
        };
        Some(stepping(completer, move |completer| match completer.step() {
            Ok(system) => match exchange(&rules, system) {
                Some(steps) => Progress::Found(first.iter().cloned().chain(steps).collect()),
                None => Progress::Failed,
            },
            Err(Progress::Paused) if is_hopeless(completer) => Progress::Failed,
            Err(progress) => progress,
        }))
    }
}
