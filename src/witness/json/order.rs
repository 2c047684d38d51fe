//! Orders.

use dwindle_kernel::order as live;
use serde::{Deserialize, Serialize};

use super::algebra::{Arctic, Matrix, Number, Polynomial};
use super::expression::{Elementary, Ordinals};
use super::positivity::Criteria;
use super::stored::{Entries, Stored, same_content, same_fields, store_all, twins};
use super::term::Symbol;

twins! {
    pub enum Order = live::Order {
        Polynomial(order: Polynomials),
        Matrix(order: Linear<Number>),
        Arctic(order: Linear<Arctic>),
        Path(order: PathOrder),
        Tiles(order: Tiles),
        Elementary(order: Elementary),
        Ordinal(order: Ordinals),
        Tagged(order: Tagged),
    }

    pub struct Tagged = live::Tagged { tags: usize, functions: Entries<Symbol, Vec<TaggedValue>> }

    struct TaggedValue = live::TaggedValue { tag: usize, number: Polynomial<Number> }

    pub struct Polynomials = live::Polynomials {
        carrier: Carrier,
        cut_at_zero: bool,
        functions: Functions<Number>,
        #[serde(default, skip_serializing_if = "Criteria::is_absolute")]
        criteria: Criteria,
    }

    enum Carrier = live::Carrier {
        Naturals { from: Number },
        Rationals { delta: Number },
    }
}

#[derive(Serialize, Deserialize)]
pub struct PathOrder {
    kind: PathKind,
    entries: Entries<Symbol, PathEntry>,
}

/// What decreases under a restriction does so without it.
impl Stored for PathOrder {
    type Live = live::PathOrder;

    fn store(live::PathOrder { kind, entries, restriction: _ }: &live::PathOrder) -> Self {
        Self { kind: PathKind::store(kind), entries: Entries::store(entries) }
    }

    fn load(self) -> live::PathOrder {
        live::PathOrder::new(self.kind.load(), self.entries.load())
    }
}

twins! {
    enum PathKind = live::PathKind {
        Recursive,
        KnuthBendix(weights: Polynomials),
        Weighted(weights: Polynomials),
    }

    struct PathEntry = live::PathEntry { precedence: u64, arguments: Arguments }

    enum Arguments = live::Arguments {
        Collapse(index: usize),
        Lexicographic(indices: Vec<usize>),
        Multiset(indices: Vec<usize>),
    }
}

/// For each symbol, the maximum of some polynomials in its arguments.
#[derive(Serialize, Deserialize)]
struct Functions<C>(Entries<Symbol, Vec<Polynomial<C>>>);

same_content!(Functions<C>, live::Functions<C::Live>);

#[derive(Serialize, Deserialize)]
pub struct Linear<C> {
    dimension: usize,
    strict_dimension: usize,
    functions: Functions<Matrix<C>>,
}

same_fields!(Linear<Number>, live::Linear<dwindle_terms::Number>, { dimension, strict_dimension, functions });
same_fields!(Linear<Arctic>, live::Linear<dwindle_terms::Arctic>, { dimension, strict_dimension, functions });

#[derive(Serialize, Deserialize)]
pub struct Tiles {
    alphabet: Vec<Symbol>,
    width: usize,
    weights: Vec<Number>,
}

impl Stored for Tiles {
    type Live = live::Tiles;

    fn store(live::Tiles { alphabet, width, weights }: &live::Tiles) -> Self {
        Self { alphabet: store_all(alphabet), width: *width, weights: store_all(weights) }
    }

    fn load(self) -> live::Tiles {
        let alphabet = self.alphabet.into_iter().map(Symbol::load).collect();
        live::Tiles { alphabet, width: self.width, weights: self.weights.load() }
    }
}
