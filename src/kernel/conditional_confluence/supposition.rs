//! Rewriting that takes some conditions for granted (Avenhaus and Loría-Sáenz, "On conditional rewrite systems with
//! extra variables and deterministic logic programs", 1994).
//!
//! The variables become new constants, and the conditions further rules. Any values that fulfil the conditions can then
//! be put for the constants.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Supposed conditions".

use dwindle_terms::{ConditionalRule, ConditionalSystem, Rule, Substitution, Symbol, Term};

use crate::conditional::{Established, Instance};
use crate::{Checked, Condition, Conversion, require};

pub struct Supposition {
    /// A new constant for each variable.
    pub constants: Substitution,
    /// What is supposed, with these constants.
    pub ground: ConditionalRule,
    /// The rules, and after them the ground conditions.
    pub system: ConditionalSystem,
}

impl Supposition {
    pub fn new(system: &ConditionalSystem, supposed: &ConditionalRule) -> Self {
        let mut taken = system.signature();
        taken.extend(supposed.parts().flat_map(Rule::symbols).cloned());
        let constant = |number: usize| Term::app(Symbol::fresh(&format!("c{number}"), 0, &taken), []);
        let constants: Substitution = supposed.vars().into_iter().zip((1..).map(constant)).collect();
        let ground = supposed.map(|term| constants.apply(term));
        let granted = ground.conditions.iter().cloned().map(ConditionalRule::unconditional);
        let rules = system.rules().iter().cloned().chain(granted).collect();
        Self { constants, ground, system: ConditionalSystem::new(system.kind(), rules) }
    }

    /// The term with the variables in the place of their constants.
    pub fn restored(&self, term: &Term) -> Term {
        let restore = |term: Term, (var, constant)| term.replace_all(constant, &Term::Var(var));
        self.constants.bindings().fold(term.clone(), restore)
    }

    /// The `reduction` leads on from `start`.
    pub(super) fn check_from(&self, start: &Term, instances: &[Instance], reduction: &Conversion) -> Checked {
        require(reduction.start == *start, Condition::OtherTerm, &reduction.start)?;
        Established::of(&self.system, instances)?.check_reduction(reduction)
    }
}
