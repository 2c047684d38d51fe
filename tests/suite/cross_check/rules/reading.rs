//! Takes problems from ARI. The prover converts the other formats, which is safe because any rules will do as a seed.

use std::path::Path;

use dwindle::{Category, Format, Problem, Strategy};

use super::system::{
    CONDITION_TYPES, DECREASING, FIRST_MATCH, OPERATIONAL, Regime, Rule, STEPS_ONLY, Symbol, System, Theory,
};
use super::term::Term;
use crate::cross_check::ari::Expression::{self, Atom, List};
use crate::cross_check::ari::with_statements;

/// With the strategy of its category. `None` if it is no problem, or one of a kind that the oracle does not know.
pub fn read_file(path: &Path) -> Option<System> {
    let text = std::fs::read_to_string(path).ok()?;
    let problem = Problem::parse("seed", &text).ok()?;
    match Category::in_path(path) {
        Some((category, _)) => read(problem.in_category(category).ok()?, &text),
        None => read(problem, &text),
    }
}

#[track_caller]
pub fn read_text(text: &str) -> System {
    let problem = Problem::parse("seed", text).unwrap_or_else(|error| panic!("{error}"));
    read(problem, text).expect("the oracle knows this kind of problem")
}

fn read(problem: Problem, text: &str) -> Option<System> {
    let strategy = problem.strategy();
    // Probabilistic rules cannot be converted, and need not be.
    let converted = problem.as_written().to_format(Format::Ari);
    let system = with_statements(converted.as_deref().unwrap_or(text), system_of)?;
    let regime = match strategy {
        Strategy::Innermost => Regime::Innermost,
        Strategy::Outermost => Regime::Outermost,
        _ => system.regime,
    };
    let usual = if system.is_oriented() { OPERATIONAL } else { STEPS_ONLY };
    let notion = [STEPS_ONLY, DECREASING].into_iter().find(|notion| text.contains(notion)).unwrap_or(usual);
    Some(System { is_first_match: text.contains(FIRST_MATCH), notion, ..system }.under(regime))
}

fn system_of(statements: &[Expression]) -> Option<System> {
    let mut system = System {
        symbols: Vec::new(),
        rules: Vec::new(),
        regime: Regime::Full,
        is_probabilistic: false,
        is_first_match: false,
        condition_type: CONDITION_TYPES[0],
        notion: OPERATIONAL,
    };
    let mut symbols = Vec::new();
    for statement in statements {
        let List(parts) = statement else { return None };
        let mut names = Names { symbols: &symbols, variables: Vec::new() };
        match &parts[..] {
            [Atom("format"), Atom("TRS")] => {}
            [Atom("format"), Atom("PTRS")] => system.is_probabilistic = true,
            [Atom("format"), Atom("CSTRS")] => system.regime = Regime::Replacing,
            [Atom("format"), Atom("ETRS")] => system.regime = Regime::Modulo,
            [Atom("format"), Atom("CTRS"), Atom(kind)] => {
                system.regime = Regime::Conditional;
                system.condition_type = CONDITION_TYPES.into_iter().find(|known| known == kind)?;
            }
            [Atom("fun"), Atom(name), Atom(arity), attribute @ ..] => {
                let arity = arity.parse().ok()?;
                symbols.push((*name, arity));
                system.symbols.push(symbol(arity, attribute)?);
            }
            [Atom("rule"), lhs, rhs, rest @ ..] => system.rules.push(names.rule(lhs, rhs, rest)?),
            [Atom("prule"), lhs, List(outcomes)] => system.rules.push(names.random_rule(lhs, outcomes)?),
            _ => return None,
        }
    }
    Some(system).filter(|system| !system.rules.is_empty())
}

fn symbol(arity: usize, attribute: &[Expression]) -> Option<Symbol> {
    let mut symbol = Symbol::plain(arity);
    match attribute {
        [] => {}
        [Atom(":theory"), Atom("A")] => symbol.theory = Some(Theory::A),
        [Atom(":theory"), Atom("C")] => symbol.theory = Some(Theory::C),
        [Atom(":theory"), Atom("AC")] => symbol.theory = Some(Theory::Ac),
        [Atom(":replacement-map"), List(listed)] => {
            let is_listed = |index: usize| {
                listed.iter().any(|item| matches!(item, Atom(text) if text.parse() == Ok(index + 1)))
            };
            symbol.frozen = (0..arity).filter(|index| !is_listed(*index)).collect();
        }
        _ => return None,
    }
    Some(symbol)
}

/// Those of one rule, each at the index that is its number.
struct Names<'a> {
    /// With their arities, since a probabilistic file may have one name for two.
    symbols: &'a [(&'a str, usize)],
    variables: Vec<&'a str>,
}

impl<'a> Names<'a> {
    fn rule(&mut self, lhs: &'a Expression, rhs: &'a Expression, rest: &'a [Expression]) -> Option<Rule> {
        let mut rule = Rule::new(self.term(lhs)?, self.term(rhs)?);
        rule.is_weak = matches!(rest, [.., Atom(":cost"), Atom("0")]);
        for item in rest {
            if let List(condition) = item {
                let [_, from, to] = &condition[..] else { return None };
                rule.conditions.push([self.term(from)?, self.term(to)?]);
            }
        }
        Some(rule)
    }

    fn random_rule(&mut self, lhs: &'a Expression, outcomes: &'a [Expression]) -> Option<Rule> {
        let lhs = self.term(lhs)?;
        let outcome = |outcome: &'a Expression| {
            let List(parts) = outcome else { return None };
            match &parts[..] {
                [rhs] => Some((1, self.term(rhs)?)),
                [rhs, Atom(":prob"), Atom(weight)] => Some((weight.parse().ok()?, self.term(rhs)?)),
                _ => None,
            }
        };
        let outcomes = outcomes.iter().map(outcome).collect::<Option<_>>()?;
        Some(Rule { lhs, outcomes, is_weak: false, conditions: Vec::new() })
    }

    fn term(&mut self, expression: &'a Expression) -> Option<Term> {
        let (name, args) = expression.application()?;
        if let Some(symbol) = self.symbols.iter().position(|symbol| *symbol == (name, args.len())) {
            return Some(Term::apply(symbol, args.iter().map(|arg| self.term(arg)).collect::<Option<_>>()?));
        }
        if !self.variables.contains(&name) {
            self.variables.push(name);
        }
        self.variables.iter().position(|variable| *variable == name).map(Term::variable)
    }
}
