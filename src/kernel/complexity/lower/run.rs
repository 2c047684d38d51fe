//! Runs on families of terms, and what they cost.
//!
//! Under the innermost strategy the variables of the first term stand for normal forms. A part that is of no further
//! interest gives way to a new variable, which is normal too unless there are weak rules.
//!
//! Proof: docs/arguments/complexity.md, "Runs on families".

use dwindle_terms::{Position, Rule, System, Term, checkpoint};

use super::cost::Cost;
use super::families::{Exponent, Families, Index, Instance};
use crate::{Checked, Condition, Culprit, Rejection, confirm, require};

/// Each member of `lhs` rewrites to that of `rhs`, or to anything if there is none.
#[derive(Clone, Debug)]
pub struct Claim {
    pub lhs: Term,
    pub rhs: Option<Term>,
}

#[derive(Clone, Debug)]
pub struct Move {
    /// The current family, in a form that has the `position`.
    pub source: Term,
    pub position: Position,
    pub reason: Reason,
}

#[derive(Clone, Debug)]
pub enum Reason {
    Rule(Rule),
    Lemma(usize, Instance),
    Hypothesis(Instance),
    /// All copies of the subterm are taken to the same normal form.
    Normalising,
}

/// The lemmas so far.
#[derive(Clone)]
pub struct Theory {
    pub system: System,
    pub families: Families,
    pub proved: Vec<(Claim, Vec<Cost>)>,
}

#[derive(Clone)]
pub struct Run<'a> {
    theory: &'a Theory,
    hypothesis: Option<(&'a Claim, Index)>,
    pub term: Term,
    /// The variables from here on are new.
    first_new: u32,
    pub costs: Vec<Cost>,
    pub recursions: Vec<Instance>,
    /// Whether a strict step has come before the first use of the hypothesis.
    pub(super) has_paid_first: bool,
}

impl<'a> Run<'a> {
    /// The `hypothesis` holds for the present value of its index.
    pub fn new(theory: &'a Theory, start: Term, hypothesis: Option<(&'a Claim, Index)>) -> Self {
        let (costs, recursions) = Default::default();
        Self {
            theory,
            hypothesis,
            first_new: start.var_bound(),
            term: start,
            costs,
            recursions,
            has_paid_first: false,
        }
    }

    /// Whether the strategy is sure to have no step to make within the term.
    pub fn is_settled(&self, term: &Term) -> bool {
        let strategy_rules = self.theory.system.strategy_rules();
        let has_normal_variables = self.theory.system.weak().is_empty() || term.var_bound() <= self.first_new;
        strategy_rules.is_empty()
            || (has_normal_variables && self.theory.families.stays_normal(strategy_rules, term))
    }

    pub fn check_is_at(&self, term: &Term) -> Checked {
        let families = &self.theory.families;
        require(families.canonical(&self.term) == families.canonical(term), Condition::BadRewriteStep, term)
    }

    /// After a failure the run is as it was.
    pub fn make(&mut self, Move { source, position, reason }: &Move) -> Checked {
        checkpoint();
        self.check_is_at(source)?;
        let part = source.at(position).ok_or_else(|| Rejection::new(Condition::BadPosition, source))?;
        let unknown = Term::var(self.first_new.max(source.var_bound()));
        let result = match reason {
            Reason::Normalising => {
                self.term = source.replace_all(part, &unknown);
                return Ok(());
            }
            Reason::Rule(rule) => Some(self.rewrite(part, rule)?),
            Reason::Lemma(number, instance) => {
                let (claim, costs) =
                    self.theory.proved.get(*number).ok_or(Rejection::of_step(Condition::Foreign))?;
                let result = self.apply(part, claim, instance)?;
                self.costs.extend(costs.iter().filter_map(|cost| cost.under(instance)));
                result
            }
            Reason::Hypothesis(instance) => {
                let (claim, index) = self.hypothesis.ok_or(Rejection::of_step(Condition::Foreign))?;
                require(instance.value_of(index) == Exponent::of(index), Condition::NoInduction, part)?;
                let result = self.apply(part, claim, instance)?;
                self.has_paid_first |= self.recursions.is_empty() && self.costs.contains(&Cost::ONE_STEP);
                self.recursions.push(instance.clone());
                result
            }
        };
        self.term = source.replace(position, result.unwrap_or(unknown));
        Ok(())
    }

    fn rewrite(&mut self, redex: &Term, rule: &Rule) -> Checked<Term> {
        let system = &self.theory.system;
        // Without a strategy, an instance may give an extra variable any value.
        let is_used =
            |own: &Rule| own == rule || (system.strategy_rules().is_empty() && rule.is_instance_of(own));
        require(system.rules().any(is_used), Condition::Foreign, rule)?;
        require(rule.is_well_formed(), Condition::IllFormed, rule)?;
        let result = rule.rewrite(redex).ok_or_else(|| Rejection::new(Condition::BadRewriteStep, redex))?;
        confirm(redex.args().iter().all(|arg| self.is_settled(arg)), Condition::BreaksStrategy, redex)?;
        if system.strict().iter().any(is_used) {
            self.costs.push(Cost::ONE_STEP);
        }
        Ok(result)
    }

    fn apply(&self, part: &Term, claim: &Claim, instance: &Instance) -> Checked<Option<Term>> {
        let families = &self.theory.families;
        let is_small = |value: &Exponent| value.constant.max(value.indices.len()) <= Exponent::MAX;
        require(instance.indices.values().all(is_small), Condition::TooLarge, Culprit::Step)?;
        let lhs = families.instance(&claim.lhs, instance);
        require(families.canonical(&lhs) == families.canonical(part), Condition::NotAnInstance, part)?;
        let has_normal_values = claim.lhs.vars().all(|var| self.is_settled(&instance.terms.image(var)));
        confirm(has_normal_values, Condition::BreaksStrategy, part)?;
        Ok(claim.rhs.as_ref().map(|rhs| families.instance(rhs, instance)))
    }
}
