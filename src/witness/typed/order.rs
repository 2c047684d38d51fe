//! The order that a stage stands for.

use dwindle_kernel::order::{Order, Restriction};
use dwindle_syntax::{Error, Parsed, Source};
use dwindle_terms::{Arctics, Numbers, Set, Symbol};

use super::context::Context;
use super::definitions::Definitions;
use super::pasted::read_respelled;
use super::stage::{Heading, Stage, stages};
use super::{elementary, matrix, ordinal, path, polynomial, tagged};

/// Reads one order, as completion takes it: a precedence is extended to a total one.
pub fn read_typed_order(source: &Source, signature: &Set<Symbol>) -> Result<Order, Error> {
    read_respelled(&source.text, signature, |text| only_order(&Context::new(text, signature)))
        .map_err(|mistake| source.error(&mistake))
}

fn only_order(context: &Context) -> Parsed<Order> {
    let stages = stages(context)?;
    if let Some(second) = stages.get(1) {
        return Err(context.mistake(second.start, "expected one order, but a second starts here"));
    }
    let stage = &stages[0];
    if stage.heading.is_none() && !path::is_path_order(stage) && !context.text.contains('=') {
        return Err(context.mistake(stage.start, "unknown order").hint(path::EXAMPLES));
    }
    let mut order = read(stage, context)?;
    if let Order::Path(path) = &mut order {
        path.restriction = Restriction::default();
    }
    Ok(order)
}

pub(super) fn read<'a>(stage: &Stage<'a>, context: &Context<'a>) -> Parsed<Order> {
    if path::is_path_order(stage) {
        path::read(stage, context).map(Order::Path)
    } else {
        interpretation(stage, context)
    }
}

fn interpretation<'a>(stage: &Stage<'a>, context: &Context<'a>) -> Parsed<Order> {
    let definitions = Definitions::read(&stage.items, context)?;
    if tagged::has_pairs(&definitions) {
        return tagged::read(&definitions, context).map(Order::Tagged);
    }
    if ordinal::has_ordinals(&definitions) {
        return ordinal::read(&definitions, context).map(Order::Ordinal);
    }
    if elementary::has_exponentials(&definitions) {
        return elementary::read(&definitions, context).map(Order::Elementary);
    }
    if stage.heading == Some(Heading::Arctic) || matrix::is_arctic(&definitions) {
        return matrix::read::<Arctics>(&definitions, context).map(Order::Arctic);
    }
    if stage.heading == Some(Heading::Matrix) || matrix::has_matrices(&definitions) {
        return matrix::read::<Numbers>(&definitions, context).map(Order::Matrix);
    }
    polynomial::read(&definitions, context).map(Order::Polynomial)
}
