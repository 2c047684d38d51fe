//! The search for a string pattern that rewrites to a larger instance of itself.
//!
//! Short derivations that carry a letter past a block are pumped to patterns. These are rewritten further, by
//! rules and by each other, smallest first. All patterns here have the exponent n, until the last step.

use std::collections::BTreeSet;

use dwindle_engine::{Certificate, Method, Start};
use dwindle_kernel::termination::{Deduction, Derivation, Disproof, Pattern, Place, Termination};
use dwindle_terms::Map;
use rustc_hash::FxHashSet;

use super::words::{Letter, Strings, agree};
use crate::agenda::{Agenda, BestFirst, best_first};
use crate::technique::{Descriptor, ForTermination, Task, Technique};

const MAX_DERIVATIONS: usize = 250_000;
const MAX_SIZE: usize = 60;
const MAX_PUMPS: usize = 200;

struct Patterns {
    strings: Strings,
    deductions: Vec<Deduction<Letter>>,
    derivations: Vec<Derivation<Letter>>,
    seen: FxHashSet<Derivation<Letter>>,
    agenda: Agenda,
    pumps: Vec<usize>,
    /// The patterns visited so far, in each grouping, by the block that they end in.
    by_block: Map<Vec<Letter>, Vec<usize>>,
}

#[derive(Debug, PartialEq)]
pub struct StringPatterns;

impl Technique<ForTermination> for StringPatterns {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Patterns, Certificate::Cpf("nonLoop")).refuting()
    }

    /// CPF has this proof only for systems without weak rules or a strategy.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.context.input.refutable();
        if !system.strategy_rules().is_empty() || !system.weak().is_empty() {
            return None;
        }
        let mut search = Patterns {
            strings: Strings::new(task.goal.as_system()?)?,
            deductions: Vec::new(),
            derivations: Vec::new(),
            seen: FxHashSet::default(),
            agenda: Agenda::new(MAX_DERIVATIONS),
            pumps: Vec::new(),
            by_block: Map::default(),
        };
        for (lhs, rhs) in search.strings.rules.clone() {
            let rule = search.deduce(Deduction::Rule(lhs, rhs))?;
            search.agenda.push(search.derivations[rule].size(), rule);
        }
        Some(best_first(search))
    }
}

/// All ways to write the pattern with the exponent n.
fn groupings(pattern: &Pattern<Letter>) -> impl Iterator<Item = Pattern<Letter>> + use<> {
    std::iter::successors(Some(pattern.normal_form()), |grouped| {
        let mut shifted = grouped.clone();
        shifted.suffix.insert(0, shifted.prefix.pop().filter(|last| shifted.block.last() == Some(last))?);
        shifted.block.rotate_right(1);
        Some(shifted)
    })
}

impl BestFirst for Patterns {
    fn agenda(&mut self) -> &mut Agenda {
        &mut self.agenda
    }

    fn footprint(&self) -> usize {
        700 * self.derivations.len()
    }

    fn visit(&mut self, number: usize) -> Option<Disproof> {
        if self.derivations[number].from.as_word().is_some() {
            self.extend_word(number);
        } else if let Some(last) = self.as_self_embedding(number) {
            return Some(self.disproof(last));
        } else {
            self.extend_pattern(number);
        }
        None
    }
}

impl Patterns {
    fn deduce(&mut self, deduction: Deduction<Letter>) -> Option<usize> {
        self.agenda.spend(1);
        self.derivations.push(deduction.conclusion(&self.derivations).ok()?);
        self.deductions.push(deduction);
        Some(self.deductions.len() - 1)
    }

    /// Queues the conclusion if it is new, small, and a pattern on both sides or on neither.
    fn offer(&mut self, deduction: Deduction<Letter>) -> Option<usize> {
        let number = self.deduce(deduction)?;
        let normal = self.derivations[number].normal_form();
        let size = normal.size();
        let is_word = self.derivations[number].from.as_word().is_some();
        let is_even = [&normal.from, &normal.to].iter().all(|side| side.block.is_empty() == is_word);
        if size <= MAX_SIZE && is_even && self.seen.insert(normal) {
            self.agenda.push(size, number);
            return Some(number);
        }
        self.deductions.pop();
        self.derivations.pop();
        None
    }

    fn extend_word(&mut self, number: usize) {
        for (length, leftwards) in
            itertools::iproduct!(1..self.derivations[number].from.suffix.len(), [false, true])
        {
            if self.pumps.len() < MAX_PUMPS
                && let Some(pump) = self.offer(Deduction::Pump { premise: number, length, leftwards })
            {
                self.pumps.push(pump);
                let waiting =
                    self.by_block.get(&self.derivations[pump].from.block).cloned().unwrap_or_default();
                waiting.into_iter().for_each(|first| self.join_across(first, pump));
            }
        }
        let word = self.derivations[number].to.suffix.clone();
        self.apply_rules(number, &word, Place::Suffix, [true, true]);
    }

    fn extend_pattern(&mut self, number: usize) {
        self.offer(Deduction::Lift(number));
        let Derivation { from, to } = self.derivations[number].clone();
        for to in groupings(&to) {
            let regrouped = Derivation { from: from.normal_form(), to: to.clone() };
            let Some(first) = self.deduce(Deduction::Regroup(number, regrouped)) else { continue };
            self.apply_rules(first, &to.prefix, Place::Prefix, [true, false]);
            self.apply_rules(first, &to.block, Place::Block, [false, false]);
            self.apply_rules(first, &to.suffix, Place::Suffix, [false, true]);
            let fitting: Vec<usize> = self
                .pumps
                .iter()
                .copied()
                .filter(|pump| self.derivations[*pump].from.block == to.block)
                .collect();
            fitting.into_iter().for_each(|pump| self.join_across(first, pump));
            self.by_block.entry(to.block).or_default().push(first);
        }
    }

    /// Applies each rule in `part` of the derivation's result; `open` says on which sides a rule may jut out.
    fn apply_rules(&mut self, first: usize, part: &[Letter], place: fn(usize) -> Place, open: [bool; 2]) {
        for second in 0..self.strings.rules.len() {
            let lhs = self.strings.rules[second].0.clone();
            let jutting = (1..lhs.len()).filter(|_| open[0] && !part.is_empty()).map(|outside| (outside, 0));
            for (outside, at) in jutting.chain((0..part.len()).map(|at| (0, at))) {
                let right = lhs.get(outside + part.len() - at..).unwrap_or_default();
                if (open[1] || right.is_empty()) && agree(&lhs[outside..], &part[at..]) {
                    self.offer(Deduction::Join {
                        first,
                        left: lhs[..outside].to_vec(),
                        right: right.to_vec(),
                        second,
                        place: place(at),
                    });
                }
            }
        }
    }

    fn join_across(&mut self, first: usize, second: usize) {
        let have = &self.derivations[first].to;
        let need = &self.derivations[second].from;
        let left = need.prefix[..need.prefix.len().saturating_sub(have.prefix.len())].to_vec();
        let right = need.suffix.get(have.suffix.len()..).unwrap_or_default().to_vec();
        self.offer(Deduction::Join { first, left, right, second, place: Place::Across });
    }

    /// Regroups the derivation so that its result holds its start for a larger n, if that is possible.
    fn as_self_embedding(&mut self, number: usize) -> Option<usize> {
        let Derivation { from, to } = &self.derivations[number];
        let from = from.normal_form();
        let embedding = groupings(to).find_map(|mut to| {
            to.factor = (to.block.len() / from.block.len()) as u16;
            if to.block != from.block.repeat(to.factor.into()) {
                return None;
            }
            to.block.clone_from(&from.block);
            loop {
                let candidate = Derivation { from: from.clone(), to: to.clone() };
                if candidate.self_embedding().is_some() {
                    return Some(candidate);
                }
                to.prefix = to.prefix.strip_suffix(&to.block[..])?.to_vec();
                to.offset += 1;
            }
        })?;
        self.deduce(Deduction::Regroup(number, embedding))
    }

    /// The deductions that `last` rests on, numbered anew.
    fn disproof(&self, last: usize) -> Disproof {
        let mut needed = BTreeSet::from([last]);
        for number in (0..=last).rev() {
            if needed.contains(&number) {
                needed.extend(self.deductions[number].premises());
            }
        }
        let symbol = |letter: &Letter| self.strings.alphabet[usize::from(*letter)].clone();
        let renumbered = needed
            .iter()
            .map(|number| self.deductions[*number].map(&symbol, |old| needed.range(..old).count()));
        Disproof::StringPatterns(renumbered.collect())
    }
}
