//! Loops, with and without conditions.

use dwindle_kernel::RewriteStep;
use dwindle_kernel::conditional::Instance;
use dwindle_kernel::termination::{CompleteEncoding, Consequence, Goal, Loop, steps_of_instances};
use dwindle_terms::{ConditionType, Rule, Set, System, Term, Var};

use crate::conditional::rule_of_type;
use crate::document::{Phrase, Sign, phrase, related};
use crate::page::Page;
use crate::rules::{bindings, place};
use crate::variables::{origins_in_sequence, terms_of};

pub fn plain_loop(page: &mut Page, found: &Loop, system: &System) {
    let arrow = |rule: &Rule| if system.strict().contains(rule) { Sign::Step } else { Sign::WeakStep };
    show_loop(page, found, arrow);
    if system.regime().is_first_match() {
        page.say("In no round does an earlier rule match the redex of a step.");
    }
}

pub fn encoded_loop(page: &mut Page, encoding: &CompleteEncoding, found: &Loop, system: &System) {
    page.say(phrase![
        "Below ",
        &encoding.top,
        " and ",
        &encoding.active,
        ", they can follow every step that these context-sensitive rules make on a ground term:"
    ]);
    page.goal(&Goal::System(encoding.decoded(system)));
    show_loop(page, found, |_| Sign::Step);
}

pub fn through_conditions(page: &mut Page, consequences: &[Consequence], found: &Loop, system: &System) {
    page.joins_as_oriented(system.regime());
    if system.counts_steps_only() && consequences.iter().all(Consequence::is_step) {
        page.say("These steps follow from the rules, since their conditions hold:");
    } else {
        page.say(phrase![
            "These follow from the rules, where ",
            related("s", Sign::Tries, "t"),
            " says that rewriting s has to try the condition t:"
        ]);
    }
    let steps: Set<Rule> = consequences.iter().filter(|each| each.is_step()).map(Consequence::rule).collect();
    let arrow = |rule: &Rule| if steps.contains(rule) { Sign::Step } else { Sign::Tries };
    for consequence in consequences {
        let rule = consequence.rule();
        let instance = &consequence.instance;
        page.item(phrase![
            related(&rule.lhs, arrow(&rule), &rule.rhs),
            "    by ",
            rule_of_type(ConditionType::Oriented, instance)
        ]);
        for (condition, steps) in instance.conditions.iter().zip(&consequence.fulfilments) {
            page.detail(fulfilment(&condition.lhs, steps));
        }
    }
    show_loop(page, found, arrow);
}

pub fn of_instances(page: &mut Page, instances: &[Instance], found: &Loop, system: &System) {
    if let Some(conditional) = system.regime().conditional_system() {
        page.instances(conditional.kind(), instances);
    }
    let steps = steps_of_instances(instances, system);
    if found.steps.iter().any(|step| !steps.contains(&step.rule)) {
        page.say(phrase![
            "Write ",
            related("s", Sign::Tries, "t"),
            " if s is an instance of a left side, and t that of a side of one of its conditions."
        ]);
    }
    show_loop(page, found, |rule| if steps.contains(rule) { Sign::Step } else { Sign::Tries });
}

fn fulfilment(start: &Term, steps: &[RewriteStep]) -> Phrase {
    let mut line = phrase!["since ", start];
    if steps.is_empty() {
        line.push(" needs no step");
    }
    for step in steps {
        line.push(phrase![Sign::Step.spaced(), &step.result]);
    }
    line
}

/// The same loop, with its variables called as in the rules that it applies.
pub fn with_input_names(page: &Page, found: &Loop) -> Loop {
    let bound: Vec<Term> = found.substitution.domain().map(Term::Var).collect();
    let images = found.substitution.bindings().map(|(_, image)| image);
    let terms = terms_of(&found.start, &found.steps).chain(&bound).chain(images);
    let renaming = page.variables.renaming(terms, &origins_in_sequence(&found.start, &found.steps));
    let rename = |var: Var| renaming.image(var).as_var().expect("a renaming gives variables");
    let bindings = found.substitution.bindings().map(|(var, image)| (rename(var), renaming.apply(image)));
    Loop { position: found.position.clone(), substitution: bindings.collect(), ..found.under(&renaming) }
}

fn show_loop(page: &mut Page, found: &Loop, arrow: impl Fn(&Rule) -> Sign) {
    let found = &with_input_names(page, found);
    page.say("They have this loop:");
    page.sequence(&found.start, &found.steps, Some(&found.position), arrow);
    repetition(page, found);
}

/// Why the steps can be made again.
pub fn repetition(page: &mut Page, found: &Loop) {
    let bound = found.substitution.bindings().map(|(var, _)| var);
    let instance = match bindings(&found.substitution, bound) {
        none if none.is_empty() => none,
        _ if page.names.shows_words() => ", with more letters after it,".into(),
        bindings => phrase![", with ", bindings, ","],
    };
    page.say(phrase![
        "The last term has the first term",
        instance,
        format!(" at {}, so the steps can be repeated for ever.", place(&found.position)),
    ]);
}
