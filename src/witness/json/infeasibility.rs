//! Why no substitution meets some conditions, or one that does.

use dwindle_kernel::{Verified, infeasibility as live};
use dwindle_terms::{ConditionalRule, Feasibility, Names};
use serde::{Deserialize, Serialize};

use super::conditional::{ConditionalSystem, Fulfilment, Instance};
use super::document::{self, Answered};
use super::equational::{GroundComplete, Unchecked, Witness};
use super::integers::{Contradiction, Polynomial};
use super::order::Order;
use super::recorded::{Proof, Recorded, names_of};
use super::stored::{Entries, Stored, store_all, twins};
use super::term::{Rule, Substitution, Symbol, Term};
use crate::cpf::{self, Dialect, Part, Written};
use crate::unreadable::{Read, answer_of, require};

/// For the steps of other questions that hold one.
pub type InfeasibilityProof = Proof<live::Infeasibility, Step>;

type StoredWitness = Witness<live::Infeasibility, Step, Refutation>;

#[derive(Serialize, Deserialize)]
pub struct StatedProblem {
    /// The names of the variables, by number.
    variables: Vec<String>,
    system: ConditionalSystem,
    conditions: Vec<Rule>,
}

impl Recorded for live::Infeasibility {
    const NAME: &str = "infeasibility";
    type StoredProblem = StatedProblem;
    type StoredWitness = StoredWitness;

    fn stated(subject: &Feasibility, variables: Vec<String>) -> StatedProblem {
        let system = ConditionalSystem::store(subject.system());
        StatedProblem { variables, system, conditions: store_all(subject.conditions()) }
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_infeasibility(verified, names, dialect)
    }

    fn parts(verified: &Verified<Self>, dialect: Dialect) -> Vec<Part<'_>> {
        cpf::infeasibility_parts(verified, dialect)
    }
}

/// The document must be about the same rules, in whatever order, and the same conditions. The subject is as the
/// document has it, since its steps go by its numbers.
pub fn read(text: &str, asked: &Feasibility) -> Read<Unchecked<live::Infeasibility>> {
    let Answered::<StatedProblem, StoredWitness> { answer, problem, proof } =
        document::read(live::Infeasibility::NAME, text)?;
    let subject = Feasibility::new(problem.system.load(), problem.conditions.load());
    let [ours, stated] = [asked, &subject].map(|goal| {
        let rules: dwindle_terms::Set<_> =
            goal.system().rules().iter().map(ConditionalRule::packed).collect();
        (goal.system().kind(), rules, dwindle_terms::Rule::tuple(goal.conditions()))
    });
    require(ours.0 == stated.0, "The witness is about another type of conditions than the file has.")?;
    require(ours.1 == stated.1, "The witness is about other rules than the file has.")?;
    require(ours.2 == stated.2, "The witness is about other conditions than the file asks about.")?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    Ok(Unchecked { subject, witness, names: names_of(&problem.variables) })
}

super::equational::only_variant!(Refutation::Solution, live::Solution);

twins! {
    pub struct Solution = live::Solution {
        substitution: Substitution,
        instances: Vec<Instance>,
        fulfilments: Vec<Fulfilment>,
    }

    pub enum Step = live::Step {
        Orientation,
        Subset(rule: Subset),
        Inlining(rule: Inlining),
        Elimination,
        IdleRules,
        Unravelling,
        Reachability(rule: Reachability),
        Reversal,
        Roots,
        Ancestors(rule: Ancestors),
        Completion(rule: Completion),
        FiniteModel(rule: FiniteModel),
        RewritePair(rule: RewritePair),
        Exhaustion(rule: Exhaustion),
        IntegerModel(rule: IntegerModel),
    }

    pub struct Subset = live::Subset { kept: Vec<usize> }
    pub struct Inlining = live::Inlining { side: Side }
    enum Side = live::Side { Left, Right }

    pub enum Reachability = live::Reachability {
        Together,
        Wrapped,
        Chain { first: usize, second: usize },
        NormalForm { normal: usize, other: usize },
    }

    pub struct Ancestors = live::Ancestors { rules: Vec<Rule> }
    pub struct Completion = live::Completion { truth: Truth, added: Vec<Rule>, system: GroundComplete }
    struct Truth = live::Truth { equal: String, yes: String, no: String }

    pub struct FiniteModel = live::FiniteModel { size: u32, above: Vec<(u32, u32)>, tables: Entries<Symbol, Table> }
    struct Table = live::Table { arguments: Vec<usize>, values: Vec<u32> }

    pub struct Exhaustion = live::Exhaustion { contracta: Entries<Term, Vec<Term>> }
    pub struct RewritePair = live::RewritePair { order: Order, ascends: bool }

    pub struct IntegerModel = live::IntegerModel {
        has_negatives: bool,
        is_ordered: bool,
        functions: Entries<Symbol, Piecewise>,
        evidence: Vec<Contradiction>,
    }

    struct Piecewise = live::Piecewise { test: Polynomial, then: Polynomial, otherwise: Polynomial }
}
