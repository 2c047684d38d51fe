//! Standard reductions (Klop 1980). Each step marks the redexes to the left of its own, which include those above it.
//! Marks pass to descendants, and no step may contract a marked redex.

use dwindle_kernel::{Chain, Conversion, RewriteStep};
use dwindle_terms::{RuleSet, Term};

use super::descendants::{Marks, Redex, redexes};
use super::steps::steps_between;

/// Steps are counted from 0.
#[derive(Clone, Copy)]
pub struct Offence {
    /// The first that contracts a marked redex.
    pub step: usize,
    /// The one that has passed over its ancestor.
    pub marking_step: usize,
}

/// A standard reduction, with the step that has made each of its marks.
#[derive(Clone)]
pub struct Standard {
    pub reduction: Conversion,
    pub marks: Marks,
}

impl Standard {
    pub fn at(start: &Term) -> Self {
        Self { reduction: Conversion::at(start), marks: Marks::new() }
    }

    /// Goes on with a `step`, if that keeps it standard.
    pub fn then(&self, step: &RewriteStep, rules: &RuleSet) -> Result<Self, Offence> {
        let number = self.reduction.steps.len();
        if let Some(marking_step) = self.marks.get(&step.position) {
            return Err(Offence { step: number, marking_step: *marking_step });
        }
        let mut marks = self.marks.clone();
        for passed in redexes(self.reduction.end(), rules)
            .into_iter()
            .take_while(|redex| redex.position < step.position)
        {
            marks.entry(passed.position).or_insert(number);
        }
        let mut reduction = self.reduction.clone();
        reduction.steps.push(step.clone());
        Ok(Self {
            reduction,
            marks: Redex { position: step.position.clone(), rule: &step.rule }.carry(&marks),
        })
    }

    fn allows_all_that(&self, other: &Self) -> bool {
        self.marks.keys().all(|position| other.marks.contains_key(position))
    }
}

/// A step for each link of the `chain`, which must be a single step forward. Where several steps fit, they are chosen
/// so that the reduction stays standard for as long as it can.
pub fn choose_steps(chain: &Chain, rules: &RuleSet) -> (Conversion, Option<Offence>) {
    let mut choices = vec![Standard::at(&chain.start)];
    for (index, link) in chain.links.iter().enumerate() {
        let mut longer: Vec<Standard> = Vec::new();
        let mut offence = None;
        for step in steps_between(&link.source, &link.target, rules) {
            for choice in &choices {
                match choice.then(&step, rules) {
                    Ok(next) if longer.iter().any(|other| other.allows_all_that(&next)) => {}
                    Ok(next) => longer.push(next),
                    Err(found) => _ = offence.get_or_insert(found),
                }
            }
        }
        if longer.is_empty() {
            // The offence is that of the first step after the first choice.
            let rest = chain.links[index..].iter();
            let mut reduction = choices.swap_remove(0).reduction;
            reduction
                .steps
                .extend(rest.filter_map(|link| steps_between(&link.source, &link.target, rules).next()));
            return (reduction, offence);
        }
        choices = longer;
    }
    (choices.swap_remove(0).reduction, None)
}
