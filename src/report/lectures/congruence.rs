//! The steps of congruence closure.

use dwindle_kernel::equality::WordProblem;
use dwindle_lectures::congruence::{Closure, MAX_SUBTERMS, Merge};
use dwindle_terms::Term;
use itertools::Itertools;

use crate::document::{Document, Phrase, SectionKind, Sign, phrase, related};
use crate::page::Page;

impl Document {
    /// The same proof of equality or inequality, followed by the steps of congruence closure.
    pub fn with_closure(mut self, problem: &WordProblem) -> Self {
        let mut page = Page::new(&self.names);
        page.section(SectionKind::Step, |page| match Closure::of(problem.equations(), problem.goal()) {
            Some(closure) => steps(page, &closure, problem.goal().sides()),
            None => page.say(format!(
                "Congruence closure is traced only for ground equations with at most {MAX_SUBTERMS} subterms."
            )),
        });
        self.blocks.extend(page.finish("").blocks);
        self
    }
}

fn steps(page: &mut Page, closure: &Closure, [left, right]: [&Term; 2]) {
    page.title("Congruence closure");
    page.say("Congruence closure puts all subterms in separate sets:");
    page.list(closure.subterms.iter().enumerate().map(|(index, term)| set(index, [term])).collect());
    let (given, congruent): (Vec<&Merge>, Vec<&Merge>) =
        closure.merges.iter().partition(|merge| merge.is_given);
    page.say("It merges the sets of the two sides of each equation:");
    merges(page, &given);
    page.say("It merges the sets of terms that have one root, and their arguments in the same sets:");
    merges(page, &congruent);
    page.say("These sets remain:");
    page.list(closure.sets.iter().unique().map(|index| set(*index, closure.members(*index))).collect());
    let [first, second] = [left, right].map(|side| closure.set_of(side) + 1);
    page.say(match first == second {
        true => phrase![left, " and ", right, format!(" both lie in set {first}, so they are equal.")],
        false => phrase![
            left,
            format!(" lies in set {first} and "),
            right,
            format!(" in set {second}, so they are not equal.")
        ],
    });
}

fn merges(page: &mut Page, merges: &[&Merge]) {
    if merges.is_empty() {
        page.list(Vec::new());
    }
    for Merge { terms, kept, absorbed, members, .. } in merges {
        let equation = related(&terms.lhs, Sign::Equation, &terms.rhs);
        page.item(phrase![equation, format!("    merges {} and {}", kept + 1, absorbed + 1)]);
        page.detail(set(*kept, members));
    }
}

fn set<'a>(index: usize, members: impl IntoIterator<Item = &'a Term>) -> Phrase {
    phrase![format!("{}. {{", index + 1), Phrase::joined(members, ", "), "}"]
}
