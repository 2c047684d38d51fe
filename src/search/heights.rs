//! Match-bounds by automaton completion: whatever a rewrite step leads to is added, until nothing is missing.
//!
//! As in Zantema, "Termination of string rewriting proved automatically" (2005), a missing right side is
//! closed with a single transition wherever the automaton has the rest of its path.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::constraint::{Stop, Verdict, Work};
use crate::kernel::termination::{Automaton, Closure, Indexed, Obligation, State, Transition};
use crate::problem::System;
use crate::search::options::Options;
use crate::term::{Rule, Symbol, Term};

/// Completions that grow past this hardly ever end. A round of a term automaton grows with a power of its
/// size.
const MAX_STRING_TRANSITIONS: usize = 30_000;
const MAX_TERM_TRANSITIONS: usize = 400;
/// CeTA's time grows with the rules' size and the square of the transitions. This much takes it under a
/// minute.
const CERTIFIER_OPERATIONS: usize = 1_000_000_000;
const MAX_HEIGHT: u32 = 24;
const MAX_BRANCHING: usize = 4;

pub struct Completion {
    closure: Closure,
    automaton: Growing,
    pub max_transitions: usize,
    pub max_height: u32,
    pub spent: Work,
}

struct Growing {
    indexed: Indexed,
    /// The states that stand for exactly one application, and its reducts.
    own_states: FxHashMap<(Symbol, u32, Vec<State>), State>,
}

/// The states below this have fixed roles.
const FIRST_FREE_STATE: State = 2;

impl Completion {
    /// `None` if a left side of the `system` has so many leaves that matching it takes too long.
    pub fn new(closure: Closure, system: &System, options: &Options) -> Option<Self> {
        let leaves = |rule: &Rule| rule.lhs.subterms().filter(|part| part.args().is_empty()).count();
        if system.rules().any(|rule| leaves(rule) > MAX_BRANCHING) {
            return None;
        }
        let mut max_transitions =
            if system.is_strings() { MAX_STRING_TRANSITIONS } else { MAX_TERM_TRANSITIONS };
        if !options.uncertified {
            max_transitions =
                max_transitions.min((CERTIFIER_OPERATIONS / system.union().size().max(1)).isqrt());
        }
        let automaton = Growing { indexed: Indexed::default(), own_states: FxHashMap::default() };
        Some(Self { closure, automaton, max_transitions, max_height: MAX_HEIGHT, spent: 0 })
    }

    pub fn advance(&mut self, work: Work, stop: &Stop) -> Verdict<Automaton> {
        let limit = self.spent + work;
        while self.spent < limit && !stop.is_raised() {
            let mut obligations = self.closure.obligations(&self.automaton.indexed);
            obligations.sort_by_key(|obligation| obligation.height);
            self.spent +=
                (3 * obligations.len() + self.automaton.size() * self.closure.rule_count() / 4) as Work;
            let before = self.automaton.size();
            for obligation in &obligations {
                if obligation.height > self.max_height || self.automaton.size() > self.max_transitions {
                    return Verdict::Failed;
                } else if !self.automaton.indexed.meets(obligation) {
                    self.automaton.meet(obligation);
                }
            }
            if self.automaton.size() == before {
                return Verdict::Satisfied(self.automaton.indexed.automaton.clone());
            }
        }
        Verdict::Paused
    }

    pub fn footprint(&self) -> usize {
        200 * self.automaton.size()
    }
}

impl Growing {
    fn size(&self) -> usize {
        self.indexed.automaton.transitions.len() + self.indexed.automaton.epsilons.len()
    }

    fn meet(&mut self, obligation: &Obligation) {
        let &Obligation { term, height, target, .. } = obligation;
        let Some(symbol) = term.root().cloned() else {
            let state = self.own_state(term, obligation);
            return self.indexed.add_epsilon(state, target);
        };
        // The start terms get paths of their own, which keeps their language exact.
        let shortcut = (height > 0)
            .then(|| self.shortcut(term, target, obligation, &mut FxHashSet::default()))
            .flatten();
        let transition = shortcut.unwrap_or_else(|| Transition {
            symbol,
            height,
            args: term.args().iter().map(|arg| self.own_state(arg, obligation)).collect(),
            target,
        });
        self.indexed.add(transition);
    }

    /// One transition with which `term` reaches `target`, as far inside as possible.
    fn shortcut<'a>(
        &self,
        term: &'a Term,
        target: State,
        obligation: &Obligation,
        tried: &mut FxHashSet<(&'a Term, State)>,
    ) -> Option<Transition> {
        let symbol = term.root().filter(|_| tried.insert((term, target)))?;
        let height = obligation.height;
        let reached =
            term.args().iter().map(|arg| self.indexed.run(arg, height, &obligation.assignment)).collect_vec();
        let mut existing =
            self.indexed.arrivals(target).filter(|known| known.symbol == *symbol && known.height == height);
        let inside = existing.find_map(|known| {
            let missing =
                (0..reached.len()).filter(|i| !reached[*i].contains(&known.args[*i])).exactly_one().ok()?;
            self.shortcut(&term.args()[missing], known.args[missing], obligation, tried)
        });
        inside.or_else(|| {
            let args = reached.iter().map(|states| states.first().copied()).collect::<Option<_>>()?;
            Some(Transition { symbol: symbol.clone(), height, args, target })
        })
    }

    fn own_state(&mut self, term: &Term, obligation: &Obligation) -> State {
        let Some(symbol) = term.root() else { return self.indexed.run(term, 0, &obligation.assignment)[0] };
        let args = term.args().iter().map(|arg| self.own_state(arg, obligation)).collect_vec();
        let height = obligation.height;
        let fresh = FIRST_FREE_STATE + self.own_states.len() as State;
        let target = *self.own_states.entry((symbol.clone(), height, args.clone())).or_insert(fresh);
        if target == fresh {
            self.indexed.add(Transition { symbol: symbol.clone(), height, args, target });
        }
        target
    }
}
