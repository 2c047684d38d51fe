//! Proofs of termination. Each proof rule has one `Wording`.

pub(super) mod algebras;
mod alphabetical;
mod amendments;
pub(super) mod bounded_increase;
mod dead_ends;
mod demands;
mod dependency_pairs;
mod encodings;
mod explain;
mod grades;
mod graph;
mod induction;
mod infeasible;
mod labelling;
pub mod match_bounds;
mod matrix_failure;
mod matrix_values;
pub mod orders;
mod pair_transformations;
mod regimes;
mod removal;
pub(super) mod separation;
mod side_values;
mod sparse_tiling;
mod subterms;
mod symbolic;
mod systems;
pub(super) mod tagged;
mod template;
mod wording;

pub use algebras::{elementary_functions, ordinal_functions};
pub use amendments::advice;
pub use dead_ends::dead_ends;
pub use demands::Demands;
pub use grades::{GradeLine, completed, grade_sheet, needed_gap};
pub use matrix_failure::failing_vectors;
pub use matrix_values::of_sides as matrix_values;
pub use orders::order_definition;
pub use tagged::tagged_functions;

use dwindle_kernel::Proof;
use dwindle_kernel::termination::{Goal, Step, Termination};

use self::wording::wording_of;
use super::document::SectionKind;
use super::page::Page;

pub fn proof(page: &mut Page, proof: &Proof<Termination>, goal: &Goal) {
    proof_of_case(page, proof, goal, "");
}

/// `number` is that of the enclosing case, with a dot after it.
fn proof_of_case(page: &mut Page, proof: &Proof<Termination>, goal: &Goal, number: &str) {
    let subgoals = proof.step.subgoals(goal).expect("the proof is checked");
    page.section(SectionKind::Step, |page| {
        wording_of(&proof.step).word(page, goal, &subgoals);
        page.note_removal(&proof.step, goal, &subgoals);
    });
    if let ([subproof], [subgoal]) = (&proof.subproofs[..], &subgoals[..]) {
        return proof_of_case(page, subproof, subgoal, number);
    }
    let noun = if matches!(*proof.step, Step::Graph(_) | Step::Separation(_)) { "Component" } else { "Part" };
    for (case, (subproof, subgoal)) in (1..).zip(proof.subproofs.iter().zip(&subgoals)) {
        page.section(SectionKind::Case, |page| {
            page.title(format!("{noun} {number}{case}"));
            page.goal(subgoal);
            proof_of_case(page, subproof, subgoal, &format!("{number}{case}."));
        });
    }
}
