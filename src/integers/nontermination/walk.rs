//! A search in depth from the entry, which accelerates the cycles that it closes (Frohn and Giesl 2023).
//!
//! A path is followed for all values at once, as one route. The search prefers routes that it has seldom taken, and
//! starts again often, since an early choice may have been the bad one.

use std::iter::successors;
use std::rc::Rc;

use dwindle_engine::hold;
use dwindle_kernel::integers::InfiniteRun;
use fastrand::Rng;
use itertools::Itertools;

use super::cycles::{Cycles, Lesson, RouteId};
use super::network::Network;
use super::route::Route;
use super::traps::Trap;

/// The steps of the shortest walk.
const STEPS: usize = 40;
const MAX_STEPS: usize = 20_000;
/// Of the cycles that end at a visit, so many are looked at, and none with more routes.
const MAX_CYCLES: usize = 4;
const MAX_CYCLE_LENGTH: usize = 60;
/// So many traps of other cycles are tried at a visit.
const OTHER_TRAPS: usize = 2;

/// The end of a path from the entry.
struct Visit {
    stem: Route,
    /// The visit before it, and the route from there.
    origin: Option<(Rc<Visit>, RouteId)>,
}

/// A cycle that ends at a visit.
struct Closed {
    from: Rc<Visit>,
    lesson: Lesson,
}

enum Outcome {
    Found(InfiniteRun),
    OutOfSteps,
    /// No path is left.
    Exhausted,
}

struct Walker {
    cycles: Cycles,
    network: Network,
    /// How often each route of the network was taken.
    uses: Vec<u32>,
    random: Rng,
}

pub fn search(network: Network) -> Option<InfiniteRun> {
    let (cycles, uses) = (Cycles::new(&network), vec![0; network.routes.len()]);
    let mut walker = Walker { cycles, network, uses, random: Rng::with_seed(0) };
    for count in 1.. {
        match walker.walk((STEPS * luby(count)).min(MAX_STEPS)) {
            Outcome::Found(run) => return Some(run),
            Outcome::OutOfSteps => hold(walker.cycles.footprint),
            Outcome::Exhausted => break,
        }
    }
    None
}

/// 1, 1, 2, 1, 1, 2, 4, and so on: each length gets the same share in all (Luby, Sinclair and Zuckerman 1993).
fn luby(count: usize) -> usize {
    let power = 1 << count.ilog2();
    if count == 2 * power - 1 { power } else { luby(count - power + 1) }
}

impl Visit {
    fn then(self: &Rc<Self>, id: RouteId, cycles: &Cycles) -> Option<Rc<Self>> {
        let stem = self.stem.then(&cycles.routes[id])?;
        Some(Rc::new(Self { stem, origin: Some((self.clone(), id)) }))
    }

    /// The earlier visits with the routes from them, the latest first.
    fn history(&self) -> impl Iterator<Item = &(Rc<Visit>, RouteId)> {
        successors(self.origin.as_ref(), |(visit, _)| visit.origin.as_ref())
    }

    fn has_come_by(&self, route: RouteId) -> bool {
        self.origin.as_ref().is_some_and(|(_, id)| *id == route)
    }
}

impl Walker {
    fn walk(&mut self, mut steps: usize) -> Outcome {
        let start = Rc::new(Visit { stem: Route::start(&self.network.slice), origin: None });
        // The next choice is the last.
        let mut choices = self.choices(&start);
        while let Some((from, route)) = choices.pop() {
            let Some(visit) = from.then(route, &self.cycles) else { continue };
            self.uses[route] += 1;
            if let Some(run) = self.arrive(visit, &mut choices) {
                return Outcome::Found(run);
            }
            steps -= 1;
            if steps == 0 {
                return Outcome::OutOfSteps;
            }
        }
        Outcome::Exhausted
    }

    fn choices(&mut self, visit: &Rc<Visit>) -> Vec<(Rc<Visit>, RouteId)> {
        let routes = self.network.outgoing[visit.stem.target].iter().copied();
        let weariness = |route: &RouteId| u64::from(self.uses[*route] + 1) * self.random.u64(1..1000);
        routes.sorted_by_cached_key(weariness).rev().map(|route| (visit.clone(), route)).collect()
    }

    /// Looks for a trap, and adds the ways to go on.
    fn arrive(&mut self, visit: Rc<Visit>, choices: &mut Vec<(Rc<Visit>, RouteId)>) -> Option<InfiniteRun> {
        let closed = self.closed_cycles(&visit);
        if let Some(run) = self.try_traps(&visit, &closed) {
            return Some(run);
        }
        for Closed { from, lesson } in closed {
            let Some(shortcut) = lesson.shortcut else { continue };
            if from.has_come_by(shortcut.route) {
                // The shortcut has this further round too.
                return None;
            }
            let Some(faster) = from.then(shortcut.route, &self.cycles) else { continue };
            if visit.stem.is_linear() && !faster.stem.is_linear() {
                continue;
            }
            if !shortcut.is_exact {
                let slow = self.choices(&visit);
                if self.random.u8(..4) == 0 {
                    let run = self.arrive(faster, choices);
                    choices.extend(slow);
                    return run;
                }
                choices.extend(slow);
            }
            return self.arrive(faster, choices);
        }
        choices.extend(self.choices(&visit));
        None
    }

    /// The shortest first.
    fn closed_cycles(&mut self, visit: &Visit) -> Vec<Closed> {
        let mut closed = Vec::new();
        let mut routes = Vec::new();
        for (from, route) in visit.history().take(MAX_CYCLE_LENGTH) {
            routes.insert(0, *route);
            if from.stem.target == visit.stem.target && closed.len() < MAX_CYCLES {
                closed.push(Closed { from: from.clone(), lesson: self.cycles.lesson(&routes) });
            }
        }
        closed
    }

    fn try_traps(&mut self, visit: &Visit, closed: &[Closed]) -> Option<InfiniteRun> {
        let known = self.cycles.traps.get(&visit.stem.target)?;
        let others = (0..OTHER_TRAPS).filter_map(|_| self.random.choice(known)).collect_vec();
        let traps = closed.iter().flat_map(|cycle| &cycle.lesson.traps).chain(others);
        traps.unique_by(|trap| Rc::as_ptr(trap)).find_map(|trap| self.shortest_run(visit, trap))
    }

    /// If the `visit` can be in the trap, an earlier one often can too.
    fn shortest_run(&self, visit: &Visit, trap: &Trap) -> Option<InfiniteRun> {
        let slice = &self.network.slice;
        visit.stem.then(&trap.entrance)?;
        let earlier = visit.history().map(|(earlier, _)| &earlier.stem);
        let stems = earlier.filter(|stem| stem.target == visit.stem.target).take(MAX_CYCLES).collect_vec();
        stems.into_iter().rev().chain([&visit.stem]).find_map(|stem| trap.spring(stem, slice))
    }
}
