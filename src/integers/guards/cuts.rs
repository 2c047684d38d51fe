//! Where to cut the integers into ranges.

use dwindle_terms::Term;
use dwindle_terms::guards::{Builtin, ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::BigInt;
use itertools::Itertools;

const MAX_LITERALS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cutting {
    Nowhere,
    BySign,
    /// Each number that a rule has is a range by itself.
    AtLiterals,
}

impl Cutting {
    /// `None` if there would be too many, or no others than in a coarser way.
    pub fn cuts(self, system: &ConstrainedSystem) -> Option<Vec<BigInt>> {
        let around =
            |numbers: Vec<BigInt>| numbers.into_iter().flat_map(|n| [&n + 1, n]).sorted().dedup().collect();
        match self {
            Cutting::Nowhere => Some(Vec::new()),
            Cutting::BySign => Some(around(vec![BigInt::ZERO])),
            Cutting::AtLiterals => {
                let literals = literals(system);
                let is_finer = literals.iter().any(|literal| *literal != BigInt::ZERO);
                (is_finer && literals.len() <= MAX_LITERALS).then(|| around(literals))
            }
        }
    }
}

fn literals(system: &ConstrainedSystem) -> Vec<BigInt> {
    let symbols = system.rules().iter().flat_map(ConstrainedRule::terms).flat_map(Term::symbols).unique();
    let number = |builtin| if let Builtin::Number(number) = builtin { Some(number) } else { None };
    symbols.filter_map(|symbol| system.builtin(symbol)).filter_map(number).collect()
}
