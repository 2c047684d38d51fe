//! Takes the steps of an earlier proof again, on rules that may have changed since.
//!
//! The earlier proof is not trusted. Each step is fitted to its new goal and checked there. One that fails is left out,
//! and what the others do not prove is left open for a search.

mod fitting;

use std::time::Instant;

use dwindle_engine::Options;
use dwindle_kernel::termination::{Goal, Step, Termination};
use dwindle_kernel::{Inferences, Proof, Theorem};
use dwindle_terms::{Map, Rule, checkpoint};
use itertools::Itertools;

use super::prove::prove_goal;
use fitting::{decomposition, fitted, parts_of};

/// Checked steps, with some goals left open.
pub struct Replay(Node);

enum Node {
    Open(Box<Goal>),
    Step(Inferences<Termination>, Vec<Node>),
    Proved(Box<Theorem<Termination>>),
}

/// Whether the user would take a step.
pub type Admission<'a> = &'a dyn Fn(&Step) -> bool;

impl Replay {
    /// Needs a deep stack, and can be interrupted.
    pub fn new(goal: &Goal, earlier: &Proof<Termination>, admits: Admission) -> Self {
        Self(replay(goal, earlier, admits))
    }

    /// The proof, if no goal is open.
    pub fn theorem(&mut self) -> Option<Theorem<Termination>> {
        self.0.close(&|_| None)
    }

    /// Searches on each open goal in turn, up to the first failure. What it has found stays for the next call.
    pub fn complete(&mut self, options: &Options, deadline: Instant) -> Option<Theorem<Termination>> {
        self.0.close(&|goal| Theorem::new(goal, &prove_goal(goal, options, deadline)?).ok())
    }
}

impl Node {
    fn close(
        &mut self,
        prove: &dyn Fn(&Goal) -> Option<Theorem<Termination>>,
    ) -> Option<Theorem<Termination>> {
        match self {
            Node::Proved(theorem) => Some(Theorem::clone(theorem)),
            Node::Open(goal) => {
                prove(goal).inspect(|theorem| *self = Node::Proved(Box::new(theorem.clone())))
            }
            Node::Step(inferences, children) => {
                let theorems = children.iter_mut().map(|child| child.close(prove)).collect::<Option<_>>()?;
                inferences.conclude(theorems).ok()
            }
        }
    }
}

fn replay(goal: &Goal, earlier: &Proof<Termination>, admits: Admission) -> Node {
    checkpoint();
    let take = |step: Step| {
        let inferences = admits(&step).then(|| Inferences::<Termination>::new(goal, vec![step]))?.ok()?;
        (inferences.open_goals() != std::slice::from_ref(goal)).then_some(inferences)
    };
    if goal.strict().is_empty()
        && let Some(inferences) = take(Step::Empty)
    {
        return Node::Step(inferences, Vec::new());
    }

    let cases = Cases::of(earlier);
    let go_on = |subgoal: &Goal, subproof: Option<&Proof<Termination>>| match subproof {
        Some(subproof) => replay(subgoal, subproof, admits),
        None => replay_nothing(subgoal, admits),
    };
    if let Some(inferences) = fitted(&earlier.step, goal).into_iter().find_map(take) {
        let subgoals = inferences.open_goals().iter().enumerate();
        let children =
            subgoals.map(|(place, subgoal)| go_on(subgoal, cases.proof_for(subgoal, place))).collect();
        return Node::Step(inferences, children);
    }
    // The step may have failed for a new pair that lies on no cycle with the others.
    if !matches!(*earlier.step, Step::Graph(_))
        && let Some(inferences) = decomposition(goal).and_then(take)
    {
        let children =
            inferences.open_goals().iter().map(|subgoal| replay(subgoal, earlier, admits)).collect();
        return Node::Step(inferences, children);
    }
    let last = earlier.subproofs.len().saturating_sub(1);
    match cases.proof_for(goal, last) {
        Some(subproof) => replay(goal, subproof, admits),
        None => Node::Open(Box::new(goal.clone())),
    }
}

/// For a goal that the earlier proof did not have.
fn replay_nothing(goal: &Goal, admits: Admission) -> Node {
    replay(goal, &Proof::new(Step::Empty, Vec::new()), admits)
}

/// The subproofs of an earlier step.
struct Cases<'a> {
    subproofs: &'a [Proof<Termination>],
    /// If the step divides rules or pairs among them, the place of the one for each.
    owners: Option<Map<&'a Rule, usize>>,
}

impl<'a> Cases<'a> {
    fn of(earlier: &'a Proof<Termination>) -> Self {
        let owners = parts_of(&earlier.step).map(|parts| {
            let numbered = parts.into_iter().enumerate();
            numbered.flat_map(|(place, part)| part.iter().map(move |rule| (rule, place))).collect()
        });
        Self { subproofs: &earlier.subproofs, owners }
    }

    /// The one that had most of the goal's rules or pairs, or for another kind of step the one in this `place`.
    fn proof_for(&self, goal: &Goal, place: usize) -> Option<&'a Proof<Termination>> {
        let Some(owners) = &self.owners else { return self.subproofs.get(place) };
        let places = goal.leading_rules().iter().filter_map(|rule| owners.get(rule).copied());
        let (_, likeliest) = places.sorted_unstable().dedup_with_count().max()?;
        self.subproofs.get(likeliest)
    }
}
