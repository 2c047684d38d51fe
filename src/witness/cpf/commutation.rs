//! Certificates for commutation, which only CPF 3 has.

use dwindle_kernel::commutation::{Commutation, Step};
use dwindle_kernel::confluence::{Commuting, Leeway, TwoSystems};
use dwindle_kernel::{Verified, Witness};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{Names, Rule};

use super::confluence::check_criteria;
use super::parts::{Part, termination_for_commuting};
use super::write::certificate;
use super::write_terms::CpfWriter;
use super::{Dialect, Written};

pub fn write_commutation(verified: &Verified<Commutation>, names: &Names, dialect: Dialect) -> Written {
    let step = verified.proof().map(|proof| &*proof.step);
    match step {
        Some(Step::Diagrams(Commuting::StronglyClosed(_))) => {
            return Err("strongly closed pairs of two systems");
        }
        Some(Step::Diagrams(Commuting::RuleLabelling(_))) => {
            return Err("these decreasing diagrams for two systems");
        }
        _ if dialect == Dialect::Cpf2 => return Err("commutation in version 2"),
        Some(Step::SameRules(rule)) => check_criteria(&rule.confluence, dialect)?,
        _ => {}
    }
    let systems = verified.subject();
    let claim = |w: &mut CpfWriter| w.verdict("commutation", step.is_some());
    let proof = |w: &mut CpfWriter| match verified.witness() {
        Witness::Proof(proof) => w.element("comProof", |w| w.commuting(systems, &proof.step)),
        Witness::Refutation(fork) => w.element("comDisproof", |w| w.fork(systems.0.each_ref(), fork)),
    };
    Ok(certificate(CpfWriter::new(names, dialect), |w| w.two_systems(systems), claim, proof))
}

pub fn commutation_parts(verified: &Verified<Commutation>, dialect: Dialect) -> Vec<Part<'_>> {
    let write = move |names: &Names| write_commutation(verified, names, dialect);
    let Err(what) = write(&Names::default()) else { return vec![Part::indivisible(write)] };
    let systems = verified.subject();
    let below = verified.proof().and_then(|proof| match &*proof.step {
        Step::Diagrams(commuting) => termination_for_commuting(commuting, systems),
        Step::SameRules(rule) => Some(Part::Confluence(&rule.confluence, systems.0[0].clone())),
    });
    vec![Part::assumed(what, below)]
}

impl CpfWriter<'_> {
    fn two_systems(&mut self, systems: &TwoSystems) {
        self.element("twoTrsWithSignature", |w| {
            w.signature("signature", &systems.union().iter().flat_map(Rule::symbols).cloned().collect());
            systems.0.iter().for_each(|rules| w.rules("trs", rules.iter()));
        });
    }

    fn commuting(&mut self, systems: &TwoSystems, step: &Step) {
        match step {
            Step::Diagrams(Commuting::ParallelClosed(leeway)) => {
                self.closed_between("parallelClosed", *leeway)
            }
            Step::Diagrams(Commuting::DevelopmentClosed(leeway)) => {
                self.closed_between("developmentClosed", *leeway)
            }
            Step::Diagrams(_) => unreachable!("CPF cannot express the others"),
            Step::SameRules(rule) => {
                self.element("switchToCrProof", |w| w.confluent(&systems.0[0], &rule.confluence))
            }
        }
    }

    fn closed_between(&mut self, name: &'static str, Leeway { steps, is_swapped }: Leeway) {
        if is_swapped {
            self.element("swapTRSs", |w| w.element("comProof", |w| w.closed_pairs(name, steps)));
        } else {
            self.closed_pairs(name, steps);
        }
    }
}
