//! What a prover has found, in the checker's terms.

use dwindle_kernel::Conversion;
use dwindle_kernel::completion::{CompleteSystem, GroundComplete};
use dwindle_kernel::equality::Convertible;
use dwindle_terms::{Map, Rule, Symbol, Term};
use itertools::Itertools;

use super::alphabet::Meaning;
use super::flat::Cell;
use super::prover::Prover;
use crate::calculus::Guard;
use crate::derivation::{Lemmas, complete_under};

impl Prover {
    /// Once the goal has joined. The `images` stand for some constants, and have only variables below the bound.
    pub fn conversion(&self, images: &Map<Symbol, Term>, var_bound: u32) -> Option<Convertible> {
        let meaning = Meaning { order: &self.order, images, first_variable: var_bound };
        Some(Lemmas::new(&|term: &Vec<Cell>| meaning.term(term)).joining(self.goal.as_ref()?))
    }

    /// The rules that need no guard, and the others as equations.
    pub fn system(&self) -> [Vec<Rule>; 2] {
        let distinct = self.active.iter().unique_by(|number| self.rewriter.rules[**number].fact.identity());
        let (rules, equations): (Vec<&usize>, _) =
            distinct.partition(|number| self.rewriter.rules[**number].guard == Guard::Nothing);
        [rules, equations].map(|numbers| numbers.into_iter().map(|number| self.rule(*number)).collect())
    }

    fn lemmas(&self) -> Vec<Conversion> {
        let meaning = Meaning { order: &self.order, images: &Map::default(), first_variable: 0 };
        let facts = self.active.iter().map(|number| self.rewriter.rules[*number].fact.clone()).collect_vec();
        Lemmas::new(&|term: &Vec<Cell>| meaning.term(term)).deriving(&facts)
    }

    /// Once it is saturated, unless equations are left.
    pub fn complete_system(&self) -> Option<CompleteSystem> {
        let [rules, equations] = self.system();
        equations.is_empty().then(|| complete_under(self.order.as_order(), rules.into(), self.lemmas()))
    }

    /// Once it is saturated.
    pub fn ground_complete(&self) -> GroundComplete {
        let [rules, equations] = self.system();
        GroundComplete { order: self.order.clone(), rules, equations, lemmas: self.lemmas() }
    }
}
