//! Arguments that shrink to their own subterms: no rule needs orienting.
//!
//! The subterm criterion is from Hirokawa and Middeldorp, "Dependency pairs revisited" (2004); size-change
//! graphs for pairs from Thiemann and Giesl, "The size-change principle and dependency pairs" (2005).

use itertools::Itertools;

use crate::problem::{Goal, Graph};
use crate::proof::{Descent, SizeChangeGraph, Step, size_change_terminates};
use crate::term::{Map, Rule, Symbol};

/// Both searches are exponential at worst, and give up after this many moves.
const MOVES: usize = 5_000;

pub fn subterm_criterion(goal: &Goal) -> Option<Step> {
    let pairs = &goal.as_pairs().filter(|problem| problem.minimal)?.pairs;
    let roots =
        pairs.iter().flat_map(|pair| [pair.lhs.root(), pair.rhs.root()]).flatten().unique().collect_vec();
    let mut search = Projections { pairs, roots: &roots, projection: Map::default(), moves: 0 };
    let removed = search.extend()?;
    Some(Step::Subterm { projection: search.projection, removed })
}

struct Projections<'a> {
    pairs: &'a [Rule],
    roots: &'a [&'a Symbol],
    projection: Map<Symbol, usize>,
    moves: usize,
}

impl Projections<'_> {
    /// Completes the projection by backtracking, and gives the pairs that it removes.
    fn extend(&mut self) -> Option<Vec<Rule>> {
        let mut removed = Vec::new();
        for pair in self.pairs {
            let [whole, part] =
                [&pair.lhs, &pair.rhs].map(|side| side.args().get(*self.projection.get(side.root()?)?));
            match whole.zip(part) {
                Some((whole, part)) if !whole.contains(part) => return None,
                Some((whole, part)) if whole != part => removed.push(pair),
                _ => {}
            }
        }
        let Some(&next) = self.roots.get(self.projection.len()) else {
            return (!removed.is_empty()).then(|| removed.into_iter().cloned().collect());
        };
        (0..next.arity()).find_map(|index| {
            self.moves += 1;
            self.projection.insert(next.clone(), index);
            let removed = if self.moves <= MOVES { self.extend() } else { None };
            if removed.is_none() {
                self.projection.pop();
            }
            removed
        })
    }
}

pub fn size_change(goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs().filter(|problem| problem.minimal)?;
    let graphs =
        problem.pairs.iter().map(|pair| SizeChangeGraph { pair: pair.clone(), descents: descents(pair) });
    let graphs = graphs.collect_vec();
    if graphs.iter().any(|graph| graph.descents.is_empty()) {
        return None;
    }
    let descents = graphs.iter().map(|graph| &graph.descents[..]).collect_vec();
    size_change_terminates(&descents, &Graph::new(problem).edges(), MOVES)
        .then_some(Step::SizeChange { graphs })
}

fn descents(pair: &Rule) -> Vec<Descent> {
    let arguments = (1..).zip(pair.lhs.args()).cartesian_product((1..).zip(pair.rhs.args()));
    let descending = arguments.filter(|((_, whole), (_, part))| whole.contains(part));
    descending.map(|((from, whole), (to, part))| Descent { from, to, strict: whole != part }).collect()
}
