//! `dwindle decide`, `analyse`, `compare`, `unify` and `match`

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use dwindle::{Answer, Error, Inquiry, Options, Outcome, Problem, ProofFormat};
use rustix::process::{Resource, getrlimit};

use super::common::{Common, question};
use super::equational::named_text;
use super::expecting::Expecting;
use super::form::Form;
use super::input::Manner;
use super::latest::Latest;
use super::limits::{Cutoff, Limits};
use super::output::check_output;
use super::reply::{Reply, write_reply};
use super::status::Status;
use super::streams::read_problem;

/// In MiB: the address space for the program, and for the stack of the work.
const RESERVED_SPACE: usize = 384;

#[derive(clap::Args, Clone)]
struct Showing {
    #[command(flatten)]
    limits: Limits,
    /// Taken as by the other commands; this one has one worker
    #[arg(long, value_name = "N", hide = true)]
    threads: Option<NonZero<usize>>,
    /// The form of what follows the answer
    #[arg(long, value_name = "FORM", default_value = "text")]
    #[arg(value_parser = Form::among(&[Form::Text, Form::None, Form::Html, Form::Latex]))]
    proof: Form,
    /// Write that to this file; the answer still goes to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// An analysis has no answer to expect.
    #[arg(skip)]
    expecting: Expecting,
}

#[derive(clap::Args)]
pub struct AnalyseArguments {
    /// The rules, in ARI, XTC, WST or plain notation; - for standard input
    file: PathBuf,
    #[command(flatten)]
    manner: Manner,
    #[command(flatten)]
    showing: Showing,
}

#[derive(clap::Args)]
pub struct DecideArguments {
    #[command(flatten)]
    common: Common,
    /// CR, WCR, SN, WN, UNR, UNC or NFP, with a G in front for ground terms; or one such as 'forall s exists t (s ->! t)'
    formula: String,
}

#[derive(clap::Args)]
pub struct TermArguments {
    /// A term such as f(x, g(a)) or x + 0; x, y, z, u, v and w are variables
    #[arg(value_name = "S", allow_hyphen_values = true)]
    left: String,
    /// The other term
    #[arg(value_name = "T", allow_hyphen_values = true)]
    right: String,
    /// Show every step
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    showing: Showing,
    #[command(flatten)]
    expecting: Expecting,
}

#[derive(clap::Args)]
pub struct CompareArguments {
    /// 'lpo: * > +', 'rpo: ...', 'kbo: i > *; i = 0', 'embedding', an interpretation such as 's(x) = x + 1; 0 = 1', or a file
    #[arg(allow_hyphen_values = true)]
    order: String,
    /// A term such as f(x, g(a)) or x + 0; without --rules, x, y, z, u, v and w are variables
    #[arg(value_name = "S", allow_hyphen_values = true)]
    left: String,
    /// The other term
    #[arg(value_name = "T", allow_hyphen_values = true)]
    right: String,
    /// Take the variables and the notation from this file
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
    #[command(flatten)]
    manner: Manner,
    #[command(flatten)]
    showing: Showing,
    #[command(flatten)]
    expecting: Expecting,
}

impl Showing {
    fn reply(&self, outcome: &Outcome) -> Reply {
        Reply::of(outcome, self.proof.format(), self.output.as_deref())
    }

    /// Puts the question of this `name` to the rules in the `file`, or to none.
    fn ask(
        self,
        name: &str,
        file: Option<(PathBuf, Manner)>,
        inquiry: Inquiry,
        traces: bool,
    ) -> Result<Status, Error> {
        check_output(self.output.as_deref(), file.as_ref().map(|(path, _)| path).as_slice())?;
        let question = question(name);
        let so_far = Latest::new();
        let (showing, kept) = (self.clone(), so_far.clone());
        let memory = self.limits.memory.min(free_address_space());
        let work = move |options: Options, _| {
            let problem = match file {
                Some((path, manner)) => read_problem(&path, None, manner)?,
                None => Problem::default(),
            };
            // The watch below keeps the time.
            let options =
                options.timeout(Duration::MAX).memory(memory).interim(move |outcome| kept.set(outcome));
            let outcome = question.ask(&problem, &inquiry, &options)?;
            Ok(showing.reply(&if traces { outcome.traced() } else { outcome }))
        };
        let give_up = |cutoff: Cutoff| {
            self.reply(&question.cut_off(cutoff.reason(), so_far.take()))
                .amended(|data| cutoff.noted_in(data))
        };
        let reply = self.limits.watch(work, give_up)?;
        let status = self.expecting.status(&reply.line);
        write_reply(self.output.as_deref(), &reply, Some(ProofFormat::Text)).and(Ok(status))
    }
}

/// In MiB: what `ulimit -v` leaves for the work.
fn free_address_space() -> usize {
    let limit = getrlimit(Resource::As).current.and_then(|bytes| usize::try_from(bytes >> 20).ok());
    limit.map_or(usize::MAX, |limit| limit.saturating_sub(RESERVED_SPACE).max(limit / 8))
}

pub fn decide(DecideArguments { common, formula }: DecideArguments) -> Result<Status, Error> {
    let question = question("formula");
    let memory = common.limits.memory.min(free_address_space());
    common.answer(question, None, move |setting| {
        let inquiry = Inquiry::default().formula(formula);
        let outcome =
            setting.ask(question, &setting.read_problem()?, &inquiry, setting.options().memory(memory))?;
        let is_for_people = matches!(
            setting.common.format(),
            None | Some(ProofFormat::Text | ProofFormat::Html | ProofFormat::Latex)
        );
        if !is_for_people && !outcome.has_stored_proof() && outcome.answer() != Answer::Maybe {
            return Err(Error::new(
                "only a property such as CR has a proof in JSON or CPF, and no other formula",
            ));
        }
        Ok(setting.common.reply(&outcome))
    })
}

pub fn analyse(AnalyseArguments { file, manner, showing }: AnalyseArguments) -> Result<Status, Error> {
    showing.ask("analysis", Some((file, manner)), Inquiry::default(), false)
}

pub fn compare(arguments: CompareArguments) -> Result<Status, Error> {
    let CompareArguments { order, left, right, rules, manner, showing, expecting } = arguments;
    check_output(showing.output.as_deref(), &[&order])?;
    let (name, text) = named_text("ORDER", &order)?;
    if text.trim_ascii().is_empty() {
        return Err(Error::new(format!(
            "{name} is empty; give an order such as `lpo: f > g`, or `embedding`"
        )));
    }
    let inquiry = Inquiry::default().order(name, text).terms(left, right);
    Showing { expecting, ..showing }.ask("comparison", rules.map(|file| (file, manner)), inquiry, false)
}

pub fn solve(
    name: &str,
    TermArguments { left, right, trace, showing, expecting }: TermArguments,
) -> Result<Status, Error> {
    Showing { expecting, ..showing }.ask(name, None, Inquiry::default().terms(left, right), trace)
}
