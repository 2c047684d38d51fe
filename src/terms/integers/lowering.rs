//! Turns written rules into transitions that have exactly their steps, so that both answers carry over.

use std::sync::Arc;

use super::cases::{Budget, Case, Lowered, Obstacle, always};
use super::constraint::Constraint;
use super::expression::{Expression, Operator, Quantifier};
use super::guarded::{Declaration, GuardedRule};
use super::meaning::Meaning;
use super::namer::Namer;
use super::polynomial::Polynomial;
use super::program::{Header, Origin, Program};
use super::transition::{Location, Transition};
use crate::{Var, checkpoint};

/// An integer program as its file states it, together with its transitions.
#[derive(Debug)]
pub struct WrittenProgram {
    locations: Vec<Declaration>,
    rules: Vec<GuardedRule>,
    program: Arc<Program>,
}

impl WrittenProgram {
    /// The `entry` and the `rules` must fit the `locations`. Fails with the place of a rule. Needs a deep stack.
    pub fn new(
        locations: Vec<Declaration>,
        entry: usize,
        rules: Vec<GuardedRule>,
    ) -> Result<Self, (usize, Obstacle)> {
        let mut budget = Budget::default();
        let mut transitions = Vec::new();
        for (place, rule) in rules.iter().enumerate() {
            checkpoint();
            transitions.extend(lowered(rule, place, &mut budget).map_err(|obstacle| (place, obstacle))?);
        }
        let program = Program::new(headers(&locations, &rules), Location::whole(entry), transitions);
        Ok(Self { locations, rules, program: Arc::new(program.expect("the rules fit the locations")) })
    }

    pub fn locations(&self) -> &[Declaration] {
        &self.locations
    }

    pub fn entry(&self) -> &Declaration {
        &self.locations[self.program.entry().index]
    }

    pub fn rules(&self) -> &[GuardedRule] {
        &self.rules
    }

    /// It has the locations in their order, and for each rule in turn one transition or more.
    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }
}

/// For each variable of the rule, the first argument of its left side that is just this variable.
fn places_on_left(rule: &GuardedRule) -> Vec<Option<Var>> {
    let mut places = vec![None; rule.variables.len()];
    for (place, argument) in (0..).zip(&rule.lhs.arguments) {
        if let Expression::Variable(var) = argument {
            places[var.0 as usize].get_or_insert(Var(place));
        }
    }
    places
}

fn lowered(rule: &GuardedRule, place: usize, budget: &mut Budget) -> Lowered<Vec<(Transition, Origin)>> {
    let arity = rule.lhs.arguments.len();
    let on_left = places_on_left(rule);
    let mut width = arity as u32;
    let mut next_local = || {
        width += 1;
        Var(width - 1)
    };
    let mut images = Vec::from_iter(on_left.iter().map(|place| place.unwrap_or_else(&mut next_local)));
    if let Some(guard) = &rule.guard {
        identify_copies(guard, arity, &mut images);
    }
    let mut meaning = Meaning::new(&rule.variables, images, width, budget);

    let mut conditions = vec![always(())];
    for (argument, written) in (0..).map(Var).zip(&rule.lhs.arguments) {
        if !matches!(written, Expression::Variable(var) if on_left[var.0 as usize] == Some(argument)) {
            conditions.push(meaning.where_matches(argument, written)?);
        }
    }
    if let Some(guard) = &rule.guard {
        conditions.push(meaning.where_is(guard, true)?);
    }
    let guards = meaning.budget.all_or_any(true, conditions)?;
    let updates = meaning.arguments(&rule.rhs.arguments)?;
    let cases = meaning.budget.combine(guards, updates, |(), update| update)?;

    let origin = Origin { rule: place, locals: local_names(rule, &on_left, meaning.width() - width) };
    budget.spend(cases.len() * (origin.locals.len() + rule.rhs.arguments.len()))?;
    Ok(transitions(rule, cases)?.into_iter().map(|transition| (transition, origin.clone())).collect())
}

/// Where the `guard` says outright that a local is an argument, the local gets that image. This only saves time.
fn identify_copies(guard: &Expression, arity: usize, images: &mut [Var]) {
    match guard {
        Expression::Apply(Operator::And, parts) => {
            parts.iter().for_each(|part| identify_copies(part, arity, images))
        }
        Expression::Quantified(Quantifier::Exists, _, body) => identify_copies(body, arity, images),
        Expression::Apply(Operator::Equal, sides) => {
            let [Expression::Variable(first), Expression::Variable(second)] = sides[..] else { return };
            for [local, argument] in
                [[first, second], [second, first]].map(|pair| pair.map(|var| var.0 as usize))
            {
                if images[local].0 as usize >= arity && (images[argument].0 as usize) < arity {
                    images[local] = images[argument];
                }
            }
        }
        _ => {}
    }
}

/// Tools differ on what some divisions give, so no step may depend on those.
fn transitions(rule: &GuardedRule, cases: Vec<(Case, Vec<Polynomial>)>) -> Lowered<Vec<Transition>> {
    let source = (Location::whole(rule.lhs.location), rule.lhs.arguments.len());
    let transition =
        |guard, update| Transition::new(source, guard, Location::whole(rule.rhs.location), update);
    let (mut certain, mut doubtful, mut infeasible) = (Vec::new(), Vec::new(), None);
    for (case, update) in cases {
        let transition = transition(case.constraints, update);
        match case.doubt {
            _ if transition.is_plainly_infeasible() => infeasible = Some(transition),
            Some(obstacle) => doubtful.push((transition, obstacle)),
            None => certain.push(transition),
        }
    }
    for (transition, obstacle) in doubtful {
        checkpoint();
        if !certain.iter().any(|other| has_all_steps(other, &transition)) {
            return Err(obstacle);
        }
    }
    if certain.is_empty() {
        let zeros = vec![Polynomial::default(); rule.rhs.arguments.len()];
        certain.push(infeasible.unwrap_or_else(|| transition(vec![Constraint::falsehood()], zeros)));
    }
    Ok(certain)
}

fn has_all_steps(general: &Transition, special: &Transition) -> bool {
    let is_implied = |needed| special.guard().iter().any(|given| given.plainly_implies(needed));
    general.update() == special.update() && general.guard().iter().all(is_implied)
}

fn local_names(rule: &GuardedRule, on_left: &[Option<Var>], quotients: u32) -> Vec<String> {
    let mut names = rule.distinct_names();
    if quotients > 0 {
        let mut namer = Namer::avoiding(names.iter().cloned());
        names.extend((0..quotients).map(|_| namer.fresh("q")));
    }
    let mut places = on_left.iter();
    names.retain(|_| places.next().is_none_or(Option::is_none));
    names
}

/// The parameters have the names of the variables on the location's first left side, as far as there are any.
fn headers(locations: &[Declaration], rules: &[GuardedRule]) -> Vec<Header> {
    let mut first_rules = vec![None; locations.len()];
    for rule in rules {
        first_rules[rule.lhs.location].get_or_insert(rule);
    }
    let header = |(location, first_rule): (&Declaration, Option<&GuardedRule>)| {
        let mut given = vec![None; location.arguments.len()];
        for (variable, place) in
            first_rule.iter().flat_map(|rule| rule.variables.iter().zip(places_on_left(rule)))
        {
            if let Some(place) = place {
                given[place.0 as usize] = Some(variable.name.clone());
            }
        }
        let mut namer = Namer::avoiding(given.iter().flatten().cloned());
        let named = |(place, name): (usize, Option<String>)| {
            name.unwrap_or_else(|| namer.fresh(&format!("x{place}")))
        };
        Header { name: location.name.clone(), parameters: (1..).zip(given).map(named).collect() }
    };
    locations.iter().zip(first_rules).map(header).collect()
}
