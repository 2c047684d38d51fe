//! Stored proofs open again: those of released versions, which lie beside TPDB, and those that this version writes.

use std::io::read_to_string;
use std::path::Path;
use std::time::Duration;

use dwindle::{Answer, Claim, Options, Problem, ProofFormat, Validity};
use flate2::read::GzDecoder;
use serde::Deserialize;

use crate::common::{files, read, required, within, without_citations};

#[derive(Deserialize)]
struct Row {
    category: String,
    problem: String,
    answer: String,
    proof: String,
}

fn unpacked(path: &Path) -> String {
    read_to_string(GzDecoder::new(std::fs::File::open(path).unwrap())).unwrap()
}

/// The competition has no category for confluence, completion and word problems.
fn problem_in(category: &str, path: &Path) -> Problem {
    match category.parse() {
        Ok(category) => read(path).in_category(category).unwrap(),
        Err(_) => read(path),
    }
}

/// The answer that the `stored` proof shows. It is written again just as it is.
fn reopened(problem: &Problem, name: &str, stored: &str) -> String {
    let unhurried = Options::default().timeout(Duration::MAX);
    let judgement =
        dwindle::check_within(problem, name, stored, &unhurried).unwrap_or_else(|error| panic!("{error}"));
    let answer = match judgement.validity() {
        Validity::Valid(answer) => answer.to_string(),
        Validity::Shows(Claim::Complexity(bounds, _) | Claim::ExpectedSteps(bounds)) => bounds.to_string(),
        Validity::Shows(Claim::NotConfluent | Claim::Unequal(..)) => "NO".to_owned(),
        Validity::Shows(_) => "YES".to_owned(),
        verdict => panic!("{name}: {verdict:?}"),
    };
    let written = judgement.proof(ProofFormat::Json).unwrap();
    assert!(without_citations(&written) == without_citations(stored), "{name} is now written as {written}");
    answer
}

#[test_with::env(TPDB)]
#[test]
fn released_proofs_are_valid_and_are_written_as_they_were() {
    let tpdb = required("TPDB");
    for name in ["proofs.tsv", "others.tsv"] {
        let tables = files(&tpdb.join("../released"), name);
        assert!(!tables.is_empty(), "no {name} lies beside {}", tpdb.display());
        for table in tables {
            let mut rows = csv::ReaderBuilder::new().delimiter(b'\t').from_path(&table).unwrap();
            for row in rows.deserialize() {
                let row: Row = row.unwrap();
                let problem = problem_in(&row.category, &tpdb.join(&row.problem));
                let stored = unpacked(&table.with_file_name(&row.proof));
                assert_eq!(reopened(&problem, &row.proof, &stored), row.answer, "{}", row.proof);
            }
        }
    }
}

/// Each with its folder, from that of TPDB.
const CATEGORIES: [(&str, &str); 18] = [
    ("TRS_Standard", "TRS_Standard"),
    ("TRS_Innermost", "TRS_Innermost"),
    ("TRS_Outermost", "TRS_Outermost"),
    ("TRS_Relative", "TRS_Relative"),
    ("TRS_Equational", "TRS_Equational"),
    ("TRS_Contextsensitive", "TRS_Contextsensitive"),
    ("TRS_Conditional", "TRS_Conditional"),
    ("SRS_Standard", "SRS_Standard"),
    ("SRS_Relative", "SRS_Relative"),
    ("Runtime_Complexity_Full_Rewriting", "../quantitative/Runtime_Complexity_Full_Rewriting"),
    ("Runtime_Complexity_Innermost_Rewriting", "../quantitative/Runtime_Complexity_Innermost_Rewriting"),
    ("Derivational_Complexity_Full_Rewriting", "../quantitative/Derivational_Complexity_Full_Rewriting"),
    (
        "Derivational_Complexity_Innermost_Rewriting",
        "../quantitative/Derivational_Complexity_Innermost_Rewriting",
    ),
    ("PTRS_Standard", "../quantitative/PTRS_Standard"),
    ("PTRS_Innermost", "../quantitative/PTRS_Standard"),
    ("Confluence", "../equational/Confluence"),
    ("Completion", "../equational/Completion"),
    ("Words", "../equational/Words"),
];

const SAMPLE_SIZE: usize = 5;

/// The answer with its JSON proof.
fn answered(category: &str, problem: &Problem) -> (String, String) {
    let options = within(200_000).for_format(ProofFormat::Json);
    match category {
        "Confluence" => {
            let outcome = dwindle::confluence(problem, &options);
            (outcome.answer().to_string(), outcome.proof(ProofFormat::Json))
        }
        "Completion" => {
            let outcome = dwindle::complete(problem, None, &options);
            (outcome.answer().to_string(), outcome.proof(ProofFormat::Json))
        }
        "Words" => {
            let (left, right) = &problem.equations()[0];
            let outcome = dwindle::equal(problem, right, left, None, &options).unwrap();
            (outcome.answer().to_string(), outcome.proof(ProofFormat::Json))
        }
        _ if problem.asks_for_bounds() => {
            let outcome = dwindle::complexity(problem, &options);
            (outcome.bounds().to_string(), outcome.proof(ProofFormat::Json))
        }
        _ => {
            let outcome = dwindle::prove(problem, &options);
            (outcome.answer().to_string(), outcome.proof(ProofFormat::Json))
        }
    }
}

#[test_with::env(TPDB)]
#[test]
fn every_json_proof_for_a_sample_of_each_category_reads_back() {
    for (category, folder) in CATEGORIES {
        let folder = required("TPDB").join(folder);
        let paths = [files(&folder, ".ari"), files(&folder, ".trs")].concat();
        assert!(paths.len() >= SAMPLE_SIZE, "{} has too few problems", folder.display());
        for path in paths.iter().step_by(paths.len() / SAMPLE_SIZE).take(SAMPLE_SIZE) {
            let problem = problem_in(category, path);
            let (answer, proof) = answered(category, &problem);
            if answer != Answer::Maybe.to_string() {
                assert_eq!(reopened(&problem, &path.display().to_string(), &proof), answer);
            }
        }
    }
}
