//! Steps for theories, replacement maps, the outermost strategy, first-match and conditions.

use dwindle_kernel::Mints;
use dwindle_kernel::termination::{
    Goal, RedexMarking, RegimePairs, RuleTest, Shadowing, Unravelling, Unrestricted, is_shadowed,
};
use dwindle_terms::{Regime, System};

use super::wording::Wording;
use crate::conditional::rule_of_type;
use crate::document::{Phrase, Sign, code, phrase};
use crate::page::Page;

impl Wording for Unrestricted {
    fn word(&self, page: &mut Page, goal: &Goal, subgoals: &[Goal]) {
        if let Some(system) = goal.as_system().filter(|system| system.regime().conditional_system().is_some())
        {
            page.title("Forgetting the conditions");
            page.say(if system.counts_steps_only() {
                "It is enough that the rules terminate without their conditions:"
            } else {
                "It is enough that the rules terminate without their conditions, beside a rule from each left side\n\
                 to each term that its conditions may rewrite:"
            });
            return page.remaining(subgoals);
        }
        if goal.regime().is_first_match() {
            page.title("Forgetting the order");
            return page.say("It is enough that the rules terminate if any that matches may apply.");
        }
        page.title("Switch to full rewriting");
        page.say("It is enough that the rules terminate with steps at all positions.");
    }
}

impl Wording for Shadowing {
    fn word(&self, page: &mut Page, goal: &Goal, subgoals: &[Goal]) {
        page.title("Shadowed rules");
        let Some(system) = goal.as_system() else { return };
        let rules = system.strict().iter().enumerate();
        let dead =
            Vec::from_iter(rules.filter(|(place, rule)| is_shadowed(system.strict(), *place, &rule.lhs)));
        if !dead.is_empty() {
            page.say("These rules never apply, since an earlier one matches wherever they do:");
            page.rules(dead.into_iter().map(|(_, rule)| rule));
        }
        if !self.split.is_empty() {
            page.say(phrase![
                "Split these rules into the cases that earlier ones leave to them. The new symbol ",
                &Shadowing::other(system),
                " stands for a variable, or for a symbol that no rule has:"
            ]);
            page.rules(&self.split);
        }
        if !self.tested.is_empty() {
            page.say("These rules now take two steps:");
            page.rules(&self.tested);
            page.say("The second is forbidden where its argument has one of these forms, since an earlier rule matches:");
            let (rules, mint) = (system.strict(), system.mint());
            let tested = (0..rules.len()).filter(|place| self.tested.contains(&rules[*place]));
            let vetoes = tested.flat_map(|place| RuleTest::of(rules, place, &mint).vetoes);
            page.list(vetoes.map(|veto| Phrase::from(&veto)).collect());
        }
        page.say("It is enough that the rest terminates if any rule that matches may apply.");
        page.remaining(subgoals);
    }
}

impl Wording for RegimePairs {
    fn word(&self, page: &mut Page, goal: &Goal, subgoals: &[Goal]) {
        page.title("Dependency pairs");
        page.say(match goal.regime() {
        Regime::Modulo(_) => phrase![
            "An infinite rewrite sequence would give a chain with infinitely many dependency pairs (first part),\n",
            "or with infinitely many extended rules (second part). The equations' pairs, with ",
            Sign::WeakStep,
            ", may lie between.",
        ],
        _ => phrase![
            "An infinite rewrite sequence would give an infinite chain of these context-sensitive dependency pairs.\n",
            "Those of ",
            code("U#"),
            ", whose argument is frozen, find the calls in a term that has just been thawed:",
        ],
    });
        page.remaining(subgoals);
    }
}

impl Wording for RedexMarking {
    fn word(&self, page: &mut Page, _: &Goal, subgoals: &[Goal]) {
        page.title("Marking of redexes");
        let labels = if self.shows_values {
            "Label each symbol with the patterns that its arguments match, and with a further 1 if it heads a redex."
        } else {
            "Mark each symbol that heads a redex with {1}."
        };
        page.say(format!(
            "{labels}\n\
         Freeze the arguments of redexes, and put the rules into the contexts whose labels they change:"
        ));
        page.remaining(subgoals);
    }
}

impl Wording for Unravelling {
    fn word(&self, page: &mut Page, goal: &Goal, subgoals: &[Goal]) {
        page.title("Unravelling");
        let Some(oriented) = Unravelling::subject(goal.regime()) else { return };
        if goal.as_system().is_some_and(System::counts_steps_only) {
            page.say("It is enough that they terminate operationally, which counts that work too.");
        }
        page.joins_as_oriented(goal.regime());
        if !self.infeasible.is_empty() {
            page.say("These conditions are tried, but their caps show that they never hold:");
        }
        for &(rule, condition) in &self.infeasible {
            let rule = rule_of_type(oriented.kind(), &oriented.rules()[rule]);
            page.item(phrase![format!("number {} of ", condition + 1), rule]);
        }
        page.say(
        "Unravel the conditions: a new symbol holds the one at work, and the values that are needed later:",
    );
        page.remaining(subgoals);
        if goal.regime().is_decreasingness() {
            page.say("The last rules lead from each left side to both sides of its conditions.");
        }
    }
}
