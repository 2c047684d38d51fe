//! If an instance of s rewrites to that of t, then `equal(x, x) = true` and `equal(s, t) = false` make `true` and
//! `false` equal. A ground-complete system shows that they are not (Sternagel and Winkler, "Certified equational
//! reasoning via ordered completion", 2019).
//!
//! Proof: docs/arguments/infeasibility.md, "Horn clauses as equations".

use dwindle_terms::{Feasibility, Rule, Substitution, Symbol, Term};

use super::goal::{UNCONDITIONAL, only_condition};
use crate::completion::GroundComplete;
use crate::equality::{GroundNormalForms, WordProblem};
use crate::{Checked, Premises, ProofRule, refute};

/// The symbols that turn a condition into equations. The theorem does not need them to be new.
#[derive(Clone, Debug)]
pub struct Truth {
    pub equal: String,
    pub yes: String,
    pub no: String,
}

#[derive(Clone, Debug)]
pub struct Completion {
    pub truth: Truth,
    /// Any further equations. They may let completion end.
    pub added: Vec<Rule>,
    pub system: GroundComplete,
}

impl Truth {
    /// From `true` to `false`.
    pub fn values(&self) -> Rule {
        let [yes, no] = [&self.yes, &self.no].map(|name| Term::app(Symbol::plain(name, 0), []));
        Rule::new(yes, no)
    }

    fn compared(&self, sides: [&Term; 2]) -> Term {
        Term::app(Symbol::plain(&self.equal, 2), sides.map(Term::clone))
    }

    /// `equal(x, x) = true`
    pub fn reflexivity(&self) -> Rule {
        Rule::new(self.compared([&Term::var(0); 2]), self.values().lhs)
    }

    /// `equal(s, t) = false`
    pub fn denial(&self, condition: &Rule) -> Rule {
        Rule::new(self.compared(condition.sides()), self.values().rhs)
    }
}

impl Completion {
    /// Those of the truth, and then the rules with the added ones.
    pub fn equations(&self, goal: &Feasibility) -> Checked<Vec<Rule>> {
        let own = [self.truth.reflexivity(), self.truth.denial(only_condition(goal)?)];
        Ok([&own[..], &goal.system().underlying()[..], &self.added[..]].concat())
    }
}

impl ProofRule<Feasibility> for Completion {
    const PREMISES: Premises = UNCONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        let apart = GroundNormalForms { system: self.system.clone(), grounding: Substitution::default() };
        refute(&apart, &WordProblem::new(self.equations(goal)?.into(), self.truth.values()))
    }
}
