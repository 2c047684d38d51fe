//! Certificates that an integer program terminates (Brockschmidt, Joosten, Thiemann and Yamada 2017).
//!
//! CeTA keeps one invariant for each location, and a later one replaces it. So the invariants of all steps are stated
//! together at the start: each is inductive for the whole program by itself.

mod formulas;
mod outline;
mod program;
mod proof;

use dwindle_kernel::Verified;
use dwindle_kernel::integers::IntegerTermination;
use dwindle_syntax::xml::Writer;
use dwindle_terms::Names;

use self::outline::Outline;
use super::write::certificate;
use super::write_terms::CpfWriter;
use super::{Dialect, Written};

pub fn write_program_proof(verified: &Verified<IntegerTermination>, dialect: Dialect) -> Written {
    let outline = Outline::of(verified)?;
    Ok(certificate(
        CpfWriter::new(&Names::default(), dialect),
        |w| program::write(w, &outline),
        |w| w.verdict("termination", true),
        |w| w.element("ltsTerminationProof", |w| proof::write(w, &outline)),
    ))
}

/// The part of the witness that CPF has no form for, if there is one.
pub fn inexpressible_for_program(verified: &Verified<IntegerTermination>) -> Option<&'static str> {
    Outline::of(verified).err()
}
