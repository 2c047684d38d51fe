//! What the locations and transitions of a program are called.

use dwindle_terms::Var;
use dwindle_terms::integers::{Location, Program, Transition};
use itertools::Itertools;

use super::scope::Scope;
use crate::document::{Phrase, Sign, code, phrase, related};

/// If a location has more, transitions show only the arguments that they change.
const MAX_LISTED_ARGUMENTS: usize = 5;
/// Of a longer chain of rules, a label has only the ends.
const MAX_LISTED_RULES: usize = 8;

pub struct Notation<'a> {
    program: &'a Program,
    /// For each transition of the program, the number of its rule, and that of its case if there are several.
    numbers: Vec<String>,
    is_brief: bool,
}

impl<'a> Notation<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut numbers = Vec::new();
        for cases in program.origins().chunk_by(|one, next| one.rule == next.rule) {
            let rule = cases[0].rule + 1;
            match cases.len() {
                1 => numbers.push(rule.to_string()),
                count => numbers.extend((1..=count).map(|case| format!("{rule}.{case}"))),
            }
        }
        let is_brief = program.headers().iter().any(|header| header.parameters.len() > MAX_LISTED_ARGUMENTS);
        Self { program, numbers, is_brief }
    }

    pub fn program(&self) -> &'a Program {
        self.program
    }

    /// Whether locations go without their arguments.
    pub fn is_brief(&self) -> bool {
        self.is_brief
    }

    pub fn location(&self, location: Location) -> String {
        let name = &self.program.header(location).name;
        if location.case == 0 { name.clone() } else { format!("{name}[{}]", location.case) }
    }

    /// With its parameters, unless they are too many.
    pub fn head(&self, location: Location) -> String {
        match self.is_brief {
            true => self.location(location),
            false => self.applied(location, &self.program.header(location).parameters),
        }
    }

    fn applied(&self, location: Location, arguments: &[String]) -> String {
        let name = self.location(location);
        if arguments.is_empty() { name } else { format!("{name}({})", arguments.join(", ")) }
    }

    pub fn parameters(&self, location: Location) -> Scope<'a> {
        Scope::new(&self.program.header(location).parameters)
    }

    /// Only a single rule has the user's names for its locals.
    pub fn scope(&self, transition: &Transition) -> Scope<'a> {
        let given: &[String] = match transition.path() {
            [place] => &self.program.origins()[*place].locals,
            _ => &[],
        };
        self.parameters(transition.source()).with_locals(transition, given)
    }

    /// The numbers of the rules that it takes, as in `2+3`.
    pub fn label(&self, transition: &Transition) -> String {
        let numbers = |places: &[usize]| places.iter().map(|place| &self.numbers[*place]).join("+");
        let path = transition.path();
        if path.len() <= MAX_LISTED_RULES {
            return numbers(path);
        }
        let shown = MAX_LISTED_RULES / 2 - 1;
        format!("{}+...+{}", numbers(&path[..shown]), numbers(&path[path.len() - shown..]))
    }

    /// With its label.
    pub fn transition(&self, transition: &Transition) -> Phrase {
        phrase![self.label(transition), ": ", self.unlabelled(transition)]
    }

    pub fn unlabelled(&self, transition: &Transition) -> Phrase {
        let scope = self.scope(transition);
        let target = if self.is_brief {
            self.location(transition.target())
        } else {
            let arguments = transition.update().iter().map(|value| scope.text(value)).collect_vec();
            self.applied(transition.target(), &arguments)
        };
        let mut line = related(code(self.head(transition.source())), Sign::Step, code(target));
        if !transition.guard().is_empty() {
            line.push(phrase!["  if ", scope.constraints(transition.guard())]);
        }
        let assignments = if self.is_brief { self.assignments(transition, &scope) } else { Vec::new() };
        if !assignments.is_empty() {
            line.push(phrase!["  with ", Phrase::joined(assignments, "; ")]);
        }
        line
    }

    /// For the arguments that it changes. Those that get any value share one, and go unnamed if they are most.
    fn assignments(&self, transition: &Transition, scope: &Scope) -> Vec<Phrase> {
        let occurrences = transition.vars().filter(|var| transition.is_local(*var)).counts();
        let is_arbitrary = |var: Var| occurrences.get(&var) == Some(&1);
        let mut assignments = Vec::new();
        let mut arbitrary = Vec::new();
        let mut unchanged = Vec::new();
        let parameters = &self.program.header(transition.target()).parameters;
        for (parameter, value) in parameters.iter().zip(transition.update()) {
            match value.as_variable() {
                Some(var) if is_arbitrary(var) => arbitrary.push(parameter),
                Some(var) if !transition.is_local(var) && scope.name(var) == *parameter => {
                    unchanged.push(parameter)
                }
                _ => assignments.push(related(code(parameter), Sign::Becomes, scope.polynomial(value))),
            }
        }
        if arbitrary.len() > unchanged.len() + MAX_LISTED_ARGUMENTS {
            if !unchanged.is_empty() {
                assignments.push(phrase![code(unchanged.iter().join(", ")), " unchanged"]);
            }
            assignments.push(related(
                if assignments.is_empty() { "all" } else { "all others" },
                Sign::Becomes,
                code("?"),
            ));
        } else if !arbitrary.is_empty() {
            assignments.push(related(code(arbitrary.iter().join(", ")), Sign::Becomes, code("?")));
        }
        assignments
    }
}
