//! The rows of the schedule that one input gets under the user's options.

use dwindle_engine::{Certificate, Method, Only, Options, Role, Turn, Work, after};
use dwindle_kernel::termination::{Cpf, unshadowed_part};
use dwindle_terms::System;

use super::schedule::{FIRST_MATCH, SCHEDULE};
use super::section::{Inputs, is_large};
use super::strings::has_words;
use super::technique::Row;

/// With the shape fixed, the bounded attempts get one part in so many of their usual share.
const YIELDING: Work = 2;

pub fn select(system: &System, options: &Options) -> Vec<Row> {
    let mut rows = for_input(system, options);
    rows.retain(|row| !row.needs_naming || options.methods.is_some());
    rows.retain(|row| !row.descriptor.traits.needs_large_input || is_large(system.strict()));
    let is_chosen = |row: &Row| row.descriptor.names().any(|method| options.allows(method));
    let brings_pairs = rows.iter().any(|row| row.descriptor.traits.needs_pairs && is_chosen(row));
    let is_wanted = |row: &Row| {
        row.descriptor.listings.is_empty()
            || is_chosen(row)
            || (brings_pairs && row.descriptor.names().any(|method| method == Method::Dp))
    };
    let mut selected = Vec::new();
    for row in rows.into_iter().filter(|row| is_wanted(row) && can_answer(row, system, options)) {
        let Some(others) = row.technique.under(options.polynomials) else {
            selected.push(row.clone());
            continue;
        };
        for technique in others {
            let mut other = row.with(technique);
            if options.polynomials.shape.is_some() {
                other = for_fixed_shape(other);
            }
            if !selected.iter().any(|earlier| makes_needless(earlier, &other)) {
                selected.push(other);
            }
        }
    }
    selected
}

/// Who fixes the shape wants to know whether it is enough, so the attempts that can tell come first.
fn for_fixed_shape(row: Row) -> Row {
    match row.turn {
        _ if row.descriptor.traits.can_rule_out_others => Row { turn: after(0), max_size: None, ..row },
        Turn::Race { delay, restraint } => Row { turn: after(delay).one_in(YIELDING * restraint), ..row },
        Turn::Alone | Turn::First => row,
    }
}

/// The user's choices can make two rows alike.
fn makes_needless(earlier: &Row, later: &Row) -> bool {
    do_the_same(earlier, later) && earlier.max_size.is_none() && (earlier.widens || !later.widens)
}

fn do_the_same(one: &Row, other: &Row) -> bool {
    one.section.on == other.section.on && one.runs(&*other.technique)
}

fn for_input(system: &System, options: &Options) -> Vec<&'static Row> {
    let listed_for = |inputs: Inputs| SCHEDULE.iter().filter(move |row| row.section.inputs == inputs);
    if system.regime().is_first_match() {
        let mut rows = for_input(&system.without_order(), options);
        // The cases of a shadowed rule are no strings.
        if has_words(system) && unshadowed_part(system).strict().len() < system.strict().len() {
            rows.extend(listed_for(Inputs::Terms));
        }
        rows.extend(listed_for(FIRST_MATCH));
        return rows;
    }
    if !system.regime().is_plain() || !has_words(system) {
        let is_for_regime = |row: &&Row| matches!(row.section.inputs, Inputs::Under(kinds) if kinds.contains(&system.regime().kind()));
        return listed_for(Inputs::Terms).chain(SCHEDULE.iter().filter(is_for_regime)).collect();
    }
    let mut rows: Vec<&Row> = listed_for(Inputs::Strings).collect();
    if options.methods.is_some() {
        // A method that is asked for by name runs in all its forms.
        let is_new = |row: &&Row| !listed_for(Inputs::Strings).any(|other| do_the_same(other, row));
        rows.extend(listed_for(Inputs::Terms).filter(is_new));
    }
    rows
}

/// Whether the row can lead to an answer that the user would take.
fn can_answer(row: &Row, system: &System, options: &Options) -> bool {
    let descriptor = &row.descriptor;
    if descriptor.role == Role::Refutes {
        let suits = |system: &System| descriptor.traits.regimes.contains(&system.regime().kind());
        return options.only != Some(Only::Yes) && (suits(system) || suits(&system.without_order()));
    }
    // Where no proof has a certificate, the search goes on as ever, so that the user can be told the answer.
    let needs_certificate = Cpf::lacks_termination_under(system.regime()).is_none();
    // Most searches for a disproof start once the order is forgotten.
    let leads_to_disproofs = row.section.inputs == FIRST_MATCH && descriptor.listings.is_empty();
    (leads_to_disproofs || options.only != Some(Only::No)) && (!needs_certificate || row.is_accepted(options))
}

/// What certifies the steps of the first technique that has this name.
pub fn certificate_of(method: Method) -> Certificate {
    let mut listings = SCHEDULE.iter().flat_map(|row| &row.descriptor.listings);
    listings.find(|(name, _)| *name == method).map_or(Certificate::None, |(_, certificate)| *certificate)
}
