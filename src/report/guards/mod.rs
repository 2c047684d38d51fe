//! Answers for rules with guards.

mod calls;
mod loops;
mod roles;
mod rules;
mod steps;

pub use loops::word as show_loop;
pub use roles::{TRY_INNERMOST, remaining};
pub use rules::{listing, rule};

use std::sync::Arc;

use dwindle_kernel::guards::{
    Calls, Disproof, GuardedTermination, Layers, NeverApply, OnTerms, Role, Step, ValueRun,
};
use dwindle_kernel::integers::IntegerTermination;
use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_terms::Names;
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::Program;
use itertools::Itertools;

use self::rules::CHECKED;
use crate::document::{SectionKind, phrase};
use crate::identity::{RuleUse, USES};
use crate::page::Page;
use crate::rules::in_order;
use crate::worded::Worded;

impl Worded for GuardedTermination {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let system = verified.subject();
        match verified.witness() {
            Witness::Proof(proof) => {
                claim(page, system, "terminate");
                prove(page, system, proof);
            }
            Witness::Refutation(Disproof::Loop(found)) => {
                claim(page, system, "do not terminate");
                loops::word(page, found, system);
            }
            Witness::Refutation(found @ Disproof::ValueRun(ValueRun { booleans, run })) => {
                claim(page, system, "do not terminate");
                page.section(SectionKind::Step, |page| values(page, system, !booleans.is_empty()));
                let (program, roles) = ValueRun::program(system, booleans).expect(CHECKED);
                go_on(page, &program, &roles, Witness::Refutation(run.clone()));
                page.say(USES);
                let used = RuleUse::with_guards(found, system).places;
                page.list(used.into_iter().map(|place| rules::labelled(page, system, place)).collect());
            }
        }
    }
}

fn prove(page: &mut Page, system: &ConstrainedSystem, proof: &Proof<GuardedTermination>) {
    let rest = proof.step.rest(system);
    match &*proof.step {
        Step::Calls(calls) => follow_calls(page, system, &[], calls),
        Step::Layers(Layers { on_terms, calls }) => follow_calls(page, system, on_terms, calls),
        Step::Ordinary(step) => steps::ordinary(page, system, step, rest.as_ref()),
        Step::Shadowing(step) => {
            page.section(SectionKind::Step, |page| steps::shadowing(page, system, step, rest.as_ref()));
        }
        Step::NeverApply(NeverApply { removed, termination }) => page.section(SectionKind::Case, |page| {
            steps::never_apply(page, system, removed);
            let program = NeverApply::program(system, removed).expect(CHECKED);
            let verified = Verified::new(&program, Witness::Proof(termination.clone())).expect(CHECKED);
            IntegerTermination::argue(page, &verified);
        }),
    }
    if let Some((rest, subproof)) = rest.zip(proof.subproofs.first()) {
        prove(page, &rest, subproof);
    }
}

fn follow_calls(page: &mut Page, system: &ConstrainedSystem, on_terms: &[OnTerms], calls: &Calls) {
    calls::strategy(page, system);
    on_terms.iter().for_each(|recursion| steps::recursion(page, system, recursion));
    calls::word(page, system, &calls.summaries, !on_terms.is_empty());
    let (program, roles) = Layers::program(system, on_terms, &calls.summaries).expect(CHECKED);
    let roles = Vec::from_iter(roles.iter().map(|role| role.in_file(system)));
    go_on(page, &program, &roles, Witness::Proof(calls.termination.clone()));
}

fn claim(page: &mut Page, system: &ConstrainedSystem, verb: &str) {
    let strategy = if system.is_innermost() { " under innermost rewriting" } else { "" };
    let notion = if system.is_first_match() { in_order(system.is_innermost()) } else { strategy.to_owned() };
    page.say(phrase!["These rules ", verb, notion, ":"]);
    page.section(SectionKind::Step, |page| {
        page.title("The problem");
        listing(page, system);
    });
}

fn values(page: &mut Page, system: &ConstrainedSystem, has_booleans: bool) {
    page.title("Calls with values");
    page.say(
        "In each step of the program below, a call with values is rewritten to a term that has the next such call. \
         So an infinite run of the program is one of the rules.",
    );
    if system.is_first_match() {
        page.say("The guard of each step also says that no earlier rule applies.");
    }
    if has_booleans {
        page.say(
            "Where an argument is a Boolean, a positive number stands for true and any other for false.",
        );
    }
}

/// Hands over to the wording for programs.
fn go_on(page: &mut Page, program: &Arc<Program>, roles: &[Role], witness: Witness<IntegerTermination>) {
    page.section(SectionKind::Step, |page| roles::legend(page, roles));
    IntegerTermination::argue(page, &Verified::new(program, witness).expect(CHECKED));
}

/// The rules whose calls [`remaining`] shows.
pub fn remaining_callers(system: &ConstrainedSystem, roles: &[Role], names: &Names) -> Vec<String> {
    let callers = roles.iter().filter_map(|role| match role {
        Role::Call { rule, .. } => Some(*rule),
        _ => None,
    });
    callers.dedup().map(|rule| rules::rule(&system.rules()[rule]).plain_text(names)).collect()
}
