//! The input's rules that a NO uses, and those that a MAYBE leaves open. No answer rests on this.

use std::collections::BTreeSet;

use dwindle_engine::{Unanswered, Undecided};
use dwindle_kernel::RewriteStep;
use dwindle_kernel::conditional::Fulfilment;
use dwindle_kernel::guards::{self, Role, ValueRun};
use dwindle_kernel::integers::nontermination::{Ending, Move, Plan};
use dwindle_kernel::termination::{Consequence, Deduction, Disproof, Goal, PatternStep};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{ConditionalRule, ConditionalSystem, InputRule, Rule, Set, Symbol, Term};
use itertools::Itertools;

use super::roster::Roster;

#[derive(Clone, Debug)]
pub struct RuleUse {
    /// Where it is not known which rules the run uses, these are all that it may use.
    pub places: BTreeSet<usize>,
    /// Of one round, if the run is a loop.
    pub steps: Option<usize>,
}

impl RuleUse {
    pub fn of(disproof: &Disproof, roster: &Roster) -> Self {
        let using = |rules: Vec<Rule>, steps| Self { places: sources(&rules, roster), steps };
        match disproof {
            Disproof::Loop(found) => using(rules_of(&found.steps), Some(found.steps.len())),
            Disproof::IllFormedRule(rule) => using(vec![rule.clone()], Some(1)),
            Disproof::StringPatterns(deductions) => {
                using(deductions.iter().filter_map(string_rule).collect(), None)
            }
            Disproof::TermPatterns(found) => {
                using(found.steps.iter().flat_map(pattern_rules).collect(), None)
            }
            Disproof::RecurrentPair(found) => {
                using(found.legs.iter().flat_map(|leg| rules_of(&leg.steps)).collect(), None)
            }
            Disproof::ThroughConditions { consequences, found } => {
                let inputs = roster.inputs().iter().map(InputRule::conditional).collect();
                let oriented = ConditionalSystem::new(roster.condition_type(), inputs).oriented();
                let places = consequences.iter().filter_map(|each| conditional_source(each, &oriented));
                Self { places: places.collect(), steps: Some(found.steps.len()) }
            }
            Disproof::OfInstances { instances, found } => {
                let fulfilments = instances.iter().flat_map(|instance| &instance.fulfilments);
                let steps = found.steps.iter().chain(fulfilments.flat_map(Fulfilment::steps));
                let used: Set<Rule> =
                    steps.flat_map(|step| [step.rule.clone(), step.rule.inverse()]).collect();
                let is_used = |own: ConditionalRule| {
                    let mut sides = own.conditions.iter().flat_map(Rule::sides).chain([&own.rule.rhs]);
                    instances.iter().any(|instance| instance.rule == own)
                        || sides.any(|side| used.contains(&Rule::new(own.rule.lhs.clone(), side.clone())))
                };
                let places = roster.inputs().iter().positions(|input| is_used(input.conditional()));
                Self { places: places.collect(), steps: Some(found.steps.len()) }
            }
            Disproof::EncodedLoop { .. } | Disproof::RegularLanguage(_) | Disproof::FirstOrder => {
                Self { places: roster.places().into_iter().collect(), steps: None }
            }
            Disproof::FullRewriting { disproof, .. }
            | Disproof::Unshadowed { disproof }
            | Disproof::DependencyPairs { disproof, .. } => Self::of(disproof, roster),
            Disproof::Subsystem { removed, disproof } => {
                let mut used = Self::of(disproof, roster);
                if used.steps.is_none() {
                    removed
                        .iter()
                        .flat_map(|rule| roster.sources(rule))
                        .for_each(|place| _ = used.places.remove(&place));
                }
                used
            }
        }
    }

    /// The `disproof` must have been checked for the `system`.
    pub fn with_guards(disproof: &guards::Disproof, system: &ConstrainedSystem) -> Self {
        match disproof {
            guards::Disproof::ValueRun(found) => Self::of_value_run(found, system),
            guards::Disproof::Loop(found) => {
                let places = found.steps.iter().filter_map(|step| step.rule);
                Self { places: places.collect(), steps: Some(found.steps.len()) }
            }
        }
    }

    fn of_value_run(found: &ValueRun, system: &ConstrainedSystem) -> Self {
        let (program, roles) = ValueRun::program(system, &found.booleans).expect("the run is checked");
        let transitions = Vec::from_iter(found.run.cells.iter().flat_map(|cell| transitions_of(&cell.plan)));
        let mut places = BTreeSet::new();
        for transition in &transitions {
            if let Some(Role::Call { rule, call }) = roles.get(program.origins()[*transition].rule) {
                places.insert(*rule);
                places.extend(rules_for_arguments(system, call));
            }
        }
        Self { places, steps: Some(transitions.len()) }
    }
}

/// For each goal that is left, the rules that its strict rules or its pairs stem from.
pub fn open_groups(unanswered: &Unanswered, roster: &Roster) -> Vec<Vec<usize>> {
    let groups = match &unanswered.reason {
        Some(Undecided::Calls(_, roles)) => vec![roles.iter().flat_map(rules_in_role).collect()],
        _ => Vec::from_iter(unanswered.remaining().iter().map(|(goal, _)| open_rules(goal, roster))),
    };
    if groups.is_empty() || groups.iter().any(BTreeSet::is_empty) {
        return vec![roster.places()];
    }
    groups.into_iter().map(Vec::from_iter).collect()
}

/// None if some rule cannot be traced.
fn open_rules(goal: &Goal, roster: &Roster) -> BTreeSet<usize> {
    let each = Vec::from_iter(goal.leading_rules().iter().map(|rule| roster.ancestors(rule)));
    if each.iter().any(Vec::is_empty) { BTreeSet::new() } else { each.into_iter().flatten().collect() }
}

fn rules_in_role(role: &Role) -> Vec<usize> {
    match role {
        Role::Call { rule, .. } | Role::BreaksSummary { rule } => vec![*rule],
        Role::Overlap(rules) => rules.to_vec(),
        Role::ExcludesStuck(_) => Vec::new(),
    }
}

/// Of several rules that give the same step, one is enough. The equations of a theory are no rules.
fn sources(rules: &[Rule], roster: &Roster) -> BTreeSet<usize> {
    rules.iter().filter_map(|rule| roster.sources(rule).first().copied()).collect()
}

fn rules_of(steps: &[RewriteStep]) -> Vec<Rule> {
    steps.iter().map(|step| step.rule.clone()).collect()
}

fn string_rule(deduction: &Deduction) -> Option<Rule> {
    let Deduction::Rule(left, right) = deduction else { return None };
    Some(Rule::new(Term::word(left.iter(), Term::var(0)), Term::word(right.iter(), Term::var(0))))
}

fn pattern_rules(step: &PatternStep) -> Vec<Rule> {
    match step {
        PatternStep::Rule(rule) => vec![rule.clone()],
        PatternStep::Rewrite { steps, .. } => rules_of(steps),
        _ => Vec::new(),
    }
}

fn conditional_source(consequence: &Consequence, oriented: &ConditionalSystem) -> Option<usize> {
    let instance = consequence.instance.packed();
    oriented.rules().iter().position(|own| instance.is_instance_of(&own.packed()))
}

fn transitions_of(plan: &Plan) -> Vec<usize> {
    let mut transitions = Vec::from_iter(plan.moves.iter().flat_map(transitions_in));
    if let Ending::Branch(branch) = &plan.ending {
        transitions.extend([&branch.if_true, &branch.if_false].into_iter().flat_map(transitions_of));
    }
    transitions
}

fn transitions_in(made: &Move) -> Vec<usize> {
    match made {
        Move::Step { transition, .. } => vec![*transition],
        Move::Repeat(repetition) => repetition.body.iter().flat_map(transitions_in).collect(),
        Move::Divide { .. } => Vec::new(),
    }
}

/// The rules that may work out the calls within the arguments of the `call`.
fn rules_for_arguments(system: &ConstrainedSystem, call: &Term) -> Vec<usize> {
    let roots_in = |term: &Term| Vec::from_iter(system.calls_in(term).filter_map(Term::root).cloned());
    let mut called: Set<Symbol> = call.args().iter().flat_map(roots_in).collect();
    let mut done = 0;
    while let Some(symbol) = called.get_index(done).cloned() {
        called.extend(system.rules_of(&symbol).flat_map(|rule| roots_in(&rule.rule.rhs)));
        done += 1;
    }
    let is_called =
        |place: &usize| system.rules()[*place].rule.lhs.root().is_some_and(|root| called.contains(root));
    (0..system.rules().len()).filter(is_called).collect()
}
