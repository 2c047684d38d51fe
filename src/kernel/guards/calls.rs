//! Dependency pairs with guards (Fuhs, Giesl, Plücker, Schneider-Kamp and Falke 2009), as an integer program.
//!
//! An infinite innermost run has an infinite chain of calls with normal arguments, each made by a rule for the one
//! before. The program has a location for each defined symbol, and leads from the measures of each call to those of the
//! next. What a nested call gives is bounded by its summary.
//!
//! The program also has a loop for each way in which a summary could be wrong. So if it terminates, all are right.
//!
//! Proof: docs/arguments/guards.md, "Chains of calls".

use std::slice;
use std::sync::Arc;

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{Call, Expression, GuardedRule, Operator, Program, Sort};
use dwindle_terms::{Symbol, Term};
use itertools::Itertools;

use super::clause::{Assembly, all, applied, is_natural, meet, value_of};
use super::measures::{Measures, Measuring};
use super::places::ANY_REWRITING;
use super::strategy::{Innermost, why_innermost};
use super::summaries::{Piece, Summaries, check_scopes, claim};
use crate::integers::IntegerTermination;
use crate::{Checked, Premises, Proof, ProofRule};

#[derive(Clone, Debug)]
pub struct Calls {
    pub summaries: Summaries,
    /// For the [program](Self::program).
    pub termination: Proof<IntegerTermination>,
}

/// What a rule of the program stands for. Rules of the system are named by their places.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    Call {
        rule: usize,
        call: Term,
    },
    /// The rule has a result that its symbol's summary does not allow.
    BreaksSummary {
        rule: usize,
    },
    /// A summary does not allow a call that is stuck.
    ExcludesStuck(Symbol),
    /// Both rules apply to one term.
    Overlap([usize; 2]),
}

impl Role {
    /// With the places that the rules of the `system` have in the file.
    pub fn in_file(&self, system: &ConstrainedSystem) -> Self {
        match self {
            Role::Call { rule, call } => Role::Call { rule: system.origin(*rule), call: call.clone() },
            Role::BreaksSummary { rule } => Role::BreaksSummary { rule: system.origin(*rule) },
            Role::ExcludesStuck(_) => self.clone(),
            Role::Overlap(rules) => Role::Overlap(rules.map(|rule| system.origin(rule))),
        }
    }
}

impl ProofRule<ConstrainedSystem> for Calls {
    const PREMISES: Premises = ANY_REWRITING;

    fn check(&self, system: &ConstrainedSystem) -> Checked {
        self.termination.check_for(&Self::program(system, &self.summaries)?.0)
    }
}

impl Calls {
    /// With the role of each of its rules but the last, which lead from its entry.
    pub fn program(system: &ConstrainedSystem, summaries: &Summaries) -> Checked<(Arc<Program>, Vec<Role>)> {
        Self::program_without(system, summaries, |_, _| false)
    }

    /// The same, but for each call that `is_settled` for its left side.
    pub(super) fn program_without(
        system: &ConstrainedSystem,
        summaries: &Summaries,
        is_settled: impl Fn(&Term, &Term) -> bool,
    ) -> Checked<(Arc<Program>, Vec<Role>)> {
        let measures = Measures::new(system, summaries);
        check_scopes(summaries, measures.width())?;
        let mut assembly = assembly(&measures);
        let mut roles = Vec::new();
        for (place, rule) in system.rules().iter().enumerate() {
            for call in
                system.calls_in(&rule.rule.rhs).unique().filter(|call| !is_settled(&rule.rule.lhs, call))
            {
                assembly.rules.push(pair(&measures, rule, call));
                roles.push(Role::Call { rule: place, call: call.clone() });
            }
        }

        let mut faults = faults_of_summaries(&measures);
        if why_innermost(system)? == Innermost::Deterministic {
            faults.extend(overlaps(&measures));
        }
        if !faults.is_empty() {
            let fault = Call { location: assembly.location("fault", 0), arguments: Vec::new() };
            for (role, measuring) in faults {
                assembly.rules.push(measuring.clause.rule(fault.clone(), fault.clone()));
                roles.push(role);
            }
            // Its loops count only if it can be reached.
            assembly.start_also_at(fault.location);
        }
        Ok((assembly.program()?, roles))
    }

    /// For a search for summaries: a program whose first rules lead from each of these `rules` to its result.
    pub fn results<'a>(
        measures: &Measures,
        rules: impl IntoIterator<Item = &'a ConstrainedRule>,
    ) -> Checked<Arc<Program>> {
        let mut assembly = assembly(measures);
        let location = assembly.location("result", measures.width());
        for rule in rules {
            let mut measuring = measures.measuring();
            let lhs = call_of(measures, &rule.rule.lhs, measuring.applying(rule));
            let rhs = Call { location, arguments: measuring.of_all(slice::from_ref(&rule.rule.rhs)) };
            assembly.rules.push(measuring.clause.rule(lhs, rhs));
        }
        assembly.program()
    }
}

fn assembly(measures: &Measures) -> Assembly {
    Assembly::new(measures.system, |symbol| vec![Sort::Int; measures.width() * symbol.arity()])
}

fn call_of(measures: &Measures, term: &Term, arguments: Vec<Expression>) -> Call {
    let location = term.root().and_then(|root| measures.system.place_of(root));
    Call { location: location.expect("its root is defined"), arguments }
}

fn pair(measures: &Measures, rule: &ConstrainedRule, call: &Term) -> GuardedRule {
    let mut measuring = measures.measuring();
    let lhs = call_of(measures, &rule.rule.lhs, measuring.applying(rule));
    let rhs = call_of(measures, call, measuring.of_all(call.args()));
    measuring.clause.rule(lhs, rhs)
}

fn faults_of_summaries<'a>(measures: &'a Measures) -> Vec<(Role, Measuring<'a>)> {
    let mut faults = Vec::new();
    for (place, rule) in measures.system.rules().iter().enumerate() {
        if let Some(pieces) = rule.rule.lhs.root().and_then(|root| measures.summaries.get(root)) {
            faults.push((Role::BreaksSummary { rule: place }, breaking(measures, rule, pieces)));
        }
    }
    for (symbol, pieces) in measures.summaries {
        let fault = |piece| (Role::ExcludesStuck(symbol.clone()), excluding_stuck(measures, symbol, piece));
        faults.extend(pieces.iter().map(fault));
    }
    faults
}

fn breaking<'a>(measures: &'a Measures, rule: &ConstrainedRule, pieces: &[Piece]) -> Measuring<'a> {
    let mut measuring = measures.measuring();
    let arguments = measuring.applying(rule);
    let result = measuring.of_all(slice::from_ref(&rule.rule.rhs));
    let both = measuring.shared([arguments, result].concat());
    measuring.clause.conditions.push(applied(Operator::Not, [claim(pieces, &both)]));
    measuring
}

fn excluding_stuck<'a>(measures: &'a Measures, symbol: &Symbol, piece: &Piece) -> Measuring<'a> {
    let mut measuring = measures.measuring();
    let arguments =
        (1..=symbol.arity()).flat_map(|place| measuring.of_any(&format!("x{place}"))).collect_vec();
    let stuck = piece.when_stuck.iter().map(|measure| value_of(measure, &arguments)).collect_vec();
    let size_is_natural = stuck.get(1).cloned().map(is_natural);
    let is_allowed =
        all([meet(&piece.facts, &[arguments.clone(), stuck].concat())].into_iter().chain(size_is_natural));
    measuring
        .clause
        .conditions
        .extend([meet(&piece.condition, &arguments), applied(Operator::Not, [is_allowed])]);
    measuring
}

fn overlaps<'a>(measures: &'a Measures) -> Vec<(Role, Measuring<'a>)> {
    let by_root =
        measures.system.rules().iter().enumerate().into_group_map_by(|(_, rule)| rule.rule.lhs.root());
    let mut faults = Vec::new();
    for symbol in measures.system.defined() {
        for [(first, one), (second, other)] in by_root[&Some(symbol)].iter().array_combinations() {
            if !one.rule.lhs.clashes(&other.rule.lhs) {
                let mut measuring = measures.measuring();
                let (left, right) = (measuring.applying(one), measuring.applying(other));
                measuring.equate(left, right);
                faults.push((Role::Overlap([*first, *second]), measuring));
            }
        }
    }
    faults
}
