//! `dwindle prove`

use std::num::NonZero;
use std::path::PathBuf;

use clap::ValueEnum;
use dwindle::{Answer, Category, Encoding, Error, Inquiry, Method, Options, Polynomials, Problem, Solver};

use super::common::{Common, Setting, question};
use super::complexity::Steps;
use super::expecting::Expecting;
use super::form::Form;
use super::further::Further;
use super::input::Manner;
use super::limits::Limits;
use super::output::{check_apart, is_standard_stream};
use super::polynomials::PolynomialArguments;
use super::reply::Reply;
use super::status::Status;
use super::streams::{read_files, read_witness, write_output};

#[derive(clap::Args, Clone)]
pub struct Arguments {
    /// The problem, in ARI, XTC, WST or plain notation; - for standard input, the default in a pipe
    #[arg(required_unless_present = "name")]
    file: Option<PathBuf>,
    /// Further files of the same system; a number after them is the same as --timeout
    #[arg(value_name = "FILE|SECONDS", value_parser = Further::parser())]
    further: Vec<Further>,
    #[command(flatten)]
    limits: Limits,
    /// The TPDB category, which sets the strategy: TRS_Standard, TRS_Innermost, ...
    #[arg(long, value_name = "NAME")]
    category: Option<Category>,
    /// The steps that are allowed [default: the file's, or full]
    #[arg(long, value_name = "NAME")]
    strategy: Option<Steps>,
    #[command(flatten)]
    manner: Manner,
    /// Ask only whether this term terminates
    #[arg(long, value_name = "TERM", allow_hyphen_values = true, conflicts_with = "hint")]
    from: Option<String>,
    /// Use only these techniques; `dwindle methods` lists them
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_enum, hide_possible_values = true)]
    methods: Option<Vec<Method>>,
    /// Search for one answer only
    #[arg(long, value_name = "ANSWER", ignore_case = true)]
    only: Option<Only>,
    /// The number of workers; with 1, runs repeat exactly unless time runs out [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<usize>>,
    /// The form of the proof
    #[arg(long, value_name = "FORM", default_value = "text", default_value_if("partial", "true", "cpf2"))]
    proof: Form,
    /// The same as --proof=cpf
    #[arg(long, conflicts_with = "proof")]
    cert: bool,
    /// Write CPF 2 for any proof, and assume the steps that it has no form for
    #[arg(long)]
    partial: bool,
    /// In a proof for people, show the steps from template to model
    #[arg(long, conflicts_with_all = ["cert", "partial"])]
    explain: bool,
    /// Write the proof to this file; the answer still goes to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    expecting: Expecting,
    /// First try the steps of this JSON proof, which may be for an earlier version of the rules
    #[arg(long, value_name = "PROOF")]
    hint: Option<PathBuf>,
    /// Print the entrant's name, as the competition asks for it
    #[arg(long)]
    name: bool,
    #[command(flatten)]
    polynomials: PolynomialArguments,
    #[command(flatten)]
    solver: SolverArguments,
}

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Solving")]
struct SolverArguments {
    /// How constraints reach the solver
    #[arg(long, default_value = "bits")]
    encoding: Encoding,
    /// The solver for clauses
    #[arg(long, default_value = "cadical")]
    solver: Solver,
    /// Save each query in this folder, as SMT-LIB
    #[arg(long, value_name = "DIR")]
    dump_smt: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Only {
    /// Search for termination only
    Yes,
    /// Search for non-termination only
    No,
}

impl Arguments {
    fn options(&self, common: Options) -> Result<Options, Error> {
        let polynomials = self.polynomials.choices()?;
        let implied = (polynomials != Polynomials::default()).then(|| vec![Method::Poly]);
        let mut options =
            common.polynomials(polynomials)?.encoding(self.solver.encoding).solver(self.solver.solver);
        if let Some(methods) = self.methods.clone().or(implied) {
            options = options.methods(methods);
        }
        match self.only {
            Some(Only::Yes) => options = options.only(Answer::Yes),
            Some(Only::No) => options = options.only(Answer::No),
            None => {}
        }
        // The first run in CI has no proof yet.
        match self.hint.as_deref().map(read_witness) {
            Some(Ok((_, proof))) => options = options.hint(proof),
            Some(Err(error)) => {
                log::warn!("the hint is ignored: {}", error.to_string().replacen("error: ", "", 1))
            }
            None => {}
        }
        match &self.solver.dump_smt {
            Some(folder) => options.dump_queries(folder),
            None => Ok(options),
        }
    }

    /// Queries replace the files of their names, and the problem must not be among those.
    fn check_dump_folder(&self) -> Result<(), Error> {
        let entries = self.solver.dump_smt.iter().flat_map(std::fs::read_dir).flatten().flatten();
        let mut queries = entries.filter(|entry| entry.file_name().as_encoded_bytes().starts_with(b"query-"));
        queries.try_for_each(|query| check_apart(&query.path(), &self.common().files()))
    }

    fn common(&self) -> Common {
        let seconds = self.further.last().and_then(Further::seconds);
        Common {
            file: self.file.clone().expect("clap requires a file"),
            further_files: self.further.iter().filter_map(Further::file).collect(),
            manner: self.manner,
            limits: Limits { timeout: seconds.unwrap_or(self.limits.timeout), ..self.limits },
            threads: self.threads,
            proof: self.proof,
            cert: self.cert,
            partial: self.partial,
            output: self.output.clone(),
            expecting: self.expecting,
        }
    }

    fn put_to(&self, problem: Problem) -> Result<Problem, Error> {
        Steps::put_to(self.strategy, self.category.into_iter().try_fold(problem, Problem::in_category)?)
    }

    fn answer(&self, setting: &Setting) -> Result<Reply, Error> {
        let options = self.options(setting.options())?;
        let problem = read_files(&setting.common.files(), self.manner, |file| self.put_to(file))?;
        if let Some(term) = &self.from {
            let outcome = setting.ask(
                question("term-termination"),
                &problem,
                &Inquiry::default().term(term),
                options,
            )?;
            return Ok(setting.common.reply(&if self.explain { outcome.explained() } else { outcome }));
        }
        let usual = if problem.asks_for_bounds() { "complexity" } else { "termination" };
        let name = self.category.and_then(Category::question).unwrap_or(usual);
        let outcome = setting.ask(question(name), &problem, &Inquiry::default(), options)?;
        let explains = self.explain && !problem.asks_for_bounds();
        Ok(setting.common.reply(&if explains { outcome.explained() } else { outcome }))
    }
}

pub fn run(arguments: Arguments) -> Result<Status, Error> {
    if arguments.name {
        return write_output(None, "Dwindle\n").map(|()| Status::Done);
    }
    let is_piped = |file: &PathBuf| is_standard_stream(file);
    if arguments.hint.as_ref().is_some_and(is_piped) && arguments.common().files().iter().any(is_piped) {
        return Err(Error::new("the problem and the hint cannot both come from standard input"));
    }
    arguments.check_dump_folder()?;
    let of_rules = arguments.category.and_then(Category::question).unwrap_or("termination");
    let name = if arguments.from.is_some() { "term-termination" } else { of_rules };
    arguments.common().answer(question(name), None, move |setting| arguments.answer(setting))
}
