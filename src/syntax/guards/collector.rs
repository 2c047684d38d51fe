//! Puts rules with guards together, whatever their notation.

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::{Problem, Rule, RuleStart, Set, Term};

use super::expansion::{Expansion, Place};
use super::signature::Signature;
use crate::limits::check_rule_count;
use crate::programs::draft::Draft;
use crate::source::Span;
use crate::{Mistake, Parsed};

/// Of all rules. With `let`, they may have far more than the file has bytes.
const MAX_SYMBOLS: usize = 10_000_000;

pub struct Collector<'a> {
    signature: Signature,
    /// What the drafts have as variables, and are none.
    pub constants: Set<&'a str>,
    rules: Vec<ConstrainedRule>,
    left_spans: Vec<Span>,
    starts: Vec<RuleStart>,
    size: usize,
}

impl Collector<'_> {
    /// With the names of false and true.
    pub fn new(truths: [&str; 2]) -> Self {
        let signature = Signature::new(truths);
        Self {
            signature,
            constants: Set::default(),
            rules: Vec::new(),
            left_spans: Vec::new(),
            starts: Vec::new(),
            size: 0,
        }
    }

    pub fn add(&mut self, draft: &Draft) -> Parsed<()> {
        check_rule_count(self.rules.len() + 1, &draft.span)?;
        let mut expansion = Expansion::new(&mut self.signature, draft, &self.constants);
        let lhs = expansion.term(&draft.lhs, Place::Left)?;
        let rhs = expansion.term(&draft.rhs, Place::Right)?;
        let guard = draft.guard.as_ref().map(|guard| expansion.term(guard, Place::Guard(Some(true))));
        let rule = ConstrainedRule { rule: Rule::new(lhs, rhs), guard: guard.transpose()? };
        self.size += rule.terms().map(Term::size).sum::<usize>();
        if self.size > MAX_SYMBOLS {
            return Err(Mistake::new(draft.span.clone(), "the rules are too large")
                .hint(format!("written out, they may have {MAX_SYMBOLS} symbols")));
        }
        self.rules.push(rule);
        self.left_spans.push(draft.left_span.clone());
        self.starts.push(RuleStart { offset: draft.span.start, label: None });
        Ok(())
    }

    /// For the last rule.
    pub fn set_label(&mut self, label: Option<&str>) {
        if let Some(start) = self.starts.last_mut() {
            start.label = label.map(str::to_owned);
        }
    }

    pub fn finish(self) -> Parsed<Problem> {
        let (names, builtins) = self.signature.finish()?;
        match ConstrainedSystem::new(self.rules, builtins, &names) {
            Ok(system) => {
                let mut problem = Problem::of_guards(system, names);
                problem.file.rule_starts = self.starts;
                Ok(problem)
            }
            // The expansion has excluded all other flaws.
            Err((rule, _)) => Err(Mistake::new(
                self.left_spans[rule].clone(),
                "a left side cannot be a variable or a value",
            )
            .hint("it begins with the symbol that the rule defines")),
        }
    }
}
