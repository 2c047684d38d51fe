//! The question whether rules are confluent: whether all reducts of a term have a common reduct.

mod closing;
mod closing_system;
mod commuting;
mod complete_below;
mod completed;
mod criterion;
mod decided;
mod development_closed;
mod fork;
mod hindley_rosen;
mod isolated;
mod labelling;
mod long_words;
mod modulo;
mod newman;
mod parallel_closed;
mod parallel_pairs;
mod peak_system;
mod persistence;
mod redundant;
mod separation;
mod strongly_closed;
mod weakly_orthogonal;

pub use closing::{Closing, Sides};
pub use closing_system::{ClosedBy, ClosingSystem};
pub use commuting::{Commuting, Leeway, TwoSystems};
pub use complete_below::{CompleteBelow, lower_rules};
pub use completed::Completed;
pub use criterion::Criterion;
pub use development_closed::DevelopmentClosed;
pub use fork::{Apartness, Fork, grounded};
pub use hindley_rosen::HindleyRosen;
pub use isolated::{Isolated, isolated_system, may_overlap};
pub use labelling::{RuleLabelling, copying_system};
pub use long_words::LongWords;
pub use modulo::{Modulo, Partition, is_undone_by};
pub(super) use newman::Convergent;
pub use newman::{MAX_NORMALISING_STEPS, Newman};
pub use parallel_closed::ParallelClosed;
pub use parallel_pairs::{JoiningSystem, ParallelPairsClosed, parallel_pairs};
pub use peak_system::{PeakSystem, peak_system};
pub use persistence::{Sorting, components};
pub use redundant::Redundant;
pub(super) use separation::check_has_reducts;
pub(crate) use separation::usable_rules;
pub use separation::{Instances, Separation, Separator};
pub use strongly_closed::StronglyClosed;
pub use weakly_orthogonal::WeaklyOrthogonal;

use dwindle_terms::RuleSet;

use super::proof_rule::refute;
use super::question::{Holds, Question};
use super::rejection::Checked;

#[derive(Clone, Debug)]
pub struct Confluence;

#[derive(Clone, Debug)]
pub enum Refutation {
    Fork(Fork),
    FirstOrder,
}

impl Question for Confluence {
    type Subject = RuleSet;
    type Goal = RuleSet;
    type Step = Criterion;
    type Conclusion = Holds;
    type Refutation = Refutation;

    fn first_goal(rules: &RuleSet) -> RuleSet {
        rules.clone()
    }

    fn infer(criterion: &Criterion, rules: &RuleSet) -> Checked<Vec<RuleSet>> {
        criterion.infer(rules)
    }

    fn conclude(_: &Criterion, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(refutation: &Refutation, rules: &RuleSet) -> Checked {
        match refutation {
            Refutation::Fork(fork) => refute(fork, rules),
            Refutation::FirstOrder => refute(&decided::FirstOrder, rules),
        }
    }
}
