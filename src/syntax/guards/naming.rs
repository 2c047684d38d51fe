//! Tells variables from constants in the plain notation. Where a name could be either, the file has to say.

use dwindle_terms::integers::Expression;
use dwindle_terms::{Set, Var};

use crate::programs::draft::Draft;
use crate::programs::unconfirmed_choice;
use crate::variables::PRIMES;
use crate::{Mistake, Parsed};

const USUAL_CONSTANTS: [&str; 4] = ["nil", "empty", "leaf", "none"];
const USUAL_LETTERS: [char; 6] = ['x', 'y', 'z', 'u', 'v', 'w'];

/// Those among the names that the `drafts` have as variables. The file declares the `variables` and those `stated`.
pub fn constants<'d>(drafts: &'d [Draft], variables: &Set<&str>, stated: &Set<&str>) -> Parsed<Set<&'d str>> {
    // A name that a rule matches and then calculates with is a variable.
    let (mut matched, mut operands, mut evident) = (Set::default(), Set::default(), Set::default());
    // In `f(x) -> f(next)`, the name may be meant as any value.
    let mut passed = Set::default();
    for draft in drafts {
        let own_operands = operands_of(draft);
        let is_passed = |var| draft.arguments().any(|argument| *argument == Expression::Variable(var));
        for (var, name, place) in draft.free_variables() {
            let (is_matched, is_operand) =
                (draft.left_span.contains(&place.start), own_operands.contains(&var));
            passed.extend(is_passed(var).then_some(name));
            matched.extend(is_matched.then_some(name));
            operands.extend(is_operand.then_some(name));
            evident.extend((is_matched && is_operand).then_some(name));
        }
    }

    let mut constants = Set::default();
    for (_, name, place) in drafts.iter().flat_map(Draft::free_variables) {
        let is_used = matched.contains(name) || operands.contains(name) || passed.contains(name);
        let is_result = !is_used && stem(name).chars().count() > 1;
        let is_constant = match name {
            _ if variables.contains(name) && stated.contains(name) => {
                return Err(Mistake::variable_and_symbol(place.clone(), name));
            }
            _ if variables.contains(name) => false,
            _ if stated.contains(name) || USUAL_CONSTANTS.contains(&name.to_lowercase().as_str()) => true,
            _ if evident.contains(name) || is_usual_variable(name) => false,
            _ if is_result => true,
            _ => {
                return Err(Mistake::new(place.clone(), format!("`{name}` may be a variable or a constant"))
                    .hint(format!("add the line `vars {name}` or `constants {name}`")));
            }
        };
        constants.extend(is_constant.then_some(name));
    }
    Ok(constants)
}

/// A variable that a rule neither matches nor passes on must be among the declared `variables`.
pub fn check_choices(draft: &Draft, variables: &Set<&str>, constants: &Set<&str>) -> Parsed<()> {
    for (var, name, place) in draft.free_variables() {
        let is_matched = draft.left_span.contains(&place.start);
        let is_passed = draft.arguments().chain([&draft.rhs]).any(|part| *part == Expression::Variable(var));
        if !is_matched && !is_passed && !variables.contains(name) && !constants.contains(name) {
            return Err(unconfirmed_choice(name, place.clone()));
        }
    }
    Ok(())
}

/// A whole left side is read as a symbol, so it must not be among the declared `variables`.
pub fn check_defined_constants(draft: &Draft, variables: &Set<&str>) -> Parsed<()> {
    for (var, application) in &draft.mentions.applications {
        let name = draft.variables[var.0 as usize].name.as_str();
        if application.arguments.is_empty() && variables.contains(name) {
            return Err(Mistake::variable_and_symbol(application.span.clone(), name));
        }
    }
    Ok(())
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_numeric() || c == '_' || PRIMES.contains(&c))
}

/// As `x`, `y1`, `z'` and `xs`.
fn is_usual_variable(name: &str) -> bool {
    stem(name).strip_prefix(USUAL_LETTERS).is_some_and(|rest| ["", "s"].contains(&rest))
}

/// The variables in the guard, and those that a built-in operation is applied to.
fn operands_of(draft: &Draft) -> Set<Var> {
    let is_operation = |expression: &&Expression| !matches!(expression, Expression::Variable(_));
    let operations = draft.arguments().chain([&draft.rhs]).filter(is_operation);
    let mut pending = Vec::from_iter(operations.chain(&draft.guard));
    let mut found = Set::default();
    while let Some(expression) = pending.pop() {
        match expression {
            Expression::Number(_) | Expression::Truth(_) => {}
            Expression::Variable(var) => _ = found.insert(*var),
            Expression::Apply(_, operands) => pending.extend(operands),
            Expression::Let(definitions, body) => {
                pending.extend(definitions.iter().map(|(_, value)| value).chain([&**body]))
            }
            Expression::Quantified(_, _, body) => pending.push(body),
        }
    }
    found
}
