//! What kind of system a problem has.

use std::fmt;
use std::sync::Arc;

use dwindle_lectures::analysis::{Findings, Sequentiality, Trait};
use dwindle_report::Preface;
use dwindle_syntax::Error;
use dwindle_terms::{self as inner, Stance, Subject};

use crate::api::answer::GiveUp;
use crate::api::finding::Finding;
use crate::api::format::ProofFormat;
use crate::api::options::Options;
use crate::api::outcome::{Headline, Outcome};
use crate::api::printed::Printed;
use crate::api::problem::Problem;
use crate::api::term::Term;
use crate::api::weighing::weigh_or_refuse;

/// What [`analyse`] found. It is displayed as one line, with the traits that hold.
#[derive(Debug)]
pub struct Analysis {
    is_strongly_sequential: Option<bool>,
    without_index: Option<Term>,
    outcome: Outcome,
}

/// Tells what kind of system the rules are, and what follows from that. It starts no thread. The traits of conditional
/// rules are those that they have without their conditions.
///
/// ```
/// use dwindle::{Options, Problem, Trait};
///
/// let berry = Problem::parse("berry", "f(a, b, x) -> c \n f(b, x, a) -> c \n f(x, a, b) -> c")?;
/// let analysis = dwindle::analyse(&berry, &Options::default())?;
/// assert!(analysis.has(Trait::Orthogonal));
/// assert_eq!(analysis.term_without_index().unwrap().to_string(), "f(Ω, Ω, Ω)");
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the problem has a strategy, a map, a theory or weak rules, if the time runs out, or if the
/// traits depend on a [doubt](Problem::doubts).
pub fn analyse(problem: &Problem, options: &Options) -> Result<Analysis, Error> {
    weigh_or_refuse(&problem.0, Subject::Rules, options, analyse_reading, |analysis| Stance::saying(analysis))
}

fn analyse_reading(problem: &inner::Problem, options: &Options) -> Result<Analysis, Error> {
    if problem.has_conditions() {
        return analyse_conditional(problem, options);
    }
    let rules = problem.plain_rules().map_err(|feature| Error::new(format!("cannot analyse {feature}")))?;
    let analysis = options.within(|| {
        let findings = Findings::of(&rules, |so_far: &Findings| options.pass_on(|| unfinished(so_far)));
        let (is_strongly_sequential, without_index) = match &findings.sequentiality {
            Some(Sequentiality::Strong) => (Some(true), None),
            Some(Sequentiality::Free(term)) => (Some(false), Some(Term::of(term, &problem.names))),
            _ => (None, None),
        };
        let printed = Printed::new(dwindle_report::analysis(&rules, &findings, &Preface::of(problem)));
        Analysis {
            is_strongly_sequential,
            without_index,
            outcome: outcome_of(&findings, Finding::Decided { printed, traced: None }),
        }
    });
    analysis.map_err(|give_up| Error::new(format!("the analysis is not finished. {give_up}")))
}

/// Its traits are those of the rules without their conditions. Sequentiality says nothing about it.
fn analyse_conditional(problem: &inner::Problem, options: &Options) -> Result<Analysis, Error> {
    let system =
        problem.conditional_system().map_err(|feature| Error::new(format!("cannot analyse {feature}")))?;
    let analysis = options.within(|| {
        let findings = Findings::of_traits(system.underlying(), |_| {});
        let printed =
            Printed::new(dwindle_report::conditional_analysis(&system, &findings, &Preface::of(problem)));
        let mut outcome = outcome_of(&findings, Finding::Decided { printed, traced: None });
        outcome.headline = Headline::Traits(dwindle_report::conditional_summary(&system, &findings));
        Analysis { is_strongly_sequential: None, without_index: None, outcome }
    });
    analysis.map_err(|give_up| Error::new(format!("the analysis is not finished. {give_up}")))
}

fn outcome_of(findings: &Findings, finding: Finding) -> Outcome {
    let headline = Headline::Traits(dwindle_report::summary(findings));
    let mut outcome = Outcome::new(None, headline, finding, Preface::default());
    outcome.traits = Trait::ALL.into_iter().filter(|own| findings.has(*own)).collect();
    outcome
}

fn unfinished(findings: &Findings) -> Outcome {
    let mut outcome =
        outcome_of(findings, Finding::Unfinished(Arc::new(findings.clone()), GiveUp::TimedOut.to_string()));
    outcome.gave_up = Some(GiveUp::TimedOut);
    outcome
}

impl From<Analysis> for Outcome {
    fn from(analysis: Analysis) -> Self {
        analysis.outcome
    }
}

impl Analysis {
    /// Whether the rules have this trait.
    pub fn has(&self, wanted: Trait) -> bool {
        self.outcome.traits.contains(&wanted)
    }

    /// `None` if the rules are not orthogonal, have conditions, or are too many to tell.
    pub fn is_strongly_sequential(&self) -> Option<bool> {
        self.is_strongly_sequential
    }

    /// Why they are not. Its holes are written Ω.
    pub fn term_without_index(&self) -> Option<&Term> {
        self.without_index.as_ref()
    }

    /// All findings for people: as HTML or LaTeX if that is asked for, and otherwise as text.
    pub fn report(&self, format: ProofFormat) -> String {
        self.outcome.proof(format)
    }
}

impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.outcome.fmt(f)
    }
}
