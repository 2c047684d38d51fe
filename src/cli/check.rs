//! `dwindle check`

use std::path::PathBuf;
use std::time::Duration;

use dwindle::display::printable;
use dwindle::{Error, Judgement, Options, Problem, ProofFormat, Requirement, Validity};

use super::complexity::Counting;
use super::input::Input;
use super::json;
use super::limits::{Cutoff, Limits};
use super::output::is_standard_stream;
use super::status::Status;
use super::streams::{read_files, read_witness, write_output};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// CPF 2 or 3, a JSON proof, lines such as `s(x) = x + 1` or `lpo: f > g`, or a reduction `s -> t -> u`; - for standard input.
    /// Any files before the last one are further ones of the problem
    #[arg(required = true, value_name = "WITNESS")]
    further: Vec<PathBuf>,
    /// Accept only a proof of termination of this kind, such as `poly`, `linear,nat,one-stage` or `lpo,textbook`
    #[arg(long, value_name = "WORDS")]
    require: Vec<String>,
    /// Check the witness for decreasingness, in the place of termination
    #[arg(long)]
    decreasing: bool,
    #[command(flatten)]
    counting: Counting,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(arguments: Arguments) -> Result<Status, Error> {
    let Arguments { input, mut further, require, decreasing, counting, limits } = arguments;
    let witness = further.pop().expect("clap requires a witness");
    let files = [vec![input.file.clone()], further].concat();
    if files.iter().any(|file| is_standard_stream(file)) && is_standard_stream(&witness) {
        return Err(Error::new("the problem and the witness cannot both come from standard input"));
    }
    let requirement = (!require.is_empty()).then(|| require.join(",").parse::<Requirement>()).transpose()?;
    let judge = move |_, _| {
        let in_category = |file| input.category.into_iter().try_fold(file, Problem::in_category);
        let problem = read_files(&files, input.manner, |file| counting.put_to(in_category(file)?))?;
        let problem = problem.decreasing(decreasing);
        let (name, content) = read_witness(&witness)?;
        // The watch below keeps the time.
        let options = Options::default().timeout(Duration::MAX);
        let judgement = match &requirement {
            Some(requirement) => dwindle::check_requiring(&problem, &name, content, requirement, &options)?,
            None => dwindle::check_within(&problem, &name, content, &options)?,
        };
        let (verdict, reason) = judgement.validity().in_words();
        let details = judgement.inequalities().or_else(|| judgement.reduction(ProofFormat::Text));
        let details = details.map(|text| format!("\n{text}")).unwrap_or_default();
        let is_valid = matches!(judgement.validity(), Validity::Valid(_) | Validity::Shows(_));
        let status = if is_valid { Status::Done } else { Status::Objection };
        Ok((format!("{verdict}\n{reason}\n{details}"), json::is_on().then(|| judgement.data()), status))
    };
    let give_up = |cutoff: Cutoff| {
        let data = cutoff.noted_in(Judgement::cut_off(cutoff.reason()).data());
        (format!("UNSUPPORTED\n{}\n", cutoff.reason()), Some(data), Status::Objection)
    };
    let (text, data, status) = limits.watch(judge, give_up)?;
    if let Some(data) = data {
        json::set(|| data);
    }
    write_output(None, &printable(&text)).map(|()| status)
}
