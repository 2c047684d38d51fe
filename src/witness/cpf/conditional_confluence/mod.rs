//! Certificates for the confluence of oriented conditional rules.

mod pairs;
mod parts;
mod sequences;
mod steps;

use dwindle_kernel::Verified;
use dwindle_kernel::conditional_confluence::ConditionalConfluence;
use dwindle_terms::Names;

use super::partial::Coverage;
use super::write_terms::CpfWriter;
use super::{Dialect, Part, Written};
use steps::Rest;

pub fn write_conditional_confluence(
    verified: &Verified<ConditionalConfluence>,
    names: &Names,
    dialect: Dialect,
) -> Written {
    // The earlier ones may only say that a later step is assumed.
    match Coverage::of(conditional_confluence_parts(verified, dialect), dialect).lacks.last() {
        Some(lack) => Err(lack),
        None => Ok(Rest::of(verified).document(CpfWriter::new(names, dialect), verified.subject())),
    }
}

pub fn conditional_confluence_parts(
    verified: &Verified<ConditionalConfluence>,
    dialect: Dialect,
) -> Vec<Part<'_>> {
    vec![parts::part(Rest::of(verified), verified.subject(), dialect)]
}
