//! How a route is made of the program's transitions. Only a route that has led to an answer is spelt out as moves.

use std::rc::Rc;

use dwindle_engine::{Work, spend};
use dwindle_kernel::integers::InfiniteRun;
use dwindle_kernel::integers::nontermination::{Arrival, Cell, Claim, Move, Repetition};
use dwindle_terms::Var;
use dwindle_terms::integers::{BigInt, Polynomial};
use num_traits::ToPrimitive;

use super::algebra::{substituted, variable};
use super::slice::Sliced;
use crate::arithmetic::{Finding, decide};

/// A loop with no more rounds is written as its steps.
const FEW_ROUNDS: usize = 2;

/// Its polynomials are over the variables of its route.
pub enum Script {
    /// The variables are the live arguments of the entry.
    Start,
    /// From the variable `first_local` on, the variables stand for these locals of the transition.
    Step {
        transition: usize,
        first_local: usize,
        locals: Vec<Var>,
    },
    Sequence(Vec<Rc<Script>>),
    /// A script over other variables, with an image for each.
    Instance(Vec<Polynomial>, Rc<Script>),
    Repeat(Loop),
}

/// It has at least one round.
pub struct Loop {
    pub location: usize,
    /// The number of the variable that counts the rounds that are done. It comes after all others.
    pub counter: usize,
    pub rounds: Polynomial,
    /// Those of the live arguments.
    pub values: Vec<Polynomial>,
    pub body: Rc<Script>,
}

pub struct Writer<'a> {
    slice: &'a Sliced,
    /// The number of the kernel's parameters.
    scope: usize,
    /// Whether the first move has to be a step.
    needs_step: bool,
    start: Vec<BigInt>,
    pub moves: Vec<Move>,
}

impl Script {
    pub fn instance(self: &Rc<Self>, images: Vec<Polynomial>) -> Rc<Self> {
        Rc::new(Script::Instance(images, self.clone()))
    }
}

impl<'a> Writer<'a> {
    pub fn new(slice: &'a Sliced, scope: usize) -> Self {
        Self { slice, scope, needs_step: false, start: Vec::new(), moves: Vec::new() }
    }

    /// For the plan of a cell.
    pub fn stepping(slice: &'a Sliced, scope: usize) -> Self {
        Self { needs_step: true, ..Self::new(slice, scope) }
    }

    /// The `images` of the script's variables are over the parameters. `None` if a value is too large.
    pub fn write(&mut self, script: &Script, images: &[Polynomial]) -> Option<()> {
        spend(1 + images.len() as Work / 4);
        match script {
            Script::Start => {
                let entry = self.slice.program.entry().index;
                let values = self.slice.spread(entry, images.iter().map(Polynomial::offset));
                self.start = values.into_iter().map(Option::unwrap_or_default).collect();
            }
            Script::Step { transition, first_local, locals } => {
                let locals = locals.iter().copied().zip(images[*first_local..].iter().cloned()).collect();
                self.moves.push(Move::Step { transition: *transition, locals });
            }
            Script::Sequence(parts) => parts.iter().try_for_each(|part| self.write(part, images))?,
            Script::Instance(inner, script) => self.write(script, &substituted(inner, images)?)?,
            Script::Repeat(repeated) => self.write_loop(repeated, &images[..repeated.counter])?,
        }
        Some(())
    }

    /// For moves from the start, with evidence for all claims.
    pub fn refutation(self, arrival: Arrival, cells: Vec<Cell>) -> Option<InfiniteRun> {
        let run = InfiniteRun { start: self.start, moves: self.moves, arrival, cells, evidence: Vec::new() };
        let claims =
            run.claims(&self.slice.program).inspect_err(|why| log::debug!("a run is rejected: {why:?}"));
        let evidence = |claim: &Claim| match decide(&claim.facts()) {
            Finding::Refuted(contradiction) => Some(contradiction),
            Finding::Satisfied(_) | Finding::Unknown => {
                log::debug!("a run lacks evidence: {claim:?}");
                None
            }
        };
        Some(InfiniteRun { evidence: claims.ok()?.iter().map(evidence).collect::<Option<_>>()?, ..run })
    }

    fn write_loop(&mut self, repeated: &Loop, images: &[Polynomial]) -> Option<()> {
        let in_round = |round: Polynomial| [images, &[round]].concat();
        let rounds = repeated.rounds.substitute(|var| images[var.0 as usize].clone())?;
        if let Some(few) = rounds.offset().to_usize().filter(|few| rounds.is_constant() && *few <= FEW_ROUNDS)
        {
            return (0..few)
                .try_for_each(|round| self.write(&repeated.body, &in_round(Polynomial::constant(round))));
        }
        let peeled = i32::from(self.needs_step && self.moves.is_empty());
        if peeled > 0 {
            self.write(&repeated.body, &in_round(Polynomial::default()))?;
        }
        let images = in_round(variable(self.scope).plus_constant(peeled));
        let mut body = Writer::new(self.slice, self.scope + 1);
        body.write(&repeated.body, &images)?;
        let values = self.slice.spread(repeated.location, substituted(&repeated.values, &images)?);
        self.moves.push(Move::Repeat(Repetition {
            rounds: rounds.plus_constant(-peeled),
            values,
            body: body.moves,
        }));
        Some(())
    }
}
