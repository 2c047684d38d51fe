//! The document for termination.

use dwindle_kernel::Verified;
use dwindle_kernel::termination::Termination;
use dwindle_terms::{Names, System};
use serde::{Deserialize, Serialize};

use super::disproof::Disproof;
use super::step::Proof;
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::document::{self, Answered, TERMINATION};
use crate::json::problem::Regime;
use crate::json::recorded::{Recorded, names_of};
use crate::json::stored::{Stored, same_variants, store_all};
use crate::json::term::Rule;
use crate::unreadable::{Read, answer_of, check_same_problem};

#[derive(Serialize, Deserialize)]
pub struct StatedProblem {
    /// The names of the variables, by number.
    variables: Vec<String>,
    strict: Vec<Rule>,
    weak: Vec<Rule>,
    innermost: bool,
    #[serde(default, skip_serializing_if = "Regime::is_plain")]
    regime: Regime,
}

#[derive(Serialize, Deserialize)]
pub enum Witness {
    #[serde(rename = "termination")]
    Proof(Proof),
    #[serde(rename = "nontermination")]
    Refutation(Disproof),
}

same_variants!(Witness, dwindle_kernel::Witness<Termination>, { Proof(proof), Refutation(disproof) });

impl Recorded for Termination {
    const NAME: &str = TERMINATION;
    type StoredProblem = StatedProblem;
    type StoredWitness = Witness;

    fn stated(system: &System, variables: Vec<String>) -> StatedProblem {
        StatedProblem {
            variables,
            strict: store_all(system.strict().iter()),
            weak: store_all(system.weak().iter()),
            innermost: !system.strategy_rules().is_empty(),
            regime: Regime::store(system.regime()),
        }
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::inexpressible(verified, dialect).map_or_else(|| Ok(cpf::write(verified, names, dialect)), Err)
    }

    fn parts(verified: &Verified<Self>, _: Dialect) -> Vec<Part<'_>> {
        cpf::termination_parts(verified)
    }
}

/// Replaces `names` by those of the document.
pub fn read(text: &str, system: &System, names: &mut Names) -> Read<dwindle_kernel::Witness<Termination>> {
    let Answered::<StatedProblem, Witness> { answer, problem, proof } = document::read(TERMINATION, text)?;
    let StatedProblem { variables, strict, weak, innermost, regime } = problem;
    check_same_problem(system, &strict.load(), &weak.load(), innermost, &regime.load())?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    *names = names_of(&variables);
    Ok(witness)
}
