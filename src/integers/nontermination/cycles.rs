//! What a search has learnt about the cycles that it has closed.

use std::rc::Rc;

use dwindle_terms::{Map, Set};

use super::acceleration::accelerate;
use super::network::Network;
use super::round::Round;
use super::route::Route;
use super::traps::Trap;

/// Of the cycles that end at one point of a path, so many are looked at.
pub const MAX_CYCLES: usize = 4;
const MAX_LOCALS: usize = 40;
const BYTES_PER_TERM: usize = 200;

/// The place of a route: first come those of the network, and then the accelerated cycles.
pub type RouteId = usize;

#[derive(Clone, Default)]
pub struct Lesson {
    pub traps: Vec<Rc<Trap>>,
    pub shortcut: Option<Shortcut>,
}

/// An accelerated cycle.
#[derive(Clone, Copy)]
pub struct Shortcut {
    pub route: RouteId,
    pub is_exact: bool,
    pub is_pinned: bool,
}

pub struct Cycles {
    pub routes: Vec<Rc<Route>>,
    /// By location.
    pub traps: Map<usize, Vec<Rc<Trap>>>,
    lessons: Map<Vec<RouteId>, Lesson>,
    exact: Set<RouteId>,
    /// The number of the network's routes.
    given: usize,
    /// Roughly the bytes of all this.
    pub footprint: usize,
}

impl Cycles {
    pub fn new(network: &Network) -> Self {
        let routes = network.routes.clone();
        let footprint = BYTES_PER_TERM * routes.iter().map(|route| route.size()).sum::<usize>();
        Self {
            given: routes.len(),
            routes,
            traps: Map::default(),
            lessons: Map::default(),
            exact: Set::default(),
            footprint,
        }
    }

    pub fn lesson(&mut self, cycle: &[RouteId]) -> Lesson {
        if let Some(lesson) = self.lessons.get(cycle) {
            return lesson.clone();
        }
        let lesson = self.study(cycle).unwrap_or_default();
        self.footprint += BYTES_PER_TERM + size_of_val(cycle);
        self.lessons.insert(cycle.to_vec(), lesson.clone());
        lesson
    }

    /// Whether a linear shortcut has all runs of this route.
    pub fn is_superseded(&self, id: RouteId) -> bool {
        let shortcut = self.lessons.get([id].as_slice()).and_then(|lesson| lesson.shortcut);
        shortcut.is_some_and(|shortcut| shortcut.is_exact && self.routes[shortcut.route].is_linear())
    }

    /// If so, it need not be taken twice in a row.
    pub fn is_exact_shortcut(&self, id: RouteId) -> bool {
        self.exact.contains(&id)
    }

    fn study(&mut self, ids: &[RouteId]) -> Option<Lesson> {
        if matches!(ids, [only] if *only >= self.given) {
            return None;
        }
        let mut routes = ids.iter().map(|id| &self.routes[*id]);
        let first = Route::clone(routes.next()?);
        let cycle = Rc::new(routes.try_fold(first, |path, next| path.then(next))?);
        let round = Round::of(&cycle).filter(|_| cycle.width - cycle.arity <= MAX_LOCALS)?;

        let traps = [Trap::closed_set(&cycle, &round), Trap::ray(&cycle)];
        let traps = Vec::from_iter(traps.into_iter().flatten().map(Rc::new));
        self.traps.entry(cycle.source).or_default().extend(traps.iter().cloned());
        let shortcut = accelerate(&round).map(|acceleration| {
            self.routes.push(Rc::new(acceleration.route));
            let route = self.routes.len() - 1;
            self.exact.extend(acceleration.is_exact.then_some(route));
            Shortcut { route, is_exact: acceleration.is_exact, is_pinned: acceleration.is_pinned }
        });
        log::trace!(
            "the cycle {ids:?} has {} traps, and the shortcut {:?}",
            traps.len(),
            shortcut.map(|it| it.route)
        );
        if shortcut.is_some() || !traps.is_empty() {
            self.footprint += BYTES_PER_TERM * cycle.size() * (ids.len() + traps.len() + 1);
        }
        Some(Lesson { traps, shortcut })
    }
}
