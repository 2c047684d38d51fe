//! Steps from a start to a term with a call, for all values that meet some demands.

use std::sync::Arc;

use dwindle_terms::{Position, Rule, Set, Substitution, Term, Var};
use itertools::Itertools;

use super::index::Freedom;
use super::rules::{Demand, Rules};

#[derive(Clone)]
pub struct Derivation {
    pub start: Term,
    /// The part of the last term that is followed, and where it is.
    pub focus: Term,
    pub path: Position,
    pub steps: Vec<Step>,
    /// The variables that stand for values.
    pub values: Vec<Var>,
    pub demands: Vec<Demand>,
    /// All its variables are below this.
    pub fresh: u32,
    pub price: usize,
}

#[derive(Clone)]
pub struct Step {
    pub position: Arc<[usize]>,
    /// Without one, it works out an operation.
    pub rule: Option<usize>,
    pub redex: Term,
    pub choices: Vec<Term>,
}

impl Derivation {
    pub fn at(start: Term) -> Self {
        Self {
            focus: start.clone(),
            fresh: start.var_bound(),
            start,
            path: Position::new(),
            steps: Vec::new(),
            values: Vec::new(),
            demands: Vec::new(),
            price: 0,
        }
    }

    pub fn rules(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().filter_map(|step| step.rule)
    }

    /// Derivations with the same outline can mostly go on in the same ways.
    pub fn outline(&self) -> Rule {
        let demands = self.demands.iter().flat_map(|demand| [&demand.expression, &demand.value]);
        let values = self.values.iter().map(|var| Term::Var(*var));
        Rule::new(
            self.start.clone(),
            Term::tuple([&self.focus].into_iter().chain(demands).cloned().chain(values)),
        )
    }

    /// `None` if a variable for a value becomes another term.
    pub fn under(&self, substitution: &Substitution, rules: &Rules) -> Option<Self> {
        let apply = |term: &Term| substitution.apply(term);
        rules.spend(self.start.size() * (4 + 2 * self.steps.len()) + 6 * self.demands.len());
        let step_under = |step: &Step| Step {
            position: step.position.clone(),
            rule: step.rule,
            redex: apply(&step.redex),
            choices: step.choices.iter().map(apply).collect(),
        };
        Some(Self {
            values: values_under(self.values.iter().copied(), substitution, rules)?,
            start: apply(&self.start),
            focus: apply(&self.focus),
            path: self.path.clone(),
            steps: self.steps.iter().map(step_under).collect(),
            demands: self.demands.iter().map(|demand| demand.map(apply)).collect(),
            fresh: substitution.bindings().map(|(_, image)| image.var_bound()).fold(self.fresh, u32::max),
            price: self.price,
        })
    }

    pub fn add_values(&mut self, variables: impl IntoIterator<Item = Var>) {
        for var in variables {
            if !self.values.contains(&var) {
                self.values.push(var);
            }
        }
    }

    pub fn stands_for_value(&self, term: &Term, rules: &Rules) -> bool {
        term.as_var().map_or_else(|| rules.is_value(term), |var| self.values.contains(&var))
    }

    /// The `position` is within the focus.
    pub fn add_step(
        &mut self,
        position: &[usize],
        rule: Option<usize>,
        choices: Vec<Term>,
        contractum: Term,
    ) {
        let redex = self.focus.at(position).expect("the focus has the position").clone();
        self.steps.push(Step { position: [&self.path, position].concat().into(), rule, redex, choices });
        self.focus = self.focus.replace(position, contractum);
    }

    /// With those that the strategy and the order of the rules add. `None` if no values let it keep to them.
    pub fn all_demands(&self, rules: &Rules) -> Option<Vec<Demand>> {
        let mut demands = self.demands.clone();
        let mut stuck = Set::default();
        // The earlier steps have mostly been possible before.
        for step in self.steps.iter().rev() {
            if let Some(place) = step.rule.filter(|_| rules.is_first_match) {
                self.pass_over(&step.redex, place, rules, &mut demands)?;
            }
            let parts = step.redex.subterms().skip(1).filter(|part| rules.is_innermost && !part.is_var());
            for part in parts.filter(|part| stuck.insert(*part)) {
                if rules.is_operation(part)
                    && part.args().iter().all(|operand| self.stands_for_value(operand, rules))
                {
                    return None;
                }
                self.pass_over(part, rules.len(), rules, &mut demands)?;
            }
        }
        Some(demands)
    }

    /// Demands that no rule before the place `end` applies to the `term`, as far as that shows without the values.
    fn pass_over(&self, term: &Term, end: usize, rules: &Rules, demands: &mut Vec<Demand>) -> Option<()> {
        for place in rules
            .candidates(term, 0, |_| Freedom::Nothing)
            .places
            .into_iter()
            .take_while(|place| *place < end)
        {
            let entry = rules.at(place);
            rules.spend(entry.own.rule.lhs.size());
            let Some(matcher) = Substitution::matching(&entry.own.rule.lhs, term) else { continue };
            let guard = entry.own.guard.as_ref()?;
            let has_value = |var| matcher.get(var).is_some_and(|image| self.stands_for_value(image, rules));
            if guard.vars().all(has_value) {
                // Without demands, the guard asks only for values.
                entry.demands.first()?;
                demands.push(Demand { expression: matcher.apply(guard), value: rules.truth(false)? });
            }
        }
        Some(())
    }
}

/// The variables that some for values become. `None` if one becomes neither a variable nor a value.
pub fn values_under(
    values: impl Iterator<Item = Var>,
    substitution: &Substitution,
    rules: &Rules,
) -> Option<Vec<Var>> {
    let images = values.map(|var| substitution.image(var)).filter(|image| !rules.is_value(image));
    let variables: Vec<Var> = images.map(|image| image.as_var()).collect::<Option<_>>()?;
    Some(variables.into_iter().sorted().dedup().collect())
}
