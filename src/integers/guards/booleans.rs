//! Guesses which arguments of the defined symbols are Booleans, from how the rules use them.

use dwindle_kernel::guards::BooleanArguments;
use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::Sort;
use dwindle_terms::{Set, Symbol, Term};
use itertools::Itertools;

pub fn boolean_arguments(system: &ConstrainedSystem) -> BooleanArguments {
    let mut booleans = BooleanArguments::default();
    for (symbol, profile) in system.sorts().iter().flat_map(|sorts| &sorts.0) {
        let places = profile.args.iter().positions(|sort| sort == Sort::Bool.name());
        booleans.extend(
            places.filter(|_| system.place_of(symbol).is_some()).map(|place| (symbol.clone(), place)),
        );
    }
    loop {
        let known = booleans.len();
        system.rules().iter().for_each(|rule| learn_from(rule, system, &mut booleans));
        if booleans.len() == known {
            return booleans;
        }
    }
}

fn learn_from(rule: &ConstrainedRule, system: &ConstrainedSystem, booleans: &mut BooleanArguments) {
    let wants_boolean = |symbol: &Symbol, place| match system.builtin(symbol) {
        Some(builtin) => builtin.argument_sort(place) == Sort::Bool,
        None => booleans.contains(&(symbol.clone(), place)),
    };
    let used_as_boolean = arguments(rule).filter(|(symbol, place, _)| wants_boolean(symbol, *place));
    let known = Set::from_iter(used_as_boolean.map(|(_, _, argument)| argument).chain(&rule.guard));
    for (symbol, place, argument) in arguments(rule).filter(|(symbol, ..)| system.place_of(symbol).is_some())
    {
        let builtin = argument.root().and_then(|root| system.builtin(root));
        if known.contains(argument) || builtin.is_some_and(|builtin| builtin.result_sort() == Sort::Bool) {
            booleans.insert((symbol.clone(), place));
        }
    }
}

/// Each with the symbol above it, and its place there.
fn arguments(rule: &ConstrainedRule) -> impl Iterator<Item = (&Symbol, usize, &Term)> {
    let applications =
        rule.terms().flat_map(Term::subterms).filter_map(|term| Some((term.root()?, term.args())));
    applications.flat_map(|(symbol, all)| {
        all.iter().enumerate().map(move |(place, argument)| (symbol, place, argument))
    })
}
