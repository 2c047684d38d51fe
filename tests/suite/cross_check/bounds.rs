//! Complexity and probabilistic termination. Each side has a search of its own, since one for both would not even try
//! for a bound that contradicts the other.

use std::fmt;
use std::marker::PhantomData;

use dwindle::{LowerBound, StartTerms, UpperBound, WorstCase};
use dwindle_engine::Row;
use dwindle_kernel::complexity::{self, Complexity, Counting};
use dwindle_kernel::probabilistic::{self, Probabilistic};
use dwindle_kernel::{Question, Verified};
use dwindle_terms::Problem;
use dwindle_witness::json::{self, Recorded};
use fastrand::Rng;
use serde_json::Value;

use super::question::{Contradiction, Fired};
use super::rows::{Selection, confined, inner_problem, is_early, name_of, search};
use super::rules::System;
use super::stored::{Shown, forms, names_at, problem_of, steps_of, term_of};
use super::trial::{Search, opposite_budget};
use super::{oracle, termination};

/// The rows that split the question into its sides, and that close the side which is not searched.
const FRAME: [&str; 2] = ["both sides", "no bound"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Side {
    Lower,
    Upper,
}

/// What tells the two questions apart.
pub trait Bounded: Recorded<Conclusion = WorstCase> {
    const QUESTION: &str;

    fn fitted(system: System) -> System;
    fn subject(problem: &Problem, start: StartTerms) -> Self::Subject;
    fn schedule(subject: &Self::Subject) -> Vec<Row<Self>>;
    fn is_lower(goal: &Self::Goal) -> bool;
    fn find_excess(system: &System, start: StartTerms, bound: UpperBound, random: &mut Rng)
    -> Option<String>;
}

impl Bounded for Complexity {
    const QUESTION: &str = "complexity";

    fn fitted(system: System) -> System {
        system.without_chance().without_order().full_unless_innermost()
    }

    fn subject(problem: &Problem, start: StartTerms) -> Counting {
        Counting::new(problem.counted_system().expect("the system is fitted").0, start)
    }

    fn schedule(subject: &Counting) -> Vec<Row<Self>> {
        dwindle_bounds::complexity::schedule(subject)
    }

    fn is_lower(goal: &complexity::Goal) -> bool {
        matches!(goal, complexity::Goal::Lower(_))
    }

    fn find_excess(
        system: &System,
        start: StartTerms,
        bound: UpperBound,
        random: &mut Rng,
    ) -> Option<String> {
        oracle::find_endless_run(system, start, random).or_else(|| match bound {
            UpperBound::Polynomial(degree) => oracle::find_growth(system, start, degree, random),
            _ => None,
        })
    }
}

impl Bounded for Probabilistic {
    const QUESTION: &str = "probabilistic";

    fn fitted(system: System) -> System {
        System {
            is_probabilistic: true,
            ..system.without_order().full_unless_innermost().without_weak_rules()
        }
    }

    fn subject(problem: &Problem, _: StartTerms) -> Self::Subject {
        problem.random_system().expect("the system is fitted")
    }

    fn schedule(_: &Self::Subject) -> Vec<Row<Self>> {
        dwindle_bounds::probabilistic::schedule()
    }

    fn is_lower(goal: &probabilistic::Goal) -> bool {
        matches!(goal, probabilistic::Goal::Lower(_))
    }

    fn find_excess(system: &System, _: StartTerms, bound: UpperBound, random: &mut Rng) -> Option<String> {
        match bound {
            UpperBound::Sast => oracle::find_slow_branching(system, random),
            _ => oracle::find_endless_branching(system, random),
        }
    }
}

#[derive(Clone)]
pub struct ForBound<Q> {
    selection: Selection,
    side: Side,
    /// Probabilistic rules always start from all terms.
    start: StartTerms,
    question: PhantomData<Q>,
}

impl<Q> fmt::Display for ForBound<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} bound from {:?} terms, by {}", self.side, self.start, self.selection)
    }
}

impl<Q: Bounded> Search for ForBound<Q> {
    type Subject = System;
    const QUESTION: &str = Q::QUESTION;

    fn steps() -> Vec<String> {
        names_at::<Q>(r#"{"step": "?"}"#)
    }

    fn fitted(system: System) -> System {
        Q::fitted(system)
    }

    fn random(random: &mut Rng) -> Self {
        let start = if random.u8(..3) == 0 { StartTerms::All } else { StartTerms::Basic };
        let side = if random.u8(..4) == 0 { Side::Lower } else { Side::Upper };
        let schedule = Q::schedule(&Q::subject(&Problem::default(), start));
        Self { selection: Selection::random(&schedule, random), side, start, question: PhantomData }
    }

    /// For an upper bound from basic terms, unless the list begins with `lower`.
    fn named(methods: &[&str], random: &mut Rng) -> Self {
        let (side, start, methods) = match methods {
            ["lower", rest @ ..] => (Side::Lower, Self::random(random).start, rest),
            _ => (Side::Upper, StartTerms::Basic, methods),
        };
        let schedule = Q::schedule(&Q::subject(&Problem::default(), start));
        Self { selection: Selection::named(&schedule, methods, random), side, start, question: PhantomData }
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        if random.u8(..8) == 0 {
            return Self { side: self.side, ..Self::random(random) };
        }
        Self { selection: self.selection.mutant(random), ..self.clone() }
    }

    fn run(&self, system: &System, budget: u64, random: &mut Rng) -> Result<Fired, Contradiction> {
        let problem = inner_problem(system);
        let subject = Q::subject(&problem, self.start);
        let show =
            |verified: &Verified<Q>| Shown::new(&problem_of(system), &json::write(verified, &problem.names));
        let rows = self.selection.rows(Q::schedule(&subject), &FRAME);
        let Some((bounds, verified)) = bound::<Q>(&subject, &rows, self.side, budget) else {
            return Ok(Fired::default());
        };
        let shown = show(&verified)?;
        let steps = steps_of(shown.proof());
        shown.withstand(match self.side {
            Side::Upper => Q::find_excess(system, self.start, bounds.upper, random),
            Side::Lower if bounds.lower < LowerBound::Infinite => None,
            Side::Lower => steps.iter().find_map(|step| find_end(system, *step)),
        })?;

        let mut rivals = Q::schedule(&subject);
        rivals.retain(is_early);
        let other_side = if self.side == Side::Upper { Side::Lower } else { Side::Upper };
        // An upper bound takes more work to find than a lower one.
        let effort = if other_side == Side::Upper { 2 } else { 1 };
        if let Some((others, rival)) =
            bound::<Q>(&subject, &rivals, other_side, effort * opposite_budget(random))
            && bounds.contradicts(others)
        {
            shown.withstand(Some(show(&rival)?.in_words()))?;
        }
        let lack = shown.lack();
        let forms = steps.into_iter().flat_map(forms);
        Ok(Fired { is_certifiable: lack.is_none(), steps: forms.chain(lack).collect() })
    }
}

/// On one `side`, if the `rows` find any.
fn bound<Q: Bounded>(
    subject: &<Q as Question>::Subject,
    rows: &[Row<Q>],
    side: Side,
    budget: u64,
) -> Option<(WorstCase, Verified<Q>)> {
    let on_side = |row: &Row<Q>| {
        let is_frame = FRAME.contains(&name_of(row));
        confined(row, move |goal| is_frame || Q::is_lower(goal) == (side == Side::Lower))
    };
    let verified = search(subject, rows.iter().map(on_side).collect(), budget)?;
    let bounds = *verified.conclusion()?;
    (bounds != WorstCase::default()).then_some((bounds, verified))
}

/// Evidence that a step for an endless run starts from a term that has none.
fn find_end(system: &System, (name, data): (&str, &Value)) -> Option<String> {
    match name {
        "nontermination" => termination::find_end(system, data),
        "walk" if data["pump"].is_null() => oracle::find_end(system, &term_of(&data["pattern"])?),
        _ => None,
    }
}
