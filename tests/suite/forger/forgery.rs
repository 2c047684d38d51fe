//! Judges a forgery by what is known of its subject. One that succeeds is shrunk, and printed as a test.

use std::cell::Cell;

use dwindle_engine::Work;
use dwindle_kernel::{Checked, Proof, Verified, Witness};
use dwindle_terms::{Rule, interruptible};
use serde_json::{Value, json};

use super::damage::{as_witness, fitted, fitted_step, load, shortened, step_of, store};
use super::target::{Answer, Draft, Target, tolerantly, within};

pub const SEARCH_WORK: Work = 12_000;
/// A short witness can ask for a long check.
const MAX_CHECKPOINTS: usize = 50_000;
const MAX_GOAL_SIZE: usize = 600;
const MAX_SHRINKING_ATTEMPTS: usize = 400;

/// The result of a check, unless it fails or takes long.
pub fn guarded<T>(check: impl FnOnce() -> Checked<T>) -> Option<T> {
    let checkpoints = Cell::new(0);
    interruptible(move || checkpoints.replace(checkpoints.get() + 1) > MAX_CHECKPOINTS, check)?.ok()
}

/// Labelling and tiling soon make goals on which each step is slow, and on which a search outruns its budget.
pub fn is_too_large<T: Target>(goal: &T::Goal) -> bool {
    T::rules(goal).iter().map(Rule::size).sum::<usize>() > MAX_GOAL_SIZE
}

#[derive(Clone)]
pub enum Plan<T: Target> {
    /// The search proves all the goals that they leave.
    Steps(Vec<Move<T>>),
    Whole(Witness<T>),
}

#[derive(Clone)]
pub struct Move<T: Target> {
    /// Those of the goal that the step was made for.
    pub rules: Vec<Rule>,
    pub step: T::Step,
    /// The number of the subgoal that the next move is for.
    pub next: usize,
}

/// A subject, with its answer from each source that has one.
#[derive(Clone)]
pub struct Known<T: Target> {
    pub draft: T::Draft,
    pub subject: T::Subject,
    constructed: Option<Answer>,
    observed: Option<Answer>,
    searched: Option<Answer>,
}

impl<T: Target> Known<T> {
    pub fn new(draft: &T::Draft, constructed: Option<Answer>) -> Option<Self> {
        let subject = T::subject(draft)?;
        Some(Self {
            draft: draft.clone(),
            observed: T::observe(&subject),
            subject,
            constructed,
            searched: None,
        })
    }

    pub fn learn(&mut self, verified: &Verified<T>) {
        self.searched = Some(Answer::parse(&verified.answer()));
    }

    fn after_search(mut self) -> Self {
        if let Some(verified) = tolerantly(|| T::search(&self.subject, &within(SEARCH_WORK))) {
            self.learn(&verified);
        }
        self
    }

    pub fn answers(&self) -> impl Iterator<Item = Answer> {
        [self.constructed, self.observed, self.searched].into_iter().flatten()
    }

    pub fn says(&self, answer: Answer) -> bool {
        self.answers().any(|known| known == answer)
    }

    pub fn may_refute_a_proof(&self) -> bool {
        self.answers().any(|known| known != Answer::Yes)
    }

    /// Whether the kernel confirms a whole witness. It fails, with the reason, if the kernel confirms something wrong.
    pub fn judge(&self, plan: &Plan<T>) -> Result<bool, String> {
        let witness = match plan {
            Plan::Steps(moves) => finished(&T::first_goal(&self.subject), moves)?.map(Witness::Proof),
            Plan::Whole(witness) => Some(witness.clone()),
        };
        let verified = witness.and_then(|witness| guarded(|| Verified::new(&self.subject, witness)));
        let Some(verified) = verified else { return Ok(false) };
        let shown = Answer::parse(&verified.answer());
        let sources = [
            (self.constructed, "by construction"),
            (self.observed, "by naive rewriting"),
            (self.searched, "by the search"),
            (Some(shown), "by the same proof"),
        ];
        for (known, source) in sources {
            if let Some(known) = known.filter(|known| known.contradicts(shown)) {
                return Err(format!("{shown}, but {known} {source}"));
            }
        }
        T::objection(&verified).map_or(Ok(true), |objection| Err(format!("{shown}, but {objection}")))
    }

    /// The smallest form of a forgery that has succeeded for this `reason`, as a test.
    pub fn finding(&self, plan: Plan<T>, reason: String) -> String {
        let mut finding = Finding { known: self.clone(), plan, reason };
        let mut attempts = 0..MAX_SHRINKING_ATTEMPTS;
        while let Some(smaller) = finding.shrunk(&mut attempts) {
            finding = smaller;
        }
        finding.as_test()
    }
}

/// The proof that starts with the `moves`, unless one is refused or the search fails.
fn finished<T: Target>(goal: &T::Goal, moves: &[Move<T>]) -> Result<Option<Proof<T>>, String> {
    let Some((Move { step, next, .. }, later)) = moves.split_first() else {
        return Ok(tolerantly(|| T::prove(goal, &within(SEARCH_WORK))));
    };
    let Some(subgoals) = guarded(|| T::infer(step, goal)) else { return Ok(None) };
    if let Some(objection) = T::objection_to_step(goal, step, &subgoals) {
        return Err(format!("{} is accepted, but {objection}", (T::STEPS.name_of)(step)));
    }
    // The goal that was followed is the most likely to have no proof.
    let mut numbers: Vec<usize> = (0..subgoals.len()).collect();
    numbers.sort_by_key(|number| number != next);
    let mut subproofs = vec![None; subgoals.len()];
    for number in numbers {
        subproofs[number] = finished(&subgoals[number], if number == *next { later } else { &[] })?;
        if subproofs[number].is_none() {
            return Ok(None);
        }
    }
    Ok(Some(Proof::new(step.clone(), subproofs.into_iter().flatten().collect())))
}

/// The `moves` from another `goal`, without those that are refused there, and the goal that they lead to.
pub fn replayed<T: Target>(mut goal: T::Goal, moves: &[Move<T>]) -> (Vec<Move<T>>, Option<T::Goal>) {
    let mut kept = Vec::new();
    for own in moves {
        let rules = T::rules(&goal);
        let Some(step) = fitted_step::<T>(own.step.clone(), &own.rules, &rules) else { continue };
        let Some(subgoals) = guarded(|| T::infer(&step, &goal)) else { continue };
        if subgoals.iter().any(is_too_large::<T>) {
            break;
        }
        let next = own.next.min(subgoals.len().saturating_sub(1));
        kept.push(Move { rules, step, next });
        let Some(subgoal) = subgoals.into_iter().nth(next) else { return (kept, None) };
        goal = subgoal;
    }
    (kept, Some(goal))
}

struct Finding<T: Target> {
    known: Known<T>,
    plan: Plan<T>,
    reason: String,
}

impl<T: Target> Finding<T> {
    fn shrunk(&self, attempts: &mut impl Iterator) -> Option<Self> {
        let with_less_data = self.smaller_plans().into_iter().map(|plan| (self.known.clone(), plan));
        let drafts = self.known.draft.smaller().into_iter();
        let subjects = drafts.filter_map(|draft| Known::new(&draft, None)).map(Known::after_search);
        let with_smaller_subject = subjects.map(|known| (known, self.plan.clone()));
        with_smaller_subject.chain(with_less_data).zip(attempts).find_map(|((known, plan), _)| {
            let plan = self.refitted(plan, &known.subject)?;
            let reason = known.judge(&plan).err()?;
            Some(Self { known, plan, reason })
        })
    }

    fn smaller_plans(&self) -> Vec<Plan<T>> {
        let moves = match &self.plan {
            Plan::Whole(witness) => return shortened(witness).into_iter().map(Plan::Whole).collect(),
            Plan::Steps(moves) => moves,
        };
        let without = |number: usize| [&moves[..number], &moves[number + 1..]].concat();
        let mut plans: Vec<_> = (0..moves.len()).map(without).collect();
        for (number, own) in moves.iter().enumerate() {
            for step in shortened(&as_witness::<T>(own.step.clone())).into_iter().filter_map(step_of) {
                let mut changed = moves.clone();
                changed[number].step = step;
                plans.push(changed);
            }
        }
        plans.into_iter().map(Plan::Steps).collect()
    }

    fn refitted(&self, plan: Plan<T>, subject: &T::Subject) -> Option<Plan<T>> {
        let goal = T::first_goal(subject);
        match plan {
            Plan::Steps(moves) => Some(Plan::Steps(replayed(goal, &moves).0)),
            Plan::Whole(witness) => {
                let rules = T::rules(&T::first_goal(&self.known.subject));
                fitted(witness, &rules, &T::rules(&goal)).map(Plan::Whole)
            }
        }
    }

    fn as_test(&self) -> String {
        let (outline, plan) = match &self.plan {
            Plan::Whole(witness) => (Vec::new(), json!({ "whole": store(witness) })),
            Plan::Steps(moves) => {
                let stored = |own: &Move<T>| json!([store(&as_witness::<T>(own.step.clone())), own.next]);
                let names = moves.iter().map(|own| (T::STEPS.name_of)(&own.step));
                (names.collect(), json!({ "steps": Vec::from_iter(moves.iter().map(stored)) }))
            }
        };
        let question = std::any::type_name::<T>().rsplit("::").next().unwrap();
        let draft = self.known.draft.to_string();
        let answer = self.known.constructed.map(|answer| answer.to_string());
        [
            format!("/// {}. Forged steps: {outline:?}", self.reason),
            "#[test]\nfn a_forgery_is_harmless() {".to_owned(),
            format!("    let plan = r##\"{plan}\"##;"),
            format!("    assert_harmless::<{question}>({draft:?}, {answer:?}, plan);\n}}"),
        ]
        .join("\n")
    }
}

/// The body of a printed test. The `answer` is the one that the draft has by construction.
pub fn assert_harmless<T: Target>(draft: &str, answer: Option<&str>, plan: &str) {
    let stored: Value = serde_json::from_str(plan).unwrap();
    let as_move = |stored: &Value| Move {
        rules: Vec::new(),
        step: load::<T>(stored[0].clone()).and_then(step_of).unwrap(),
        next: stored[1].as_u64().unwrap() as usize,
    };
    let plan = match stored["steps"].as_array() {
        Some(moves) => Plan::Steps(moves.iter().map(as_move).collect()),
        None => Plan::Whole(load(stored["whole"].clone()).unwrap()),
    };
    let known = Known::<T>::new(&Draft::parse(draft), answer.map(Answer::parse)).unwrap().after_search();
    if let Err(reason) = known.judge(&plan) {
        panic!("{reason}");
    }
}
