//! The parts that the witness for each question starts with. Each of them begins a partial certificate.

use std::borrow::Cow;

use dwindle_kernel::completion::{CompleteSystem, Completion};
use dwindle_kernel::complexity::upper::whole_system;
use dwindle_kernel::complexity::{Complexity, Counting, Step};
use dwindle_kernel::confluence::{Confluence, Refutation};
use dwindle_kernel::equality::{Distinction, Equality};
use dwindle_kernel::solvability::Solvability;
use dwindle_kernel::termination::Termination;
use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_terms::{Names, Rule, UpperBound};

use super::Dialect;
use super::complexity::rest_of;
use super::confluence::fork_certificate;
use super::equational::{MODULO, completion_certificate, equality_certificate, write_equality};
use super::lacks::{APART_BY_CONFLUENCE, FIRST_ORDER};
use super::parts::Part;
use super::write_terms::CpfWriter;

pub fn termination_parts(verified: &Verified<Termination>) -> Vec<Part<'_>> {
    let system = verified.subject();
    vec![match verified.witness() {
        Witness::Proof(proof) => Part::of_system(proof, system.clone()),
        Witness::Refutation(disproof) => {
            let unsorted = Part::Nontermination(Cow::Borrowed(disproof), system.clone());
            if system.runs().sorts.is_some() {
                Part::assumed("the sorts of the run", [unsorted])
            } else {
                unsorted
            }
        }
    }]
}

pub fn confluence_parts(verified: &Verified<Confluence>) -> Vec<Part<'_>> {
    let rules = verified.subject();
    vec![match verified.witness() {
        Witness::Proof(proof) => Part::Confluence(proof, rules.clone()),
        Witness::Refutation(Refutation::Fork(fork)) => {
            Part::checked(move |names| fork_certificate(CpfWriter::partial(names), rules, fork), [])
        }
        Witness::Refutation(Refutation::FirstOrder) => Part::assumed(FIRST_ORDER, []),
    }]
}

pub fn completion_parts(verified: &Verified<Completion>) -> Vec<Part<'_>> {
    Vec::from_iter(verified.proof().map(|proof| complete_system(verified.subject(), &proof.step)))
}

fn complete_system<'a>(equations: &'a [Rule], system: &'a CompleteSystem) -> Part<'a> {
    if system.is_modulo() {
        return Part::assumed(MODULO, [termination_of(system)]);
    }
    let write = move |names: &Names| completion_certificate(CpfWriter::partial(names), equations, system);
    Part::checked(write, [termination_of(system)])
}

fn termination_of(system: &CompleteSystem) -> Part<'_> {
    Part::of_system(&system.termination, system.system())
}

pub fn equality_parts(verified: &Verified<Equality>, dialect: Dialect) -> Vec<Part<'_>> {
    let write = move |names: &Names| {
        equality_certificate(CpfWriter::partial(names), verified).expect("CPF has these two")
    };
    vec![match verified.witness() {
        Witness::Proof(_) => Part::checked(write, []),
        Witness::Refutation(Distinction::NormalForms(rule)) if rule.system.is_modulo() => {
            Part::assumed(MODULO, [termination_of(&rule.system)])
        }
        Witness::Refutation(Distinction::NormalForms(rule)) => {
            Part::checked(write, [termination_of(&rule.system)])
        }
        Witness::Refutation(Distinction::ConfluentRules(rule)) => {
            let confluence = Part::Confluence(&rule.confluence, verified.subject().equations().clone());
            Part::assumed(APART_BY_CONFLUENCE, [confluence])
        }
        Witness::Refutation(_) => Part::indivisible(move |names| write_equality(verified, names, dialect)),
    }]
}

pub fn solvability_parts(verified: &Verified<Solvability>) -> Vec<Part<'_>> {
    let system = match verified.witness() {
        Witness::Proof(proof) => &proof.step.system,
        Witness::Refutation(dead_ends) => &dead_ends.system,
    };
    vec![Part::assumed("solving an equation", [complete_system(verified.subject().equations(), system)])]
}

/// The upper bound, and then the lower one.
pub fn complexity_parts(verified: &Verified<Complexity>) -> Vec<Part<'_>> {
    let goal = verified.subject();
    let mut parts = Vec::new();
    if let Some([lower, upper]) = verified.proof().map(|sides| &sides.subproofs[..]) {
        match verified.conclusion().map(|bounds| bounds.upper) {
            Some(UpperBound::Polynomial(degree)) => parts.push(Part::UpperBound(upper, goal.clone(), degree)),
            Some(UpperBound::Finite) => parts.push(finite_bound(upper, goal)),
            _ => {}
        }
        parts.extend(lower_bound(lower, goal));
    }
    if parts.is_empty() {
        parts.push(Part::assumed("a proof of no bound", []));
    }
    parts
}

fn finite_bound<'a>(proof: &'a Proof<Complexity>, goal: &Counting) -> Part<'a> {
    let below = match &*proof.step {
        Step::Termination(termination) => Some(Part::of_system(termination, whole_system(goal))),
        _ => rest_of(proof, goal).map(|rest| finite_bound(&proof.subproofs[0], &rest)),
    };
    Part::assumed("an upper bound that is no polynomial", below)
}

fn lower_bound<'a>(proof: &'a Proof<Complexity>, goal: &Counting) -> Option<Part<'a>> {
    let below = match &*proof.step {
        Step::Unknown => return None,
        Step::Nontermination(disproof) => {
            Some(Part::Nontermination(Cow::Borrowed(disproof), goal.system().clone()))
        }
        _ => None,
    };
    Some(Part::assumed("a lower bound", below))
}
