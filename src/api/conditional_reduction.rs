//! Rewriting a term to normal form by conditional rules.

use dwindle_engine::conditional::{Choice, Chosen, Contraction, Rewriter};
use dwindle_kernel::conditional::{Fulfilment, Instance};
use dwindle_kernel::{RewriteStep, conditional};
use dwindle_lectures::offered;
use dwindle_report::Tracer;
use dwindle_terms::{ConditionalSystem, Position, Term};

/// The conditions of one redex get this much work for each step that the caller allows, and no less than by default.
const EFFORT_FOR_EACH_STEP: usize = 30;
const FEWEST_STEPS: usize = 10_000;
/// All redexes of all terms are tried for the reader's choices, so each gets little.
const EFFORT_FOR_CHOICES: usize = 2_000;

/// A term that is being rewritten.
pub struct ConditionalRewriting {
    rewriter: Rewriter,
    /// It finds the steps that a reader may take.
    scout: Rewriter,
    choice: Choice,
    pub term: Term,
    /// Those that fulfil the conditions of the steps which the trace shows.
    nested_steps: Vec<RewriteStep>,
}

impl ConditionalRewriting {
    pub fn new(system: &ConditionalSystem, choice: Choice, max_steps: usize, start: &Term) -> Self {
        let effort = max_steps.max(FEWEST_STEPS).saturating_mul(EFFORT_FOR_EACH_STEP);
        Self {
            rewriter: Rewriter::new(system, effort),
            scout: Rewriter::new(system, EFFORT_FOR_CHOICES),
            choice,
            term: start.clone(),
            nested_steps: Vec::new(),
        }
    }

    /// The strategy's steps, unless one of the choices is taken `by_hand`.
    pub fn choose(&mut self, by_hand: Option<usize>) -> Chosen {
        match by_hand.and_then(|index| self.take_choice(index)) {
            Some(step) => Chosen { steps: vec![step], open: Vec::new() },
            None => self.rewriter.choose(&self.term, self.choice),
        }
    }

    /// The rewriter finds it again, since the trace asks that one why its conditions hold.
    fn take_choice(&mut self, index: usize) -> Option<(Position, Contraction)> {
        let (position, wanted) = self.choices().into_iter().nth(index)?;
        let mut found = self.rewriter.contractions(self.term.at(&position)?).items.into_iter();
        Some((position, found.find(|step| step.number == wanted.number && step.result == wanted.result)?))
    }

    fn choices(&mut self) -> Vec<(Position, Contraction)> {
        offered(self.term.size(), || {
            let rules = self.scout.system().underlying().clone();
            let mut steps = Vec::new();
            for (position, redex) in self.term.positions_where(|part| rules.is_redex(part)) {
                let found = self.scout.contractions(redex).items;
                steps.extend(found.into_iter().map(|step| (position.clone(), step)));
            }
            steps
        })
    }

    /// Adds the choices to the term that was traced last.
    pub fn offer(&mut self, tracer: &mut Tracer) {
        let choices = self.choices();
        let rules = self.scout.system().underlying();
        tracer.offer(choices.into_iter().map(|(position, step)| (position, &rules[step.number])).collect());
    }

    /// Adds the term to the trace, with the `steps` that follow and why their conditions hold.
    pub fn trace(&mut self, steps: &[(Position, Contraction)], tracer: &mut Tracer) {
        let system = self.rewriter.system();
        let redexes =
            steps.iter().map(|(position, step)| (position.clone(), &system.underlying()[step.number]));
        tracer.add(&self.term, &Vec::from_iter(redexes));
        let instances =
            Vec::from_iter(steps.iter().filter_map(|(position, step)| self.instance(position, step)));
        let fulfilments = instances.iter().flat_map(|instance| &instance.fulfilments);
        self.nested_steps.extend(fulfilments.flat_map(Fulfilment::steps).cloned());
        tracer.add_conditions(system.kind(), &instances);
    }

    /// With the variables of the term, since the rewriter keeps only one of several that are equal up to renaming.
    fn instance(&self, position: &Position, contraction: &Contraction) -> Option<Instance> {
        let known = std::slice::from_ref(self.rewriter.instance(&contraction.rule)?);
        let step = RewriteStep {
            position: Position::new(),
            rule: contraction.rule.clone(),
            result: contraction.result.clone(),
        };
        conditional::instance_at(self.rewriter.system(), known, self.term.at(position)?, &step)
    }

    pub fn step(&mut self, steps: Vec<(Position, Contraction)>) {
        for (position, contraction) in steps {
            self.term = self.term.replace(&position, contraction.result);
        }
    }

    /// Adds the conditional steps within the conditions.
    pub fn finish_trace(&self, tracer: &mut Tracer) {
        tracer.add_instances(self.rewriter.system().kind(), self.rewriter.instances(&self.nested_steps));
    }
}
