//! Certificates for ordered completion. CeTA follows a run of inferences, so one is made up from the lemmas.
//!
//! It deduces each lemma one step at a time, orients the rules, and joins and deletes all else. An equation that
//! rewriting does not join cannot be deleted, so it stays in the result.

use std::cmp::Reverse;

use dwindle_kernel::Conversion;
use dwindle_kernel::completion::{Family, GroundComplete, TotalOrder};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{Rule, Set, Term};

use super::write_terms::CpfWriter;

pub struct Run {
    order: TotalOrder,
    rules: Vec<Rule>,
    equations: Set<Rule>,
    /// Each is the name of an element, with its terms.
    inferences: Vec<(&'static str, Vec<Term>)>,
}

impl Run {
    /// It fails with the part that CPF has no form for.
    pub fn new(given: &[Rule], system: &GroundComplete) -> Result<Self, &'static str> {
        if system.order.family != Family::Weights {
            return Err("ordered completion with LPO");
        }
        let equations = given.iter().cloned().collect();
        let mut run = Self {
            order: system.order.clone(),
            rules: system.rules.clone(),
            equations,
            inferences: Vec::new(),
        };
        system.lemmas.iter().for_each(|lemma| run.deduce(lemma));
        for rule in &system.rules {
            let is_forwards = run.equations.shift_remove(rule);
            let stated = if is_forwards { rule.clone() } else { rule.inverse() };
            run.equations.shift_remove(&stated);
            run.infer(if is_forwards { "orientl" } else { "orientr" }, stated.sides());
        }
        run.equations.clone().iter().for_each(|equation| run.simplify(equation, system));
        // CeTA does not know that a variable above another is above the least constant.
        if run.equations.iter().any(|own| own.extra_variable().or(own.inverse().extra_variable()).is_some()) {
            return Err("ordered completion with a variable on one side only");
        }
        let mut result = system.clone();
        result.equations = run.equations.iter().cloned().collect();
        let all: Vec<Rule> = result.rules.iter().chain(&result.equations).cloned().collect();
        result.lemmas.clear();
        result
            .checked_rewriting(&all, &[])
            .map(|_| run)
            .map_err(|_| "the removal of an equation whose ground instances join")
    }

    fn infer<'a>(&mut self, name: &'static str, terms: impl IntoIterator<Item = &'a Term>) {
        self.inferences.push((name, terms.into_iter().cloned().collect()));
    }

    /// From a term with a step to each of two others.
    fn deduce_fork(&mut self, peak: &Term, left: &Term, right: &Term) {
        if self.equations.insert(Rule::new(left.clone(), right.clone())) {
            self.infer("deduce", [peak, left, right]);
        }
    }

    /// It starts at the largest term, and grows to both ends.
    fn deduce(&mut self, lemma: &Conversion) {
        let terms: Vec<&Term> =
            std::iter::once(&lemma.start).chain(lemma.steps.iter().map(|step| &step.result)).collect();
        let last = terms.len() - 1;
        let Some(peak) = (1..last).min_by_key(|index| Reverse(terms[*index].size())) else {
            self.deduce_fork(terms[last], terms[0], terms[0]);
            return self.deduce_fork(terms[0], terms[0], terms[last]);
        };
        self.deduce_fork(terms[peak], terms[peak - 1], terms[peak + 1]);
        (1..peak).rev().for_each(|left| self.deduce_fork(terms[left], terms[left - 1], terms[peak + 1]));
        (peak + 1..last).for_each(|right| self.deduce_fork(terms[right], terms[0], terms[right + 1]));
    }

    fn simplify(&mut self, equation: &Rule, system: &GroundComplete) {
        let is_kept =
            |own: &Rule| system.equations.contains(own) || system.equations.contains(&own.inverse());
        let rewriting = system.rewriting();
        let reduct = |term: &Term| {
            rewriting.step(term, &[]).map(|(position, contractum)| term.replace(&position, contractum))
        };
        let mut current = equation.clone();
        while !is_kept(&current) && self.equations.shift_remove(&current) {
            let Rule { lhs, rhs } = &current;
            let (name, new, next) = match (reduct(lhs), reduct(rhs)) {
                _ if lhs == rhs => return self.infer("delete", [lhs]),
                (Some(new), _) => ("simplifyl", new.clone(), Rule::new(new, rhs.clone())),
                (_, Some(new)) => ("simplifyr", new.clone(), Rule::new(lhs.clone(), new)),
                _ => {
                    self.equations.insert(current);
                    return;
                }
            };
            // CeTA would hold a second copy, but only if that has other names for its variables. So the first goes first.
            self.simplify(&next, system);
            self.infer(name, [lhs, rhs, &new]);
            self.equations.insert(next.clone());
            current = next;
        }
    }
}

impl CpfWriter<'_> {
    pub fn ordered_result(&mut self, run: &Run) {
        self.element("orderedCompletionResult", |w| {
            w.rules("trs", &run.rules);
            w.rules("equations", &run.equations);
            w.element("reductionOrder", |w| w.order_of_run(run));
        });
    }

    /// In CPF 3 the order belongs to the input.
    pub fn ordered_answer(&mut self, run: &Run) {
        self.element("orderCompletedSystem", |w| {
            w.rules("equations", &run.equations);
            w.rules("trs", &run.rules);
        });
    }

    pub fn order_of_run(&mut self, run: &Run) {
        self.element("knuthBendixOrder", |w| {
            w.leaf("w0", run.order.variable_weight());
            let entries = run.order.weights.iter().enumerate();
            w.list("precedenceWeight", entries, |w, (precedence, (symbol, weight))| {
                w.entry("precedenceWeightEntry", symbol, |w| {
                    w.leaf("precedence", precedence);
                    w.leaf("weight", weight);
                });
            });
        });
    }

    pub fn ordered_run(&mut self, run: &Run) {
        self.element("orderedCompletionProof", |w| {
            w.list("run", &run.inferences, |w, (name, terms)| {
                w.newline();
                w.element("orderedCompletionStep", |w| w.list(name, terms, Self::term));
            });
        });
    }
}
