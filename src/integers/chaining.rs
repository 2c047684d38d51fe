//! Passes over locations, as long as the transitions do not become many more.

use dwindle_kernel::integers::{Chaining, Tactic};
use dwindle_terms::Map;
use dwindle_terms::integers::{Location, Transition};

use crate::justify::Draft;
use crate::simplify::{decomposed, without_infeasible};

/// The transitions may grow by this factor, or to this number.
const GROWTH: usize = 2;
const ALWAYS_ALLOWED: usize = 60;

/// How many transitions join each two locations.
#[derive(Default)]
struct Sketch(Map<Location, Neighbours>);

#[derive(Default)]
struct Neighbours {
    incoming: Map<Location, usize>,
    outgoing: Map<Location, usize>,
}

/// `None` if there is no location to pass over.
pub fn chained(mut draft: Draft) -> Option<Draft> {
    let limit = ALWAYS_ALLOWED.max(GROWTH * draft.goal()?.open().len());
    let mut has_chained = false;
    loop {
        let open = draft.goal()?.open();
        let locations = Sketch::of(open).cheap_locations(limit.saturating_sub(open.len()));
        if locations.is_empty() {
            return decomposed(draft).filter(|_| has_chained);
        }
        draft = without_infeasible(draft.then(Tactic::Chaining(Chaining { locations }))?)?;
        has_chained = true;
    }
}

/// Whether no location can be passed over without adding transitions.
pub fn is_chained(transitions: &[Transition]) -> bool {
    Sketch::of(transitions).cheap_locations(0).is_empty()
}

impl Sketch {
    fn of(transitions: &[Transition]) -> Self {
        let mut sketch = Self::default();
        transitions.iter().for_each(|transition| sketch.connect(transition.source(), transition.target(), 1));
        sketch
    }

    fn connect(&mut self, source: Location, target: Location, count: usize) {
        *self.0.entry(source).or_default().outgoing.entry(target).or_default() += count;
        *self.0.entry(target).or_default().incoming.entry(source).or_default() += count;
    }

    /// All that add no transitions, or else the one that adds the fewest, if there is `room` for them.
    fn cheap_locations(mut self, room: usize) -> Vec<Location> {
        let mut passed = Vec::new();
        let mut locations = Vec::from_iter(self.0.keys().copied());
        // Those with one way in go first, so that the heads of loops tend to stay.
        locations.sort_by_key(|location| self.0[location].incoming.values().sum::<usize>());
        for location in locations {
            if self.growth(location) == Some(0) {
                self.pass_over(location);
                passed.push(location);
            }
        }
        if passed.is_empty() {
            let costs = self.0.keys().filter_map(|location| Some((self.growth(*location)?, *location)));
            passed.extend(costs.min().filter(|(growth, _)| *growth <= room).map(|(_, location)| location));
        }
        passed
    }

    /// `None` if the location has a transition to itself.
    fn growth(&self, location: Location) -> Option<usize> {
        let Neighbours { incoming, outgoing } = &self.0[&location];
        let [ways_in, ways_out] = [incoming, outgoing].map(|ends| ends.values().sum::<usize>());
        (!outgoing.contains_key(&location)).then(|| (ways_in * ways_out).saturating_sub(ways_in + ways_out))
    }

    fn pass_over(&mut self, location: Location) {
        let Neighbours { incoming, outgoing } = self.0.swap_remove(&location).unwrap_or_default();
        incoming.keys().for_each(|source| _ = self.0[source].outgoing.swap_remove(&location));
        outgoing.keys().for_each(|target| _ = self.0[target].incoming.swap_remove(&location));
        for (source, ways_in) in &incoming {
            outgoing.iter().for_each(|(target, ways_out)| self.connect(*source, *target, ways_in * ways_out));
        }
    }
}
