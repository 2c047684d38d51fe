//! Two systems do not commute if the second leads from a term to s, and the first to t, and no reduct of s by the first
//! is one of t by the second. The sides of the fork are in this order, as in CPF.
//!
//! The term must be made of the rules' symbols, since a further symbol can spoil commutation.

use dwindle_terms::{Rule, Set, Symbol};

use crate::confluence::{Fork, TwoSystems};
use crate::{Checked, Condition, Premises, RefutationRule, Rejection, require_all};

impl RefutationRule<TwoSystems> for Fork {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, TwoSystems([first, second]): &TwoSystems) -> Checked {
        let known: Set<&Symbol> = first.iter().chain(second.iter()).flat_map(Rule::symbols).collect();
        let used = self.sides.iter().flat_map(|side| side.terms()).flat_map(|term| term.symbols());
        require_all(used, |symbol| known.contains(symbol), Condition::Foreign)
            .map_err(Rejection::undecided)?;
        self.check_sides([second, first])
    }
}
