//! The order of the attempts at commutation: closed pairs in turn, and then a race.

use std::time::Instant;

use dwindle_engine::{
    Certificate, Decision, Descriptor, Immediate, Options, Portfolio, Progress, Row, Start, Task, Technique,
    Turn::Alone, Work, after, waiting_for,
};
use dwindle_kernel::commutation::{Commutation, SameRules, Step};
use dwindle_kernel::confluence::{Commuting, Leeway, Refutation, TwoSystems};
use dwindle_kernel::{Question, Witness};

use super::forks::Forks;
use crate::confluence;
use crate::confluence::commuting::closed;
use crate::confluence::forks::{Test, Wanted};
use crate::confluence::joins::is_small_and_left_linear;
use crate::confluence::labelling::Labelling;

#[rustfmt::skip]
pub fn schedule() -> Vec<Row<Commutation>> {
    use Certificate::{Cpf3, None};
    let at_once = |name, certificate, steps| Immediate::<Commutation> { name, certificate, steps };
    vec![
        Alone                  .run(at_once("parallel closed pairs", Cpf3("parallelClosed"), |systems| by_pairs(systems, Commuting::ParallelClosed))),
        Alone                  .run(at_once("development closed pairs", Cpf3("developmentClosed"), |systems| by_pairs(systems, Commuting::DevelopmentClosed))),
        Alone                  .run(at_once("strongly closed pairs", None, |systems| by_pairs(systems, Commuting::StronglyClosed))),

        after(0)               .run(ByConfluence),
        after(0)               .run(Forks(Test::Caps)),
        after(0)               .run(Labelled(Labelling { steps: 4, max_paths: 100 })),
        after(1_000)           .run(Forks(Test::Automata)),
        after(40_000)          .run(Labelled(Labelling { steps: 7, max_paths: 1_000 })),
        after(20_000).one_in(2).run(Forks(Test::Solver(Wanted::QuasiModel(&[1, 2, 3])))),
        after(80_000).one_in(4).run(Forks(Test::Solver(Wanted::QuasiModel(&[1, 2, 3, 4, 7])))),
    ]
}

/// Returns by the deadline.
pub fn search(systems: &TwoSystems, options: &Options, deadline: Instant) -> Decision<Commutation> {
    Portfolio::new(systems, schedule(), options).decide(deadline)
}

fn by_pairs(systems: &TwoSystems, criterion: fn(Leeway) -> Commuting) -> Option<Vec<Step>> {
    Some(vec![Step::Diagrams(closed(systems, criterion)?)])
}

#[derive(Debug)]
struct Labelled(Labelling);

impl Technique<Commutation> for Labelled {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("rule labelling", Certificate::None)
    }

    fn suits(&self, systems: &TwoSystems) -> bool {
        systems.0.iter().all(is_small_and_left_linear)
    }

    fn start(&self, task: Task<Commutation>) -> Option<Start<Commutation>> {
        let step = |labelling| Step::Diagrams(Commuting::RuleLabelling(labelling));
        self.0.search(&task.goal.union(), &task.goal.sides(), task, step)
    }
}

#[derive(Debug)]
struct ByConfluence;

impl Technique<Commutation> for ByConfluence {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("confluence", Certificate::Cpf3("switchToCrProof"))
    }

    fn suits(&self, TwoSystems([first, second]): &TwoSystems) -> bool {
        first.without(second).is_empty() && second.without(first).is_empty()
    }

    fn start(&self, task: Task<Commutation>) -> Option<Start<Commutation>> {
        let (systems, rules) = (task.goal.clone(), &task.goal.0[0]);
        let portfolio = Portfolio::new(rules, confluence::schedule(rules), task.options);
        Some(waiting_for(portfolio, Work::MAX, move |witness| match witness {
            Witness::Proof(confluence) => Progress::Found(vec![Step::SameRules(SameRules { confluence })]),
            Witness::Refutation(Refutation::Fork(fork))
                if Commutation::check_refutation(&fork, &systems).is_ok() =>
            {
                Progress::Refuted(fork)
            }
            Witness::Refutation(_) => Progress::Failed,
        }))
    }
}
