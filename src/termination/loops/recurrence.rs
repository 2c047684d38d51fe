//! Looks for a recurrent pair among short derivations: two that start alike, but for a ground term in the one where
//! the other has a context.

use dwindle_engine::{Certificate, Method, Start};
use dwindle_kernel::RewriteStep;
use dwindle_kernel::termination::{Disproof, Leg, Loop, RecurrentPair, Termination};
use dwindle_terms::{Position, Rule, RuleSet, Substitution, Term};
use itertools::iproduct;

use super::narrowing::extended;
use crate::technique::{Descriptor, ForTermination, Task, Technique};

const MAX_DERIVATIONS: usize = 80;
const MAX_START_SIZE: usize = 40;
const MAX_END_SIZE: usize = 300;

#[derive(Debug, PartialEq)]
pub struct Recurrence;

impl Technique<ForTermination> for Recurrence {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Recurrence, Certificate::None).refuting()
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.context.input.refutable();
        if !task.options.uncertified || !system.strategy_rules().is_empty() || system.runs().sorts.is_some() {
            return None;
        }
        let remaining = system.strict().restricted_to(task.goal.as_system()?.strict());
        let derivations = derivations(&remaining.filter(Rule::is_well_formed));
        let found = iproduct!(&derivations, &derivations).find_map(|(reset, shift)| {
            let mut ground = reset.start.positions().filter(|(_, part)| part.var_bound() == 0);
            ground.find_map(|(position, _)| recurrent_pair(reset, shift, &position))
        })?;
        Some(Start::refutation(Disproof::RecurrentPair(Box::new(found))))
    }
}

/// The rules, and what narrowing makes of them, shortest first.
fn derivations(rules: &RuleSet) -> Vec<Loop> {
    let by_rule = |rule: &Rule| Loop {
        steps: vec![RewriteStep { position: Position::new(), rule: rule.clone(), result: rule.rhs.clone() }],
        ..Loop::starting_at(rule.lhs.clone())
    };
    let mut derivations: Vec<Loop> = rules.iter().map(by_rule).collect();
    let mut narrowed = 0;
    while narrowed < derivations.len() && derivations.len() < MAX_DERIVATIONS {
        let is_small =
            |longer: &Loop| longer.start.size() <= MAX_START_SIZE && longer.end().size() <= MAX_END_SIZE;
        derivations.extend(narrowings(&derivations[narrowed], rules).into_iter().filter(is_small));
        narrowed += 1;
    }
    derivations.truncate(MAX_DERIVATIONS);
    derivations
}

fn narrowings(derivation: &Loop, rules: &RuleSet) -> Vec<Loop> {
    let steps = rules.narrowings(derivation.end(), derivation.var_bound());
    steps.map(|(number, step)| extended(derivation, &step, &rules[number])).collect()
}

/// The pair whose counter is at `position`.
fn recurrent_pair(reset: &Loop, shift: &Loop, position: &[usize]) -> Option<RecurrentPair> {
    let context = shift.start.at(position).filter(|_| !position.is_empty())?.clone();
    let counter = context.vars().next()?;
    let base = reset.start.at(position)?.clone();
    let frame = shift.start.replace(position, Term::Var(counter));
    let no_steps = || Leg { steps: Vec::new(), position: Position::new() };
    let mut found = RecurrentPair { frame, counter, base, context, legs: [no_steps(), no_steps()] };
    found.check_towers().ok()?;
    let leg = |derivation: &Loop, start: &Term| {
        let instance = derivation.under(&Substitution::matching(&derivation.start, start)?);
        let (position, _) = instance.end().positions().find(|(_, part)| found.recurs_as(part))?;
        Some(Leg { steps: instance.steps, position })
    };
    let [on_base, on_context] = found.starts();
    found.legs = [leg(reset, &on_base)?, leg(shift, &on_context)?];
    Some(found)
}
