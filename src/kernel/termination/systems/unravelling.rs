//! Unravelling of conditional rules (Marchiori 1996; Ohlebusch, "Termination of logic programs", 2001).
//!
//! If the unravelled rules terminate, no attempt to rewrite a term goes on for ever. New symbols may freeze the
//! arguments that only remember values, and no rule has to follow a condition that never holds. Joins are first
//! written as oriented conditions.
//!
//! Proof: docs/arguments/termination.md, "Unravelling".

use std::sync::Arc;

use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Regime, RegimeKind, Replacing, Rule, RuleSet, System,
    Term,
};

use crate::termination::goal::Goal;
use crate::{
    Checked, Condition, Culprit, Mints, Premises, ProofRule, Rejection, confirm, may_reach, require,
};

/// `l -> r | s == t` becomes `l -> U(s, x)` and `U(t, x) -> r`.
#[derive(Clone, Debug)]
pub struct Unravelling {
    /// For each condition of each rule: the term `U(_, x)`, whose first argument is replaced.
    pub frames: Vec<Vec<Term>>,
    /// Whether the other arguments of the frames are frozen.
    pub frozen: bool,
    /// By rule and number: conditions that never hold together with those before them. They are still tried.
    pub infeasible: Vec<(usize, usize)>,
}

impl Unravelling {
    /// The oriented rules that are unravelled for this `regime`. Conversions have none.
    pub fn subject(regime: &Regime) -> Option<ConditionalSystem> {
        let conditional = regime.conditional_system()?;
        (conditional.kind() != ConditionType::SemiEquational).then(|| conditional.oriented())
    }

    pub fn rules_for(&self, number: usize, rule: &ConditionalRule) -> Vec<Rule> {
        let fill = |frame: &Term, term: &Term| match frame.args() {
            [] => frame.clone(),
            _ => frame.replace(&[0], term.clone()),
        };
        let mut rules = Vec::new();
        let mut lhs = rule.rule.lhs.clone();
        let frames = self.frames.get(number).into_iter().flatten();
        for (index, (frame, condition)) in frames.zip(&rule.conditions).enumerate() {
            rules.push(Rule::new(lhs, fill(frame, &condition.lhs)));
            if self.infeasible.contains(&(number, index)) {
                return rules;
            }
            lhs = fill(frame, &condition.rhs);
        }
        rules.push(Rule::new(lhs, rule.rule.rhs.clone()));
        rules
    }

    pub fn system(&self, rules: &[ConditionalRule]) -> System {
        let unravelled = rules.iter().enumerate().flat_map(|(number, rule)| self.rules_for(number, rule));
        let roots = self.frames.iter().flatten().filter_map(Term::root);
        let map = Replacing(roots.map(|root| (root.clone(), vec![0])).collect());
        let regime = if self.frozen { Regime::Replacing(Arc::new(map)) } else { Regime::Plain };
        System::under(regime, unravelled.collect())
    }
}

/// Even with all conditions ignored, those of `rule` up to `index` cannot hold together.
pub fn check_infeasible(rule: &ConditionalRule, index: usize, underlying: &RuleSet) -> Checked {
    let tried = rule.conditions.get(..=index).ok_or(Rejection::new(Condition::BadPosition, &rule.rule))?;
    let all = Rule::tuple(tried);
    let inverse: RuleSet = underlying.iter().map(Rule::inverse).collect();
    let feasible = may_reach(underlying, &all.lhs, &all.rhs) && may_reach(&inverse, &all.rhs, &all.lhs);
    confirm(!feasible, Condition::Feasible, &rule.rule)
}

impl ProofRule<System> for Unravelling {
    const PREMISES: Premises = Premises::under(&[RegimeKind::Conditional]).ill_formed_rules();

    fn check(&self, system: &System) -> Checked {
        let oriented = subject_of(system)?;
        let rules = oriented.rules();
        let fits = self.frames.iter().map(Vec::len).eq(rules.iter().map(|rule| rule.conditions.len()));
        require(fits, Condition::Malformed, Culprit::Step)?;
        let mint = system.mint();
        for frame in self.frames.iter().flatten() {
            require(!frame.args().is_empty(), Condition::Malformed, frame)?;
            let is_new = frame.root().is_some_and(|root| !mint.is_taken(root));
            require(is_new || !self.frozen, Condition::NotFresh, frame)?;
        }
        for &(number, index) in &self.infeasible {
            let rule = rules.get(number).ok_or(Rejection::of_step(Condition::Foreign))?;
            check_infeasible(rule, index, system.strict())?;
        }
        Ok(())
    }

    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        let unravelled = self.system(subject_of(system)?.rules());
        Ok(vec![Goal::System(unravelled.with_strict(&free_entries(system)))])
    }
}

fn subject_of(system: &System) -> Checked<ConditionalSystem> {
    Unravelling::subject(system.regime()).ok_or(Rejection::of_step(Condition::OtherRegime))
}

/// For decreasingness. The new symbol keeps the side of a condition from being taken for a result.
fn free_entries(system: &System) -> Vec<Rule> {
    let Some(conditional) =
        system.regime().conditional_system().filter(|_| system.regime().is_decreasingness())
    else {
        return Vec::new();
    };
    let tried = system.mint().named("tried", 1);
    let wrapped = |Rule { lhs, rhs }| Rule::new(lhs, Term::app(tried.clone(), [rhs]));
    conditional.entries().into_iter().map(wrapped).collect()
}
