//! Writes rules with guards in the plain notation.

use dwindle_terms::guards::{Builtin, ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{BigInt, Operator};
use dwindle_terms::{Problem, Strategy, Term};
use itertools::Itertools;

use super::sorting::has_own_sorts;
use crate::keywords::name_of;
use crate::programs::formulas::Level;
use crate::programs::write_plain::{SPELLINGS, quoted};

struct Writer<'a> {
    text: String,
    system: &'a ConstrainedSystem,
}

/// The `system` is that of the `problem`. Needs a deep stack.
pub fn write_plain(problem: &Problem, system: &ConstrainedSystem) -> Result<String, String> {
    if problem.query.strategy != Strategy::Full {
        return Err("the plain notation cannot express a strategy".to_owned());
    }
    if has_own_sorts(problem) {
        return Err("only ARI can express these sorts".to_owned());
    }
    let terms = || system.rules().iter().flat_map(ConstrainedRule::terms);
    let variables = terms().flat_map(Term::vars).unique().map(|var| quoted(system.name_of(var)));
    let constants = terms().flat_map(Term::symbols).filter(|symbol| symbol.arity() == 0).unique();
    let constants =
        constants.filter(|symbol| system.is_constructor(symbol)).map(|symbol| quoted(&symbol.to_string()));

    let mut writer = Writer { text: String::new(), system };
    writer.declare("vars", variables.collect());
    writer.declare("constants", constants.collect());
    let mut needs_guard = system.rules().iter().all(|rule| rule.guard.is_none());
    for rule in system.rules() {
        writer.rule(rule);
        // A guard is what builds the integers in.
        writer.text += if std::mem::take(&mut needs_guard) { " if true\n" } else { "\n" };
    }
    Ok(writer.text)
}

impl Writer<'_> {
    fn declare(&mut self, keyword: &str, names: Vec<String>) {
        if !names.is_empty() {
            self.text += &format!("{keyword} {}\n", names.join(" "));
        }
    }

    fn rule(&mut self, ConstrainedRule { rule, guard }: &ConstrainedRule) {
        self.term(&rule.lhs);
        self.text += " -> ";
        self.term(&rule.rhs);
        if let Some(guard) = guard {
            self.text += " if ";
            self.term(guard);
        }
    }

    fn level(&self, term: &Term) -> Level {
        match (term.root().and_then(|root| self.system.builtin(root)), term.args()) {
            (Some(Builtin::Number(number)), _) if number < BigInt::ZERO => Level::Sign,
            (Some(Builtin::Equivalence), _) => Level::Equivalence,
            (Some(Builtin::Operator(Operator::Not)), _) => Level::Negation,
            (Some(Builtin::Operator(Operator::Subtract)), [_]) => Level::Sign,
            (Some(Builtin::Operator(operator)), _) => Level::of(operator).unwrap_or(Level::Atom),
            _ => Level::Atom,
        }
    }

    fn term(&mut self, term: &Term) {
        let app = match term {
            Term::Var(var) => return self.text += &quoted(self.system.name_of(*var)),
            Term::App(app) => app,
        };
        let level = self.level(term);
        match (self.system.builtin(&app.symbol), term.args()) {
            (None, arguments) => self.application(&quoted(&app.symbol.to_string()), arguments),
            (Some(Builtin::Number(number)), _) => self.text += &number.to_string(),
            (Some(Builtin::Truth(truth)), _) => self.text += &truth.to_string(),
            (_, operands) if level == Level::Atom => self.application(&app.symbol.to_string(), operands),
            (_, [only]) => {
                self.text += if level == Level::Negation { "not " } else { "-" };
                self.operand(only, |own| own == Level::Atom);
            }
            (Some(Builtin::Equivalence), operands) => self.chain(" <=> ", operands, level),
            (Some(Builtin::Operator(operator)), operands) => {
                self.chain(name_of(&SPELLINGS, operator), operands, level)
            }
        }
    }

    fn application(&mut self, name: &str, arguments: &[Term]) {
        self.text += name;
        for (place, argument) in arguments.iter().enumerate() {
            self.text += if place == 0 { "(" } else { ", " };
            self.term(argument);
        }
        self.text += if arguments.is_empty() { "" } else { ")" };
    }

    fn chain(&mut self, sign: &str, operands: &[Term], level: Level) {
        let groups_left =
            matches!(level, Level::Conjunction | Level::Disjunction | Level::Sum | Level::Product);
        for (place, operand) in operands.iter().enumerate() {
            self.text += if place > 0 { sign } else { "" };
            self.operand(operand, |own| own > level || (own == level && groups_left && place == 0));
        }
    }

    /// It gets brackets unless its level `fits`.
    fn operand(&mut self, term: &Term, fits: impl Fn(Level) -> bool) {
        let is_bracketed = !fits(self.level(term));
        self.text += if is_bracketed { "(" } else { "" };
        self.term(term);
        self.text += if is_bracketed { ")" } else { "" };
    }
}
