//! Why two systems commute, or why not.

use dwindle_kernel::commutation::{Commutation, Step};
use dwindle_kernel::confluence::{Apartness, Fork, TwoSystems};
use dwindle_kernel::{Verified, Witness};

use super::confluence::show_fork;
use super::criteria::{commuting, confluent, list_systems};
use crate::page::Page;
use crate::worded::Worded;

impl Worded for Commutation {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let systems = verified.subject();
        match verified.witness() {
            Witness::Proof(proof) => match &*proof.step {
                Step::Diagrams(criterion) => commuting(page, systems, criterion),
                Step::SameRules(rule) => {
                    page.say("The two systems have the same rules, so they commute if those are confluent.");
                    confluent(page, &systems.0[0], &rule.confluence);
                }
            },
            Witness::Refutation(fork) => forked(page, systems, fork),
        }
    }
}

fn forked(page: &mut Page, systems: &TwoSystems, Fork { sides, reason }: &Fork) {
    list_systems(page, systems);
    page.say(
        "The two systems do not commute. This term is rewritten by the second, and then anew by the first:",
    );
    show_fork(page, systems.0.each_ref(), sides, reason);
    page.say(match reason {
        Apartness::NormalForms => "The ends differ, and each is a normal form of the other system.",
        Apartness::Caps => "The caps of the ends, each under the other system, do not unify.",
        Apartness::Separation(_) => "So the ends do not meet if each goes on by the other system.",
    });
}
