//! Witnesses for or against the termination of conditional rules, and their decreasingness.

use dwindle_kernel::termination::Unrestricted;
use dwindle_terms::{Problem, System};
use dwindle_witness::{Unreadable, WitnessText};

use crate::api::answer::Answer;
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement};

const ORIENTS_RULES: &str = "Typed orders must orient each rule, whether or not its conditions hold.";
const ORIENTS_ENTRIES: &str = "Typed orders must orient each rule, whether or not its conditions hold, and put its left \
                               side above what its conditions rewrite.";

/// `judge_as` reads the witness for its first system, and has the kernel check it for the second.
pub fn judge(
    system: &System,
    problem: &Problem,
    text: &WitnessText,
    judge_as: impl Fn(&System, &System) -> Judged,
) -> Judged {
    let is_about_decrease = system.regime().is_decreasingness();
    let judged = if text.is_typed() {
        let hint = if system.counts_steps_only() { ORIENTS_RULES } else { ORIENTS_ENTRIES };
        judge_as(system, &Unrestricted::system(system)).map(|judgement| judgement.if_invalid_adding(hint))
    } else {
        judge_as(system, system)
    };
    match judged {
        // A JSON proof says which of the two it is about.
        Err(Unreadable::OtherRegime) if !is_about_decrease => {
            let decreasingness = problem.rules_with_conditions().decreasingness();
            judge_as(&decreasingness, &decreasingness).map(about_decrease)
        }
        judged if is_about_decrease => judged.map(about_decrease),
        judged => judged,
    }
}

fn about_decrease(judgement: Judgement) -> Judgement {
    judgement.claiming(|answer| {
        let negation = if answer == Answer::Yes { "" } else { "not " };
        Claim::InWords(format!("that the rules are {negation}decreasing"))
    })
}
