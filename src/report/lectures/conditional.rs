//! What kind of system some conditional rules are, and what follows from that.

use dwindle_lectures::analysis::{Findings, Trait};
use dwindle_terms::{ConditionType, ConditionalRule, ConditionalSystem, Rule, Set, Var};

use super::analysis::{list_traits, summary};
use crate::conditional::rule_of_type;
use crate::document::{Document, phrase};
use crate::page::Page;
use crate::preface::Preface;

/// By where they have variables that their left side lacks (Middeldorp and Hamoen 1994).
const CLASSES: [&str; 4] = [
    "of class 1: all variables of a rule are in its left side",
    "of class 2: only conditions have further variables",
    "of class 3: each variable of a right side is in the left side or in a condition",
    "of class 4: a right side has a variable of its own",
];

/// The type, and then the traits of the rules without their conditions.
pub fn conditional_summary(system: &ConditionalSystem, findings: &Findings) -> String {
    format!("{} conditions; {}", type_of(system), summary(findings))
}

pub fn conditional_analysis(system: &ConditionalSystem, findings: &Findings, preface: &Preface) -> Document {
    let mut page = Page::new(&preface.names);
    page.open(preface);
    page.say("These rules:");
    page.conditional_rules(system);
    page.say("are:");
    page.item(format!("a system with {} conditions", type_of(system)));
    let worst = system.rules().iter().rev().max_by_key(|own| class_of(own));
    if let Some(own) = worst {
        let culprit = (class_of(own) > 1).then(|| phrase![", for ", rule_of_type(system.kind(), own)]);
        page.item(phrase![CLASSES[class_of(own) - 1], culprit.unwrap_or_default()]);
    }
    if system.kind() == ConditionType::Oriented {
        page.item(match system.rules().iter().find(|own| !own.is_deterministic()) {
            None => "deterministic: matching binds each variable before it is needed".into(),
            Some(own) => phrase!["not deterministic, for ", rule_of_type(system.kind(), own)],
        });
    }
    page.say("Without their conditions, which is how the other traits are defined, they are:");
    list_traits(&mut page, findings);
    page.say(consequence(system, findings));
    page.finish(conditional_summary(system, findings))
}

fn type_of(system: &ConditionalSystem) -> &'static str {
    if system.is_normal() { "normal" } else { dwindle_syntax::name_of(&ConditionType::NAMES, system.kind()) }
}

fn class_of(own: &ConditionalRule) -> usize {
    let on_left: Set<Var> = own.rule.lhs.vars().collect();
    let in_conditions: Set<Var> = own.conditions.iter().flat_map(Rule::distinct_vars).collect();
    let mut only_on_right = own.rule.rhs.vars().filter(|var| !on_left.contains(var)).peekable();
    match only_on_right.peek() {
        None if in_conditions.is_subset(&on_left) => 1,
        None => 2,
        Some(_) => 4 - usize::from(only_on_right.all(|var| in_conditions.contains(&var))),
    }
}

/// The theorem is that of Bergstra and Klop (1986), and is for rules of class 1.
fn consequence(system: &ConditionalSystem, findings: &Findings) -> &'static str {
    let is_usual = system.rules().iter().all(|own| class_of(own) == 1 && !own.rule.lhs.is_var());
    let is_closed = system.kind() == ConditionType::SemiEquational || system.is_normal();
    if !is_usual || !findings.has(Trait::WeaklyOrthogonal) {
        "These traits do not settle confluence: see `dwindle confluence`."
    } else if is_closed {
        "With such conditions, weakly orthogonal rules are confluent, so each term has one normal form at most."
    } else {
        "With such conditions, even orthogonal rules need not be confluent: see `dwindle confluence`."
    }
}
