//! Loops through conditions. Narrowing fulfils conditions, which gives unconditional consequences of the
//! rules; then a loop of those is sought.

use std::collections::VecDeque;

use dwindle_engine::{Certificate, Method, Start};
use dwindle_kernel::RewriteStep;
use dwindle_kernel::termination::{Consequence, Disproof, Loop, Termination};
use dwindle_terms::{
    ConditionalRule, NarrowingStep, RegimeKind, Rule, RuleSet, Set, Substitution, System, Term,
};

use super::narrowing::{Narrower, as_rewrite_step};
use crate::agenda::best_first;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

/// For each rule in each round: the most candidates that are visited, and the most consequences that are
/// kept.
const MAX_VISITS: usize = 60;
const MAX_CONSEQUENCES: usize = 4;
const MAX_SIZE: usize = 200;

/// A consequence, and the steps made so far in its next condition.
#[derive(Clone)]
struct Candidate(Consequence, Vec<RewriteStep>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ConditionalLoops {
    pub rounds: usize,
}

impl Technique<ForTermination> for ConditionalLoops {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Loop, Certificate::None)
            .refuting()
            .with(Traits::PLAIN.under(&[RegimeKind::Conditional]))
    }

    /// Each round fulfils conditions by the consequences of the rounds before it.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = &task.context.input.system;
        let oriented = system.regime().conditional_system()?.oriented();
        let mut known: Vec<Consequence> = Vec::new();
        for _ in 0..self.rounds {
            let steps: RuleSet =
                known.iter().filter(|known| known.is_step()).map(Consequence::rule).collect();
            for rule in oriented.rules() {
                add_consequences(rule, &steps, &mut known);
            }
        }
        if system.counts_steps_only() {
            known.retain(Consequence::is_step);
        }
        let rules = System::plain(&known.iter().map(Consequence::rule).collect());
        let entries = known.iter().filter(|known| !known.is_step()).map(Consequence::rule).collect();
        let conclude =
            move |found| Disproof::ThroughConditions { consequences: needed(&known, &found), found };
        Some(best_first(Narrower::new(rules, entries, conclude)))
    }
}

fn add_consequences(rule: &ConditionalRule, steps: &RuleSet, known: &mut Vec<Consequence>) {
    let first = Consequence { instance: rule.clone(), fulfilments: Vec::new() };
    let mut pending = VecDeque::from([Candidate(first, Vec::new())]);
    let limit = known.len() + MAX_CONSEQUENCES;
    for _ in 0..MAX_VISITS {
        let Some(candidate) = pending.pop_front().filter(|_| known.len() < limit) else { return };
        let consequence = &candidate.0;
        let covers = |other: &Consequence| {
            other.is_step() >= consequence.is_step() && consequence.rule().is_instance_of(&other.rule())
        };
        if candidate.1.is_empty() && !known.iter().any(covers) {
            known.push(consequence.clone());
        }
        pending.extend(candidate.narrowed(steps).filter(|next| next.end().size() <= MAX_SIZE));
        candidate.fulfilled().into_iter().for_each(|next| pending.push_front(next));
    }
}

impl Candidate {
    fn end(&self) -> &Term {
        self.1.last().map_or(self.0.instance.after(self.0.fulfilments.len()), |step| &step.result)
    }

    fn under(&self, unifier: &Substitution) -> Self {
        let steps = |steps: &Vec<RewriteStep>| steps.iter().map(|step| step.under(unifier)).collect();
        let instance = self.0.instance.map(|term| unifier.apply(term));
        Self(
            Consequence { instance, fulfilments: self.0.fulfilments.iter().map(steps).collect() },
            steps(&self.1),
        )
    }

    fn fulfilled(&self) -> Option<Self> {
        let condition = self.0.instance.conditions.get(self.0.fulfilments.len())?;
        let Self(mut consequence, steps) = self.under(&Substitution::unifier(self.end(), &condition.rhs)?);
        consequence.fulfilments.push(steps);
        Some(Self(consequence, Vec::new()))
    }

    /// A variable is narrowed only if it is all that is left of the condition.
    fn narrowed(&self, steps: &RuleSet) -> impl Iterator<Item = Self> {
        let results = self.0.fulfilments.iter().flatten().chain(&self.1).map(|step| step.result.var_bound());
        let fresh = results.fold(self.0.instance.packed().var_bound(), u32::max);
        let places = self
            .end()
            .positions()
            .filter(|(at, part)| !self.0.is_step() && (at.is_empty() || !part.is_var()));
        places.flat_map(move |(position, _)| {
            steps.iter().filter_map(move |rule| {
                let step = NarrowingStep::at(self.end(), &position, &rule.renumbered(), fresh)?;
                let mut next = self.under(&step.unifier);
                next.1.push(as_rewrite_step(&step, rule));
                Some(next)
            })
        })
    }
}

/// Those consequences that the loop rests on.
fn needed(known: &[Consequence], found: &Loop) -> Vec<Consequence> {
    let mut used: Set<&Rule> = found.steps.iter().map(|step| &step.rule).collect();
    let mut needed = Vec::new();
    for consequence in known.iter().rev() {
        if used.contains(&consequence.rule()) {
            used.extend(consequence.fulfilments.iter().flatten().map(|step| &step.rule));
            needed.push(consequence.clone());
        }
    }
    needed.reverse();
    needed
}
