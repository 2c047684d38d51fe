//! Proofs of confluence.

use dwindle_kernel::{Verified, confluence as live};
use dwindle_terms::Names;

use super::completion::CompleteSystem;
use super::fork::Refutation;
use super::witness::{StatedProblem, Witness};
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::recorded::{self, Recorded};
use crate::json::stored::{Entries, twins};
use crate::json::term::{Conversion, Rule};
use crate::json::termination::Proof;

/// For the steps of other questions that hold one.
pub type ConfluenceProof = recorded::Proof<live::Confluence, Criterion>;

impl Recorded for live::Confluence {
    const NAME: &str = "confluence";
    type StoredProblem = StatedProblem;
    type StoredWitness = Witness<Self, Criterion, Refutation>;

    fn stated(subject: &Self::Subject, variables: Vec<String>) -> StatedProblem {
        StatedProblem::of(subject, variables)
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_confluence(verified, names, dialect)
    }

    fn parts(verified: &Verified<Self>, _: Dialect) -> Vec<Part<'_>> {
        cpf::confluence_parts(verified)
    }
}

twins! {
    pub enum Criterion = live::Criterion {
        WeaklyOrthogonal,
        StronglyClosed(rule: StronglyClosed),
        ParallelClosed(rule: ParallelClosed),
        Newman(rule: Newman),
        DevelopmentClosed(rule: DevelopmentClosed),
        ParallelPairsClosed(rule: ParallelPairsClosed),
        ClosingSystem(rule: ClosingSystem),
        RuleLabelling(rule: RuleLabelling),
        PeakSystem(rule: PeakSystem),
        Modulo(rule: Modulo),
        Completed(rule: Completed),
        FirstOrder,
        Redundant(rule: Redundant),
        Persistence,
        LongWords(rule: LongWords),
        CompleteBelow(rule: CompleteBelow),
        JoiningSystem(rule: JoiningSystem),
        Isolated(rule: Isolated),
        HindleyRosen(rule: HindleyRosen),
    }

    pub struct StronglyClosed = live::StronglyClosed { steps: usize }
    pub struct ParallelClosed = live::ParallelClosed { steps: usize }
    pub struct Newman = live::Newman { termination: Proof }
    pub struct DevelopmentClosed = live::DevelopmentClosed { steps: usize }
    pub struct ParallelPairsClosed = live::ParallelPairsClosed { steps: usize }
    pub struct ClosingSystem = live::ClosingSystem { rules: Vec<Rule>, steps: usize, termination: Proof }

    pub struct RuleLabelling = live::RuleLabelling {
        labels: Entries<Rule, u32>,
        joins: Vec<[Conversion; 2]>,
        termination: Option<Proof>,
    }

    pub struct PeakSystem = live::PeakSystem { steps: usize, termination: Proof }
    pub struct Modulo = live::Modulo { reversible: Vec<Rule>, termination: Proof }
    pub struct Completed = live::Completed { system: CompleteSystem }
    pub struct LongWords = live::LongWords { length: usize }
    pub struct CompleteBelow = live::CompleteBelow { steps: usize, termination: Proof }
    pub struct Redundant = live::Redundant { added: Vec<Conversion>, removed: Vec<Conversion> }
    pub struct JoiningSystem = live::JoiningSystem { rules: Vec<Rule>, steps: usize }
    pub struct Isolated = live::Isolated { rules: Vec<Rule>, steps: usize, termination: Proof }
    pub struct HindleyRosen = live::HindleyRosen { rules: Vec<Rule>, commuting: Commuting }

    pub enum Commuting = live::Commuting {
        StronglyClosed(leeway: Leeway),
        ParallelClosed(leeway: Leeway),
        DevelopmentClosed(leeway: Leeway),
        RuleLabelling(rule: RuleLabelling),
    }

    pub struct Leeway = live::Leeway { steps: usize, is_swapped: bool }
}
