//! What a tuple of functions does along one transition, if any constant may be added to its components.
//!
//! A greater constant only lets more steps descend. So it is one more variable in each way that a step can fail, and
//! the question is whether that variable has an upper bound there.

use dwindle_kernel::Condition;
use dwindle_terms::integers::{BigInt, Constraint, Polynomial, Transition};
use dwindle_terms::{Map, Var};

use super::objection::Fault;
use crate::arithmetic::{Finding, Relaxation, Values, decide, is_infeasible};

/// Values that show a function to have no lower bound bring it below the negative of this.
const FAR: u32 = 1_000;

/// A tuple for some locations, by their indices. All have the same length.
pub type Stage = Map<usize, Vec<Polynomial>>;

/// The constant that is needed, or why none will do.
pub type Lift = Result<BigInt, Box<Fault>>;

pub struct Descent<'a> {
    transition: &'a Transition,
    /// Each component before a step and after it.
    changes: Vec<[Polynomial; 2]>,
    /// Stands for the constant.
    lift: Var,
}

impl<'a> Descent<'a> {
    /// The `stage` has both ends of the `transition`.
    pub fn new(transition: &'a Transition, stage: &Stage) -> Result<Self, Box<Fault>> {
        let pairs = stage[&transition.source().index].iter().zip(&stage[&transition.target().index]);
        let changes = pairs.map(|(before, after)| Some([before.clone(), transition.after(after)?]));
        let too_large = || Fault::of(transition, Condition::TooLarge, None);
        let changes = changes.collect::<Option<_>>().ok_or_else(too_large)?;
        Ok(Self { transition, changes, lift: Var(transition.width()) })
    }

    /// That no step ascends.
    pub fn weak(&self) -> Lift {
        self.undecided(&self.changes, &[], false)
    }

    /// That each step descends.
    pub fn strict(&self) -> Lift {
        self.undecided(&self.changes, &[], true)
    }

    /// For the steps that meet the `assumptions`, which say why no earlier component has decided.
    fn undecided(&self, changes: &[[Polynomial; 2]], assumptions: &[Constraint], is_strict: bool) -> Lift {
        let Some(([before, after], later)) = changes.split_first() else { return Ok(BigInt::ZERO) };
        let with = |case: Constraint| [assumptions, &[case]].concat();
        let stays = with(Constraint::at_least(after, before));
        let is_low = with(Constraint::non_negative(before + &Polynomial::variable(self.lift)).negated());
        if later.is_empty() && is_strict {
            return all([
                self.exclude(&stays, Condition::NotStrict),
                self.exclude(&is_low, Condition::Unbounded),
            ]);
        }
        all([
            self.exclude(&with(Constraint::greater(after, before)), Condition::NotWeak),
            self.undecided(later, &stays, is_strict),
            self.undecided(later, &is_low, is_strict),
        ])
    }

    /// The constant from which on no step meets the `failure`.
    fn exclude(&self, failure: &[Constraint], condition: Condition) -> Lift {
        let lift = Polynomial::variable(self.lift);
        let from = |least: u32| {
            let is_enough = Constraint::at_least(&lift, &Polynomial::constant(least));
            [self.transition.guard(), failure, &[is_enough]].concat()
        };
        let facts = from(0);
        let finding = decide(&facts);
        if matches!(finding, Finding::Refuted(_)) {
            return Ok(BigInt::ZERO);
        }
        if !failure.iter().flat_map(Constraint::vars).any(|var| var == self.lift) {
            return Err(self.fault(condition, values_of(finding)));
        }
        if let Some(least) = Relaxation::of(&facts).ok().and_then(|mut relaxed| relaxed.lower_bound(&-&lift))
        {
            return Ok(1 - least);
        }
        if facts.iter().all(Constraint::is_linear) {
            // A rational polyhedron with one integer point has them as far as it reaches.
            return Err(self.fault(condition, values_of(decide(&from(FAR)))));
        }
        let enough = [1, 10, FAR, FAR * FAR].into_iter().find(|least| is_infeasible(&from(*least)));
        enough.map(BigInt::from).ok_or_else(|| self.fault(condition, None))
    }

    fn fault(&self, condition: Condition, values: Option<Values>) -> Box<Fault> {
        let ranks_under = |values: &Values| {
            let value_of = |var| values.get(&var).cloned().unwrap_or_default();
            [0, 1].map(|time| self.changes.iter().map(|change| change[time].value(value_of)).collect())
        };
        let mut fault = Fault::of(self.transition, condition, values);
        if let Fault::Rejected { values, ranks, .. } = &mut fault {
            *ranks = values.as_ref().map(ranks_under);
        }
        Box::new(fault)
    }
}

fn values_of(finding: Finding) -> Option<Values> {
    if let Finding::Satisfied(values) = finding { Some(values) } else { None }
}

/// The greatest of the constants. Of the faults, a certain one goes first.
pub fn all(lifts: impl IntoIterator<Item = Lift>) -> Lift {
    let mut result = Ok(BigInt::ZERO);
    for lift in lifts {
        result = match (result, lift) {
            (_, Err(fault)) if fault.is_certain() => return Err(fault),
            (Err(fault), _) | (_, Err(fault)) => Err(fault),
            (Ok(one), Ok(other)) => Ok(one.max(other)),
        };
    }
    result
}
