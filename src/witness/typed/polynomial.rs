//! Polynomial interpretations, such as `+(x, y) = 2x + y + 1`.

use dwindle_kernel::order::{Functions, Polynomials};
use dwindle_syntax::{Mistake, Parsed};
use dwindle_terms::{Function, Map, Number, Numbers, Polynomial, Var};

use super::arithmetic::{Addition, Arithmetic, DIGITS, Scanner};
use super::carrier;
use super::context::Context;
use super::definitions::{Definition, Definitions};
use super::stage::split_outside_brackets;

/// Bounds on what a short line can expand to.
const MAX_DEGREE: usize = 64;
const MAX_PRODUCTS: usize = 100_000;
const MAX_BRACKETS: usize = 100;
/// `Number` reads no longer text.
const MAX_DIGITS: usize = 10_000;

const MINUSES: [&str; 3] = ["-", "−", "–"];
const HINT: &str = "a polynomial looks like 2x^2 + xy - x + 1/2, over the parameters on the left";

pub fn read(definitions: &Definitions, context: &Context) -> Parsed<Polynomials> {
    let carrier = carrier::read(definitions, context)?;
    let mut functions = Map::default();
    for definition in &definitions.functions {
        functions.insert(definition.symbol.clone(), function(definition, context)?);
    }
    Ok(Polynomials::plain(carrier, Functions(functions)))
}

/// A polynomial, or `max(p, q)`.
fn function(Definition { parameters, body, .. }: &Definition, context: &Context) -> Parsed<Function<Number>> {
    let branches = match body.strip_prefix("max(").and_then(|list| list.strip_suffix(')')) {
        Some(list) => split_outside_brackets(list, ',').collect(),
        None => vec![*body],
    };
    branches.into_iter().map(|branch| read_polynomial(branch, parameters, context)).collect()
}

/// `text` is a slice of the context's.
pub fn read_polynomial(text: &str, parameters: &[&str], context: &Context) -> Parsed<Polynomial<Number>> {
    let mut reader = Reader { scanner: Scanner { rest: text, context, hint: HINT }, parameters };
    let polynomial = reader.sum(0)?;
    if reader.scanner.peek().is_some() {
        return Err(reader.scanner.mistake("expected `+`, `-` or the end of the line"));
    }
    Ok(polynomial)
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    scanner: Scanner<'a>,
    parameters: &'a [&'a str],
}

impl<'a> Arithmetic<'a> for Reader<'a> {
    type Value = Polynomial<Number>;
    const BRACKETS: &'static [(&'static str, &'static str)] = &[("(", ")")];

    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    /// A minus is left to the summand, as its sign.
    fn addition(&mut self) -> Option<Addition<Self::Value>> {
        let has_summand = self.scanner.is_at(&MINUSES) || self.scanner.eat(&["+"]);
        has_summand.then_some(|left, right| left.plus(&mut Numbers, &right))
    }

    fn factor(&mut self, before: Option<Self::Value>, depth: usize) -> Parsed<Self::Value> {
        let sign = || if self.scanner.eat(&MINUSES) { constant((-1).into()) } else { constant(1.into()) };
        let mut product = before.unwrap_or_else(sign);
        let base = self.operand(depth)?;
        for _ in 0..self.exponent()? {
            let too_large = product.degree() + base.degree() > MAX_DEGREE
                || product.terms().len() * base.terms().len() > MAX_PRODUCTS;
            if too_large {
                return Err(self.too_large("a polynomial of this size"));
            }
            product = product.times(&mut Numbers, &base);
        }
        Ok(product)
    }

    fn has_factor(&mut self, product: &mut Self::Value) -> Parsed<bool> {
        let is_divided = self.scanner.eat(&["/"]);
        if is_divided {
            let malformed = self.scanner.mistake("expected a positive integer to divide by");
            let reciprocal = format!("1/{}", self.scanner.take(DIGITS)).parse().map_err(|_| malformed)?;
            *product = product.times(&mut Numbers, &constant(reciprocal));
        }
        if self.scanner.eat_times() || self.scanner.eat(&["\\times"]) {
            return Ok(true);
        }
        let is_end = |next: char| "+)".contains(next) || next.is_ascii_digit();
        // In `x/2y` it is unclear what divides.
        Ok(!is_divided && !self.scanner.is_at(&MINUSES) && !self.scanner.peek().is_none_or(is_end))
    }

    fn leaf(&mut self) -> Parsed<Self::Value> {
        if self.scanner.peek().is_some_and(|next| next.is_ascii_digit()) {
            return self.number().map(constant);
        } else if self.scanner.eat(&["√", "sqrt"]) {
            return self.root().map(constant);
        }
        let parameter = self.scanner.name(self.parameters.iter().copied().zip((0..).map(Var)))?;
        Ok(Polynomial::variable(&mut Numbers, parameter))
    }

    fn check_depth(&self, depth: usize) -> Parsed<()> {
        if depth < MAX_BRACKETS {
            Ok(())
        } else {
            Err(self.too_large("a polynomial with brackets this deep"))
        }
    }
}

impl Reader<'_> {
    fn too_large(&self, what: &'static str) -> Mistake {
        self.scanner.unsupported(what).hint(format!(
            "the limits are degree {MAX_DEGREE}, {MAX_PRODUCTS} products, {MAX_BRACKETS} levels of brackets \
             and {MAX_DIGITS} digits"
        ))
    }

    fn exponent(&mut self) -> Parsed<usize> {
        let digits = if self.scanner.eat(&["^", "**"]) {
            let has_brace = self.scanner.eat(&["{"]);
            let digits = self.scanner.take(DIGITS);
            if digits.is_empty() || (has_brace && !self.scanner.eat(&["}"])) {
                return Err(self.scanner.mistake("expected a natural number as the exponent"));
            }
            digits.to_owned()
        } else {
            self.scanner.raised_digits()
        };
        if digits.is_empty() {
            return Ok(1);
        }
        let exponent = digits.parse().ok().filter(|exponent| *exponent <= MAX_DEGREE);
        exponent.ok_or_else(|| self.too_large("an exponent of this size"))
    }

    fn number(&mut self) -> Parsed<Number> {
        let start = *self;
        let digits = self.scanner.take("0123456789/.");
        if digits.len() > MAX_DIGITS {
            return Err(start.too_large("a number of this length"));
        }
        let number = digits.parse().map_err(|_| start.scanner.mistake("this is not a number"))?;
        if digits.contains('/') && self.exponent()? != 1 {
            return Err(start.scanner.mistake("it is unclear what is raised: put the fraction in brackets"));
        }
        Ok(number)
    }

    /// What follows the sign of a square root.
    fn root(&mut self) -> Parsed<Number> {
        let malformed = self.scanner.mistake("expected a natural number with no prime factor above 7");
        let has_bracket = self.scanner.eat(&["("]);
        let root = self.scanner.take(DIGITS).parse().ok().and_then(Number::root);
        root.filter(|_| !has_bracket || self.scanner.eat(&[")"])).ok_or(malformed)
    }
}

fn constant(number: Number) -> Polynomial<Number> {
    Polynomial::constant(&mut Numbers, number)
}
