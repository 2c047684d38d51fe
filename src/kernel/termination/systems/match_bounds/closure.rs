//! What an automaton must accept for it to bound the heights.

use dwindle_terms::automata::{Assignment, Indexed, Obligation, State, Transition};
use dwindle_terms::{Rule, Start, Symbol, System, Term, checkpoint};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::automaton::Lifted;
use crate::Mints;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bounds {
    /// On all terms. The rules must be linear.
    Match,
    /// On all terms, where only the symbols count that are above all variables of the right side.
    Roof,
    /// For strings, on the right sides of forward closures. CPF has no such step.
    ForwardClosures,
}

/// What must be accepted from the start, and the rules under which the automaton must be closed.
pub struct Closure {
    bounds: Bounds,
    /// Terms over variables in the `start` state, each with the state that it must reach.
    seeds: Vec<(Term, State)>,
    rules: Vec<Rule>,
    start: State,
    /// Their steps are not counted, and may leave heights as they are.
    weak: Vec<Rule>,
    /// No step of a weak rule goes above it.
    ceiling: u32,
}

impl Closure {
    /// For forward closures, the rules must be well-formed strings.
    pub fn new(bounds: Bounds, system: &System, start: State) -> Self {
        let mut closure = Self {
            bounds,
            seeds: Vec::new(),
            rules: system.rules().cloned().collect(),
            start,
            weak: Vec::new(),
            ceiling: u32::MAX,
        };
        if bounds == Bounds::ForwardClosures {
            closure.add_forward_closures(system);
        } else {
            let signature = system.rules().flat_map(Rule::symbols).unique();
            closure.seeds.extend(signature.map(|symbol| (Term::generic(symbol), start)));
        }
        closure
    }

    /// For the reducts of one `term`, which reaches the neighbour of the state of its `variables`.
    pub fn of_term(bounds: Bounds, system: &System, term: &Term, variables: State) -> Self {
        Self {
            bounds,
            seeds: vec![(term.clone(), variables ^ 1)],
            rules: system.rules().cloned().collect(),
            start: variables,
            weak: Vec::new(),
            ceiling: u32::MAX,
        }
    }

    /// For counting the steps of `counted` from the `start` terms, whose arguments have the state `arguments`.
    /// Basic terms have its neighbour. A weak rule
    /// that grows no term keeps a height that is the same all over its left side. Unless a counted rule is
    /// collapsing, no weak rule rises above the `ceiling` either.
    pub fn relative(counted: &[Rule], weak: &[Rule], start: &Start, arguments: State, ceiling: u32) -> Self {
        let roots = start.roots.iter().filter(|_| start.is_basic()).map(|root| (root, arguments ^ 1));
        let seeds = start.constructors.iter().map(|symbol| (symbol, arguments)).chain(roots);
        Self {
            bounds: Bounds::Match,
            seeds: seeds.map(|(symbol, target)| (Term::generic(symbol), target)).collect(),
            rules: counted.to_vec(),
            start: arguments,
            weak: weak.to_vec(),
            ceiling: if counted.iter().any(|rule| rule.rhs.is_var()) { u32::MAX } else { ceiling },
        }
    }

    /// A forward closure starts as a right side before a run of end marks. It grows where a proper prefix of a
    /// left side ends the string (Geser, Hofbauer and Waldmann, "Match-bounded string rewriting systems", 2004).
    fn add_forward_closures(&mut self, system: &System) {
        let end_mark = system.mint().symbol(Symbol::plain("", 1).marked());
        // Any state would be sound here. The format fixes it as the neighbour of the start state.
        let accepting = self.start ^ 1;
        self.seeds.push((Term::generic(&end_mark), self.start));
        for rule in system.rules() {
            self.seeds.push((rule.rhs.clone(), accepting));
            let end = Term::app(end_mark.clone(), rule.lhs.vars().map(Term::Var));
            let letters = rule.lhs.size() - 1;
            for kept in 1..letters {
                self.rules.push(Rule::new(rule.lhs.replace(&vec![0; kept], end.clone()), rule.rhs.clone()));
            }
        }
    }

    pub fn rule_count(&self) -> usize {
        self.rules.len() + self.weak.len()
    }

    /// All that the automaton must accept, given what it accepts now.
    pub fn obligations(&self, automaton: &Indexed<Lifted>) -> Vec<Obligation<'_, u32>> {
        let seeds = self.seeds.iter().map(|(term, target)| Obligation {
            term,
            mark: 0,
            assignment: term.vars().map(|var| (var, self.start)).collect(),
            target: *target,
        });
        let mut obligations = seeds.collect_vec();
        for (number, rule) in self.rules.iter().chain(&self.weak).enumerate() {
            let is_weak = number >= self.rules.len();
            let may_stay = is_weak && rule.rhs.symbols().count() <= rule.lhs.symbols().count();
            let counts = |part: &Term| {
                self.bounds != Bounds::Roof || rule.rhs.vars().all(|var| part.contains(&Term::Var(var)))
            };
            let mut matcher = Matcher { automaton, counts: &counts, may_stay, known: FxHashMap::default() };
            for transition in rule.lhs.root().into_iter().flat_map(|root| automaton.transitions_for(root)) {
                for Match { assignment, lowest, is_level } in matcher.through(&rule.lhs, transition) {
                    let raised = lowest.saturating_add(u32::from(!is_level));
                    let height = if is_weak { raised.min(self.ceiling) } else { raised };
                    obligations.push(Obligation {
                        term: &rule.rhs,
                        mark: height,
                        assignment,
                        target: transition.target,
                    });
                }
            }
        }
        obligations
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    assignment: Assignment,
    /// Of the heights that count, or `NO_HEIGHT`.
    lowest: u32,
    /// Whether all those heights are equal. It is false where that does not matter.
    is_level: bool,
}

const NO_HEIGHT: u32 = u32::MAX;

impl Match {
    fn and(&self, other: &Match) -> Match {
        let agree = self.lowest == other.lowest || self.lowest.max(other.lowest) == NO_HEIGHT;
        Match {
            assignment: self.assignment.iter().chain(&other.assignment).copied().collect(),
            lowest: self.lowest.min(other.lowest),
            is_level: self.is_level && other.is_level && agree,
        }
    }
}

/// Finds the runs of one linear left side.
struct Matcher<'a> {
    automaton: &'a Indexed<Lifted>,
    counts: &'a dyn Fn(&Term) -> bool,
    may_stay: bool,
    known: FxHashMap<(&'a Term, State), Vec<Match>>,
}

impl<'a> Matcher<'a> {
    fn through(&mut self, term: &'a Term, transition: &Transition<Lifted>) -> Vec<Match> {
        let lowest = if (self.counts)(term) { transition.symbol.1 } else { NO_HEIGHT };
        let mut matches = vec![Match { assignment: Assignment::new(), lowest, is_level: self.may_stay }];
        for (arg, state) in term.args().iter().zip(&transition.args) {
            checkpoint();
            let below = self.reaching(arg, *state);
            let joined = matches
                .iter()
                .cartesian_product(&below)
                .inspect(|_| checkpoint())
                .map(|(above, below)| above.and(below));
            matches = joined.collect();
        }
        matches
    }

    fn reaching(&mut self, term: &'a Term, state: State) -> Vec<Match> {
        if let Term::Var(var) = term {
            return vec![Match { assignment: smallvec![(*var, state)], lowest: NO_HEIGHT, is_level: true }];
        } else if let Some(known) = self.known.get(&(term, state)) {
            return known.clone();
        }
        let automaton = self.automaton;
        let mut matches = Vec::new();
        for transition in automaton.origins(state).into_iter().flat_map(|from| automaton.arrivals(from)) {
            if term.root() == Some(&transition.symbol.0) {
                matches.extend(self.through(term, transition));
            }
        }
        matches.sort_unstable();
        matches.dedup();
        self.known.insert((term, state), matches.clone());
        matches
    }
}
