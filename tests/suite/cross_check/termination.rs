//! Termination under every regime, by the methods that a user can name.

use std::fmt;

use clap::ValueEnum;
use dwindle::{Answer, Domain, Method, Options, Polynomials, ProofFormat, Shape, prove};
use dwindle_engine::Certificate;
use dwindle_kernel::termination::{Cpf, StepKind, Termination};
use dwindle_termination::certificate_of;
use fastrand::Rng;
use itertools::Itertools;
use serde_json::Value;

use super::oracle;
use super::question::{Contradiction, Fired};
use super::rules::{Bindings, Regime, System};
use super::stored::{Shown, forms, names_at, problem_of, steps_of, term_of, variant};
use super::trial::{Search, TIMEOUT, opposite_budget};
use crate::common::within;

macro_rules! list_kinds {
    ($($section:ident data { $($step:ident $(($rule:ident))?: $goals:ident, $name:literal, $method:tt, $cpf:expr;)* })*) => {
        const KINDS: &[StepKind] = &[$($(StepKind::$step,)*)*];
    };
}

dwindle_kernel::termination_steps!(list_kinds);

/// A wrong step shows only if what it leaves is proved. These do that, each in so many of ten searches.
const HELPERS: [(Method, u8); 14] = {
    use Method::*;
    [
        (Graph, 8),
        (Subterm, 6),
        (Weights, 4),
        (Poly, 3),
        (Lpo, 1),
        (UsableRules, 3),
        (Innermost, 3),
        (Instantiation, 1),
        (ForwardInstantiation, 1),
        (Narrowing, 1),
        (Rewriting, 1),
        (Unravel, 8),
        (RelativeDp, 3),
        (Loop, 1),
    ]
};

/// What `poly` searches for. A bound keeps Z3 out, whose late runs may never end and would slow all later cases.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Interpretations {
    SmallLinear,
    Small,
    Cubics,
    /// Quadratics that may fall for a while. They come late in the schedule, and need the exact criteria.
    Dips,
}

impl Interpretations {
    fn random(random: &mut Rng) -> Self {
        match random.u8(..12) {
            0 => Self::Small,
            1 => Self::Cubics,
            _ => Self::SmallLinear,
        }
    }

    fn choices(self) -> Polynomials {
        let any = Polynomials::default();
        match self {
            Self::SmallLinear => any.shape(Shape::Linear).bound(3),
            Self::Small => any.bound(3),
            Self::Cubics => any.shape(Shape::Degree(3)).domain(Domain::Integers).bound(6),
            Self::Dips => any.direct(true).shape(Shape::Degree(2)).domain(Domain::Rationals),
        }
    }
}

#[derive(Clone)]
pub struct ByMethods {
    /// The first is the one under test.
    methods: Vec<Method>,
    interpretations: Interpretations,
}

impl ByMethods {
    fn around(method: Method, random: &mut Rng) -> Self {
        let interpretations = Interpretations::random(random);
        let is_alone = random.u8(..4) == 0;
        let helpers = HELPERS.iter().filter(|(_, share)| !is_alone && random.u8(..10) < *share);
        let methods =
            std::iter::once(method).chain(helpers.map(|(helper, _)| *helper)).unique_by(Method::to_string);
        Self { methods: methods.collect(), interpretations }
    }
}

impl fmt::Display for ByMethods {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--methods={} with {:?}", self.methods.iter().format(","), self.interpretations)
    }
}

impl Search for ByMethods {
    type Subject = System;
    const QUESTION: &str = "termination";

    fn steps() -> Vec<String> {
        let steps = KINDS.iter().filter(|kind| lack_of(**kind).is_some()).map(|kind| kind.name().to_owned());
        steps.chain(names_at::<Termination>(r#"{"nontermination": "?"}"#)).collect()
    }

    fn fitted(system: System) -> System {
        system.without_chance()
    }

    fn random(random: &mut Rng) -> Self {
        let mut methods = Method::value_variants().to_vec();
        if random.u8(..4) > 0 {
            methods.retain(|method| !matches!(certificate_of(*method), Certificate::Cpf(_)));
        }
        Self::around(methods[random.usize(..methods.len())], random)
    }

    fn named(methods: &[&str], random: &mut Rng) -> Self {
        if methods == ["dips"] {
            return Self { methods: vec![Method::Poly], interpretations: Interpretations::Dips };
        }
        let methods = methods.iter().map(|name| name.parse().unwrap()).collect();
        Self { methods, interpretations: Interpretations::random(random) }
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        let mut mutant = self.clone();
        match random.u8(..4) {
            0 => return Self::around(self.methods[0], random),
            1 if self.methods.len() > 1 => _ = mutant.methods.remove(random.usize(1..self.methods.len())),
            _ => mutant
                .methods
                .extend(random.choice(Method::value_variants()).filter(|it| !self.methods.contains(it))),
        }
        mutant
    }

    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let problem = problem_of(system);
        let budget = if self.interpretations == Interpretations::Dips { 8 * budget } else { budget };
        let chosen =
            options(budget).methods(self.methods.clone()).polynomials(self.interpretations.choices());
        let outcome = prove(&problem, &chosen.expect("the choices are in range"));
        let opposite = match outcome.answer() {
            Answer::Yes => Answer::No,
            Answer::No => Answer::Yes,
            _ => return Ok(Fired::default()),
        };
        let shown = Shown::new(&problem, &outcome.proof(ProofFormat::Json))?;
        shown.withstand(match opposite {
            Answer::No => oracle::find_loop(system, random),
            _ => find_end(system, &shown.proof()["nontermination"]),
        })?;
        let rival = prove(&problem, &options(opposite_budget(random)).only(opposite));
        shown.withstand(
            (rival.answer() == opposite).then(|| format!("{opposite}\n{}", rival.proof(ProofFormat::Text))),
        )?;
        Ok(fired(&shown, system.regime))
    }
}

pub fn options(budget: u64) -> Options {
    within(budget).timeout(TIMEOUT).uncertified(true)
}

/// In words, if CPF 2 has no element for it.
fn lack_of(kind: StepKind) -> Option<&'static str> {
    match kind.cpf() {
        Cpf::Element(_) => None,
        Cpf::Version3(_, what) | Cpf::Lacks(what) => Some(what),
    }
}

/// Evidence that the term which the `disproof` starts from has no endless run.
pub fn find_end(system: &System, disproof: &Value) -> Option<String> {
    let (name, data) = variant(disproof)?;
    let start = match name {
        "subsystem" | "unshadowed" => return find_end(system, &data["disproof"]),
        "loop" => term_of(&data["start"])?,
        "through_conditions" | "of_instances" => term_of(&data["found"]["start"])?,
        "recurrent_pair" => {
            let (frame, base) = (term_of(&data["frame"])?, term_of(&data["base"])?);
            let mut towers = Bindings::default();
            frame.variables().into_iter().for_each(|variable| towers.bind(variable, base.clone()));
            frame.instance(&towers)
        }
        _ => return oracle::find_end_of_all_runs(system),
    };
    oracle::find_end(system, &start)
}

/// The steps without CPF, and those whose theorem under this `regime` is one of its own.
fn fired(shown: &Shown, regime: Regime) -> Fired {
    let mut fired = Vec::new();
    let mut is_plain = false;
    for (name, data) in steps_of(&shown.proof()["termination"]) {
        let kind = KINDS.iter().find(|kind| kind.name() == name).expect("the table has all steps");
        if lack_of(*kind).is_some() || matches!(kind, StepKind::Unravelling | StepKind::MatchBounds) {
            fired.extend(forms((name, data)));
        } else if regime == Regime::Replacing && !is_plain {
            fired.push(format!("{name} under a map"));
        }
        is_plain |= matches!(kind, StepKind::Unrestricted | StepKind::Thunks);
    }
    let mut disproof = &shown.proof()["nontermination"];
    while let Some((name, data)) = variant(disproof) {
        fired.push(name.to_owned());
        disproof = &data["disproof"];
    }
    let is_in_table = |lack: &String| KINDS.iter().any(|kind| lack_of(*kind) == Some(lack));
    let lack = shown.lack();
    let is_certifiable = lack.is_none();
    fired.extend(lack.filter(|lack| !is_in_table(lack)));
    Fired { steps: fired, is_certifiable }
}
