//! Tells each rule where others shadow it, and drops those that can then never apply.

use dwindle_engine::{
    Certificate, Descriptor, Only, Options, Progress, Start, Task, Technique, Work, waiting_for_decision,
};
use dwindle_kernel::guards::{GuardedTermination, NeverApply, Shading, Shadow, Shadowing, Step};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{Index, Map, Term};
use itertools::Itertools;

use super::subject::Subject;
use crate::arithmetic::is_infeasible;
use crate::schedule::portfolio;

/// Of one guard. Each is a transition for each call of its rule.
const MAX_CASES: usize = 16;
/// That are looked at for one rule.
const MAX_SHADOWS: usize = 32;
const BUDGET: Work = 100_000;

/// It runs only on the rules of the file.
#[derive(Debug)]
pub struct Prune(pub Subject);

/// For each guard so far, how many of its cases may hold. `None` if they are too many to tell.
#[derive(Default)]
struct Cases(Map<Term, Option<usize>>);

impl Technique<GuardedTermination> for Prune {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("rules that never apply", Certificate::None)
    }

    fn suits(&self, system: &ConstrainedSystem) -> bool {
        *system == self.0.0
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        let mut system = task.goal.clone();
        let mut steps = Vec::new();
        let mut cases = Cases::default();
        let shadows = shadows(&system, &mut cases);
        if !shadows.is_empty() {
            let step = Step::Shadowing(Shadowing { shadows });
            system = step.rest(&system)?;
            steps.push(step);
        }

        let mut never_holds = |guard: &Term| cases.of(&system, guard) == Some(0);
        let removed = system
            .rules()
            .iter()
            .positions(|rule| rule.guard.as_ref().is_some_and(&mut never_holds))
            .collect_vec();
        let Some(program) = NeverApply::program(&system, &removed).ok().filter(|_| !removed.is_empty())
        else {
            return (!steps.is_empty()).then(|| Start::steps(steps));
        };
        let options = Options { only: Some(Only::Yes), ..task.options.clone() };
        Some(waiting_for_decision(portfolio(&program, &options), BUDGET, |decision| {
            let proof = decision.ok().and_then(|verified| verified.proof().cloned());
            steps.extend(proof.map(|termination| Step::NeverApply(NeverApply { removed, termination })));
            if steps.is_empty() { Progress::Failed } else { Progress::Found(steps) }
        }))
    }
}

impl Cases {
    fn of(&mut self, system: &ConstrainedSystem, guard: &Term) -> Option<usize> {
        *self.0.entry(guard.clone()).or_insert_with(|| {
            let program = NeverApply::of_guards(system, [Some(guard)]).ok()?;
            let loops =
                program.transitions().iter().filter(|transition| transition.source() == transition.target());
            Some(loops.filter(|transition| !is_infeasible(transition.guard())).count())
        })
    }
}

fn shadows(system: &ConstrainedSystem, cases: &mut Cases) -> Vec<Shadow> {
    if !system.is_first_match() && !system.is_innermost() {
        return Vec::new();
    }
    let shapes = system.rules().iter().map(|rule| without_literals(system, &rule.rule.lhs)).collect_vec();
    let index = Index::new(shapes.iter());
    let shading = Shading::new(system);
    (0..shapes.len()).flat_map(|rule| useful(&shading, candidates(system, &index, rule), cases)).collect()
}

/// A literal may match a variable of the shadowed rule, for one of its values.
fn without_literals(system: &ConstrainedSystem, pattern: &Term) -> Term {
    match pattern.root() {
        Some(root) if system.builtin(root).is_none() => {
            pattern.with_args(pattern.args().iter().map(|argument| without_literals(system, argument)))
        }
        _ => Term::var(0),
    }
}

fn candidates(system: &ConstrainedSystem, index: &Index, rule: usize) -> Vec<Shadow> {
    let is_call = |part: &Term| part.root().is_some_and(|root| system.place_of(root).is_some());
    let mut found = Vec::new();
    for (position, part) in system.rules()[rule].rule.lhs.positions_where(is_call) {
        index.find(part, |by| {
            let goes_first = if position.is_empty() {
                system.is_first_match() && by < rule
            } else {
                system.is_innermost()
            };
            if goes_first && !system.rules()[by].rule.lhs.clashes(part) {
                found.push(Shadow { rule, by, position: position.clone() });
            }
            None::<()>
        });
    }
    found.sort_by_key(|shadow| shadow.by);
    found
}

/// Of the `candidates` for one rule: one that hides it wholly, or else those that take some of its steps.
fn useful(shading: &Shading, candidates: Vec<Shadow>, cases: &mut Cases) -> Vec<Shadow> {
    let system = shading.system();
    let mut partial = Vec::new();
    for shadow in candidates {
        match shading.condition(&shadow) {
            Ok(None) => return vec![shadow],
            Ok(Some(condition)) => partial.push((shadow, condition)),
            Err(_) => {}
        }
    }

    let Some((first, _)) = partial.first() else { return Vec::new() };
    let mut rule = system.rules()[first.rule].clone();
    let mut chosen = Vec::new();
    for (shadow, condition) in partial.into_iter().take(MAX_SHADOWS) {
        let overlap = rule
            .guard
            .iter()
            .fold(condition.clone(), |condition, guard| shading.both(guard.clone(), condition));
        if cases.of(system, &overlap) == Some(0) {
            continue;
        }
        let narrowed = shading.excluding(rule.clone(), condition);
        let count = narrowed.guard.as_ref().and_then(|guard| cases.of(system, guard));
        if count.is_some_and(|count| count <= MAX_CASES) {
            chosen.push(shadow);
            rule = narrowed;
        }
    }
    chosen
}
