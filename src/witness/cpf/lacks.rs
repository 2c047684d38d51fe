//! What CPF has no form for, in words.

use dwindle_kernel::complexity::{self, Counting, Stage};
use dwindle_kernel::confluence::{Confluence, Criterion};
use dwindle_kernel::order::{Criteria, Order, Tiles};
use dwindle_kernel::termination::{Bounds, Cpf, Disproof, Goal, MatchBounds, Step, Termination};
use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_terms::{Regime, System};

use super::Dialect;

/// Nothing if CPF has the form.
pub type Lack = Option<&'static str>;

pub const APART_BY_CONFLUENCE: &str = "that terms differ by confluence alone";
pub const FIRST_ORDER: &str = "the first-order theory";

/// The part of a proof that the `dialect` has no form for.
pub fn inexpressible(verified: &Verified<Termination>, dialect: Dialect) -> Lack {
    let regime = verified.subject().regime();
    match verified.witness() {
        Witness::Proof(proof) => {
            Cpf::lacks_termination_under(regime).or_else(|| inexpressible_step(proof, dialect))
        }
        Witness::Refutation(disproof) => {
            lacking_nontermination_under(regime).or_else(|| inexpressible_disproof(disproof))
        }
    }
}

pub fn lacking_nontermination_under(regime: &Regime) -> Lack {
    match regime {
        Regime::Modulo(_) => Some("non-termination modulo a theory"),
        Regime::Conditional(_) => Some("non-termination of conditional rules"),
        Regime::FirstMatch => Some("non-termination under first-match rewriting"),
        _ => None,
    }
}

pub fn inexpressible_disproof(disproof: &Disproof) -> Lack {
    match disproof {
        Disproof::FullRewriting { disproof, .. }
        | Disproof::Subsystem { disproof, .. }
        | Disproof::DependencyPairs { disproof, .. } => inexpressible_disproof(disproof),
        last => lacking_disproof(last),
    }
}

/// For its first step alone.
pub fn lacking_disproof(disproof: &Disproof) -> Lack {
    match disproof {
        Disproof::EncodedLoop { .. } => Some("a loop of an encoded system"),
        Disproof::ThroughConditions { .. } | Disproof::OfInstances { .. } => {
            Some("a loop through conditions")
        }
        Disproof::RecurrentPair(_) => Some("a recurrent pair"),
        Disproof::Unshadowed { .. } => Some("the rules that no earlier one shadows"),
        Disproof::FirstOrder => Some(FIRST_ORDER),
        _ => None,
    }
}

/// Among all steps of the `proof`.
pub fn inexpressible_step(proof: &Proof<Termination>, dialect: Dialect) -> Lack {
    let in_subproofs = || proof.subproofs.iter().find_map(|subproof| inexpressible_step(subproof, dialect));
    lacking_step(&proof.step, dialect).or_else(in_subproofs)
}

fn lacking_step(step: &Step, dialect: Dialect) -> Lack {
    inexpressible_data(step).or(match step.kind().cpf() {
        Cpf::Element(_) => None,
        Cpf::Version3(_, what) => (dialect == Dialect::Cpf2).then_some(what),
        Cpf::Lacks(what) => Some(what),
    })
}

/// What the step's element cannot hold.
fn inexpressible_data(step: &Step) -> Lack {
    match step {
        Step::MatchBounds(MatchBounds { bounds: Bounds::ForwardClosures, .. }) => {
            Some("match-bounds on forward closures")
        }
        Step::Unravelling(step) if step.frozen || !step.infeasible.is_empty() => Some("this unravelling"),
        _ => inexpressible_order(step.order()?),
    }
}

fn inexpressible_order(order: &Order) -> Lack {
    match order {
        Order::Polynomial(order) if order.criteria != Criteria::Absolute => {
            Some("a polynomial interpretation beyond absolute positiveness")
        }
        Order::Elementary(_) => Some("elementary interpretations"),
        Order::Ordinal(_) => Some("ordinal interpretations"),
        Order::Tagged(_) => Some("algebras on pairs"),
        _ => None,
    }
}

/// Why a partial certificate assumes the first step of the `proof`, if that is not within a proof modulo theories
/// which is written whole.
pub fn assumed_step(proof: &Proof<Termination>, goal: &Goal, dialect: Dialect) -> Lack {
    lacking_step(&proof.step, dialect).or_else(|| match (goal, goal.regime()) {
        (Goal::Pairs(problem), Regime::Plain) => problem.has_weak_pairs().then_some("steps on weak pairs"),
        (Goal::System(system), Regime::Plain) => too_wide_tiles(&proof.step, system),
        (Goal::System(_), Regime::Modulo(_)) if inexpressible_step(proof, dialect).is_none() => None,
        // Such a proof can assume nothing, and cannot start from pairs.
        (_, Regime::Modulo(_)) => Some("the other steps modulo a theory"),
        (_, Regime::Conditional(_)) => {
            let is_empty = matches!(*proof.step, Step::Empty);
            Cpf::lacks_termination_under(goal.regime())
                .or(is_empty.then_some("a conditional system without rules"))
        }
        (_, regime) => Cpf::lacks_termination_under(regime),
    })
}

/// Whether no step of the `proof` is assumed, as far as that is plain without working out their goals.
pub fn is_plainly_whole(proof: &Proof<Termination>, system: &System, dialect: Dialect) -> bool {
    let may_assume_tiles = !matches!(system.regime(), Regime::Modulo(_)) && has_tiles(proof);
    Cpf::lacks_termination_under(system.regime()).is_none()
        && inexpressible_step(proof, dialect).is_none()
        && !may_assume_tiles
}

fn has_tiles(proof: &Proof<Termination>) -> bool {
    matches!(proof.step.order(), Some(Order::Tiles(_))) || proof.subproofs.iter().any(has_tiles)
}

/// They do have a form, as arctic matrices, but that may take gigabytes.
fn too_wide_tiles(step: &Step, system: &System) -> Lack {
    let Order::Tiles(tiles) = step.order()? else { return None };
    let are_certifiable = Tiles::are_certifiable(tiles.alphabet.len(), tiles.width, system);
    (!are_certifiable).then_some("tiles that are too wide for CeTA")
}

/// Apart from a proof of termination that it holds.
pub fn lacking_criterion(criterion: &Criterion, dialect: Dialect) -> Lack {
    match criterion {
        Criterion::DevelopmentClosed(step) if step.steps > 0 && dialect == Dialect::Cpf2 => {
            Some("almost development closed pairs in version 2")
        }
        Criterion::ParallelPairsClosed(_) | Criterion::JoiningSystem(_) if dialect == Dialect::Cpf2 => {
            Some("parallel critical pairs in version 2")
        }
        Criterion::PeakSystem(_) | Criterion::Isolated(_) => Some("this use of relative termination"),
        Criterion::Modulo(_) => Some("confluence modulo reversible rules"),
        Criterion::Completed(_) => Some("confluence by a complete system"),
        Criterion::LongWords(_) => Some("the step to long words"),
        Criterion::CompleteBelow(_) => Some("complete rules below the repeated variables"),
        Criterion::HindleyRosen(_) => Some("the lemma of Hindley and Rosen"),
        Criterion::FirstOrder => Some(FIRST_ORDER),
        _ => None,
    }
}

/// A proof of confluence can assume no criterion, so the steps that lead to one without a form are lost with it.
pub fn assumed_criterion(proof: &Proof<Confluence>, dialect: Dialect) -> Lack {
    lacking_criterion(&proof.step, dialect).or_else(|| {
        let is_lost = proof.subproofs.iter().any(|subproof| assumed_criterion(subproof, dialect).is_some());
        is_lost.then_some("the steps that lead to another criterion")
    })
}

/// For a step towards a polynomial upper bound.
pub fn lacking_bound(step: &complexity::Step, goal: &Counting) -> Lack {
    use complexity::Step::*;
    match step {
        Shifting(step) if !gives_bounds_in_cpf(&step.order) => Some("a bound by this kind of order"),
        Shifting(step) => {
            let is_full_runtime =
                goal.start().is_basic() && !goal.is_innermost() && goal.stage() == Stage::Rules;
            (step.follows_flow && is_full_runtime).then_some("the usable arguments of full rewriting")
        }
        Empty | MatchBounds(_) | Inapplicable(_) | Unusable(_) | DependencyTuples | WeakPairs => None,
        Unreachable(_) => Some("the removal of unreachable rules"),
        ToInnermost => Some("the step from full to innermost runtime"),
        _ => Some("the graph of dependency tuples, or their narrowing"),
    }
}

fn gives_bounds_in_cpf(order: &Order) -> bool {
    match order {
        Order::Polynomial(order) => {
            !order.functions.has_max() && !order.cut_at_zero && order.criteria == Criteria::Absolute
        }
        other => matches!(other, Order::Matrix(_)),
    }
}
