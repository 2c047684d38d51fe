//! Writes a program in the plain notation.

use dwindle_terms::integers::{
    BigInt, Call, Declaration, Expression, GuardedRule, Operator, Sort, WrittenProgram,
};
use dwindle_terms::{Set, Var};
use itertools::Itertools;

use super::formulas::Level;
use super::read_ari::QUANTIFIERS;
use super::tokens::is_bare;
use crate::keywords::name_of;

#[rustfmt::skip]
pub const SPELLINGS: [(&str, Operator); 17] = {
    use Operator::*;
    [
        (" + ", Add), (" - ", Subtract), (" * ", Multiply),
        (" div ", Div), (" mod ", Mod), (" / ", Quotient), (" % ", Remainder),
        (" < ", Less), (" <= ", AtMost), (" > ", Greater), (" >= ", AtLeast), (" = ", Equal), (" != ", Distinct),
        (" and ", And), (" or ", Or), (" ==> ", Implies), (" xor ", Xor),
    ]
};

struct Writer<'a> {
    text: String,
    locations: &'a [Declaration],
    rule: &'a GuardedRule,
    /// Those of the variables, with their quotes.
    names: Vec<String>,
}

pub fn write_plain(program: &WrittenProgram) -> String {
    let chosen = Set::from_iter(program.rules().iter().flat_map(chosen_variables));
    let declaration =
        (!chosen.is_empty()).then(|| format!("vars {}", chosen.into_iter().map(quoted).format(" ")));
    declaration.into_iter().chain(plain_lines(program)).map(|line| line + "\n").collect()
}

/// The entry, and then each rule. Needs a deep stack.
pub fn plain_lines(program: &WrittenProgram) -> impl Iterator<Item = String> {
    let line = |rule: &GuardedRule| {
        let names = rule.distinct_names().iter().map(|name| quoted(name)).collect();
        Writer { text: String::new(), locations: program.locations(), rule, names }.rule()
    };
    std::iter::once(entry_line(program)).chain(program.rules().iter().map(line))
}

/// With its brackets it cannot be taken for a title.
pub fn entry_line(program: &WrittenProgram) -> String {
    let entry = program.program().entry();
    let header = program.program().header(entry);
    let has_rule =
        !program.program().outgoing(entry).is_empty() || !program.program().incoming(entry).is_empty();
    let name = if has_rule { quoted(&header.name) } else { format!("\"{}\"", header.name) };
    format!("start: {name}({})", header.parameters.iter().map(|name| quoted(name)).format(", "))
}

/// The names of the free variables that are no argument of either side, which the reader wants declared.
fn chosen_variables(rule: &GuardedRule) -> impl Iterator<Item = &str> {
    let as_variable =
        |argument: &Expression| if let Expression::Variable(var) = argument { Some(*var) } else { None };
    let arguments =
        Set::from_iter(rule.lhs.arguments.iter().chain(&rule.rhs.arguments).filter_map(as_variable));
    let variables = (0..).map(Var).zip(&rule.variables);
    let chosen = variables.filter(move |(var, variable)| !variable.is_bound && !arguments.contains(var));
    chosen.map(|(_, variable)| variable.name.as_str())
}

pub fn quoted(name: &str) -> String {
    if is_bare(name) { name.to_owned() } else { format!("\"{name}\"") }
}

impl Writer<'_> {
    fn rule(mut self) -> String {
        let rule = self.rule;
        self.call(&rule.lhs);
        self.text += " -> ";
        self.call(&rule.rhs);
        if let Some(guard) = &rule.guard {
            self.text += " if ";
            self.expression(guard);
        }
        self.text
    }

    fn call(&mut self, call: &Call) {
        let name = quoted(&self.locations[call.location].name);
        if call.arguments.is_empty() { self.text += &name } else { self.function(&name, &call.arguments) }
    }

    fn function(&mut self, name: &str, arguments: &[Expression]) {
        self.text += name;
        self.text += "(";
        self.list(arguments);
        self.text += ")";
    }

    fn list<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expression>) {
        for (place, expression) in expressions.into_iter().enumerate() {
            self.text += if place > 0 { ", " } else { "" };
            self.operand(expression, |level| level > Level::Binder);
        }
    }

    /// It gets brackets unless its level `fits`.
    fn operand(&mut self, expression: &Expression, fits: impl Fn(Level) -> bool) {
        let is_bracketed = !fits(self.level(expression));
        self.text += if is_bracketed { "(" } else { "" };
        self.expression(expression);
        self.text += if is_bracketed { ")" } else { "" };
    }

    fn level(&self, expression: &Expression) -> Level {
        match expression {
            Expression::Number(number) if *number < BigInt::ZERO => Level::Sign,
            Expression::Number(_) | Expression::Truth(_) | Expression::Variable(_) => Level::Atom,
            Expression::Let(..) | Expression::Quantified(..) => Level::Binder,
            Expression::Apply(operator, operands) => match (operator, &operands[..]) {
                (Operator::Not, _) => Level::Negation,
                (Operator::Subtract, [_]) => Level::Sign,
                (Operator::Distinct, [_, _, _, ..]) | (_, [_]) => Level::Atom,
                (Operator::Equal, [first, _]) if first.sort(&self.rule.variables) == Sort::Bool => {
                    Level::Equivalence
                }
                _ => Level::of(*operator).unwrap_or(Level::Atom),
            },
        }
    }

    fn expression(&mut self, expression: &Expression) {
        match expression {
            Expression::Number(number) => self.text += &number.to_string(),
            Expression::Truth(truth) => self.text += &truth.to_string(),
            Expression::Variable(var) => self.text += &self.names[var.0 as usize],
            Expression::Apply(operator, operands) => {
                self.application(*operator, operands, self.level(expression))
            }
            Expression::Let(definitions, body) => {
                self.text += &format!("let {} = ", self.listed(definitions.iter().map(|(var, _)| var)));
                self.list(definitions.iter().map(|(_, value)| value));
                self.text += " in ";
                self.expression(body);
            }
            Expression::Quantified(quantifier, vars, body) => {
                if !vars.is_empty() {
                    self.text +=
                        &format!("{} {}: ", name_of(&QUANTIFIERS, *quantifier), self.listed(vars.iter()));
                }
                self.expression(body);
            }
        }
    }

    fn listed<'v>(&self, vars: impl Iterator<Item = &'v Var>) -> String {
        vars.map(|var| &self.names[var.0 as usize]).join(", ")
    }

    fn application(&mut self, operator: Operator, operands: &[Expression], level: Level) {
        match (operator, operands) {
            (Operator::Abs, _) => self.function("abs", operands),
            (Operator::Divides, _) => self.function("divisible", operands),
            (Operator::IfThenElse, _) => self.function("ite", operands),
            (Operator::Distinct, [_, _, _, ..]) => self.function("distinct", operands),
            (_, [only]) => {
                self.text += match operator {
                    Operator::Not => "not ",
                    Operator::Subtract => "-",
                    _ => "",
                };
                self.operand(only, |own| own == Level::Atom);
            }
            _ => self.chain(operator, operands, level),
        }
    }

    fn chain(&mut self, operator: Operator, operands: &[Expression], level: Level) {
        let sign = if level == Level::Equivalence { " <=> " } else { name_of(&SPELLINGS, operator) };
        for (place, operand) in operands.iter().enumerate() {
            let groups_so = match level {
                Level::Conjunction | Level::Disjunction => true,
                Level::Sum | Level::Product => place == 0,
                _ => false,
            };
            self.text += if place > 0 { sign } else { "" };
            self.operand(operand, |own| own > level || (own == level && groups_so));
        }
    }
}
