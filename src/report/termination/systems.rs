//! Steps from one system to another.

use super::wording::Wording;
use crate::document::{code, phrase};
use crate::page::Page;
use dwindle_kernel::termination::{
    DisjointSum, EqualityRemoval, Goal, Reversal, RightGround, Split, Stripping, SwitchToInnermost,
    Uncurrying,
};

impl Wording for EqualityRemoval {
    fn word(&self, page: &mut Page, _: &Goal, _: &[Goal]) {
        page.title("Equality removal");
        page.say("Remove the weak rules whose sides are equal.");
    }
}

impl Wording for Split {
    fn word(&self, page: &mut Page, _: &Goal, _: &[Goal]) {
        page.title("Split");
        page.say("First show that some rules are used only finitely often, then go on without them.");
    }
}

impl Wording for DisjointSum {
    fn word(&self, page: &mut Page, _: &Goal, subgoals: &[Goal]) {
        page.title("Disjoint sum");
        let reason = match self.join_steps {
            None => "No part has a collapsing rule while another has a duplicating one",
            Some(_) => "All rules are left-linear and all critical pairs join",
        };
        page.say(format!(
            "The rules fall into parts that have no symbol in common.\n\
             {reason}, so it is enough that each part terminates."
        ));
        page.remaining(subgoals);
    }
}

impl Wording for Reversal {
    fn word(&self, page: &mut Page, _: &Goal, subgoals: &[Goal]) {
        page.title("Reversal");
        page.say("Read all strings backwards:");
        page.remaining(subgoals);
    }
}

impl Wording for Stripping {
    fn word(&self, page: &mut Page, _: &Goal, subgoals: &[Goal]) {
        page.title("Stripping");
        page.say(
            "Each step is still a step without the prefix and the suffix that its rule leaves as they are:",
        );
        page.remaining(subgoals);
    }
}

impl Wording for Uncurrying {
    fn word(&self, page: &mut Page, goal: &Goal, _: &[Goal]) {
        page.title("Uncurrying");
        page.say(phrase![
            "Uncurry ",
            &self.application,
            ", writing ",
            code("f{n}"),
            " for f applied to n more arguments:"
        ]);
        page.rules(&self.rules(&goal.strict()));
    }
}

impl Wording for SwitchToInnermost {
    fn word(&self, page: &mut Page, _: &Goal, _: &[Goal]) {
        page.title("Switch to innermost rewriting");
        page.say(
            "All critical pairs join, and no rule overlaps a left side below its root,\n\
         so it is enough to consider innermost rewriting.",
        );
    }
}

impl Wording for RightGround {
    fn word(&self, page: &mut Page, _: &Goal, _: &[Goal]) {
        page.title("Ground right sides");
        page.say("No right side has a variable, so termination is decidable. Every run from a right side ends, and so all do.");
    }
}
