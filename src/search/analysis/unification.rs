//! Unification and matching by the inference rules of the lectures, which always take the first equation.

use std::collections::VecDeque;

use crate::term::{Rule, Substitution, Term, Var, checkpoint};

/// A unifier can be exponentially larger than its terms.
const MAX_SIZE: usize = 1_000_000;
/// The total size of the equations that are kept for showing.
const MAX_SHOWN_SIZE: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    Unify,
    /// Only the variables of the first term get values.
    Match,
}

#[derive(Clone, Debug)]
pub enum Inference {
    Decompose,
    RemoveTrivial,
    Bind(Var, Term),
    Clash,
    Occurs,
    /// The variable already has this other value.
    Conflict(Term),
}

#[derive(Clone, Debug)]
pub struct Derivation {
    /// The first steps, each with the equations that it starts from.
    pub steps: Vec<(Vec<Rule>, Inference)>,
    pub is_cut_short: bool,
    /// Or the equation that has no solution, with the reason.
    pub solution: Result<Substitution, (Rule, Inference)>,
}

impl Task {
    fn inference(self, Rule { lhs, rhs }: &Rule, solution: &Substitution) -> Inference {
        match (self, lhs, rhs) {
            (Task::Match, Term::Var(var), _) => match solution.get(*var) {
                Some(value) if value == rhs => Inference::RemoveTrivial,
                Some(value) => Inference::Conflict(value.clone()),
                None => Inference::Bind(*var, rhs.clone()),
            },
            (Task::Unify, Term::Var(_), _) if lhs == rhs => Inference::RemoveTrivial,
            (Task::Unify, Term::Var(var), value) | (Task::Unify, value, Term::Var(var)) => {
                if value.contains(&Term::Var(*var)) {
                    Inference::Occurs
                } else {
                    Inference::Bind(*var, value.clone())
                }
            }
            _ if lhs.root() == rhs.root() => Inference::Decompose,
            _ => Inference::Clash,
        }
    }

    /// `None` if the terms grow too large.
    pub fn derive(self, goal: &Rule) -> Option<Derivation> {
        let mut equations = VecDeque::from([goal.clone()]);
        let (mut solution, mut steps, mut shown) = (Substitution::default(), Vec::new(), 0);
        let failure = loop {
            checkpoint();
            let Some(first) = equations.front().cloned() else { break None };
            let inference = self.inference(&first, &solution);
            if shown <= MAX_SHOWN_SIZE {
                shown += equations.iter().map(Rule::size).sum::<usize>();
                steps.push((equations.iter().cloned().collect(), inference.clone()));
            }
            equations.pop_front();
            match inference {
                Inference::Decompose => {
                    let args = first.lhs.args().iter().zip(first.rhs.args()).rev();
                    args.for_each(|(s, t)| equations.push_front(Rule::new(s.clone(), t.clone())));
                }
                Inference::RemoveTrivial => {}
                Inference::Bind(var, value) if self == Task::Match => solution = solution.with(var, value),
                Inference::Bind(var, value) => {
                    let binding = Substitution::from_iter([(var, value)]);
                    equations
                        .iter_mut()
                        .for_each(|equation| *equation = equation.map(|side| binding.apply(side)));
                    solution = solution.then(&binding);
                    (solution.size() + equations.iter().map(Rule::size).sum::<usize>() <= MAX_SIZE)
                        .then_some(())?;
                }
                failure => break Some((first, failure)),
            }
        };
        Some(Derivation {
            steps,
            is_cut_short: shown > MAX_SHOWN_SIZE,
            solution: failure.map_or(Ok(solution), Err),
        })
    }

    /// By the matching and unification that all proofs rest on.
    pub fn confirms(self, Rule { lhs, rhs }: &Rule, derivation: &Derivation) -> bool {
        match (self, &derivation.solution) {
            (Task::Unify, Ok(solution)) => solution.apply(lhs) == solution.apply(rhs),
            (Task::Match, Ok(solution)) => solution.apply(lhs) == *rhs,
            (Task::Unify, Err(_)) => Substitution::unifier(lhs, rhs).is_none(),
            (Task::Match, Err(_)) => Substitution::matching(lhs, rhs).is_none(),
        }
    }
}
