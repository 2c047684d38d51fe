//! A rule is not applied where another one goes first: under first-match an earlier rule at the root, and under the
//! innermost strategy any rule further down. So its guard may say that the other does not apply there.
//!
//! Proof: docs/arguments/guards.md, "Shadows".

use dwindle_terms::guards::{Builtin, Builtins, ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{Operator, Sort};
use dwindle_terms::{Map, Position, Set, Symbol, Term, Var};

use super::places::{ANY_REWRITING, check_rules_exist, unless_empty};
use super::span::{Span, Spans};
use crate::{Checked, Condition, Premises, ProofRule, Rejection, confirm, require};

#[derive(Clone, Debug)]
pub struct Shadowing {
    pub shadows: Vec<Shadow>,
}

/// Rules are named by their places.
#[derive(Clone, Debug, PartialEq)]
pub struct Shadow {
    pub rule: usize,
    pub by: usize,
    /// In the left side of `rule`.
    pub position: Position,
}

/// A system with the operations that are needed to say where a rule does not apply.
pub struct Shading {
    system: ConstrainedSystem,
    not: Symbol,
    and: Symbol,
    equal: Symbol,
    equivalent: Symbol,
}

impl ProofRule<ConstrainedSystem> for Shadowing {
    const PREMISES: Premises = ANY_REWRITING;

    fn check(&self, system: &ConstrainedSystem) -> Checked {
        for Shadow { rule, by, position } in &self.shadows {
            check_rules_exist(system, &[*rule, *by])?;
            let shadowed = &system.rules()[*rule].rule;
            if position.is_empty() {
                require(system.is_first_match() && by < rule, Condition::NotPreceded, shadowed)?;
            } else {
                require(system.is_innermost(), Condition::NotInnermost, shadowed)?;
            }
        }
        Ok(())
    }

    fn subgoals(&self, system: &ConstrainedSystem) -> Checked<Vec<ConstrainedSystem>> {
        let shading = Shading::new(system);
        let mut rules = Vec::from_iter(system.rules().iter().cloned().map(Some));
        for shadow in &self.shadows {
            let condition = shading.condition(shadow)?;
            let rule = rules[shadow.rule].take();
            rules[shadow.rule] =
                rule.zip(condition).map(|(rule, condition)| shading.excluding(rule, condition));
        }
        let kept = rules.into_iter().enumerate().filter_map(|(place, rule)| Some((place, rule?)));
        Ok(unless_empty(system.derived(kept, shading.system.builtins().clone())))
    }
}

impl Shading {
    pub fn new(system: &ConstrainedSystem) -> Self {
        let symbols = system.rules().iter().flat_map(ConstrainedRule::terms).flat_map(Term::symbols);
        let taken = Set::from_iter(symbols.chain(system.builtins().0.keys()).cloned());
        let Builtins(mut builtins) = system.builtins().clone();
        let mut operation = |builtin: Builtin, name: &str, arity: usize| {
            let known = builtins.iter().find(|(symbol, own)| **own == builtin && symbol.arity() == arity);
            let symbol =
                known.map_or_else(|| Symbol::fresh(name, arity, &taken), |(symbol, _)| symbol.clone());
            builtins.insert(symbol.clone(), builtin);
            symbol
        };
        let not = operation(Builtin::Operator(Operator::Not), "!", 1);
        let and = operation(Builtin::Operator(Operator::And), "&&", 2);
        let equal = operation(Builtin::Operator(Operator::Equal), "=", 2);
        let equivalent = operation(Builtin::Equivalence, "<=>", 2);
        let system = system.derived(system.rules().iter().cloned().enumerate(), Builtins(builtins));
        Self { system, not, and, equal, equivalent }
    }

    pub fn system(&self) -> &ConstrainedSystem {
        &self.system
    }

    /// A formula on the values of the shadowed rule, under which the other one applies. `None` if it always does.
    pub fn condition(&self, shadow: &Shadow) -> Checked<Option<Term>> {
        let (shadowed, other) = (&self.system.rules()[shadow.rule], &self.system.rules()[shadow.by]);
        let part = shadowed.rule.lhs.at(&shadow.position);
        let part = part.ok_or_else(|| Rejection::new(Condition::BadPosition, &shadowed.rule))?;
        let spans = Span::of_variables(&self.system, shadowed.guard.as_ref());

        let (mut images, mut conditions) = (Map::default(), Vec::new());
        let is_covered = self.covers(&other.rule.lhs, part, &spans, &mut images, &mut conditions);
        confirm(is_covered, Condition::NotCovered, &shadowed.rule)?;
        if let Some(guard) = &other.guard {
            confirm(
                guard.vars().all(|var| images.contains_key(&var)),
                Condition::NotCovered,
                &shadowed.rule,
            )?;
            conditions.push(guard.map_vars(&mut |var| images[&var].clone()));
        }

        let mut open = Vec::new();
        for condition in conditions {
            // A formula on other terms than values of its sorts is neither true nor false.
            let truth = Span::of(&self.system, &condition, &spans).filter(|span| span.sort == Sort::Bool);
            confirm(truth.is_some(), Condition::NotCovered, &shadowed.rule)?;
            open.extend((truth != Some(Span::truth(true))).then_some(condition));
        }
        Ok(open.into_iter().reduce(|left, right| self.both(left, right)))
    }

    /// Whether the `pattern` matches the `term` where the `equations` hold, which it adds.
    fn covers(
        &self,
        pattern: &Term,
        term: &Term,
        spans: &Spans,
        images: &mut Map<Var, Term>,
        equations: &mut Vec<Term>,
    ) -> bool {
        let expected = match pattern {
            Term::Var(var) => images.entry(*var).or_insert_with(|| term.clone()).clone(),
            _ if pattern.root() == term.root() => {
                let mut pairs = pattern.args().iter().zip(term.args());
                return pairs.all(|(pattern, term)| self.covers(pattern, term, spans, images, equations));
            }
            _ => pattern.clone(),
        };
        if pattern.is_var() && expected == *term {
            return true;
        }
        let Some(value) = Span::of(&self.system, &expected, spans) else { return false };
        let sign = if value.sort == Sort::Int { &self.equal } else { &self.equivalent };
        equations.push(Term::app(sign.clone(), [term.clone(), expected]));
        true
    }

    /// The rule that applies only where the `condition` fails.
    pub fn excluding(&self, rule: ConstrainedRule, condition: Term) -> ConstrainedRule {
        let negated = Term::app(self.not.clone(), [condition]);
        let guard = rule.guard.into_iter().chain([negated]).reduce(|left, right| self.both(left, right));
        ConstrainedRule { rule: rule.rule, guard }
    }

    /// Their conjunction.
    pub fn both(&self, left: Term, right: Term) -> Term {
        Term::app(self.and.clone(), [left, right])
    }
}
