//! What holds after a step.

use dwindle_engine::{Work, spend};
use dwindle_terms::integers::{Constraint, Polynomial, Transition};
use dwindle_terms::{Map, Var};

use crate::arithmetic::{implies, is_infeasible, project};
use crate::slicing::Slice;

/// Facts about the relevant arguments of the target, after a step from the `facts`. `None` if there is no such step.
pub fn image(facts: &[Constraint], transition: &Transition, slice: &Slice) -> Option<Vec<Constraint>> {
    let before = [facts, transition.guard()].concat();
    if !transition.guard().is_empty() && is_infeasible(&before) {
        return None;
    }
    spend(1 + before.len() as Work);

    // The arguments of the target keep their numbers, and all variables of the transition come after them.
    let first_old = transition.update().len() as u32;
    let mut inverse: Map<Var, Polynomial> = Map::default();
    let mut computed = Vec::new();
    for argument in slice.at(transition.target()) {
        let value = &transition.update()[argument.0 as usize];
        match value.plus_constant(-value.offset()).as_variable().filter(|old| !inverse.contains_key(old)) {
            Some(old) => {
                _ = inverse.insert(old, Polynomial::variable(argument).plus_constant(-value.offset()))
            }
            None => computed.push((Polynomial::variable(argument), value)),
        }
    }
    let renamed =
        |old: Var| inverse.get(&old).cloned().unwrap_or_else(|| Polynomial::variable(Var(first_old + old.0)));
    let stays = |old: Var| inverse.get(&old).and_then(Polynomial::as_variable) == Some(old);
    let carried = |fact: &Constraint| {
        if fact.vars().all(stays) { Some(fact.clone()) } else { fact.substitute(renamed) }
    };

    let mut after = Vec::from_iter(before.iter().filter_map(carried));
    for (argument, value) in computed {
        if value.is_linear() {
            after.extend(
                value.substitute(renamed).iter().flat_map(|value| Constraint::equal(&argument, value)),
            );
        } else {
            let at_least =
                |value: &Polynomial, bound: i32| Constraint::non_negative(value.plus_constant(-bound));
            let bound = [2, 1, 0].into_iter().find(|bound| implies(&before, &at_least(value, *bound)));
            after.extend(bound.map(|bound| at_least(&argument, bound)));
        }
    }
    Some(project(after, |var| var.0 < first_old))
}
