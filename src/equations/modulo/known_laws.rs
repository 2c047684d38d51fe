//! Finds the symbols that some rules make commutative, and perhaps associative.

use dwindle_kernel::Conversion;
use dwindle_terms::modulo::Laws;
use dwindle_terms::{Reducts, Rule, RuleSet, Symbol, Theories, Theory};
use itertools::Itertools;

/// Larger sets of equations are left to plain completion.
const MAX_EQUATIONS_SIZE: usize = 20_000;
/// Of the terms among which the other side of a law is looked for.
const MAX_SIZE: usize = 3_000;

#[derive(Clone, Debug)]
pub struct KnownLaws {
    pub laws: Laws,
    /// For those that are not given as they stand.
    pub lemmas: Vec<Conversion>,
}

impl KnownLaws {
    /// Those that follow in a few steps from the equations about one symbol alone. `None` if there are none.
    pub fn of_equations(equations: &[Rule]) -> Option<Self> {
        (equations.iter().map(Rule::size).sum::<usize>() <= MAX_EQUATIONS_SIZE).then_some(())?;
        let about_one_symbol = equations.iter().filter(|equation| equation.symbols().all_equal());
        let both_ways = about_one_symbol.flat_map(|equation| [equation.clone(), equation.inverse()]);
        Self::of_rules(&both_ways.filter(Rule::is_well_formed).collect())
    }

    /// Those whose left side the `rules` rewrite to their right side.
    pub fn of_rules(rules: &RuleSet) -> Option<Self> {
        let (mut theories, mut lemmas) = (Theories::default(), Vec::new());
        let roots = rules.iter().filter_map(|rule| rule.lhs.root());
        for symbol in roots.filter(|root| root.arity() == 2).unique() {
            if let Some((theory, sequences)) = strongest_theory(rules, symbol) {
                theories.0.insert(symbol.clone(), theory);
                lemmas.extend(sequences);
            }
        }
        lemmas.retain(|lemma: &Conversion| !rules.contains(&lemma.ends()));
        let laws = Laws::new(&theories).expect("the symbols are binary and commutative");
        (!theories.0.is_empty()).then_some(Self { laws, lemmas })
    }
}

fn strongest_theory(rules: &RuleSet, symbol: &Symbol) -> Option<(Theory, Vec<Conversion>)> {
    let derived = |theory: Theory| {
        let sequences = theory.equations(symbol).into_iter().map(|law| sequence_for(rules, &law));
        Some((theory, sequences.collect::<Option<_>>()?))
    };
    let commutative = derived(Theory::C)?;
    derived(Theory::AC).or(Some(commutative))
}

/// A short rewrite sequence between the sides of the `wanted` rule.
pub fn sequence_for(rules: &RuleSet, wanted: &Rule) -> Option<Conversion> {
    let mut reducts = Reducts::new(rules, &wanted.lhs, MAX_SIZE);
    while !reducts.terms().contains(&wanted.rhs) {
        reducts.grow().then_some(())?;
    }
    Some(Conversion::at(&wanted.lhs).rewritten(reducts.path(&wanted.rhs)))
}
