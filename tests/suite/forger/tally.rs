//! How often each step was proposed and accepted.

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;

/// A long run favours the steps that were accepted less often.
const ENOUGH: usize = 300;

#[derive(Default)]
pub struct Tally {
    pub subjects: usize,
    /// Whole witnesses that the kernel has confirmed, and that were compared with what is known.
    pub compared: usize,
    /// The one that the present case starts from.
    pub example: Option<usize>,
    steps: BTreeMap<String, Counts>,
}

#[derive(Default)]
struct Counts {
    proposed: usize,
    /// Without those that leave their goal as it is.
    accepted: usize,
    /// Those of them for a subject that is known to have the answer NO, or a lower bound.
    at_stake: usize,
    /// The example for each time that it was accepted, until that is enough.
    examples: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Refused,
    Accepted,
    AcceptedAtStake,
}

impl Tally {
    pub fn new(steps: impl Iterator<Item = String>) -> Self {
        Self { steps: steps.map(|name| (name, Counts::default())).collect(), ..Self::default() }
    }

    /// The `varieties` are counted only when they are accepted, since most steps are never meant for them.
    pub fn note(&mut self, name: String, varieties: &[String], fate: Fate) {
        for variety in varieties.iter().filter(|_| fate != Fate::Refused) {
            self.count(format!("{name}, {variety}"), fate);
        }
        self.count(name, fate);
    }

    fn count(&mut self, name: String, fate: Fate) {
        let counts = self.steps.entry(name).or_default();
        counts.proposed += 1;
        counts.accepted += usize::from(fate != Fate::Refused);
        counts.at_stake += usize::from(fate == Fate::AcceptedAtStake);
        if fate != Fate::Refused && counts.accepted < ENOUGH {
            counts.examples.extend(self.example);
        }
    }

    /// An example that has served a step which is still rare.
    pub fn needed_example(&self, random: &mut Rng) -> Option<usize> {
        let rare =
            self.steps.values().filter(|counts| counts.accepted < ENOUGH && !counts.examples.is_empty());
        let rare = Vec::from_iter(rare);
        let rarer = [random.choice(&rare)?, random.choice(&rare)?]
            .into_iter()
            .min_by_key(|counts| counts.accepted)?;
        random.choice(&rarer.examples).copied()
    }

    pub fn never_accepted(&self) -> Vec<&str> {
        self.steps.iter().filter(|(_, counts)| counts.accepted == 0).map(|(name, _)| name.as_str()).collect()
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} subjects, {} witnesses compared", self.subjects, self.compared)?;
        writeln!(f, "{:>10}{:>10}{:>10}", "proposed", "accepted", "at stake")?;
        for (name, Counts { proposed, accepted, at_stake, .. }) in &self.steps {
            writeln!(f, "{proposed:10}{accepted:10}{at_stake:10}  {name}")?;
        }
        Ok(())
    }
}
