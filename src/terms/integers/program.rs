//! A whole integer program.

use super::transition::{Location, Transition};

/// A location as the user has written it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    pub name: String,
    /// A name for each argument.
    pub parameters: Vec<String>,
}

/// Where a transition comes from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    /// The place of its rule in the input. A rule has a transition for each case of its guard.
    pub rule: usize,
    /// The names of its local variables, in the order of their numbers.
    pub locals: Vec<String>,
}

/// Its runs start at the entry, with any integers.
///
/// All its locations are whole and have a header, and each transition fits the arities of its two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    headers: Vec<Header>,
    entry: Location,
    transitions: Vec<Transition>,
    origins: Vec<Origin>,
    incoming: Vec<Vec<usize>>,
    outgoing: Vec<Vec<usize>>,
}

impl Program {
    /// `None` unless the parts fit together.
    pub fn new(
        headers: Vec<Header>,
        entry: Location,
        transitions: Vec<(Transition, Origin)>,
    ) -> Option<Self> {
        let arity_of = |location: Location| {
            headers.get(location.index).filter(|_| location.case == 0).map(|header| header.parameters.len())
        };
        let fits = |(transition, _): &(Transition, Origin)| {
            arity_of(transition.source()) == Some(transition.arity())
                && arity_of(transition.target()) == Some(transition.update().len())
        };
        if arity_of(entry).is_none() || !transitions.iter().all(fits) {
            return None;
        }

        let nothing = vec![Vec::new(); headers.len()];
        let (transitions, origins): (Vec<_>, Vec<_>) = transitions.into_iter().unzip();
        let mut program = Self {
            headers,
            entry,
            transitions: Vec::new(),
            origins,
            incoming: nothing.clone(),
            outgoing: nothing,
        };
        for (place, transition) in transitions.into_iter().enumerate() {
            program.outgoing[transition.source().index].push(place);
            program.incoming[transition.target().index].push(place);
            program.transitions.push(transition.numbered(place));
        }
        Some(program)
    }

    pub fn headers(&self) -> &[Header] {
        &self.headers
    }

    pub fn header(&self, location: Location) -> &Header {
        &self.headers[location.index]
    }

    /// `None` if the program has no such location.
    pub fn arity(&self, location: Location) -> Option<usize> {
        self.headers.get(location.index).map(|header| header.parameters.len())
    }

    pub fn entry(&self) -> Location {
        self.entry
    }

    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// One for each transition.
    pub fn origins(&self) -> &[Origin] {
        &self.origins
    }

    /// The places of the transitions that end there.
    pub fn incoming(&self, location: Location) -> &[usize] {
        &self.incoming[location.index]
    }

    /// The places of the transitions that start there.
    pub fn outgoing(&self, location: Location) -> &[usize] {
        &self.outgoing[location.index]
    }

    pub fn is_linear(&self) -> bool {
        self.transitions.iter().all(Transition::is_linear)
    }

    /// It has all runs of this program, and perhaps more.
    pub fn linearised(&self) -> Self {
        Self { transitions: self.transitions.iter().map(Transition::linearised).collect(), ..self.clone() }
    }
}
