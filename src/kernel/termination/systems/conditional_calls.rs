//! Dependency pairs that keep their conditions (Lucas and Meseguer, "Dependency pairs for proving termination
//! properties of conditional term rewriting systems", 2017).
//!
//! An infinite run gives an infinite chain of calls. That has no part whose conditions, together with the steps from
//! each call to the next left side, are infeasible. So it ends among the calls on the cycles that avoid those parts.
//!
//! Proof: docs/arguments/termination.md, "Calls with conditions".

use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Feasibility, RegimeKind, Rule, RuleSet, Set, System,
    Term, checkpoint,
};
use itertools::Itertools;

use crate::cycles::cyclic_components;
use crate::infeasibility::Infeasibility;
use crate::termination::goal::Goal;
use crate::termination::pair_problem::PairProblem;
use crate::{
    Checked, Condition, Culprit, Mints, Premises, Proof, ProofRule, Rejection, confirm, may_reach, require,
};

/// The graph is built by comparing each call with each other.
const MAX_CALLS: usize = 2_000;
const MAX_PATH: usize = 100;

#[derive(Clone, Debug)]
pub struct ConditionalCalls {
    pub impossible: Vec<ImpossiblePath>,
}

#[derive(Clone, Debug)]
pub struct ImpossiblePath {
    /// By their numbers in the [`CallGraph`].
    pub calls: Vec<usize>,
    pub proof: Proof<Infeasibility>,
}

pub struct CallGraph {
    /// With the same steps as the goal's rules.
    pub system: ConditionalSystem,
    /// From a left side to a call, with the conditions that hold by then.
    pub calls: Vec<ConditionalRule>,
    /// For each call, those that may follow it as far as caps tell.
    pub successors: Vec<Vec<usize>>,
}

impl CallGraph {
    pub fn of(goal: &System) -> Checked<Self> {
        let stated = goal.regime().conditional_system().filter(|_| !goal.regime().is_decreasingness());
        let is_by_steps = goal.counts_steps_only() && goal.strict().iter().all(Rule::is_well_formed);
        let system = match stated {
            Some(stated) if stated.kind() != ConditionType::SemiEquational => Some(stated.oriented()),
            conversions => conversions.filter(|_| is_by_steps).cloned(),
        };
        let system = system.ok_or(Rejection::of_step(Condition::OtherRegime))?;
        let mut calls = Vec::new();
        for own in system.rules() {
            let is_fit = is_by_steps || (own.is_deterministic() && !own.rule.lhs.is_var());
            require(is_fit, Condition::IllFormed, &own.rule)?;
            let first = if is_by_steps { own.conditions.len() } else { 0 };
            for fulfilled in first..=own.conditions.len() {
                calls.extend(calls_after(own, fulfilled, system.underlying()));
            }
        }
        confirm(calls.len() <= MAX_CALLS, Condition::TooLarge, Culprit::Step)?;
        let after = |call: &ConditionalRule| {
            checkpoint();
            calls
                .iter()
                .positions(|next| may_follow(&call.rule.rhs, &next.rule.lhs, system.underlying()))
                .collect()
        };
        Ok(Self { successors: calls.iter().map(after).collect(), calls, system })
    }

    /// Whether the calls with these numbers can follow each other.
    pub fn question(&self, path: &[usize]) -> Feasibility {
        let mut conditions = Vec::new();
        let mut offset = 0;
        let mut latest: Option<Term> = None;
        for number in path {
            let call = self.calls[*number].map(|side| side.shifted(offset));
            offset += self.calls[*number].var_bound();
            let arguments = latest.iter().flat_map(Term::args).zip(call.rule.lhs.args());
            conditions.extend(arguments.map(|(from, to)| Rule::new(from.clone(), to.clone())));
            conditions.extend(call.conditions);
            latest = Some(call.rule.rhs);
        }
        Feasibility::new(self.system.clone(), conditions)
    }

    /// The calls that an infinite path can have again and again, if it has none of the `excluded` ones as a part.
    pub fn recurring(&self, excluded: &[&[usize]]) -> Vec<usize> {
        // A state is the end of a path, as far as that may grow into an excluded one.
        let beginnings =
            excluded.iter().flat_map(|path| (1..path.len()).map(|length| path[..length].to_vec()));
        let states: Set<Vec<usize>> =
            (0..self.calls.len()).map(|call| vec![call]).chain(beginnings).collect();
        let mut edges = Vec::new();
        for (number, state) in states.iter().enumerate() {
            checkpoint();
            for next in &self.successors[state[state.len() - 1]] {
                let longer = [&state[..], &[*next]].concat();
                let mut ends = (0..longer.len()).map(|start| &longer[start..]);
                if !ends.clone().any(|end| excluded.contains(&end)) {
                    edges
                        .extend(ends.find_map(|end| states.get_index_of(end)).map(|target| (number, target)));
                }
            }
        }
        let on_cycles = cyclic_components(edges).into_iter().flatten();
        on_cycles.filter_map(|number| states[number].last().copied()).sorted().dedup().collect()
    }
}

fn calls_after(own: &ConditionalRule, fulfilled: usize, rules: &RuleSet) -> Vec<ConditionalRule> {
    let lhs = &own.rule.lhs;
    let is_call =
        |part: &&Term| part.root().is_some_and(|root| rules.defines(root)) && !lhs.properly_contains(part);
    let with_conditions = |call: &Term| ConditionalRule {
        rule: Rule::new(lhs.clone(), call.clone()),
        conditions: own.conditions[..fulfilled].to_vec(),
    };
    own.after(fulfilled).subterms().filter(is_call).unique().map(with_conditions).collect()
}

fn may_follow(call: &Term, lhs: &Term, rules: &RuleSet) -> bool {
    let arguments = |term: &Term| Term::tuple(term.args().iter().cloned());
    call.root() == lhs.root() && may_reach(rules, &arguments(call), &arguments(lhs))
}

impl ProofRule<System> for ConditionalCalls {
    const PREMISES: Premises = Premises::under(&[RegimeKind::Conditional]).ill_formed_rules();

    fn check(&self, system: &System) -> Checked {
        let graph = CallGraph::of(system)?;
        self.check_paths(&graph)?;
        self.impossible
            .iter()
            .try_for_each(|path| path.proof.check_for(&graph.question(&path.calls)).map(drop))
    }

    /// The recurring calls lose their conditions, and so do the rules. Their terms need not terminate under those.
    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        let graph = CallGraph::of(system)?;
        self.check_paths(&graph)?;
        let recurring = graph.recurring(&Vec::from_iter(self.impossible.iter().map(|path| &path.calls[..])));
        if recurring.is_empty() {
            return Ok(Vec::new());
        }
        let mint = system.mint();
        let pairs = recurring.iter().map(|number| graph.calls[*number].rule.map(|side| mint.marked(side)));
        let problem =
            PairProblem::new(pairs.unique().collect(), system.strict().clone(), RuleSet::default())?;
        Ok(vec![Goal::Pairs(problem.not_minimal())])
    }
}

impl ConditionalCalls {
    fn check_paths(&self, graph: &CallGraph) -> Checked {
        for ImpossiblePath { calls, .. } in &self.impossible {
            let is_known = calls.iter().all(|number| *number < graph.calls.len());
            require(is_known && (1..=MAX_PATH).contains(&calls.len()), Condition::Malformed, Culprit::Step)?;
        }
        Ok(())
    }
}
