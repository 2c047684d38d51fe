//! Asks the solver for a model or quasi-model with a few values, in which a pair has no successor or predecessor.

use dwindle_engine::finite_algebra::Encoder;
use dwindle_engine::{Digits, Query, Solving, Start, solve};
use dwindle_kernel::termination::{States, Termination};

use super::{Edge, isolations, progress, separation_by};
use crate::technique::{Descriptor, ForTermination, Task, Technique};

/// With `values` of which none includes another, it is a model.
#[derive(Debug, PartialEq)]
pub struct Tables {
    values: Vec<States>,
}

impl Tables {
    pub fn unordered(count: u32) -> Self {
        Self { values: (0..count).map(|state| 1 << state).collect() }
    }

    pub fn ordered(count: u32) -> Self {
        Self { values: (0..count).map(|state| (1 << state) - 1).collect() }
    }
}

impl Technique<ForTermination> for Tables {
    fn descriptor(&self) -> Descriptor {
        super::descriptor()
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let problem = task.goal.as_pairs()?;
        let mut encoder =
            Encoder::new(&self.values, problem.inner_symbols(), problem.rules(), task.goal.all_rules())?;
        let mut cuts = Vec::new();
        for edge in Edge::all(problem) {
            let [pair, next] = edge.ends(problem);
            cuts.push((edge, encoder.never_reaches(&pair.rhs, &next.lhs)?));
        }

        let Encoder { mut circuit, tables, .. } = encoder;
        let wishes = isolations(&mut circuit, problem, &cuts);
        let query = Query { circuit, wishes, digits: Digits::up_to(1) };
        let solving = Solving::of_built(query, &task.options.backend, task.stop);
        let problem = problem.clone();
        Some(Start::Running(solve(solving, move |model| {
            progress(separation_by(tables.decode(model), &problem))
        })))
    }
}
