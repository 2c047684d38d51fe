//! Conditions such as `0 <= x < n and (y = 1 or y = 2)`, as lists of cells.

use dwindle_kernel::integers::Cell;
use dwindle_syntax::Parsed;
use dwindle_terms::integers::{Constraint, Polynomial};
use itertools::Itertools;

use super::pieces::{bracketed, read_rational, split, split_with_signs, without_fractions};
use crate::typed::context::Context;

const MAX_CELLS: usize = 64;
const MAX_BRACKETS: usize = 100;

const ORS: [&str; 6] = ["or", "||", "∨", "\\/", "\\lor", "\\vee"];
const ANDS: [&str; 8] = [",", "and", "&&", "&", "∧", "/\\", "\\land", "\\wedge"];

#[derive(Clone, Copy)]
enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

/// A sign comes before those that it starts with.
const RELATIONS: [(&str, Relation); 16] = [
    ("<=", Relation::AtMost),
    ("≤", Relation::AtMost),
    ("⩽", Relation::AtMost),
    ("\\leq", Relation::AtMost),
    ("\\le", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    ("⩾", Relation::AtLeast),
    ("\\geq", Relation::AtLeast),
    ("\\ge", Relation::AtLeast),
    ("!=", Relation::Unequal),
    ("≠", Relation::Unequal),
    ("==", Relation::Equal),
    ("=", Relation::Equal),
    ("<", Relation::Less),
    (">", Relation::Greater),
];

pub fn is_condition(text: &str) -> bool {
    matches!(text, "true" | "false") || RELATIONS.iter().any(|(sign, _)| text.contains(sign))
}

/// There is at least one cell.
pub fn read_condition(text: &str, parameters: &[&str], context: &Context) -> Parsed<Vec<Cell>> {
    Reader { parameters, context }.disjunction(text, 0)
}

/// `text` is where a mistake is shown.
pub fn conjunction(first: &[Cell], second: &[Cell], text: &str, context: &Context) -> Parsed<Vec<Cell>> {
    check_cells(first.len() * second.len(), text, context)?;
    let pairs = first.iter().cartesian_product(second);
    Ok(pairs.map(|(one, other)| one.iter().chain(other.iter()).cloned().collect()).collect())
}

fn check_cells(count: usize, text: &str, context: &Context) -> Parsed<()> {
    if count <= MAX_CELLS {
        Ok(())
    } else {
        Err(context.unsupported(text, "an invariant with this many cases"))
    }
}

struct Reader<'a> {
    parameters: &'a [&'a str],
    context: &'a Context<'a>,
}

impl Reader<'_> {
    fn disjunction(&self, text: &str, depth: usize) -> Parsed<Vec<Cell>> {
        if depth > MAX_BRACKETS {
            return Err(self.context.unsupported(text, "a condition with brackets this deep"));
        }
        let mut cells = Vec::new();
        for case in split(text, &ORS) {
            let mut all = vec![Cell::default()];
            for member in split(case, &ANDS) {
                all = conjunction(&all, &self.member(member, depth)?, member, self.context)?;
            }
            cells.extend(all);
            check_cells(cells.len(), case, self.context)?;
        }
        Ok(cells)
    }

    fn member(&self, text: &str, depth: usize) -> Parsed<Vec<Cell>> {
        match (text, bracketed(text)) {
            ("true", _) => Ok(vec![Cell::default()]),
            ("false", _) => Ok(vec![Cell::from([Constraint::falsehood()])]),
            (_, Some(inside)) => self.disjunction(inside, depth + 1),
            _ => self.comparisons(text),
        }
    }

    fn comparisons(&self, text: &str) -> Parsed<Vec<Cell>> {
        let (sides, signs) = split_with_signs(text, &RELATIONS.map(|(sign, _)| sign));
        if signs.is_empty() {
            return Err(self.context.mistake(text, "expected a comparison, such as `x >= 0`"));
        }
        let sides = sides.iter().map(|side| read_rational(side, self.parameters, self.context));
        let sides = without_fractions(sides.try_collect()?);
        let mut all = vec![Cell::default()];
        for (sign, (left, right)) in signs.into_iter().zip(sides.iter().tuple_windows()) {
            let (_, relation) =
                RELATIONS.iter().find(|(known, _)| *known == sign).expect("it was looked for");
            all = conjunction(&all, &relation.cells(left, right), text, self.context)?;
        }
        Ok(all)
    }
}

impl Relation {
    fn cells(self, left: &Polynomial, right: &Polynomial) -> Vec<Cell> {
        let less = Cell::from([Constraint::greater(right, left)]);
        let greater = Cell::from([Constraint::greater(left, right)]);
        match self {
            Relation::Less => vec![less],
            Relation::AtMost => vec![Cell::from([Constraint::at_least(right, left)])],
            Relation::Equal => vec![Cell::from(Constraint::equal(left, right))],
            Relation::Unequal => vec![less, greater],
            Relation::AtLeast => vec![Cell::from([Constraint::at_least(left, right)])],
            Relation::Greater => vec![greater],
        }
    }
}
