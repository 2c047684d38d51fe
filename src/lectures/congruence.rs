//! Congruence closure as lectures do it, for those who want to see its steps. No answer rests on it.

use dwindle_terms::{Rule, Set, Term};
use itertools::Itertools;

/// More are not handled on a blackboard.
pub const MAX_SUBTERMS: usize = 200;

/// Each subterm starts in a set of its own, which has its index for a name. Merged sets keep the lower one.
pub struct Closure {
    pub subterms: Set<Term>,
    pub merges: Vec<Merge>,
    /// The set of each subterm.
    pub sets: Vec<usize>,
}

pub struct Merge {
    /// They have brought it about.
    pub terms: Rule,
    /// Whether they are the sides of an equation. Otherwise they have one root, and their arguments lie in the same sets.
    pub is_given: bool,
    pub kept: usize,
    pub absorbed: usize,
    /// Of the set that results.
    pub members: Vec<Term>,
}

impl Closure {
    /// `None` if an equation has a variable, or there are too many subterms.
    pub fn of(equations: &[Rule], goal: &Rule) -> Option<Self> {
        if equations.iter().any(|equation| equation.var_bound() > 0) {
            return None;
        }
        let mut subterms = Set::default();
        for side in std::iter::once(goal).chain(equations).flat_map(Rule::sides) {
            collect(side, &mut subterms, 0)?;
        }
        let mut closure = Self { sets: (0..subterms.len()).collect(), subterms, merges: Vec::new() };
        for equation in equations {
            closure.merge(equation.clone(), true);
        }
        while let Some(terms) = closure.congruent_terms() {
            closure.merge(terms, false);
        }
        Some(closure)
    }

    pub fn set_of(&self, term: &Term) -> usize {
        self.sets[self.subterms.get_index_of(term).expect("it is one of the subterms")]
    }

    pub fn members(&self, set: usize) -> impl Iterator<Item = &Term> {
        self.subterms.iter().zip(&self.sets).filter(move |(_, own)| **own == set).map(|(term, _)| term)
    }

    fn merge(&mut self, terms: Rule, is_given: bool) {
        let [left, right] = terms.sides().map(|side| self.set_of(side));
        let (kept, absorbed) = (left.min(right), left.max(right));
        if kept != absorbed {
            self.sets.iter_mut().filter(|set| **set == absorbed).for_each(|set| *set = kept);
            let members = self.members(kept).cloned().collect();
            self.merges.push(Merge { terms, is_given, kept, absorbed, members });
        }
    }

    /// Two that lie in different sets as yet.
    fn congruent_terms(&self) -> Option<Rule> {
        let sets_of_arguments = |term: &Term| term.args().iter().map(|arg| self.set_of(arg)).collect_vec();
        let mut pairs = self.subterms.iter().filter(|term| !term.is_var()).array_combinations();
        let [left, right] = pairs.find(|[left, right]| {
            left.root() == right.root()
                && self.set_of(left) != self.set_of(right)
                && sets_of_arguments(left) == sets_of_arguments(right)
        })?;
        Some(Rule::new(left.clone(), right.clone()))
    }
}

/// Arguments come before their terms.
fn collect(term: &Term, subterms: &mut Set<Term>, depth: usize) -> Option<()> {
    if depth > MAX_SUBTERMS {
        return None;
    } else if !subterms.contains(term) {
        term.args().iter().try_for_each(|arg| collect(arg, subterms, depth + 1))?;
        subterms.insert(term.clone());
    }
    (subterms.len() <= MAX_SUBTERMS).then_some(())
}
