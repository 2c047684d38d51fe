//! Makes a loop of a derivation whose focus can be an instance of its start.

use dwindle_kernel::guards::{LoopStep, TermLoop};
use dwindle_terms::{Rule, Substitution, Term};
use itertools::Itertools;

use super::derivation::Derivation;
use super::rules::{Demand, Rules};
use super::values::solve;
use crate::loops::semi_unification::semi_unify;

/// To make values equal may spoil the match, which then takes another round.
const ROUNDS: usize = 4;
/// What the kernel takes for each rule of the system.
const EFFORT_OF_CHECK: usize = 4;

/// Offers `judge` such loops until it gives a result.
pub fn close<T>(
    derivation: &Derivation,
    rules: &Rules,
    trials: usize,
    judge: impl Fn(TermLoop) -> Option<T>,
) -> Option<T> {
    if derivation.start.clashes(&derivation.focus) {
        return None;
    }
    let general = closed(derivation.clone(), rules)?;
    // A variable in the place of a number escapes all guards, so a loop with a number says more.
    let mut with_values = general.clone();
    with_values.add_values(rules.likely_values(&general.start));
    let with_values =
        (with_values.values.len() > general.values.len()).then(|| closed(with_values, rules)).flatten();
    with_values.iter().chain([&general]).find_map(|closed| with_any_values(closed, rules, trials, &judge))
}

/// An instance whose focus is an instance of its start, with the same values.
fn closed(mut derivation: Derivation, rules: &Rules) -> Option<Derivation> {
    for _ in 0..ROUNDS {
        let ends = Rule::new(derivation.start.clone(), derivation.focus.clone());
        rules.spend(4 * ends.size());
        let instance = semi_unify(&ends)?.shifted(derivation.fresh);
        let refinement = Substitution::matching(
            &Term::tuple([ends.lhs, ends.rhs]),
            &Term::tuple([instance.lhs, instance.rhs]),
        )?;
        derivation = derivation.under(&refinement, rules)?;

        let next_round = Substitution::matching(&derivation.start, &derivation.focus)?;
        let values = Term::tuple(derivation.values.iter().map(|var| Term::Var(*var)));
        if next_round.apply(&values) == values {
            return Some(derivation);
        }
        derivation = derivation.under(&Substitution::unifier(&values, &next_round.apply(&values))?, rules)?;
    }
    None
}

fn with_any_values<T>(
    derivation: &Derivation,
    rules: &Rules,
    trials: usize,
    judge: impl Fn(TermLoop) -> Option<T>,
) -> Option<T> {
    let mut demands = derivation.all_demands(rules)?;
    demands.extend(derivation.values.iter().map(|var| Demand::any_value(*var)));
    let accept = |solution: &dyn Fn() -> Substitution| {
        let concrete = derivation.under(&solution(), rules)?;
        // Now left sides may match that have a number, or repeat a variable.
        solve(&concrete.all_demands(rules)?, rules, trials, |_| Some(())).ok()??;
        rules.spend(EFFORT_OF_CHECK * rules.len());
        judge(replay(&concrete, rules)?)
    };
    solve(&demands, rules, trials, accept).ok()?
}

/// With its variables numbered from 0.
fn replay(derivation: &Derivation, rules: &Rules) -> Option<TermLoop> {
    let chosen = derivation.steps.iter().flat_map(|step| &step.choices);
    let variables = [&derivation.start].into_iter().chain(chosen).flat_map(Term::vars).unique();
    let renaming = Substitution::from_iter(variables.zip((0..).map(Term::var)));
    let mut found = TermLoop {
        start: renaming.apply(&derivation.start),
        steps: Vec::new(),
        position: derivation.path.clone(),
    };
    for own in &derivation.steps {
        let choices = own.choices.iter().map(|choice| renaming.apply(choice)).collect();
        let term = found.end();
        let step =
            LoopStep { position: own.position.to_vec(), rule: own.rule, choices, result: term.clone() };
        let redex = term.at(&step.position)?;
        let contractum = match own.rule.map(|place| &rules.at(place).own) {
            Some(rule) => step.matcher(redex, rule)?.apply(&rule.rule.rhs),
            None => {
                let builtins = rules.builtins.as_ref()?;
                builtins.term_for(&builtins.calculate(redex).ok()??)?
            }
        };
        let result = term.replace(&step.position, contractum);
        found.steps.push(LoopStep { result, ..step });
    }
    Some(found)
}
