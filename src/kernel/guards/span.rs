//! Interval arithmetic: bounds on what an operation gives, from bounds on its operands.

use dwindle_terms::guards::{Builtin, ConstrainedSystem};
use dwindle_terms::integers::{BigInt, Operator, Sort};
use dwindle_terms::{Map, Term, Var, checkpoint};
use itertools::iproduct;
use num_bigint::Sign;

/// The values of one sort between two ends, of which there is at least one. False is 0 and true is 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub sort: Sort,
    pub low: End,
    pub high: End,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    BelowAll,
    At(BigInt),
    AboveAll,
}

/// For the variables that stand for values.
pub type Spans = Map<Var, Span>;

impl End {
    fn at(number: i32) -> Self {
        End::At(number.into())
    }

    fn negated(&self) -> Self {
        match self {
            End::BelowAll => End::AboveAll,
            End::At(number) => End::At(-number),
            End::AboveAll => End::BelowAll,
        }
    }

    /// Both are lower ends, or both are upper ends.
    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (End::At(left), End::At(right)) => End::At(left + right),
            (End::At(_), infinite) | (infinite, _) => infinite.clone(),
        }
    }

    fn times(&self, other: &Self) -> Self {
        match (self, other, self.sign() * other.sign()) {
            (End::At(left), End::At(right), _) => End::At(left * right),
            (.., Sign::Minus) => End::BelowAll,
            (.., Sign::NoSign) => End::at(0),
            (.., Sign::Plus) => End::AboveAll,
        }
    }

    fn sign(&self) -> Sign {
        match self {
            End::BelowAll => Sign::Minus,
            End::At(number) => number.sign(),
            End::AboveAll => Sign::Plus,
        }
    }
}

impl Span {
    pub fn whole(sort: Sort) -> Self {
        match sort {
            Sort::Int => Self::integers(End::BelowAll, End::AboveAll),
            Sort::Bool => Self { sort, low: End::at(0), high: End::at(1) },
        }
    }

    pub fn truth(truth: bool) -> Self {
        Self { sort: Sort::Bool, low: End::at(truth.into()), high: End::at(truth.into()) }
    }

    pub(super) fn integers(low: End, high: End) -> Self {
        Self { sort: Sort::Int, low, high }
    }

    pub fn is_single(&self) -> bool {
        self.low == self.high
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.sort == other.sort && self.low <= other.high && other.low <= self.high
    }

    /// For each variable of a guard, all values of the sort that its place asks for.
    pub fn of_variables(system: &ConstrainedSystem, guard: Option<&Term>) -> Spans {
        let mut spans = Spans::default();
        let mut pending = Vec::from_iter(guard.map(|guard| (guard, Sort::Bool)));
        while let Some((term, sort)) = pending.pop() {
            spans.extend(term.as_var().map(|var| (var, Self::whole(sort))));
            if let Some(builtin) = term.root().and_then(|root| system.builtin(root)) {
                pending.extend(term.args().iter().zip((0..).map(|place| builtin.argument_sort(place))));
            }
        }
        spans
    }

    /// Where the value of the `term` lies. `None` unless calculations alone are sure to give it one.
    pub fn of(system: &ConstrainedSystem, term: &Term, spans: &Spans) -> Option<Self> {
        checkpoint();
        let app = match term {
            Term::Var(var) => return spans.get(var).cloned(),
            Term::App(app) => app,
        };
        let builtin = system.builtin(&app.symbol)?;
        let operands: Vec<Self> =
            app.args.iter().map(|operand| Self::of(system, operand, spans)).collect::<Option<_>>()?;
        let result = Self::of_operation(&builtin, &operands)?;
        // This is how a guard says that a variable stands for a value.
        let is_equation = matches!(builtin, Builtin::Operator(Operator::Equal) | Builtin::Equivalence);
        let is_trivial =
            is_equation && app.args[0].is_var() && app.args.iter().all(|arg| *arg == app.args[0]);
        Some(if is_trivial { Self::truth(true) } else { result })
    }

    /// `None` if an operand has another sort than the operation takes.
    pub(super) fn of_operation(builtin: &Builtin, operands: &[Self]) -> Option<Self> {
        use Operator::*;
        if operands.iter().enumerate().any(|(place, operand)| operand.sort != builtin.argument_sort(place)) {
            return None;
        }
        let operator = match builtin {
            Builtin::Number(number) => {
                return Some(Self::integers(End::At(number.clone()), End::At(number.clone())));
            }
            Builtin::Truth(truth) => return Some(Self::truth(*truth)),
            Builtin::Equivalence => Equal,
            Builtin::Operator(operator) => *operator,
        };
        Some(match (operator, operands) {
            (Add, [left, right]) => left.plus(right),
            (Subtract, [left, right]) => left.plus(&right.negated()),
            (Subtract, [only]) => only.negated(),
            (Multiply, [left, right]) => left.times(right),
            (Abs, [only]) => Self::integers(End::at(0), only.high.clone().max(only.low.negated())),
            (Div | Quotient, [left, right]) if left.low >= End::at(0) && right.low > End::at(0) => {
                Self::integers(End::at(0), left.high.clone())
            }
            (Mod | Remainder, [left, right])
                if right.low > End::at(0) && (operator == Mod || left.low >= End::at(0)) =>
            {
                Self::integers(End::at(0), right.high.plus(&End::at(-1)))
            }
            (Less, [left, right]) => left.less(right),
            (Greater, [left, right]) => right.less(left),
            (AtMost, [left, right]) => right.less(left).not(),
            (AtLeast, [left, right]) => left.less(right).not(),
            (Equal, [left, right]) => left.differs(right).not(),
            (Distinct | Xor, [left, right]) => left.differs(right),
            (Not, [only]) => only.not(),
            (And, [left, right]) => left.not().or(&right.not()).not(),
            (Or, [left, right]) => left.or(right),
            (Implies, [left, right]) => left.not().or(right),
            (IfThenElse, [condition, first, second]) => match condition.decided() {
                Some(true) => first.clone(),
                Some(false) => second.clone(),
                None => Self::integers(
                    first.low.clone().min(second.low.clone()),
                    first.high.clone().max(second.high.clone()),
                ),
            },
            _ => Self::whole(builtin.result_sort()),
        })
    }

    /// Its truth, if it has just one.
    pub fn decided(&self) -> Option<bool> {
        [false, true].into_iter().find(|truth| *self == Self::truth(*truth))
    }

    fn negated(&self) -> Self {
        Self::integers(self.high.negated(), self.low.negated())
    }

    fn plus(&self, other: &Self) -> Self {
        Self::integers(self.low.plus(&other.low), self.high.plus(&other.high))
    }

    fn times(&self, other: &Self) -> Self {
        let corners = iproduct!([&self.low, &self.high], [&other.low, &other.high]);
        let mut products = Vec::from_iter(corners.map(|(left, right)| left.times(right)));
        products.sort();
        Self::integers(products[0].clone(), products[3].clone())
    }

    fn less(&self, other: &Self) -> Self {
        let (must_hold, may_hold) = (self.high < other.low, self.low < other.high);
        Self { sort: Sort::Bool, low: End::at(must_hold.into()), high: End::at(may_hold.into()) }
    }

    fn differs(&self, other: &Self) -> Self {
        self.less(other).or(&other.less(self))
    }

    fn not(&self) -> Self {
        self.decided().map_or_else(|| self.clone(), |truth| Self::truth(!truth))
    }

    fn or(&self, other: &Self) -> Self {
        let (low, high) =
            (self.low.clone().max(other.low.clone()), self.high.clone().max(other.high.clone()));
        Self { sort: Sort::Bool, low, high }
    }
}
