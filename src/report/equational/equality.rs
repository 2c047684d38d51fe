//! Why two terms are equal, or why not.

use dwindle_kernel::completion::CompleteSystem;
use dwindle_kernel::equality::{Algebra, Convertible, Distinction, Equality, WordProblem};
use dwindle_kernel::{Conversion, Verified, Witness};
use dwindle_terms::modulo::{Effort, Laws, Rewriter};
use dwindle_terms::{Normaliser, Rule, Term};
use itertools::Itertools;

use super::completion::{complete, ground_complete};
use super::confluence::{apart_in_words, show_fork};
use super::criteria::confluent;
use super::wording::{MAX_LISTED, and_more, renamed};
use crate::document::{Phrase, Sign, code, phrase, related};
use crate::page::Page;
use crate::variables::terms_of;
use crate::worded::Worded;

impl Worded for Equality {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        match verified.witness() {
            Witness::Proof(proof) => convertible(page, &proof.step),
            Witness::Refutation(distinction) => distinct(page, verified.subject(), distinction),
        }
    }
}

pub fn convertible(page: &mut Page, Convertible { lemmas, conversion }: &Convertible) {
    for (number, lemma) in (1..).zip(lemmas) {
        show_conversion(page, &format!("Lemma {number}"), lemma);
    }
    show_conversion(page, "The equations give", conversion);
}

fn distinct(page: &mut Page, problem: &WordProblem, distinction: &Distinction) {
    match distinction {
        Distinction::NormalForms(rule) => unequal(page, problem.goal(), &rule.system),
        Distinction::Classes(rule) => separated(page, problem.goal(), &rule.classes),
        Distinction::GroundNormalForms(rule) => {
            let ends = rule.normal_forms(problem).expect("the proof is checked");
            page.say("These ground instances of the terms have different normal forms:");
            for (side, end) in problem.goal().sides().into_iter().zip(ends.sides()) {
                page.item(related(&rule.grounding.apply(side), Sign::AnySteps, end));
            }
            ground_complete(page, &rule.system);
        }
        Distinction::ConfluentRules(rule) => {
            let ends = apart_in_words(&rule.reason);
            page.say(format!(
                "Under confluent rules, equal terms have a common reduct. But these have {ends}:"
            ));
            show_fork(page, [problem.equations(); 2], &rule.sides, &rule.reason);
            confluent(page, problem.equations(), &rule.confluence);
        }
        Distinction::Algebra(algebra) => model(page, problem.goal(), algebra),
    }
}

fn show_conversion(page: &mut Page, label: &str, conversion: &Conversion) {
    let renaming = page.variables.renaming(terms_of(&conversion.start, &conversion.steps), &[]);
    let conversion = renamed(conversion, &renaming);
    page.say(phrase![label, ": ", related(&conversion.start, Sign::Equation, conversion.end())]);
    page.sequence(&conversion.start, &conversion.steps, None, |_| Sign::Equation);
}

fn unequal(page: &mut Page, goal: &Rule, system: &CompleteSystem) {
    page.say("The terms have different normal forms:");
    for side in goal.sides() {
        let normal_form = normal_form(system, side).expect("the checker has found it");
        page.item(related(side, Sign::AnySteps, &normal_form));
    }
    complete(page, system);
}

fn normal_form(system: &CompleteSystem, term: &Term) -> Option<Term> {
    if !system.is_modulo() {
        return Normaliser::new(system.rules.clone()).normal_form(term, usize::MAX);
    }
    let laws = Laws::new(&system.theories).ok()?;
    Rewriter::of(&laws, &system.rules).normal_form(term, &mut Effort::up_to(usize::MAX)).ok()
}

fn separated(page: &mut Page, goal: &Rule, classes: &[Vec<Term>]) {
    page.say("The terms lie in different classes of the congruence closure. Theirs come first:");
    let holds_a_side = |class: &&Vec<Term>| class.contains(&goal.lhs) || class.contains(&goal.rhs);
    let (own, others): (Vec<_>, Vec<_>) = classes.iter().partition(holds_a_side);
    for class in own.into_iter().chain(others).take(MAX_LISTED) {
        let members = Phrase::joined(class.iter().take(MAX_LISTED), ", ");
        let rest = if class.len() > MAX_LISTED { ", ..." } else { "" };
        page.item(phrase!["{", members, rest, "}"]);
    }
    and_more(page, classes.len());
}

fn model(page: &mut Page, goal: &Rule, algebra: &Algebra) {
    page.say(format!("The equations hold in this algebra on the numbers below {}:", algebra.size));
    for (symbol, table) in &algebra.tables {
        let rows = std::iter::repeat_n(0..algebra.size, symbol.arity()).multi_cartesian_product();
        let entries = rows.zip(table).map(|(args, result)| match args.is_empty() {
            true => format!("{symbol} = {result}"),
            false => format!("{symbol}({}) = {result}", args.iter().join(", ")),
        });
        entries
            .collect_vec()
            .chunks(algebra.size as usize)
            .for_each(|line| page.item(code(line.join(",  "))));
    }
    page.say("But the terms differ:");
    for (var, value) in &algebra.assignment {
        page.item(related(*var, Sign::Becomes, code(value)));
    }
    for side in goal.sides() {
        page.item(related(side, Sign::Equals, code(algebra.value(side, &algebra.assignment))));
    }
}
