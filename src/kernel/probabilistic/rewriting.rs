//! A step within an argument of a call can be made in advance if the redex has one normal form at most, and neither
//! chance nor an annotation is involved.
//!
//! Proof: docs/arguments/probabilistic.md, "Rewriting in advance".

use dwindle_terms::{Rule, Term};

use super::annotated::{Annotated, AnnotatedProblem, Call};
use super::goal::Goal;
use crate::termination::{check_unique_normal_forms, usable_rules_in};
use crate::{Checked, Condition, Premises, ProofRule, Rejection, check_includes, require};

#[derive(Clone, Debug)]
pub struct Rewriting {
    pub pair: usize,
    pub redex: Call,
    pub rule: Rule,
}

impl Rewriting {
    fn redex_in<'a>(&self, pair: &'a Annotated) -> Checked<&'a Term> {
        let outcome = pair.rule.outcomes.get(self.redex.outcome);
        let redex = outcome.and_then(|outcome| outcome.rhs.at(&self.redex.position));
        redex.ok_or_else(|| Rejection::new(Condition::BadPosition, &self.rule))
    }
}

impl ProofRule<AnnotatedProblem> for Rewriting {
    const PREMISES: Premises = Premises::PLAIN.innermost();

    fn check(&self, problem: &AnnotatedProblem) -> Checked {
        let Self { redex: Call { outcome, position }, rule, .. } = self;
        let pair = problem.transformed(self.pair)?;
        let mut beside = pair.calls.iter().filter(|call| call.outcome == *outcome);
        let above = beside
            .clone()
            .find(|call| position.starts_with(&call.position))
            .ok_or_else(|| Rejection::new(Condition::BadPosition, rule))?;
        require(!beside.any(|call| call.position.starts_with(position)), Condition::BadPosition, rule)?;
        let redex = self.redex_in(pair)?;

        let usable = usable_rules_in(&problem.as_plain(), &pair.plain(above), redex);
        check_includes(&usable, [rule], Condition::Foreign)?;
        for branch in
            problem.system().rules().iter().filter(|own| !own.is_certain()).flat_map(|own| own.branches())
        {
            require(!usable.contains(&branch), Condition::Random, &branch)?;
        }
        check_unique_normal_forms(rule, &usable)
    }

    fn subgoals(&self, problem: &AnnotatedProblem) -> Checked<Vec<Goal>> {
        let Call { outcome, position } = &self.redex;
        let original = problem.transformed(self.pair)?;
        let redex = self.redex_in(original)?;
        let mut pair = original.clone();
        let rhs = &mut pair.rule.outcomes[*outcome].rhs;
        *rhs = self
            .rule
            .rewrite_at(rhs, position)
            .ok_or_else(|| Rejection::new(Condition::BadRewriteStep, redex))?;
        Ok(vec![Goal::Pairs(problem.replacing(self.pair, [pair]))])
    }
}
