//! Problems that are rules with guards.

use super::{Kind, Objective, Problem, Strategy};
use crate::Names;
use crate::guards::ConstrainedSystem;

impl Problem {
    /// The `system` is for full rewriting.
    pub fn of_guards(system: ConstrainedSystem, names: Names) -> Self {
        Self { kind: Kind::Guards(system), names, ..Self::default() }
    }

    /// Without the strategy, the order and the sorts.
    pub fn written_guards(&self) -> Option<&ConstrainedSystem> {
        if let Kind::Guards(system) = &self.kind { Some(system) } else { None }
    }

    pub fn has_guards(&self) -> bool {
        self.written_guards().is_some()
    }

    /// The rules with guards whose termination answers the problem, if there are such.
    pub fn guarded_system(&self) -> Option<ConstrainedSystem> {
        let system = self.written_guards().filter(|_| self.query.objective == Objective::Termination)?;
        let system = system.with_sorts(self.query.runs.sorts.clone());
        let system = if self.query.first_match { system.first_match() } else { system };
        match self.query.strategy {
            Strategy::Full => Some(system),
            Strategy::Innermost => Some(system.innermost()),
            Strategy::Outermost => None,
        }
    }
}
