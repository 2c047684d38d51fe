//! For rules that are linear on both sides and do not overlap, AST and SAST follow from their innermost forms
//! (Kassing, Frohn and Giesl, "From innermost to full almost-sure termination of probabilistic term rewriting", 2024).

use itertools::iproduct;

use super::goal::Tally;
use crate::kernel::rejection::{Checked, Condition, Culprit, require};
use crate::term::{Substitution, checkpoint};

pub fn check_innermost_suffices(Tally { system, open }: &Tally) -> Checked {
    require(!system.is_innermost(), Condition::HasStrategy, Culprit::Step)?;
    require(open.len() == system.rules.len(), Condition::Relative, Culprit::Step)?;
    for branch in system.branches().iter() {
        require(branch.lhs.is_linear() && branch.rhs.is_linear(), Condition::NotLinear, branch)?;
    }
    let left_sides = system.rules.iter().map(|rule| &rule.lhs).enumerate();
    for ((first, outer), (second, inner)) in iproduct!(left_sides.clone(), left_sides) {
        checkpoint();
        let inner = inner.shifted(outer.var_bound());
        let mut parts = outer.subterms().skip(usize::from(first == second)).filter(|part| !part.is_var());
        require(parts.all(|part| Substitution::unifier(part, &inner).is_none()), Condition::Overlap, outer)?;
    }
    Ok(())
}
