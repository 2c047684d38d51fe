//! Ordinals below ε₀ that depend on variables, and a sufficient criterion for one to be at least another.
//!
//! The high part of an ordinal, for an exponent e, is what its Cantor normal form has from ω^e upwards.
//!
//! The numbered facts, and the argument for each rule of the criterion, are in docs/arguments/termination.md,
//! "Ordinal interpretations".

use std::cell::Cell;
use std::sync::Arc;

use dwindle_terms::{Expression, Operator, Symbol, Term, Var};

use crate::order::comparison::Relation;
use crate::{Checked, Condition, Rejection};

/// A value can double at each symbol. This also bounds the depth of a comparison.
const MAX_SIZE: usize = 300;

/// The natural sum of its parts, which are sorted. A number is so many times ω^0.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ordinal(Vec<Part>);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Part {
    Var(Var),
    /// ω to this exponent.
    Power(Arc<Ordinal>),
    /// The ordinary sum, which is not commutative.
    Sum(Arc<Ordinal>, Arc<Ordinal>),
}

impl Ordinal {
    pub fn variable(var: Var) -> Self {
        Self(vec![Part::Var(var)])
    }

    pub(super) fn one() -> Self {
        Self::default().exponential()
    }

    fn exponential(self) -> Self {
        Self(vec![Part::Power(Arc::new(self))])
    }

    fn natural_sum(&self, other: &Self) -> Self {
        Self(itertools::merge(&self.0, &other.0).cloned().collect())
    }

    fn without(&self, index: usize) -> Self {
        let mut rest = self.clone();
        rest.0.remove(index);
        rest
    }

    /// Each e for which ω^e is a part.
    fn exponents(&self) -> impl Iterator<Item = &Ordinal> {
        self.0
            .iter()
            .filter_map(|part| if let Part::Power(exponent) = part { Some(&**exponent) } else { None })
    }

    fn size(&self) -> usize {
        let size = |part: &Part| match part {
            Part::Var(_) => 1,
            Part::Power(exponent) => 1 + exponent.size(),
            Part::Sum(first, second) => 1 + first.size() + second.size(),
        };
        self.0.iter().map(size).sum()
    }

    /// Whether it is seen to be strictly monotone in `var`.
    pub fn grows_with(&self, var: Var) -> bool {
        self.0.iter().any(|part| match part {
            Part::Var(own) => *own == var,
            Part::Power(exponent) => exponent.grows_with(var),
            Part::Sum(_, second) => second.grows_with(var),
        })
    }
}

/// Works out and compares ordinals, within a bound on the number of comparisons.
pub struct OrdinalArithmetic {
    /// Whether no variable is 0.
    is_positive: bool,
    fuel: Cell<usize>,
}

impl OrdinalArithmetic {
    pub fn new(least: LeastOrdinal, fuel: usize) -> Self {
        Self { is_positive: least == LeastOrdinal::One, fuel: Cell::new(fuel) }
    }

    pub fn fuel(&self) -> usize {
        self.fuel.get()
    }

    /// `image` is asked for the variables of the terms, and `function` numbers its arguments from 0.
    pub fn of_term<'a>(
        &self,
        term: &Term,
        function: &impl Fn(&Symbol) -> &'a Expression,
        image: &impl Fn(Var) -> Ordinal,
    ) -> Checked<Ordinal> {
        match term {
            Term::Var(var) => Ok(image(*var)),
            Term::App(app) => {
                let args = app.args.iter().map(|arg| self.of_term(arg, function, image));
                let args = args.collect::<Checked<Vec<Ordinal>>>()?;
                self.of(function(&app.symbol), &|var| args[var.0 as usize].clone())
            }
        }
    }

    pub fn of(&self, expression: &Expression, image: &impl Fn(Var) -> Ordinal) -> Checked<Ordinal> {
        let value = match expression {
            Expression::Number(number) => self.multiple(&Ordinal::one(), *number)?,
            Expression::Omega => Ordinal::one().exponential(),
            Expression::Var(var) => return Ok(image(*var)),
            Expression::Binary(operator, left, right) => match (operator, &**left, &**right) {
                (Operator::Sum, ..) => self.sum(&self.of(left, image)?, &self.of(right, image)?)?,
                (Operator::NaturalSum, ..) => self.of(left, image)?.natural_sum(&self.of(right, image)?),
                (Operator::Product, _, Expression::Number(count)) => {
                    self.multiple(&self.of(left, image)?, *count)?
                }
                (Operator::Power, Expression::Omega, _) => self.of(right, image)?.exponential(),
                (Operator::Product | Operator::Power, ..) => {
                    return Err(Rejection::of_step(Condition::UnknownOperation));
                }
            },
        };
        if value.size() <= MAX_SIZE { Ok(value) } else { Err(Rejection::of_step(Condition::TooLarge)) }
    }

    fn multiple(&self, value: &Ordinal, count: u64) -> Checked<Ordinal> {
        if count > (MAX_SIZE / value.size().max(1)) as u64 {
            return Err(Rejection::of_step(Condition::TooLarge));
        }
        (0..count).try_fold(Ordinal::default(), |so_far, _| self.sum(&so_far, value))
    }

    /// `first + second`, as a natural sum as far as that is seen to be the same.
    fn sum(&self, first: &Ordinal, second: &Ordinal) -> Checked<Ordinal> {
        // α + (β ⊕ n) = (α + β) ⊕ n
        let is_one = |part: &Part| matches!(part, Part::Power(exponent) if exponent.0.is_empty());
        let (ones, others) = second.0.iter().cloned().partition(is_one);
        let finite = Ordinal(ones);
        let second = Ordinal(others);
        if second.0.is_empty() {
            return Ok(first.natural_sum(&finite));
        }
        // By fact 4, only the high parts of `first` matter.
        let mut first = first.clone();
        for exponent in second.exponents() {
            first = self.trimmed(&first, exponent)?;
        }
        let sum = match &first.0[..] {
            _ if self.absorbs_nothing(&first, &second)? => first.natural_sum(&second),
            [Part::Sum(start, middle)] => self.sum(start, &self.sum(middle, &second)?)?,
            _ => Ordinal(vec![Part::Sum(Arc::new(first), Arc::new(second))]),
        };
        Ok(sum.natural_sum(&finite))
    }

    /// Whether `first` is 0, or both are sums of powers and none of `first` is below one of `second`.
    fn absorbs_nothing(&self, first: &Ordinal, second: &Ordinal) -> Checked<bool> {
        for pair in itertools::iproduct!(&first.0, &second.0) {
            let (Part::Power(earlier), Part::Power(later)) = pair else { return Ok(false) };
            if self.relation(earlier, later)? < Relation::Weak {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// An ordinal with the same high part for `exponent`: `value` without what is seen to be below ω^`exponent`.
    fn trimmed(&self, value: &Ordinal, exponent: &Ordinal) -> Checked<Ordinal> {
        let mut kept = Vec::new();
        for part in &value.0 {
            match part {
                Part::Var(var) if self.relation(exponent, &Ordinal::variable(*var))? >= Relation::Weak => {}
                Part::Power(own) if self.relation(exponent, own)? == Relation::Strict => {}
                Part::Var(_) | Part::Power(_) => kept.push(part.clone()),
                Part::Sum(first, second) => {
                    let first = self.trimmed(first, exponent)?;
                    let second = self.trimmed(second, exponent)?;
                    if first.0.is_empty() || second.0.is_empty() {
                        kept.extend(first.natural_sum(&second).0);
                    } else {
                        kept.push(Part::Sum(Arc::new(first), Arc::new(second)));
                    }
                }
            }
        }
        kept.sort_unstable();
        Ok(Ordinal(kept))
    }

    fn is_never_zero(&self, value: &Ordinal) -> bool {
        value.0.iter().any(|part| match part {
            Part::Var(_) => self.is_positive,
            Part::Power(_) => true,
            Part::Sum(first, second) => self.is_never_zero(first) || self.is_never_zero(second),
        })
    }

    /// What is seen to hold under all assignments. `Unrelated` says nothing.
    pub fn relation(&self, high: &Ordinal, low: &Ordinal) -> Checked<Relation> {
        self.fuel.set(self.fuel.get().checked_sub(1).ok_or(Rejection::of_step(Condition::TooLarge))?);
        let (high, low) = cancelled(high, low);
        if low.0.is_empty() {
            return Ok(if self.is_never_zero(&high) { Relation::Strict } else { Relation::Weak });
        }
        let mut best = Relation::Unrelated;
        for (index, part) in high.0.iter().enumerate() {
            if index > 0 && high.0[index - 1] == *part {
                continue;
            }
            let rest = high.without(index);
            best = best.max(match part {
                // A positive variable pays for a 1.
                Part::Var(_) if self.is_positive && low.0.contains(&Ordinal::one().0[0]) => {
                    self.relation(&rest.natural_sum(&Ordinal::one()), &low)?
                }
                Part::Var(_) => Relation::Unrelated,
                Part::Power(exponent) => self.with_power(&rest, exponent, &low)?,
                Part::Sum(first, second) => self.with_sum(&rest, [first, second], &low)?,
            });
            if best == Relation::Strict {
                return Ok(best);
            }
        }
        // Fact 2 bounds a sum on the low side from above.
        for (index, part) in low.0.iter().enumerate() {
            if let Part::Sum(first, second) = part {
                let raised = low.without(index).natural_sum(first).natural_sum(second);
                return Ok(best.max(self.relation(&high, &raised)?));
            }
        }
        Ok(best)
    }

    /// Whether `base` is seen to have at least the high part of `low`. Then whatever has a greater high part than
    /// `base` is greater than `low`.
    fn reaches_high_part(&self, base: &Ordinal, exponent: &Ordinal, low: &Ordinal) -> Checked<bool> {
        let trimmed = self.trimmed(low, exponent)?;
        Ok(self.relation(base, &trimmed)? >= Relation::Weak)
    }

    /// Compares `rest` ⊕ ω^`exponent` with `low`.
    fn with_power(&self, rest: &Ordinal, exponent: &Ordinal, low: &Ordinal) -> Checked<Relation> {
        if self.reaches_high_part(rest, exponent, low)? {
            return Ok(Relation::Strict);
        }
        let mut best = Relation::Unrelated;
        for (index, part) in low.0.iter().enumerate() {
            if let Part::Power(other) = part
                && self.relation(exponent, other)? == Relation::Weak
            {
                best = best.max(self.relation(rest, &low.without(index))?);
            }
        }
        Ok(best)
    }

    /// Compares `rest` ⊕ (`first` + `second`) with `low`.
    fn with_sum(&self, rest: &Ordinal, [first, second]: [&Ordinal; 2], low: &Ordinal) -> Checked<Relation> {
        let with_first = rest.natural_sum(first);
        for exponent in second.exponents() {
            if self.reaches_high_part(&with_first, exponent, low)? {
                return Ok(Relation::Strict);
            }
        }
        let mut best = self.relation(&with_first, low)?;
        if best == Relation::Weak && self.is_never_zero(second) {
            return Ok(Relation::Strict);
        }
        best = best.max(self.relation(&rest.natural_sum(second), low)?);
        for (index, part) in low.0.iter().enumerate() {
            if let Part::Sum(other_first, other_second) = part
                && self.relation(first, other_first)? >= Relation::Weak
            {
                let of_sums = self.relation(second, other_second)?;
                let of_rests = self.relation(rest, &low.without(index))?;
                if of_sums.min(of_rests) >= Relation::Weak {
                    best = best.max(of_sums).max(of_rests);
                }
            }
        }
        Ok(best)
    }
}

/// Where the ordinals of a carrier start. Without 0, α + β is greater than α.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LeastOrdinal {
    Zero,
    One,
}

/// Both without the parts that they share.
fn cancelled(high: &Ordinal, low: &Ordinal) -> (Ordinal, Ordinal) {
    use itertools::EitherOrBoth::{Both, Left, Right};

    let mut only_high = Ordinal::default();
    let mut only_low = Ordinal::default();
    for part in itertools::merge_join_by(&high.0, &low.0, Ord::cmp) {
        match part {
            Left(part) => only_high.0.push(part.clone()),
            Right(part) => only_low.0.push(part.clone()),
            Both(..) => {}
        }
    }
    (only_high, only_low)
}
