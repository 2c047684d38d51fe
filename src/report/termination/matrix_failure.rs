//! Vectors for which a rule does not decrease under matrices.
//!
//! Either the least vectors are such, or a factor on the left falls short of that on the right in some column. Then
//! it is enough to raise that entry of that variable.

use std::iter::successors;

use dwindle_kernel::order::{Linear, Order, Relation};
use dwindle_kernel::{Condition, Culprit, Rejection};
use dwindle_terms::{Arctic, Arctics, Matrices, Matrix, Number, Numbers, Polynomial, Semiring, Var};
use itertools::Itertools;

use super::alphabetical::Alphabetical;
use super::matrix_values::functions;
use crate::document::{Coefficient, Formula, Phrase, Sign, Summand, code, phrase, related};
use crate::page::Page;

/// The raised entry is doubled at most so often.
const MAX_DOUBLINGS: usize = 200;

pub struct FailingVectors {
    /// Each variable with its vector, as text.
    pub assignment: Vec<(String, String)>,
    /// It also gives the values of both sides.
    pub sentence: Phrase,
}

/// Nothing unless the `rejection` is that a rule does not decrease under matrices.
pub fn failing_vectors(page: &Page, order: &Order, rejection: &Rejection) -> Option<FailingVectors> {
    let (rule, claim) = match (&rejection.culprit, rejection.condition) {
        (Culprit::Rule(rule), Condition::NotStrict) => (rule, Relation::Strict),
        (Culprit::Rule(rule), Condition::NotWeak) => (rule, Relation::Weak),
        _ => return None,
    };
    match order {
        Order::Matrix(order) => refute::<Numbers>(order, &Alphabetical::new(page, rule), claim),
        Order::Arctic(order) => refute::<Arctics>(order, &Alphabetical::new(page, rule), claim),
        _ => None,
    }
}

trait Entries: Semiring<Element: Ord + ToString> + Default {
    fn entry(number: Number) -> Self::Element;
    /// Whether these entries of two factors let a large value spoil the `claim`.
    fn falls_short(left: &Self::Element, right: &Self::Element, claim: Relation) -> bool;
    /// What a strict decrease needs beyond a weak one, if these vectors lack it. `measured` entries count for it.
    fn lack(left: &Matrix<Self::Element>, right: &Matrix<Self::Element>, measured: usize) -> Option<String>;
}

impl Entries for Numbers {
    fn entry(number: Number) -> Number {
        number
    }

    fn falls_short(left: &Number, right: &Number, _: Relation) -> bool {
        left < right
    }

    fn lack(left: &Matrix<Number>, right: &Matrix<Number>, measured: usize) -> Option<String> {
        let decreases = left.entries().zip(right.entries()).take(measured).any(|(high, low)| high > low);
        (!decreases).then(|| match measured {
            1 => "The first entry must decrease.".to_owned(),
            _ => format!("One of the first {measured} entries must decrease."),
        })
    }
}

impl Entries for Arctics {
    fn entry(number: Number) -> Arctic {
        Arctic(Some(number))
    }

    fn falls_short(left: &Arctic, right: &Arctic, claim: Relation) -> bool {
        left < right || (claim == Relation::Strict && left == right && right.0.is_some())
    }

    fn lack(left: &Matrix<Arctic>, right: &Matrix<Arctic>, _: usize) -> Option<String> {
        let mut entries = left.entries().zip(right.entries());
        let stays = entries.any(|(high, low)| Self::falls_short(high, low, Relation::Strict));
        stays.then(|| "Each finite entry must decrease.".to_owned())
    }
}

fn refute<S: Entries>(
    order: &Linear<S::Element>,
    sorted: &Alphabetical,
    claim: Relation,
) -> Option<FailingVectors> {
    let sides = functions::<S>(order, &sorted.rule)?;
    let variables = sorted.rule.distinct_vars().len();
    candidates::<S>(&sides, order.dimension, variables, claim).find_map(|vectors| {
        let [left, right] = sides.each_ref().map(|side| value_at::<S>(side, &vectors, order.dimension));
        let lack = match (left.entries().zip(right.entries()).any(|(high, low)| high < low), claim) {
            (true, _) => "No entry may grow.".to_owned(),
            (false, Relation::Strict) => S::lack(&left, &right, order.strict_dimension)?,
            (false, _) => return None,
        };
        let named =
            (0..).zip(&vectors).map(|(var, vector)| (sorted.name(Var(var)), typeset(vector))).collect_vec();
        let equations = named.iter().map(|(name, vector)| related(code(name), Sign::Equals, vector.clone()));
        let cases = match variables {
            0 => "every assignment".into(),
            _ => Phrase::joined(equations, ", "),
        };
        let values =
            phrase!["the left side is ", typeset(&left), ", and the right side is ", typeset(&right)];
        Some(FailingVectors {
            sentence: phrase!["It fails for ", cases, ": ", values, ". ", lack],
            assignment: named.into_iter().map(|(name, vector)| (name, vector.text)).collect(),
        })
    })
}

/// Each has a vector for each variable.
fn candidates<S: Entries>(
    [left, right]: &[Polynomial<Matrix<S::Element>>; 2],
    dimension: usize,
    variables: usize,
    claim: Relation,
) -> impl Iterator<Item = Vec<Matrix<S::Element>>> {
    let zero = S::default().zero();
    let mut least = Matrix::from_fn(dimension, 1, |_, _| zero.clone());
    least.0[0][0] = S::entry(0.into());
    let all_least = vec![least; variables];
    let shortfall = right.variable_part().iter().find_map(|(monomial, low)| {
        let high =
            |row: usize, column: usize| left.coefficient(monomial).map_or(&zero, |high| &high.0[row][column]);
        let mut entries = (0..dimension).cartesian_product(0..dimension);
        let (_, column) =
            entries.find(|&(row, column)| S::falls_short(high(row, column), &low.0[row][column], claim))?;
        Some((monomial.vars()[0], column))
    });
    let first = all_least.clone();
    let sizes = successors(Some(Number::from(1)), |size| Some(size + size)).take(MAX_DOUBLINGS);
    let raised = sizes.map_while(move |size| {
        let (Var(variable), column) = shortfall?;
        let mut vectors = all_least.clone();
        vectors[variable as usize].0[column][0] = S::entry(size);
        Some(vectors)
    });
    std::iter::once(first).chain(raised)
}

fn value_at<S: Entries>(
    function: &Polynomial<Matrix<S::Element>>,
    vectors: &[Matrix<S::Element>],
    dimension: usize,
) -> Matrix<S::Element> {
    let mut ring = Matrices { entries: S::default(), dimension };
    let mut sum = ring.zero_with_columns(1);
    for (monomial, factor) in function.terms() {
        let summand = match monomial.vars() {
            [Var(variable)] => ring.mul(factor, &vectors[*variable as usize]),
            _ => factor.clone(),
        };
        sum = ring.add(&sum, &summand);
    }
    sum
}

/// A polynomial would leave out a vector of zeros.
fn typeset<C: ToString>(vector: &Matrix<C>) -> Formula {
    let entries = vector.map(C::to_string);
    let text = format!("[{}]", entries.entries().format("; "));
    let summand =
        Summand { is_subtracted: false, coefficient: Coefficient::Matrix(entries.0), powers: Vec::new() };
    Formula { text, branches: vec![vec![summand]] }
}
