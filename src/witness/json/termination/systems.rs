//! The steps for systems, and those for pair problems too.

use std::num::NonZero;

use dwindle_kernel::termination as live;

use crate::json::infeasibility::InfeasibilityProof;
use crate::json::order::Order;
use crate::json::problem::Replacing;
use crate::json::stored::{Entries, twins};
use crate::json::term::{Rule, Symbol, Term};

type State = u32;

twins! {
    pub struct Shadowing = live::Shadowing { split: Vec<Rule>, tested: Vec<Rule> }
    pub struct SwitchToInnermost = live::SwitchToInnermost { join_steps: usize }
    pub struct FiniteModel = live::FiniteModel { size: NonZero<u32>, functions: Entries<Symbol, Arithmetic> }

    enum Arithmetic = live::Arithmetic {
        Natural(value: u32),
        Argument(index: usize),
        Sum(operands: Vec<Arithmetic>),
        Product(operands: Vec<Arithmetic>),
        Min(operands: Vec<Arithmetic>),
        Max(operands: Vec<Arithmetic>),
    }

    pub struct RuleRemoval = live::RuleRemoval { order: Order, removed: Vec<Rule> }
    pub struct SimpleOrder = live::SimpleOrder { order: Order }
    pub struct Split = live::Split { removed: Vec<Rule> }
    pub struct DisjointSum = live::DisjointSum { parts: Vec<Vec<Rule>>, join_steps: Option<usize> }
    pub struct FlatContexts = live::FlatContexts { closed: Vec<Rule> }
    pub struct MatchBounds = live::MatchBounds { bounds: Bounds, automaton: Automaton }
    enum Bounds = live::Bounds { Match, Roof, ForwardClosures }

    pub struct Automaton = live::Automaton {
        start: State,
        transitions: Vec<Transition>,
        epsilons: Vec<(State, State)>,
    }

    struct Transition = live::Transition { symbol: Symbol, height: u32, args: Vec<State>, target: State }

    pub struct ClosureBounds = live::ClosureBounds {
        rules: Vec<Rule>,
        bound: u32,
        epsilons: Vec<(State, State)>,
        removed: Vec<Rule>,
    }

    pub struct Uncurrying = live::Uncurrying {
        application: Symbol,
        forms: Vec<(Symbol, Vec<Symbol>)>,
        eta_rules: Vec<Rule>,
    }

    pub struct DependencyPairs = live::DependencyPairs { pairs: Vec<Rule> }

    pub struct RelativePairs = live::RelativePairs {
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        promoted: Vec<Rule>,
        pairs: Vec<Rule>,
    }

    pub struct RedexMarking = live::RedexMarking { shows_values: bool }

    pub struct Unravelling = live::Unravelling {
        frames: Vec<Vec<Term>>,
        frozen: bool,
        infeasible: Vec<(usize, usize)>,
    }

    pub struct DeadRules = live::DeadRules { rules: Vec<DeadRule> }
    struct DeadRule = live::DeadRule { number: usize, count: usize, proof: InfeasibilityProof }
    pub struct ConditionalCalls = live::ConditionalCalls { impossible: Vec<ImpossiblePath> }
    struct ImpossiblePath = live::ImpossiblePath { calls: Vec<usize>, proof: InfeasibilityProof }

    pub struct CompleteEncoding = live::CompleteEncoding {
        active: Symbol,
        mark: Symbol,
        proper: Symbol,
        ok: Symbol,
        top: Symbol,
    }

    pub struct MarkerErasure = live::MarkerErasure {
        markers: Vec<Symbol>,
        copies: Entries<Symbol, Symbol>,
        map: Replacing,
    }

    pub struct SparseTiling = live::SparseTiling { closures: Closures, width: usize }
    enum Closures = live::Closures { Forward, Backward, Overlap }
    pub struct Untiling = live::Untiling { tiling: SparseTiling, removed: Vec<Rule> }
}
