//! Where steps come from: from their generators, or on loan from the search's proofs for similar goals.

use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_terms::Rule;
use fastrand::Rng;

use super::damage::{damaged, damaged_step, fitted, fitted_step};
use super::forgery::{Move, SEARCH_WORK};
use super::stock::Stock;
use super::target::{Kind, Target, tolerantly, within};

/// What the search has found in one case.
pub struct Loans<T: Target> {
    /// Each ends in the step that is lent, and starts from the goal of its proof.
    paths: Vec<Vec<Move<T>>>,
    /// Each with the rules of its subject.
    refutations: Vec<(Vec<Rule>, T::Refutation)>,
}

/// What one walk prefers. Without that, the steps that are always accepted would crowd out the others.
pub struct Habits<T: Target> {
    /// It leads to where the `favourite` was made.
    pub opening: Vec<Move<T>>,
    /// It is proposed first, some times over.
    favourite: Vec<Move<T>>,
    kinds: Vec<&'static Kind<T::Goal, T::Step>>,
    share_of_loans: f64,
}

impl<T: Target> Loans<T> {
    pub fn new() -> Self {
        Self { paths: Vec::new(), refutations: Vec::new() }
    }

    pub fn add_witness(&mut self, verified: &Verified<T>) {
        let goal = T::first_goal(verified.subject());
        match verified.witness() {
            Witness::Proof(proof) => self.add_proof(&[], &goal, proof),
            Witness::Refutation(refutation) => self.refutations.push((T::rules(&goal), refutation.clone())),
        }
    }

    pub fn add_nearby(&mut self, goal: &T::Goal, stock: &mut Stock) {
        let nearby = T::nearby(goal, stock);
        if let Some(proof) = tolerantly(|| T::prove(&nearby, &within(SEARCH_WORK))) {
            self.add_proof(&[], &nearby, &proof);
        }
    }

    fn add_proof(&mut self, before: &[Move<T>], goal: &T::Goal, proof: &Proof<T>) {
        let path =
            |next| [before, &[Move { rules: T::rules(goal), step: (*proof.step).clone(), next }]].concat();
        if !T::is_idle(&proof.step) {
            self.paths.push(path(0));
        }
        let subgoals = T::infer(&proof.step, goal).expect("the search's steps are checked");
        for (next, (subgoal, subproof)) in subgoals.iter().zip(&proof.subproofs).enumerate() {
            self.add_proof(&path(next), subgoal, subproof);
        }
    }

    pub fn habits(&self, random: &mut Rng) -> Habits<T> {
        let share_of_kinds = random.choice([0.3, 0.5, 1.0]).unwrap();
        let kinds = T::STEPS.all.iter().filter(|_| random.f64() < share_of_kinds).collect();
        let share_of_loans = random.choice([0.05, 0.3, 0.8]).unwrap();
        // The more data a step has, the less likely it is to come about in any other way.
        let candidates = (0..random.usize(1..8)).filter_map(|_| random.choice(&self.paths));
        let richest = candidates.max_by_key(|path| format!("{:?}", lent(path).step).len());
        let path = richest.filter(|_| random.bool());
        let mut opening = path.cloned().unwrap_or_default();
        let favourite = opening.pop().map_or(Vec::new(), |last| vec![last; 4]);
        Habits { opening, favourite, kinds, share_of_loans }
    }

    pub fn step(&self, goal: &T::Goal, stock: &mut Stock, habits: &mut Habits<T>) -> Option<T::Step> {
        if let Some(favourite) = habits.favourite.pop() {
            return like(&favourite, goal, stock);
        }
        if self.paths.is_empty() || stock.random.f64() > habits.share_of_loans {
            // Most kinds have no data for a given goal.
            let preferred = (0..8).find_map(|_| (stock.pick(&habits.kinds)?.generate)(stock, goal));
            let any = || (0..8).find_map(|_| (stock.random.choice(T::STEPS.all)?.generate)(stock, goal));
            let step = preferred.or_else(any)?;
            return if stock.one_in(8) { damaged_step::<T>(step, stock) } else { Some(step) };
        }
        let slack = stock.pick(&[1, 1, 3, 12])?;
        let distance = |loan: &&Move<T>| {
            let shared = loan.rules.iter().filter(|rule| stock.rules.contains(rule)).count();
            (loan.rules.len() + stock.rules.len()).saturating_sub(2 * shared) + stock.random.usize(..=slack)
        };
        let nearest = self.paths.iter().map(|path| lent(path)).min_by_key(distance)?;
        like(nearest, goal, stock)
    }

    pub fn refutation(&self, subject: &T::Subject, stock: &mut Stock) -> Option<T::Refutation> {
        let loan = stock.random.choice(&self.refutations).filter(|_| stock.one_in(2));
        let mut witness = match loan {
            Some((rules, lent)) => fitted(Witness::Refutation(lent.clone()), rules, &stock.rules)?,
            None => Witness::Refutation((stock.random.choice(T::REFUTATIONS.all)?.generate)(stock, subject)?),
        };
        if stock.one_in(if loan.is_some() { 2 } else { 6 }) {
            witness = damaged::<T>(&witness, stock)?;
        }
        if let Witness::Refutation(refutation) = witness { Some(refutation) } else { None }
    }
}

fn lent<T: Target>(path: &[Move<T>]) -> &Move<T> {
    path.last().expect("a path has a step")
}

/// The loan as it fits the goal, perhaps damaged, or a new step of its kind.
fn like<T: Target>(loan: &Move<T>, goal: &T::Goal, stock: &mut Stock) -> Option<T::Step> {
    if stock.one_in(5) {
        let name = (T::STEPS.name_of)(&loan.step);
        return (T::STEPS.all.iter().find(|kind| kind.name == name)?.generate)(stock, goal);
    }
    let step = fitted_step::<T>(loan.step.clone(), &loan.rules, &stock.rules)?;
    if stock.one_in(2) { damaged_step::<T>(step, stock) } else { Some(step) }
}
