//! What is handed to users: the entry, the scripts and the man pages.

use crate::command::{DWINDLE, Folder, output};
use crate::common::text_in_project;

fn succeeds(line: &str) -> String {
    Folder::with(&[]).run(&format!("set -euo pipefail; {line}"), 0).out
}

#[test]
fn the_entry_answers_as_the_competition_calls_it() {
    let problem = r#""$PROJECT/tests/traps/toyama_innermost.ari""#;
    let text = succeeds(&format!(
        r#"DWINDLE={DWINDLE} Z3_FOLDER= "$PROJECT/scripts/package-entry" 'an entry' >/dev/null; tar -xzf an*/dwindle-starexec.tgz
           test -f an*/docker/Dockerfile -a -f an*/docker/src/main.rs; cd bin; ./solver --name
           ./solver --timeout=60 --category=TRS_Standard --cert {problem} | sed -n 1p
           ./solver --timeout=60 --category=Integer_Transition_Systems "$PROJECT/problems/nested-loops.ari" | sed -n 1p
           STAREXEC_WALLCLOCK_LIMIT=300 ./starexec_run_integer_innermost "$PROJECT/problems/sieve.itrs" /unused | sed -n 1p
           STAREXEC_WALLCLOCK_LIMIT=300 ./starexec_run_innermost_certified {problem} /unused | sed -n 1,2p"#
    ));
    assert!(text.starts_with("Dwindle\nNO\nYES\nYES\nYES\n<?xml"), "{text}");
}

#[test]
fn get_tpdb_takes_the_categories_asked_for() {
    let text = succeeds(
        r#"git init -q source; mkdir source/{A,B}; touch source/{A,B}/p.ari; git -C source add .
           git -C source -c user.name=test -c user.email=test@localhost commit -qm problems; export TPDB_URL=file://$PWD/source
           "$PROJECT/scripts/get-tpdb" 'my db' B >/dev/null; ls 'my db'; "$PROJECT/scripts/get-tpdb" 'my db' >/dev/null; ls 'my db'"#,
    );
    assert_eq!(text, "B\nA\nB\n");
}

#[test]
fn the_entry_tells_the_two_conditional_categories_apart() {
    let text = succeeds(&format!(
        r#"DWINDLE={DWINDLE} Z3_FOLDER= "$PROJECT/scripts/package-entry" entry >/dev/null; tar -xzf entry/dwindle-starexec.tgz
           echo '(format CTRS oriented) (fun a 0) (fun b 0) (rule a b (= a b))' >p.ari
           bin/solver --category=TRS_Conditional_Operational_Termination p.ari | sed -n 1p
           STAREXEC_WALLCLOCK_LIMIT=1 bin/starexec_run_conditional_termination p.ari /unused | sed -n 1p"#
    ));
    assert!(text == "NO\nYES\n" || text == "NO\nMAYBE\n", "{text}");
}

#[test]
fn slurm_is_asked_for_what_the_shards_use() {
    // It notes its arguments, and runs the two shards here.
    let sbatch = r#"#!/bin/sh
        echo "$@" >asked
        while [ "$1" != -- ]; do shift; done; shift
        for task in 1 2; do SLURM_ARRAY_TASK_ID=$task "$@" >/dev/null || exit; done"#;
    let cases = [
        ("", "", "--cpus-per-task=2 --mem=2560M ", " 2 --threads=2 db"),
        ("CORES=8", "--memory=1G -j 4", "--cpus-per-task=8 --mem=5376M ", " 2 --threads=2 db"),
        ("CORES=1", "--memory 500 -j2", "--cpus-per-task=1 --mem=1768M ", " 2 --threads=1 db"),
        ("SBATCH_MEM_PER_NODE=9G", "--threads=1", "--cpus-per-task=2 --output", " 2 db --threads=1"),
    ];
    for (variables, options, resources, threads) in cases {
        let folder = Folder::with(&[
            ("sbatch", sbatch),
            ("db/a.trs", "(RULES a -> b)"),
            ("db/b.trs", "(RULES a -> a)"),
        ]);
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
    let folder = Folder::with(&[("sbatch", sbatch), ("log", &format!("other\n{}\n", complaints.join("\n")))]);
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
fn completions_manual_and_methods_know_the_commands() {
    assert!(output("completions bash", "").contains("--shard"));
    assert!(succeeds("dwindle manual man; cat man/dwindle.1 man/dwindle-batch.1").contains(r"\-\-shard"));
    let (methods, manual) = (output("methods", ""), text_in_project("docs/methods.md"));
    for name in methods.lines().skip(1).map_while(|line| line.split_whitespace().next()) {
        assert!(manual.contains(&format!("`{name}`")), "{name} is not in the manual");
    }
}
