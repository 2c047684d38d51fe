//! Linear arithmetic with choices, for a resumable attempt.

use dwindle_terms::Number;
use itertools::Itertools;

use super::effort::Work;
use super::runner::{self, Job, Sort, Tactic};
use super::verdict::Verdict;
use crate::{hold, in_solver, spend};

/// Z3 cannot pause, so it starts again with so many times the work.
const FIRST_WORK: Work = 30_000;
const GROWTH: Work = 4;
const Z3_FOOTPRINT: usize = 20 << 20;
const BYTES_PER_CHARACTER: usize = 100;

/// Rational values for the `unknowns` that meet the `assertions`, which are in SMT-LIB. `None` if there are none.
pub fn solve_over_rationals(unknowns: &[String], assertions: &str) -> Option<Vec<Number>> {
    let text = unknowns.iter().map(|name| format!("(declare-const {name} Real)\n")).join("") + assertions;
    hold(Z3_FOOTPRINT + BYTES_PER_CHARACTER * text.len());
    let mut work = FIRST_WORK + text.len() as Work;
    loop {
        let job = Job {
            text: text.clone(),
            tactic: Tactic::Simplex,
            unknowns: unknowns.to_vec(),
            sort: Sort::Real,
        };
        let run = in_solver(|stop| runner::run(job, work, stop));
        match run.verdict {
            Verdict::Satisfied(values) => return Some(values),
            Verdict::Unsatisfiable | Verdict::Failed => return None,
            Verdict::Paused => spend(run.spent),
        }
        work = work.saturating_mul(GROWTH);
    }
}
