//! A search by Z3 through all paths of one length after another, with accelerated cycles (Frohn and Giesl 2024).
//!
//! Each path that Z3 shows teaches its cycles. Their shortcuts may be taken at all later depths, and their traps are the
//! goals. It finds the one path in very many that a walk is unlikely to take.

use dwindle_engine::{Choice, Flag, Session, Statement, Verdict, Work, hold};
use dwindle_kernel::integers::InfiniteRun;
use dwindle_terms::Map;
use dwindle_terms::integers::Polynomial;
use fastrand::Rng;
use itertools::Itertools;

use super::algebra::{instances, substituted, variable};
use super::cycles::{Cycles, MAX_CYCLES, RouteId};
use super::network::Network;
use super::route::Route;

const MAX_DEPTH: usize = 200;
/// The work of a check is at most this, times the depth.
const WORK_PER_DEPTH: Work = 10_000;
/// So many paths of each length are asked for.
const SAMPLES: usize = 3;

/// The states after some number of routes.
#[derive(Default)]
struct Layer {
    /// The number of the variable for the first argument of any location.
    first_variable: usize,
    /// For each location that may be reached, a flag which says that it is.
    locations: Map<usize, Flag>,
    /// The routes that may lead here, each with a flag which says that it does.
    routes: Map<RouteId, Flag>,
}

struct Unrolling {
    network: Network,
    cycles: Cycles,
    session: Session,
    layers: Vec<Layer>,
    variables: usize,
    /// How often each route has ended a path that was asked for.
    uses: Map<RouteId, usize>,
    random: Rng,
}

pub fn search(network: Network) -> Option<InfiniteRun> {
    let mut cycles = Cycles::new(&network);
    for (id, _) in network.routes.iter().enumerate().filter(|(_, route)| route.source == route.target) {
        cycles.lesson(&[id]);
    }
    let (session, random) = (Session::start(), Rng::with_seed(0));
    let mut unrolling = Unrolling {
        network,
        cycles,
        session,
        layers: Vec::new(),
        variables: 0,
        uses: Map::default(),
        random,
    };
    unrolling.begin();
    while unrolling.layers.len() <= MAX_DEPTH {
        if let Some(run) = unrolling.reach_trap() {
            return Some(run);
        }
        unrolling.deepen();
        hold(unrolling.session.footprint() + unrolling.cycles.footprint);
        if !unrolling.learn() {
            break;
        }
    }
    None
}

impl Unrolling {
    fn begin(&mut self) {
        let mut layer = self.new_layer();
        layer.locations.insert(self.network.slice.program.entry().index, self.session.flag());
        self.layers.push(layer);
    }

    fn new_layer(&mut self) -> Layer {
        let arity = self.network.slice.live.iter().filter_map(|live| live.last()).map(|var| var.0 + 1).max();
        Layer { first_variable: self.fresh_variables(arity.unwrap_or(0) as usize), ..Layer::default() }
    }

    /// Gives the number of the first.
    fn fresh_variables(&mut self, count: usize) -> usize {
        self.variables += count;
        self.variables - count
    }

    fn last(&self) -> &Layer {
        self.layers.last().expect("the entry has a layer")
    }

    fn arguments(&self, layer: &Layer, location: usize) -> Vec<Polynomial> {
        let live = &self.network.slice.live[location];
        live.iter().map(|var| variable(layer.first_variable + var.0 as usize)).collect()
    }

    /// What says that the `route` starts in the last layer, and its update.
    fn departure(&mut self, route: &Route) -> Option<(Vec<Statement>, Vec<Polynomial>)> {
        let is_there = *self.last().locations.get(&route.source)?;
        let first_local = self.fresh_variables(route.width - route.arity);
        let mut images = self.arguments(self.last(), route.source);
        images.extend((first_local..self.variables).map(variable));
        let guard = instances(&route.guard, &images)?.into_iter().map(Statement::Holds);
        Some((guard.chain([Statement::Set(is_there)]).collect(), substituted(&route.update, &images)?))
    }

    /// A new flag that implies the `statement`.
    fn flag_for(&mut self, statement: Statement) -> Flag {
        let flag = self.session.flag();
        self.session.assert(&Statement::Any(vec![Statement::Unset(flag), statement]));
        flag
    }

    fn flag_for_any(&mut self, flags: impl IntoIterator<Item = Flag>) -> Flag {
        self.flag_for(Statement::Any(flags.into_iter().map(Statement::Set).collect()))
    }

    fn deepen(&mut self) {
        let mut layer = self.new_layer();
        let mut arrivals: Map<usize, Vec<Flag>> = Map::default();
        // Products would slow down every check.
        let is_linear = self.network.slice.program.is_linear();
        for (id, route) in self.cycles.routes.clone().into_iter().enumerate() {
            if is_linear && !route.is_linear() || self.cycles.is_superseded(id) {
                continue;
            }
            let Some((mut parts, update)) = self.departure(&route) else { continue };
            let arguments = self.arguments(&layer, route.target);
            parts.extend(
                arguments.iter().zip(&update).map(|(argument, value)| Statement::IsZero(argument - value)),
            );
            if self.cycles.is_exact_shortcut(id) {
                parts.extend(self.last().routes.get(&id).copied().map(Statement::Unset));
            }
            let flag = self.flag_for(Statement::All(parts));
            layer.routes.insert(id, flag);
            arrivals.entry(route.target).or_default().push(flag);
        }
        for (location, flags) in arrivals {
            layer.locations.insert(location, self.flag_for_any(flags));
        }
        self.layers.push(layer);
    }

    fn reach_trap(&mut self) -> Option<InfiniteRun> {
        let mut goals = Vec::new();
        for trap in self.cycles.traps.values().flatten().cloned().collect_vec() {
            if let Some((parts, _)) = self.departure(&trap.entrance) {
                goals.push((self.flag_for(Statement::All(parts)), trap));
            }
        }
        if goals.is_empty() {
            return None;
        }
        let any = self.flag_for_any(goals.iter().map(|(flag, _)| *flag));
        let work = self.work();
        let Verdict::Satisfied(choice) = self.session.check(any, work) else { return None };
        let (_, trap) = goals.iter().find(|(flag, _)| choice.is_set(*flag))?;
        let path = path_to(trap.entrance.source, &self.layers, &self.cycles, &choice);
        let start = Route::start(&self.network.slice);
        let stem = path.iter().try_fold(start, |stem, id| stem.then(&self.cycles.routes[*id]))?;
        trap.spring(&stem, &self.network.slice)
    }

    /// Studies the cycles on some paths to the last layer. Tells whether there may be such a path.
    fn learn(&mut self) -> bool {
        let work = self.work();
        let routes = self.last().routes.clone();
        let mut weariness = |id: &RouteId| (self.uses.get(id).copied(), self.random.u32(..));
        let rarest =
            routes.keys().copied().sorted_by_cached_key(|id| weariness(id)).take(SAMPLES).collect_vec();
        let mut has_path = false;
        for id in rarest {
            *self.uses.entry(id).or_default() += 1;
            let Verdict::Satisfied(choice) = self.session.check(routes[&id], work) else { continue };
            let earlier = &self.layers[..self.layers.len() - 1];
            let mut path = path_to(self.cycles.routes[id].source, earlier, &self.cycles, &choice);
            path.push(id);
            self.study(&path);
            has_path = true;
        }
        has_path || {
            let any = self.flag_for_any(routes.into_values());
            !matches!(self.session.check(any, work), Verdict::Unsatisfiable)
        }
    }

    fn study(&mut self, path: &[RouteId]) {
        for (end, last) in path.iter().enumerate() {
            let location = self.cycles.routes[*last].target;
            let starts = path[..=end].iter().positions(|id| self.cycles.routes[*id].source == location);
            let most = if end + 1 == path.len() { MAX_CYCLES } else { 1 };
            for start in starts.rev().take(most).collect_vec() {
                if self.cycles.lesson(&path[start..=end]).shortcut.is_some() {
                    break;
                }
            }
        }
    }

    fn work(&self) -> Work {
        WORK_PER_DEPTH * self.layers.len() as Work
    }
}

/// The routes by which a solution comes to the `location` in the last of the `layers`.
fn path_to(mut location: usize, layers: &[Layer], cycles: &Cycles, choice: &Choice) -> Vec<RouteId> {
    let mut path = Vec::new();
    for layer in layers.iter().rev() {
        let mut arriving = layer.routes.iter().filter(|(id, _)| cycles.routes[**id].target == location);
        let Some((id, _)) = arriving.find(|(_, flag)| choice.is_set(**flag)) else { break };
        path.push(*id);
        location = cycles.routes[*id].source;
    }
    path.reverse();
    path
}
