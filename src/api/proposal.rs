//! What a witness about termination proposes, whether or not it holds. No VALID rests on this.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use dwindle_engine::positivity::{Grade, GradedStage, grade_stages};
use dwindle_kernel::Witness;
use dwindle_kernel::order::{Comparer, Order, Relation};
use dwindle_kernel::termination::{RuleRemoval, SimpleOrder, Step, Termination};
use dwindle_report::{Preface, Roster};
use dwindle_terms::{Names, Rule, Set, System};

#[derive(Debug)]
pub struct Proposal {
    pub system: System,
    /// The first step, the first for its first subgoal, and so on. A refutation has none.
    pub steps: Vec<Arc<Step>>,
    pub names: Arc<Names>,
    pub roster: Arc<Roster>,
    pub standing: Standing,
}

// Nothing behind a reference to it ever changes.
impl UnwindSafe for Proposal {}
impl RefUnwindSafe for Proposal {}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Checked,
    /// It has failed, and does not say which rules each stage removes.
    Typed,
    /// It has failed, and does say so.
    Stored,
}

/// A step that only compares all rules in one order.
pub struct Stage<'a> {
    pub order: &'a Order,
    /// The rules that are left before it.
    pub system: System,
    pub removed: Vec<Rule>,
}

impl Proposal {
    pub fn new(
        system: &System,
        witness: &Witness<Termination>,
        preface: &Preface,
        standing: Standing,
    ) -> Self {
        let first = if let Witness::Proof(proof) = witness { Some(proof) } else { None };
        let chain = std::iter::successors(first, |proof| proof.subproofs.first());
        let mut steps = Vec::from_iter(chain.map(|proof| proof.step.clone()));
        let mut system = system.clone();
        // A typed witness takes this step without a word.
        if system.regime().is_first_match()
            && matches!(&steps[..], [first, _, ..] if matches!(**first, Step::Unrestricted))
        {
            steps.remove(0);
            system = system.without_order();
        }
        Self {
            system,
            steps,
            names: Arc::new(preface.names.clone()),
            roster: preface.roster.clone(),
            standing,
        }
    }

    /// Those that it starts with.
    pub fn stages(&self) -> Vec<Stage<'_>> {
        let mut stages = Vec::new();
        let mut system = self.system.clone();
        for step in &self.steps {
            let (order, removed) = match &**step {
                Step::RuleRemoval(RuleRemoval { order, removed }) => (order, removed.clone()),
                Step::SimpleOrder(SimpleOrder { order }) => (order, system.rules().cloned().collect()),
                _ => break,
            };
            let rest = system.without(&removed);
            stages.push(Stage { order, system, removed });
            system = rest;
        }
        stages
    }

    /// How each rule fares in each of the [`stages`](Self::stages).
    pub fn graded(&self) -> Vec<GradedStage> {
        let stages = self.stages();
        match self.standing {
            Standing::Checked => stages.iter().map(Stage::passed).collect(),
            Standing::Typed => {
                grade_stages(&self.system, stages.iter().map(|stage| stage.order.clone()).collect())
            }
            Standing::Stored => stages.iter().map(Stage::compared).collect(),
        }
    }
}

impl Stage<'_> {
    fn passed(&self) -> GradedStage {
        let removed: Set<&Rule> = self.removed.iter().collect();
        let grade = |rule: &Rule| {
            let claim = if removed.contains(rule) { Relation::Strict } else { Relation::Weak };
            Grade { rule: rule.clone(), claim, verdict: Ok(()) }
        };
        GradedStage { order: self.order.clone(), grades: self.system.rules().map(grade).collect() }
    }

    fn compared(&self) -> GradedStage {
        let mut graded = self.passed();
        let mut comparer = Comparer::new(self.order);
        for Grade { rule, claim, verdict } in &mut graded.grades {
            *verdict = match &mut comparer {
                Ok(comparer) => comparer.orient([&*rule], (*claim == Relation::Strict).then_some(&*rule)),
                Err(rejection) => Err(rejection.clone()),
            };
        }
        graded
    }
}
