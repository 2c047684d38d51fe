//! There is one object however the process ends.

use std::fs::File;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Output, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::json;

use super::schema::{assert_includes, object, printed};
use crate::command::{DWINDLE, Folder, run};
use crate::common::assert_has;

#[test]
fn bad_usage_is_an_object() {
    for arguments in ["- --bogus", "- --timeout=soon", "check", "chekc", "- --cert --proof=html", "batch -"] {
        assert_includes(
            &printed(arguments, "", 2),
            json!({ "cause": "usage", "command": null, "place": null }),
        );
    }
    assert_eq!(printed("- --bogus", "", 2)["message"], "unexpected argument '--bogus' found");
    assert_eq!(run("--bogus -- --json", "").out, "");
}

#[test]
fn bad_input_has_its_place() {
    let place = json!({ "file": "<stdin>", "line": 2, "column": 2 });
    let error = printed("-", "a -> b\nf(x -> x", 2);
    assert_includes(&error, json!({ "kind": "error", "cause": "input", "place": place }));
    assert_eq!(error["text"], run("-", "a -> b\nf(x -> x").err.trim_end());
    assert_eq!(printed("report -", "\n[1]\n", 2)["place"]["line"], 2);
    assert_eq!(printed("unify 'f(' a", "", 2)["place"]["file"], "S");
    let unreadable = printed("confluence no/such.ari", "", 2);
    assert_has(unreadable["message"].as_str().unwrap(), "cannot read no/such.ari");
    assert_eq!(printed("problems/addition.ari -o no/such/file", "", 2)["output"], json!(null));
}

#[test]
fn a_doubt_that_matters_has_its_choices() {
    let error = printed("-", "f(n) -> f(s(n))", 2);
    assert_eq!(error["cause"], "doubt");
    assert_includes(
        &error["doubts"][0]["choices"][0],
        json!({ "meaning": "a variable", "as_written": false }),
    );
}

#[test]
fn the_timeout_leaves_the_kind_of_the_command() {
    let folder = Folder::with(&[("p.trs", "a -> b")]);
    folder.run("mkfifo never", 0);
    let cases = [
        ("never", 0, "answer"),
        ("never --proof=json", 0, "answer"),
        ("analyse never", 0, "answer"),
        ("check p.trs never", 1, "verdict"),
        ("normalize never a", 1, "reduction"),
    ];
    for (arguments, status, kind) in cases {
        let found = object(folder.run(&format!("dwindle {arguments} --timeout=0.1 --json"), status).out);
        assert_includes(&found, json!({ "kind": kind, "gave_up": "timeout" }));
    }
    let stalled = object(folder.run("dwindle p.trs --timeout=0.1 -o never --json", 2).out);
    assert_has(stalled["message"].as_str().unwrap(), "nothing reads it");
}

#[test]
fn the_memory_limit_is_told_from_the_timeout() {
    let growing = format!("f(x) -> f(c(x{}))", ", a".repeat(9));
    let found = printed("normalize - 'f(a)' --trace --steps=90000 --memory=1 --timeout=600", &growing, 1);
    assert_includes(&found, json!({ "gave_up": "memory", "reason": "The memory ran out." }));
}

/// The command gets the `signal` while it waits for its problem, after the shell has run the `prelude`.
fn signalled(prelude: &str, signal: Signal) -> Output {
    let folder = Folder::with(&[]);
    folder.run("mkfifo problem", 0);
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{prelude} exec \"$0\" problem --json --timeout=600"), DWINDLE]);
    let child = command.current_dir(folder.path("")).stdout(Stdio::piped()).spawn().unwrap();
    let mut problem = File::options().write(true).open(folder.path("problem")).unwrap();
    kill_process(Pid::from_child(&child), signal).unwrap();
    if !prelude.is_empty() {
        problem.write_all(b"a -> b").unwrap();
        drop(problem);
        return child.wait_with_output().unwrap();
    }
    child.wait_with_output().unwrap()
}

#[test]
fn a_signal_is_reported_and_still_ends_the_process() {
    let Output { status, stdout, .. } = signalled("", Signal::TERM);
    assert_eq!(status.signal(), Some(Signal::TERM.as_raw()));
    let found = object(String::from_utf8(stdout).unwrap());
    assert_includes(&found, json!({ "cause": "signal", "message": "ended by SIGTERM", "command": "prove" }));
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_that_the_caller_ignores_stays_ignored() {
    let Output { stdout, .. } = signalled("trap '' HUP;", Signal::HUP);
    assert_eq!(object(String::from_utf8(stdout).unwrap())["answer"], "YES");
}
