//! Writes a problem in ARI.

use std::fmt::Write;

use dwindle_terms::{InputRule, Names, Problem, Profile, Sorts, Strategy, Term, Theory};
use itertools::Itertools;

use super::STRATEGY_COMMENT;
use crate::check_names_apart;
use crate::conditions::type_name;
use crate::keywords::name_of;

/// These are names only between bars.
const KEYWORDS: [&str; 8] = ["format", "fun", "rule", "prule", "sort", "theory", "define-fun", "entrypoint"];

pub fn write(problem: &Problem) -> Result<String, String> {
    check_names_apart(problem)?;
    let sorts = problem.query.runs.sorts.as_deref();
    let sort_names = sorts.map(Sorts::names).unwrap_or_default();
    problem.signature.iter().try_for_each(|symbol| check_quotable(&symbol.to_string()))?;
    problem.names.declared().try_for_each(check_quotable)?;
    sort_names.iter().try_for_each(|sort| check_quotable(sort))?;
    let conditions = type_name(problem);
    let format = match (problem.has_theory(), problem.has_replacement_map(), conditions) {
        _ if !problem.equations.is_empty() => {
            return Err("ARI has no equations other than A and C".to_owned());
        }
        _ if sorts.is_some() => "MSTRS".to_owned(),
        (false, false, None) if problem.file.declares_theories => "ETRS".to_owned(),
        (false, false, None) => "TRS".to_owned(),
        (true, false, None) => "ETRS".to_owned(),
        (false, true, None) => "CSTRS".to_owned(),
        (false, has_map, Some(kind)) => format!("{} {kind}", if has_map { "CSCTRS" } else { "CTRS" }),
        (true, ..) => {
            return Err("ARI cannot combine a theory with conditions or a replacement map".to_owned());
        }
    };
    let mut text = String::new();
    if problem.query.strategy != Strategy::Full {
        _ = writeln!(text, "{STRATEGY_COMMENT}{}", name_of(&Strategy::NAMES, problem.query.strategy));
    }
    let question = if problem.asks_infeasibility() { " :problem infeasibility" } else { "" };
    _ = writeln!(text, "(format {format}{question})");
    for sort in sort_names {
        _ = writeln!(text, "(sort {})", quoted(sort));
    }
    for symbol in &problem.signature {
        let stated = sorts.map_or(symbol.arity().to_string(), |sorts| profile_text(&sorts.0[symbol]));
        _ = write!(text, "(fun {} {stated}", quoted(&symbol.to_string()));
        if let Some(theory) = problem.theory_of(symbol) {
            _ = write!(text, " :theory {}", name_of(&Theory::NAMES, theory));
        }
        if let Some(replacing) = problem.replacing_of(symbol) {
            _ = write!(text, " :replacement-map ({})", replacing.iter().map(|index| index + 1).format(" "));
        }
        text += ")\n";
    }
    for InputRule { rule, weak, conditions, .. } in problem.rules() {
        text += "(rule";
        [&rule.lhs, &rule.rhs].into_iter().for_each(|side| write_term(&mut text, side, &problem.names));
        conditions.iter().for_each(|(left, right)| write_condition(&mut text, [left, right], &problem.names));
        text += if *weak { " :cost 0)\n" } else { ")\n" };
    }
    if problem.asks_infeasibility() {
        text += "(infeasible?";
        problem
            .query
            .conditions
            .iter()
            .for_each(|own| write_condition(&mut text, own.sides(), &problem.names));
        text += ")\n";
    }
    Ok(text)
}

fn write_condition(text: &mut String, sides: [&Term; 2], names: &Names) {
    *text += " (=";
    sides.into_iter().for_each(|side| write_term(text, side, names));
    *text += ")";
}

/// Bars have no escapes, and some readers take `;` for a comment even between them.
pub fn check_quotable(name: &str) -> Result<(), String> {
    match name.chars().find(|c| matches!(c, '|' | ';') || c.is_control()) {
        Some(reserved) => Err(format!("ARI cannot quote the name `{name}`, which has {reserved:?}")),
        None => Ok(()),
    }
}

fn profile_text(Profile { args, result }: &Profile) -> String {
    if args.is_empty() {
        return quoted(result);
    }
    format!("(-> {} {})", args.iter().map(|sort| quoted(sort)).format(" "), quoted(result))
}

/// Writes a space and the term.
fn write_term(text: &mut String, term: &Term, names: &Names) {
    match term {
        Term::Var(var) => _ = write!(text, " {}", quoted(&names.of(*var))),
        Term::App(app) if app.args.is_empty() => _ = write!(text, " {}", quoted(&app.symbol.to_string())),
        Term::App(app) => {
            _ = write!(text, " ({}", quoted(&app.symbol.to_string()));
            app.args.iter().for_each(|arg| write_term(text, arg, names));
            text.push(')');
        }
    }
}

pub fn quoted(name: &str) -> String {
    let is_bare = name.chars().all(|c| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c))
        && !name.starts_with(|c: char| c.is_ascii_digit())
        && !KEYWORDS.contains(&name);
    if is_bare { name.to_owned() } else { format!("|{name}|") }
}
