//! A term does not reach another if its cap does not unify with that, or if the roots of the rules show no way
//! (Sternagel and Yamada, "Reachability analysis for termination and confluence of rewriting", 2019). The test is never
//! sharper than CeTA's, which recomputes it.
//!
//! Proof: docs/arguments/infeasibility.md, "Caps and roots".

use std::sync::OnceLock;

use dwindle_terms::{Feasibility, Map, Rule, RuleSet, Set, Symbol, Term, Var, checkpoint};

use super::goal::{UNCONDITIONAL, only_condition};
use crate::{Checked, Condition, Premises, ProofRule, capped, confirm, may_reach};

pub struct Roots;

/// Why no instance of a condition holds.
pub enum Obstacle {
    /// The cap of its left side, which does not unify with its right side.
    Cap(Term),
    /// It implies this condition, whose one root does not lead to the other.
    Roots(Rule),
    /// The variable has to reach all these terms, and no root leads to all of theirs.
    Targets(Var, Vec<Term>),
}

/// The root of a term, or `None` for a variable, which stands for any.
type Root = Option<Symbol>;

/// An edge for each rule, from the root of its left side to that of its right side.
pub struct RootGraph(Map<Root, Node>);

#[derive(Default)]
struct Node {
    next: Set<Root>,
    /// By one edge or more.
    reached: OnceLock<Set<Root>>,
}

impl RootGraph {
    pub fn of(rules: &[Rule]) -> Self {
        let mut nodes: Map<Root, Node> = Map::default();
        for Rule { lhs, rhs } in rules {
            nodes.entry(lhs.root().cloned()).or_default().next.insert(rhs.root().cloned());
        }
        Self(nodes)
    }

    fn reached<'a>(&self, node: &'a Node) -> &'a Set<Root> {
        node.reached.get_or_init(|| {
            checkpoint();
            let mut reached = node.next.clone();
            let mut visited = 0;
            while let Some(root) = reached.get_index(visited) {
                let next = self.0.get(root).into_iter().flat_map(|node| &node.next);
                reached.extend(next.cloned());
                visited += 1;
            }
            reached
        })
    }

    /// Whether steps, of which one at least is at the root, may turn the one root into the other.
    pub fn leads(&self, from: &Symbol, to: &Symbol) -> bool {
        let starts = [Some(from.clone()), None];
        let mut reached = starts.iter().filter_map(|start| self.0.get(start)).map(|node| self.reached(node));
        reached.any(|roots| roots.contains(&None) || roots.contains(&Some(to.clone())))
    }

    /// Whether, as far as the roots tell, an instance of the one term may rewrite to an instance of the other.
    pub fn may_keep_or_lead(&self, from: &Term, to: &Term) -> bool {
        from.root().zip(to.root()).is_none_or(|(from, to)| from == to || self.leads(from, to))
    }

    /// Whether some term may reach all of the `targets`, which are no variables.
    fn may_have_ancestor(&self, targets: &[Term]) -> bool {
        let roots = || targets.iter().filter_map(Term::root);
        let reaches_all = |start: &Symbol| roots().all(|root| start == root || self.leads(start, root));
        self.0.contains_key(&None) || self.0.keys().flatten().chain(roots()).any(reaches_all)
    }
}

pub fn obstacle(rules: &RuleSet, condition: &Rule) -> Option<Obstacle> {
    if !may_reach(rules, &condition.lhs, &condition.rhs) {
        return Some(Obstacle::Cap(capped(rules, &condition.lhs)));
    }
    let graph = RootGraph::of(rules);
    let mut targets: Map<Var, Vec<Term>> = Map::default();
    let mut pending = vec![condition.sides()];
    while let Some([from, to]) = pending.pop() {
        checkpoint();
        match (from, to.root()) {
            (_, None) => {}
            (Term::Var(var), _) => targets.entry(*var).or_default().push(to.clone()),
            (Term::App(app), Some(root))
                if graph.leads(&app.symbol, root) && capped(rules, from).is_var() => {}
            (Term::App(app), Some(root)) if app.symbol == *root => {
                pending.extend(from.args().iter().zip(to.args()).rev().map(<[&Term; 2]>::from));
            }
            _ => return Some(Obstacle::Roots(Rule::new(from.clone(), to.clone()))),
        }
    }
    let (var, apart) = targets.into_iter().find(|(_, targets)| !graph.may_have_ancestor(targets))?;
    Some(Obstacle::Targets(var, apart))
}

impl ProofRule<Feasibility> for Roots {
    const PREMISES: Premises = UNCONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        let condition = only_condition(goal)?;
        confirm(
            obstacle(goal.system().underlying(), condition).is_some(),
            Condition::MayReach,
            &condition.lhs,
        )
    }
}
