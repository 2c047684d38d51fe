//! Decreasing diagrams by rule labelling (van Oostrom, "Confluence by decreasing diagrams converted", 2008).
//!
//! Each rule has a number. From a step with the label a, beside one with b, a join may take steps below a, then one of
//! at most b, and then steps below either. That is enough for linear rules. Left-linear ones may also copy, if those
//! that do terminate relative to the others (Zankl, Felgenhauer and Middeldorp, "Labelings for decreasing diagrams",
//! 2015).

use dwindle_terms::{Map, Rule, RuleSet, System};
use itertools::Itertools;

use super::closing::Sides;
use crate::termination::Termination;
use crate::{
    Checked, Condition, Conversion, Culprit, Premises, Proof, ProofRule, check_left_linear, check_none,
    check_sequence, require,
};

#[derive(Clone, Debug)]
pub struct RuleLabelling {
    /// A rule that is not listed has 0.
    pub labels: Map<Rule, u32>,
    /// Rewrite sequences from the inner and from the outer reduct of critical peaks.
    pub joins: Vec<[Conversion; 2]>,
    /// If some rules copy.
    pub termination: Option<Proof<Termination>>,
}

/// The rules that copy, relative to the others.
pub fn copying_system(rules: &RuleSet) -> System {
    let strict = rules.filter(|rule| !rule.rhs.is_linear());
    System::relative(strict.clone(), rules.without(&strict))
}

impl RuleLabelling {
    pub fn label(&self, rule: &Rule) -> u32 {
        self.labels.get(rule).copied().unwrap_or(0)
    }

    fn is_decreasing(&self, side: &Conversion, own: u32, other: u32) -> bool {
        let labels = side.steps.iter().map(|step| self.label(&step.rule));
        let mut rest = labels.skip_while(|label| *label < own).peekable();
        rest.next_if(|label| *label <= other);
        rest.all(|label| label < own.max(other))
    }

    /// The peaks are those of the `kinds`, whose rules are all among these `rules`.
    pub(super) fn check_peaks(&self, rules: &RuleSet, kinds: &[Sides]) -> Checked {
        check_left_linear(rules)?;
        let copying = copying_system(rules);
        match &self.termination {
            Some(proof) => proof.check_for(&copying)?,
            None => check_none(copying.strict(), Condition::NotLinear)?,
        }
        for sides in &self.joins {
            let [left, right] =
                sides.each_ref().map(|side| check_sequence(&side.start, &side.steps, rules.iter()));
            require(left? == right?, Condition::NotJoinable, Culprit::Step)?;
        }
        kinds.iter().try_for_each(|sides| self.check_decreasing(*sides))
    }

    fn check_decreasing(&self, sides: Sides) -> Checked {
        let keeps_to =
            |side: &Conversion, rules: &RuleSet| side.steps.iter().all(|step| rules.contains(&step.rule));
        let joins = self
            .joins
            .iter()
            .filter(|[left, right]| keeps_to(left, sides.outer) && keeps_to(right, sides.inner))
            .into_group_map_by(|[left, right]| Rule::new(left.start.clone(), right.start.clone()));
        for (rule, overlap) in sides.peaks() {
            let (inner, outer) = (self.label(&sides.inner[overlap.inner]), self.label(rule));
            let mut offered =
                joins.get(&Rule::new(overlap.inner_reduct, overlap.outer_reduct)).into_iter().flatten();
            let fits = offered.any(|[left, right]| {
                self.is_decreasing(left, inner, outer) && self.is_decreasing(right, outer, inner)
            });
            require(fits, Condition::NotDecreasing, rule)?;
        }
        Ok(())
    }
}

impl ProofRule<RuleSet> for RuleLabelling {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, rules: &RuleSet) -> Checked {
        self.check_peaks(rules, &[Sides::same(rules)])
    }
}
