//! A conditional rule is simulated by two plain ones: the first calls the left sides of its conditions, and the second
//! waits for their right sides. Read as equations, these encode the rule's Horn clause (Claessen and Smallbone,
//! "Efficient encodings of first-order Horn formulas in equational logic", 2018).
//!
//! Proof: docs/arguments/infeasibility.md, "Horn clauses as equations".

use dwindle_terms::{Feasibility, Rule, Symbol, Term};

use super::goal::CONDITIONAL;
use crate::{Checked, Premises, ProofRule};

pub struct Unravelling;

impl ProofRule<Feasibility> for Unravelling {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, _: &Feasibility) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        let taken = goal.signature();
        let mut rules = Vec::new();
        for (number, own) in (1..).zip(goal.system().rules()) {
            if own.conditions.is_empty() {
                rules.push(own.rule.clone());
                continue;
            }
            let kept = Vec::from_iter(own.vars().into_iter().map(Term::Var));
            let symbol = Symbol::fresh(&format!("if{number}"), own.conditions.len() + kept.len(), &taken);
            let waiting = |sides: &Term| Term::app(symbol.clone(), sides.args().iter().chain(&kept).cloned());
            let Rule { lhs: called, rhs: answered } = Rule::tuple(&own.conditions).map(waiting);
            rules
                .extend([Rule::new(own.rule.lhs.clone(), called), Rule::new(answered, own.rule.rhs.clone())]);
        }
        Ok(vec![Feasibility::of_plain(&rules, goal.conditions().to_vec())])
    }
}
