//! Steps of conditional rules, by their inductive definition (Bergstra and Klop 1986).
//!
//! A witness lists instances of rules, each with the steps that fulfil its conditions. Those steps may use the
//! unconditional rules, and the instances before it. So the list stands for a nested derivation, which may be
//! exponentially larger and of any depth, and nothing here recurses.
//!
//! Proof: docs/arguments/README.md, "Conditional steps".

use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Rule, Substitution, Term, checkpoint,
};
use rustc_hash::FxHashSet;

use super::conversion::Conversion;
use super::rejection::{Checked, Condition, require};
use super::rewriting::RewriteStep;

/// A rule, and values of its variables for which its conditions hold.
#[derive(Clone, Debug)]
pub struct Instance {
    pub rule: ConditionalRule,
    pub substitution: Substitution,
    /// One for each condition.
    pub fulfilments: Vec<Fulfilment>,
}

/// Why a condition `s == t` holds. Each type of system has its own form.
#[derive(Clone, Debug)]
pub enum Fulfilment {
    /// From s to t.
    Reduction(Conversion),
    /// From s and from t, to one term.
    Join([Conversion; 2]),
    /// From s to t, where a step may have the inverse of a rule.
    Conversion(Conversion),
}

impl Instance {
    /// The step that it allows, as a rule without conditions.
    pub fn step(&self) -> Rule {
        self.rule.rule.map(|side| self.substitution.apply(side))
    }

    pub fn conditions(&self) -> impl Iterator<Item = Rule> {
        self.rule.conditions.iter().map(|condition| condition.map(|side| self.substitution.apply(side)))
    }

    pub fn under(&self, next: &Substitution) -> Self {
        let image = |var| (var, next.apply(&self.substitution.image(var)));
        Self {
            rule: self.rule.clone(),
            substitution: self.rule.vars().into_iter().map(image).collect(),
            fulfilments: self.fulfilments.iter().map(|fulfilment| fulfilment.under(next)).collect(),
        }
    }
}

impl Fulfilment {
    /// For a condition that has this term on both sides.
    pub fn trivial(kind: ConditionType, term: &Term) -> Self {
        Self::of_reduction(kind, Conversion::at(term))
    }

    /// A condition of any type holds if its left side rewrites to its right side.
    pub fn of_reduction(kind: ConditionType, reduction: Conversion) -> Self {
        match kind {
            ConditionType::Oriented => Self::Reduction(reduction),
            ConditionType::Join => {
                let end = Conversion::at(reduction.end());
                Self::Join([reduction, end])
            }
            ConditionType::SemiEquational => Self::Conversion(reduction),
        }
    }

    pub fn kind(&self) -> ConditionType {
        match self {
            Self::Reduction(_) => ConditionType::Oriented,
            Self::Join(_) => ConditionType::Join,
            Self::Conversion(_) => ConditionType::SemiEquational,
        }
    }

    /// The sides of the condition that it is about.
    pub fn sides(&self) -> [&Term; 2] {
        match self {
            Self::Reduction(sequence) | Self::Conversion(sequence) => [&sequence.start, sequence.end()],
            Self::Join([left, right]) => [&left.start, &right.start],
        }
    }

    pub fn sequences(&self) -> &[Conversion] {
        match self {
            Self::Reduction(sequence) | Self::Conversion(sequence) => std::slice::from_ref(sequence),
            Self::Join(sequences) => sequences,
        }
    }

    pub fn steps(&self) -> impl Iterator<Item = &RewriteStep> {
        self.sequences().iter().flat_map(|sequence| &sequence.steps)
    }

    pub fn under(&self, substitution: &Substitution) -> Self {
        let image = |sequence: &Conversion| Conversion {
            start: substitution.apply(&sequence.start),
            steps: sequence.steps.iter().map(|step| step.under(substitution)).collect(),
        };
        match self {
            Self::Reduction(sequence) => Self::Reduction(image(sequence)),
            Self::Join(sequences) => Self::Join(sequences.each_ref().map(image)),
            Self::Conversion(sequence) => Self::Conversion(image(sequence)),
        }
    }
}

/// Rules without conditions, all of whose steps are steps of a conditional system.
pub struct Established {
    kind: ConditionType,
    rules: FxHashSet<Rule>,
}

impl Established {
    /// The unconditional rules of the `system`, and the steps of the `instances`, which are checked in their order.
    pub fn of(system: &ConditionalSystem, instances: &[Instance]) -> Checked<Self> {
        let unconditional = system.rules().iter().filter(|own| own.conditions.is_empty());
        let mut known =
            Self { kind: system.kind(), rules: unconditional.map(|own| own.rule.clone()).collect() };
        let listed: FxHashSet<Rule> = system.rules().iter().map(ConditionalRule::packed).collect();
        for instance in instances {
            checkpoint();
            let rule = &instance.rule;
            require(listed.contains(&rule.packed()), Condition::Foreign, &rule.rule)?;
            require(instance.fulfilments.len() == rule.conditions.len(), Condition::Malformed, &rule.rule)?;
            for (condition, fulfilment) in instance.conditions().zip(&instance.fulfilments) {
                known.check_condition(&condition, fulfilment)?;
            }
            known.rules.insert(instance.step());
        }
        Ok(known)
    }

    /// The `condition` holds as it stands, and so do all its instances.
    pub fn check_condition(&self, condition: &Rule, fulfilment: &Fulfilment) -> Checked {
        require(fulfilment.kind() == self.kind, Condition::Malformed, condition)?;
        require(fulfilment.sides() == condition.sides(), Condition::Unfulfilled, condition)?;
        match fulfilment {
            Fulfilment::Reduction(reduction) => self.check_reduction(reduction),
            Fulfilment::Conversion(conversion) => self.check_conversion(conversion),
            Fulfilment::Join([left, right]) => {
                self.check_reduction(left)?;
                self.check_reduction(right)?;
                require(left.end() == right.end(), Condition::Unfulfilled, condition)
            }
        }
    }

    /// The start rewrites to the end.
    pub fn check_reduction(&self, reduction: &Conversion) -> Checked {
        check_steps(reduction, |rule| self.rules.contains(rule))
    }

    /// Steps in both directions lead from the start to the end.
    pub fn check_conversion(&self, conversion: &Conversion) -> Checked {
        check_steps(conversion, |rule| self.rules.contains(rule) || self.rules.contains(&rule.inverse()))
    }
}

fn check_steps(sequence: &Conversion, is_known: impl Fn(&Rule) -> bool) -> Checked {
    let mut term = &sequence.start;
    for step in &sequence.steps {
        checkpoint();
        require(is_known(&step.rule), Condition::Foreign, &step.rule)?;
        require(step.starts_from(term), Condition::BadRewriteStep, &step.result)?;
        term = &step.result;
    }
    Ok(())
}

/// Those of the `instances` that the `steps` rest on, in the same order. Of two with one step, the first is kept.
pub fn needed<'a, 'b>(
    instances: impl IntoIterator<Item = &'a Instance>,
    steps: impl IntoIterator<Item = &'b RewriteStep>,
) -> Vec<Instance> {
    let mut seen = FxHashSet::default();
    let distinct = Vec::from_iter(instances.into_iter().filter(|instance| seen.insert(instance.step())));
    let mut used: FxHashSet<Rule> = steps.into_iter().map(|step| step.rule.clone()).collect();
    let mut kept = Vec::new();
    for instance in distinct.into_iter().rev() {
        let step = instance.step();
        if used.contains(&step) || used.contains(&step.inverse()) {
            let below = instance.fulfilments.iter().flat_map(Fulfilment::steps);
            used.extend(below.map(|step| step.rule.clone()));
            kept.push(instance.clone());
        }
    }
    kept.reverse();
    kept
}

/// The rule of the system that makes this `step` from `source`, with its values there and the fulfilments for those.
/// A backward step has none.
pub fn instance_at(
    system: &ConditionalSystem,
    instances: &[Instance],
    source: &Term,
    step: &RewriteStep,
) -> Option<Instance> {
    let is_plain = |own: &&ConditionalRule| own.conditions.is_empty() && own.rule == step.rule;
    let general = match system.rules().iter().find(is_plain) {
        Some(own) => {
            Instance { rule: own.clone(), substitution: Substitution::default(), fulfilments: Vec::new() }
        }
        None => instances.iter().find(|instance| instance.step() == step.rule)?.clone(),
    };
    let rule = general.step();
    let mut matcher = Substitution::matching(&rule.lhs, source.at(&step.position)?)?;
    matcher.extend_match(&rule.rhs, step.result.at(&step.position)?).then(|| general.under(&matcher))
}
