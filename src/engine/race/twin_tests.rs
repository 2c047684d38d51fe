//! Twins in a question about numbers, which are alike if they have the same last digit.

use std::convert::Infallible;
use std::num::NonZero;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use dwindle_kernel::{Checked, Condition, Holds, Proof, Question, Rejection};

use super::{SAME_PRICE, Start, lock};
use crate::{Descriptor, Ending, Likeness, Options, Portfolio, Row, Task, Technique, Turn, Work, after};

#[derive(Clone, Debug)]
struct Listing;

/// A step names its goal and the goals that it leaves.
type Step = (usize, Vec<usize>);

impl Question for Listing {
    type Subject = usize;
    type Goal = usize;
    type Step = Step;
    type Conclusion = Holds;
    type Refutation = Infallible;

    fn first_goal(number: &usize) -> usize {
        *number
    }

    fn infer((named, left): &Step, number: &usize) -> Checked<Vec<usize>> {
        if named == number { Ok(left.clone()) } else { Err(Rejection::of_step(Condition::Foreign)) }
    }

    fn conclude(_: &Step, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(never: &Infallible, _: &usize) -> Checked {
        match *never {}
    }
}

/// Its guess is wrong for the numbers from 100 on.
#[derive(Debug)]
struct ByLastDigit;

impl Technique<Listing> for ByLastDigit {
    fn descriptor(&self) -> Descriptor {
        Descriptor::nameless()
    }

    fn suits(&self, number: &usize) -> bool {
        *number >= 10
    }

    fn likeness(&self, task: Task<Listing>) -> Option<Likeness> {
        Some(vec![task.goal % 10])
    }

    fn imitate(&self, _: &usize, _: &Proof<Listing>, number: &usize) -> Option<Vec<Step>> {
        Some(vec![(number % 100, Vec::new())])
    }

    fn start(&self, _: Task<Listing>) -> Option<Start<Listing>> {
        None
    }
}

#[derive(Debug)]
struct Propose {
    step: Step,
    searched: Arc<Mutex<Vec<usize>>>,
}

impl Technique<Listing> for Propose {
    fn descriptor(&self) -> Descriptor {
        Descriptor::nameless().detour(SAME_PRICE)
    }

    fn suits(&self, number: &usize) -> bool {
        *number == self.step.0
    }

    fn start(&self, task: Task<Listing>) -> Option<Start<Listing>> {
        lock(&self.searched).push(*task.goal);
        Some(Start::step(self.step.clone()))
    }
}

/// The goals that are searched on the way to a proof of 0, by steps that are found after so much work.
fn searched(steps: &[(Work, usize, &[usize])]) -> Result<Vec<usize>, Ending> {
    let searched = Arc::new(Mutex::new(Vec::new()));
    let mut rows: Vec<Row<Listing>> = vec![Turn::First.run(ByLastDigit)];
    for (delay, number, left) in steps {
        rows.push(after(*delay).run(Propose { step: (*number, left.to_vec()), searched: searched.clone() }));
    }
    let options = Options { threads: NonZero::new(1), ..Options::default() };
    let decision = Portfolio::new(&0, rows, &options).decide(Instant::now() + Duration::from_secs(600));
    decision.map(|_| lock(&searched).clone()).map_err(|unanswered| unanswered.ending)
}

#[test]
fn only_the_first_twin_is_searched() {
    let steps: [(_, _, &[_]); 4] = [(0, 0, &[11, 21, 12, 31]), (0, 11, &[]), (0, 21, &[]), (0, 12, &[])];
    assert_eq!(searched(&steps), Ok(vec![0, 11, 12]));
}

#[test]
fn a_twin_is_searched_if_the_checker_rejects_the_guess() {
    assert_eq!(searched(&[(0, 0, &[11, 101]), (0, 11, &[]), (0, 101, &[])]), Ok(vec![0, 11, 101]));
}

#[test]
fn a_twin_takes_over_from_a_leader_that_is_no_longer_wanted() {
    let steps: [(_, _, &[_]); 5] = [(0, 0, &[1, 2]), (0, 1, &[13]), (5, 2, &[23]), (9, 1, &[]), (0, 23, &[])];
    assert_eq!(searched(&steps), Ok(vec![0, 1, 2, 1, 23]));
}

#[test]
fn a_goal_does_not_wait_for_one_above_it() {
    assert_eq!(searched(&[(0, 0, &[11]), (0, 11, &[21]), (0, 21, &[])]), Ok(vec![0, 11, 21]));
}

#[test]
fn the_search_ends_though_twins_wait() {
    assert_eq!(searched(&[(0, 0, &[11, 21])]), Err(Ending::Exhausted));
}
