//! How the value of a start term grows with its size.
//!
//! Proof: docs/arguments/complexity.md, "The values of start terms".

use dwindle_terms::{Matrix, Number, Polynomial, Start, Symbol};
use itertools::Itertools;
use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;

use crate::order::{Linear, Order, Polynomials};
use crate::{Checked, Condition, Culprit, Rejection, confirm};

/// The degree of a polynomial that bounds the value. The `order` must be valid, and cover the start terms.
pub fn degree_of(order: &Order, start: &Start) -> Checked<usize> {
    let degree = match order {
        Order::Polynomial(order) => of_polynomials(order, start)?,
        Order::Matrix(order) => of_matrices(order, start)?,
        // Each symbol adds no more than the greatest entry or weight.
        Order::Arctic(_) | Order::Tiles(_) => 1,
        Order::Path(_) | Order::Elementary(_) | Order::Ordinal(_) | Order::Tagged(_) => {
            return Err(Rejection::of_step(Condition::GrowsFast).undecided());
        }
    };
    // A symbol that no rule has can join many redexes in one term.
    Ok(if start.is_basic() { degree } else { degree.max(1) })
}

/// Additive constructors give the arguments linear values (Bonfante, Cichon, Marion and Touzet, "Algorithms with
/// polynomial interpretation termination proof", 2001).
fn of_polynomials(order: &Polynomials, start: &Start) -> Checked<usize> {
    check_additive(order, &start.constructors)?;
    let functions = start.roots.iter().flat_map(|symbol| &order.functions.0[symbol]);
    Ok(functions.map(Polynomial::degree).max().unwrap_or(0))
}

pub(super) fn check_additive<'a>(
    order: &Polynomials,
    symbols: impl IntoIterator<Item = &'a Symbol>,
) -> Checked {
    for symbol in symbols {
        for function in &order.functions.0[symbol] {
            let is_additive = function.degree() <= 1
                && function.variable_part().iter().all(|(_, slope)| *slope <= Number::from(1));
            confirm(is_additive, Condition::GrowsFast, symbol)?;
        }
    }
    Ok(())
}

/// A value is a sum of n products of the constructors' matrices. None of those is above their maximum, and a factor
/// that is not above the identity can be left out.
fn of_matrices(order: &Linear<Number>, start: &Start) -> Checked<usize> {
    let size = order.dimension;
    let identity = |i, j| Number::from(i64::from(i == j));
    let places = (0..size).cartesian_product(0..size);
    let factors = start.constructors.iter().flat_map(|symbol| order.functions.0[symbol][0].variable_part());
    if factors.clone().next().is_none() {
        return Ok(0);
    }
    let is_large = |matrix: &&Matrix<Number>| places.clone().any(|(i, j)| matrix.0[i][j] > identity(i, j));
    let large = factors.map(|(_, matrix)| matrix).filter(is_large).collect_vec();
    let greatest = |i: usize, j: usize| large.iter().map(|matrix| matrix.0[i][j].clone()).max();
    let maximum = Matrix::from_fn(size, size, |i, j| greatest(i, j).unwrap_or_default());
    Ok(longest_chain_of_cycles(&maximum)?.max(1))
}

/// The entries count the edges of a graph. Its paths of length n are polynomially many if no two cycles meet, and
/// then O(nᵏ⁻¹), where one path can visit k cycles.
fn longest_chain_of_cycles(matrix: &Matrix<Number>) -> Checked<usize> {
    let size = matrix.columns();
    let edges = (0..size).cartesian_product(0..size).filter(|&(i, j)| matrix.0[i][j].is_positive());
    let graph = DiGraph::<(), (), usize>::from_edges(edges);
    let mut chains = vec![0; size];
    // A component comes after all that it leads to.
    for component in tarjan_scc(&graph) {
        let inner = component.iter().cartesian_product(&component);
        let edge_count = inner.fold(Number::default(), |sum, (i, j)| &sum + &matrix.0[i.index()][j.index()]);
        confirm(edge_count <= Number::from(component.len() as i64), Condition::GrowsFast, Culprit::Step)?;
        let next = component.iter().flat_map(|node| graph.neighbors(*node));
        let chain =
            next.map(|node| chains[node.index()]).max().unwrap_or(0) + usize::from(edge_count.is_positive());
        component.iter().for_each(|node| chains[node.index()] = chain);
    }
    Ok(chains.into_iter().max().unwrap_or(0))
}
