//! First-match: forgetting the order of the rules once what is shadowed is taken away, and loops that keep to it.

use dwindle_engine::{Certificate, Method, SAME_PRICE, Start};
use dwindle_kernel::termination::{Shadowing, Step, StepKind, Termination, is_shadowed};
use dwindle_terms::{RegimeKind, Rule, System, Term};

use crate::loops::ShortLoops;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

const REGIMES: &[RegimeKind] = &[RegimeKind::FirstMatch];
/// A rule with more stays whole.
const MAX_CASES: usize = 200;

/// With shadows this may lose termination, so it is a detour.
#[derive(Debug, PartialEq)]
pub struct ForgetOrder {
    pub has_shadows: bool,
}

impl Technique<ForTermination> for ForgetOrder {
    fn descriptor(&self) -> Descriptor {
        let descriptor = Descriptor::nameless().with(Traits::PLAIN.under(REGIMES));
        if self.has_shadows { descriptor.detour(SAME_PRICE) } else { descriptor }
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        if self.has_shadows != task.context.input.has_shadows() {
            return None;
        }
        let rules = task.goal.as_system()?.strict();
        let drops_rules = self.has_shadows
            && rules.iter().all(Rule::is_well_formed)
            && rules.iter().enumerate().any(|(place, rule)| is_shadowed(rules, place, &rule.lhs));
        Some(Start::step(if drops_rules {
            Step::Shadowing(Shadowing::default())
        } else {
            Step::Unrestricted
        }))
    }
}

/// Which of the partly shadowed rules are split into their cases.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SplitShadowed {
    WithCalls,
    /// The others matter for their results, and for the switch to innermost rewriting.
    All,
}

impl Technique<ForTermination> for SplitShadowed {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Shadowing).detour(SAME_PRICE).with(Traits::TRANSLATING.under(REGIMES))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.as_system().filter(|system| system.rules().all(Rule::is_well_formed))?;
        let has_call = |rule: &Rule| {
            rule.rhs.subterms().filter_map(Term::root).any(|root| system.strict().defines(root))
        };
        let mut split = partly_shadowed(system);
        match self {
            SplitShadowed::WithCalls => split.retain(has_call),
            SplitShadowed::All if split.iter().all(has_call) => return None,
            SplitShadowed::All => {}
        }
        (!split.is_empty()).then(|| Start::step(Step::Shadowing(Shadowing { split, tested: Vec::new() })))
    }
}

/// For the rules behind a left side that repeats a variable. Only innermost steps keep equal terms equal.
#[derive(Debug, PartialEq)]
pub struct TestShadowed;

impl Technique<ForTermination> for TestShadowed {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Shadowing).detour(SAME_PRICE).with(Traits::TRANSLATING.under(REGIMES))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.as_system().filter(|system| system.rules().all(Rule::is_well_formed))?;
        let rules = system.strict();
        let follows_comparison = |(place, rule): &(usize, &Rule)| {
            rules.candidates(&rule.lhs).any(|(other, earlier)| other < *place && !earlier.lhs.is_linear())
        };
        let tested =
            Vec::from_iter(rules.iter().enumerate().filter(follows_comparison).map(|(_, rule)| rule.clone()));
        if tested.is_empty() || system.strategy_rules().is_empty() {
            return None;
        }
        let split = partly_shadowed(system).into_iter().filter(|rule| !tested.contains(rule)).collect();
        Some(Start::step(Step::Shadowing(Shadowing { split, tested })))
    }
}

fn partly_shadowed(system: &System) -> Vec<Rule> {
    let symbols = Shadowing::symbols(system);
    let has_few_cases = |place: &usize| {
        let cases = Shadowing::cases(system, *place, &symbols).unwrap_or_default();
        (1..=MAX_CASES).contains(&cases.len()) && cases[0] != system.strict()[*place]
    };
    (0..system.strict().len()).filter(has_few_cases).map(|place| system.strict()[place].clone()).collect()
}

/// The other searches for loops ignore the order of the rules, and may lose themselves in what it forbids.
#[derive(Debug, PartialEq)]
pub struct LoopsInOrder;

impl Technique<ForTermination> for LoopsInOrder {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Loop, Certificate::Cpf("loop")).refuting().with(Traits::PLAIN.under(REGIMES))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        Some(Start::running(ShortLoops::of_system(&task.context.input.system)))
    }
}
