//! A proof of any question as a tree of steps, each of which CeTA either checks or assumes.

use std::borrow::Cow;
use std::rc::Rc;

use dwindle_kernel::Proof;
use dwindle_kernel::complexity::{self, Complexity, Counting};
use dwindle_kernel::confluence::{
    Commuting, Confluence, Criterion, Partition, TwoSystems, copying_system, isolated_system, lower_rules,
    peak_system,
};
use dwindle_kernel::termination::{
    Consequence, Disproof, Goal, Step, Termination, moves_of_instances, unshadowed_part,
};
use dwindle_terms::{Names, Regime, RuleSet, System};

use super::complexity::rest_of;
use super::lacks::{
    Lack, assumed_criterion, assumed_step, is_plainly_whole, lacking_bound, lacking_disproof,
    lacking_nontermination_under,
};
use super::{Dialect, Written};

const CHECKED: &str = "the proof is checked";

/// A step of a checked proof, with its goal and all that follows it.
#[derive(Clone)]
pub enum Part<'a> {
    Termination(&'a Proof<Termination>, Goal),
    /// A later step of a proof of termination that is written whole.
    Within(&'a Proof<Termination>),
    Nontermination(Cow<'a, Disproof>, System),
    Confluence(&'a Proof<Confluence>, RuleSet),
    /// With the degree that the goal has to keep.
    UpperBound(&'a Proof<Complexity>, Counting, usize),
    /// A step that starts a certificate, which `write` gives with all steps `below`.
    Checked {
        write: Rc<dyn Fn(&Names) -> String + 'a>,
        below: Vec<Part<'a>>,
    },
    Assumed {
        what: &'static str,
        below: Vec<Part<'a>>,
    },
}

impl<'a> Part<'a> {
    /// A step that either has a `certificate` or has none.
    pub fn indivisible(certificate: impl Fn(&Names) -> Written + 'a) -> Self {
        match certificate(&Names::default()) {
            Ok(_) => Self::checked(move |names| certificate(names).expect("names make no difference"), []),
            Err(what) => Self::assumed(what, []),
        }
    }

    pub(super) fn checked(
        write: impl Fn(&Names) -> String + 'a,
        below: impl IntoIterator<Item = Self>,
    ) -> Self {
        Self::Checked { write: Rc::new(write), below: Vec::from_iter(below) }
    }

    pub(super) fn assumed(what: &'static str, below: impl IntoIterator<Item = Self>) -> Self {
        Self::Assumed { what, below: Vec::from_iter(below) }
    }

    pub(super) fn of_system(proof: &'a Proof<Termination>, system: System) -> Self {
        Self::Termination(proof, Goal::System(system))
    }

    /// Why its first step is assumed.
    pub(super) fn lack(&self, dialect: Dialect) -> Lack {
        match self {
            Self::Termination(proof, goal) => assumed_step(proof, goal, dialect),
            Self::Nontermination(disproof, system) => {
                lacking_nontermination_under(system.regime()).or(lacking_disproof(disproof))
            }
            Self::Confluence(proof, _) => assumed_criterion(proof, dialect),
            Self::UpperBound(proof, goal, _) => lacking_bound(&proof.step, goal),
            Self::Within(_) | Self::Checked { .. } => None,
            Self::Assumed { what, .. } => Some(what),
        }
    }

    /// Whether none of its steps is assumed.
    pub fn is_whole(&self, dialect: Dialect) -> bool {
        self.lack(dialect).is_none() && self.below(dialect).iter().all(|part| part.is_whole(dialect))
    }

    /// Whether it only says that nothing is left to prove.
    pub(super) fn is_trivial(&self) -> bool {
        match self {
            Self::Termination(proof, _) | Self::Within(proof) => matches!(*proof.step, Step::Empty),
            Self::UpperBound(proof, ..) => matches!(*proof.step, complexity::Step::Empty),
            _ => false,
        }
    }

    /// Whether an assumed step can hold it as a `subProof`. Any other goal needs a certificate of its own.
    pub(super) fn is_subproof(&self) -> bool {
        match self {
            Self::Termination(_, goal) => goal.regime().is_plain(),
            other => matches!(other, Self::UpperBound(..)),
        }
    }

    /// The proofs of the goals that its first step leaves.
    pub(super) fn below(&self, dialect: Dialect) -> Vec<Self> {
        match self {
            Self::Termination(proof, Goal::System(system)) if is_plainly_whole(proof, system, dialect) => {
                Self::Within(proof).below(dialect)
            }
            Self::Termination(proof, goal) => {
                let subgoals = proof.step.subgoals(goal).expect(CHECKED);
                proof
                    .subproofs
                    .iter()
                    .zip(subgoals)
                    .map(|(proof, goal)| Self::Termination(proof, goal))
                    .collect()
            }
            Self::Within(proof) => proof.subproofs.iter().map(Self::Within).collect(),
            Self::Nontermination(disproof, system) => Vec::from_iter(below_disproof(disproof, system)),
            Self::Confluence(proof, rules) => below_criterion(proof, rules),
            Self::UpperBound(proof, goal, degree) => Vec::from_iter(below_bound(proof, goal, *degree)),
            Self::Checked { below, .. } | Self::Assumed { below, .. } => below.clone(),
        }
    }
}

fn below_disproof<'a>(disproof: &Cow<'a, Disproof>, system: &System) -> Option<Part<'a>> {
    if let Regime::Modulo(_) = system.regime() {
        let relative = System::relative(system.strict().clone(), system.weak().clone());
        return Some(Part::Nontermination(disproof.clone(), relative));
    }
    // Only loops are owned, and they leave nothing.
    let Cow::Borrowed(disproof) = *disproof else { return None };
    let borrowed = |rest: &'a Disproof, system| Some(Part::Nontermination(Cow::Borrowed(rest), system));
    let looping = |found, system| Some(Part::Nontermination(Cow::Owned(Disproof::Loop(found)), system));
    match disproof {
        Disproof::FullRewriting { disproof, .. } => borrowed(disproof, system.without_strategy()),
        Disproof::Subsystem { removed, disproof } => borrowed(disproof, system.without(removed)),
        Disproof::DependencyPairs { pairs, disproof } => borrowed(disproof, system.with_strict(pairs)),
        Disproof::Unshadowed { disproof } => borrowed(disproof, unshadowed_part(system)),
        Disproof::EncodedLoop { encoding, found } => looping(found.clone(), encoding.decoded(system)),
        Disproof::ThroughConditions { consequences, found } => {
            looping(found.clone(), System::plain(&consequences.iter().map(Consequence::rule).collect()))
        }
        Disproof::OfInstances { instances, found } => {
            looping(found.clone(), moves_of_instances(instances, system))
        }
        _ => None,
    }
}

fn below_criterion<'a>(proof: &'a Proof<Confluence>, rules: &RuleSet) -> Vec<Part<'a>> {
    let mut below = Vec::from_iter(termination_within(&proof.step, rules));
    // Only a criterion that has subgoals is worth checking again for them.
    if !proof.subproofs.is_empty() {
        let subgoals = proof.step.infer(rules).expect(CHECKED);
        below.extend(
            proof.subproofs.iter().zip(subgoals).map(|(proof, rules)| Part::Confluence(proof, rules)),
        );
    }
    below
}

fn termination_within<'a>(criterion: &'a Criterion, rules: &RuleSet) -> Option<Part<'a>> {
    let (proof, system) = match criterion {
        Criterion::Newman(step) => (&step.termination, System::plain(rules)),
        Criterion::ClosingSystem(step) => (&step.termination, step.system()),
        Criterion::RuleLabelling(step) => (step.termination.as_ref()?, copying_system(rules)),
        Criterion::PeakSystem(step) => (&step.termination, peak_system(rules, step.steps).expect(CHECKED)),
        Criterion::CompleteBelow(step) => {
            (&step.termination, System::plain(&lower_rules(rules).expect(CHECKED)))
        }
        Criterion::Isolated(step) => {
            (&step.termination, isolated_system(rules, &step.rules, step.steps).expect(CHECKED))
        }
        Criterion::Completed(step) => (&step.system.termination, step.system.system()),
        Criterion::HindleyRosen(step) => {
            return termination_for_commuting(&step.commuting, &step.parts(rules));
        }
        Criterion::Modulo(step) => {
            (&step.termination, Partition::new(rules, &step.reversible).expect(CHECKED).system())
        }
        _ => return None,
    };
    Some(Part::of_system(proof, system))
}

pub(super) fn termination_for_commuting<'a>(
    commuting: &'a Commuting,
    systems: &TwoSystems,
) -> Option<Part<'a>> {
    let Commuting::RuleLabelling(step) = commuting else { return None };
    Some(Part::of_system(step.termination.as_ref()?, copying_system(&systems.union())))
}

fn below_bound<'a>(proof: &'a Proof<Complexity>, goal: &Counting, degree: usize) -> Option<Part<'a>> {
    let spent = if let complexity::Step::Splitting(step) = &*proof.step { step.degree } else { 0 };
    let rest = rest_of(proof, goal)?;
    Some(Part::UpperBound(&proof.subproofs[0], rest, degree.saturating_sub(spent)))
}
