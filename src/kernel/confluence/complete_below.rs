//! Variables may repeat in a left side if the rules for the terms of their sorts are complete. Such terms are normalised
//! first, and then stand still, so that the other rules act like left-linear ones. Those may overlap only at the root
//! (after Suzuki, Aoto and Toyama, "Confluence criteria of term rewriting systems based on persistency", 2013).
//!
//! Proof: docs/arguments/confluence.md, "Complete below the repeated variables".

use dwindle_terms::{Overlap, RuleSet, Set, Term, overlaps};

use super::closing::{Closure, Sides, reducts_within};
use super::newman::Convergent;
use super::persistence::Sorting;
use crate::termination::Termination;
use crate::{Checked, Condition, Premises, Proof, ProofRule, require};

#[derive(Clone, Debug)]
pub struct CompleteBelow {
    /// The most from the outer reduct of an overlap between two upper rules.
    pub steps: usize,
    /// Of the lower rules.
    pub termination: Proof<Termination>,
}

/// Those that can apply within the value of a variable that a left side repeats.
pub fn lower_rules(rules: &RuleSet) -> Checked<RuleSet> {
    CompleteBelow::PREMISES.check(rules)?;
    let sorting = Sorting::of(rules);
    let mut sorts = Set::default();
    for rule in rules.iter().filter(|rule| !rule.lhs.is_linear()) {
        let is_repeated = |arg: &Term| rule.lhs.vars().filter(|var| arg.as_var() == Some(*var)).count() > 1;
        for (part, root) in rule.lhs.subterms().filter_map(|part| Some((part, part.root()?))) {
            let repeated = part.args().iter().zip(&sorting.0[root]).filter(|(arg, _)| is_repeated(arg));
            sorts.extend(repeated.flat_map(|(_, sort)| sorting.within(*sort)));
        }
    }
    Ok(rules.filter(|rule| rule.lhs.root().is_some_and(|root| sorts.contains(&sorting.result(root)))))
}

struct Layers<'a> {
    all: &'a RuleSet,
    lower: Convergent,
    upper: RuleSet,
}

impl Layers<'_> {
    /// By one upper step or none from the inner reduct, and so many `steps` from the outer one. Lower steps are free.
    fn closure(&self, peak: &Overlap, steps: usize) -> Checked<Closure> {
        let start = self.lower.normal_form(&peak.inner_reduct)?;
        let mut near = Set::from_iter([start.clone()]);
        for (.., reduct) in self.upper.steps(&start) {
            near.insert(self.lower.normal_form(&reduct)?);
        }
        let far = reducts_within(self.all, &peak.outer_reduct, steps);
        Ok(Closure::among(&far, |term| self.lower.normal_form(term).is_ok_and(|end| near.contains(&end))))
    }
}

impl ProofRule<RuleSet> for CompleteBelow {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, rules: &RuleSet) -> Checked {
        let lower = lower_rules(rules)?;
        let layers = Layers {
            all: rules,
            lower: Convergent::new(&lower, &self.termination)?,
            upper: rules.without(&lower),
        };
        for (rule, peak) in (Sides { inner: &lower, outer: &layers.upper }).peaks() {
            layers.closure(&peak, 0)?.check(rule)?;
        }
        for rule in layers.upper.iter() {
            for peak in overlaps(rule, &layers.upper).filter(|peak| lower.is_normal(&peak.peak)) {
                require(peak.position.is_empty(), Condition::Overlap, rule)?;
                if !peak.is_trivial() {
                    layers.closure(&peak, self.steps)?.check(rule)?;
                }
            }
        }
        Ok(())
    }
}
