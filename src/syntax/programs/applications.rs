//! Lets expressions have function symbols, for rules between terms.

use dwindle_terms::integers::{Expression, Variable};

use super::assembly::{Assembly, Part};
use super::draft::{Application, Draft, Mentions};
use super::sorts::Slot;
use crate::limits::check_arity;
use crate::source::Span;
use crate::{MAX_DEPTH, Mistake, Parsed};

impl<'a> Assembly<'a> {
    pub fn of_terms() -> Self {
        let mut assembly = Self::default();
        assembly.mentions = Some(Mentions::default());
        assembly
    }

    pub fn declare_symbol(
        &mut self,
        name: &'a str,
        arguments: Vec<Slot>,
        sort: Slot,
        span: &Span,
    ) -> Parsed<()> {
        if self.profiles.insert(name, (arguments, sort)).is_none() {
            return Ok(());
        }
        Err(Mistake::new(span.clone(), format!("`{name}` is declared twice")).hint("remove one of the two"))
    }

    pub fn is_symbol(&self, name: &str) -> bool {
        self.profiles.contains_key(name)
    }

    /// A symbol that is not declared takes and gives any sorts, and others at each place. The `span` is that of its name.
    pub fn applied(&mut self, name: &'a str, arguments: Vec<Part>, span: Span) -> Parsed<Part> {
        check_arity(arguments.len(), &span)?;
        let height = 1 + arguments.iter().map(|argument| argument.height).max().unwrap_or(0);
        if height > MAX_DEPTH {
            return Err(Mistake::too_deep(span));
        }
        let any = || (arguments.iter().map(|argument| argument.sort).collect(), self.sorts.unknown());
        let (wanted, sort): (Vec<Slot>, Slot) = self.profiles.get(name).cloned().unwrap_or_else(any);
        if wanted.len() != arguments.len() {
            return Err(wrong_arity(name, wanted.len(), arguments.len(), span));
        }
        let sorted = arguments.into_iter().zip(wanted);
        let arguments = sorted.map(|(argument, sort)| self.expect(argument, sort)).collect::<Parsed<_>>()?;
        let var = self.new_variable(name, sort, true);
        let application = Application { arguments, span: span.clone() };
        self.mentions.get_or_insert_default().applications.insert(var, application);
        Ok(Part { expression: Expression::Variable(var), sort, span, height })
    }

    /// The next rule has variables of its own.
    pub fn draft(
        &mut self,
        sides: [Part; 2],
        guard: Option<Part>,
        left_span: Span,
        span: Span,
    ) -> Parsed<Draft> {
        let [lhs, rhs] = sides;
        let rhs = self.expect(rhs, lhs.sort)?;
        let guard = guard.map(|guard| self.expect(guard, Slot::BOOL)).transpose()?;
        let mentions = self.mentions.replace(Mentions::default()).unwrap_or_default();
        self.check_values(&mentions, &left_span)?;
        self.free.clear();
        let sorted = |(variable, slot)| Variable { sort: self.sorts.sort(slot), ..variable };
        let variables = self.variables.drain(..).map(sorted).collect();
        Ok(Draft { variables, mentions, lhs: lhs.expression, rhs, guard, span, left_span })
    }

    /// What must be a value has no sort that the file declares.
    fn check_values(&mut self, mentions: &Mentions, left_span: &Span) -> Parsed<()> {
        if let Some((_, span)) =
            mentions.of_either_sort.iter().find(|(sort, _)| self.sorts.is_declared(*sort))
        {
            return Err(Mistake::new(span.clone(), "this operation takes only integers and Booleans")
                .hint("for other sorts, define one by rules"));
        }
        for (var, place) in mentions.places.iter().filter(|(_, place)| !left_span.contains(&place.start)) {
            let (variable, sort) = &self.variables[var.0 as usize];
            if !variable.is_bound && self.sorts.is_declared(*sort) {
                let message =
                    format!("`{}` is not on the left, so it must be an integer or a Boolean", variable.name);
                return Err(Mistake::new(place.clone(), message).hint("if it is a constant, declare it"));
            }
        }
        Ok(())
    }
}

pub fn wrong_arity(name: &str, arity: usize, given: usize, span: Span) -> Mistake {
    Mistake::new(span, format!("`{name}` has arity {arity}, not {given}"))
        .hint("a symbol always has the same number of arguments")
}
