//! Early turns for systems that are too large for the first polynomials.

use dwindle_engine::{PolynomialChoices, Start};
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_terms::Rule;
use itertools::Itertools;

use crate::technique::{AnyTechnique, Descriptor, ForTermination, Task, Technique};

/// In symbols.
const MAX_SMALL: usize = 2_000;
/// Rules with more different symbols fall into components, and one order for all would be slow to find.
const MAX_SIGNATURE: usize = 300;

/// The delays of the other rows grow with the goal, so that a plain order would come late.
#[derive(Debug, PartialEq)]
pub struct IfLarge<T>(pub T);

impl<T: Technique<ForTermination> + PartialEq> Technique<ForTermination> for IfLarge<T> {
    fn descriptor(&self) -> Descriptor {
        self.0.descriptor()
    }

    fn suits(&self, goal: &Goal) -> bool {
        let is_large = goal.leading_rules().size() + goal.other_rules().size() > MAX_SMALL;
        let mut signature = goal.all_rules().flat_map(Rule::symbols).unique();
        is_large && signature.nth(MAX_SIGNATURE).is_none() && self.0.suits(goal)
    }

    /// The user's choices are left to the usual rows.
    fn under(&self, choices: PolynomialChoices) -> Option<Vec<AnyTechnique>> {
        self.0.under(choices).map(|_| Vec::new())
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        self.0.start(task)
    }
}
