//! An answer with its proof, and where each goes.

use std::path::Path;

use dwindle::display::printable_name;
use dwindle::{Answer, Data, Error, Outcome, ProofFormat};

use super::json;
use super::limits::Cutoff;
use super::output::as_file;
use super::status::Status;
use super::streams::{shown_as, write_data, write_output};

/// The first line, and what follows it.
pub struct Reply {
    pub line: String,
    /// Bounds count as a yes.
    answer: Answer,
    pub proof: String,
    /// A line between the two.
    status: Option<String>,
    /// Whether it answers a TPTP problem with a conjecture, which has status words of its own.
    pub is_about_conjecture: bool,
    /// For `--json`.
    data: Option<Data>,
}

impl Reply {
    /// With the proof in this `format`, for this `output`.
    pub fn of(outcome: &Outcome, format: Option<ProofFormat>, output: Option<&Path>) -> Self {
        let data = json::is_on().then(|| outcome.data(format));
        // Little time may be left, so a text that only the object shows is not written twice.
        let is_in_object = data.is_some() && format == Some(ProofFormat::Text) && as_file(output).is_none();
        let backed =
            format.filter(|_| !is_in_object).map(|format| outcome.backed_in(shown_as(format, output)));
        let (answer, proof) = backed.unwrap_or((outcome.answer(), String::new()));
        let line = match outcome.bounds() {
            Some(bounds) if format == Some(ProofFormat::Cpf) => bounds.for_certifier(),
            _ if answer == Answer::Maybe => answer.to_string(),
            _ => outcome.to_string(),
        };
        let data = data.map(|data| data.with("line", &line));
        Self { line, answer, proof, status: None, is_about_conjecture: false, data }
    }

    /// With the `file` of the system that the `outcome` has found, in the place of a proof.
    pub fn of_system(outcome: &Outcome, file: String) -> Self {
        let reply = Self::of(outcome, None, None);
        Self {
            proof: file.clone(),
            ..reply.amended(|data| data.with("proof_format", "problem").with("proof", file))
        }
    }

    /// With a `change` to its object.
    pub fn amended(self, change: impl FnOnce(Data) -> Data) -> Self {
        Self { data: self.data.map(change), ..self }
    }

    /// With the status of a TPTP problem, whose negated goal is unsatisfiable if the answer is YES.
    pub fn with_status(self, problem: &str, cutoff: Option<Cutoff>) -> Self {
        let status = match (self.answer, cutoff) {
            (Answer::Yes, _) if self.is_about_conjecture => "Theorem",
            (Answer::No, _) if self.is_about_conjecture => "CounterSatisfiable",
            (Answer::Yes, _) => "Unsatisfiable",
            (Answer::No, _) => "Satisfiable",
            (_, Some(Cutoff::Time)) => "Timeout",
            (_, Some(Cutoff::Memory)) => "MemoryOut",
            (_, Some(Cutoff::Panic)) => "Error",
            (_, None) => "GaveUp",
        };
        let line = format!("% SZS status {status} for {}", printable_name(problem));
        Self { status: Some(line), ..self.amended(|data| data.with("szs_status", status)) }
    }

    pub fn without_proof(self) -> Self {
        Self { proof: String::new(), ..self }
    }
}

/// The answer goes to standard output, and the proof after it or to the file.
pub fn write_reply(path: Option<&Path>, reply: &Reply, format: Option<ProofFormat>) -> Result<Status, Error> {
    let Reply { line, answer, proof, status, data, .. } = reply;
    if let Some(data) = data.clone() {
        json::set(|| if as_file(path).is_some() { data.with("proof", ()) } else { data });
    }
    let is_data = match format {
        Some(ProofFormat::Json) => true,
        Some(ProofFormat::Cpf | ProofFormat::Cpf2 | ProofFormat::PartialCpf2) => *answer != Answer::Maybe,
        _ => false,
    };
    let write = if is_data { write_data } else { write_output };
    let colour = match answer {
        Answer::Yes => 32,
        Answer::No => 31,
        _ => 33,
    };
    let mut line = match shown_as(ProofFormat::Text, None) {
        ProofFormat::Coloured => format!("\x1b[1;{colour}m{line}\x1b[0m\n"),
        _ => format!("{line}\n"),
    };
    // It would spoil a document that follows it.
    if as_file(path).is_some() || matches!(format, None | Some(ProofFormat::Text)) {
        line.extend(status.iter().map(|status| format!("{status}\n")));
    }
    match as_file(path) {
        Some(_) => write(path, proof).and_then(|()| write_output(None, &line)),
        None => write_output(None, &line).and_then(|()| write(None, proof)),
    }
    .map(|()| Status::Done)
}
