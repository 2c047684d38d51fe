//! Termination of rules with guards.

use std::fmt;
use std::path::Path;

use dwindle::{Answer, ProofFormat, prove};
use dwindle_integers::guards::schedule;
use dwindle_kernel::guards::GuardedTermination;
use dwindle_witness::json;
use fastrand::Rng;
use serde_json::Value;

use super::question::{Contradiction, Fired};
use super::rows::{Selection, inner_problem, search};
use super::stored::{Shown, names_at, steps_of, variant};
use super::termination;
use super::trial::{Search, Subject, opposite_budget};
use crate::guards::naive::System;

impl Subject for System {
    fn from_file(file: &Path) -> Option<Self> {
        let system = System::parse(&std::fs::read_to_string(file).ok()?)?;
        // The plain notation does not take every division.
        System::parse(&system.to_string())
    }

    fn from_text(text: &str) -> Self {
        System::parse(text).expect(text)
    }

    fn size(&self) -> usize {
        self.parts().count()
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        if random.u8(..10) == 0 { System::random(random) } else { System::mutant(self, random) }
    }
}

#[derive(Clone)]
pub struct WithGuards(Selection);

impl fmt::Display for WithGuards {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The rows are the same for all rules.
fn any_schedule() -> Vec<dwindle_engine::Row<GuardedTermination>> {
    schedule(&System::from_text("f(x) -> x if true").inner())
}

impl Search for WithGuards {
    type Subject = System;
    const QUESTION: &str = "guards";

    fn steps() -> Vec<String> {
        let probes = [r#"{"proof": {"step": "?"}}"#, r#"{"refutation": "?"}"#];
        probes.into_iter().flat_map(names_at::<GuardedTermination>).collect()
    }

    fn fitted(system: System) -> System {
        system
    }

    fn random(random: &mut Rng) -> Self {
        Self(Selection::random(&any_schedule(), random))
    }

    fn named(methods: &[&str], random: &mut Rng) -> Self {
        Self(Selection::named(&any_schedule(), methods, random))
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        Self(self.0.mutant(random))
    }

    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let inner = system.inner();
        let Some(verified) = search(&inner, self.0.rows(schedule(&inner), &[]), budget) else {
            return Ok(Fired::default());
        };
        let problem = system.problem();
        let shown = Shown::new(&problem, &json::write(&verified, &inner_problem(system).names))?;
        let terminates = verified.proof().is_some();
        if terminates {
            shown.withstand(system.endless_run(random).map(|run| run.to_string()))?;
        }

        let opposite = if terminates { Answer::No } else { Answer::Yes };
        let rival = prove(&problem, &termination::options(opposite_budget(random)).only(opposite));
        shown.withstand(
            (rival.answer() == opposite).then(|| format!("{opposite}\n{}", rival.proof(ProofFormat::Text))),
        )?;

        let steps =
            steps_of(&shown.proof()["proof"]).into_iter().chain(variant(&shown.proof()["refutation"]));
        Ok(Fired { steps: steps.flat_map(forms).collect(), is_certifiable: false })
    }
}

/// The name of a step, and that name with each kind of data that it may do without.
fn forms((name, data): (&str, &Value)) -> Vec<String> {
    let has = |field: &&str| data[field].as_array().is_some_and(|items| !items.is_empty());
    let forms = ["cuts", "summaries"].into_iter().filter(has).map(|field| format!("{name}, with {field}"));
    std::iter::once(name.to_owned()).chain(forms).collect()
}
