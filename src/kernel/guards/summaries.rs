//! What is claimed about the results of calls.

use dwindle_terms::integers::{Constraint, Expression, Operator, Polynomial};
use dwindle_terms::{Map, Symbol};

use super::clause::{applied, meet};
use crate::{Checked, Condition, require};

/// For a call, the first piece whose condition holds applies. If none does, nothing is claimed.
pub type Summaries = Map<Symbol, Vec<Piece>>;

/// Its variables are the measures of each argument in turn, and then those of the result.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    /// On the arguments.
    pub condition: Vec<Constraint>,
    pub facts: Vec<Constraint>,
    /// The measures of a call that is normal, since no rule applies. They must meet the facts too.
    pub when_stuck: Vec<Polynomial>,
}

/// A term has `width` measures.
pub fn check_scopes(summaries: &Summaries, width: usize) -> Checked {
    for (symbol, pieces) in summaries {
        let arguments = width * symbol.arity();
        let fits = |piece: &Piece| {
            let mut on_arguments =
                piece.condition.iter().map(Constraint::polynomial).chain(&piece.when_stuck);
            piece.when_stuck.len() == width
                && on_arguments.all(|polynomial| polynomial.is_over(arguments))
                && piece.facts.iter().all(|fact| fact.polynomial().is_over(arguments + width))
        };
        require(pieces.iter().all(fits), Condition::OutOfScope, symbol)?;
    }
    Ok(())
}

/// What the `pieces` say of these `measures` of the arguments and the result.
pub fn claim(pieces: &[Piece], measures: &[Expression]) -> Expression {
    pieces.iter().rfold(Expression::Truth(true), |later, piece| {
        applied(Operator::IfThenElse, [meet(&piece.condition, measures), meet(&piece.facts, measures), later])
    })
}
