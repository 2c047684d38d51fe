//! Which rule is which: in a problem, in a part of it, in several files, and in an answer.

use std::collections::BTreeSet;

use dwindle_kernel::Witness;
use dwindle_kernel::guards::GuardedTermination;
use dwindle_kernel::termination::Termination;
use dwindle_report::{RuleUse, open_groups};
use dwindle_syntax::{Error, refusal};
use dwindle_terms::{Identity, with_deep_stack};
use dwindle_witness::json::{Citations, Recorded};

use super::answer::Answer;
use super::finding::Finding;
use super::outcome::Outcome;
use super::problem::Problem;

/// A rule has an *index*: its place among the rules as they are written, counted from 0. Rules with guards have one
/// too, and a probabilistic rule has one for all its outcomes. Equations and the rules of integer programs have none.
impl Problem {
    /// The label, file and line of each rule, by its index.
    ///
    /// ```
    /// let problem = dwindle::Problem::parse("sum.trs", "0 + y -> y \n step: s(x) + y -> s(x + y)")?;
    /// assert_eq!(problem.identities()[1].to_string(), "sum.trs:2 (step)");
    /// assert_eq!(problem.keeping([1])?.rule_as_text(0).unwrap(), "s(x) + y -> s(x + y)");
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    pub fn identities(&self) -> Vec<Identity> {
        self.0.identities()
    }

    /// The rule with this index, as proofs show it.
    pub fn rule_as_text(&self, index: usize) -> Option<String> {
        with_deep_stack(|| dwindle_report::rule_as_text(&self.0, index))
    }

    /// The same problem with only the rules that have these indices. They keep their order and their identities, and
    /// are counted from 0 again. The strategy stays, and then regards only these rules.
    ///
    /// # Errors
    /// If an index is that of no rule, or if the problem has [doubts](Self::doubts).
    pub fn keeping(&self, indices: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        if let Some(doubt) = self.doubts().first() {
            return Err(refusal(&self.0, doubt));
        }
        let indices = BTreeSet::from_iter(indices);
        match indices.last() {
            Some(last) if *last >= self.0.rule_count() => {
                Err(Error::new(format!("no rule has the index {last}")))
            }
            _ => Ok(Self(self.0.keeping(&indices))),
        }
    }

    /// The rules and equations of several files as one system, in the order of the files.
    ///
    /// ```
    /// use dwindle::{Options, Problem};
    ///
    /// let files = [Problem::parse("a.trs", "f(x) -> g(x)")?, Problem::parse("b.trs", "g(y) -> f(y)")?];
    /// let outcome = dwindle::prove(&Problem::joined(&files)?, &Options::default());
    /// assert_eq!((outcome.used_rules(), outcome.loop_length()), (vec![0, 1], Some(2)));
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no file. If there are several, and one is an integer program, is in TPTP or has
    /// [doubts](Self::doubts), or if they disagree on the meaning of a name, on the strategy or on the kind of rules.
    pub fn joined<'a>(files: impl IntoIterator<Item = &'a Problem>) -> Result<Self, Error> {
        let files = Vec::from_iter(files.into_iter().map(|file| &file.0));
        with_deep_stack(|| dwindle_syntax::join(&files)).map(Self)
    }
}

/// For the termination of rules between terms, with or without guards.
impl Outcome {
    /// Those of the rules that the answer is about, by their indices. They are the problem's
    /// [own](Problem::identities), unless it has [doubts](Problem::doubts) about what is a rule.
    pub fn identities(&self) -> &[Identity] {
        self.preface.roster.identities()
    }

    /// For NO, the indices of the rules that the infinite run uses, in ascending order. For the few proofs that do not
    /// spell out their steps, these are all rules that it may use.
    pub fn used_rules(&self) -> Vec<usize> {
        self.rule_use().map(|used| Vec::from_iter(used.places)).unwrap_or_default()
    }

    /// For a NO by a loop, the number of steps in one round.
    pub fn loop_length(&self) -> Option<usize> {
        self.rule_use()?.steps
    }

    /// For MAYBE, the indices of the rules that are left open, in a group for each goal that remains. These are the
    /// rules that its pairs stem from, without those that only work out their arguments. If no more is known, there is
    /// one group of all rules.
    pub fn open_rules(&self) -> Vec<Vec<usize>> {
        let roster = &self.preface.roster;
        match &self.finding {
            _ if self.answer() != Answer::Maybe || !self.is_about_rules() => Vec::new(),
            Finding::Unanswered { reason, .. } => with_deep_stack(|| open_groups(reason, roster)),
            _ => vec![roster.places()],
        }
    }

    /// What its JSON proof says of these.
    pub(super) fn citations(&self) -> Citations {
        let roster = &self.preface.roster;
        if !self.is_about_rules() || roster.identities().iter().all(|identity| identity.line().is_none()) {
            return Citations::default();
        }
        let cited =
            |places: Vec<usize>| places.into_iter().map(|place| roster.identities()[place].clone()).collect();
        let mut stated = if self.answer() == Answer::Maybe { Vec::new() } else { roster.places() };
        stated.sort_by_key(|place| roster.inputs().get(*place).is_some_and(|input| input.weak));
        Citations {
            identities: cited(stated),
            used: cited(self.used_rules()),
            open: self.open_rules().into_iter().map(cited).collect(),
        }
    }

    fn is_about_rules(&self) -> bool {
        let is_about_termination =
            [Termination::NAME, GuardedTermination::NAME].map(Some).contains(&self.stored_as);
        is_about_termination && !self.identities().is_empty()
    }

    fn rule_use(&self) -> Option<RuleUse> {
        with_deep_stack(|| {
            if let Some(verified) = self.verified::<GuardedTermination>() {
                let Witness::Refutation(run) = verified.witness() else { return None };
                return Some(RuleUse::with_guards(run, verified.subject()));
            }
            let Witness::Refutation(disproof) = self.verified::<Termination>()?.witness() else {
                return None;
            };
            Some(RuleUse::of(disproof, &self.preface.roster))
        })
    }
}
