//! Techniques and their schedules, for every question.
//!
//! A [`Technique`] proposes steps for a goal. A [`Row`] gives it a turn, and a [`Portfolio`] runs a table of rows on
//! one subject. What a search knows beyond its goals is its [`Setting`], and its [`Policy`] acts on that.

mod descriptor;
mod immediate;
mod plan;
mod policy;
mod row;
mod running;
mod setting;
mod shared;
mod technique;
mod unanswered;

pub use descriptor::{Descriptor, Role};
pub use immediate::Immediate;
pub use plan::{Aside, Portfolio};
pub use policy::Policy;
pub use row::{Row, Turn, after};
pub use running::Interim;
pub use setting::{GoalOf, Setting, Site, StepOf};
pub use shared::Shared;
pub use technique::{Likeness, Task, Technique};
pub use unanswered::{Decision, Ending, Leftovers, Unanswered, Undecided};
