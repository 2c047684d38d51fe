//! A strategy of which a reader replaces some steps. After each, the strategy goes on from the new term.

use std::collections::BTreeMap;

use dwindle_terms::{Position, Regime, Rule, RuleSet, Substitution, Term};
use itertools::Itertools;

use crate::evaluation::Stepping;

/// A larger term, or one with more steps, cannot be taken in by eye, and offers none.
const MAX_SIZE: usize = 500;
const MAX_CHOICES: usize = 100;

/// Sets a strategy to work on a term.
pub type Starter<'a> = Box<dyn Fn(&Term) -> Box<dyn Stepping<'a> + 'a> + 'a>;

/// Finds the steps to choose from.
pub struct Chooser<'a> {
    pub rules: &'a RuleSet,
    pub regime: &'a Regime,
    pub is_first_match: bool,
}

pub struct Guided<'a> {
    starter: Starter<'a>,
    chooser: Chooser<'a>,
    /// For some numbers of steps, which of the choices is taken after so many.
    chosen: BTreeMap<usize, usize>,
    steps: usize,
    current: Box<dyn Stepping<'a> + 'a>,
}

impl<'a> Chooser<'a> {
    /// From left to right and from the outside in, and at one place in the order of the rules.
    fn collect(&self, term: &Term, position: &mut Position, found: &mut Vec<(Position, &'a Rule)>) {
        let candidates = self.rules.candidates(term);
        let fitting = candidates.filter(|(_, rule)| Substitution::matching(&rule.lhs, term).is_some());
        let in_order = fitting.sorted_by_key(|(number, _)| *number);
        let allowed = in_order.take(if self.is_first_match { 1 } else { usize::MAX });
        found.extend(allowed.map(|(_, rule)| (position.clone(), rule)));
        for (index, argument) in term.args().iter().enumerate() {
            if term.root().is_some_and(|root| self.regime.enters(root, index)) {
                position.push(index);
                self.collect(argument, position, found);
                position.pop();
            }
        }
    }
}

impl<'a> Guided<'a> {
    pub fn new(
        starter: Starter<'a>,
        chooser: Chooser<'a>,
        chosen: BTreeMap<usize, usize>,
        term: &Term,
    ) -> Self {
        Self { current: starter(term), starter, chooser, chosen, steps: 0 }
    }

    fn chosen_step(&self) -> Option<(Position, &'a Rule)> {
        let index = *self.chosen.get(&self.steps)?;
        self.choices().into_iter().nth(index)
    }
}

impl<'a> Stepping<'a> for Guided<'a> {
    fn is_normal(&self) -> bool {
        self.current.is_normal()
    }

    fn size(&self) -> usize {
        self.current.size()
    }

    fn depth(&self) -> usize {
        self.current.depth()
    }

    fn term(&self) -> Term {
        self.current.term()
    }

    fn redexes(&self) -> Vec<(Position, &'a Rule)> {
        self.chosen_step().map_or_else(|| self.current.redexes(), |step| vec![step])
    }

    fn step(&mut self) {
        match self.chosen_step() {
            Some((position, rule)) => {
                self.current = (self.starter)(&contracted(&self.term(), &position, rule))
            }
            None => self.current.step(),
        }
        self.steps += 1;
    }

    fn choices(&self) -> Vec<(Position, &'a Rule)> {
        offered(self.size(), || {
            let mut found = Vec::new();
            self.chooser.collect(&self.term(), &mut Position::new(), &mut found);
            found
        })
    }
}

/// The `steps` from a term of this `size`, unless there is too much to choose from.
pub fn offered<Step>(size: usize, steps: impl FnOnce() -> Vec<Step>) -> Vec<Step> {
    (size <= MAX_SIZE).then(steps).filter(|steps| steps.len() <= MAX_CHOICES).unwrap_or_default()
}

fn contracted(term: &Term, position: &[usize], rule: &Rule) -> Term {
    let redex = position.iter().fold(term, |subterm, index| &subterm.args()[*index]);
    let matcher = Substitution::matching(&rule.lhs, redex).expect("it was offered");
    term.replace(position, matcher.apply(&rule.rhs))
}
