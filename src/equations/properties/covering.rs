//! Looks for a confluent system that makes the same terms equal as the rules, and rewrites none of their normal forms.

use dwindle_engine::{
    Certificate, Descriptor, Portfolio, Progress, Start, Task, Technique, Work, waiting_for,
};
use dwindle_kernel::completion::CompleteSystem;
use dwindle_kernel::confluence::{Criterion, Newman};
use dwindle_kernel::equality::Convertible;
use dwindle_kernel::first_order::Property;
use dwindle_kernel::properties::{
    Assertion, Counterexample, Covering, Properties, Step, TwoNormalForms, is_always_reducible,
};
use dwindle_kernel::{Conversion, Proof, Question, RewriteStep, Witness};
use dwindle_terms::automata::Budget;
use dwindle_terms::{Map, Normaliser, Position, Rule, RuleSet, Substitution, Term};
use itertools::Itertools;

use super::instances::Grounder;
use super::simple::is_well_formed;
use crate::completion::Completer;
use crate::confluence;
use crate::confluence::forks::Graph;
use crate::confluence::joins::{JOIN_STEPS, is_small, join, peaks, through_normal_form};
use crate::derivation::Lemmas;
use crate::equality::inlining::inlined;
use crate::stepping::{Metered, stepping};

/// For whether one left side always has a redex.
const REDUCIBILITY_BUDGET: u64 = 20_000;
const CONFLUENCE_BUDGET: Work = 2_000_000;
const MAX_ROUNDS: usize = 3;
const MAX_ADDED: usize = 20;

fn may_rewrite(goal: &Assertion, term: &Term) -> bool {
    is_always_reducible(term, goal.rules(), goal, &mut Budget::new(REDUCIBILITY_BUDGET)) == Ok(true)
}

/// Knuth-Bendix completion that turns no equation against a normal form. An equation between two refutes UNC.
#[derive(Debug)]
pub struct ByCompletion {
    pub subject: Assertion,
    pub budget: Work,
}

fn by_complete_system(goal: &Assertion, system: CompleteSystem) -> Option<Step> {
    system.rules.iter().all(|rule| may_rewrite(goal, &rule.lhs)).then_some(())?;
    let normaliser = Normaliser::new(system.rules.clone());
    let missing = goal.rules().without(&system.rules);
    let conversions =
        missing.iter().map(|rule| through_normal_form(&normaliser, rule)).collect::<Option<_>>()?;
    let confluence = Proof::new(Criterion::Newman(Newman { termination: system.termination }), Vec::new());
    Some(Step::Covering(Covering { rules: system.rules.to_vec(), conversions, confluence }))
}

/// Steps by the `equation` between two terms that may be different normal forms.
fn suspects(goal: &Assertion, equation: &Rule) -> Vec<Conversion> {
    let step =
        |rule: &Rule, result: Term| RewriteStep { position: Position::new(), rule: rule.clone(), result };
    let mut found =
        vec![Conversion { start: equation.lhs.clone(), steps: vec![step(equation, equation.rhs.clone())] }];
    // A side with a variable of its own is equal to its instances.
    for rule in [equation.clone(), equation.inverse()] {
        if let Some(var) = rule.extra_variable() {
            let renamed = Substitution::from_iter([(var, Term::var(rule.var_bound()))]).apply(&rule.rhs);
            let steps = vec![step(&rule.inverse(), rule.lhs.clone()), step(&rule, renamed)];
            found.push(Conversion { start: rule.rhs, steps });
        }
    }
    let links_normal_forms = |own: &Conversion| {
        own.start != *own.end() && goal.rules().is_normal(&own.start) && goal.rules().is_normal(own.end())
    };
    found.retain(links_normal_forms);
    if !goal.is_ground() {
        return found;
    }
    let instances = |own: Conversion| {
        let values = Grounder::new(goal).substitutions(&Term::tuple(own.terms().cloned()));
        values.into_iter().map(move |values| own.under(&values))
    };
    found.into_iter().flat_map(instances).filter(links_normal_forms).collect()
}

fn two_normal_forms(goal: &Assertion, completer: &Completer) -> Option<Counterexample> {
    completer.branch().pending.iter().find_map(|fact| {
        let conversion = suspects(goal, &fact.equation).into_iter().next()?;
        let lemmas = Lemmas::new(&Term::clone).deriving(std::slice::from_ref(fact));
        let convertible = inlined(Convertible { lemmas, conversion });
        Some(Counterexample::TwoNormalForms(TwoNormalForms { convertible }))
            .filter(|found| Properties::check_refutation(found, goal).is_ok())
    })
}

impl Technique<Properties> for ByCompletion {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("completion", Certificate::None)
    }

    /// Two normal forms refute NFP too.
    fn suits(&self, goal: &Assertion) -> bool {
        let refutes = *goal == self.subject && goal.property() == Property::NormalFormsAreReached;
        (goal.property() == Property::UniqueNormalForms || refutes) && is_well_formed(goal)
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        let (goal, subject, budget) = (task.goal.clone(), self.subject.clone(), self.budget);
        let is_refutable =
            subject.rules() == goal.rules() && TwoNormalForms::REFUTED.contains(&subject.property());
        let (own, mut known) = (goal.clone(), Map::<Term, bool>::default());
        let completer = Completer::new(goal.rules(), None, &task).admitting(move |rule| {
            *known.entry(rule.lhs.clone()).or_insert_with(|| may_rewrite(&own, &rule.lhs))
        });
        Some(stepping(completer, move |completer| match completer.step() {
            Ok(system) if goal.property() == Property::UniqueNormalForms => {
                by_complete_system(&goal, system).map_or(Progress::Failed, |step| Progress::Found(vec![step]))
            }
            Ok(_) => Progress::Failed,
            Err(Progress::Paused) => match two_normal_forms(&goal, completer) {
                Some(found) if is_refutable => Progress::Refuted(found),
                None if completer.spent() < budget => Progress::Paused,
                _ => Progress::Failed,
            },
            Err(progress) => progress,
        }))
    }
}

/// Keeps the rules, which need not terminate, and adds one for each critical pair that does not join.
#[derive(Debug)]
pub struct ByAdditions {
    /// Whether it first turns the growing rules whose right side has a redex.
    pub reverses: bool,
}

fn reversed(goal: &Assertion) -> RuleSet {
    let turns = |rule: &Rule| {
        rule.lhs.size() < rule.rhs.size() && rule.inverse().is_well_formed() && may_rewrite(goal, &rule.rhs)
    };
    goal.rules().iter().map(|rule| if turns(rule) { rule.inverse() } else { rule.clone() }).collect()
}

/// From a small reduct of one term to one of the other: to a normal form, if either has one.
fn bridge(goal: &Assertion, rules: &RuleSet, terms: [&Term; 2]) -> Option<Rule> {
    let [left, right] = terms.map(|term| {
        let graph = Graph::new(rules, term);
        graph.terms().min_by_key(|reduct| (may_rewrite(goal, reduct), reduct.size())).unwrap_or(term).clone()
    });
    let ways = [Rule::new(left.clone(), right.clone()), Rule::new(right, left)].into_iter();
    let possible = ways.filter(|rule| rule.is_well_formed() && may_rewrite(goal, &rule.lhs));
    possible.min_by_key(|rule| rule.rhs.size()).map(|rule| rule.renumbered())
}

fn locally_confluent(goal: &Assertion, mut rules: RuleSet) -> Option<RuleSet> {
    for _ in 0..=MAX_ROUNDS {
        (is_small(&rules) && rules.len() <= goal.rules().len() + MAX_ADDED).then_some(())?;
        let known = rules.clone();
        for peak in peaks(&known) {
            if join(&rules, peak.reducts(), JOIN_STEPS).is_none() {
                let added =
                    bridge(goal, &rules, peak.reducts()).filter(|_| rules.len() < known.len() + MAX_ADDED)?;
                rules = rules.iter().cloned().chain([added]).collect();
            }
        }
        if rules.len() == known.len() {
            return Some(rules);
        }
    }
    None
}

impl Technique<Properties> for ByAdditions {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("further rules", Certificate::None)
    }

    fn suits(&self, goal: &Assertion) -> bool {
        goal.property() == Property::UniqueNormalForms && is_small(goal.rules())
    }

    fn start(&self, task: Task<Properties>) -> Option<Start<Properties>> {
        let given = task.goal.rules();
        let first = if self.reverses {
            Some(reversed(task.goal)).filter(|rules| rules != given)?
        } else {
            given.clone()
        };
        let rules = locally_confluent(task.goal, first).filter(|rules| rules != given)?;
        let backwards = |rule: &Rule| {
            Conversion::at(&rule.rhs).rewritten([(Position::new(), &rule.inverse())]).reversed()
        };
        let conversions = given.without(&rules).iter().map(backwards).collect_vec();
        let portfolio = Portfolio::new(&rules, confluence::schedule(&rules), task.options);
        Some(waiting_for(portfolio, CONFLUENCE_BUDGET, move |witness| match witness {
            Witness::Proof(confluence) => Progress::Found(vec![Step::Covering(Covering {
                rules: rules.to_vec(),
                conversions,
                confluence,
            })]),
            Witness::Refutation(_) => Progress::Failed,
        }))
    }
}
