//! Non-termination without a loop: a term with powers rewrites to an instance of itself for a larger
//! exponent.
//!
//! Derivations start as dependency pairs and grow by narrowing, smallest first, with rules and with their
//! n-fold applications. The search works on terms with powers, in which equal patterns look equal. Only a
//! derivation that embeds itself is translated into the checker's calculus.

mod derivation;
mod matcher;
mod pumps;
mod term;
mod translation;

use dwindle_engine::{Certificate, Method, Start};
use dwindle_kernel::termination::{DependencyPairs, Disproof, PairProblem, Termination, usable_rules};
use dwindle_terms::{Rule, RuleSet, System, Term};
use itertools::iproduct;
use rustc_hash::FxHashSet;

use crate::agenda::{Agenda, BestFirst, best_first};
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};
use derivation::{Derivation, Origin, enclosing_power, narrow, rewrite_context, shifted_by_one};
use term::{Exponent, clash, has_doubling_power, has_power, stretched, unify};

const MAX_DERIVATIONS: usize = 100_000;
const MAX_GROWTH: usize = 70;
/// A few copies of a context with several holes are already that large.
const MAX_DOUBLED_GROWTH: usize = 2_500;
/// The exponent may come back as up to so many times itself, plus up to so much.
const MAX_FACTOR: u8 = 3;
const MAX_OFFSET: u8 = 3;
/// An end that is much deeper than the start may add more.
const MAX_DEEP_OFFSET: u8 = 9;

/// Derivations are ranked by their size plus these prices.
const STEP_PRICE: usize = 1;
const UNROLLING_PRICE: usize = 5;

struct Search {
    mode: TermPatterns,
    /// The rules, the pairs and their pumped forms, and after them all that follow.
    derivations: Vec<Derivation>,
    /// The ends of those first ones.
    moves: RuleSet,
    seen: FxHashSet<Rule>,
    agenda: Agenda,
    max_size: usize,
    /// That of all recorded derivations together.
    total_size: usize,
    weak_rules: RuleSet,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TermPatterns {
    /// Steps are tried in all orders.
    Interleaved,
    /// A step below the root that needs no instantiation is made at once, and no other is tried. That suits
    /// programs, and reaches much further.
    Eager,
}

impl Technique<ForTermination> for TermPatterns {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Patterns, Certificate::Cpf("nonLoop")).refuting().with(Traits::ON_PAIRS)
    }

    /// Looks among the pairs and rules of the goal, which must all stem from the input unchanged.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.context.input.refutable();
        let problem =
            strict_part(task.goal.as_pairs().filter(|_| system.strategy_rules().is_empty())?, system);
        let mut derivations = Vec::new();
        let mut agenda = Agenda::new(MAX_DERIVATIONS);
        for (number, rule) in problem.pairs().iter().chain(&usable_rules(&problem)).enumerate() {
            let first = derivations.len();
            let pumped = pumps::pumps(rule).map(|(pump, ends)| (ends, Origin::Pump(Box::new(pump))));
            derivations.extend(pumped.map(|(ends, origin)| Derivation { ends, origin, price: 0 }));
            let price = if derivations.len() > first { UNROLLING_PRICE } else { STEP_PRICE };
            derivations.push(Derivation { ends: rule.clone(), origin: Origin::Rule, price });
            if number < problem.pairs().len() {
                (first..derivations.len()).for_each(|seed| agenda.push(derivations[seed].ends.size(), seed));
            }
        }
        let moves: RuleSet = derivations.iter().map(|derivation| derivation.ends.clone()).collect();
        let growth = if moves.iter().any(|ends| has_doubling_power(&ends.lhs)) {
            MAX_DOUBLED_GROWTH
        } else {
            MAX_GROWTH
        };
        let max_size = problem.pairs().iter().map(Rule::size).max()? + growth;
        if !moves.iter().any(|ends| has_power(&ends.lhs)) {
            return None;
        }
        let weak_rules = system.weak().clone();
        Some(best_first(Search {
            mode: *self,
            derivations,
            moves,
            seen: FxHashSet::default(),
            agenda,
            max_size,
            total_size: 0,
            weak_rules,
        }))
    }
}

/// Patterns are derived without weak rules. A subsystem that lacks one lacks an equal strict rule too.
fn strict_part(problem: &PairProblem, system: &System) -> PairProblem {
    if system.weak().is_empty() {
        return problem.clone();
    }
    let strict = system.strict().without(system.weak());
    let pairs = DependencyPairs::of(&System::plain(&strict)).pairs;
    let rules = problem.rules().restricted_to(&strict);
    problem.with_pairs(problem.pairs().restricted_to(&pairs)).with_rules(rules)
}

impl BestFirst for Search {
    fn agenda(&mut self) -> &mut Agenda {
        &mut self.agenda
    }

    fn footprint(&self) -> usize {
        500 * self.derivations.len() + 60 * self.total_size
    }

    fn visit(&mut self, number: usize) -> Option<Disproof> {
        if self.mode == TermPatterns::Eager
            && let Some((ends, origin)) = self.forced_step(number)
        {
            self.record(ends, origin, self.derivations[number].price);
            return None;
        }
        let Some(disproof) = self.self_embedding(number) else {
            self.extend(number);
            return None;
        };
        Some(disproof.beside(&self.weak_rules))
    }
}

impl Search {
    /// The first step below the root that needs no instantiation. A rule's pumped forms come before it.
    fn forced_step(&mut self, first: usize) -> Option<(Rule, Origin)> {
        let ends = &self.derivations[first].ends;
        for (position, redex) in ends.rhs.positions().skip(1).filter(|(_, part)| !part.is_var()) {
            let within = enclosing_power(&ends.rhs, &position).map(|(_, rest)| rest[0]);
            for (second, rule) in self.moves.with_root(redex).filter(|(_, rule)| !clash(redex, &rule.lhs)) {
                if within.is_some() && has_power(&rule.lhs) {
                    continue;
                }
                self.agenda.spend(redex.size() + rule.size());
                let step = if within == Some(0) {
                    let origin = Origin::InContext { first, second, position: position.clone() };
                    rewrite_context(&ends.rhs, rule, &position).map(|result| (result, origin))
                } else {
                    let origin = Origin::Narrowing { first, second, position: position.clone() };
                    let narrowed =
                        narrow(ends, rule, &position).filter(|narrowed| narrowed.only_matches(ends));
                    narrowed.map(|narrowed| (narrowed.result, origin))
                };
                if let Some((result, origin)) = step {
                    return Some((Rule::new(ends.lhs.clone(), result), origin));
                }
            }
        }
        None
    }

    fn extend(&mut self, first: usize) {
        let ends = self.derivations[first].ends.clone();
        let moves = self.moves.clone();
        let price = self.derivations[first].price;
        for (position, redex) in ends.rhs.positions().filter(|(_, part)| !part.is_var()) {
            let within = enclosing_power(&ends.rhs, &position).map(|(_, rest)| rest[0]);
            for (second, rule) in moves.with_root(redex).filter(|(_, rule)| !clash(redex, &rule.lhs)) {
                // The context of a power is left alone, and its base gets no further power.
                if within.is_some_and(|argument| argument == 0 || has_power(&rule.lhs)) {
                    continue;
                }
                self.agenda.spend(ends.size() + rule.size());
                let Some(narrowed) = narrow(&ends, rule, &position) else { continue };
                let step_price =
                    if narrowed.only_matches(&ends) { 0 } else { self.derivations[second].price };
                let origin = Origin::Narrowing { first, second, position: position.clone() };
                self.record(Rule::new(narrowed.outer.lhs, narrowed.result), origin, price + step_price);
            }
        }
        if let Some(shifted) = shifted_by_one(&ends) {
            self.record(shifted, Origin::Shift(first), price + STEP_PRICE);
        }
    }

    fn record(&mut self, ends: Rule, origin: Origin, price: usize) {
        if ends.size() <= self.max_size && self.can_go_on(&ends.rhs) && self.seen.insert(ends.clone()) {
            self.total_size += ends.size();
            self.agenda.push(ends.size() + price, self.derivations.len());
            self.derivations.push(Derivation { ends: ends.renumbered(), origin, price });
        }
    }

    /// Whether rewriting below the root could let a further pair follow.
    fn can_go_on(&self, term: &Term) -> bool {
        fn may_become(term: &Term, pattern: &Term, moves: &RuleSet) -> bool {
            !clash(term, pattern)
                || term.root().is_some_and(|root| moves.defines(root))
                || (term.root() == pattern.root() && below(term, pattern, moves))
        }
        fn below(term: &Term, pattern: &Term, moves: &RuleSet) -> bool {
            term.args().iter().zip(pattern.args()).all(|(arg, wanted)| may_become(arg, wanted, moves))
        }
        self.moves.with_root(term).any(|(_, next)| below(term, &next.lhs, &self.moves))
    }

    /// A proof, if the derivation ends in an instance of its start. Otherwise, records instances that may.
    fn self_embedding(&mut self, number: usize) -> Option<Disproof> {
        let ends = self.derivations[number].ends.clone();
        if clash(&ends.lhs, &ends.rhs) || !has_power(&ends.lhs) {
            return None;
        }
        let deepening = (ends.rhs.depth() + 1).saturating_sub(ends.lhs.depth());
        let max_offset = u8::try_from(deepening).unwrap_or(u8::MAX).clamp(MAX_OFFSET, MAX_DEEP_OFFSET);
        for (factor, offset) in iproduct!(1..=MAX_FACTOR, 0..=max_offset) {
            let exponent = Exponent { factor, offset };
            self.agenda.spend(2 * ends.size());
            let Some(start) = stretched(&ends.lhs, exponent).filter(|start| start.size() <= self.max_size)
            else {
                continue;
            };
            if let Some(disproof) = translation::disproof(&self.derivations, number, exponent) {
                return Some(disproof);
            }
            // The next round may give the start's variables the same values, or other ones.
            let apart = start.shifted(ends.var_bound());
            for start in [start, apart] {
                let mut terms = [start, ends.rhs.clone(), ends.lhs.clone()];
                if let Some(bindings) = unify(&mut terms, 0) {
                    let [_, rhs, lhs] = terms;
                    let price = self.derivations[number].price;
                    self.record(Rule::new(lhs, rhs), Origin::Instance(number, bindings), price);
                }
            }
        }
        None
    }
}
