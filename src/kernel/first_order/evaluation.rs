//! From a formula to its relation. Complements are costly, so a negation waits for the conjunction around it.

use dwindle_terms::automata::{Budget, TooLarge, Wanted};
use dwindle_terms::{Name, Rule, Set, Symbol, Term};
use itertools::Itertools;

use super::formula::{Formula, Predicate, Variable};
use super::predicates::Structure;
use super::property::Property;
use super::relation::Relation;
use crate::{Checked, Condition, Culprit, Rejection, require};

/// About a minute.
const MAX_EFFORT: u64 = 500_000_000;

#[derive(Clone, Debug)]
pub struct Ruling {
    pub holds: bool,
    /// For the outer quantifiers, if these terms settle the matter. A new constant is given as a variable.
    pub witness: Vec<(Variable, Term)>,
}

struct Literal<'a> {
    relation: Relation<'a>,
    is_positive: bool,
}

pub fn check_class(rules: &[Rule]) -> Checked {
    rules.iter().try_for_each(|rule| {
        require(rule.lhs.is_linear(), Condition::NotLinear, rule)?;
        require(rule.rhs.is_linear(), Condition::NotLinear, rule)?;
        require(!rule.rhs.vars().any(|var| rule.lhs.vars().contains(&var)), Condition::SharesVariable, rule)
    })
}

/// The formula must be closed. The terms are made of the symbols of the rules, and the `declared` ones.
pub fn decide(
    rules: &[Rule],
    declared: &[Symbol],
    formula: &Formula,
    budget: &mut Budget,
) -> Checked<Ruling> {
    check_class(rules)?;
    let signature = rules.iter().flat_map(Rule::symbols).chain(declared).cloned().collect();
    Structure { rules, signature: &signature }.decide(formula, budget)
}

/// The rules have the `property` on all terms just if it `holds`.
pub fn check_property(rules: &[Rule], property: Property, holds: bool) -> Checked {
    check_formula(rules, &[], &property.on_all_terms(), holds)
}

pub fn check_formula(rules: &[Rule], declared: &[Symbol], formula: &Formula, holds: bool) -> Checked {
    let ruling = decide(rules, declared, formula, &mut Budget::new(MAX_EFFORT))?;
    require(ruling.holds == holds, Condition::DecidedOtherwise, Culprit::Step)
}

impl From<TooLarge> for Rejection {
    fn from(_: TooLarge) -> Self {
        Rejection::of_step(Condition::TooLarge)
    }
}

fn new_constants() -> [Symbol; 2] {
    ["c", "d"].map(|name| Symbol::internal(Name::Plain(name.to_owned()), 0))
}

impl<'a> Structure<'a> {
    fn decide(self, formula: &Formula, budget: &mut Budget) -> Checked<Ruling> {
        match formula {
            Formula::Not(inner) => {
                self.decide(inner, budget).map(|ruling| Ruling { holds: !ruling.holds, ..ruling })
            }
            Formula::Extended(inner) => {
                let signature: Set<Symbol> = self.signature.iter().cloned().chain(new_constants()).collect();
                let mut ruling =
                    Structure { rules: self.rules, signature: &signature }.decide(inner, budget)?;
                for (var, constant) in (0..).zip(new_constants()) {
                    let [constant, variable] = [Term::app(constant, []), Term::var(var)];
                    ruling
                        .witness
                        .iter_mut()
                        .for_each(|(_, term)| *term = term.replace_all(&constant, &variable));
                }
                Ok(ruling)
            }
            Formula::Exists(variables, body) => {
                let found = self.satisfying(body, Wanted::Example, budget)?;
                // A variable that the body does not mention takes any term, and needs no track.
                let unused = variables.iter().copied().filter(|own| !found.variables.contains(own));
                let any = Relation::diagonal(self.signature, &unused.collect_vec());
                let values = |relation: &Relation| {
                    Some(relation.variables.iter().copied().zip(relation.example()?).collect_vec())
                };
                let others = if any.variables.is_empty() { Some(Vec::new()) } else { values(&any) };
                let witness = values(&found).zip(others).map(|(used, others)| [used, others].concat());
                Ok(Ruling {
                    holds: witness.is_some(),
                    witness: witness.into_iter().flatten().sorted_by_key(|(variable, _)| *variable).collect(),
                })
            }
            other => {
                let holds = !self.satisfying(other, Wanted::Example, budget)?.automaton.is_empty();
                Ok(Ruling { holds, witness: Vec::new() })
            }
        }
    }

    pub fn satisfying(self, formula: &Formula, wanted: Wanted, budget: &mut Budget) -> Checked<Relation<'a>> {
        let literals = self.literals(formula, true, budget)?;
        Ok(self.conjunction(literals, wanted, budget)?)
    }

    /// The formula, or its negation, as a conjunction.
    fn literals(
        self,
        formula: &Formula,
        is_positive: bool,
        budget: &mut Budget,
    ) -> Checked<Vec<Literal<'a>>> {
        let relation = match (formula, is_positive) {
            (Formula::Not(inner), _) => return self.literals(inner, !is_positive, budget),
            (Formula::And(parts), true) | (Formula::Or(parts), false) => {
                return parts
                    .iter()
                    .map(|part| self.literals(part, is_positive, budget))
                    .flatten_ok()
                    .collect();
            }
            (Formula::And(_), false) => self.satisfying(formula, Wanted::All, budget)?,
            (Formula::Or(parts), true) => {
                let mut union = Relation::truth(self.signature, false);
                for part in parts {
                    union = union.or(&self.satisfying(part, Wanted::All, budget)?, budget)?;
                }
                union
            }
            (Formula::Atom(predicate, variables), _) => {
                self.predicate(*predicate, budget)?.between(*variables)
            }
            (Formula::Is(variable, term), _) => Relation::singleton(self.signature, *variable, term),
            (Formula::Normal(variable), _) => {
                let reducible = self.predicate(Predicate::Step, budget)?.restricted_to(&[0]);
                let relation = Relation { variables: vec![*variable], ..reducible };
                return Ok(vec![Literal { relation, is_positive: !is_positive }]);
            }
            (Formula::Exists(variables, body), _) => {
                let inner = self.satisfying(body, Wanted::All, budget)?;
                inner.restricted_to(&inner.variables_but(variables))
            }
            (Formula::Infinite(variable, body), _) => self
                .satisfying(body, Wanted::All, budget)?
                .widened(&[*variable], budget)?
                .infinite_in(*variable),
            (Formula::Extended(_), _) => Relation::truth(self.signature, self.decide(formula, budget)?.holds),
        };
        Ok(vec![Literal { relation, is_positive }])
    }

    fn predicate(self, predicate: Predicate, budget: &mut Budget) -> Checked<Relation<'a>> {
        let has_constant = self.signature.iter().any(|symbol| symbol.arity() == 0);
        require(has_constant, Condition::NoConstant, Culprit::Step)?;
        Ok(self.relation(predicate, budget)?)
    }

    fn conjunction(
        self,
        mut literals: Vec<Literal<'a>>,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Relation<'a>, TooLarge> {
        literals.sort_by_key(|literal| (literal.relation.variables.len(), literal.relation.automaton.size()));
        let (positive, mut negative): (Vec<_>, Vec<_>) =
            literals.into_iter().partition(|literal| literal.is_positive);
        // Only the last operation may leave out tuples.
        let last = negative.pop();
        let mut all = Relation::truth(self.signature, true);
        for Literal { relation, .. } in positive {
            all = all.and(&relation, budget)?;
            for excluded in negative.extract_if(.., |literal| all.covers(&literal.relation)).collect_vec() {
                all = all.without(&excluded.relation, Wanted::All, budget)?;
            }
        }
        let rest = negative.into_iter().map(|literal| (literal, Wanted::All));
        for (Literal { relation, .. }, wanted) in rest.chain(last.map(|literal| (literal, wanted))) {
            all = all.widened(&relation.variables, budget)?.without(&relation, wanted, budget)?;
        }
        Ok(all)
    }
}
