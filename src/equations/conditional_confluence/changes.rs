//! Finds the changes that keep all reducts.

use dwindle_engine::conditional::{Rewriter, Trial};
use dwindle_engine::{
    Certificate, Descriptor, Options, Progress, Start, Task, Technique, Work, resumable, spend,
    waiting_and_then,
};
use dwindle_infeasibility::at_once;
use dwindle_kernel::conditional_confluence::{
    Change, ConditionalConfluence, FulfilledCondition, InfeasibleRule, RedundantRule, without_rule,
};
use dwindle_terms::{ConditionalSystem, Term};

use super::equivalents::Equivalents;
use super::reasons::{EFFORT, Supposing};
use crate::infeasibility;

#[derive(Clone, Copy, Debug)]
pub enum Wanted {
    Inlining,
    Decomposition,
    Orientation,
    InfeasibleRules,
    RedundantRules,
    FulfilledConditions,
}

#[derive(Debug)]
pub struct Changing(pub Wanted, pub Equivalents);

impl Technique<ConditionalConfluence> for Changing {
    fn descriptor(&self) -> Descriptor {
        match self.0 {
            Wanted::Inlining => Descriptor::new("inlining", Certificate::Cpf("inlineConditions")),
            Wanted::Decomposition => Descriptor::new("smaller conditions", Certificate::None),
            Wanted::Orientation => Descriptor::new("oriented conditions", Certificate::None),
            Wanted::InfeasibleRules => removing_infeasible_rules(),
            Wanted::RedundantRules => Descriptor::new("redundant rules", Certificate::None),
            Wanted::FulfilledConditions => Descriptor::new("fulfilled conditions", Certificate::None),
        }
    }

    fn suits(&self, system: &ConditionalSystem) -> bool {
        system.has_conditions()
    }

    fn start(&self, task: Task<ConditionalConfluence>) -> Option<Start<ConditionalConfluence>> {
        let (goal, equivalents) = (task.goal.clone(), self.1.clone());
        let propose = match self.0 {
            Wanted::Inlining => return at_all_rules(Change::Inlining, &goal, &equivalents),
            Wanted::Decomposition => return at_all_rules(Change::Decomposition, &goal, &equivalents),
            Wanted::Orientation => return at_all_rules(Change::Orientation, &goal, &equivalents),
            Wanted::InfeasibleRules => infeasible_rule,
            Wanted::RedundantRules => redundant_rule,
            Wanted::FulfilledConditions => fulfilled_condition,
        };
        resumable(move || rule_by_rule(propose, &goal, &equivalents))
    }
}

fn removing_infeasible_rules() -> Descriptor {
    Descriptor::new("infeasible rules", Certificate::Cpf("infeasibleRuleRemoval"))
}

fn at_all_rules(
    change: Change,
    goal: &ConditionalSystem,
    equivalents: &Equivalents,
) -> Option<Start<ConditionalConfluence>> {
    let result = change.applied_to(goal).ok().filter(|result| result != goal)?;
    Some(Start::Done(equivalents.changed(goal, vec![change], result)))
}

/// From the last rule to the first, so that a removal leaves the numbers of those that wait.
fn rule_by_rule(
    propose: fn(&ConditionalSystem, usize) -> Option<Change>,
    goal: &ConditionalSystem,
    equivalents: &Equivalents,
) -> Progress<ConditionalConfluence> {
    let mut system = goal.clone();
    let mut changes = Vec::new();
    for number in (0..goal.rules().len()).rev() {
        spend(10 + goal.underlying().size() as Work);
        if let Some(change) = propose(&system, number)
            && let Ok(result) = change.applied_to(&system)
        {
            changes.push(change);
            system = result;
        }
    }
    equivalents.changed(goal, changes, system)
}

fn infeasible_rule(system: &ConditionalSystem, rule: usize) -> Option<Change> {
    system.rules().get(rule)?.conditions.first()?;
    let infeasibility = at_once(&InfeasibleRule::goal(system, rule).ok()?)?;
    Some(Change::InfeasibleRule(InfeasibleRule { rule, infeasibility }))
}

fn redundant_rule(system: &ConditionalSystem, rule: usize) -> Option<Change> {
    let (others, removed) = without_rule(system, rule).ok()?;
    let mut supposing = Supposing::new(RedundantRule::supposition(&others, &removed));
    let ground = supposing.supposed.ground.rule.clone();
    let graph = supposing.reducts(&ground.lhs);
    spend(supposing.spent());
    let reduction = graph.contains(&ground.rhs).then(|| graph.path_to(&ground.rhs))?;
    let instances = supposing.instances(std::slice::from_ref(&reduction));
    Some(Change::RedundantRule(RedundantRule { rule, instances, reduction }))
}

fn fulfilled_condition(system: &ConditionalSystem, rule: usize) -> Option<Change> {
    let own = &system.rules()[rule];
    let fixed = own.vars().into_iter().map(|var| (var, Term::Var(var))).collect();
    (0..own.conditions.len()).find_map(|condition| {
        let mut rewriter = Rewriter::new(system, EFFORT);
        let trial = rewriter.fulfil(&own.conditions[condition..=condition], &fixed);
        spend(rewriter.work() as Work / 2);
        let Trial::Holds((_, mut fulfilments)) = trial else { return None };
        let fulfilment = fulfilments.pop()?;
        let instances = rewriter.instances(fulfilment.steps());
        Some(Change::FulfilledCondition(FulfilledCondition { rule, condition, instances, fulfilment }))
    })
}

/// Puts the conditions of one rule after another to the search for infeasibility.
#[derive(Clone, Debug)]
pub struct AskAboutRules {
    /// For each rule.
    pub budget: Work,
    pub equivalents: Equivalents,
}

impl AskAboutRules {
    fn ask_from(
        self,
        first: usize,
        system: ConditionalSystem,
        options: Options,
    ) -> Start<ConditionalConfluence> {
        let next = (first..system.rules().len()).find(|rule| !system.rules()[*rule].conditions.is_empty());
        let Some((rule, Ok(goal))) = next.map(|rule| (rule, InfeasibleRule::goal(&system, rule))) else {
            return Start::Done(Progress::Failed);
        };
        waiting_and_then(infeasibility::portfolio(&goal, &options), self.budget, move |decision| {
            let Some(infeasibility) = decision.ok().and_then(|verified| verified.proof().cloned()) else {
                return self.ask_from(rule + 1, system, options);
            };
            let change = Change::InfeasibleRule(InfeasibleRule { rule, infeasibility });
            Start::Done(self.equivalents.changed(&system, vec![change], goal.system().clone()))
        })
    }
}

impl Technique<ConditionalConfluence> for AskAboutRules {
    fn descriptor(&self) -> Descriptor {
        removing_infeasible_rules()
    }

    fn start(&self, task: Task<ConditionalConfluence>) -> Option<Start<ConditionalConfluence>> {
        Some(self.clone().ask_from(0, task.goal.clone(), task.options.clone()))
    }
}
