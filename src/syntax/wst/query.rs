//! What a file that asks about infeasibility must have, beyond well-formed sections.

use dwindle_terms::{Problem, Rule, Set, Term};

use super::sections::Section;
use crate::{Mistake, Parsed};

pub fn check(sections: &[Section], problem: &Problem) -> Parsed<()> {
    let named = |names: &'static [&str]| {
        sections.iter().filter(move |section| names.contains(&section.name.as_str()))
    };
    let Some(question) = named(&["PROBLEM", "GOAL"]).next() else { return Ok(()) };
    match (problem.asks_infeasibility(), problem.query.conditions.is_empty()) {
        (false, true) => return Ok(()),
        (true, false) => {}
        _ => {
            let message = "infeasibility needs a CONDITION section, and must be the only question";
            return Err(
                Mistake::new(question.name_span.clone(), message).hint("write (CONDITION s == t, ...)")
            );
        }
    }
    let rules_start = named(&["RULES"]).next().map_or(0, |rules| rules.name_span.start);
    let (early, late): (Vec<_>, Vec<_>) =
        named(&["VAR"]).partition(|section| section.name_span.start < rules_start);
    if late.is_empty() {
        return Ok(());
    }
    let rules = problem.rules_with_conditions();
    check_declared(&late, problem.query.conditions.iter(), problem, "conditions")?;
    let in_rules = rules.rules().iter().flat_map(|own| own.parts());
    check_declared(if early.is_empty() { &late } else { &early }, in_rules, problem, "rules")
}

/// COPS declares the variables of the rules before them, and those of the conditions after them. Here a name means one
/// thing in the whole file.
fn check_declared<'a>(
    declarations: &[&Section],
    parts: impl Iterator<Item = &'a Rule>,
    problem: &Problem,
    owner: &str,
) -> Parsed<()> {
    let mut declared = Set::default();
    for section in declarations {
        let mut body = section.body.clone();
        declared
            .extend(std::iter::from_fn(|| body.name().inspect(|_| _ = body.eat(","))).map(|(name, _)| name));
    }
    let mut names = parts.flat_map(Rule::sides).flat_map(Term::vars).map(|var| problem.names.of(var));
    let Some(name) = names.find(|name| !declared.contains(name.as_ref())) else { return Ok(()) };
    let message = format!("the {owner} use `{name}`, which only the other VAR section declares");
    let hint = "declare it here too if it is a variable, and rename it if it is a constant";
    Err(Mistake::new(declarations[0].name_span.clone(), message).hint(hint))
}
