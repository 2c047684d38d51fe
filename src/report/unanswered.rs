//! Why a search has ended without an answer.

use dwindle_engine::{Ending, Leftovers, Unanswered, Undecided};
use dwindle_kernel::Condition;
use dwindle_terms::Names;
use itertools::Itertools;

use crate::page::Page;
use crate::{Style, guards, rejection_in_words};

/// The reason alone, as plain text.
pub fn reason_in_words(unanswered: &Unanswered, names: &Names) -> String {
    let mut page = Page::new(names);
    state_reason(&mut page, unanswered);
    page.finish("MAYBE").print(Style::Plain).trim_end().to_owned()
}

pub fn state_reason(page: &mut Page, unanswered: &Unanswered) {
    let ending = match unanswered.ending {
        Ending::TimedOut => "The time ran out.",
        Ending::Cancelled => "The search was cancelled.",
        Ending::Exhausted if unanswered.reason.is_some() => "Every attempt has failed.",
        Ending::Exhausted => "Every attempt has failed, or was dropped for memory.",
    };
    let Some(reason) = &unanswered.reason else { return page.say(ending) };
    match reason {
        Undecided::Remaining(Leftovers { tried, .. }) if tried.is_empty() => page.say(ending),
        Undecided::Remaining(Leftovers { tried, .. }) => {
            page.say(format!("{ending} Tried: {}.", tried.iter().format(", ")));
            if unanswered.terminates_innermost() {
                page.say(
                    "The rules do terminate under innermost rewriting, by a checked proof.\n\
                     Choose that strategy to see it.",
                );
            }
        }
        Undecided::Loops(_) | Undecided::Calls(..) => page.say(ending),
        Undecided::Unorientable(equation) => {
            page.say("Completion failed: it has no orientation for this equation.");
            page.item(page.equation(equation));
        }
        Undecided::NoOrientation => {
            page.say("Completion failed: each orientation gives rules that do not terminate.");
        }
        Undecided::NoTerminationProof => {
            page.say("Completion failed: no orientation gives rules that are shown to terminate.");
        }
        Undecided::NoCriterion | Undecided::NoConditionalCriterion(_) => {
            page.say("No criterion shows confluence, and no two reducts of a term are shown not to join.")
        }
        Undecided::NoSolutionFound => page.say("Narrowing has found no solution within its limits."),
        Undecided::TooLarge(rejection) => {
            let sentence =
                format!("The checker rejected the proof. {}", rejection_in_words(rejection, &page.names));
            page.say(sentence);
        }
        Undecided::Refused(rejection) => {
            let cause = rejection_in_words(rejection, &page.names);
            page.say(format!("{ending} No order is found for the rules without their guards, and their calls cannot be followed. {cause}"));
            if rejection.condition != Condition::TooLarge {
                page.say(guards::TRY_INNERMOST);
            }
        }
        Undecided::NoWorker(error) => page.say(format!("No worker could start: {error}.")),
    }
}
