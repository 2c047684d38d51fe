//! A system: rules, and all that decides which steps they can take.

use std::sync::Arc;

use super::regime::Regime;
use super::sorts::Sorts;
use super::theory::Theories;
use crate::{Rule, RuleSet};

/// No rewrite sequence has infinitely many `strict` steps.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    strict: RuleSet,
    weak: RuleSet,
    strategy_rules: RuleSet,
    regime: Regime,
    runs: Runs,
}

/// Which infinite runs refute termination. A proof that excludes all may ignore this.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Runs {
    /// Only runs of well-sorted terms count.
    pub sorts: Option<Arc<Sorts>>,
    /// Only runs of rewrite steps count, and not an endless attempt to fulfil conditions.
    pub steps_only: bool,
}

impl System {
    /// The only way to a system. Where the regime has rules of its own, they take the place of the given ones:
    ///
    /// - Modulo theories, the weak rules are the equations of the theories.
    /// - With conditions, the strict rules are those of the regime, without their conditions.
    pub fn new(strict: RuleSet, weak: RuleSet, strategy_rules: RuleSet, regime: Regime) -> Self {
        let (strict, weak) = match &regime {
            Regime::Modulo(theories) => (strict, theories.equations()),
            Regime::Conditional(conditioned) => (conditioned.system.underlying().clone(), weak),
            Regime::Plain
            | Regime::Replacing(_)
            | Regime::Leaky(_)
            | Regime::Outermost
            | Regime::FirstMatch => (strict, weak),
        };
        Self { strict, weak, strategy_rules, regime, runs: Runs::default() }
    }

    /// With no weak rules and no strategy.
    pub fn plain(rules: &RuleSet) -> Self {
        Self::under(Regime::Plain, rules.clone())
    }

    pub fn relative(strict: RuleSet, weak: RuleSet) -> Self {
        Self::new(strict, weak, RuleSet::default(), Regime::Plain)
    }

    pub fn under(regime: Regime, rules: RuleSet) -> Self {
        Self::new(rules, RuleSet::default(), RuleSet::default(), regime)
    }

    pub fn modulo(strict: &RuleSet, theories: Theories) -> Self {
        Self::under(Regime::Modulo(Arc::new(theories)), strict.clone())
    }

    pub fn strict(&self) -> &RuleSet {
        &self.strict
    }

    pub fn weak(&self) -> &RuleSet {
        &self.weak
    }

    /// A step is allowed only if the arguments of its redex are normal forms of these. None give full
    /// rewriting, and the system's own give innermost rewriting. They stay when rules are removed.
    pub fn strategy_rules(&self) -> &RuleSet {
        &self.strategy_rules
    }

    pub fn regime(&self) -> &Regime {
        &self.regime
    }

    pub fn runs(&self) -> &Runs {
        &self.runs
    }

    /// Whether an endless attempt to fulfil conditions does not count.
    pub fn counts_steps_only(&self) -> bool {
        self.runs.steps_only && !self.regime.is_decreasingness()
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.strict.iter().chain(self.weak.iter())
    }

    pub fn is_strings(&self) -> bool {
        self.rules().all(Rule::is_string)
    }

    pub fn with_rules(&self, strict: RuleSet, weak: RuleSet) -> System {
        Self::new(strict, weak, self.strategy_rules.clone(), self.regime.clone()).with_runs(self.runs.clone())
    }

    pub fn with_strategy(&self, strategy_rules: RuleSet) -> System {
        System { strategy_rules, ..self.clone() }
    }

    pub fn with_runs(self, runs: Runs) -> System {
        System { runs, ..self }
    }

    pub fn without(&self, removed: &[Rule]) -> System {
        self.with_rules(self.strict.without(removed), self.weak.without(removed))
    }

    pub fn without_strategy(&self) -> System {
        self.with_strategy(RuleSet::default())
    }

    /// The system in which any rule that matches may apply. The strategy stays.
    pub fn without_order(&self) -> System {
        let regime = if self.regime.is_first_match() { Regime::Plain } else { self.regime.clone() };
        System { regime, ..self.clone() }
    }

    pub fn with_strict(&self, added: &[Rule]) -> System {
        self.with_rules(self.strict.iter().chain(added).cloned().collect(), self.weak.clone())
    }

    /// The strict and the weak rules together.
    pub fn union(&self) -> RuleSet {
        if self.weak.is_empty() { self.strict.clone() } else { self.rules().cloned().collect() }
    }

    /// The system, without a strategy, in which each rule is replaced by its `image`.
    pub fn flat_map(&self, mut image: impl FnMut(&Rule) -> Vec<Rule>) -> System {
        let [strict, weak]: [RuleSet; 2] =
            [&self.strict, &self.weak].map(|rules| rules.iter().flat_map(&mut image).collect());
        let weak = if weak.is_empty() { weak } else { weak.without(&strict) };
        Self::relative(strict, weak)
    }
}
