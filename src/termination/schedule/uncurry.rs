//! Finds the application symbol of an applicative system, and how many arguments each head takes.

use dwindle_engine::{SAME_PRICE, Start};
use dwindle_kernel::termination::{Step, StepKind, Termination, Uncurrying};
use dwindle_terms::{Map, Rule, Symbol};
use itertools::Itertools;

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

/// Each further argument adds a symbol and an expansion of some rules.
const MAX_ARGUMENTS: usize = 12;

#[derive(Debug, PartialEq)]
pub struct Uncurry;

impl Technique<ForTermination> for Uncurry {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Uncurrying).detour(SAME_PRICE).with(Traits::DERIVING_ONCE)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let rules = task.goal.as_system().filter(|system| system.weak().is_empty())?.strict();
        let roots =
            rules.iter().filter_map(|rule| rule.lhs.root()).filter(|root| root.arity() == 2).collect_vec();
        let counts = roots.iter().copied().counts();
        let application = roots.into_iter().find(|root| 2 * counts[root] > rules.len())?;
        let applies_variable = |rule: &Rule| Uncurrying::applies_variable(application, &rule.lhs);
        if rules.iter().any(|rule| !rule.is_well_formed() || applies_variable(rule)) {
            return None;
        }
        let mut arguments: Map<&Symbol, usize> = Map::default();
        for term in rules.iter().flat_map(|rule| rule.lhs.subterms().chain(rule.rhs.subterms())) {
            let (head, args) = Uncurrying::spine(application, term);
            if let Some(head) = head.root().filter(|_| !args.is_empty()) {
                let most = arguments.entry(head).or_default();
                *most = args.len().clamp(*most, MAX_ARGUMENTS);
            }
        }
        let forms = |(head, most): (&Symbol, usize)| {
            let applied = (1..=most).map(|taken| head.labelled(vec![taken as u32], head.arity() + taken));
            (head.clone(), std::iter::once(head.clone()).chain(applied).collect())
        };
        let forms = arguments.into_iter().map(forms).collect();
        let mut uncurrying = Uncurrying { application: application.clone(), forms, eta_rules: Vec::new() };
        let expansions = |rule: &Rule| {
            std::iter::successors(uncurrying.eta_expansion(rule), |r| uncurrying.eta_expansion(r))
        };
        uncurrying.eta_rules = rules.iter().flat_map(expansions).collect();
        Some(Start::step(Step::Uncurrying(uncurrying)))
    }
}
