//! Writes rules with guards in ARI's format LCTRS.

use dwindle_terms::guards::{Builtin, ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{BigInt, Operator, Sort};
use dwindle_terms::{Map, Problem, Profile, Sorts, Strategy, Term, Var};
use itertools::Itertools;

use super::sorting::inferred_sorts;
use crate::ari::STRATEGY_COMMENT;
use crate::keywords::{name_of, named};
use crate::programs::read_ari::{OPERATORS, SORTS};
use crate::programs::write_ari::quoted;

struct Writer<'a> {
    text: String,
    system: &'a ConstrainedSystem,
    sorts: &'a Sorts,
    /// Those of the present rule, each with its sort.
    variables: Map<Var, &'a str>,
}

/// The `system` is that of the `problem`. Needs a deep stack.
pub fn write_ari(problem: &Problem, system: &ConstrainedSystem) -> Result<String, String> {
    let sorts = problem.query.runs.sorts.as_deref().cloned().or_else(|| inferred_sorts(system));
    let sorts =
        sorts.ok_or("ARI needs sorts, and these rules use integers and Booleans in the same place")?;
    let mut text = String::new();
    if problem.query.strategy != Strategy::Full {
        text += &format!("{STRATEGY_COMMENT}{}\n", name_of(&Strategy::NAMES, problem.query.strategy));
    }
    text += "(format LCTRS)\n(theory Ints)\n";
    for sort in sorts.names().into_iter().filter(|name| named(&SORTS, name).is_none()) {
        text += &format!("(sort {})\n", quoted(sort)?);
    }
    for (symbol, Profile { args, result }) in &sorts.0 {
        let all: Vec<String> = args.iter().chain([result]).map(|sort| quoted(sort)).try_collect()?;
        let stated = if args.is_empty() { all.concat() } else { format!("(-> {})", all.join(" ")) };
        text += &format!("(fun {} {stated})\n", quoted(&symbol.to_string())?);
    }
    let mut writer = Writer { text, system, sorts: &sorts, variables: Map::default() };
    system.rules().iter().try_for_each(|rule| writer.rule(rule))?;
    Ok(writer.text)
}

impl<'a> Writer<'a> {
    fn rule(&mut self, ConstrainedRule { rule, guard }: &ConstrainedRule) -> Result<(), String> {
        let sort = &self.sorts.0[rule.lhs.root().expect("a left side has one")].result;
        self.text += "(rule";
        self.term(&rule.lhs, sort)?;
        self.term(&rule.rhs, sort)?;
        if let Some(guard) = guard {
            self.text += " :guard";
            self.term(guard, Sort::Bool.name())?;
        }
        // Nothing else may show that the operands of `=` are Booleans.
        let booleans = self.variables.drain(..).filter(|(_, sort)| *sort == Sort::Bool.name());
        let names: Vec<String> = booleans.map(|(var, _)| quoted(self.system.name_of(var))).try_collect()?;
        if !names.is_empty() {
            self.text +=
                &format!(" :var ({})", names.iter().map(|name| format!("({name} Bool)")).format(" "));
        }
        self.text += ")\n";
        Ok(())
    }

    /// Writes a blank first.
    fn term(&mut self, term: &Term, sort: &'a str) -> Result<(), String> {
        self.text += " ";
        let app = match term {
            Term::Var(var) => {
                self.variables.insert(*var, sort);
                self.text += &quoted(self.system.name_of(*var))?;
                return Ok(());
            }
            Term::App(app) => app,
        };
        let builtin = self.system.builtin(&app.symbol);
        let head = builtin.as_ref().map_or_else(|| quoted(&app.symbol.to_string()), spelling)?;
        self.text += if app.args.is_empty() { "" } else { "(" };
        self.text += &head;
        for (place, argument) in app.args.iter().enumerate() {
            let sort = match &builtin {
                Some(builtin) => builtin.argument_sort(place).name(),
                None => &self.sorts.0[&app.symbol].args[place],
            };
            self.term(argument, sort)?;
        }
        self.text += if app.args.is_empty() { "" } else { ")" };
        Ok(())
    }
}

fn spelling(builtin: &Builtin) -> Result<String, String> {
    Ok(match builtin {
        Builtin::Number(number) if *number < BigInt::ZERO => format!("(- {})", -number),
        Builtin::Number(number) => number.to_string(),
        Builtin::Truth(truth) => truth.to_string(),
        Builtin::Equivalence => "=".to_owned(),
        Builtin::Operator(Operator::Quotient | Operator::Remainder) => {
            return Err("ARI has no division that rounds towards 0".to_owned());
        }
        Builtin::Operator(operator) => name_of(&OPERATORS, *operator).to_owned(),
    })
}
