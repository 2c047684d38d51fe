//! What a theorem asks of its goal. A rule lists what it covers, and all else is refused here.

use dwindle_terms::{RegimeKind, Rule, RuleSet};

use super::rejection::{Checked, Condition, Culprit, Rejection, require};

/// A kind of goal that rules are applied to.
pub trait AnyGoal {
    /// What a proof rule leaves of it.
    type Subgoal;

    fn features(&self) -> Features;
}

/// All about a goal that a theorem may fail to cover. A new one needs a premise, which no rule has at first.
pub struct Features {
    pub regime: RegimeKind,
    pub has_strategy: bool,
    /// Without rules, rewriting is both full and innermost.
    pub is_innermost: bool,
    /// Whether chains count whose terms do not terminate.
    pub counts_all_chains: bool,
    /// Other than the equations of theories.
    pub has_weak_rules: bool,
    pub has_weak_pairs: bool,
    pub has_sorts: bool,
    pub ill_formed_rule: Option<Rule>,
}

impl Features {
    /// Those of full, plain rewriting by the `rules`.
    pub(crate) fn of<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> Self {
        Self {
            regime: RegimeKind::Plain,
            has_strategy: false,
            is_innermost: false,
            counts_all_chains: false,
            has_weak_rules: false,
            has_weak_pairs: false,
            has_sorts: false,
            ill_formed_rule: rules.into_iter().find(|rule| !rule.is_well_formed()).cloned(),
        }
    }
}

/// The goal of confluence and of completion. Any rules will do.
impl AnyGoal for RuleSet {
    type Subgoal = RuleSet;

    fn features(&self) -> Features {
        Features::of(self.iter())
    }
}

/// The goals that a theorem covers. Each method adds some, but for [`Premises::innermost`].
#[derive(Clone, Copy)]
pub struct Premises {
    regimes: &'static [RegimeKind],
    strategies: Strategies,
    chains: Chains,
    weak_rules: bool,
    weak_pairs: bool,
    sorts: bool,
    ill_formed_rules: bool,
    may_hold_beyond: bool,
}

#[derive(Clone, Copy)]
enum Strategies {
    Full,
    Innermost,
    FullOrInnermost,
    Any,
}

#[derive(Clone, Copy)]
enum Chains {
    Minimal,
    MinimalOrInnermost,
    Any,
}

impl Premises {
    /// Full, plain rewriting by well-formed rules, with nothing weak, no sorts, and only minimal chains.
    pub const PLAIN: Self = Self {
        regimes: &[RegimeKind::Plain],
        strategies: Strategies::Full,
        chains: Chains::Minimal,
        weak_rules: false,
        weak_pairs: false,
        sorts: false,
        ill_formed_rules: false,
        may_hold_beyond: false,
    };

    /// The same under just these `regimes`.
    pub const fn under(regimes: &'static [RegimeKind]) -> Self {
        Self { regimes, ..Self::PLAIN }
    }

    /// In the place of full rewriting.
    pub const fn innermost(self) -> Self {
        Self { strategies: Strategies::Innermost, ..self }
    }

    pub const fn full_or_innermost(self) -> Self {
        Self { strategies: Strategies::FullOrInnermost, ..self }
    }

    pub const fn any_strategy(self) -> Self {
        Self { strategies: Strategies::Any, ..self }
    }

    /// Chains need not be minimal if they are innermost.
    pub const fn innermost_chains(self) -> Self {
        Self { chains: Chains::MinimalOrInnermost, ..self }
    }

    pub const fn any_chains(self) -> Self {
        Self { chains: Chains::Any, ..self }
    }

    pub const fn weak_rules(self) -> Self {
        Self { weak_rules: true, ..self }
    }

    pub const fn weak_pairs(self) -> Self {
        Self { weak_pairs: true, ..self }
    }

    pub const fn sorts(self) -> Self {
        Self { sorts: true, ..self }
    }

    pub const fn ill_formed_rules(self) -> Self {
        Self { ill_formed_rules: true, ..self }
    }

    /// A wider theorem may cover other strategies, weak rules or sorts. Those are refused, but not called wrong.
    pub const fn perhaps_more(self) -> Self {
        Self { may_hold_beyond: true, ..self }
    }

    /// For a proof rule. It is about all runs, and so about the well-sorted ones.
    pub fn check(self, goal: &impl AnyGoal) -> Checked {
        self.sorts().check_for_refutation(goal)
    }

    pub fn check_for_refutation(self, goal: &impl AnyGoal) -> Checked {
        let goal = goal.features();
        self.check_regime(&goal)?;
        self.check_chains(&goal)?;
        self.check_runs(&goal).map_err(|rejection| rejection.certain_if(!self.may_hold_beyond))?;
        match &goal.ill_formed_rule {
            Some(rule) if !self.ill_formed_rules => Err(Rejection::new(Condition::IllFormed, rule)),
            _ => Ok(()),
        }
    }

    fn check_regime(self, goal: &Features) -> Checked {
        require(self.regimes.contains(&goal.regime), Condition::OtherRegime, Culprit::Step)?;
        require(self.weak_pairs || !goal.has_weak_pairs, Condition::OtherRegime, Culprit::Step)?;
        // All that the theorems say of strategies and weak rules is about plain rewriting, but that the order of
        // the rules goes with a strategy.
        let needs_plain = (goal.has_strategy && goal.regime != RegimeKind::FirstMatch) || goal.has_weak_rules;
        require(goal.regime == RegimeKind::Plain || !needs_plain, Condition::OtherRegime, Culprit::Step)
    }

    fn check_chains(self, goal: &Features) -> Checked {
        let covers_all_chains = match self.chains {
            Chains::Minimal => false,
            Chains::MinimalOrInnermost => goal.is_innermost,
            Chains::Any => true,
        };
        require(covers_all_chains || !goal.counts_all_chains, Condition::NotMinimal, Culprit::Step)
    }

    fn check_runs(self, goal: &Features) -> Checked {
        let (covers_strategy, failure) = match self.strategies {
            Strategies::Full => (!goal.has_strategy, Condition::HasStrategy),
            Strategies::Innermost => (goal.is_innermost, Condition::NotInnermost),
            Strategies::FullOrInnermost => (!goal.has_strategy || goal.is_innermost, Condition::HasStrategy),
            Strategies::Any => (true, Condition::HasStrategy),
        };
        require(covers_strategy, failure, Culprit::Step)?;
        require(self.weak_rules || !goal.has_weak_rules, Condition::Relative, Culprit::Step)?;
        require(self.sorts || !goal.has_sorts, Condition::IllSorted, Culprit::Step)
    }
}
