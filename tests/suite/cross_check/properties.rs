//! A property by some of its methods, against the oracle, and against the properties that imply it or follow from it.

use std::fmt;

use dwindle_equations::properties::schedule;
use dwindle_kernel::Verified;
use dwindle_kernel::first_order::Property;
use dwindle_kernel::properties::{Assertion, Implication, Properties, Scope};
use dwindle_terms::{RuleSet, Set};
use dwindle_witness::json;
use fastrand::Rng;

use super::confluence::{ends_of, fired, steps_and_refutations};
use super::oracle;
use super::question::{Contradiction, Fired};
use super::rows::{Selection, inner_problem, is_early, search};
use super::rules::{Regime, System};
use super::stored::{Shown, problem_of};
use super::trial::{Search, opposite_budget};

#[derive(Clone)]
pub struct ForProperty {
    name: &'static str,
    scope: Scope,
    selection: Selection,
}

impl fmt::Display for ForProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {:?} by {}", self.name, self.scope, self.selection)
    }
}

fn any_schedule() -> Vec<dwindle_engine::Row<Properties>> {
    schedule(&Assertion::new(RuleSet::default(), &Set::default(), Property::Confluence, Scope::AllTerms))
}

fn some_property(random: &mut Rng) -> (&'static str, Property) {
    Property::NAMES[random.usize(..Property::NAMES.len())]
}

fn some_scope(random: &mut Rng) -> Scope {
    if random.u8(..3) == 0 { Scope::GroundTerms } else { Scope::AllTerms }
}

/// For well-formed rules.
fn implies(premise: &Assertion, conclusion: &Assertion) -> bool {
    Implication::consequences(&[premise.property()]).contains(&conclusion.property())
        && (conclusion.is_ground() || !premise.is_ground())
}

impl Search for ForProperty {
    type Subject = System;
    const QUESTION: &str = "properties";

    fn steps() -> Vec<String> {
        steps_and_refutations::<Properties>()
    }

    fn fitted(system: System) -> System {
        system.without_chance().without_order().under(Regime::Full).without_weak_rules()
    }

    fn random(random: &mut Rng) -> Self {
        Self {
            name: some_property(random).0,
            scope: some_scope(random),
            selection: Selection::random(&any_schedule(), random),
        }
    }

    /// The property comes before the methods.
    fn named(methods: &[&str], random: &mut Rng) -> Self {
        let (name, _) =
            Property::NAMES.into_iter().find(|(name, _)| *name == methods[0]).expect("a property");
        Self {
            name,
            scope: Scope::AllTerms,
            selection: Selection::named(&any_schedule(), &methods[1..], random),
        }
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        match random.u8(..8) {
            0 => Self::random(random),
            1 | 2 => Self { scope: some_scope(random), ..self.clone() },
            _ => Self { selection: self.selection.mutant(random), ..self.clone() },
        }
    }

    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let problem = inner_problem(system);
        let rules = problem.plain_rules().expect("the system is fitted");
        let about = |property, scope| Assertion::new(rules.clone(), &problem.signature, property, scope);
        let show = |verified: &Verified<Properties>| {
            Shown::new(&problem_of(system), &json::write(verified, &problem.names))
        };
        let goal = about(Assertion::named(self.name).expect("a property").0, self.scope);
        let Some(verified) = search(&goal, self.selection.rows(schedule(&goal), &[]), budget) else {
            return Ok(Fired::default());
        };
        let (holds, shown) = (verified.proof().is_some(), show(&verified)?);
        if !system.is_well_formed() {
            return Ok(fired(&shown));
        }
        shown.withstand(match holds {
            true => oracle::find_counterexample(system, self.name, goal.is_ground(), random),
            false => ends_of(&shown.proof()["refutation"]["diverging"]["fork"])
                .and_then(|ends| oracle::find_join(system, ends)),
        })?;

        let mut others = std::iter::repeat_with(|| about(some_property(random).1, some_scope(random)));
        let other = others.find(|other| if holds { implies(&goal, other) } else { implies(other, &goal) });
        let other = other.expect("the goal itself will come");
        let rivals = schedule(&other).into_iter().filter(is_early).collect();
        if let Some(rival) = search::<Properties>(&other, rivals, opposite_budget(random))
            && rival.proof().is_some() != holds
        {
            shown.withstand(Some(show(&rival)?.in_words()))?;
        }
        Ok(fired(&shown))
    }
}
