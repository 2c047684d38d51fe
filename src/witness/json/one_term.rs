//! The documents for the termination of one term, and for reachability.

use dwindle_kernel::one_term::{self as live, Origin, Route};
use dwindle_kernel::{Question, Verified};
use dwindle_terms::{Names, System};
use serde::{Deserialize, Serialize};

use super::document::{self, Answered};
use super::equational::{Unchecked, Witness, only_variant};
use super::infeasibility::InfeasibilityProof;
use super::problem::Regime;
use super::recorded::{Recorded, names_of};
use super::stored::{Stored, store_all, twins};
use super::term::{Position, RewriteStep, Rule, Substitution, Term};
use super::termination::{Automaton, Disproof, Proof};
use crate::cpf::{Dialect, Written};
use crate::unreadable::{Read, Unreadable, answer_of, check_same_problem};

#[derive(Serialize, Deserialize)]
pub struct StatedProblem {
    /// The names of the variables, by number.
    variables: Vec<String>,
    strict: Vec<Rule>,
    weak: Vec<Rule>,
    innermost: bool,
    #[serde(default, skip_serializing_if = "Regime::is_plain")]
    regime: Regime,
    start: Term,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<Term>,
}

impl StatedProblem {
    fn of(origin: &Origin, variables: Vec<String>) -> Self {
        let system = origin.system();
        Self {
            variables,
            strict: store_all(system.strict().iter()),
            weak: store_all(system.weak().iter()),
            innermost: !system.strategy_rules().is_empty(),
            regime: Regime::store(system.regime()),
            start: Term::store(origin.term()),
            target: None,
        }
    }
}

impl Recorded for live::TermTermination {
    const NAME: &str = "term-termination";
    type StoredProblem = StatedProblem;
    type StoredWitness = Witness<Self, Ending, Refutation>;

    fn stated(origin: &Origin, variables: Vec<String>) -> StatedProblem {
        StatedProblem::of(origin, variables)
    }

    fn certificate(_: &Verified<Self>, _: &Names, _: Dialect) -> Written {
        Err("the termination of one term")
    }
}

impl Recorded for live::Reachability {
    const NAME: &str = "reachability";
    type StoredProblem = StatedProblem;
    type StoredWitness = Witness<Self, Step, Unreachable>;

    fn stated(route: &Route, variables: Vec<String>) -> StatedProblem {
        StatedProblem {
            target: Some(Term::store(&route.target)),
            ..StatedProblem::of(&route.origin, variables)
        }
    }

    fn certificate(_: &Verified<Self>, _: &Names, _: Dialect) -> Written {
        Err("whether one term reaches another")
    }
}

only_variant!(Refutation::InfiniteRun, live::InfiniteRun);
only_variant!(Step::Reduction, live::Reduction);

twins! {
    pub enum Ending = live::Ending {
        FiniteGraph(rule: FiniteGraph),
        UsableRules(rule: UsableRules),
        BoundedHeights(rule: BoundedHeights),
    }

    pub enum Unreachable = live::Unreachable { AllReducts(rule: AllReducts), Infeasible(rule: Infeasible) }

    pub struct FiniteGraph = live::FiniteGraph { terms: usize }
    pub struct UsableRules = live::UsableRules { termination: Proof }
    pub struct BoundedHeights = live::BoundedHeights { automaton: Automaton }
    pub struct InfiniteRun = live::InfiniteRun { steps: Vec<RewriteStep>, position: Position, disproof: Disproof }
    pub struct Reduction = live::Reduction { steps: Vec<RewriteStep> }
    pub struct AllReducts = live::AllReducts { terms: usize }
    pub struct Infeasible = live::Infeasible { grounding: Substitution, proof: InfeasibilityProof }
}

/// The document must be about this `system`.
pub fn read_ending(text: &str, system: &System) -> Read<Unchecked<live::TermTermination>> {
    read(text, system, |origin, _| Some(origin))
}

/// The document must be about this `system`.
pub fn read_route(text: &str, system: &System) -> Read<Unchecked<live::Reachability>> {
    read(text, system, |origin, target| Some(Route { origin, target: target? }))
}

fn read<Q: Recorded<StoredProblem = StatedProblem>>(
    text: &str,
    system: &System,
    subject: fn(Origin, Option<dwindle_terms::Term>) -> Option<<Q as Question>::Subject>,
) -> Read<Unchecked<Q>> {
    let Answered::<StatedProblem, Q::StoredWitness> { answer, problem, proof } =
        document::read(Q::NAME, text)?;
    let StatedProblem { variables, strict, weak, innermost, regime, start, target } = problem;
    check_same_problem(system, &strict.load(), &weak.load(), innermost, &regime.load())?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    let Some(subject) = subject(Origin::new(system.clone(), start.load()), target.load()) else {
        return Err(Unreadable::Invalid("The witness does not say which term is to be reached.".to_owned()));
    };
    Ok(Unchecked { subject, witness, names: names_of(&variables) })
}
