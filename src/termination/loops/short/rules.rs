//! The rules as the search uses them, with or without guards.

use std::cell::Cell;

use dwindle_terms::guards::{Builtin, Builtins, ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::Operator;
use dwindle_terms::{Map, Position, Set, Symbol, System, Term, Var};
use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use super::index::{Candidates, Freedom, Index};

/// Larger calls are not followed.
const MAX_CALL_SIZE: usize = 1_000;

/// The `expression` has to work out to the `value`. Both have only values, operations and variables for values.
#[derive(Clone, PartialEq)]
pub struct Demand {
    pub expression: Term,
    pub value: Term,
}

pub struct Entry {
    pub own: ConstrainedRule,
    pub var_bound: u32,
    pub choices: Vec<Var>,
    /// The variables that stand for values.
    pub values: Vec<Var>,
    pub demands: Vec<Demand>,
    /// Where the right side has a call that may lead back to the root of the left.
    pub calls: Vec<Position>,
}

pub struct Rules {
    entries: Vec<Entry>,
    /// Plain rules have none, not even numerals.
    pub builtins: Option<Builtins>,
    pub is_innermost: bool,
    pub is_first_match: bool,
    index: Index,
    /// The arguments in which some left side asks for a value.
    value_places: Set<(Symbol, usize)>,
    effort: Cell<u64>,
}

impl Demand {
    /// That the variable is a value, and no more.
    pub fn any_value(var: Var) -> Self {
        Self { expression: Term::Var(var), value: Term::Var(var) }
    }

    pub fn map(&self, image: impl Fn(&Term) -> Term) -> Self {
        Self { expression: image(&self.expression), value: image(&self.value) }
    }
}

impl Rules {
    pub fn of_guards(system: &ConstrainedSystem) -> Self {
        let rules = Self::new(system.rules(), Some(system.builtins().clone()));
        Self { is_innermost: system.is_innermost(), is_first_match: system.is_first_match(), ..rules }
    }

    pub fn of_system(system: &System) -> Self {
        let unguarded =
            system.rules().map(|rule| ConstrainedRule { rule: rule.clone(), guard: None }).collect_vec();
        let is_innermost = !system.strategy_rules().is_empty();
        Self { is_innermost, is_first_match: system.regime().is_first_match(), ..Self::new(&unguarded, None) }
    }

    fn new(rules: &[ConstrainedRule], builtins: Option<Builtins>) -> Self {
        let groups = recursion_groups(rules);
        let entries = rules.iter().map(|rule| Entry::new(rule, builtins.as_ref(), &groups)).collect_vec();
        let mut value_places = Set::default();
        for Entry { own, values, .. } in &entries {
            let is_value = |term: &Term| term.as_var().is_some_and(|var| values.contains(&var));
            value_places
                .extend(arguments(&own.rule.lhs).filter(|(_, term)| is_value(term)).map(|(place, _)| place));
        }
        Self {
            entries,
            builtins,
            is_innermost: false,
            is_first_match: false,
            index: Index::new(rules.iter().map(|own| &own.rule.lhs)),
            value_places,
            effort: Cell::new(0),
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn at(&self, place: usize) -> &Entry {
        &self.entries[place]
    }

    pub fn spend(&self, effort: usize) {
        self.effort.set(self.effort.get() + effort as u64);
    }

    pub fn effort(&self) -> u64 {
        self.effort.get()
    }

    pub fn defines(&self, term: &Term) -> bool {
        self.index.defines(term)
    }

    pub fn candidates(&self, term: &Term, growth: usize, freedom: impl Fn(Var) -> Freedom) -> Candidates {
        let candidates = self.index.candidates(term, growth, freedom);
        self.spend(candidates.effort);
        candidates
    }

    pub fn is_value(&self, term: &Term) -> bool {
        term.args().is_empty() && self.builtins.as_ref().is_some_and(|builtins| builtins.is_value(term))
    }

    pub fn is_operation(&self, term: &Term) -> bool {
        let is_built_in = |(builtins, root): (&Builtins, &Symbol)| builtins.0.contains_key(root);
        !term.args().is_empty() && self.builtins.as_ref().zip(term.root()).is_some_and(is_built_in)
    }

    pub fn truth(&self, truth: bool) -> Option<Term> {
        self.builtins.as_ref()?.truth(truth)
    }

    /// The variables of the `term` that stand where some rule asks for a value.
    pub fn likely_values(&self, term: &Term) -> Vec<Var> {
        let likely = arguments(term).filter(|(place, _)| self.value_places.contains(place));
        likely.filter_map(|(_, argument)| argument.as_var()).unique().collect()
    }
}

/// Each with the symbol above it, and its place there.
fn arguments(term: &Term) -> impl Iterator<Item = ((Symbol, usize), &Term)> {
    let applications = term.subterms().filter_map(|part| Some((part.root()?, part.args())));
    applications.flat_map(|(symbol, all)| {
        all.iter().enumerate().map(|(index, argument)| ((symbol.clone(), index), argument))
    })
}

/// A number for each defined symbol, which those share that call each other.
fn recursion_groups(rules: &[ConstrainedRule]) -> Map<&Symbol, usize> {
    let defined: Set<&Symbol> = rules.iter().filter_map(|own| own.rule.lhs.root()).collect();
    let mut graph = DiGraphMap::<usize, ()>::new();
    for ConstrainedRule { rule, .. } in rules {
        let Some(caller) = rule.lhs.root().and_then(|root| defined.get_index_of(root)) else { continue };
        for callee in rule.rhs.symbols().filter_map(|symbol| defined.get_index_of(symbol)) {
            graph.add_edge(caller, callee, ());
        }
    }
    let groups = kosaraju_scc(&graph).into_iter().enumerate();
    groups
        .flat_map(|(group, members)| members.into_iter().map(move |member| (member, group)))
        .map(|(member, group)| (defined[member], group))
        .collect()
}

impl Entry {
    fn new(own: &ConstrainedRule, builtins: Option<&Builtins>, groups: &Map<&Symbol, usize>) -> Self {
        let rule = &own.rule;
        let group_of = |term: &Term| groups.get(term.root()?);
        let is_call = |term: &Term| {
            let may_return = group_of(term).is_some() && group_of(term) == group_of(&rule.lhs);
            may_return && term.size() <= MAX_CALL_SIZE && !rule.lhs.properly_contains(term)
        };
        let calls =
            rule.rhs.positions_where(is_call).unique_by(|(_, call)| *call).map(|(position, _)| position);
        let mut entry = Self {
            own: own.clone(),
            var_bound: own.terms().map(Term::var_bound).max().unwrap_or(0),
            choices: own.choices(),
            values: Vec::new(),
            demands: Vec::new(),
            calls: calls.collect(),
        };
        if let Some(builtins) = builtins {
            entry.values = own.guard.iter().flat_map(Term::vars).chain(own.choices()).unique().collect();
            own.guard.iter().for_each(|guard| add_demands(guard, builtins, &mut entry.demands));
        }
        entry
    }
}

/// Each part of a conjunction can fail by itself, and an equation with a variable gives that its value.
fn add_demands(guard: &Term, builtins: &Builtins, demands: &mut Vec<Demand>) {
    match (guard.root().and_then(|root| builtins.of(root)), guard.args()) {
        (Some(Builtin::Operator(Operator::And)), parts) => {
            parts.iter().for_each(|part| add_demands(part, builtins, demands))
        }
        (Some(Builtin::Operator(Operator::Equal)), [left, right]) if left == right && left.is_var() => {}
        (
            Some(Builtin::Operator(Operator::Equal)),
            [value @ Term::Var(_), expression] | [expression, value @ Term::Var(_)],
        ) => {
            demands.push(Demand { expression: expression.clone(), value: value.clone() });
        }
        _ => demands.extend(builtins.truth(true).map(|value| Demand { expression: guard.clone(), value })),
    }
}
