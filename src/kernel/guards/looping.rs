//! A loop of rules with guards. From t ->+ C[tσ] follows tσ ->+ Cσ[tσσ], and so on for ever, since the guards of the
//! steps have only values. Every round must keep to the strategy and to the order of the rules.
//!
//! Proof: docs/arguments/guards.md, "Loops".

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::{Position, Rule, Substitution, Term, checkpoint};

use super::places::ANY_REWRITING;
use crate::termination::{Loop, deciding_power, parts_brought_in};
use crate::{Checked, Condition, Culprit, Premises, RefutationRule, Rejection, RewriteStep, require};

/// A rewrite sequence from `start` to a term that has an instance of it at `position`.
#[derive(Clone, Debug)]
pub struct TermLoop {
    pub start: Term,
    pub steps: Vec<LoopStep>,
    pub position: Position,
}

#[derive(Clone, Debug)]
pub struct LoopStep {
    pub position: Position,
    /// The place of its rule. Without one, it works out an operation.
    pub rule: Option<usize>,
    /// A value for each of the rule's [choices](ConstrainedRule::choices).
    pub choices: Vec<Term>,
    pub result: Term,
}

impl RefutationRule<ConstrainedSystem> for TermLoop {
    const PREMISES: Premises = ANY_REWRITING.sorts();

    fn check(&self, system: &ConstrainedSystem) -> Checked {
        require(!self.steps.is_empty(), Condition::NoStrictStep, Culprit::Step)?;
        let mut redexes = Vec::new();
        for (term, step) in self.terms().zip(&self.steps) {
            checkpoint();
            redexes.push(step.check(term, system)?);
        }
        require(system.admits(&Vec::from_iter(self.terms())), Condition::IllSorted, &self.start)?;
        let Some(substitution) = self.substitution() else {
            return Err(Rejection::new(Condition::DoesNotLoop, self.end()));
        };

        // An operation looks at its operands, and a rule as deep as its left side is.
        let depth = system.rules().iter().map(|own| own.rule.lhs.depth()).fold(1, usize::max);
        let power = deciding_power(&redexes, &substitution, depth);
        if system.is_first_match() {
            for (redex, step) in redexes.iter().zip(&self.steps) {
                step.check_stays_first(redex, &power, system)?;
            }
        }
        if system.is_innermost() {
            let arguments = Vec::from_iter(redexes.iter().flat_map(|redex| redex.args()));
            for part in parts_brought_in(&arguments, &substitution) {
                check_stays_stuck(part, &power, system)?;
            }
        }
        Ok(())
    }
}

impl TermLoop {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        std::iter::once(&self.start).chain(self.steps.iter().map(|step| &step.result))
    }

    pub fn end(&self) -> &Term {
        self.steps.last().map_or(&self.start, |step| &step.result)
    }

    fn substitution(&self) -> Option<Substitution> {
        Some(Substitution::matching(&self.start, self.end().at(&self.position)?)?.map(Term::clone))
    }

    /// A checked loop as one of the rules without their guards. An operation has a rule from its redex to its value.
    pub fn without_guards(&self, system: &ConstrainedSystem) -> Option<Loop> {
        let plain_step = |(term, step): (&Term, &LoopStep)| {
            let rule = match step.rule {
                Some(place) => system.rules().get(place)?.rule.clone(),
                None => Rule::new(term.at(&step.position)?.clone(), step.result.at(&step.position)?.clone()),
            };
            Some(RewriteStep { position: step.position.clone(), rule, result: step.result.clone() })
        };
        Some(Loop {
            start: self.start.clone(),
            steps: self.terms().zip(&self.steps).map(plain_step).collect::<Option<_>>()?,
            position: self.position.clone(),
            substitution: self.substitution()?,
        })
    }
}

impl LoopStep {
    /// It leads on from the `term`. Gives its redex.
    fn check<'a>(&self, term: &'a Term, system: &ConstrainedSystem) -> Checked<&'a Term> {
        let Some(redex) = term.at(&self.position) else {
            return Err(Rejection::new(Condition::BadPosition, term));
        };
        let contractum = match self.rule {
            Some(place) => self.rewrite(redex, place, system)?,
            None => {
                let value = system.builtins().calculate(redex).ok().flatten();
                value.and_then(|value| system.builtins().term_for(&value))
            }
        };
        let is_step = contractum.is_some_and(|new| term.replace(&self.position, new) == self.result);
        require(is_step, Condition::BadRewriteStep, &self.result)?;
        Ok(redex)
    }

    /// `None` if there is no such rule, or it does not match.
    fn rewrite(&self, redex: &Term, place: usize, system: &ConstrainedSystem) -> Checked<Option<Term>> {
        let Some(rule) = system.rules().get(place) else { return Ok(None) };
        let Some(matcher) = self.matcher(redex, rule) else { return Ok(None) };
        let has_values = self.choices.len() == rule.choices().len()
            && self.choices.iter().all(|choice| system.builtins().is_value(choice));
        require(has_values, Condition::WrongValueCount, &rule.rule)?;
        let holds = rule.guard_holds(&matcher, system.builtins());
        require(holds == Ok(true), Condition::Blocked, &rule.rule)
            .map_err(|no| no.certain_if(holds.is_ok()))?;
        Ok(Some(matcher.apply(&rule.rule.rhs)))
    }

    /// What the variables of its `rule` stand for.
    pub fn matcher(&self, redex: &Term, rule: &ConstrainedRule) -> Option<Substitution> {
        let on_left = Substitution::matching(&rule.rule.lhs, redex)?;
        let chosen = rule.choices().into_iter().zip(self.choices.iter().cloned());
        Some(on_left.bindings().map(|(var, image)| (var, image.clone())).chain(chosen).collect())
    }

    /// No round lets an earlier rule apply to its `redex`.
    fn check_stays_first(&self, redex: &Term, power: &Substitution, system: &ConstrainedSystem) -> Checked {
        let Some(place) = self.rule else { return Ok(()) };
        let fit = best_fit(&system.rules()[..place], &power.apply(redex), system);
        require(fit.is_none(), Condition::Shadowed, redex).map_err(|no| no.certain_if(fit == Some(Fit::Sure)))
    }
}

/// How a step is possible that a loop must not have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// It depends on a choice, on a division by 0, or on a number that is too large.
    Perhaps,
    Sure,
}

/// No round makes a redex of this `part` of an argument.
fn check_stays_stuck(part: &Term, power: &Substitution, system: &ConstrainedSystem) -> Checked {
    let term = power.apply(part);
    let by_operation =
        system.builtins().calculate(&term).map_or(Some(Fit::Perhaps), |value| value.map(|_| Fit::Sure));
    let rules = term.root().into_iter().flat_map(|root| system.rules_of(root));
    let fit = by_operation.max(best_fit(rules, &term, system));
    require(fit.is_none(), Condition::BreaksStrategy, part)
        .map_err(|no| no.certain_if(fit == Some(Fit::Sure)))
}

/// `None` if none of the `rules` applies to the `term`.
fn best_fit<'a>(
    rules: impl IntoIterator<Item = &'a ConstrainedRule>,
    term: &Term,
    system: &ConstrainedSystem,
) -> Option<Fit> {
    checkpoint();
    let fit = |rule: &ConstrainedRule| {
        let matcher = Substitution::matching(&rule.rule.lhs, term)?;
        rule.guard_holds(&matcher, system.builtins())
            .map_or(Some(Fit::Perhaps), |holds| holds.then_some(Fit::Sure))
    };
    rules.into_iter().filter_map(fit).max()
}
