//! Disjunctions of conjunctions of constraints, and the limits on their size.

use super::constraint::Constraint;
use super::elimination::tidy;
use crate::checkpoint;

/// For one rule.
pub const MAX_CASES: usize = 1024;

/// For a whole program: the parts of expressions that are visited, and those of cases that are copied.
const MAX_WORK: usize = 30_000_000;

/// Why a rule cannot be turned into transitions with exactly its steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It says that something holds for all values.
    Universal,
    /// Its steps may depend on the result of a division by 0.
    DivisionByZero,
    /// They may depend on how `/` or `%` treats a negative number.
    NegativeDivision,
    TooManyCases,
    ProductTooLarge,
    TooMuchWork,
}

pub type Lowered<T> = Result<T, Obstacle>;

#[derive(Clone, Default)]
pub struct Case {
    pub constraints: Vec<Constraint>,
    /// Why it has let a division have any result, if it has.
    pub doubt: Option<Obstacle>,
}

/// What something is in each of some cases.
pub type Cases<T> = Vec<(Case, T)>;

#[derive(Default)]
pub struct Budget {
    spent: usize,
}

impl Case {
    pub fn of(constraints: impl IntoIterator<Item = Constraint>) -> Self {
        Self { constraints: constraints.into_iter().collect(), doubt: None }
    }

    fn absorb(&mut self, other: Self) {
        self.constraints.extend(other.constraints);
        self.doubt = self.doubt.or(other.doubt);
    }

    /// `None` if it is plainly contradictory.
    pub fn tidied(self) -> Option<Self> {
        let constraints = tidy(self.constraints);
        (!constraints.iter().any(Constraint::is_false)).then_some(Self { constraints, ..self })
    }
}

/// The one case that always applies.
pub fn always<T>(value: T) -> Cases<T> {
    vec![(Case::default(), value)]
}

/// Adds the `further` cases.
pub fn unite<T>(cases: &mut Cases<T>, further: impl IntoIterator<Item = (Case, T)>) -> Lowered<()> {
    cases.extend(further);
    if cases.len() <= MAX_CASES { Ok(()) } else { Err(Obstacle::TooManyCases) }
}

impl Budget {
    pub fn spend(&mut self, work: usize) -> Lowered<()> {
        self.spent += work;
        if self.spent <= MAX_WORK { Ok(()) } else { Err(Obstacle::TooMuchWork) }
    }

    /// Where one of the `first` and one of the `second` cases apply together.
    pub fn combine<A: Clone, B: Clone, C>(
        &mut self,
        mut first: Cases<A>,
        mut second: Cases<B>,
        join: impl Fn(A, B) -> C,
    ) -> Lowered<Cases<C>> {
        // Nearly all guards are plain conjunctions, which need no copy.
        if first.len() == 1 && second.len() == 1 {
            let ((mut case, a), (other, b)) = (first.remove(0), second.remove(0));
            self.spend(other.constraints.len() / 16)?;
            case.absorb(other);
            return Ok(vec![(case, join(a, b))]);
        }
        let mut combined = Vec::new();
        for (case, a) in &first {
            checkpoint();
            for (other, b) in &second {
                self.spend(1 + case.constraints.len() + other.constraints.len())?;
                let mut both = case.clone();
                both.absorb(other.clone());
                unite(&mut combined, both.tidied().map(|both| (both, join(a.clone(), b.clone()))))?;
            }
        }
        Ok(combined)
    }

    /// Splits each of the `cases` into those that `split` gives for its value.
    pub fn refine<A, B: Clone>(
        &mut self,
        cases: Cases<A>,
        mut split: impl FnMut(&mut Self, A) -> Lowered<Cases<B>>,
    ) -> Lowered<Cases<B>> {
        let mut refined = Vec::new();
        for (case, value) in cases {
            let parts = split(self, value)?;
            unite(&mut refined, self.combine(vec![(case, ())], parts, |(), part| part)?)?;
        }
        Ok(refined)
    }

    /// Where all of the `formulas` hold if `truth` is true, and otherwise where one of them does.
    pub fn all_or_any(
        &mut self,
        truth: bool,
        formulas: impl IntoIterator<Item = Cases<()>>,
    ) -> Lowered<Cases<()>> {
        let mut formulas = formulas.into_iter();
        let Some(mut result) = formulas.next() else {
            return Ok(if truth { always(()) } else { Vec::new() });
        };
        for formula in formulas {
            self.spend(1)?;
            if truth {
                result = self.combine(result, formula, |(), ()| ())?;
            } else {
                unite(&mut result, formula)?;
            }
        }
        Ok(result)
    }
}
