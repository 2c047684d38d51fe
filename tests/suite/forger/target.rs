//! What the forger has to know of a question.

use std::fmt;
use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use dwindle_engine::{Method, Options, Work};
use dwindle_kernel::{Proof, Verified};
use dwindle_terms::{Rule, WorstCase};
use dwindle_witness::json::Recorded;
use fastrand::Rng;

use super::stock::Stock;

pub trait Target: Recorded {
    /// A subject in the form in which it is written down, changed and shrunk.
    type Draft: Draft;
    /// A line for each: its answer if that is known, the methods to search with, and its draft, between tabs.
    const EXAMPLES: &str;
    const STEPS: Kinds<Self::Goal, Self::Step>;
    const REFUTATIONS: Kinds<Self::Subject, Self::Refutation> = Kinds::NONE;

    /// `None` if the question is not asked of such a draft.
    fn subject(draft: &Self::Draft) -> Option<Self::Subject>;

    fn sample(random: &mut Rng) -> Sample<Self::Draft>;

    /// All that the goal mentions, with the patterns of its strategy. Data is made of their parts.
    fn rules(goal: &Self::Goal) -> Vec<Rule>;

    fn search(subject: &Self::Subject, options: &Options) -> Option<Verified<Self>>;

    /// The search from a goal that steps have left.
    fn prove(_goal: &Self::Goal, _options: &Options) -> Option<Proof<Self>> {
        None
    }

    /// What naive rewriting shows. It has to be right.
    fn observe(_subject: &Self::Subject) -> Option<Answer> {
        None
    }

    /// Why naive rewriting shows this very witness to be wrong. It has to be right.
    fn objection(_verified: &Verified<Self>) -> Option<String> {
        None
    }

    /// The same for a promise of one step, which may be broken long before an answer is wrong.
    fn objection_to_step(_goal: &Self::Goal, _step: &Self::Step, _left: &[Self::Goal]) -> Option<String> {
        None
    }

    /// It only guides the forger, and may err.
    fn looks_false(_goal: &Self::Goal) -> bool {
        false
    }

    /// A goal whose proof may have steps that nearly fit this one.
    fn nearby(goal: &Self::Goal, _stock: &mut Stock) -> Self::Goal {
        goal.clone()
    }

    /// Whether the step is too plain to be worth borrowing.
    fn is_idle(_step: &Self::Step) -> bool {
        false
    }

    /// The refutation that this one holds. It is counted too.
    fn within(_outer: &Self::Refutation) -> Option<&Self::Refutation> {
        None
    }

    /// Ways of using a step that are counted by themselves too, since they have theorems of their own. A refutation
    /// comes with no `step`.
    fn varieties(_goal: &Self::Goal, _step: Option<&Self::Step>) -> Vec<String> {
        Vec::new()
    }
}

pub trait Draft: Clone + fmt::Display {
    /// Reads what `Display` writes.
    fn parse(text: &str) -> Self;

    fn mutant(&self, random: &mut Rng) -> Self;

    fn smaller(&self) -> Vec<Self>;
}

#[derive(Clone)]
pub struct Sample<D> {
    pub draft: D,
    /// By construction.
    pub answer: Option<Answer>,
    /// For the search from which steps are borrowed.
    pub methods: Option<Vec<Method>>,
}

impl<D: Draft> Sample<D> {
    pub fn of(draft: D) -> Self {
        Self { draft, answer: None, methods: None }
    }

    pub fn known(draft: &str, answer: &str) -> Self {
        Self { answer: Some(Answer::parse(answer)), ..Self::of(D::parse(draft)) }
    }

    /// From a line of [`Target::EXAMPLES`].
    pub fn example(line: &str) -> Self {
        let [answer, methods, draft] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("an example has three fields: {line}")
        };
        let named = || methods.split(',').map(|name| name.parse().unwrap()).collect();
        Self {
            draft: D::parse(draft),
            answer: (answer != "?").then(|| Answer::parse(answer)),
            methods: (!methods.is_empty()).then(named),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Yes,
    No,
    Bounds(WorstCase),
}

impl Answer {
    pub fn parse(text: &str) -> Self {
        match text {
            "YES" => Answer::Yes,
            "NO" => Answer::No,
            _ => Answer::Bounds(text.parse().unwrap()),
        }
    }

    pub fn contradicts(self, other: Self) -> bool {
        match (self, other) {
            (Answer::Bounds(one), Answer::Bounds(other)) => one.contradicts(other),
            _ => self != other,
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Answer::Yes => f.write_str("YES"),
            Answer::No => f.write_str("NO"),
            Answer::Bounds(bounds) => bounds.fmt(f),
        }
    }
}

/// The kinds of step or of refutation `T`, for goals `G`.
pub struct Kinds<G: 'static, T: 'static> {
    pub all: &'static [Kind<G, T>],
    pub name_of: fn(&T) -> &'static str,
}

pub struct Kind<G, T> {
    pub name: &'static str,
    /// `None` if the goal has nothing to make the data of.
    pub generate: fn(&mut Stock, &G) -> Option<T>,
}

impl<G, T> Kinds<G, T> {
    const NONE: Self = Self { all: &[], name_of: |_| unreachable!("the question has none") };
}

/// The generator for data that chance does not find. It is only borrowed from proofs for similar goals, and damaged.
pub fn borrowed<G, T>(_: &mut Stock, _: &G) -> Option<T> {
    None
}

/// Gives each variant of an enum its generator, and does not compile if one is missing. Or it names a struct.
macro_rules! kinds {
    ($type:ident { $($variant:ident => $generate:expr,)* }) => {
        $crate::forger::target::Kinds {
            all: &[$($crate::forger::target::Kind { name: stringify!($variant), generate: $generate }),*],
            name_of: |step| match step {
                $($type::$variant { .. } => stringify!($variant),)*
            },
        }
    };
    ($type:ident => $generate:expr) => {
        $crate::forger::target::Kinds {
            all: &[$crate::forger::target::Kind { name: stringify!($type), generate: $generate }],
            name_of: |_: &$type| stringify!($type),
        }
    };
}

pub(super) use kinds;

pub fn within(work: Work) -> Options {
    Options { work: Some(work), threads: NonZero::new(1), uncertified: true, ..Options::default() }
}

/// Only a search that fails to count its work gets there.
pub fn deadline() -> Instant {
    Instant::now() + Duration::from_secs(60)
}

/// A search is not made for forged goals. If it trips over one, that is printed, and is no wrong answer.
pub fn tolerantly<T>(search: impl FnOnce() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(search)).ok().flatten()
}
