//! Loops by narrowing whole terms, for steps that depend on their context.
//!
//! Unfolding follows one subterm and forgets the rest. That misses loops in which a context has to thaw a
//! frozen argument, or must not become a redex. It also cannot choose values for extra variables.

use dwindle_engine::{Certificate, Method, Start};
use dwindle_kernel::RewriteStep;
use dwindle_kernel::termination::{Disproof, Loop, Termination, check_loop};
use dwindle_terms::{NarrowingStep, Position, RegimeKind, Rule, Substitution, System, Term};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::semi_unification::semi_unify;
use crate::agenda::{Agenda, BestFirst, best_first};
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

/// Bounds on memory.
const MAX_SEQUENCES: usize = 100_000;
const MAX_GROWTH: usize = 60;

/// Sequences are ranked by the size of their ends plus these prices.
const STEP_PRICE: usize = 2;
const VARIABLE_STEP_PRICE: usize = 6;

pub(super) struct Narrower<F> {
    system: System,
    /// After a step with one of these, the loop stays within its result.
    descending: FxHashSet<Rule>,
    conclude: F,
    /// With the price of each. The `position` is the one that it must stay within.
    sequences: Vec<(Loop, usize)>,
    seen: FxHashSet<(Rule, Position)>,
    agenda: Agenda,
    max_size: usize,
}

#[derive(Debug, PartialEq)]
pub struct NarrowWholeTerms;

impl Technique<ForTermination> for NarrowWholeTerms {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Loop, Certificate::Cpf("loop")).refuting().with(Traits::PLAIN.under(&[
            RegimeKind::Replacing,
            RegimeKind::Outermost,
            RegimeKind::FirstMatch,
        ]))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.context.input.system.clone();
        Some(best_first(Narrower::new(system, FxHashSet::default(), Disproof::Loop)))
    }
}

impl<F: Fn(Loop) -> Disproof + Send> BestFirst for Narrower<F> {
    fn agenda(&mut self) -> &mut Agenda {
        &mut self.agenda
    }

    fn footprint(&self) -> usize {
        4_000 * self.sequences.len()
    }

    fn visit(&mut self, number: usize) -> Option<Disproof> {
        let (sequence, price) = self.sequences[number].clone();
        let rules = self.system.strict().clone();
        let fresh = sequence.var_bound();
        self.agenda.spend(5 + sequence.end().size());
        for (position, subterm) in self.places(&sequence) {
            let (candidates, step_price) = match subterm {
                Term::Var(_) => (rules.iter().collect_vec(), VARIABLE_STEP_PRICE),
                Term::App(_) => (rules.candidates(subterm).map(|(_, rule)| rule).collect(), STEP_PRICE),
            };
            for rule in candidates {
                let step = NarrowingStep::at(sequence.end(), &position, &rule.renumbered(), fresh);
                let Some(mut longer) = step.map(|step| extended(&sequence, &step, rule)) else { continue };
                longer.position =
                    if self.descending.contains(rule) { &position } else { &sequence.position }.clone();
                if let Some(found) = self.record(longer, price + step_price) {
                    return Some((self.conclude)(found));
                }
            }
        }
        None
    }
}

impl<F: Fn(Loop) -> Disproof> Narrower<F> {
    pub(super) fn new(system: System, descending: FxHashSet<Rule>, conclude: F) -> Self {
        let mut agenda = Agenda::new(MAX_SEQUENCES);
        agenda.push(0, 0);
        let max_size = system.strict().iter().map(Rule::size).max().unwrap_or(0) + MAX_GROWTH;
        let sequences = vec![(Loop::starting_at(Term::var(0)), 0)];
        Self { system, descending, conclude, sequences, seen: FxHashSet::default(), agenda, max_size }
    }

    /// The places in the last term where the sequence can go on.
    fn places<'a>(&self, sequence: &'a Loop) -> Vec<(Position, &'a Term)> {
        let (regime, strict) = (self.system.regime(), self.system.strict());
        let is_open = |position: &Position| {
            position.starts_with(&sequence.position) && regime.admits(strict, sequence.end(), position)
        };
        sequence.end().positions().filter(|(position, _)| is_open(position)).collect()
    }

    fn record(&mut self, sequence: Loop, price: usize) -> Option<Loop> {
        let ends = Rule::new(sequence.start.clone(), sequence.end().clone());
        let (regime, strict) = (self.system.regime(), self.system.strict());
        self.agenda.spend(2 + ends.size() * (2 + sequence.steps.len()) / 6);
        let is_new = ends.size() <= self.max_size
            && sequence.sequence().all(|(term, step)| regime.admits(strict, term, &step.position))
            && self.seen.insert((ends.clone(), sequence.position.clone()));
        if !is_new {
            return None;
        }
        self.agenda.push(ends.size() + price, self.sequences.len());
        let found = self.places(&sequence).into_iter().find_map(|(position, part)| {
            let found = closed(&sequence, position, part)?;
            self.agenda.spend(30 * sequence.steps.len());
            check_loop(&found, &self.system).is_ok().then_some(found)
        });
        self.sequences.push((sequence, price));
        found
    }
}

/// The instance of `sequence` that makes the `step` by this `rule` next, with that step.
pub(super) fn extended(sequence: &Loop, step: &NarrowingStep, rule: &Rule) -> Loop {
    let mut longer = sequence.under(&step.unifier);
    longer.steps.push(as_rewrite_step(step, rule));
    longer
}

pub(super) fn as_rewrite_step(step: &NarrowingStep, rule: &Rule) -> RewriteStep {
    RewriteStep { position: step.position.clone(), rule: rule.clone(), result: step.result() }
}

/// The instance of `sequence` in which `part`, of its last term, is an instance of its first.
fn closed(sequence: &Loop, position: Position, part: &Term) -> Option<Loop> {
    let ends = Rule::new(sequence.start.clone(), part.clone());
    let instance = semi_unify(&ends)?.shifted(sequence.var_bound());
    let mut refinement = Substitution::matching(&ends.lhs, &instance.lhs)?;
    refinement.extend_match(&ends.rhs, &instance.rhs).then_some(())?;
    let substitution = Substitution::matching(&instance.lhs, &instance.rhs)?.map(Term::clone);
    Some(Loop { position, substitution, ..sequence.under(&refinement) })
}
