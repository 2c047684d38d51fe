//! Certificates for completion and word problems.

use dwindle_kernel::completion::{CompleteSystem, Completion, OrderedCompletion};
use dwindle_kernel::equality::{Distinction, Equality};
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_kernel::{Conversion, Proof, Verified, Witness};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{Names, Position, Rule, RuleSet, System};
use rustc_hash::FxHashSet;

use super::lacks::{APART_BY_CONFLUENCE, inexpressible_step};
use super::ordered::Run;
use super::write::certificate;
use super::write_terms::CpfWriter;
use super::{Dialect, Written};

pub(super) const MODULO: &str = "completion modulo a theory";

pub(super) fn check_expressible(
    termination: &Proof<Termination>,
    dialect: Dialect,
) -> Result<(), &'static str> {
    inexpressible_step(termination, dialect).map_or(Ok(()), Err)
}

fn check_system_expressible(system: &CompleteSystem, dialect: Dialect) -> Result<(), &'static str> {
    if system.is_modulo() { Err(MODULO) } else { check_expressible(&system.termination, dialect) }
}

pub fn write_completion(verified: &Verified<Completion>, names: &Names, dialect: Dialect) -> Written {
    let equations = verified.subject();
    let system = match verified.witness() {
        Witness::Proof(proof) => &*proof.step,
        Witness::Refutation(refutation) => match *refutation {},
    };
    check_system_expressible(system, dialect)?;
    Ok(completion_certificate(CpfWriter::new(names, dialect), equations, system))
}

pub(super) fn completion_certificate(
    writer: CpfWriter,
    equations: &[Rule],
    system: &CompleteSystem,
) -> String {
    let input = |w: &mut CpfWriter| match w.dialect {
        Dialect::Cpf3 => w.rules("equations", equations.iter()),
        Dialect::Cpf2 => w.element("completionInput", |w| {
            w.rules("equations", equations.iter());
            w.rules("trs", system.rules.iter());
        }),
    };
    let claim = |w: &mut CpfWriter| {
        w.element("property", |w| w.empty("completion"));
        w.element("answer", |w| w.element("completedTrs", |w| w.rules("trs", system.rules.iter())));
    };
    certificate(writer, input, claim, |w| w.completion(equations, system))
}

pub fn write_ordered_completion(
    verified: &Verified<OrderedCompletion>,
    names: &Names,
    dialect: Dialect,
) -> Written {
    let run = match verified.witness() {
        Witness::Proof(proof) => Run::new(verified.subject(), &proof.step)?,
        Witness::Refutation(refutation) => match *refutation {},
    };
    let input = |w: &mut CpfWriter| {
        w.element(w.pick("orderedCompletionInput", "equationsAndRedorderInput"), |w| {
            w.rules("equations", verified.subject().iter());
            match dialect {
                Dialect::Cpf2 => w.ordered_result(&run),
                Dialect::Cpf3 => w.order_of_run(&run),
            }
        });
    };
    let claim = |w: &mut CpfWriter| {
        w.element("property", |w| w.empty("completion"));
        w.element("answer", |w| w.ordered_answer(&run));
    };
    Ok(certificate(CpfWriter::new(names, dialect), input, claim, |w| w.ordered_run(&run)))
}

pub fn write_equality(verified: &Verified<Equality>, names: &Names, dialect: Dialect) -> Written {
    if let Witness::Refutation(Distinction::NormalForms(rule)) = verified.witness() {
        check_system_expressible(&rule.system, dialect)?;
    }
    equality_certificate(CpfWriter::new(names, dialect), verified)
}

/// It leaves a proof of termination within to the `writer`.
pub(super) fn equality_certificate(writer: CpfWriter, verified: &Verified<Equality>) -> Written {
    let (equations, goal) = (verified.subject().equations(), verified.subject().goal());
    let witness = verified.witness();
    let input = |w: &mut CpfWriter| {
        w.element("equationalReasoningInput", |w| {
            w.rules("equations", equations.iter());
            w.list("equation", goal.sides(), CpfWriter::term);
        });
    };
    let claim = |w: &mut CpfWriter| w.verdict("entailment", matches!(witness, Witness::Proof(_)));
    match witness {
        Witness::Proof(proof) => {
            let conversions = proof.step.lemmas.iter().chain([&proof.step.conversion]);
            let evidence =
                |w: &mut CpfWriter| w.element("equationalProof", |w| w.lemmas(equations, conversions));
            Ok(certificate(writer, input, claim, evidence))
        }
        Witness::Refutation(Distinction::NormalForms(rule)) => {
            Ok(certificate(writer, input, claim, |w| w.normal_forms(equations, &rule.system)))
        }
        Witness::Refutation(Distinction::GroundNormalForms(rule)) => {
            if !rule.is_certifiable(verified.subject()) {
                return Err("this disproof by ordered completion");
            }
            let run = Run::new(equations, &rule.system)?;
            let both = |w: &mut CpfWriter| {
                w.ordered_result(&run);
                w.ordered_run(&run);
            };
            Ok(certificate(writer, input, claim, |w| {
                w.element("equationalDisproof", |w| w.element("orderedCompletion", both))
            }))
        }
        Witness::Refutation(Distinction::ConfluentRules(_)) => Err(APART_BY_CONFLUENCE),
        Witness::Refutation(Distinction::Algebra(_)) => Err("a finite model"),
        Witness::Refutation(Distinction::Classes(_)) => Err("congruence classes"),
    }
}

impl CpfWriter<'_> {
    fn normal_forms(&mut self, equations: &[Rule], system: &CompleteSystem) {
        self.element("equationalDisproof", |w| {
            w.element("completionAndNormalization", |w| {
                w.rules("trs", system.rules.iter());
                w.completion(equations, system);
            });
        });
    }

    pub(super) fn complete_system(&mut self, rules: &RuleSet, termination: &Proof<Termination>) {
        self.element("wcrProof", |w| w.empty(w.pick("joinableCriticalPairsAuto", "joinAutoNF")));
        self.proof(termination, &Goal::System(System::plain(rules)));
    }

    /// CeTA wants a lemma that is written exactly like each rule.
    fn completion(&mut self, given: &[Rule], system: &CompleteSystem) {
        let CompleteSystem { rules, termination, lemmas, .. } = system;
        let restated =
            rules.iter().map(|rule| Conversion::at(&rule.lhs).rewritten([(Position::new(), rule)]));
        self.element("completionProof", |w| {
            w.complete_system(rules, termination);
            w.element("equivalenceProof", |w| {
                w.lemmas(given, lemmas.iter().chain(&Vec::from_iter(restated)))
            });
        });
    }

    fn lemmas<'c>(&mut self, given: &[Rule], lemmas: impl Iterator<Item = &'c Conversion>) {
        let mut known: FxHashSet<Rule> = given.iter().cloned().collect();
        self.list("subsumptionProof", lemmas, |w, lemma| {
            w.element("ruleSubsumptionProof", |w| {
                w.rule(&lemma.ends());
                w.element("conversion", |w| w.conversion(lemma, &known));
            });
            known.insert(lemma.ends());
        });
    }

    pub(super) fn conversion(&mut self, Conversion { start, steps }: &Conversion, known: &FxHashSet<Rule>) {
        self.wrapper("startTerm", |w| w.term(start));
        for step in steps {
            self.wrapper("equationStep", |w| {
                if w.dialect == Dialect::Cpf2 {
                    let is_forwards = known.contains(&step.rule);
                    w.positions("positionInTerm", &step.position);
                    w.rule(&if is_forwards { step.rule.clone() } else { step.rule.inverse() });
                    w.empty(if is_forwards { "leftRight" } else { "rightLeft" });
                }
                w.term(&step.result);
            });
        }
    }
}
