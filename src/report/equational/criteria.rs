//! Why rules are confluent.

use dwindle_kernel::confluence::{
    Commuting, Confluence, Criterion, Leeway, Partition, Redundant, RuleLabelling, TwoSystems,
    copying_system, isolated_system, lower_rules, peak_system,
};
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_kernel::{Conversion, Proof};
use dwindle_terms::{RuleSet, System};

use super::completion::laws;
use super::critical_pairs::{list_critical_pairs, list_pairs_between};
use super::wording::renamed;
use crate::document::{SectionKind, Sign, phrase};
use crate::page::Page;
use crate::termination;
use crate::variables::terms_of;

const CHECKED: &str = "the proof is checked";

pub fn confluent(page: &mut Page, rules: &RuleSet, proof: &Proof<Confluence>) {
    page.say(format!("These rules are confluent, since {}:", reason(&proof.step)));
    page.rules(rules.iter());
    evidence(page, rules, &proof.step);
    let subgoals =
        if proof.subproofs.is_empty() { Vec::new() } else { proof.step.infer(rules).expect(CHECKED) };
    for (number, (rules, subproof)) in (1..).zip(subgoals.iter().zip(&proof.subproofs)) {
        page.section(SectionKind::Case, |page| {
            if subgoals.len() > 1 {
                page.title(format!("Part {number}"));
            }
            confluent(page, rules, subproof);
        });
    }
}

fn reason(criterion: &Criterion) -> &'static str {
    match criterion {
        Criterion::WeaklyOrthogonal => {
            "they are left-linear, and all critical pairs are trivial (weak orthogonality)"
        }
        Criterion::StronglyClosed(_) => "they are linear, and all critical pairs are strongly closed",
        Criterion::ParallelClosed(_) => "they are left-linear, and all critical pairs are parallel closed",
        Criterion::DevelopmentClosed(_) => {
            "they are left-linear, and all critical pairs are development closed"
        }
        Criterion::ParallelPairsClosed(_) => {
            "they are left-linear, and all parallel critical pairs are closed (Toyama)"
        }
        Criterion::Newman(_) => "they are terminating, and all critical pairs join (Newman's lemma)",
        Criterion::ClosingSystem(_) => {
            "they are left-linear, and a terminating part closes all critical pairs"
        }
        Criterion::RuleLabelling(_) => {
            "they are left-linear, and all critical peaks have decreasing diagrams"
        }
        Criterion::PeakSystem(_) => "they are left-linear, and their critical pairs join",
        Criterion::Modulo(_) => "some can be undone, and the others are complete modulo those",
        Criterion::Completed(_) => "they can make the steps of a complete system that joins their sides",
        Criterion::FirstOrder => "their first-order theory, which is decidable, says so",
        Criterion::Redundant(_) => "they are so after a change that makes no difference",
        Criterion::Persistence => "they can be given sorts, and the rules for the terms of each sort are",
        Criterion::JoiningSystem(_) => {
            "they are left-linear, and a confluent part joins all parallel critical pairs"
        }
        Criterion::LongWords(_) => "they keep the length, and are confluent on short words and on long ones",
        Criterion::CompleteBelow(_) => {
            "they can be given sorts under which the values of repeated variables have unique normal forms"
        }
        Criterion::HindleyRosen(_) => "two confluent parts of them commute (the lemma of Hindley and Rosen)",
        Criterion::Isolated(_) => {
            "some overlap none of the others and join their critical pairs, and the others are"
        }
    }
}

fn evidence(page: &mut Page, rules: &RuleSet, criterion: &Criterion) {
    match criterion {
        Criterion::FirstOrder | Criterion::Persistence | Criterion::JoiningSystem(_) => {}
        Criterion::Redundant(step) => redundant(page, step),
        Criterion::RuleLabelling(step) => labelling(page, rules, step),
        Criterion::LongWords(step) => page.say(format!(
            "All words of fewer than {} letters were tried. On the others, the rules below make the same steps.",
            step.length
        )),
        Criterion::CompleteBelow(step) => {
            page.say("Once those values are normal, the other rules overlap only at the root, and their pairs close.");
            let system = System::plain(&lower_rules(rules).expect(CHECKED));
            let sentence = "Only these rules apply within the values. They join their critical pairs, and terminate:";
            terminates(page, sentence, system, &step.termination);
        }
        Criterion::HindleyRosen(step) => commuting(page, &step.parts(rules), &step.commuting),
        Criterion::Modulo(step) => {
            page.say("These can be undone. All critical pairs with another rule have normal forms that they make equal:");
            page.rules(&step.reversible);
            let system = Partition::new(rules, &step.reversible).expect(CHECKED).system();
            terminates(page, "The others terminate modulo them:", system, &step.termination);
        }
        Criterion::Completed(step) => {
            page.say(
                "This is the system. Each of its rules stands for some steps, and its critical pairs join:",
            );
            page.rules(step.system.rules.iter());
            laws(page, &step.system);
            page.say("Its termination is shown as follows.");
            termination::proof(page, &step.system.termination, &Goal::System(step.system.system()));
        }
        Criterion::Isolated(step) => {
            let system = isolated_system(rules, &step.rules, step.steps).expect(CHECKED);
            terminates(page, "Those terminate relative to the others:", system, &step.termination);
        }
        _ => list_critical_pairs(page, rules),
    }
    match criterion {
        Criterion::Newman(step) => {
            page.say("Termination is shown as follows.");
            termination::proof(page, &step.termination, &Goal::System(System::plain(rules)));
        }
        Criterion::ClosingSystem(step) => {
            terminates(page, "These rules close them, and terminate:", step.system(), &step.termination)
        }
        Criterion::PeakSystem(step) => {
            let system = peak_system(rules, step.steps).expect(CHECKED);
            terminates(
                page,
                "And the steps of the peaks terminate relative to the rules:",
                system,
                &step.termination,
            );
        }
        _ => {}
    }
}

pub fn list_systems(page: &mut Page, TwoSystems([first, second]): &TwoSystems) {
    page.say("The first system:");
    page.rules(first.iter());
    page.say("The second system:");
    page.rules(second.iter());
}

pub fn commuting(page: &mut Page, systems: &TwoSystems, criterion: &Commuting) {
    list_systems(page, systems);
    let count = systems.sides().into_iter().flat_map(|sides| sides.peaks()).count();
    let closed = |shape: &str, how: &str, Leeway { steps, is_swapped }: Leeway| {
        let system = if is_swapped { "second" } else { "first" };
        match (count, steps) {
            (0, _) => format!("are {shape}, and have no critical pair with each other that is not trivial"),
            (_, 0) => format!("are {shape}, and their critical pairs with each other are {how} closed"),
            _ => format!(
                "are {shape}, and their critical pairs with each other are {how} closed,\n\
                 where the {system} system takes at most {steps} of its steps"
            ),
        }
    };
    let reason = match criterion {
        Commuting::StronglyClosed(leeway) => closed("linear", "strongly", *leeway),
        Commuting::ParallelClosed(leeway) => closed("left-linear", "parallel", *leeway),
        Commuting::DevelopmentClosed(leeway) => closed("left-linear", "development", *leeway),
        Commuting::RuleLabelling(_) => {
            "are left-linear, and their critical peaks with each other have decreasing diagrams".to_owned()
        }
    };
    page.say(format!("The two systems commute, since they {reason}."));
    match criterion {
        Commuting::RuleLabelling(step) => labelling(page, &systems.union(), step),
        _ => list_pairs_between(page, systems),
    }
}

pub fn terminates(page: &mut Page, sentence: &str, system: System, proof: &Proof<Termination>) {
    let goal = Goal::System(system);
    page.say(sentence);
    page.goal(&goal);
    termination::proof(page, proof, &goal);
}

fn redundant(page: &mut Page, Redundant { added, removed }: &Redundant) {
    let lists = [
        ("Add these, each of which stands for several steps:", added),
        ("Remove these, whose sides the others make equal:", removed),
    ];
    for (sentence, sequences) in lists.into_iter().filter(|(_, sequences)| !sequences.is_empty()) {
        page.say(sentence);
        page.rules(&Vec::from_iter(sequences.iter().map(Conversion::ends)));
    }
}

fn labelling(page: &mut Page, rules: &RuleSet, step: &RuleLabelling) {
    page.say("Label each step by its rule:");
    page.list(rules.iter().map(|rule| phrase![format!("{}: ", step.label(rule)), page.rule(rule)]).collect());
    for (number, sides) in (1..).zip(&step.joins) {
        page.section(SectionKind::Step, |page| {
            page.title(format!("Join {number}"));
            page.say(format!("Critical pair {number} joins:"));
            let renaming = page
                .variables
                .renaming(sides.iter().flat_map(|side| terms_of(&side.start, &side.steps)), &[]);
            for side in sides.iter().map(|side| renamed(side, &renaming)) {
                page.sequence(&side.start, &side.steps, None, |_| Sign::Step);
            }
        });
    }
    if let Some(proof) = &step.termination {
        terminates(
            page,
            "The rules that copy terminate relative to the others:",
            copying_system(rules),
            proof,
        );
    }
}
