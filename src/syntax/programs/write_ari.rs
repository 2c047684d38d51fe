//! Writes a program in ARI.

use dwindle_terms::Var;
use dwindle_terms::integers::{
    BigInt, Call, Declaration, Expression, GuardedRule, Operator, Sort, WrittenProgram,
};
use itertools::Itertools;

use super::read_ari::{OPERATORS, QUANTIFIERS, SORTS};
use crate::ari::{self, check_quotable};
use crate::keywords::name_of;

struct Writer<'a> {
    text: &'a mut String,
    locations: &'a [Declaration],
    rule: &'a GuardedRule,
    /// Those of the variables, with their bars.
    names: Vec<String>,
}

pub fn write_ari(program: &WrittenProgram) -> Result<String, String> {
    let mut text = "(format LCTRS)\n(theory Ints)\n".to_owned();
    let locations = program.locations();
    for Declaration { name, arguments } in locations {
        let sorts = arguments.iter().map(|sort| name_of(&SORTS, *sort)).join(" ");
        let sorts = if arguments.is_empty() { "Int".to_owned() } else { format!("(-> {sorts} Int)") };
        text += &format!("(fun {} {sorts})\n", quoted(name)?);
    }
    text += &format!("(entrypoint {})\n", quoted(&program.entry().name)?);
    for rule in program.rules() {
        let names = rule.distinct_names().iter().map(|name| quoted(name)).try_collect()?;
        Writer { text: &mut text, locations, rule, names }.rule()?;
    }
    Ok(text)
}

/// Without bars, `-1` is a number.
pub fn quoted(name: &str) -> Result<String, String> {
    check_quotable(name)?;
    Ok(if name.starts_with('-') { format!("|{name}|") } else { ari::quoted(name) })
}

/// Each method writes a blank first.
impl Writer<'_> {
    fn rule(&mut self) -> Result<(), String> {
        let rule = self.rule;
        self.text.push_str("(rule");
        self.call(&rule.lhs)?;
        self.call(&rule.rhs)?;
        if let Some(guard) = &rule.guard {
            self.word(":guard");
            self.expression(guard);
        }
        // An integer needs no declaration.
        let variables = (0..).map(Var).zip(&rule.variables);
        let booleans = variables.filter(|(_, variable)| !variable.is_bound && variable.sort == Sort::Bool);
        let booleans = booleans.map(|(var, _)| var).collect_vec();
        if !booleans.is_empty() {
            self.word(":var");
            self.with_sorts(&booleans);
        }
        self.text.push_str(")\n");
        Ok(())
    }

    fn word(&mut self, word: &str) {
        if !self.text.ends_with('(') {
            self.text.push(' ');
        }
        self.text.push_str(word);
    }

    fn list(&mut self, head: &str, rest: impl FnOnce(&mut Self)) {
        self.word("(");
        self.text.push_str(head);
        rest(self);
        self.text.push(')');
    }

    fn application(&mut self, head: &str, operands: &[Expression]) {
        self.list(head, |writer| operands.iter().for_each(|operand| writer.expression(operand)));
    }

    fn call(&mut self, call: &Call) -> Result<(), String> {
        let name = quoted(&self.locations[call.location].name)?;
        if call.arguments.is_empty() {
            self.word(&name)
        } else {
            self.application(&name, &call.arguments)
        }
        Ok(())
    }

    fn name(&self, var: Var) -> String {
        self.names[var.0 as usize].clone()
    }

    fn with_sorts(&mut self, vars: &[Var]) {
        let sort = |var: &Var| name_of(&SORTS, self.rule.variables[var.0 as usize].sort);
        let pairs = vars.iter().map(|var| format!("({} {})", self.name(*var), sort(var))).join(" ");
        self.word(&format!("({pairs})"));
    }

    fn expression(&mut self, expression: &Expression) {
        match expression {
            Expression::Number(number) if *number < BigInt::ZERO => self.word(&format!("(- {})", -number)),
            Expression::Number(number) => self.word(&number.to_string()),
            Expression::Truth(truth) => self.word(&truth.to_string()),
            Expression::Variable(var) => self.word(&self.name(*var)),
            Expression::Apply(Operator::Divides, operands) => self.list("", |writer| {
                writer.application("_ divisible", &operands[..1]);
                writer.expression(&operands[1]);
            }),
            // The reader has seen to it that they agree.
            Expression::Apply(Operator::Quotient, operands) => self.application("div", operands),
            Expression::Apply(Operator::Remainder, operands) => self.application("mod", operands),
            Expression::Apply(operator, operands) => {
                self.application(name_of(&OPERATORS, *operator), operands)
            }
            Expression::Let(definitions, body) => self.list("let", |writer| {
                writer.list("", |writer| {
                    for (var, value) in definitions {
                        writer.list(&writer.name(*var), |writer| writer.expression(value));
                    }
                });
                writer.expression(body);
            }),
            Expression::Quantified(quantifier, vars, body) => {
                self.list(name_of(&QUANTIFIERS, *quantifier), |writer| {
                    writer.with_sorts(vars);
                    writer.expression(body);
                })
            }
        }
    }
}
