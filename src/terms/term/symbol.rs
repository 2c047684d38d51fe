//! Function symbols.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use itertools::Itertools;

/// A name from the input, or one derived from it. Derived names cannot clash with the input's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Name {
    Plain(String),
    Marked {
        marked: Box<Name>,
    },
    Labelled {
        labelled: Box<Name>,
        label: Vec<u32>,
    },
    /// Stands in for a generated name that was taken.
    Primed {
        primed: Box<Name>,
    },
    /// No format can spell it, so no input and no witness has it.
    Internal {
        internal: Box<Name>,
    },
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Name::Plain(name) => f.write_str(name),
            Name::Marked { marked } => write!(f, "{marked}#"),
            Name::Labelled { labelled, label } => write!(f, "{labelled}{{{}}}", label.iter().format(".")),
            Name::Primed { primed: name } | Name::Internal { internal: name } => write!(f, "{name}'"),
        }
    }
}

/// A name with an arity.
#[derive(Clone)]
pub struct Symbol(Arc<(u64, Declaration)>);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Declaration {
    name: Name,
    arity: usize,
}

impl Symbol {
    pub fn new(name: Name, arity: usize) -> Self {
        let declaration = Declaration { name, arity };
        Self(Arc::new((rustc_hash::FxBuildHasher.hash_one(&declaration), declaration)))
    }

    pub fn plain(name: &str, arity: usize) -> Self {
        Self::new(Name::Plain(name.to_owned()), arity)
    }

    /// A symbol that no input and no witness can name.
    pub fn internal(name: Name, arity: usize) -> Self {
        Self::new(Name::Internal { internal: Box::new(name) }, arity)
    }

    /// A symbol with a name like `stem` that none of the `taken` ones has.
    pub fn fresh(stem: &str, arity: usize, taken: &super::Set<Symbol>) -> Self {
        let mut name = stem.to_owned();
        while taken.iter().any(|other| matches!(other.name(), Name::Plain(other) if *other == name)) {
            name.push('\'');
        }
        Self::plain(&name, arity)
    }

    pub fn name(&self) -> &Name {
        &self.0.1.name
    }

    pub fn arity(&self) -> usize {
        self.0.1.arity
    }

    /// The tuple symbol that stands for this one at the root of a dependency pair.
    pub fn marked(&self) -> Self {
        Self::new(Name::Marked { marked: Box::new(self.name().clone()) }, self.arity())
    }

    /// The symbol that this tuple symbol stands for.
    pub fn unmarked(&self) -> Option<Self> {
        let Name::Marked { marked } = self.name() else { return None };
        Some(Self::new((**marked).clone(), self.arity()))
    }

    pub fn primed(&self) -> Self {
        Self::new(Name::Primed { primed: Box::new(self.name().clone()) }, self.arity())
    }

    pub fn is_marked(&self) -> bool {
        matches!(self.name(), Name::Marked { .. })
    }

    pub fn labelled(&self, label: Vec<u32>, arity: usize) -> Self {
        Self::new(Name::Labelled { labelled: Box::new(self.name().clone()), label }, arity)
    }

    pub(super) fn fingerprint(&self) -> u64 {
        self.0.0
    }
}

impl PartialEq for Symbol {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.0 == other.0.0 && self.0.1 == other.0.1)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fingerprint());
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(f)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}/{}", self.arity())
    }
}
