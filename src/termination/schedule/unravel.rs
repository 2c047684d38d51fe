//! Chooses an unravelling.

use dwindle_engine::{Certificate, Method, SAME_PRICE, Start};
use dwindle_kernel::termination::{Step, StepKind, Termination, Unravelling, check_infeasible};
use dwindle_terms::{ConditionalRule, Map, RegimeKind, Rule, Set, Symbol, Term, Var, conditional_signature};
use itertools::Itertools;

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unravel {
    pub frozen: bool,
}

impl Technique<ForTermination> for Unravel {
    fn descriptor(&self) -> Descriptor {
        let descriptor = match self.frozen {
            // The element has no place for frozen arguments.
            true => Descriptor::new(Method::Unravel, Certificate::None),
            false => Descriptor::making(StepKind::Unravelling),
        };
        descriptor.detour(SAME_PRICE).with(Traits::TRANSLATING.under(&[RegimeKind::Conditional]))
    }

    /// Rules that start alike share their frames, which often leaves them without overlaps. A frame keeps only
    /// the variables that are needed later. CPF has no infeasible conditions.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let oriented = Unravelling::subject(task.goal.regime())?;
        let rules = oriented.rules();
        let underlying = task.goal.leading_rules();
        let mut needed: Map<Rule, Set<usize>> = Map::default();
        for (rule, index) in rules.iter().flat_map(|rule| (0..rule.conditions.len()).map(move |i| (rule, i)))
        {
            let later = rule.conditions[index + 1..].iter().flat_map(|next| [&next.lhs, &next.rhs]);
            let later: Set<Var> =
                later.chain([&rule.conditions[index].rhs, &rule.rule.rhs]).flat_map(Term::vars).collect();
            let numbers = bound_before(rule, index).into_iter().positions(|var| later.contains(&var));
            needed.entry(history(rule, index)).or_default().extend(numbers);
        }
        let signature = conditional_signature(rules);
        let frame = |rule: &ConditionalRule, index: usize| {
            let (number, _, kept) = needed.get_full(&history(rule, index)).expect("all are entered above");
            let bound = bound_before(rule, index);
            let symbol = Symbol::fresh(&format!("U{}", number + 1), kept.len() + 1, &signature);
            let remembered = kept.iter().sorted().map(|number| Term::Var(bound[*number]));
            Term::app(symbol, std::iter::once(rule.conditions[index].lhs.clone()).chain(remembered))
        };
        let frames =
            rules.iter().map(|rule| (0..rule.conditions.len()).map(|index| frame(rule, index)).collect());
        let infeasible =
            rules.iter().enumerate().filter(|_| task.options.uncertified).filter_map(|(number, rule)| {
                (0..rule.conditions.len())
                    .find(|i| check_infeasible(rule, *i, underlying).is_ok())
                    .map(|i| (number, i))
            });
        let unravelling =
            Unravelling { frames: frames.collect(), frozen: self.frozen, infeasible: infeasible.collect() };
        Some(Start::step(Step::Unravelling(unravelling)))
    }
}

/// All that has happened when this condition is entered. As a rule, it is compared up to renaming.
fn history(rule: &ConditionalRule, index: usize) -> Rule {
    let entry = Rule::new(rule.rule.lhs.clone(), rule.conditions[index].lhs.clone());
    Rule::tuple(rule.conditions[..index].iter().chain([&entry]))
}

fn bound_before(rule: &ConditionalRule, index: usize) -> Vec<Var> {
    let matched = rule.conditions[..index].iter().flat_map(|condition| condition.rhs.vars());
    rule.rule.lhs.vars().chain(matched).unique().collect()
}
