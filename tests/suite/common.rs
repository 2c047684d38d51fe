//! What the integration tests share.

use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use dwindle::{Answer, Category, Options, Outcome, Problem, ProofFormat, Validity, check};

pub const VALID: Validity = Validity::Valid(Answer::Yes);

/// They terminate if and only if the Collatz conjecture holds (Yolcu, Aaronson and Heule, 2021), so a search goes on.
pub const OPEN_PROBLEM: &str = "fe -> e\nte -> ce\nfa -> af\nfb -> at\nfc -> bf\nta -> bt\ntb -> cf\ntc -> ct\n\
                                sa -> st\nsb -> sff\nsc -> sft";

/// A problem from `problems/` or `tests/traps/`, with its right answer.
pub struct Example {
    pub name: String,
    /// From the top of the project.
    pub path: String,
    pub category: Category,
    pub problem: Problem,
    pub answer: Answer,
}

/// From `count(nil)` it runs for ever. No term comes back, and none grows large.
pub const BINARY_COUNTER: &str =
    "count(x) -> count(up(x))  up(nil) -> one(nil)  up(zero(x)) -> one(x)  up(one(x)) -> zero(up(x))";

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: &Path) -> Problem {
    Problem::parse(&path.display().to_string(), std::fs::read(path).unwrap())
        .unwrap_or_else(|error| panic!("{error}"))
}

pub fn text_in_project(path: &str) -> String {
    std::fs::read_to_string(in_project(path)).unwrap()
}

/// The problem of this name in `problems/`.
pub fn classic(name: &str) -> Problem {
    read(&in_project(&format!("problems/{name}.ari")))
}

pub fn parse(content: impl AsRef<[u8]>) -> Problem {
    Problem::parse("test", content).unwrap_or_else(|error| panic!("{error}"))
}

/// The variables are x, y and z.
pub fn with_rules(rules: &str) -> Problem {
    parse(format!("(VAR x y z) (RULES {rules})"))
}

/// A file whose one rule has a left side of this depth.
pub fn nested(depth: usize) -> String {
    format!("(VAR x) (RULES {}x{} -> x)", "f(".repeat(depth), ")".repeat(depth))
}

/// Those about terms without integers.
pub fn examples() -> Vec<Example> {
    let mut examples = Vec::new();
    for folder in ["problems", "tests/traps"] {
        let table = std::fs::read_to_string(in_project(folder).join("expected.tsv")).unwrap();
        let mut rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
        let header = rows.next().unwrap();
        for row in rows {
            let field = |name| header.iter().position(|column| *column == name).map(|column| row[column]);
            let category = field("category").unwrap_or("TRS_Standard").parse().unwrap();
            let path = format!("{folder}/{}", row[0]);
            let problem = read(&in_project(&path));
            if problem.is_program() || problem.has_guards() {
                continue;
            }
            examples.push(Example {
                name: row[0].to_owned(),
                problem: problem.in_category(category).unwrap(),
                path,
                category,
                answer: if field("answer") == Some("YES") { Answer::Yes } else { Answer::No },
            });
        }
    }
    examples
}

/// For searches that succeed: the limit is never reached, however slow the machine.
pub fn patient() -> Options {
    Options::default().timeout(Duration::from_secs(600))
}

/// For searches that may go on for ever. They do the same on every machine.
pub fn within(work: u64) -> Options {
    patient().threads(1).work(work)
}

/// `test_with::env` marks a test as skipped when it is compiled. This has Cargo compile it again on a change.
const _: [Option<&str>; 5] = [
    option_env!("CETA"),
    option_env!("CHROMIUM"),
    option_env!("PDFLATEX"),
    option_env!("SLURM"),
    option_env!("TPDB"),
];

/// The folder or file that an environment variable names, for a test with `#[test_with::env(..)]`.
pub fn required(variable: &str) -> PathBuf {
    external(variable).unwrap_or_else(|| panic!("{variable} is not set"))
}

/// The same for a test that has checks of its own, and makes more with it.
pub fn external(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).map(PathBuf::from)
}

/// All files below `folder` whose names end in `ending`, in a fixed order.
pub fn files(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    let paths = entries.map(walkdir::DirEntry::into_path);
    paths.filter(|path| path.to_string_lossy().ends_with(ending)).collect()
}

/// Whether a costly test takes the file with this `number` in a collection. A fifth of TPDB's files have most
/// of its bytes, and only repeat the shapes of the small ones.
pub fn is_small_or_sampled(number: usize, path: &Path) -> bool {
    path.metadata().unwrap().len() <= 3_000 || number.is_multiple_of(16)
}

#[track_caller]
pub fn assert_has(text: &str, piece: &str) {
    assert!(text.contains(piece), "no `{piece}` in:\n{text}");
}

#[track_caller]
pub fn assert_has_all(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert_has(text, piece);
    }
}

#[track_caller]
pub fn assert_starts(text: &str, start: &str) {
    assert!(text.starts_with(start), "no `{start}` at the start of:\n{text}");
}

/// The stored proof shows the answer.
#[track_caller]
pub fn assert_checks(problem: &Problem, outcome: &Outcome) {
    let proof = outcome.proof(ProofFormat::Json);
    assert_eq!(check(problem, "proof", &proof).unwrap(), Validity::Valid(outcome.answer()), "{proof}");
}

#[track_caller]
pub fn assert_proved_beyond_cpf(problem: &Problem, outcome: &Outcome) {
    assert_eq!(check(problem, "proof", outcome.proof(ProofFormat::Json)).unwrap(), VALID);
    assert_has(&outcome.proof(ProofFormat::Cpf), "CPF cannot express");
}

/// By the name that the step is stored under.
pub fn has_step(outcome: &Outcome, name: &str) -> bool {
    outcome.proof(ProofFormat::Json).contains(&format!("\"{name}\""))
}

/// Why a witness is invalid.
#[track_caller]
pub fn reason(validity: Validity) -> String {
    let Validity::Invalid(reason) = validity else { panic!("{validity:?}") };
    reason
}

/// Tries again until it succeeds. The limit only keeps a failing test from hanging.
pub fn eventually<T, Seen: Debug>(wanted: &str, mut attempt: impl FnMut() -> Result<T, Seen>) -> T {
    let deadline = Instant::now() + Duration::from_secs(60);
    loop {
        match attempt() {
            Ok(value) => return value,
            Err(seen) => assert!(Instant::now() < deadline, "wanted {wanted}, but saw {seen:?}"),
        }
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A JSON proof up to the files and lines of its rules, which earlier versions did not store.
pub fn without_citations(proof: &str) -> &str {
    let fields = proof.trim_end().strip_suffix('}').unwrap();
    fields.split_once(r#","identities":["#).map_or(fields, |(before, _)| before)
}
