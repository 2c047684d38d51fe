//! The rules of the file, for the techniques that need them beside their goal.

use std::fmt;
use std::sync::Arc;

use dwindle_engine::{Descriptor, Role, Row, Start, Task, Technique, Work};
use dwindle_kernel::guards::GuardedTermination;
use dwindle_terms::guards::ConstrainedSystem;

#[derive(Clone)]
pub struct Subject(pub ConstrainedSystem);

/// The log has a line for each turn of a technique.
impl fmt::Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} rules", self.0.rules().len())
    }
}

/// A run of the rules that a step has left need not be one of the file's.
#[derive(Debug)]
struct OnSubject {
    subject: Subject,
    technique: Arc<dyn Technique<GuardedTermination>>,
}

/// If the `row` looks for NO, it is made to look at the `subject`.
pub fn kept_to(subject: &Subject, row: Row<GuardedTermination>) -> Row<GuardedTermination> {
    if row.descriptor.role != Role::Refutes {
        return row;
    }
    row.with(Arc::new(OnSubject { subject: subject.clone(), technique: row.technique.clone() }))
        .within_detours(0)
}

impl Technique<GuardedTermination> for OnSubject {
    fn descriptor(&self) -> Descriptor {
        self.technique.descriptor()
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        self.technique.start(Task { goal: &self.subject.0, ..task })
    }

    fn suits(&self, _: &ConstrainedSystem) -> bool {
        self.technique.suits(&self.subject.0)
    }

    fn overhead(&self, _: &ConstrainedSystem) -> Work {
        self.technique.overhead(&self.subject.0)
    }
}
