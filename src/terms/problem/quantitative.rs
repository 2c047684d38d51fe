//! What the questions about numbers of steps take from a problem. Each fails with a feature that they have no
//! method for.

use super::kind::{FIRST_MATCH, GUARDS, INFEASIBILITY, PROGRAMS, TWO_SYSTEMS};
use super::worst_case::{UpperBound, WorstCase};
use super::{
    InputRule, Objective, Outcome, Problem, RandomRule, RandomSystem, Start, StartTerms, StatedStart,
    Strategy, System,
};
use crate::RuleSet;

impl Problem {
    /// Whether its answer is a pair of bounds, and not YES or NO.
    pub fn asks_for_bounds(&self) -> bool {
        matches!(self.query.objective, Objective::Complexity | Objective::Probabilistic)
    }

    /// Whether the `stated` bounds say no more than those that are `shown`.
    pub fn bounds_follow(&self, stated: WorstCase, shown: WorstCase) -> bool {
        // A polynomial bounds the counted steps, and does not make the weak ones end.
        let overlooks_weak_steps =
            stated.upper == UpperBound::Finite && shown.upper != UpperBound::Finite && self.has_weak_rules();
        shown.and(stated) == shown && !shown.contradicts(stated) && !overlooks_weak_steps
    }

    pub fn is_probabilistic(&self) -> bool {
        self.query.objective == Objective::Probabilistic
    }

    pub fn adopt_start(&mut self, start: StartTerms) -> Result<(), String> {
        if ![StatedStart::Nothing, StatedStart::Terms(start)].contains(&self.query.start) {
            return Err("the file or its category states other start terms".to_owned());
        }
        self.query.start = StatedStart::Terms(start);
        if self.query.objective == Objective::Termination {
            self.query.objective = Objective::Complexity;
        }
        Ok(())
    }

    pub fn adopt_strategy(&mut self, strategy: Strategy) -> Result<(), String> {
        if self.is_program() && strategy != Strategy::Full {
            return Err("an integer program has no strategy".to_owned());
        }
        if ![Strategy::Full, strategy].contains(&self.query.strategy) {
            return Err("the file or its category states another strategy".to_owned());
        }
        self.query.strategy = strategy;
        Ok(())
    }

    /// Without a statement, the start terms are the basic ones.
    pub fn counted_system(&self) -> Result<(System, Start), &'static str> {
        self.check_countable()?;
        let kind = match self.query.start {
            StatedStart::Nothing => StartTerms::Basic,
            StatedStart::Terms(kind) => kind,
            StatedStart::Other => return Err("start terms other than the basic ones or all"),
        };
        let strict = self.strict_rules();
        let full = System::relative(strict.clone(), self.weak_rules().without(&strict));
        let system = full.with_strategy(self.strategy_rules(full.union()));
        let start = Start::new(kind, &system);
        Ok((system, start))
    }

    pub fn random_system(&self) -> Result<RandomSystem, &'static str> {
        self.check_countable()?;
        if self.has_weak_rules() {
            return Err("probabilistic rules together with weak ones");
        } else if self.query.start == StatedStart::Terms(StartTerms::Basic) {
            return Err("probabilistic rules together with basic start terms");
        }
        let random = |InputRule { rule, outcomes, .. }: &InputRule| {
            let certain = || vec![Outcome { weight: 1, rhs: rule.rhs.clone() }];
            let outcomes = if outcomes.is_empty() { certain() } else { outcomes.clone() };
            RandomRule { lhs: rule.lhs.clone(), outcomes }
        };
        let rules = self.rules.iter().map(random).collect();
        Ok(RandomSystem::new(rules, self.query.strategy == Strategy::Innermost))
    }

    fn strategy_rules(&self, all: RuleSet) -> RuleSet {
        if self.query.strategy == Strategy::Innermost { all } else { RuleSet::default() }
    }

    fn check_countable(&self) -> Result<(), &'static str> {
        let unsupported = [
            (self.asks_infeasibility(), INFEASIBILITY),
            (self.is_program(), PROGRAMS),
            (self.has_guards(), GUARDS),
            (self.has_two_systems(), TWO_SYSTEMS),
            (self.query.first_match, FIRST_MATCH),
            (self.has_conditions(), "conditional rules"),
            (self.has_theory(), "rewriting modulo a theory"),
            (self.has_replacement_map(), "context-sensitive rewriting"),
            (self.query.strategy == Strategy::Outermost, "the outermost strategy"),
            (self.query.objective == Objective::CycleTermination, "cycle rewriting"),
            (self.query.runs.sorts.is_some(), "sorts"),
        ];
        unsupported.into_iter().find(|(present, _)| *present).map_or(Ok(()), |(_, feature)| Err(feature))
    }
}
