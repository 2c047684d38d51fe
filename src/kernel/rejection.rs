//! Why the checker refuses a proof.

pub use super::condition::Condition;
use dwindle_terms::integers::Transition;
use dwindle_terms::{
    Assignment, Expression, Inequality, Monomial, Number, Polynomial, Rule, Symbol, Term, Var,
};

pub type Checked<T = ()> = Result<T, Rejection>;

#[derive(Clone, Debug)]
pub struct Rejection {
    pub condition: Condition,
    /// Whether the step is known to be wrong. If not, it is too large or beyond the checker's criteria.
    pub is_certain: bool,
    pub culprit: Culprit,
    pub shortfall: Option<Box<Shortfall>>,
    /// Values of the variables for which the condition fails.
    pub counterexample: Option<Assignment>,
    /// The same, where the carrier has ordinals.
    pub tuples: Option<Tuples>,
    /// The inequalities that were neither confirmed nor refuted. Evidence on them may settle the step.
    pub open: Vec<Inequality>,
    /// Where the side condition is stated. `tests/conditions.rs` wants a case for each such place. A function that
    /// only helps to state one is `track_caller`, so that each of its uses counts by itself.
    #[cfg(debug_assertions)]
    pub site: &'static std::panic::Location<'static>,
}

/// For each variable, the components of its value.
pub type Tuples = Box<[(Var, Vec<Expression>)]>;

#[derive(Clone, Debug)]
pub enum Culprit {
    Step,
    Rule(Rule),
    Symbol(Symbol),
    Term(Term),
    Transition(Box<Transition>),
}

/// How a comparison of polynomials failed.
#[derive(Clone, Debug)]
pub struct Shortfall {
    pub quantity: Quantity,
    /// The quantity, over a carrier that starts at 0.
    pub difference: Polynomial<Number>,
    /// Where the carrier really starts.
    pub least: Number,
    pub monomial: Monomial,
    pub needed: Number,
}

/// What a polynomial in a shortfall stands for.
#[derive(Clone, Debug)]
pub enum Quantity {
    /// The left side of a rule minus the right.
    Decrease,
    /// A function minus the least element of the carrier.
    Value,
    /// A function's derivative in this argument.
    Slope(Var),
    /// What a function gains where `argument` grows by `step`. A variable in the step is none of the arguments.
    Gain { argument: Var, step: Polynomial<Number> },
}

#[cfg_attr(debug_assertions, track_caller)]
pub fn require(holds: bool, condition: Condition, culprit: impl Into<Culprit>) -> Checked {
    if holds { Ok(()) } else { Err(Rejection::new(condition, culprit)) }
}

/// The culprit is the first of the `items` that fails.
#[cfg_attr(debug_assertions, track_caller)]
pub fn require_all<T: Copy + Into<Culprit>>(
    items: impl IntoIterator<Item = T>,
    holds: impl Fn(T) -> bool,
    condition: Condition,
) -> Checked {
    for item in items {
        require(holds(item), condition, item)?;
    }
    Ok(())
}

/// For a criterion that is only sufficient: where it fails, the step may still be right.
#[cfg_attr(debug_assertions, track_caller)]
pub fn confirm(holds: bool, condition: Condition, culprit: impl Into<Culprit>) -> Checked {
    require(holds, condition, culprit).map_err(Rejection::undecided)
}

impl Rejection {
    #[cfg_attr(debug_assertions, track_caller)]
    pub(super) fn new(condition: Condition, culprit: impl Into<Culprit>) -> Self {
        let is_certain = !matches!(condition, Condition::TooLarge | Condition::OtherRegime);
        Self {
            condition,
            is_certain,
            culprit: culprit.into(),
            shortfall: None,
            counterexample: None,
            tuples: None,
            open: Vec::new(),
            #[cfg(debug_assertions)]
            site: std::panic::Location::caller(),
        }
    }

    #[cfg_attr(debug_assertions, track_caller)]
    pub fn of_step(condition: Condition) -> Self {
        Self::new(condition, Culprit::Step)
    }

    pub(super) fn blaming(self, culprit: impl Into<Culprit>) -> Self {
        Self { culprit: culprit.into(), ..self }
    }

    pub(super) fn undecided(self) -> Self {
        self.certain_if(false)
    }

    pub(super) fn certain_if(self, is_certain: bool) -> Self {
        Self { is_certain: self.is_certain && is_certain, ..self }
    }

    pub(super) fn with_shortfall(self, shortfall: Option<Shortfall>) -> Self {
        Self { shortfall: shortfall.map(Box::new), ..self }
    }

    pub(super) fn with_tuples(self, tuples: Option<Tuples>) -> Self {
        let is_known = tuples.is_some();
        Self { tuples, ..self }.certain_if(is_known)
    }

    /// An inequality is known to fail only if there are values for which it does.
    pub(super) fn with_counterexample(self, counterexample: Option<Assignment>) -> Self {
        let is_known = counterexample.is_some();
        Self { counterexample, ..self }.certain_if(is_known)
    }

    pub(super) fn left_open(self, inequality: Inequality) -> Self {
        Self { open: vec![inequality], ..self }.undecided()
    }
}

/// The first certain rejection among `verdicts`, or else the first of any kind, with what all have left open.
pub(super) fn worst(verdicts: impl IntoIterator<Item = Checked>) -> Checked {
    let mut first: Option<Rejection> = None;
    for rejection in verdicts.into_iter().filter_map(Result::err) {
        if rejection.is_certain {
            return Err(rejection);
        }
        match &mut first {
            Some(first) => first.open.extend(rejection.open),
            None => first = Some(rejection),
        }
    }
    first.map_or(Ok(()), Err)
}

impl From<&Rule> for Culprit {
    fn from(rule: &Rule) -> Self {
        Culprit::Rule(rule.clone())
    }
}

impl From<&Symbol> for Culprit {
    fn from(symbol: &Symbol) -> Self {
        Culprit::Symbol(symbol.clone())
    }
}

impl From<&Term> for Culprit {
    fn from(term: &Term) -> Self {
        Culprit::Term(term.clone())
    }
}

impl From<&Transition> for Culprit {
    fn from(transition: &Transition) -> Self {
        Culprit::Transition(Box::new(transition.clone()))
    }
}
