//! Finds the reasons for critical pairs that need no search of another question.

use dwindle_engine::Work;
use dwindle_engine::conditional::Rewriter;
use dwindle_infeasibility::at_once;
use dwindle_kernel::conditional::Instance;
use dwindle_kernel::conditional_confluence::{
    Basis, CriticalPair, Evaluation, Joining, Orthogonal, Reason, Supposition, are_rivals,
};
use dwindle_kernel::{Conversion, RewriteStep, stays_normal};
use dwindle_terms::{ConditionType, ConditionalRule, ConditionalSystem, Feasibility, Substitution, Term};
use itertools::Itertools;

use super::graph::Graph;

/// For each redex.
pub const EFFORT: usize = 2_000;
const MAX_REDUCTS: usize = 100;

/// Rewrites under a supposition.
pub struct Supposing {
    pub supposed: Supposition,
    rewriter: Rewriter,
}

impl Supposing {
    pub fn new(supposed: Supposition) -> Self {
        Self { rewriter: Rewriter::new(&supposed.system, EFFORT), supposed }
    }

    pub fn reducts(&mut self, start: &Term) -> Graph {
        let Self { supposed, rewriter } = self;
        let is_oriented = supposed.system.kind() == ConditionType::Oriented;
        let is_allowed = |step: &RewriteStep| is_oriented || !supposed.ground.conditions.contains(&step.rule);
        let mut graph = Graph::at(start);
        graph.normalise(0, rewriter, is_allowed);
        let max = graph.count() + MAX_REDUCTS;
        graph.grow(max, |term| rewriter.steps(term).items.into_iter().filter(is_allowed).collect());
        graph
    }

    pub fn instances(&self, reductions: &[Conversion]) -> Vec<Instance> {
        self.rewriter.instances(reductions.iter().flat_map(|reduction| &reduction.steps))
    }

    pub fn spent(&self) -> Work {
        (self.supposed.system.underlying().size() + self.rewriter.work() / 2) as Work
    }
}

pub struct Reasoner {
    pub system: ConditionalSystem,
    pub basis: Basis,
    /// Whether reasons will do that CPF has no form for.
    pub uncertified: bool,
    pub spent: Work,
}

impl Reasoner {
    pub fn for_pair(&mut self, pair: &CriticalPair) -> Option<Reason> {
        self.spent += 20 + self.system.underlying().size() as Work;
        if self.basis != Basis::Orthogonal {
            return self.for_equation(&pair.equation);
        }
        let allows_inner = || self.uncertified && Orthogonal::allows_inner_overlaps(&self.system);
        if pair.is_trivial() && (pair.is_overlay() || allows_inner()) {
            return Some(Reason::Trivial);
        }
        let [outer, inner] = pair.conditions(&self.system);
        let mut choices = (0..outer.len()).cartesian_product(0..inner.len()).map(<[usize; 2]>::from);
        let rivals = choices.find(|numbers| are_rivals(&self.system, pair, *numbers));
        rivals.map(Reason::Rivals).or_else(|| self.infeasible(&pair.equation))
    }

    fn for_equation(&mut self, equation: &ConditionalRule) -> Option<Reason> {
        if equation.rule.lhs == equation.rule.rhs {
            return Some(Reason::Trivial);
        }
        if let Some(reason) = self.infeasible(equation) {
            return Some(reason);
        }
        let mut supposing = Supposing::new(Supposition::new(&self.system, equation));
        let reason = joining(&mut supposing).or_else(|| self.evaluating(equation, &mut supposing));
        self.spent += supposing.spent();
        reason
    }

    fn infeasible(&self, equation: &ConditionalRule) -> Option<Reason> {
        equation.conditions.first()?;
        at_once(&Feasibility::new(self.system.clone(), equation.conditions.clone())).map(Reason::Infeasible)
    }

    /// Each instance has fewer variables, so this ends.
    fn evaluating(&mut self, equation: &ConditionalRule, supposing: &mut Supposing) -> Option<Reason> {
        if self.basis != Basis::Decreasing {
            return None;
        }
        let underlying = self.system.underlying().clone();
        let mut refinement = None;
        for (number, condition) in equation.conditions.iter().enumerate() {
            if !self.uncertified && !stays_normal(&underlying, &condition.rhs) {
                continue;
            }
            let graph = supposing.reducts(&supposing.supposed.constants.apply(&condition.lhs));
            for end in graph.terms().filter(|end| end.var_bound() == 0) {
                let value = supposing.supposed.restored(end);
                if value == condition.rhs || !stays_normal(&underlying, &value) {
                    continue;
                }
                let reduction = graph.path_to(end);
                let instances = supposing.instances(std::slice::from_ref(&reduction));
                let evaluation = Evaluation { condition: number, instances, reduction, then: None };
                match Substitution::unifier(&condition.rhs, &value) {
                    None => return Some(Reason::Evaluates(evaluation.into())),
                    Some(unifier) => _ = refinement.get_or_insert((evaluation, unifier)),
                }
            }
        }
        let (evaluation, unifier) = refinement.filter(|_| self.uncertified)?;
        let then = self.for_equation(&equation.map(|term| unifier.apply(term)))?;
        Some(Reason::Evaluates(Evaluation { then: Some(then), ..evaluation }.into()))
    }
}

fn joining(supposing: &mut Supposing) -> Option<Reason> {
    let reducts = supposing.supposed.ground.rule.clone();
    let graphs = reducts.sides().map(|start| supposing.reducts(start));
    let common = graphs[0].terms().filter(|term| graphs[1].contains(term));
    let joins = common.map(|end| graphs.each_ref().map(|graph| graph.path_to(end)));
    let sides = joins.min_by_key(|[left, right]| left.steps.len() + right.steps.len())?;
    Some(Reason::Joins(Joining { instances: supposing.instances(&sides), sides }.into()))
}
