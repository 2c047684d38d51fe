//! A search in depth from the entry, which accelerates the cycles that it closes (Frohn and Giesl 2023).
//!
//! A path is followed for all values at once, as one route. The search prefers routes that it has seldom taken, and
//! starts again often, since an early choice may have been the bad one.

use std::cmp::Reverse;
use std::iter::successors;
use std::rc::Rc;

use dwindle_engine::{Work, hold, spend, spent};
use dwindle_kernel::integers::InfiniteRun;
use dwindle_terms::Map;
use fastrand::Rng;
use itertools::Itertools;

use super::cycles::{Cycles, Lesson, MAX_CYCLES, RouteId};
use super::network::Network;
use super::region;
use super::route::Route;
use super::traps::Trap;
use super::trial::Trial;

/// The shortest walk ends after so many steps, or so much work.
const STEPS: usize = 40;
const WORK: Work = 8_000;
/// No walk is longer than so many of the shortest.
const MAX_STRETCH: usize = 512;
/// A cycle may have so many routes more than the network has.
const SPARE_LENGTH: usize = 40;
const MAX_LANDMARK_LENGTH: usize = 200;
/// So many traps of other cycles are tried at a visit.
const OTHER_TRAPS: usize = 2;
/// Trials with numbers get one part in so many of the work, once the traps have had a head start.
const TRIAL_RESTRAINT: Work = 5;
const HEAD_START: Work = 10_000;

/// The end of a path from the entry.
struct Visit {
    stem: Route,
    /// The number of its routes.
    length: usize,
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
    Unfinished,
    /// No path is left.
    Exhausted,
}

struct Walker {
    cycles: Cycles,
    network: Network,
    /// How often each route of the network was taken.
    uses: Vec<u32>,
    /// For each route that was taken, one of the visits that it has led to.
    landmarks: Map<RouteId, Rc<Visit>>,
    random: Rng,
    /// Whether this walk has dropped a path that another may keep.
    has_guessed: bool,
    spent_on_trials: Work,
}

pub fn search(network: Network) -> Option<InfiniteRun> {
    let (cycles, uses) = (Cycles::new(&network), vec![0; network.routes.len()]);
    let mut walker = Walker {
        cycles,
        network,
        uses,
        landmarks: Map::default(),
        random: Rng::with_seed(0),
        has_guessed: false,
        spent_on_trials: 0,
    };
    for count in 1.. {
        match walker.walk(luby(count).min(MAX_STRETCH)) {
            Outcome::Found(run) => return Some(run),
            Outcome::Unfinished => hold(walker.cycles.footprint),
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
        Some(Rc::new(Self { stem, length: self.length + 1, origin: Some((self.clone(), id)) }))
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
    fn walk(&mut self, stretch: usize) -> Outcome {
        let mut steps = STEPS * stretch;
        let limit = spent() + WORK * stretch as Work;
        let landmark = self.landmark();
        self.has_guessed = landmark.is_some();
        let start = landmark.unwrap_or_else(|| {
            Rc::new(Visit { stem: Route::start(&self.network.slice), length: 0, origin: None })
        });
        // The next choice is the last.
        let mut choices = self.choices(&start);
        while let Some((from, route)) = choices.pop() {
            let Some(visit) = from.then(route, &self.cycles) else { continue };
            self.uses[route] += 1;
            if self.random.u32(..self.uses[route]) == 0 && visit.length <= MAX_LANDMARK_LENGTH {
                self.landmarks.insert(route, visit.clone());
            }
            if let Some(run) = self.arrive(visit.clone(), &mut choices).or_else(|| self.try_numbers(&visit)) {
                return Outcome::Found(run);
            }
            steps -= 1;
            if steps == 0 || spent() > limit {
                return Outcome::Unfinished;
            }
        }
        if self.has_guessed { Outcome::Unfinished } else { Outcome::Exhausted }
    }

    /// Where to start, if not at the entry: after a route that is seldom reached.
    fn landmark(&mut self) -> Option<Rc<Visit>> {
        if self.random.bool() {
            return None;
        }
        let routes = self.landmarks.keys().copied().collect_vec();
        let rarest = routes.into_iter().min_by_key(|route| self.weariness(*route))?;
        self.uses[rarest] += 1;
        Some(self.landmarks[&rarest].clone())
    }

    fn weariness(&mut self, route: RouteId) -> u64 {
        u64::from(self.uses[route] + 1) * self.random.u64(1..1000)
    }

    fn choices(&mut self, visit: &Rc<Visit>) -> Vec<(Rc<Visit>, RouteId)> {
        let mut routes = self.network.outgoing[visit.stem.target].clone();
        routes.sort_by_cached_key(|route| Reverse(self.weariness(*route)));
        routes.into_iter().map(|route| (visit.clone(), route)).collect()
    }

    /// Looks for a trap, and adds the ways to go on.
    fn arrive(&mut self, visit: Rc<Visit>, choices: &mut Vec<(Rc<Visit>, RouteId)>) -> Option<InfiniteRun> {
        let closed = self.closed_cycles(&visit);
        if let Some(run) = self.try_traps(&visit, &closed) {
            return Some(run);
        }
        for Closed { from, lesson } in closed {
            // A pinned shortcut is seldom needed, and makes a run hard to read.
            let Some(shortcut) = lesson.shortcut.filter(|it| !it.is_pinned || spent() > HEAD_START) else {
                continue;
            };
            if from.has_come_by(shortcut.route) {
                // The shortcut has this further round too, unless it has left out some choices.
                if !shortcut.is_exact && self.random.bool() {
                    break;
                }
                self.has_guessed |= !shortcut.is_exact;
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

    /// The shortest ones, and now and then a longer one.
    fn closed_cycles(&mut self, visit: &Visit) -> Vec<Closed> {
        let history = visit.history().take(self.network.routes.len() + SPARE_LENGTH).collect_vec();
        spend(history.len() as Work / 32);
        let mut starts =
            history.iter().positions(|(from, _)| from.stem.target == visit.stem.target).collect_vec();
        let longer = starts.split_off(starts.len().min(MAX_CYCLES));
        starts.extend(self.random.choice(longer).filter(|_| self.random.u8(..4) == 0));
        let closed = |start: usize| {
            let routes = history[..=start].iter().rev().map(|(_, route)| *route).collect_vec();
            Closed { from: history[start].0.clone(), lesson: self.cycles.lesson(&routes) }
        };
        starts.into_iter().map(closed).collect()
    }

    fn try_traps(&mut self, visit: &Visit, closed: &[Closed]) -> Option<InfiniteRun> {
        let known = self.cycles.traps.get(&visit.stem.target)?;
        let others = (0..OTHER_TRAPS).filter_map(|_| self.random.choice(known)).collect_vec();
        let traps = closed.iter().flat_map(|cycle| &cycle.lesson.traps).chain(others);
        traps.unique_by(|trap| Rc::as_ptr(trap)).find_map(|trap| self.shortest_run(visit, trap))
    }

    fn try_numbers(&mut self, visit: &Visit) -> Option<InfiniteRun> {
        let before = spent();
        if before < HEAD_START + TRIAL_RESTRAINT * self.spent_on_trials {
            return None;
        }
        let trial = Trial::after(&visit.stem, &self.network, &mut self.random);
        let run = trial.and_then(|trial| trial.lasso().or_else(|| region::search(&trial)));
        self.spent_on_trials += spent() - before;
        run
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
