//! The proof of a certificate.
//!
//! CeTA removes transitions from a copy of the program, whose locations and transitions are called duplicates.

use dwindle_kernel::integers::components;
use dwindle_syntax::xml::Writer;
use dwindle_terms::Set;
use dwindle_terms::integers::Location;

use super::formulas::{argument, atoms, expression};
use super::outline::{Outline, Removal, Stages};
use crate::cpf::write_terms::CpfWriter;

pub fn write(w: &mut CpfWriter, outline: &Outline) {
    if outline.invariants.iter().all(Set::is_empty) {
        return cooperation(w, outline);
    }
    w.element("newInvariants", |w| {
        let restricted = locations(outline).filter(|location| !outline.invariants[location.index].is_empty());
        w.list("invariants", restricted, |w, location| {
            w.newline();
            w.element("invariant", |w| {
                w.element("location", |w| w.leaf("locationId", outline.name(location)));
                w.element("formula", |w| invariant(w, outline, location));
            });
        });
        w.element("impact", |w| {
            w.leaf("initial", outline.program.entry().index);
            w.list("nodes", locations(outline), |w, location| node(w, outline, location));
        });
        cooperation(w, outline);
    });
}

fn locations(outline: &Outline) -> impl Iterator<Item = Location> {
    (0..outline.program.headers().len()).map(Location::whole)
}

fn invariant(w: &mut CpfWriter, outline: &Outline, location: Location) {
    w.element("conjunction", |w| atoms(w, &outline.invariants[location.index], &argument));
}

/// The graph that shows the invariants is that of the program.
fn node(w: &mut CpfWriter, outline: &Outline, location: Location) {
    w.newline();
    w.element("node", |w| {
        w.leaf("nodeId", location.index);
        w.element("invariant", |w| invariant(w, outline, location));
        w.element("location", |w| w.leaf("locationId", outline.name(location)));
        w.list("children", outline.program.outgoing(location), |w, place| {
            w.element("child", |w| {
                w.leaf("transitionId", outline.transition_id(*place));
                w.leaf("nodeId", outline.program.transitions()[*place].target().index);
            });
        });
    });
}

/// Every cycle needs a cut point, at which a run may pass into the copy with any values.
fn cooperation(w: &mut CpfWriter, outline: &Outline) {
    let transitions = outline.program.transitions();
    let on_cycles = components(transitions).into_iter().flatten();
    let mut cut_points = Set::from_iter(on_cycles.map(|place| transitions[place].source()));
    if cut_points.is_empty() {
        // The schema asks for one.
        cut_points.insert(outline.program.entry());
    }
    w.element("switchToCooperationTermination", |w| {
        w.list("cutPoints", cut_points, |w, location| {
            w.newline();
            w.element("cutPoint", |w| {
                w.leaf("locationId", outline.name(location));
                w.leaf("skipId", format!("skip{}", location.index));
                w.element("skipFormula", |w| w.empty("conjunction"));
            });
        });
        stages(w, outline, &outline.stages.removals, &outline.stages);
    });
}

/// The `removals` are the last ones of the `whole`.
fn stages(w: &mut CpfWriter, outline: &Outline, removals: &[Removal], whole: &Stages) {
    w.newline();
    let Some((first, later)) = removals.split_first() else {
        return w.list("sccDecomposition", &whole.components, |w, (locations, inner)| {
            w.element("sccWithProof", |w| {
                w.list("scc", locations, |w, location| w.leaf("locationDuplicate", outline.name(*location)));
                stages(w, outline, &inner.removals, inner);
            });
        });
    };
    w.element("transitionRemoval", |w| {
        w.list("rankingFunctions", &first.ranks, |w, (location, rank)| {
            w.newline();
            w.element("rankingFunction", |w| {
                w.element("location", |w| w.leaf("locationDuplicate", outline.name(*location)));
                w.list("expression", rank, |w, function| expression(w, function, &argument));
            });
        });
        w.list("bound", &first.ranks[0], |w, _| w.leaf("constant", 0));
        w.list("remove", &first.removed, |w, place| {
            w.leaf("transitionDuplicate", outline.transition_id(*place))
        });
        stages(w, outline, later, whole);
    });
}
