//! Commutation of the strict rules of a system with its weak ones.

use std::fmt;

use dwindle_equations::commutation::schedule;
use dwindle_kernel::Verified;
use dwindle_kernel::commutation::Commutation;
use dwindle_kernel::confluence::TwoSystems;
use dwindle_witness::json;
use fastrand::Rng;

use super::confluence::{ends_of, fired};
use super::oracle;
use super::question::{Contradiction, Fired};
use super::rows::{Selection, inner_problem, is_early, name_of, search};
use super::rules::{Regime, System};
use super::stored::{Shown, names_at, problem_of};
use super::trial::{Search, opposite_budget};

#[derive(Clone)]
pub struct OfTwoParts(Selection);

impl fmt::Display for OfTwoParts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

fn part(system: &System, is_weak: bool) -> System {
    let mut part = system.clone();
    part.rules.retain(|rule| rule.is_weak == is_weak);
    part.rules.iter_mut().for_each(|rule| rule.is_weak = false);
    part
}

impl Search for OfTwoParts {
    type Subject = System;
    const QUESTION: &str = "commutation";

    fn steps() -> Vec<String> {
        names_at::<Commutation>(r#"{"proof": {"step": "?"}}"#)
    }

    /// Without weak rules, every other one becomes weak.
    fn fitted(system: System) -> System {
        let mut system = system.without_chance().without_order().under(Regime::Full);
        if !system.rules.iter().any(|rule| rule.is_weak) {
            system.rules.iter_mut().skip(1).step_by(2).for_each(|rule| rule.is_weak = true);
        }
        system
    }

    fn random(random: &mut Rng) -> Self {
        Self(Selection::random(&schedule(), random))
    }

    fn named(methods: &[&str], random: &mut Rng) -> Self {
        Self(Selection::named(&schedule(), methods, random))
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        if random.u8(..4) == 0 { Self::random(random) } else { Self(self.0.mutant(random)) }
    }

    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let text = system
            .to_string()
            .replace("(format TRS)", "(format TRS :number 2)")
            .replace(":cost 0", ":index 2");
        let problem = inner_problem(&text);
        let systems = TwoSystems(problem.two_systems().expect("the system is fitted"));
        let show = |verified: &Verified<Commutation>| {
            Shown::new(&problem_of(&text), &json::write(verified, &problem.names))
        };
        let mut rows = self.0.rows(schedule(), &[]);
        rows.retain(|row| name_of(row) == self.0.method);
        let Some(verified) = search(&systems, rows, budget) else { return Ok(Fired::default()) };
        let (commute, shown) = (verified.proof().is_some(), show(&verified)?);
        let parts = [false, true].map(|is_weak| part(system, is_weak));
        shown.withstand(match commute {
            true => oracle::find_fork_between(system, parts.each_ref(), random),
            false => ends_of(&shown.proof()["refutation"])
                .and_then(|ends| oracle::find_meeting(parts.each_ref(), ends)),
        })?;

        let mut rivals = schedule();
        rivals.retain(|row| is_early(row) && (name_of(row) == "forks") == commute);
        if let Some(rival) = search(&systems, rivals, opposite_budget(random))
            && rival.proof().is_some() != commute
        {
            shown.withstand(Some(show(&rival)?.in_words()))?;
        }
        Ok(fired(&shown))
    }
}
