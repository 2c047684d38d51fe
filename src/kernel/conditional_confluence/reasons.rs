//! Why a critical pair does no harm. Each theorem admits some of these reasons.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Reasons for critical pairs".

use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Feasibility, Substitution, Symbol, Term, reachable,
};

use super::pairs::{CriticalPair, critical_pairs};
use super::shape::{check_deterministic, check_orthogonal, check_overlay_or_semi_equational};
use super::supposition::Supposition;
use crate::conditional::Instance;
use crate::infeasibility::Infeasibility;
use crate::{Checked, Condition, Conversion, Culprit, Proof, Rejection, require, require_all, stays_normal};

/// The theorems that go through the critical pairs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    Orthogonal,
    Decreasing,
    Terminating,
}

#[derive(Clone, Debug)]
pub enum Reason {
    /// Both reducts are the same.
    Trivial,
    Infeasible(Proof<Infeasibility>),
    /// For orthogonality: the numbers of a condition of each rule, which lead from one term to two that never join.
    Rivals([usize; 2]),
    Joins(Box<Joining>),
    /// For decreasing rules, as is the next: no normal forms fulfil the conditions.
    NoNormalSolution(Proof<Infeasibility>),
    Evaluates(Box<Evaluation>),
}

/// From both reducts to one term, under the [`Supposition`] of the pair.
#[derive(Clone, Debug)]
pub struct Joining {
    pub instances: Vec<Instance>,
    pub sides: [Conversion; 2],
}

/// Under the [`Supposition`] of the pair, the left side of a condition has a further normal form. That must be the
/// same as its right side.
#[derive(Clone, Debug)]
pub struct Evaluation {
    pub condition: usize,
    pub instances: Vec<Instance>,
    pub reduction: Conversion,
    /// If the two can be the same: the reason for that instance of the pair.
    pub then: Option<Reason>,
}

impl Basis {
    pub fn check_shape(self, system: &ConditionalSystem) -> Checked {
        match self {
            Basis::Orthogonal => check_orthogonal(system),
            Basis::Decreasing => check_deterministic(system),
            Basis::Terminating => check_overlay_or_semi_equational(system),
        }
    }

    /// Those that need a reason.
    pub fn pairs(self, system: &ConditionalSystem) -> Vec<CriticalPair> {
        // The shapes for these two leave the extra variables of a rule no real choice.
        let settles_improper_pairs = self != Basis::Terminating && system.kind() == ConditionType::Oriented;
        let mut pairs = critical_pairs(system);
        pairs.retain(|pair| !(settles_improper_pairs && pair.is_improper()));
        pairs
    }

    /// Checks the shape, and gives each pair with its reason.
    pub(super) fn matched<'a>(
        self,
        system: &ConditionalSystem,
        reasons: &'a [Reason],
    ) -> Checked<Vec<(CriticalPair, &'a Reason)>> {
        self.check_shape(system)?;
        let pairs = self.pairs(system);
        require(pairs.len() == reasons.len(), Condition::WrongSubproofs, Culprit::Step)?;
        Ok(pairs.into_iter().zip(reasons).collect())
    }

    fn admits(self, reason: &Reason) -> bool {
        match reason {
            Reason::Trivial | Reason::Infeasible(_) => true,
            Reason::Joins(_) => self != Basis::Orthogonal,
            Reason::NoNormalSolution(_) | Reason::Evaluates(_) => self == Basis::Decreasing,
            // They depend on the overlap, so orthogonality checks them itself.
            Reason::Rivals(_) => false,
        }
    }

    /// The `reason` settles a pair with this `equation`.
    pub(super) fn check_reason(
        self,
        system: &ConditionalSystem,
        equation: &ConditionalRule,
        reason: &Reason,
    ) -> Checked {
        let ConditionalRule { rule: reducts, conditions } = equation;
        require(self.admits(reason), Condition::Unsettled, reducts)?;
        match reason {
            Reason::Trivial | Reason::Rivals(_) => {
                require(reducts.lhs == reducts.rhs, Condition::Unsettled, reducts)
            }
            Reason::Infeasible(proof) => {
                proof.check_for(&Feasibility::new(system.clone(), conditions.clone()))
            }
            Reason::Joins(joining) => joining.check(&Supposition::new(system, equation)),
            Reason::NoNormalSolution(proof) => proof.check_for(&among_normal_forms(system, equation)),
            Reason::Evaluates(evaluation) => match (evaluation.instance(system, equation)?, &evaluation.then)
            {
                (None, _) => Ok(()),
                (Some(instance), Some(next)) => self.check_reason(system, &instance, next),
                (Some(_), None) => Err(Rejection::new(Condition::Unsettled, reducts)),
            },
        }
    }
}

impl Joining {
    fn check(&self, supposed: &Supposition) -> Checked {
        let ConditionalRule { rule: reducts, conditions } = &supposed.ground;
        for (side, start) in self.sides.iter().zip(reducts.sides()) {
            supposed.check_from(start, &self.instances, side)?;
        }
        if supposed.system.kind() != ConditionType::Oriented {
            // A conversion is no reduction, so it serves only within further conditions.
            let applied = self.sides.iter().flat_map(|side| &side.steps).map(|step| &step.rule);
            require_all(applied, |rule| !conditions.contains(rule), Condition::Foreign)?;
        }
        require(self.sides[0].end() == self.sides[1].end(), Condition::Unsettled, reducts)
    }
}

impl Evaluation {
    /// Checks the reduction, and gives the most general instance of the `equation` that agrees with it.
    pub fn instance(
        &self,
        system: &ConditionalSystem,
        equation: &ConditionalRule,
    ) -> Checked<Option<ConditionalRule>> {
        let Some(condition) = equation.conditions.get(self.condition) else {
            return Err(Rejection::of_step(Condition::Foreign));
        };
        let supposed = Supposition::new(system, equation);
        supposed.check_from(&supposed.constants.apply(&condition.lhs), &self.instances, &self.reduction)?;
        let end = self.reduction.end();
        // Untested: deterministic rules bring no variable into a ground term.
        require(end.var_bound() == 0, Condition::NotGround, end)?;
        let value = supposed.restored(end);
        require(stays_normal(system.underlying(), &value), Condition::MayBeRewritten, &value)?;
        let unifier = Substitution::unifier(&condition.rhs, &value);
        Ok(unifier.map(|unifier| equation.map(|term| unifier.apply(term))))
    }
}

/// The conditions of the `equation`, with only the rules that they can call if their variables are normal forms. The
/// rules are deterministic, and no left side is a variable.
pub fn among_normal_forms(system: &ConditionalSystem, equation: &ConditionalRule) -> Feasibility {
    let calls_of = |symbol: Symbol| {
        let defining = system.rules().iter().filter(|own| own.rule.lhs.root() == Some(&symbol));
        let called = defining.flat_map(|own| (0..=own.conditions.len()).map(move |index| own.after(index)));
        Vec::from_iter(called.flat_map(Term::symbols).cloned())
    };
    let starts = equation.conditions.iter().flat_map(|condition| condition.lhs.symbols());
    let usable = reachable(starts.cloned(), calls_of);
    let is_usable = |own: &&ConditionalRule| own.rule.lhs.root().is_some_and(|root| usable.contains(root));
    let rules = system.rules().iter().filter(is_usable).cloned().collect();
    Feasibility::new(ConditionalSystem::new(system.kind(), rules), equation.conditions.clone())
}
