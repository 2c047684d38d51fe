//! `dwindle confluence`, `complete` and `equal`

use std::num::NonZero;

use super::common::{Common, Setting};
use super::form::Form;
use super::output::check_output;
use super::status::Status;
use super::streams::Reply;
use crate::format::printable;
use crate::kernel::completion::Completion;
use crate::kernel::confluence::Confluence;
use crate::kernel::equality::Equality;
use crate::kernel::solvability::Solvability;
use crate::{CompletionOutcome, Error, Format, ProofFormat};

#[derive(clap::Args)]
struct Ordered {
    #[command(flatten)]
    common: Common,
    /// 'lpo: i > * > e', 'kbo: i > * > e; i = 0', 'poly: e = 1; i(x) = x + 1; ...', or a file [default:
    /// search]
    #[arg(long)]
    order: Option<String>,
}

impl Ordered {
    /// The order may be a file, and so an input.
    fn check_output(&self) -> Result<(), Error> {
        check_output(self.common.output.as_deref(), self.order.as_slice())
    }
}

#[derive(clap::Args)]
pub struct CompleteArguments {
    #[command(flatten)]
    ordered: Ordered,
    /// Show the inferences, in text as comments after the system
    #[arg(long, conflicts_with = "cert")]
    trace: bool,
}

#[derive(clap::Args)]
pub struct EqualArguments {
    #[command(flatten)]
    ordered: Ordered,
    /// A term such as f(x, g(a)) or x + 0; a name is a variable if it is one in the file
    #[arg(value_name = "S", allow_hyphen_values = true)]
    left: String,
    /// The other term
    #[arg(value_name = "T", allow_hyphen_values = true)]
    right: String,
    /// Find substitutions that make the terms equal
    #[arg(long)]
    solve: bool,
    /// The most substitutions to find
    #[arg(long, value_name = "N", default_value = "5", requires = "solve")]
    solutions: NonZero<usize>,
}

pub fn confluence(common: Common) -> Result<Status, Error> {
    common.answer::<Confluence>(|setting| {
        let outcome = crate::confluence(&setting.problem, &setting.options());
        Ok(setting.common.reply(&outcome.decided))
    })
}

pub fn complete(CompleteArguments { ordered, trace }: CompleteArguments) -> Result<Status, Error> {
    ordered.check_output()?;
    let Ordered { common, order } = ordered;
    if trace && !matches!(common.proof, Form::Text | Form::Html | Form::Latex) {
        return Err(Error::new("--trace needs a proof as text, HTML or LaTeX"));
    }
    common.answer::<Completion>(move |setting| {
        let order = setting.order(order.as_deref())?;
        let outcome = crate::complete(&setting.problem, order.as_ref(), &setting.options());
        if setting.common.format() != Some(ProofFormat::Text) {
            let shown = if trace { outcome.traced() } else { outcome };
            return Ok(setting.common.reply(&shown.decided));
        }
        let mut reply = completion_as_text(&setting.common, &outcome)?;
        if trace {
            for inference in outcome.inferences() {
                reply.proof += &format!("; {}\n", printable(&inference).replace('\n', " "));
            }
        }
        Ok(reply)
    })
}

/// A complete system is written in ARI, so that it can be the input of another command.
fn completion_as_text(common: &Common, outcome: &CompletionOutcome) -> Result<Reply, Error> {
    let Some(system) = outcome.system() else { return Ok(common.reply(&outcome.decided)) };
    let proof = printable(&system.to_format(Format::Ari)?).into_owned();
    Ok(Reply::new(outcome.answer(), proof))
}

pub fn equal(arguments: EqualArguments) -> Result<Status, Error> {
    arguments.ordered.check_output()?;
    let EqualArguments { ordered: Ordered { common, order }, left, right, solve, solutions } = arguments;
    let work = move |mut setting: Setting| {
        let [left, right] = setting.problem.adopt_terms(&left, &right)?;
        let order = setting.order(order.as_deref())?;
        let options = setting.options();
        let Setting { common, problem, .. } = &setting;
        Ok(if solve {
            common.reply(
                &crate::solve(problem, &left, &right, solutions.get(), order.as_ref(), &options)?.decided,
            )
        } else {
            common.reply(&crate::equal(problem, &left, &right, order.as_ref(), &options)?.decided)
        })
    };
    if solve { common.answer::<Solvability>(work) } else { common.answer::<Equality>(work) }
}
