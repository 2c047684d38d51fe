//! Confluence. The method under test makes the first step, and the others work only on what it leaves.

use std::fmt;

use dwindle_engine::{Certificate, Row};
use dwindle_equations::confluence::schedule;
use dwindle_kernel::Verified;
use dwindle_kernel::confluence::Confluence;
use dwindle_terms::RuleSet;
use dwindle_witness::json::{self, Recorded};
use fastrand::Rng;
use serde_json::Value;

use super::oracle;
use super::question::{Contradiction, Fired};
use super::rows::{Selection, confined, inner_problem, is_early, name_of, search};
use super::rules::{Regime, System, Term};
use super::stored::{Shown, forms, names_at, problem_of, steps_of, term_of, variant};
use super::trial::{Search, opposite_budget};

#[derive(Clone)]
pub struct ByCriterion(Selection);

impl fmt::Display for ByCriterion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Search for ByCriterion {
    type Subject = System;
    const QUESTION: &str = "confluence";

    fn steps() -> Vec<String> {
        steps_and_refutations::<Confluence>()
    }

    fn fitted(system: System) -> System {
        system.without_chance().without_order().under(Regime::Full).without_weak_rules()
    }

    fn random(random: &mut Rng) -> Self {
        Self(Selection::random(&schedule(&RuleSet::default()), random))
    }

    fn named(methods: &[&str], random: &mut Rng) -> Self {
        Self(Selection::named(&schedule(&RuleSet::default()), methods, random))
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        if random.u8(..8) == 0 { Self::random(random) } else { Self(self.0.mutant(random)) }
    }

    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let problem = inner_problem(system);
        let rules = problem.plain_rules().expect("the system is fitted");
        let show = |verified: &Verified<Confluence>| {
            Shown::new(&problem_of(system), &json::write(verified, &problem.names))
        };
        let in_its_place = |row: &Row<Confluence>| {
            let (subject, is_tested) = (rules.clone(), name_of(row) == self.0.method);
            confined(row, move |goal| is_tested || *goal != subject)
        };
        let rows = self.0.rows(schedule(&rules), &[]).iter().map(in_its_place).collect();
        let Some(verified) = search(&rules, rows, budget) else { return Ok(Fired::default()) };
        let is_confluent = verified.proof().is_some();
        let shown = show(&verified)?;
        let refutation = &shown.proof()["refutation"];
        shown.withstand(match is_confluent {
            true => oracle::find_fork(system, random),
            false => ends_of(&refutation["fork"]).and_then(|ends| oracle::find_join(system, ends)),
        })?;

        let mut rivals = schedule(&rules);
        rivals
            .retain(|row| is_early(row) && finds_forks(row) == is_confluent && name_of(row) != self.0.method);
        if let Some(rival) = search(&rules, rivals, opposite_budget(random))
            && rival.proof().is_some() != is_confluent
        {
            shown.withstand(Some(show(&rival)?.in_words()))?;
        }
        Ok(fired(&shown))
    }
}

pub fn steps_and_refutations<Q: Recorded>() -> Vec<String> {
    [r#"{"proof": {"step": "?"}}"#, r#"{"refutation": "?"}"#]
        .into_iter()
        .zip(["", REFUTING])
        .flat_map(|(probe, prefix)| {
            names_at::<Q>(probe).into_iter().map(move |name| format!("{prefix}{name}"))
        })
        .collect()
}

pub fn fired(shown: &Shown) -> Fired {
    let refutation = variant(&shown.proof()["refutation"]);
    let refuting = refutation.into_iter().flat_map(forms).map(|form| format!("{REFUTING}{form}"));
    let proving = steps_of(&shown.proof()["proof"]).into_iter().flat_map(forms);
    let lack = shown.lack();
    Fired { is_certifiable: lack.is_none(), steps: proving.chain(refuting).chain(lack).collect() }
}

/// Before the name of a refutation, since a step may have the same.
const REFUTING: &str = "NO by ";

fn finds_forks(row: &Row<Confluence>) -> bool {
    row.descriptor.listings.iter().any(|(_, certificate)| *certificate == Certificate::Cpf("nonJoinableFork"))
}

pub fn ends_of(fork: &Value) -> Option<[Term; 2]> {
    let end = |side: &Value| {
        term_of(side["steps"].as_array()?.last().map_or(&side["start"], |step| &step["result"]))
    };
    Some([end(&fork["sides"][0])?, end(&fork["sides"][1])?])
}
