//! Terms of SMT-LIB's Ints. A Boolean has the value 0 or 1.

use std::fmt;

use itertools::Itertools;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Div,
    Mod,
    Abs,
    Ite,
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
    Distinct,
    And,
    Or,
    Not,
}

use Operator::*;

impl Operator {
    pub const COMPARISONS: [Operator; 6] = [Less, AtMost, Equal, AtLeast, Greater, Distinct];

    pub const NAMES: [(&str, Operator); 16] = [
        ("+", Plus),
        ("-", Minus),
        ("*", Times),
        ("div", Div),
        ("mod", Mod),
        ("abs", Abs),
        ("ite", Ite),
        ("<", Less),
        ("<=", AtMost),
        ("=", Equal),
        (">=", AtLeast),
        (">", Greater),
        ("distinct", Distinct),
        ("and", And),
        ("or", Or),
        ("not", Not),
    ];

    /// `None` on an overflow.
    fn apply(self, args: &[i128]) -> Option<i128> {
        let (&first, rest) = args.split_first()?;
        let fold = |combine: fn(i128, i128) -> Option<i128>| rest.iter().copied().try_fold(first, combine);
        let chain = |holds: fn(&i128, &i128) -> bool| Some(args.is_sorted_by(holds).into());
        match self {
            Plus => fold(i128::checked_add),
            Minus if rest.is_empty() => first.checked_neg(),
            Minus => fold(i128::checked_sub),
            Times => fold(i128::checked_mul),
            Div => fold(i128::checked_div_euclid),
            Mod => fold(i128::checked_rem_euclid),
            Abs => first.checked_abs(),
            Ite => rest.get(usize::from(first == 0)).copied(),
            Less => chain(i128::lt),
            AtMost => chain(i128::le),
            Equal => chain(i128::eq),
            AtLeast => chain(i128::ge),
            Greater => chain(i128::gt),
            Distinct => Some(args.iter().all_unique().into()),
            And => Some((!args.contains(&0)).into()),
            Or => Some(args.contains(&1).into()),
            Not => Some(1 - first),
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Formula {
    Number(i128),
    Variable(usize),
    Apply(Operator, Vec<Formula>),
}

impl Formula {
    /// With the `values` of the variables, by number.
    pub fn value(&self, values: &[i128]) -> Option<i128> {
        match self {
            Formula::Number(number) => Some(*number),
            Formula::Variable(number) => Some(values[*number]),
            Formula::Apply(operator, args) => {
                operator.apply(&args.iter().map(|arg| arg.value(values)).collect::<Option<Vec<_>>>()?)
            }
        }
    }

    pub fn is_boolean(&self) -> bool {
        let is_boolean =
            |operator| Operator::COMPARISONS.contains(operator) || [And, Or, Not].contains(operator);
        matches!(self, Formula::Apply(operator, _) if is_boolean(operator))
    }

    pub fn parts(&self) -> Vec<&Formula> {
        let args = if let Formula::Apply(_, args) = self { &args[..] } else { &[] };
        std::iter::once(self).chain(args.iter().flat_map(Formula::parts)).collect()
    }

    pub fn variables(&self) -> Vec<usize> {
        let number = |part: &Formula| if let Formula::Variable(number) = part { Some(*number) } else { None };
        self.parts().into_iter().filter_map(number).unique().collect()
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Formula::Number(number @ 0..) => write!(f, "{number}"),
            Formula::Number(number) => write!(f, "(- {})", -number),
            Formula::Variable(number) => write!(f, "x{number}"),
            Formula::Apply(operator, args) => {
                let (name, _) =
                    Operator::NAMES.iter().find(|(_, other)| other == operator).expect("it is listed");
                write!(f, "({name} {})", args.iter().format(" "))
            }
        }
    }
}
