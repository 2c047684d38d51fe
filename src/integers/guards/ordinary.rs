//! Hands the rules without their guards to the search for ordinary termination.

use std::sync::Arc;

use dwindle_engine::{
    Certificate, Decision, Descriptor, Ending, Method, Only, Options, Progress, SAME_PRICE, Start, Task,
    Technique, Work,
};
use dwindle_kernel::guards::{Abstraction, GuardedTermination, Ordinary, Step};
use dwindle_kernel::termination::Termination;
use dwindle_termination::decide_and_then;
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::BigInt;
use dwindle_terms::{Rule, Set, System};
use itertools::Itertools;

use super::cuts::Cutting;

const LEAST_BUDGET: Work = 50_000;
const BUDGET_PER_SYMBOL: Work = 100;
const WIDENING: Work = 8;
/// Ranges are not worth more ordinary rules than this, unless the rules themselves are as many.
const MAX_RULES: usize = 1_000;
/// These remove rules and leave a system, and soon end where they cannot.
const REMOVING: [Method; 3] = [Method::Weights, Method::Lpo, Method::Kbo];

/// Proves all rules at once.
#[derive(Debug)]
pub struct AllRules {
    pub cutting: Cutting,
    /// The budget is so many times the least.
    pub patience: Work,
}

/// Removes the rules that an order can, and leaves the others.
#[derive(Debug)]
pub struct SomeRules(pub Cutting);

impl Technique<GuardedTermination> for AllRules {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("rules without their guards", Certificate::None)
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        let (cuts, ordinary) = abstracted(task.goal, self.cutting)?;
        let removed = all_places(task.goal);
        // A loop of the ordinary rules says nothing of those with guards, but it ends a hopeless search.
        let options = Options { only: None, ..task.options.clone() };
        let budget = budget(&ordinary).saturating_mul(self.patience);
        Some(decide_and_then(&ordinary, budget, &options, |decision| removal(cuts, removed, decision)))
    }

    fn wider(&self) -> Option<Arc<dyn Technique<GuardedTermination>>> {
        Some(Arc::new(Self { cutting: self.cutting, patience: self.patience.checked_mul(WIDENING)? }))
    }

    fn overhead(&self, system: &ConstrainedSystem) -> Work {
        if self.cutting == Cutting::Nowhere { 0 } else { BUDGET_PER_SYMBOL * system.rules().len() as Work }
    }
}

impl Technique<GuardedTermination> for SomeRules {
    fn descriptor(&self) -> Descriptor {
        // Without the removed rules, more terms are normal and less is known of results.
        Descriptor::new("removal of rules with guards", Certificate::None).detour(SAME_PRICE)
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        let system = task.goal.clone();
        let (cuts, ordinary) = abstracted(&system, self.0)?;
        let methods = REMOVING.into_iter().filter(|method| task.options.allows(*method)).collect();
        let options = Options { only: Some(Only::Yes), methods: Some(methods), ..task.options.clone() };
        let budget = budget(&ordinary);
        Some(decide_and_then(&ordinary, budget, &options.clone(), move |decision| {
            let Err(unanswered) = &decision else { return removal(cuts, all_places(&system), decision) };
            let left = unanswered.remaining().iter().flat_map(|(goal, _)| goal.all_rules()).collect();
            let abstraction = Abstraction::new(&system, &cuts);
            let removed = gone(&system, &abstraction, &left);
            match abstraction.system(&removed) {
                Ok(relative) if !removed.is_empty() => {
                    decide_and_then(&relative, 2 * budget, &options, |decision| {
                        removal(cuts, removed, decision)
                    })
                }
                _ => Start::Done(Progress::Failed),
            }
        }))
    }

    fn overhead(&self, system: &ConstrainedSystem) -> Work {
        BUDGET_PER_SYMBOL * system.rules().len() as Work
    }
}

fn abstracted(system: &ConstrainedSystem, cutting: Cutting) -> Option<(Vec<BigInt>, System)> {
    let cuts = cutting.cuts(system)?;
    let ordinary = Abstraction::new(system, &cuts).system(&all_places(system)).ok()?;
    let is_small = ordinary.strict().len() <= MAX_RULES.max(4 * system.rules().len());
    (is_small || cuts.is_empty()).then_some((cuts, ordinary))
}

fn all_places(system: &ConstrainedSystem) -> Vec<usize> {
    (0..system.rules().len()).collect()
}

fn budget(ordinary: &System) -> Work {
    LEAST_BUDGET + BUDGET_PER_SYMBOL * ordinary.strict().size() as Work
}

/// The places of the rules of which no copy is `left`.
fn gone(system: &ConstrainedSystem, abstraction: &Abstraction, left: &Set<&Rule>) -> Vec<usize> {
    let is_gone =
        |rule| abstraction.rule(rule).is_ok_and(|copies| copies.iter().all(|copy| !left.contains(copy)));
    system.rules().iter().positions(is_gone).collect()
}

fn removal(
    cuts: Vec<BigInt>,
    removed: Vec<usize>,
    decision: Decision<Termination>,
) -> Start<GuardedTermination> {
    match decision.map(|verified| verified.proof().cloned()) {
        Ok(Some(termination)) => Start::step(Step::Ordinary(Ordinary { cuts, removed, termination })),
        Err(unanswered) if unanswered.ending == Ending::TimedOut => Start::Done(Progress::Exhausted),
        _ => Start::Done(Progress::Failed),
    }
}
