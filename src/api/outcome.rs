//! The answer to any question, and its proof in each form.

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use dwindle_engine::Unanswered;
use dwindle_kernel::equality::Equality;
use dwindle_kernel::{Holds, Question, Verified};
use dwindle_lectures::analysis::Trait;
use dwindle_report::{Depth, Preface, Style, Worded};
use dwindle_terms::{RuleSet, WorstCase, with_deep_stack};
use dwindle_witness::cpf::{Dialect, Written};
use dwindle_witness::json::{self, Recorded};

use super::answer::{Answer, GiveUp};
use super::diagnosed::Diagnosis;
use super::finding::{Completed, Finding};
use super::format::ProofFormat;
use super::partial::PartialCertificates;
use super::reducts::ReductionGraph;
use super::term::Term;

const NOT_STORED: &str = "JSON and CPF have no form for a model with one element. As text, the answer is NO.";

/// What [`prove`](crate::prove) or any other [`Question`](crate::Question) has found. It is displayed as the first line
/// of the command: the answer, the bounds, the traits of an analysis, or the summary of a graph.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub(super) headline: Headline,
    pub(super) gave_up: Option<GiveUp>,
    pub(super) finding: Finding,
    pub(super) preface: Preface,
    pub(super) completed: Arc<Completed>,
    /// The question's name in JSON, if its proofs are stored.
    pub(super) stored_as: Option<&'static str>,
    /// A unifier or matcher, or the values for the outer quantifiers of a formula.
    pub(super) values: Vec<(String, Term)>,
    /// Those that an analysis has found.
    pub(super) traits: Vec<Trait>,
    pub(super) diagnosis: Option<Arc<Diagnosis>>,
    pub(super) graph: Option<Arc<ReductionGraph>>,
    depth: Depth,
    pub(super) is_traced: bool,
}

// Nothing behind a reference to it ever changes.
impl UnwindSafe for Outcome {}
impl RefUnwindSafe for Outcome {}

#[derive(Clone, Debug)]
pub(super) enum Headline {
    Answer(Answer),
    Bounds(WorstCase),
    Traits(String),
}

impl Outcome {
    /// The answer. Any bound counts as YES, and so do an analysis and a graph.
    pub fn answer(&self) -> Answer {
        match self.headline {
            Headline::Answer(answer) => answer,
            Headline::Bounds(bounds) if bounds == WorstCase::default() => Answer::Maybe,
            Headline::Bounds(_) | Headline::Traits(_) => Answer::Yes,
        }
    }

    /// The best bounds that the checker has confirmed, if the question was for bounds.
    pub fn bounds(&self) -> Option<WorstCase> {
        if let Headline::Bounds(bounds) = self.headline { Some(bounds) } else { None }
    }

    /// Why the answer is MAYBE, or why the bounds do not meet.
    pub fn gave_up(&self) -> Option<GiveUp> {
        self.gave_up
    }

    /// Whether it has a checked witness, which can be written as JSON. A formula has one only if it is a property's name.
    pub fn has_stored_proof(&self) -> bool {
        matches!(self.finding, Finding::Verified(_))
    }

    /// As [`Ruling::values`](crate::Ruling::values). The outcomes of other questions have none.
    pub fn values(&self) -> &[(String, Term)] {
        &self.values
    }

    /// Those that an analysis has found. The outcomes of other questions have none.
    pub fn traits(&self) -> &[Trait] {
        &self.traits
    }

    /// What [`diagnose`](crate::diagnose) has found.
    pub fn diagnosis(&self) -> Option<&Diagnosis> {
        self.diagnosis.as_deref()
    }

    /// What [`graph`](crate::graph) has found.
    pub fn graph(&self) -> Option<&ReductionGraph> {
        self.graph.as_deref()
    }

    /// The proof, without the answer line. For MAYBE it is the reason. Text stands in for a form that the question
    /// does not have, and for a certificate of MAYBE.
    pub fn proof(&self, format: ProofFormat) -> String {
        self.written(format).unwrap_or_else(|part| format!("CPF cannot express {part}.\n"))
    }

    /// As [`proof`](Self::proof), where each polynomial interpretation is preceded by the constraints that it solves.
    pub fn explained_proof(&self, format: ProofFormat) -> String {
        self.clone().explained().proof(format)
    }

    /// The answer with its [`proof`](Self::proof), as the command prints them: a YES or NO that the `format` cannot
    /// back is withheld, and becomes MAYBE with the reason.
    pub fn backed_in(&self, format: ProofFormat) -> (Answer, String) {
        let (backed, proof) = self.backed(format);
        (backed.answer(), proof)
    }

    /// This outcome or the MAYBE in its place, with its proof.
    pub(super) fn backed(&self, format: ProofFormat) -> (Cow<'_, Self>, String) {
        let Headline::Answer(answer) = self.headline else {
            return (Cow::Borrowed(self), self.proof(format));
        };
        let is_stored =
            matches!(format, ProofFormat::Json | ProofFormat::PartialCpf2) || format.dialect().is_some();
        let reason = match (&self.finding, self.written(format)) {
            (Finding::OneElement(_), _) if is_stored => NOT_STORED.to_owned(),
            (_, Ok(proof)) => return (Cow::Borrowed(self), proof),
            (_, Err(part)) => uncertifiable(answer, part),
        };
        let withheld = Self::open(self.stored_as, GiveUp::Declined, reason, self.preface.clone());
        let proof = withheld.proof(format);
        (Cow::Owned(withheld), proof)
    }

    /// The proof in CPF 2, with the steps assumed that CPF has no form for. There is none for MAYBE, or for a question
    /// whose proofs are not stored.
    pub fn partial_certificates(&self) -> Option<PartialCertificates> {
        let Finding::Verified(evidence) = &self.finding else { return None };
        Some(with_deep_stack(|| PartialCertificates::of(evidence.parts(Dialect::Cpf2), &self.preface.names)))
    }

    /// The same outcome, whose proofs for people are all as [`explained_proof`](Self::explained_proof) has them.
    #[must_use]
    pub fn explained(self) -> Self {
        Self { depth: Depth::Constraints, ..self }
    }

    /// The same outcome, whose proofs for people show each inference of completion, congruence closure, unification or
    /// matching.
    #[must_use]
    pub fn traced(self) -> Self {
        Self { is_traced: true, ..self }
    }

    pub(super) fn new(
        stored_as: Option<&'static str>,
        headline: Headline,
        finding: Finding,
        preface: Preface,
    ) -> Self {
        let completed = Arc::default();
        Self {
            headline,
            gave_up: None,
            finding,
            preface,
            completed,
            stored_as,
            values: Vec::new(),
            traits: Vec::new(),
            diagnosis: None,
            graph: None,
            depth: Depth::Steps,
            is_traced: false,
        }
    }

    /// YES or NO.
    pub(super) fn of<Q: Worded + Recorded<Conclusion = Holds>>(
        verified: Verified<Q>,
        preface: Preface,
    ) -> Self {
        let answer = Answer::of(&verified);
        Self::new(Some(Q::NAME), Headline::Answer(answer), Finding::Verified(Arc::new(verified)), preface)
    }

    pub(super) fn of_bounds<Q: Worded + Recorded<Conclusion = WorstCase>>(
        verified: Verified<Q>,
        preface: Preface,
    ) -> Self {
        let bounds = verified.conclusion().copied().unwrap_or_default();
        Self::new(Some(Q::NAME), Headline::Bounds(bounds), Finding::Verified(Arc::new(verified)), preface)
    }

    fn maybe(stored_as: Option<&'static str>, give_up: GiveUp, finding: Finding, preface: Preface) -> Self {
        Self {
            gave_up: Some(give_up),
            ..Self::new(stored_as, Headline::Answer(Answer::Maybe), finding, preface)
        }
    }

    /// A search on the `given` rules has ended without an answer.
    pub(super) fn unanswered<Q: Recorded>(reason: Unanswered, given: RuleSet, preface: Preface) -> Self {
        Self::maybe(Some(Q::NAME), GiveUp::of(&reason), Finding::Unanswered { reason, given }, preface)
    }

    /// MAYBE, with nothing to show but the `reason`.
    pub(super) fn open(
        stored_as: Option<&'static str>,
        give_up: GiveUp,
        reason: impl Into<String>,
        preface: Preface,
    ) -> Self {
        Self::maybe(stored_as, give_up, Finding::Reason(reason.into()), preface)
    }

    /// The checked witness, if there is one and it is for `Q`.
    pub(super) fn verified<Q: Question>(&self) -> Option<&Verified<Q>> {
        let Finding::Verified(evidence) = &self.finding else { return None };
        (&**evidence as &dyn Any).downcast_ref()
    }

    /// The step that shows YES.
    pub(super) fn first_step<Q: Question>(&self) -> Option<&Q::Step> {
        Some(&self.verified::<Q>()?.proof()?.step)
    }

    fn written(&self, format: ProofFormat) -> Written {
        if format == ProofFormat::PartialCpf2
            && let Some(certificates) = self.partial_certificates()
        {
            return Ok(certificates.to_string());
        }
        with_deep_stack(|| match (&self.finding, format.dialect()) {
            (Finding::Verified(evidence), Some(dialect)) => {
                evidence.certificate(&self.preface.names, dialect)
            }
            _ if format == ProofFormat::Json => {
                Ok(self.json().unwrap_or_else(|| self.for_people(Style::Plain)))
            }
            _ => Ok(self.for_people(format.style())),
        })
    }

    fn json(&self) -> Option<String> {
        let names = &self.preface.names;
        let reason = match &self.finding {
            Finding::Verified(evidence) => return Some(evidence.json(names, &self.citations())),
            Finding::Decided { .. } | Finding::Unfinished(..) => return None,
            Finding::OneElement(_) => NOT_STORED.to_owned(),
            Finding::Unanswered { reason, .. } => dwindle_report::reason_in_words(reason, names),
            Finding::Reason(reason) => reason.clone(),
        };
        Some(json::write_maybe(self.stored_as?, &reason, &self.citations()))
    }

    fn for_people(&self, style: Style) -> String {
        let Self { preface, completed, depth, .. } = self;
        let inferences = if self.is_traced { completed.history.inferences() } else { Vec::new() };
        let document = match &self.finding {
            Finding::Verified(evidence) => evidence.document(preface, *depth, &inferences),
            Finding::OneElement(_) => dwindle_report::one_element(preface),
            Finding::Decided { traced: Some(traced), .. } if self.is_traced => return traced.print(style),
            Finding::Decided { printed, .. } => return printed.print(style),
            Finding::Unfinished(findings, reason) => dwindle_report::unfinished_analysis(findings, reason),
            Finding::Unanswered { reason, given } => {
                dwindle_report::unanswered(reason, given, &completed.so_far, &inferences, preface, *depth)
            }
            Finding::Reason(reason) => dwindle_report::declined(reason, preface),
        };
        match self.verified::<Equality>().filter(|_| self.is_traced) {
            Some(verified) => document.with_closure(verified.subject()).print(style),
            None => document.print(style),
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.headline {
            Headline::Answer(answer) => answer.fmt(f),
            Headline::Bounds(bounds) => bounds.fmt(f),
            Headline::Traits(traits) => f.write_str(traits),
        }
    }
}

/// Why an answer that only Dwindle's checker can confirm is withheld.
pub(super) fn uncertifiable(answer: Answer, part: &str) -> String {
    format!("CPF cannot express {part}. When no certificate is asked for, the answer is {answer}.")
}

/// Gives a struct with the field `outcome` what all typed views of an [`Outcome`] have.
macro_rules! view {
    ($view:ident) => {
        impl $view {
            /// As [`Outcome::answer`].
            pub fn answer(&self) -> $crate::Answer {
                self.outcome.answer()
            }

            /// As [`Outcome::gave_up`].
            pub fn gave_up(&self) -> Option<$crate::GiveUp> {
                self.outcome.gave_up()
            }

            /// As [`Outcome::proof`].
            pub fn proof(&self, format: $crate::ProofFormat) -> String {
                self.outcome.proof(format)
            }
        }

        impl From<$view> for Outcome {
            fn from(view: $view) -> Self {
                view.outcome
            }
        }
    };
}

pub(super) use view;
