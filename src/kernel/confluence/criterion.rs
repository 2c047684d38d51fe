//! The list of the proof rules for confluence.

use dwindle_terms::RuleSet;

use super::closing_system::ClosingSystem;
use super::complete_below::CompleteBelow;
use super::completed::Completed;
use super::decided::FirstOrder;
use super::development_closed::DevelopmentClosed;
use super::hindley_rosen::HindleyRosen;
use super::isolated::Isolated;
use super::labelling::RuleLabelling;
use super::long_words::LongWords;
use super::modulo::Modulo;
use super::newman::Newman;
use super::parallel_closed::ParallelClosed;
use super::parallel_pairs::{JoiningSystem, ParallelPairsClosed};
use super::peak_system::PeakSystem;
use super::persistence::Persistence;
use super::redundant::Redundant;
use super::strongly_closed::StronglyClosed;
use super::weakly_orthogonal::WeaklyOrthogonal;
use crate::{Checked, apply};

#[derive(Clone, Debug)]
pub enum Criterion {
    WeaklyOrthogonal,
    StronglyClosed(StronglyClosed),
    ParallelClosed(ParallelClosed),
    DevelopmentClosed(DevelopmentClosed),
    ParallelPairsClosed(ParallelPairsClosed),
    Newman(Newman),
    ClosingSystem(ClosingSystem),
    RuleLabelling(RuleLabelling),
    PeakSystem(PeakSystem),
    CompleteBelow(CompleteBelow),
    Modulo(Modulo),
    Completed(Completed),
    FirstOrder,

    Redundant(Redundant),
    Persistence,
    LongWords(LongWords),
    JoiningSystem(JoiningSystem),
    HindleyRosen(HindleyRosen),
    Isolated(Isolated),
}

impl Criterion {
    /// Gives the systems that have to be confluent.
    pub fn infer(&self, rules: &RuleSet) -> Checked<Vec<RuleSet>> {
        match self {
            Criterion::WeaklyOrthogonal => apply(&WeaklyOrthogonal, rules),
            Criterion::StronglyClosed(rule) => apply(rule, rules),
            Criterion::ParallelClosed(rule) => apply(rule, rules),
            Criterion::DevelopmentClosed(rule) => apply(rule, rules),
            Criterion::ParallelPairsClosed(rule) => apply(rule, rules),
            Criterion::Newman(rule) => apply(rule, rules),
            Criterion::ClosingSystem(rule) => apply(rule, rules),
            Criterion::RuleLabelling(rule) => apply(rule, rules),
            Criterion::PeakSystem(rule) => apply(rule, rules),
            Criterion::CompleteBelow(rule) => apply(rule, rules),
            Criterion::Modulo(rule) => apply(rule, rules),
            Criterion::Completed(rule) => apply(rule, rules),
            Criterion::FirstOrder => apply(&FirstOrder, rules),
            Criterion::Redundant(rule) => apply(rule, rules),
            Criterion::Persistence => apply(&Persistence, rules),
            Criterion::LongWords(rule) => apply(rule, rules),
            Criterion::JoiningSystem(rule) => apply(rule, rules),
            Criterion::HindleyRosen(rule) => apply(rule, rules),
            Criterion::Isolated(rule) => apply(rule, rules),
        }
    }
}
