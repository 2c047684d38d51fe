//! Several files as one system.
//!
//! Each file is read by itself, so none changes what another means. Where they disagree, there is an error.

mod agreement;

use dwindle_terms::guards::{Builtins, ConstrainedRule, ConstrainedSystem};
use dwindle_terms::{FileNotes, InputRule, Map, Names, Outcome, Problem, Sorts, Symbol, Term};
use itertools::Itertools;

use crate::{Error, MAX_RULES, refusal};
use agreement::{check_agreement, name_of_file};

/// The rules are in the order of the `files`. Needs a deep stack.
pub fn join(files: &[&Problem]) -> Result<Problem, Error> {
    let first = match files {
        [] => return Err(Error::new("there is no file to read")),
        [only] => return Ok((*only).clone()),
        [first, ..] => first,
    };
    for file in files {
        file.file.doubts.first().map_or(Ok(()), |doubt| Err(refusal(file, doubt)))?;
    }
    if let Some(file) = files.iter().find(|file| file.asks_infeasibility()) {
        return Err(Error::new(format!(
            "{} asks about infeasibility, and so stands alone",
            name_of_file(file)
        )));
    }
    check_agreement(files).map_err(Error::new)?;
    if files.iter().map(|file| file.rule_count() + file.equations.len()).sum::<usize>() > MAX_RULES {
        return Err(Error::new(format!("the files have too many rules: the limit is {MAX_RULES}")));
    }

    let mut joined = if first.has_guards() { with_guards(files) } else { without_guards(files) };
    joined.query = first.query.clone();
    if let Some(sorts) = &mut joined.query.runs.sorts {
        let profiles = files.iter().flat_map(|file| &file.query.runs.sorts).flat_map(|own| own.0.clone());
        *sorts = Sorts(profiles.collect()).into();
    }
    joined.file = FileNotes {
        name: Some(files.iter().map(|file| name_of_file(file)).join(", ")),
        declares_theories: files.iter().any(|file| file.file.declares_theories),
        has_conventional_variables: files.iter().all(|file| file.file.has_conventional_variables),
        equation_labels: files.iter().flat_map(|file| file.file.equation_labels.clone()).collect(),
        identities: files.iter().flat_map(|file| file.identities()).collect(),
        built_in_functions: files.iter().flat_map(|file| file.file.built_in_functions.clone()).collect(),
        warnings: files.iter().flat_map(|file| file.file.warnings.clone()).collect(),
        is_as_written: files.iter().all(|file| file.file.is_as_written),
        ..joined.file
    };
    Ok(joined)
}

fn without_guards(files: &[&Problem]) -> Problem {
    let mut joined = Problem::default();
    joined.names = names_of_all(files);
    joined.signature = files.iter().flat_map(|file| &file.signature).cloned().collect();
    // A type that is only stated gives way to that of actual conditions.
    let used_type = files.iter().find_map(|file| file.kind().condition_type());
    if let Some(stated) = used_type.or_else(|| files.iter().find_map(|file| file.condition_type())) {
        joined.set_condition_type(stated);
    }
    let mut with_conditions = files.iter().filter(|file| file.has_conditions());
    joined.file.says_normal = used_type.is_some() && with_conditions.all(|file| file.file.says_normal);
    let mut replacing: Map<Symbol, Vec<usize>> = Map::default();
    for file in files {
        let names = joined.names.clone();
        let mut renamed = renaming(&file.names, names);
        for input in file.rules() {
            joined.add_rule(map_input(input, &mut renamed));
        }
        joined.equations.extend(file.equations.iter().map(|equation| equation.map(&mut renamed)));
        file.kind().theories().into_iter().for_each(|theories| joined.add_theories(&theories.0));
        replacing.extend(file.kind().replacing().into_iter().flat_map(|map| map.0.clone()));
    }
    if !replacing.is_empty() {
        joined.set_replacing(&replacing);
    }
    joined.adopt_laws();
    joined
}

fn with_guards(files: &[&Problem]) -> Problem {
    let names = names_of_all(files);
    let mut rules = Vec::new();
    let mut builtins = Builtins::default();
    for file in files {
        let system = file.written_guards().expect("the files agree");
        let mut renamed = renaming(&file.names, names.clone());
        for ConstrainedRule { rule, guard } in system.rules() {
            rules.push(ConstrainedRule {
                rule: rule.map(&mut renamed),
                guard: guard.as_ref().map(&mut renamed),
            });
        }
        builtins.0.extend(system.builtins().0.clone());
    }
    let system =
        ConstrainedSystem::new(rules, builtins, &names).expect("the files agree on what is built in");
    Problem::of_guards(system, names)
}

fn names_of_all(files: &[&Problem]) -> Names {
    let mut names = Names::default();
    files.iter().for_each(|file| names.include(&file.names));
    names
}

/// Gives each variable the number that its name has among `all`. That at the end of a word has no name, and stays.
fn renaming(own: &Names, mut all: Names) -> impl FnMut(&Term) -> Term + use<> {
    let images = own.declared().map(|name| all.intern(name)).collect_vec();
    move |term| term.map_vars(&mut |var| Term::Var(images.get(var.0 as usize).copied().unwrap_or(var)))
}

fn map_input(input: &InputRule, image: &mut impl FnMut(&Term) -> Term) -> InputRule {
    InputRule {
        rule: input.rule.map(&mut *image),
        weak: input.weak,
        is_equation: input.is_equation,
        is_second: input.is_second,
        conditions: input.conditions.iter().map(|(from, to)| (image(from), image(to))).collect(),
        outcomes: input
            .outcomes
            .iter()
            .map(|own| Outcome { weight: own.weight, rhs: image(&own.rhs) })
            .collect(),
    }
}
