//! Other tools' spellings of the steps that the checker knows.

use std::collections::BTreeMap;
use std::io::Read;

use dwindle::{Validity, check};

use crate::common::{VALID, external, files, parse, read, required};

const SQUARE: &str = "(RULES a a -> a b a)";
const EMPTY: &str = "<trsTerminationProof><rIsEmpty/></trsTerminationProof>";

fn tag(name: &str, content: impl std::fmt::Display) -> String {
    format!("<{name}>{content}</{name}>")
}

fn tags<T: std::fmt::Display>(name: &str, contents: impl IntoIterator<Item = T>) -> String {
    contents.into_iter().map(|content| tag(name, content)).collect()
}

/// What `check` makes of a proof in CPF 3 that starts with this step.
fn judge(problem: &str, step: &str, content: &str) -> Validity {
    let proof = tag("proof", tag("trsTerminationProof", tag(step, content)));
    let certificate = tag("certificationProblem", tag("cpfVersion", "3.6") + &proof);
    check(&parse(problem), "proof", certificate).unwrap()
}

fn is_invalid(validity: &Validity) -> bool {
    matches!(validity, Validity::Invalid(_))
}

/// The `letters` are names as CPF writes them.
fn word(letters: &[String]) -> String {
    letters.iter().rev().fold(tag("var", "x"), |rest, letter| tag("funapp", format!("{letter}{rest}")))
}

fn rules(rules: &[[String; 2]]) -> String {
    tag("trs", tag("rules", tags("rule", rules.iter().map(|sides| sides.concat()))))
}

fn square_rule() -> String {
    let plain = |letters: &str| word(&Vec::from_iter(letters.chars().map(|letter| tag("name", letter))));
    rules(&[[plain("aa"), plain("aba")]])
}

fn interpret(name: &str, function: &str) -> String {
    tag("interpret", format!("{name}<arity>1</arity>{function}"))
}

fn matrix(rows: &[&[u32]]) -> String {
    tag("matrix", tags("vector", rows.iter().map(|row| tags("integer", *row))))
}

fn times_argument(coefficient: &str) -> String {
    tag("product", format!("{coefficient}<variable>1</variable>"))
}

/// Removes the rule of `SQUARE` by these functions for a and b.
fn remove_square(kind: &str, a: &str, b: &str) -> Validity {
    let functions = interpret("<name>a</name>", a) + &interpret("<name>b</name>", b);
    let order = tag("interpretation", tag("type", kind) + &functions);
    judge(SQUARE, "ruleRemoval", &format!("{order}{}{EMPTY}", square_rule()))
}

#[test]
fn matrices_may_be_the_domain_of_a_polynomial() {
    let kind = "<polynomial><domain><matrices><dimension>2</dimension><strictDimension>1</strictDimension>\
                <domain><naturals/></domain></matrices></domain><degree>1</degree></polynomial>";
    let a =
        |constant: &[&[u32]]| tag("sum", times_argument(&matrix(&[&[1, 1], &[0, 0]])) + &matrix(constant));
    let b = times_argument(&matrix(&[&[1, 0], &[0, 0]]));
    assert_eq!(remove_square(kind, &a(&[&[0, 0], &[1, 0]]), &b), VALID);
    // This decreases only outside the strict column.
    assert!(is_invalid(&remove_square(kind, &a(&[&[0, 0], &[0, 1]]), &b)));
    assert!(is_invalid(&remove_square(kind, &a(&[&[0], &[1]]), &b)));
}

#[test]
fn arctic_numbers_may_be_the_domain_of_a_polynomial() {
    let kind = "<polynomial><domain><arctic><domain><naturals/></domain></arctic></domain><degree>1</degree></polynomial>";
    let weight = |weight: u32| times_argument(&tag("integer", weight));
    let letter = |name: &str| word(&[tag("name", name)]);
    let remove = |a: u32| {
        let functions = interpret("<name>a</name>", &weight(a)) + &interpret("<name>b</name>", &weight(1));
        let order = tag("interpretation", tag("type", kind) + &functions);
        let removed = rules(&[[letter("a"), letter("b")]]);
        judge("(RULES a -> b,)", "ruleRemoval", &format!("{order}{removed}{EMPTY}"))
    };
    assert_eq!(remove(2), VALID);
    assert!(is_invalid(&remove(1)));
}

#[test]
fn core_matrices_decrease_at_their_indices() {
    let kind = |indices: &[u32], mode: &str| {
        let indices = tag("indices", tags("nat", indices));
        let shape =
            format!("<domain><naturals/></domain><dimension>3</dimension>{indices}<mode><{mode}/></mode>");
        tag("coreMatrixInterpretation", shape)
    };
    let a = times_argument(&matrix(&[&[1, 1, 0], &[0, 0, 1], &[0, 0, 1]]));
    let b = times_argument(&matrix(&[&[1, 0, 0], &[0, 0, 0], &[0, 0, 1]]));
    assert_eq!(remove_square(&kind(&[1, 3], "E"), &a, &b), VALID);
    assert!(is_invalid(&remove_square(&kind(&[3], "E"), &a, &b)));
    assert!(is_invalid(&remove_square(&kind(&[1, 4], "E"), &a, &b)));
    assert!(matches!(remove_square(&kind(&[1, 3], "M"), &a, &b), Validity::Unsupported(_)));
}

/// Labels `SQUARE` by the next letter, whose label `label_of` gives, and then counts each a before an a.
fn label_square(model: &str, label_of: impl Fn(char) -> String) -> Validity {
    let labelled = |letter: char, next: char| tag("labeledSymbol", tag("name", letter) + &label_of(next));
    let labelled_rules = rules(&['a', 'b'].map(|last| {
        let lhs = [labelled('a', 'a'), labelled('a', last)];
        let rhs = [labelled('a', 'b'), labelled('b', 'a'), labelled('a', last)];
        [word(&lhs), word(&rhs)]
    }));
    let kind = "<type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type>";
    let heavy = interpret(&labelled('a', 'a'), "<sum><variable>1</variable><integer>3</integer></sum>");
    let order = tag("interpretation", format!("{kind}{heavy}"));
    let rest = tag("trsTerminationProof", tag("ruleRemoval", format!("{order}{labelled_rules}{EMPTY}")));
    judge(SQUARE, "semlab", &format!("<model>{model}</model>{labelled_rules}{rest}"))
}

#[test]
fn root_labelling_is_labelling_by_a_model() {
    assert_eq!(label_square("<rootLabeling/>", |next| tag("symbolLabel", tag("name", next))), VALID);
}

#[test]
fn a_model_may_choose_by_equality() {
    let natural = |number: u32| tag("arithFunction", tag("natural", number));
    let choice = |operands: [u32; 4]| tag("arithFunction", tag("ifEqual", operands.map(natural).concat()));
    let label = |a: [u32; 4], b: [u32; 4]| {
        let functions = interpret("<name>a</name>", &choice(a)) + &interpret("<name>b</name>", &choice(b));
        let model = tag("finiteModel", tag("carrierSize", 2) + &functions);
        label_square(&model, |next| tag("numberLabel", tag("number", u32::from(next == 'a'))))
    };
    assert_eq!(label([1, 1, 1, 0], [0, 1, 1, 0]), VALID);
    assert_eq!(label([1, 0, 0, 1], [2, 0, 0, 1]), VALID);
    assert!(is_invalid(&label([0, 1, 1, 0], [0, 1, 1, 0])));
}

#[test]
fn several_states_may_accept_all_terms() {
    let transition = |symbol: &str, height: u32, args: &[u32], target: u32| {
        let source = tag("name", symbol) + &tag("height", height) + &tags("state", args);
        tag("transition", tag("lhs", source) + &tag("rhs", tag("state", target)))
    };
    let bounds = |transitions: &[String]| {
        let finals = tag("finalStates", tags("state", [0, 1]));
        let automaton = tag("treeAutomaton", finals.clone() + &tag("transitions", transitions.concat()));
        let content = format!("<type><match/></type><bound>1</bound>{finals}{automaton}");
        judge("(VAR) (RULES f(c) -> c)", "bounds", &content)
    };
    let transitions = [
        transition("c", 0, &[], 1),
        transition("f", 0, &[0], 0),
        transition("f", 0, &[1], 0),
        transition("c", 1, &[], 0),
    ];
    assert_eq!(bounds(&transitions), VALID);
    assert!(matches!(bounds(&transitions[..3]), Validity::Unsupported(_)));
}

/// Certificates lie beside TPDB, as `cpf/accepted/CATEGORY/FOLDER/NAME.TOOL.xml.gz`. The counts that this prints
/// are those of `docs/results.md` if `ALL_CERTIFICATES` is set. Otherwise it takes every fifth.
#[test_with::env(TPDB)]
#[test]
fn certificates_that_ceta_accepted_are_valid_or_unsupported() {
    let tpdb = required("TPDB");
    let accepted = tpdb.join("../cpf/accepted");
    let mut counts = BTreeMap::<String, usize>::new();
    let mut invalid = Vec::new();
    let stride = if external("ALL_CERTIFICATES").is_some() { 1 } else { 5 };
    for path in files(&accepted, ".xml.gz").into_iter().step_by(stride) {
        let name = path.strip_prefix(&accepted).unwrap().to_string_lossy();
        let (stem, tool) = name.trim_end_matches(".xml.gz").rsplit_once('.').unwrap();
        let (category, _) = stem.split_once('/').unwrap();
        let problem = read(&tpdb.join(format!("{stem}.ari"))).in_category(category.parse().unwrap()).unwrap();
        let mut certificate = Vec::new();
        flate2::read::GzDecoder::new(std::fs::File::open(&path).unwrap())
            .read_to_end(&mut certificate)
            .unwrap();
        let verdict = match check(&problem, &name, certificate).unwrap() {
            Validity::Valid(_) => "VALID",
            Validity::Invalid(reason) => {
                invalid.push(format!("{name}: {reason}"));
                "INVALID"
            }
            _ => "UNSUPPORTED",
        };
        *counts.entry(format!("{tool} {category} {verdict}")).or_default() += 1;
    }
    println!("{counts:#?}");
    assert!(counts.keys().any(|key| key.ends_with(" VALID")) && invalid.is_empty(), "{invalid:#?}");
}
