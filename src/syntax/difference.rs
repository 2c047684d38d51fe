//! What sets two problems apart. The notation does not: operators, words, and the names of variables.

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{Program, Transition};
use dwindle_terms::{ConditionType, Problem, Rule, Set, Symbol, Term};

use crate::guards::has_own_sorts;

/// The first part of the `original` that the `copy` does not have in the same way.
pub fn difference(original: &Problem, copy: &Problem) -> Option<&'static str> {
    let has_same_symbols = original.signature == copy.signature
        && original.kind().theories() == copy.kind().theories()
        && original.kind().replacing() == copy.kind().replacing();
    let has_only_evident_sorts = original.has_guards() && !has_own_sorts(original) && !has_own_sorts(copy);
    let parts = [
        (original.query.objective == copy.query.objective, "the question"),
        (asked(original) == asked(copy), "the conditions that are asked about"),
        (!has_clauses(original), "the negated equations, conjecture or distinct objects of a TPTP file"),
        (original.query.start == copy.query.start, "the start terms"),
        (original.query.strategy == copy.query.strategy, "the strategy"),
        (original.query.runs.sorts == copy.query.runs.sorts || has_only_evident_sorts, "the sorts"),
        (
            original.written_guards().map(guarded_rules) == copy.written_guards().map(guarded_rules),
            "the rules",
        ),
        (are_same_programs(original, copy), "the program"),
        (has_same_symbols, "the signature"),
        (original.equations == copy.equations, "the equations"),
        (original.has_conditional_equations() == copy.has_conditional_equations(), "conditional equations"),
        (rules(original).eq(rules(copy)), "the rules"),
        (original.kind().condition_type() == copy.kind().condition_type(), "the type of the conditions"),
        (
            !original.has_conditions() || original.counts_steps_only() == copy.counts_steps_only(),
            "whether only rewrite steps count; convert the file without its category",
        ),
    ];
    parts.into_iter().find(|(is_same, _)| !is_same).map(|(_, part)| part)
}

/// With their type, which the file has to state even if no rule has conditions.
fn asked(problem: &Problem) -> Option<(ConditionType, Rule)> {
    let kind = problem.condition_type().unwrap_or(ConditionType::Oriented);
    problem.asks_infeasibility().then(|| (kind, Rule::tuple(&problem.query.conditions)))
}

/// The order of the locations is notation too, and so are those that nothing mentions.
fn are_same_programs(original: &Problem, copy: &Problem) -> bool {
    let (Some(original), Some(copy)) = (original.program(), copy.program()) else {
        return !original.is_program() && !copy.is_program();
    };
    let is_same_place = |first, second| {
        original.header(first).name == copy.header(second).name && original.arity(first) == copy.arity(second)
    };
    let is_same = |(first, second): (&Transition, &Transition)| {
        is_same_place(first.source(), second.source())
            && is_same_place(first.target(), second.target())
            && Set::from_iter(first.guard()) == Set::from_iter(second.guard())
            && (first.update() == second.update() || first.is_plainly_infeasible())
    };
    let rules = |program: &Program| Vec::from_iter(program.origins().iter().map(|origin| origin.rule));
    is_same_place(original.entry(), copy.entry())
        && rules(original) == rules(copy)
        && original.transitions().iter().zip(copy.transitions()).all(is_same)
}

/// Each with its guard beside its right side. How a format spells what is built in is notation, and so is `if true`.
fn guarded_rules(system: &ConstrainedSystem) -> Vec<Rule> {
    let truth = system.builtins().truth(true);
    let packed = |ConstrainedRule { rule, guard }: &ConstrainedRule| {
        let guard = guard.clone().or(truth.clone());
        let rest = Term::tuple([rule.rhs.clone()].into_iter().chain(guard));
        Rule::new(rule.lhs.clone(), rest).map(|side| by_meaning(system, side)).renumbered()
    };
    system.rules().iter().map(packed).collect()
}

fn by_meaning(system: &ConstrainedSystem, term: &Term) -> Term {
    let Some(root) = term.root() else { return term.clone() };
    // No file has a marked symbol.
    let meaning =
        system.builtin(root).map(|builtin| Symbol::plain(&format!("{builtin:?}"), root.arity()).marked());
    Term::app(
        meaning.unwrap_or(root.clone()),
        term.args().iter().map(|argument| by_meaning(system, argument)),
    )
}

/// No writer has a place for these.
fn has_clauses(problem: &Problem) -> bool {
    problem.clauses().is_some_and(|clauses| {
        let has_goal = clauses.has_conjecture || clauses.supposed.is_some() || !clauses.denied.is_empty();
        has_goal || clauses.has_distinct_objects()
    })
}

/// Each with its conditions, and with whether it is weak. The strict ones come first, as in XTC.
fn rules(problem: &Problem) -> impl Iterator<Item = (Rule, bool)> {
    let (weak, strict): (Vec<_>, Vec<_>) = problem.rules().iter().partition(|input| input.weak);
    strict.into_iter().chain(weak).map(|input| (input.conditional().packed(), input.weak))
}
