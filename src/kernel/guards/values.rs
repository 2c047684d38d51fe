//! An infinite chain of calls whose arguments are integers and Booleans.
//!
//! Some rules take only such values and make a call with others. The steps from the one to the other are those of an
//! integer program. So an infinite run of that is an infinite innermost run of the rules, in a context that may grow.
//!
//! Proof: docs/arguments/guards.md, "Infinite runs on values".

use std::sync::Arc;

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{Call, Expression, GuardedRule, Operator, Program, Sort};
use dwindle_terms::{Map, Set, Symbol, Term, Var, checkpoint};
use itertools::Itertools;

use super::calls::Role;
use super::clause::{Assembly, Clause, all, applied, number};
use super::places::ANY_REWRITING;
use crate::integers::{InfiniteRun, IntegerTermination};
use crate::{Checked, Condition, Premises, Question, RefutationRule, require};

/// A call within the arguments of another is worked out by so many rules in a row.
const MAX_NESTING: usize = 2;
const MAX_VARIABLES: usize = 200;

/// Defined symbols with the places of arguments, from 0. All others are integers.
pub type BooleanArguments = Set<(Symbol, usize)>;

#[derive(Clone, Debug)]
pub struct ValueRun {
    pub booleans: BooleanArguments,
    /// Of the [program](Self::program).
    pub run: InfiniteRun,
}

/// The values of terms. Each method gives `None` for a term that may have none of the wanted sort.
struct Evaluation<'a> {
    system: &'a ConstrainedSystem,
    booleans: &'a BooleanArguments,
    clause: Clause,
    /// Those of the rule at hand.
    variables: Map<Var, (Expression, Sort)>,
    nesting: usize,
}

impl RefutationRule<ConstrainedSystem> for ValueRun {
    const PREMISES: Premises = ANY_REWRITING.sorts();

    fn check(&self, system: &ConstrainedSystem) -> Checked {
        self.check_sorts(system)?;
        IntegerTermination::check_refutation(&self.run, &Self::program(system, &self.booleans)?.0)
    }
}

impl ValueRun {
    /// A chosen value of another sort would escape the earlier rules that a well-sorted one meets.
    fn check_sorts(&self, system: &ConstrainedSystem) -> Checked {
        let Some(sorts) = system.sorts().filter(|_| system.is_first_match()) else { return Ok(()) };
        for (symbol, profile) in sorts.0.iter().filter(|(symbol, _)| system.place_of(symbol).is_some()) {
            for (place, declared) in profile.args.iter().enumerate() {
                let is_value = [Sort::Int, Sort::Bool].iter().any(|sort| sort.name() == declared);
                let agrees = sort_at(&self.booleans, symbol, place).name() == declared;
                require(agrees || !is_value, Condition::IllSorted, symbol)?;
            }
        }
        Ok(())
    }

    /// With the role of each of its rules but the last, which lead from its entry.
    pub fn program(
        system: &ConstrainedSystem,
        booleans: &BooleanArguments,
    ) -> Checked<(Arc<Program>, Vec<Role>)> {
        let sorts =
            |symbol: &Symbol| (0..symbol.arity()).map(|place| sort_at(booleans, symbol, place)).collect();
        let mut assembly = Assembly::new(system, sorts);
        let mut roles = Vec::new();
        for (place, rule) in system.rules().iter().enumerate() {
            for call in system.calls_in(&rule.rule.rhs).unique() {
                let evaluation = Evaluation {
                    system,
                    booleans,
                    clause: Clause::default(),
                    variables: Map::default(),
                    nesting: 0,
                };
                if let Some(pair) = evaluation.pair(rule, call) {
                    assembly.rules.push(pair);
                    roles.push(Role::Call { rule: place, call: call.clone() });
                }
            }
        }
        Ok((assembly.program()?, roles))
    }
}

fn sort_at(booleans: &BooleanArguments, symbol: &Symbol, place: usize) -> Sort {
    if booleans.contains(&(symbol.clone(), place)) { Sort::Bool } else { Sort::Int }
}

impl Evaluation<'_> {
    fn pair(mut self, rule: &ConstrainedRule, call: &Term) -> Option<GuardedRule> {
        let lhs = self.applying(rule)?;
        let rhs = self.call(call)?;
        Some(self.clause.rule(lhs, rhs))
    }

    /// Assumes that the rule applies, and gives its left side.
    fn applying(&mut self, rule: &ConstrainedRule) -> Option<Call> {
        let is_pattern = |term: &Term| {
            term.root().is_none_or(|root| root.arity() == 0 && self.system.builtin(root).is_some())
        };
        rule.rule.lhs.args().iter().all(is_pattern).then_some(())?;
        let lhs = self.call(&rule.rule.lhs)?;
        if let Some(guard) = &rule.guard {
            let holds = self.value(guard, Sort::Bool)?;
            self.clause.conditions.push(holds);
        }
        if self.system.is_first_match() {
            let rivals = self.system.rules_of(rule.rule.lhs.root()?);
            for earlier in rivals.take_while(|other| !std::ptr::eq(*other, rule)) {
                self.passing_over(earlier, &lhs)?;
            }
        }
        Some(lhs)
    }

    /// Assumes that the rule does not apply to the `call`. That cannot be said if its guard has to choose a value.
    fn passing_over(&mut self, rule: &ConstrainedRule, call: &Call) -> Option<()> {
        let own_variables = std::mem::take(&mut self.variables);
        let mut is_expressible = true;
        if let Some(mut conditions) = self.matching(&rule.rule.lhs, call) {
            let guard = rule.guard.as_ref();
            is_expressible =
                guard.iter().flat_map(|guard| guard.vars()).all(|var| self.variables.contains_key(&var));
            // A guard whose operands have other sorts never holds.
            if let Some(holds) = guard.map_or(Some(all([])), |guard| self.value(guard, Sort::Bool)) {
                conditions.push(holds);
                self.clause.conditions.push(applied(Operator::Not, [all(conditions)]));
            }
        }
        self.variables = own_variables;
        is_expressible.then_some(())
    }

    /// Binds the variables of `lhs`, and gives what else has to hold for it to match. `None` if it never does.
    fn matching(&mut self, lhs: &Term, call: &Call) -> Option<Vec<Expression>> {
        let mut conditions = Vec::new();
        for (place, (pattern, argument)) in lhs.args().iter().zip(&call.arguments).enumerate() {
            let sort = sort_at(self.booleans, lhs.root()?, place);
            match pattern.as_var() {
                Some(var) if !self.variables.contains_key(&var) => {
                    self.variables.insert(var, (argument.clone(), sort));
                }
                None if !self.system.builtins().is_value(pattern) => return None,
                _ => {
                    conditions.push(applied(Operator::Equal, [self.value(pattern, sort)?, argument.clone()]))
                }
            }
        }
        Some(conditions)
    }

    fn call(&mut self, term: &Term) -> Option<Call> {
        let symbol = term.root()?;
        let location = self.system.place_of(symbol)?;
        let argument = |(place, argument)| self.value(argument, sort_at(self.booleans, symbol, place));
        Some(Call {
            location,
            arguments: term.args().iter().enumerate().map(argument).collect::<Option<_>>()?,
        })
    }

    fn value(&mut self, term: &Term, sort: Sort) -> Option<Expression> {
        checkpoint();
        let app = match term {
            Term::Var(var) => {
                let fresh = || (self.clause.variable(self.system.name_of(*var), sort), sort);
                let (value, own_sort) = self.variables.entry(*var).or_insert_with(fresh);
                return (*own_sort == sort).then(|| value.clone());
            }
            Term::App(app) => app,
        };
        let Some(builtin) = self.system.builtin(&app.symbol) else { return self.result(term, sort) };
        (builtin.result_sort() == sort).then_some(())?;
        let operand = |(place, operand)| self.value(operand, builtin.argument_sort(place));
        let operands = app.args.iter().enumerate().map(operand).collect::<Option<_>>()?;
        let value = self.clause.operation(builtin, operands);
        for divisor in std::mem::take(&mut self.clause.divisors) {
            self.clause.conditions.push(applied(Operator::Distinct, [divisor, number(0)]));
        }
        Some(value)
    }

    /// A value that the call has by one of its rules.
    fn result(&mut self, term: &Term, sort: Sort) -> Option<Expression> {
        (self.nesting < MAX_NESTING && self.clause.size() < MAX_VARIABLES).then_some(())?;
        let call = self.call(term)?;
        let result = self.clause.variable("r", sort);
        let outer_variables = std::mem::take(&mut self.variables);
        let outer_conditions = std::mem::take(&mut self.clause.conditions);
        self.nesting += 1;
        let rules = self.system.rules_of(term.root()?);
        let ways = rules.filter_map(|rule| self.way(rule, &call, &result, sort)).collect_vec();
        self.nesting -= 1;
        (self.variables, self.clause.conditions) = (outer_variables, outer_conditions);
        (!ways.is_empty()).then_some(())?;
        self.clause.conditions.push(Expression::Apply(Operator::Or, ways));
        Some(result)
    }

    /// That the `rule` takes the `call` to the `result`.
    fn way(
        &mut self,
        rule: &ConstrainedRule,
        call: &Call,
        result: &Expression,
        sort: Sort,
    ) -> Option<Expression> {
        self.variables.clear();
        self.clause.conditions.clear();
        let lhs = self.applying(rule)?;
        let value = self.value(&rule.rule.rhs, sort)?;
        let pairs = lhs.arguments.into_iter().zip(&call.arguments).chain([(value, result)]);
        let matches = pairs.map(|(own, given)| applied(Operator::Equal, [own, given.clone()]));
        Some(all(matches.chain(std::mem::take(&mut self.clause.conditions))))
    }
}
