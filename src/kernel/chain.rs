//! A reduction or conversion as it is written by hand: terms with arrows between them, and no rules or positions.

use dwindle_terms::{Rule, Term};

use super::conversion::Conversion;
use super::rewriting::check_sequence;

#[derive(Clone, Debug)]
pub struct Chain {
    pub start: Term,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug)]
pub struct Link {
    pub source: Term,
    pub arrow: Arrow,
    pub target: Term,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrow {
    Step,
    BackStep,
    StepEitherWay,
    AnySteps,
    AnyBackSteps,
}

impl Arrow {
    pub fn may_go_forward(self) -> bool {
        !matches!(self, Arrow::BackStep | Arrow::AnyBackSteps)
    }

    pub fn may_go_back(self) -> bool {
        !matches!(self, Arrow::Step | Arrow::AnySteps)
    }

    pub fn is_one_step(self) -> bool {
        !matches!(self, Arrow::AnySteps | Arrow::AnyBackSteps)
    }
}

impl Chain {
    pub fn end(&self) -> &Term {
        self.links.last().map_or(&self.start, |link| &link.target)
    }
}

impl Link {
    /// Whether the `reduction` is by the `rules`, and leads from one term to the other as the arrow says.
    pub fn is_shown_by(&self, reduction: &Conversion, rules: &[Rule]) -> bool {
        let Ok(end) = check_sequence(&reduction.start, &reduction.steps, rules) else { return false };
        let leads = |from: &Term, to: &Term| reduction.start == *from && end == to;
        let goes_forward = self.arrow.may_go_forward() && leads(&self.source, &self.target);
        let goes_back = self.arrow.may_go_back() && leads(&self.target, &self.source);
        (goes_forward || goes_back) && (reduction.steps.len() == 1 || !self.arrow.is_one_step())
    }
}
