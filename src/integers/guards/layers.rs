//! Tries ordinary methods on each recursion in turn, and then asks about the program for the others.

use dwindle_engine::{
    Certificate, Descriptor, Only, Options, Progress, Start, Task, Technique, Work, waiting_for,
};
use dwindle_kernel::Witness;
use dwindle_kernel::guards::{Calls, GuardedTermination, Layers, OnTerms, Recursions, Step, why_innermost};
use dwindle_kernel::termination::Goal;
use dwindle_termination::prove_and_then;
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::BigInt;
use dwindle_terms::{Substitution, Symbol};
use itertools::Itertools;

use super::chains::program_overhead;
use super::cuts::Cutting;
use super::summaries::summaries;
use crate::schedule::portfolio;

/// Ranges are not worth more pairs than this.
const MAX_PAIRS: usize = 200;

#[derive(Debug)]
pub struct ByRecursion {
    /// For each question.
    pub budget: Work,
}

struct Layering {
    system: ConstrainedSystem,
    options: Options,
    budget: Work,
    /// The last comes next.
    pending: Vec<Candidate>,
    proved: Vec<OnTerms>,
}

struct Candidate {
    symbol: Symbol,
    cuts: Vec<BigInt>,
    pairs: Goal,
}

impl Technique<GuardedTermination> for ByRecursion {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("recursions on terms", Certificate::None)
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        let system = task.goal;
        why_innermost(system).ok()?;
        let recursions = Recursions::of(system);
        let finest_first = [Cutting::AtLiterals, Cutting::BySign, Cutting::Nowhere];
        let all_cuts = finest_first.into_iter().filter_map(|cutting| cutting.cuts(system));
        let candidate = |(cuts, members): (Vec<BigInt>, &Vec<&Symbol>)| {
            let pairs = recursions.pairs(members[0], &cuts).ok()?;
            let is_small = cuts.is_empty() || pairs.leading_rules().len() <= MAX_PAIRS;
            (is_small && !plainly_loops(&pairs)).then(|| Candidate {
                symbol: members[0].clone(),
                cuts,
                pairs,
            })
        };
        let pending = all_cuts.cartesian_product(recursions.all()).filter_map(candidate).collect();
        let options = Options { only: Some(Only::Yes), ..task.options.clone() };
        Some(
            Layering { system: system.clone(), options, budget: self.budget, pending, proved: Vec::new() }
                .go_on(),
        )
    }

    fn overhead(&self, system: &ConstrainedSystem) -> Work {
        program_overhead(system)
    }
}

fn plainly_loops(pairs: &Goal) -> bool {
    pairs.leading_rules().iter().any(|pair| Substitution::matching(&pair.lhs, &pair.rhs).is_some())
}

impl Layering {
    fn go_on(mut self) -> Start<GuardedTermination> {
        let Some(Candidate { symbol, cuts, pairs }) = self.pending.pop() else {
            return self.finish().unwrap_or(Start::Done(Progress::Failed));
        };
        prove_and_then(&pairs, self.budget, &self.options.clone(), move |proof| {
            if let Some(finiteness) = proof {
                self.pending.retain(|candidate| candidate.symbol != symbol);
                self.proved.push(OnTerms { symbol, cuts, finiteness });
            }
            self.go_on()
        })
    }

    fn finish(self) -> Option<Start<GuardedTermination>> {
        let Self { system, options, budget, proved: on_terms, .. } = self;
        if on_terms.is_empty() {
            return None;
        }
        let is_all = on_terms.len() == Recursions::of(&system).all().len();
        let summaries = if is_all { None } else { summaries(&system) }.unwrap_or_default();
        let (program, _) = Layers::program(&system, &on_terms, &summaries).ok()?;
        Some(waiting_for(portfolio(&program, &options), budget, |witness| match witness {
            Witness::Proof(termination) => Progress::Found(vec![Step::Layers(Layers {
                on_terms,
                calls: Calls { summaries, termination },
            })]),
            Witness::Refutation(_) => Progress::Failed,
        }))
    }
}
