//! The terms that rewrite to an instance of a linear pattern form a regular language if the rules are linear and
//! growing (Jacquemard, "Decidable approximations of term rewriting systems", 1996). Other rules are replaced by more
//! general ones.
//!
//! Proof: docs/arguments/infeasibility.md, "Ancestors".

use dwindle_terms::automata::State;
use dwindle_terms::{Feasibility, Map, Rule, RuleSet, Set, Symbol, Term, Var, checkpoint};
use itertools::Itertools;

use super::goal::{UNCONDITIONAL, only_condition};
use crate::{Checked, Condition, Culprit, Premises, ProofRule, Rejection, confirm, require_all};

/// About a second.
const MAX_EFFORT: usize = 20_000_000;
/// The state of all terms.
const ANYTHING: State = 0;

#[derive(Clone, Debug)]
pub struct Ancestors {
    /// Each rule of the goal is an instance of one of these.
    pub rules: Vec<Rule>,
}

/// A term is in a state if it rewrites to an instance of that state's pattern, in which a variable is a hole.
pub struct AncestorAutomaton {
    /// By their states. The first is a variable.
    pub patterns: Set<Term>,
    /// For each symbol, the states of its arguments with the state that they lead to.
    pub transitions: Map<Symbol, Set<(Vec<State>, State)>>,
    pub target: State,
    pub effort: usize,
}

/// The state that a term is in, if some of its variables are in these.
type Run = (State, Vec<(Var, State)>);

impl AncestorAutomaton {
    /// For the right side of the `condition`, under linear, growing `rules`. `None` if it takes more effort.
    pub fn of(rules: &[Rule], condition: &Rule, max_effort: usize) -> Option<Self> {
        let patterns = Set::from_iter([Term::var(0)]);
        let mut automaton = Self { patterns, transitions: Map::default(), target: ANYTHING, effort: 0 };
        for symbol in rules.iter().chain([condition]).flat_map(Rule::symbols).unique() {
            automaton.add(symbol, vec![ANYTHING; symbol.arity()], ANYTHING);
        }
        automaton.target = automaton.state_of(&condition.rhs);
        rules.iter().for_each(|rule| _ = automaton.state_of(&rule.lhs));
        loop {
            let mut has_grown = false;
            for rule in rules {
                has_grown |= automaton.add_ancestors(rule, max_effort)?;
            }
            if !has_grown {
                return Some(automaton);
            }
        }
    }

    fn add(&mut self, symbol: &Symbol, args: Vec<State>, target: State) -> bool {
        self.transitions.entry(symbol.clone()).or_default().insert((args, target))
    }

    fn state_of(&mut self, pattern: &Term) -> State {
        let Some(symbol) = pattern.root() else { return ANYTHING };
        let args = pattern.args().iter().map(|arg| self.state_of(arg)).collect();
        let state = self.patterns.insert_full(pattern.map_vars(&mut |_| Term::var(0))).0 as State;
        self.add(symbol, args, state);
        state
    }

    /// Puts the left side into each state that the right side is in. Tells whether that is new.
    fn add_ancestors(&mut self, Rule { lhs, rhs }: &Rule, max_effort: usize) -> Option<bool> {
        let symbol = lhs.root()?;
        let patterns = lhs.args().iter().map(|arg| self.state_of(arg)).collect_vec();
        let kept = lhs.args().iter().filter_map(Term::as_var).collect_vec();
        let mut effort_left = max_effort.checked_sub(self.effort)?;
        let runs = self.runs(rhs, &kept, &mut effort_left)?;
        self.effort = max_effort - effort_left;
        let mut has_grown = false;
        for (target, values) in runs {
            let value = |arg: &Term| values.iter().find(|(var, _)| arg.as_var() == Some(*var));
            let args =
                lhs.args().iter().zip(&patterns).map(|(arg, own)| value(arg).map_or(*own, |bound| bound.1));
            has_grown |= self.add(symbol, args.collect(), target);
        }
        Some(has_grown)
    }

    /// A variable may be in any state, and the runs tell those of the `kept` ones.
    fn runs(&self, term: &Term, kept: &[Var], effort_left: &mut usize) -> Option<Set<Run>> {
        checkpoint();
        let app = match term {
            Term::App(app) => app,
            Term::Var(var) => {
                let value = |state| Vec::from_iter(kept.contains(var).then_some((*var, state)));
                *effort_left = effort_left.checked_sub(self.patterns.len())?;
                return Some((0..self.patterns.len() as State).map(|state| (state, value(state))).collect());
            }
        };
        let by_state = |arg| Some(self.runs(arg, kept, effort_left)?.into_iter().into_group_map());
        let below = app.args.iter().map(by_state).collect::<Option<Vec<_>>>()?;
        let mut runs = Set::default();
        for (args, target) in &self.transitions[&app.symbol] {
            *effort_left = effort_left.checked_sub(1 + args.len())?;
            let choices = args.iter().zip(&below).map(|(state, runs)| runs.get(state));
            let Some(choices) = choices.collect::<Option<Vec<_>>>() else { continue };
            let effort =
                choices.iter().try_fold(1 + args.len(), |all, values| all.checked_mul(values.len()))?;
            *effort_left = effort_left.checked_sub(effort)?;
            for values in choices.into_iter().map(|values| values.iter()).multi_cartesian_product() {
                runs.insert((*target, values.into_iter().flatten().copied().collect()));
            }
        }
        Some(runs)
    }

    /// Whether it accepts an instance of the `term`, or of one that has other variables in some places.
    pub fn accepts_instance(&self, term: &Term) -> bool {
        let mut unlimited = usize::MAX;
        self.runs(term, &[], &mut unlimited)
            .is_none_or(|runs| runs.iter().any(|(state, _)| *state == self.target))
    }
}

impl Ancestors {
    pub fn automaton(&self, goal: &Feasibility) -> Checked<AncestorAutomaton> {
        let automaton = AncestorAutomaton::of(&self.rules, only_condition(goal)?, MAX_EFFORT);
        automaton.ok_or_else(|| Rejection::new(Condition::TooLarge, Culprit::Step))
    }
}

/// The left side is no variable, and the right side has only those of its variables that are its arguments.
fn is_growing(Rule { lhs, rhs }: &Rule) -> bool {
    let mut deeper = lhs.args().iter().filter(|arg| !arg.is_var()).flat_map(Term::vars);
    !lhs.is_var() && deeper.all(|var| !rhs.contains(&Term::Var(var)))
}

impl ProofRule<Feasibility> for Ancestors {
    const PREMISES: Premises = UNCONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        let start = &only_condition(goal)?.lhs;
        require_all(&self.rules, |rule| rule.lhs.is_linear() && rule.rhs.is_linear(), Condition::NotLinear)?;
        require_all(&self.rules, is_growing, Condition::NotGrowing)?;
        let general = RuleSet::from(self.rules.clone());
        let is_covered = |rule: &Rule| general.candidates(&rule.lhs).any(|(_, own)| rule.is_instance_of(own));
        require_all(goal.system().underlying().iter(), is_covered, Condition::Missing)?;
        confirm(!self.automaton(goal)?.accepts_instance(start), Condition::MayReach, start)
    }
}
