//! COPS's problems of commutation, which have a VAR and a RULES section for each of two systems.

use dwindle_terms::{Problem, Set};

use super::sections::Section;
use crate::source::Span;
use crate::{Mistake, Parsed};

/// There are two systems, and no name is a variable in one of them and a constant in the other. The `sections` of one
/// name are in the file's order.
pub fn check_systems(sections: &[Section], problem: &Problem) -> Parsed<()> {
    let named = |name: &str| Vec::from_iter(sections.iter().filter(|section| section.name == name));
    let (systems, lists) = (named("RULES"), named("VAR"));
    let [first, second] = systems[..] else {
        let place: Span = systems.last().map_or(0..0, |section| section.name_span.clone());
        let mistake = Mistake::new(place, "commutation is asked of two systems");
        return Err(mistake.hint("give each of them one RULES section"));
    };
    let is_between =
        |list: &&Section| (first.name_span.start..second.name_span.start).contains(&list.name_span.start);
    let (later, earlier): (Vec<_>, Vec<_>) = lists.into_iter().partition(is_between);
    // Without a list of its own, the second system has the variables of the first.
    if later.is_empty() {
        return Ok(());
    }
    let declared = [earlier, later].map(|lists| Set::from_iter(lists.into_iter().flat_map(names_in)));
    for input in problem.rules() {
        let system = usize::from(input.is_second);
        let mut names = input.rule.distinct_vars().into_iter().map(|var| problem.names.of(var));
        if let Some(name) = names.find(|name| !declared[system].contains(&**name)) {
            let message = format!("`{name}` is a variable of the other system, but not of this one");
            let mistake = Mistake::new(systems[system].name_span.clone(), message);
            return Err(mistake.hint("list it in the VAR section before these rules, or rename it"));
        }
    }
    Ok(())
}

fn names_in(list: &Section) -> Vec<String> {
    let mut body = list.body.clone();
    std::iter::from_fn(|| body.name().map(|(name, _)| name.to_owned()).inspect(|_| _ = body.eat(",")))
        .collect()
}
