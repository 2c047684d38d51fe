//! Derivations between string patterns u m^n v, which show non-termination where no loop exists.
//!
//! The calculus is that of CPF's `nonterminatingSRS`; its many ways of joining are one rule here.

use dwindle_terms::{Rule, Symbol, System, Term};

use super::fit::{misfit, require_fit};
use super::sorts;
use crate::{Checked, Condition, Culprit, Premises, Rejection, require, require_all};

pub(super) const PREMISES: Premises = Premises::PLAIN.weak_rules().ill_formed_rules().sorts();

/// The strings prefix block^(factor n + offset) suffix. A plain word has all its letters in `suffix`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pattern<L = Symbol> {
    pub prefix: Vec<L>,
    pub block: Vec<L>,
    pub factor: u16,
    pub offset: u16,
    pub suffix: Vec<L>,
}

/// For each n, `from` rewrites to `to`; in at least one step if n is positive.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Derivation<L = Symbol> {
    pub from: Pattern<L>,
    pub to: Pattern<L>,
}

/// A way to a derivation. Premises are known by their numbers among the earlier deductions.
#[derive(Clone, Debug)]
pub enum Deduction<L = Symbol> {
    Rule(Vec<L>, Vec<L>),
    /// `first` between the words `left` and `right`, and then `second` at `place` in the result.
    Join {
        first: usize,
        left: Vec<L>,
        right: Vec<L>,
        second: usize,
        place: Place,
    },
    /// From l c -> c r follows l^n c -> c r^n, where c has `length` letters; or the mirror image of that.
    Pump {
        premise: usize,
        length: usize,
        leftwards: bool,
    },
    /// Puts n + 1 for n.
    Lift(usize),
    /// The same strings, grouped in another way.
    Regroup(usize, Derivation<L>),
}

#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// A plain derivation, after this many letters of the part.
    Prefix(usize),
    Block(usize),
    Suffix(usize),
    /// A derivation whose block is that of the pattern.
    Across,
}

/// Each join can double a word, so a short witness could otherwise expand until memory runs out.
const MAX_LETTERS: usize = 100_000;

impl<L: Clone + PartialEq> Pattern<L> {
    pub fn word(letters: Vec<L>) -> Self {
        Self { prefix: Vec::new(), block: Vec::new(), factor: 0, offset: 0, suffix: letters }
    }

    fn pumped(prefix: &[L], block: &[L], suffix: &[L]) -> Self {
        Self { prefix: prefix.to_vec(), block: block.to_vec(), factor: 1, offset: 0, suffix: suffix.to_vec() }
    }

    pub fn as_word(&self) -> Option<&[L]> {
        (self.prefix.is_empty() && self.block.is_empty() && (self.factor, self.offset) == (0, 0))
            .then_some(&self.suffix)
    }

    pub fn size(&self) -> usize {
        self.prefix.len()
            + self.block.len() * (usize::from(self.factor) + usize::from(self.offset)).max(1)
            + self.suffix.len()
    }

    pub fn map<M>(&self, letter: &impl Fn(&L) -> M) -> Pattern<M> {
        let [prefix, block, suffix] =
            [&self.prefix, &self.block, &self.suffix].map(|word| word.iter().map(letter).collect());
        Pattern { prefix, block, factor: self.factor, offset: self.offset, suffix }
    }

    fn between(&self, left: &[L], right: &[L]) -> Self {
        match self.as_word() {
            Some(word) => Self::word([left, word, right].concat()),
            None => Self {
                prefix: [left, &self.prefix].concat(),
                suffix: [&self.suffix, right].concat(),
                ..self.clone()
            },
        }
    }

    /// The same for all patterns that differ only in grouping: the exponent is n, the block as far right as
    /// it goes.
    pub fn normal_form(&self) -> Self {
        let copies = |count: u16| std::iter::repeat_n(&self.block, count.into()).flatten().cloned();
        let prefix: Vec<L> = self.prefix.iter().cloned().chain(copies(self.offset)).collect();
        let normal = Self::pumped(&prefix, &Vec::from_iter(copies(self.factor)), &self.suffix);
        if normal.block.is_empty() {
            return Self::word([normal.prefix, normal.suffix].concat());
        }
        let length =
            normal.suffix.iter().zip(normal.block.iter().cycle()).take_while(|(a, b)| a == b).count();
        let mut block = normal.block;
        let turn = length % block.len();
        block.rotate_left(turn);
        Self::pumped(&[&normal.prefix, &normal.suffix[..length]].concat(), &block, &normal.suffix[length..])
    }

    fn as_plain(&self) -> Checked<&[L]> {
        self.as_word().ok_or(misfit())
    }

    fn rewritten(&self, by: &Derivation<L>, place: Place) -> Checked<Self> {
        let mut result = self.clone();
        let (part, at) = match place {
            Place::Prefix(at) => (&mut result.prefix, at),
            Place::Block(at) => (&mut result.block, at),
            Place::Suffix(at) => (&mut result.suffix, at),
            Place::Across => return self.rewritten_across(by),
        };
        let (redex, contractum) = (by.from.as_plain()?, by.to.as_plain()?);
        let has_redex = part.get(at..).is_some_and(|rest| rest.starts_with(redex));
        require_fit(has_redex)?;
        *part = [&part[..at], contractum, &part[at + redex.len()..]].concat();
        Ok(result)
    }

    fn rewritten_across(&self, by: &Derivation<L>) -> Checked<Self> {
        let Pattern { prefix, block, factor, offset, suffix } = &by.from;
        require_fit(self.prefix.ends_with(prefix))?;
        require_fit(self.suffix.starts_with(suffix))?;
        let has_same_power = (block, *factor, *offset) == (&self.block, self.factor, self.offset);
        require_fit(has_same_power)?;
        Ok(by.to.between(&self.prefix[..self.prefix.len() - prefix.len()], &self.suffix[suffix.len()..]))
    }
}

impl<L: Clone + PartialEq> Derivation<L> {
    pub fn size(&self) -> usize {
        self.from.size() + self.to.size()
    }

    pub fn map<M>(&self, letter: &impl Fn(&L) -> M) -> Derivation<M> {
        Derivation { from: self.from.map(letter), to: self.to.map(letter) }
    }

    pub fn normal_form(&self) -> Self {
        Self { from: self.from.normal_form(), to: self.to.normal_form() }
    }

    /// The words around `from` in `to`, if for large n the latter holds the former for an n that is no
    /// smaller.
    pub fn self_embedding(&self) -> Option<(&[L], &[L])> {
        let Self { from, to } = self;
        if let (Some(from), Some(to)) = (from.as_word(), to.as_word()) {
            let start = (0..=to.len()).find(|start| to[*start..].starts_with(from))?;
            return Some((&to[..start], &to[start + from.len()..]));
        }
        let grows = to.factor > from.factor || (to.factor == from.factor && to.offset >= from.offset);
        let divides = |number: u16| number.checked_rem(from.factor) == Some(0);
        let fits =
            from.block == to.block && grows && divides(to.factor) && divides(to.offset.abs_diff(from.offset));
        to.prefix
            .strip_suffix(&from.prefix[..])
            .zip(to.suffix.strip_prefix(&from.suffix[..]))
            .filter(|_| fits)
    }
}

impl<L: Clone + PartialEq> Deduction<L> {
    /// What follows from the `earlier` derivations, if the deduction fits them. A rule is taken on trust.
    pub fn conclusion(&self, earlier: &[Derivation<L>]) -> Checked<Derivation<L>> {
        if let Deduction::Regroup(_, regrouped) = self {
            require(regrouped.size() <= MAX_LETTERS, Condition::TooLarge, Culprit::Step)?;
        }
        let conclusion = self.unbounded_conclusion(earlier)?;
        require(conclusion.size() <= MAX_LETTERS, Condition::TooLarge, Culprit::Step)?;
        Ok(conclusion)
    }

    fn unbounded_conclusion(&self, earlier: &[Derivation<L>]) -> Checked<Derivation<L>> {
        let known = |premise: &usize| earlier.get(*premise).ok_or(misfit());
        Ok(match self {
            Deduction::Rule(lhs, rhs) => {
                Derivation { from: Pattern::word(lhs.clone()), to: Pattern::word(rhs.clone()) }
            }
            Deduction::Join { first, left, right, second, place } => {
                let Derivation { from, to } = known(first)?;
                let to = to.between(left, right).rewritten(known(second)?, *place)?;
                Derivation { from: from.between(left, right), to }
            }
            Deduction::Pump { premise, length, leftwards } => {
                let Derivation { from, to } = known(premise)?;
                let (ending, starting) = if *leftwards { (from, to) } else { (to, from) };
                let (ending, starting) = (ending.as_plain()?, starting.as_plain()?);
                require_fit(*length <= starting.len())?;
                let (c, after) = starting.split_at(*length);
                require_fit(ending.ends_with(c))?;
                let ending = Pattern::pumped(&[], &ending[..ending.len() - length], c);
                let starting = Pattern::pumped(c, after, &[]);
                let (from, to) = if *leftwards { (ending, starting) } else { (starting, ending) };
                Derivation { from, to }
            }
            Deduction::Lift(premise) => {
                let lifted = |side: &Pattern<L>| -> Checked<Pattern<L>> {
                    Ok(Pattern {
                        offset: side.offset.checked_add(side.factor).ok_or(misfit())?,
                        ..side.clone()
                    })
                };
                let Derivation { from, to } = known(premise)?;
                Derivation { from: lifted(from)?, to: lifted(to)? }
            }
            Deduction::Regroup(premise, regrouped) => {
                let has_same_strings = known(premise)?.normal_form() == regrouped.normal_form();
                require_fit(has_same_strings)?;
                regrouped.clone()
            }
        })
    }

    /// The conclusion of each deduction, unless one does not fit its premises.
    pub fn conclusions(deductions: &[Self]) -> Checked<Vec<Derivation<L>>> {
        deductions.iter().try_fold(Vec::new(), |mut earlier, deduction| {
            earlier.push(deduction.conclusion(&earlier)?);
            Ok(earlier)
        })
    }

    pub fn premises(&self) -> Vec<usize> {
        match *self {
            Deduction::Rule(..) => Vec::new(),
            Deduction::Join { first, second, .. } => vec![first, second],
            Deduction::Pump { premise, .. } | Deduction::Lift(premise) | Deduction::Regroup(premise, _) => {
                vec![premise]
            }
        }
    }

    pub fn map<M>(&self, letter: &impl Fn(&L) -> M, number: impl Fn(usize) -> usize) -> Deduction<M> {
        let word = |word: &[L]| word.iter().map(letter).collect();
        match *self {
            Deduction::Rule(ref lhs, ref rhs) => Deduction::Rule(word(lhs), word(rhs)),
            Deduction::Join { first, ref left, ref right, second, place } => Deduction::Join {
                first: number(first),
                left: word(left),
                right: word(right),
                second: number(second),
                place,
            },
            Deduction::Pump { premise, length, leftwards } => {
                Deduction::Pump { premise: number(premise), length, leftwards }
            }
            Deduction::Lift(premise) => Deduction::Lift(number(premise)),
            Deduction::Regroup(premise, ref regrouped) => {
                Deduction::Regroup(number(premise), regrouped.map(letter))
            }
        }
    }
}

/// A pattern that rewrites to a string around a later instance of itself does so for ever.
pub(super) fn check(deductions: &[Deduction], system: &System) -> Checked {
    for deduction in deductions {
        if let Deduction::Rule(lhs, rhs) = deduction {
            let rule = Rule::new(as_term(lhs.iter())?, as_term(rhs.iter())?);
            require(system.strict().contains(&rule), Condition::Foreign, &rule)?;
        }
    }
    let conclusions = Deduction::conclusions(deductions)?;
    let last = conclusions.last().ok_or(Rejection::of_step(Condition::DoesNotLoop))?;
    require(last.self_embedding().is_some(), Condition::DoesNotLoop, Culprit::Step)?;
    let Pattern { prefix, block, suffix, .. } = &last.from;
    // With two blocks, each letter has had all the neighbours that it has with more.
    let start = as_term([prefix, block, block, suffix].into_iter().flatten())?;
    sorts::check_start(&start, system)
}

fn as_term<'a>(letters: impl DoubleEndedIterator<Item = &'a Symbol> + Clone) -> Checked<Term> {
    require_all(letters.clone(), |letter| letter.arity() == 1, Condition::Malformed)?;
    Ok(Term::word(letters, Term::var(0)))
}
