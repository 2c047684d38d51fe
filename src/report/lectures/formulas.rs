//! The verdict on a formula.

use dwindle_kernel::first_order::Ruling;
use dwindle_kernel::properties::{Assertion, Scope};

use crate::document::{Document, Sign, code, related};
use crate::page::Page;
use crate::preface::Preface;

/// The `names` are those of the formula's variables.
pub fn ruling(text: &str, names: &[String], ruling: &Ruling, preface: &Preface) -> Document {
    let mut page = Page::new(&preface.names);
    page.has_bound_variables = !names.is_empty();
    page.open(preface);
    show_formula(&mut page, text.trim(), ruling.holds);
    show_witness(&mut page, names, ruling);
    page.finish(if ruling.holds { "YES" } else { "NO" })
}

pub fn show_formula(page: &mut Page, text: &str, holds: bool) {
    page.say(format!("This formula {} of the rules:", if holds { "holds" } else { "does not hold" }));
    page.item(code(text));
    if let Some((property, scope)) = Assertion::named(text) {
        let terms = if scope == Scope::AllTerms { "all" } else { "ground" };
        page.say(format!("It stands for this, on {terms} terms:"));
        page.item(code(property.definition()));
    }
}

pub fn show_witness(page: &mut Page, names: &[String], ruling: &Ruling) {
    if !ruling.witness.is_empty() {
        page.say(if ruling.holds { "A witness:" } else { "A counterexample:" });
        page.list(
            ruling
                .witness
                .iter()
                .map(|(variable, term)| related(code(&names[*variable]), Sign::Becomes, term))
                .collect(),
        );
    }
}
