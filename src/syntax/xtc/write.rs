//! Writes a problem in XTC.

use dwindle_terms::{
    InputRule, Map, Names, Problem, Sorts, StartTerms, StatedStart, Strategy, Symbol, Term, Theory, Var,
};

use crate::conditions::type_name;
use crate::keywords::name_of;
use crate::xml::{self, Writer};

struct XtcWriter<'a>(String, &'a Names);

impl Writer for XtcWriter<'_> {
    fn output(&mut self) -> &mut String {
        &mut self.0
    }
}

pub fn write(problem: &Problem) -> Result<String, String> {
    if !problem.equations.is_empty() {
        return Err("XTC has no equations other than A and C".to_owned());
    }
    let sorts = problem.query.runs.sorts.as_deref();
    problem.signature.iter().try_for_each(|symbol| check_writable(&symbol.to_string()))?;
    problem.names.declared().try_for_each(check_writable)?;
    sorts.iter().flat_map(|sorts| sorts.names()).try_for_each(check_writable)?;
    let variables = sorts.map(|sorts| sorts_of_variables(problem, sorts)).transpose()?.unwrap_or_default();
    let mut writer =
        XtcWriter(format!("{}<problem type=\"termination\">\n", xml::DECLARATION), &problem.names);
    let (weak, strict): (Vec<_>, Vec<_>) = problem.rules().iter().partition(|input| input.weak);
    writer.element("trs", |w| {
        w.element("rules", |w| {
            strict.into_iter().for_each(|input| w.rule(input));
            if !weak.is_empty() {
                w.list("relrules", weak, XtcWriter::rule);
            }
        });
        match sorts {
            Some(sorts) => w.element("higherOrderSignature", |w| w.sorts(sorts, &variables)),
            None => w.list("signature", &problem.signature, |w, symbol| w.declaration(symbol, problem)),
        }
        if let Some(name) = type_name(problem) {
            w.leaf("conditiontype", name.to_uppercase());
        }
    });
    writer.newline();
    writer.leaf("strategy", name_of(&Strategy::NAMES, problem.query.strategy).to_uppercase());
    // Any other start terms would make the file ask about complexity.
    if problem.query.start == StatedStart::Terms(StartTerms::All) {
        writer.element("startterm", |w| w.empty("full"));
    }
    Ok(writer.0 + "\n</problem>\n")
}

/// The name must read back as it is.
fn check_writable(name: &str) -> Result<(), String> {
    if xml::spelled(name).trim() == name { Ok(()) } else { Err(format!("XML cannot hold the name {name:?}")) }
}

fn sorts_of_variables<'a>(problem: &Problem, sorts: &'a Sorts) -> Result<Map<Var, &'a str>, String> {
    let mut variables = Map::default();
    for (var, sort) in problem.rules().iter().flat_map(|input| sorts.of_variables(&input.rule)) {
        let first = *variables.entry(var).or_insert(sort);
        if first != sort {
            let name = problem.names.of(var);
            return Err(format!("in XTC a variable has one sort, but `{name}` has {first} and {sort}"));
        }
    }
    Ok(variables)
}

impl XtcWriter<'_> {
    fn sorts(&mut self, sorts: &Sorts, variables: &Map<Var, &str>) {
        self.list("variableTypeInfo", variables, |w, (var, sort)| {
            w.newline();
            w.element("varDeclaration", |w| {
                w.term(&Term::Var(*var));
                w.sort(sort);
            });
        });
        self.list("functionSymbolTypeInfo", &sorts.0, |w, (symbol, profile)| {
            w.newline();
            w.element("funcDeclaration", |w| {
                w.leaf("name", symbol);
                w.list("typeDeclaration", profile.args.iter().chain([&profile.result]), |w, sort| {
                    w.sort(sort)
                });
            });
        });
    }

    fn sort(&mut self, sort: &str) {
        self.element("type", |w| w.leaf("basic", sort));
    }

    fn declaration(&mut self, symbol: &Symbol, problem: &Problem) {
        self.newline();
        self.element("funcsym", |w| {
            w.leaf("name", symbol);
            w.leaf("arity", symbol.arity());
            if let Some(theory) = problem.theory_of(symbol) {
                w.leaf("theory", name_of(&Theory::NAMES, theory));
            }
            if let Some(replacing) = problem.replacing_of(symbol) {
                w.list("replacementmap", replacing, |w, index| w.leaf("entry", index + 1));
            }
        });
    }

    fn rule(&mut self, InputRule { rule, conditions, .. }: &InputRule) {
        self.newline();
        self.element("rule", |w| {
            w.sides(&rule.lhs, &rule.rhs);
            if !conditions.is_empty() {
                w.list("conditions", conditions, |w, (left, right)| {
                    w.element("condition", |w| w.sides(left, right))
                });
            }
        });
    }

    fn sides(&mut self, lhs: &Term, rhs: &Term) {
        self.element("lhs", |w| w.term(lhs));
        self.element("rhs", |w| w.term(rhs));
    }

    fn term(&mut self, term: &Term) {
        match term {
            Term::Var(var) => self.leaf("var", self.1.of(*var)),
            Term::App(app) => self.element("funapp", |w| {
                w.leaf("name", &app.symbol);
                app.args.iter().for_each(|arg| w.element("arg", |w| w.term(arg)));
            }),
        }
    }
}
