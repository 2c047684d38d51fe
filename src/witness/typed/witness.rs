//! The proof that typed orders stand for: a step for each. Here the last removal has all strict rules. It takes a
//! search to see which of them each stage can remove.

use dwindle_kernel::order::{Comparer, Order, Property};
use dwindle_kernel::termination::{Goal, RuleRemoval, SimpleOrder, Step, Termination, Unrestricted};
use dwindle_kernel::{Proof, Witness};
use dwindle_syntax::Parsed;
use dwindle_terms::{Set, Symbol, System};
use itertools::Itertools;

use super::context::Context;
use super::order;
use super::pasted::read_respelled;
use super::stage::stages;

/// The proof is a tree as deep as this, and is walked recursively.
const MAX_STAGES: usize = 1_000;

/// The order of each stage.
pub fn read_typed_orders(text: &str, signature: &Set<Symbol>) -> Parsed<Vec<Order>> {
    read_respelled(text, signature, |text| orders(text, signature))
}

fn orders(text: &str, signature: &Set<Symbol>) -> Parsed<Vec<Order>> {
    let context = Context::new(text, signature);
    if text.trim().is_empty() && !signature.is_empty() {
        let mistake = context.mistake(&text[..0], "the witness is empty");
        return Err(
            mistake.hint("expected CPF, a JSON proof, or lines such as `s(x) = x + 1` or `lpo: f > g`")
        );
    }
    let stages = stages(&context)?;
    if let Some(excess) = stages.get(MAX_STAGES) {
        return Err(context.unsupported(excess.start, "a witness with this many stages"));
    }
    stages.iter().map(|stage| order::read(stage, &context)).try_collect()
}

/// For conditional rules, the proof is about what is left once the conditions are forgotten.
pub fn read(text: &str, system: &System) -> Parsed<Witness<Termination>> {
    let Some(conditional) = system.regime().conditional_system() else {
        return read_with(text, system, Goal::System(system.clone()).signature());
    };
    read_with(text, &Unrestricted::system(system), conditional.signature())
}

fn read_with(text: &str, system: &System, signature: Set<Symbol>) -> Parsed<Witness<Termination>> {
    let needs_nothing = text.trim().is_empty() && system.strict().is_empty();
    let signature = if needs_nothing { Set::default() } else { signature };
    let mut orders = read_typed_orders(text, &signature)?;
    let last = match orders.pop_if(|order| is_only_weakly_monotone(order, system)) {
        Some(order) => Step::SimpleOrder(SimpleOrder { order }),
        None => Step::Empty,
    };
    let mut proof = Proof::new(last, Vec::new());
    let mut removed = system.strict().to_vec();
    for order in orders.into_iter().rev() {
        let removed = std::mem::take(&mut removed);
        proof = Proof::new(Step::RuleRemoval(RuleRemoval { order, removed }), vec![proof]);
    }
    Ok(Witness::Proof(proof))
}

/// Such an ordinal interpretation removes no single rule, but it can end a proof.
fn is_only_weakly_monotone(order: &Order, system: &System) -> bool {
    matches!(order, Order::Ordinal(_))
        && Comparer::offering(order, [Property::Monotone(system.regime())]).is_err()
}
