//! The ways from a goal to one condition under rules that have none.

use dwindle_kernel::Question;
use dwindle_kernel::infeasibility::{Infeasibility, Reachability, Step, Subset};
use dwindle_terms::{Feasibility, Rule, Set, Symbol, Term};
use itertools::{Itertools, iproduct};

/// Of more conditions, only the first are tried alone and in pairs.
const MAX_PICKED: usize = 12;

/// Some steps, and the one goal that they leave.
#[derive(Clone)]
pub struct Reduced {
    pub steps: Vec<Step>,
    pub goal: Feasibility,
}

impl Reduced {
    pub fn new(goal: &Feasibility) -> Self {
        Self { steps: Vec::new(), goal: goal.clone() }
    }

    /// `None` if the checker rejects the `step`. One that changes nothing is left out.
    pub fn then(&self, step: Step) -> Option<Self> {
        let goal = Infeasibility::infer(&step, &self.goal).ok()?.pop()?;
        let new = (goal != self.goal).then_some(step);
        Some(Self { steps: self.steps.iter().cloned().chain(new).collect(), goal })
    }

    /// A whole proof, in prefix order.
    pub fn ending_in(&self, last: Step) -> Vec<Step> {
        self.steps.iter().cloned().chain([last]).collect()
    }

    pub fn together(&self) -> Option<Self> {
        self.then(Step::Reachability(Reachability::Together))
    }

    fn only(&self, kept: Vec<usize>) -> Option<Self> {
        self.then(Step::Subset(Subset { kept }))?.together()
    }

    fn picked(&self) -> std::ops::Range<usize> {
        0..self.goal.conditions().len().min(MAX_PICKED)
    }

    /// Each condition alone, and then those that two of them imply.
    pub fn singles(&self) -> impl Iterator<Item = Self> {
        let pairs = iproduct!(self.picked(), self.picked()).filter(|(one, other)| one != other);
        let implied = pairs.flat_map(|(one, other)| {
            [
                Reachability::Chain { first: one, second: other },
                Reachability::NormalForm { normal: one, other },
            ]
        });
        let alone = self.picked().filter_map(|number| self.only(vec![number]));
        alone.chain(implied.filter_map(|step| self.then(Step::Reachability(step))))
    }

    /// Each condition alone, each two that share a variable, and all.
    pub fn groups(&self) -> impl Iterator<Item = Self> {
        let conditions = self.goal.conditions();
        let are_linked = |[one, other]: &[usize; 2]| {
            conditions[*one]
                .distinct_vars()
                .iter()
                .any(|var| conditions[*other].distinct_vars().contains(var))
        };
        let pairs = self.picked().array_combinations().filter(are_linked).map(Vec::from);
        let few = self.picked().map(|number| vec![number]).chain(pairs);
        let all = Vec::from_iter(0..conditions.len());
        few.chain([all]).unique().filter_map(|kept| self.only(kept))
    }

    /// Once it has only one.
    pub fn condition(&self) -> &Rule {
        &self.goal.conditions()[0]
    }
}

/// The symbols that the rules of the `goal` can bring into the `terms`, or into conditions that those have to try.
pub fn called_symbols<'a>(goal: &Feasibility, terms: impl IntoIterator<Item = &'a Term>) -> Set<Symbol> {
    let system = goal.system();
    let mut called: Set<Symbol> = terms.into_iter().flat_map(Term::symbols).cloned().collect();
    let mut visited = 0;
    while let Some(symbol) = called.get_index(visited) {
        for (number, rule) in system.underlying().with_root(&Term::generic(symbol)) {
            let conditions = system.rules()[number].conditions.iter().flat_map(Rule::symbols);
            called.extend(rule.rhs.symbols().chain(conditions).cloned());
        }
        visited += 1;
    }
    called
}
