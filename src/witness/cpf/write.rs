//! Writes a checked proof as a certificate.

use dwindle_kernel::termination::{Component, Decomposition, Goal, Step, Termination};
use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{Names, Regime, System};

use super::Dialect;
use super::lacks::assumed_step;
use super::step_names::step_name;
use super::write_terms::CpfWriter;

/// Writes a proof that the search made and that CPF can express. Those have none of the forms that only
/// readers produce.
pub fn write(verified: &Verified<Termination>, names: &Names, dialect: Dialect) -> String {
    let system = verified.subject();
    let witness = verified.witness();
    let claim = |w: &mut CpfWriter| w.verdict("termination", matches!(witness, Witness::Proof(_)));
    certificate(
        CpfWriter::new(names, dialect),
        |w| w.input(system),
        claim,
        |w| match witness {
            Witness::Proof(proof) => w.proof(proof, &Goal::System(system.clone())),
            Witness::Refutation(disproof) => w.disproof(disproof, system),
        },
    )
}

/// The `input` of a certificate in CPF 3, as a document of its own.
pub fn write_input(system: &System, names: &Names) -> String {
    let mut writer = CpfWriter::new(names, Dialect::Cpf3);
    writer.element("input", |w| w.input(system));
    in_ascii(&writer.text) + "\n"
}

/// Only CPF 3 states the `claim`.
pub(super) fn certificate(
    mut writer: CpfWriter,
    input: impl FnOnce(&mut CpfWriter),
    claim: impl FnOnce(&mut CpfWriter),
    proof: impl FnOnce(&mut CpfWriter),
) -> String {
    let tool = ["dwindle", env!("CARGO_PKG_VERSION")];
    writer.element("certificationProblem", |w| match w.dialect {
        Dialect::Cpf2 => {
            w.element("input", input);
            w.leaf("cpfVersion", "2.1");
            w.element("proof", proof);
            let tool = |w: &mut CpfWriter| {
                ["name", "version"].iter().zip(tool).for_each(|(key, value)| w.leaf(key, value))
            };
            w.element("origin", |w| w.element("proofOrigin", |w| w.element("tool", tool)));
        }
        Dialect::Cpf3 => {
            w.leaf("cpfVersion", "3.0");
            w.empty("lookupTables");
            w.element("input", input);
            claim(w);
            w.element("proof", proof);
            w.element("metaInformation", |w| w.element("toolInfos", |w| w.leaf("toolInfo", tool.join(" "))));
        }
    });
    in_ascii(&writer.text) + "\n"
}

/// The same XML, with references for all other characters. CeTA crashes on them.
pub fn in_ascii(xml: &str) -> String {
    let mut ascii = String::with_capacity(xml.len());
    for character in xml.chars() {
        match character.is_ascii() {
            true => ascii.push(character),
            false => ascii += &format!("&#{};", u32::from(character)),
        }
    }
    ascii
}

impl CpfWriter<'_> {
    pub(super) fn verdict(&mut self, property: &str, holds: bool) {
        self.element("property", |w| w.empty(property));
        self.element("answer", |w| w.empty(if holds { "yes" } else { "no" }));
    }

    /// CPF 2 has separate steps for relative problems.
    pub(super) fn is_relative(&self, goal: &Goal) -> bool {
        let has_weak_rules = goal.as_system().is_some_and(|system| !system.weak().is_empty());
        self.dialect == Dialect::Cpf2 && goal.regime().is_plain() && has_weak_rules
    }

    pub(super) fn proof(&mut self, proof: &Proof<Termination>, goal: &Goal) {
        let kind = match (goal, goal.regime()) {
            (Goal::Pairs(_), Regime::Modulo(_)) => "acDPTerminationProof",
            (Goal::Pairs(_), _) => "dpProof",
            (_, Regime::Modulo(_)) => "acTerminationProof",
            (_, Regime::Conditional(_)) => "quasiReductiveProof",
            _ if self.is_relative(goal) => "relativeTerminationProof",
            _ => "trsTerminationProof",
        };
        self.newline();
        // A proof under another regime is begun only if its own steps can be written.
        if self.may_assume && goal.regime().is_plain() && assumed_step(proof, goal, self.dialect).is_some() {
            return self.element(kind, |w| w.assume_termination(proof, goal));
        }
        let subgoals = proof.step.subgoals(goal).expect("the proof is checked");
        self.element(kind, |w| {
            w.element(step_name(&proof.step, goal), |w| {
                if let Step::Graph(Decomposition { components }) = &*proof.step {
                    return w.components(components, proof.subproofs.iter().zip(&subgoals));
                }
                w.parameters(&proof.step, goal, &subgoals);
                for (subproof, subgoal) in proof.subproofs.iter().zip(&subgoals) {
                    if w.is_relative(goal) && subgoal.as_system().is_some_and(|rest| rest.weak().is_empty()) {
                        w.element(kind, |w| w.element("sIsEmpty", |w| w.proof(subproof, subgoal)));
                    } else {
                        w.proof(subproof, subgoal);
                    }
                }
            });
        });
    }

    fn components<'p>(
        &mut self,
        components: &[Component],
        mut subproofs: impl Iterator<Item = (&'p Proof<Termination>, &'p Goal)>,
    ) {
        for Component { pairs, cyclic } in components {
            self.element("component", |w| {
                w.rules("dps", pairs);
                if w.dialect == Dialect::Cpf2 {
                    w.leaf("realScc", cyclic);
                }
                subproofs.by_ref().take(usize::from(*cyclic)).for_each(|(proof, goal)| w.proof(proof, goal));
            });
        }
    }
}
