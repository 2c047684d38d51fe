//! A term does not terminate if a reduct of it contains a term from which a disproof of termination has an infinite run.
//! Under a strategy that must be a loop, and its rounds must keep to the strategy in this instance and context too.
//!
//! Proof: docs/arguments/one-term.md, "Infinite runs".

use dwindle_terms::automata::Indexed;
use dwindle_terms::{Position, Regime, Rule, RuleSet, Substitution, Symbol, System, Term, checkpoint};

use super::origin::{KNOWN_STEPS, Origin};
use crate::termination::{Disproof, Loop, PatternTerm};
use crate::{
    Checked, Condition, Premises, RefutationRule, Rejection, RewriteStep, confirm, require, stays_normal,
};

#[derive(Clone, Debug)]
pub struct InfiniteRun {
    /// From the start to a term that has the start of the disproof at `position`.
    pub steps: Vec<RewriteStep>,
    pub position: Position,
    pub disproof: Disproof,
}

type TermTest<'a> = Box<dyn Fn(&Term) -> bool + 'a>;

/// Tells the terms from which a valid `disproof` shows an infinite run, if there is no strategy. Some kinds name none.
pub fn starts_of(disproof: &Disproof) -> Option<TermTest<'_>> {
    Some(match disproof {
        Disproof::Loop(found) => Box::new(|term| Substitution::matching(&found.start, term).is_some()),
        Disproof::RecurrentPair(found) => Box::new(|term| term.var_bound() == 0 && found.recurs_as(term)),
        Disproof::RegularLanguage(language) => {
            let automaton = Indexed::new(language.automaton());
            Box::new(move |term| automaton.accepts(term))
        }
        Disproof::TermPatterns(found) => {
            let [start, _] = found.conclusions().ok()?.pop()?;
            Box::new(move |term| fits_pattern(&start, term))
        }
        Disproof::Subsystem { disproof, .. } => starts_of(disproof)?,
        Disproof::DependencyPairs { disproof, .. } => {
            let is_start = starts_of(disproof)?;
            let is_plain = |term: &Term| !term.is_var() && !term.symbols().any(Symbol::is_marked);
            Box::new(move |term| is_plain(term) && (is_start(term) || is_start(&term.marked())))
        }
        _ => return None,
    })
}

/// Whether `term` is an instance of one of the first terms of the `pattern`.
fn fits_pattern(pattern: &PatternTerm, term: &Term) -> bool {
    let pumped = std::iter::successors(Some(pattern.base.clone()), |base| Some(pattern.pumping.apply(base)));
    let mut small = pumped.take(term.size()).take_while(|base| base.size() <= term.size());
    small.any(|base| {
        checkpoint();
        Substitution::matching(&pattern.closing.apply(&base), term).is_some()
    })
}

impl RefutationRule<Origin> for InfiniteRun {
    const PREMISES: Premises = KNOWN_STEPS;

    fn check(&self, origin: &Origin) -> Checked {
        let system = origin.system();
        let end = origin.check_run(&self.steps)?;
        self.disproof.check(system)?;
        let is_start = starts_of(&self.disproof);
        let part = end.at(&self.position).filter(|part| is_start.is_some_and(|is_start| is_start(part)));
        let Some(part) = part else { return Err(Rejection::new(Condition::NotInRun, end).certain_if(false)) };
        require(system.regime().admits(origin.rules(), end, &self.position), Condition::BreaksStrategy, end)?;

        let is_outermost = *system.regime() == Regime::Outermost;
        if system.strategy_rules().is_empty() && !is_outermost && !system.regime().is_first_match() {
            return Ok(());
        }
        let Disproof::Loop(found) = &self.disproof else {
            return Err(Rejection::of_step(Condition::HasStrategy).certain_if(false));
        };
        if is_outermost && !self.position.is_empty() {
            check_nothing_above(origin.rules(), end, &self.position)?;
        }
        if *part == found.start { Ok(()) } else { check_instance(found, part, system) }
    }
}

/// The rounds of the loop keep to the strategy from this `instance` of its start too.
fn check_instance(found: &Loop, instance: &Term, system: &System) -> Checked {
    if *system.regime() == Regime::Outermost {
        let places = found.sequence().map(|(term, step)| (term, &step.position));
        let mut places = places.chain([(found.end(), &found.position)]);
        return places.try_for_each(|(term, position)| check_nothing_above(system.strict(), term, position));
    }
    let redexes = || found.sequence().filter_map(|(term, step)| Some((term.at(&step.position)?, &step.rule)));
    if system.regime().is_first_match() {
        for (redex, rule) in redexes() {
            let mut earlier = system.strict().iter().take_while(|other| *other != rule);
            confirm(!earlier.any(|other| may_match(other, redex)), Condition::Shadowed, redex)?;
        }
    }
    let strategy_rules = system.strategy_rules();
    let values = Substitution::matching(&found.start, instance).expect("it is an instance");
    for var in found.start.vars() {
        confirm(strategy_rules.is_normal(&values.image(var)), Condition::BreaksStrategy, instance)?;
    }
    let images = found.substitution.bindings().map(|(_, image)| image);
    let mut parts = redexes().flat_map(|(redex, _)| redex.args()).chain(images);
    parts.try_for_each(|part| confirm(stays_normal(strategy_rules, part), Condition::BreaksStrategy, part))
}

/// No instance of `term` has a redex above `position`, whatever stands there.
fn check_nothing_above(rules: &RuleSet, term: &Term, position: &[usize]) -> Checked {
    let context = term.replace(position, Term::var(term.var_bound()));
    for part in (0..position.len()).filter_map(|length| context.at(&position[..length])) {
        checkpoint();
        confirm(
            !rules.candidates(part).any(|(_, rule)| may_match(rule, part)),
            Condition::BreaksStrategy,
            term,
        )?;
    }
    Ok(())
}

fn may_match(rule: &Rule, term: &Term) -> bool {
    Substitution::unifier(term, &rule.lhs.shifted(term.var_bound())).is_some()
}
