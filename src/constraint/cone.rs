//! Homogeneous linear inequalities over the non-negative rationals, solved by Z3's simplex.

use itertools::Itertools;
use num_rational::Ratio;
use z3::SatResult;
use z3::ast::Real;

use super::Stop;
use super::smt::with_interrupts;

/// A sum of multiples of unknowns, which are known by their numbers.
pub type LinearForm = Vec<(usize, i64)>;

/// Labelled systems have far more inequalities than unknowns, so Z3 gets only those that a candidate violates,
/// this many at a time beyond the number of unknowns.
const BATCH: usize = 50;
const MAX_VALUE: i128 = 1 << 60;

pub fn value_of(form: &LinearForm, point: &[i64]) -> i128 {
    form.iter().map(|(unknown, factor)| i128::from(*factor) * i128::from(point[*unknown])).sum()
}

/// Natural numbers that make no form negative and as many as possible positive, if any can be.
/// A sum of solutions is a solution, so one is added after another.
pub fn most_positive(forms: &[&LinearForm], unknowns: usize, stop: &Stop) -> Option<Vec<i64>> {
    let solver = z3::Solver::new_for_logic("QF_LRA")?;
    let variables = (0..unknowns).map(|i| Real::new_const(format!("w{i}"))).collect_vec();
    let require = |form: &[(usize, i64)], least: i64| {
        let summands = form.iter().map(|(unknown, factor)| real(*factor) * &variables[*unknown]);
        let summands = summands.chain([real(-least)]).collect_vec();
        solver.assert(Real::add(&summands).ge(real(0)));
    };
    (0..unknowns).for_each(|unknown| require(&[(unknown, 1)], 0));
    let forms = forms.iter().copied().filter(|form| !form.is_empty()).unique().collect_vec();
    let solve = || loop {
        let model = (solver.check() == SatResult::Sat).then(|| solver.get_model())??;
        let point = to_integers(
            variables
                .iter()
                .map(|variable| model.eval(variable, true)?.as_rational())
                .collect::<Option<_>>()?,
        )?;
        let violated =
            forms.iter().map(|form| (value_of(form, &point), form)).filter(|(value, _)| *value < 0);
        let worst = violated.k_smallest_by_key(unknowns + BATCH, |(value, _)| *value).collect_vec();
        if worst.is_empty() {
            return Some(point);
        }
        worst.into_iter().for_each(|(_, form)| require(form, 0));
    };
    let mut total = vec![0; unknowns];
    with_interrupts(&solver, stop, || {
        while !stop.is_raised() {
            let mut open = vec![0; unknowns];
            forms
                .iter()
                .filter(|form| value_of(form, &total) == 0)
                .copied()
                .flatten()
                .for_each(|(i, factor)| open[*i] += factor);
            require(&open.into_iter().enumerate().filter(|(_, factor)| *factor != 0).collect_vec(), 1);
            let sum =
                solve().and_then(|point| total.iter().zip(point).map(|(a, b)| b.checked_add(*a)).collect());
            let Some(sum) = sum else { break };
            total = sum;
        }
    });
    total.iter().any(|weight| *weight > 0).then_some(total)
}

/// Z3 4.8.12 lacks the function behind `Real::from_rational`.
fn real(value: i64) -> Real {
    Real::from_rational_str(&value.to_string(), "1").expect("an integer is a numeral")
}

/// The least positive multiple of the point that is integral, unless it is too large.
fn to_integers(point: Vec<(i64, i64)>) -> Option<Vec<i64>> {
    let point = point
        .into_iter()
        .map(|(numerator, denominator)| Ratio::new(i128::from(numerator), i128::from(denominator)))
        .collect_vec();
    let scale = point.iter().try_fold(1, |scale, value| {
        Some(scale * (value * scale).denom()).filter(|scale| *scale < MAX_VALUE)
    })?;
    point.iter().map(|value| i64::try_from((value * scale).to_integer()).ok()).collect()
}
