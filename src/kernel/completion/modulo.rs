//! Let rules terminate modulo C and AC, and let the prime critical pairs of their extensions join. Then terms that
//! the rules and the laws make equal have the same normal form, up to the laws (Peterson and Stickel, "Complete sets of
//! reductions for some equational theories", 1981).
//!
//! Proof: docs/arguments/modulo.md, "Complete systems modulo the laws".

use dwindle_terms::modulo::{Depth, Effort, Laws, Rewriter, TooLarge, peaks};
use dwindle_terms::{Rule, RuleSet, System, Theories};
use itertools::Itertools;

use crate::termination::Termination;
use crate::{Checked, Condition, Proof, Rejection, require, require_all};

/// For the critical pairs of two rules, or for the normal forms of two terms. So much takes about a second.
pub const MAX_EFFORT: usize = 30_000_000;

/// Rules that are known to be terminating and confluent modulo the laws.
pub struct ConvergentModulo(Rewriter);

impl ConvergentModulo {
    pub fn new(rules: &RuleSet, theories: &Theories, termination: &Proof<Termination>) -> Checked<Self> {
        let laws = match Laws::new(theories) {
            Ok(laws) => laws,
            Err(symbol) => return Err(Rejection::new(Condition::NotCommutative, symbol)),
        };
        require_all(rules.iter(), Rule::is_well_formed, Condition::IllFormed)?;
        termination.check_for(&System::modulo(rules, theories.clone()))?;
        let mut convergent = Self(Rewriter::of(&laws, rules));
        for (outer, inner) in (0..rules.len()).cartesian_product(0..rules.len()) {
            let Ok(all_join) = convergent.peaks_join(&laws, outer, inner) else {
                return Err(Rejection::new(Condition::TooLarge, &rules[outer]));
            };
            require(all_join, Condition::NotJoinable, &rules[outer])?;
        }
        Ok(convergent)
    }

    pub fn joins(&mut self, pair: &Rule) -> Checked<bool> {
        let joins = self.joins_within(pair, &mut Effort::up_to(MAX_EFFORT));
        joins.map_err(|_| Rejection::new(Condition::TooLarge, pair))
    }

    fn joins_within(&mut self, pair: &Rule, effort: &mut Effort) -> Result<bool, TooLarge> {
        Ok(self.0.normal_form(&pair.lhs, effort)? == self.0.normal_form(&pair.rhs, effort)?)
    }

    fn peaks_join(&mut self, laws: &Laws, outer: usize, inner: usize) -> Result<bool, TooLarge> {
        let effort = &mut Effort::up_to(MAX_EFFORT);
        let depth = if outer <= inner { Depth::Anywhere } else { Depth::BelowRoot };
        let rules = self.0.rules();
        for peak in peaks(laws, [&rules[outer], &rules[inner]], depth, effort)? {
            if self.0.is_prime(&peak, effort)?
                && !self.joins_within(&Rule::new(peak.inner_reduct, peak.outer_reduct), effort)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
