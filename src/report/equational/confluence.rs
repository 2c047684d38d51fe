//! Why rules are not confluent.

use dwindle_kernel::confluence::{Apartness, Confluence, Fork, Instances, Refutation, Separation, Separator};
use dwindle_kernel::{Conversion, Verified, Witness};
use dwindle_terms::{RuleSet, Term};
use itertools::Itertools;

use super::criteria::confluent;
use super::critical_pairs::list_critical_pairs;
use super::wording::renamed;
use crate::document::{Sign, phrase};
use crate::nontermination::languages::automaton;
use crate::page::Page;
use crate::termination::orders;
use crate::termination::separation::quasi_model;
use crate::variables::{origins_in_sequence, terms_of};
use crate::worded::Worded;

impl Worded for Confluence {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let rules = verified.subject();
        match verified.witness() {
            Witness::Proof(proof) => confluent(page, rules, proof),
            Witness::Refutation(Refutation::Fork(fork)) => forked(page, rules, fork),
            Witness::Refutation(Refutation::FirstOrder) => page.say(
                "The rules are not confluent: their first-order theory, which is decidable, says so.\n\
                 `dwindle decide FILE CR` gives two equal terms that do not join.",
            ),
        }
    }
}

pub fn apart_in_words(reason: &Apartness) -> &'static str {
    match reason {
        Apartness::NormalForms => "two normal forms",
        Apartness::Caps => "two reducts whose caps do not unify",
        Apartness::Separation(_) => "two reducts that do not join",
    }
}

fn forked(page: &mut Page, rules: &RuleSet, Fork { sides, reason }: &Fork) {
    page.say(format!("The rules are not confluent. This term has {}:", apart_in_words(reason)));
    show_fork(page, [rules; 2], sides, reason);
    list_critical_pairs(page, rules);
}

/// Each end goes on by its own `rules`.
pub fn show_fork(page: &mut Page, rules: [&RuleSet; 2], sides: &[Conversion; 2], reason: &Apartness) {
    let terms = sides.iter().flat_map(|side| terms_of(&side.start, &side.steps));
    // As in the list of critical pairs, the outer rule has the first choice of names.
    let outer_first = sides.iter().sorted_by_key(|side| side.steps.first().map(|step| step.position.len()));
    let origins = outer_first.flat_map(|side| origins_in_sequence(&side.start, &side.steps)).collect_vec();
    let renaming = page.variables.renaming(terms, &origins);
    for side in sides {
        let side = renamed(side, &renaming);
        page.sequence(&side.start, &side.steps, None, |_| Sign::Step);
    }
    if let Apartness::Separation(separation) = reason {
        separated(page, rules, sides.each_ref().map(Conversion::end), separation);
    }
}

pub fn separated(page: &mut Page, rules: [&RuleSet; 2], ends: [&Term; 2], separation: &Separation) {
    let instances = Instances::under(rules, ends, &separation.grounding).expect("the fork is checked");
    let [first, second] = &instances.terms;
    page.say(phrase![
        "Otherwise ",
        first,
        " and ",
        second,
        " would join. Only these rules can apply to their reducts:"
    ]);
    page.rules(&instances.all_rules());
    match &separation.separator {
        Separator::Automata(automata) => {
            for (term, own) in instances.terms.iter().zip(automata) {
                automaton(page, phrase!["All reducts of ", term, " are terms that this automaton"], own);
            }
            page.say("No term is accepted by both.");
        }
        Separator::QuasiModel(model) => {
            quasi_model(page, model);
            page.say("None of these sets lies within those of both terms.");
        }
        Separator::Order(order) => {
            page.say(format!(
                "The first term is the greater in this {}. Its reducts never fall, and those of the second never rise:",
                orders::name(order)
            ));
            orders::definition(page, order);
        }
    }
}
