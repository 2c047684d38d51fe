//! What a diagnosis says of each rule.

/// What [`diagnose`](crate::diagnose) has found. Rules are given by their [indices](crate::Problem::identities), and each
/// is among exactly one of these: the [`blamed`](Self::blamed), an [open group](Self::open_groups), or the
/// [`proved`](Self::proved).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis {
    pub(super) loops: Vec<Loop>,
    pub(super) open_groups: Vec<OpenGroup>,
    pub(super) proved: Vec<usize>,
}

/// A run without end, which the checker has confirmed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loop {
    pub(super) rules: Vec<usize>,
    pub(super) blamed: usize,
    pub(super) steps: Option<usize>,
    pub(super) is_latent: bool,
}

/// Rules that are neither proved nor refuted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OpenGroup {
    pub(super) rules: Vec<usize>,
    pub(super) is_open_alone: bool,
}

impl Diagnosis {
    /// The shortest is first, and the latent ones are last. There is one for each blamed rule.
    pub fn loops(&self) -> &[Loop] {
        &self.loops
    }

    /// The rules whose removal ends all loops that were found, in ascending order.
    pub fn blamed(&self) -> Vec<usize> {
        let mut blamed = Vec::from_iter(self.loops.iter().map(Loop::blamed));
        blamed.sort_unstable();
        blamed
    }

    /// Those that are open alone are first.
    pub fn open_groups(&self) -> &[OpenGroup] {
        &self.open_groups
    }

    /// The rules that terminate without the others. [`Outcome::system`](crate::Outcome::system) has them as a problem.
    pub fn proved(&self) -> &[usize] {
        &self.proved
    }
}

impl Loop {
    /// Those that it uses, in ascending order.
    pub fn rules(&self) -> &[usize] {
        &self.rules
    }

    /// The one among them that is to go.
    pub fn blamed(&self) -> usize {
        self.blamed
    }

    /// Of one round. A run that never comes back to its start has none.
    pub fn steps(&self) -> Option<usize> {
        self.steps
    }

    /// Whether it shows only once other blamed rules are gone, which the strategy prefers.
    pub fn is_latent(&self) -> bool {
        self.is_latent
    }
}

impl OpenGroup {
    /// In ascending order.
    pub fn rules(&self) -> &[usize] {
        &self.rules
    }

    /// Whether they stay open even without all other rules. Otherwise they are rules for one symbol, which are not
    /// proved together with the rest.
    pub fn is_open_alone(&self) -> bool {
        self.is_open_alone
    }
}
