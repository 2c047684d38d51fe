//! Looks for the forks and conversions that have the shape which a property forbids.

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Stepwise, Task, Technique, Work};
use dwindle_kernel::Question;
use dwindle_kernel::confluence::Fork;
use dwindle_kernel::equality::Convertible;
use dwindle_kernel::first_order::Property::*;
use dwindle_kernel::properties::{Assertion, Counterexample, Diverging, Properties, TwoNormalForms};
use dwindle_terms::{Rule, RuleSet};
use itertools::Itertools;

use super::instances::Beginnings;
use super::simple::is_well_formed;
use crate::confluence::forks::{Candidates, Graph, Quarry, Test, hunt};

#[derive(Debug)]
pub struct Forks(pub Test);

impl Technique<Properties> for Forks {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("forks", Certificate::None)
    }

    fn suits(&self, goal: &Assertion) -> bool {
        let is_by_caps = matches!(self.0, Test::Caps);
        let has_forks = match goal.property() {
            Termination | Normalisation => false,
            // The search for confluence has them.
            Confluence => goal.is_ground(),
            LocalConfluence | NormalFormsAreReached => true,
            UniqueNormalForms | UniqueNormalisation => is_by_caps,
        };
        has_forks && (is_well_formed(goal) || (is_by_caps && !goal.is_ground()))
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        Some(hunt(
            Shaped { goal: task.goal.clone(), beginnings: Beginnings::new(task.goal) },
            self.0,
            task.options,
        ))
    }
}

struct Shaped {
    goal: Assertion,
    beginnings: Beginnings,
}

impl Quarry for Shaped {
    type Question = Properties;

    fn rules(&self) -> [RuleSet; 2] {
        [self.goal.rules().clone(), self.goal.rules().clone()]
    }

    fn candidates(&mut self) -> Option<Candidates> {
        let graph = self.beginnings.next()?;
        let is_normal = graph.terms().map(|term| self.goal.rules().is_normal(term)).collect_vec();
        let mut pairs = graph.unjoined();
        pairs.retain(|&[left, right]| match self.goal.property() {
            LocalConfluence => graph.depth(left) == 1 && graph.depth(right) == 1,
            NormalFormsAreReached => is_normal[left] || is_normal[right],
            UniqueNormalForms | UniqueNormalisation => is_normal[left] && is_normal[right],
            _ => true,
        });
        Some(Candidates::within(graph, pairs))
    }

    fn refutation(fork: Fork) -> Counterexample {
        Counterexample::Diverging(Diverging { fork, termination: None })
    }

    fn footprint(&self) -> usize {
        self.beginnings.footprint()
    }
}

/// Uses the rules both ways, and looks for two normal forms among the smallest terms.
#[derive(Debug)]
pub struct Conversions;

impl Technique<Properties> for Conversions {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("conversions", Certificate::None)
    }

    fn suits(&self, goal: &Assertion) -> bool {
        matches!(goal.property(), UniqueNormalForms | NormalFormsAreReached)
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        let rules = task.goal.rules();
        let inverses = rules.iter().filter(|rule| !rule.rhs.is_var()).map(Rule::inverse);
        let both_ways = rules.iter().cloned().chain(inverses).collect();
        Some(Start::running(Converting {
            goal: task.goal.clone(),
            both_ways,
            beginnings: Beginnings::new(task.goal),
            spent: 0,
        }))
    }
}

struct Converting {
    goal: Assertion,
    both_ways: RuleSet,
    beginnings: Beginnings,
    spent: Work,
}

impl Stepwise for Converting {
    type Question = Properties;

    fn step(&mut self) -> Progress<Properties> {
        let Some(forwards) = self.beginnings.next() else { return Progress::Exhausted };
        let rules = self.goal.rules();
        self.spent += forwards.spent;
        let Some(normal) = forwards.terms().find(|term| rules.is_normal(term)) else {
            return Progress::Paused;
        };
        let graph = Graph::new(&self.both_ways, normal);
        self.spent += graph.spent;
        let others = graph.terms().positions(|term| term != normal && rules.is_normal(term));
        let mut candidates = others.map(|number| {
            let convertible = Convertible { lemmas: Vec::new(), conversion: graph.path_to(number) };
            Counterexample::TwoNormalForms(TwoNormalForms { convertible })
        });
        let found = candidates.find(|candidate| Properties::check_refutation(candidate, &self.goal).is_ok());
        found.map_or(Progress::Paused, Progress::Refuted)
    }

    fn spent(&self) -> Work {
        self.spent
    }

    fn footprint(&self) -> usize {
        self.beginnings.footprint()
    }
}
