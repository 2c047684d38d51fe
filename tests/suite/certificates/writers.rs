//! The CPF writers still write the certificates in `tests/certificates`, which CeTA accepted.
//!
//! The README there says how to add and renew them.

use std::path::{Path, PathBuf};

use dwindle::{Options, ProofFormat, Validity, check, check_within};

use super::ceta_accepts;
use crate::common::{external, files, in_project, read, required, without_citations};

fn cases(ending: &str) -> Vec<PathBuf> {
    let cases = files(&in_project("tests/certificates"), ending);
    assert!(!cases.is_empty(), "no stored {ending} files");
    cases
}

fn text(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// A new release changes the version that certificates name, and nothing else in them.
fn without_version(certificate: &str) -> String {
    let version = env!("CARGO_PKG_VERSION");
    certificate
        .replace(&format!("<version>{version}<"), "<version><")
        .replace(&format!("dwindle {version}"), "dwindle")
}

/// With `RENEW` set, it first stores the certificates, provided that CeTA accepts them.
fn assert_stored(case: &Path, written: impl Fn(ProofFormat) -> String) {
    let [cpf2, cpf3] = [ProofFormat::Cpf2, ProofFormat::Cpf].map(|format| without_version(&written(format)));
    let renews = std::env::var_os("RENEW").is_some();
    if renews {
        let ceta = external("CETA").expect("RENEW needs CETA");
        assert!(ceta_accepts(&ceta, &cpf2), "CeTA rejects the new certificate for {}", case.display());
    }
    for (extension, certificate) in [("cpf2.xml", cpf2), ("cpf3.xml", cpf3)] {
        let path = case.with_extension(extension);
        if renews {
            std::fs::write(&path, &certificate).unwrap();
        }
        assert_eq!(certificate, text(&path), "{} differs; see tests/certificates/README.md", path.display());
    }
}

/// Only the documents about the termination of rewriting name no question.
fn is_about_termination(case: &Path) -> bool {
    !text(case).contains(r#""question":"#)
}

#[test]
fn stored_proofs_are_written_as_before() {
    for case in cases(".json").into_iter().filter(|case| is_about_termination(case)) {
        let problem = read(&case.with_extension("trs"));
        let judgement = check_within(&problem, "proof", text(&case), &Options::default()).unwrap();
        let outcome = judgement.outcome().unwrap_or_else(|| panic!("{} is no valid proof", case.display()));
        assert_stored(&case, |format| outcome.proof(format));
        for format in [ProofFormat::Cpf2, ProofFormat::Cpf] {
            let validity = check(&problem, "certificate", outcome.proof(format)).unwrap();
            assert_eq!(validity, Validity::Valid(outcome.answer()), "{}", case.display());
        }
    }
}

#[test]
fn answers_to_other_questions_are_written_as_before() {
    let cases: Vec<_> = cases(".json").into_iter().filter(|case| !is_about_termination(case)).collect();
    assert!(!cases.is_empty());
    for case in cases {
        let problem = read(&case.with_extension("trs"));
        let json = text(&case);
        let judgement = check_within(&problem, "proof", &json, &Options::default()).unwrap();
        let is_valid = matches!(judgement.validity(), Validity::Valid(_) | Validity::Shows(_));
        assert!(is_valid, "{} is no valid proof", case.display());
        let written = |format| judgement.proof(format).unwrap();
        assert_stored(&case, written);
        assert_eq!(
            without_citations(&written(ProofFormat::Json)),
            without_citations(&json),
            "{}",
            case.display()
        );
    }
}

#[test_with::env(CETA)]
#[test]
fn ceta_accepts_the_stored_certificates() {
    let ceta = required("CETA");
    for path in cases(".cpf2.xml") {
        assert!(ceta_accepts(&ceta, &text(&path)), "CeTA rejects {}", path.display());
    }
}
