//! How the rules of a file differ from those of a stored proof.

use dwindle_report::{Roster, rule_as_text};
use dwindle_syntax::notation::Show;
use dwindle_syntax::printable_name;
use dwindle_terms::guards::ConstrainedRule;
use dwindle_terms::{Identity, Problem, Rule, Set};
use itertools::Itertools;

const OTHER_RULES: &str = "The witness is about other rules than the file has.";
const ADDED: &str = "It lacks these:";
const DELETED: &str = "The file lacks these:";
/// Further ones would only bury these.
const MAX_LISTED: usize = 20;

/// Rules are named by their places: in the earlier problem if they are deleted, and otherwise in the current one.
pub struct Changes<'a> {
    earlier: &'a Problem,
    current: &'a Problem,
    pub added: Vec<usize>,
    deleted: Vec<usize>,
    /// The first of the others that is not where it was among them.
    moved: Option<usize>,
}

/// Whether a rule is weak, and the rule with its guard or its conditions.
type Key = (bool, Rule);

impl<'a> Changes<'a> {
    /// None if the rules are the same, in the same order.
    pub fn between(earlier: &'a Problem, current: &'a Problem) -> Option<Self> {
        let [old_keys, new_keys] = [earlier, current].map(keys);
        if old_keys.iter().eq(new_keys.iter().sorted_by_key(|(is_weak, _)| *is_weak)) {
            return None;
        }
        let [old, new] = [&old_keys, &new_keys].map(Set::from_iter);
        let added = new_keys.iter().positions(|key| !old.contains(key)).collect();
        let deleted = old_keys.iter().positions(|key| !new.contains(key)).collect();
        let first_moved =
            new.intersection(&old).zip(old.intersection(&new)).find(|(now, before)| now != before);
        let moved = first_moved.and_then(|(key, _)| new_keys.iter().position(|other| other == *key));
        Some(Self { earlier, current, added, deleted, moved })
    }

    /// Whether no rule is the same.
    pub fn are_total(&self) -> bool {
        self.added.len() == self.current.rule_count()
    }

    pub fn are_only_in_order(&self) -> bool {
        self.added.is_empty() && self.deleted.is_empty()
    }

    pub fn in_words(&self) -> String {
        let mut text = match self.are_only_in_order() {
            true => "The witness has the rules in another order.".to_owned(),
            false => OTHER_RULES.to_owned(),
        };
        text += &cited_list(ADDED, self.current, &self.added);
        text += &cited_list(DELETED, self.earlier, &self.deleted);
        if self.current.query.first_match || self.are_only_in_order() {
            text += &cited_list("The first rule that has moved up is:", self.current, self.moved.as_slice());
        }
        text
    }
}

fn keys(problem: &Problem) -> Vec<Key> {
    match problem.written_guards() {
        Some(system) => {
            system.rules().iter().map(ConstrainedRule::packed).map(|rule| (false, rule)).collect()
        }
        None => problem.rules().iter().map(|input| (input.weak, input.conditional().packed())).collect(),
    }
}

/// The same words for a witness that says no more of its problem than its rules.
pub fn other_rules(problem: &Problem, added: &[Rule], deleted: &[Rule]) -> String {
    let roster = Roster::of(problem);
    let line = |rule: &Rule| {
        let identity = roster.sources(rule).first().map(|place| &roster.identities()[*place]);
        cited(rule.show(&problem.names).to_string(), identity)
    };
    OTHER_RULES.to_owned() + &list(ADDED, added, line) + &list(DELETED, deleted, line)
}

fn cited_list(heading: &str, problem: &Problem, places: &[usize]) -> String {
    let identities = problem.identities();
    list(heading, places, |place| {
        cited(rule_as_text(problem, *place).unwrap_or_default(), identities.get(*place))
    })
}

fn list<T>(heading: &str, items: &[T], line: impl Fn(&T) -> String) -> String {
    if items.is_empty() {
        return String::new();
    }
    let rest = (items.len() > MAX_LISTED).then(|| format!("and {} more", items.len() - MAX_LISTED));
    format!("\n{heading}\n    {}", items.iter().take(MAX_LISTED).map(line).chain(rest).join("\n    "))
}

fn cited(rule: String, identity: Option<&Identity>) -> String {
    let line = match identity.filter(|identity| identity.line().is_some()) {
        Some(identity) => format!("{rule}    [{identity}]"),
        None => rule,
    };
    printable_name(&line).into_owned()
}
