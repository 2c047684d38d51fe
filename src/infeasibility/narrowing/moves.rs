//! Which task of a branch is done next, and in which ways.

use dwindle_kernel::infeasibility::{RootGraph, oriented};
use dwindle_terms::{Feasibility, Rule, RuleSet, Term};
use itertools::Itertools;

use super::state::State;
use super::task::{Move, Offer, Task};

const STEP: usize = 2;
/// For a step backwards, in a conversion.
const INVERSE: usize = 2;
/// For giving a variable only the root of the other term.
const IMITATION: usize = 3;
/// For a step in the value of a variable, or by a rule that applies everywhere.
const GUESS: usize = 5;
/// How deep terms are compared before a move is offered.
const FORESIGHT: usize = 2;

pub struct Mover {
    /// With oriented conditions.
    goal: Feasibility,
    /// The rules from this number on are inverses.
    first_inverse: usize,
    graph: RootGraph,
}

impl Mover {
    pub fn new(subject: &Feasibility) -> Self {
        let goal = oriented(subject);
        Self {
            graph: RootGraph::of(goal.system().underlying()),
            goal,
            first_inverse: subject.system().rules().len(),
        }
    }

    pub fn goal(&self) -> &Feasibility {
        &self.goal
    }

    fn rules(&self) -> &RuleSet {
        self.goal.system().underlying()
    }

    /// An estimate of the cost that is still to come.
    pub fn distance(&self, state: &State) -> usize {
        let open = state.tasks.iter().filter(|task| !task.to.is_var());
        STEP * open.flat_map(|task| task.from.symbols()).filter(|symbol| self.rules().defines(symbol)).count()
    }

    /// All ways to do one task. It is one that leaves the least choice, so a hopeless branch ends early.
    pub fn offers(&self, state: &State) -> Vec<Offer> {
        let tasks = &state.tasks;
        if let Some(task) = (0..tasks.len()).find(|place| needs_no_step(tasks, *place)) {
            return vec![Offer { task, kind: Move::Unify, cost: 0 }];
        }
        let rigid = tasks.iter().positions(|task| !task.from.is_var() && !task.to.is_var());
        let narrowest = rigid.map(|place| self.ways(&tasks[place], place)).min_by_key(Vec::len);
        // The first guess for such a variable is nearly always right, and tells the other tasks something.
        let guided = tasks.iter().position(|task| task.from.is_var() && !task.to.is_var());
        match (narrowest, guided) {
            (Some(offers), _) if offers.len() <= 1 => offers,
            (_, Some(place)) => self.ways(&tasks[place], place),
            (Some(offers), None) => offers,
            (None, None) => {
                let place = tasks.iter().position(|task| !task.from.is_var()).unwrap_or(0);
                self.ways(&tasks[place], place)
            }
        }
    }

    fn ways(&self, Task { from, to, .. }: &Task, task: usize) -> Vec<Offer> {
        let mut offers = Vec::new();
        let mut offer = |kind, cost| offers.push(Offer { task, kind, cost });
        if from.is_var() || to.is_var() {
            offer(Move::Unify, 0);
            if !from.args().is_empty() || !to.args().is_empty() {
                offer(Move::Descend, IMITATION);
            }
        } else if self.may_descend(from, to, FORESIGHT) {
            offer(Move::Descend, 0);
        }
        let numbers = match from {
            Term::Var(_) if to.is_var() => Vec::new(),
            Term::Var(_) => Vec::from_iter(0..self.rules().len()),
            Term::App(_) => self.rules().with_root(from).map(|(number, _)| number).collect(),
        };
        for number in numbers {
            let rule = &self.rules()[number];
            if self.may_apply(rule, from, FORESIGHT) && self.may_become(&rule.rhs, to, FORESIGHT) {
                let base = if from.is_var() || rule.lhs.is_var() { GUESS } else { STEP };
                offer(Move::Apply(number), base + if number < self.first_inverse { 0 } else { INVERSE });
            }
        }
        offers
    }

    fn may_apply(&self, rule: &Rule, term: &Term, depth: usize) -> bool {
        term.is_var() || rule.lhs.is_var() || self.may_descend(term, &rule.lhs, depth)
    }

    fn may_descend(&self, from: &Term, to: &Term, depth: usize) -> bool {
        from.root() == to.root()
            && from.args().iter().zip(to.args()).all(|(from, to)| self.may_become(from, to, depth))
    }

    /// Whether an instance of the one term may rewrite to one of the other, as far as a look to this `depth` tells.
    fn may_become(&self, from: &Term, to: &Term, depth: usize) -> bool {
        if depth == 0 || from.is_var() || to.is_var() {
            return self.graph.may_keep_or_lead(from, to);
        }
        let may_lead =
            |rule: &Rule| self.graph.may_keep_or_lead(&rule.rhs, to) && self.may_apply(rule, from, depth - 1);
        self.may_descend(from, to, depth - 1) || self.rules().with_root(from).any(|(_, rule)| may_lead(rule))
    }
}

/// Whether unifying its terms keeps the branch solvable if it is: a variable may take the other term if no other task
/// wants something else of it.
fn needs_no_step(tasks: &[Task], place: usize) -> bool {
    let Task { from, to, .. } = &tasks[place];
    let mut others = tasks[..place].iter().chain(&tasks[place + 1..]);
    from == to
        || (to.is_var() && !from.contains(to) && !others.clone().any(|other| other.to.contains(to)))
        || (from.is_var() && !to.contains(from) && !others.any(|other| other.from.contains(from)))
}
