//! A rule as `.itrs` and the plain notation write it.

use crate::Parsed;
use crate::programs::draft::Draft;
use crate::programs::formulas::Reader;
use crate::programs::tokens::Kind;

/// Its guard may stand before the arrow.
pub fn rule(reader: &mut Reader) -> Parsed<Draft> {
    let start = reader.tokens.here().start;
    let lhs = reader.expression()?;
    let left_span = reader.tokens.since(start);
    let early_guard = reader.guard()?;
    reader.tokens.expect(Kind::Arrow, "`->`")?;
    let rhs = reader.expression()?;
    let guard = if early_guard.is_some() { early_guard } else { reader.guard()? };
    reader.free.clear();
    reader.assembly.draft([lhs, rhs], guard, left_span, reader.tokens.since(start))
}
