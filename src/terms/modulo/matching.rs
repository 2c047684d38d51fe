//! Matching modulo the laws, by trying all ways to share out the operands of each sum.

use std::cmp::Reverse;
use std::iter::repeat_n;

use itertools::Itertools;

use super::effort::{Effort, TooLarge};
use super::laws::{Laws, Operands, operands, sum};
use crate::{Substitution, Symbol, Term, Theory, Var};

/// A substitution that makes `pattern` equal to the canonical `subject`, if there is one. Its values are canonical.
pub fn first_matcher(
    laws: &Laws,
    pattern: &Term,
    subject: &Term,
    effort: &mut Effort,
) -> Result<Option<Substitution>, TooLarge> {
    let mut matching = Matching { laws, effort, bindings: Vec::new() };
    let is_found = matching.term(pattern, subject, &mut |_| Ok(true))?;
    Ok(is_found.then(|| matching.bindings.into_iter().collect()))
}

/// Each method tries all ways to solve its part, and after each calls `rest` for all that remains. It stops at the
/// first success, and otherwise leaves the bindings as they were.
struct Matching<'a> {
    laws: &'a Laws,
    effort: &'a mut Effort,
    bindings: Vec<(Var, Term)>,
}

type Success = Result<bool, TooLarge>;
type Rest<'r, M> = &'r mut dyn FnMut(&mut M) -> Success;

/// The operands of a pattern that leave the fewest choices come first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    Bound,
    Application { size: Reverse<usize> },
    Free { copies: Reverse<usize> },
}

impl Matching<'_> {
    fn value(&self, var: Var) -> Option<&Term> {
        self.bindings.iter().find(|(bound, _)| *bound == var).map(|(_, value)| value)
    }

    fn term(&mut self, pattern: &Term, subject: &Term, rest: Rest<Self>) -> Success {
        self.effort.spend(1)?;
        let root = match pattern {
            Term::Var(var) => return self.variable(*var, subject, rest),
            Term::App(app) => &app.symbol,
        };
        // The laws keep the root and the size.
        if subject.root() != Some(root) || pattern.size() > subject.size() {
            return Ok(false);
        }
        match self.laws.theory(root) {
            None => self.list(pattern.args(), subject.args(), rest),
            Some(Theory::AC) => self.sum(root, &operands(root, pattern), &operands(root, subject), rest),
            Some(_) => {
                let swapped = [subject.args()[1].clone(), subject.args()[0].clone()];
                Ok(self.list(pattern.args(), subject.args(), rest)?
                    || self.list(pattern.args(), &swapped, rest)?)
            }
        }
    }

    fn variable(&mut self, var: Var, subject: &Term, rest: Rest<Self>) -> Success {
        if let Some(value) = self.value(var) {
            return Ok(value == subject && rest(self)?);
        }
        self.bindings.push((var, subject.clone()));
        let is_found = rest(self)?;
        if !is_found {
            self.bindings.pop();
        }
        Ok(is_found)
    }

    fn list(&mut self, patterns: &[Term], subjects: &[Term], rest: Rest<Self>) -> Success {
        let Some((first, others)) = patterns.split_first() else { return rest(self) };
        self.term(first, &subjects[0], &mut |matching| matching.list(others, &subjects[1..], rest))
    }

    /// The `subjects` are sorted, and the `patterns` have to use them up.
    fn sum(&mut self, root: &Symbol, patterns: &[&Term], subjects: &[&Term], rest: Rest<Self>) -> Success {
        self.effort.spend(patterns.len() + subjects.len())?;
        let Some(next) = patterns.iter().position_min_by_key(|pattern| self.urgency(pattern, patterns))
        else {
            return Ok(subjects.is_empty() && rest(self)?);
        };
        if patterns.len() > subjects.len() {
            return Ok(false);
        }
        let (pattern, others) = (patterns[next], without(patterns, next));
        let Term::Var(var) = *pattern else {
            for (index, subject) in subjects.iter().enumerate().dedup_by(|(_, s), (_, t)| s == t) {
                let go_on =
                    &mut |matching: &mut Self| matching.sum(root, &others, &without(subjects, index), rest);
                if self.term(pattern, subject, go_on)? {
                    return Ok(true);
                }
            }
            return Ok(false);
        };
        if let Some(value) = self.value(var) {
            let Some(left_over) = difference(subjects, &operands(root, value)) else { return Ok(false) };
            return self.sum(root, &others, &left_over, rest);
        }
        let copies = patterns.iter().filter(|other| **other == pattern).count();
        let mut try_share = |share: &[&Term]| {
            let go_on = &mut |matching: &mut Self| matching.sum(root, patterns, subjects, rest);
            self.variable(var, &sum(root, share), go_on)
        };
        if copies == patterns.len() {
            // It has to take all, so only this share can fit.
            return try_share(&subjects.iter().copied().step_by(copies).collect::<Operands>());
        }
        for share in shares(subjects, copies) {
            if try_share(&share)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn urgency(&self, pattern: &Term, patterns: &[&Term]) -> Urgency {
        match pattern {
            Term::Var(var) if self.value(*var).is_some() => Urgency::Bound,
            Term::App(_) => Urgency::Application { size: Reverse(pattern.size()) },
            Term::Var(_) => {
                Urgency::Free { copies: Reverse(patterns.iter().filter(|other| **other == pattern).count()) }
            }
        }
    }
}

fn without<'a>(terms: &[&'a Term], index: usize) -> Operands<'a> {
    let mut others = Operands::from_slice(terms);
    others.remove(index);
    others
}

/// As multisets. `None` unless the `whole` has all of the `part`.
fn difference<'a>(whole: &[&'a Term], part: &[&Term]) -> Option<Operands<'a>> {
    let mut left_over = Operands::from_slice(whole);
    for term in part {
        let index = left_over.iter().position(|other| other == term)?;
        left_over.remove(index);
    }
    Some(left_over)
}

/// The multisets, other than the empty one, of which the sorted `subjects` hold so many `copies`. Each is sorted.
fn shares<'a>(subjects: &[&'a Term], copies: usize) -> impl Iterator<Item = Operands<'a>> {
    let choices = subjects
        .iter()
        .dedup_with_count()
        .map(move |(count, subject)| (0..=count / copies).map(move |taken| repeat_n(*subject, taken)));
    let all = choices.multi_cartesian_product().map(|taken| taken.into_iter().flatten().collect());
    all.filter(|share: &Operands| !share.is_empty())
}
