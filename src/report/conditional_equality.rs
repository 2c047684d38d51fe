//! Whether conditional rules make two terms equal.

use dwindle_kernel::conditional_equality::{ConditionalEquality, Convertible};
use dwindle_kernel::{Verified, Witness};
use dwindle_terms::ConditionType;

use super::document::{Sign, phrase, related};
use super::page::Page;
use super::worded::Worded;

impl Worded for ConditionalEquality {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let comparison = verified.subject();
        let (system, goal) = (&comparison.system, &comparison.goal);
        let verb = if verified.proof().is_some() { "give " } else { "do not give " };
        page.say(phrase!["These rules ", verb, related(&goal.lhs, Sign::Converts, &goal.rhs), ":"]);
        page.conditional_rules(system);
        match verified.witness() {
            Witness::Proof(proof) => {
                let Convertible { instances, conversion } = &*proof.step;
                page.instances(system.kind(), instances);
                page.say("Steps in both directions lead from one term to the other:");
                page.sequence(&conversion.start, &conversion.steps, None, |_| Sign::Equation);
            }
            Witness::Refutation(apart) => {
                if system.kind() != ConditionType::SemiEquational {
                    page.say("That is so even if their conditions need only be conversions, which gives more steps.");
                }
                page.infeasibility(&apart.proof, &comparison.as_equations());
            }
        }
    }
}
