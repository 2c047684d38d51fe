//! Conditions are infeasible if some of them are, or if one that they imply is. Rules only gain steps when they lose
//! their conditions (Sternagel and Sternagel, "Certifying confluence of quasi-decreasing strongly deterministic
//! conditional term rewrite systems", 2017).
//!
//! Proof: docs/arguments/infeasibility.md, "Fewer conditions".

use dwindle_terms::{Feasibility, Rule, Symbol, Term};

use super::goal::CONDITIONAL;
use crate::{Checked, Condition, Culprit, Premises, ProofRule, Rejection, require};

#[derive(Clone, Debug)]
pub struct Subset {
    /// The numbers of the conditions, from 0.
    pub kept: Vec<usize>,
}

/// How one condition follows from those of the goal, which are given by their numbers.
#[derive(Clone, Copy, Debug)]
pub enum Reachability {
    /// All at once, below a new symbol. A single condition stays as it is.
    Together,
    /// The same, also for a single one. An order may then look at less of its sides than it does of rules.
    Wrapped,
    /// From `s == t` and `t == u` to `s == u`.
    Chain { first: usize, second: usize },
    /// From `s == u` and `t == u` to `t == s`, where s is a ground normal form.
    NormalForm { normal: usize, other: usize },
}

fn numbered(goal: &Feasibility, number: usize) -> Checked<&Rule> {
    goal.conditions().get(number).ok_or_else(|| Rejection::new(Condition::NoSuchCondition, Culprit::Step))
}

/// The symbol that takes all conditions together.
pub fn compound(goal: &Feasibility) -> Symbol {
    Symbol::fresh("all", goal.conditions().len(), &goal.signature())
}

impl ProofRule<Feasibility> for Subset {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, _: &Feasibility) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        let kept = self.kept.iter().map(|number| numbered(goal, *number).cloned());
        Ok(vec![goal.with_conditions(kept.collect::<Checked<_>>()?)])
    }
}

impl Reachability {
    fn implied(self, goal: &Feasibility) -> Checked<Rule> {
        match self {
            Self::Together if goal.conditions().len() == 1 => Ok(goal.conditions()[0].clone()),
            Self::Together | Self::Wrapped => {
                let symbol = compound(goal);
                let tuples = Rule::tuple(goal.conditions());
                Ok(tuples.map(|side| Term::app(symbol.clone(), side.args().iter().cloned())))
            }
            Self::Chain { first, second } => {
                let (first, second) = (numbered(goal, first)?, numbered(goal, second)?);
                require(first.rhs == second.lhs, Condition::NotShared, &first.rhs)?;
                Ok(Rule::new(first.lhs.clone(), second.rhs.clone()))
            }
            Self::NormalForm { normal, other } => {
                let (Rule { lhs: end, rhs: shared }, other) =
                    (numbered(goal, normal)?, numbered(goal, other)?);
                require(*shared == other.rhs, Condition::NotShared, shared)?;
                require(end.var_bound() == 0, Condition::NotGround, end)?;
                require(goal.system().underlying().is_normal(end), Condition::Reducible, end)?;
                Ok(Rule::new(other.lhs.clone(), end.clone()))
            }
        }
    }
}

impl ProofRule<Feasibility> for Reachability {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        self.implied(goal).map(drop)
    }

    fn subgoals(&self, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        Ok(vec![Feasibility::of_plain(goal.system().underlying(), vec![self.implied(goal)?])])
    }
}
