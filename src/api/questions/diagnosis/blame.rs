//! The loops so far, and a rule to blame for each.

use std::cmp::Reverse;

use dwindle_termination::Tendency;
use dwindle_terms::Map;
use itertools::Itertools;

use super::loops::for_whole;
use super::parts::{Part, Parts, Reply};
use crate::api::answer::Answer;
use crate::api::diagnosed::Loop;
use crate::api::outcome::Outcome;

/// A NO, for the whole problem unless it is latent.
pub struct Found {
    pub outcome: Outcome,
    pub rules: Part,
    pub is_latent: bool,
}

#[derive(Default)]
pub struct Blame {
    tendencies: Map<usize, Tendency>,
    /// No loop uses the rule that an earlier one is filed under.
    loops: Map<usize, Found>,
}

impl Found {
    /// The `outcome` is for the whole problem.
    pub fn of_whole(outcome: Outcome) -> Self {
        Self { rules: Part::from_iter(outcome.used_rules()), outcome, is_latent: false }
    }

    pub fn of_part(parts: &Parts, reply: Reply) -> Self {
        let reply =
            if reply.outcome.loop_length().is_some() { reply } else { with_fewer_rules(parts, reply) };
        let rules = reply.used_rules();
        match for_whole(&reply, &parts.problem.0) {
            Some(outcome) => Self { outcome, rules, is_latent: false },
            None => Self { outcome: reply.outcome, rules, is_latent: true },
        }
    }

    fn rank(&self) -> (bool, usize, &Part) {
        (self.is_latent, self.outcome.loop_length().unwrap_or(usize::MAX), &self.rules)
    }
}

/// A run that is no loop may not tell which rules it uses.
fn with_fewer_rules(parts: &Parts, reply: Reply) -> Reply {
    let is_no = |reply: &Reply| reply.outcome.answer() == Answer::No;
    let fewer = parts.shrink(&reply.used_rules(), &Part::new(), |part| is_no(&parts.ask(part, Answer::No)));
    Some(parts.ask(&fewer, Answer::No)).filter(is_no).unwrap_or(reply)
}

impl Blame {
    pub fn new(parts: &Parts) -> Self {
        Self { tendencies: parts.tendencies(&parts.all()), loops: Map::default() }
    }

    /// Each further loop uses one of these.
    pub fn suspects(&self) -> Part {
        let may_loop =
            |index: &&usize| self.tendencies[*index] != Tendency::Falls && !self.loops.contains_key(*index);
        self.tendencies.keys().filter(may_loop).copied().collect()
    }

    /// These terminate together, so each loop has another rule to blame.
    pub fn acquit(&mut self, proved: &Part) {
        for (index, tendency) in &mut self.tendencies {
            *tendency = if proved.contains(index) { Tendency::Falls } else { Tendency::Rises };
        }
    }

    pub fn rules(&self) -> Part {
        self.loops.keys().copied().collect()
    }

    /// Blames few rules for those of the `loops` that use no rule which is blamed already.
    pub fn add(&mut self, mut loops: Vec<Found>) {
        let blamed = self.rules();
        loops.retain(|found| found.rules.is_disjoint(&blamed));
        loops.sort_by(|one, other| one.rank().cmp(&other.rank()));
        let culprits = self.culprits(&loops);
        for found in loops {
            if let Ok(culprit) = found.rules.intersection(&culprits).exactly_one() {
                self.loops.entry(*culprit).or_insert(found);
            }
        }
    }

    /// Each loop has one of them, and each of them is the only one in some loop.
    fn culprits(&self, loops: &[Found]) -> Part {
        let mut picked = Vec::new();
        let mut left = Vec::from_iter(loops.iter().map(|found| &found.rules));
        while let Some(culprit) = self.likeliest(&left) {
            left.retain(|rules| !rules.contains(&culprit));
            picked.push(culprit);
        }
        let mut culprits = Part::from_iter(picked.iter().copied());
        for culprit in picked.iter().rev() {
            culprits.remove(culprit);
            if loops.iter().any(|found| found.rules.is_disjoint(&culprits)) {
                culprits.insert(*culprit);
            }
        }
        culprits
    }

    /// A rule that goes the way of most others is seldom the mistake. Of equal ones, the later is the newer.
    fn likeliest(&self, loops: &[&Part]) -> Option<usize> {
        let counts = loops.iter().copied().flatten().copied().counts();
        let guilt = |(index, count): &(usize, usize)| {
            let tendency = self.tendencies[index];
            (Reverse(tendency == Tendency::Falls), *count, tendency, *index)
        };
        counts.into_iter().max_by_key(guilt).map(|(index, _)| index)
    }

    /// The shortest is first.
    pub fn loops(&self) -> Vec<(Loop, &Outcome)> {
        let described = |(blamed, found): (&usize, &Found)| Loop {
            rules: found.rules.iter().copied().collect(),
            blamed: *blamed,
            steps: found.outcome.loop_length(),
            is_latent: found.is_latent,
        };
        let sorted = self.loops.iter().sorted_by_key(|(_, found)| found.rank());
        sorted.map(|entry| (described(entry), &entry.1.outcome)).collect()
    }
}
