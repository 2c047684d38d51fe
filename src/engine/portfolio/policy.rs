//! How a setting bears on the rows of its schedule.

use dwindle_kernel::{Checked, Question, Verified};

use super::row::Row;
use super::setting::{GoalOf, RefutationOf, Setting, Site, SubjectOf};
use super::unanswered::Undecided;
use crate::Work;

pub trait Policy: Setting {
    /// Whether a technique may propose what is too large for the checker. If not, that is a fault.
    const MAY_OVERTAX_CHECKER: bool = true;

    /// Whether the row is for this goal, whatever its technique says.
    fn admits(_row: &Row<Self>, _site: &Site<Self>) -> bool {
        true
    }

    /// The delays of the rows are multiplied by this.
    fn size(_goal: &GoalOf<Self>) -> usize {
        1
    }

    /// The row starts so many times earlier than usual.
    fn haste(_row: &Row<Self>, _lineage: &Self::Lineage) -> Work {
        1
    }

    /// Notes in `lineage` that the row has left a goal.
    fn hand_down(_row: &Row<Self>, _lineage: &mut Self::Lineage) {}

    /// A few words on what the row is doing, for logs and for those who watch.
    fn describe(row: &Row<Self>, _goal: &GoalOf<Self>) -> String {
        row.descriptor.name().map(|name| name.to_string()).unwrap_or_default()
    }

    /// Has the checker judge a refutation. With `None` it is no fault but of no use, and its attempt goes on.
    fn refute(
        _context: &Self::Context,
        subject: &SubjectOf<Self>,
        refutation: RefutationOf<Self>,
    ) -> Checked<Option<Verified<Self::Question>>> {
        Verified::refuted(subject, refutation).map(Some)
    }

    /// Whether a reader would know such a goal as a part of the subject, if told that it is left over.
    fn is_recognisable(_lineage: &Self::Lineage) -> bool {
        true
    }

    /// What to tell of a search that has left goals open.
    fn reason(
        _context: &Self::Context,
        _tried: Vec<Self::Name>,
        _open: Vec<GoalOf<Self>>,
    ) -> Option<Undecided> {
        None
    }
}

impl<Q: Question> Policy for Q {}

impl<S: Policy> Site<S> {
    pub(crate) fn size(&self) -> usize {
        *self.size.get_or_init(|| S::size(&self.goal))
    }
}
