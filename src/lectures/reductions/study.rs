//! All that is said of a chain whose steps are right.

use dwindle_kernel::{Arrow, Chain, Conversion};
use dwindle_terms::RuleSet;

use super::descendants::{Marks, Redex, redexes};
use super::standard::{Offence, choose_steps};
use super::standardisation::{Standardised, standardise};
use super::steps::{Gap, Walk};
use crate::analysis::Trait;

/// A longer reduction, or one with a larger term, was not made by hand.
const MAX_STEPS: usize = 300;
const MAX_SIZE: usize = 300;

pub struct Lesson {
    pub walk: Walk,
    /// For a short reduction by orthogonal rules, in which each step is written out.
    pub study: Option<Study>,
}

pub struct Study {
    /// For each term, the descendants of the first term's redexes, which are numbered from 1.
    pub descendants: Vec<Marks>,
    /// Why the reduction is not standard, and what can be done about it.
    pub flaw: Option<(Offence, Standardised)>,
}

impl Lesson {
    pub fn of(chain: &Chain, rules: &RuleSet) -> Result<Self, Gap> {
        let mut walk = Walk::along(chain, rules)?;
        let is_small = chain.links.len() <= MAX_STEPS
            && chain.links.iter().all(|link| link.source.size().max(link.target.size()) <= MAX_SIZE);
        let is_written_out = chain.links.iter().all(|link| link.arrow == Arrow::Step);
        if !is_small || !is_written_out || !Trait::Orthogonal.holds(rules) {
            return Ok(Self { walk, study: None });
        }

        let (reduction, offence) = choose_steps(chain, rules);
        let first = redexes(&chain.start, rules).into_iter().map(|redex| redex.position);
        let mut descendants = vec![first.zip(1..).collect::<Marks>()];
        for (index, step) in reduction.steps.iter().enumerate() {
            descendants
                .push(Redex { position: step.position.clone(), rule: &step.rule }.carry(&descendants[index]));
        }
        let flaw = offence.map(|offence| (offence, standardise(&reduction, rules)));
        walk.conversion = reduction;
        Ok(Self { walk, study: Some(Study { descendants, flaw }) })
    }
}

impl Study {
    pub fn standardised(&self) -> Option<&Conversion> {
        match &self.flaw {
            Some((_, Standardised::Found(reduction))) => Some(reduction),
            _ => None,
        }
    }
}
