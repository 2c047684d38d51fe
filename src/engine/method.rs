//! The techniques, by the names that users know them by.

use dwindle_kernel::termination::StepKind;

/// A technique that the search may use. Its name, as `--methods` takes it, is its `Display` and `FromStr`
/// form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::Display, strum::EnumString)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
#[strum(parse_err_ty = String, parse_err_fn = unknown_method)]
#[non_exhaustive]
pub enum Method {
    /// Polynomial interpretations
    Poly,
    /// Weights by linear programming, the strongly linear case of polynomials
    Weights,
    /// Linear polynomials with negative constants, cut off at zero
    PolyNegative,
    /// Polynomials with max
    PolyMax,
    /// Matrix interpretations over the naturals
    Matrix,
    /// Arctic matrix interpretations, also below zero
    Arctic,
    /// The lexicographic path order
    Lpo,
    /// The recursive path order with status
    Rpo,
    /// The Knuth-Bendix order
    Kbo,
    /// The weighted path order
    Wpo,
    /// Uncurrying of applicative systems
    Uncurry,
    /// Reversal of strings
    Reverse,
    /// Root labelling and tiling, after flat context closure
    Labelling,
    /// Weights for the factors of strings
    Tiles,
    /// Match-bounds and roof-bounds
    MatchBounds,
    /// Match-bounds on right sides of forward closures
    Rfc,
    /// Removal of weak rules with equal sides
    Equality,
    /// Dependency pairs for relative termination
    RelativeDp,
    /// The switch from full to innermost rewriting
    Innermost,
    /// Dependency pairs, with the chosen orders as reduction pairs
    Dp,
    /// Components of the dependency graph
    Graph,
    /// The subterm criterion
    Subterm,
    /// Size-change termination
    SizeChange,
    /// Rule removal within pair problems, by monotone polynomials
    Monotone,
    /// Dropping unusable rules from innermost pair problems
    UsableRules,
    /// Dropping needless patterns from the innermost strategy
    QReduction,
    /// Bounded increase, for innermost pair problems
    BoundedIncrease,
    /// Narrowing of pairs
    Narrowing,
    /// Rewriting of pairs
    Rewriting,
    /// Instantiation of pairs
    Instantiation,
    /// Forward instantiation of pairs
    ForwardInstantiation,
    /// Loops
    Loop,
    /// Self-embedding patterns, for systems that run for ever without a loop
    Patterns,
    /// Forgetting the replacement map, the outermost strategy or the conditions
    Unrestricted,
    /// From the outermost strategy to a replacement map
    RedexMarking,
    /// Unravelling of conditional rules
    Unravel,
    /// Rules with infeasible conditions, and calls whose conditions keep them from following each other
    Infeasibility,
    /// Interpretations with exponentials
    Elementary,
    /// Interpretations in the ordinals below ε₀
    Ordinal,
    /// Strings written in the tiles that occur in their closures, for weights and untiling
    SparseTiling,
    /// Removal of string rules whose left sides occur in no closure
    Untiling,
    /// Two orders for relative pairs, of which the first uses up some rules
    Lexicographic,
    /// Tree automata whose terms never reach a normal form
    Automata,
    /// From plain rules to the context-sensitive system that they encode
    Decode,
    /// From a replacement map to plain rules, with thunks for frozen terms
    Thunks,
    /// Removal of rules whose results no other rule can look at
    Aliens,
    /// From pairs on two stacks of letters to strings
    Tape,
    /// Lemmas which show that a strict step comes with a pair
    Induction,
    /// Edges cut from the graph by tree automata, finite models and polynomials
    Reachability,
    /// Two derivations that take turns for ever
    Recurrence,
    /// The decision procedures for rules whose right sides have no variable
    RightGround,
    /// Under first-match, the cases of a rule that earlier rules leave to it
    Shadowing,
    /// Parts that have no symbol in common, each on its own
    Modularity,
}

fn unknown_method(name: &str) -> String {
    format!("invalid variant: {name}")
}

macro_rules! list_methods {
    ($($section:ident data {
        $($step:ident $(($rule:ident))?: $goals:ident, $name:literal, [$($method:ident)?], $cpf:expr;)*
    })*) => {
        /// The method of a step, unless that is its order's or the step only joins others.
        pub const fn method_of(kind: StepKind) -> Option<Method> {
            let methods: &[Method] = match kind {
                $($(StepKind::$step => &[$(Method::$method)?],)*)*
            };
            methods.first().copied()
        }
    };
}

dwindle_kernel::termination_steps!(list_methods);
