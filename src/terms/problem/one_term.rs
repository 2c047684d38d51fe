//! What the questions about one term take from a problem.

use super::{Objective, Problem, Regime, Runs, System};
use crate::Term;

impl Problem {
    /// The steps of its rules, also if the file asks for bounds or confluence. It fails with a feature that there is no method for.
    ///
    /// Well-formed rules keep a well-sorted term so, and then the sorts forbid no step.
    pub fn system_for_terms(&self) -> Result<System, String> {
        let mut problem = self.clone();
        if matches!(self.query.objective, Objective::Complexity | Objective::Confluence) {
            problem.query.objective = Objective::Termination;
        }
        let system = problem.system()?;
        if matches!(system.regime(), Regime::Conditional(_)) {
            return Err("conditional rules".to_owned());
        } else if system.runs().sorts.is_some() && !system.rules().all(|rule| rule.is_well_formed()) {
            return Err("sorts together with a rule that has an extra variable".to_owned());
        }
        Ok(system.with_runs(Runs::default()))
    }

    pub fn is_well_sorted(&self, term: &Term) -> bool {
        self.query.runs.sorts.as_ref().is_none_or(|sorts| sorts.admit([term]))
    }
}
