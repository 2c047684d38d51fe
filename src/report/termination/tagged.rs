//! Algebras on pairs, and the values of terms under them.

use dwindle_kernel::order::{Tagged, TaggedValue, Tagging};
use dwindle_syntax::notation::{Written, argument_name};
use dwindle_terms::{Rule, Symbol, Term, Var};
use itertools::Itertools;

use super::alphabetical::Alphabetical;
use crate::document::{Formula, Phrase, Sign, code, phrase, related};
use crate::page::Page;

/// With more choices of tags for the variables, no values are shown.
const MAX_SHOWN_CASES: usize = 16;

pub fn definition(page: &mut Page, order: &Tagged) {
    page.item(phrase!["carrier: ", code(format!("{{{}}} × ℕ", (0..order.tags).format(", ")))]);
    for (symbol, cases) in order.functions.iter().sorted_by_key(|(symbol, _)| symbol.arity()) {
        let name = argument_name(symbol.arity());
        for (tags, case) in order.choices(symbol.arity()).zip(cases) {
            let head = if tags.is_empty() {
                symbol.to_string()
            } else {
                format!("{symbol}({})", pairs(&tags, &name))
            };
            page.item(related(code(head), Sign::Equals, pair(case, &name)));
        }
    }
}

/// Each function as one text, which lists its cases.
pub fn tagged_functions(order: &Tagged) -> impl Iterator<Item = (&Symbol, String)> {
    order.functions.iter().map(|(symbol, cases)| {
        let name = argument_name(symbol.arity());
        let case = |(tags, case): (Vec<usize>, &TaggedValue)| {
            let value = format!("({}, {})", case.tag, case.number.written(&name));
            if tags.is_empty() { value } else { format!("{value} for {}", pairs(&tags, &name)) }
        };
        (symbol, order.choices(symbol.arity()).zip(cases).map(case).join("; "))
    })
}

/// `(0, x), (1, y)`
fn pairs(tags: &[usize], name: &impl Fn(Var) -> String) -> String {
    (0..).zip(tags).map(|(index, tag)| format!("({tag}, {})", name(Var(index)))).join(", ")
}

fn pair(value: &TaggedValue, name: &impl Fn(Var) -> String) -> Phrase {
    phrase![format!("({}, ", value.tag), Formula::new(std::slice::from_ref(&value.number), name), ")"]
}

/// The values of the rule's sides, unless they are too many or too large.
pub fn inequality(page: &Page, order: &Tagged, rule: &Rule, sign: Sign) -> Option<Phrase> {
    let sorted = Alphabetical::new(page, rule);
    let name = |var| sorted.name(var);
    by_cases(order, &sorted.rule, &name, |tagging| {
        let [left, right] = sorted.rule.sides().map(|side| order.value(side, tagging).ok());
        Some(related(pair(&left?, &name), sign, pair(&right?, &name)))
    })
}

/// The same for one term.
pub fn value(order: &Tagged, term: &Term, name: &impl Fn(Var) -> String) -> Option<Phrase> {
    let rule = Rule::new(term.clone(), term.clone());
    by_cases(order, &rule, name, |tagging| Some(pair(&order.value(term, tagging).ok()?, name)))
}

/// What is `shown` for each choice of tags for the variables of the `rule`.
fn by_cases(
    order: &Tagged,
    rule: &Rule,
    name: &impl Fn(Var) -> String,
    shown: impl Fn(&Tagging) -> Option<Phrase>,
) -> Option<Phrase> {
    let taggings = order.taggings(rule).ok().filter(|taggings| taggings.len() <= MAX_SHOWN_CASES)?;
    let mut cases = Vec::new();
    for tagging in &taggings {
        let mut case = shown(tagging)?;
        if !tagging.is_empty() {
            let values = tagging.iter().map(|(var, tag)| code(format!("({tag}, {})", name(*var))));
            case.push(phrase![" for ", Phrase::joined(values, ", ")]);
        }
        cases.push(case);
    }
    Some(Phrase::joined(cases, "; "))
}
