//! Confluence of conditional rules. The method under test makes the first step, and the others work only on what it
//! leaves.

use std::fmt;

use dwindle_engine::Row;
use dwindle_equations::conditional_confluence::schedule;
use dwindle_kernel::conditional_confluence::{ConditionalConfluence, Evidence, Refutation};
use dwindle_kernel::{Conversion, Verified, Witness};
use dwindle_terms::{ConditionType, ConditionalSystem};
use dwindle_witness::json;
use fastrand::Rng;
use serde_json::Value;

use super::question::{Contradiction, Fired};
use super::rows::{Selection, confined, inner_problem, is_early, name_of, search};
use super::rules::{Regime, System};
use super::stored::{Shown, names_at, problem_of, steps_of, variant};
use super::trial::{Search, opposite_budget};
use crate::naive_forks::{find_fork, find_join};

/// Before the reason for a fork.
const REFUTING: &str = "NO by ";

#[derive(Clone)]
pub struct WithConditions(Selection);

impl fmt::Display for WithConditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

fn all_rows() -> Vec<Row<ConditionalConfluence>> {
    schedule(&ConditionalSystem::new(ConditionType::Oriented, Vec::new()))
}

impl Search for WithConditions {
    type Subject = System;
    const QUESTION: &str = "conditional-confluence";

    fn steps() -> Vec<String> {
        let probes = [
            (r#"{"proof": {"step": "?"}}"#, ""),
            (r#"{"proof": {"step": {"change": "?"}}}"#, ""),
            (r#"{"proof": {"step": {"orthogonal": {"reasons": ["?"]}}}}"#, ""),
            (r#"{"refutation": {"evidence": {"fork": {"reason": "?"}}}}"#, REFUTING),
        ];
        let named = |(probe, prefix): (&str, &'static str)| {
            names_at::<ConditionalConfluence>(probe).into_iter().map(move |name| format!("{prefix}{name}"))
        };
        probes.into_iter().flat_map(named).filter(|name| name != "change").collect()
    }

    fn fitted(system: System) -> System {
        system.without_chance().without_order().under(Regime::Conditional).without_weak_rules()
    }

    fn random(random: &mut Rng) -> Self {
        Self(Selection::random(&all_rows(), random))
    }

    fn named(methods: &[&str], random: &mut Rng) -> Self {
        Self(Selection::named(&all_rows(), methods, random))
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        if random.u8(..8) == 0 { Self::random(random) } else { Self(self.0.mutant(random)) }
    }

    fn run(&self, subject: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let problem = inner_problem(subject);
        let system = problem.conditional_system().expect("the system is fitted");
        let show = |verified: &Verified<ConditionalConfluence>| {
            Shown::new(&problem_of(subject), &json::write(verified, &problem.names))
        };
        let in_its_place = |row: &Row<ConditionalConfluence>| {
            let (first, is_tested) = (system.clone(), name_of(row) == self.0.method);
            confined(row, move |goal| is_tested || *goal != first)
        };
        let rows = self.0.rows(schedule(&system), &[]).iter().map(in_its_place).collect();
        let Some(verified) = search(&system, rows, budget) else { return Ok(Fired::default()) };
        let is_confluent = verified.proof().is_some();
        let shown = show(&verified)?;
        shown.withstand(match verified.witness() {
            Witness::Proof(_) => find_fork(&system),
            Witness::Refutation(Refutation { evidence: Evidence::Fork(fork), .. }) => {
                find_join(&system, fork.sides.each_ref().map(Conversion::end))
            }
            Witness::Refutation(_) => None,
        })?;

        let mut rivals = schedule(&system);
        let finds_forks = |row: &Row<_>| name_of(row).starts_with("forks");
        rivals.retain(|row| is_early(row) && (finds_forks(row) == is_confluent || row.detour.is_some()));
        if let Some(rival) = search(&system, rivals, opposite_budget(random))
            && rival.proof().is_some() != is_confluent
        {
            shown.withstand(Some(show(&rival)?.in_words()))?;
        }
        let lack = shown.lack();
        Ok(Fired {
            is_certifiable: lack.is_none(),
            steps: fired(shown.proof()).into_iter().chain(lack).collect(),
        })
    }
}

/// The names of the steps, of the changes, and of the reasons for pairs and for forks.
fn fired(witness: &Value) -> Vec<String> {
    let name = |stored: &Value| Some(variant(stored)?.0.to_owned());
    let names = |list: &Value| Vec::from_iter(list.as_array().into_iter().flatten().filter_map(name));
    let mut fired = names(&witness["refutation"]["changes"]);
    fired.extend(
        name(&witness["refutation"]["evidence"]["fork"]["reason"]).map(|name| format!("{REFUTING}{name}")),
    );
    for (step, data) in steps_of(&witness["proof"]) {
        fired.extend(if step == "change" { name(data) } else { Some(step.to_owned()) });
        fired.extend(names(&data["reasons"]));
    }
    fired
}
