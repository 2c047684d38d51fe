//! Takes programs from ARI.

use super::formula::{Formula, Operator};
use super::program::{Program, Transition};
use crate::cross_check::ari::Expression::{self, Atom, List};
use crate::cross_check::ari::with_statements;

impl Program {
    /// `None` if it is no program, or has more than the oracle knows.
    pub fn parse(text: &str) -> Option<Program> {
        with_statements(text, |statements| {
            let mut program = Program { arities: Vec::new(), entry: usize::MAX, transitions: Vec::new() };
            let mut locations = Vec::new();
            for statement in statements {
                match statement.application()? {
                    ("format", [Atom("LCTRS"), ..]) | ("theory", _) => {}
                    ("fun", [Atom(name), sort]) => {
                        let (_, sorts) = sort.application()?;
                        locations.push(*name);
                        program.arities.push(sorts.len().saturating_sub(1));
                    }
                    ("entrypoint", [entry]) => program.entry = call(entry, &locations)?.0,
                    ("rule", [lhs, rhs, rest @ ..]) => {
                        program.transitions.push(transition(lhs, rhs, rest, &locations)?)
                    }
                    _ => return None,
                }
            }
            let is_whole = program.entry < locations.len() && !program.transitions.is_empty();
            Some(program).filter(|program| is_whole && program.is_well_formed())
        })
    }
}

fn call<'a>(expression: &'a Expression, locations: &[&str]) -> Option<(usize, &'a [Expression<'a>])> {
    let (name, args) = expression.application()?;
    Some((locations.iter().position(|location| *location == name)?, args))
}

fn transition(
    lhs: &Expression,
    rhs: &Expression,
    rest: &[Expression],
    locations: &[&str],
) -> Option<Transition> {
    let ((source, parameters), (target, arguments)) = (call(lhs, locations)?, call(rhs, locations)?);
    let mut variables = Variables(Vec::new());
    for (number, parameter) in parameters.iter().enumerate() {
        (variables.formula(parameter)? == Formula::Variable(number)).then_some(())?;
    }
    let arguments = arguments.iter().map(|argument| variables.formula(argument)).collect::<Option<_>>()?;
    let mut guard = Vec::new();
    let mut pending: Vec<&Expression> = match rest {
        [] => Vec::new(),
        [Atom(":guard"), whole] => vec![whole],
        _ => return None,
    };
    while let Some(part) = pending.pop() {
        match part.application()? {
            ("and", parts) => pending.extend(parts.iter().rev()),
            ("exists", [List(_), body]) => pending.push(body),
            _ => guard.push(variables.formula(part)?),
        }
    }
    Some(Transition { source, target, arguments, guard })
}

/// The names of one rule, each at the index that is its number.
struct Variables(Vec<String>);

impl Variables {
    fn formula(&mut self, expression: &Expression) -> Option<Formula> {
        let (name, args) = expression.application()?;
        if !args.is_empty() {
            let (_, operator) = Operator::NAMES.into_iter().find(|(other, _)| *other == name)?;
            return Some(Formula::Apply(
                operator,
                args.iter().map(|arg| self.formula(arg)).collect::<Option<_>>()?,
            ));
        }
        if let Ok(number) = name.parse() {
            return Some(Formula::Number(number));
        }
        if !self.0.iter().any(|known| known == name) {
            self.0.push(name.to_owned());
        }
        self.0.iter().position(|known| known == name).map(Formula::Variable)
    }
}
