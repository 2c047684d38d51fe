//! Left-linear rules are confluent if no two steps overlap in earnest, and the conditions survive further steps.
//!
//! Conversions always survive (O'Donnell 1977; Bergstra and Klop 1986). Oriented conditions do if they are
//! right-stable, and bind the extra variables in order (Suzuki, Middeldorp and Ida, "Level-confluence of conditional
//! rewrite systems with extra variables in right-hand sides", 1995; Sternagel and Sternagel, "Certifying confluence of
//! almost orthogonal CTRSs via exact tree automata completion", 2016). That covers normal systems. It is false for
//! join systems.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Orthogonality".

use dwindle_terms::ConditionType::{Oriented, SemiEquational};
use dwindle_terms::{ConditionalSystem, Rule};

use super::pairs::CriticalPair;
use super::reasons::{Basis, Reason};
use crate::{Checked, Condition, Premises, ProofRule, confirm, may_join, require};

#[derive(Clone, Debug)]
pub struct Orthogonal {
    /// One for each critical pair.
    pub reasons: Vec<Reason>,
}

impl Orthogonal {
    /// Whether a trivial pair below the root is harmless too.
    pub fn allows_inner_overlaps(system: &ConditionalSystem) -> bool {
        system.kind() == SemiEquational || system.underlying().iter().all(Rule::is_well_formed)
    }
}

/// Whether a condition of the outer and one of the inner rule, by their `numbers`, lead from one term to two that never
/// join.
pub fn are_rivals(system: &ConditionalSystem, pair: &CriticalPair, numbers: [usize; 2]) -> bool {
    let [outer, inner] = pair.conditions(system);
    let (Some(first), Some(second)) = (outer.get(numbers[0]), inner.get(numbers[1])) else { return false };
    system.kind() == Oriented
        && first.lhs == second.lhs
        && !may_join(system.underlying(), [&first.rhs, &second.rhs])
}

impl ProofRule<ConditionalSystem> for Orthogonal {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        let allows_inner_overlaps = Self::allows_inner_overlaps(system);
        for (pair, reason) in Basis::Orthogonal.matched(system, &self.reasons)? {
            if let Reason::Rivals(numbers) = reason {
                require(are_rivals(system, &pair, *numbers), Condition::Unsettled, &pair.equation.rule)?;
                continue;
            }
            let may_be_trivial = pair.is_overlay() || allows_inner_overlaps;
            confirm(
                may_be_trivial || !matches!(reason, Reason::Trivial),
                Condition::InnerOverlap,
                &pair.peak,
            )?;
            Basis::Orthogonal.check_reason(system, &pair.equation, reason)?;
        }
        Ok(())
    }
}
