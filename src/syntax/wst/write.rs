//! Writes WST, always in the form for terms.

use std::fmt::Write;

use dwindle_terms::{
    ConditionType, InputRule, Names, Problem, Rule, Set, StartTerms, StatedStart, Strategy, Symbol, Term,
    Theory,
};
use itertools::Itertools;

use super::scanner::name_length;
use crate::check_names_apart;
use crate::conditions::type_name;
use crate::keywords::name_of;
use crate::notation::Show;
use crate::tidy::is_tidy;

pub fn write(problem: &Problem) -> Result<String, String> {
    check_names_apart(problem)?;
    let names = &problem.names.standard();
    let terms = problem.terms().collect_vec();
    let variables =
        terms.iter().flat_map(Term::vars).unique().map(|var| names.of(var).into_owned()).collect_vec();
    let has_equations =
        problem.has_conditions() || problem.asks_infeasibility() || !problem.equations.is_empty();
    let mut all_names = problem.signature.iter().map(ToString::to_string).chain(variables.iter().cloned());
    if let Some(name) = all_names.find(|name| name_length(name, has_equations) < name.len() || !is_tidy(name))
    {
        return Err(format!("WST cannot spell the name `{name}`"));
    }

    let mut text = format!("(VAR{})\n", variables.iter().map(|name| format!(" {name}")).join(""));
    let used: Set<&Symbol> = terms.iter().flat_map(Term::symbols).collect();
    if used.len() < problem.signature.len() {
        let entries = problem.signature.iter().map(|symbol| format!("({symbol} {})", symbol.arity()));
        _ = writeln!(text, "(SIG {})", entries.format(" "));
    }
    write_theory(&mut text, problem, names);
    if problem.query.strategy != Strategy::Full {
        _ = writeln!(text, "(STRATEGY {})", name_of(&Strategy::NAMES, problem.query.strategy).to_uppercase());
    }
    if let Some(map) = problem.kind().replacing() {
        text += "(STRATEGY CONTEXTSENSITIVE\n";
        for (symbol, arguments) in &map.0 {
            let numbers = arguments.iter().map(|index| format!(" {}", index + 1));
            _ = writeln!(text, "  ({symbol}{})", numbers.format(""));
        }
        text += ")\n";
    }
    match problem.query.start {
        StatedStart::Terms(StartTerms::All) => text += "(STARTTERM FULL)\n",
        StatedStart::Terms(StartTerms::Basic) => text += "(STARTTERM CONSTRUCTOR-BASED)\n",
        _ => {}
    }
    if let Some(name) = type_name(problem) {
        _ = writeln!(text, "(CONDITIONTYPE {})", name.to_uppercase());
    }
    let relation = match problem.condition_type() {
        Some(ConditionType::Oriented) => "->",
        Some(ConditionType::Join) => "-><-",
        _ => "==",
    };
    text += "(RULES\n";
    for InputRule { rule, weak, conditions, .. } in problem.rules() {
        let arrow = if *weak { "->=" } else { "->" };
        _ = write!(text, "  {} {arrow} {}", rule.lhs.show(names), rule.rhs.show(names));
        for (i, (left, right)) in conditions.iter().enumerate() {
            let separator = if i == 0 { " |" } else { "," };
            _ = write!(text, "{separator} {} {relation} {}", left.show(names), right.show(names));
        }
        text += "\n";
    }
    text += ")\n";
    Ok(if problem.asks_infeasibility() { with_query(&text, problem, names) } else { text })
}

/// In the order of COPS.
fn with_query(rules: &str, problem: &Problem, names: &Names) -> String {
    let conditions = &problem.query.conditions;
    let variables =
        Rule::tuple(conditions).distinct_vars().into_iter().map(|var| format!(" {}", names.of(var))).join("");
    let listed =
        conditions.iter().map(|own| format!("{} == {}", own.lhs.show(names), own.rhs.show(names))).join(", ");
    format!("(PROBLEM INFEASIBILITY)\n{rules}(VAR{variables})\n(CONDITION {listed})\n")
}

fn write_theory(text: &mut String, problem: &Problem, names: &Names) {
    let laws = problem.kind().theories().into_iter().flat_map(|theories| &theories.0);
    let laws = laws.map(|(symbol, theory)| format!("({} {symbol})", name_of(&Theory::NAMES, *theory)));
    let equations = problem
        .equations
        .iter()
        .map(|equation| format!("(EQUATIONS {} == {})", equation.lhs.show(names), equation.rhs.show(names)));
    if problem.has_theory() {
        _ = writeln!(text, "(THEORY {})", laws.chain(equations).format(" "));
    }
}
