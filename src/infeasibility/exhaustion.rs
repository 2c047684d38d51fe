//! Lists the steps of all ground terms that some conditions lead to, if those are few.

use dwindle_kernel::infeasibility::{Exhaustion, Step};
use dwindle_terms::{ConditionType, Feasibility};

const MAX_ROUNDS: usize = 24;
const MAX_REDEXES: usize = 200;

/// Each round adds what the kernel finds to be missing.
pub fn all_reducts(goal: &Feasibility) -> Option<Vec<Step>> {
    if goal.system().kind() != ConditionType::Oriented {
        return None;
    }
    let mut list = Exhaustion::default();
    for _ in 0..MAX_ROUNDS {
        let survey = list.survey(goal).ok().filter(|survey| !survey.has_solution)?;
        if survey.unlisted_redexes.is_empty() && survey.unlisted_steps.is_empty() {
            return Some(vec![Step::Exhaustion(list)]);
        }
        list.contracta.extend(survey.unlisted_redexes.into_iter().map(|redex| (redex, Vec::new())));
        for step in survey.unlisted_steps {
            let results = &mut list.contracta[&step.lhs];
            if !results.contains(&step.rhs) {
                results.push(step.rhs);
            }
        }
        if list.contracta.len() > MAX_REDEXES {
            break;
        }
    }
    None
}
