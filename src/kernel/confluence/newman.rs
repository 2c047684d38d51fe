//! Terminating rules are confluent if their critical pairs join (Newman, "On theories with a combinatorial
//! definition of equivalence", 1942; Knuth and Bendix, "Simple word problems in universal algebras", 1970).

use dwindle_terms::{Normaliser, Rule, RuleSet, System, Term, overlaps};

use crate::termination::Termination;
use crate::{Checked, Condition, Premises, Proof, ProofRule, Rejection, require};

/// Terminating rules may still need more steps than any machine can take. So many take about a second, and a term
/// that needs more is too large.
pub const MAX_NORMALISING_STEPS: usize = 10_000_000;

#[derive(Clone, Debug)]
pub struct Newman {
    pub termination: Proof<Termination>,
}

/// Rules that are known to be terminating and confluent, so that each term has one normal form.
pub struct Convergent(Normaliser);

impl Convergent {
    pub fn new(rules: &RuleSet, termination: &Proof<Termination>) -> Checked<Self> {
        termination.check_for(&System::plain(rules))?;
        let convergent = Self(Normaliser::new(rules.clone()));
        for rule in rules.iter() {
            for overlap in overlaps(rule, rules) {
                let pair = Rule::new(overlap.inner_reduct, overlap.outer_reduct);
                require(convergent.joins(&pair)?, Condition::NotJoinable, rule)?;
            }
        }
        Ok(convergent)
    }

    pub fn rules(&self) -> &RuleSet {
        &self.0.rules
    }

    /// The normaliser works with an index, so plain matching confirms that its result is normal.
    pub fn normal_form(&self, term: &Term) -> Checked<Term> {
        match self.0.normal_form(term, MAX_NORMALISING_STEPS) {
            Some(normal) if self.rules().is_normal(&normal) => Ok(normal),
            _ => Err(Rejection::new(Condition::TooLarge, term)),
        }
    }

    pub fn normalised(&self, pair: &Rule) -> Checked<Rule> {
        Ok(Rule::new(self.normal_form(&pair.lhs)?, self.normal_form(&pair.rhs)?))
    }

    pub fn joins(&self, pair: &Rule) -> Checked<bool> {
        let normal = self.normalised(pair)?;
        Ok(normal.lhs == normal.rhs)
    }
}

impl ProofRule<RuleSet> for Newman {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, rules: &RuleSet) -> Checked {
        Convergent::new(rules, &self.termination).map(drop)
    }
}
