//! Rewriting with facts over ordinary terms, which have no bound on their size and are shared between branches.

use std::sync::Arc;

use dwindle_kernel::Conversion;
use dwindle_kernel::equality::Convertible;
use dwindle_terms::{Normaliser, Rule, Term};

use crate::derivation::{self, Equation, Lemmas, Reduction};

/// The most steps to a normal form before termination is known. A branch that needs more is taken not to terminate.
pub const MAX_TENTATIVE_STEPS: usize = 3_000;

pub type Fact = derivation::Fact<Rule>;

impl Equation for Rule {
    type Term = Term;

    fn between([lhs, rhs]: [Term; 2]) -> Self {
        Rule::new(lhs, rhs).renumbered()
    }

    fn sides(&self) -> [&Term; 2] {
        [&self.lhs, &self.rhs]
    }
}

impl Fact {
    pub fn of(equation: &Rule) -> Arc<Self> {
        let renumbered = equation.renumbered();
        Self::given(renumbered.clone(), renumbered)
    }

    pub fn is_trivial(&self) -> bool {
        self.equation.lhs == self.equation.rhs
    }
}

/// Facts read as rules. Its methods give `None` if a term seems to have no normal form.
#[derive(Clone)]
pub struct Basis {
    pub facts: Vec<Arc<Fact>>,
    pub normaliser: Normaliser,
}

impl Basis {
    pub fn new(facts: Vec<Arc<Fact>>) -> Self {
        let rules = facts.iter().map(|fact| fact.equation.clone()).collect();
        Self { normaliser: Normaliser::new(rules), facts }
    }

    pub fn normalise(&self, reductions: &mut [Reduction<Rule>], max_steps: usize) -> Option<()> {
        for Reduction { steps, end, .. } in reductions {
            let note = |position: &[usize], number: usize| {
                steps.push((position.to_vec(), self.facts[number].clone()))
            };
            *end = self.normaliser.observed(end, max_steps, note)?;
        }
        Some(())
    }

    /// The conversion between the goal's sides through their common normal form, if they have one.
    pub fn join(&self, goal: &Rule, max_steps: usize) -> Option<Convertible> {
        let mut sides = goal.sides().map(|side| Reduction::at(side.clone()));
        self.normalise(&mut sides, max_steps)?;
        (sides[0].end == sides[1].end).then(|| Lemmas::new(&Term::clone).joining(&sides))
    }

    /// Conversions that derive all facts from the given equations.
    pub fn lemmas(&self) -> Vec<Conversion> {
        Lemmas::new(&Term::clone).deriving(&self.facts)
    }
}
