//! Applies the stages of a typed witness to each component.

use dwindle_kernel::integers::{Chaining, Goal, Ranking, Tactic, components};
use dwindle_terms::integers::{BigInt, Location, Polynomial, Transition};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use super::descent::{Descent, Stage, all};
use super::objection::{Fault, Objection};
use crate::justify::Draft;
use crate::simplify::without_infeasible;

/// Closes the first open goal of the `draft`.
pub fn finish(draft: &mut Draft, stages: &[Stage]) -> Result<(), Objection> {
    let mut prover = Prover { draft, stages, doubt: None };
    prover.each_component(0, None).map_err(|objection| prover.doubt.unwrap_or(objection))
}

struct Prover<'a> {
    draft: &'a mut Draft,
    stages: &'a [Stage],
    /// About a transition that a stage may have failed to remove. What fails after that is not the witness's fault.
    doubt: Option<Objection>,
}

impl Prover<'_> {
    fn goal(&self) -> Goal {
        self.draft.goal().expect("a goal is open").clone()
    }

    /// The stages before the `next` are done. `latest` is the last one that has been applied to this goal.
    fn each_component(&mut self, next: usize, latest: Option<usize>) -> Result<(), Objection> {
        if let Some(feasible) = without_infeasible(self.draft.clone()) {
            *self.draft = feasible;
        }
        let goal = self.goal();
        let cycles = components(goal.open());
        if !matches!(&cycles[..], [only] if only.len() == goal.open().len()) {
            self.draft.apply(Tactic::Components)?;
        }
        cycles.iter().try_for_each(|_| self.component(next, latest))
    }

    fn component(&mut self, next: usize, latest: Option<usize>) -> Result<(), Objection> {
        let goal = self.goal();
        let locations = goal.locations();
        let is_ranked_in =
            |number: usize, location: &Location| self.stages[number].contains_key(&location.index);
        let fitting =
            (next..self.stages.len()).find(|number| locations.iter().any(|at| is_ranked_in(*number, at)));
        let Some(number) = fitting else { return self.last_resort(latest) };

        let unranked = locations.iter().copied().filter(|at| !is_ranked_in(number, at)).collect_vec();
        if unranked.is_empty() {
            self.rank(number)?;
            return self.each_component(number + 1, Some(number));
        }
        // Functions at some locations are for the paths between them.
        if let Some(location) = on_cycle_among(goal.open(), &unranked) {
            return Err(Objection { stage: Some(number), fault: Box::new(Fault::Unranked(location)) });
        }
        self.draft.apply(Tactic::Chaining(Chaining { locations: unranked }))?;
        self.each_component(number, latest)
    }

    /// A function may fall on one transition of a cycle, and be bounded on another. Chaining brings them together.
    fn last_resort(&mut self, latest: Option<usize>) -> Result<(), Objection> {
        let goal = self.goal();
        let Some(number) = latest else { return Err(Fault::Unranked(goal.open()[0].source()).into()) };
        let loops = goal.open().iter().filter(|transition| transition.source() == transition.target());
        let descends = all(loops.map(|transition| Descent::new(transition, &self.stages[number])?.strict()));
        descends.map_err(|fault| Objection { stage: latest, fault })?;

        let location = *goal.locations().last().expect("a component has a location");
        self.draft.apply(Tactic::Chaining(Chaining { locations: vec![location] }))?;
        if !self.goal().open().is_empty() {
            self.rank(number)?;
        }
        self.each_component(self.stages.len(), latest)
    }

    /// Removes the transitions whose steps all descend, if there are any.
    fn rank(&mut self, number: usize) -> Result<(), Objection> {
        let (goal, stage) = (self.goal(), &self.stages[number]);
        let objection = |fault| Objection { stage: Some(number), fault };
        let descents = goal.open().iter().map(|transition| Descent::new(transition, stage));
        let descents: Vec<Descent> = descents.try_collect().map_err(objection)?;
        let mut removed = Set::default();
        let mut lifts = Vec::new();
        let mut doubts = Vec::new();
        for (place, descent) in descents.iter().enumerate() {
            match descent.strict() {
                Ok(lift) => {
                    removed.insert(place);
                    lifts.push(Ok(lift));
                }
                Err(fault) => {
                    lifts.push(descent.weak());
                    doubts.extend((!fault.is_certain()).then_some(fault));
                }
            }
        }
        let lift = all(lifts).map_err(objection)?;
        self.doubt = self.doubt.take().or(doubts.into_iter().next().map(objection));
        if !removed.is_empty() {
            let components = lifted(stage, &goal.locations(), &lift);
            let applied = self.draft.apply(Tactic::Ranking(Ranking { components, removed }));
            applied.map_err(|unjustified| Objection { stage: Some(number), ..unjustified.into() })?;
        }
        Ok(())
    }
}

/// One of the `locations` that lies on a cycle which passes no others.
fn on_cycle_among(transitions: &[Transition], locations: &[Location]) -> Option<Location> {
    let locations = Set::from_iter(locations.iter().copied());
    let is_inner = |t: &&Transition| locations.contains(&t.source()) && locations.contains(&t.target());
    let inner = transitions.iter().filter(is_inner).cloned().collect_vec();
    components(&inner).first().map(|places| inner[places[0]].source())
}

fn lifted(stage: &Stage, locations: &Set<Location>, lift: &BigInt) -> Vec<Map<Location, Polynomial>> {
    let component = |place: usize| {
        let function = |at: &Location| (*at, stage[&at.index][place].plus_constant(lift.clone()));
        locations.iter().map(function).collect()
    };
    (0..stage[0].len()).map(component).collect()
}
