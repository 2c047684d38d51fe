//! Loops by unfolding (Payet, "Loop detection in term rewriting using the eliminating unfoldings", 2008).
//!
//! A derivation s -> t says that s rewrites to a term that contains t. Derivations start as dependency pairs
//! and grow by narrowing at either end, smallest first, until s semi-unifies with t.

use std::collections::VecDeque;

use dwindle_engine::{Certificate, Method, Progress, Start};
use dwindle_kernel::termination::{Disproof, Goal, Termination, is_call, usable_rules};
use dwindle_terms::{NarrowingStep, Position, RegimeKind, Rule, RuleSet, Set, Substitution, System, Term};
use rustc_hash::FxHashSet;

use super::disagreement::disagreement;
use super::replay::replay_loop;
use super::semi_unification::semi_unify;
use crate::agenda::{Agenda, BestFirst, best_first};
use crate::section::is_large;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

/// Bounds on memory.
const MAX_DERIVATIONS: usize = 400_000;
const MAX_GROWTH: usize = 60;
const MAX_CALL_SIZE: usize = 1_000;

/// Derivations are ranked by their size plus these prices.
const STEP_PRICE: usize = 1;
const VARIABLE_STEP_PRICE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unfolding {
    pub backwards: bool,
    pub reach: Reach,
    pub ranking: Ranking,
}

/// Which size of a derivation decides its turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ranking {
    BothEnds,
    /// Where many rules shrink terms, the small derivations never run out. This gets past them.
    Start,
}

/// Where a derivation is narrowed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    /// Where a symbol of the term meets one of a rule.
    Symbols,
    /// At variables too.
    Everywhere,
    /// Only on the way to the first clash between the two ends, which allows for much longer derivations.
    Disagreement,
}

#[derive(Clone)]
enum Move {
    /// A step at the root with the rule of this call, after which only the call is followed.
    Call(usize),
    /// A step with this rule below the root.
    Inside(Position, usize),
}

struct Derivation {
    ends: Rule,
    origin: Option<usize>,
    last_move: Move,
    price: usize,
}

/// A subterm of a rule's right side that may go on for ever.
struct Call {
    rule: Rule,
    term: Term,
}

struct Unfolder {
    system: System,
    mode: Unfolding,
    calls: Vec<Call>,
    rules: RuleSet,
    /// The calls and the rules as they extend a derivation: inverted when going backwards.
    root_moves: RuleSet,
    inner_moves: RuleSet,
    derivations: Vec<Derivation>,
    seen: FxHashSet<Rule>,
    agenda: Agenda,
    max_size: usize,
}

impl Technique<ForTermination> for Unfolding {
    fn descriptor(&self) -> Descriptor {
        use RegimeKind::*;
        Descriptor::new(Method::Loop, Certificate::Cpf("loop"))
            .refuting()
            .with(Traits::PLAIN.under(&[Plain, Modulo, Replacing, Outermost]))
    }

    /// Looks for a loop of the input among the pairs and rules of the goal, which must all stem from it unchanged.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        Some(best_first(Unfolder::new(*self, task.context.input.refutable(), task.goal)))
    }
}

/// The rules that a derivation may use below the root.
fn inner_rules(goal: &Goal) -> RuleSet {
    match goal {
        Goal::System(part) => part.union().filter(|rule| rule.extra_variable().is_none()),
        // A loop that needs the others is left to the searches on the whole system.
        Goal::Pairs(problem) if is_large(problem.rules()) => usable_rules(problem).into(),
        Goal::Pairs(problem) => problem.rules().clone(),
    }
}

fn calls_in(system: &System, rules: &[Rule]) -> Vec<Call> {
    let mut calls = Vec::new();
    for rule in rules.iter().filter(|rule| rule.is_well_formed()) {
        let small = rule.rhs.subterms().filter(|term| term.size() <= MAX_CALL_SIZE);
        let called = small.filter(|term| is_call(system, rule, term));
        calls.extend(called.map(|term| Call { rule: rule.clone(), term: term.clone() }));
    }
    calls
}

/// The calls of the `system` that these `pairs` stand for.
fn calls_behind(system: &System, pairs: &[Rule]) -> Vec<Call> {
    let roots = Vec::from_iter(pairs.iter().filter_map(|pair| pair.lhs.root()?.unmarked()));
    let owners = [system.strict(), system.weak()].map(|rules| rules.for_roots(&roots));
    let pairs: Set<&Rule> = pairs.iter().collect();
    let calls = owners.iter().flat_map(|rules| calls_in(system, rules));
    calls.filter(|call| pairs.contains(&Rule::new(call.rule.lhs.marked(), call.term.marked()))).collect()
}

impl BestFirst for Unfolder {
    fn agenda(&mut self) -> &mut Agenda {
        &mut self.agenda
    }

    fn footprint(&self) -> usize {
        1_500 * self.derivations.len()
    }

    /// The calls themselves are the first derivations.
    fn prepare(&mut self) -> Option<Progress<Termination>> {
        if self.agenda.spent() > 0 {
            return None;
        }
        self.agenda.spend(1);
        for (call, ends) in self.root_moves.clone().iter().enumerate() {
            let derivation =
                Derivation { ends: ends.clone(), origin: None, last_move: Move::Call(call), price: 0 };
            if let Some(disproof) = self.record(derivation, false) {
                return Some(Progress::Refuted(disproof));
            }
        }
        None
    }

    fn visit(&mut self, number: usize) -> Option<Disproof> {
        let extensions = self.extensions(number);
        let size = self.derivations[number].ends.size();
        // Following a forced step at once finds a long cycle from one start, not from all in turn.
        let is_forced = matches!(&extensions[..], [only] if only.ends.size() <= size);
        extensions.into_iter().find_map(|new| self.record(new, is_forced))
    }
}

impl Unfolder {
    fn new(mode: Unfolding, system: &System, goal: &Goal) -> Self {
        let rules = inner_rules(goal);
        let calls = match goal {
            Goal::System(part) => calls_in(part, &part.union()),
            Goal::Pairs(problem) => calls_behind(system, problem.pairs()),
        };
        let root_moves: RuleSet =
            calls.iter().map(|call| Rule::new(call.rule.lhs.clone(), call.term.clone())).collect();
        let directed = |rules: &RuleSet| {
            if mode.backwards { rules.iter().map(Rule::inverse).collect() } else { rules.clone() }
        };
        Self {
            system: system.clone(),
            mode,
            calls,
            max_size: root_moves.iter().map(Rule::size).max().unwrap_or(0) + MAX_GROWTH,
            root_moves: directed(&root_moves),
            inner_moves: directed(&rules),
            rules,
            derivations: Vec::new(),
            seen: FxHashSet::default(),
            agenda: Agenda::new(MAX_DERIVATIONS),
        }
    }

    /// Going backwards, `ends` is inverted, so that it is always the right side that is narrowed.
    fn extensions(&self, origin: usize) -> Vec<Derivation> {
        let Derivation { ends, price, .. } = &self.derivations[origin];
        let mut extensions = Vec::new();
        let clashes = (self.mode.reach == Reach::Disagreement).then(|| disagreement(&ends.rhs, &ends.lhs));
        let in_reach = |position: &Position| {
            clashes.as_ref().is_none_or(|clashes| clashes.iter().any(|clash| clash.starts_with(position)))
        };
        for (position, subterm) in ends.rhs.positions().filter(|(position, _)| in_reach(position)) {
            let moves = if position.is_empty() { &self.root_moves } else { &self.inner_moves };
            let candidates: Vec<(usize, &Rule)> = match subterm {
                Term::App(_) => moves.candidates(subterm).collect(),
                Term::Var(_) if self.mode.reach == Reach::Everywhere => moves.iter().enumerate().collect(),
                Term::Var(_) => continue,
            };
            for (index, rule) in candidates {
                let is_blind = subterm.is_var() || rule.lhs.is_var();
                if is_blind && self.mode.backwards && self.mode.reach == Reach::Symbols {
                    continue;
                }
                let Some(ends) = self.narrow(ends, &position, rule) else { continue };
                let last_move = if position.is_empty() {
                    Move::Call(index)
                } else {
                    Move::Inside(position.clone(), index)
                };
                let price = price + if is_blind { VARIABLE_STEP_PRICE } else { STEP_PRICE };
                extensions.push(Derivation { ends, origin: Some(origin), last_move, price });
            }
        }
        extensions
    }

    fn narrow(&self, ends: &Rule, position: &[usize], rule: &Rule) -> Option<Rule> {
        let step = NarrowingStep::at(&ends.rhs, position, rule, ends.var_bound())?;
        let redex = if self.mode.backwards { &step.rule.rhs } else { &step.rule.lhs };
        let strategy_rules = self.system.strategy_rules();
        if !strategy_rules.is_empty() && !strategy_rules.are_normal(step.unifier.apply(redex).args()) {
            return None;
        }
        Some(Rule::new(step.unifier.apply(&ends.lhs), step.result()))
            .filter(|new| new.size() <= self.max_size)
            .map(|new| new.renumbered())
    }

    /// Whether rewriting below the root could let a further call follow.
    fn can_go_on(&self, term: &Term) -> bool {
        fn may_become(term: &Term, pattern: &Term, rules: &RuleSet) -> bool {
            let (Some(root), Some(wanted)) = (term.root(), pattern.root()) else { return true };
            rules.defines(root)
                || rules.candidates(term).next().is_some()
                || (root == wanted
                    && term.args().iter().zip(pattern.args()).all(|(s, t)| may_become(s, t, rules)))
        }
        let skeleton = term.with_args(term.args().iter().map(|_| Term::var(0)));
        self.root_moves.candidates(&skeleton).any(|(_, next)| {
            term.args()
                .iter()
                .zip(next.lhs.args())
                .all(|(arg, pattern)| may_become(arg, pattern, &self.inner_moves))
        })
    }

    fn record(&mut self, derivation: Derivation, is_urgent: bool) -> Option<Disproof> {
        let ends = derivation.ends.clone();
        self.agenda.spend(2 + ends.size() / 3);
        if !self.can_go_on(&ends.rhs) || !self.seen.insert(ends.clone()) {
            return None;
        }
        let index = self.derivations.len();
        let size = match self.mode.ranking {
            Ranking::BothEnds => ends.size(),
            Ranking::Start => ends.lhs.size(),
        };
        self.agenda.push(if is_urgent { 0 } else { size + derivation.price }, index);
        self.derivations.push(derivation);
        let start = semi_unify(&if self.mode.backwards { ends.inverse() } else { ends })?.lhs;
        self.agenda.spend(20);
        self.unwind(index, start)
    }

    /// Turns the derivation's moves into rewrite steps from `start`.
    fn unwind(&self, derivation: usize, start: Term) -> Option<Disproof> {
        let mut moves = VecDeque::new();
        for index in std::iter::successors(Some(derivation), |index| self.derivations[*index].origin) {
            let last_move = &self.derivations[index].last_move;
            if self.mode.backwards { moves.push_back(last_move) } else { moves.push_front(last_move) }
        }
        let mut focus = Position::new();
        let mut steps = Vec::new();
        for next in moves {
            match next {
                Move::Inside(position, rule) => {
                    steps.push(([&focus[..], position].concat(), &self.rules[*rule]))
                }
                Move::Call(call) => {
                    let Call { rule, term } = &self.calls[*call];
                    steps.push((focus.clone(), rule));
                    focus.extend(rule.rhs.positions().find(|(_, subterm)| *subterm == term)?.0);
                }
            }
        }
        // A loop of weak steps may still put a strict redex aside in each round, if a variable holds one.
        let redex = self.system.strict().first().filter(|_| !self.system.weak().is_empty());
        let loaded = redex.into_iter().flat_map(|redex| {
            let load = |var| Substitution::from_iter([(var, redex.lhs.shifted(start.var_bound()))]);
            start.vars().map(|var| load(var).apply(&start)).collect::<Vec<_>>()
        });
        let mut starts = std::iter::once(start.clone()).chain(loaded);
        starts.find_map(|start| replay_loop(&self.system, start, steps.iter().cloned(), focus.clone()))
    }
}
