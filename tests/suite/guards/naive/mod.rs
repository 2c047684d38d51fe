//! Rules with guards, and a rewriter for them that shares no code with the kernel.

mod generation;
mod rewriting;
mod runs;

use std::fmt;

use dwindle::{Problem, Strategy};
use dwindle_syntax::{Source, read_problem};
use dwindle_terms::guards::{Builtin, ConstrainedSystem};
use itertools::Itertools;

const INNERMOST: &str = "# innermost\n";
const FIRST_MATCH: &str = "# first-match\n";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Number(i64),
    Truth(bool),
    Variable(u32),
    /// By its sign in the plain notation.
    Operation(String, Vec<Term>),
    Applied(String, Vec<Term>),
}

#[derive(Clone, PartialEq)]
pub struct Rule {
    pub lhs: Term,
    pub rhs: Term,
    pub guard: Term,
}

/// It is displayed in the plain notation, with comments for how it rewrites.
#[derive(Clone, PartialEq)]
pub struct System {
    pub rules: Vec<Rule>,
    pub is_innermost: bool,
    pub is_first_match: bool,
}

impl Term {
    pub fn arguments(&self) -> &[Term] {
        match self {
            Term::Operation(_, arguments) | Term::Applied(_, arguments) => arguments,
            _ => &[],
        }
    }

    fn with_arguments(&self, arguments: Vec<Term>) -> Term {
        match self {
            Term::Operation(sign, _) => Term::Operation(sign.clone(), arguments),
            Term::Applied(name, _) => Term::Applied(name.clone(), arguments),
            _ => self.clone(),
        }
    }

    /// Itself first.
    pub fn parts(&self) -> Vec<&Term> {
        let mut parts = vec![self];
        let mut done = 0;
        while let Some(&part) = parts.get(done) {
            parts.extend(part.arguments());
            done += 1;
        }
        parts
    }

    fn variables(&self) -> impl Iterator<Item = u32> {
        self.parts()
            .into_iter()
            .filter_map(|part| if let Term::Variable(index) = part { Some(*index) } else { None })
    }

    pub fn of(term: &dwindle_terms::Term, system: &ConstrainedSystem) -> Option<Term> {
        let Some(root) = term.root() else { return term.as_var().map(|var| Term::Variable(var.0)) };
        let arguments =
            term.args().iter().map(|argument| Term::of(argument, system)).collect::<Option<_>>()?;
        Some(match system.builtin(root) {
            Some(Builtin::Number(number)) => Term::Number(number.try_into().ok()?),
            Some(Builtin::Truth(truth)) => Term::Truth(truth),
            Some(_) => Term::Operation(root.to_string(), arguments),
            None => Term::Applied(root.to_string(), arguments),
        })
    }
}

impl Rule {
    fn terms(&self) -> [&Term; 3] {
        [&self.lhs, &self.rhs, &self.guard]
    }
}

impl System {
    /// `None` if a number is too large.
    pub fn of(system: &ConstrainedSystem) -> Option<Self> {
        let rule = |own: &dwindle_terms::guards::ConstrainedRule| {
            let guard =
                own.guard.as_ref().map_or(Some(Term::Truth(true)), |guard| Term::of(guard, system))?;
            Some(Rule { lhs: Term::of(&own.rule.lhs, system)?, rhs: Term::of(&own.rule.rhs, system)?, guard })
        };
        let rules = system.rules().iter().map(rule).collect::<Option<_>>()?;
        Some(Self { rules, is_innermost: system.is_innermost(), is_first_match: system.is_first_match() })
    }

    /// Reads what `Display` writes.
    pub fn parse(text: &str) -> Option<Self> {
        Self::of(&read(text)?)
    }

    /// As the kernel takes it.
    pub fn inner(&self) -> ConstrainedSystem {
        read(&self.to_string()).unwrap_or_else(|| panic!("this cannot be read:\n{self}"))
    }

    pub fn problem(&self) -> Problem {
        let strategy = if self.is_innermost { Strategy::Innermost } else { Strategy::Full };
        let problem = crate::common::parse(self.to_string()).under_strategy(strategy).unwrap();
        problem.first_match(self.is_first_match)
    }

    /// Whether some rule has a variable that is not on its left.
    pub fn chooses(&self) -> bool {
        let is_chosen = |rule: &Rule, index| !rule.lhs.variables().contains(&index);
        self.rules.iter().any(|rule| {
            rule.terms().into_iter().flat_map(Term::variables).any(|index| is_chosen(rule, index))
        })
    }

    pub fn parts(&self) -> impl Iterator<Item = &Term> {
        self.rules.iter().flat_map(Rule::terms).flat_map(Term::parts)
    }

    /// Its own, each with its arity.
    fn symbols(&self) -> Vec<(&str, usize)> {
        let symbols = self.parts().filter_map(|part| match part {
            Term::Applied(name, arguments) => Some((name.as_str(), arguments.len())),
            _ => None,
        });
        symbols.unique().collect()
    }
}

fn read(text: &str) -> Option<ConstrainedSystem> {
    let mut system =
        read_problem(&Source::decode("rules", text.as_bytes()), None).ok()?.problem.guarded_system()?;
    if text.contains(INNERMOST) {
        system = system.innermost();
    }
    Some(if text.contains(FIRST_MATCH) { system.first_match() } else { system })
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.arguments()) {
            (Term::Number(number), _) => write!(f, "{number}"),
            (Term::Truth(truth), _) => write!(f, "{truth}"),
            (Term::Variable(index), _) => write!(f, "x{index}"),
            (Term::Applied(name, _), []) => f.write_str(name),
            (Term::Operation(sign, _), [left, right]) => {
                write!(f, "({left} {} {right})", if sign == "=>" { "==>" } else { sign })
            }
            (Term::Operation(name, _) | Term::Applied(name, _), arguments) => {
                let call = format!("{name}({})", arguments.iter().format(", "));
                if name == "!" { write!(f, "({call})") } else { f.write_str(&call) }
            }
        }
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_innermost { INNERMOST } else { "" })?;
        f.write_str(if self.is_first_match { FIRST_MATCH } else { "" })?;
        let variables = self.parts().filter(|part| matches!(part, Term::Variable(_)));
        writeln!(f, "vars {}", variables.chain([&Term::Variable(0)]).unique().format(" "))?;
        let is_defined = |name: &str| self.rules.iter().any(|rule| rule.lhs.to_string() == name);
        for (name, _) in self.symbols().into_iter().filter(|(name, arity)| *arity == 0 && !is_defined(name)) {
            writeln!(f, "constants {name}")?;
        }
        self.rules.iter().try_for_each(|Rule { lhs, rhs, guard }| writeln!(f, "{lhs} -> {rhs} if {guard}"))
    }
}
