//! The techniques that look for a solution. That must be one for the subject, whatever has become of its goal.

use dwindle_engine::conditional::{Rewriter, Trial};
use dwindle_engine::{Descriptor, Progress, Start, Stepwise, Task, Technique, Work};
use dwindle_kernel::conditional::Fulfilment;
use dwindle_kernel::infeasibility::{Infeasibility, Solution};
use dwindle_terms::{Feasibility, Substitution};

use crate::narrowing::{Narrowed, Narrower};

#[derive(Debug)]
pub struct Narrowing {
    pub subject: Feasibility,
}

impl Technique<Infeasibility> for Narrowing {
    /// Without a name it also runs when a certificate is wanted. Its answer has none, but it ends the search.
    fn descriptor(&self) -> Descriptor {
        Descriptor::nameless().refuting()
    }

    fn start(&self, _: Task<Infeasibility>) -> Option<Start<Infeasibility>> {
        Some(Start::running(Narrower::new(&self.subject)))
    }
}

impl Stepwise for Narrower {
    type Question = Infeasibility;

    fn step(&mut self) -> Progress<Infeasibility> {
        match Narrower::step(self) {
            Narrowed::Solved(solution) => Progress::Refuted(solution),
            Narrowed::Going => Progress::Paused,
            Narrowed::Exhausted => Progress::Failed,
        }
    }

    fn spent(&self) -> Work {
        Narrower::spent(self)
    }

    fn footprint(&self) -> usize {
        Narrower::footprint(self)
    }
}

/// Rewrites the left sides as they are, which follows a long computation faster than narrowing does.
#[derive(Debug)]
pub struct Evaluation {
    pub subject: Feasibility,
    pub effort: usize,
}

impl Technique<Infeasibility> for Evaluation {
    fn descriptor(&self) -> Descriptor {
        Descriptor::nameless().refuting()
    }

    fn start(&self, _: Task<Infeasibility>) -> Option<Start<Infeasibility>> {
        let mut rewriter = Rewriter::new(self.subject.system(), self.effort);
        let trial = rewriter.fulfil(self.subject.conditions(), &Substitution::default());
        let Trial::Holds((substitution, fulfilments)) = trial else { return None };
        let instances = rewriter.instances(fulfilments.iter().flat_map(Fulfilment::steps));
        Some(Start::refutation(Solution { substitution, instances, fulfilments }))
    }
}
