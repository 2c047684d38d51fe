//! Termination of integer programs.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use dwindle::{Answer, Problem, ProofFormat, prove};
use dwindle_engine::Portfolio;
use dwindle_integers::schedule;
use dwindle_kernel::integers::IntegerTermination;
use dwindle_witness::json;
use fastrand::Rng;
use serde_json::Value;

use super::oracle;
use super::programs::{Formula, Program, Transition};
use super::question::{Contradiction, Fired};
use super::rows::{Selection, decide, inner_problem, options};
use super::stored::{Shown, names_at, problem_of, variant};
use super::termination;
use super::trial::{Search, Subject, opposite_budget};

impl Subject for Program {
    fn from_file(file: &Path) -> Option<Self> {
        let text = std::fs::read_to_string(file).ok()?;
        Program::parse(&text).filter(|_| Problem::parse("seed", &text).is_ok())
    }

    fn from_text(text: &str) -> Self {
        Program::parse(&format!("(format LCTRS) (theory Ints) {text}")).expect(text)
    }

    fn size(&self) -> usize {
        self.transitions.iter().flat_map(Transition::formulas).flat_map(Formula::parts).count()
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        self.mutated(random)
    }
}

#[derive(Clone)]
pub struct ForProgram {
    selection: Selection,
    /// Whether all that is not linear is dropped first, as for a certificate.
    linearises: bool,
}

impl fmt::Display for ForProgram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.selection, if self.linearises { ", after linearisation" } else { "" })
    }
}

impl Search for ForProgram {
    type Subject = Program;
    const QUESTION: &str = "integers";

    fn steps() -> Vec<String> {
        let probes = [r#"{"proof": {"step": {"tactic": "?"}}}"#, r#"{"refutation": "?"}"#];
        probes.into_iter().flat_map(names_at::<IntegerTermination>).collect()
    }

    fn fitted(program: Program) -> Program {
        program
    }

    fn random(random: &mut Rng) -> Self {
        Self { selection: Selection::random(&schedule(), random), linearises: random.u8(..8) == 0 }
    }

    fn named(methods: &[&str], random: &mut Rng) -> Self {
        Self { selection: Selection::named(&schedule(), methods, random), ..Self::random(random) }
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        Self { selection: self.selection.mutant(random), ..*self }
    }

    fn run(&self, program: &Program, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let inner = inner_problem(program);
        let rows = self.selection.rows(schedule(), &["components"]);
        let options = dwindle_engine::Options { uncertified: !self.linearises, ..options(budget) };
        let portfolio =
            Portfolio::within(Arc::default(), inner.program().expect("it is one"), rows, &options);
        let Some(verified) = decide(portfolio) else { return Ok(Fired::default()) };
        let problem = problem_of(program);
        let shown = Shown::new(&problem, &json::write(&verified, &inner.names))?;
        let refutation = variant(&shown.proof()["refutation"]);
        shown.withstand(match refutation {
            None => oracle::find_infinite_run(program, random),
            Some((_, run)) => start_of(run).and_then(|start| oracle::find_end_of_program(program, start)),
        })?;

        let opposite = if verified.proof().is_some() { Answer::No } else { Answer::Yes };
        let rival = prove(&problem, &termination::options(opposite_budget(random)).only(opposite));
        shown.withstand(
            (rival.answer() == opposite).then(|| format!("{opposite}\n{}", rival.proof(ProofFormat::Text))),
        )?;

        let lack = shown.lack();
        let steps =
            tactics(&shown.proof()["proof"]).into_iter().chain(refutation.map(|(name, _)| name.to_owned()));
        Ok(Fired { is_certifiable: lack.is_none(), steps: steps.chain(lack).collect() })
    }
}

fn start_of(run: &Value) -> Option<Vec<i128>> {
    run["start"].as_array()?.iter().map(|value| value.as_str()?.parse().ok()).collect()
}

fn tactics<'a>(tree: &'a Value) -> Vec<String> {
    let Some((name, data)) = variant(&tree["step"]["tactic"]) else { return Vec::new() };
    let items = |list: &'a Value| list.as_array().into_iter().flatten();
    let has_several_cells = items(&data["cells"]).any(|entry| items(&entry[1]).count() > 1);
    let form = has_several_cells.then(|| format!("{name}, several cells"));
    let below = items(&tree["subproofs"]).flat_map(tactics);
    std::iter::once(name.to_owned()).chain(form).chain(below).collect()
}
