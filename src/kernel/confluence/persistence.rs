//! Rules are confluent if their well-sorted terms are, under any sorts that fit (Aoto and Toyama, "Persistency of
//! confluence", 1997). The terms of one sort need only the rules for the sorts within them. Rules without a common
//! symbol get different sorts, so this includes Toyama's theorem on disjoint unions.

use dwindle_terms::{Map, Rule, RuleSet, Set, Symbol, Term, Var, checkpoint, reachable};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use crate::{Checked, Premises, ProofRule};

/// For each symbol the sorts of its arguments, and last that of its result.
pub struct Sorting(pub Map<Symbol, Vec<usize>>);

impl Sorting {
    /// With as many sorts as the well-formed `rules` allow.
    pub fn of(rules: &RuleSet) -> Self {
        let mut sorts = UnionFind::<usize>::new_empty();
        let symbols = rules.iter().flat_map(Rule::symbols).unique();
        let places: Map<&Symbol, Vec<usize>> =
            symbols.map(|symbol| (symbol, (0..=symbol.arity()).map(|_| sorts.new_set()).collect())).collect();
        for rule in rules.iter() {
            let mut variables: Map<Var, usize> = Map::default();
            let whole = sorts.new_set();
            let mut pending: Vec<(&Term, usize)> = rule.sides().map(|side| (side, whole)).into();
            while let Some((term, expected)) = pending.pop() {
                let own = match term {
                    Term::Var(var) => *variables.entry(*var).or_insert(expected),
                    Term::App(app) => {
                        pending.extend(app.args.iter().zip(places[&app.symbol].iter().copied()));
                        places[&app.symbol][app.args.len()]
                    }
                };
                sorts.union(own, expected);
            }
        }
        let mut names = Set::default();
        let mut named =
            |places: Vec<usize>| places.iter().map(|place| names.insert_full(sorts.find(*place)).0).collect();
        Self(places.into_iter().map(|(symbol, places)| (symbol.clone(), named(places))).collect())
    }

    pub(super) fn result(&self, symbol: &Symbol) -> usize {
        self.0[symbol][symbol.arity()]
    }

    /// The sorts of the subterms that a term of this one can have.
    pub(super) fn within(&self, sort: usize) -> Set<usize> {
        reachable([sort], |outer| {
            checkpoint();
            self.0.values().filter(move |places| places.last() == Some(&outer)).flatten().copied()
        })
    }
}

/// The rules for each sort that lies within no larger one.
pub fn components(rules: &RuleSet) -> Checked<Vec<RuleSet>> {
    Persistence::PREMISES.check(rules)?;
    let sorting = Sorting::of(rules);
    let results = sorting.0.keys().map(|symbol| sorting.result(symbol)).unique();
    let within: Map<usize, Set<usize>> = results.map(|sort| (sort, sorting.within(sort))).collect();
    let mut components = Vec::new();
    for (sort, own) in &within {
        let is_largest = within.iter().all(|(other, theirs)| own.contains(other) || !theirs.contains(sort));
        let component =
            rules.filter(|rule| rule.lhs.root().is_some_and(|root| own.contains(&sorting.result(root))));
        if is_largest && !component.is_empty() && !components.contains(&component) {
            components.push(component);
        }
    }
    Ok(components)
}

pub struct Persistence;

impl ProofRule<RuleSet> for Persistence {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, _: &RuleSet) -> Checked {
        Ok(())
    }

    fn subgoals(&self, rules: &RuleSet) -> Checked<Vec<RuleSet>> {
        components(rules)
    }
}
