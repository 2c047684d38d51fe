//! What a certificate takes from a proof.

use std::sync::Arc;

use dwindle_kernel::integers::{Goal, IntegerTermination, Invariants, Tactic};
use dwindle_kernel::{Proof, Verified};
use dwindle_terms::integers::{Constraint, Location, Polynomial, Program, Transition};
use dwindle_terms::{Map, Set, Var};

const NOT_LINEAR: &str = "proofs about integer programs that are not linear";

pub struct Outline {
    /// It is linear.
    pub program: Arc<Program>,
    /// For each location, those of all steps.
    pub invariants: Vec<Set<Constraint>>,
    /// For each location, the arguments that an invariant or a ranking function has.
    pub mentioned: Vec<Set<Var>>,
    /// For each transition, the variables of the constraints that evidence about it cites.
    pub cited: Vec<Set<Var>>,
    pub stages: Stages,
}

/// Removals, and then the components of what they leave.
#[derive(Default)]
pub struct Stages {
    pub removals: Vec<Removal>,
    pub components: Vec<(Set<Location>, Stages)>,
}

pub struct Removal {
    /// All have the same length, which is not 0.
    pub ranks: Map<Location, Vec<Polynomial>>,
    /// Places in the program.
    pub removed: Vec<usize>,
}

impl Outline {
    /// Fails with the part that CPF has no form for.
    pub fn of(verified: &Verified<IntegerTermination>) -> Result<Self, &'static str> {
        let mut proof = verified.proof().ok_or("an infinite run of an integer program")?;
        let mut program = verified.subject().clone();
        if proof.step.tactic == Tactic::Linearisation {
            (proof, program) = (&proof.subproofs[0], Arc::new(program.linearised()));
        }
        if !program.is_linear() {
            return Err(NOT_LINEAR);
        }
        let goal = Goal::of(&program);
        let mut outline = Self {
            invariants: vec![Set::default(); program.headers().len()],
            mentioned: vec![Set::default(); program.headers().len()],
            cited: vec![Set::default(); program.transitions().len()],
            stages: Stages::default(),
            program,
        };
        outline.stages = outline.follow(proof, goal)?;
        Ok(outline)
    }

    /// A transition is known by its rule, and by its case if the rule has several.
    pub fn transition_id(&self, place: usize) -> String {
        let origins = self.program.origins();
        let rule = origins[place].rule;
        let first = origins.partition_point(|origin| origin.rule < rule);
        let is_alone = origins.get(first + 1).is_none_or(|next| next.rule != rule);
        if is_alone { format!("{}", rule + 1) } else { format!("{}.{}", rule + 1, place - first + 1) }
    }

    pub fn name(&self, location: Location) -> &str {
        &self.program.header(location).name
    }

    fn follow(
        &mut self,
        mut proof: &Proof<IntegerTermination>,
        mut goal: Goal,
    ) -> Result<Stages, &'static str> {
        let mut stages = Stages::default();
        loop {
            let tactic = &proof.step.tactic;
            match tactic {
                Tactic::Components | Tactic::Linearisation => {}
                Tactic::Invariants(rule) => self.assume(rule)?,
                Tactic::Infeasible(rule) => {
                    stages.removals.extend(self.removal(&[], &rule.removed, &goal)?)
                }
                Tactic::Ranking(rule) => {
                    stages.removals.extend(self.removal(&rule.components, &rule.removed, &goal)?);
                }
                Tactic::Outgrowing(_) => return Err("a quotient as ranking function"),
                Tactic::Chaining(_) | Tactic::Unrolling => return Err("the chaining of transitions"),
                Tactic::Partition(_) => return Err("the splitting of locations"),
            }
            let (obligations, mut subgoals) = tactic.outcome(&goal).expect("the proof is checked");
            for (obligation, evidence) in obligations.iter().zip(&proof.step.evidence) {
                let facts = obligation.facts();
                let used = evidence.facts_used(facts.len()).into_iter().flat_map(|place| facts[place].vars());
                self.cited[place_of(&obligation.transition)].extend(used);
            }
            if *tactic == Tactic::Components {
                for (subproof, subgoal) in proof.subproofs.iter().zip(subgoals) {
                    stages.components.push((subgoal.locations(), self.follow(subproof, subgoal)?));
                }
                return Ok(stages);
            }
            (proof, goal) = (&proof.subproofs[0], subgoals.remove(0));
        }
    }

    fn assume(&mut self, rule: &Invariants) -> Result<(), &'static str> {
        for (index, cells) in &rule.cells {
            let [cell] = &cells[..] else { return Err("an invariant with several cases") };
            if !cell.iter().all(Constraint::is_linear) {
                return Err(NOT_LINEAR);
            }
            self.invariants[*index].extend(cell.iter().cloned());
            self.mentioned[*index].extend(cell.iter().flat_map(Constraint::vars));
        }
        Ok(())
    }

    /// Without components the rank is 0, which falls along any transition that no run takes.
    fn removal(
        &mut self,
        components: &[Map<Location, Polynomial>],
        removed: &Set<usize>,
        goal: &Goal,
    ) -> Result<Option<Removal>, &'static str> {
        let mut ranks = Map::default();
        for location in goal.locations() {
            let function =
                |functions: &Map<_, Polynomial>| functions.get(&location).cloned().unwrap_or_default();
            let mut rank = Vec::from_iter(components.iter().map(function));
            if !rank.iter().all(Polynomial::is_linear) {
                return Err(NOT_LINEAR);
            }
            self.mentioned[location.index].extend(rank.iter().flat_map(|function| function.vars()));
            rank.resize(components.len().max(1), Polynomial::default());
            ranks.insert(location, rank);
        }
        let removed = Vec::from_iter(removed.iter().map(|place| place_of(&goal.open()[*place])));
        Ok((!removed.is_empty()).then_some(Removal { ranks, removed }))
    }
}

/// For a transition that is not chained.
fn place_of(transition: &Transition) -> usize {
    transition.path()[0]
}
