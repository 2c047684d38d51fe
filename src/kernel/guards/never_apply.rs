//! A rule whose guard cannot hold has no step. The program has a loop for each guard, so if it terminates, none holds.
//!
//! Proof: docs/arguments/guards.md, "Rules that never apply".

use std::sync::Arc;

use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::{Call, Expression, Program, Sort};
use dwindle_terms::{Map, Term, Var};

use super::clause::{Assembly, Clause};
use super::places::{ANY_REWRITING, check_rules_exist, without};
use super::span::Span;
use crate::integers::IntegerTermination;
use crate::{Checked, Premises, Proof, ProofRule};

#[derive(Clone, Debug)]
pub struct NeverApply {
    /// The places of the rules.
    pub removed: Vec<usize>,
    /// For the [program](Self::program).
    pub termination: Proof<IntegerTermination>,
}

impl ProofRule<ConstrainedSystem> for NeverApply {
    const PREMISES: Premises = ANY_REWRITING;

    fn check(&self, system: &ConstrainedSystem) -> Checked {
        self.termination.check_for(&Self::program(system, &self.removed)?)
    }

    fn subgoals(&self, system: &ConstrainedSystem) -> Checked<Vec<ConstrainedSystem>> {
        Ok(without(system, &self.removed))
    }
}

impl NeverApply {
    /// It has a loop for the rule in each of the `places`, and then a rule from its entry.
    pub fn program(system: &ConstrainedSystem, places: &[usize]) -> Checked<Arc<Program>> {
        check_rules_exist(system, places)?;
        Self::of_guards(system, places.iter().map(|place| system.rules()[*place].guard.as_ref()))
    }

    /// The same for any `guards` over the variables and operations of the `system`.
    pub fn of_guards<'a>(
        system: &ConstrainedSystem,
        guards: impl IntoIterator<Item = Option<&'a Term>>,
    ) -> Checked<Arc<Program>> {
        let mut assembly = Assembly::default();
        let holds = Call { location: assembly.location("holds", 0), arguments: Vec::new() };
        assembly.start_also_at(holds.location);
        for guard in guards {
            let mut clause = Clause::default();
            let spans = Span::of_variables(system, guard).into_iter();
            let variables =
                spans.map(|(var, span)| (var, clause.variable(system.name_of(var), span.sort))).collect();
            let formula = guard.map(|guard| expression(system, guard, Sort::Bool, &variables, &mut clause));
            clause.conditions.extend(formula);
            assembly.rules.push(clause.rule(holds.clone(), holds.clone()));
        }
        assembly.program()
    }
}

fn expression(
    system: &ConstrainedSystem,
    term: &Term,
    sort: Sort,
    variables: &Map<Var, Expression>,
    clause: &mut Clause,
) -> Expression {
    let value = match term {
        Term::Var(var) => variables[var].clone(),
        Term::App(app) => {
            let builtin = system.builtin(&app.symbol).expect("a guard has only what is built in");
            let operand = |(place, operand)| {
                expression(system, operand, builtin.argument_sort(place), variables, clause)
            };
            let operands = app.args.iter().enumerate().map(operand).collect();
            clause.operation(builtin, operands)
        }
    };
    clause.as_sort(value, sort)
}
