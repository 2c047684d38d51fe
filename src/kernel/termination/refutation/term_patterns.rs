//! Derivations between term patterns t σ^n μ, which show non-termination where no loop exists.
//!
//! The calculus is that of Emmes, Enger and Giesl, "Proving non-looping non-termination automatically"
//! (2012), as CPF's `nonLoop` has it.

use dwindle_terms::{Map, Position, Rule, Set, Substitution, System, Term, Var, reachable};

use super::fit::{misfit, require_fit};
use super::marks::check_unmarked;
use super::sorts;
use crate::{Checked, Condition, Culprit, Premises, RewriteStep, check_includes, require};

pub(super) const PREMISES: Premises = Premises::PLAIN.weak_rules().ill_formed_rules().sorts();

/// For each n, `base` with `pumping` applied n times and then `closing` once.
#[derive(Clone, Debug, PartialEq)]
pub struct PatternTerm {
    pub base: Term,
    pub pumping: Substitution,
    pub closing: Substitution,
}

/// For each n, the first side rewrites to the second in at least one step.
pub type PatternRule = [PatternTerm; 2];

/// A way to a pattern rule. Premises are known by their numbers among the earlier steps.
#[derive(Clone, Debug)]
pub enum PatternStep {
    Rule(Rule),
    /// From s -> t with sθ = tσ follows s σ^n -> t θ^n, if σ and θ commute.
    Pump {
        premise: usize,
        left: Substitution,
        right: Substitution,
    },
    /// From s -> C[t] with s = tσ follows s σ^n -> C[C^n[t]], where a new variable stands for the hole.
    PumpContext {
        premise: usize,
        pumping: Substitution,
        position: Position,
        hole: Var,
    },
    Equivalent {
        premise: usize,
        is_left: bool,
        equivalence: Equivalence,
    },
    /// `second` rewrites the right side of `first` at `position`.
    Narrow {
        first: usize,
        second: usize,
        position: Position,
    },
    Instantiate {
        premise: usize,
        part: Part<()>,
        by: Substitution,
    },
    /// Puts n + `by` for n.
    Shift {
        premise: usize,
        by: u8,
    },
    /// Rewrites a part of the right side.
    Rewrite {
        premise: usize,
        part: Part<Var>,
        steps: Vec<RewriteStep>,
    },
}

/// Another way to write the same terms.
#[derive(Clone, Debug)]
pub enum Equivalence {
    /// New names for variables that the substitutions move.
    Renaming(Substitution),
    /// Substitutions that differ only on variables that never occur.
    Irrelevant { pumping: Substitution, closing: Substitution },
    /// The closing substitution is `early` and then `rest`, and `early` commutes with the pumping one.
    Simplification { early: Substitution, rest: Substitution },
}

/// A part of a pattern; of a substitution, perhaps the image of one variable.
#[derive(Clone, Copy, Debug)]
pub enum Part<V> {
    Base,
    Pumping(V),
    Closing(V),
}

/// The last step's right side has at `position` an instance of its left side for `factor` n + `offset`:
/// the one under `pumping` n times and then `closing`.
#[derive(Clone, Debug)]
pub struct SelfEmbedding {
    pub steps: Vec<PatternStep>,
    pub pumping: Substitution,
    pub closing: Substitution,
    pub factor: u8,
    pub offset: u8,
    pub position: Position,
}

/// A power of a substitution can double a term in each round, so a short witness needs this bound.
const MAX_SIZE: usize = 5_000;

fn power(substitution: &Substitution, exponent: u8) -> Checked<Substitution> {
    let mut power = Substitution::default();
    for _ in 0..exponent {
        power = power.then(substitution);
        require(power.size() <= MAX_SIZE, Condition::TooLarge, Culprit::Step)?;
    }
    Ok(power)
}

fn check_commute(first: &Substitution, second: &Substitution) -> Checked {
    require(first.commutes_with(second), Condition::DoesNotCommute, Culprit::Step)
}

impl PatternTerm {
    pub fn plain(base: Term) -> Self {
        Self { base, pumping: Substitution::default(), closing: Substitution::default() }
    }

    fn pumped(base: &Term, pumping: &Substitution) -> Self {
        Self { pumping: pumping.clone(), ..Self::plain(base.clone()) }
    }

    fn as_plain(&self) -> Checked<&Term> {
        let moves_nothing = self.domain().count() == 0;
        require_fit(moves_nothing).map(|()| &self.base)
    }

    fn with_base(&self, base: Term) -> Self {
        Self { base, ..self.clone() }
    }

    fn domain(&self) -> impl Iterator<Item = Var> {
        self.pumping.domain().chain(self.closing.domain())
    }

    fn size(&self) -> usize {
        self.base.size() + self.pumping.size() + self.closing.size()
    }

    /// The variables that occur before the closing, for some n.
    pub fn relevant_vars(&self) -> Set<Var> {
        reachable(self.base.vars(), |var| Vec::from_iter(self.pumping.image(var).vars()))
    }

    /// The pattern for `factor` n + `offset`, under a `pumping` that commutes with its own, and a `closing`.
    pub fn instance(
        &self,
        factor: u8,
        offset: u8,
        pumping: &Substitution,
        closing: &Substitution,
    ) -> Checked<Self> {
        check_commute(pumping, &self.pumping)?;
        check_commute(pumping, &self.closing)?;
        Ok(Self {
            base: power(&self.pumping, offset)?.apply(&self.base),
            pumping: power(&self.pumping, factor)?.then(pumping),
            closing: self.closing.then(closing),
        })
    }

    fn shifted(&self, by: u8) -> Checked<Self> {
        Ok(self.with_base(power(&self.pumping, by)?.apply(&self.base)))
    }

    fn instantiated(&self, part: Part<()>, by: &Substitution) -> Checked<Self> {
        let none = Substitution::default();
        match part {
            Part::Base => {
                let moved: Set<Var> = self.domain().collect();
                let avoids_moved_variables = by.vars().all(|var| !moved.contains(&var));
                require_fit(avoids_moved_variables)?;
                Ok(Self {
                    base: by.apply(&self.base),
                    pumping: self.pumping.map(|image| by.apply(image)),
                    closing: self.closing.map(|image| by.apply(image)),
                })
            }
            Part::Pumping(()) => self.instance(1, 0, by, &none),
            Part::Closing(()) => self.instance(1, 0, &none, by),
        }
    }

    fn equivalent(&self, equivalence: &Equivalence) -> Checked<Self> {
        match equivalence {
            Equivalence::Renaming(renaming) => self.renamed(renaming),
            Equivalence::Irrelevant { pumping, closing } => {
                for var in self.relevant_vars() {
                    require_fit(pumping.image(var) == self.pumping.image(var))?;
                    require_fit(closing.image(var) == self.closing.image(var))?;
                }
                Ok(Self { base: self.base.clone(), pumping: pumping.clone(), closing: closing.clone() })
            }
            Equivalence::Simplification { early, rest } => {
                require_fit(early.then(rest) == self.closing)?;
                check_commute(early, &self.pumping)?;
                Ok(Self { closing: rest.clone(), ..self.with_base(early.apply(&self.base)) })
            }
        }
    }

    fn renamed(&self, renaming: &Substitution) -> Checked<Self> {
        let mut taken: Set<Var> =
            self.base.vars().chain(self.pumping.vars()).chain(self.closing.vars()).collect();
        let mut names = Map::default();
        for old in renaming.domain() {
            let is_moved = self.domain().any(|var| var == old);
            require_fit(is_moved)?;
            let new = renaming.image(old).as_var().ok_or(misfit())?;
            let is_fresh = taken.insert(new);
            require_fit(is_fresh)?;
            names.insert(old, new);
        }
        let new = |var: Var| names.get(&var).copied().unwrap_or(var);
        let pumping = self.pumping.domain().map(|var| (new(var), renaming.apply(&self.pumping.image(var))));
        let closed = self.closing.domain().chain(renaming.domain());
        let closing = closed.map(|var| (new(var), self.closing.image(var)));
        Ok(Self { base: renaming.apply(&self.base), pumping: pumping.collect(), closing: closing.collect() })
    }

    pub fn part(&self, part: Part<Var>) -> Term {
        match part {
            Part::Base => self.base.clone(),
            Part::Pumping(var) => self.pumping.image(var),
            Part::Closing(var) => self.closing.image(var),
        }
    }

    fn rewritten(&self, part: Part<Var>, steps: &[RewriteStep]) -> Checked<Self> {
        let mut result = self.part(part);
        for step in steps {
            require_fit(step.starts_from(&result))?;
            result = step.result.clone();
        }
        Ok(match part {
            Part::Base => self.with_base(result),
            Part::Pumping(var) => Self { pumping: self.pumping.with(var, result), ..self.clone() },
            Part::Closing(var) => Self { closing: self.closing.with(var, result), ..self.clone() },
        })
    }
}

impl PatternStep {
    /// What follows from the `earlier` pattern rules, if the step fits them. Its `rules` are taken on trust.
    pub fn conclusion(&self, earlier: &[PatternRule]) -> Checked<PatternRule> {
        let conclusion = self.unbounded_conclusion(earlier)?;
        require(conclusion.iter().all(|side| side.size() <= MAX_SIZE), Condition::TooLarge, Culprit::Step)?;
        Ok(conclusion)
    }

    fn unbounded_conclusion(&self, earlier: &[PatternRule]) -> Checked<PatternRule> {
        let known = |premise: &usize| earlier.get(*premise).ok_or(misfit());
        match self {
            PatternStep::Rule(rule) => Ok([rule.lhs.clone(), rule.rhs.clone()].map(PatternTerm::plain)),
            PatternStep::Pump { premise, left, right } => pump(known(premise)?, left, right),
            PatternStep::PumpContext { premise, pumping, position, hole } => {
                pump_context(known(premise)?, pumping, position, *hole)
            }
            PatternStep::Equivalent { premise, is_left, equivalence } => {
                let mut sides = known(premise)?.clone();
                let side = &mut sides[usize::from(!is_left)];
                *side = side.equivalent(equivalence)?;
                Ok(sides)
            }
            PatternStep::Narrow { first, second, position } => {
                narrow(known(first)?, known(second)?, position)
            }
            PatternStep::Instantiate { premise, part, by } => {
                let [from, to] = known(premise)?;
                Ok([from.instantiated(*part, by)?, to.instantiated(*part, by)?])
            }
            PatternStep::Shift { premise, by } => {
                let [from, to] = known(premise)?;
                Ok([from.shifted(*by)?, to.shifted(*by)?])
            }
            PatternStep::Rewrite { premise, part, steps } => {
                let [from, to] = known(premise)?;
                Ok([from.clone(), to.rewritten(*part, steps)?])
            }
        }
    }

    pub fn rules(&self) -> Vec<&Rule> {
        match self {
            PatternStep::Rule(rule) => vec![rule],
            PatternStep::Rewrite { steps, .. } => steps.iter().map(|step| &step.rule).collect(),
            _ => Vec::new(),
        }
    }
}

fn pump([from, to]: &PatternRule, left: &Substitution, right: &Substitution) -> Checked<PatternRule> {
    let (from, to) = (from.as_plain()?, to.as_plain()?);
    require_fit(right.apply(from) == left.apply(to))?;
    check_commute(left, right)?;
    Ok([PatternTerm::pumped(from, left), PatternTerm::pumped(to, right)])
}

fn pump_context(
    [from, to]: &PatternRule,
    pumping: &Substitution,
    position: &[usize],
    hole: Var,
) -> Checked<PatternRule> {
    let (from, to) = (from.as_plain()?, to.as_plain()?);
    let inner = to.at(position).ok_or(misfit())?;
    require_fit(pumping.apply(inner) == *from)?;
    let is_hole_fresh = from.vars().chain(to.vars()).chain(pumping.vars()).all(|var| var != hole);
    require_fit(is_hole_fresh)?;
    let base = to.replace(position, Term::Var(hole));
    let closing = Substitution::from_iter([(hole, inner.clone())]);
    let nested = PatternTerm { pumping: pumping.with(hole, base.clone()), base, closing };
    Ok([PatternTerm::pumped(from, pumping), nested])
}

fn narrow(
    [from, to]: &PatternRule,
    [redex, reduct]: &PatternRule,
    position: &[usize],
) -> Checked<PatternRule> {
    for other in [to, redex, reduct] {
        require_fit(other.pumping == from.pumping)?;
        require_fit(other.closing == from.closing)?;
    }
    require_fit(to.base.at(position) == Some(&redex.base))?;
    Ok([from.clone(), to.with_base(to.base.replace(position, reduct.base.clone()))])
}

impl SelfEmbedding {
    /// The conclusion of each step, unless one does not fit its premises.
    pub fn conclusions(&self) -> Checked<Vec<PatternRule>> {
        self.steps.iter().try_fold(Vec::new(), |mut earlier, step| {
            earlier.push(step.conclusion(&earlier)?);
            Ok(earlier)
        })
    }

    fn check_embeds(&self, [from, to]: &PatternRule) -> Checked {
        let wanted = from.instance(self.factor, self.offset, &self.pumping, &self.closing)?;
        let found = to.base.at(&self.position).map(|part| to.with_base(part.clone()));
        require(found == Some(wanted), Condition::DoesNotLoop, &to.base)
    }
}

/// A pattern that rewrites to a term around a later instance of itself does so for ever.
pub(super) fn check(found: &SelfEmbedding, system: &System) -> Checked {
    let used = found.steps.iter().flat_map(PatternStep::rules);
    check_includes(system.strict().iter(), used, Condition::Foreign)?;
    let conclusions = found.conclusions()?;
    let last = conclusions.last().ok_or(misfit())?;
    let [start, _] = last;
    check_unmarked(&start.base, [&start.pumping, &start.closing, &found.pumping, &found.closing])?;
    found.check_embeds(last)?;
    sorts::check_start(&start.closing.apply(&start.base), system)
}
