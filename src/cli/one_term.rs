//! `dwindle reach` and `graph`

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use dwindle::{Error, Inquiry, Options, Outcome, Problem, ProofFormat, Strategy};

use super::common::{Common, question};
use super::form::Form;
use super::input::Manner;
use super::json;
use super::limits::{Cutoff, Limits};
use super::output::{as_file, check_output};
use super::reply::{Reply, write_reply};
use super::status::Status;
use super::streams::{read_problem, write_output};

#[derive(clap::Args, Clone, Copy)]
struct Allowed {
    /// The steps that are allowed [default: the file's, or full]
    #[arg(long, value_name = "NAME")]
    strategy: Option<StrategyName>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum StrategyName {
    /// At any redex
    Full,
    /// At a redex that has none below it
    Innermost,
    /// At a redex that has none above it
    Outermost,
}

#[derive(clap::Args)]
pub struct ReachArguments {
    #[command(flatten)]
    common: Common,
    /// A term such as f(x, g(a)) or x + 0; its variables act like constants
    #[arg(value_name = "S", allow_hyphen_values = true)]
    start: String,
    /// The term to get to
    #[arg(value_name = "T", allow_hyphen_values = true)]
    target: String,
    #[command(flatten)]
    allowed: Allowed,
}

#[derive(clap::Args, Clone)]
pub struct GraphArguments {
    /// The rules, in ARI, XTC, WST or plain notation; - for standard input
    file: PathBuf,
    /// A term such as f(x, g(a)) or x + 0
    #[arg(allow_hyphen_values = true)]
    term: String,
    #[command(flatten)]
    manner: Manner,
    #[command(flatten)]
    allowed: Allowed,
    /// Take no further steps once there are this many terms [default: 25]
    #[arg(long, value_name = "N")]
    size: Option<NonZero<usize>>,
    /// The form of the graph; HTML has a picture
    #[arg(long, value_name = "FORM", default_value = "text")]
    #[arg(value_parser = Form::among(&[Form::Text, Form::None, Form::Html, Form::Latex]))]
    proof: Form,
    /// Write the graph for Graphviz, and no line before it
    #[arg(long, conflicts_with = "proof")]
    dot: bool,
    /// Write the graph to this file; its summary still goes to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

impl Allowed {
    fn put_to(self, problem: Problem) -> Result<Problem, Error> {
        match self.strategy {
            None => Ok(problem),
            Some(StrategyName::Full) => problem.under_strategy(Strategy::Full),
            Some(StrategyName::Innermost) => problem.under_strategy(Strategy::Innermost),
            Some(StrategyName::Outermost) => problem.under_strategy(Strategy::Outermost),
        }
    }
}

pub fn reach(ReachArguments { common, start, target, allowed }: ReachArguments) -> Result<Status, Error> {
    let question = question("reachability");
    common.answer(question, None, move |setting| {
        let problem = allowed.put_to(setting.read_problem()?)?;
        let outcome =
            setting.ask(question, &problem, &Inquiry::default().terms(start, target), setting.options())?;
        Ok(setting.common.reply(&outcome))
    })
}

/// What `graph` has to print.
struct Drawing {
    reply: Reply,
    has_graph: bool,
}

impl GraphArguments {
    fn drawing(&self, outcome: &Outcome) -> Drawing {
        let mut reply = Reply::of(outcome, self.proof.format(), self.output.as_deref());
        if let Some(graph) = outcome.graph().filter(|_| self.dot) {
            graph.dot().clone_into(&mut reply.proof);
        }
        Drawing { reply, has_graph: outcome.graph().is_some() }
    }

    fn draw(&self, options: Options) -> Result<Drawing, Error> {
        let problem = self.allowed.put_to(read_problem(&self.file, None, self.manner)?)?;
        let mut inquiry = Inquiry::default().term(&self.term);
        if let Some(size) = self.size {
            inquiry = inquiry.size(size.get());
        }
        // The watch keeps the time.
        Ok(self.drawing(&question("graph").ask(&problem, &inquiry, &options.timeout(Duration::MAX))?))
    }
}

pub fn graph(arguments: GraphArguments) -> Result<Status, Error> {
    let output = arguments.output.as_deref();
    check_output(output, &[&arguments.file])?;
    let give_up = |cutoff: Cutoff| {
        let Drawing { reply, has_graph } =
            arguments.drawing(&question("graph").cut_off(cutoff.reason(), None));
        Drawing { reply: reply.amended(|data| cutoff.noted_in(data)), has_graph }
    };
    let own = arguments.clone();
    let Drawing { reply, has_graph } =
        arguments.limits.watch(move |options, _| own.draw(options), give_up)?;
    if arguments.dot && has_graph && as_file(output).is_none() && !json::is_on() {
        return write_output(None, &reply.proof).map(|()| Status::Done);
    }
    write_reply(output, &reply, Some(ProofFormat::Text))
}
