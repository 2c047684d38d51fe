//! Arguments that shrink to their own subterms: no rule needs orienting.
//!
//! The subterm criterion is from Hirokawa and Middeldorp, "Dependency pairs revisited" (2004); size-change
//! graphs for pairs from Thiemann and Giesl, "The size-change principle and dependency pairs" (2005).

use dwindle_engine::Start;
use dwindle_kernel::termination::{
    Descent, Graph, SizeChange, SizeChangeGraph, Step, StepKind, Subterm, Termination, size_change_terminates,
};
use dwindle_terms::{Map, Replacing, Rule, Symbol, Term, Var};
use itertools::Itertools;

use crate::technique::{Descriptor, ForTermination, ORDERED_REGIMES, Task, Technique, Traits};

/// Both searches are exponential at worst, and give up after about this many moves.
const MOVES: usize = 5_000;

#[derive(Debug, PartialEq)]
pub struct SubtermCriterion;

impl Technique<ForTermination> for SubtermCriterion {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Subterm).with(Traits::ON_PAIRS.under(ORDERED_REGIMES))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let pairs = task.goal.as_pairs().filter(|problem| problem.is_minimal())?.pairs();
        let mut touching: Map<&Symbol, Vec<&Rule>> = Map::default();
        for pair in pairs.iter() {
            for root in pair.sides().into_iter().filter_map(Term::root) {
                touching.entry(root).or_default().push(pair);
            }
        }
        let map = task.goal.regime().replacing();
        [false, true].into_iter().take(1 + usize::from(map.is_some())).find_map(|only_frozen| {
            let projection = Map::default();
            let moves = MOVES + 4 * touching.len();
            let mut search = Projections { pairs, touching: &touching, map, only_frozen, projection, moves };
            let removed = search.extend(false)?;
            Some(Start::step(Step::Subterm(Subterm { projection: search.projection, removed })))
        })
    }
}

struct Projections<'a> {
    pairs: &'a [Rule],
    /// Each tuple symbol with its pairs.
    touching: &'a Map<&'a Symbol, Vec<&'a Rule>>,
    map: Option<&'a Replacing>,
    /// Frozen arguments may pass to any subterm, others only to an active one.
    only_frozen: bool,
    projection: Map<Symbol, usize>,
    moves: usize,
}

impl Projections<'_> {
    fn sides<'r>(&self, pair: &'r Rule) -> Option<(&'r Term, &'r Term)> {
        let [whole, part] =
            [&pair.lhs, &pair.rhs].map(|side| side.args().get(*self.projection.get(side.root()?)?));
        whole.zip(part)
    }

    fn shrinks(&self, pair: &Rule) -> bool {
        self.sides(pair).is_some_and(|(whole, part)| whole != part)
    }

    /// Completes the projection by backtracking, and gives the pairs that it removes.
    fn extend(&mut self, has_progress: bool) -> Option<Vec<Rule>> {
        let Some((&next, pairs)) = self.touching.get_index(self.projection.len()) else {
            return has_progress
                .then(|| self.pairs.iter().filter(|pair| self.shrinks(pair)).cloned().collect());
        };
        (0..next.arity()).find_map(|index| {
            self.moves = self.moves.checked_sub(1)?;
            if self.only_frozen && self.map.is_some_and(|map| map.allows(next, index)) {
                return None;
            }
            self.projection.insert(next.clone(), index);
            let descends = |(whole, part): (&Term, &Term)| match self.map {
                Some(map) if !self.only_frozen => map.has_active(whole, part),
                _ => whole.contains(part),
            };
            let fits = pairs.iter().filter_map(|pair| self.sides(pair)).all(descends);
            let removed = fits
                .then(|| self.extend(has_progress || pairs.iter().any(|pair| self.shrinks(pair))))
                .flatten();
            if removed.is_none() {
                self.projection.pop();
            }
            removed
        })
    }
}

#[derive(Debug, PartialEq)]
pub struct SizeChangeGraphs;

impl Technique<ForTermination> for SizeChangeGraphs {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::SizeChange).with(Traits::ON_PAIRS)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let problem = task.goal.as_pairs().filter(|problem| problem.is_minimal())?;
        let graph = |pair: &Rule| SizeChangeGraph { pair: pair.clone(), descents: descents(pair) };
        let graphs = problem.pairs().iter().map(graph).collect_vec();
        if graphs.iter().any(|graph| graph.descents.is_empty()) {
            return None;
        }
        let descents = graphs.iter().map(|graph| &graph.descents[..]).collect_vec();
        size_change_terminates(&descents, &Graph::new(problem).edges(), MOVES)
            .then(|| Start::step(Step::SizeChange(SizeChange { graphs })))
    }
}

fn descents(pair: &Rule) -> Vec<Descent> {
    let wholes = pair.lhs.args();
    // An argument can lie only in those that have its first variable, so wide symbols need not try all.
    let mut holders: Map<Var, Vec<usize>> = Map::default();
    for (index, whole) in wholes.iter().enumerate() {
        for var in whole.vars().unique() {
            holders.entry(var).or_default().push(index);
        }
    }
    let all = (0..wholes.len()).collect_vec();
    let mut found = Vec::new();
    for (to, part) in (1..).zip(pair.rhs.args()) {
        let candidates = part.vars().next().map_or(Some(&all), |var| holders.get(&var));
        for &index in candidates.into_iter().flatten() {
            if wholes[index].contains(part) {
                found.push(Descent { from: index + 1, to, strict: wholes[index] != *part });
            }
        }
    }
    found.sort_unstable();
    found
}
