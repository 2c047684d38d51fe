//! The steps of a proof or a refutation, each with all that follow it.

use dwindle_kernel::conditional_confluence::{
    Change, ConditionalConfluence, Evidence, INLINING, InfeasibleRule, Step, unravelled, unravelled_rules,
};
use dwindle_kernel::confluence::Refutation;
use dwindle_kernel::termination::Goal;
use dwindle_kernel::{Conversion, Proof, Verified, Witness, conditional_confluence};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{ConditionalSystem, System};

use crate::cpf::write::certificate;
use crate::cpf::write_terms::CpfWriter;

pub(super) const CHECKED: &str = "the proof is checked";
const EXPRESSIBLE: &str = "CPF cannot express the others";

/// A proof or a refutation from one of its steps on.
#[derive(Clone, Copy)]
pub(super) enum Rest<'a> {
    Proof(&'a Proof<ConditionalConfluence>),
    Refutation(&'a [Change], &'a Evidence),
}

impl<'a> Rest<'a> {
    pub(super) fn of(verified: &'a Verified<ConditionalConfluence>) -> Self {
        match verified.witness() {
            Witness::Proof(proof) => Self::Proof(proof),
            Witness::Refutation(refutation) => Self::Refutation(&refutation.changes, &refutation.evidence),
        }
    }

    /// The change that it starts with, and what follows.
    pub(super) fn after_change(self) -> Option<(&'a Change, Self)> {
        match self {
            Self::Proof(proof) => match &*proof.step {
                Step::Change(change) => Some((change, Self::Proof(&proof.subproofs[0]))),
                _ => None,
            },
            Self::Refutation(changes, evidence) => {
                changes.split_first().map(|(change, later)| (change, Self::Refutation(later, evidence)))
            }
        }
    }

    pub(super) fn document(self, writer: CpfWriter, system: &ConditionalSystem) -> String {
        let input = System::under(system.regime(false), system.underlying().clone());
        let claim = |w: &mut CpfWriter| w.verdict("confluence", matches!(self, Self::Proof(_)));
        certificate(writer, |w| w.input(&input), claim, |w| w.rest(self, system))
    }
}

impl CpfWriter<'_> {
    fn rest(&mut self, rest: Rest, system: &ConditionalSystem) {
        let kind =
            if matches!(rest, Rest::Proof(_)) { "conditionalCrProof" } else { "conditionalCrDisproof" };
        self.newline();
        self.element(kind, |w| match (rest.after_change(), rest) {
            (Some((change, later)), _) => w.change(change, later, system),
            (None, Rest::Proof(proof)) => w.last_step(&proof.step, system),
            (None, Rest::Refutation(_, Evidence::Fork(fork))) => w.conditional_fork(fork, system),
            (None, Rest::Refutation(_, Evidence::Unconditional(Refutation::Fork(fork)))) => {
                w.element("unconditional", |w| {
                    w.element("crDisproof", |w| w.fork([system.underlying(); 2], fork))
                });
            }
            _ => unreachable!("{EXPRESSIBLE}"),
        });
    }

    fn change(&mut self, change: &Change, later: Rest, system: &ConditionalSystem) {
        match change {
            Change::Inlining => self.element("inlineConditions", |w| {
                w.inlined_conditions(&INLINING, system.rules());
                w.rest(later, &change.applied_to(system).expect(CHECKED));
            }),
            Change::InfeasibleRule(InfeasibleRule { rule, infeasibility }) => {
                let goal = InfeasibleRule::goal(system, *rule).expect(CHECKED);
                self.element("infeasibleRuleRemoval", |w| {
                    w.element("infeasibleRules", |w| {
                        w.element("infeasibleRule", |w| {
                            w.conditional_rule("rule", &system.rules()[*rule]);
                            w.infeasibility_proof(infeasibility, &goal);
                        });
                    });
                    w.rest(later, goal.system());
                });
            }
            _ => unreachable!("{EXPRESSIBLE}"),
        }
    }

    fn last_step(&mut self, step: &Step, system: &ConditionalSystem) {
        match step {
            Step::Orthogonal(step) => self.almost_orthogonal(system, &step.reasons),
            Step::Decreasing(step) => self.element("al94", |w| {
                w.proof(&step.termination, &Goal::System(system.operational_termination()));
                w.settled_pairs(system, &step.reasons);
            }),
            Step::Unconditional(step) => {
                self.element("unconditional", |w| w.confluent(system.underlying(), &step.confluence));
            }
            Step::Unravelling(step) => self.element("unraveling", |w| {
                let entries = system.rules().iter().zip(unravelled(system));
                w.list("unravelingInformation", entries, |w, (own, rules)| {
                    w.element("unravelingEntry", |w| {
                        w.conditional_rule("conditionalRule", own);
                        rules.iter().for_each(|rule| w.rule(rule));
                    });
                });
                w.confluent(&unravelled_rules(system).expect(CHECKED), &step.confluence);
            }),
            _ => unreachable!("{EXPRESSIBLE}"),
        }
    }

    fn conditional_fork(&mut self, fork: &conditional_confluence::Fork, system: &ConditionalSystem) {
        let conditional_confluence::Disjointness::Underlying(apartness) = &fork.reason else {
            unreachable!("{EXPRESSIBLE}")
        };
        let ends = fork.sides.each_ref().map(Conversion::end);
        self.element("nonJoinableFork", |w| {
            w.list("terms", [&fork.sides[0].start, ends[0], ends[1]], Self::term);
            fork.sides.iter().for_each(|side| w.conditional_sequence(system, &fork.instances, side));
            w.apartness([system.underlying(); 2], ends, apartness);
        });
    }
}
