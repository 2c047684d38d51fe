//! The order that a stage stands for.

use dwindle_kernel::order::{Order, Restriction};
use dwindle_syntax::plain::Lexer;
use dwindle_syntax::{Error, Parsed, Source};
use dwindle_terms::{Arctics, Numbers, Set, Symbol};

use super::context::Context;
use super::definitions::Definitions;
use super::pasted::read_respelled;
use super::stage::{Heading, Stage, stages};
use super::{elementary, matrix, ordinal, path, polynomial, tagged};

/// The text is read again for each.
const MAX_FURTHER_SYMBOLS: usize = 200;

/// Reads one order, as completion takes it: a precedence is extended to a total one.
pub fn read_typed_order(source: &Source, signature: &Set<Symbol>) -> Result<Order, Error> {
    let mut order = one_order(&source.text, signature).map_err(|mistake| source.error(&mistake))?;
    if let Order::Path(path) = &mut order {
        path.restriction = Restriction::default();
    }
    Ok(order)
}

/// Reads one order as it is written, and gives its part for these `symbols`. It may mention others.
pub fn read_order_for(source: &Source, symbols: &Set<Symbol>) -> Result<Order, Error> {
    let mut signature = symbols.clone();
    let mut order = loop {
        let mistake = match one_order(&source.text, &signature) {
            Ok(order) => break order,
            Err(mistake) => mistake,
        };
        // More than one token is no name, but a part of the text that was not understood.
        let further = mistake.unknown_symbol().filter(|symbol| Lexer::over(&symbol.to_string()).count() == 1);
        let has_room = signature.len() < symbols.len() + MAX_FURTHER_SYMBOLS;
        if !has_room || !further.is_some_and(|symbol| signature.insert(symbol.clone())) {
            return Err(source.error(&mistake));
        }
    };
    let mut kept = symbols.clone();
    if let Order::Path(path) = &order {
        // Without them, another constant would be the least.
        kept.extend(path.least_symbols().cloned());
    }
    order.restrict(&kept);
    Ok(order)
}

fn one_order(text: &str, signature: &Set<Symbol>) -> Parsed<Order> {
    read_respelled(text, signature, |text| only_order(&Context::new(text, signature)))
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
    read(stage, context)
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
