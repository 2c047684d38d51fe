//! The values of rules under a matrix interpretation.

use dwindle_kernel::order::{Linear, Order};
use dwindle_terms::{
    Arctics, Evaluator, Function, Interpreter, Matrices, Matrix, Numbers, Polynomial, Rule, Semiring, Symbol,
    Var,
};

use crate::document::{Formula, Typeset};

/// The values of the rule's sides, if the order has matrices.
pub fn of_sides(order: &Order, rule: &Rule, name: &impl Fn(Var) -> String) -> Option<[Formula; 2]> {
    match order {
        Order::Matrix(order) => formulas::<Numbers>(order, rule, name),
        Order::Arctic(order) => formulas::<Arctics>(order, rule, name),
        _ => None,
    }
}

fn formulas<S>(order: &Linear<S::Element>, rule: &Rule, name: &impl Fn(Var) -> String) -> Option<[Formula; 2]>
where
    S: Semiring + Default,
    Matrix<S::Element>: Typeset,
{
    Some(functions::<S>(order, rule)?.map(|value| Formula::new(&[value], name)))
}

/// The values of the rule's sides, which are linear functions.
pub fn functions<S: Semiring + Default>(
    order: &Linear<S::Element>,
    rule: &Rule,
) -> Option<[Polynomial<Matrix<S::Element>>; 2]> {
    let ring = Matrices { entries: S::default(), dimension: order.dimension };
    let mut algebra = Algebra { order, ring };
    let mut evaluator = Evaluator::default();
    let left = evaluator.value(&mut algebra, &rule.lhs).ok()?;
    let right = evaluator.value(&mut algebra, &rule.rhs).ok()?;
    Some([left[0].clone(), right[0].clone()])
}

struct Algebra<'a, S: Semiring> {
    order: &'a Linear<S::Element>,
    ring: Matrices<S>,
}

impl<S: Semiring> Interpreter for Algebra<'_, S> {
    type Ring = Matrices<S>;

    /// The checker has worked out the same values.
    const LIMITS: (usize, usize) = (usize::MAX, usize::MAX);

    fn function(&mut self, symbol: &Symbol) -> (&mut Matrices<S>, &Function<Matrix<S::Element>>) {
        (&mut self.ring, &self.order.functions.0[symbol])
    }

    fn ring(&mut self) -> &mut Matrices<S> {
        &mut self.ring
    }
}
