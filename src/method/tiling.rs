//! Labelling by what lies below: root labelling, and for strings the shift models of any width.
//!
//! The value of a string is its first `width` letters, so a labelled letter is a tile of `width + 1` letters
//! (Geser, Hofbauer and Waldmann, "Sparse tiling through overlap closures", 2019, without the sparseness).
//! Rules are first put into contexts until both sides start alike.

use std::num::NonZero;

use itertools::Itertools;

use super::weights::Balances;
use crate::constraint::Stop;
use crate::problem::{Arithmetic, FiniteModel, Goal, System, in_contexts};
use crate::proof::Step;
use crate::term::{Rule, Term};

/// Larger labelled systems take seconds to check, and minutes to certify.
const MAX_SIZE_FOR_WEIGHTS: usize = 1_500_000;
const MAX_VALUES: usize = 300;
/// Other orders than weights need them far smaller.
const MAX_SIZE_FOR_ORDERS: usize = 2_500;

struct Tiling {
    steps: Vec<Step>,
    /// The labelled rules, each with the number of the rule that it stems from.
    rules: Vec<(usize, Rule)>,
}

fn tile(system: &System, width: usize, max_size: usize) -> Option<Tiling> {
    let signature = Goal::System(system.clone()).signature();
    let size = signature.len().checked_pow(width as u32).filter(|size| (2..=MAX_VALUES).contains(size))?;
    let has_copy = system.weak.without(&system.strict).len() < system.weak.len();
    if (width > 1 && !system.is_strings())
        || has_copy
        || system.rules().any(|rule| rule.extra_variable().is_some())
    {
        return None;
    }
    let shift =
        || Arithmetic::Product(vec![Arithmetic::Natural(signature.len() as u32), Arithmetic::Argument(0)]);
    let function = |letter| if width == 1 { letter } else { Arithmetic::Sum(vec![shift(), letter]) };
    let functions = signature.iter().cloned().zip((0..).map(Arithmetic::Natural).map(function)).collect();
    let model = FiniteModel { size: NonZero::new(size as u32)?, functions };

    let contexts = Some(system.flat_contexts()).filter(|contexts| !contexts.is_empty())?;
    let (mut rules, mut steps) = (system.rules().cloned().enumerate().collect_vec(), Vec::new());
    for agreed in 1..=width {
        let differs = |rule: &Rule| {
            let start = |side: &Term| {
                side.subterms().take(agreed).map(|part| part.root().cloned()).collect::<Option<Vec<_>>>()
            };
            start(&rule.lhs).is_none_or(|start_of_lhs| Some(start_of_lhs) != start(&rule.rhs))
        };
        let closed = rules.iter().map(|(_, rule)| rule).filter(|rule| differs(rule)).cloned().collect_vec();
        if model.labelled_size(&closed).saturating_mul(contexts.len()) > max_size {
            return None;
        }
        let close = |(origin, rule): (usize, Rule)| {
            let images = if differs(&rule) { in_contexts(&rule, &contexts) } else { vec![rule] };
            images.into_iter().map(move |image| (origin, image))
        };
        rules = rules.into_iter().flat_map(close).collect();
        steps.extend((!closed.is_empty()).then_some(Step::FlatContexts { closed }));
    }
    if model.labelled_size(rules.iter().map(|(_, rule)| rule)) > max_size {
        return None;
    }
    let mut label = model.labeller();
    let rules =
        rules.iter().flat_map(|(origin, rule)| label(rule).into_iter().map(|copy| (*origin, copy))).collect();
    drop(label);
    steps.push(Step::Labelling(model));
    Some(Tiling { steps, rules })
}

/// Leaves the labelled system to the other methods.
pub fn label(goal: &Goal, width: usize) -> Option<Vec<Step>> {
    tile(goal.as_system()?, width, MAX_SIZE_FOR_ORDERS).map(|tiling| tiling.steps)
}

/// Removes the rules all of whose labelled copies weights remove, and returns to the unlabelled system.
pub fn tiled_weights(goal: &Goal, width: usize, stop: &Stop) -> Option<Vec<Step>> {
    let system = goal.as_system()?;
    if system.rules().any(Rule::is_duplicating) {
        return None;
    }
    let Tiling { mut steps, rules } = tile(system, width, MAX_SIZE_FOR_WEIGHTS)?;
    let mut balances = Balances::new(rules.iter().map(|(_, rule)| rule))?;
    let mut copies_left = vec![0; system.rules().count()];
    rules.iter().for_each(|(origin, _)| copies_left[*origin] += 1);
    let strict_left = |copies_left: &[usize]| copies_left[..system.strict.len()].iter().any(|left| *left > 0);
    let mut needed = steps.len();
    while strict_left(&copies_left)
        && let Some((order, removed)) = balances.remove_some(stop)
    {
        for origin in removed.iter().map(|number| rules[*number].0) {
            copies_left[origin] -= 1;
            needed = if copies_left[origin] == 0 { steps.len() + 1 } else { needed };
        }
        steps.push(Step::RuleRemoval {
            order,
            removed: removed.into_iter().map(|number| rules[number].1.clone()).collect(),
        });
    }
    steps.truncate(needed);
    steps.push(Step::Empty);
    if strict_left(&copies_left) {
        let removed = system
            .rules()
            .zip(copies_left)
            .filter(|(_, left)| *left == 0)
            .map(|(rule, _)| rule.clone())
            .collect_vec();
        if removed.is_empty() {
            return None;
        }
        steps.insert(0, Step::Split { removed });
    }
    Some(steps)
}
