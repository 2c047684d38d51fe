//! Normal forms modulo the laws, by innermost rewriting with extended rules.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::effort::{Effort, TooLarge};
use super::laws::Laws;
use super::matching::first_matcher;
use super::peaks::{Extended, Peak, Version};
use crate::{Position, Rule, Substitution, Symbol, Term};

/// Larger or deeper terms are given up, since later walks over them would not end or not fit the stack.
const MAX_SIZE: usize = 100_000;
const MAX_DEPTH: usize = 20_000;
const MAX_REMEMBERED: usize = 20_000;

/// Its rules are well-formed.
pub struct Rewriter {
    laws: Laws,
    rules: Vec<Extended>,
    /// Some canonical terms that are normal.
    normal: FxHashSet<Term>,
}

/// A step at the root of a term, which the laws make equal to the instance of the left side.
pub struct Contraction<'a> {
    pub number: usize,
    pub version: Version,
    pub rule: &'a Rule,
    pub matcher: Substitution,
}

/// Is told of each step, and may end the run. The position is in the term that the steps so far have made, if only
/// each redex is regrouped into the instance of its left side.
type Observer<'a> = &'a mut dyn FnMut(&[usize], &Contraction) -> Result<(), TooLarge>;

struct Run<'a> {
    rewriter: &'a mut Rewriter,
    effort: &'a mut Effort,
    position: Position,
    observe: Observer<'a>,
}

impl Rewriter {
    pub fn new(laws: &Laws, rules: Vec<Extended>) -> Self {
        Self { laws: laws.clone(), rules, normal: FxHashSet::default() }
    }

    pub fn of(laws: &Laws, rules: &[Rule]) -> Self {
        Self::new(laws, rules.iter().map(|rule| Extended::new(laws, rule.clone())).collect())
    }

    pub fn rules(&self) -> &[Extended] {
        &self.rules
    }

    /// It is canonical.
    pub fn normal_form(&mut self, term: &Term, effort: &mut Effort) -> Result<Term, TooLarge> {
        self.observed(term, effort, &mut |_, _| Ok(()))
    }

    pub fn observed(
        &mut self,
        term: &Term,
        effort: &mut Effort,
        observe: Observer,
    ) -> Result<Term, TooLarge> {
        Run { rewriter: self, effort, position: Position::new(), observe }.normalise(term.clone())
    }

    pub fn is_normal(&mut self, term: &Term, effort: &mut Effort) -> Result<bool, TooLarge> {
        effort.spend(term.size())?;
        self.has_no_redex(&self.laws.canonical(term), effort)
    }

    /// Whether the parts of its inner redex are normal. For terminating rules only such peaks need to join.
    pub fn is_prime(&mut self, peak: &Peak, effort: &mut Effort) -> Result<bool, TooLarge> {
        effort.spend(peak.redex.size())?;
        self.has_normal_parts(&self.laws.canonical(&peak.redex), effort)
    }

    fn has_no_redex(&mut self, canonical: &Term, effort: &mut Effort) -> Result<bool, TooLarge> {
        if canonical.is_var() || self.normal.contains(canonical) {
            return Ok(true);
        }
        let is_normal =
            self.has_normal_parts(canonical, effort)? && self.contraction(canonical, effort)?.is_none();
        if is_normal {
            self.remember(canonical);
        }
        Ok(is_normal)
    }

    fn has_normal_parts(&mut self, canonical: &Term, effort: &mut Effort) -> Result<bool, TooLarge> {
        for part in self.laws.parts(canonical) {
            if !self.has_no_redex(part, effort)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn contraction(
        &self,
        canonical: &Term,
        effort: &mut Effort,
    ) -> Result<Option<Contraction<'_>>, TooLarge> {
        effort.spend(1 + self.rules.len() / 8)?;
        let has_the_root = |(_, own): &(usize, &Extended)| own.rule().lhs.root() == canonical.root();
        for (number, extended) in self.rules.iter().enumerate().filter(has_the_root) {
            for (version, rule) in extended.versions() {
                if let Some(matcher) = first_matcher(&self.laws, &rule.lhs, canonical, effort)? {
                    return Ok(Some(Contraction { number, version, rule, matcher }));
                }
            }
        }
        Ok(None)
    }

    fn remember(&mut self, normal: &Term) {
        if self.normal.len() >= MAX_REMEMBERED {
            self.normal.clear();
        }
        self.normal.insert(normal.clone());
    }
}

impl Run<'_> {
    fn normalise(&mut self, mut term: Term) -> Result<Term, TooLarge> {
        while !term.is_var() && !self.rewriter.normal.contains(&term) {
            let mut parts = SmallVec::new();
            self.normalise_parts(&term, self.rewriter.laws.sum_root(&term), &mut parts)?;
            if parts.iter().map(Term::size).sum::<usize>() > MAX_SIZE {
                return Err(TooLarge);
            }
            term = self.rewriter.laws.arranged(&term, &parts);
            self.effort.spend(2 * self.rewriter.laws.parts(&term).len())?;
            if self.rewriter.normal.contains(&term) {
                break;
            }
            let Some(step) = self.rewriter.contraction(&term, self.effort)? else {
                self.rewriter.remember(&term);
                break;
            };
            (self.observe)(&self.position, &step)?;
            term = step.matcher.apply(&step.rule.rhs);
        }
        Ok(term)
    }

    /// Adds the normal forms of the arguments, or of the operands if the term is a sum with this `sum_root`.
    fn normalise_parts(
        &mut self,
        term: &Term,
        sum_root: Option<&Symbol>,
        parts: &mut SmallVec<[Term; 8]>,
    ) -> Result<(), TooLarge> {
        if self.position.len() >= MAX_DEPTH {
            return Err(TooLarge);
        }
        for (index, arg) in term.args().iter().enumerate() {
            self.position.push(index);
            if sum_root.is_some() && arg.root() == sum_root {
                self.normalise_parts(arg, sum_root, parts)?;
            } else {
                parts.push(self.normalise(arg.clone())?);
            }
            self.position.pop();
        }
        Ok(())
    }
}
