//! Runs the decision procedure of the first-order theory.

use crate::automata::Budget;
use crate::constraint::Work;
use crate::engine::Start;
use crate::kernel::confluence::{Confluence, Criterion, Refutation};
use crate::kernel::first_order::{Property, check_class, decide};
use crate::search::descriptor::Certificate;
use crate::search::portfolio::{Descriptor, Task, Technique};
use crate::term::RuleSet;

/// It cannot work in slices, so it gives up after the `budget`.
#[derive(Debug)]
pub struct Decide {
    pub budget: Work,
    /// Only this goal can be refuted.
    pub subject: RuleSet,
}

impl Technique<Confluence> for Decide {
    fn descriptor(&self) -> Descriptor {
        Descriptor { name: "the first-order theory", certificate: Certificate::None }
    }

    fn suits(&self, rules: &RuleSet) -> bool {
        check_class(rules).is_ok()
    }

    fn start(&self, task: Task<Confluence>) -> Start<Confluence> {
        match decide(task.goal, &[], &Property::Confluence.on_all_terms(), &mut Budget::new(self.budget)) {
            Ok(ruling) if ruling.holds => Start::step(Some(Criterion::FirstOrder)),
            ruling => Start::refutation(
                (ruling.is_ok() && *task.goal == self.subject).then_some(Refutation::FirstOrder),
            ),
        }
    }
}
