//! The values that only checked steps can make.

use std::sync::Arc;

use dwindle_terms::checkpoint;

use super::question::{Conclusion, Proof, Question, Witness};
use super::rejection::{Checked, Condition, Rejection};

/// A checked step from a goal to its subgoals.
struct Inference<Q: Question> {
    goal: Q::Goal,
    step: Arc<Q::Step>,
    subgoals: Vec<Q::Goal>,
}

/// Checked steps in prefix order: each works on the first goal that those before it leave open.
pub struct Inferences<Q: Question> {
    inferences: Vec<Inference<Q>>,
    open_goals: Vec<Q::Goal>,
}

/// A goal with its proof.
#[derive(Clone)]
pub struct Theorem<Q: Question> {
    goal: Q::Goal,
    proof: Proof<Q>,
    conclusion: Q::Conclusion,
}

/// A subject with the evidence that answers the question about it.
#[derive(Clone, Debug)]
pub struct Verified<Q: Question> {
    subject: Q::Subject,
    witness: Witness<Q>,
    /// For a proof.
    conclusion: Option<Q::Conclusion>,
}

#[cfg_attr(debug_assertions, track_caller)]
fn wrong_subproofs() -> Rejection {
    Rejection::of_step(Condition::WrongSubproofs)
}

impl<Q: Question> Inference<Q> {
    fn new(goal: Q::Goal, step: Arc<Q::Step>) -> Checked<Self> {
        checkpoint();
        let subgoals = Q::infer(&step, &goal)?;
        Ok(Self { goal, step, subgoals })
    }

    /// Proves the goal from theorems for exactly the subgoals.
    fn conclude(&self, premises: Vec<Theorem<Q>>) -> Checked<Theorem<Q>> {
        if !premises.iter().map(|premise| &premise.goal).eq(&self.subgoals) {
            return Err(wrong_subproofs());
        }
        let (subproofs, conclusions): (Vec<_>, Vec<_>) =
            premises.into_iter().map(|premise| (premise.proof, premise.conclusion)).unzip();
        Ok(Theorem {
            goal: self.goal.clone(),
            proof: Proof { step: self.step.clone(), subproofs },
            conclusion: Q::conclude(&self.step, &conclusions),
        })
    }
}

impl<Q: Question> Inferences<Q> {
    pub fn new(goal: &Q::Goal, steps: Vec<Q::Step>) -> Checked<Self> {
        let mut inferences = Vec::new();
        // The first open goal is on top.
        let mut stack = vec![goal.clone()];
        for step in steps {
            let inference = Inference::<Q>::new(stack.pop().ok_or(wrong_subproofs())?, Arc::new(step))?;
            stack.extend(inference.subgoals.iter().rev().cloned());
            inferences.push(inference);
        }
        stack.reverse();
        Ok(Self { inferences, open_goals: stack })
    }

    pub fn open_goals(&self) -> &[Q::Goal] {
        &self.open_goals
    }

    /// Proves the first goal from theorems for the open ones.
    pub fn conclude(&self, theorems: Vec<Theorem<Q>>) -> Checked<Theorem<Q>> {
        // Going backwards, each step finds the theorems for its subgoals on top, the first of them uppermost.
        let mut stack = theorems;
        stack.reverse();
        for inference in self.inferences.iter().rev() {
            let below = stack.len().saturating_sub(inference.subgoals.len());
            let premises = stack.drain(below..).rev().collect();
            stack.push(inference.conclude(premises)?);
        }
        stack.pop().ok_or(wrong_subproofs())
    }
}

impl<Q: Question> Theorem<Q> {
    /// Checks all of `proof`.
    pub fn new(goal: &Q::Goal, proof: &Proof<Q>) -> Checked<Self> {
        let inference = Inference::<Q>::new(goal.clone(), proof.step.clone())?;
        if inference.subgoals.len() != proof.subproofs.len() {
            return Err(wrong_subproofs());
        }
        let subproofs = inference.subgoals.iter().zip(&proof.subproofs);
        let premises = subproofs.map(|(goal, proof)| Self::new(goal, proof)).collect::<Checked<_>>()?;
        inference.conclude(premises)
    }

    pub fn proof(&self) -> &Proof<Q> {
        &self.proof
    }

    pub fn conclusion(&self) -> &Q::Conclusion {
        &self.conclusion
    }
}

impl<Q: Question> Proof<Q> {
    /// A step that leaves a goal of another question holds the proof for it, and this is one of its side conditions.
    pub(crate) fn check_for(&self, subject: &Q::Subject) -> Checked {
        Theorem::new(&Q::first_goal(subject), self).map(drop)
    }
}

impl<Q: Question> Verified<Q> {
    /// Checks all of `witness`.
    pub fn new(subject: &Q::Subject, witness: Witness<Q>) -> Checked<Self> {
        match witness {
            Witness::Proof(proof) => Self::proved(subject, Theorem::new(&Q::first_goal(subject), &proof)?),
            Witness::Refutation(refutation) => Self::refuted(subject, refutation),
        }
    }

    pub fn proved(subject: &Q::Subject, theorem: Theorem<Q>) -> Checked<Self> {
        if theorem.goal != Q::first_goal(subject) {
            return Err(wrong_subproofs());
        }
        let witness = Witness::Proof(theorem.proof);
        Ok(Self { subject: subject.clone(), witness, conclusion: Some(theorem.conclusion) })
    }

    pub fn refuted(subject: &Q::Subject, refutation: Q::Refutation) -> Checked<Self> {
        Q::check_refutation(&refutation, subject)?;
        Ok(Self { subject: subject.clone(), witness: Witness::Refutation(refutation), conclusion: None })
    }

    pub fn subject(&self) -> &Q::Subject {
        &self.subject
    }

    pub fn witness(&self) -> &Witness<Q> {
        &self.witness
    }

    /// Unless the witness is a refutation.
    pub fn proof(&self) -> Option<&Proof<Q>> {
        if let Witness::Proof(proof) = &self.witness { Some(proof) } else { None }
    }

    /// For a proof.
    pub fn conclusion(&self) -> Option<&Q::Conclusion> {
        self.conclusion.as_ref()
    }

    /// The first line of the output.
    pub fn answer(&self) -> String {
        self.conclusion().map_or_else(|| "NO".to_owned(), Conclusion::answer)
    }

    /// Whether no other witness can say more.
    pub fn is_final(&self) -> bool {
        self.conclusion.as_ref().is_none_or(Conclusion::is_final)
    }
}
