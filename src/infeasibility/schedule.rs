//! The order of the attempts at some conditions.

use dwindle_engine::Certificate::{self, Cpf};
use dwindle_engine::order::{MatrixKind, MatrixSpec, OrderSpec, PolynomialSpec, Shape};
use dwindle_engine::{Immediate, Only, Options, Portfolio, Role, Row, Turn::Alone, after};
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_terms::Feasibility;

use crate::automata::Automata;
use crate::exhaustion;
use crate::finite_models::FiniteModels;
use crate::orders::Orders;
use crate::quick;
use crate::solving::{Evaluation, Narrowing};

const LINEAR: OrderSpec =
    OrderSpec::Polynomial(PolynomialSpec::new(Shape::Linear).slopes(2).constants(2).cap(15));
const MAXIMA: OrderSpec = OrderSpec::Polynomial(PolynomialSpec::new(Shape::Max).constants(2).cap(7));
const PAIRS: OrderSpec = OrderSpec::Matrix(MatrixSpec::new(MatrixKind::Natural).dimension(2).cap(7));
const TRIPLES: OrderSpec = OrderSpec::Matrix(MatrixSpec::new(MatrixKind::Natural).dimension(3).cap(3));

#[rustfmt::skip]
pub fn schedule(subject: &Feasibility) -> Vec<Row<Infeasibility>> {
    let immediate = |name, certificate, steps| Immediate { name, certificate, steps };
    let models = |size, is_ordered| FiniteModels { size, is_ordered };
    let down = |spec, is_for_reachability| Orders { spec, ascends: false, is_for_reachability };
    let up = |spec, is_for_reachability| Orders { spec, ascends: true, is_for_reachability };
    vec![
        // No answer for another type has a certificate, so this one step makes no difference to that.
        Alone                     .run(immediate("orientation", Cpf("infeasibilityProof"), quick::orientation)),
        Alone                     .run(immediate("caps and roots", Cpf("nonreachableTcap"), quick::roots)),
        Alone                     .run(immediate("inlining", Cpf("rightInlineConditions"), quick::simplification)),
        Alone                     .run(immediate("elimination", Certificate::None, quick::roots_after_elimination)),

        after(0)                  .run(Narrowing { subject: subject.clone() }),
        after(1_000)              .run(Automata),
        after(1_500)              .run(immediate("all reducts", Certificate::None, exhaustion::all_reducts)),
        after(2_000)              .run(Evaluation { subject: subject.clone(), effort: 5_000 }),
        after(3_000)              .run(models(2, true)),
        after(6_000)              .run(down(LINEAR, false)),
        after(8_000)              .run(models(3, false)),
        after(10_000)             .run(up(LINEAR, false)),
        after(15_000)             .run(models(3, true)),
        after(20_000).one_in(2)   .run(down(LINEAR, true)),
        after(30_000).one_in(2)   .run(up(LINEAR, true)),
        after(30_000).one_in(2)   .run(down(PAIRS, true)),
        after(40_000).one_in(2)   .run(models(4, false)),
        after(50_000).one_in(2)   .run(down(MAXIMA, false)),
        after(60_000).one_in(2)   .run(down(PAIRS, false)),
        after(80_000).one_in(2)   .run(models(4, true)),
        after(100_000).one_in(4)  .run(up(PAIRS, false)),
        after(100_000)            .run(Evaluation { subject: subject.clone(), effort: 500_000 }),
        after(200_000).one_in(4)  .run(models(5, true)),
        after(200_000).one_in(4)  .run(down(TRIPLES, false)),
        after(400_000).one_in(4)  .run(models(6, false)),
        after(800_000).one_in(4)  .run(models(6, true)),
    ]
}

/// It also finds a solution if a certificate is wanted, though CPF has no form for that.
pub fn portfolio(subject: &Feasibility, options: &Options) -> Portfolio<Infeasibility> {
    portfolio_with(subject, Vec::new(), options)
}

/// The same with `further` rows.
pub fn portfolio_with(
    subject: &Feasibility,
    further: Vec<Row<Infeasibility>>,
    options: &Options,
) -> Portfolio<Infeasibility> {
    let mut rows = schedule(subject);
    rows.extend(further);
    rows.retain(|row| {
        options.only.is_none_or(|only| (only == Only::No) == (row.descriptor.role == Role::Refutes))
    });
    Portfolio::new(subject, rows, options)
}
