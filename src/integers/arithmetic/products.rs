//! Refutes constraints that are not linear by squares, and by products of two or three of them (Handelman 1988).

use dwindle_kernel::integers::Lemma;
use dwindle_terms::integers::{Constraint, Polynomial};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use super::relaxation::Relaxation;

const MAX_LEMMAS: usize = 250;

/// The lemmas that end in a contradiction.
pub fn refute_by_products(facts: &[Constraint]) -> Option<Vec<Lemma>> {
    let degree = facts.iter().map(|fact| fact.polynomial().degree()).max().filter(|degree| *degree > 1)?;
    let monomials = facts.iter().flat_map(|fact| fact.polynomial().terms()).map(|(monomial, _)| monomial);
    let multiplied =
        Set::from_iter(monomials.filter(|m| m.degree() > 1).flat_map(|m| m.vars().iter().copied()));

    let mut derived = Derived { facts: facts.to_vec(), lemmas: Vec::new(), degree };
    let variables = multiplied.iter().map(|var| Polynomial::variable(*var)).collect_vec();
    let pairs = variables.iter().array_combinations().flat_map(|[x, y]| [x - y, x + y]);
    variables.iter().cloned().chain(pairs).for_each(|root| derived.add(Lemma::Square(root)));

    let is_factor = |place: &usize| facts[*place].vars().any(|var| multiplied.contains(&var));
    let factors = (0..facts.len()).filter(is_factor).collect_vec();
    for (count, left) in factors.iter().enumerate() {
        factors[..=count].iter().for_each(|right| derived.add(Lemma::Product(*left, *right)));
    }
    for (left, right) in (facts.len()..derived.facts.len()).cartesian_product(&factors) {
        derived.add(Lemma::Product(left, *right));
    }
    let sum = Relaxation::of(&derived.facts).err()?;
    let mut needed =
        Needed { given: facts.len(), all: &derived.lemmas, places: Map::default(), lemmas: Vec::new() };
    needed.keep(&sum);
    Some(needed.lemmas)
}

struct Derived {
    facts: Vec<Constraint>,
    lemmas: Vec<Lemma>,
    /// No higher one can help.
    degree: usize,
}

impl Derived {
    fn add(&mut self, lemma: Lemma) {
        let degree_of = |place: usize| self.facts[place].polynomial().degree();
        let is_too_high = matches!(lemma, Lemma::Product(a, b) if degree_of(a) + degree_of(b) > self.degree);
        if self.lemmas.len() < MAX_LEMMAS
            && !is_too_high
            && let Some(fact) = lemma.conclusion(&self.facts)
        {
            self.facts.push(fact);
            self.lemmas.push(lemma);
        }
    }
}

/// The lemmas that another rests on, numbered anew.
struct Needed<'a> {
    given: usize,
    all: &'a [Lemma],
    places: Map<usize, usize>,
    lemmas: Vec<Lemma>,
}

impl Needed<'_> {
    /// Gives the place of its conclusion.
    fn keep(&mut self, lemma: &Lemma) -> usize {
        let renumbered = match lemma {
            Lemma::Sum(summands) => Lemma::Sum(
                summands.iter().map(|(place, factor)| (self.place(*place), factor.clone())).collect(),
            ),
            Lemma::Product(left, right) => Lemma::Product(self.place(*left), self.place(*right)),
            Lemma::Square(_) => lemma.clone(),
        };
        self.lemmas.push(renumbered);
        self.given + self.lemmas.len() - 1
    }

    fn place(&mut self, old: usize) -> usize {
        if old >= self.given && !self.places.contains_key(&old) {
            let new = self.keep(&self.all[old - self.given]);
            self.places.insert(old, new);
        }
        self.places.get(&old).map_or(old, |new| *new)
    }
}
