//! Problems that are integer programs.

use std::sync::Arc;

use super::{Kind, Objective, Problem, Strategy};
use crate::integers::{Program, WrittenProgram};

impl Problem {
    pub fn of_program(written: WrittenProgram) -> Self {
        Self { kind: Kind::Integers(Arc::new(written)), ..Self::default() }
    }

    pub fn written_program(&self) -> Option<&WrittenProgram> {
        if let Kind::Integers(written) = &self.kind { Some(written) } else { None }
    }

    pub fn is_program(&self) -> bool {
        self.written_program().is_some()
    }

    /// The integer program whose termination answers the problem, if there is one.
    pub fn program(&self) -> Option<&Arc<Program>> {
        let is_asked = self.query.objective == Objective::Termination
            && self.query.strategy == Strategy::Full
            && !self.query.first_match;
        self.written_program().filter(|_| is_asked).map(WrittenProgram::program)
    }
}
