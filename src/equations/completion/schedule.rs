//! The attempts at a complete system.

use std::time::Instant;

use dwindle_engine::order::{PathFamily, PathSpec};
use dwindle_engine::{
    Certificate, Decision, Method, Options, Portfolio, Row, Shared, Undecided, Work, after,
};
use dwindle_kernel::Verified;
use dwindle_kernel::completion::{Completion, OrderedCompletion, TotalOrder};
use dwindle_kernel::order::Order;
use dwindle_terms::RuleSet;

use super::by_order::{ByOrder, Chosen, Unfailing};
use super::history::{Histories, History};
use super::knuth_bendix::KnuthBendix;
use super::maximal::Maximal;
use super::modulo::Modulo;
use crate::modulo::{Guidance, KnownLaws};
use crate::saturation::Ranking::*;

const RESTRAINT_BESIDE_LAWS: Work = 64;

/// The textbook's procedure has a head start, so that small examples get its rules and its trace.
fn schedule(order: Option<Order>, histories: &Histories, options: &Options) -> Vec<Row<Completion>> {
    let by_order =
        |chosen, restraint| after(100_000).one_in(restraint).run(ByOrder(chosen, histories.clone()));
    let maximal = |spec| after(100_000).run(Maximal(spec, histories.clone()));
    let mut rows = vec![after(0).run(KnuthBendix { order: order.clone(), histories: histories.clone() })];
    match order {
        Some(order) => rows.extend(TotalOrder::of(&order).map(|order| by_order(Chosen::Given(order), 1))),
        None if !options.allows(Method::Lpo) || !options.allows(Method::Kbo) => {}
        None => {
            let rankings = [Sizes, FreeInverse, Paths, SizesReversed, PathsReversed];
            rows.extend(rankings.map(|ranking| by_order(Chosen::Ranked(ranking), 6)));
            rows.push(maximal(PathSpec::new(PathFamily::Textbook)));
            rows.push(maximal(PathSpec::new(PathFamily::KnuthBendix).weights(7).cap(255)));
        }
    }
    rows
}

/// None unless a symbol is commutative.
fn schedule_modulo(
    equations: &RuleSet,
    order: Option<&Order>,
    histories: &Histories,
    reason: &Shared<Undecided>,
    options: &Options,
) -> Vec<Row<Completion>> {
    let known = KnownLaws::of_equations(equations).filter(|_| options.accepts(Certificate::None));
    let Some(known) = known else { return Vec::new() };
    // Path orders have a head start, so that small examples get the textbook's rules.
    let row = |(place, guidance): (Work, _)| {
        let (known, histories, reason) = (known.clone(), histories.clone(), reason.clone());
        after(100_000 * place).run(Modulo { known, guidance, histories, reason })
    };
    (0..).zip(Guidance::all(order, &known, options)).map(row).collect()
}

/// Returns by the deadline. The `history` becomes that of the result, or else of the branch that was visited last.
pub fn search(
    equations: &RuleSet,
    order: Option<Order>,
    history: &mut History,
    options: &Options,
    deadline: Instant,
) -> Decision<Completion> {
    let histories = Histories::default();
    let reason = Shared::default();
    let modulo = schedule_modulo(equations, order.as_ref(), &histories, &reason, options);
    let is_modulo = !modulo.is_empty();
    let plain_histories = if is_modulo { histories.of_results() } else { histories.clone() };
    let mut rows = schedule(order, &plain_histories, options);
    if is_modulo {
        // Plain rules can be complete only if they do away with the commutative symbols, which shows early.
        rows.iter_mut().for_each(|row| row.turn = row.turn.one_in(RESTRAINT_BESIDE_LAWS));
        rows.extend(modulo);
    }
    let mut decision = Portfolio::new(equations, rows, options).decide(deadline);
    if let Err(unanswered) = &mut decision
        && is_modulo
        && matches!(unanswered.reason, None | Some(Undecided::Unorientable(_)))
    {
        // That commutativity has no orientation is not the cause.
        unanswered.reason = reason.take();
    }
    let proof = decision.as_ref().ok().and_then(Verified::proof);
    *history = histories.of(proof.map(|proof| &proof.step.rules[..]));
    decision
}

/// The same for a ground-complete system.
pub fn search_ordered(
    equations: &RuleSet,
    order: Option<TotalOrder>,
    history: &mut History,
    options: &Options,
    deadline: Instant,
) -> Decision<OrderedCompletion> {
    let histories = Histories::default();
    let ranked = [FreeInverse, Sizes, Paths, SizesReversed, PathsReversed].map(Chosen::Ranked);
    let choices = order.map_or(ranked.into(), |order| vec![Chosen::Given(order)]);
    let rows = (0..)
        .zip(choices)
        .map(|(place, chosen)| after(30_000 * place).run(Unfailing(chosen, histories.clone())));
    let decision = Portfolio::new(equations, rows.collect(), options).decide(deadline);
    let proof = decision.as_ref().ok().and_then(Verified::proof);
    *history = histories.of(proof.map(|proof| &proof.step.rules[..]));
    decision
}
