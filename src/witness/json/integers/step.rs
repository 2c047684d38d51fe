//! The steps of a proof that a program terminates.

use dwindle_kernel::integers as live;
use dwindle_terms::Set;
use serde::{Deserialize, Serialize};

use super::algebra::{Constraint, Integer, Location, Polynomial};
use super::evidence::Contradiction;
use crate::json::stored::{Entries, Stored, store_all, twins};

type Functions = Entries<Location, Polynomial>;

twins! {
    pub struct Step = live::Step { tactic: Tactic, evidence: Vec<Contradiction> }

    enum Tactic = live::Tactic {
        Components,
        Infeasible(rule: Infeasible),
        Invariants(rule: Invariants),
        Ranking(rule: Ranking),
        Outgrowing(rule: Outgrowing),
        Chaining(rule: Chaining),
        Unrolling,
        Partition(rule: Partition),
        Linearisation,
    }

    struct Infeasible = live::Infeasible { removed: Places }
    struct Invariants = live::Invariants { cells: Entries<usize, Vec<Cell>>, arrivals: Entries<Departure, usize> }
    struct Departure = live::Departure { transition: usize, cell: usize }
    struct Ranking = live::Ranking { components: Vec<Functions>, removed: Places }
    struct Outgrowing = live::Outgrowing {
        numerator: Functions,
        denominator: Functions,
        rate: Integer,
        removed: Places,
    }
    struct Chaining = live::Chaining { locations: Vec<Location> }
    struct Partition = live::Partition { constraints: Entries<Location, Constraint> }
}

/// Among the open transitions, from 0.
#[derive(Serialize, Deserialize)]
struct Places(Vec<usize>);

impl Stored for Places {
    type Live = Set<usize>;

    fn store(places: &Set<usize>) -> Self {
        Self(store_all(places))
    }

    fn load(self) -> Set<usize> {
        self.0.into_iter().collect()
    }
}

#[derive(Serialize, Deserialize)]
struct Cell(Vec<Constraint>);

impl Stored for Cell {
    type Live = live::Cell;

    fn store(cell: &live::Cell) -> Self {
        Self(store_all(cell.iter()))
    }

    fn load(self) -> live::Cell {
        self.0.load().into()
    }
}
