//! Conditional critical pairs, and why they do no harm.

use dwindle_kernel::Conversion;
use dwindle_kernel::conditional::{Fulfilment, Instance};
use dwindle_kernel::conditional_confluence::{
    Basis, CriticalPair, Reason, Supposition, among_normal_forms, critical_pairs,
};
use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Feasibility, Rule, Substitution, Term,
};

use crate::conditional::conditions;
use crate::document::{Phrase, SectionKind, Sign, marked, phrase, related};
use crate::equational::{MAX_LISTED, and_more};
use crate::page::Page;
use crate::rules::{bindings, place};
use crate::variables::{Origin, origins, terms_of};

pub(super) const CHECKED: &str = "the proof is checked";

pub fn list_conditional_pairs(page: &mut Page, system: &ConditionalSystem) {
    list(page, system, &critical_pairs(system), |_| "");
}

/// Each with its `remark`.
fn list(
    page: &mut Page,
    system: &ConditionalSystem,
    pairs: &[CriticalPair],
    remark: impl Fn(usize) -> &'static str,
) {
    let overlays = pairs.iter().filter(|pair| pair.is_overlay()).count();
    page.say(format!("Critical pairs: {}, of which {overlays} at the root.", pairs.len()));
    for (index, pair) in pairs.iter().take(MAX_LISTED).enumerate() {
        page.item(peak(page, system, pair));
        let [outer, inner] = pair.rules.map(|number| number + 1);
        page.detail(format!("rule {inner} at {} of rule {outer}{}", place(&pair.position), remark(index)));
    }
    and_more(page, pairs.len());
}

/// The peak between its two reducts, and the conditions.
fn peak(page: &Page, system: &ConditionalSystem, pair: &CriticalPair) -> Phrase {
    let renaming = renaming(page, system, pair);
    let shown = pair.equation.map(|term| renaming.apply(term));
    let peak = marked(&renaming.apply(&pair.peak), &pair.position);
    let steps = phrase![&shown.rule.rhs, Sign::BackStep.spaced(), peak, Sign::Step.spaced(), &shown.rule.lhs];
    match shown.conditions.is_empty() {
        true => steps,
        false => phrase![steps, "  |  ", conditions(system.kind(), &shown.conditions)],
    }
}

/// The outer rule has the first choice of names.
fn renaming(page: &Page, system: &ConditionalSystem, pair: &CriticalPair) -> Substitution {
    let of_rule = |side: usize| {
        let own = system.rules()[pair.rules[side]].vars();
        own.into_iter().flat_map(move |var| origins(&Term::Var(var), &pair.values[side].image(var)))
    };
    let found: Vec<Origin> = of_rule(0).chain(of_rule(1)).collect();
    page.variables.renaming(pair.equation.parts().flat_map(Rule::sides).chain([&pair.peak]), &found)
}

pub fn settled(page: &mut Page, system: &ConditionalSystem, basis: Basis, reasons: &[Reason]) {
    let pairs = basis.pairs(system);
    list(page, system, &pairs, |index| match reasons[index] {
        Reason::Trivial => ": trivial",
        Reason::Rivals(_) => ": two conditions lead from one term to two that never join",
        Reason::Infeasible(_) => ": infeasible",
        Reason::Joins(_) => ": joins",
        Reason::NoNormalSolution(_) | Reason::Evaluates(_) => ": settled by normal forms",
    });
    for (number, (pair, reason)) in (1..).zip(pairs.iter().zip(reasons)).take(MAX_LISTED) {
        if !matches!(reason, Reason::Trivial | Reason::Rivals(_)) {
            page.section(SectionKind::Case, |page| {
                page.title(format!("Critical pair {number}"));
                let renaming = renaming(page, system, pair);
                explain(page, system, &pair.equation, reason, &renaming);
            });
        }
    }
}

/// The variables of the `equation` are shown under the `renaming`.
fn explain(
    page: &mut Page,
    system: &ConditionalSystem,
    equation: &ConditionalRule,
    reason: &Reason,
    renaming: &Substitution,
) {
    // The constants go by the order in which the variables occur, which a renaming keeps.
    let shown = equation.map(|term| renaming.apply(term));
    let asked = conditions(system.kind(), &shown.conditions);
    match reason {
        Reason::Trivial | Reason::Rivals(_) => page.say("Then both reducts are the same."),
        Reason::Infeasible(proof) => {
            page.say(phrase!["No values fulfil ", asked, "."]);
            page.infeasibility(proof, &Feasibility::new(system.clone(), equation.conditions.clone()));
        }
        Reason::NoNormalSolution(proof) => {
            let goal = among_normal_forms(system, equation);
            page.say(phrase![
                "The values may be taken to be normal forms. None of those fulfil ",
                asked,
                ", where only these rules can apply:"
            ]);
            page.conditional_rules(goal.system());
            page.infeasibility(proof, &goal);
        }
        Reason::Joins(joining) => {
            show_steps(page, &Supposition::new(system, &shown), &joining.instances, &joining.sides);
            page.say(phrase!["So both reducts lead to ", joining.sides[0].end(), "."]);
        }
        Reason::Evaluates(evaluation) => {
            let supposed = Supposition::new(system, &shown);
            show_steps(page, &supposed, &evaluation.instances, std::slice::from_ref(&evaluation.reduction));
            let target = &supposed.ground.conditions[evaluation.condition].rhs;
            let claim = related(evaluation.reduction.end(), Sign::Equals, target);
            let start = &evaluation.reduction.start;
            let uniqueness =
                phrase!["The term ", start, " lies below the peak, and has one normal form. So ", claim];
            match evaluation.instance(system, equation).expect(CHECKED).zip(evaluation.then.as_ref()) {
                Some((instance, next)) => {
                    page.say(uniqueness.and("."));
                    explain(page, system, &instance, next, renaming);
                }
                None => page.say(uniqueness.and(", which is impossible.")),
            }
        }
    }
}

/// Some `reductions` under a supposition.
pub fn show_steps(
    page: &mut Page,
    supposed: &Supposition,
    instances: &[Instance],
    reductions: &[Conversion],
) {
    let kind = supposed.system.kind();
    let variables = Vec::from_iter(supposed.constants.domain());
    if !variables.is_empty() {
        page.say(phrase![
            "Fix any values, as new constants: ",
            bindings(&supposed.constants, variables),
            "."
        ]);
    }
    if !supposed.ground.conditions.is_empty() {
        page.say(phrase!["Suppose that ", conditions(kind, &supposed.ground.conditions), "."]);
    }
    show_instances(page, kind, instances);
    for reduction in reductions.iter().filter(|reduction| !reduction.steps.is_empty()) {
        page.sequence(&reduction.start, &reduction.steps, None, |_| Sign::Step);
    }
}

/// Each with names of its own for the variables that the search has invented.
pub fn show_instances(page: &mut Page, kind: ConditionType, instances: &[Instance]) {
    let tidy = |instance: &Instance| {
        let step = instance.step();
        let sequences = instance.fulfilments.iter().flat_map(Fulfilment::sequences);
        let within = sequences.flat_map(|steps| terms_of(&steps.start, &steps.steps));
        let found = origins(&instance.rule.rule.lhs, &step.lhs);
        instance.under(&page.variables.renaming(step.sides().into_iter().chain(within), &found))
    };
    let tidied = Vec::from_iter(instances.iter().map(tidy));
    page.instances(kind, &tidied);
}
