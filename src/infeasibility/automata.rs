//! Linear, growing rules that are more general than the given ones, and under which the target is still out of reach.

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Task, Technique, Work, resumable, spend};
use dwindle_kernel::infeasibility::{AncestorAutomaton, Ancestors, Infeasibility, Step};
use dwindle_terms::{Map, Rule, Set, Term};
use itertools::{Itertools, iproduct};

use crate::reduced::{Reduced, called_symbols};

/// The most variables of a right side. Coarser rules give smaller automata, and so they come first.
const VARIABLES: [usize; 4] = [1, 2, 3, 8];
const MAX_EFFORT: usize = 2_000_000;
const EFFORT_PER_WORK: usize = 15;
/// CeTA tries each rule with all states for all variables of right sides.
const MAX_CERTIFIED_CASES: usize = 50_000;

#[derive(Debug)]
pub struct Automata;

impl Technique<Infeasibility> for Automata {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("tree automata", Certificate::Cpf("nonreachableEtac"))
    }

    fn start(&self, task: Task<Infeasibility>) -> Option<Start<Infeasibility>> {
        let start = Reduced::new(task.goal);
        let max_cases = if task.options.uncertified { usize::MAX } else { MAX_CERTIFIED_CASES };
        resumable(move || search(&start, max_cases).map_or(Progress::Failed, Progress::Found))
    }
}

fn search(start: &Reduced, max_cases: usize) -> Option<Vec<Step>> {
    let both_ways =
        start.singles().flat_map(|each| [each.then(Step::Reversal), Some(each)].into_iter().rev());
    let candidates = both_ways.flatten().collect_vec();
    let mut tried = Set::default();
    iproduct!(VARIABLES, candidates.iter().enumerate()).find_map(|(variables, (number, candidate))| {
        spend(candidate.goal.size() as Work);
        let rules = approximation(candidate, variables)?;
        let is_proof =
            tried.insert((number, rules.clone())) && separates(&rules, candidate.condition(), max_cases);
        is_proof.then(|| candidate.ending_in(Step::Ancestors(Ancestors { rules })))
    })
}

fn separates(rules: &[Rule], condition: &Rule, max_cases: usize) -> bool {
    let automaton = AncestorAutomaton::of(rules, condition, MAX_EFFORT);
    spend((automaton.as_ref().map_or(MAX_EFFORT, |found| found.effort) / EFFORT_PER_WORK) as Work);
    let variables = rules.iter().map(|rule| rule.rhs.var_bound()).fold(0, u32::max);
    automaton.is_some_and(|found| {
        let cases = found.patterns.len().saturating_pow(variables).saturating_mul(rules.len());
        cases <= max_cases && !found.accepts_instance(&condition.lhs)
    })
}

/// `None` if a left side is a variable. The variables of each right side are numbered from 0.
fn approximation(candidate: &Reduced, max_variables: usize) -> Option<Vec<Rule>> {
    let called = called_symbols(&candidate.goal, [&candidate.condition().lhs]);
    let mut rules = Set::default();
    for rule in candidate.goal.system().underlying().iter() {
        let root = rule.lhs.root()?;
        // Any other root occurs only in the value of a variable, which may be anything anyway.
        let general = match called.contains(root) {
            true => growing(&Rule::new(rule.lhs.clone(), cut(&rule.rhs, rule.var_bound(), max_variables))),
            false => Rule::new(Term::generic(root), Term::var(root.arity() as u32)),
        };
        rules.insert(general.inverse().renumbered().inverse());
    }
    Some(Vec::from_iter(rules))
}

/// As much of the top of the `term` as has few enough variables. The `unused` one stands for what is cut off.
fn cut(term: &Term, unused: u32, max_variables: usize) -> Term {
    let mut tops = (0..=term.depth()).map(|depth| top(term, depth, unused));
    tops.rfind(|top| top.vars().count() <= max_variables).unwrap_or(Term::var(unused))
}

fn top(term: &Term, depth: usize, unused: u32) -> Term {
    match term {
        _ if term.is_var() || term.var_bound() == 0 => term.clone(),
        _ if depth == 0 => Term::var(unused),
        _ => term.with_args(term.args().iter().map(|arg| top(arg, depth - 1, unused))),
    }
}

/// Each occurrence gets a variable of its own, but that an argument of the left side keeps one on the right.
fn growing(Rule { lhs, rhs }: &Rule) -> Rule {
    let linear = lhs.linearised();
    let arguments = lhs.args().iter().zip(linear.args());
    let mut kept: Map<_, _> = arguments.filter_map(|(old, new)| Some((old.as_var()?, new.clone()))).collect();
    let mut unused = linear.var_bound();
    let rhs = rhs.map_vars(&mut |var| {
        unused += 1;
        kept.swap_remove(&var).unwrap_or(Term::var(unused))
    });
    Rule::new(linear, rhs)
}
