//! Proofs and refutations of the confluence of conditional rules.

use dwindle_kernel::{Verified, conditional_confluence as live};
use dwindle_terms::{ConditionalRule, Names, Set};
use serde::{Deserialize, Serialize};

use super::conditional::{ConditionalSystem, Fulfilment, Instance};
use super::document::{self, Answered};
use super::equational::{Apartness, ConfluenceProof, ConfluenceRefutation, Unchecked, Witness};
use super::infeasibility::InfeasibilityProof;
use super::recorded::{Recorded, names_of};
use super::stored::{Stored, twins};
use super::term::Conversion;
use super::termination::Proof;
use crate::cpf::{self, Dialect, Part, Written};
use crate::unreadable::{Read, answer_of, require};

type StoredWitness = Witness<live::ConditionalConfluence, Step, Refutation>;

#[derive(Serialize, Deserialize)]
pub struct StatedProblem {
    /// The names of the variables, by number.
    variables: Vec<String>,
    system: ConditionalSystem,
}

impl Recorded for live::ConditionalConfluence {
    const NAME: &str = "conditional confluence";
    type StoredProblem = StatedProblem;
    type StoredWitness = StoredWitness;

    fn stated(subject: &Self::Subject, variables: Vec<String>) -> StatedProblem {
        StatedProblem { variables, system: ConditionalSystem::store(subject) }
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_conditional_confluence(verified, names, dialect)
    }

    fn parts(verified: &Verified<Self>, dialect: Dialect) -> Vec<Part<'_>> {
        cpf::conditional_confluence_parts(verified, dialect)
    }
}

/// The document must be about the same rules, in whatever order. The subject is as the document has it, since its
/// steps go by its numbers.
pub fn read(
    text: &str,
    asked: &dwindle_terms::ConditionalSystem,
) -> Read<Unchecked<live::ConditionalConfluence>> {
    let Answered::<StatedProblem, StoredWitness> { answer, problem, proof } =
        document::read(live::ConditionalConfluence::NAME, text)?;
    let subject = problem.system.load();
    let [ours, stated] =
        [asked, &subject].map(|system| Set::from_iter(system.rules().iter().map(ConditionalRule::packed)));
    require(
        asked.kind() == subject.kind(),
        "The witness is about another type of conditions than the file has.",
    )?;
    require(ours == stated, "The witness is about other rules than the file has.")?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    Ok(Unchecked { subject, witness, names: names_of(&problem.variables) })
}

twins! {
    pub enum Step = live::Step {
        Orthogonal(rule: Orthogonal),
        Decreasing(rule: Decreasing),
        Terminating(rule: Terminating),
        Unconditional(rule: Unconditional),
        Unravelling(rule: Unravelling),
        Change(change: Change),
        Modules,
        AsJoin,
        AsSemiEquational(rule: AsSemiEquational),
    }

    pub struct Orthogonal = live::Orthogonal { reasons: Vec<Reason> }
    pub struct Decreasing = live::Decreasing { termination: Proof, reasons: Vec<Reason> }
    pub struct Terminating = live::Terminating { termination: Proof, reasons: Vec<Reason> }
    pub struct Unconditional = live::Unconditional { confluence: ConfluenceProof }
    pub struct Unravelling = live::Unravelling { confluence: ConfluenceProof }
    pub struct AsSemiEquational = live::AsSemiEquational { decreasingness: Proof }

    pub enum Reason = live::Reason {
        Trivial,
        Infeasible(proof: InfeasibilityProof),
        Rivals(conditions: [usize; 2]),
        Joins(joining: Box<Joining>),
        NoNormalSolution(proof: InfeasibilityProof),
        Evaluates(evaluation: Box<Evaluation>),
    }

    pub struct Joining = live::Joining { instances: Vec<Instance>, sides: [Conversion; 2] }

    pub struct Evaluation = live::Evaluation {
        condition: usize,
        instances: Vec<Instance>,
        reduction: Conversion,
        then: Option<Reason>,
    }

    pub enum Change = live::Change {
        Inlining,
        InfeasibleRule(change: InfeasibleRule),
        RedundantRule(change: RedundantRule),
        FulfilledCondition(change: FulfilledCondition),
        Decomposition,
        Orientation,
    }

    pub struct InfeasibleRule = live::InfeasibleRule { rule: usize, infeasibility: InfeasibilityProof }
    pub struct RedundantRule = live::RedundantRule { rule: usize, instances: Vec<Instance>, reduction: Conversion }

    pub struct FulfilledCondition = live::FulfilledCondition {
        rule: usize,
        condition: usize,
        instances: Vec<Instance>,
        fulfilment: Fulfilment,
    }

    pub struct Refutation = live::Refutation { changes: Vec<Change>, evidence: Evidence }
    pub enum Evidence = live::Evidence { Fork(fork: Fork), Unconditional(refutation: ConfluenceRefutation) }
    pub struct Fork = live::Fork { instances: Vec<Instance>, sides: [Conversion; 2], reason: Disjointness }
    pub enum Disjointness = live::Disjointness { Underlying(apartness: Apartness), Reducts }
}
