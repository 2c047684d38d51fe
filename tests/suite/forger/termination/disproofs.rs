//! Generators of refutations. Their loops are those of full rewriting, whatever the strategy or the regime.

use dwindle_engine::{Only, Options};
use dwindle_kernel::conditional::{Fulfilment, Instance};
use dwindle_kernel::termination::{Consequence, Disproof, Loop, Termination, steps_of_instances};
use dwindle_kernel::{Conversion, RewriteStep, Witness};
use dwindle_terms::{ConditionType, Name, Rule, RuleSet, Runs, Substitution, Symbol, System, Term};

use crate::forger::stock::Stock;
use crate::forger::target::{Kinds, Target, borrowed, kinds, tolerantly, within};

pub const KINDS: Kinds<System, Disproof> = kinds!(Disproof {
    Loop => |stock, system| any_loop(stock, &system.union()).map(Disproof::Loop),
    IllFormedRule => ill_formed_rule,
    StringPatterns => borrowed,
    TermPatterns => borrowed,
    RegularLanguage => borrowed,
    RecurrentPair => borrowed,
    FirstOrder => |_, _| Some(Disproof::FirstOrder),
    FullRewriting => full_rewriting,
    Subsystem => subsystem,
    DependencyPairs => with_pairs,
    ThroughConditions => through_conditions,
    OfInstances => of_instances,
    EncodedLoop => borrowed,
    Unshadowed => |stock, system| any_disproof(stock, system).map(|disproof| Disproof::Unshadowed { disproof }),
});

pub fn any_loop(stock: &mut Stock, rules: &RuleSet) -> Option<Loop> {
    (0..4).find_map(|_| loop_by_narrowing(stock, rules))
}

fn loop_by_narrowing(stock: &mut Stock, rules: &RuleSet) -> Option<Loop> {
    let mut found = Loop::starting_at(stock.pick(rules)?.lhs);
    for _ in 0..4 {
        let end = found.end().clone();
        let mut steps = Vec::from_iter(rules.narrowings(&end, found.var_bound()));
        let (number, step) = steps.swap_remove(stock.random.choice(0..steps.len())?);
        found = found.under(&step.unifier);
        found.steps.push(RewriteStep {
            result: step.result(),
            position: step.position,
            rule: rules[number].clone(),
        });
        let parts = Vec::from_iter(found.end().positions().map(|(position, part)| (position, part.clone())));
        for (position, part) in parts {
            if let Some(substitution) = Substitution::matching(&found.start, &part) {
                return Some(Loop { position, substitution, ..found });
            } else if let Some(unifier) = Substitution::unifier(&found.start, &part) {
                return Some(Loop { position, ..found.under(&unifier) });
            }
        }
    }
    None
}

fn ill_formed_rule(stock: &mut Stock, system: &System) -> Option<Disproof> {
    let ill_formed = system.union().filter(|rule| !rule.is_well_formed());
    Some(Disproof::IllFormedRule(stock.pick(&ill_formed).unwrap_or_else(|| stock.any_rule())))
}

/// By a generator, or by the search on the same rules with nothing to restrict them.
pub fn any_disproof(stock: &mut Stock, system: &System) -> Option<Box<Disproof>> {
    if !stock.one_in(10) {
        // The first two kinds hold no other disproof, and are seldom without data.
        let kind = &KINDS.all[if !stock.one_in(3) { stock.below(2) } else { stock.below(KINDS.all.len()) }];
        return (kind.generate)(stock, system).map(Box::new);
    }
    let options = Options { only: Some(Only::No), ..within(4_000) };
    let verified = tolerantly(|| Termination::search(&System::plain(&system.union()), &options))?;
    if let Witness::Refutation(disproof) = verified.witness() { Some(disproof.clone().into()) } else { None }
}

fn full_rewriting(stock: &mut Stock, system: &System) -> Option<Disproof> {
    Some(Disproof::FullRewriting { join_steps: stock.below(3), disproof: any_disproof(stock, system)? })
}

fn subsystem(stock: &mut Stock, system: &System) -> Option<Disproof> {
    let removed = Vec::from_iter(stock.pick(&system.union()));
    Some(Disproof::Subsystem { disproof: any_disproof(stock, &system.without(&removed))?, removed })
}

fn with_pairs(stock: &mut Stock, system: &System) -> Option<Disproof> {
    let mut pairs = Vec::new();
    for rule in system.rules() {
        let calls = rule.rhs.subterms().filter(|call| !call.is_var());
        pairs.extend(calls.map(|call| Rule::new(rule.lhs.marked(), call.marked())));
    }
    let pairs = stock.some(&pairs);
    let rules =
        if stock.one_in(2) { System::plain(&pairs.clone().into()) } else { system.with_strict(&pairs) };
    Some(Disproof::DependencyPairs {
        disproof: any_disproof(stock, &rules.with_runs(Runs::default()))?,
        pairs,
    })
}

/// Each condition that is passed is said to hold without a step.
fn through_conditions(stock: &mut Stock, system: &System) -> Option<Disproof> {
    let mut consequences = Vec::new();
    for rule in system.regime().conditional_system()?.oriented().rules() {
        let fulfilled = stock.below(rule.conditions.len() + 1);
        let passed = Rule::tuple(&rule.conditions[..fulfilled]);
        let unifier = Substitution::unifier(&passed.lhs, &passed.rhs).unwrap_or_default();
        let instance = rule.map(|term| unifier.apply(term));
        consequences.push(Consequence { instance, fulfilments: vec![Vec::new(); fulfilled] });
    }
    let found = any_loop(stock, &consequences.iter().map(Consequence::rule).collect())?;
    Some(Disproof::ThroughConditions { consequences, found })
}

/// Each condition is said to hold by some steps of the rules without their conditions, in either direction.
fn of_instances(stock: &mut Stock, system: &System) -> Option<Disproof> {
    let conditional = system.regime().conditional_system()?;
    let both_ways: RuleSet = system.strict().iter().flat_map(|rule| [rule.clone(), rule.inverse()]).collect();
    let mut instances = Vec::new();
    for rule in conditional.rules().iter().filter(|own| !own.conditions.is_empty()) {
        let mut sequences =
            Vec::from_iter(rule.conditions.iter().map(|condition| Conversion::at(&condition.lhs)));
        for sequence in &mut sequences {
            for _ in 0..stock.below(3) {
                let steps = Vec::from_iter(both_ways.steps(sequence.end()));
                let step = stock.pick(&steps).map(|(position, rule, result)| RewriteStep {
                    position,
                    rule: rule.clone(),
                    result,
                });
                sequence.steps.extend(step);
            }
        }
        let ends = Term::tuple(sequences.iter().map(|sequence| sequence.end().clone()));
        let Some(unifier) = Substitution::unifier(&ends, &Rule::tuple(&rule.conditions).rhs) else {
            continue;
        };
        let kind = if stock.one_in(8) { ConditionType::SemiEquational } else { conditional.kind() };
        let fulfilments =
            sequences.into_iter().map(|sequence| Fulfilment::of_reduction(kind, sequence).under(&unifier));
        instances.push(Instance {
            rule: rule.clone(),
            fulfilments: fulfilments.collect(),
            substitution: unifier,
        });
    }
    let entries = stock.some(&conditional.entries());
    let found =
        any_loop(stock, &steps_of_instances(&instances, system).into_iter().chain(entries).collect())?;
    Some(Disproof::OfInstances { instances, found })
}

/// A term that has no end if the disproof is right.
pub fn start(disproof: &Disproof) -> Option<Term> {
    match disproof {
        Disproof::Loop(found)
        | Disproof::ThroughConditions { found, .. }
        | Disproof::OfInstances { found, .. } => Some(found.start.clone()),
        Disproof::TermPatterns(found) => {
            let [from, _] = found.conclusions().ok()?.pop()?;
            Some(from.closing.apply(&from.base))
        }
        Disproof::RegularLanguage(language) => language.automaton().member(),
        Disproof::RecurrentPair(found) => Some(found.frame.map_vars(&mut |_| found.base.clone())),
        Disproof::FullRewriting { disproof, .. }
        | Disproof::Subsystem { disproof, .. }
        | Disproof::Unshadowed { disproof } => start(disproof),
        Disproof::DependencyPairs { disproof, .. } => start(disproof).as_ref().map(unmarked),
        Disproof::IllFormedRule(_)
        | Disproof::StringPatterns(_)
        | Disproof::FirstOrder
        | Disproof::EncodedLoop { .. } => None,
    }
}

fn unmarked(term: &Term) -> Term {
    match term.root().map(Symbol::name) {
        Some(Name::Marked { marked }) => {
            Term::app(Symbol::new((**marked).clone(), term.args().len()), term.args().to_vec())
        }
        _ => term.clone(),
    }
}
