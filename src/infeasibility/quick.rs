//! What needs no search: the steps that only simplify, and caps and roots.

use dwindle_kernel::Proof;
use dwindle_kernel::infeasibility::{Infeasibility, Inlining, Side, Step, obstacle};
use dwindle_terms::{ConditionType, Feasibility};

use crate::reduced::Reduced;

/// A proof by caps and roots. CPF has it if the conditions are oriented.
pub fn at_once(goal: &Feasibility) -> Option<Proof<Infeasibility>> {
    let steps = by_roots(&Reduced::new(goal).then(Step::Orientation)?)?;
    steps.into_iter().rev().fold(None, |rest, step| Some(Proof::new(step, Vec::from_iter(rest))))
}

/// With the simplifications only if they are needed.
fn by_roots(start: &Reduced) -> Option<Vec<Step>> {
    directly(start).or_else(|| {
        let simpler = simplified(start)?;
        (simpler.goal != start.goal).then(|| directly(&simpler))?
    })
}

fn directly(start: &Reduced) -> Option<Vec<Step>> {
    let is_blocked = |each: &Reduced| obstacle(each.goal.system().underlying(), each.condition()).is_some();
    let forwards = Vec::from_iter(start.singles().chain(start.together()));
    let backwards = || forwards.iter().filter_map(|each| each.then(Step::Reversal)).find(is_blocked);
    let blocked = forwards.iter().find(|each| is_blocked(each)).cloned().or_else(backwards)?;
    Some(blocked.ending_in(Step::Roots))
}

/// The rules keep all that they rewrite a term to, and gain nothing.
fn simplified(start: &Reduced) -> Option<Reduced> {
    if !start.goal.system().has_conditions() {
        return Some(start.clone());
    }
    let inlining = |side| Step::Inlining(Inlining { side });
    start.then(inlining(Side::Right))?.then(inlining(Side::Left))?.then(Step::IdleRules)
}

pub fn orientation(goal: &Feasibility) -> Option<Vec<Step>> {
    (goal.system().kind() != ConditionType::Oriented).then(|| vec![Step::Orientation])
}

pub fn roots(goal: &Feasibility) -> Option<Vec<Step>> {
    directly(&Reduced::new(goal))
}

pub fn roots_after_elimination(goal: &Feasibility) -> Option<Vec<Step>> {
    let fewer = Reduced::new(goal).then(Step::Elimination)?;
    (fewer.goal != *goal).then(|| directly(&fewer))?
}

pub fn simplification(goal: &Feasibility) -> Option<Vec<Step>> {
    simplified(&Reduced::new(goal)).map(|simpler| simpler.steps).filter(|steps| !steps.is_empty())
}
