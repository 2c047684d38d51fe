//! Integer and Boolean expressions, as a file writes them. They mean what they do in SMT-LIB.

use num_bigint::BigInt;

use crate::Var;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Int,
    Bool,
}

impl Sort {
    /// As in SMT-LIB.
    pub fn name(self) -> &'static str {
        match self {
            Sort::Int => "Int",
            Sort::Bool => "Bool",
        }
    }
}

/// A variable of a rule. Two binders never share one, even if they use the same name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    pub sort: Sort,
    /// Whether a quantifier or a `let` binds it.
    pub is_bound: bool,
}

/// Its variables are places in a list of [`Variable`]s. The readers see to it that it is well-sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expression {
    Number(BigInt),
    Truth(bool),
    Variable(Var),
    Apply(Operator, Vec<Expression>),
    Let(Vec<(Var, Expression)>, Box<Expression>),
    Quantified(Quantifier, Vec<Var>, Box<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Exists,
    ForAll,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    /// With one operand, it changes the sign.
    Subtract,
    Multiply,
    /// It leaves a remainder that is never negative.
    Div,
    Mod,
    /// `/`, on which languages agree only if nothing is negative.
    Quotient,
    /// `%`, likewise.
    Remainder,
    Abs,
    /// The first operand is a positive number, and divides the second.
    Divides,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Distinct,
    Not,
    And,
    Or,
    /// The last operand follows from all others.
    Implies,
    Xor,
    IfThenElse,
}

impl Operator {
    /// The least and the greatest number of operands.
    pub fn arities(self) -> (usize, usize) {
        use Operator::*;
        match self {
            Abs | Not => (1, 1),
            Mod | Quotient | Remainder | Divides => (2, 2),
            IfThenElse => (3, 3),
            Add | Subtract | Multiply | And | Or => (1, usize::MAX),
            Div | Less | AtMost | Greater | AtLeast | Equal | Distinct | Implies | Xor => (2, usize::MAX),
        }
    }

    /// `None` if they may have either sort, as long as it is the same. The condition of `ite` is not among them.
    pub fn operand_sort(self) -> Option<Sort> {
        use Operator::*;
        match self {
            Add | Subtract | Multiply | Div | Mod | Quotient | Remainder | Abs | Divides => Some(Sort::Int),
            Less | AtMost | Greater | AtLeast => Some(Sort::Int),
            Not | And | Or | Implies | Xor => Some(Sort::Bool),
            Equal | Distinct | IfThenElse => None,
        }
    }

    /// `None` if it is that of the last operand.
    pub fn result_sort(self) -> Option<Sort> {
        use Operator::*;
        match self {
            Add | Subtract | Multiply | Div | Mod | Quotient | Remainder | Abs => Some(Sort::Int),
            Divides | Less | AtMost | Greater | AtLeast | Equal | Distinct => Some(Sort::Bool),
            Not | And | Or | Implies | Xor => Some(Sort::Bool),
            IfThenElse => None,
        }
    }
}

impl Expression {
    pub fn sort(&self, variables: &[Variable]) -> Sort {
        match self {
            Self::Number(_) => Sort::Int,
            Self::Truth(_) | Self::Quantified(..) => Sort::Bool,
            Self::Variable(var) => variables[var.0 as usize].sort,
            Self::Apply(operator, operands) => {
                operator.result_sort().unwrap_or_else(|| operands[operands.len() - 1].sort(variables))
            }
            Self::Let(_, body) => body.sort(variables),
        }
    }
}
