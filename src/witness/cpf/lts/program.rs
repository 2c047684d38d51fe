//! The program of a certificate.
//!
//! CeTA's time grows quickly with the number of variables. So a transition has only the updates and constraints that
//! the proof may rest on, which can only add runs.

use dwindle_syntax::xml::Writer;
use dwindle_terms::integers::{Constraint, Transition};
use dwindle_terms::{Map, Set, Var};
use itertools::Itertools;

use super::formulas::{argument, atoms, expression};
use super::outline::Outline;
use crate::cpf::write_terms::CpfWriter;

pub fn write(w: &mut CpfWriter, outline: &Outline) {
    w.element("lts", |w| {
        w.element("initial", |w| w.leaf("locationId", outline.name(outline.program.entry())));
        for (place, transition) in outline.program.transitions().iter().enumerate() {
            w.newline();
            w.element("transition", |w| {
                w.leaf("transitionId", outline.transition_id(place));
                w.element("source", |w| w.leaf("locationId", outline.name(transition.source())));
                w.element("target", |w| w.leaf("locationId", outline.name(transition.target())));
                w.element("formula", |w| w.element("conjunction", |w| formula(w, outline, place)));
            });
        }
    });
}

fn formula(w: &mut CpfWriter, outline: &Outline, place: usize) {
    let transition = &outline.program.transitions()[place];
    let new_value = |var: Var| &transition.update()[var.0 as usize];
    let updated = outline.mentioned[transition.target().index].iter().copied().sorted().collect_vec();

    // A local that becomes an argument needs no name of its own.
    let mut becomes: Map<Var, Var> = Map::default();
    for &var in &updated {
        if let Some(local) = new_value(var).as_variable().filter(|local| transition.is_local(*local)) {
            becomes.entry(local).or_insert(var);
        }
    }
    let locals = &outline.program.origins()[place].locals;
    let after = |w: &mut CpfWriter, var: Var| w.element("post", |w| argument(w, var));
    let naming = |w: &mut CpfWriter, var: Var| match becomes.get(&var) {
        Some(argument) => after(w, *argument),
        None if transition.is_local(var) => match locals.get(var.0 as usize - transition.arity()) {
            Some(name) => w.leaf("variableId", format!("_{name}")),
            None => w.leaf("variableId", format!("n{}", var.0)),
        },
        None => argument(w, var),
    };

    let mut relevant = outline.cited[place].clone();
    relevant.extend(&outline.mentioned[transition.source().index]);
    relevant.extend(updated.iter().flat_map(|var| new_value(*var).vars()));
    atoms(w, &linked_constraints(transition, relevant), &naming);
    for &var in &updated {
        if new_value(var).as_variable().and_then(|local| becomes.get(&local)) != Some(&var) {
            w.element("eq", |w| {
                after(w, var);
                expression(w, new_value(var), &naming);
            });
        }
    }
}

/// Those of the guard that are false, or lead to a `relevant` variable through shared ones.
fn linked_constraints(transition: &Transition, mut relevant: Set<Var>) -> Set<Constraint> {
    let occurrences =
        transition.guard().iter().flat_map(|constraint| constraint.vars().map(move |var| (var, constraint)));
    let constraints_with = occurrences.into_group_map();
    let mut next = 0;
    while let Some(var) = relevant.get_index(next) {
        relevant
            .extend(constraints_with.get(var).into_iter().flatten().flat_map(|constraint| constraint.vars()));
        next += 1;
    }
    let is_linked = |constraint: &&Constraint| constraint.vars().all(|var| relevant.contains(&var));
    transition.guard().iter().filter(is_linked).cloned().collect()
}
