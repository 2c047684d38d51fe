//! One interface to all encodings and solvers.

use super::backend::{Backend, Encoding, Solver};
use super::circuit::Formula;
use super::clauses::encode;
use super::effort::{Stop, Work};
use super::query::Query;
use super::runner::Z3_START;
use super::sat::Sat;
use super::smt::Script;
use super::verdict::Verdict;

/// A query on its way to a verdict.
pub struct Solving {
    query: Query,
    state: State,
    /// All work so far, from the encoding on.
    pub spent: Work,
}

enum State {
    Sat(Box<Sat>),
    Smt(Script),
    Decided { unsatisfiable: bool },
}

const BYTES_PER_NODE: usize = 100;

impl Solving {
    pub fn new(query: Query, backend: &Backend, stop: &Stop) -> Self {
        let impossible = query.circuit.required.contains(&Formula::FALSE)
            || query.wishes.iter().all(|wish| *wish == Formula::FALSE);
        let (state, spent) = if impossible {
            (State::Decided { unsatisfiable: true }, 0)
        } else if backend.encoding == Encoding::Arithmetic {
            let script = Script::of_arithmetic(&query);
            backend.save(|| script.text.clone());
            (State::Smt(script), 0)
        } else if let Some(encoded) = encode(&query, stop) {
            backend.save(|| Script::of_clauses(&encoded).text);
            let spent = encoded.cnf.len as Work / 2;
            match backend.solver {
                Solver::Cadical => (State::Sat(Box::new(Sat::new(encoded, stop))), spent),
                Solver::Z3 => (State::Smt(Script::of_clauses(&encoded)), spent),
            }
        } else {
            (State::Decided { unsatisfiable: false }, 0)
        };
        Self { query, state, spent }
    }

    /// The same, where building the circuit counts as work too.
    pub fn of_built(query: Query, backend: &Backend, stop: &Stop) -> Self {
        let building = query.circuit.size() as Work / 2;
        let mut solving = Self::new(query, backend, stop);
        solving.spent += building;
        solving
    }

    /// Roughly the bytes that it holds.
    pub fn footprint(&self) -> usize {
        BYTES_PER_NODE * self.query.circuit.size()
            + match &self.state {
                State::Sat(sat) => sat.footprint(),
                State::Smt(script) => script.text.len(),
                State::Decided { .. } => 0,
            }
    }

    /// Works on for about `work`.
    pub fn advance(&mut self, work: Work, stop: &Stop) -> Verdict {
        let Query { circuit, wishes, .. } = &self.query;
        let (mut verdict, work) = match &mut self.state {
            State::Decided { unsatisfiable: true } => return Verdict::Unsatisfiable,
            State::Decided { unsatisfiable: false } => return Verdict::Failed,
            // A stop may have kept some clauses from the solver.
            State::Sat(_) if stop.is_raised() => return Verdict::Paused,
            State::Sat(sat) => (sat.advance(circuit, work), work),
            State::Smt(script) => {
                // Each run starts over, so each gets more than all before it together.
                let wanted = work + 2 * self.spent + Z3_START + script.text.len() as Work / 4;
                // Runs that end at once would let it overflow.
                let work = wanted.min(u32::MAX.into());
                (script.solve(circuit, work, stop), work)
            }
        };
        self.spent += work;
        if let Verdict::Satisfied(model) = &mut verdict {
            model.shrink(circuit, wishes);
        }
        verdict
    }
}
