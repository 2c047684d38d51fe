//! All reducts of a term under oriented rules, as the least fixed point of their definition. So a condition that can
//! hold only by the step that it guards does not hold.
//!
//! Proof: docs/arguments/conditional-confluence.md, "All reducts".

use dwindle_terms::{ConditionalRule, ConditionalSystem, Map, Set, Substitution, Term, checkpoint};

struct Table<'a> {
    system: &'a ConditionalSystem,
    /// Each instance of a left side that has come up, with what it is known to contract to.
    contracta: Map<Term, Set<Term>>,
    /// What may still be spent, in symbols.
    effort: &'a mut usize,
}

/// The term and its reducts, if the conditions are read as oriented. `None` if that takes more than the `effort`, or
/// if a variable has no value when it is needed.
pub fn all_reducts(system: &ConditionalSystem, term: &Term, effort: &mut usize) -> Option<Set<Term>> {
    let mut table = Table { system, contracta: Map::default(), effort };
    loop {
        let reducts = table.reducts(term.clone())?;
        if !table.grow()? {
            return Some(reducts);
        }
    }
}

impl Table<'_> {
    fn paid(&mut self, term: Term) -> Option<Term> {
        checkpoint();
        *self.effort = self.effort.saturating_sub(term.size());
        (*self.effort > 0).then_some(term)
    }

    /// Tries all rules on all entries, also on those that come up meanwhile. Tells whether that gave a new step.
    fn grow(&mut self) -> Option<bool> {
        let system = self.system;
        let mut has_grown = false;
        let mut next = 0;
        while let Some(redex) = self.contracta.get_index(next).map(|(redex, _)| redex.clone()) {
            for (number, _) in system.underlying().candidates(&redex) {
                for contractum in self.contract(&redex, &system.rules()[number])? {
                    has_grown |= self.contracta[next].insert(contractum);
                }
            }
            next += 1;
        }
        Some(has_grown)
    }

    /// By the steps that are known so far.
    fn reducts(&mut self, term: Term) -> Option<Set<Term>> {
        let underlying = self.system.underlying();
        let mut reducts = Set::from_iter([term]);
        let mut next = 0;
        while let Some(term) = reducts.get_index(next).cloned() {
            for (position, redex) in term.positions_where(|part| underlying.is_redex(part)) {
                for contractum in self.contracta.entry(redex.clone()).or_default().clone() {
                    reducts.insert(self.paid(term.replace(&position, contractum))?);
                }
            }
            next += 1;
        }
        Some(reducts)
    }

    fn contract(&mut self, redex: &Term, own: &ConditionalRule) -> Option<Vec<Term>> {
        let mut solutions = Vec::from_iter(Substitution::matching(&own.rule.lhs, redex));
        for condition in &own.conditions {
            let mut extended = Vec::new();
            for solution in &solutions {
                let start = self.instance(&condition.lhs, solution)?;
                for reduct in self.reducts(start)? {
                    let mut solution = solution.clone();
                    if solution.extend_match(&condition.rhs, &reduct) {
                        extended.push(solution);
                    }
                }
            }
            solutions = extended;
        }
        solutions.iter().map(|solution| self.instance(&own.rule.rhs, solution)).collect()
    }

    fn instance(&mut self, term: &Term, solution: &Substitution) -> Option<Term> {
        if term.vars().any(|var| solution.get(var).is_none()) {
            return None;
        }
        self.paid(solution.apply(term))
    }
}
