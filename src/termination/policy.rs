//! Which rows of the schedule a goal gets, and when.

use dwindle_engine::{Leftovers, Method, Policy, Role, Site, Turn, Undecided, Work};
use dwindle_kernel::termination::{Disproof, Goal, PairProblem, Termination, usable_rules};
use dwindle_kernel::{Checked, Condition, Verified};
use dwindle_terms::{RegimeKind, Rule, System};

use super::section::{Inputs, On};
use super::technique::{Context, ForTermination, Lineage, Row};

/// The order that has just made progress starts so many times earlier.
const MOMENTUM: Work = 8;

impl Policy for ForTermination {
    const MAY_OVERTAX_CHECKER: bool = false;

    fn admits(row: &Row, Site { goal, lineage, .. }: &Site<Self>) -> bool {
        let traits = row.descriptor.traits;
        let refutes = row.descriptor.role == Role::Refutes;
        // Orders ignore the strategy, so those that have just failed would fail again.
        let has_failed =
            traits.is_order && row.turn == Turn::First && lineage.last == Some(Method::Innermost);
        // The others have their turn on the system that is not reversed.
        let is_redundant = lineage.last == Some(Method::Reverse) && !traits.has_direction;
        // The checker allows the same steps on weak pairs as modulo theories.
        let ignores_weak_pairs = goal.as_pairs().is_some_and(PairProblem::has_weak_pairs)
            && !refutes
            && !traits.regimes.contains(&RegimeKind::Modulo);
        let has_left_strings = row.section.inputs == Inputs::Strings && lineage.is_translated;
        row.section.on == On::of(goal, lineage.detour)
            && traits.regimes.contains(&goal.regime().kind())
            && (!refutes || lineage.is_plain())
            && !(traits.avoids_derived && lineage.is_derived)
            && !has_failed
            && !has_left_strings
            && !is_redundant
            && !ignores_weak_pairs
    }

    /// The symbol occurrences that an order has to look at.
    fn size(goal: &Goal) -> usize {
        match goal {
            Goal::System(system) => system.strict().size() + system.weak().size(),
            Goal::Pairs(problem) => {
                problem.pairs().size() + usable_rules(problem).iter().map(Rule::size).sum::<usize>()
            }
        }
    }

    fn haste(row: &Row, lineage: &Lineage) -> Work {
        if lineage.last_order.as_deref().is_some_and(|order| row.runs(order)) { MOMENTUM } else { 1 }
    }

    fn hand_down(row: &Row, lineage: &mut Lineage) {
        lineage.last = row.descriptor.name();
        lineage.is_derived |= row.descriptor.traits.derives;
        lineage.is_translated |= row.descriptor.traits.translates;
        if row.descriptor.traits.is_order {
            lineage.last_order = Some(row.technique.clone());
        }
    }

    fn describe(row: &Row, goal: &Goal) -> String {
        let name =
            row.descriptor.name().map_or_else(|| "a first look".to_owned(), |method| method.to_string());
        let noun = if row.section.on == On::Pairs { "pairs" } else { "rules" };
        format!("{name} on {} {noun}", goal.leading_rules().len())
    }

    fn refute(context: &Context, _: &System, disproof: Disproof) -> Checked<Option<Verified<Termination>>> {
        match context.input.refute(disproof) {
            // The techniques know nothing of sorts: they offer what they find, and go on.
            Err(rejection) if rejection.condition == Condition::IllSorted => Ok(None),
            // Nor do most know of the order of the rules.
            Err(_) if context.input.has_shadows() => Ok(None),
            verdict => verdict.map(Some),
        }
    }

    fn is_recognisable(lineage: &Lineage) -> bool {
        lineage.is_plain()
    }

    fn reason(context: &Context, tried: Vec<Method>, goals: Vec<Goal>) -> Option<Undecided> {
        let goals = goals.iter().map(|goal| (goal.clone(), context.notebook.dead_ends(goal))).collect();
        Some(Undecided::Remaining(Leftovers {
            tried,
            goals,
            innermost: context.innermost.get().map(Box::new),
        }))
    }
}
