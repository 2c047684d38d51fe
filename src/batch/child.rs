//! One problem: the process that solves it, and the result that is kept.

use std::ffi::OsString;
use std::process::Output;
use std::time::{Duration, Instant};

use dwindle::Error;

use super::ceta::Ceta;
use super::collection::Entry;
use super::process::{complaint, run_tethered};
use super::settings::{Settings, VERSION};
use crate::batch::results::{Header, Record, Verdict};

/// The prover keeps its own deadline. It is killed if it is this late.
const GRACE: Duration = Duration::from_secs(2);

/// Fails only for reasons that have nothing to do with the problem, so that it is run again on resuming.
pub fn solve(entry: &Entry, settings: &Settings) -> Result<Record, Error> {
    let sha256 = entry.sha256();
    let started = Instant::now();
    let output = run_tethered("prove", arguments(entry, settings), settings.timeout + GRACE)?;
    let seconds = started.elapsed().as_micros() as f64 / 1e6;
    let text = output.as_ref().map(|output| String::from_utf8_lossy(&output.stdout)).unwrap_or_default();
    let (first_line, proof) = text.split_once('\n').unwrap_or_default();
    let (answer, detail) = match (&output, Verdict::named(first_line)) {
        (None, _) => (Verdict::Maybe, Some("killed after the timeout".to_owned())),
        (Some(output), Some(answer)) if output.status.success() => (answer, None),
        (Some(output), _) => (Verdict::Error, Some(complaint(output))),
    };
    let mut record = Record {
        header: Header::default(),
        problem: entry.name(),
        category: entry.category.map(|category| category.to_string()),
        sha256,
        options: settings.options(),
        prover: VERSION.to_owned(),
        answer,
        seconds,
        detail,
        warnings: output.as_ref().map(warnings).unwrap_or_default(),
        certified: None,
        ceta: None,
        steps: None,
        proof: (settings.kept.is_some() && !proof.is_empty()).then(|| proof.to_owned()),
    };
    if let Some(ceta) = &settings.ceta
        && answer.is_answer()
    {
        let ruling = ceta.judge(entry, answer, proof)?;
        record.set_judgement(ruling.judgement);
        record.detail = ruling.reason;
        record.steps = ruling.steps;
    }
    Ok(record)
}

fn arguments(entry: &Entry, settings: &Settings) -> Vec<OsString> {
    let form = settings.kept.as_deref().or(settings.ceta.as_ref().map(Ceta::form)).unwrap_or("none");
    let mut flags = vec![
        format!("--timeout={}", settings.timeout.as_secs_f64()),
        format!("--memory={}", settings.memory),
        format!("--threads={}", settings.threads),
        format!("--proof={form}"),
    ];
    flags.extend(entry.category.map(|category| format!("--category={category}")));
    flags.extend(settings.arguments.iter().cloned());
    flags.into_iter().map(OsString::from).chain(["--".into(), entry.path.clone().into()]).collect()
}

fn warnings(output: &Output) -> Vec<String> {
    let log = String::from_utf8_lossy(&output.stderr);
    log.lines().filter_map(|line| line.strip_prefix("warning: ")).map(str::to_owned).collect()
}
