//! Loops whose variables can be ordered so that each becomes a multiple of itself plus a polynomial in later ones
//! (Hark, Frohn and Giesl 2020).
//!
//! A polynomial `q` in the guard then starts a chain `q' = a₁·q + q₁`, `q₁' = a₂·q₁ + q₂`, and so on to 0. With the rates
//! in rising order, each member takes on the sign of the next in the end. So the loop is split by those signs, from the
//! last on, and a part in which two of them differ is left because one outgrows the other.

use dwindle_kernel::integers::{Outgrowing, Partition, Tactic};
use dwindle_terms::integers::{BigInt, Constraint, Polynomial, Transition};
use dwindle_terms::{Map, Monomial, Set, Var};
use itertools::Itertools;
use num_traits::Signed;

use crate::arithmetic::implies;
use crate::justify::Draft;
use crate::simplify::{decomposed, in_components};

const MAX_CHAIN: usize = 10;
const MAX_SPLITS: usize = 16;

/// After a step, the `member` is `rate` times itself plus the `next`.
struct Link {
    member: Polynomial,
    rate: BigInt,
    next: Polynomial,
}

/// Closes the first goal, if it is one such loop.
pub fn prove_triangular(mut draft: Draft) -> Option<Draft> {
    let mut links = links_of(only_loop(&draft)?)?;
    if links.iter().any(|link| link.rate.is_negative()) {
        let goals = draft.open_count();
        draft = decomposed(draft.then(Tactic::Unrolling)?)?;
        if draft.open_count() < goals {
            return Some(draft);
        }
        links = links_of(only_loop(&draft)?)?;
    }
    close(draft, &links, MAX_SPLITS)
}

fn only_loop(draft: &Draft) -> Option<&Transition> {
    draft.goal()?.open().iter().exactly_one().ok()
}

fn close(mut draft: Draft, links: &[Link], splits: usize) -> Option<Draft> {
    let transition = only_loop(&draft)?.clone();
    let at_loop = |polynomial: Polynomial| Map::from_iter([(transition.source(), polynomial)]);
    for Link { member, rate, next } in links {
        for (numerator, denominator) in [(member.clone(), -next), (-member, next.clone())] {
            let (numerator, denominator) = (at_loop(numerator), at_loop(denominator));
            let rate = rate.clone().max(1.into());
            let outgrowing = Outgrowing { numerator, denominator, rate, removed: Set::from_iter([0]) };
            if draft.apply(Tactic::Outgrowing(outgrowing)).is_ok() {
                return in_components(draft);
            }
        }
    }

    let signs = links.iter().rev().flat_map(|link| [link.member.plus_constant(-1), link.member.clone()]);
    let is_known =
        |sign: &Constraint| implies(transition.guard(), sign) || implies(transition.guard(), &sign.negated());
    let sign = signs.map(Constraint::non_negative).find(|sign| !is_known(sign))?;
    let others = draft.open_count() - 1;
    let constraints = Map::from_iter([(transition.source(), sign)]);
    draft = decomposed(draft.then(Tactic::Partition(Partition { constraints }))?)?;
    while draft.open_count() > others {
        draft = close(draft, links, splits.checked_sub(1)?)?;
    }
    Some(draft)
}

/// Of the chains of all constraints in the guard that have one.
fn links_of(transition: &Transition) -> Option<Vec<Link>> {
    let chains =
        transition.guard().iter().filter_map(|constraint| chain(constraint.polynomial(), transition));
    Some(chains.flatten().collect_vec()).filter(|links| !links.is_empty())
}

fn chain(start: &Polynomial, transition: &Transition) -> Option<Vec<Link>> {
    let mut order = Set::default();
    start.vars().try_for_each(|var| sort(var, transition, &mut Vec::new(), &mut order))?;
    let link = |member: Polynomial, rate: BigInt| {
        let next = &transition.after(&member)? - &member.scaled(&rate);
        Some(Link { member, rate, next })
    };

    // The highest monomial gives way to lower ones when its own rate is taken off.
    let height = |monomial: &&Monomial| order.iter().rev().map(|var| monomial.power_of(*var)).collect_vec();
    let mut rates = Vec::new();
    let mut rest = start.clone();
    while let Some(highest) = rest.terms().iter().map(|(monomial, _)| monomial).max_by_key(height) {
        let rate: BigInt = highest.vars().iter().map(|var| own_factor(*var, transition)).product();
        rest = link(rest, rate.clone()).filter(|_| rates.len() < MAX_CHAIN)?.next;
        rates.push(rate);
    }

    let mut links: Vec<Link> = Vec::new();
    for rate in rates.into_iter().sorted() {
        links.push(link(links.last().map_or(start, |last| &last.next).clone(), rate)?);
    }
    Some(links)
}

fn own_factor(var: Var, transition: &Transition) -> BigInt {
    transition.update()[var.0 as usize].coefficient(&Monomial::of([var])).cloned().unwrap_or_default()
}

/// Puts the variable into the `order`, after all that it depends on. `None` if there is no such order.
fn sort(var: Var, transition: &Transition, above: &mut Vec<Var>, order: &mut Set<Var>) -> Option<()> {
    if order.contains(&var) {
        return Some(());
    }
    if transition.is_local(var) || above.contains(&var) {
        return None;
    }
    let own_part = Polynomial::variable(var).scaled(&own_factor(var, transition));
    let rest = &transition.update()[var.0 as usize] - &own_part;
    above.push(var);
    rest.vars().try_for_each(|other| sort(other, transition, above, order))?;
    above.pop();
    order.insert(var);
    Some(())
}
