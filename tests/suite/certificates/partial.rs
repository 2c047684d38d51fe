//! Partial certificates, in which the steps are assumed that CPF has no form for.

use std::process::Command;

use dwindle::{Inquiry, Outcome, PartialCertificates, ProofFormat, Question, Validity, check, check_within};

use crate::command::{Folder, output, refusal};
use crate::common::{
    VALID, assert_has, assert_has_all, assert_starts, examples, files, in_project, patient, read, required,
    with_rules, within,
};

const OUTERMOST: &str = "f(s(x)) -> f(x)) (STRATEGY OUTERMOST";
const ADDITION_MODULO_AC: &str =
    "p(x, y) -> p(y, x)  p(p(x, y), z) -> p(x, p(y, z))  p(0, x) -> x  p(s(x), y) -> s(p(x, y))";
const MULTIPLICATION: &str =
    "p(0, y) -> y  p(s(x), y) -> s(p(x, y))  m(0, y) -> 0  m(s(x), y) -> p(y, m(x, y))";

struct Case {
    question: &'static str,
    /// All of them, if it is empty.
    methods: &'static str,
    rules: &'static str,
    /// For each document, pieces that it has.
    documents: &'static [&'static [&'static str]],
}

const CASES: &[Case] = &[
    Case {
        question: "termination",
        methods: "unrestricted,poly",
        rules: OUTERMOST,
        documents: &[&["<unknownInput>", "the forgetting of a strategy", "<subProof>", "<ruleRemoval>"]],
    },
    Case {
        question: "termination",
        methods: "relative-dp,graph",
        rules: "f(a, x) -> f(b, x)  c ->= s(c)",
        documents: &[&["<relativeTerminationProof><unknownProof>", "<minimal>false", "<depGraphProc>"]],
    },
    Case {
        question: "termination",
        methods: "tiles",
        rules: "a(a(a(x))) -> a(a(b(a(a(x)))))  a(a(b(b(a(x))))) ->= a(a(b(b(a(x)))))
                c(d(e(f(g(h(i(j(k(l(x)))))))))) ->= c(d(e(f(g(h(i(j(k(l(x))))))))))",
        documents: &[&["tiles that are too wide"]],
    },
    Case {
        question: "termination",
        methods: "recurrence",
        rules: "f(x, s(y)) -> f(s(x), y)  f(x, 0) -> f(s(0), x)",
        documents: &[&["<trsNonterminationProof><unknownProof><description>a recurrent pair"]],
    },
    Case {
        question: "termination",
        methods: "loop",
        rules: "p(a, b) -> p(b, a)) (THEORY (C p)",
        documents: &[&["non-termination modulo a theory"], &["<relativeRules>", "<loop>"]],
    },
    Case {
        question: "termination",
        methods: "loop",
        rules: "f(x) -> a | f(s(x)) -> a",
        documents: &[&["non-termination of conditional rules"], &["<loop>"]],
    },
    Case {
        question: "confluence",
        methods: "",
        rules: ADDITION_MODULO_AC,
        documents: &[&["confluence by a complete system"], &["<acRewriteSystem>", "<acTerminationProof>"]],
    },
    Case {
        question: "complexity",
        methods: "",
        rules: MULTIPLICATION,
        documents: &[&["<complexityProof><unknownProof>", "<ruleShifting>"], &["a lower bound"]],
    },
];

fn ask(question: &str, methods: &str, rules: &str) -> Outcome {
    let mut options = patient().threads(1).for_format(ProofFormat::PartialCpf2);
    if !methods.is_empty() {
        options = options.methods(methods.split(',').map(|name| name.parse().unwrap()));
    }
    Question::named(question).unwrap().ask(&with_rules(rules), &Inquiry::default(), &options).unwrap()
}

fn certificates(question: &str, methods: &str, rules: &str) -> PartialCertificates {
    ask(question, methods, rules).partial_certificates().expect(rules)
}

/// Its verdict, and then its reason.
fn ceta(flags: &[&str], document: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, document).unwrap();
    let output = Command::new(required("CETA")).args(flags).arg(file.path()).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

/// CeTA itself has to agree on whether anything is assumed.
#[track_caller]
fn assert_accepted(certificates: &PartialCertificates) {
    for document in certificates.documents() {
        assert_eq!(ceta(&["--allow-assumptions"], document), "CERTIFIED\n", "{document}");
    }
    let is_whole = certificates.documents().iter().all(|document| ceta(&[], document) == "CERTIFIED\n");
    assert_eq!(is_whole, certificates.assumed_steps() == 0, "{certificates}");
}

#[test]
fn goals_below_an_assumed_step_are_subproofs_or_have_documents_of_their_own() {
    for case in CASES {
        let certificates = certificates(case.question, case.methods, case.rules);
        assert_eq!(certificates.documents().len(), case.documents.len(), "{certificates}");
        for (document, pieces) in certificates.documents().iter().zip(case.documents) {
            assert_has_all(document, pieces);
        }
        assert!(certificates.assumed_steps() > 0, "{certificates}");
        assert_eq!(PartialCertificates::parse(&certificates.to_string()), Some(certificates));
    }
}

#[test]
fn a_proof_for_people_says_what_ceta_can_check() {
    let cases = [
        ("poly", "f(s(x)) -> f(x)", "CeTA can certify all of this proof."),
        ("right-ground", "f(a) -> f(b)", "CeTA 3 can certify all of this proof, but CeTA 2 cannot."),
        (
            "unrestricted,poly",
            OUTERMOST,
            "CeTA can check the others: the forgetting of a strategy, a map or conditions.",
        ),
        ("rfc", "a(a(x)) -> a(b(a(x)))", "CeTA has none of them: match-bounds on forward closures."),
    ];
    for (methods, rules, line) in cases {
        let outcome = ask("termination", methods, rules);
        for format in [ProofFormat::Text, ProofFormat::Html, ProofFormat::Latex] {
            // LaTeX breaks long lines.
            assert_has(&outcome.proof(format).replace("%\n", ""), line);
        }
    }
}

#[test]
fn a_text_proof_with_an_assumed_order_is_still_a_witness() {
    let problem = with_rules("f(s(x)) -> f(x)");
    let judgement = check_within(&problem, "witness", "f(x) = 2^x; s(x) = x + 1", &patient()).unwrap();
    let text = judgement.proof(ProofFormat::Text).unwrap();
    assert_has(&text, "rest on Dwindle's checker alone");
    assert_eq!(check(&problem, "proof", text).unwrap(), VALID);
}

#[test]
fn a_list_that_lacks_a_document_is_not_read() {
    let certificates = certificates("confluence", "", ADDITION_MODULO_AC);
    for document in certificates.documents() {
        assert_eq!(PartialCertificates::parse(document), None);
    }
    assert_eq!(PartialCertificates::parse("MAYBE"), None);
}

#[test]
fn an_assumption_is_never_valid() {
    let rules = "a(a(x)) -> a(b(a(x)))";
    let certificates = certificates("termination", "rfc", rules);
    let validity = check(&with_rules(rules), "proof", certificates.to_string()).unwrap();
    assert!(matches!(validity, Validity::Unsupported(_)), "{validity:?}");
}

#[test]
fn a_proof_that_cpf_has_is_an_ordinary_certificate() {
    let outcome = ask("termination", "poly", "f(s(x)) -> f(x)");
    let comment = "<!-- Certificate 1 of 1. Steps of the whole proof: 1 checked, 0 assumed. -->\n";
    let partial = outcome.proof(ProofFormat::PartialCpf2);
    assert_has(&partial, comment);
    assert_eq!(partial.replace(comment, ""), outcome.proof(ProofFormat::Cpf2));
}

#[test_with::env(CETA)]
#[test]
fn ceta_accepts_them_only_with_assumptions() {
    for case in CASES {
        assert_accepted(&certificates(case.question, case.methods, case.rules));
    }
}

#[test_with::env(CETA)]
#[test]
fn ceta_accepts_them_for_the_stored_proofs_of_every_question() {
    let stored = ["tests/stored", "tests/certificates"].map(|folder| files(&in_project(folder), ".json"));
    for path in stored.concat() {
        let problem = read(&path.with_extension("trs"));
        let judgement = check_within(&problem, "proof", std::fs::read(&path).unwrap(), &patient()).unwrap();
        let written = judgement.proof(ProofFormat::PartialCpf2).expect("the proof is valid");
        assert_accepted(&PartialCertificates::parse(&written).expect("there are certificates"));
    }
}

/// With criteria of its own, a polynomial interpretation has no element, wherever it stands.
#[test_with::env(CETA)]
#[test]
fn ceta_accepts_them_with_each_stored_interpretation_assumed() {
    let mut assumed = 0;
    for path in files(&in_project("tests/certificates"), ".json") {
        let stored = std::fs::read_to_string(&path).unwrap();
        let changed = stored.replace(r#""cut_at_zero""#, r#""criteria":[],"cut_at_zero""#);
        if changed == stored {
            continue;
        }
        let judgement =
            check_within(&read(&path.with_extension("trs")), "proof", changed, &patient()).unwrap();
        let written = judgement.proof(ProofFormat::PartialCpf2).expect("the proof is still valid");
        let certificates = PartialCertificates::parse(&written).expect("there are certificates");
        assert_accepted(&certificates);
        assumed += usize::from(certificates.assumed_steps() > 0);
    }
    assert!(assumed > 20, "only {assumed} proofs have an assumed step");
}

#[test_with::env(CETA)]
#[test]
fn ceta_accepts_them_for_the_traps() {
    let options = within(100_000).for_format(ProofFormat::PartialCpf2);
    let traps = examples().into_iter().filter(|example| example.path.starts_with("tests"));
    let written = traps.filter_map(|trap| dwindle::prove(&trap.problem, &options).partial_certificates());
    let partial = Vec::from_iter(written.filter(|certificates| certificates.assumed_steps() > 0));
    assert!(!partial.is_empty());
    partial.iter().for_each(assert_accepted);
}

#[test_with::env(CETA)]
#[test]
fn ceta_rejects_a_wrong_step_below_an_assumed_one() {
    let within_the_first = certificates("termination", "unrestricted,poly", OUTERMOST).documents()[0].clone();
    let in_its_own = certificates("confluence", "", ADDITION_MODULO_AC).documents()[1].clone();
    for document in [within_the_first, in_its_own] {
        let wrong = document.replace("<integer>1<", "<integer>0<");
        assert_starts(&ceta(&["--allow-assumptions"], &wrong), "REJECTED");
    }
}

#[test_with::env(CETA)]
#[test]
fn the_commands_of_the_manual_give_each_document_to_ceta() {
    let folder = Folder::with(&[("sum.trs", &format!("(VAR x y z) (RULES {ADDITION_MODULO_AC})"))]);
    let ceta = std::path::absolute(required("CETA")).unwrap();
    let ceta = ceta.display();
    folder.run("dwindle confluence --partial --threads=1 -o proof.xml sum.trs", 0);
    folder.run("csplit --quiet --elide-empty-files --prefix=part proof.xml '/^<?xml/' '{*}'", 0);
    let verdicts = folder.run(&format!("for part in part??; do '{ceta}' --allow-assumptions $part; done"), 0);
    assert_eq!(verdicts.out, "CERTIFIED\nCERTIFIED\n");
    let script =
        format!("\"$PROJECT/scripts/ask-ceta\" --ceta='{ceta}' 'dwindle confluence --threads=1' sum.trs");
    folder.prints(&script, "\n1 PARTIAL; CeTA checked ");
}

#[test]
fn the_flag_goes_with_cpf_2_alone() {
    let problem = format!("(VAR x) (RULES {OUTERMOST})");
    assert_starts(&output("--proof=cpf2 --methods=unrestricted,poly -", &problem), "MAYBE");
    for flags in ["--partial", "--partial --proof=cpf2"] {
        assert_starts(&output(&format!("{flags} --methods=unrestricted,poly -"), &problem), "YES\n<?xml");
    }
    for command in ["--cert", "--proof=cpf", "confluence --cert", "complexity --proof=json"] {
        assert_has(&refusal(&format!("{command} --partial -"), &problem), "--partial needs --proof=cpf2");
    }
}
