//! Linear facts about the results of calls, by applying the rules until nothing new comes of it.

use dwindle_kernel::guards::{Calls, Measures, Piece, Summaries};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::{Constraint, Location, Polynomial, Program, Transition};
use dwindle_terms::{Symbol, Term, Var};
use itertools::Itertools;
use num_traits::One;

use crate::arithmetic::{implies, is_infeasible, project};
use crate::invariants::{join, lean};

/// A function that is not recursive gets a piece for each outcome of so many of its tests.
const MAX_TESTS: usize = 2;
/// After so many changes, a piece only loses facts.
const JOINS: usize = 6;
const MAX_ROUNDS: usize = 60;

/// A piece on its way. It has no measures for stuck calls until some rule has given it a result.
struct Growing {
    symbol: Symbol,
    /// Those of the condition, and that sizes are not negative.
    given: Vec<Constraint>,
    piece: Piece,
    changes: usize,
}

/// For the functions whose results are passed to others. `None` if there are none, or the facts do not settle.
pub fn summaries(system: &ConstrainedSystem) -> Option<Summaries> {
    let nested = system.rules().iter().flat_map(|rule| system.calls_in(&rule.rule.rhs)).flat_map(Term::args);
    let wanted = system.with_callees(nested);
    let results = |summaries: &Summaries| {
        Calls::results(
            &Measures::new(system, summaries),
            wanted.iter().flat_map(|symbol| system.rules_of(symbol)),
        )
        .ok()
    };
    let width = Measures::new(system, &Summaries::default()).width();
    let unsummarised = results(&Summaries::default()).filter(|_| !wanted.is_empty())?;
    let mut all = wanted.iter().flat_map(|symbol| pieces(system, symbol, &unsummarised, width)).collect_vec();

    for _ in 0..MAX_ROUNDS {
        let program = results(&gathered(&all))?;
        let mut has_changed = false;
        for growing in &mut all {
            for transition in rules_from(system, &growing.symbol, &program) {
                has_changed |= growing.take_in(transition);
            }
        }
        if has_changed {
            continue;
        }
        match all.iter_mut().find(|growing| growing.piece.when_stuck.is_empty()) {
            Some(without_result) => without_result.begin(vec![Polynomial::default(); width]),
            None => {
                all.iter_mut().for_each(Growing::drop_redundant_facts);
                return Some(gathered(&all));
            }
        }
    }
    None
}

fn rules_from<'a>(system: &ConstrainedSystem, symbol: &Symbol, program: &'a Program) -> Vec<&'a Transition> {
    let location = Location::whole(system.place_of(symbol).expect("it is defined"));
    program.outgoing(location).iter().map(|place| &program.transitions()[*place]).collect()
}

fn pieces(system: &ConstrainedSystem, symbol: &Symbol, program: &Program, width: usize) -> Vec<Growing> {
    let arguments = width * symbol.arity();
    let is_size = |var: Var| var.0 as usize % width == 1;
    let sizes = (0..arguments as u32).map(Var).filter(|var| is_size(*var));
    let natural = sizes.map(|var| Constraint::non_negative(Polynomial::variable(var))).collect_vec();

    let is_recursive =
        system.with_callees(system.rules_of(symbol).map(|rule| &rule.rule.rhs)).contains(symbol);
    let guards = rules_from(system, symbol, program).into_iter().flat_map(Transition::guard);
    let tests = guards
        .filter(|test| test.is_linear() && test.polynomial().is_over(arguments) && !implies(&natural, test));
    let tests = tests.unique_by(|test| test.negated().min((*test).clone())).take(if is_recursive {
        0
    } else {
        MAX_TESTS
    });

    let conditions = tests.map(|test| [test.clone(), test.negated()]).multi_cartesian_product();
    let growing = conditions.map(|condition| Growing {
        symbol: symbol.clone(),
        given: [natural.clone(), condition.clone()].concat(),
        piece: Piece { condition, facts: vec![Constraint::falsehood()], when_stuck: Vec::new() },
        changes: 0,
    });
    growing.filter(|growing| !is_infeasible(&growing.given)).collect()
}

fn gathered(all: &[Growing]) -> Summaries {
    let mut summaries = Summaries::default();
    for Growing { symbol, given, piece, .. } in all {
        let facts = piece.facts.iter().filter(|fact| !implies(given, fact)).cloned().collect();
        summaries.entry(symbol.clone()).or_default().push(Piece { facts, ..piece.clone() });
    }
    summaries
}

/// Facts about the convex hull of both sides. They may have forms that neither has, such as a bound by a sum.
fn hull(left: &[Constraint], right: &[Constraint]) -> Vec<Constraint> {
    // A point of the hull is the sum of one from each side, scaled by its share (Benoy, King and Mesnard 2005).
    let count = left.iter().chain(right).flat_map(Constraint::vars).map(|var| var.0 + 1).max().unwrap_or(0);
    let left_part = |var: Var| Polynomial::variable(Var(count + var.0));
    let right_part = |var: Var| &Polynomial::variable(var) - &left_part(var);
    let left_share = Polynomial::variable(Var(2 * count));
    let right_share = &Polynomial::constant(1) - &left_share;
    let scaled = |fact: &Constraint, part: &dyn Fn(Var) -> Polynomial, share: &Polynomial| {
        let offset = fact.polynomial().offset();
        let moved = fact.polynomial().plus_constant(-&offset).substitute(part)?;
        Some(&moved + &share.scaled(&offset))
    };
    let of_left = left.iter().filter_map(|fact| scaled(fact, &left_part, &left_share));
    let of_right = right.iter().filter_map(|fact| scaled(fact, &right_part, &right_share));
    let all = of_left.chain(of_right).chain([left_share.clone(), right_share.clone()]);
    project(all.map(Constraint::non_negative), |var| var.0 < count)
}

impl Growing {
    /// Weakens the facts so that they hold for the results of the `transition`. Gives whether it had to.
    fn take_in(&mut self, transition: &Transition) -> bool {
        let Some(results) = self.results_of(transition) else { return false };
        if self.piece.when_stuck.is_empty() {
            let measures = (0..transition.update().len())
                .map(|measure| self.likely(measure, transition.arity(), &results));
            self.begin(measures.collect());
        } else if self.piece.facts.iter().all(|fact| implies(&results, fact)) {
            return false;
        }
        self.changes += 1;
        if self.changes <= JOINS {
            self.piece.facts = join(&self.piece.facts, &results, &hull(&self.piece.facts, &results));
        } else {
            self.piece.facts.retain(|fact| implies(&results, fact));
        }
        true
    }

    /// Those that follow from the others, the longest first.
    fn drop_redundant_facts(&mut self) {
        let facts = &mut self.piece.facts;
        for fact in facts.clone().into_iter().sorted_by_key(|fact| fact.vars().count()).rev() {
            let others = facts.iter().filter(|other| **other != fact).cloned().collect_vec();
            if implies(&[&self.given[..], &others].concat(), &fact) {
                *facts = others;
            }
        }
    }

    /// Starts with the calls that are stuck.
    fn begin(&mut self, when_stuck: Vec<Polynomial>) {
        let first_result = (when_stuck.len() * self.symbol.arity()) as u32;
        let results = (first_result..).map(|index| Polynomial::variable(Var(index)));
        let equations =
            results.zip(&when_stuck).flat_map(|(result, measure)| Constraint::equal(&result, measure));
        self.piece.facts = self.given.iter().cloned().chain(equations).collect();
        self.piece.when_stuck = when_stuck;
    }

    /// Facts about the arguments and, after them, the result. `None` if the transition has no step in this piece.
    fn results_of(&self, transition: &Transition) -> Option<Vec<Constraint>> {
        let (arity, width) = (transition.arity() as u32, transition.update().len() as u32);
        let before = [transition.guard(), &self.given].concat();
        if is_infeasible(&before) {
            return None;
        }
        let moved = |var: Var| Polynomial::variable(if var.0 < arity { var } else { Var(var.0 + width) });
        let mut facts = before.iter().filter_map(|fact| fact.substitute(moved)).collect_vec();
        for (index, value) in (arity..).zip(transition.update()) {
            let result = Polynomial::variable(Var(index));
            facts.extend(value.substitute(moved).iter().flat_map(|value| Constraint::equal(&result, value)));
        }
        Some(lean(project(facts, |var| var.0 < arity + width)))
    }

    /// For a stuck call, a measure that the first `results` suggest, so that it costs few facts.
    fn likely(&self, measure: usize, arity: usize, results: &[Constraint]) -> Polynomial {
        let result = Var((arity + measure) as u32);
        let bound = |fact: &Constraint| {
            let (_, factor) = fact
                .polynomial()
                .terms_with(result)
                .next()
                .filter(|(_, factor)| factor.magnitude().is_one())?;
            let bound = &Polynomial::variable(result) - &fact.polynomial().scaled(factor);
            let is_size = measure == 1;
            let fits = bound.is_over(arity)
                && (!is_size || implies(&self.given, &Constraint::non_negative(bound.clone())));
            fits.then(|| (results.contains(&fact.opposite()), bound.vars().count(), bound))
        };
        results.iter().filter_map(bound).max().map(|(.., bound)| bound).unwrap_or_default()
    }
}
