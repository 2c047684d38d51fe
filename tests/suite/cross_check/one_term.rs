//! The runs from one term: whether they end, and whether they reach a term. The oracle picks the terms.

use std::fmt;

use dwindle_equations::one_term::{reaching_schedule, terminating_schedule};
use dwindle_kernel::one_term::{Origin, Reachability, Route, TermTermination};
use dwindle_terms::Problem;
use dwindle_witness::json;
use fastrand::Rng;

use super::oracle::{self, Starts};
use super::question::{Contradiction, Fired};
use super::rows::{inner_problem, search};
use super::rules::{Regime, System, Term};
use super::stored::{Shown, names_at, problem_of, variant};
use super::trial::Search;

/// One row of either schedule, by its number.
#[derive(Clone)]
pub enum FromOneTerm {
    Termination(usize),
    Reachability(usize),
}

impl fmt::Display for FromOneTerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Termination(row) => write!(f, "{:?}, for termination", terminating_schedule()[*row]),
            Self::Reachability(row) => write!(f, "row {row} for reachability"),
        }
    }
}

impl Search for FromOneTerm {
    type Subject = System;
    const QUESTION: &str = "one-term";

    fn steps() -> Vec<String> {
        let probes = [r#"{"proof": {"step": "?"}}"#, r#"{"refutation": "?"}"#];
        let names =
            |probe| names_at::<TermTermination>(probe).into_iter().chain(names_at::<Reachability>(probe));
        probes.into_iter().flat_map(names).collect()
    }

    fn fitted(system: System) -> System {
        let system = system.without_chance();
        if system.regime == Regime::Conditional { system.under(Regime::Full) } else { system }
    }

    fn random(random: &mut Rng) -> Self {
        match random.bool() {
            true => Self::Termination(random.usize(..terminating_schedule().len())),
            false => Self::Reachability(random.usize(..reaching_schedule(&Default::default()).len())),
        }
    }

    fn named(_: &[&str], random: &mut Rng) -> Self {
        Self::random(random)
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        Self::random(random)
    }

    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let mut problem = inner_problem(system);
        problem.query.first_match = system.is_first_match;
        let steps =
            problem.system_for_terms().ok().filter(|_| system.is_well_formed() && !system.rules.is_empty());
        let Some(steps) = steps else { return Ok(Fired::default()) };
        let starts = Starts::new(system);
        let start = starts.for_run(random);
        let origin = Origin::new(steps, inner_term(&start, &mut problem));
        let (stored, evidence) = match *self {
            Self::Termination(row) => {
                let rows = vec![terminating_schedule().swap_remove(row)];
                let Some(verified) = search(&origin, rows, budget) else { return Ok(Fired::default()) };
                let evidence = match verified.proof() {
                    Some(_) => oracle::find_loop_from(system, &start, random),
                    None => oracle::find_end(system, &start),
                };
                (json::write(&verified, &problem.names), evidence)
            }
            Self::Reachability(row) => {
                let parts = start.subterms();
                let part = parts[random.usize(..parts.len())].clone();
                let target = if random.bool() { part } else { starts.for_run(random) };
                let route = Route { origin, target: inner_term(&target, &mut problem) };
                let rows = vec![reaching_schedule(&problem.names).swap_remove(row)];
                let Some(verified) = search(&route, rows, budget) else { return Ok(Fired::default()) };
                let against =
                    if verified.proof().is_some() { oracle::find_no_path } else { oracle::find_path };
                (json::write(&verified, &problem.names), against(system, &start, &target))
            }
        };
        let shown = Shown::new(&problem_of(system), &stored)?;
        shown.withstand(evidence)?;
        let step = variant(&shown.proof()["proof"]["step"]).or_else(|| variant(&shown.proof()["refutation"]));
        Ok(Fired { is_certifiable: false, steps: Vec::from_iter(step.map(|(name, _)| name.to_owned())) })
    }
}

fn inner_term(term: &Term, problem: &mut Problem) -> dwindle_terms::Term {
    let Some(symbol) = term.symbol() else {
        return dwindle_terms::Term::Var(problem.names.intern(&term.to_string()));
    };
    let args: Vec<_> = term.args().iter().map(|arg| inner_term(arg, problem)).collect();
    dwindle_terms::Term::app(dwindle_terms::Symbol::plain(&format!("f{symbol}"), args.len()), args)
}
