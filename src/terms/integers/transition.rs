//! The steps from one location to another.

use std::sync::Arc;

use super::constraint::Constraint;
use super::elimination::{Solution, tidy, without_one_sided};
use super::polynomial::Polynomial;
use crate::{Set, Var};

/// A location of a program, or one of the cases into which a proof has split it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The place of its header in the program.
    pub index: usize,
    /// The whole location is 0, and the halves of case `n` are `2n + 1` and `2n + 2`.
    pub case: u64,
}

/// Leads from any values at its source that meet the guard to the values of the update at its target.
///
/// The first variables are the arguments of the source. All others are local: they take any values that the guard
/// allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    source: Location,
    target: Location,
    arity: usize,
    guard: Arc<[Constraint]>,
    update: Arc<[Polynomial]>,
    path: Arc<[usize]>,
}

impl Location {
    pub fn whole(index: usize) -> Self {
        Self { index, case: 0 }
    }

    /// `None` if it has been split too often.
    pub fn halves(self) -> Option<[Self; 2]> {
        let second = self.case.checked_add(1)?.checked_mul(2)?;
        Some([second - 1, second].map(|case| Self { case, ..self }))
    }
}

impl Transition {
    /// The source has `arity` arguments. Local variables that the guard determines are replaced by their values, and
    /// the others keep their numbers.
    pub fn new(
        (source, arity): (Location, usize),
        guard: Vec<Constraint>,
        target: Location,
        update: Vec<Polynomial>,
    ) -> Self {
        let unguarded = Self {
            source,
            target,
            arity,
            guard: Arc::default(),
            update: update.into(),
            path: Arc::default(),
        };
        unguarded.restricted(guard)
    }

    pub fn source(&self) -> Location {
        self.source
    }

    pub fn target(&self) -> Location {
        self.target
    }

    /// The number of arguments of its source.
    pub fn arity(&self) -> usize {
        self.arity
    }

    pub fn guard(&self) -> &[Constraint] {
        &self.guard
    }

    /// A value for each argument of its target.
    pub fn update(&self) -> &[Polynomial] {
        &self.update
    }

    /// The places in the program of the transitions that it takes, one after another.
    pub fn path(&self) -> &[usize] {
        &self.path
    }

    pub fn is_local(&self, var: Var) -> bool {
        var.0 as usize >= self.arity
    }

    /// Every occurrence of a variable.
    pub fn vars(&self) -> impl Iterator<Item = Var> {
        let in_guard = self.guard.iter().flat_map(Constraint::vars);
        in_guard.chain(self.update.iter().flat_map(|value| value.vars()))
    }

    /// The number of the first variable after all that it has.
    pub fn width(&self) -> u32 {
        self.vars().map(|var| var.0 + 1).fold(self.arity as u32, u32::max)
    }

    pub fn is_linear(&self) -> bool {
        self.guard.iter().all(Constraint::is_linear) && self.update.iter().all(Polynomial::is_linear)
    }

    pub fn is_plainly_infeasible(&self) -> bool {
        self.guard.iter().any(Constraint::is_false)
    }

    /// The value after a step of a polynomial in the arguments of the target. `None` if it is too large.
    pub fn after(&self, polynomial: &Polynomial) -> Option<Polynomial> {
        polynomial.substitute(|var| self.update[var.0 as usize].clone())
    }

    /// What must hold before a step so that the `constraint` holds after it. `None` if it is too large.
    pub fn precondition(&self, constraint: &Constraint) -> Option<Constraint> {
        self.after(constraint.polynomial()).map(Constraint::non_negative)
    }

    pub(super) fn numbered(self, place: usize) -> Self {
        Self { path: Arc::new([place]), ..self }
    }

    /// The same steps between other cases of its locations.
    pub fn between_cases(&self, source: u64, target: u64) -> Self {
        let source = Location { case: source, ..self.source };
        let target = Location { case: target, ..self.target };
        Self { source, target, ..self.clone() }
    }

    /// Those of its steps that also meet the `conditions`.
    pub fn restricted(&self, conditions: impl IntoIterator<Item = Constraint>) -> Self {
        let guard = tidy(self.guard.iter().cloned().chain(conditions));
        let mut result = Self { guard: guard.into(), ..self.clone() };
        while let Some(simpler) = result.with_equations_solved() {
            result = simpler;
        }
        if result.guard.iter().flat_map(Constraint::vars).any(|var| result.is_local(var)) {
            let passed_on = result.update.iter().flat_map(|value| value.vars());
            let passed_on = Set::from_iter(passed_on.filter(|var| result.is_local(*var)));
            let is_free = |var| result.is_local(var) && !passed_on.contains(&var);
            result.guard = without_one_sided(&result.guard, is_free).into();
        }
        result
    }

    fn with_equations_solved(&self) -> Option<Self> {
        let solution = Solution::of(&self.guard, |var| self.is_local(var))?;
        let guard = self.guard.iter().map(|c| solution.apply(c.polynomial()).map(Constraint::non_negative));
        let guard = tidy(guard.collect::<Option<Vec<_>>>()?);
        let update = self.update.iter().map(|value| solution.apply(value)).collect::<Option<_>>()?;
        Some(Self { guard: guard.into(), update, ..self.clone() })
    }

    /// A step of it and then one of the `next`, which starts at its target. `None` if that is too large.
    pub fn then(&self, next: &Self) -> Option<Self> {
        assert_eq!(self.target.index, next.source.index, "the transitions do not meet");
        let first_fresh = self.width();
        // The locals of both must stay apart.
        let locals = Set::from_iter(next.vars().filter(|var| next.is_local(*var)));
        let image = |var: Var| match locals.get_index_of(&var) {
            Some(place) => Polynomial::variable(Var(first_fresh + place as u32)),
            None => self.update[var.0 as usize].clone(),
        };
        let later_guard = next.guard.iter().map(|c| c.substitute(image)).collect::<Option<Vec<_>>>()?;
        let update = next.update.iter().map(|value| value.substitute(image)).collect::<Option<_>>()?;
        let path = self.path.iter().chain(next.path.iter()).copied().collect();
        Some(Self { target: next.target, update, path, ..self.clone() }.restricted(later_guard))
    }

    /// It without the constraints that are not linear, and with any value in the place of an update that is not.
    pub fn linearised(&self) -> Self {
        if self.is_linear() {
            return self.clone();
        }
        let mut next_fresh = self.width();
        let mut any_value = || {
            next_fresh += 1;
            Polynomial::variable(Var(next_fresh - 1))
        };
        let guard = self.guard.iter().filter(|constraint| constraint.is_linear()).cloned().collect();
        let update =
            self.update.iter().map(|value| if value.is_linear() { value.clone() } else { any_value() });
        Self { guard, update: update.collect(), ..self.clone() }
    }
}
