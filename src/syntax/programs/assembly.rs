//! Puts a program together, whatever its notation: resolves names, and checks arities and sorts.

use dwindle_terms::integers::{
    BigInt, Call, Declaration, Expression, GuardedRule, MAX_CASES, Obstacle, Operator, Quantifier, Sort,
    Variable, WrittenProgram,
};
use dwindle_terms::{Map, Problem, Var};

use super::draft::Mentions;
use super::sorts::{Inference, Slot};
use crate::limits::{check_arity, check_rule_count};
use crate::source::Span;
use crate::{MAX_DEPTH, Mistake, Parsed};

/// The time to read a number grows with the square of its length.
const MAX_DIGITS: usize = 10_000;

/// An expression with its sort and its place.
#[derive(Clone)]
pub struct Part {
    pub(super) expression: Expression,
    pub(super) sort: Slot,
    pub span: Span,
    /// The most operators that lie above one another in it.
    pub(super) height: usize,
}

#[derive(Default)]
pub struct Assembly<'a> {
    pub sorts: Inference,
    /// For rules between terms: those of the rule that is being read.
    pub(super) mentions: Option<Mentions>,
    /// The symbols of such rules that are declared, with the sorts of their arguments and their own.
    pub(super) profiles: Map<&'a str, (Vec<Slot>, Slot)>,
    /// With the sorts of their arguments.
    locations: Map<&'a str, Vec<Slot>>,
    rules: Vec<GuardedRule>,
    /// For each rule, its place and the sorts of its variables.
    notes: Vec<(Span, Vec<Slot>)>,
    /// Those of the rule that is being read.
    pub(super) variables: Vec<(Variable, Slot)>,
    pub(super) free: Map<&'a str, Var>,
    /// For each name, the variables that are bound here. The innermost is last.
    bound: Map<&'a str, Vec<Var>>,
}

impl Part {
    fn atom(expression: Expression, sort: Slot, span: Span) -> Self {
        Self { expression, sort, span, height: 0 }
    }

    pub fn truth(truth: bool, span: Span) -> Self {
        Self::atom(Expression::Truth(truth), Slot::BOOL, span)
    }

    /// The `text` is digits, perhaps after a minus.
    pub fn number(text: &str, span: Span) -> Parsed<Self> {
        if text.len() > MAX_DIGITS {
            return Err(Mistake::new(span, "the number is too long")
                .hint(format!("the limit is {MAX_DIGITS} digits")));
        }
        let digits = text.strip_prefix('-').unwrap_or(text);
        match text.parse::<BigInt>() {
            Ok(number) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                Ok(Self::atom(Expression::Number(number), Slot::INT, span))
            }
            _ => {
                Err(Mistake::new(span, format!("`{text}` is no integer"))
                    .hint("write numbers in decimal digits"))
            }
        }
    }

    pub fn is_variable(&self) -> bool {
        matches!(self.expression, Expression::Variable(_))
    }

    pub fn is_positive_number(&self) -> bool {
        matches!(&self.expression, Expression::Number(number) if *number > BigInt::ZERO)
    }
}

impl<'a> Assembly<'a> {
    /// The place of its declaration.
    pub fn location(&self, name: &str) -> Option<usize> {
        self.locations.get_index_of(name)
    }

    /// An argument without a sort gets the one that its uses have.
    pub fn declare(&mut self, name: &'a str, arguments: &[Option<Sort>], span: &Span) -> Parsed<usize> {
        check_arity(arguments.len(), span)?;
        let slots =
            arguments.iter().map(|sort| sort.map_or_else(|| self.sorts.unknown(), Slot::of)).collect();
        match self.locations.insert_full(name, slots) {
            (place, None) => Ok(place),
            _ => Err(Mistake::new(span.clone(), format!("`{name}` is declared twice"))
                .hint("remove one of the two")),
        }
    }

    /// The names of the free variables of all rules so far.
    pub fn free_names(&self) -> impl Iterator<Item = &str> {
        let variables = self.rules.iter().flat_map(|rule| &rule.variables);
        variables.filter(|variable| !variable.is_bound).map(|variable| variable.name.as_str())
    }

    /// If the rule has it so far.
    pub fn free_variable(&self, name: &str) -> Option<Var> {
        self.free.get(name).copied()
    }

    pub fn is_bound(&self, name: &str) -> bool {
        self.bound.get(name).is_some_and(|vars| !vars.is_empty())
    }

    pub fn variable(&mut self, name: &'a str, span: Span) -> Part {
        let innermost = self.bound.get(name).and_then(|vars| vars.last());
        let var = innermost.or_else(|| self.free.get(name)).copied().unwrap_or_else(|| {
            let sort = self.sorts.unknown();
            let var = self.new_variable(name, sort, false);
            self.free.insert(name, var);
            var
        });
        if let Some(mentions) = &mut self.mentions {
            mentions.places.entry(var).or_insert(span.clone());
        }
        Part::atom(Expression::Variable(var), self.variables[var.0 as usize].1, span)
    }

    /// States the sort of a free variable, if the rule has it.
    pub fn restrict(&mut self, name: &str, sort: Slot, span: &Span) -> Parsed<()> {
        let Some(var) = self.free.get(name) else { return Ok(()) };
        if self.sorts.unify(self.variables[var.0 as usize].1, sort) {
            return Ok(());
        }
        Err(Mistake::new(span.clone(), format!("the rule uses `{name}` with another sort")))
    }

    /// The name stands for a new variable until it is released.
    pub fn bind(&mut self, name: &'a str, sort: Option<Sort>) -> Var {
        let sort = sort.map_or_else(|| self.sorts.unknown(), Slot::of);
        let var = self.new_variable(name, sort, true);
        self.bound.entry(name).or_default().push(var);
        var
    }

    fn release(&mut self, var: Var) {
        let name = self.variables[var.0 as usize].0.name.as_str();
        self.bound.get_mut(name).and_then(Vec::pop);
    }

    pub(super) fn new_variable(&mut self, name: &str, sort: Slot, is_bound: bool) -> Var {
        // The sort is put in at the end, when all uses are known.
        self.variables.push((Variable { name: name.to_owned(), sort: Sort::Int, is_bound }, sort));
        Var(self.variables.len() as u32 - 1)
    }

    /// Releases the `vars`.
    pub fn quantified(
        &mut self,
        quantifier: Quantifier,
        vars: Vec<Var>,
        body: Part,
        span: Span,
    ) -> Parsed<Part> {
        vars.iter().for_each(|var| self.release(*var));
        let height = body.height + 1;
        let body = Box::new(self.expect(body, Slot::BOOL)?);
        Ok(Part {
            expression: Expression::Quantified(quantifier, vars, body),
            sort: Slot::BOOL,
            span,
            height,
        })
    }

    /// Binds the name to a new variable that stands for the `value`.
    pub fn define(&mut self, name: &'a str, value: Part) -> (Var, Part) {
        let var = self.bind(name, None);
        self.variables[var.0 as usize].1 = value.sort;
        (var, value)
    }

    /// What may stand for the `value` in several places. If that is a new variable, it joins the `definitions`.
    pub fn shared(&mut self, value: Part, definitions: &mut Vec<(Var, Part)>) -> Part {
        if value.height == 0 {
            return value;
        }
        let span = value.span.clone();
        definitions.push(self.define("t", value));
        self.variable("t", span)
    }

    /// Releases the variables of the `definitions`.
    pub fn defined_in(&mut self, definitions: Vec<(Var, Part)>, body: Part, span: Span) -> Part {
        let Some(highest) = definitions.iter().map(|(_, value)| value.height).max() else { return body };
        definitions.iter().for_each(|(var, _)| self.release(*var));
        let definitions = definitions.into_iter().map(|(var, value)| (var, value.expression)).collect();
        let expression = Expression::Let(definitions, Box::new(body.expression));
        Part { expression, sort: body.sort, span, height: 1 + highest.max(body.height) }
    }

    pub fn check_is_condition(&mut self, part: Part) -> Parsed<Part> {
        let (span, height) = (part.span.clone(), part.height);
        Ok(Part { expression: self.expect(part, Slot::BOOL)?, sort: Slot::BOOL, span, height })
    }

    pub fn apply(&mut self, operator: Operator, operands: Vec<Part>, span: Span) -> Parsed<Part> {
        let (least, most) = operator.arities();
        if !(least..=most).contains(&operands.len()) {
            let wanted = if least == most { format!("{least}") } else { format!("{least} or more") };
            return Err(Mistake::new(span, format!("the number of operands must be {wanted}")));
        }
        let height = 1 + operands.iter().map(|operand| operand.height).max().unwrap_or(0);
        if height > MAX_DEPTH {
            return Err(Mistake::too_deep(span));
        }
        let is_condition = |place| operator == Operator::IfThenElse && place == 0;
        let first = &operands[usize::from(is_condition(0))];
        let common = operator.operand_sort().map_or(first.sort, Slot::of);
        if let (Some(mentions), None) = (&mut self.mentions, operator.operand_sort()) {
            mentions.of_either_sort.push((common, span.clone()));
        }
        let mut checked = Vec::with_capacity(operands.len());
        for (place, operand) in operands.into_iter().enumerate() {
            checked.push(self.expect(operand, if is_condition(place) { Slot::BOOL } else { common })?);
        }
        if let (Operator::Subtract, [Expression::Number(number)]) = (operator, &checked[..]) {
            return Ok(Part::atom(Expression::Number(-number), Slot::INT, span));
        }
        let expression = Expression::Apply(operator, checked);
        Ok(Part { expression, sort: operator.result_sort().map_or(common, Slot::of), span, height })
    }

    pub(super) fn expect(&mut self, part: Part, sort: Slot) -> Parsed<Expression> {
        if self.sorts.unify(part.sort, sort) {
            return Ok(part.expression);
        }
        let message = match self.sorts.sort(sort) {
            _ if self.sorts.is_declared(sort) || self.sorts.is_declared(part.sort) => {
                "this has another sort than is needed here"
            }
            Sort::Int => "expected an integer, but this is true or false",
            Sort::Bool => "expected a condition, but this is an integer",
        };
        Err(Mistake::new(part.span, message))
    }

    pub fn check_arity(&self, location: usize, arity: usize, span: &Span) -> Parsed<()> {
        let (name, sorts) = self.locations.get_index(location).expect("it is declared");
        if sorts.len() == arity {
            return Ok(());
        }
        Err(Mistake::new(span.clone(), format!("`{name}` has arity {}, not {arity}", sorts.len()))
            .hint("a location always has the same number of arguments"))
    }

    pub fn call(&mut self, location: usize, arguments: Vec<Part>, span: &Span) -> Parsed<Call> {
        self.check_arity(location, arguments.len(), span)?;
        let sorted = arguments.into_iter().zip(self.locations[location].clone());
        let arguments = sorted.map(|(argument, sort)| self.expect(argument, sort)).collect::<Parsed<_>>()?;
        Ok(Call { location, arguments })
    }

    /// The next rule has variables of its own.
    pub fn add_rule(&mut self, lhs: Call, rhs: Call, guard: Option<Part>, span: Span) -> Parsed<()> {
        check_rule_count(self.rules.len() + 1, &span)?;
        let guard = guard.map(|guard| self.expect(guard, Slot::BOOL)).transpose()?;
        let (variables, sorts) = self.variables.drain(..).unzip();
        self.free.clear();
        self.rules.push(GuardedRule { variables, lhs, rhs, guard });
        self.notes.push((span, sorts));
        Ok(())
    }

    pub fn finish(self, entry: usize) -> Parsed<Problem> {
        let Self { mut sorts, locations, mut rules, notes, .. } = self;
        for (rule, (_, slots)) in rules.iter_mut().zip(&notes) {
            for (variable, slot) in rule.variables.iter_mut().zip(slots) {
                variable.sort = sorts.sort(*slot);
            }
        }
        let declaration = |(name, slots): (&str, Vec<Slot>)| Declaration {
            name: name.to_owned(),
            arguments: slots.into_iter().map(|slot| sorts.sort(slot)).collect(),
        };
        match WrittenProgram::new(locations.into_iter().map(declaration).collect(), entry, rules) {
            Ok(written) => Ok(Problem::of_program(written)),
            Err((rule, obstacle)) => Err(in_words(obstacle, notes[rule].0.clone())),
        }
    }
}

pub fn nested_call(name: &str, span: Span) -> Mistake {
    Mistake::new(span, format!("nested calls are not supported, and `{name}` is a location")).hint(
        "in an integer program, each side is one location whose arguments are integers or Booleans; \
               without an entry, rules with guards may have any terms",
    )
}

pub fn in_words(obstacle: Obstacle, rule: Span) -> Mistake {
    match obstacle {
        Obstacle::Universal => Mistake::new(rule, "a condition on all values is not supported").hint(
            "`exists` must not be negated, nor be compared, passed on or the condition of a choice; \
             `forall` must be negated",
        ),
        Obstacle::DivisionByZero => {
            Mistake::new(rule, "this rule may divide by 0, which has no agreed result")
                .hint("state in its guard that the divisor is not 0, or is positive")
        }
        Obstacle::NegativeDivision => Mistake::new(rule, "`/` or `%` may meet a negative number here, on which languages differ")
            .hint("write `div` or `mod`, whose remainder is never negative, or state in the guard that both operands are at least 0"),
        Obstacle::TooManyCases => Mistake::new(rule, "this rule has too many cases")
            .hint(format!("the limit is {MAX_CASES}; split it into steps through further locations")),
        Obstacle::ProductTooLarge => {
            Mistake::new(rule, "a product in this rule is too large to multiply out")
                .hint("name its factors by further variables, in steps through further locations")
        }
        Obstacle::TooMuchWork => {
            Mistake::new(rule, "the program is too large when its cases are written out")
                .hint("the limit is reached in this rule")
        }
    }
}
