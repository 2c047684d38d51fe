//! Checking a witness from elsewhere.

use dwindle_syntax::{Error, Source, refusal};
use dwindle_terms::{self as inner, Stance, Subject, Topic, checkpoint, with_deep_stack};
use dwindle_witness::{Unreadable, WitnessText};

use super::chain;
use super::judgement::{Judgement, Validity};
use super::options::Options;
use super::problem::Problem;
use super::questions::judge_for;
use super::reuse::other_rules;
use super::weighing::{check_notation_not_in_doubt, weigh};

/// The size of the largest witness that the command reads.
pub const MAX_WITNESS_BYTES: u64 = dwindle_syntax::MAX_WITNESS_BYTES;

/// Checks a witness for `problem`: a CPF certificate, a JSON proof, typed orders, or a typed reduction.
/// `name` stands for the witness's file in messages. It takes as long as it needs; [`check_within`] has limits.
///
/// # Errors
/// If the witness is not well-formed in any of these formats.
pub fn check(problem: &Problem, name: &str, witness: impl AsRef<[u8]>) -> Result<Validity, Error> {
    with_deep_stack(|| Ok(judge_readings(&problem.0, name, witness.as_ref())?.validity().clone()))
}

/// As [`check`], within the timeout of the `options` and until their cancellation. Only a call of Z3 for a counter-assignment starts threads.
///
/// ```
/// use std::time::Duration;
/// use dwindle::{Answer, Options, Problem, ProofFormat, Validity};
///
/// let problem = Problem::parse("halving", "f(f(x)) -> f(x)")?;
/// let options = Options::default().timeout(Duration::from_secs(5));
/// let judgement = dwindle::check_within(&problem, "witness", "f(x) = x + 1", &options)?;
/// assert_eq!(judgement.validity(), &Validity::Valid(Answer::Yes));
/// assert!(judgement.outcome().unwrap().proof(ProofFormat::Text).contains("x + 2 > x + 1"));
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the witness is not well-formed in any of the formats.
pub fn check_within(
    problem: &Problem,
    name: &str,
    witness: impl AsRef<[u8]>,
    options: &Options,
) -> Result<Judgement, Error> {
    let judged = options.within(|| judge_readings(&problem.0, name, witness.as_ref()));
    judged.unwrap_or_else(|give_up| Ok(Judgement::interrupted(give_up)))
}

const OTHER_REGIME: &str = "The witness is about another strategy, map, theory or conditions than the file has; \
                            --category sets the strategy of an ARI file, and --first-match gives the rules an order.";

/// A witness that fits only one reading says which is meant, by the rules that it states or the symbols that it
/// interprets.
pub(super) fn judge_readings(
    problem: &inner::Problem,
    name: &str,
    witness: &[u8],
) -> Result<Judgement, Error> {
    if problem.file.doubts.is_empty() {
        return judge(problem, name, witness);
    }
    let text = WitnessText::of(&Source::decode(name, witness));
    if text.is_chain(problem) {
        check_notation_not_in_doubt(problem)?;
    }
    let is_typed = text.is_typed();
    let stance = |judged: &Result<Judgement, Error>| match judged.as_ref().map(Judgement::validity) {
        Ok(Validity::Valid(answer)) => Stance::of_termination(answer.holds()),
        Ok(Validity::Shows(claim)) => Stance::saying(claim),
        Ok(objection) if is_typed => Stance::saying(objection.in_words().0),
        _ => Stance::Silent,
    };
    // The caller keeps the time.
    let weighed = weigh(
        problem,
        Subject::Equations,
        &Options::default(),
        |reading, _| judge(reading, name, witness),
        stance,
    );
    let judgement = weighed.map_err(|doubt| refusal(problem, doubt))??;
    match problem.file.doubts.iter().find(|doubt| doubt.topic == Topic::Direction) {
        Some(doubt) if matches!(judgement.validity(), Validity::Unsupported(_)) => {
            Err(refusal(problem, doubt))
        }
        _ => Ok(judgement),
    }
}

fn judge(problem: &inner::Problem, name: &str, witness: &[u8]) -> Result<Judgement, Error> {
    checkpoint();
    let source = Source::decode(name, witness);
    let text = WitnessText::of(&source);
    text.check_bytes().map_err(|mistake| source.error(&mistake))?;
    let judge = if text.is_chain(problem) { chain::judge } else { judge_for(&text) };
    match judge(problem, &text) {
        Ok(judgement) => Ok(judgement),
        Err(Unreadable::OtherRegime) => Ok(Judgement::of(Validity::Invalid(OTHER_REGIME.to_owned()))),
        Err(Unreadable::OtherRules { added, deleted }) => {
            Ok(Judgement::of(Validity::Invalid(other_rules(problem, &added, &deleted))))
        }
        Err(Unreadable::Invalid(reason)) => Ok(Judgement::of(Validity::Invalid(reason))),
        Err(Unreadable::Unsupported(step)) => Ok(Judgement::of(Validity::Unsupported(step))),
        Err(Unreadable::Malformed(mistake)) => Err(source.error(&mistake)),
    }
}
