//! CeTA as the judge of proofs, called as the competition calls it.
//!
//! It is given the benchmark and the answer beside the certificate, so that a proof of something else does not
//! count. CeTA 2 takes the benchmark as XTC. There it reads no start terms and no replacement map, and takes a
//! problem for conditional only if it has a condition. In those cases it judges the certificate by itself.
//!
//! Only the first of some partial certificates can be about the benchmark. The others are about its subgoals.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Output;
use std::time::Duration;

use dwindle::{Benchmark, Error, PartialCertificates, ProofFormat};

use super::collection::Entry;
use super::process::{complaint, run_tethered};
use crate::batch::results::{Judgement, Steps, Verdict};

const VERSION_TIMEOUT: Duration = Duration::from_secs(30);

pub struct Ceta {
    program: PathBuf,
    pub version: String,
    /// CPF 2, also partial, or CPF 3.
    format: ProofFormat,
    pub timeout: Duration,
}

pub struct Ruling {
    pub judgement: Judgement,
    /// If CeTA has not accepted the proof: why not.
    pub reason: Option<String>,
    /// For partial certificates.
    pub steps: Option<Steps>,
}

impl Ceta {
    /// Fails unless the program gives a version that reads CPF 2 or CPF 3.
    pub fn new(program: &Path, timeout: Duration) -> Result<Self, Error> {
        let refusal = |what: &str| Error::new(format!("`{} --version` {what}", program.display()));
        let output = call(program, vec!["--version".into()], VERSION_TIMEOUT)?;
        let output = output.ok_or_else(|| refusal("did not finish"))?;
        if !output.status.success() {
            return Err(refusal(&format!("failed: {}", complaint(&output).trim_start_matches("error: "))));
        }
        let version = first_word(&output);
        let format = match version.split('.').next().and_then(|major| major.parse::<u32>().ok()) {
            Some(2) => ProofFormat::Cpf2,
            Some(3..) => ProofFormat::Cpf,
            _ => return Err(refusal("does not print the version of CeTA 2 or 3, such as 2.42")),
        };
        Ok(Self { program: program.to_owned(), version, format, timeout })
    }

    pub fn for_partial_certificates(self) -> Result<Self, Error> {
        if self.format == ProofFormat::Cpf {
            return Err(Error::new(format!("--partial needs CeTA 2, and this is CeTA {}", self.version)));
        }
        Ok(Self { format: ProofFormat::PartialCpf2, ..self })
    }

    /// The value of `--proof` for the certificates that it reads.
    pub fn form(&self) -> &'static str {
        match self.format {
            ProofFormat::Cpf => "cpf",
            _ => "cpf2",
        }
    }

    /// Fails only for reasons that have nothing to do with the proof.
    pub fn judge(&self, entry: &Entry, answer: Verdict, proof: &str) -> Result<Ruling, Error> {
        if self.format != ProofFormat::PartialCpf2 {
            return self.judge_certificate(proof, Some(entry), answer, &[]);
        }
        let Some(certificates) = PartialCertificates::parse(proof) else {
            return Ok(failure("the prover wrote no partial certificates".to_owned()));
        };
        let steps = Steps { checked: certificates.checked_steps(), assumed: certificates.assumed_steps() };
        // Without the flag, CeTA itself confirms that nothing is assumed.
        let (flags, at_best): (&[&str], _) = match steps.assumed {
            0 => (&[], Judgement::Certified),
            _ => (&["--allow-assumptions"], Judgement::Partial),
        };
        let mut subject = certificates.states_problem().then_some(entry);
        for document in certificates.documents() {
            let ruling = self.judge_certificate(document, subject.take(), answer, flags)?;
            if ruling.judgement != Judgement::Certified {
                return Ok(Ruling { steps: Some(steps), ..ruling });
            }
        }
        Ok(Ruling { judgement: at_best, reason: None, steps: Some(steps) })
    }

    /// With a `subject`, the certificate has to show the `answer` for that.
    fn judge_certificate(
        &self,
        certificate: &str,
        subject: Option<&Entry>,
        answer: Verdict,
        flags: &[&str],
    ) -> Result<Ruling, Error> {
        let benchmark = match subject.map_or(Ok(None), |entry| self.benchmark(entry)) {
            Ok(benchmark) => benchmark,
            Err(error) => return Ok(failure(format!("the benchmark cannot be given to CeTA: {error}"))),
        };
        let folder = tempfile::tempdir().map_err(unsaved)?;
        let save = |name: &str, content: &str| {
            let path = folder.path().join(name);
            std::fs::write(&path, content).map(|()| OsString::from(path)).map_err(unsaved)
        };
        let mut arguments = Vec::from_iter(flags.iter().map(OsString::from));
        match (self.format, benchmark) {
            (_, None) => {}
            (ProofFormat::Cpf2 | ProofFormat::PartialCpf2, Some(Benchmark { xml, property, .. })) => {
                let quality = if property == "CR" { "confluent" } else { "terminating" };
                let claim = format!("<{}{quality}/>", if answer == Verdict::Yes { "" } else { "non" });
                arguments.push(save("benchmark.xml", &xml)?);
                arguments.push(save("claim.xml", &claim)?);
            }
            (_, Some(Benchmark { xml, property, .. })) => {
                let answer = match answer {
                    Verdict::Bounds(bounds) => bounds.for_certifier(),
                    other => other.kind().to_owned(),
                };
                arguments.extend(["--inputf".into(), save("benchmark.xml", &xml)?]);
                arguments.extend(["--answer", &answer, "--property", property].map(OsString::from));
            }
        }
        arguments.push(save("certificate.xml", certificate)?);
        Ok(match call(&self.program, arguments, self.timeout)? {
            Some(output) => ruling(&output),
            None => failure(format!("CeTA did not finish within {} s", self.timeout.as_secs_f64())),
        })
    }

    /// The problem as this version reads it, if it can.
    fn benchmark(&self, entry: &Entry) -> Result<Option<Benchmark>, String> {
        let problem = entry.read().map_err(|error| error.to_string())?;
        problem
            .benchmark(self.format)
            .map_err(|error| error.to_string().trim_start_matches("error: ").to_owned())
    }
}

fn call(program: &Path, arguments: Vec<OsString>, patience: Duration) -> Result<Option<Output>, Error> {
    run_tethered("delegate", ["--".into(), program.into()].into_iter().chain(arguments), patience)
}

fn first_word(output: &Output) -> String {
    String::from_utf8_lossy(&output.stdout).split_whitespace().next().unwrap_or_default().to_owned()
}

fn failure(reason: String) -> Ruling {
    Ruling { judgement: Judgement::Failed, reason: Some(reason), steps: None }
}

fn ruling(output: &Output) -> Ruling {
    let objection = |judgement| Ruling { judgement, reason: Some(complaint(output)), steps: None };
    match first_word(output).as_str() {
        "CERTIFIED" if output.status.success() => {
            Ruling { judgement: Judgement::Certified, reason: None, steps: None }
        }
        "REJECTED" => objection(Judgement::Rejected),
        "UNSUPPORTED" => objection(Judgement::Unsupported),
        _ => failure(format!("CeTA gave no verdict: {}", complaint(output))),
    }
}

fn unsaved(error: std::io::Error) -> Error {
    Error::new(format!("cannot write the files for CeTA: {error}"))
}
