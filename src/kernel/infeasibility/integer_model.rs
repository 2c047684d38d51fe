//! A model of the rules as in `finite_model`, on the naturals or the integers, with `=` or `≥` for rewriting (Gutiérrez
//! and Lucas, "Automatically proving and disproving feasibility conditions", 2020). Each function has two pieces. So each
//! claim falls into cases that are lists of constraints, and the step brings a contradiction for each.
//!
//! Proof: docs/arguments/infeasibility.md, "Models".

use dwindle_terms::integers::{Constraint, Polynomial};
use dwindle_terms::{Feasibility, Map, Rule, Symbol, Term, Var, checkpoint};
use itertools::{Itertools, iproduct};

use super::goal::CONDITIONAL;
use crate::integers::Contradiction;
use crate::{Checked, Condition, Culprit, Premises, ProofRule, Rejection, confirm, require_all};

/// Of one term, or of one claim.
const MAX_CASES: usize = 4096;

#[derive(Clone, Debug)]
pub struct IntegerModel {
    /// Whether the carrier has all integers, and not only the naturals.
    pub has_negatives: bool,
    /// Whether a step may lower a value, and not only keep it.
    pub is_ordered: bool,
    pub functions: Map<Symbol, Piecewise>,
    /// For each case of each claim, in their order.
    pub evidence: Vec<Contradiction>,
}

/// In the arguments, which are the variables from 0. It is `then` where the `test` is at least 0.
#[derive(Clone, Debug)]
pub struct Piecewise {
    pub test: Polynomial,
    pub then: Polynomial,
    pub otherwise: Polynomial,
}

/// What makes the functions a model.
#[derive(Clone, Debug)]
pub enum Claim {
    /// Its values are natural.
    Closed(Symbol),
    /// Its value does not fall where this argument grows by 1.
    Monotone(Symbol, usize),
    /// The rule with this number holds.
    Respected(usize),
    /// No values meet the conditions.
    Unmet,
}

/// Where the constraints hold, the terms have these values.
#[derive(Clone, Default)]
struct Case {
    constraints: Vec<Constraint>,
    values: Vec<Polynomial>,
}

impl Piecewise {
    fn parts(&self) -> [&Polynomial; 3] {
        [&self.test, &self.then, &self.otherwise]
    }

    /// A case for each piece, but for one that is plainly never taken.
    fn at(&self, arguments: &Case) -> Option<Vec<Case>> {
        let applied = |part: &Polynomial| part.substitute(|var| arguments.values[var.0 as usize].clone());
        let test = Constraint::non_negative(applied(&self.test)?);
        let mut cases = Vec::new();
        for (taken, piece) in [(test.clone(), &self.then), (test.negated(), &self.otherwise)] {
            if !taken.is_false() {
                let constraints = arguments.constraints.iter().cloned().chain([taken]).collect();
                cases.push(Case { constraints, values: vec![applied(piece)?] });
            }
        }
        Some(cases)
    }
}

/// Each combination of a case for each of the `parts`, unless their tests plainly contradict each other.
fn combined(parts: impl IntoIterator<Item = Option<Vec<Case>>>) -> Option<Vec<Case>> {
    parts.into_iter().try_fold(vec![Case::default()], |earlier, part| {
        checkpoint();
        let part = part.filter(|part| earlier.len() * part.len() <= MAX_CASES)?;
        let agree = |(one, other): &(&Case, &Case)| {
            other.constraints.iter().all(|test| !one.constraints.contains(&test.negated()))
        };
        let both = |(one, other): (&Case, &Case)| Case {
            constraints: one.constraints.iter().chain(&other.constraints).unique().cloned().collect(),
            values: [&one.values[..], &other.values[..]].concat(),
        };
        Some(iproduct!(&earlier, &part).filter(agree).map(both).collect())
    })
}

impl IntegerModel {
    pub fn claims(&self, goal: &Feasibility) -> Vec<Claim> {
        let mut claims = Vec::new();
        for symbol in self.functions.keys() {
            claims.extend((!self.has_negatives).then(|| Claim::Closed(symbol.clone())));
            let arguments = (0..symbol.arity()).filter(|_| self.is_ordered);
            claims.extend(arguments.map(|index| Claim::Monotone(symbol.clone(), index)));
        }
        claims.extend((0..goal.system().rules().len()).map(Claim::Respected));
        claims.push(Claim::Unmet);
        claims
    }

    /// The ways in which the `claim` may fail, each as constraints on its variables. `None` if they are too many.
    pub fn failures(&self, claim: &Claim, goal: &Feasibility) -> Option<Vec<Vec<Constraint>>> {
        let (mut failures, variables) = match claim {
            Claim::Closed(symbol) => {
                let is_negative = |Case { mut constraints, values }: Case| {
                    constraints.push(Constraint::non_negative(values[0].clone()).negated());
                    constraints
                };
                let cases = self.cases(&Term::generic(symbol))?;
                (cases.into_iter().map(is_negative).collect_vec(), arguments_of(symbol))
            }
            Claim::Monotone(symbol, index) => (self.falls(symbol, *index)?, arguments_of(symbol)),
            Claim::Respected(number) => {
                let own = &goal.system().rules()[*number];
                (self.counterexamples(&own.conditions, Some(&own.rule))?, own.vars())
            }
            Claim::Unmet => {
                let variables = Rule::tuple(goal.conditions()).distinct_vars();
                (self.counterexamples(goal.conditions(), None)?, variables)
            }
        };
        let natural = variables.into_iter().filter(|_| !self.has_negatives);
        let bounds = natural.map(|var| Constraint::non_negative(Polynomial::variable(var))).collect_vec();
        failures.iter_mut().for_each(|constraints| constraints.extend_from_slice(&bounds));
        Some(failures)
    }

    fn cases(&self, term: &Term) -> Option<Vec<Case>> {
        match term {
            Term::Var(var) => {
                Some(vec![Case { constraints: Vec::new(), values: vec![Polynomial::variable(*var)] }])
            }
            Term::App(app) => {
                let below = combined(app.args.iter().map(|arg| self.cases(arg)))?;
                let each = below.iter().map(|arguments| self.functions[&app.symbol].at(arguments));
                Some(each.collect::<Option<Vec<_>>>()?.concat())
            }
        }
    }

    fn falls(&self, symbol: &Symbol, index: usize) -> Option<Vec<Vec<Constraint>>> {
        let values = arguments_of(symbol).into_iter().map(Polynomial::variable).collect();
        let lower = Case { constraints: Vec::new(), values };
        let mut upper = lower.clone();
        upper.values[index] = lower.values[index].plus_constant(1);
        let is_fall = |Case { mut constraints, values }: Case| {
            constraints.push(Constraint::greater(&values[0], &values[1]));
            constraints
        };
        let cases = combined([lower, upper].map(|arguments| self.functions[symbol].at(&arguments)))?;
        Some(cases.into_iter().map(is_fall).collect())
    }

    /// The constraints that say that the first of the `sides` rewrites to the second.
    fn related(&self, sides: &[Polynomial]) -> Vec<Constraint> {
        let [at_least, at_most] = Constraint::equal(&sides[0], &sides[1]);
        if self.is_ordered { vec![at_least] } else { vec![at_least, at_most] }
    }

    /// Where the `conditions` hold, and the `conclusion` does not.
    fn counterexamples(
        &self,
        conditions: &[Rule],
        conclusion: Option<&Rule>,
    ) -> Option<Vec<Vec<Constraint>>> {
        let sides = conditions.iter().chain(conclusion).flat_map(Rule::sides);
        let mut found = Vec::new();
        for Case { mut constraints, values } in combined(sides.map(|side| self.cases(side)))? {
            let (premises, concluded) = values.split_at(2 * conditions.len());
            constraints.extend(premises.chunks(2).flat_map(|sides| self.related(sides)));
            if concluded.is_empty() {
                found.push(constraints);
                continue;
            }
            let with_negated =
                |part: &Constraint| constraints.iter().cloned().chain([part.negated()]).collect();
            found.extend(self.related(concluded).iter().map(with_negated));
        }
        Some(found)
    }
}

fn arguments_of(symbol: &Symbol) -> Vec<Var> {
    (0..symbol.arity() as u32).map(Var).collect()
}

impl Claim {
    /// What is wrong if it fails.
    fn objection(&self, goal: &Feasibility) -> (Condition, Culprit) {
        match self {
            Self::Closed(symbol) => (Condition::LeavesCarrier, symbol.into()),
            Self::Monotone(symbol, _) => (Condition::NotWeaklyMonotone, symbol.into()),
            Self::Respected(number) => (Condition::NotAModel, (&goal.system().rules()[*number].rule).into()),
            Self::Unmet => (Condition::MetInModel, Culprit::Step),
        }
    }
}

impl ProofRule<Feasibility> for IntegerModel {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        require_all(
            &goal.signature(),
            |symbol| self.functions.contains_key(symbol),
            Condition::Uninterpreted,
        )?;
        let fits =
            |symbol: &Symbol| self.functions[symbol].parts().iter().all(|part| part.is_over(symbol.arity()));
        require_all(self.functions.keys(), fits, Condition::Malformed)?;
        let mut evidence = self.evidence.iter();
        for claim in self.claims(goal) {
            let (condition, culprit) = claim.objection(goal);
            let Some(failures) = self.failures(&claim, goal) else {
                return Err(Rejection::new(Condition::TooLarge, culprit));
            };
            let is_refuted =
                |facts| evidence.next().is_some_and(|contradiction| contradiction.refutes(facts));
            confirm(failures.into_iter().all(is_refuted), condition, culprit)?;
        }
        Ok(())
    }
}
