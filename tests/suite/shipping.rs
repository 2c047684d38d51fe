//! What is handed to users: the archive, the entry, the scripts and the man pages.

use crate::command::{DWINDLE, Folder, output};
use crate::common::{assert_has_all, assert_starts, text_in_project};

fn succeeds(line: &str) -> String {
    Folder::with(&[]).run(&format!("set -euo pipefail; {line}"), 0).out
}

#[test]
fn the_entry_answers_as_the_competition_calls_it() {
    let problem = r#""$PROJECT/tests/traps/toyama_innermost.ari""#;
    let text = succeeds(&format!(
        r#"DWINDLE={DWINDLE} Z3_FOLDER= "$PROJECT/scripts/package-entry" 'an entry' >/dev/null; tar -xzf an*/dwindle-starexec.tgz
           test -f an*/docker/Dockerfile -a -f an*/docker/src/main.rs; cd bin; ./solver --name
           echo '(format CTRS oriented) (fun a 0) (fun b 0) (rule a b (= a b))' >p.ari
           ./solver --category=TRS_Conditional_Operational_Termination p.ari | sed -n 1p
           ./starexec_run_conditional_termination p.ari /unused | sed -n 1p
           ./solver --timeout=60 --category=TRS_Standard --cert {problem} | sed -n 1p
           ./solver --timeout=60 --category=Integer_Transition_Systems "$PROJECT/problems/nested-loops.ari" | sed -n 1p
           STAREXEC_WALLCLOCK_LIMIT=300 ./starexec_run_integer_innermost "$PROJECT/problems/sieve.itrs" /unused | sed -n 1p
           STAREXEC_WALLCLOCK_LIMIT=300 ./starexec_run_innermost_certified {problem} /unused | sed -n 1,2p"#
    ));
    assert!(text.starts_with("Dwindle\nNO\nYES\nNO\nYES\nYES\nYES\n<?xml"), "{text}");
}

#[test]
fn the_confluence_competition_has_an_entry_of_its_own() {
    let text = succeeds(&format!(
        r#"DWINDLE={DWINDLE} Z3_FOLDER= "$PROJECT/scripts/package-entry" entry >/dev/null; tar -xzf entry/*confluence*.tgz
           signature='(fun a 0) (fun b 0) (fun c 0)'
           printf '; @cops 1\n%s' "(format TRS) $signature (rule a b) (rule a c)" >coin.ari
           echo "(format CTRS oriented) $signature (rule a b (= a b))" >idle.ari
           echo "(format CTRS oriented :problem infeasibility) $signature (rule a b (= a b)) (infeasible? (= a c))" >never.ari
           echo "(format TRS :number 2) $signature (rule a b :index 1) (rule a c :index 2)" >two.ari
           for run in TRS:coin SRS:coin CTRS_certified:idle INF:never COM:two NFP:coin UNC:coin UNR:coin GCR:coin; do
               "bin/starexec_run_${{run%:*}}" "${{run#*:}}.ari" /unused | sed -n 1p
           done
           bin/solver coin.ari 2>&1 || bin/solver --category=TRS_Standard coin.ari | sed -n 1p
           bin/solver never.ari 2>&1 | sed -n 1,2p; test ! -e bin/starexec_run_default"#
    ));
    assert_starts(&text, "NO\nNO\nYES\nYES\nNO\nNO\nNO\nNO\nNO\nerror: this is a problem of the Confluence");
    assert_has_all(&text, &["--category.\nYES\nnote: there is no --category", "states another.\nMAYBE\n"]);
}

#[test]
fn the_archive_runs_with_its_own_z3_wherever_it_is_unpacked() {
    let text = succeeds(&format!(
        r#"archive=$(DWINDLE={DWINDLE} Z3_FOLDER= "$PROJECT/scripts/package" --out='the packages' archive)
           mkdir 'a place'; tar -C 'a place' --strip-components=1 -xzf "$archive"; ln -s 'a place/bin/dwindle' link
           ./link "$PROJECT/problems/addition.ari" --solver=z3 --proof=none
           env -u LD_LIBRARY_PATH ldd 'a place/bin/dwindle'; cat 'a place'/share/doc/dwindle/*"#
    ));
    assert_starts(&text, "YES\n");
    assert_has_all(&text, &["a place/bin/../libexec/dwindle/libz3", "Microsoft Corporation", "==> cadical-"]);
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
fn completions_manual_and_methods_know_the_commands() {
    assert!(output("completions bash", "").contains("--shard"));
    assert!(succeeds("dwindle manual man; cat man/dwindle.1 man/dwindle-batch.1").contains(r"\-\-shard"));
    let (methods, manual) = (output("methods", ""), text_in_project("docs/methods.md"));
    for name in methods.lines().skip(1).map_while(|line| line.split_whitespace().next()) {
        assert!(manual.contains(&format!("`{name}`")), "{name} is not in the manual");
    }
}
