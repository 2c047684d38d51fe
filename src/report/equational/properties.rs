//! Why rules have a property, or lack it.

use dwindle_kernel::first_order::Property;
use dwindle_kernel::properties::{
    Assertion, Counterexample, Covering, Diverging, Endless, LastingRedexes, Linearised, Normalising,
    Properties, Step,
};
use dwindle_kernel::termination::Goal;
use dwindle_kernel::{Conversion, Proof, Question, Verified, Witness};
use dwindle_terms::System;
use dwindle_terms::automata::Budget;
use itertools::Itertools;

use super::confluence::{apart_in_words, show_fork};
use super::criteria::{confluent, terminates};
use super::critical_pairs::list_critical_pairs;
use super::equality::convertible;
use crate::document::{Phrase, SectionKind, phrase};
use crate::lectures::{show_formula, show_witness};
use crate::nontermination::{self, languages::automaton};
use crate::page::Page;
use crate::worded::Worded;

const CHECKED: &str = "the proof is checked";

impl Worded for Properties {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let goal = verified.subject();
        page.has_bound_variables = true;
        show_formula(page, &goal.name(), verified.proof().is_some());
        match verified.witness() {
            Witness::Proof(proof) => holds(page, goal, proof),
            Witness::Refutation(counterexample) => fails(page, goal, counterexample),
        }
    }
}

fn holds(page: &mut Page, goal: &Assertion, proof: &Proof<Properties>) {
    let (name, rules) = (goal.name(), goal.rules());
    let subgoals = if proof.subproofs.is_empty() {
        Vec::new()
    } else {
        Properties::infer(&proof.step, goal).expect(CHECKED)
    };
    match &*proof.step {
        Step::FirstOrder => {
            page.say(format!("{name} holds by the first-order theory of the rules, which is decidable."))
        }
        Step::Terminating(rule) => {
            terminates(page, "The rules terminate:", System::plain(rules), &rule.termination)
        }
        Step::Confluent(rule) => confluent(page, rules, &rule.confluence),
        Step::JoinedPairs(_) => {
            page.say(format!("{name} holds, since all critical pairs join."));
            list_critical_pairs(page, rules);
        }
        Step::Normalising(rule) => {
            let sentence = "These rules leave no redex, and terminate under innermost rewriting:";
            terminates(page, sentence, Normalising::system(&rule.rules), &rule.termination);
        }
        Step::Covering(rule) => covered(page, goal, rule),
        Step::Linearised(_) => {
            page.say(format!(
                "{name} holds by conditional linearisation. Give each place in a left side a variable of its own:"
            ));
            let linear = Linearised::rules(rules);
            page.rules(linear.iter());
            page.say("The given rules make all critical pairs of these parallel closed.");
            list_critical_pairs(page, &linear);
        }
        Step::Implication(_) => {
            page.say(format!("{name} follows from {}.", subgoals.iter().map(Assertion::name).join(" and ")));
        }
        Step::LastingRedexes(rule) => lasting(page, goal, rule, subgoals.first()),
    }
    for (subgoal, subproof) in subgoals.iter().zip(&proof.subproofs) {
        page.section(SectionKind::Case, |page| {
            if subgoals.len() > 1 {
                page.title(subgoal.name());
            }
            holds(page, subgoal, subproof);
        });
    }
}

fn covered(page: &mut Page, goal: &Assertion, Covering { rules, conversions, confluence }: &Covering) {
    let terms = if goal.is_ground() { "ground normal form" } else { "normal form" };
    page.say(format!(
        "{} holds, since the confluent rules below rewrite no {terms}, and make the same terms equal or more.",
        goal.name()
    ));
    if !conversions.is_empty() {
        page.say("They lack these rules, but make their sides equal:");
        page.rules(&conversions.iter().map(Conversion::ends).collect_vec());
    }
    confluent(page, &rules.clone().into(), confluence);
}

fn lasting(page: &mut Page, goal: &Assertion, step: &LastingRedexes, rest: Option<&Assertion>) {
    page.say("A term with an instance of one of these keeps one after each step, and so has no normal form:");
    page.list(step.as_rules().iter().map(|rule| Phrase::from(&page.variables.tidy(rule).lhs)).collect());
    let name = goal.name();
    let Some(rest) = rest else {
        return page.say(format!("So no step leads to a normal form, and {name} holds."));
    };
    let role = if goal.property() == Property::NormalFormsAreReached {
        "from a term that has"
    } else {
        "on the way to"
    };
    page.say(format!("Only these rules can make a step {role} a normal form, so {name} is left for them:"));
    page.rules(rest.rules().iter());
}

fn fails(page: &mut Page, goal: &Assertion, counterexample: &Counterexample) {
    match counterexample {
        Counterexample::FirstOrder => {
            let ruling = goal.ruling(&mut Budget::new(u64::MAX)).expect(CHECKED);
            show_witness(page, &Property::VARIABLES.map(String::from), &ruling);
        }
        Counterexample::Nonterminating(rule) => {
            let system = System::plain(goal.rules());
            page.say("The rules do not terminate:");
            page.goal(&Goal::System(system.clone()));
            nontermination::disproof(page, &rule.disproof, &system);
            if goal.is_ground() {
                page.say("With a constant for each variable, the same steps are between ground terms.");
            }
        }
        Counterexample::Endless(rule) => endless(page, goal, rule),
        Counterexample::Diverging(rule) => diverging(page, goal, rule),
        Counterexample::TwoNormalForms(rule) => {
            page.say("Two different normal forms are convertible. Read the rules as equations.");
            convertible(page, &rule.convertible);
        }
    }
}

fn endless(page: &mut Page, goal: &Assertion, Endless { term, automaton: reducts }: &Endless) {
    page.say(phrase!["The term ", term, " has no normal form."]);
    for symbol in term.symbols().unique().filter(|symbol| !goal.signature().contains(*symbol)) {
        page.say(phrase!["The new constant ", symbol, " stands for a variable."]);
    }
    automaton(page, "All its reducts are terms that this automaton", reducts);
    page.say("Each of those has a redex.");
}

fn diverging(page: &mut Page, goal: &Assertion, Diverging { fork, termination }: &Diverging) {
    let rules = goal.rules();
    page.say(format!("This term has {}:", apart_in_words(&fork.reason)));
    show_fork(page, [rules; 2], &fork.sides, &fork.reason);
    let normal_ends = fork.sides.iter().filter(|side| rules.is_normal(side.end())).count();
    if let Some(proof) = termination {
        let sentence = format!(
            "Together with termination, {} would make them join. And the rules terminate:",
            goal.name()
        );
        terminates(page, &sentence, System::plain(rules), proof);
    } else if normal_ends == 1 && goal.property() == Property::NormalFormsAreReached {
        page.say("One of the ends is a normal form, which the other does not reach.");
    }
}
