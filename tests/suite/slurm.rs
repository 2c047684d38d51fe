//! `scripts/slurm-batch`, with a stand-in for Slurm and with the real one.

use itertools::Itertools;
use serde_json::Value;

use crate::command::Folder;
use crate::common::{OPEN_PROBLEM, assert_has, assert_has_all};

const TWO_SHARDS: &str = r#"PATH=$PWD:$PATH "$PROJECT/scripts/slurm-batch" 2 r.jsonl db"#;

/// Two problems, an empty queue, and this script for `sbatch`.
fn with_stand_in(sbatch: &str) -> Folder {
    Folder::with(&[
        ("sbatch", sbatch),
        ("squeue", "#!/bin/sh"),
        ("db/a.trs", "(RULES a -> b)"),
        ("db/b.trs", "(RULES a -> a)"),
    ])
}

/// An `sbatch` that notes its arguments, and runs these `shards` here.
fn running(shards: &str) -> String {
    format!(
        r#"#!/bin/sh
        echo "$@" >asked
        while [ "$1" != -- ]; do shift; done; shift
        for task in {shards}; do SLURM_ARRAY_TASK_ID=$task "$@" >r.jsonl.2-shards/$task.log 2>&1 || exit; done"#
    )
}

#[test]
fn slurm_is_asked_for_what_the_shards_use() {
    let cases = [
        ("", "", "--cpus-per-task=2 --mem=2560M ", " 2 --threads=2 db"),
        ("CORES=8", "--memory=1G -j 4", "--cpus-per-task=8 --mem=5376M ", " 2 --threads=2 db"),
        ("CORES=1", "--memory 500 -j2", "--cpus-per-task=1 --mem=1768M ", " 2 --threads=1 db"),
        ("SBATCH_MEM_PER_NODE=9G", "--threads=1", "--cpus-per-task=2 --output", " 2 db --threads=1"),
    ];
    for (variables, options, resources, threads) in cases {
        let folder = with_stand_in(&running("1 2"));
        let line =
            format!(r#"PATH=$PWD:$PATH {variables} "$PROJECT/scripts/slurm-batch" 2 r.jsonl db {options}"#);
        folder.prints(&line, "2 (100.0%)");
        let asked = folder.read("asked");
        assert!(asked.contains(resources) && asked.contains(threads), "{asked}");
    }
}

#[test]
fn a_job_that_slurm_has_killed_is_shown() {
    let complaints = [
        "slurmstepd: error: *** JOB 7 ON node CANCELLED AT 2026-01-01T10:00:00 DUE TO TIME LIMIT ***",
        "slurmstepd-node: error: Detected 1 oom_kill event in StepId=7.batch.",
        "error: *** JOB 7 ON node CANCELLED AT 2026-01-01T10:00:00 DUE TO TIME LIMIT ***",
        "[2026-01-01T10:00:00.123] error: *** JOB 7 ON node CANCELLED AT 2026-01-01T10:00:00 DUE TO SIGNAL ***",
    ];
    let sbatch = "#!/bin/sh\ncp log r.jsonl.1-shards/1.log; touch r.jsonl.1-shards/1.jsonl; exit 1";
    let folder = with_stand_in(sbatch);
    folder.write("log", &format!("other\n{}\n", complaints.join("\n")));
    let run = folder.run(r#"PATH=$PWD:$PATH "$PROJECT/scripts/slurm-batch" 1 r.jsonl db"#, 1);
    assert!(run.err.starts_with(&complaints.join("\n")), "{}", run.err);
}

#[test]
fn merged_results_replace_no_problem_and_no_known_answers() {
    let folder =
        Folder::with(&[("sbatch", "#!/bin/sh\ntouch asked"), ("a.trs", "a -> b"), ("b.trs", "a -> a")]);
    folder.run("dwindle batch a.trs --out=r.jsonl", 0);
    for arguments in ["a.trs b.trs", "r.jsonl b.trs --expect=./r.jsonl"] {
        let run = folder.run(&format!(r#"PATH=$PWD:$PATH "$PROJECT/scripts/slurm-batch" 1 {arguments}"#), 2);
        assert!(run.err.contains("choose another file") && !folder.path("asked").exists(), "{}", run.err);
    }
}

#[test]
fn a_shard_that_never_starts_fails_the_run_though_slurm_is_content() {
    let folder = with_stand_in(&running("1 2"));
    folder.run(TWO_SHARDS, 0);
    folder.write("sbatch", &running("1"));
    assert_has(&folder.run(TWO_SHARDS, 1).err, "These shards have not finished: 2.");
}

#[test]
fn a_refused_submission_gets_no_complaint_about_missing_files() {
    let folder = with_stand_in("#!/bin/sh\necho 'sbatch: error: no such partition' >&2; exit 1");
    assert_eq!(
        folder.run(TWO_SHARDS, 1).err,
        "sbatch: error: no such partition\nSlurm has started no shard.\n"
    );
}

/// Of three shards, the second does not get past its second problem, until that is replaced.
const ON_REAL_SLURM: &str = r#"#!/usr/bin/env bash
    set -eu
    batch=("$PROJECT/scripts/slurm-batch" 3 r.jsonl db --timeout=600 --threads=1)
    eventually() { timeout 300 bash -c "until $1; do sleep 0.1; done"; }
    running=
    trap '[ -z "$running" ] || kill $running' EXIT

    "${batch[@]}" >cancelled.txt 2>&1 &
    running=$!
    eventually '[ -s r.jsonl.3-shards/2.jsonl ]'
    scancel "$(squeue --noheader --array --format=%i | grep '_2$')"
    wait $running || echo "status $?" >>cancelled.txt
    cp r.jsonl partial.jsonl

    eventually '[ -z "$(squeue --noheader)" ]'
    "${batch[@]}" >interrupted.txt 2>&1 &
    running=$!
    eventually '[ -e r.jsonl.3-shards/2.log ] && squeue --noheader --array --format=%i | grep -q _2$'
    kill $running
    wait $running || echo "status $?" >>interrupted.txt
    running=
    eventually '[ -z "$(squeue --noheader)" ]'

    echo '(RULES a -> a)' >db/5.trs
    "${batch[@]}""#;

#[test_with::env(SLURM)]
#[test]
fn after_a_cancelled_shard_the_same_command_ends_with_each_problem_once() {
    let folder = Folder::with(&[("session", ON_REAL_SLURM)]);
    let names = (1..=9).map(|number| format!("db/{number}.trs")).collect_vec();
    names.iter().for_each(|name| folder.write(name, "(RULES a -> b)"));
    folder.write("db/5.trs", OPEN_PROBLEM);
    folder.prints(r#""$PROJECT/scripts/local-slurm" ./session"#, "9 (100.0%)");

    let problems_in = |files: &[&str]| {
        let lines = files.iter().map(|file| folder.read(file)).join("");
        let records = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        records.map(|record| record["problem"].as_str().unwrap().to_owned()).sorted().collect_vec()
    };
    assert_has_all(&folder.read("cancelled.txt"), &["CANCELLED", "have not finished: 2.", "status "]);
    assert_eq!(problems_in(&["partial.jsonl"]).len(), 7);
    assert_has_all(&folder.read("interrupted.txt"), &["The shards are cancelled", "status 143"]);
    assert_eq!(problems_in(&["r.jsonl"]), names);
    // The shards' own files keep a line for each time that a problem was run.
    let shards = ["r.jsonl.3-shards/1.jsonl", "r.jsonl.3-shards/2.jsonl", "r.jsonl.3-shards/3.jsonl"];
    assert_eq!(problems_in(&shards), names);
}
