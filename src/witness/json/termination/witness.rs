//! The document for termination.

use dwindle_kernel::Verified;
use dwindle_kernel::termination::Termination;
use dwindle_terms::{self as live, InputRule, Names, Problem, Strategy, System, Term};
use serde::{Deserialize, Serialize};

use super::disproof::Disproof;
use super::step::Proof;
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::document::{self, Answered, TERMINATION};
use crate::json::problem::Regime;
use crate::json::recorded::{Earlier, Recorded, names_of};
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

/// Reads a document without comparing its problem with any other.
pub fn read_earlier(text: &str) -> Read<Earlier<Termination>> {
    let Answered::<StatedProblem, Witness> { answer, problem, proof } = document::read(TERMINATION, text)?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    let mut problem = problem.into_problem();
    problem.file.identities = document::citations_of(text).identities();
    Ok(Earlier { problem, witness })
}

impl StatedProblem {
    fn into_problem(self) -> Problem {
        let regime = self.regime.load();
        let mut problem = Problem::default();
        problem.names = names_of(&self.variables);
        for input in inputs(&regime, self.strict.load(), self.weak.load()) {
            problem.add_rule(input);
        }
        let terms = Vec::from_iter(problem.terms());
        problem.signature =
            regime.symbols().into_iter().chain(terms.iter().flat_map(Term::symbols).cloned()).collect();
        if self.innermost {
            problem.query.strategy = Strategy::Innermost;
        }

        // What no file could state is left out.
        match regime {
            live::Regime::Modulo(theories) => {
                let mut theories = theories.0.clone();
                theories.retain(|symbol, _| symbol.arity() == 2);
                problem.add_theories(&theories);
            }
            live::Regime::Replacing(map) | live::Regime::Leaky(map) => {
                let mut map = map.0.clone();
                map.retain(|symbol, arguments| arguments.iter().all(|index| *index < symbol.arity()));
                problem.set_replacing(&map);
            }
            live::Regime::Outermost => problem.query.strategy = Strategy::Outermost,
            live::Regime::FirstMatch => problem.query.first_match = true,
            live::Regime::Conditional(own) => problem.set_condition_type(own.system.kind()),
            live::Regime::Plain => {}
        }
        problem
    }
}

fn inputs(regime: &live::Regime, strict: Vec<live::Rule>, weak: Vec<live::Rule>) -> Vec<InputRule> {
    let with_conditions = |own: &live::ConditionalRule| {
        let conditions =
            own.conditions.iter().map(|condition| (condition.lhs.clone(), condition.rhs.clone()));
        InputRule { conditions: conditions.collect(), ..InputRule::new(own.rule.clone()) }
    };
    let strict = strict.into_iter().map(InputRule::new);
    match regime {
        live::Regime::Conditional(own) => own.system.rules().iter().map(with_conditions).collect(),
        // Its weak rules are the equations.
        live::Regime::Modulo(_) => strict.collect(),
        _ => strict
            .chain(weak.into_iter().map(|rule| InputRule { weak: true, ..InputRule::new(rule) }))
            .collect(),
    }
}
