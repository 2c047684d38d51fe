//! The steps that need no search.

use dwindle_kernel::Question;
use dwindle_kernel::first_order::Property::{self, *};
use dwindle_kernel::properties::{
    Assertion, Implication, JoinedPairs, LastingRedexes, Linearised, Properties, Step,
};
use dwindle_terms::{Rule, Term};
use itertools::Itertools;

use crate::confluence::joins::{is_small, join, peaks};

const JOIN_STEPS: usize = 8;
const CLOSING_STEPS: usize = 3;
/// Each round compares each left side with each rule.
const MAX_RULES: usize = 200;

type Steps = Option<Vec<Step>>;

pub fn following_from(premises: &[Property]) -> Step {
    Step::Implication(Implication { premises: premises.to_vec() })
}

pub fn is_well_formed(goal: &Assertion) -> bool {
    goal.rules().iter().all(Rule::is_well_formed)
}

pub fn joined_pairs(goal: &Assertion) -> Steps {
    let rules = goal.rules();
    (goal.property() == LocalConfluence && is_small(rules)).then_some(())?;
    let all_join = peaks(rules).all(|peak| join(rules, peak.reducts(), JOIN_STEPS).is_some());
    all_join.then(|| vec![Step::JoinedPairs(JoinedPairs { steps: JOIN_STEPS })])
}

pub fn linearised(goal: &Assertion) -> Steps {
    let step = Step::Linearised(Linearised { steps: CLOSING_STEPS });
    let is_left_linear = goal.rules().iter().all(|rule| rule.lhs.is_linear());
    (!is_left_linear && is_small(goal.rules()) && Properties::infer(&step, goal).is_ok()).then(|| vec![step])
}

pub fn by_conversion(goal: &Assertion) -> Steps {
    (goal.property() == UniqueNormalisation).then(|| vec![following_from(&[UniqueNormalForms])])
}

pub fn by_normalisation(goal: &Assertion) -> Steps {
    let needs_confluence = matches!(goal.property(), Confluence | LocalConfluence | NormalFormsAreReached);
    needs_confluence.then(|| vec![following_from(&[Normalisation, UniqueNormalForms])])
}

/// The most left sides that last together.
fn lasting(rules: &[Rule]) -> LastingRedexes {
    let idle = rules.iter().map(|rule| Rule::new(rule.lhs.clone(), rule.lhs.clone()));
    let mut found = LastingRedexes { patterns: idle.unique().map(|rule| rule.lhs).collect() };
    loop {
        let supposed = found.as_rules();
        let survives =
            |pattern: &Term| rules.iter().all(|rule| LastingRedexes::survives(pattern, rule, &supposed));
        found.patterns.retain(survives);
        if found.patterns.len() == supposed.len() {
            return found;
        }
    }
}

/// For UNC, only if that settles NFP at once.
pub fn lasting_redexes(goal: &Assertion) -> Steps {
    let is_for_conversion = goal.property() == UniqueNormalForms;
    let aim = if is_for_conversion { goal.about(NormalFormsAreReached) } else { goal.clone() };
    let suits = matches!(aim.property(), NormalFormsAreReached | UniqueNormalisation);
    (suits && goal.rules().len() <= MAX_RULES && is_well_formed(goal)).then_some(())?;
    let step = Step::LastingRedexes(Some(lasting(goal.rules())).filter(|found| !found.patterns.is_empty())?);
    if !is_for_conversion {
        return Some(vec![step]);
    }
    Properties::infer(&step, &aim)
        .ok()?
        .is_empty()
        .then(|| vec![following_from(&[NormalFormsAreReached]), step])
}
