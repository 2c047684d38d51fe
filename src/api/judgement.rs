//! What the checker makes of a witness.

use std::sync::Arc;

use dwindle_kernel::Rejection;
use dwindle_kernel::integers::IntegerTermination;
use dwindle_kernel::termination::Termination;
use dwindle_report::{Blame, Style, rejection_in_words};
use dwindle_terms::{Names, with_deep_stack};
use dwindle_witness::Unreadable;

use super::answer::{Answer, GiveUp};
use super::claim::Claim;
use super::format::ProofFormat;
use super::outcome::Outcome;
use super::proposal::Proposal;

/// What [`check`](crate::check) makes of a witness.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Validity {
    /// The witness establishes this answer to the question of termination.
    Valid(Answer),
    /// The witness is valid, and about another question.
    Shows(Claim),
    /// A step of it is wrong, for this reason.
    Invalid(String),
    /// The problem or the witness uses something that the checker does not know, named here. That
    /// includes a step that is too large to work out, or that the checker's criteria neither confirm nor refute.
    Unsupported(String),
}

impl Validity {
    /// VALID, INVALID or UNSUPPORTED, and the sentences that follow it.
    pub fn in_words(&self) -> (&'static str, String) {
        match self {
            Validity::Valid(Answer::No) => ("VALID", "The witness shows non-termination.".to_owned()),
            Validity::Valid(_) => ("VALID", "The witness shows termination.".to_owned()),
            Validity::Shows(claim) => ("VALID", format!("The witness shows {claim}.")),
            Validity::Invalid(reason) => ("INVALID", reason.clone()),
            Validity::Unsupported(what) => ("UNSUPPORTED", format!("The checker does not know {what}.")),
        }
    }
}

/// What [`check_within`](crate::check_within) makes of a witness.
#[derive(Clone, Debug)]
pub struct Judgement {
    validity: Validity,
    outcome: Option<Outcome>,
    gave_up: Option<GiveUp>,
    is_typed: bool,
    meets_requirement: Option<bool>,
    /// What it fails for.
    pub(super) blame: Option<Blame>,
    /// If it is about the termination of rules between terms, and could be read.
    pub(super) proposal: Option<Arc<Proposal>>,
    /// If it is a typed reduction or conversion: what `--json` says of it.
    pub(super) reduction: Option<Arc<serde_json::Value>>,
}

impl Judgement {
    /// Whether the witness is valid.
    pub fn validity(&self) -> &Validity {
        &self.validity
    }

    /// A valid witness for or against termination, as if [`prove`](crate::prove) had found it. It can be walked,
    /// or printed in any form, with each rule's inequality.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref().filter(|_| matches!(self.validity, Validity::Valid(_)))
    }

    /// A valid witness for any question, written in `format`.
    pub fn proof(&self, format: ProofFormat) -> Option<String> {
        Some(self.outcome.as_ref()?.proof(format))
    }

    /// For a valid typed reduction or conversion: its steps, its descendants and whether it is standard, for people.
    pub fn reduction(&self, format: ProofFormat) -> Option<String> {
        self.reduction.as_ref().and_then(|_| self.proof(format))
    }

    /// For valid typed orders, what `dwindle check` prints: each order, and each rule with its inequality.
    pub fn inequalities(&self) -> Option<String> {
        let outcome = self.outcome.as_ref().filter(|_| self.is_typed)?;
        if outcome.verified::<IntegerTermination>().is_some() {
            return Some(outcome.proof(ProofFormat::Text));
        }
        let (verified, names) = (outcome.verified::<Termination>()?, &outcome.preface.names);
        let proof = verified.proof()?;
        Some(with_deep_stack(|| {
            dwindle_report::inequalities(proof, verified.subject(), names).print(Style::Plain)
        }))
    }

    /// Whether the check ran out of time or was cancelled. Then the validity is [`Validity::Unsupported`].
    pub fn gave_up(&self) -> Option<GiveUp> {
        self.gave_up
    }

    /// After [`check_requiring`](crate::check_requiring), whether the witness is of the required kind, be it right or
    /// wrong. Nothing if it could not be read as a witness for the problem.
    pub fn meets_requirement(&self) -> Option<bool> {
        self.meets_requirement
    }

    /// What stands in the place of a judgement for a caller who cannot wait, for this `reason`.
    pub fn cut_off(reason: &str) -> Self {
        let cause = reason.trim_end_matches('.').to_lowercase();
        let validity = Validity::Unsupported(format!("whether the witness holds: {cause}"));
        Self { gave_up: Some(GiveUp::TimedOut), ..Self::of(validity) }
    }

    pub(super) fn of(validity: Validity) -> Self {
        Self {
            validity,
            outcome: None,
            gave_up: None,
            is_typed: false,
            meets_requirement: None,
            blame: None,
            proposal: None,
            reduction: None,
        }
    }

    /// For a step that is wrong, or that the checker cannot confirm.
    pub(super) fn objecting(is_certain: bool, reason: String) -> Self {
        Self::of(if is_certain {
            Validity::Invalid(reason)
        } else {
            Validity::Unsupported(unconfirmed(&reason))
        })
    }

    pub(super) fn blaming(blame: Blame, is_certain: bool, reason: String) -> Self {
        Self { blame: Some(blame), ..Self::objecting(is_certain, reason) }
    }

    pub(super) fn about_reduction(self, data: serde_json::Value) -> Self {
        Self { reduction: Some(Arc::new(data)), ..self }
    }

    pub(super) fn if_invalid_adding(mut self, sentence: &str) -> Self {
        if let Validity::Invalid(reason) = &mut self.validity {
            *reason += &format!("\n{sentence}");
        }
        self
    }

    /// For a proof of termination that answers another question.
    pub(super) fn claiming(mut self, claim: impl FnOnce(Answer) -> Claim) -> Self {
        if let Validity::Valid(answer) = self.validity {
            self.validity = Validity::Shows(claim(answer));
        }
        self
    }

    pub(super) fn proposing(self, proposal: Proposal) -> Self {
        Self { proposal: Some(Arc::new(proposal)), ..self }
    }

    pub(super) fn of_required_kind(self) -> Self {
        Self { meets_requirement: Some(true), ..self }
    }

    pub(super) fn of_other_kind(self, blame: Blame, reason: String) -> Self {
        Self { meets_requirement: Some(false), proposal: self.proposal, ..Self::blaming(blame, true, reason) }
    }

    pub(super) fn of_termination(outcome: Outcome, is_typed: bool) -> Self {
        let validity = Validity::Valid(outcome.answer());
        Self { outcome: Some(outcome), is_typed, ..Self::of(validity) }
    }

    pub(super) fn showing(claim: Claim, outcome: Outcome) -> Self {
        Self { outcome: Some(outcome), ..Self::of(Validity::Shows(claim)) }
    }

    pub(super) fn interrupted(give_up: GiveUp) -> Self {
        let cause = if give_up == GiveUp::Cancelled { "the check was cancelled" } else { "the time ran out" };
        Self { gave_up: Some(give_up), ..Self::cut_off(cause) }
    }
}

/// It fails for a witness that is not valid.
pub type Judged = Result<Judgement, Unreadable>;

pub fn rejected(rejection: &Rejection, names: &Names) -> Unreadable {
    objection(rejection.is_certain, rejection_in_words(rejection, names))
}

pub fn objection(is_certain: bool, reason: String) -> Unreadable {
    if is_certain { Unreadable::Invalid(reason) } else { Unreadable::Unsupported(unconfirmed(&reason)) }
}

fn unconfirmed(reason: &str) -> String {
    format!("how to confirm a step.\n{}", reason.trim_end_matches('.'))
}
