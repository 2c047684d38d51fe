//! Proofs of non-termination as data.

use dwindle_kernel::termination::{Disproof, Loop};
use dwindle_terms::{self as inner, Names};

use super::rule::Rule;
use super::term::Term;

/// Why a system does not terminate.
///
/// ```
/// use dwindle::{Options, Problem};
///
/// let problem = Problem::parse("growth", "f(x) -> g(f(a))")?;
/// let counterexample = dwindle::prove(&problem, &Options::default()).counterexample().unwrap();
/// assert_eq!(counterexample.name(), "loop");
/// assert_eq!(counterexample.terms()[0].name(), "f");
/// # Ok::<(), dwindle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Counterexample {
    name: &'static str,
    terms: Vec<Term>,
    rules: Vec<Rule>,
    position: Vec<usize>,
    substitution: Vec<(Term, Term)>,
}

impl Counterexample {
    /// Its kind, such as `loop`, `ill_formed_rule`, `string_patterns` or `term_patterns`. More will come.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The terms of a loop, each rewriting to the next. Other kinds have none.
    ///
    /// The loop may be one of a system that the proof derives, as the text proof says: one with dependency pairs,
    /// with the consequences of conditional rules, without the strategy, or the one that the rules encode.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The rule for each step of a loop, or the rule that is ill-formed.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Where the last term of a loop has an instance of the first: indices into [`Term::arguments`], from the root.
    pub fn position(&self) -> &[usize] {
        &self.position
    }

    /// The variables of a loop with their images in that instance. Those not listed stay as they are.
    pub fn substitution(&self) -> &[(Term, Term)] {
        &self.substitution
    }

    pub(super) fn of(disproof: &Disproof, names: &Names) -> Self {
        match disproof {
            Disproof::Loop(found)
            | Disproof::ThroughConditions { found, .. }
            | Disproof::OfInstances { found, .. }
            | Disproof::EncodedLoop { found, .. } => Self::of_loop(found, names),
            Disproof::IllFormedRule(rule) => {
                Self { rules: vec![Rule::of(rule, names)], ..Self::named("ill_formed_rule") }
            }
            Disproof::StringPatterns(_) => Self::named("string_patterns"),
            Disproof::TermPatterns(_) => Self::named("term_patterns"),
            Disproof::RegularLanguage(_) => Self::named("regular_language"),
            Disproof::RecurrentPair(_) => Self::named("recurrent_pair"),
            Disproof::FirstOrder => Self::named("first_order"),
            Disproof::FullRewriting { disproof, .. }
            | Disproof::Unshadowed { disproof }
            | Disproof::Subsystem { disproof, .. }
            | Disproof::DependencyPairs { disproof, .. } => Self::of(disproof, names),
        }
    }

    fn named(name: &'static str) -> Self {
        Self { name, terms: Vec::new(), rules: Vec::new(), position: Vec::new(), substitution: Vec::new() }
    }

    fn of_loop(found: &Loop, names: &Names) -> Self {
        let public = |term: &inner::Term| Term::of(term, names);
        let results = found.steps.iter().map(|step| &step.result);
        let bindings = found.substitution.bindings();
        Self {
            name: "loop",
            terms: std::iter::once(&found.start).chain(results).map(public).collect(),
            rules: found.steps.iter().map(|step| Rule::of(&step.rule, names)).collect(),
            position: found.position.clone(),
            substitution: bindings
                .map(|(var, image)| (public(&inner::Term::Var(var)), public(image)))
                .collect(),
        }
    }
}
