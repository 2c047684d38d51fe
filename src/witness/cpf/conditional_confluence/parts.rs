//! What CPF has of a proof. It can assume only steps of termination, so any other gap takes the steps before it along.

use dwindle_kernel::conditional_confluence::{
    Basis, Change, ConditionalConfluence, CriticalPair, Disjointness, Evidence, InfeasibleRule, Reason, Step,
    among_normal_forms, unravelled_rules, with_type,
};
use dwindle_kernel::confluence::Refutation;
use dwindle_kernel::{Proof, Question, stays_normal};
use dwindle_terms::{ConditionType, ConditionalSystem, Feasibility};

use super::sequences::are_few;
use super::steps::{CHECKED, Rest};
use crate::cpf::infeasibility::infeasibility_part;
use crate::cpf::lacks::{FIRST_ORDER, Lack};
use crate::cpf::write_terms::CpfWriter;
use crate::cpf::{Dialect, Part};

const OTHER_TYPE: &str = "conditions that are not oriented";
const TOO_MANY_STEPS: &str = "so many steps within conditions";

/// A step by itself.
struct Alone<'a> {
    lack: Lack,
    below: Vec<Part<'a>>,
}

pub(super) fn part<'a>(rest: Rest<'a>, system: &ConditionalSystem, dialect: Dialect) -> Part<'a> {
    let Alone { lack, below } = match (rest.after_change(), rest) {
        (Some((change, later)), _) => of_change(change, later, system, dialect),
        (None, Rest::Proof(proof)) => of_step(proof, system, dialect),
        (None, Rest::Refutation(_, evidence)) => {
            Alone { lack: lacking_evidence(evidence), below: Vec::new() }
        }
    };
    let of_type = (system.kind() != ConditionType::Oriented).then_some(OTHER_TYPE);
    let is_lost = || below.iter().any(|part| part.lack(dialect).is_some());
    match of_type.or(lack).or_else(|| is_lost().then_some("the steps that lead to another criterion")) {
        Some(lack) => Part::assumed(lack, below),
        None => {
            let system = system.clone();
            Part::checked(move |names| rest.document(CpfWriter::partial(names), &system), below)
        }
    }
}

fn of_change<'a>(
    change: &'a Change,
    later: Rest<'a>,
    system: &ConditionalSystem,
    dialect: Dialect,
) -> Alone<'a> {
    let mut below = Vec::new();
    let lack = match change {
        Change::Inlining => None,
        Change::InfeasibleRule(InfeasibleRule { rule, infeasibility }) => {
            let goal = InfeasibleRule::goal(system, *rule).expect(CHECKED);
            below.push(infeasibility_part(infeasibility, &goal, dialect));
            None
        }
        Change::RedundantRule(_) => Some("the removal of a redundant conditional rule"),
        Change::FulfilledCondition(_) | Change::Decomposition => Some("the simplification of conditions"),
        Change::Orientation => Some(OTHER_TYPE),
    };
    below.push(part(later, &change.applied_to(system).expect(CHECKED), dialect));
    Alone { lack, below }
}

fn of_step<'a>(
    proof: &'a Proof<ConditionalConfluence>,
    system: &ConditionalSystem,
    dialect: Dialect,
) -> Alone<'a> {
    let by_pairs = |basis, reasons| of_reasons(basis, reasons, system, dialect);
    let only = |lack, part| Alone { lack, below: vec![part] };
    let mut alone = match &*proof.step {
        Step::Orthogonal(step) => by_pairs(Basis::Orthogonal, &step.reasons),
        Step::Decreasing(step) => {
            let Alone { lack, mut below } = by_pairs(Basis::Decreasing, &step.reasons);
            below.push(Part::of_system(&step.termination, system.operational_termination()));
            let is_plain = !system.has_conditions();
            Alone { lack: lack.or(is_plain.then_some("decreasing rules without conditions")), below }
        }
        Step::Terminating(step) => {
            let mut below = by_pairs(Basis::Terminating, &step.reasons).below;
            below.push(Part::of_system(&step.termination, system.termination()));
            Alone { lack: Some("the criterion for terminating conditional rules"), below }
        }
        Step::Unconditional(step) => {
            only(None, Part::Confluence(&step.confluence, system.underlying().clone()))
        }
        Step::Unravelling(step) => {
            only(None, Part::Confluence(&step.confluence, unravelled_rules(system).expect(CHECKED)))
        }
        Step::AsSemiEquational(step) => {
            let decreasing = with_type(system, ConditionType::SemiEquational).decreasingness();
            only(Some(OTHER_TYPE), Part::of_system(&step.decreasingness, decreasing))
        }
        Step::AsJoin => Alone { lack: Some(OTHER_TYPE), below: Vec::new() },
        Step::Modules => Alone { lack: Some("disjoint conditional systems"), below: Vec::new() },
        Step::Change(_) => unreachable!("a change is taken apart before"),
    };
    if !proof.subproofs.is_empty() {
        let subgoals = ConditionalConfluence::infer(&proof.step, system).expect(CHECKED);
        let subproofs = proof.subproofs.iter().zip(&subgoals);
        alone.below.extend(subproofs.map(|(proof, goal)| part(Rest::Proof(proof), goal, dialect)));
    }
    alone
}

fn of_reasons<'a>(
    basis: Basis,
    reasons: &'a [Reason],
    system: &ConditionalSystem,
    dialect: Dialect,
) -> Alone<'a> {
    let mut alone = Alone { lack: None, below: Vec::new() };
    for (pair, reason) in basis.pairs(system).iter().zip(reasons) {
        alone.lack = alone.lack.or(lacking_reason(basis, pair, reason, system));
        let (proof, goal) = match reason {
            Reason::Infeasible(proof) => {
                (proof, Feasibility::new(system.clone(), pair.equation.conditions.clone()))
            }
            Reason::NoNormalSolution(proof) => (proof, among_normal_forms(system, &pair.equation)),
            _ => continue,
        };
        alone.below.push(infeasibility_part(proof, &goal, dialect));
    }
    alone
}

fn lacking_reason(basis: Basis, pair: &CriticalPair, reason: &Reason, system: &ConditionalSystem) -> Lack {
    match reason {
        Reason::Trivial if basis == Basis::Orthogonal && !pair.is_overlay() => {
            Some("the weak orthogonality of conditional rules")
        }
        Reason::Trivial | Reason::Infeasible(_) | Reason::Rivals(_) => None,
        Reason::Joins(joining) => (!are_few(&joining.instances)).then_some(TOO_MANY_STEPS),
        Reason::Evaluates(evaluation)
            if evaluation.then.is_none()
                && stays_normal(system.underlying(), &pair.equation.conditions[evaluation.condition].rhs) =>
        {
            (!are_few(&evaluation.instances)).then_some(TOO_MANY_STEPS)
        }
        Reason::Evaluates(_) | Reason::NoNormalSolution(_) => {
            Some("normal forms as the values in a critical pair")
        }
    }
}

fn lacking_evidence(evidence: &Evidence) -> Lack {
    match evidence {
        Evidence::Fork(fork) if matches!(fork.reason, Disjointness::Reducts) => {
            Some("all reducts of a term under conditional rules")
        }
        Evidence::Fork(fork) => (!are_few(&fork.instances)).then_some(TOO_MANY_STEPS),
        Evidence::Unconditional(Refutation::Fork(_)) => None,
        Evidence::Unconditional(Refutation::FirstOrder) => Some(FIRST_ORDER),
    }
}
