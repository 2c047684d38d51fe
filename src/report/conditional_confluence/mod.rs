//! Why conditional rules are confluent, or are not.

mod changes;
mod pairs;

use dwindle_kernel::conditional_confluence::{
    Basis, ConditionalConfluence, Disjointness, Evidence, Fork, Refutation, Step, all_reducts,
    unravelled_rules, with_type,
};
use dwindle_kernel::confluence::{Apartness, Confluence};
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_kernel::{Conversion, Proof, Question, Verified, Witness};
use dwindle_terms::{ConditionType, ConditionalSystem, System};

use pairs::CHECKED;
pub use pairs::list_conditional_pairs;

use crate::document::{Phrase, SectionKind, Sign, phrase};
use crate::equational::{MAX_LISTED, and_more, confluent, renamed, separated};
use crate::page::Page;
use crate::termination;
use crate::variables::{origins_in_sequence, terms_of};
use crate::worded::Worded;

impl Worded for ConditionalConfluence {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let system = verified.subject();
        let verb = if verified.proof().is_some() { "are" } else { "are not" };
        page.say(format!("These rules with {} conditions {verb} confluent:", adjective(system.kind())));
        page.conditional_rules(system);
        match verified.witness() {
            Witness::Proof(proof) => proved(page, system, proof),
            Witness::Refutation(refutation) => refuted(page, system, refutation),
        }
    }
}

fn adjective(kind: ConditionType) -> &'static str {
    match kind {
        ConditionType::Oriented => "oriented",
        ConditionType::Join => "join",
        ConditionType::SemiEquational => "semi-equational",
    }
}

fn proved(page: &mut Page, system: &ConditionalSystem, proof: &Proof<ConditionalConfluence>) {
    // Only a step that has subgoals is worth checking again for them.
    let has_subgoals = !proof.subproofs.is_empty();
    let subgoals = if has_subgoals {
        ConditionalConfluence::infer(&proof.step, system).expect(CHECKED)
    } else {
        Vec::new()
    };
    step(page, system, &proof.step, &subgoals);
    if let ([subgoal], [subproof]) = (&subgoals[..], &proof.subproofs[..]) {
        return proved(page, subgoal, subproof);
    }
    for (number, (subgoal, subproof)) in (1..).zip(subgoals.iter().zip(&proof.subproofs)) {
        page.section(SectionKind::Case, |page| {
            page.title(format!("Part {number}"));
            page.say("These rules are confluent:");
            page.conditional_rules(subgoal);
            proved(page, subgoal, subproof);
        });
    }
}

fn step(page: &mut Page, system: &ConditionalSystem, step: &Step, subgoals: &[ConditionalSystem]) {
    let is_oriented = system.kind() == ConditionType::Oriented;
    match step {
        Step::Orthogonal(step) => {
            page.say(match is_oriented {
                true => {
                    "They are left-linear, properly oriented and right-stable, and each critical pair is trivial or\n\
                     never arises (orthogonality)."
                }
                false => {
                    "They are left-linear, and each critical pair is trivial or never arises. Conversions survive\n\
                     further steps (orthogonality)."
                }
            });
            pairs::settled(page, system, Basis::Orthogonal, &step.reasons);
        }
        Step::Decreasing(step) => {
            page.say(
                "They are deterministic, no rule applies within the right side of a condition, they terminate\n\
                 operationally, and each critical pair joins wherever its conditions hold.",
            );
            pairs::settled(page, system, Basis::Decreasing, &step.reasons);
            terminates(page, "Operational termination", system.operational_termination(), &step.termination);
        }
        Step::Terminating(step) => {
            if is_oriented {
                page.say("They overlap only at the root, and no rule applies within the right side of a condition.");
            }
            page.say("They terminate, and each critical pair joins wherever its conditions hold.");
            pairs::settled(page, system, Basis::Terminating, &step.reasons);
            terminates(page, "Termination", system.termination(), &step.termination);
        }
        Step::Unconditional(step) => {
            page.say("No rule has a condition.");
            confluent(page, system.underlying(), &step.confluence);
        }
        Step::Unravelling(step) => {
            page.say("It is enough that their unravelling is left-linear and confluent.");
            confluent(page, &unravelled_rules(system).expect(CHECKED), &step.confluence);
        }
        Step::Change(change) => changes::word(page, system, change, &subgoals[0]),
        Step::Modules => page.say("Their parts share no symbol, so it is enough that each is confluent."),
        Step::AsJoin => page
            .say("It is enough that they are confluent with join conditions: then the steps are the same."),
        Step::AsSemiEquational(step) => {
            let decreasing = with_type(system, ConditionType::SemiEquational).decreasingness();
            page.say("It is enough that they are decreasing and confluent with semi-equational conditions.");
            terminates(page, "Decreasingness", decreasing, &step.decreasingness);
            page.say("From here on the conditions are semi-equational.");
        }
    }
}

fn terminates(page: &mut Page, property: &str, system: System, proof: &Proof<Termination>) {
    page.say(format!("{property} is shown as follows."));
    termination::proof(page, proof, &Goal::System(system));
}

fn refuted(page: &mut Page, subject: &ConditionalSystem, Refutation { changes, evidence }: &Refutation) {
    let mut system = subject.clone();
    for change in changes {
        let changed = change.applied_to(&system).expect(CHECKED);
        changes::word(page, &system, change, &changed);
        system = changed;
    }
    match evidence {
        Evidence::Fork(fork) => forked(page, &system, fork),
        Evidence::Unconditional(refutation) => {
            page.say("No rule has a condition.");
            let verified = Verified::<Confluence>::refuted(system.underlying(), refutation.clone());
            Confluence::argue(page, &verified.expect(CHECKED));
        }
    }
}

fn forked(page: &mut Page, system: &ConditionalSystem, Fork { instances, sides, reason }: &Fork) {
    pairs::show_instances(page, system.kind(), instances);
    page.say(match reason {
        Disjointness::Underlying(Apartness::NormalForms) => "This term has two normal forms:",
        Disjointness::Underlying(Apartness::Caps) => "This term has two reducts whose caps do not unify:",
        _ => "This term has two reducts that do not join:",
    });
    let terms = sides.iter().flat_map(|side| terms_of(&side.start, &side.steps));
    let origins = Vec::from_iter(sides.iter().flat_map(|side| origins_in_sequence(&side.start, &side.steps)));
    let renaming = page.variables.renaming(terms, &origins);
    let shown = sides.each_ref().map(|side| renamed(side, &renaming));
    for side in &shown {
        page.sequence(&side.start, &side.steps, None, |_| Sign::Step);
    }
    match reason {
        Disjointness::Underlying(Apartness::Separation(separation)) => {
            page.say("They do not join even if the conditions are ignored.");
            separated(page, [system.underlying(); 2], sides.each_ref().map(Conversion::end), separation);
        }
        Disjointness::Underlying(_) => {}
        Disjointness::Reducts => shown.iter().for_each(|side| list_reducts(page, system, side)),
    }
    list_conditional_pairs(page, system);
}

fn list_reducts(page: &mut Page, system: &ConditionalSystem, side: &Conversion) {
    let mut effort = usize::MAX;
    let reducts = all_reducts(system, side.end(), &mut effort).expect(CHECKED);
    if reducts.len() == 1 {
        return page.say(phrase!["No other term is a reduct of ", side.end(), "."]);
    }
    page.say(phrase!["These are all reducts of ", side.end(), ":"]);
    page.list(reducts.iter().take(MAX_LISTED).map(Phrase::from).collect());
    and_more(page, reducts.len());
}
