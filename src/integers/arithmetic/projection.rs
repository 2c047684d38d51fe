//! What constraints say about some of their variables, by Fourier and Motzkin's elimination.

use dwindle_engine::{Work, spend};
use dwindle_terms::integers::{BigInt, Constraint, tidy};
use dwindle_terms::{Map, Monomial, Set, Var};
use itertools::Itertools;
use num_traits::Signed;

/// Of the lower bounds of a variable, and of its upper bounds, only the shortest are combined.
const MAX_BOUNDS: usize = 6;

/// Consequences of the linear `facts` that have only variables that are `kept`. Some may be missed.
pub fn project(
    facts: impl IntoIterator<Item = Constraint>,
    is_kept: impl Fn(Var) -> bool,
) -> Vec<Constraint> {
    let linear = facts.into_iter().filter(Constraint::is_linear);
    let (mut done, mut rest): (Vec<_>, Vec<_>) = linear.partition(|fact| fact.vars().all(&is_kept));
    while !rest.is_empty() {
        spend(2 * rest.len() as Work);
        let fewer = eliminate_one(rest, &is_kept);
        let (finished, open): (Vec<_>, Vec<_>) =
            fewer.into_iter().partition(|fact| fact.vars().all(&is_kept));
        done.extend(finished);
        rest = open;
    }
    tidy(done)
}

fn eliminate_one(facts: Vec<Constraint>, is_kept: impl Fn(Var) -> bool) -> Vec<Constraint> {
    let known = Set::from_iter(&facts);
    let equation = facts.iter().find(|fact| known.contains(&fact.opposite()));
    if let Some(equation) = equation {
        let unwanted = equation.vars().filter(|var| !is_kept(*var));
        let var = unwanted.min_by_key(|var| factor(equation, *var).abs()).expect("it has such a variable");
        let opposite = equation.opposite();
        let without = |fact: &Constraint| match (factor(fact, var) * factor(equation, var)).signum() {
            sign if sign.is_negative() => cancelled(fact, equation, var),
            sign if sign.is_positive() => cancelled(fact, &opposite, var),
            _ => fact.clone(),
        };
        return tidy(facts.iter().map(without));
    }

    let mut bounds: Map<Var, [usize; 2]> = Map::default();
    for fact in &facts {
        for var in fact.vars().filter(|var| !is_kept(*var)) {
            bounds.entry(var).or_default()[usize::from(factor(fact, var).is_negative())] += 1;
        }
    }
    let (&var, _) = bounds.iter().min_by_key(|(_, [lower, upper])| lower * upper).expect("one is left");
    let shortest = |is_wanted: fn(&BigInt) -> bool| {
        let bounds = facts.iter().filter(|fact| is_wanted(&factor(fact, var)));
        bounds.sorted_by_key(|fact| fact.vars().count()).take(MAX_BOUNDS).collect_vec()
    };
    let pairs = shortest(BigInt::is_positive).into_iter().cartesian_product(shortest(BigInt::is_negative));
    let untouched = facts.iter().filter(|fact| !fact.vars().contains(&var)).cloned();
    tidy(untouched.chain(pairs.map(|(lower, upper)| cancelled(lower, upper, var))))
}

fn factor(fact: &Constraint, var: Var) -> BigInt {
    fact.polynomial().coefficient(&Monomial::of([var])).cloned().unwrap_or_default()
}

/// The sum without `var` of two facts in which it has opposite signs.
fn cancelled(first: &Constraint, second: &Constraint, var: Var) -> Constraint {
    let [of_first, of_second] = [first, second].map(|fact| factor(fact, var).abs());
    Constraint::non_negative(&first.polynomial().scaled(&of_second) + &second.polynomial().scaled(&of_first))
}
