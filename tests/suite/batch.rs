//! `dwindle batch` and `dwindle report`.

mod identity;
mod limits;
mod partial;

use std::io::Write;
use std::time::Duration;

use crate::command::{Folder, output};
use crate::common::{assert_has, assert_starts, external, files, in_project, required, text_in_project};

/// Terminates innermost only.
const TOYAMA: &str = "(VAR x y) (RULES f(a, b, x) -> f(x, x, x)  g(x, y) -> x  g(x, y) -> y)";

impl Folder {
    fn collection() -> Self {
        Self::with(&[
            ("db/TRS_Innermost/t.trs", TOYAMA),
            ("db/TRS_Standard/t.trs", TOYAMA),
            ("db/TRS_Standard/broken.trs", "(RULES a ->"),
            ("db/TRS_Standard/easy.trs", "(RULES a -> b)"),
            ("db/notes.md", "no problem"),
        ])
    }

    /// One terminating problem, and a stand-in for CeTA that runs `script` on certificates.
    fn with_ceta(version: &str, script: &str) -> Self {
        let ceta = format!("#!/bin/sh\nif [ \"$1\" = --version ]; then echo {version}; exit; fi\n{script}\n");
        Self::with(&[("easy.trs", "(RULES a -> b)"), ("ceta", &ceta)])
    }

    fn column(&self, name: &str, key: &str) -> Vec<String> {
        let value =
            |line| serde_json::from_str::<serde_json::Value>(line).unwrap()[key].as_str().unwrap().to_owned();
        self.read(name).lines().map(value).collect()
    }
}

#[test]
fn a_folder_is_run_with_the_categories_in_its_paths() {
    let folder = Folder::collection();
    let run = folder.run("dwindle batch db --out=r.jsonl --proof=json", 0);
    assert!(run.out.ends_with("4 problems: 2 YES, 1 NO, 0 MAYBE, 1 ERROR\n"), "{}", run.out);
    assert_eq!(folder.column("r.jsonl", "answer"), ["YES", "ERROR", "YES", "NO"]);
    assert!(folder.read("r.jsonl").contains("dwindle-proof"));
    folder.write(
        "list.txt",
        "# two\r\ndb/TRS_Standard/easy.trs\r\n\r\n./db/TRS_Innermost\r\ndb/TRS_Standard/easy.trs",
    );
    let run = folder.run("dwindle batch list.txt --out=l.jsonl --jobs=2", 0);
    assert_starts(&run.out, "2 problems: 2 YES");
}

#[test]
fn a_run_resumes_from_wherever_its_file_was_cut() {
    let folder = Folder::collection();
    folder.run("dwindle batch db --out=r.jsonl", 0);
    let whole = folder.read("r.jsonl");
    let problems = folder.column("r.jsonl", "problem");
    let line = whole.find('\n').unwrap();
    for cut in [0, 5, line - 1, line, line + 1, line + 40, whole.len()] {
        folder.write("r.jsonl", &whole[..cut]);
        folder.run("dwindle report r.jsonl && dwindle batch db --out=r.jsonl", 0);
        assert_eq!(folder.column("r.jsonl", "problem"), problems);
        assert!(cut < line || folder.read("r.jsonl").starts_with(&whole[..line]));
    }
    folder.write("other.txt", "no results");
    folder.run("dwindle batch db --out=other.txt", 2);
    assert_eq!(folder.read("other.txt"), "no results");
}

#[test]
fn a_write_that_fails_loses_no_result() {
    let folder = Folder::collection();
    let run = folder.run("trap '' XFSZ; ulimit -f 1; dwindle batch db --out=r.jsonl --proof=text", 2);
    assert!(run.err.contains("resumes") && (1..4).contains(&folder.column("r.jsonl", "answer").len()));
    folder.run("dwindle batch db --out=r.jsonl --proof=text", 0);
    assert_eq!(folder.column("r.jsonl", "answer").len(), 4);
}

#[test]
fn changed_problems_and_options_are_run_again() {
    let folder = Folder::collection();
    folder.run("dwindle batch db --out=r.jsonl", 0);
    folder.write("db/TRS_Standard/easy.trs", "(RULES a -> a)");
    assert!(folder.run("dwindle batch db --out=r.jsonl", 0).err.contains("1 of the results"));
    assert_eq!(folder.column("r.jsonl", "answer")[4..], ["NO"]);
    let run = folder.run("dwindle batch db --out=r.jsonl --timeout=50", 0);
    assert_has(&run.err, "options have changed");
    folder.prints("dwindle report r.jsonl", "3 (75.0%)");
}

#[test]
fn no_child_outlives_a_killed_run() {
    let folder = Folder::with_ceta("2.42", "echo $$ >pid; exec sleep 1000");
    folder.run("dwindle batch easy.trs --out=r.jsonl --ceta=./ceta & until [ -s pid ]; do sleep 0.02; done; kill -9 $!", 0);
    let status = format!("/proc/{}/status", folder.read("pid").trim());
    let has_ended = |_| {
        std::thread::sleep(Duration::from_millis(20));
        !std::fs::read_to_string(&status).is_ok_and(|text| !text.contains("zombie"))
    };
    assert!((0..3000).any(has_ended));
    assert_eq!(folder.read("r.jsonl"), "");
}

#[test]
fn conflicts_fail_the_run() {
    let folder = Folder::collection();
    folder
        .write("known.tsv", "category\tproblem\tknown\nTRS_Standard\tt.trs\tNO\nTRS_Innermost\tt.trs\tYES\n");
    folder.prints("dwindle batch db --out=r.jsonl --expect=known.tsv", "2 have an expected");
    folder.write("wrong.csv", "Known answers\n\nProblem;Answer\nt.trs;\neasy.trs;no\n");
    let run = folder.run("dwindle batch db --out=r.jsonl --expect=wrong.csv", 1);
    assert_has(&run.out, "CONFLICT db/TRS_Standard/easy");
    folder.run("dwindle batch db --out=again.jsonl --expect=r.jsonl", 0);
}

#[test]
fn expectations_that_match_no_problem_fail_before_the_run() {
    let folder = Folder::collection();
    for rows in ["", "other.trs,YES,", "easy.trs,YES,TRS_Outermost"] {
        folder.write("known.csv", &format!("problem,answer,category\n{rows}"));
        let run = folder.run("dwindle batch db --out=r.jsonl --expect=known.csv", 2);
        assert!(run.err.contains("no row of known.csv") && !folder.path("r.jsonl").exists(), "{}", run.err);
    }
    folder.write("known.csv", "problem,answer\neasy.trs,YES");
    folder.prints("dwindle batch db --out=r.jsonl --expect=known.csv --shard=1/4", "0 have an expected");
}

#[test]
fn the_two_conditional_categories_have_their_own_answers() {
    let rule = "(format CTRS oriented) (fun a 0) (fun b 0) (rule a b (= a b))";
    let known = "category,problem,answer\nTRS_Conditional_Termination,p.ari,YES\nTRS_Conditional,p.ari,NO\n";
    let folder = Folder::with(&[("TRS_Conditional/p.ari", rule), ("known.csv", known)]);
    let batch = "dwindle batch TRS_Conditional --out=r.jsonl --expect=known.csv";
    for option in ["", "--category=TRS_Conditional_Operational_Termination"] {
        let run = folder.run(&format!("{batch} {option}"), 0);
        assert!(run.out.contains("1 NO") && run.out.contains("1 have an expected"), "{}", run.out);
    }
    let ordinary = folder.run(&format!("{batch} --category=TRS_Conditional_Termination --timeout=1"), 0);
    assert!(ordinary.out.contains("0 NO") && ordinary.out.contains("1 have an expected"), "{}", ordinary.out);
}

#[test]
fn a_folder_names_its_category_however_its_words_are_parted() {
    let folder = Folder::with(&[]);
    for name in ["TRS Innermost", "trs-innermost"] {
        let copy = format!(r#"mkdir '{name}'; cp "$PROJECT/tests/traps/toyama_innermost.ari" '{name}'"#);
        folder.run(&format!("{copy}; dwindle batch '{name}' --out='{name}.jsonl'"), 0);
        assert!(folder.read(&format!("{name}.jsonl")).contains(r#""answer":"YES""#), "{name}");
    }
}

#[test]
fn a_former_name_of_a_category_is_read_only_in_stored_results() {
    let former = "TRS_Conditional_-_Operational_Termination";
    let folder = Folder::with(&[("p.ari", "(format CTRS oriented) (fun a 0) (fun b 0) (rule a b (= a b))")]);
    folder.run(&format!("dwindle p.ari --category={former}"), 2);
    folder.run("dwindle batch p.ari --out=r.jsonl --category=TRS_Conditional", 0);
    folder.write("old.jsonl", &folder.read("r.jsonl").replace("TRS_Conditional", former));
    let batch = "dwindle batch p.ari --out=new.jsonl --expect=old.jsonl --category";
    folder.prints(&format!("{batch}=TRS_Conditional_Operational_Termination"), "1 have an expected");
    folder.refuses(&format!("{batch}=TRS_Conditional_Termination"), "no row");
}

#[test]
fn bare_rules_are_not_taken_for_a_list() {
    let folder =
        Folder::with(&[("rules.txt", "f(x) -> x"), ("list.txt", "a=b.trs"), ("a=b.trs", "(RULES a -> b)")]);
    folder.run("dwindle batch rules.txt list.txt --out=r.jsonl", 0);
    assert_eq!(folder.column("r.jsonl", "problem"), ["a=b.trs", "rules.txt"]);
}

#[test]
fn warnings_are_shown_and_kept() {
    let folder = Folder::with(&[("forgot.trs", "(VAR x) (RULES f(x) -> x) (STARTTERM CONSTRUCTOR-BASED)")]);
    let run = folder.run("dwindle batch forgot.trs --out=r.jsonl", 0);
    assert_starts(&run.err, "warning: forgot.trs:1:");
    assert!(folder.read("r.jsonl").contains(r#""warnings":["forgot.trs:1:"#));
}

#[test]
fn a_proof_counts_only_if_ceta_prints_certified() {
    let cases = [
        ("echo CERTIFIED", "CERTIFIED"),
        ("echo REJECTED; echo why >&2; exit 1", "REJECTED"),
        ("echo REJECTED", "REJECTED"),
        ("echo UNSUPPORTED; exit 2", "UNSUPPORTED"),
        ("true", "FAILED"),
        ("echo NOT CERTIFIED", "FAILED"),
        ("echo CERTIFIED >&2", "FAILED"),
        ("echo CERTIFIED; exit 1", "FAILED"),
        ("kill -KILL $$", "FAILED"),
    ];
    for (script, judgement) in cases {
        let folder = Folder::with_ceta("2.42", script);
        let counts = judgement == "CERTIFIED";
        let run = folder.run("dwindle batch easy.trs --out=r.jsonl --ceta=./ceta", i32::from(!counts));
        assert!(run.out.contains(&format!("1 {judgement}")), "{script}: {}", run.out);
        assert_eq!(run.out.starts_with(&format!("{judgement} easy.trs: ")), !counts, "{script}");
        assert_eq!(folder.column("r.jsonl", "ceta"), [judgement]);
        assert_eq!(folder.run("dwindle report r.jsonl", 0).out.contains("(100.0%)"), counts, "{script}");
    }
}

#[test]
fn ceta_has_a_limited_time() {
    let folder = Folder::with_ceta("2.42", "exec sleep 1000");
    let run = folder.run("dwindle batch easy.trs --out=r.jsonl --ceta=./ceta --ceta-timeout=0.1", 1);
    assert!(run.out.starts_with("FAILED easy.trs: CeTA did not finish within 0.1 s"), "{}", run.out);
}

#[test]
fn a_program_that_is_not_ceta_is_refused() {
    let folder = Folder::with_ceta("1.9", "echo CERTIFIED");
    for program in ["true", "false", "./ceta", "./missing"] {
        let run = folder.run(&format!("dwindle batch easy.trs --out=r.jsonl --ceta={program}"), 2);
        assert!(run.err.contains("--version") && !folder.path("r.jsonl").exists(), "{}", run.err);
    }
}

#[test]
fn ceta_2_gets_the_benchmark_the_claim_and_cpf_2() {
    let folder = Folder::with_ceta("2.42", "cat \"$@\" >given; echo $# >count; echo CERTIFIED");
    folder.write("loop.trs", "(RULES a -> a)");
    folder.run("dwindle batch loop.trs --out=r.jsonl --ceta=./ceta --category=TRS_Innermost", 0);
    let given = folder.read("given");
    let parts = ["<strategy>INNERMOST</strategy>", "<nonterminating/>", "<cpfVersion>2.1"];
    assert!(parts.map(|part| given.find(part).expect(part)).is_sorted());
    assert!(folder.column("r.jsonl", "options")[0].ends_with("--ceta=2.42 --ceta-timeout=60"));
    folder.run("dwindle batch loop.trs --out=r.jsonl --ceta=./ceta --proof=cpf", 2);

    folder.write("map.trs", "(STRATEGY CONTEXTSENSITIVE (f 1)) (RULES a -> f(a))");
    folder.run("dwindle batch map.trs --out=r.jsonl --ceta=./ceta", 0);
    assert_eq!(folder.read("count"), "1\n");
}

#[test]
fn ceta_is_asked_for_operational_termination_where_only_steps_count() {
    let folder = Folder::with_ceta("2.42", "cp \"$1\" given; echo CERTIFIED");
    folder.write("if.trs", "(RULES a -> b | c -> d)");
    folder.run("dwindle batch if.trs --out=r.jsonl --ceta=./ceta --category=TRS_Conditional_Termination", 0);
    assert_has(&folder.read("given"), "<condition>");
}

#[test]
fn ceta_3_gets_the_benchmark_the_answer_and_cpf_3() {
    let script = "echo $1 $3 $4 $5 $6 >flags; cp \"$2\" input; cp \"$7\" certificate; echo CERTIFIED";
    let folder = Folder::with_ceta("3.9", script);
    folder.run("dwindle batch easy.trs --out=r.jsonl --ceta=./ceta --category=TRS_Innermost", 0);
    assert_eq!(folder.read("flags"), "--inputf --answer YES --property SN\n");
    let input = folder.read("input");
    let element = input[input.find("<input>").unwrap()..].trim_end();
    assert!(element.contains("<innermost/>") && element.ends_with("</input>"), "{input}");
    assert!(folder.read("certificate").contains("<cpfVersion>3."));
}

#[test]
fn ceta_3_gets_the_benchmark_the_answer_and_the_property_of_a_bound() {
    let folder = Folder::with_ceta("3.9", "echo $1 $3 $4 $5 $6 >flags; cp \"$2\" input; echo CERTIFIED");
    let batch = |category: &str| {
        folder.run(&format!("dwindle batch easy.trs --out=r.jsonl --ceta=./ceta --category={category}"), 0);
        folder.read("flags")
    };
    let runtime = batch("Runtime_Complexity_Innermost_Rewriting");
    assert_eq!(runtime, "--inputf --answer WORST_CASE(?,O(n^0)) --property RC\n");
    assert!(folder.read("input").contains("<innermost/>"));
    let derivational = batch("Derivational_Complexity_Full_Rewriting");
    assert_eq!(derivational, "--inputf --answer WORST_CASE(?,O(n^1)) --property DC\n");
}

#[test]
fn either_ceta_gets_ascii_alone() {
    for version in ["2.42", "3.9"] {
        let script = "for file; do test -f $file && cat $file; done >given; echo CERTIFIED";
        let folder = Folder::with_ceta(version, script);
        folder.run("echo '0 × x → 0' >times.trs; dwindle batch times.trs --out=r.jsonl --ceta=./ceta", 0);
        let given = folder.read("given");
        assert!(given.is_ascii() && given.contains("&#215;"), "{given}");
    }
}

#[test_with::env(CETA)]
#[test]
fn the_real_ceta_certifies_the_traps_and_notices_another_benchmark() {
    let ceta = required("CETA");
    let ceta = std::path::absolute(ceta).unwrap();
    let folder =
        Folder::with_ceta("2.42", &format!("sed -i 's/>b</>c</' \"$1\"; exec '{}' \"$@\"", ceta.display()));
    assert!(folder.run("dwindle batch easy.trs --out=r.jsonl --ceta=./ceta", 1).out.starts_with("REJECTED"));
    let traps = r#""$PROJECT/tests/traps" --expect="$PROJECT/tests/traps/expected.tsv""#;
    folder.run(&format!("dwindle batch {traps} --out=t.jsonl --timeout=1 --ceta='{}'", ceta.display()), 0);
    let run = folder.run(&format!("dwindle batch easy.trs --out=e.jsonl --ceta='{}'", ceta.display()), 0);
    assert!(run.out.contains("CeTA: 1 CERTIFIED"), "{}", run.out);
}

/// The first two terminate.
const OTHER_QUESTIONS: [(&str, &str); 3] = [
    ("confluence/coin.trs", "(RULES a -> b  a -> c)"),
    ("confluence/not.trs", "(CONDITIONTYPE ORIENTED) (VAR x) (RULES n(x) -> a | x == b  n(x) -> b | x == a)"),
    ("never.ari", "(format TRS :problem infeasibility) (fun a 0) (fun b 0) (rule a b) (infeasible? (= b a))"),
];

#[test]
fn a_category_asks_for_confluence_or_infeasibility_but_a_folder_does_not() {
    let folder = Folder::with(&OTHER_QUESTIONS);
    let answers = |arguments: &str, results: &str| {
        folder.run(&format!("dwindle batch {arguments} --out={results}"), 0);
        folder.column(results, "answer")
    };
    assert_eq!(answers("confluence/coin.trs", "t.jsonl"), ["YES"]);
    assert_eq!(answers("confluence --category=Confluence", "c.jsonl"), ["NO", "YES"]);
    assert_eq!(folder.column("c.jsonl", "category"), ["Confluence"; 2]);
    assert_eq!(
        answers("confluence/coin.trs never.ari --category=Infeasibility", "i.jsonl"),
        ["ERROR", "YES"]
    );
}

#[test_with::env(CETA)]
#[test]
fn the_real_ceta_judges_confluence_and_infeasibility() {
    let (folder, ceta) = (Folder::with(&OTHER_QUESTIONS), std::path::absolute(required("CETA")).unwrap());
    for (paths, category, count) in [("confluence", "Confluence", 2), ("never.ari", "Infeasibility", 1)] {
        let flags = format!("--category={category} --out={category}.jsonl --ceta='{}'", ceta.display());
        assert_has(
            &folder.run(&format!("dwindle batch {paths} {flags}"), 0).out,
            &format!("CeTA: {count} CERTIFIED"),
        );
    }
}

#[test]
fn results_of_version_1_keep_what_ceta_said() {
    let stored = text_in_project("tests/stored/results-1-ceta.jsonl");
    let table = output("report - --format=csv", &stored);
    let results: Vec<&str> = table.lines().skip(1).filter_map(|row| row.split(',').nth(1)).collect();
    assert_eq!(results, ["YES", "REJECTED", "UNSUPPORTED"]);
}

#[test]
fn a_file_of_version_1_is_kept_and_its_problems_are_run_again() {
    let folder = Folder::with(&[("easy.trs", "(RULES a -> b)")]);
    let stored = text_in_project("tests/stored/results-1.jsonl");
    folder.write("r.jsonl", &stored);
    let batch = "dwindle batch addition.ari easy.trs --out=r.jsonl --timeout=0.3 --proof=text";
    folder.run(&format!(r#"cp "$PROJECT/problems/addition.ari" .; {batch}"#), 0);
    let resumed = folder.read("r.jsonl");
    let added = resumed.strip_prefix(&stored).unwrap();
    assert_eq!(added.lines().count(), 2, "{added}");
    assert_has(added, r#""version":4,"problem":"addition.ari""#);
}

#[test]
fn shards_split_a_run_and_merge_again() {
    let folder = Folder::collection();
    folder.run("for i in 1 2 3; do dwindle batch db --shard=$i/3 --out=$i.jsonl; done; dwindle report ?.jsonl -o all.jsonl", 0);
    let counts = ["1", "2", "3", "all"].map(|name| folder.column(&format!("{name}.jsonl"), "answer").len());
    assert_eq!(counts, [2, 1, 1, 4]);
    folder.run("dwindle batch db --shard=0/3 --out=r.jsonl", 2);
}

#[test]
fn a_report_shows_the_version_the_options_the_families_and_each_error() {
    let folder = Folder::with(&[
        ("db/one/a.trs", "a -> b"),
        ("db/one/b.trs", "a -> a"),
        ("db/two/<c>.trs", "f(x -> x"),
    ]);
    folder.run("dwindle batch db --out=run.jsonl --timeout=30", 0);
    let version = env!("CARGO_PKG_VERSION");

    let text = folder.run("dwindle report run.jsonl", 0).out;
    assert!(text.contains(&format!("run: version {version}, --timeout=30 --memory=2048\n")), "{text}");
    assert!(text.contains("db/one         2              2\ndb/two         1              0\n"), "{text}");
    assert!(text.contains("ERROR in run: db/two/<c>.trs\n    error: "), "{text}");

    let page = folder.run("dwindle report run.jsonl --format=html", 0).out;
    assert!(
        page.contains(&format!("<td>{version}</td><td class=\"long\">--timeout=30 --memory=2048</td>")),
        "{page}"
    );
    assert!(page.contains("<td>db/one</td><td>2</td><td>2</td>"), "{page}");
    assert!(page.contains("db/two/&lt;c&gt;.trs:1:") && !page.contains("<c>"), "{page}");
}

#[test]
fn report_compares_runs() {
    let folder = Folder::collection();
    folder.write("=1+1.trs", "(RULES a -> b)");
    folder.run("dwindle batch db =* --out=yes.jsonl --methods=lpo; dwindle batch db --out=full.jsonl --category=TRS_Standard", 0);
    folder.prints("dwindle report yes.jsonl full.jsonl", "gained in full:\n    TRS_Innermost/t.trs");
    folder.prints("dwindle report full.jsonl yes.jsonl --format=csv", ",lost\n");
    folder.prints("dwindle report yes.jsonl --format=csv", "\n'=1+1.trs,YES,");
    let run = folder.run("dwindle batch db --out=own.jsonl; dwindle report own.jsonl full.jsonl", 1);
    assert_has(&run.out, "conflict in full");
    let mut file = std::fs::File::options().append(true).open(folder.path("own.jsonl")).unwrap();
    writeln!(file, r#"{{"format":"dwindle-result","version":99}}"#).unwrap();
    folder.refuses("dwindle report own.jsonl", "own.jsonl:5:1");
}

#[test]
fn stored_results_still_open() {
    let mut stored = files(&in_project("tests/stored"), ".jsonl");
    assert!(!stored.is_empty());
    stored.extend(external("TPDB").iter().flat_map(|tpdb| files(&tpdb.join("../released"), "results.jsonl")));
    for path in stored {
        let content = std::fs::read_to_string(&path).unwrap();
        assert_eq!(output("report - --format=jsonl", &content), content, "{}", path.display());
    }
}
