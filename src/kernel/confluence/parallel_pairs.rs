//! Two criteria for left-linear rules by parallel critical pairs.
//!
//! Proof: docs/arguments/confluence.md, "Closed parallel critical pairs" and "A confluent part that joins".

use dwindle_terms::{Overlap, ParallelOverlap, Rule, RuleSet, Set, Term, Var, parallel_overlaps};

use super::closing::{Closing, Closure, PREMISES, Sides, joining, reducts_within};
use super::parallel_closed::{closure_in_parallel, is_parallel_step};
use crate::{Checked, Condition, Premises, ProofRule, Rejection, check_includes, check_left_linear};

/// For one left side.
const MAX_OVERLAPS: usize = 2_000;

/// Toyama's criterion. In each critical pair a parallel step leads from the inner reduct to a reduct of the outer one.
/// In each parallel one, a parallel step leads from the outer reduct to a reduct of the inner one, and its results
/// have only the variables of the inner redexes.
#[derive(Clone, Copy, Debug)]
pub struct ParallelPairsClosed {
    pub steps: usize,
}

/// The rules are confluent if some of them are, and join all parallel critical pairs.
#[derive(Clone, Debug)]
pub struct JoiningSystem {
    pub rules: Vec<Rule>,
    pub steps: usize,
}

/// Those that are not trivial, each with its outer rule.
pub fn parallel_pairs(rules: &RuleSet) -> Checked<Vec<(&Rule, ParallelOverlap)>> {
    let mut pairs = Vec::new();
    for rule in rules.iter() {
        let found =
            parallel_overlaps(rule, rules, MAX_OVERLAPS).ok_or(Rejection::new(Condition::TooLarge, rule))?;
        pairs.extend(
            found.into_iter().filter(|pair| pair.inner_reduct != pair.outer_reduct).map(|pair| (rule, pair)),
        );
    }
    Ok(pairs)
}

impl Closing for ParallelPairsClosed {
    fn closure(&self, rules: &RuleSet, overlap: &Overlap) -> Closure {
        closure_in_parallel(Sides::same(rules), overlap, self.steps)
    }
}

impl ProofRule<RuleSet> for ParallelPairsClosed {
    const PREMISES: Premises = PREMISES;

    fn check(&self, rules: &RuleSet) -> Checked {
        self.check_critical_pairs(rules)?;
        parallel_pairs(rules)?.iter().try_for_each(|(rule, pair)| {
            let redexes = pair.positions.iter().filter_map(|position| pair.peak.at(position));
            let allowed: Set<Var> = redexes.flat_map(Term::vars).collect();
            let may_give = |result: &Term| result.vars().all(|var| allowed.contains(&var));
            let targets = reducts_within(rules, &pair.inner_reduct, self.steps);
            Closure::among(&targets, |target| is_parallel_step(rules, &pair.outer_reduct, target, &may_give))
                .check(rule)
        })
    }
}

impl ProofRule<RuleSet> for JoiningSystem {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, rules: &RuleSet) -> Checked {
        check_left_linear(rules)?;
        check_includes(rules.iter(), &self.rules, Condition::Foreign)?;
        let kept = rules.restricted_to(&self.rules);
        for (rule, pair) in parallel_pairs(rules)? {
            joining(&kept, [&pair.inner_reduct, &pair.outer_reduct], self.steps).check(rule)?;
        }
        Ok(())
    }

    fn subgoals(&self, rules: &RuleSet) -> Checked<Vec<RuleSet>> {
        Ok(vec![rules.restricted_to(&self.rules)])
    }
}
