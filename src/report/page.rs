//! Paragraphs and indented lists.

use std::fmt::{Display, Write};

use itertools::Itertools;

use crate::problem::Goal;
use crate::term::{Names, Rule, Show, Substitution, Term, Var};

pub struct Page {
    pub text: String,
    pub names: Names,
    /// Whether polynomial steps show how they were found.
    pub explains: bool,
}

impl Page {
    /// Starts a paragraph.
    pub fn say(&mut self, sentence: impl Display) {
        _ = writeln!(self.text, "{}{sentence}", if self.text.is_empty() { "" } else { "\n" });
    }

    pub fn item(&mut self, item: impl Display) {
        _ = writeln!(self.text, "    {item}");
    }

    pub fn rule(&self, rule: &Rule, is_weak: bool) -> String {
        format!(
            "{} {} {}",
            rule.lhs.show(&self.names),
            if is_weak { "->=" } else { "->" },
            rule.rhs.show(&self.names)
        )
    }

    /// The rule with its variables numbered alphabetically, as polynomials list them, and their names.
    pub fn alphabetical(&self, rule: &Rule) -> (Rule, impl Fn(Var) -> String + use<>) {
        let vars = rule
            .lhs
            .vars()
            .chain(rule.rhs.vars())
            .unique()
            .sorted_by_key(|var| self.names.of(*var))
            .collect_vec();
        let renaming: Substitution = vars.iter().copied().zip((0..).map(Term::var)).collect();
        let names = vars.iter().map(|var| self.names.of(*var).into_owned()).collect_vec();
        (rule.map(|side| renaming.apply(side)), move |var: Var| names[var.0 as usize].clone())
    }

    pub fn rules<'a>(&mut self, rules: impl IntoIterator<Item = &'a Rule>) {
        let before = self.text.len();
        rules.into_iter().for_each(|rule| self.item(self.rule(rule, false)));
        if self.text.len() == before {
            self.item("(none)");
        }
    }

    /// The rules of a system, or the pairs of a pair problem.
    pub fn goal(&mut self, goal: &Goal) {
        self.rules(goal.parts()[0].iter());
        for rule in goal.as_system().iter().flat_map(|system| system.weak.iter()) {
            self.item(self.rule(rule, true));
        }
    }
}
