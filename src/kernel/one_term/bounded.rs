//! Match-bounds on the reducts of one term (Geser, Hofbauer, Waldmann and Zantema, "On tree automata that certify
//! termination of left-linear term rewriting systems", 2007). Weak rules count as strict, and the strategy is ignored.
//!
//! Proof: docs/arguments/one-term.md, "Bounded heights".

use dwindle_terms::{Rule, System};

use super::origin::{KNOWN_STEPS, Origin};
use super::usable::UsableRules;
use crate::termination::{Automaton, Bounds, Closure, check_bounds_apply, check_closed_automaton};
use crate::{Checked, Premises, ProofRule};

#[derive(Clone, Debug)]
pub struct BoundedHeights {
    pub automaton: Automaton,
}

impl BoundedHeights {
    /// The usable rules, free to apply anywhere.
    pub fn system(origin: &Origin) -> System {
        System::plain(&UsableRules::system(origin).union())
    }

    pub fn bounds(system: &System) -> Bounds {
        if system.rules().any(Rule::is_duplicating) { Bounds::Roof } else { Bounds::Match }
    }
}

impl ProofRule<Origin> for BoundedHeights {
    const PREMISES: Premises = KNOWN_STEPS;

    fn check(&self, origin: &Origin) -> Checked {
        let system = Self::system(origin);
        let bounds = Self::bounds(&system);
        check_bounds_apply(&system, bounds)?;
        let closure = Closure::of_term(bounds, &system, origin.term(), self.automaton.start);
        check_closed_automaton(&self.automaton, &closure)
    }
}
