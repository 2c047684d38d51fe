//! What an outcome has to show for its answer.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use dwindle_engine::Unanswered;
use dwindle_engine::inference::Inference;
use dwindle_equations::completion::History;
use dwindle_kernel::Verified;
use dwindle_kernel::equality::HasModel;
use dwindle_lectures::analysis::Findings;
use dwindle_report::{Certifiable, Depth, Document, Preface, Worded};
use dwindle_terms::{Names, Problem, RuleSet};
use dwindle_witness::cpf::{Coverage, Dialect, Part, Written};
use dwindle_witness::json::{self, Citations, Recorded};

use super::printed::Printed;

#[derive(Clone, Debug)]
pub enum Finding {
    Verified(Arc<dyn Evidence>),
    /// Clauses are satisfiable, since they deny nothing. No stored form can show it.
    OneElement(HasModel),
    /// The result of a decision procedure, with its steps if it has any.
    Decided {
        printed: Arc<Printed>,
        traced: Option<Arc<Printed>>,
    },
    /// What an analysis knows, and why it has gone no further.
    Unfinished(Arc<Findings>, String),
    Unanswered {
        reason: Unanswered,
        given: RuleSet,
    },
    /// Nothing but the reason why there is no answer.
    Reason(String),
}

/// A checked witness for any question.
pub trait Evidence: Any + Debug + Send + Sync {
    fn document(&self, preface: &Preface, depth: Depth, inferences: &[Inference]) -> Document;
    fn json(&self, names: &Names, citations: &Citations) -> String;
    fn certificate(&self, names: &Names, dialect: Dialect) -> Written;
    fn parts(&self, dialect: Dialect) -> Vec<Part<'_>>;
}

impl<Q: Worded + Recorded> Evidence for Verified<Q> {
    fn document(&self, preface: &Preface, depth: Depth, inferences: &[Inference]) -> Document {
        dwindle_report::verdict(self, &certifiable(self), preface, depth, inferences)
    }

    fn json(&self, names: &Names, citations: &Citations) -> String {
        json::write_citing(self, names, citations)
    }

    fn certificate(&self, names: &Names, dialect: Dialect) -> Written {
        Q::certificate(self, names, dialect)
    }

    fn parts(&self, dialect: Dialect) -> Vec<Part<'_>> {
        Q::parts(self, dialect)
    }
}

fn certifiable(evidence: &impl Evidence) -> Certifiable {
    let Coverage { checked, assumed, lacks } = Coverage::of(evidence.parts(Dialect::Cpf2), Dialect::Cpf2);
    if assumed == 0 {
        Certifiable::Wholly
    } else if evidence.parts(Dialect::Cpf3).iter().all(|part| part.is_whole(Dialect::Cpf3)) {
        Certifiable::WhollyInVersion3
    } else if checked == 0 {
        Certifiable::Nothing(Vec::from_iter(lacks))
    } else {
        Certifiable::Except(Vec::from_iter(lacks))
    }
}

/// What a completion leaves beside its answer.
#[derive(Clone, Debug, Default)]
pub struct Completed {
    pub history: History,
    /// The rules that a MAYBE shows.
    pub so_far: RuleSet,
    /// For YES.
    pub system: Option<Problem>,
}
