//! How a term is to be rewritten.

use std::collections::BTreeMap;

use dwindle_engine::conditional;
use dwindle_lectures::analysis::{Choice, Sequentiality, Sweeping, Trait, sequentiality};
use dwindle_lectures::{Chooser, Guided, Starter, Stepping};
use dwindle_syntax::Error;
use dwindle_syntax::notation::Show;
use dwindle_terms::{self as inner, Names, Problem, Regime, RuleSet, Strategy};

use super::outcome::Outcome;

/// The redexes that each step contracts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Redexes {
    /// The leftmost of those that have none below them.
    LeftmostInnermost,
    /// All that have none below them.
    ParallelInnermost,
    /// The leftmost of those that have none above them.
    LeftmostOutermost,
    /// All that have none above them.
    ParallelOutermost,
    /// One that every way to a normal form has to contract. The rules must be strongly sequential.
    Needed,
    /// All of them, also within each other. The rules must be orthogonal.
    FullSubstitution,
}

/// How [`normalize`](crate::normalize) rewrites. The default takes up to 10,000 steps and keeps no trace. They are leftmost
/// innermost, or leftmost outermost if that is the problem's strategy.
#[derive(Clone, Debug)]
#[must_use]
pub struct Evaluation {
    redexes: Option<Redexes>,
    pub(super) chosen: Option<BTreeMap<usize, usize>>,
    pub(super) steps: usize,
    pub(super) traces: bool,
    pub(super) witness: Option<Valuation>,
}

/// Where the values of terms come from.
#[derive(Clone, Debug)]
pub(super) enum Valuation {
    Proof(Box<Outcome>),
    Text { name: String, content: Vec<u8>, is_required: bool },
}

impl Default for Evaluation {
    fn default() -> Self {
        Self { redexes: None, chosen: None, steps: 10_000, traces: false, witness: None }
    }
}

impl Evaluation {
    /// The redexes to contract.
    pub fn redexes(self, redexes: Redexes) -> Self {
        Self { redexes: Some(redexes), ..self }
    }

    /// The most steps to take.
    pub fn steps(self, steps: usize) -> Self {
        Self { steps, ..self }
    }

    /// Whether to keep every term on the way.
    pub fn trace(self, traces: bool) -> Self {
        Self { traces, ..self }
    }

    /// Keeps a trace, whose [frames](crate::Reduction::frames) list all steps from their terms. For some frames,
    /// `chosen` has the index of the choice to take in the place of the strategy's step. One that a frame lacks is
    /// ignored. Rules with guards offer no choices.
    pub fn by_hand(self, chosen: BTreeMap<usize, usize>) -> Self {
        Self { traces: true, chosen: Some(chosen), ..self }
    }

    /// Keeps a trace, with the value of each term under the interpretation that the proof in `outcome` starts with.
    pub fn values(self, outcome: &Outcome) -> Self {
        Self { traces: true, witness: Some(Valuation::Proof(outcome.clone().into())), ..self }
    }

    /// The same for a witness that has yet to be checked. `name` stands for its file in messages.
    pub fn witness(self, name: &str, content: impl Into<Vec<u8>>) -> Self {
        self.with_text(name, content.into(), true)
    }

    /// The same, where a witness that gives no values is no error: see [`Reduction::note`](crate::Reduction::note).
    pub fn witness_if_valid(self, content: impl Into<Vec<u8>>) -> Self {
        self.with_text("witness", content.into(), false)
    }

    fn with_text(self, name: &str, content: Vec<u8>, is_required: bool) -> Self {
        let witness = Some(Valuation::Text { name: name.to_owned(), content, is_required });
        Self { traces: true, witness, ..self }
    }

    /// Whether no step after so many is chosen by hand.
    pub(super) fn is_by_strategy_from(&self, steps: usize) -> bool {
        self.chosen.as_ref().is_none_or(|chosen| chosen.range(steps..).next().is_none())
    }

    pub(super) fn is_leftmost_innermost(&self) -> bool {
        self.redexes.is_none_or(|redexes| redexes == Redexes::LeftmostInnermost)
    }

    pub(super) fn choice_with_conditions(&self) -> Result<conditional::Choice, Error> {
        use Redexes::*;
        match self.redexes.unwrap_or(LeftmostInnermost) {
            Needed | FullSubstitution => Err(Error::new("this strategy does not go with conditions")),
            redexes => Ok(conditional::Choice {
                is_outermost: matches!(redexes, LeftmostOutermost | ParallelOutermost),
                is_parallel: matches!(redexes, ParallelInnermost | ParallelOutermost),
            }),
        }
    }

    pub(super) fn start<'a>(
        &self,
        problem: &Problem,
        rules: &'a RuleSet,
        regime: &'a Regime,
        term: &inner::Term,
    ) -> Result<Box<dyn Stepping<'a> + 'a>, Error> {
        let starter = self.starter(problem, rules, regime)?;
        let Some(chosen) = &self.chosen else { return Ok(starter(term)) };
        let chooser = Chooser { rules, regime, is_first_match: problem.query.first_match };
        Ok(Box::new(Guided::new(starter, chooser, chosen.clone(), term)))
    }

    fn starter<'a>(
        &self,
        problem: &Problem,
        rules: &'a RuleSet,
        regime: &'a Regime,
    ) -> Result<Starter<'a>, Error> {
        use Redexes::*;
        let default =
            if problem.query.strategy == Strategy::Outermost { LeftmostOutermost } else { LeftmostInnermost };
        let choice = match self.redexes.unwrap_or(default) {
            Needed => Choice::Needed,
            FullSubstitution => Choice::All,
            redexes => {
                let is_outermost = matches!(redexes, LeftmostOutermost | ParallelOutermost);
                let is_parallel = matches!(redexes, ParallelInnermost | ParallelOutermost);
                let strategy = dwindle_lectures::Evaluation { is_outermost, is_parallel };
                return Ok(Box::new(move |term| Box::new(strategy.start(rules, regime, term))));
            }
        };
        check_suits(choice, rules, regime, &problem.names).map_err(Error::new)?;
        Ok(Box::new(move |term| Box::new(Sweeping { choice, rules, term: term.clone() })))
    }
}

fn check_suits(choice: Choice, rules: &RuleSet, regime: &Regime, names: &Names) -> Result<(), String> {
    if *regime != Regime::Plain {
        return Err("this strategy does not go with a replacement map or the outermost strategy".to_owned());
    } else if let Some(rule) = Trait::Orthogonal.deciding_rule(rules) {
        return Err(format!("this strategy needs orthogonal rules, which {} spoils", rule.show(names)));
    }
    match (choice == Choice::Needed).then(|| sequentiality(rules)) {
        Some(Sequentiality::Free(term)) => {
            Err(format!("the rules are not strongly sequential: {} has no index", term.show(names)))
        }
        Some(Sequentiality::TooLarge) => {
            Err("the rules are too many to decide strong sequentiality".to_owned())
        }
        Some(Sequentiality::Strong) | None => Ok(()),
    }
}
