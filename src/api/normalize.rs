//! Rewriting a term to normal form.

use std::fmt;

use dwindle_kernel::order::Comparer;
use dwindle_kernel::termination::{RuleRemoval, SimpleOrder, Step, Termination};
use dwindle_lectures::calculation::{Calculator, Contraction, Halt};
use dwindle_report::{Trace, Tracer, Valuer};
use dwindle_syntax::notation::Show;
use dwindle_syntax::{Error, Source, TypedTerm};
use dwindle_terms::{self as inner, Names, Regime, Stance, Subject, System, with_deep_stack};

use super::answer::GiveUp;
use super::check::check_within;
use super::conditional_reduction::ConditionalRewriting;
use super::evaluation::{Evaluation, Valuation};
use super::format::ProofFormat;
use super::frame::Frame;
use super::judgement::Validity;
use super::options::Options;
use super::outcome::Outcome;
use super::problem::Problem;
use super::repetition::{self, Repetition};
use super::term::Term;
use super::weighing::{check_notation_not_in_doubt, weigh_or_refuse};

/// Larger or deeper terms end the run.
const MAX_SIZE: usize = 1_000_000;
const MAX_DEPTH: usize = 100_000;

const NEEDS_WITNESS: &str = "With a valid interpretation, each term shows its value.";
const NEEDS_ALGEBRA: &str = "Values need an interpretation of all symbols of the term.";

/// How far [`normalize`] has come.
pub struct Reduction {
    names: Names,
    /// All terms if there is a trace, and otherwise the last.
    terms: Vec<inner::Term>,
    steps: usize,
    /// With a sentence for people.
    failure: Option<(GiveUp, String)>,
    cycle_start: Option<usize>,
    trace: Option<Trace>,
    note: Option<&'static str>,
}

/// Rewrites `term` with the strict and weak rules of `problem`, within the timeout of the `options` and until
/// their cancellation. It starts no thread.
///
/// ```
/// use dwindle::{Evaluation, Options, Problem};
///
/// let problem = Problem::parse("addition", "0 + y -> y \n s(x) + y -> s(x + y)")?;
/// let sum = problem.parse_term("s(0) + s(0)")?;
/// let reduction = dwindle::normalize(&problem, &sum, &Evaluation::default(), &Options::default())?;
/// assert_eq!(reduction.normal_form().unwrap().to_string(), "s(s(0))");
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the problem has guards or a theory, or the strategy, the term or the proof for its values does not fit the problem.
pub fn normalize(
    problem: &Problem,
    term: &Term,
    evaluation: &Evaluation,
    options: &Options,
) -> Result<Reduction, Error> {
    check_notation_not_in_doubt(&problem.0)?;
    rewrite_readings(problem, evaluation, options, |reading| {
        let start = term.stated_in(reading)?;
        if !term.is_among_words() {
            reading.names.show_terms();
        }
        Ok(start)
    })
}

/// As [`normalize`], for a term as the user has typed it. A word is answered with a word, and a term with a term.
/// `name` stands for the text in messages. It also takes [rules with guards](Problem::has_guards).
///
/// # Errors
/// As for [`normalize`], and if the text is no term.
pub fn normalize_text(
    problem: &Problem,
    name: &str,
    text: &str,
    evaluation: &Evaluation,
    options: &Options,
) -> Result<Reduction, Error> {
    if let Some(system) = problem.0.guarded_system() {
        return with_deep_stack(|| {
            let source = Source::decode(name, text.as_bytes());
            let typed = dwindle_syntax::read_term_for_guards(&source.text, &system, &problem.0.names);
            Reduction::with_guards(
                &problem.0,
                typed.map_err(|mistake| source.error(&mistake))?,
                evaluation,
                options,
            )
        });
    }
    rewrite_readings(problem, evaluation, options, |reading| {
        let system = rewritable_system(reading)?;
        let start = dwindle_syntax::read_term(&Source::decode(name, text.as_bytes()), reading)?;
        if system.is_strings() && !text.contains('(') {
            reading.names.show_words();
        } else {
            reading.names.show_terms();
        }
        Ok(start)
    })
}

/// Each reading gains the names of the term that `start_in` gives.
fn rewrite_readings(
    problem: &Problem,
    evaluation: &Evaluation,
    options: &Options,
    start_in: impl Fn(&mut dwindle_terms::Problem) -> Result<inner::Term, Error>,
) -> Result<Reduction, Error> {
    let ask = |reading: &dwindle_terms::Problem, options: &Options| {
        let mut reading = Problem(reading.clone());
        let start = start_in(&mut reading.0)?;
        Reduction::of(&reading, &start, evaluation, options)
    };
    // Two readings agree if they have the same normal form, or neither has one.
    let stance = |reduction: &Reduction| Stance::saying(format!("{:?}", reduction.ending().ok()));
    with_deep_stack(|| weigh_or_refuse(&problem.0, Subject::Rules, options, ask, stance))
}

impl Reduction {
    /// The normal form, if one was reached.
    pub fn normal_form(&self) -> Option<Term> {
        let last = self.terms.last().filter(|_| self.failure.is_none())?;
        Some(Term::of(last, &self.names))
    }

    /// Why none was reached. With [`GiveUp::Exhausted`], the steps run in a cycle or are used up, or the term has
    /// grown too large.
    pub fn gave_up(&self) -> Option<GiveUp> {
        self.failure.as_ref().map(|(give_up, _)| *give_up)
    }

    /// The number of steps that were taken.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// If the steps run in a cycle: the number of them after which the term was the same as the last.
    pub fn cycle_start(&self) -> Option<usize> {
        self.cycle_start
    }

    /// The terms from the first to the last if a trace was kept, and otherwise the last alone.
    pub fn terms(&self) -> Vec<Term> {
        with_deep_stack(|| self.terms.iter().map(|term| Term::of(term, &self.names)).collect())
    }

    /// The steps for people, if a trace was kept: as HTML or LaTeX if that is asked for, and otherwise as text.
    pub fn trace(&self, format: ProofFormat) -> Option<String> {
        with_deep_stack(|| self.trace.as_ref().map(|trace| trace.document().print(format.style())))
    }

    /// The same steps one by one, for a page.
    pub fn frames(&self) -> Vec<Frame> {
        self.trace.iter().flat_map(|trace| Frame::all_of(&trace.frames)).collect()
    }

    /// Why [`Evaluation::witness_if_valid`] has given no values.
    pub fn note(&self) -> Option<&'static str> {
        self.note
    }

    /// The normal form as text, never abbreviated.
    ///
    /// # Errors
    /// With a sentence that says why none was reached.
    pub fn ending(&self) -> Result<String, String> {
        if let Some((_, reason)) = &self.failure {
            return Err(reason.clone());
        }
        let last = self.terms.last().expect("there is a last term");
        Ok(with_deep_stack(|| last.show(&self.names.in_full()).to_string()))
    }

    /// Needs a deep stack.
    fn of(
        problem: &Problem,
        start: &inner::Term,
        evaluation: &Evaluation,
        options: &Options,
    ) -> Result<Self, Error> {
        let system = rewritable_system(&problem.0)?;
        let (values, note) = match &evaluation.witness {
            None => (None, None),
            Some(Valuation::Proof(outcome)) => (Some(values_in(outcome, &system, start)?), None),
            Some(Valuation::Text { name, content, is_required }) => {
                let proof = checked_proof(problem, name, content, options);
                let note = if proof.is_ok() { NEEDS_ALGEBRA } else { NEEDS_WITNESS };
                match proof.and_then(|proof| values_in(&proof, &system, start)) {
                    Ok(values) => (Some(values), None),
                    Err(error) if *is_required => return Err(error),
                    Err(_) => (None, Some(note)),
                }
            }
        };
        let (problem, allowance) = (&problem.0, options.allowance());
        let mut tracer = evaluation.traces.then(|| Tracer::new(problem, values));
        if let Some(conditional) = system.regime().conditional_system() {
            let rewriting = ConditionalRewriting::new(
                conditional,
                evaluation.choice_with_conditions()?,
                evaluation.steps,
                start,
            );
            return Ok(
                Self::with_conditions(rewriting, tracer, &problem.names, evaluation, options).noting(note)
            );
        }
        let rules = system.union();
        let mut rewriting = evaluation.start(problem, &rules, system.regime(), start)?;
        let mut terms = Vec::new();
        let mut steps = 0;
        let (mut repetition, mut cycle_start) = (Repetition::default(), None);
        let failure = loop {
            if rewriting.is_normal() {
                break None;
            }
            if evaluation.is_by_strategy_from(steps) {
                cycle_start = repetition.notice(steps, rewriting.size(), || rewriting.term());
            }
            if let Some(earlier) = cycle_start {
                break Some((GiveUp::Exhausted, repetition::in_words(earlier, steps)));
            }
            let is_large = rewriting.size() > MAX_SIZE || rewriting.depth() > MAX_DEPTH;
            if let Some(failure) = limit_reached(is_large, steps, evaluation, allowance.is_over()) {
                break Some(failure);
            }
            if let Some(tracer) = &mut tracer {
                let term = rewriting.term();
                tracer.add(&term, &rewriting.redexes());
                tracer.offer(rewriting.choices());
                terms.push(term);
            }
            rewriting.step();
            steps += 1;
        };
        let last = rewriting.term();
        let trace = tracer.map(|mut tracer| {
            tracer.add(&last, &[]);
            tracer.offer(rewriting.choices());
            tracer.finish(failure.is_none())
        });
        terms.push(last);
        Ok(Self { names: problem.names.clone(), terms, steps, failure, cycle_start, trace, note })
    }

    /// Needs a deep stack.
    fn with_conditions(
        mut rewriting: ConditionalRewriting,
        mut tracer: Option<Tracer>,
        names: &Names,
        evaluation: &Evaluation,
        options: &Options,
    ) -> Self {
        let mut terms = Vec::new();
        let mut steps = 0;
        let (mut repetition, mut cycle_start) = (Repetition::default(), None);
        let run = || loop {
            inner::checkpoint();
            let by_hand = evaluation.chosen.as_ref().and_then(|chosen| chosen.get(&steps));
            let chosen = rewriting.choose(by_hand.copied());
            if chosen.steps.is_empty() {
                break chosen.open.first().map(|redex| left_open(redex, names));
            }
            if evaluation.is_by_strategy_from(steps) {
                cycle_start = repetition.notice(steps, rewriting.term.size(), || rewriting.term.clone());
            }
            if let Some(earlier) = cycle_start {
                break Some((GiveUp::Exhausted, repetition::in_words(earlier, steps)));
            }
            let is_deep = chosen.steps.iter().any(|(position, _)| position.len() > MAX_DEPTH);
            let is_large = is_deep || rewriting.term.size() > MAX_SIZE;
            if let Some(failure) = limit_reached(is_large, steps, evaluation, None) {
                break Some(failure);
            }
            if let Some(tracer) = &mut tracer {
                rewriting.trace(&chosen.steps, tracer);
                if evaluation.chosen.is_some() {
                    rewriting.offer(tracer);
                }
                terms.push(rewriting.term.clone());
            }
            rewriting.step(chosen.steps);
            steps += 1;
        };
        let failure = options
            .within(run)
            .unwrap_or_else(|give_up| Some((give_up, format!("No normal form. {give_up}"))));
        let trace = tracer.map(|mut tracer| {
            tracer.add(&rewriting.term, &[]);
            // A reader may find a way out of the cycle.
            if evaluation.chosen.is_some() && cycle_start.is_some() {
                rewriting.offer(&mut tracer);
            }
            rewriting.finish_trace(&mut tracer);
            tracer.finish(failure.is_none())
        });
        terms.push(rewriting.term);
        Self { names: names.clone(), terms, steps, failure, cycle_start, trace, note: None }
    }

    fn noting(mut self, note: Option<&'static str>) -> Self {
        self.note = note;
        self
    }

    /// Needs a deep stack.
    fn with_guards(
        problem: &inner::Problem,
        typed: TypedTerm,
        evaluation: &Evaluation,
        options: &Options,
    ) -> Result<Self, Error> {
        let needs_values =
            !matches!(evaluation.witness, None | Some(Valuation::Text { is_required: false, .. }));
        if needs_values || !evaluation.is_leftmost_innermost() {
            return Err(Error::new(
                "rules with guards are rewritten leftmost innermost, and without a witness",
            ));
        }
        let TypedTerm { mut term, system, names } = typed;
        let mut problem = problem.clone();
        problem.names = names;
        let mut tracer = evaluation.traces.then(|| Tracer::new(&problem, None));
        let (mut calculator, allowance) = (Calculator::new(&system), options.allowance());
        let mut terms = Vec::new();
        let mut steps = 0;
        let (mut repetition, mut cycle_start) = (Repetition::default(), None);
        let failure = loop {
            let Contraction { position, rule, contractum } = match calculator.next_step(&term) {
                Ok(Some(contraction)) => contraction,
                Ok(None) => break None,
                Err(halt) => break Some(halted(halt)),
            };
            cycle_start = repetition.notice(steps, term.size(), || term.clone());
            if let Some(earlier) = cycle_start {
                break Some((GiveUp::Exhausted, repetition::in_words(earlier, steps)));
            }
            let is_large = term.size() > MAX_SIZE || position.len() > MAX_DEPTH;
            if let Some(failure) = limit_reached(is_large, steps, evaluation, allowance.is_over()) {
                break Some(failure);
            }
            let next = term.replace(&position, contractum);
            if let Some(tracer) = &mut tracer {
                tracer.add(&term, &[(position, &rule)]);
                terms.push(term);
            }
            term = next;
            steps += 1;
        };
        let trace = tracer.map(|mut tracer| {
            tracer.add(&term, &[]);
            tracer.finish(failure.is_none())
        });
        terms.push(term);
        Ok(Self { names: problem.names, terms, steps, failure, cycle_start, trace, note: None })
    }
}

/// Why a term that is not normal gets no further step, if it does not.
fn limit_reached(
    is_large: bool,
    steps: usize,
    evaluation: &Evaluation,
    over: Option<GiveUp>,
) -> Option<(GiveUp, String)> {
    if is_large {
        Some((GiveUp::Exhausted, format!("No normal form: the term is too large after {steps} steps.")))
    } else if steps == evaluation.steps {
        Some((GiveUp::Exhausted, format!("No normal form within {steps} steps.")))
    } else {
        over.map(|give_up| (give_up, format!("No normal form. {give_up}")))
    }
}

fn left_open(redex: &inner::Term, names: &Names) -> (GiveUp, String) {
    let redex = redex.show(names);
    (
        GiveUp::Exhausted,
        format!("No normal form is known: it stays open whether the conditions for {redex} hold."),
    )
}

fn halted(halt: Halt) -> (GiveUp, String) {
    let (give_up, cause) = match halt {
        Halt::LargeNumber => (GiveUp::Exhausted, "a number is too large".to_owned()),
        Halt::DivisionByZero => (GiveUp::Declined, "the next step depends on a division by 0".to_owned()),
        Halt::Choice(rule) => (GiveUp::Declined, format!("rule {} would have to choose a value", rule + 1)),
    };
    (give_up, format!("No normal form: {cause}."))
}

/// Its terms may be too deep to drop on the caller's stack.
impl Drop for Reduction {
    fn drop(&mut self) {
        with_deep_stack(|| {
            self.terms.clear();
            self.trace = None;
        });
    }
}

impl fmt::Debug for Reduction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reduction")
            .field("steps", &self.steps)
            .field("gave_up", &self.gave_up())
            .finish_non_exhaustive()
    }
}

fn rewritable_system(problem: &dwindle_terms::Problem) -> Result<System, Error> {
    // What termination means for them makes no difference to their steps.
    if let Some(conditional) = problem.conditional_system().ok().filter(|_| problem.has_conditions()) {
        return Ok(conditional.termination());
    }
    let system = problem.system().map_err(|feature| Error::new(format!("cannot rewrite under {feature}")))?;
    if matches!(system.regime(), Regime::Modulo(_)) {
        return Err(Error::new("cannot rewrite modulo a theory"));
    }
    // Each step is by the first rule that matches anyway.
    Ok(system.without_order())
}

fn checked_proof(problem: &Problem, name: &str, content: &[u8], options: &Options) -> Result<Outcome, Error> {
    let judgement = check_within(problem, name, content, options)?;
    let reason = match (judgement.outcome(), judgement.validity()) {
        (Some(outcome), _) => return Ok(outcome.clone()),
        (None, Validity::Valid(_) | Validity::Shows(_)) => {
            "It is about another question than termination.".to_owned()
        }
        (None, objection) => objection.in_words().1,
    };
    Err(Error::new(format!("the witness is not valid. {reason}")))
}

/// Those in the algebra that the proof starts with.
fn values_in(outcome: &Outcome, system: &System, start: &inner::Term) -> Result<Valuer, Error> {
    let verified = outcome.verified::<Termination>();
    // A typed witness for conditional rules is about the rules without their conditions, and perhaps more.
    let is_conditional = system.regime().conditional_system().is_some();
    let fits = |subject: &System| match is_conditional {
        true => system.strict().without(subject.strict()).is_empty(),
        false => subject.without_order() == *system,
    };
    if verified.is_some_and(|verified| !fits(verified.subject())) {
        return Err(Error::new("the witness is about another problem"));
    }
    let mut proof = verified.and_then(|verified| verified.proof());
    if verified.is_some_and(|verified| verified.subject().regime().is_first_match()) {
        proof =
            proof.filter(|proof| matches!(*proof.step, Step::Unrestricted)).map(|proof| &proof.subproofs[0]);
    }
    if let Some(Step::RuleRemoval(RuleRemoval { order, .. }) | Step::SimpleOrder(SimpleOrder { order })) =
        proof.map(|proof| &*proof.step)
        && let Some(valuer) = Valuer::new(order)
        && let Ok(comparer) = Comparer::new(order)
    {
        return match start.symbols().find(|symbol| comparer.check_covers(symbol).is_err()) {
            Some(symbol) => Err(Error::new(format!("the witness does not interpret `{symbol}`"))),
            None => Ok(valuer),
        };
    }
    Err(Error::new("the witness does not start with an interpretation; --direct finds one"))
}
