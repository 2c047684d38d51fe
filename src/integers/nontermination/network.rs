//! A sliced program, without the locations that can be passed over at little cost.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use dwindle_terms::integers::Program;
use itertools::Itertools;

use super::algebra::has_many_products;
use super::route::Route;
use super::slice::Sliced;

/// A location stays if a route through it would have more constraints.
const MAX_GUARD: usize = 80;

pub struct Network {
    pub slice: Sliced,
    pub routes: Vec<Rc<Route>>,
    /// For each location, the places of the routes that start there.
    pub outgoing: Vec<Vec<usize>>,
}

/// Routes that can be taken out by their ends.
struct Graph {
    routes: Vec<Option<Route>>,
    incoming: Vec<BTreeSet<usize>>,
    outgoing: Vec<BTreeSet<usize>>,
}

impl Network {
    pub fn of(program: &Arc<Program>) -> Self {
        let slice = Sliced::of(program);
        let locations = program.headers().len();
        let nothing = vec![BTreeSet::new(); locations];
        let mut graph = Graph { routes: Vec::new(), incoming: nothing.clone(), outgoing: nothing };
        for place in &slice.transitions {
            let Some(route) = Route::of_transition(&slice, *place) else { continue };
            let simpler = route.without_local_factors();
            if simpler.is_none() || !has_many_products(&route.guard) {
                graph.add(route);
            }
            simpler.into_iter().for_each(|route| graph.add(route));
        }
        // The straight lines go first, and then what copies no more than a few routes.
        for most_pairs in [1, 2, 4, 4] {
            for location in (0..locations).filter(|location| *location != program.entry().index) {
                graph.pass_over(location, most_pairs);
            }
        }

        let routes = graph.routes.into_iter().flatten().map(Rc::new).collect_vec();
        let mut outgoing = vec![Vec::new(); locations];
        routes.iter().enumerate().for_each(|(place, route)| outgoing[route.source].push(place));
        Self { slice, routes, outgoing }
    }
}

impl Graph {
    fn add(&mut self, route: Route) {
        self.outgoing[route.source].insert(self.routes.len());
        self.incoming[route.target].insert(self.routes.len());
        self.routes.push(Some(route));
    }

    fn remove(&mut self, place: usize) {
        if let Some(route) = self.routes[place].take() {
            self.outgoing[route.source].remove(&place);
            self.incoming[route.target].remove(&place);
        }
    }

    fn pass_over(&mut self, location: usize, most_pairs: usize) {
        let (incoming, outgoing) = (&self.incoming[location], &self.outgoing[location]);
        if incoming.len() * outgoing.len() > most_pairs || !incoming.is_disjoint(outgoing) {
            return;
        }
        let routes =
            |places: &BTreeSet<usize>| places.iter().flat_map(|place| &self.routes[*place]).collect_vec();
        let pairs = routes(incoming).into_iter().cartesian_product(routes(outgoing));
        if pairs.clone().any(|(first, second)| first.guard.len() + second.guard.len() > MAX_GUARD) {
            return;
        }
        let joined = pairs.filter_map(|(first, second)| first.then(second)).collect_vec();
        incoming.union(outgoing).copied().collect_vec().into_iter().for_each(|place| self.remove(place));
        joined.into_iter().for_each(|route| self.add(route));
    }
}
