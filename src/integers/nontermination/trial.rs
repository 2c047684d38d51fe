//! A run with numbers, in which each location prefers its routes in a fixed order, and each route has a fixed habit.
//!
//! It is far quicker than a walk. If it comes back to a state, it can go on for ever.

use dwindle_engine::{Work, spend};
use dwindle_kernel::integers::InfiniteRun;
use dwindle_kernel::integers::nontermination::{Arrival, Cell, Ending, Plan};
use dwindle_terms::integers::{BigInt, Constraint, Polynomial};
use dwindle_terms::{Map, Set};
use fastrand::Rng;

use super::algebra::substituted;
use super::cycles::RouteId;
use super::habit::Habit;
use super::network::Network;
use super::route::Route;
use super::script::Writer;

/// It has so many steps, and more for each route of the network.
pub const LEAST_STEPS: usize = 150;
const STEPS_PER_ROUTE: usize = 10;
const MAX_STEPS: usize = 20_000;
const MAX_BITS: u64 = 400;

pub struct Trial<'a> {
    pub network: &'a Network,
    stem: &'a Route,
    /// For the variables of the stem.
    example: Vec<Polynomial>,
    pub habits: Map<RouteId, Habit>,
    pub samples: Vec<Sample>,
    /// The place of the sample to whose state the last one leads back.
    returns_to: Option<usize>,
}

pub struct Sample {
    pub route: RouteId,
    /// For its variables.
    pub values: Vec<BigInt>,
}

impl Sample {
    pub fn images(&self) -> Vec<Polynomial> {
        self.values.iter().cloned().map(Polynomial::constant).collect()
    }
}

impl<'a> Trial<'a> {
    /// Goes on from some state after the `stem`. `None` if it gets stuck.
    pub fn after(stem: &'a Route, network: &'a Network, random: &mut Rng) -> Option<Self> {
        let example = stem.example()?;
        let mut arguments =
            Vec::from_iter(substituted(&stem.update, &example)?.iter().map(Polynomial::offset));
        let mut location = stem.target;
        let mut trial =
            Self { network, stem, example, habits: Map::default(), samples: Vec::new(), returns_to: None };
        let mut preferences: Map<usize, Vec<RouteId>> = Map::default();
        let mut states = Set::default();
        let steps = MAX_STEPS.min(LEAST_STEPS + STEPS_PER_ROUTE * network.routes.len());
        while trial.samples.len() < steps && arguments.iter().all(|value| value.bits() <= MAX_BITS) {
            if let (place, false) = states.insert_full((location, arguments.clone())) {
                trial.returns_to = Some(place);
                break;
            }
            let routes = preferences.entry(location).or_insert_with(|| trial.preference(location, random));
            spend((3 * routes.len() + arguments.len() / 2) as Work);
            let (route, values) =
                routes.iter().find_map(|id| Some((*id, trial.habits[id].applied(&arguments)?)))?;
            let Route { update, target, .. } = &*network.routes[route];
            arguments =
                update.iter().map(|value| value.value(|var| values[var.0 as usize].clone())).collect();
            location = *target;
            trial.samples.push(Sample { route, values });
        }
        Some(trial)
    }

    fn preference(&mut self, location: usize, random: &mut Rng) -> Vec<RouteId> {
        let mut routes = self.network.outgoing[location].clone();
        random.shuffle(&mut routes);
        self.habits.extend(routes.iter().map(|id| (*id, Habit::random(&self.network.routes[*id], random))));
        routes
    }

    /// The refutation, if it has come back to a state.
    pub fn lasso(&self) -> Option<InfiniteRun> {
        let place = self.returns_to?;
        let slice = &self.network.slice;
        let location = self.network.routes[self.samples[place].route].source;
        let mut cycle = Writer::new(slice, slice.arity(location));
        self.write(&self.samples[place..], &mut cycle)?;
        let values = slice.parameters(location, 0).into_iter().zip(self.samples[place].images());
        let constraints = values.flat_map(|(argument, value)| Constraint::equal(&argument, &value)).collect();
        let plan = Plan { moves: cycle.moves, ending: Ending::Arrival(Arrival::default()) };
        self.refutation(place, Arrival::default(), vec![Cell { location, auxiliaries: 0, constraints, plan }])
    }

    /// For `cells` in which it has arrived after so many `steps`.
    pub fn refutation(&self, steps: usize, arrival: Arrival, cells: Vec<Cell>) -> Option<InfiniteRun> {
        let mut run = Writer::new(&self.network.slice, 0);
        run.write(&self.stem.script, &self.example)?;
        self.write(&self.samples[..steps], &mut run)?;
        run.refutation(arrival, cells)
    }

    fn write(&self, samples: &[Sample], writer: &mut Writer) -> Option<()> {
        samples
            .iter()
            .try_for_each(|sample| writer.write(&self.network.routes[sample.route].script, &sample.images()))
    }
}
