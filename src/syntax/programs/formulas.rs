//! Reads the expressions of a program in the plain notation.

use dwindle_terms::integers::{Operator, Quantifier};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use super::assembly::{Assembly, Part, nested_call};
use super::tokens::{Kind, Tokens};
use crate::signs::superscript_digit;
use crate::source::Span;
use crate::{MAX_DEPTH, Mistake, Parsed};

const MAX_EXPONENT: usize = 64;
const FUNCTIONS: &str = "the functions are abs, min, max, ite, distinct and divisible; \
                         a call of a location is a whole side, and a product has `*`";

/// How tightly an operator binds, from the loosest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Binder,
    Equivalence,
    Implication,
    Disjunction,
    Parity,
    Conjunction,
    Negation,
    Comparison,
    Sum,
    Product,
    Sign,
    Atom,
}

/// Which names are function symbols of the rules' own.
pub enum Symbols<'a> {
    None,
    /// These, and all that have arguments and are not built in.
    Defined(Set<&'a str>),
    /// All but these variables.
    AllBut(Set<&'a str>),
}

pub struct Reader<'a> {
    symbols: Symbols<'a>,
    pub tokens: Tokens<'a>,
    pub assembly: Assembly<'a>,
    /// Where each function is first applied.
    pub functions: Map<&'a str, Span>,
    /// The free variables of this rule, each with its first place.
    pub free: Vec<(&'a str, Span)>,
    depth: usize,
}

impl Level {
    /// As an infix operator.
    pub fn of(operator: Operator) -> Option<Self> {
        use Operator::*;
        Some(match operator {
            Implies => Self::Implication,
            Or => Self::Disjunction,
            Xor => Self::Parity,
            And => Self::Conjunction,
            Less | AtMost | Greater | AtLeast | Equal | Distinct => Self::Comparison,
            Add | Subtract => Self::Sum,
            Multiply | Div | Mod | Quotient | Remainder => Self::Product,
            Abs | Divides | Not | IfThenElse => return None,
        })
    }
}

impl<'a> Reader<'a> {
    pub fn new(tokens: Tokens<'a>) -> Self {
        let assembly = Assembly::default();
        Self {
            symbols: Symbols::None,
            tokens,
            assembly,
            functions: Map::default(),
            free: Vec::new(),
            depth: 0,
        }
    }

    pub fn of_terms(tokens: Tokens<'a>, symbols: Symbols<'a>) -> Self {
        Self { symbols, assembly: Assembly::of_terms(), ..Self::new(tokens) }
    }

    /// If one comes next.
    pub fn guard(&mut self) -> Parsed<Option<Part>> {
        let opening = self.tokens.kind();
        if !matches!(opening, Kind::If | Kind::Guard | Kind::OpenSquare) {
            return Ok(None);
        }
        let start = self.tokens.advance().start;
        let mut conditions = vec![self.expression()?];
        while self.tokens.kind() == Kind::Comma && !matches!(self.tokens.following(), Kind::Break | Kind::End)
        {
            if let Some(last) = conditions.last().filter(|last| last.is_variable()) {
                return Err(Mistake::new(
                    last.span.clone(),
                    "this variable may be a Boolean, or share what follows",
                )
                .hint("compare each variable, as in x > 0, y > 0; after a Boolean, write `and`"));
            }
            self.tokens.advance();
            conditions.push(self.expression()?);
        }
        if opening == Kind::OpenSquare {
            self.tokens.expect(Kind::CloseSquare, "`]`")?;
        }
        if conditions.len() == 1 {
            return Ok(conditions.pop());
        }
        self.assembly.apply(Operator::And, conditions, self.tokens.since(start)).map(Some)
    }

    pub fn expression(&mut self) -> Parsed<Part> {
        self.tighter_than(Level::Binder)
    }

    /// One or more, with commas between them.
    pub fn expressions(&mut self) -> Parsed<Vec<Part>> {
        let mut parts = vec![self.expression()?];
        while self.tokens.eat(Kind::Comma) {
            parts.push(self.expression()?);
        }
        Ok(parts)
    }

    /// Perhaps none, in brackets.
    pub fn arguments(&mut self) -> Parsed<Vec<Part>> {
        self.tokens.expect(Kind::Open, "`(`")?;
        let parts = if self.tokens.kind() == Kind::Close { Vec::new() } else { self.expressions()? };
        self.tokens.expect(Kind::Close, "`,` or `)`")?;
        Ok(parts)
    }

    /// The operator that comes next, and its level.
    fn infix(&self) -> Option<(Operator, Level)> {
        match self.tokens.kind() {
            Kind::Equivalent => Some((Operator::Equal, Level::Equivalence)),
            Kind::Operator(operator) => Some((operator, Level::of(operator)?)),
            _ => None,
        }
    }

    fn tighter_than(&mut self, outer: Level) -> Parsed<Part> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Mistake::too_deep(self.tokens.here()));
        }
        let start = self.tokens.here().start;
        let mut left = self.operand()?;
        while let Some((_, level)) = self.infix().filter(|(_, level)| *level > outer) {
            let (mut operators, mut operands) = (Vec::new(), vec![left]);
            while let Some((operator, _)) = self.infix().filter(|(_, next)| *next == level) {
                self.tokens.advance();
                operators.push(operator);
                operands.push(self.tighter_than(level)?);
            }
            left = self.chain(level, &operators, operands, self.tokens.since(start))?;
        }
        self.depth -= 1;
        Ok(left)
    }

    /// The `operators` stand between the `operands`.
    fn chain(
        &mut self,
        level: Level,
        operators: &[Operator],
        operands: Vec<Part>,
        span: Span,
    ) -> Parsed<Part> {
        let is_long = operators.len() > 1;
        match level {
            Level::Equivalence if is_long => Err(Mistake::new(span, "a chain of `<=>` needs brackets")),
            Level::Equivalence => {
                let sides =
                    operands.into_iter().map(|side| self.assembly.check_is_condition(side)).try_collect()?;
                self.assembly.apply(Operator::Equal, sides, span)
            }
            Level::Implication
                if operands.iter().all(Part::is_variable) && self.tokens.has_short_implication(&span) =>
            {
                Err(Mistake::new(span, "this `=>` may be an implication or a comparison")
                    .hint("write `==>` or `>=`"))
            }
            Level::Comparison if is_long && operators.contains(&Operator::Distinct) => {
                Err(Mistake::new(span, "`!=` cannot be chained").hint("write `and` between the comparisons"))
            }
            Level::Comparison if !operators.iter().all_equal() => self.comparisons(operators, operands, span),
            _ => self.grouped_to_the_left(operators, operands, &span),
        }
    }

    /// One application takes a whole run of its operator, as far as it can.
    fn grouped_to_the_left(
        &mut self,
        operators: &[Operator],
        operands: Vec<Part>,
        span: &Span,
    ) -> Parsed<Part> {
        let mut operands = operands.into_iter();
        let mut left = operands.next().expect("there is one more than operators");
        for run in operators.chunk_by(|first, next| first == next && first.arities().1 > 2) {
            let taken = std::iter::once(left).chain(operands.by_ref().take(run.len())).collect();
            left = self.assembly.apply(run[0], taken, span.clone())?;
        }
        Ok(left)
    }

    /// As in `0 <= x < n`.
    fn comparisons(&mut self, operators: &[Operator], operands: Vec<Part>, span: Span) -> Parsed<Part> {
        let mut definitions = Vec::new();
        let is_inner = |place| 0 < place && place < operators.len();
        let share = |(place, operand)| {
            if is_inner(place) { self.assembly.shared(operand, &mut definitions) } else { operand }
        };
        let operands = operands.into_iter().enumerate().map(share).collect_vec();
        let compare = |(operator, pair): (&Operator, &[Part])| {
            self.assembly.apply(*operator, pair.to_vec(), span.clone())
        };
        let comparisons = operators.iter().zip(operands.windows(2)).map(compare).try_collect()?;
        let all = self.assembly.apply(Operator::And, comparisons, span.clone())?;
        Ok(self.assembly.defined_in(definitions, all, span))
    }

    fn operand(&mut self) -> Parsed<Part> {
        let start = self.tokens.here().start;
        let (operator, level) = match self.tokens.kind() {
            _ if self.symbol().is_some() => return self.power(),
            Kind::Operator(Operator::Not) => (Operator::Not, Level::Negation),
            Kind::Operator(sign @ (Operator::Subtract | Operator::Add)) => (sign, Level::Sign),
            Kind::Quantifier(quantifier) => return self.quantified(quantifier),
            Kind::Let => return self.definitions(),
            Kind::If => return self.choice(),
            _ => return self.power(),
        };
        self.tokens.advance();
        let operand = self.tighter_than(level)?;
        self.assembly.apply(operator, vec![operand], self.tokens.since(start))
    }

    fn quantified(&mut self, quantifier: Quantifier) -> Parsed<Part> {
        let start = self.tokens.advance().start;
        let vars = self.names()?.into_iter().map(|name| self.assembly.bind(name, None)).collect();
        self.tokens.expect(Kind::Colon, "`:` after the variables")?;
        let body = self.expression()?;
        self.assembly.quantified(quantifier, vars, body, self.tokens.since(start))
    }

    /// As in `let a, b = x + y, x - y in a * b`.
    fn definitions(&mut self) -> Parsed<Part> {
        let start = self.tokens.advance().start;
        let names = self.names()?;
        self.tokens.expect(Kind::Operator(Operator::Equal), "`=`")?;
        let values = self.expressions()?;
        if values.len() != names.len() {
            return Err(Mistake::new(self.tokens.since(start), "each name needs one value")
                .hint("write let a, b = x + y, x - y in a * b"));
        }
        self.tokens.expect(Kind::In, "`in`")?;
        let definitions =
            names.into_iter().zip(values).map(|(name, value)| self.assembly.define(name, value)).collect();
        let body = self.expression()?;
        Ok(self.assembly.defined_in(definitions, body, self.tokens.since(start)))
    }

    /// One or more, which all differ.
    fn names(&mut self) -> Parsed<Set<&'a str>> {
        let mut names = Set::default();
        while names.is_empty() || self.tokens.eat(Kind::Comma) || self.name().is_some() {
            let name = self.name().ok_or_else(|| self.tokens.expected("a name"))?;
            let span = self.tokens.advance();
            if !names.insert(name) {
                return Err(Mistake::new(span, "this name is in the list twice"));
            }
        }
        Ok(names)
    }

    /// The next token, if it may be a variable.
    pub fn name(&self) -> Option<&'a str> {
        self.tokens.word().filter(|_| matches!(self.tokens.kind(), Kind::Name | Kind::Quoted))
    }

    fn choice(&mut self) -> Parsed<Part> {
        let start = self.tokens.advance().start;
        let condition = self.expression()?;
        self.tokens.expect(Kind::Then, "`then`")?;
        let first = self.expression()?;
        self.tokens.expect(Kind::Else, "`else`")?;
        let operands = vec![condition, first, self.expression()?];
        self.assembly.apply(Operator::IfThenElse, operands, self.tokens.since(start))
    }

    fn power(&mut self) -> Parsed<Part> {
        let start = self.tokens.here().start;
        let base = self.atom()?;
        let digits: String = if self.tokens.eat(Kind::Power) {
            self.tokens.spelling().to_owned()
        } else if self.tokens.kind() == Kind::Superscript {
            self.tokens.spelling().chars().filter_map(superscript_digit).join("")
        } else {
            return Ok(base);
        };
        let Some(exponent) = digits.parse().ok().filter(|exponent| (1..=MAX_EXPONENT).contains(exponent))
        else {
            return Err(self.tokens.expected(&format!("an exponent from 1 to {MAX_EXPONENT}")));
        };
        self.tokens.advance();
        let (mut definitions, span) = (Vec::new(), self.tokens.since(start));
        let factor = self.assembly.shared(base, &mut definitions);
        let product = self.assembly.apply(Operator::Multiply, vec![factor; exponent], span.clone())?;
        Ok(self.assembly.defined_in(definitions, product, span))
    }

    /// The next token, if it is a function symbol.
    fn symbol(&self) -> Option<&'a str> {
        let is_applied = self.tokens.following() == Kind::Open;
        match &self.symbols {
            Symbols::None => None,
            Symbols::Defined(defined) => {
                let is_defined = |name: &&str| defined.contains(name) && !self.assembly.is_bound(name);
                let constructor = self.name().filter(|name| is_applied && built_in(name).is_none());
                self.tokens.word().filter(is_defined).or(constructor)
            }
            Symbols::AllBut(variables) => self.name().filter(|name| is_applied || !variables.contains(name)),
        }
    }

    fn atom(&mut self) -> Parsed<Part> {
        if let Some(name) = self.symbol() {
            let span = self.tokens.advance();
            let arguments = if self.tokens.kind() == Kind::Open { self.arguments()? } else { Vec::new() };
            return self.assembly.applied(name, arguments, span);
        }
        match (self.tokens.kind(), self.tokens.word()) {
            (Kind::Truth(truth), _) => Ok(Part::truth(truth, self.tokens.advance())),
            (Kind::Number, _) => {
                let digits = self.tokens.spelling();
                let with_advice =
                    |mistake: Mistake| mistake.hint("a number has only digits, and a product is 2 * x");
                let number = Part::number(digits, self.tokens.advance());
                if digits.bytes().all(|byte| byte.is_ascii_digit()) {
                    number
                } else {
                    number.map_err(with_advice)
                }
            }
            (Kind::Open, _) => {
                self.tokens.advance();
                let inner = self.expression()?;
                self.tokens.expect(Kind::Close, "`)`")?;
                Ok(inner)
            }
            (_, Some(name)) if self.tokens.following() == Kind::Open => self.function(name),
            (Kind::Name | Kind::Quoted, Some(name)) => {
                let span = self.tokens.advance();
                if !self.assembly.is_bound(name) && self.assembly.free_variable(name).is_none() {
                    self.free.push((name, span.clone()));
                }
                Ok(self.assembly.variable(name, span))
            }
            _ => Err(self.tokens.expected("a variable, a number or `(`")),
        }
    }

    fn function(&mut self, name: &'a str) -> Parsed<Part> {
        let head = self.tokens.advance();
        if self.assembly.location(name).is_some() {
            return Err(nested_call(name, head));
        }
        let Some(operator) = built_in(name) else {
            return Err(
                Mistake::new(head, format!("an integer program has no function `{name}`")).hint(FUNCTIONS)
            );
        };
        self.functions.entry(name).or_insert(head.clone());
        let operands = self.arguments()?;
        let span = self.tokens.since(head.start);
        match operator {
            Operator::AtMost | Operator::AtLeast => self.extreme(operator, operands, span),
            Operator::Divides if !operands.first().is_some_and(Part::is_positive_number) => {
                Err(Mistake::new(span, "the divisor must be a positive number").hint("write divisible(2, x)"))
            }
            _ => self.assembly.apply(operator, operands, span),
        }
    }

    /// That of two `operands` which has this `relation` to the other.
    fn extreme(&mut self, relation: Operator, operands: Vec<Part>, span: Span) -> Parsed<Part> {
        if operands.len() != 2 {
            return Err(Mistake::new(span, "the number of operands must be 2"));
        }
        let mut definitions = Vec::new();
        let mut parts =
            operands.into_iter().map(|operand| self.assembly.shared(operand, &mut definitions)).collect_vec();
        parts.insert(0, self.assembly.apply(relation, parts.clone(), span.clone())?);
        let choice = self.assembly.apply(Operator::IfThenElse, parts, span.clone())?;
        Ok(self.assembly.defined_in(definitions, choice, span))
    }
}

/// For `min` and `max`, it is the relation that the result has to the other operand.
fn built_in(function: &str) -> Option<Operator> {
    Some(match function {
        "abs" => Operator::Abs,
        "min" => Operator::AtMost,
        "max" => Operator::AtLeast,
        "ite" => Operator::IfThenElse,
        "distinct" => Operator::Distinct,
        "divisible" => Operator::Divides,
        "div" => Operator::Div,
        "mod" => Operator::Mod,
        _ => return None,
    })
}
