//! Certificates for properties. CPF has only termination and confluence, of all terms.

use std::borrow::Cow;

use dwindle_kernel::first_order::Property;
use dwindle_kernel::properties::{Assertion, Counterexample, Normalising, Properties, Step};
use dwindle_kernel::termination::Termination;
use dwindle_kernel::{Proof, Question, Verified, Witness};
use dwindle_terms::{Names, System};

use super::confluence::{check_criteria, confluence_certificate, fork_certificate};
use super::lacks::{FIRST_ORDER, inexpressible};
use super::parts::Part;
use super::write::write;
use super::write_terms::CpfWriter;
use super::{Dialect, Written};

const CHECKED: &str = "the proof is checked";
const OTHER_PROPERTY: &str = "properties other than SN and CR";

fn is_in_cpf(goal: &Assertion) -> bool {
    !goal.is_ground() && matches!(goal.property(), Property::Termination | Property::Confluence)
}

/// For a step that is not that of the question which CPF has for the goal.
fn lack(goal: &Assertion, is_by_formula: bool) -> &'static str {
    match is_in_cpf(goal) {
        true if is_by_formula => FIRST_ORDER,
        true => "the implications between properties",
        false => OTHER_PROPERTY,
    }
}

pub fn write_property(verified: &Verified<Properties>, names: &Names, dialect: Dialect) -> Written {
    let goal = verified.subject();
    let (rules, writer) = (goal.rules(), CpfWriter::new(names, dialect));
    let of_termination = |witness| {
        let verified = Verified::<Termination>::new(&System::plain(rules), witness).expect(CHECKED);
        inexpressible(&verified, dialect).map_or_else(|| Ok(write(&verified, names, dialect)), Err)
    };
    match verified.witness() {
        _ if !is_in_cpf(goal) => Err(OTHER_PROPERTY),
        Witness::Proof(proof) => match &*proof.step {
            Step::Terminating(rule) => of_termination(Witness::Proof(rule.termination.clone())),
            Step::Confluent(rule) => check_criteria(&rule.confluence, dialect)
                .map(|()| confluence_certificate(writer, rules, &rule.confluence)),
            other => Err(lack(goal, matches!(other, Step::FirstOrder))),
        },
        Witness::Refutation(Counterexample::Nonterminating(rule)) => {
            of_termination(Witness::Refutation(rule.disproof.clone()))
        }
        Witness::Refutation(Counterexample::Diverging(rule)) => {
            Ok(fork_certificate(writer, rules, &rule.fork))
        }
        Witness::Refutation(other) => Err(lack(goal, matches!(other, Counterexample::FirstOrder))),
    }
}

pub fn property_parts(verified: &Verified<Properties>) -> Vec<Part<'_>> {
    let goal = verified.subject();
    vec![match verified.witness() {
        Witness::Proof(proof) => part_of_proof(proof, goal),
        Witness::Refutation(counterexample) => part_of_counterexample(counterexample, goal),
    }]
}

/// The `part` by itself if it answers the goal, and else below an assumption.
fn for_goal<'a>(part: Part<'a>, goal: &Assertion) -> Part<'a> {
    if is_in_cpf(goal) { part } else { Part::assumed(OTHER_PROPERTY, [part]) }
}

fn part_of_proof<'a>(proof: &'a Proof<Properties>, goal: &Assertion) -> Part<'a> {
    let rules = goal.rules();
    match &*proof.step {
        Step::Terminating(rule) => for_goal(Part::of_system(&rule.termination, System::plain(rules)), goal),
        Step::Confluent(rule) => for_goal(Part::Confluence(&rule.confluence, rules.clone()), goal),
        Step::Normalising(rule) => {
            for_goal(Part::of_system(&rule.termination, Normalising::system(&rule.rules)), goal)
        }
        Step::Covering(rule) => for_goal(Part::Confluence(&rule.confluence, rule.rules.clone().into()), goal),
        step if proof.subproofs.is_empty() => Part::assumed(lack(goal, matches!(step, Step::FirstOrder)), []),
        step => {
            let subgoals = Properties::infer(step, goal).expect(CHECKED);
            let below = proof.subproofs.iter().zip(&subgoals).map(|(proof, goal)| part_of_proof(proof, goal));
            Part::assumed(lack(goal, false), below)
        }
    }
}

fn part_of_counterexample<'a>(counterexample: &'a Counterexample, goal: &'a Assertion) -> Part<'a> {
    let rules = goal.rules();
    match counterexample {
        Counterexample::Nonterminating(rule) => {
            for_goal(Part::Nontermination(Cow::Borrowed(&rule.disproof), System::plain(rules)), goal)
        }
        Counterexample::Diverging(rule) => {
            let fork = Part::checked(
                move |names| fork_certificate(CpfWriter::partial(names), rules, &rule.fork),
                [],
            );
            match &rule.termination {
                Some(proof) => {
                    Part::assumed(lack(goal, false), [fork, Part::of_system(proof, System::plain(rules))])
                }
                None => for_goal(fork, goal),
            }
        }
        other => Part::assumed(lack(goal, matches!(other, Counterexample::FirstOrder)), []),
    }
}
