//! Polynomials in term variables.

use std::cmp::Ordering;

use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

use super::Semiring;
use crate::{Var, checkpoint};

/// A product of variables, sorted, with repetitions for powers. Higher degrees come first, as in print.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[Var; 4]>);

impl Monomial {
    pub fn of(vars: impl IntoIterator<Item = Var>) -> Self {
        let mut vars: SmallVec<_> = vars.into_iter().collect();
        vars.sort_unstable();
        Self(vars)
    }

    /// The variables as they were stored, which [`Polynomial::is_canonical`] has to confirm.
    pub fn unchecked(vars: Vec<Var>) -> Self {
        Self(vars.into())
    }

    /// The variable that stands for the argument with this index.
    pub fn argument(index: usize) -> Self {
        Self::of([Var(index as u32)])
    }

    pub fn vars(&self) -> &[Var] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len()
    }

    pub fn power_of(&self, var: Var) -> usize {
        self.0.iter().filter(|other| **other == var).count()
    }

    pub fn is_constant(&self) -> bool {
        self.0.is_empty()
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        other.degree().cmp(&self.degree()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A sum of distinct monomials, in their order, each with a coefficient on its left.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial<C>(Vec<(Monomial, C)>);

impl<C> Default for Polynomial<C> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<C: Clone> Polynomial<C> {
    /// The sum of `terms`, which may repeat monomials.
    pub fn sum<S: Semiring<Element = C>>(
        ring: &mut S,
        terms: impl IntoIterator<Item = (Monomial, C)>,
    ) -> Self {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            if same {
                earlier.1 = ring.add(&earlier.1, &later.1);
            }
            same
        });
        terms.retain(|(_, coefficient)| !ring.is_zero(coefficient));
        Self(terms)
    }

    /// The terms as they were stored, which [`Self::is_canonical`] has to confirm.
    pub fn unchecked(terms: Vec<(Monomial, C)>) -> Self {
        Self(terms)
    }

    pub fn constant<S: Semiring<Element = C>>(ring: &mut S, value: C) -> Self {
        Self::sum(ring, [(Monomial::default(), value)])
    }

    /// The sum of `constant` and of each argument, given by its index, times its factor.
    pub fn linear<S: Semiring<Element = C>>(
        ring: &mut S,
        factors: impl Iterator<Item = (usize, C)>,
        constant: C,
    ) -> Self {
        let summands = factors.map(|(index, factor)| (Monomial::argument(index), factor));
        Self::sum(ring, summands.chain([(Monomial::default(), constant)]))
    }

    pub fn variable<S: Semiring<Element = C>>(ring: &mut S, var: Var) -> Self {
        Self(vec![(Monomial::of([var]), ring.one())])
    }

    pub fn terms(&self) -> &[(Monomial, C)] {
        &self.0
    }

    /// Whether the order of monomials holds. Only a stored polynomial can break it.
    pub fn is_canonical(&self) -> bool {
        self.0.is_sorted_by(|a, b| a.0 < b.0) && self.0.iter().all(|(monomial, _)| monomial.0.is_sorted())
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Option<&C> {
        self.term(monomial).map(|(_, coefficient)| coefficient)
    }

    fn term(&self, monomial: &Monomial) -> Option<&(Monomial, C)> {
        let place = self.0.binary_search_by(|(other, _)| other.cmp(monomial)).ok()?;
        Some(&self.0[place])
    }

    /// The terms in which `var` occurs. The linear terms of other variables cost no time.
    pub fn terms_with(&self, var: Var) -> impl Iterator<Item = &(Monomial, C)> {
        let nonlinear = self.0.iter().take_while(|(monomial, _)| monomial.degree() > 1);
        let products = nonlinear.filter(move |(monomial, _)| monomial.vars().contains(&var));
        products.chain(self.term(&Monomial::of([var])))
    }

    pub fn constant_part(&self) -> Option<&C> {
        self.0.last().filter(|(monomial, _)| monomial.is_constant()).map(|(_, coefficient)| coefficient)
    }

    pub fn variable_part(&self) -> &[(Monomial, C)] {
        &self.0[..self.0.len() - usize::from(self.constant_part().is_some())]
    }

    pub fn degree(&self) -> usize {
        self.0.first().map_or(0, |(monomial, _)| monomial.degree())
    }

    /// Every occurrence of a variable.
    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.0.iter().flat_map(|(monomial, _)| monomial.vars().iter().copied())
    }

    pub fn map<S: Semiring>(
        &self,
        ring: &mut S,
        mut image: impl FnMut(&C) -> S::Element,
    ) -> Polynomial<S::Element> {
        Polynomial::sum(
            ring,
            self.0.iter().map(|(monomial, coefficient)| (monomial.clone(), image(coefficient))),
        )
    }

    pub fn with_constant<S: Semiring<Element = C>>(&self, ring: &mut S, value: C) -> Self {
        Self::sum(ring, self.variable_part().iter().cloned().chain([(Monomial::default(), value)]))
    }

    pub fn plus<S: Semiring<Element = C>>(&self, ring: &mut S, other: &Self) -> Self {
        Self::sum(ring, self.0.iter().chain(&other.0).cloned())
    }

    pub fn times<S: Semiring<Element = C>>(&self, ring: &mut S, other: &Self) -> Self {
        let products = self.0.iter().cartesian_product(&other.0).map(|((m, a), (n, b))| {
            checkpoint();
            (Monomial::of(m.vars().iter().chain(n.vars()).copied()), ring.mul(a, b))
        });
        let products = products.collect_vec();
        Self::sum(ring, products)
    }

    /// Puts `image(x)` for each variable `x`. Gives up where a product would have over `max_terms` terms.
    pub fn substitute<'a, S: Semiring<Element = C>>(
        &self,
        ring: &mut S,
        image: impl Fn(Var) -> &'a Self,
        max_terms: usize,
    ) -> Option<Self>
    where
        C: 'a,
    {
        let mut terms = Vec::new();
        for (monomial, coefficient) in &self.0 {
            let Some((first, rest)) = monomial.vars().split_first() else {
                terms.push((Monomial::default(), coefficient.clone()));
                continue;
            };
            let mut product = std::borrow::Cow::Borrowed(image(*first));
            for factor in rest.iter().map(|var| image(*var)) {
                let too_large = product.0.len() * factor.0.len() > max_terms
                    || product.degree() + factor.degree() > max_terms.isqrt();
                if too_large {
                    return None;
                }
                product = std::borrow::Cow::Owned(product.times(ring, factor));
            }
            terms.extend(product.0.iter().map(|(m, c)| (m.clone(), ring.mul(coefficient, c))));
        }
        Some(Self::sum(ring, terms))
    }

    /// The polynomial with `x + amount` for each variable `x` that `moved` picks.
    pub fn translate<S: Semiring<Element = C>>(
        &self,
        ring: &mut S,
        amount: &C,
        moved: impl Fn(Var) -> bool,
    ) -> Self {
        let bound = self.vars().map(|var| var.0 + 1).max().unwrap_or(0);
        let mut image = |var| {
            let plain = Self::variable(ring, var);
            if moved(var) { plain.with_constant(ring, amount.clone()) } else { plain }
        };
        let images = (0..bound).map(|index| image(Var(index))).collect_vec();
        self.substitute(ring, |var| &images[var.0 as usize], usize::MAX).expect("no limit is set")
    }

    /// The coefficients that each monomial has in the two polynomials.
    pub fn zip<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (&'a Monomial, Option<&'a C>, Option<&'a C>)> {
        self.0.iter().merge_join_by(&other.0, |a, b| a.0.cmp(&b.0)).map(|either| match either {
            EitherOrBoth::Both((monomial, a), (_, b)) => (monomial, Some(a), Some(b)),
            EitherOrBoth::Left((monomial, a)) => (monomial, Some(a), None),
            EitherOrBoth::Right((monomial, b)) => (monomial, None, Some(b)),
        })
    }
}
