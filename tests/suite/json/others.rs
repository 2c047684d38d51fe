//! The commands that neither ask a question nor check a witness.

use serde_json::json;

use super::schema::{assert_includes, object, printed};
use crate::command::{Folder, output};
use crate::common::assert_has;

#[test]
fn normalize_has_its_steps() {
    let normalize = |options, status| {
        printed(&format!("normalize problems/addition.ari '+(s(0), 0)' {options}"), "", status)
    };
    let terms = ["+(s(0), 0)", "s(+(0, 0))", "s(0)"];
    assert_includes(
        &normalize("--trace", 0),
        json!({ "normal_form": "s(0)", "step_count": 2, "terms": terms }),
    );
    assert_includes(&normalize("", 0), json!({ "terms": ["s(0)"], "trace": null }));
    let stopped = json!({ "normal_form": null, "gave_up": "exhausted", "terms": ["s(+(0, 0))"] });
    assert_includes(&normalize("--steps=1", 1), stopped);
}

#[test]
fn a_batch_and_a_report_have_each_result() {
    let table = "problem\tanswer\na.trs\tNO\n";
    let folder = Folder::with(&[("db/a.trs", "a -> b"), ("db/b.trs", "f(a ->"), ("known.tsv", table)]);
    let batch = object(folder.run("dwindle batch db --out=r.jsonl --expect=known.tsv --json", 1).out);
    assert_eq!(batch["output"], "r.jsonl");
    assert_includes(&batch["results"][0], json!({ "answer": "YES", "expected": "NO", "conflict": true }));
    assert_includes(
        &batch["results"][1],
        json!({ "problem": "db/b.trs", "answer": "ERROR", "solved": false }),
    );

    folder.run("dwindle batch db --out=loops.jsonl --methods=loop", 0);
    let report = object(folder.run("dwindle report loops.jsonl r.jsonl --json", 0).out);
    assert_includes(&report["runs"][1], json!({ "name": "r", "solved": 1 }));
    assert_eq!(report["runs"][1]["results"][0]["change"], "gained");
    assert_eq!(report["text"], folder.run("dwindle report loops.jsonl r.jsonl", 0).out);
}

#[test]
fn what_is_only_text_stays_so() {
    for arguments in
        ["convert problems/addition.ari --to=wst", "completions fish", "--name", "--version", "check --help"]
    {
        assert_includes(&printed(arguments, "", 0), json!({ "kind": "text", "text": output(arguments, "") }));
    }
    let manual = object(Folder::with(&[]).run("dwindle manual man --json", 0).out);
    assert_eq!(manual["output"], "man");
    assert_includes(&printed("methods", "", 0)["methods"][0], json!({ "name": "poly" }));
}

#[test]
fn each_command_takes_the_flag_before_or_after_its_name() {
    let help = output("--help", "");
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names =
        listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    let names = Vec::from_iter(names.filter(|name| *name != "help"));
    assert!(names.len() > 10, "{help}");
    for name in names {
        assert_has(object(output(&format!("--json {name} --help"), ""))["text"].as_str().unwrap(), "--json");
    }
    assert_eq!(object(output("--json unify --json x a", ""))["command"], "unify");
}

#[cfg(feature = "serve")]
#[test]
fn a_server_prints_its_address_and_no_more() {
    use rustix::process::{Pid, Signal, kill_process};
    use std::io::{BufRead, BufReader};

    let mut server = crate::command::start("serve --port=0 --json");
    let mut lines = BufReader::new(server.stdout.take().unwrap()).lines();
    let first = lines.next();
    kill_process(Pid::from_child(&server), Signal::TERM).unwrap();
    server.wait().unwrap();
    assert_has(object(first.unwrap().unwrap())["url"].as_str().unwrap(), "http://127.0.0.1:");
    assert!(lines.next().is_none());
}
