//! Partial certificates: CPF 2 in which the steps without a form are assumed, for `ceta --allow-assumptions`.
//!
//! An assumed step holds the proofs of plain termination and of upper bounds below it. Any other goal that CPF can
//! state gets a certificate of its own.

use dwindle_kernel::termination::Goal;
use dwindle_terms::{Names, Set};

use super::Dialect;
use super::complexity::upper_bound_certificate;
use super::confluence::confluence_certificate;
use super::lacks::lacking_nontermination_under;
use super::parts::Part;
use super::write::certificate;
use super::write_terms::CpfWriter;

/// How much of a proof CeTA checks. A step that only says that nothing is left counts if it is the whole proof.
#[derive(Default)]
pub struct Coverage {
    pub checked: usize,
    pub assumed: usize,
    /// What is assumed, in words.
    pub lacks: Set<&'static str>,
}

/// The step before another.
#[derive(Clone, Copy, PartialEq)]
enum Above {
    Nothing,
    Checked,
    Assumed,
}

impl Coverage {
    pub fn of(parts: Vec<Part>, dialect: Dialect) -> Self {
        survey(parts, dialect, |_| {})
    }
}

/// There is at least one certificate for each of the `parts`.
pub fn write_partial(parts: Vec<Part>, names: &Names) -> (Vec<String>, Coverage) {
    let mut documents = Vec::new();
    let coverage = survey(parts, Dialect::Cpf2, |part| documents.push(document(part, names)));
    (documents, coverage)
}

/// Visits all steps in prefix order, and tells of each that begins a certificate.
fn survey(parts: Vec<Part>, dialect: Dialect, mut begin_certificate: impl FnMut(&Part)) -> Coverage {
    let mut coverage = Coverage::default();
    let mut pending = Vec::from_iter(parts.into_iter().rev().map(|part| (part, Above::Nothing)));
    while let Some((part, above)) = pending.pop() {
        if above != Above::Nothing && part.is_trivial() {
            continue;
        }
        let lack = part.lack(dialect);
        let stands_alone = above == Above::Assumed && lack.is_none() && !part.is_subproof();
        if above == Above::Nothing || stands_alone {
            begin_certificate(&part);
        }
        let own = if let Some(lack) = lack {
            coverage.lacks.insert(lack);
            coverage.assumed += 1;
            Above::Assumed
        } else {
            coverage.checked += 1;
            Above::Checked
        };
        pending.extend(part.below(dialect).into_iter().rev().map(|part| (part, own)));
    }
    coverage
}

fn document(part: &Part, names: &Names) -> String {
    let writer = CpfWriter::partial(names);
    let is_checked = part.lack(Dialect::Cpf2).is_none();
    let no_claim = |_: &mut CpfWriter| {};
    match part {
        Part::Termination(proof, goal @ Goal::System(system)) if is_checked || system.regime().is_plain() => {
            certificate(writer, |w| w.input(system), no_claim, |w| w.proof(proof, goal))
        }
        Part::Nontermination(disproof, system) if lacking_nontermination_under(system.regime()).is_none() => {
            certificate(writer, |w| w.input(system), no_claim, |w| w.disproof(disproof, system))
        }
        Part::Confluence(proof, rules) if is_checked => confluence_certificate(writer, rules, proof),
        Part::UpperBound(proof, goal, degree) => upper_bound_certificate(writer, proof, goal, *degree),
        Part::Checked { write, .. } => write(names),
        _ => {
            certificate(writer, |w| w.unknown_input(), no_claim, |w| w.assume_for_unknown_input(part.clone()))
        }
    }
}
