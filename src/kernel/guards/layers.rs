//! An infinite chain of calls ends up within one *recursion*: a largest set of symbols that all call each other. If the
//! ordinary dependency pairs of a recursion have no infinite chain, the program of [`Calls`] need not follow it.
//!
//! Proof: docs/arguments/guards.md, "Recursions on terms".

use std::sync::Arc;

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{BigInt, Program};
use dwindle_terms::{Map, Rule, Set, Symbol, Term};

use super::abstraction::Abstraction;
use super::calls::{Calls, Role};
use super::places::ANY_REWRITING;
use super::summaries::Summaries;
use crate::cycles::cyclic_components;
use crate::termination::{Goal, PairProblem, Termination};
use crate::{Checked, Condition, Premises, Proof, ProofRule, Rejection, Theorem};

#[derive(Clone, Debug)]
pub struct Layers {
    pub on_terms: Vec<OnTerms>,
    /// Its proof is for the [program](Self::program) without those recursions.
    pub calls: Calls,
}

/// A recursion that ordinary methods show to end.
#[derive(Clone, Debug)]
pub struct OnTerms {
    /// Any of its symbols.
    pub symbol: Symbol,
    pub cuts: Vec<BigInt>,
    /// For its [pairs](Recursions::pairs).
    pub finiteness: Proof<Termination>,
}

pub struct Recursions<'a> {
    system: &'a ConstrainedSystem,
    members: Vec<Vec<&'a Symbol>>,
    places: Map<&'a Symbol, usize>,
}

impl ProofRule<ConstrainedSystem> for Layers {
    const PREMISES: Premises = ANY_REWRITING;

    fn check(&self, system: &ConstrainedSystem) -> Checked {
        let recursions = Recursions::of(system);
        for OnTerms { symbol, cuts, finiteness } in &self.on_terms {
            Theorem::new(&recursions.pairs(symbol, cuts)?, finiteness)?;
        }
        self.calls.termination.check_for(&Self::program(system, &self.on_terms, &self.calls.summaries)?.0)
    }
}

impl Layers {
    /// As [`Calls::program`], without the calls within the recursions `on_terms`.
    pub fn program(
        system: &ConstrainedSystem,
        on_terms: &[OnTerms],
        summaries: &Summaries,
    ) -> Checked<(Arc<Program>, Vec<Role>)> {
        let recursions = Recursions::of(system);
        let settled =
            Set::from_iter(on_terms.iter().filter_map(|recursion| recursions.places.get(&recursion.symbol)));
        let place = |term: &Term| recursions.places.get(term.root()?);
        Calls::program_without(system, summaries, |lhs, call| {
            place(lhs) == place(call) && place(lhs).is_some_and(|place| settled.contains(place))
        })
    }
}

impl<'a> Recursions<'a> {
    pub fn of(system: &'a ConstrainedSystem) -> Self {
        let place = |term: &Term| term.root().and_then(|root| system.place_of(root));
        let mut edges = Set::default();
        for ConstrainedRule { rule, .. } in system.rules() {
            edges.extend(rule.rhs.subterms().filter_map(|part| place(&rule.lhs).zip(place(part))));
        }
        let defined = Vec::from_iter(system.defined());
        let symbols =
            |component: Vec<usize>| Vec::from_iter(component.into_iter().map(|place| defined[place]));
        let members = Vec::from_iter(cyclic_components(edges).into_iter().map(symbols));
        let places = members
            .iter()
            .enumerate()
            .flat_map(|(place, own)| own.iter().map(move |symbol| (*symbol, place)));
        Self { system, places: places.collect(), members }
    }

    /// The symbols of each.
    pub fn all(&self) -> &[Vec<&'a Symbol>] {
        &self.members
    }

    /// Those of the recursion that has the `symbol`.
    pub fn members(&self, symbol: &Symbol) -> Checked<&[&'a Symbol]> {
        let place = self.places.get(symbol).ok_or_else(|| Rejection::new(Condition::NotRecursive, symbol))?;
        Ok(&self.members[*place])
    }

    /// The ordinary pairs of the recursion that has the `symbol`, with the rules that their arguments call.
    pub fn pairs(&self, symbol: &Symbol, cuts: &[BigInt]) -> Checked<Goal> {
        let system = self.system;
        let mut pairs = Vec::new();
        for ConstrainedRule { rule, guard } in
            self.members(symbol)?.iter().flat_map(|own| system.rules_of(own))
        {
            let is_within =
                |call: &&Term| call.root().and_then(|root| self.places.get(root)) == self.places.get(symbol);
            // What the left side has within it is normal.
            for call in rule.rhs.subterms().filter(is_within).filter(|call| !rule.lhs.properly_contains(call))
            {
                pairs.push(ConstrainedRule {
                    rule: Rule::new(rule.lhs.marked(), call.marked()),
                    guard: guard.clone(),
                });
            }
        }
        let callees = system.with_callees(pairs.iter().map(|pair| &pair.rule.rhs));

        let abstraction = Abstraction::new(system, cuts);
        let usable = abstraction.copies(callees.iter().flat_map(|callee| system.rules_of(callee)))?;
        let pairs = abstraction.copies(&pairs)?.rules;
        let calculations = abstraction.calculations(pairs.iter().chain(&usable.rules))?;
        let [rules, strategy_rules] =
            [usable.rules, usable.exact].map(|rules| rules.into_iter().chain(calculations.clone()).collect());
        // The image of a term that terminates need not do so.
        Ok(Goal::Pairs(PairProblem::new(pairs.into_iter().collect(), rules, strategy_rules)?.not_minimal()))
    }
}
