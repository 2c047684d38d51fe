//! Looks for reducts of the two terms that cannot join, and then asks whether the equations are confluent as rules.

use dwindle_engine::{
    Certificate, Descriptor, Portfolio, Progress, Start, Task, Technique, Work, waiting_for,
};
use dwindle_kernel::confluence::Apartness;
use dwindle_kernel::equality::{ConfluentRules, Distinction, Equality, WordProblem};
use dwindle_kernel::{Conversion, Witness};
use dwindle_terms::{Normaliser, RuleSet, Term};
use itertools::{Itertools, iproduct};

use crate::confluence::forks::Graph;
use crate::confluence::joins::{is_small, normalising};
use crate::confluence::schedule;

/// For each side.
const COMPARED: usize = 8;
/// Of leftmost outermost steps, which find the normal forms that innermost ones miss.
const MAX_STEPS: usize = 300;
const MAX_TERM_SIZE: usize = 2_000;

#[derive(Debug)]
pub struct ByConfluence {
    pub budget: Work,
}

fn outermost(rules: &RuleSet, term: &Term) -> Conversion {
    let mut sequence = Conversion::at(term);
    while sequence.steps.len() < MAX_STEPS && sequence.end().size() <= MAX_TERM_SIZE {
        let Some((position, rule, _)) = rules.steps(sequence.end()).next() else { break };
        sequence = sequence.rewritten([(position, rule)]);
    }
    sequence
}

/// Those to normal forms come first.
fn sequences(rules: &RuleSet, term: &Term) -> Vec<Conversion> {
    let graph = Graph::new(rules, term);
    let near = (0..graph.terms().count()).sorted_by_key(|number| !rules.is_normal(graph.term(*number)));
    let far = [outermost(rules, term)].into_iter().chain(normalising(&Normaliser::new(rules.clone()), term));
    near.take(COMPARED).map(|number| graph.path_to(number)).chain(far).collect()
}

impl Technique<Equality> for ByConfluence {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("confluence", Certificate::None)
    }

    fn suits(&self, problem: &WordProblem) -> bool {
        is_small(problem.equations())
    }

    fn start(&self, task: Task<Equality>) -> Option<Start<Equality>> {
        let rules = task.goal.equations();
        let [left, right] = task.goal.goal().sides().map(|side| sequences(rules, side));
        let mut candidates = iproduct!([Apartness::NormalForms, Apartness::Caps], &left, &right);
        let (reason, left, right) =
            candidates.find(|(reason, left, right)| reason.holds(rules, left.end(), right.end()))?;
        let sides = [left.clone(), right.clone()];
        let portfolio = Portfolio::new(rules, schedule(rules), task.options);
        Some(waiting_for(portfolio, self.budget, |witness| match witness {
            Witness::Proof(confluence) => {
                Progress::Refuted(Distinction::ConfluentRules(ConfluentRules { confluence, sides, reason }))
            }
            Witness::Refutation(_) => Progress::Failed,
        }))
    }
}
