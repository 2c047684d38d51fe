//! What to mend in rules that are not shown to terminate. Only the prover's checked answers for parts of them are
//! passed on; all else here chooses those parts.

mod blame;
mod groups;
mod loops;
mod parts;
mod presentation;
mod rest;

use dwindle_syntax::Error;
use dwindle_terms::with_deep_stack;

use self::blame::{Blame, Found};
use self::groups::rules_of;
use self::loops::short_loops;
use self::parts::{Part, Parts, Reply};
use self::presentation::{Partition, present};
use crate::api::answer::{Answer, GiveUp};
use crate::api::options::Options;
use crate::api::outcome::Outcome;
use crate::api::problem::Problem;
use crate::api::weighing::check_not_in_doubt;

/// Tells which rules to mend. The outcome has the answer for all rules, a report as its [`proof`](Outcome::proof), the
/// same as data in its [`diagnosis`](Outcome::diagnosis), and the rules that terminate as its
/// [`system`](Outcome::system). While rules are left open it goes on until the timeout, and then gives what it has.
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let rules = "0 + y -> y \n s(x) + y -> s(x + y) \n swap: x + y -> y + x";
/// let problem = Problem::parse("sum.trs", rules)?;
/// let outcome = dwindle::diagnose(&problem, &Options::default())?;
/// let diagnosis = outcome.diagnosis().unwrap();
/// assert_eq!((outcome.answer(), diagnosis.blamed(), diagnosis.proved()), (Answer::No, vec![2], &[0, 1][..]));
/// assert_eq!(problem.identities()[2].to_string(), "sum.trs:3 (swap)");
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the problem has [doubts](Problem::doubts), or is not one about the termination of rules between terms.
pub fn diagnose(problem: &Problem, options: &Options) -> Result<Outcome, Error> {
    check_not_in_doubt(&problem.0)?;
    if problem.is_program() {
        return Err(Error::new("cannot diagnose an integer program; its answer names the loops at fault"));
    }
    with_deep_stack(|| examine(Parts::new(problem, &options.clone().uncertified(true))))
}

fn examine(mut parts: Parts) -> Result<Outcome, Error> {
    let whole = parts.ask(&parts.all(), Answer::Maybe);
    match whole.outcome.answer() {
        Answer::Yes => {
            let partition = Partition { groups: Vec::new(), proved: parts.all() };
            return Ok(present(&parts, &Blame::default(), &partition));
        }
        _ if whole.outcome.gave_up() == Some(GiveUp::Declined) => {
            let reason = whole.outcome.reason().unwrap_or_default();
            return Err(Error::new(format!("cannot diagnose this problem. {reason}")));
        }
        _ => {}
    }
    let mut whole = Some(whole);
    let mut blame = Blame::new(&parts);
    let mut best = Partition::default();
    loop {
        blame.add(short_loops(&parts, &blame.suspects()).into_iter().map(Found::of_whole).collect());
        // The answer must not be lost if the time ends here.
        let is_only_no = |reply: &mut Reply| reply.outcome.answer() == Answer::No && blame.rules().is_empty();
        if let Some(reply) = whole.take_if(is_only_no) {
            blame.add(vec![Found::of_part(&parts, reply)]);
        }
        let pass_on = |blame: &Blame| parts.options.pass_on(|| present(&parts, blame, &best));
        pass_on(&blame);
        if let Some(partition) = divide(&parts, &mut blame, whole.take(), pass_on)
            && partition.proved.len() >= best.proved.len()
        {
            blame.acquit(&partition.proved);
            best = partition;
        }
        let is_settled = best.proved.len() + blame.rules().len() == parts.all().len();
        if is_settled || !parts.try_harder() {
            return Ok(present(&parts, &blame, &best));
        }
    }
}

/// Takes rules away until the rest is proved. Gives nothing if the time runs out before. The reply for the `whole`
/// may be known.
fn divide(
    parts: &Parts,
    blame: &mut Blame,
    mut whole: Option<Reply>,
    pass_on: impl Fn(&Blame),
) -> Option<Partition> {
    let mut groups = Vec::new();
    let mut kept: Part = &parts.all() - &blame.rules();
    while parts.is_over().is_none() {
        let known = whole.take().filter(|reply| reply.indices.len() == kept.len());
        let reply = known.unwrap_or_else(|| parts.ask(&kept, Answer::Maybe));
        match reply.outcome.answer() {
            Answer::Yes => return Some(Partition { groups, proved: kept }),
            Answer::No => {
                let found = Found::of_part(parts, reply);
                // Such a loop may be due to the rules that are only set aside, and then none is to blame.
                if found.is_latent && !groups.is_empty() {
                    groups.extend(groups::by_symbol(parts, &found.rules));
                } else {
                    blame.add(vec![found]);
                    pass_on(blame);
                }
            }
            _ => groups.extend(groups::set_aside(parts, &kept, &reply.open_rules())),
        }
        let before = kept.len();
        kept = &(&kept - &blame.rules()) - &rules_of(&groups);
        if kept.len() == before {
            break;
        }
    }
    None
}
