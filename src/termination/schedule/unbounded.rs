//! Polynomial interpretations with no bound on the coefficients, by Z3.
//!
//! Where there is none, that is noted, which ends the bounded attempts within the same family. Then rules are
//! left out as long as the rest still conflict, so that the user can be shown a few.

use std::sync::Arc;

use dwindle_engine::notebook::{Family, Impossibility, Notebook, Purpose};
use dwindle_engine::order::{Coefficients, OrderSpec, PolynomialTemplate};
use dwindle_engine::positivity::with_evidence;
use dwindle_engine::{
    Arithmetic, Attempt, Backend, Circuit, Point, PolynomialChoices, Progress, Start, Stop, Unbounded,
    UnboundedQuery, Verdict, Work,
};
use dwindle_kernel::Question;
use dwindle_kernel::order::{Order, Polynomials};
use dwindle_kernel::termination::{Goal, Step, Termination};
use dwindle_terms::{Rule, Set};

use crate::choices::chosen_families;
use crate::demands::{Candidate, Demands, decreasing, wishes};
use crate::technique::{AnyTechnique, Descriptor, ForTermination, ORDERED_REGIMES, Task, Technique, Traits};

/// Z3 takes long to set up, so it waits until the others have had this much work.
const OVERHEAD: Work = 8_000;
const MAX_CIRCUIT_SIZE: usize = 20_000;
/// If Z3 needs more to see a conflict without some rules, they stay.
const WORK_PER_TRIAL: Work = 200_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AskZ3(pub Family);

impl Technique<ForTermination> for AskZ3 {
    fn descriptor(&self) -> Descriptor {
        let (method, certificate) = OrderSpec::from(self.0.spec).listing();
        let can_rule_out_others = !self.0.spec.has_exact_criteria;
        Descriptor::new(method, certificate)
            .with(Traits { can_rule_out_others, ..Traits::PLAIN.under(ORDERED_REGIMES) })
    }

    fn overhead(&self, _: &Goal) -> Work {
        OVERHEAD
    }

    fn under(&self, choices: PolynomialChoices) -> Option<Vec<AnyTechnique>> {
        let families = chosen_families(self.0, choices);
        Some(families.into_iter().map(|family| Arc::new(AskZ3(family)) as _).collect())
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let family = self.0;
        if !family.applies_to(task.goal) {
            return None;
        }
        let choices = task.options.polynomials;
        let is_main_domain =
            choices.coefficients.is_some() || family.spec.coefficients == Coefficients::Naturals;
        let context = Context {
            seeks_conflict: is_main_domain && choices.shape.is_none_or(|shape| shape == family.spec.shape),
            may_use_exact_criteria: task.options.uncertified || family.spec.has_exact_criteria,
            goal: task.goal.clone(),
            family,
            backend: task.options.backend.clone(),
            notebook: task.context.notebook.clone(),
        };
        let problem = context.problem(task.goal, task.stop)?;
        Some(Start::running(Inquest { context, problem, shrinking: None, spent_before: 0 }))
    }
}

struct Context {
    goal: Goal,
    family: Family,
    backend: Backend,
    notebook: Notebook,
    /// One conflict is enough to show: that for the chosen shape and domain, by default over N.
    seeks_conflict: bool,
    /// A real model can need them in any non-linear family: (x² + x)/2 keeps the gap 1, and neither summand does.
    may_use_exact_criteria: bool,
}

/// The constraints of the goal, or of a part of it.
struct Problem {
    demands: Demands,
    template: PolynomialTemplate,
    candidates: Vec<Candidate>,
    solving: Unbounded,
}

/// The search for fewer rules that conflict: each run of rules is left out in turn, and then shorter runs.
struct Shrinking {
    conflict: Goal,
    start: usize,
    length: usize,
}

struct Inquest {
    context: Context,
    problem: Problem,
    /// Once the goal is known to have no interpretation.
    shrinking: Option<Shrinking>,
    /// On earlier problems.
    spent_before: Work,
}

impl Context {
    fn arithmetic(&self) -> Arithmetic {
        if self.family.spec.is_dense() { Arithmetic::Reals } else { Arithmetic::Integers }
    }

    fn problem(&self, goal: &Goal, stop: &Stop) -> Option<Problem> {
        let demands = Demands::new(goal, self.family.purpose);
        let mut circuit = Circuit::default();
        let mut template = self.family.spec.template(&mut circuit, &demands.scope())?;
        let candidates = demands.require(&mut circuit, &mut template, stop)?;
        if circuit.size() > MAX_CIRCUIT_SIZE {
            return None;
        }
        let query = UnboundedQuery {
            circuit,
            wishes: wishes(&candidates),
            arithmetic: self.arithmetic(),
            slopes: template.slopes(),
        };
        Some(Problem { demands, template, candidates, solving: Unbounded::new(query, &self.backend) })
    }

    /// Gives `None` if the point is of no use, since rounding has spoilt it or its numbers are not the family's.
    fn step(&self, problem: &Problem, point: &Point) -> Option<Step> {
        let polynomials = problem.template.polynomials_at(|leaf| point.value(leaf));
        let is_for_rationals = matches!(self.family.spec.coefficients, Coefficients::Rationals { .. });
        // CPF has one radicand for a whole interpretation.
        if radicands(&polynomials) > usize::from(!is_for_rationals) {
            return None;
        }
        let order = Order::Polynomial(polynomials);
        let removed = match self.family.purpose {
            Purpose::Direct => self.goal.leading_rules().iter().cloned().collect(),
            _ => decreasing(&problem.candidates, &order, |_| false),
        };
        if removed.is_empty() {
            return None;
        }
        let mut step = problem.demands.step(order, removed);
        if self.may_use_exact_criteria {
            step = with_evidence(step, &self.goal);
        }
        Termination::infer(&step, &self.goal).is_ok().then_some(step)
    }

    fn note(&self, conflict: &Goal) {
        let news = Impossibility { goal: self.goal.clone(), family: self.family, conflict: conflict.clone() };
        self.notebook.note_impossible(news);
    }
}

fn radicands(polynomials: &Polynomials) -> usize {
    let terms = polynomials.functions.branches().flat_map(|branch| branch.terms());
    let roots = terms.flat_map(|(_, coefficient)| coefficient.roots());
    roots.map(|(radicand, _)| radicand).collect::<Set<u32>>().len()
}

impl Shrinking {
    fn new(goal: &Goal) -> Self {
        Self { conflict: goal.clone(), start: 0, length: goal.all_rules().count().div_ceil(2) }
    }

    /// The conflict without the next run of rules. Some strict rule always stays.
    fn next_trial(&mut self) -> Option<Goal> {
        let system = self.conflict.as_system()?;
        loop {
            let run: Vec<Rule> = system.rules().skip(self.start).take(self.length).cloned().collect();
            if run.is_empty() && self.length == 1 {
                return None;
            } else if run.is_empty() {
                self.start = 0;
                self.length = self.length.div_ceil(2);
                continue;
            }
            let rest = system.without(&run);
            if !rest.strict().is_empty() {
                return Some(Goal::System(rest));
            }
            self.start += self.length;
        }
    }
}

impl Inquest {
    fn search(&mut self, verdict: Verdict<Point>, stop: &Stop) -> Progress<Termination> {
        let Self { context, problem, .. } = self;
        match verdict {
            Verdict::Satisfied(point) => {
                let Some(step) = context.step(problem, &point) else { return Progress::Paused };
                context.notebook.note_origin(&step, context.arithmetic().procedure());
                Progress::Found(vec![step])
            }
            Verdict::Unsatisfiable
                if problem.template.is_complete() && !context.family.spec.has_exact_criteria =>
            {
                log::info!("{} rules out a family of polynomials", context.arithmetic().procedure());
                context.note(&context.goal);
                self.begin_trial(Shrinking::new(&self.context.goal), stop)
            }
            Verdict::Unsatisfiable | Verdict::Failed => Progress::Failed,
            Verdict::Paused => Progress::Paused,
        }
    }

    fn shrink(
        &mut self,
        mut shrinking: Shrinking,
        verdict: Verdict<Point>,
        stop: &Stop,
    ) -> Progress<Termination> {
        match verdict {
            Verdict::Paused if self.problem.solving.spent < WORK_PER_TRIAL => {
                self.shrinking = Some(shrinking);
                return Progress::Paused;
            }
            Verdict::Unsatisfiable => {
                shrinking.conflict = self.problem.demands.goal.clone();
                self.context.note(&shrinking.conflict);
            }
            _ => shrinking.start += shrinking.length,
        }
        self.begin_trial(shrinking, stop)
    }

    fn begin_trial(&mut self, mut shrinking: Shrinking, stop: &Stop) -> Progress<Termination> {
        if !self.context.seeks_conflict {
            return Progress::Failed;
        }
        let Some(problem) = shrinking.next_trial().and_then(|goal| self.context.problem(&goal, stop)) else {
            return Progress::Failed;
        };
        self.spent_before = self.spent();
        self.problem = problem;
        self.shrinking = Some(shrinking);
        Progress::Paused
    }
}

impl Attempt<Termination> for Inquest {
    /// Z3 cannot pause, so its turns have their own lengths.
    fn advance(&mut self, _: Work, stop: &Stop) -> Progress<Termination> {
        let verdict = self.problem.solving.advance(stop);
        match self.shrinking.take() {
            None => self.search(verdict, stop),
            Some(shrinking) => self.shrink(shrinking, verdict, stop),
        }
    }

    fn spent(&self) -> Work {
        self.spent_before + self.problem.solving.spent
    }

    fn footprint(&self) -> usize {
        self.problem.solving.footprint()
    }
}
