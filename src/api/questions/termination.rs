//! Whether rules terminate.

use std::borrow::Cow;
use std::sync::Arc;

use dwindle_engine::Method;
use dwindle_engine::notebook::Notebook;
use dwindle_engine::positivity::{Failure, verify, verify_stages};
use dwindle_kernel::guards::GuardedTermination;
use dwindle_kernel::order::Order;
use dwindle_kernel::termination::{self, Disproof, Termination};
use dwindle_kernel::{Proof, Rejection, Witness};
use dwindle_report::{Blame, Preface};
use dwindle_syntax::Error;
use dwindle_termination::search;
use dwindle_terms::{self as inner, Names, RuleSet, Stance, Subject, System, with_deep_stack};
use dwindle_witness::cpf;
use dwindle_witness::json::Recorded;
use dwindle_witness::{Unreadable, WitnessText};

use super::bounds::complexity;
use super::{conditional_witness, guards, integers};
use crate::api::answer::{Answer, GiveUp};
use crate::api::counterexample::Counterexample;
use crate::api::finding::Finding;
use crate::api::frame::Frame;
use crate::api::judgement::{Judged, Judgement, Validity};
use crate::api::options::{Options, Polynomials};
use crate::api::outcome::{Outcome, uncertifiable};
use crate::api::problem::Problem;
use crate::api::proposal::{Proposal, Standing};
use crate::api::question::Inquiry;
use crate::api::reuse::{judge_changed, judge_changed_guards, search_with_hint};
use crate::api::steps::{Goal, Step};
use crate::api::weighing::{in_doubt, weigh};

const ORIENTS_ALL: &str = "Typed orders must orient each rule whole, also where an earlier one shadows it.";

/// Searches for a proof of termination or of non-termination, and returns by the timeout.
pub fn prove(problem: &Problem, options: &Options) -> Outcome {
    let stance = |outcome: &Outcome| Stance::of_termination(outcome.answer().holds());
    let ask =
        |reading: &inner::Problem, options: &Options| with_deep_stack(|| prove_reading(reading, options));
    let weighed = weigh(&problem.0, Subject::Rules, options, ask, stance);
    weighed.unwrap_or_else(|doubt| in_doubt::<Termination>(&problem.0, doubt))
}

/// Probabilistic rules terminate almost surely, or in expected finite time, which are bounds.
pub fn ask(problem: &Problem, _: &Inquiry, options: &Options) -> Result<Outcome, Error> {
    Ok(if problem.0.is_probabilistic() {
        complexity(problem, options).into()
    } else {
        prove(problem, options)
    })
}

/// By one polynomial interpretation, with its constraints.
pub fn ask_for_polynomials(problem: &Problem, _: &Inquiry, options: &Options) -> Result<Outcome, Error> {
    let options = options.clone().methods([Method::Poly]).polynomials(Polynomials::default().direct(true))?;
    Ok(prove(problem, &options).explained())
}

fn prove_reading(problem: &inner::Problem, options: &Options) -> Outcome {
    if let Some(program) = problem.program().filter(|_| !problem.query.asks_for_decrease) {
        return integers::prove(problem, program, options);
    }
    if let Some(system) = problem.guarded_system().filter(|_| !problem.query.asks_for_decrease) {
        return guards::prove(problem, &system, options);
    }
    let deadline = options.allowance().deadline;
    let name = Some(Termination::NAME);
    let declined = |reason: String| Outcome::open(name, GiveUp::Declined, reason, Preface::of(problem));
    let system = match problem.posed_system(!options.search.uncertified) {
        Ok(system) => system,
        Err(feature) => return declined(format!("Dwindle has no method for {feature}.")),
    };
    let notebook = Notebook::default();
    let search = |options: &_, deadline| search(&system, &notebook, options, deadline);
    match search_with_hint(problem, &system, options, deadline, &search) {
        Ok(verified) => match options.dialect().and_then(|dialect| cpf::inexpressible(&verified, dialect)) {
            Some(part) => declined(uncertifiable(Answer::of(&verified), part)),
            None => Outcome::of(verified, Preface { origins: notebook.origins(), ..Preface::of(problem) }),
        },
        Err(reason) => Outcome::unanswered::<Termination>(reason, RuleSet::default(), Preface::of(problem)),
    }
}

/// For the termination of rules between terms. Other outcomes have none of these, but that a loop of rules with
/// guards has a counterexample and frames, which show its rules without their guards.
impl Outcome {
    /// For YES, the steps of the proof. Each is followed by the steps for its first subgoal, then by those for
    /// its second, and so on. Other answers have none.
    ///
    /// ```
    /// use dwindle::{Method, Options, Problem};
    ///
    /// let problem = Problem::parse("halving", "f(f(x)) -> g(x)")?;
    /// let outcome = dwindle::prove(&problem, &Options::default().methods([Method::Poly]));
    /// let first = &outcome.steps()[0];
    /// assert_eq!(first.name(), "rule_removal");
    /// assert_eq!(first.removed(), first.goal().rules());
    /// for (symbol, value) in first.order().unwrap().interpretations() {
    ///     println!("{symbol} = {value}");
    /// }
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    pub fn steps(&self) -> Vec<Step> {
        let Some(verified) = self.verified::<Termination>() else { return Vec::new() };
        let Some(proof) = verified.proof() else { return Vec::new() };
        let system = termination::Goal::System(verified.subject().clone());
        let goal = Goal::of(&system, &Arc::new(self.preface.names.clone()));
        with_deep_stack(|| Step::all_of(proof, goal))
    }

    /// For NO, the reason.
    pub fn counterexample(&self) -> Option<Counterexample> {
        with_deep_stack(|| Some(Counterexample::of(&*self.disproof()?, &self.preface.names)))
    }

    /// For MAYBE, the goals that the search has left open. There are none if it was declined.
    pub fn remaining(&self) -> Vec<Goal> {
        let Finding::Unanswered { reason, .. } = &self.finding else { return Vec::new() };
        let names = Arc::new(self.preface.names.clone());
        reason.remaining().iter().map(|(goal, _)| Goal::of(goal, &names)).collect()
    }

    /// For MAYBE, whether the search has at least proved termination under the innermost strategy. It turns to that
    /// only after much work.
    pub fn terminates_innermost(&self) -> bool {
        matches!(&self.finding, Finding::Unanswered { reason, .. } if reason.terminates_innermost())
    }

    /// For a NO by a loop, its first rounds, for a page.
    pub fn frames(&self) -> Vec<Frame> {
        with_deep_stack(|| {
            let system = self.verified::<Termination>().map(|verified| verified.subject());
            let names = &self.preface.names;
            let rounds =
                self.disproof().and_then(|disproof| dwindle_report::rounds(&disproof, system, names));
            rounds.iter().flat_map(Frame::all_of).collect()
        })
    }

    fn disproof(&self) -> Option<Cow<'_, Disproof>> {
        if let Some(verified) = self.verified::<GuardedTermination>() {
            return guards::loop_without_guards(verified).map(|found| Cow::Owned(Disproof::Loop(found)));
        }
        let Witness::Refutation(disproof) = self.verified::<Termination>()?.witness() else { return None };
        Some(Cow::Borrowed(disproof))
    }
}

pub fn judge(problem: &inner::Problem, text: &WitnessText) -> Judged {
    if let Some(program) = problem.program().filter(|_| !problem.query.asks_for_decrease) {
        return integers::judge(problem, program, text);
    }
    if let Some(system) = problem.guarded_system().filter(|_| !problem.query.asks_for_decrease) {
        return unless_valid(guards::judge(problem, &system, text), || {
            judge_changed_guards(problem, &system, text)
        });
    }
    let system = problem.system().map_err(Unreadable::Unsupported)?;
    let verdict = judge_as_it_stands(&system, problem, text);
    // What is known of changed rules is about termination.
    if system.regime().is_decreasingness() {
        return verdict;
    }
    unless_valid(verdict, || judge_changed(problem, &system, text))
}

fn unless_valid(verdict: Judged, second_verdict: impl FnOnce() -> Option<Judged>) -> Judged {
    let is_valid =
        |judgement: &Judgement| matches!(judgement.validity(), Validity::Valid(_) | Validity::Shows(_));
    let is_valid = verdict.as_ref().is_ok_and(is_valid);
    if is_valid { verdict } else { second_verdict().unwrap_or(verdict) }
}

fn judge_as_it_stands(system: &System, problem: &inner::Problem, text: &WitnessText) -> Judged {
    if system.regime().is_first_match() {
        return judge_in_order(system, problem, text);
    }
    if system.regime().conditional_system().is_some() {
        return conditional_witness::judge(system, problem, text, |stated, checked| {
            judge_for(stated, checked, problem, text)
        });
    }
    let verdict = judge_as(system, problem, text);
    // A certificate may keep to the format of a file that has no condition or theory.
    if matches!(verdict, Err(Unreadable::OtherRegime))
        && let Some(declared) = problem.equivalent_system()
    {
        return judge_as(&declared, problem, text);
    }
    verdict
}

/// A witness that knows nothing of the order of the rules may hold under it too.
fn judge_in_order(system: &System, problem: &inner::Problem, text: &WitnessText) -> Judged {
    let unordered = system.without_order();
    if text.is_typed() {
        return Ok(judge_as(&unordered, problem, text)?.if_invalid_adding(ORIENTS_ALL));
    }
    let mut preface = Preface::of(problem);
    let witness = match dwindle_witness::read_witness(text, &unordered, &mut preface.names) {
        Err(Unreadable::OtherRegime) => return judge_as(system, problem, text),
        read => match read? {
            Witness::Proof(proof) => Witness::Proof(Proof::new(termination::Step::Unrestricted, vec![proof])),
            Witness::Refutation(found @ Disproof::Loop(_)) => Witness::Refutation(found),
            Witness::Refutation(other) => {
                Witness::Refutation(Disproof::Unshadowed { disproof: Box::new(other) })
            }
        },
    };
    Ok(judge_witness(system, &witness, text, preface))
}

fn judge_as(system: &System, problem: &inner::Problem, text: &WitnessText) -> Judged {
    judge_for(system, system, problem, text)
}

/// The witness is read for the `stated` system.
fn judge_for(stated: &System, checked: &System, problem: &inner::Problem, text: &WitnessText) -> Judged {
    let mut preface = Preface::of(problem);
    let witness = dwindle_witness::read_witness(text, stated, &mut preface.names)?;
    Ok(judge_witness(checked, &witness, text, preface))
}

fn judge_witness(
    system: &System,
    witness: &Witness<Termination>,
    text: &WitnessText,
    preface: Preface,
) -> Judgement {
    let names = &preface.names;
    let (checked, standing) = if text.is_typed() {
        let verified = verify_stages(system, witness.clone());
        (
            verified.map_err(|failure| Box::new(failed_stage(&failure, witness, system, names))),
            Standing::Typed,
        )
    } else {
        let verified = verify(system, witness.clone());
        (verified.map_err(|rejection| Box::new(failed_step(&rejection, system, names))), Standing::Stored)
    };
    match checked {
        Ok(verified) => {
            let proposal = Proposal::new(system, verified.witness(), &preface, Standing::Checked);
            Judgement::of_termination(Outcome::of(verified, preface), text.is_typed()).proposing(proposal)
        }
        Err(judgement) => judgement.proposing(Proposal::new(system, witness, &preface, standing)),
    }
}

fn failed_step(rejection: &Rejection, system: &System, names: &Names) -> Judgement {
    let reason = dwindle_report::rejection_for(system, rejection, names);
    Judgement::blaming(Blame::of(rejection, None, system, names), rejection.is_certain, reason)
}

fn failed_stage(
    failure: &Failure,
    witness: &Witness<Termination>,
    system: &System,
    names: &Names,
) -> Judgement {
    let Failure { stage, rejection } = failure;
    let place = stage.map(|stage| format!("Stage {stage}: ")).unwrap_or_default();
    let order = order_of_stage(witness, stage.unwrap_or(1));
    let reason = place + &dwindle_report::rejected_stage(rejection, order, system, names);
    let blame =
        Blame { stage: stage.or(Some(1)), ..dwindle_report::blamed_stage(rejection, order, system, names) };
    Judgement::blaming(blame, rejection.is_certain, reason)
}

fn order_of_stage(witness: &Witness<Termination>, stage: usize) -> Option<&Order> {
    let Witness::Proof(proof) = witness else { return None };
    let mut stages = std::iter::successors(Some(proof), |proof| proof.subproofs.first());
    stages.nth(stage - 1)?.step.order()
}
