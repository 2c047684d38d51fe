//! Infeasibility. The last rule of a system only states the conditions, or else is one itself.

use std::fmt;

use dwindle_engine::{Role, Row};
use dwindle_kernel::Verified;
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_terms::Feasibility;
use dwindle_witness::json;
use fastrand::Rng;
use itertools::Itertools;

use super::question::{Contradiction, Fired};
use super::rows::{Selection, inner_problem, search};
use super::rules::{Regime, System};
use super::stored::{Shown, forms, names_at, problem_of, steps_of};
use super::trial::{Search, opposite_budget};
use crate::levels::Levels;

#[derive(Clone)]
pub struct ForConditions(Selection);

impl fmt::Display for ForConditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, for the conditions of the last rule", self.0)
    }
}

fn schedule(subject: &Feasibility) -> Vec<Row<Infeasibility>> {
    let further = [dwindle_equations::infeasibility::rows(), dwindle_integers::infeasibility::rows()];
    [dwindle_infeasibility::schedule(subject), further.concat()].concat()
}

fn any_schedule() -> Vec<Row<Infeasibility>> {
    schedule(&Feasibility::of_plain(&[], Vec::new()))
}

/// As a file in ARI.
fn question(system: &System) -> String {
    let last = system.rules.last().expect("a system has rules");
    let own = [[last.lhs.clone(), last.outcomes[0].1.clone()]];
    let conditions = if last.conditions.is_empty() { &own[..] } else { &last.conditions[..] };
    let asking = |line: &str| match line.strip_prefix("(format") {
        Some(rest) => format!("(format{}", rest.replace(')', " :problem infeasibility)")),
        None => line.to_owned(),
    };
    let text = system.to_string();
    let rules = text.lines().dropping_back(1).filter(|line| !line.starts_with(';')).map(asking).join("\n");
    format!(
        "{rules}\n(infeasible? {})\n",
        conditions.iter().map(|[from, to]| format!("(= {from} {to})")).join(" ")
    )
}

impl Search for ForConditions {
    type Subject = System;
    const QUESTION: &str = "infeasibility";

    fn steps() -> Vec<String> {
        names_at::<Infeasibility>(r#"{"proof": {"step": "?"}}"#)
    }

    fn fitted(system: System) -> System {
        let regime = if system.regime == Regime::Conditional { Regime::Conditional } else { Regime::Full };
        system.without_chance().without_order().under(regime).without_weak_rules()
    }

    fn random(random: &mut Rng) -> Self {
        Self(Selection::random(&any_schedule(), random))
    }

    fn named(methods: &[&str], random: &mut Rng) -> Self {
        Self(Selection::named(&any_schedule(), methods, random))
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        if random.u8(..8) == 0 { Self::random(random) } else { Self(self.0.mutant(random)) }
    }

    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let text = question(system);
        let problem = inner_problem(&text);
        let subject = problem.feasibility().expect("the system is fitted");
        let show = |verified: &Verified<Infeasibility>| {
            Shown::new(&problem_of(&text), &json::write(verified, &problem.names))
        };
        let rows = self.0.rows(schedule(&subject), &["orientation"]);
        let Some(verified) = search(&subject, rows, budget) else { return Ok(Fired::default()) };
        let is_infeasible = verified.proof().is_some();
        let shown = show(&verified)?;
        if is_infeasible {
            let solution =
                Levels::new(subject.system().kind(), subject.system().rules()).solve(subject.conditions());
            shown.withstand(solution.map(|values| format!("The conditions hold for {values:?}")))?;
        }
        let mut rivals = schedule(&subject);
        rivals.retain(|row| (row.descriptor.role == Role::Refutes) == is_infeasible);
        if let Some(rival) = search(&subject, rivals, opposite_budget(random)) {
            shown.withstand(Some(show(&rival)?.in_words()))?;
        }
        let steps = steps_of(&shown.proof()["proof"]).into_iter().flat_map(forms);
        let lack = shown.lack();
        Ok(Fired { is_certifiable: lack.is_none(), steps: steps.chain(lack).collect() })
    }
}
