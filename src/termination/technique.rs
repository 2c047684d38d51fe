//! What a technique for termination says of itself, and what it may look at.

use std::sync::Arc;

use dwindle_engine::notebook::Notebook;
use dwindle_engine::{self as portfolio, Method, Setting, Shared};
pub use dwindle_engine::{Role, Technique};
use dwindle_kernel::Verified;
use dwindle_kernel::termination::{Closures, Termination};
use dwindle_terms::RegimeKind;

use super::input::Input;
pub use super::section::Detour;
use super::section::Section;

#[derive(Clone, Copy)]
pub struct ForTermination;

impl Setting for ForTermination {
    type Question = Termination;
    type Name = Method;
    type Traits = Traits;
    type Section = Section;
    type Lineage = Lineage;
    type Context = Context;
}

pub type Descriptor = portfolio::Descriptor<Method, Traits>;
pub type Row = portfolio::Row<ForTermination>;
pub type Task<'a> = portfolio::Task<'a, ForTermination>;
pub type AnyTechnique = Arc<dyn Technique<ForTermination>>;

#[derive(Clone, Copy)]
pub struct Traits {
    /// Those of the goals that it suits. A refutation goes by the input's regime too.
    pub regimes: &'static [RegimeKind],
    /// Whether asking for it by name brings dependency pairs with it.
    pub needs_pairs: bool,
    /// An order ignores the strategy, and once it has made progress it is likely to make more.
    pub is_order: bool,
    /// Whether it can tell a string system from its mirror image.
    pub has_direction: bool,
    /// Whether it can show that all polynomials of a shape fail.
    pub can_rule_out_others: bool,
    /// Whether it is worth while only on goals that are not derived.
    pub avoids_derived: bool,
    /// Whether it is worth while only if the input has many rules.
    pub needs_large_input: bool,
    /// Whether the goals that it leaves are derived, or translated, in the sense of `Lineage`.
    pub derives: bool,
    pub translates: bool,
}

impl Traits {
    pub const PLAIN: Self = Self {
        regimes: &[RegimeKind::Plain],
        needs_pairs: false,
        is_order: false,
        has_direction: false,
        can_rule_out_others: false,
        avoids_derived: false,
        needs_large_input: false,
        derives: false,
        translates: false,
    };
    pub const ON_PAIRS: Self = Self { needs_pairs: true, ..Self::PLAIN };
    pub const ORDER: Self = Self { is_order: true, ..Self::PLAIN };
    pub const NOT_ON_DERIVED: Self = Self { avoids_derived: true, ..Self::PLAIN };
    pub const DERIVING_ONCE: Self = Self { derives: true, ..Self::NOT_ON_DERIVED };
    pub const TRANSLATING: Self = Self { translates: true, ..Self::PLAIN };

    pub fn under(self, regimes: &'static [RegimeKind]) -> Self {
        Self { regimes, ..self }
    }
}

impl Default for Traits {
    fn default() -> Self {
        Self::PLAIN
    }
}

/// The regimes that have dependency pairs, and in which orders remove rules.
pub const ORDERED_REGIMES: &[RegimeKind] =
    &[RegimeKind::Plain, RegimeKind::Modulo, RegimeKind::Replacing, RegimeKind::Leaky];
/// Those in which a rule applies wherever its left side matches.
pub const UNRESTRICTED_REGIMES: &[RegimeKind] = &[RegimeKind::Plain, RegimeKind::Modulo];

/// What all attempts on one input share.
#[derive(Clone)]
pub struct Context {
    pub input: Arc<Input>,
    pub notebook: Notebook,
    /// The input under the innermost strategy, once that is proved to terminate.
    pub innermost: Shared<Verified<Termination>>,
}

/// How a goal came about.
#[derive(Clone, Default)]
pub struct Lineage {
    /// The name of the technique that has left it.
    pub last: Option<Method>,
    /// The order that made the latest progress.
    pub last_order: Option<AnyTechnique>,
    /// Whether the rules are other ones than the input has.
    pub is_derived: bool,
    /// Whether the goal is the input's under another regime, with other rules.
    pub is_translated: bool,
    /// The rounds of pair transformations.
    pub rounds: usize,
    /// Whether weak rules have been taken as strict ones, which seldom terminate.
    pub is_long_shot: bool,
    pub detour: Option<Detour>,
    /// The closures of each sparse tiling so far.
    pub tilings: Vec<Closures>,
}

impl Lineage {
    /// Whether all rules and pairs of the goal stem from the input unchanged.
    pub fn is_plain(&self) -> bool {
        !self.is_derived && !self.is_translated && self.rounds == 0
    }
}
