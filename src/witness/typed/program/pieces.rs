//! Takes lines apart, and makes the numbers in them whole.

use dwindle_syntax::Parsed;
use dwindle_terms::integers::{self, BigInt};
use dwindle_terms::{Monomial, Number, Polynomial};

use crate::typed::context::Context;
use crate::typed::polynomial::read_polynomial;

const BRACKETS: [(char, char); 2] = [('(', ')'), ('⟨', '⟩')];

/// The parts between the `separators` that are outside all brackets, trimmed.
pub fn split<'a>(text: &'a str, separators: &[&'static str]) -> Vec<&'a str> {
    split_with_signs(text, separators).0
}

/// Also gives the separators that were found. Where several fit, the first counts.
pub fn split_with_signs<'a>(text: &'a str, separators: &[&'static str]) -> (Vec<&'a str>, Vec<&'static str>) {
    let (mut parts, mut signs) = (Vec::new(), Vec::new());
    let mut start = 0;
    for at in outside_brackets(text) {
        if let Some(sign) = separators.iter().find(|sign| at >= start && stands_at(text, at, sign)) {
            parts.push(text[start..at].trim());
            signs.push(*sign);
            start = at + sign.len();
        }
    }
    parts.push(text[start..].trim());
    (parts, signs)
}

/// A word does not count within a name.
fn stands_at(text: &str, at: usize, sign: &str) -> bool {
    let Some(after) = text[at..].strip_prefix(sign) else { return false };
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    let joins_before = sign.starts_with(is_letter) && text[..at].ends_with(is_letter);
    let joins_after = sign.ends_with(is_letter) && after.starts_with(is_letter);
    !joins_before && !joins_after
}

/// The places of the characters that no bracket before them has left open.
fn outside_brackets(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0usize;
    text.char_indices().filter_map(move |(at, character)| {
        let is_outside = depth == 0;
        if BRACKETS.iter().any(|(open, _)| *open == character) {
            depth += 1;
        } else if BRACKETS.iter().any(|(_, close)| *close == character) {
            depth = depth.saturating_sub(1);
        }
        is_outside.then_some(at)
    })
}

/// The inside, if one pair of brackets encloses all of the `text`.
pub fn bracketed(text: &str) -> Option<&str> {
    let inside = BRACKETS.iter().find_map(|(open, close)| text.strip_prefix(*open)?.strip_suffix(*close))?;
    (outside_brackets(text).count() == 1).then(|| inside.trim())
}

/// A polynomial without roots.
pub fn read_rational(text: &str, parameters: &[&str], context: &Context) -> Parsed<Polynomial<Number>> {
    let polynomial = read_polynomial(text, parameters, context)?;
    if polynomial.terms().iter().all(|(_, coefficient)| coefficient.is_rational()) {
        return Ok(polynomial);
    }
    Err(context.unsupported(text, "a root in a witness for an integer program"))
}

/// Multiplies all by the same positive number. Their coefficients are rational.
pub fn without_fractions(polynomials: Vec<Polynomial<Number>>) -> Vec<integers::Polynomial> {
    let mut factor = BigInt::from(1);
    for (_, coefficient) in polynomials.iter().flat_map(Polynomial::terms) {
        let scaled = coefficient.rational_part() * &factor;
        factor *= scaled.denom();
    }
    let whole = |(monomial, coefficient): &(Monomial, Number)| {
        (monomial.clone(), (coefficient.rational_part() * &factor).to_integer())
    };
    polynomials
        .iter()
        .map(|polynomial| integers::Polynomial::sum(polynomial.terms().iter().map(whole)))
        .collect()
}
