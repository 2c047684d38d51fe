//! Looks for a term all of whose reducts have a redex.

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Stepwise, Task, Technique, Work};
use dwindle_kernel::first_order::Property;
use dwindle_kernel::properties::{Assertion, Counterexample, Endless, Properties, has_only_reducible_terms};
use dwindle_terms::automata::Budget;
use dwindle_terms::{Symbol, Term};

use super::instances::Beginnings;
use super::simple::is_well_formed;
use crate::confluence::forks::{GROWTHS, descendants};

/// For each automaton.
const BUDGET: Work = 30_000;

#[derive(Debug)]
pub struct WithoutNormalForm;

impl Technique<Properties> for WithoutNormalForm {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("terms without a normal form", Certificate::None)
    }

    fn suits(&self, goal: &Assertion) -> bool {
        goal.property() == Property::Normalisation && is_well_formed(goal)
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        Some(Start::running(Search {
            goal: task.goal.clone(),
            beginnings: Beginnings::new(task.goal),
            spent: 0,
        }))
    }
}

struct Search {
    goal: Assertion,
    beginnings: Beginnings,
    spent: Work,
}

impl Stepwise for Search {
    type Question = Properties;

    fn step(&mut self) -> Progress<Properties> {
        let Some(graph) = self.beginnings.next() else { return Progress::Exhausted };
        let rules = self.goal.rules();
        self.spent += graph.spent;
        if graph.terms().any(|term| rules.is_normal(term)) {
            return Progress::Paused;
        }
        let stand_in = Term::app(Symbol::fresh("c", 0, self.goal.signature()), []);
        let term = graph.term(0).map_vars(&mut |_| stand_in.clone());
        for growth in GROWTHS {
            let budget = &mut Budget::new(BUDGET);
            let reducts = descendants(rules, &term, growth, budget);
            let found =
                reducts.filter(|reducts| has_only_reducible_terms(reducts, rules, budget) == Ok(true));
            self.spent += 20 + budget.spent / 2;
            if let Some(automaton) = found {
                return Progress::Refuted(Counterexample::Endless(Endless { term, automaton }));
            }
        }
        Progress::Paused
    }

    fn spent(&self) -> Work {
        self.spent
    }

    fn footprint(&self) -> usize {
        self.beginnings.footprint()
    }
}
