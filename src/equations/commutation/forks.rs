//! Pairs each reduct of a term by the second system with each by the first.

use std::sync::Arc;

use dwindle_engine::{Certificate, Descriptor, Start, Task, Technique};
use dwindle_kernel::commutation::Commutation;
use dwindle_kernel::confluence::{Fork, TwoSystems};
use dwindle_terms::{Rule, RuleSet};
use itertools::{Itertools, iproduct};

use crate::confluence::forks::{Candidates, Graph, Quarry, Starts, Test, hunt};

#[derive(Debug)]
pub struct Forks(pub Test);

impl Technique<Commutation> for Forks {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("forks", Certificate::Cpf3("nonJoinableFork"))
    }

    fn suits(&self, systems: &TwoSystems) -> bool {
        matches!(self.0, Test::Caps) || systems.union().iter().all(Rule::is_well_formed)
    }

    fn start(&self, task: Task<Commutation>) -> Option<Start<Commutation>> {
        let quarry = Between { systems: task.goal.clone(), starts: Starts::new(&task.goal.union()) };
        Some(hunt(quarry, self.0, task.options))
    }
}

struct Between {
    systems: TwoSystems,
    starts: Starts,
}

impl Quarry for Between {
    type Question = Commutation;

    fn rules(&self) -> [RuleSet; 2] {
        self.systems.0.clone()
    }

    fn candidates(&mut self) -> Option<Candidates> {
        let by_both = self.starts.next()?;
        let [by_first, mut by_second] =
            self.systems.0.each_ref().map(|rules| Graph::new(rules, by_both.term(0)));
        by_second.spent += by_both.spent;
        // The start itself meets every reduct.
        let pairs = iproduct!(1..by_second.terms().count(), 1..by_first.terms().count());
        let cost = |[left, right]: &[usize; 2]| {
            by_second.term(*left).size() + by_first.term(*right).size() + left + right
        };
        let pairs = pairs.map(<[usize; 2]>::from).sorted_by_key(cost).collect();
        Some(Candidates { graphs: [Arc::new(by_second), Arc::new(by_first)], pairs })
    }

    fn refutation(fork: Fork) -> Fork {
        fork
    }

    fn footprint(&self) -> usize {
        self.starts.footprint()
    }
}
