//! The ways out of a restriction: forgetting it, going from the outermost strategy to a replacement map, or from
//! that to thunks.

use dwindle_engine::{SAME_PRICE, Start};
use dwindle_kernel::termination::{
    RedexMarking, Step, StepKind, Termination, Unrestricted, check_thunks_apply,
};
use dwindle_terms::{RegimeKind, Rule, System, Term};

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

#[derive(Debug, PartialEq)]
pub struct Unrestrict;

impl Technique<ForTermination> for Unrestrict {
    fn descriptor(&self) -> Descriptor {
        let regimes = &[RegimeKind::Replacing, RegimeKind::Leaky, RegimeKind::Outermost];
        Descriptor::making(StepKind::Unrestricted).detour(2 * SAME_PRICE).with(Traits::PLAIN.under(regimes))
    }

    fn start(&self, _: Task) -> Option<Start<Termination>> {
        Some(Start::step(Step::Unrestricted))
    }
}

#[derive(Debug, PartialEq)]
pub struct ForgetConditions;

impl Technique<ForTermination> for ForgetConditions {
    fn descriptor(&self) -> Descriptor {
        let traits = Traits::TRANSLATING.under(&[RegimeKind::Conditional]);
        Descriptor::making(StepKind::Unrestricted).detour(SAME_PRICE).with(traits)
    }

    /// Where conditions are entered one by one, an unravelling keeps more of them.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.as_system()?;
        let is_worth_it = system.counts_steps_only() || system.regime().is_decreasingness();
        let may_terminate = || Unrestricted::system(system).rules().all(Rule::is_well_formed);
        (is_worth_it && may_terminate()).then(|| Start::step(Step::Unrestricted))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MarkRedexes {
    pub shows_values: bool,
}

impl Technique<ForTermination> for MarkRedexes {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::RedexMarking)
            .detour(SAME_PRICE)
            .with(Traits::TRANSLATING.under(&[RegimeKind::Outermost]))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.as_system().filter(|system| system.rules().all(Rule::is_well_formed))?;
        let marking = RedexMarking { shows_values: self.shows_values };
        marking.marked(system)?;
        Some(Start::step(Step::RedexMarking(marking)))
    }
}

#[derive(Debug, PartialEq)]
pub struct ToThunks;

impl Technique<ForTermination> for ToThunks {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Thunks)
            .detour(SAME_PRICE)
            .with(Traits::TRANSLATING.under(&[RegimeKind::Replacing, RegimeKind::Leaky]))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let applies = |system: &&System| has_frozen_call(system) && check_thunks_apply(system).is_ok();
        task.goal.as_system().filter(applies).map(|_| Start::step(Step::Thunks))
    }
}

/// Without one, forgetting the map does as well.
fn has_frozen_call(system: &System) -> bool {
    let Some(map) = system.regime().replacing() else { return false };
    let frozen = system.rules().flat_map(|rule| map.frozen(&rule.rhs));
    frozen.filter_map(Term::root).any(|root| system.strict().defines(root))
}
