//! Runs the decision procedures for rules whose right sides have no variable.

use dwindle_engine::{Certificate, Method, Start, Work};
use dwindle_kernel::Question;
use dwindle_kernel::first_order::{Property, decide};
use dwindle_kernel::termination::{Disproof, Step, StepKind, Termination};
use dwindle_terms::RuleSet;
use dwindle_terms::automata::Budget;

use crate::technique::{Descriptor, ForTermination, Task, Technique};

/// It cannot work in slices, so it gives up after the `budget`.
#[derive(Debug, PartialEq)]
pub struct DecideRightGround {
    pub budget: Work,
}

impl Technique<ForTermination> for DecideRightGround {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::RightGround)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.as_system()?;
        if !system.rules().all(|rule| rule.is_well_formed() && rule.rhs.var_bound() == 0) {
            return None;
        }
        let holds = match system.rules().all(|rule| rule.lhs.is_linear()) {
            true => terminates(&system.union(), self.budget)?,
            false => Termination::infer(&Step::RightGround, task.goal).is_ok(),
        };
        holds.then(|| Start::step(Step::RightGround))
    }
}

/// The same for NO, where a loop is too long to find.
#[derive(Debug, PartialEq)]
pub struct RefuteRightGround {
    pub budget: Work,
}

impl Technique<ForTermination> for RefuteRightGround {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::RightGround, Certificate::None).refuting()
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = &task.context.input.unordered;
        let is_plain = system.strategy_rules().is_empty() && system.runs().sorts.is_none();
        (is_plain && !terminates(system.strict(), self.budget)?)
            .then(|| Start::refutation(Disproof::FirstOrder))
    }
}

/// `None` if the `budget` is too small, or the procedure is not for such rules.
fn terminates(rules: &RuleSet, budget: Work) -> Option<bool> {
    let ruling = decide(rules, &[], &Property::Termination.on_all_terms(), &mut Budget::new(budget));
    Some(ruling.ok()?.holds)
}
