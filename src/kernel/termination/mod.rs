//! The question whether a system terminates, with the modules of its proof rules and the table of its steps.

mod empty;
mod estimates;
mod goal;
mod innermost;
mod labelling;
mod pair_problem;
mod part;
mod refutation;
mod sparse_tiling;
mod step;

/// The proof rules for systems.
mod systems {
    mod closure_bounds;
    mod complete_encoding;
    mod conditional_calls;
    mod dead_rules;
    mod dependency_pairs;
    mod disjoint_sum;
    mod equality_removal;
    mod flat_contexts;
    mod marker_erasure;
    mod match_bounds;
    mod redex_marking;
    mod relative_pairs;
    mod replacing_pairs;
    mod reversal;
    mod right_ground;
    mod rule_removal;
    mod shadowing;
    mod simple_order;
    mod split;
    mod stripping;
    mod theory_pairs;
    mod thunks;
    mod uncurrying;
    mod unravelling;
    mod unrestricted;

    pub use closure_bounds::{ClosureBounds, Epsilon, Height, Layers};
    pub use complete_encoding::CompleteEncoding;
    pub use conditional_calls::{CallGraph, ConditionalCalls, ImpossiblePath};
    pub use dead_rules::{DeadRule, DeadRules};
    pub use dependency_pairs::{DependencyPairs, is_call};
    pub use disjoint_sum::{DisjointSum, check_collapses};
    pub use equality_removal::EqualityRemoval;
    pub use flat_contexts::{FlatContexts, flat_contexts, in_contexts};
    pub use marker_erasure::MarkerErasure;
    pub use match_bounds::{
        Automaton, Bounds, Closure, Lifted, MatchBounds, State, Transition, check_bounds_apply,
        check_closed_automaton,
    };
    pub use redex_marking::RedexMarking;
    pub use relative_pairs::RelativePairs;
    pub use replacing_pairs::ReplacingPairs;
    pub use reversal::Reversal;
    pub use right_ground::RightGround;
    pub use rule_removal::RuleRemoval;
    pub use shadowing::{RuleTest, Shadowing, is_shadowed};
    pub use simple_order::SimpleOrder;
    pub use split::Split;
    pub use stripping::Stripping;
    pub use theory_pairs::TheoryPairs;
    pub use thunks::{Thunks, check_thunks_apply};
    pub use uncurrying::Uncurrying;
    pub use unravelling::{Unravelling, check_infeasible};
    pub use unrestricted::Unrestricted;
}

/// The proof rules for pair problems. Where a file names no other source, its theorem is in Thiemann, "The DP
/// framework for proving termination of term rewriting" (2007).
mod pairs {
    mod alien_rules;
    mod as_system;
    mod bounded_increase;
    mod decomposition;
    mod forward_instantiation;
    mod induction;
    mod instantiation;
    mod lexicographic_pair;
    mod monotone_pair;
    mod narrowing;
    mod q_reduction;
    mod reduction_pair;
    mod regarded;
    mod replacement;
    mod rewriting;
    mod separation;
    mod shapes;
    mod size_change;
    mod subterm;
    mod tape;
    mod usable_rules;

    pub use alien_rules::{AlienRules, is_between_aliens};
    pub use as_system::AsSystem;
    pub use bounded_increase::check_reasoning;
    pub use bounded_increase::{BoundedIncrease, Case, Claim, Constraint, Demand, Move, Reason, Reasoning};
    pub use decomposition::{Component, Decomposition};
    pub use forward_instantiation::{ForwardInstantiation, forward_instances};
    pub use induction::{
        Evaluation, Fact, Induction, Manner, check_evaluates, paths_through, subsumes, with_bottom,
    };
    pub use instantiation::{Instantiation, instances};
    pub use lexicographic_pair::LexicographicPair;
    pub use monotone_pair::MonotonePair;
    pub use narrowing::{Narrowing, check_narrowing_position, narrowings};
    pub use q_reduction::QReduction;
    pub use reduction_pair::ReductionPair;
    pub use rewriting::{Rewriting, check_unique_normal_forms};
    pub use separation::{Entry, QuasiModel, Separation, Separator, States, edge, includes};
    pub use shapes::{NormalShapes, pairs_off_cycles};
    pub use size_change::{Descent, SizeChange, SizeChangeGraph, size_change_terminates};
    pub use subterm::Subterm;
    pub use tape::{Tape, check_tape};
    pub use usable_rules::UsableRules;
}

pub use empty::Empty;
pub use estimates::{
    Calls, Graph, check_closed, rules_to_orient, usable_rules, usable_rules_in, usable_under_filter,
};
pub use goal::Goal;
pub use innermost::SwitchToInnermost;
pub use labelling::{Arithmetic, FiniteModel};
pub use pair_problem::PairProblem;
pub use pairs::*;
pub use part::check_part;
pub use refutation::{
    Consequence, Deduction, Derivation, Disproof, Equivalence, Leg, Loop, Part, Pattern, PatternRule,
    PatternStep, PatternTerm, Place, RecurrentPair, SelfEmbedding, check_ill_formed, check_loop,
    check_whole_encoding,
};
pub use refutation::{
    Outlines, Production, RegularLanguage, check_allows_innermost_steps, outline, unshadowed_part,
};
pub(crate) use refutation::{deciding_power, parts_brought_in};
pub use refutation::{moves_of_instances, steps_of_instances};
pub use sparse_tiling::{Closures, ShiftAutomaton, SparseTiling, Untiling, as_relative_system};
pub use step::{Cpf, RegimePairs, Step, StepKind};
pub use systems::*;

use dwindle_terms::System;

use super::question::{Holds, Question};
use super::rejection::Checked;

#[derive(Clone, Debug)]
pub struct Termination;

impl Question for Termination {
    type Subject = System;
    type Goal = Goal;
    type Step = Step;
    type Conclusion = Holds;
    type Refutation = Disproof;

    fn first_goal(system: &System) -> Goal {
        Goal::System(system.clone())
    }

    fn infer(step: &Step, goal: &Goal) -> Checked<Vec<Goal>> {
        step.infer(goal)
    }

    fn conclude(_: &Step, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(disproof: &Disproof, system: &System) -> Checked {
        disproof.check(system)
    }
}

/// Hands the table to the macro `$reader`. From it the kernel makes [`Step`] and its dispatch, the
/// engine each step's method, the witness formats its stored twin, and the reports the call of its wording.
///
/// A row has the step with its proof rule, the goals that it is for, its name, its method unless that is its
/// order's or it only joins other steps, and what [CPF](Cpf) has for it. The names are those of stored proofs
/// and of the library, so they never change.
#[macro_export]
macro_rules! termination_steps {
    ($reader:ident) => {
        $reader! {
            without data {
                Empty: on_both, "empty", [], Element("rIsEmpty");
                EqualityRemoval: on_systems, "equality_removal", [Equality], Element("equalityRemoval");
                Reversal: on_systems, "reversal", [Reverse], Element("stringReversal");
                Stripping: on_systems, "stripping", [Rfc], Lacks("the stripping of prefixes and suffixes");
                RegimePairs: by_regime, "regime_pairs", [Dp], Element("acDependencyPairs");
                Unrestricted: on_systems, "unrestricted", [Unrestricted],
                    Lacks("the forgetting of a strategy, a map or conditions");
                Thunks: on_systems, "thunks", [Thunks], Lacks("thunks for frozen terms");
                RightGround: on_systems, "right_ground", [RightGround],
                    Version3("rightGroundTermination", "the decision for ground right sides in version 2");
                Tape: on_pairs, "tape", [Tape], Lacks("the step from two stacks to strings");
                AsSystem: on_pairs, "as_system", [], Element("switchToTRS");
            }
            with data {
                SwitchToInnermost(SwitchToInnermost): on_both, "switch_to_innermost", [Innermost],
                    Element("switchInnermost");
                Labelling(FiniteModel): on_both, "labelling", [Labelling], Element("semlab");
                SparseTiling(SparseTiling): on_both, "sparse_tiling", [SparseTiling], Lacks("sparse tiling");
                RuleRemoval(RuleRemoval): on_systems, "rule_removal", [], Element("ruleRemoval");
                SimpleOrder(SimpleOrder): on_systems, "simple_order", [], Lacks("simple orders");
                Split(Split): on_systems, "split", [], Element("split");
                DisjointSum(DisjointSum): on_systems, "disjoint_sum", [Modularity],
                    Lacks("the modularity of termination");
                FlatContexts(FlatContexts): on_systems, "flat_contexts", [Labelling],
                    Element("flatContextClosure");
                Untiling(Untiling): on_systems, "untiling", [Untiling], Lacks("sparse tiling");
                MatchBounds(MatchBounds): on_systems, "match_bounds", [MatchBounds], Element("bounds");
                ClosureBounds(ClosureBounds): on_systems, "closure_bounds", [Rfc],
                    Lacks("match-bounds on forward closures");
                Uncurrying(Uncurrying): on_systems, "uncurrying", [Uncurry], Element("uncurry");
                DependencyPairs(DependencyPairs): on_systems, "dependency_pairs", [Dp], Element("dpTrans");
                RelativePairs(RelativePairs): on_systems, "relative_pairs", [RelativeDp],
                    Lacks("dependency pairs for relative termination");
                RedexMarking(RedexMarking): on_systems, "redex_marking", [RedexMarking],
                    Lacks("the marking of redexes");
                Shadowing(Shadowing): on_systems, "shadowing", [Shadowing], Lacks("the shadows of earlier rules");
                Unravelling(Unravelling): on_systems, "unravelling", [Unravel], Element("unraveling");
                DeadRules(DeadRules): on_systems, "dead_rules", [Infeasibility],
                    Lacks("the removal of rules with infeasible conditions");
                ConditionalCalls(ConditionalCalls): on_systems, "conditional_calls", [Infeasibility],
                    Lacks("dependency pairs with conditions");
                CompleteEncoding(CompleteEncoding): on_systems, "complete_encoding", [Decode],
                    Lacks("the decoding of a context-sensitive system");
                MarkerErasure(MarkerErasure): on_systems, "marker_erasure", [Decode],
                    Lacks("the decoding of a context-sensitive system");
                Graph(Decomposition): on_pairs, "graph", [Graph], Element("depGraphProc");
                Subterm(Subterm): on_pairs, "subterm", [Subterm], Element("subtermProc");
                SizeChange(SizeChange): on_pairs, "size_change", [SizeChange], Element("sizeChangeProc");
                ReductionPair(ReductionPair): on_pairs, "reduction_pair", [], Element("redPairUrProc");
                MonotonePair(MonotonePair): on_pairs, "monotone_pair", [Monotone],
                    Element("monoRedPairUrProc");
                LexicographicPair(LexicographicPair): on_pairs, "lexicographic_pair", [Lexicographic],
                    Lacks("a lexicographic combination of orders");
                BoundedIncrease(BoundedIncrease): on_pairs, "bounded_increase", [BoundedIncrease],
                    Element("generalRedPairProc");
                AlienRules(AlienRules): on_pairs, "alien_rules", [Aliens],
                    Lacks("the removal of alien rules");
                NormalShapes(NormalShapes): on_pairs, "normal_shapes", [Reachability],
                    Lacks("the shapes of normal forms");
                Induction(Induction): on_pairs, "induction", [Induction], Lacks("inductive lemmas");
                Separation(Separation): on_pairs, "separation", [Reachability],
                    Lacks("a graph that is sharper than the estimate");
                UsableRules(UsableRules): on_pairs, "usable_rules", [UsableRules], Element("usableRulesProc");
                QReduction(QReduction): on_pairs, "q_reduction", [QReduction],
                    Element("innermostLhssRemovalProc");
                Narrowing(Narrowing): on_pairs, "narrowing", [Narrowing], Element("narrowingProc");
                Rewriting(Rewriting): on_pairs, "rewriting", [Rewriting], Element("rewritingProc");
                Instantiation(Instantiation): on_pairs, "instantiation", [Instantiation],
                    Element("instantiationProc");
                ForwardInstantiation(ForwardInstantiation): on_pairs, "forward_instantiation", [ForwardInstantiation],
                    Element("forwardInstantiationProc");
            }
        }
    };
}
