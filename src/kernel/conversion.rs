//! Rewrite sequences and conversions, and the equations that conversions prove (Birkhoff 1935).

use dwindle_terms::{Position, Rule, Substitution, Term, checkpoint};
use rustc_hash::FxHashSet;

use super::rejection::{Checked, Condition, require};
use super::rewriting::RewriteStep;

/// Steps from `start`. Between equal terms, a step's rule is an equation read in either direction.
#[derive(Clone, Debug)]
pub struct Conversion {
    pub start: Term,
    pub steps: Vec<RewriteStep>,
}

impl Conversion {
    pub fn at(start: &Term) -> Self {
        Self { start: start.clone(), steps: Vec::new() }
    }

    pub fn end(&self) -> &Term {
        self.steps.last().map_or(&self.start, |step| &step.result)
    }

    /// From the start to the end.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        std::iter::once(&self.start).chain(self.steps.iter().map(|step| &step.result))
    }

    pub fn ends(&self) -> Rule {
        Rule::new(self.start.clone(), self.end().clone())
    }

    /// The same steps between instances of its terms.
    pub fn under(&self, substitution: &Substitution) -> Self {
        let steps = self.steps.iter().map(|step| step.under(substitution)).collect();
        Self { start: substitution.apply(&self.start), steps }
    }

    /// Goes on with a step that puts `contractum` at `position`.
    pub fn push(&mut self, position: Position, rule: Rule, contractum: Term) {
        let result = self.end().replace(&position, contractum);
        self.steps.push(RewriteStep { position, rule, result });
    }

    /// Goes on with `steps`. One that does not apply is left out, for the checker to notice.
    pub fn rewritten<'a>(mut self, steps: impl IntoIterator<Item = (Position, &'a Rule)>) -> Self {
        for (position, rule) in steps {
            if let Some(contractum) = self.end().at(&position).and_then(|redex| rule.rewrite(redex)) {
                self.push(position, rule.clone(), contractum);
            }
        }
        self
    }

    pub fn then(mut self, next: Self) -> Self {
        self.steps.extend(next.steps);
        self
    }

    pub fn reversed(&self) -> Self {
        let mut steps = Vec::with_capacity(self.steps.len());
        let mut source = &self.start;
        for step in &self.steps {
            let rule = step.rule.inverse();
            steps.push(RewriteStep { position: step.position.clone(), rule, result: source.clone() });
            source = &step.result;
        }
        steps.reverse();
        Self { start: self.end().clone(), steps }
    }
}

/// Equations that are known to hold, in either direction.
pub(super) struct Consequences(FxHashSet<Rule>);

impl Consequences {
    /// Checks the `lemmas`. Each may use the `equations` and the lemmas before it.
    pub fn of(equations: &[Rule], lemmas: &[Conversion]) -> Checked<Self> {
        let mut known = Self(equations.iter().cloned().collect());
        for lemma in lemmas {
            known.check_conversion(lemma)?;
            known.0.insert(lemma.ends());
        }
        Ok(known)
    }

    #[cfg_attr(debug_assertions, track_caller)]
    pub fn check_includes(&self, equation: &Rule) -> Checked {
        let is_known = self.0.contains(equation) || self.0.contains(&equation.inverse());
        require(is_known, Condition::Foreign, equation)
    }

    pub fn check_conversion(&self, conversion: &Conversion) -> Checked {
        let mut term = &conversion.start;
        for step in &conversion.steps {
            checkpoint();
            self.check_includes(&step.rule)?;
            require(step.starts_from(term), Condition::BadRewriteStep, &step.result)?;
            term = &step.result;
        }
        Ok(())
    }
}
