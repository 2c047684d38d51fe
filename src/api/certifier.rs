//! What a certifier such as CeTA needs beside a certificate, and what it can confirm.

use dwindle_engine::{Certificate, Method};
use dwindle_syntax::{Error, Format};
use dwindle_terms::{ConditionType, Objective, Problem, StartTerms, with_deep_stack};
use dwindle_witness::cpf;

use super::format::ProofFormat;

/// A problem as CeTA takes it beside a certificate, so that a proof of something else does not count.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Benchmark {
    /// XTC for CeTA 2, and the `input` of CPF for CeTA 3.
    pub xml: String,
    /// What CeTA 3 calls the question: `SN`, `RC`, `DC` or `CR`.
    pub property: &'static str,
}

impl super::problem::Problem {
    /// The problem for the CeTA that reads this `format`. There is none where CeTA 2 would misread it: for start
    /// terms, a replacement map, or a conditional problem without a condition. Nor is there one for an integer program,
    /// of which a certificate states only what its proof needs, for infeasibility, or for confluence under CeTA 3.
    ///
    /// # Errors
    /// If no certificate can be about the problem.
    pub fn benchmark(&self, format: ProofFormat) -> Result<Option<Benchmark>, Error> {
        with_deep_stack(|| benchmark(self.0.clone(), format)).map_err(Error::new)
    }
}

fn benchmark(mut problem: Problem, format: ProofFormat) -> Result<Option<Benchmark>, String> {
    let is_version_2 = matches!(format, ProofFormat::Cpf2 | ProofFormat::PartialCpf2);
    let is_confluence = problem.query.objective == Objective::Confluence;
    if problem.is_program() || problem.asks_infeasibility() || (is_confluence && !is_version_2) {
        return Ok(None);
    }
    // A certificate is about the rules without their sorts.
    problem.query.runs.sorts = None;
    // For conditional rules it shows operational termination, which is the stronger claim.
    problem.query.runs.steps_only = false;
    problem.query.is_operational = problem.condition_type() != Some(ConditionType::SemiEquational);
    if is_version_2 {
        // The claim says what is asked.
        if is_confluence {
            problem.query.objective = Objective::Termination;
        }
        if problem.asks_for_bounds() || problem.has_replacement_map() || problem.declared_system().is_some() {
            return Ok(None);
        }
        let xml = cpf::in_ascii(&dwindle_syntax::write_problem(&problem, Format::Xtc)?);
        return Ok(Some(Benchmark { xml, property: if is_confluence { "CR" } else { "SN" } }));
    }
    let (system, property) = if problem.asks_for_bounds() {
        let (system, start) = problem.counted_system()?;
        (system, if start.kind == StartTerms::Basic { "RC" } else { "DC" })
    } else {
        (problem.posed_system(true)?, "SN")
    };
    Ok(Some(Benchmark { xml: cpf::write_input(&system, &problem.names), property }))
}

/// The element that stands for the steps of the `method` in a certificate of this `format`, if one does.
pub fn cpf_element(method: Method, format: ProofFormat) -> Option<&'static str> {
    match (dwindle_termination::certificate_of(method), format) {
        (Certificate::Cpf(element), ProofFormat::Cpf | ProofFormat::Cpf2 | ProofFormat::PartialCpf2) => {
            Some(element)
        }
        (Certificate::Cpf3(element), ProofFormat::Cpf) => Some(element),
        _ => None,
    }
}
