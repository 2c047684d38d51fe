//! `dwindle batch --partial`

use crate::command::{Folder, output};
use crate::common::{assert_has, assert_has_all, required, text_in_project};

/// It has two certificates: one assumes that the loop of the other is one modulo the theory.
const SWAP: &str = "(THEORY (C p)) (RULES p(a, b) -> p(b, a))";
const BATCH: &str = "dwindle batch --partial --out=r.jsonl --ceta=./ceta";

#[test]
fn a_proof_with_an_assumed_step_is_never_certified() {
    let folder = Folder::with_ceta("2.42", "echo \"$# ${1##*/}\" >>calls; echo CERTIFIED");
    folder.write("swap.trs", SWAP);
    folder.write("square.trs", "a(a(x)) -> a(b(a(x)))");
    folder.prints(&format!("{BATCH} --methods=rfc square.trs"), "CeTA: 0 CERTIFIED, 1 PARTIAL, 0 REJECTED");
    folder.prints(&format!("{BATCH} --methods=poly,loop easy.trs swap.trs"), "CeTA: 1 CERTIFIED, 1 PARTIAL");
    let calls =
        ["4 --allow-assumptions", "3 benchmark.xml", "2 --allow-assumptions", "2 --allow-assumptions"];
    assert_eq!(Vec::from_iter(folder.read("calls").lines()), calls);
    assert_eq!(folder.column("r.jsonl", "ceta"), ["PARTIAL", "CERTIFIED", "PARTIAL"]);
    assert_has(
        &folder.read("r.jsonl"),
        r#""certified":false,"ceta":"PARTIAL","steps":{"checked":1,"assumed":1}"#,
    );
    let report = folder.run("dwindle report r.jsonl", 0).out;
    assert_has_all(&report, &[" 1 (33.3%)", "partial", "steps checked", "2 of 4 (50.0%)"]);
}

#[test]
fn each_certificate_has_to_be_accepted() {
    let folder = Folder::with_ceta("2.42", "grep -q '<loop>' \"$2\" && echo REJECTED || echo CERTIFIED");
    folder.write("swap.trs", SWAP);
    assert_has(&folder.run(&format!("{BATCH} swap.trs"), 1).out, "REJECTED swap.trs");
    folder.prints("dwindle report r.jsonl", "0 of 2 (0.0%)");
}

#[test]
fn it_needs_ceta_2_or_certificates_to_keep() {
    let folder = Folder::with_ceta("3.9", "echo CERTIFIED");
    folder.refuses(&format!("{BATCH} easy.trs"), "--partial needs CeTA 2");
    folder
        .refuses("dwindle batch --partial --out=r.jsonl easy.trs", "--partial needs --ceta or --proof=cpf2");
    folder.run("dwindle batch --partial --proof=cpf2 --out=r.jsonl easy.trs", 0);
    assert_has(&folder.column("r.jsonl", "proof")[0], "0 assumed");
}

#[test]
fn results_of_earlier_versions_stand_beside_partial_ones() {
    let stored =
        ["1-ceta", "3", "4"].map(|name| text_in_project(&format!("tests/stored/results-{name}.jsonl")));
    let table = output("report - --format=csv", &stored.concat());
    assert_has_all(&table, &[",YES,", ",REJECTED,", "WORST_CASE", ",PARTIAL,"]);
}

#[test_with::env(CETA)]
#[test]
fn the_real_ceta_compares_an_assumption_with_the_benchmark() {
    let ceta = std::path::absolute(required("CETA")).unwrap();
    let run = |tampering: &str, status| {
        let folder = Folder::with_ceta("2.42", &format!("{tampering}\nexec '{}' \"$@\"", ceta.display()));
        folder.write("square.trs", "a(a(x)) -> a(b(a(x)))");
        folder.run(&format!("{BATCH} --methods=rfc square.trs"), status).out
    };
    assert_has(&run("", 0), "1 PARTIAL");
    assert_has(&run("sed -i 's/>b</>c</' \"$2\"", 1), "1 REJECTED");
}
