//! The flags and the course that the commands for a search share.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use dwindle::{Error, Inquiry, Options, Outcome, Problem, ProofFormat, Question};

use super::expecting::Expecting;
use super::form::Form;
use super::input::Manner;
use super::latest::Latest;
use super::limits::{Cutoff, Limits};
use super::output::{as_file, check_apart, check_output, is_standard_stream};
use super::reply::{Reply, write_reply};
use super::status::Status;
use super::streams::read_including;

#[derive(clap::Args, Clone)]
pub struct Common {
    /// The rules or equations, in ARI, XTC, WST or plain notation; - for standard input
    pub file: PathBuf,
    /// Those that form one system with it, where the command takes several.
    #[arg(skip)]
    pub further_files: Vec<PathBuf>,
    #[command(flatten)]
    pub manner: Manner,
    #[command(flatten)]
    pub limits: Limits,
    /// The number of workers [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZero<usize>>,
    /// The form of the proof
    #[arg(long, value_name = "FORM", default_value = "text", default_value_if("partial", "true", "cpf2"))]
    pub proof: Form,
    /// The same as --proof=cpf
    #[arg(long, conflicts_with = "proof")]
    pub cert: bool,
    /// Write CPF 2 for any proof, and assume the steps that it has no form for
    #[arg(long)]
    pub partial: bool,
    /// Write the proof to this file; the answer still goes to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub expecting: Expecting,
}

/// The means to work on a question.
pub struct Setting {
    pub common: Common,
    /// For the files that a TPTP problem includes.
    folder: Option<PathBuf>,
    /// Whether the output is known to be none of those.
    is_output_apart: Arc<AtomicBool>,
    /// The best reply so far, for when the work is cut off. It is printed beforehand, since no time is left then.
    fallback: Latest<Reply>,
    limits: Options,
    deadline: Instant,
}

pub fn question(name: &str) -> &'static Question {
    Question::named(name).expect("the table has it")
}

/// The root of the TPTP library, if the environment names one.
pub fn library_folder() -> Option<PathBuf> {
    std::env::var_os("TPTP").filter(|folder| !folder.is_empty()).map(PathBuf::from)
}

impl Common {
    pub fn format(&self) -> Option<ProofFormat> {
        match self {
            Self { partial: true, .. } => Some(ProofFormat::PartialCpf2),
            Self { cert: true, .. } => Some(ProofFormat::Cpf),
            _ => self.proof.format(),
        }
    }

    pub fn files(&self) -> Vec<PathBuf> {
        std::iter::once(&self.file).chain(&self.further_files).cloned().collect()
    }

    pub fn reply(&self, outcome: &Outcome) -> Reply {
        Reply::of(outcome, self.format(), self.output.as_deref())
    }

    /// Has `work` answer the `question` within the limits, and prints its reply. Without a `folder`, the problem can
    /// include no file.
    pub fn answer(
        self,
        question: &Question,
        folder: Option<PathBuf>,
        work: impl FnOnce(&Setting) -> Result<Reply, Error> + Send + 'static,
    ) -> Result<Status, Error> {
        self.answer_or_amend(question, folder, work, |reply, _| reply)
    }

    /// The same, where `amend` adds to the reply that stands in for work that is cut off.
    pub fn answer_or_amend(
        self,
        question: &Question,
        folder: Option<PathBuf>,
        work: impl FnOnce(&Setting) -> Result<Reply, Error> + Send + 'static,
        amend: impl FnOnce(Reply, Cutoff) -> Reply,
    ) -> Result<Status, Error> {
        if self.partial {
            let form = if self.cert { Form::Cpf } else { self.proof };
            form.check_may_be_partial()?;
        }
        let output = self.output.as_deref();
        check_output(output, &self.files())?;
        let best = Latest::new();
        let may_write = Arc::new(AtomicBool::new(folder.is_none()));
        let (common, fallback, is_output_apart) = (self.clone(), best.clone(), may_write.clone());
        let work = move |limits, deadline| {
            work(&Setting { common, folder, is_output_apart, fallback, limits, deadline })
        };
        let give_up = |cutoff: Cutoff| {
            let maybe = || self.reply(&question.cut_off(cutoff.reason(), None));
            amend(best.take().unwrap_or_else(maybe).amended(|data| cutoff.noted_in(data)), cutoff)
        };
        let reply = self.limits.attempt(work)?.unwrap_or_else(give_up);
        let status = self.expecting.status(&reply.line);
        if let Some(file) = as_file(output).filter(|file| file.is_file())
            && !may_write.load(Ordering::Relaxed)
        {
            log::warn!("{} is left as it is, since the unread problem may include it", file.display());
            return write_reply(None, &reply.without_proof(), None).and(Ok(status));
        }
        write_reply(output, &reply, self.format()).and(Ok(status))
    }
}

impl Setting {
    pub fn read_problem(&self) -> Result<Problem, Error> {
        let Common { file, manner, output, .. } = &self.common;
        let problem = read_including(file, self.folder.as_deref(), *manner)?;
        if let Some(output) = output.as_deref().filter(|path| !is_standard_stream(path)) {
            check_apart(output, problem.included())?;
        }
        self.is_output_apart.store(true, Ordering::Relaxed);
        Ok(problem)
    }

    pub fn options(&self) -> Options {
        let options = self.limits.clone().threads(self.common.threads.map_or(0, NonZero::get));
        options.for_format(self.common.format().unwrap_or(ProofFormat::Text))
    }

    /// Asks within the time that is left, and keeps the best reply so far.
    pub fn ask(
        &self,
        question: &Question,
        problem: &Problem,
        inquiry: &Inquiry,
        options: Options,
    ) -> Result<Outcome, Error> {
        let (common, fallback, has_conjecture) =
            (self.common.clone(), self.fallback.clone(), problem.has_conjecture());
        let keep = move |so_far: Outcome| {
            let mut reply = common.reply(&so_far);
            reply.is_about_conjecture = has_conjecture;
            fallback.set(reply);
            match so_far.bounds() {
                Some(bounds) => log::info!("{bounds} so far"),
                None => log::info!("kept the solutions so far"),
            }
        };
        let time_left = self.deadline.saturating_duration_since(Instant::now());
        question.ask(problem, inquiry, &options.interim(keep).timeout(time_left))
    }
}
