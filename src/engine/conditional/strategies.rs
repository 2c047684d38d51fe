//! The steps that an innermost or an outermost strategy takes. A redex whose conditions stay open is passed over.

use dwindle_kernel::Conversion;
use dwindle_terms::{Position, Term};

use super::found::{Contraction, Trial};
use super::rewriter::{MAX_SIZE, Rewriter};

#[derive(Clone, Copy, Default)]
pub struct Choice {
    pub is_outermost: bool,
    /// Whether all innermost or outermost redexes are contracted at once, or only the leftmost.
    pub is_parallel: bool,
}

/// What a strategy does with a term. If it has neither steps nor an open redex, the term is normal.
#[derive(Default)]
pub struct Chosen {
    /// None lies below another.
    pub steps: Vec<(Position, Contraction)>,
    /// The subterms that were passed over.
    pub open: Vec<Term>,
}

impl Rewriter {
    pub fn choose(&mut self, term: &Term, choice: Choice) -> Chosen {
        let mut chosen = Chosen::default();
        self.choose_within(term, choice, &mut Position::new(), &mut chosen);
        chosen
    }

    /// Leftmost innermost steps, and whether they surely end in a normal form.
    pub fn normalise(&mut self, term: &Term, max_steps: usize) -> (Conversion, bool) {
        let mut reduction = Conversion::at(term);
        while reduction.end().size() <= MAX_SIZE {
            let Chosen { mut steps, open } = self.choose(reduction.end(), Choice::default());
            match steps.pop() {
                None => return (reduction, open.is_empty()),
                Some(_) if reduction.steps.len() >= max_steps => break,
                Some((position, contraction)) => {
                    reduction.push(position, contraction.rule, contraction.result)
                }
            }
        }
        (reduction, false)
    }

    fn choose_within(&mut self, term: &Term, choice: Choice, position: &mut Position, chosen: &mut Chosen) {
        self.work += 1;
        if self.normal_forms.contains(term) {
            return;
        }
        let (steps_before, open_before) = (chosen.steps.len(), chosen.open.len());
        if choice.is_outermost {
            self.choose_root(term, position, chosen);
        }
        if chosen.steps.len() > steps_before {
            return;
        }
        for (index, arg) in term.args().iter().enumerate() {
            if choice.is_parallel || chosen.steps.is_empty() {
                position.push(index);
                self.choose_within(arg, choice, position, chosen);
                position.pop();
            }
        }
        if !choice.is_outermost && chosen.steps.len() == steps_before {
            self.choose_root(term, position, chosen);
        }
        if (chosen.steps.len(), chosen.open.len()) == (steps_before, open_before) {
            self.normal_forms.insert(term.clone());
        }
    }

    fn choose_root(&mut self, term: &Term, position: &Position, chosen: &mut Chosen) {
        match self.contract(term) {
            Trial::Holds(contraction) => chosen.steps.push((position.clone(), contraction)),
            Trial::Open => chosen.open.push(term.clone()),
            Trial::Fails => {}
        }
    }
}
