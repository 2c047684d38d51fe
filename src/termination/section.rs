//! The parts of the schedule: which inputs and which goals their rows are for.

use dwindle_engine::{Row, Setting};
use dwindle_kernel::termination::Goal;
use dwindle_terms::{RegimeKind, Rule};

/// From so many rules on, it matters that the work on a part does not grow with the rest.
const MANY_RULES: usize = 200;

#[derive(Clone, Copy, Default)]
pub struct Section {
    pub inputs: Inputs,
    pub on: On,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Inputs {
    /// Plain strings over a small alphabet.
    Strings,
    /// All others.
    #[default]
    Terms,
    /// In addition to the rows for terms, under these regimes.
    Under(&'static [RegimeKind]),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum On {
    #[default]
    Systems,
    Pairs,
    SystemsAfter(Detour),
}

/// A step after which only a few techniques are of use. They have a section of their own in the schedule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detour {
    Contexts,
    Tiles,
    Tape,
}

impl On {
    pub fn of(goal: &Goal, detour: Option<Detour>) -> Self {
        match goal {
            Goal::System(_) => detour.map_or(On::Systems, On::SystemsAfter),
            Goal::Pairs(_) => On::Pairs,
        }
    }
}

pub fn section<S: Setting<Section = Section>>(inputs: Inputs, on: On, rows: Vec<Row<S>>) -> Vec<Row<S>> {
    rows.into_iter().map(|row| Row { section: Section { inputs, on }, ..row }).collect()
}

pub fn is_large(rules: &[Rule]) -> bool {
    rules.len() >= MANY_RULES
}
