//! Whether conditional rules make two terms equal. The documents name the same question as those about equations.

use dwindle_kernel::Verified;
use dwindle_kernel::conditional_equality::{self as live, Comparison, ConditionalEquality};
use dwindle_kernel::equality::Equality;
use dwindle_terms::{ConditionalRule, Names, Set};
use serde::{Deserialize, Serialize};

use super::conditional::{ConditionalSystem, Instance};
use super::document::{self, Answered};
use super::equational::{Unchecked, Witness, only_variant};
use super::infeasibility::InfeasibilityProof;
use super::recorded::{Recorded, names_of};
use super::stored::{Stored, twins};
use super::term::{Conversion, Rule};
use crate::cpf::{Dialect, Written};
use crate::unreadable::{Read, answer_of, require};

type StoredWitness = Witness<ConditionalEquality, Step, Refutation>;

#[derive(Serialize, Deserialize)]
pub struct StatedProblem {
    /// The names of the variables, by number.
    variables: Vec<String>,
    system: ConditionalSystem,
    goal: Rule,
}

impl Recorded for ConditionalEquality {
    const NAME: &str = Equality::NAME;
    type StoredProblem = StatedProblem;
    type StoredWitness = StoredWitness;

    fn stated(Comparison { system, goal }: &Comparison, variables: Vec<String>) -> StatedProblem {
        StatedProblem { variables, system: ConditionalSystem::store(system), goal: Rule::store(goal) }
    }

    fn certificate(_: &Verified<Self>, _: &Names, _: Dialect) -> Written {
        Err("equality under conditional rules")
    }
}

/// The document must be about the same rules, in whatever order. The subject is as the document has it.
pub fn read(text: &str, asked: &dwindle_terms::ConditionalSystem) -> Read<Unchecked<ConditionalEquality>> {
    let Answered::<StatedProblem, StoredWitness> { answer, problem, proof } =
        document::read(Equality::NAME, text)?;
    let subject = Comparison { system: problem.system.load(), goal: problem.goal.load() };
    let [ours, stated] = [asked, &subject.system]
        .map(|system| Set::from_iter(system.rules().iter().map(ConditionalRule::packed)));
    require(
        asked.kind() == subject.system.kind(),
        "The witness is about another type of conditions than the file has.",
    )?;
    require(ours == stated, "The witness is about other rules than the file has.")?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    Ok(Unchecked { subject, witness, names: names_of(&problem.variables) })
}

only_variant!(Step::Convertible, live::Convertible);
only_variant!(Refutation::Apart, live::Apart);

twins! {
    pub struct Convertible = live::Convertible { instances: Vec<Instance>, conversion: Conversion }
    pub struct Apart = live::Apart { proof: InfeasibilityProof }
}
