//! Goes through the starts, and tests the reducts of each that are not seen to join.

use std::collections::VecDeque;
use std::sync::Arc;

use dwindle_engine::{
    Attempt, Backend, Certificate, Descriptor, Options, Progress, Solving, Start, Stop, Task, Technique,
    Verdict, Work,
};
use dwindle_kernel::confluence::{Apartness, Confluence, Fork, Instances, Separation, Separator, grounded};
use dwindle_kernel::{Conversion, capped};
use dwindle_terms::automata::Budget;
use dwindle_terms::{Rule, RuleSet, Set, Substitution, Symbol, Term};
use itertools::Itertools;

use super::descendants::{GROWTHS, descendants};
use super::graph::Graph;
use super::quarry::{AnyFork, Candidates, Quarry};
use super::solved::{Decoder, Wanted};
use super::starts::Starts;
use crate::confluence::joins::meet;

/// For each start, so many pairs are examined, and so many of those are put to a costly test.
const EXAMINED: usize = 24;
const TESTED: usize = 4;
/// For each pair of terms.
const AUTOMATA_BUDGET: Work = 30_000;
const SOLVER_BUDGET: Work = 60_000;

#[derive(Clone, Copy, Debug)]
pub enum Test {
    Caps,
    Automata,
    Solver(Wanted),
}

#[derive(Debug)]
pub struct Forks(pub Test);

impl Technique<Confluence> for Forks {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("forks beyond the critical peaks", Certificate::Cpf("nonJoinableFork"))
    }

    fn suits(&self, rules: &RuleSet) -> bool {
        matches!(self.0, Test::Caps) || rules.iter().all(Rule::is_well_formed)
    }

    fn start(&self, task: Task<Confluence>) -> Option<Start<Confluence>> {
        Some(hunt(AnyFork { rules: task.goal.clone(), starts: Starts::new(task.goal) }, self.0, task.options))
    }
}

pub fn hunt<Q: Quarry>(quarry: Q, test: Test, options: &Options) -> Start<Q::Question> {
    Start::running(Search {
        test,
        rules: quarry.rules(),
        backend: options.backend.clone(),
        quarry,
        seen: Set::default(),
        suspects: VecDeque::new(),
        solving: None,
        spent: 0,
    })
}

struct Search<Q> {
    test: Test,
    rules: [RuleSet; 2],
    backend: Backend,
    quarry: Q,
    /// The ends of the forks that were examined.
    seen: Set<Rule>,
    suspects: VecDeque<Suspect>,
    solving: Option<(Suspect, Solving, Decoder)>,
    spent: Work,
}

struct Suspect {
    sides: [Conversion; 2],
    grounding: Substitution,
    instances: Instances,
}

impl Suspect {
    fn new(rules: [&RuleSet; 2], sides: [Conversion; 2]) -> Option<Self> {
        let mut taken: Set<Symbol> =
            rules.iter().flat_map(|own| own.iter()).flat_map(Rule::symbols).cloned().collect();
        let mut constant = |var| {
            let symbol = Symbol::fresh("c", 0, &taken);
            taken.insert(symbol.clone());
            (var, Term::app(symbol, []))
        };
        let grounding = sides[0].start.vars().unique().map(&mut constant).collect();
        let instances = Instances::under(rules, sides.each_ref().map(Conversion::end), &grounding).ok()?;
        Some(Self { sides, grounding, instances })
    }

    fn fork(self, separator: Separator) -> Fork {
        let reason = Apartness::Separation(Separation { grounding: self.grounding, separator }.into());
        Fork { sides: self.sides, reason }
    }
}

impl<Q: Quarry> Search<Q> {
    fn by_caps(&mut self, candidates: &Candidates) -> Option<Fork> {
        let Candidates { graphs, pairs } = candidates;
        pairs.first()?;
        let distinct = candidates.distinct_graphs();
        let size = distinct.iter().flat_map(|graph| graph.terms()).map(Term::size).sum::<usize>();
        self.spent += (pairs.len() / 4 + size) as Work;
        let caps_in = |(graph, rules): (&Arc<Graph>, &RuleSet)| {
            graph.terms().map(|term| capped(rules, &grounded(term))).collect_vec()
        };
        let caps = distinct.iter().zip(&self.rules).map(caps_in).collect_vec();
        let (left_caps, right_caps) = (caps.first()?, caps.last()?);
        let pair = *pairs.iter().find(|[left, right]| left_caps[*left].clashes(&right_caps[*right]))?;
        let reason = [Apartness::NormalForms, Apartness::Caps]
            .into_iter()
            .find(|reason| reason.check_under(self.rules.each_ref(), candidates.ends(pair)).is_ok())?;
        Some(Fork { sides: [0, 1].map(|side| graphs[side].path_to(pair[side])), reason })
    }

    fn note_suspects(&mut self, candidates: &Candidates) {
        let rules = self.rules.each_ref();
        let is_symmetric = rules[0] == rules[1];
        let is_new = |pair: &[usize; 2]| {
            let [left, right] = candidates.ends(*pair).map(Term::clone);
            let ends = Rule::new(left, right);
            !(is_symmetric && self.seen.contains(&ends.inverse())) && self.seen.insert(ends)
        };
        let new =
            candidates.pairs.iter().copied().take(EXAMINED).filter(is_new).inspect(|_| self.spent += 300);
        let apart = new.filter(|pair| meet(rules, candidates.ends(*pair), usize::MAX).is_none());
        for pair in apart.take(TESTED) {
            let [left, right] = [0, 1].map(|side| candidates.graphs[side].path_to(pair[side]));
            let has_direction = is_symmetric && matches!(self.test, Test::Solver(Wanted::Order(_)));
            let turned = has_direction.then(|| [right.clone(), left.clone()]);
            let orders = std::iter::once([left, right]).chain(turned);
            self.suspects.extend(orders.filter_map(|sides| Suspect::new(rules, sides)));
        }
    }

    fn by_automata(&mut self, suspect: Suspect) -> Option<Fork> {
        let Instances { terms, rules } = &suspect.instances;
        let mut within_budget = |growth| {
            let budget = &mut Budget::new(AUTOMATA_BUDGET);
            let [left, right] = [0, 1].map(|side| descendants(&rules[side], &terms[side], growth, budget));
            let both =
                left.zip(right).filter(|(left, right)| left.is_disjoint_from(right, budget) == Ok(true));
            self.spent += 20 + budget.spent / 2;
            both
        };
        let both = GROWTHS.into_iter().find_map(&mut within_budget)?;
        Some(suspect.fork(Separator::Automata(both.into())))
    }

    fn step(&mut self, work: Work, stop: &Stop) -> Progress<Q::Question> {
        let refuted = |fork| Progress::Refuted(Q::refutation(fork));
        if let Some((suspect, mut solving, decode)) = self.solving.take() {
            let before = solving.spent;
            let verdict = solving.advance(work, stop);
            self.spent += 1 + solving.spent - before;
            match verdict {
                Verdict::Satisfied(model) => return refuted(suspect.fork(decode(&model))),
                Verdict::Paused if solving.spent < SOLVER_BUDGET => {
                    self.solving = Some((suspect, solving, decode))
                }
                _ => {}
            }
            return Progress::Paused;
        }
        match (self.suspects.pop_front(), self.test) {
            (Some(suspect), Test::Solver(wanted)) => {
                if let Some((query, decode)) = wanted.query(&suspect.instances) {
                    let solving = Solving::of_built(query, &self.backend, stop);
                    self.spent += solving.spent;
                    self.solving = Some((suspect, solving, decode));
                }
            }
            (Some(suspect), _) => return self.by_automata(suspect).map_or(Progress::Paused, refuted),
            (None, test) => {
                let Some(candidates) = self.quarry.candidates() else { return Progress::Exhausted };
                self.spent += candidates.distinct_graphs().iter().map(|graph| graph.spent).sum::<Work>();
                match test {
                    Test::Caps => return self.by_caps(&candidates).map_or(Progress::Paused, refuted),
                    _ => self.note_suspects(&candidates),
                }
            }
        }
        Progress::Paused
    }
}

impl<Q: Quarry> Attempt<Q::Question> for Search<Q> {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<Q::Question> {
        let limit = self.spent + work;
        while self.spent < limit && !stop.is_raised() {
            match self.step(work, stop) {
                Progress::Paused => {}
                progress => return progress,
            }
        }
        Progress::Paused
    }

    fn spent(&self) -> Work {
        self.spent
    }

    fn footprint(&self) -> usize {
        self.quarry.footprint() + 500 * self.seen.len()
    }
}
