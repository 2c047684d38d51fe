//! The steps for complexity.

use dwindle_kernel::Verified;
use dwindle_kernel::complexity::{self as live, Complexity, Counting, lower, upper};
use dwindle_terms::Names;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::lemmas::Lemmas;
use super::witness::{Claimed, Proved, StatedProblem, check_same, read};
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::document::{self, Answered};
use crate::json::order::Order;
use crate::json::recorded::Recorded;
use crate::json::stored::{Stored, store_all, twins};
use crate::json::term::{Position, Rule, Term, Var};
use crate::json::termination::{Automaton, BoundedIncrease, Disproof, Proof};
use crate::unreadable::{Read, require};

#[derive(Serialize, Deserialize)]
pub struct Subject {
    strict: Vec<Rule>,
    weak: Vec<Rule>,
    innermost: bool,
    start: StartTerms,
}

twins! {
    enum StartTerms = dwindle_terms::StartTerms { Basic, All; _ }
}

impl Recorded for Complexity {
    const NAME: &str = "complexity";
    type StoredProblem = StatedProblem<Subject>;
    type StoredWitness = Proved<Self, Step>;

    fn stated(subject: &Counting, variables: Vec<String>) -> Self::StoredProblem {
        let system = Subject {
            strict: store_all(subject.system().strict().iter()),
            weak: store_all(subject.system().weak().iter()),
            innermost: subject.is_innermost(),
            start: Stored::store(&subject.start().kind),
        };
        StatedProblem { variables, system }
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_upper_bound(verified, names, dialect)
    }

    fn parts(verified: &Verified<Self>, _: Dialect) -> Vec<Part<'_>> {
        cpf::complexity_parts(verified)
    }
}

pub fn read_complexity(text: &str, subject: &Counting, names: &mut Names) -> Claimed<Complexity> {
    read(text, names, |stated: Subject| {
        let has_same_rules = stated.strict.load() == **subject.system().strict()
            && stated.weak.load() == **subject.system().weak();
        check_same(has_same_rules, stated.innermost == subject.is_innermost())?;
        require(stated.start.load() == subject.start().kind, "The witness is about other start terms.")
    })
}

/// The start terms that a document is about.
pub fn stated_start(text: &str) -> Read<dwindle_terms::StartTerms> {
    let Answered::<StatedProblem<Subject>, IgnoredAny> { problem, .. } =
        document::read(Complexity::NAME, text)?;
    Ok(problem.system.start.load())
}

twins! {
    pub enum Step = live::Step {
        Sides,
        Unknown,
        ManyRedexes(step: ManyRedexes),
        Lemmas(step: Box<Lemmas>),
        Nontermination(disproof: Box<Disproof>),
        Empty,
        Termination(proof: Proof),
        Shifting(step: Box<Shifting>),
        MatchBounds(step: MatchBounds),
        Inapplicable(removed: Vec<Rule>),
        Unusable(removed: Vec<Rule>),
        Unreachable(removed: Vec<Rule>),
        ToInnermost,
        DependencyTuples,
        WeakPairs,
        Pruning(step: Pruning),
        Propagation(counted: Vec<Rule>),
        Narrowing(step: Narrowing),
        Covering(covered: Vec<Rule>),
        Chain(step: Box<Chain>),
        Splitting(step: Splitting),
    }

    pub struct ManyRedexes = lower::ManyRedexes { context: Term, hole: Var }

    pub struct Shifting = upper::Shifting {
        order: Order,
        counted: Vec<Rule>,
        degree: usize,
        usable: Option<Vec<Rule>>,
        follows_flow: bool,
    }

    pub struct MatchBounds = upper::MatchBounds { counted: Vec<Rule>, automaton: Automaton }
    pub struct Pruning = upper::Pruning { kept: Vec<Kept> }
    struct Kept = upper::Kept { tuple: Rule, calls: Vec<usize> }
    pub struct Narrowing = upper::Narrowing { tuple: Rule, call: usize, position: Position }
    pub struct Chain = upper::Chain { counted: Vec<Rule>, increase: BoundedIncrease }
    pub struct Splitting = upper::Splitting { tuples: Vec<Rule>, degree: usize }
}
