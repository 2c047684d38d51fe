//! Turns the expressions of a rule into terms, whose operations have fixed sorts and arities, and which bind no name.

use dwindle_terms::guards::{Builtin, numeral};
use dwindle_terms::integers::{BigInt, Expression, Operator, Quantifier, Sort};
use dwindle_terms::{Map, Set, Term, Var};
use itertools::Itertools;

use super::signature::Signature;
use crate::programs::draft::Draft;
use crate::source::Span;
use crate::{MAX_DEPTH, Mistake, Parsed};

/// Of a side or a guard. It bounds the depth too.
const MAX_SYMBOLS: usize = MAX_DEPTH;

/// Where an expression stands, which decides what it may have.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Left,
    Right,
    /// With the truth that helps the guard to hold, if one does.
    Guard(Option<bool>),
    /// On the right, where it may be copied or dropped.
    Shared,
}

pub struct Expansion<'d> {
    signature: &'d mut Signature,
    draft: &'d Draft,
    /// What the draft has as variables, and are none.
    constants: &'d Set<&'d str>,
    /// Those of the bound variables.
    images: Map<Var, Term>,
    /// The names of all variables of the rule so far.
    taken: Set<String>,
}

impl Place {
    /// That of an operand whose truth may work either way.
    fn within(self) -> Self {
        if let Place::Guard(_) = self { Place::Guard(None) } else { self }
    }

    fn shared(self) -> Self {
        if self == Place::Right { Place::Shared } else { self.within() }
    }

    fn negated(self) -> Self {
        if let Place::Guard(Some(truth)) = self { Place::Guard(Some(!truth)) } else { self }
    }

    fn of_operand(self, operator: Operator, index: usize, count: usize) -> Self {
        use Operator::*;
        match operator {
            Not => self.negated(),
            Implies if index + 1 < count => self.negated(),
            And | Or | Implies => self,
            IfThenElse => self.shared(),
            Less | AtMost | Greater | AtLeast | Equal | Distinct if count > 2 => self.shared(),
            _ => self.within(),
        }
    }
}

impl<'d> Expansion<'d> {
    pub fn new(signature: &'d mut Signature, draft: &'d Draft, constants: &'d Set<&'d str>) -> Self {
        let taken = draft.free_variables().map(|(_, name, _)| name.to_owned()).collect();
        Self { signature, draft, constants, images: Map::default(), taken }
    }

    pub fn term(&mut self, expression: &Expression, place: Place) -> Parsed<Term> {
        match expression {
            Expression::Number(number) => Ok(numeral(number)),
            Expression::Truth(truth) => Ok(self.signature.truth(*truth)),
            Expression::Variable(var) => self.named(*var, place),
            _ if place == Place::Left => Err(Mistake::new(
                self.draft.left_span.clone(),
                "a left side cannot have a built-in operation",
            )
            .hint("put a variable in its place, and say in the guard what that equals")),
            Expression::Apply(operator, operands) => {
                let mut terms = Vec::new();
                for (index, operand) in operands.iter().enumerate() {
                    terms.push(self.term(operand, place.of_operand(*operator, index, operands.len()))?);
                }
                self.applied(*operator, operands[operands.len() - 1].sort(&self.draft.variables), terms)
            }
            Expression::Let(definitions, body) => {
                for (var, value) in definitions {
                    let image = self.term(value, place.shared())?;
                    self.images.insert(*var, image);
                }
                self.term(body, place)
            }
            // The bound variables become the rule's own, which it may choose.
            Expression::Quantified(quantifier, vars, body)
                if place == Place::Guard(Some(*quantifier == Quantifier::Exists)) =>
            {
                vars.iter().for_each(|var| self.bind(*var));
                self.term(body, place)
            }
            Expression::Quantified(..) => Err(self
                .mistake("this rule has a quantifier that is not supported")
                .hint("`exists` must stand in a guard, and be neither negated nor compared")),
        }
    }

    fn mistake(&self, message: &str) -> Mistake {
        Mistake::new(self.draft.span.clone(), message)
    }

    fn bind(&mut self, var: Var) {
        let mut name = self.draft.variables[var.0 as usize].name.clone();
        while !self.taken.insert(name.clone()) {
            name = format!("{name}_{}", var.0);
        }
        self.images.insert(var, Term::Var(self.signature.names.intern(&name)));
    }

    fn named(&mut self, var: Var, place: Place) -> Parsed<Term> {
        let draft = self.draft;
        let name = draft.variables[var.0 as usize].name.as_str();
        if let Some(image) = self.images.get(&var) {
            Ok(image.clone())
        } else if let Some(application) = draft.mentions.applications.get(&var) {
            self.application(name, &application.arguments, &application.span, place)
        } else if self.constants.contains(name) {
            self.application(name, &[], &draft.mentions.places[&var], place)
        } else {
            Ok(Term::Var(self.signature.names.intern(name)))
        }
    }

    fn application(
        &mut self,
        name: &str,
        arguments: &[Expression],
        span: &Span,
        place: Place,
    ) -> Parsed<Term> {
        let misplaced = |message: String, hint| Err(Mistake::new(span.clone(), message).hint(hint));
        match place {
            Place::Left | Place::Right => {}
            Place::Guard(_) => {
                return misplaced(
                    format!("a guard has only variables and what is built in, and `{name}` is neither"),
                    "pass the term to a further symbol, whose rules look at it; conditions on terms need WST or a CTRS",
                );
            }
            Place::Shared => {
                return misplaced(
                    format!("`{name}` stands where it may be worked out twice, or not at all"),
                    "a choice, `let`, `min`, `max`, a power and a chain of comparisons take only arithmetic; \
                     write a rule for each case",
                );
            }
        }
        let symbol = self.signature.symbol(name, arguments.len(), span)?;
        let arguments: Vec<Term> =
            arguments.iter().map(|argument| self.term(argument, place)).try_collect()?;
        self.checked(Term::app(symbol, arguments))
    }

    fn checked(&self, term: Term) -> Parsed<Term> {
        if term.size() <= MAX_SYMBOLS {
            return Ok(term);
        }
        Err(self
            .mistake("this rule is too large")
            .hint(format!("written out, a side or a guard may have {MAX_SYMBOLS} symbols")))
    }

    fn operation<const N: usize>(&mut self, operator: Operator, operands: [Term; N]) -> Parsed<Term> {
        let term = self.signature.operation(Builtin::Operator(operator), operands.into());
        self.checked(term)
    }

    /// The `sort` is that of the last operand.
    fn applied(&mut self, operator: Operator, sort: Sort, operands: Vec<Term>) -> Parsed<Term> {
        use Operator::*;
        match (operator, &operands[..]) {
            (Abs | Not | Subtract, [only]) => self.operation(operator, [only.clone()]),
            (Divides, [divisor, dividend]) => {
                let remainder = self.operation(Mod, [dividend.clone(), divisor.clone()])?;
                self.operation(Equal, [remainder, numeral(&BigInt::ZERO)])
            }
            (IfThenElse, [condition, first, second]) if sort == Sort::Int => {
                self.operation(operator, [condition.clone(), first.clone(), second.clone()])
            }
            (IfThenElse, [condition, first, second]) => {
                let if_true = self.operation(Implies, [condition.clone(), first.clone()])?;
                let if_false = self.operation(Or, [condition.clone(), second.clone()])?;
                self.operation(And, [if_true, if_false])
            }
            (Distinct, _) => self.compared(operator, sort, operands.iter().array_combinations()),
            (Less | AtMost | Greater | AtLeast | Equal, _) => {
                self.compared(operator, sort, operands.windows(2).map(|pair| [&pair[0], &pair[1]]))
            }
            (Implies, [premises @ .., last]) => premises
                .iter()
                .try_rfold(last.clone(), |rest, premise| self.operation(operator, [premise.clone(), rest])),
            _ => operands[1..]
                .iter()
                .try_fold(operands[0].clone(), |left, right| self.operation(operator, [left, right.clone()])),
        }
    }

    /// That each of the `pairs` has the `relation`.
    fn compared<'t>(
        &mut self,
        relation: Operator,
        sort: Sort,
        pairs: impl Iterator<Item = [&'t Term; 2]>,
    ) -> Parsed<Term> {
        let mut all = None;
        for pair in pairs {
            let pair = pair.map(Term::clone);
            let mut next = match sort {
                Sort::Int => self.signature.operation(Builtin::Operator(relation), pair.into()),
                Sort::Bool => self.signature.operation(Builtin::Equivalence, pair.into()),
            };
            if (sort, relation) == (Sort::Bool, Operator::Distinct) {
                next = self.operation(Operator::Not, [next])?;
            }
            all = Some(match all {
                Some(earlier) => self.operation(Operator::And, [earlier, next])?,
                None => self.checked(next)?,
            });
        }
        Ok(all.expect("a comparison has two operands"))
    }
}
