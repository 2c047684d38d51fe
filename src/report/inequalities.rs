//! What a typed witness amounts to: each of its orders, and each rule under it.

use dwindle_kernel::order::Order;
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_kernel::{Condition, Culprit, Proof, Rejection};
use dwindle_terms::{Names, System};

use super::document::{Document, Phrase, phrase};
use super::page::Page;
use super::print::Style;
use super::termination;
use crate::blame::Blame;
use crate::rejection::rejection_for;

/// The `proof` must have been checked.
pub fn inequalities(proof: &Proof<Termination>, system: &System, names: &Names) -> Document {
    let mut page = Page::new(names);
    page.shows_matrix_values = true;
    termination::proof(&mut page, proof, &Goal::System(system.clone()));
    page.finish("VALID")
}

/// What [`rejected_stage`] is about.
pub fn blamed_stage(rejection: &Rejection, order: Option<&Order>, system: &System, names: &Names) -> Blame {
    Blame::of(rejection, order, system, &Page::new(names).names)
}

/// Why a stage with this `order` is rejected. A rule that does not decrease under matrices comes with its values
/// and a counter-assignment, over the rationals with δ, and under a path order with what that lacks.
pub fn rejected_stage(
    rejection: &Rejection,
    order: Option<&Order>,
    system: &System,
    names: &Names,
) -> String {
    // A page has a name for the variable at the end of a string.
    let mut page = Page::new(names);
    let reason = rejection_for(system, rejection, &page.names);
    let values = match (rejection.condition, &rejection.culprit, order) {
        (Condition::NotStrict | Condition::NotWeak, Culprit::Rule(rule), Some(order)) => {
            termination::matrix_values(order, rule, &|var| page.names.of(var).into_owned())
        }
        _ => None,
    };
    let remark = match values {
        Some([left, right]) => {
            Some(phrase!["The left side is ", left, ", and the right side is ", right, "."])
        }
        None => order.and_then(|order| termination::advice(&page, order, rejection)),
    };
    let vectors = order.and_then(|order| termination::failing_vectors(&page, order, rejection));
    let gap = order.and_then(|order| termination::needed_gap(order, rejection));
    let remarks =
        Phrase::joined([remark, vectors.map(|vectors| vectors.sentence), gap].into_iter().flatten(), "\n");
    if remarks.is_empty() {
        return reason;
    }
    page.say(remarks);
    format!("{reason}\n{}", page.finish("INVALID").print(Style::Plain).trim_end())
}
