//! Goals of termination: the rules of a system, or dependency pairs.

use dwindle_kernel::termination::{Goal, PairProblem, Step};
use dwindle_terms::{Replacing, Rule, Set, Symbol, System};
use itertools::Itertools;

use super::conditional::rule_of_type;
use super::document::{Fate, Pair, Phrase, Sign, phrase};
use super::page::Page;

impl Page {
    /// A pair keeps the number of its first mention.
    pub fn numbered(&mut self, pair: &Rule, is_weak: bool) -> Pair {
        let (index, is_new) = self.pairs.insert_full(pair.renumbered());
        let phrase = self.sides(pair, if is_weak { Sign::WeakStep } else { Sign::Step });
        Pair { number: index + 1, is_new, is_weak, phrase }
    }

    /// As [`rules`](Self::rules), for dependency pairs.
    pub fn pairs(&mut self, pairs: &[Rule]) {
        if pairs.is_empty() {
            self.list(Vec::new());
        }
        for pair in pairs {
            self.mention_pair(pair, false);
        }
    }

    /// The rules of a system, or the pairs of a pair problem.
    pub fn goal(&mut self, goal: &Goal) {
        match goal {
            Goal::System(system) => self.system(system, goal, |_, _| Phrase::default()),
            Goal::Pairs(problem) => {
                self.pairs(&goal.strict());
                self.weak_pairs(problem);
            }
        }
    }

    fn weak_pairs(&mut self, problem: &PairProblem) {
        for pair in problem.pairs().restricted_to(problem.weak_pairs()).iter() {
            self.mention_pair(pair, true);
        }
    }

    /// Its first mention cites the rules that it stems from.
    fn mention_pair(&mut self, pair: &Rule, is_weak: bool) {
        let mut numbered = self.numbered(pair, is_weak);
        if numbered.is_new {
            numbered.phrase.push(self.cite_sources(pair));
        }
        self.mention(numbered);
    }

    /// As [`goal`](Self::goal), where rules are cited too.
    pub fn cited_goal(&mut self, goal: &Goal) {
        match goal {
            Goal::System(system) => self.system(system, goal, Self::cite_sources),
            Goal::Pairs(_) => self.goal(goal),
        }
    }

    fn system(&mut self, system: &System, goal: &Goal, cite: impl Fn(&Self, &Rule) -> Phrase) {
        let lines = match system.regime().conditional_system() {
            None => system.strict().iter().map(|rule| self.rule(rule).and(cite(self, rule))).collect(),
            Some(conditional) => {
                let rules = conditional.rules().iter();
                rules.map(|own| rule_of_type(conditional.kind(), own).and(cite(self, &own.rule))).collect()
            }
        };
        self.list(lines);
        for rule in system.weak().iter() {
            self.item(self.sides(rule, Sign::WeakStep).and(cite(self, rule)));
        }
        if let Some(map) = system.regime().replacing() {
            self.item(replacement_map(map, &goal.signature()));
            if system.regime().is_leaky() {
                self.item("and a subterm that was active stays so when it is moved to a frozen place");
            }
        }
    }

    /// Lists the goal that a step leaves. Several goals are listed later, each in its own case.
    pub fn remaining(&mut self, subgoals: &[Goal]) {
        if let [only] = subgoals {
            self.goal(only);
        }
    }

    /// Notes the pairs of the `goal` that were listed, and that the `step` passes on to none of its `subgoals`.
    pub fn note_removal(&mut self, step: &Step, goal: &Goal, subgoals: &[Goal]) {
        let Some(problem) = goal.as_pairs() else { return };
        let left = subgoals.iter().filter_map(Goal::as_pairs).flat_map(|rest| rest.pairs().iter());
        let left: Set<&Rule> = left.collect();
        let gone = problem.pairs().iter().filter(|pair| !left.contains(pair)).collect_vec();
        let has_new_pairs = gone.len() + left.len() > problem.pairs().len();
        let fate = match step {
            Step::Graph(_) => Fate::OnNoCycle,
            _ if has_new_pairs => Fate::Replaced,
            _ => Fate::Removed,
        };
        let mut removed = Vec::new();
        for pair in gone {
            if self.pairs.contains(&pair.renumbered()) {
                removed.push(self.numbered(pair, problem.weak_pairs().contains(pair)));
            }
        }
        if !removed.is_empty() {
            removed.sort_by_key(|pair| pair.number);
            self.remove(removed, fate);
        }
    }
}

fn replacement_map(map: &Replacing, signature: &Set<Symbol>) -> Phrase {
    let mut entries = Vec::new();
    for (symbol, replacing) in &map.0 {
        if replacing.len() < symbol.arity() && signature.contains(symbol) {
            let numbers = replacing.iter().map(|index| index + 1).join(", ");
            entries.push(phrase![symbol, format!(" {{{numbers}}}")]);
        }
    }
    if entries.is_empty() {
        return "where all arguments are replacing".into();
    }
    phrase!["where steps enter only these arguments of ", Phrase::joined(entries, ", ")]
}
