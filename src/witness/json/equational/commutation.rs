//! Why two systems commute, or do not.

use dwindle_kernel::confluence::TwoSystems;
use dwindle_kernel::{Verified, commutation as live};
use dwindle_terms::Names;
use serde::{Deserialize, Serialize};

use super::confluence::{Commuting, ConfluenceProof};
use super::fork::Fork;
use super::witness::{Unchecked, Witness};
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::document::{self, Answered};
use crate::json::recorded::{Recorded, names_of};
use crate::json::stored::{Stored, store_all, twins};
use crate::json::term::Rule;
use crate::unreadable::{Read, answer_of, check_same_rules};

#[derive(Serialize, Deserialize)]
pub struct StatedSystems {
    /// The names of the variables, by number.
    variables: Vec<String>,
    systems: [Vec<Rule>; 2],
}

impl Recorded for live::Commutation {
    const NAME: &str = "commutation";
    type StoredProblem = StatedSystems;
    type StoredWitness = Witness<Self, Step, Fork>;

    fn stated(subject: &TwoSystems, variables: Vec<String>) -> StatedSystems {
        StatedSystems { variables, systems: subject.0.each_ref().map(|rules| store_all(rules.iter())) }
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_commutation(verified, names, dialect)
    }

    fn parts(verified: &Verified<Self>, dialect: Dialect) -> Vec<Part<'_>> {
        cpf::commutation_parts(verified, dialect)
    }
}

/// The document must be about these `systems`, in this order.
pub fn read_commutation(text: &str, systems: &TwoSystems) -> Read<Unchecked<live::Commutation>> {
    let Answered::<StatedSystems, Witness<live::Commutation, Step, Fork>> { answer, problem, proof } =
        document::read(live::Commutation::NAME, text)?;
    for (own, stated) in systems.0.iter().zip(problem.systems.load()) {
        check_same_rules(own, &stated)?;
    }
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    Ok(Unchecked { subject: systems.clone(), witness, names: names_of(&problem.variables) })
}

twins! {
    pub enum Step = live::Step { Diagrams(rule: Commuting), SameRules(rule: SameRules) }
    pub struct SameRules = live::SameRules { confluence: ConfluenceProof }
}
