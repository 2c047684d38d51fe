//! Leftmost innermost steps by rules with guards, and by working out operations on values.

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem, Unknown};
use dwindle_terms::{Position, Rule, Set, Substitution, Term};

/// Of the terms that are known to be normal.
const MAX_REMEMBERED: usize = 100_000;

pub struct Calculator<'a> {
    system: &'a ConstrainedSystem,
    normal: Set<Term>,
}

pub struct Contraction {
    pub position: Position,
    /// Without its guard. For an operation, it leads from the redex to its value.
    pub rule: Rule,
    pub contractum: Term,
}

/// Why the next step is not known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    DivisionByZero,
    LargeNumber,
    /// The rule at this place would have to choose a value.
    Choice(usize),
}

impl<'a> Calculator<'a> {
    pub fn new(system: &'a ConstrainedSystem) -> Self {
        Self { system, normal: Set::default() }
    }

    /// `None` for a normal form. Of several rules that apply, it takes the first. Needs a deep stack.
    pub fn next_step(&mut self, term: &Term) -> Result<Option<Contraction>, Halt> {
        if self.normal.len() > MAX_REMEMBERED {
            self.normal.clear();
        }
        self.step_within(term, &mut Vec::new())
    }

    fn step_within(&mut self, term: &Term, position: &mut Position) -> Result<Option<Contraction>, Halt> {
        if self.normal.contains(term) {
            return Ok(None);
        }
        for (index, argument) in term.args().iter().enumerate() {
            position.push(index);
            if let Some(contraction) = self.step_within(argument, position)? {
                return Ok(Some(contraction));
            }
            position.pop();
        }
        let step = self.step_at_root(term)?;
        if step.is_none() {
            self.normal.insert(term.clone());
        }
        Ok(step.map(|(rule, contractum)| Contraction { position: position.clone(), rule, contractum }))
    }

    fn step_at_root(&self, term: &Term) -> Result<Option<(Rule, Term)>, Halt> {
        let Some(root) = term.root() else { return Ok(None) };
        let builtins = self.system.builtins();
        if let Some(value) = builtins.calculate(term).map_err(halt_at)? {
            return Ok(builtins
                .term_for(&value)
                .map(|value| (Rule::new(term.clone(), value.clone()), value)));
        }
        for rule in self.system.rules_of(root) {
            if let Some(matcher) = Substitution::matching(&rule.rule.lhs, term)
                && self.applies(rule, &matcher)?
            {
                return Ok(Some((rule.rule.clone(), matcher.apply(&rule.rule.rhs))));
            }
        }
        Ok(None)
    }

    fn applies(&self, rule: &ConstrainedRule, matcher: &Substitution) -> Result<bool, Halt> {
        match rule.guard_holds(matcher, self.system.builtins()) {
            Ok(false) => Ok(false),
            _ if !rule.choices().is_empty() => {
                let place = self.system.rules().iter().position(|other| other == rule);
                Err(Halt::Choice(place.expect("it is one of them")))
            }
            holds => holds.map_err(halt_at),
        }
    }
}

/// Where all variables have values.
fn halt_at(unknown: Unknown) -> Halt {
    if unknown == Unknown::DivisionByZero { Halt::DivisionByZero } else { Halt::LargeNumber }
}
