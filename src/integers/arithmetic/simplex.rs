//! The simplex method for unknowns with bounds (Dutertre and de Moura 2006), sparse and exact.
//!
//! Each basic unknown has a row, which defines it by those that are not basic. Those always lie within their bounds.

use std::collections::BTreeSet;

use dwindle_engine::{Work, spend};
use itertools::{EitherOrBoth, Itertools};

use super::ratio::Ratio;

/// After so many pivots for one question, Bland's rule makes sure that they end.
const GREEDY_PIVOTS: usize = 200;
/// About so many entries of rows are handled in a unit of work.
const ENTRIES_PER_WORK: usize = 16;

pub type Unknown = usize;

/// Factors that are not 0, in the order of their unknowns.
type Row = Vec<(Unknown, Ratio)>;

/// The reasons of some bounds, with positive multipliers under which the bounds contradict each other.
pub type Conflict = Vec<(usize, Ratio)>;

#[derive(Clone, Default)]
pub struct Simplex {
    slots: Vec<Slot>,
    /// The basic unknowns that may be out of their bounds.
    suspects: BTreeSet<Unknown>,
    /// Two bounds of one unknown that leave it no value.
    clash: Option<Conflict>,
}

#[derive(Clone)]
struct Slot {
    value: Ratio,
    lower: Option<Bound>,
    upper: Option<Bound>,
    row: Option<Row>,
    /// The basic unknowns whose rows have it, and perhaps others.
    users: Vec<Unknown>,
}

#[derive(Clone)]
pub struct Bound {
    pub value: Ratio,
    pub reason: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Up,
    Down,
}

impl Direction {
    pub fn reversed(self) -> Self {
        if self == Direction::Up { Direction::Down } else { Direction::Up }
    }

    /// The way in which an unknown with this factor must go, so that the sum goes this way.
    fn through(self, factor: &Ratio) -> Self {
        if factor.is_positive() { self } else { self.reversed() }
    }
}

impl Simplex {
    /// A new one, without bounds.
    pub fn unknown(&mut self) -> Unknown {
        self.slots.push(Slot { value: Ratio::ZERO, lower: None, upper: None, row: None, users: Vec::new() });
        self.slots.len() - 1
    }

    /// A new unknown that always equals the sum.
    pub fn define(&mut self, sum: impl IntoIterator<Item = (Unknown, Ratio)>) -> Unknown {
        let row = self.expanded(sum);
        let defined = self.unknown();
        self.slots[defined].value = self.value_of(&row);
        self.set_row(defined, row);
        defined
    }

    /// Makes the sum 0 for good. It must be 0 already, as it is before any bound has moved an unknown.
    pub fn equate(&mut self, sum: impl IntoIterator<Item = (Unknown, Ratio)>) {
        let row = self.expanded(sum);
        let is_bounded = |slot: &Slot| slot.lower.is_some() || slot.upper.is_some();
        let cost = |unknown: &Unknown| (is_bounded(&self.slots[*unknown]), self.slots[*unknown].users.len());
        if let Some(chosen) = row.iter().map(|(unknown, _)| *unknown).min_by_key(cost) {
            self.make_basic(chosen, row);
        }
    }

    pub fn at_least(&mut self, unknown: Unknown, value: Ratio, reason: usize) {
        let slot = &mut self.slots[unknown];
        if slot.lower.as_ref().is_none_or(|known| known.value < value) {
            slot.lower = Some(Bound { value, reason });
            self.notice_bound(unknown);
        }
    }

    pub fn at_most(&mut self, unknown: Unknown, value: Ratio, reason: usize) {
        let slot = &mut self.slots[unknown];
        if slot.upper.as_ref().is_none_or(|known| known.value > value) {
            slot.upper = Some(Bound { value, reason });
            self.notice_bound(unknown);
        }
    }

    pub fn value(&self, unknown: Unknown) -> &Ratio {
        &self.slots[unknown].value
    }

    /// What defines a basic unknown.
    pub fn row(&self, unknown: Unknown) -> Option<&[(Unknown, Ratio)]> {
        self.slots[unknown].row.as_deref()
    }

    /// The bound that keeps the unknown from going any further this way.
    pub fn stop(&self, unknown: Unknown, direction: Direction) -> Option<&Bound> {
        self.bound(unknown, direction).filter(|bound| bound.value == *self.value(unknown))
    }

    /// A copy, with the work that it takes counted.
    pub fn fork(&self) -> Self {
        count(self.slots.iter().map(|slot| 2 + slot.row.as_ref().map_or(0, Vec::len)).sum());
        self.clone()
    }

    /// Finds values within all bounds.
    pub fn solve(&mut self) -> Result<(), Conflict> {
        if let Some(clash) = &self.clash {
            return Err(clash.clone());
        }
        let mut pivots = 0;
        while let Some(basic) = self.suspects.pop_first() {
            let Some((direction, bound)) = self.violation(basic) else { continue };
            let row = self.row(basic).expect("only a basic unknown can be out of bounds");
            let Some((entering, factor)) = self.entering(row, direction, pivots) else {
                let stops = row.iter().filter_map(|(unknown, factor)| {
                    Some((self.bound(*unknown, direction.through(factor))?.reason, factor.abs()))
                });
                let conflict = stops.chain([(bound.reason, Ratio::ONE)]).collect();
                self.suspects.insert(basic);
                return Err(conflict);
            };
            self.shift(entering, &(&(&bound.value - self.value(basic)) / &factor));
            self.pivot(basic, entering);
            pivots += 1;
        }
        Ok(())
    }

    /// The least value of the sum, after [`Self::solve`] has succeeded. `None` if there is none.
    pub fn minimum(&mut self, sum: &[(Unknown, Ratio)]) -> Option<Ratio> {
        let mut pivots = 0;
        loop {
            let objective = self.expanded(sum.iter().cloned());
            let Some((entering, factor)) = self.entering(&objective, Direction::Down, pivots) else {
                return Some(self.value_of(&objective));
            };
            let (amount, blocker) = self.leeway(entering, Direction::Down.through(&factor))?;
            self.shift(entering, &amount);
            if blocker != entering {
                self.pivot(blocker, entering);
            }
            pivots += 1;
        }
    }

    /// How far an unknown that is not basic can go, and which unknown then meets a bound.
    fn leeway(&mut self, moved: Unknown, direction: Direction) -> Option<(Ratio, Unknown)> {
        let followers = self.users_of(moved).into_iter().chain([(moved, Ratio::ONE)]);
        let limits = followers.filter_map(|(unknown, factor)| {
            let bound = self.bound(unknown, direction.through(&factor))?;
            Some((&(&bound.value - self.value(unknown)) / &factor, unknown))
        });
        limits.min_by_key(|(amount, unknown)| (amount.abs(), *unknown))
    }

    /// An unknown of the `row` that can move it this way, with its factor.
    fn entering(
        &self,
        row: &[(Unknown, Ratio)],
        direction: Direction,
        pivots: usize,
    ) -> Option<(Unknown, Ratio)> {
        let mut movable =
            row.iter().filter(|(unknown, factor)| self.stop(*unknown, direction.through(factor)).is_none());
        if pivots < GREEDY_PIVOTS {
            movable.min_by_key(|(unknown, _)| self.slots[*unknown].users.len()).cloned()
        } else {
            movable.next().cloned()
        }
    }

    fn bound(&self, unknown: Unknown, direction: Direction) -> Option<&Bound> {
        let slot = &self.slots[unknown];
        if direction == Direction::Up { slot.upper.as_ref() } else { slot.lower.as_ref() }
    }

    /// The way that the unknown has to go, and the bound that it has to reach.
    fn violation(&self, unknown: Unknown) -> Option<(Direction, Bound)> {
        let Slot { value, lower, upper, .. } = &self.slots[unknown];
        let too_low =
            lower.as_ref().filter(|bound| *value < bound.value).map(|bound| (Direction::Up, bound.clone()));
        too_low.or_else(|| {
            upper.clone().filter(|bound| *value > bound.value).map(|bound| (Direction::Down, bound))
        })
    }

    fn notice_bound(&mut self, unknown: Unknown) {
        let slot = &self.slots[unknown];
        if let (Some(lower), Some(upper)) = (&slot.lower, &slot.upper)
            && lower.value > upper.value
        {
            self.clash = Some(vec![(lower.reason, Ratio::ONE), (upper.reason, Ratio::ONE)]);
        } else if slot.row.is_some() {
            self.suspects.insert(unknown);
        } else if let Some((_, bound)) = self.violation(unknown) {
            self.shift(unknown, &(&bound.value - self.value(unknown)));
        }
    }

    /// Adds to an unknown that is not basic.
    fn shift(&mut self, moved: Unknown, amount: &Ratio) {
        self.slots[moved].value = self.value(moved) + amount;
        for (user, factor) in self.users_of(moved) {
            self.slots[user].value = self.value(user) + &(&factor * amount);
            self.suspects.insert(user);
        }
    }

    /// The basic unknowns whose rows have this one, with its factor there.
    fn users_of(&mut self, unknown: Unknown) -> Row {
        let mut users = std::mem::take(&mut self.slots[unknown].users);
        count(users.len());
        users.sort_unstable();
        users.dedup();
        let with_factor = |user: Unknown| Some((user, factor_in(self.row(user)?, unknown)?.clone()));
        let found = Row::from_iter(users.into_iter().filter_map(with_factor));
        self.slots[unknown].users = found.iter().map(|(user, _)| *user).collect();
        found
    }

    fn pivot(&mut self, leaving: Unknown, entering: Unknown) {
        let row = self.slots[leaving].row.take().expect("it is basic");
        self.make_basic(entering, combined(&row, &-&Ratio::ONE, &[(leaving, Ratio::ONE)]));
    }

    /// Solves the equation `zero = 0` for the unknown, and puts the result in its place everywhere.
    fn make_basic(&mut self, chosen: Unknown, mut zero: Row) {
        let own_factor = -factor_in(&zero, chosen).expect("it is in the equation");
        zero.iter_mut().for_each(|(_, factor)| *factor = &*factor / &own_factor);
        for (user, factor) in self.users_of(chosen) {
            let old = self.slots[user].row.take().expect("a user is basic");
            for (unknown, _) in zero.iter().filter(|(unknown, _)| factor_in(&old, *unknown).is_none()) {
                self.slots[*unknown].users.push(user);
            }
            self.slots[user].row = Some(combined(&old, &factor, &zero));
        }
        zero.retain(|(unknown, _)| *unknown != chosen);
        self.slots[chosen].users.clear();
        self.set_row(chosen, zero);
    }

    fn set_row(&mut self, basic: Unknown, row: Row) {
        row.iter().for_each(|(unknown, _)| self.slots[*unknown].users.push(basic));
        self.slots[basic].row = Some(row);
        self.suspects.insert(basic);
    }

    /// The sum in terms of unknowns that are not basic.
    fn expanded(&self, sum: impl IntoIterator<Item = (Unknown, Ratio)>) -> Row {
        let mut terms = Row::new();
        for (unknown, factor) in sum {
            match self.row(unknown) {
                Some(row) => terms.extend(row.iter().map(|(inner, own)| (*inner, own * &factor))),
                None => terms.push((unknown, factor)),
            }
        }
        count(2 * terms.len());
        terms.sort_by_key(|(unknown, _)| *unknown);
        let merged =
            terms.into_iter().coalesce(|a, b| if a.0 == b.0 { Ok((a.0, &a.1 + &b.1)) } else { Err((a, b)) });
        merged.filter(|(_, factor)| !factor.is_zero()).collect()
    }

    fn value_of(&self, row: &Row) -> Ratio {
        row.iter().fold(Ratio::ZERO, |sum, (unknown, factor)| &sum + &(factor * self.value(*unknown)))
    }
}

fn factor_in(row: &[(Unknown, Ratio)], unknown: Unknown) -> Option<&Ratio> {
    row.binary_search_by_key(&unknown, |(other, _)| *other).ok().map(|place| &row[place].1)
}

/// The `base` plus `factor` times the `other`.
fn combined(base: &[(Unknown, Ratio)], factor: &Ratio, other: &[(Unknown, Ratio)]) -> Row {
    count(base.len() + 2 * other.len());
    let terms = base.iter().merge_join_by(other, |a, b| a.0.cmp(&b.0)).map(|either| match either {
        EitherOrBoth::Left(term) => term.clone(),
        EitherOrBoth::Right((unknown, added)) => (*unknown, factor * added),
        EitherOrBoth::Both((unknown, own), (_, added)) => (*unknown, own + &(factor * added)),
    });
    let mut row = Row::with_capacity(base.len() + other.len());
    row.extend(terms.filter(|(_, factor)| !factor.is_zero()));
    row
}

/// Spends in batches, since most calls are for a few entries.
fn count(entries: usize) {
    thread_local! {
        static UNCOUNTED: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
    }
    const BATCH: usize = 16 * ENTRIES_PER_WORK;
    let uncounted = UNCOUNTED.get() + entries + 1;
    UNCOUNTED.set(uncounted % BATCH);
    if uncounted >= BATCH {
        spend((uncounted / BATCH * BATCH / ENTRIES_PER_WORK) as Work);
    }
}
