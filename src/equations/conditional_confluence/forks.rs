//! Goes through the starts, and tests the reducts of each for two that never join.

use dwindle_engine::conditional::Rewriter;
use dwindle_engine::{
    Certificate, Descriptor, Progress, Start, Task, Technique, Work, resumable, spend, spent,
};
use dwindle_kernel::conditional::needed;
use dwindle_kernel::conditional_confluence::{
    ConditionalConfluence, Disjointness, Evidence, Fork, Supposition, all_reducts,
};
use dwindle_kernel::confluence::{Apartness, Instances, Separation, Separator, grounded};
use dwindle_kernel::{Conversion, RewriteStep, capped};
use dwindle_terms::automata::Budget;
use dwindle_terms::{ConditionType, ConditionalRule, ConditionalSystem, Map, Reducts, Rule, Set, Term};
use itertools::Itertools;

use super::equivalents::Equivalents;
use super::graph::Graph;
use super::reasons::EFFORT;
use super::starts::{Narrowing, Peak, Starts};
use crate::confluence::{Growth, descendants};

/// For each start, so many reducts are sought, and so many of those are put to a costly test.
const MAX_REDUCTS: usize = 40;
const TESTED: usize = 8;
/// For all reducts of one term.
const CLOSURE_EFFORT: usize = 30_000;
const MAX_CLOSURES: usize = 2_000;
const GROWTHS: [Growth; 3] = [Growth::Exact(20), Growth::Brief(60), Growth::Exact(0)];
const AUTOMATA_BUDGET: Work = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    Caps,
    Reducts,
    Automata,
}

#[derive(Debug)]
pub struct Forks {
    pub test: Test,
    pub narrowing: Narrowing,
    pub budget: Work,
    pub equivalents: Equivalents,
}

impl Technique<ConditionalConfluence> for Forks {
    fn descriptor(&self) -> Descriptor {
        match self.test {
            Test::Reducts => Descriptor::new("forks with few reducts", Certificate::None),
            Test::Caps | Test::Automata => Descriptor::new("forks", Certificate::Cpf("nonJoinableFork")),
        }
    }

    fn suits(&self, system: &ConditionalSystem) -> bool {
        let suits_test = match self.test {
            Test::Caps => true,
            Test::Reducts => system.kind() == ConditionType::Oriented,
            Test::Automata => system.underlying().iter().all(Rule::is_well_formed),
        };
        suits_test && system.has_conditions() && self.equivalents.contains(system)
    }

    fn start(&self, task: Task<ConditionalConfluence>) -> Option<Start<ConditionalConfluence>> {
        let Self { test, narrowing, budget, .. } = *self;
        let (system, equivalents) = (task.goal.clone(), self.equivalents.clone());
        resumable(move || {
            let mut search = Search {
                starts: Starts::new(&system, narrowing),
                rewriter: Rewriter::new(&system, EFFORT),
                closures: Map::default(),
                tested: Set::default(),
                system,
            };
            while spent() < budget
                && let Some(peak) = search.starts.next()
            {
                if let Some(fork) = search.fork_from(peak, test) {
                    return equivalents.refuted(&search.system, Evidence::Fork(fork));
                }
            }
            Progress::Failed
        })
    }
}

struct Search {
    system: ConditionalSystem,
    starts: Starts,
    rewriter: Rewriter,
    /// All reducts of some terms, where they are known.
    closures: Map<Term, Option<Set<Term>>>,
    /// The ends that automata have been sought for.
    tested: Set<Rule>,
}

impl Search {
    fn fork_from(&mut self, peak: Peak, test: Test) -> Option<Fork> {
        let graph = self.explore(peak);
        let (ends, reason) = match test {
            Test::Caps => self.by_caps(&graph)?,
            Test::Reducts => self.suspects(&graph).into_iter().find_map(|ends| self.by_reducts(ends))?,
            Test::Automata => self.suspects(&graph).into_iter().find_map(|ends| self.by_automata(ends))?,
        };
        let sides = from_where_they_part(ends.map(|end| graph.path_to(end)));
        let steps = || sides.iter().flat_map(|side| &side.steps);
        let rewritten = self.rewriter.instances(steps());
        let instances = needed(self.starts.instances.iter().chain(&rewritten), steps());
        Some(Fork { instances, sides, reason })
    }

    fn explore(&mut self, Peak { term, steps }: Peak) -> Graph {
        let before = self.rewriter.work();
        let mut graph = Graph::at(&term);
        for step in steps.into_iter().chain(self.steps(&term)).take(MAX_REDUCTS) {
            graph.add(0, step);
        }
        for first in 1..graph.count().min(TESTED) {
            graph.normalise(first, &mut self.rewriter, |_| true);
        }
        graph.grow(graph.count() + MAX_REDUCTS, |term| self.steps(term));
        let size: usize = graph.terms().map(Term::size).sum();
        spend((20 + size + (self.rewriter.work() - before) / 2) as Work);
        graph
    }

    fn steps(&mut self, term: &Term) -> Vec<RewriteStep> {
        let rewritten = self.rewriter.steps(term).items;
        rewritten.into_iter().chain(self.starts.known_steps(term).take(MAX_REDUCTS)).collect()
    }

    fn by_caps<'a>(&self, graph: &'a Graph) -> Option<([&'a Term; 2], Disjointness)> {
        let rules = self.system.underlying();
        let caps = graph.terms().map(|term| (term, capped(rules, &grounded(term)))).collect_vec();
        let clashing = caps.iter().array_combinations().filter(|[(_, left), (_, right)]| left.clashes(right));
        let reason = |(left, right)| {
            let mut reasons = [Apartness::NormalForms, Apartness::Caps].into_iter();
            Some(([left, right], reasons.find(|reason| reason.holds(rules, left, right))?))
        };
        let (ends, reason) = clashing.map(|[(left, _), (right, _)]| (*left, *right)).find_map(reason)?;
        Some((ends, Disjointness::Underlying(reason)))
    }

    /// The pairs among the terms that have the fewest steps.
    fn suspects<'a>(&mut self, graph: &'a Graph) -> Vec<[&'a Term; 2]> {
        let before = self.rewriter.work();
        let mut terms = graph.terms().skip(1).collect_vec();
        terms.sort_by_cached_key(|term| (self.rewriter.steps(term).items.len(), term.size()));
        spend((self.rewriter.work() - before) as Work / 2);
        terms.into_iter().take(TESTED).array_combinations().collect()
    }

    fn by_reducts<'a>(&mut self, ends: [&'a Term; 2]) -> Option<([&'a Term; 2], Disjointness)> {
        if self.closures.len() > MAX_CLOSURES {
            self.closures.clear();
        }
        for end in ends {
            let closure = self.closures.entry(end.clone()).or_insert_with(|| {
                let mut effort = CLOSURE_EFFORT;
                let reducts = all_reducts(&self.system, end, &mut effort);
                spend((10 + (CLOSURE_EFFORT - effort) / 4) as Work);
                reducts
            });
            closure.as_ref()?;
        }
        let [left, right] = ends.map(|end| self.closures[end].as_ref());
        left?.is_disjoint(right?).then_some((ends, Disjointness::Reducts))
    }

    fn by_automata<'a>(&mut self, ends: [&'a Term; 2]) -> Option<([&'a Term; 2], Disjointness)> {
        let rules = self.system.underlying();
        let pair = Rule::new(ends[0].clone(), ends[1].clone());
        if !self.tested.insert(pair.clone()) {
            return None;
        }
        spend(300);
        if Reducts::meet(&mut ends.map(|end| Reducts::new(rules, end, 2_000)), usize::MAX).is_some() {
            return None;
        }
        let grounding = Supposition::new(&self.system, &ConditionalRule::unconditional(pair)).constants;
        let Instances { terms, rules } = Instances::new(rules, ends, &grounding).ok()?;
        let automata = GROWTHS.into_iter().find_map(|growth| {
            let budget = &mut Budget::new(AUTOMATA_BUDGET);
            let [left, right] = [0, 1].map(|side| descendants(&rules[side], &terms[side], growth, budget));
            let disjoint =
                left.zip(right).filter(|(left, right)| left.is_disjoint_from(right, budget) == Ok(true));
            spend(20 + budget.spent / 2);
            disjoint
        })?;
        let separation = Separation { grounding, separator: Separator::Automata(automata.into()) };
        Some((ends, Disjointness::Underlying(Apartness::Separation(separation.into()))))
    }
}

fn from_where_they_part(sides: [Conversion; 2]) -> [Conversion; 2] {
    let [left, right] = &sides;
    let shared =
        left.steps.iter().zip(&right.steps).take_while(|(one, other)| one.result == other.result).count();
    let start = left.steps[..shared].last().map_or(&left.start, |step| &step.result);
    sides.each_ref().map(|side| Conversion { start: start.clone(), steps: side.steps[shared..].to_vec() })
}
