//! `dwindle methods`, `completions` and `manual`

use std::fmt::Write;
use std::path::Path;

use clap::{CommandFactory, ValueEnum};
use dwindle::{Data, Error, Method, ProofFormat, cpf_element};
use serde_json::json;

use super::command_line::CommandLine;
use super::json;
use super::status::Status;
use super::streams::write_output;

pub fn methods() -> Result<Status, Error> {
    let mut text = format!("{:23}{:26}technique\n", "name", "in CPF 2 and CPF 3");
    let mut listed = Vec::new();
    for method in Method::value_variants() {
        let help = method.to_possible_value().and_then(|value| value.get_help().cloned()).unwrap_or_default();
        let [cpf2, cpf3] = [ProofFormat::Cpf2, ProofFormat::Cpf].map(|format| cpf_element(*method, format));
        listed.push(
            json!({ "name": method.to_string(), "technique": help.to_string(), "cpf2": cpf2, "cpf3": cpf3 }),
        );
        let element = match [cpf2, cpf3] {
            [Some(element), _] => element.to_owned(),
            [None, Some(element)] => format!("{element} *"),
            [None, None] => "-".to_owned(),
        };
        _ = writeln!(text, "{:23}{:26}{help}", method.to_string(), element);
    }
    json::set(|| Data::new("methods").with("methods", listed));
    text += "\n* Only in CPF 3.\n\nJSON proofs hold every technique. CPF has no proof of termination under a replacement map or the\n\
             outermost strategy, and none of non-termination modulo a theory or with conditions.\n";
    write_output(None, &text).map(|()| Status::Done)
}

pub fn completions(shell: clap_complete::Shell) -> Result<Status, Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "dwindle", &mut script);
    write_output(None, &String::from_utf8_lossy(&script)).map(|()| Status::Done)
}

pub fn manual(folder: &Path) -> Result<Status, Error> {
    std::fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(CommandLine::command(), folder))
        .inspect(|()| json::note_file(&folder.to_string_lossy()))
        .map(|()| Status::Done)
        .map_err(|error| Error::new(format!("cannot write into {}: {error}", folder.display())))
}
