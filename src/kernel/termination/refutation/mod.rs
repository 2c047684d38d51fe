//! Proofs of non-termination: a file for each rule.

mod conditional_loop;
mod decided;
mod encoded_loop;
mod fit;
mod ill_formed;
mod looping;
mod marks;
mod powers;
mod recurrent_pair;
mod reductions;
mod regular_language;
mod sorts;
mod string_patterns;
mod term_patterns;
mod unshadowed;

pub use conditional_loop::{Consequence, moves_of_instances, steps_of_instances};
pub use encoded_loop::check_whole_encoding;
pub use ill_formed::check_ill_formed;
pub use looping::{Loop, check_loop};
pub(crate) use powers::{deciding_power, parts_brought_in};
pub use recurrent_pair::{Leg, RecurrentPair};
pub use reductions::check_allows_innermost_steps;
pub use regular_language::{Outlines, Production, RegularLanguage, outline};
pub use string_patterns::{Deduction, Derivation, Pattern, Place};
pub use term_patterns::{Equivalence, Part, PatternRule, PatternStep, PatternTerm, SelfEmbedding};
pub use unshadowed::unshadowed_part;

use dwindle_terms::{Rule, System};

use super::systems::CompleteEncoding;
use crate::conditional::Instance;
use crate::{Checked, Premises};

#[derive(Clone, Debug)]
pub enum Disproof {
    Loop(Loop),
    /// The rule has a variable as its left side, or an extra variable on its right.
    IllFormedRule(Rule),
    /// Deductions, the last of which leads from a string pattern to a larger instance of it.
    StringPatterns(Vec<Deduction>),
    TermPatterns(Box<SelfEmbedding>),
    RegularLanguage(RegularLanguage),
    RecurrentPair(Box<RecurrentPair>),
    FirstOrder,
    /// The system does not terminate without its strategy. Critical pairs join within `join_steps` steps.
    FullRewriting {
        join_steps: usize,
        disproof: Box<Disproof>,
    },
    /// The system does not terminate even without these rules.
    Subsystem {
        removed: Vec<Rule>,
        disproof: Box<Disproof>,
    },
    /// The system together with these dependency pairs does not terminate.
    DependencyPairs {
        pairs: Vec<Rule>,
        disproof: Box<Disproof>,
    },
    /// A loop of the consequences' rules. Once it has entered a condition, it stays within it.
    ThroughConditions {
        consequences: Vec<Consequence>,
        found: Loop,
    },
    /// A loop of unconditional rules and of these instances of the others.
    OfInstances {
        instances: Vec<Instance>,
        found: Loop,
    },
    /// A loop of the context-sensitive system that the rules encode.
    EncodedLoop {
        encoding: Box<CompleteEncoding>,
        found: Loop,
    },
    /// The rules that no earlier one shadows do not terminate, in any order.
    Unshadowed {
        disproof: Box<Disproof>,
    },
}

impl Disproof {
    /// The same disproof for a system that has the `removed` rules too.
    pub fn beside(self, removed: &[Rule]) -> Self {
        if removed.is_empty() {
            return self;
        }
        Disproof::Subsystem { removed: removed.to_vec(), disproof: Box::new(self) }
    }

    fn premises(&self) -> Premises {
        match self {
            Disproof::Loop(_) => looping::PREMISES,
            Disproof::IllFormedRule(_) => ill_formed::PREMISES,
            Disproof::StringPatterns(_) => string_patterns::PREMISES,
            Disproof::TermPatterns(_) => term_patterns::PREMISES,
            Disproof::RegularLanguage(_) => regular_language::PREMISES,
            Disproof::RecurrentPair(_) => recurrent_pair::PREMISES,
            Disproof::FirstOrder => decided::PREMISES,
            Disproof::FullRewriting { .. } => reductions::WITHOUT_STRATEGY,
            Disproof::Subsystem { .. } => reductions::SUBSYSTEM,
            Disproof::DependencyPairs { .. } => reductions::WITH_PAIRS,
            Disproof::ThroughConditions { .. } | Disproof::OfInstances { .. } => conditional_loop::PREMISES,
            Disproof::EncodedLoop { .. } => encoded_loop::PREMISES,
            Disproof::Unshadowed { .. } => unshadowed::PREMISES,
        }
    }

    pub(crate) fn check(&self, system: &System) -> Checked {
        self.premises().check_for_refutation(system)?;
        match self {
            Disproof::Loop(found) => check_loop(found, system),
            Disproof::IllFormedRule(rule) => check_ill_formed(rule, system),
            Disproof::StringPatterns(deductions) => string_patterns::check(deductions, system),
            Disproof::TermPatterns(found) => term_patterns::check(found, system),
            Disproof::RegularLanguage(language) => regular_language::check(language, system),
            Disproof::RecurrentPair(found) => recurrent_pair::check(found, system),
            Disproof::FirstOrder => decided::check(system),
            Disproof::FullRewriting { join_steps, disproof } => {
                disproof.check(&reductions::without_strategy(system, *join_steps)?)
            }
            Disproof::Subsystem { removed, disproof } => disproof.check(&system.without(removed)),
            Disproof::DependencyPairs { pairs, disproof } => {
                disproof.check(&reductions::with_pairs(system, pairs)?)
            }
            Disproof::ThroughConditions { consequences, found } => {
                conditional_loop::check(consequences, found, system)
            }
            Disproof::OfInstances { instances, found } => {
                conditional_loop::check_with_instances(instances, found, system)
            }
            Disproof::EncodedLoop { encoding, found } => encoded_loop::check(encoding, found, system),
            Disproof::Unshadowed { disproof } => unshadowed::check(system, |part| disproof.check(part)),
        }
    }
}
