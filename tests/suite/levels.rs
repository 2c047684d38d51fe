//! Conditional rewriting by its inductive definition: level 0 has no step, and the steps of each further level are
//! those whose conditions hold at the level before. It uses the product's terms only as trees.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};

use dwindle_terms::{ConditionType, ConditionalRule, Rule, Term, Var};

const LEVEL: usize = 4;
const MAX_REDUCTS: usize = 24;
const MAX_SIZE: usize = 30;
const MAX_VALUES: usize = 10;
const MAX_BINDINGS: usize = 60;
/// For each public call.
const FUEL: usize = 4000;

pub type Bindings = Vec<(Var, Term)>;

/// Some terms, and whether the definition gives no others at any level.
#[derive(Clone)]
struct Terms {
    terms: Vec<Term>,
    is_exact: bool,
}

/// All that it finds is right. The variables of terms count as constants.
pub struct Levels {
    kind: ConditionType,
    rules: Vec<ConditionalRule>,
    /// Small ground terms, for variables that no matching binds.
    values: Vec<Term>,
    known: RefCell<HashMap<(Term, usize), Terms>>,
    fuel: Cell<usize>,
}

impl Levels {
    pub fn new(kind: ConditionType, rules: &[ConditionalRule]) -> Self {
        let parts = rules.iter().flat_map(|own| std::iter::once(&own.rule).chain(&own.conditions));
        let mut nodes = Vec::new();
        for part in parts {
            collect(&part.lhs, &mut nodes);
            collect(&part.rhs, &mut nodes);
        }
        nodes.retain(|node| !node.is_var());
        let mut values = distinct(nodes.iter().filter(|node| node.args().is_empty()).cloned());
        for constant in values.clone() {
            values.extend(
                nodes.iter().map(|node| node.with_args(node.args().iter().map(|_| constant.clone()))),
            );
        }
        let mut values = distinct(values);
        values.truncate(MAX_VALUES);
        Self { kind, rules: rules.to_vec(), values, known: RefCell::default(), fuel: Cell::new(0) }
    }

    pub fn steps(&self, term: &Term) -> Vec<Term> {
        self.fuel.set(FUEL);
        self.steps_at(term, LEVEL).terms
    }

    /// The term itself is the first.
    pub fn reducts(&self, term: &Term) -> Vec<Term> {
        self.fuel.set(FUEL);
        self.closure(term, LEVEL, false).terms
    }

    /// Only if there are surely no others.
    pub fn all_reducts(&self, term: &Term) -> Option<Vec<Term>> {
        self.fuel.set(FUEL);
        let found = self.closure(term, LEVEL, false);
        found.is_exact.then_some(found.terms)
    }

    /// Whether the condition is seen to hold, as the type reads it.
    pub fn holds(&self, left: &Term, right: &Term) -> bool {
        self.fuel.set(FUEL);
        self.relates(left, right, LEVEL).0
    }

    /// Values for all variables of the `conditions`, for which they hold.
    pub fn solve(&self, conditions: &[Rule]) -> Option<Bindings> {
        self.fuel.set(FUEL);
        self.solutions(conditions, Vec::new(), LEVEL).0.into_iter().next()
    }

    fn steps_at(&self, term: &Term, level: usize) -> Terms {
        let mut found = self.root_steps(term, level);
        for (index, arg) in term.args().iter().enumerate() {
            let below = self.steps_at(arg, level);
            found.is_exact &= below.is_exact;
            found.terms.extend(below.terms.into_iter().map(|reduct| with_arg(term, index, reduct)));
        }
        found
    }

    fn root_steps(&self, term: &Term, level: usize) -> Terms {
        if let Some(known) = self.known.borrow().get(&(term.clone(), level)) {
            return known.clone();
        }
        let mut found = Terms { terms: Vec::new(), is_exact: true };
        for own in &self.rules {
            let Some(matcher) = matching(&own.rule.lhs, term, Vec::new()) else { continue };
            if level == 0 || self.fuel.get() == 0 {
                found.is_exact = false;
                continue;
            }
            let (solutions, is_exact) = self.solutions(&own.conditions, matcher, level - 1);
            found.is_exact &= is_exact;
            for solution in solutions {
                found.is_exact &= unbound(&own.rule.rhs, &solution).is_none();
                found.terms.extend(
                    self.guessed(&own.rule.rhs, solution).iter().map(|all| apply(&own.rule.rhs, all)),
                );
            }
        }
        found.terms = distinct(found.terms);
        if self.fuel.get() > 0 {
            self.known.borrow_mut().insert((term.clone(), level), found.clone());
        }
        found
    }

    fn solutions(&self, conditions: &[Rule], bound: Bindings, level: usize) -> (Vec<Bindings>, bool) {
        let mut solutions = vec![bound];
        let mut is_exact = true;
        for Rule { lhs, rhs } in conditions {
            let mut next = Vec::new();
            for bound in solutions {
                is_exact &= unbound(lhs, &bound).is_none();
                for bound in self.guessed(lhs, bound) {
                    is_exact &= self.add_solutions(&apply(lhs, &bound), rhs, bound, level, &mut next);
                }
            }
            is_exact &= next.len() <= MAX_BINDINGS;
            next.truncate(MAX_BINDINGS);
            solutions = next;
        }
        (solutions, is_exact)
    }

    /// Says whether they are all.
    fn add_solutions(
        &self,
        left: &Term,
        pattern: &Term,
        bound: Bindings,
        level: usize,
        all: &mut Vec<Bindings>,
    ) -> bool {
        let is_oriented = self.kind == ConditionType::Oriented;
        let is_bound = unbound(pattern, &bound).is_none();
        let mut is_exact = is_bound;
        if is_oriented || !is_bound {
            let reducts = self.closure(left, level, false);
            all.extend(reducts.terms.iter().filter_map(|reduct| matching(pattern, reduct, bound.clone())));
            is_exact = is_oriented && reducts.is_exact;
        }
        if !is_oriented {
            for bound in self.guessed(pattern, bound) {
                let (holds, is_sure) = self.relates(left, &apply(pattern, &bound), level);
                is_exact &= is_sure;
                all.extend(holds.then_some(bound));
            }
        }
        is_exact
    }

    /// Whether the condition is seen to hold, and whether that is the truth.
    fn relates(&self, left: &Term, right: &Term, level: usize) -> (bool, bool) {
        let is_conversion = self.kind == ConditionType::SemiEquational;
        let from_left = self.closure(left, level, is_conversion);
        let from_right = match self.kind {
            ConditionType::Oriented => Terms { terms: vec![right.clone()], is_exact: true },
            _ => self.closure(right, level, is_conversion),
        };
        let holds = from_left.terms.iter().any(|term| from_right.terms.contains(term));
        (holds, holds || (from_left.is_exact && from_right.is_exact && !is_conversion))
    }

    fn closure(&self, start: &Term, level: usize, may_go_back: bool) -> Terms {
        let mut found = Terms { terms: vec![start.clone()], is_exact: true };
        let mut visited = 0;
        while let Some(term) = found.terms.get(visited).cloned() {
            if found.terms.len() > MAX_REDUCTS || self.fuel.get() == 0 {
                return Terms { is_exact: false, ..found };
            }
            self.fuel.set(self.fuel.get() - 1);
            visited += 1;
            let mut next = self.steps_at(&term, level);
            if may_go_back {
                next.terms.extend(self.steps_back(&term, level));
            }
            found.is_exact &= next.is_exact && next.terms.iter().all(|term| term.size() <= MAX_SIZE);
            found.terms.extend(next.terms.into_iter().filter(|term| term.size() <= MAX_SIZE));
            found.terms = distinct(found.terms);
        }
        found
    }

    /// Terms that rewrite to this one, by rules that erase nothing.
    fn steps_back(&self, term: &Term, level: usize) -> Vec<Term> {
        let mut found = Vec::new();
        for ConditionalRule { rule, .. } in &self.rules {
            if let Some(matcher) = matching(&rule.rhs, term, Vec::new())
                && unbound(&rule.lhs, &matcher).is_none()
            {
                let source = apply(&rule.lhs, &matcher);
                found.extend(self.root_steps(&source, level).terms.contains(term).then_some(source));
            }
        }
        for (index, arg) in term.args().iter().enumerate() {
            found.extend(self.steps_back(arg, level).into_iter().map(|source| with_arg(term, index, source)));
        }
        found
    }

    /// With values for all variables of the `pattern`.
    fn guessed(&self, pattern: &Term, bound: Bindings) -> Vec<Bindings> {
        let Some(var) = unbound(pattern, &bound) else { return vec![bound] };
        let values = bound.iter().map(|(_, value)| value).chain(&self.values).cloned();
        let more = distinct(values.chain([Term::Var(var)]))
            .into_iter()
            .map(|value| [&bound[..], &[(var, value)]].concat());
        more.flat_map(|bound| self.guessed(pattern, bound)).take(MAX_BINDINGS).collect()
    }
}

fn collect(term: &Term, nodes: &mut Vec<Term>) {
    nodes.push(term.clone());
    term.args().iter().for_each(|arg| collect(arg, nodes));
}

fn distinct(terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
    let mut seen = HashSet::new();
    terms.into_iter().filter(|term| seen.insert(term.clone())).collect()
}

fn with_arg(term: &Term, index: usize, arg: Term) -> Term {
    let mut args = term.args().to_vec();
    args[index] = arg;
    term.with_args(args)
}

fn value(var: Var, bound: &Bindings) -> Option<&Term> {
    bound.iter().find(|(other, _)| *other == var).map(|(_, value)| value)
}

fn unbound(pattern: &Term, bound: &Bindings) -> Option<Var> {
    match pattern.as_var() {
        Some(var) => value(var, bound).is_none().then_some(var),
        None => pattern.args().iter().find_map(|arg| unbound(arg, bound)),
    }
}

pub fn apply(pattern: &Term, bound: &Bindings) -> Term {
    match pattern.as_var() {
        Some(var) => value(var, bound).unwrap_or(pattern).clone(),
        None => pattern.with_args(pattern.args().iter().map(|arg| apply(arg, bound))),
    }
}

pub fn matching(pattern: &Term, term: &Term, mut bound: Bindings) -> Option<Bindings> {
    let Some(var) = pattern.as_var() else {
        let mut pairs = pattern.args().iter().zip(term.args());
        let has_same_root = pattern.root() == term.root();
        return pairs
            .try_fold(has_same_root.then_some(bound)?, |bound, (part, arg)| matching(part, arg, bound));
    };
    match value(var, &bound) {
        Some(known) if known != term => return None,
        Some(_) => {}
        None => bound.push((var, term.clone())),
    }
    Some(bound)
}
