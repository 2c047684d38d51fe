//! Conditions that start from ground terms with few reducts are infeasible if none of those reducts fits.
//!
//! The witness lists what each redex on the way may become. The list must be closed under the rules, whose conditions
//! are tried by the list itself. Then it has all steps, since those are the least relation that is so closed.
//!
//! Proof: docs/arguments/infeasibility.md, "All reducts".

use dwindle_terms::{ConditionalSystem, Feasibility, Map, Rule, Set, Substitution, Term, checkpoint};

use super::goal::CONDITIONAL;
use crate::{Checked, Condition, Culprit, Premises, ProofRule, confirm, require_all};

/// In symbols that are looked at.
const MAX_WORK: usize = 100_000;

#[derive(Clone, Debug, Default)]
pub struct Exhaustion {
    /// For each redex of the rules without their conditions, the results of its steps at the root.
    pub contracta: Map<Term, Vec<Term>>,
}

/// What comes of trying the conditions and all listed redexes once.
#[derive(Default)]
pub struct Survey {
    pub unlisted_redexes: Set<Term>,
    pub unlisted_steps: Vec<Rule>,
    pub has_solution: bool,
}

struct Surveyor<'a> {
    contracta: &'a Map<Term, Vec<Term>>,
    system: &'a ConditionalSystem,
    found: Survey,
    work: usize,
}

impl Exhaustion {
    pub fn survey(&self, goal: &Feasibility) -> Checked<Survey> {
        let mut surveyor =
            Surveyor { contracta: &self.contracta, system: goal.system(), found: Survey::default(), work: 0 };
        for (redex, results) in &self.contracta {
            surveyor.try_rules(redex, results)?;
        }
        let solutions = surveyor.solutions(goal.conditions(), Substitution::default())?;
        Ok(Survey { has_solution: !solutions.is_empty(), ..surveyor.found })
    }
}

impl Surveyor<'_> {
    fn spend(&mut self, work: usize) -> Checked {
        checkpoint();
        self.work = self.work.saturating_add(work);
        confirm(self.work <= MAX_WORK, Condition::TooLarge, Culprit::Step)
    }

    fn try_rules(&mut self, redex: &Term, results: &[Term]) -> Checked {
        let system = self.system;
        for (number, rule) in system.underlying().candidates(redex) {
            let Some(matcher) = Substitution::matching(&rule.lhs, redex) else { continue };
            for solution in self.solutions(&system.rules()[number].conditions, matcher)? {
                confirm(is_bound(&rule.rhs, &solution), Condition::NotGround, rule)?;
                let result = solution.apply(&rule.rhs);
                self.spend(result.size())?;
                if !results.contains(&result) {
                    self.found.unlisted_steps.push(Rule::new(redex.clone(), result));
                }
            }
        }
        Ok(())
    }

    /// A condition is tried once its left side has all its values. One that never has is taken to hold.
    fn solutions(&mut self, conditions: &[Rule], bound: Substitution) -> Checked<Vec<Substitution>> {
        let mut waiting = Vec::from_iter(conditions);
        let mut solutions = vec![bound];
        // All solutions bind the same variables.
        while let Some(first) = solutions.first()
            && let Some(place) = waiting.iter().position(|condition| is_bound(&condition.lhs, first))
        {
            let condition = waiting.remove(place);
            for earlier in std::mem::take(&mut solutions) {
                for reduct in self.reducts(earlier.apply(&condition.lhs))? {
                    let mut extended = earlier.clone();
                    solutions.extend(extended.extend_match(&condition.rhs, &reduct).then_some(extended));
                }
            }
        }
        Ok(solutions)
    }

    fn reducts(&mut self, start: Term) -> Checked<Set<Term>> {
        let (rules, contracta) = (self.system.underlying(), self.contracta);
        let mut reducts = Set::from_iter([start]);
        let mut visited = 0;
        while let Some(term) = reducts.get_index(visited).cloned() {
            self.spend(term.size())?;
            for (position, redex) in term.positions_where(|part| rules.is_redex(part)) {
                let Some(results) = contracta.get(redex) else {
                    self.found.unlisted_redexes.insert(redex.clone());
                    continue;
                };
                self.spend(results.len() * position.len())?;
                reducts.extend(results.iter().map(|result| term.replace(&position, result.clone())));
            }
            visited += 1;
        }
        Ok(reducts)
    }
}

fn is_bound(pattern: &Term, bound: &Substitution) -> bool {
    pattern.vars().all(|var| bound.get(var).is_some())
}

impl ProofRule<Feasibility> for Exhaustion {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        let survey = self.survey(goal)?;
        require_all(&survey.unlisted_redexes, |_| false, Condition::Missing)?;
        require_all(&survey.unlisted_steps, |_| false, Condition::Missing)?;
        confirm(!survey.has_solution, Condition::Feasible, Culprit::Step)
    }
}
