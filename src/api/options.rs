//! The options that choose answers, polynomials and solvers.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use dwindle_engine::order::{self, Coefficients};
use dwindle_engine::{Encoding, Method, Only, PolynomialChoices, Solver, Watcher};
use dwindle_syntax::Error;
use dwindle_witness::cpf::Dialect;

use super::answer::Answer;
use super::format::ProofFormat;
use super::outcome::Outcome;

/// The monomials that the polynomial for a symbol may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// `x + y + c`
    StronglyLinear,
    /// `ax + by + c`
    Linear,
    /// Products of distinct arguments.
    Simple,
    /// As `Simple`, and a square for unary symbols.
    SimpleMixed,
    /// All monomials up to this degree, from 1 to 32.
    Degree(u8),
}

/// The coefficients of polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Domain {
    /// Natural numbers.
    Naturals,
    /// Integers, as in `2x^2 - x + 1`.
    Integers,
    /// Non-negative rationals, over the rational carrier with a gap.
    Rationals,
    /// Numbers such as `a + b√2`, over the real carrier with a gap.
    Reals,
}

/// Choices for [`Method::Poly`](crate::Method::Poly). Each one that is made overrides the schedule's.
///
/// ```
/// use dwindle::{Method, Options, Polynomials, Shape};
///
/// let choices = Polynomials::default().direct(true).shape(Shape::Linear).bound(3);
/// let options = Options::default().methods([Method::Poly]).polynomials(choices)?;
/// # Ok::<(), dwindle::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Polynomials(PolynomialChoices);

const MAX_DEGREE: usize = 32;
const MAX_BOUND: i64 = 1_000_000;
const MAX_CARRIER_START: i64 = 1000;

impl Polynomials {
    /// Whether one interpretation must orient all rules, instead of removing rules step by step.
    pub fn direct(mut self, direct: bool) -> Self {
        self.0.direct = direct;
        self
    }

    /// The monomials that a symbol may have.
    pub fn shape(mut self, shape: Shape) -> Self {
        self.0.shape = Some(match shape {
            Shape::StronglyLinear => order::Shape::StronglyLinear,
            Shape::Linear => order::Shape::Linear,
            Shape::Simple => order::Shape::Simple,
            Shape::SimpleMixed => order::Shape::SimpleMixed,
            Shape::Degree(degree) => order::Shape::Degree(degree.into()),
        });
        self
    }

    /// The largest absolute value of a coefficient, from 1 to 1,000,000.
    pub fn bound(mut self, bound: u32) -> Self {
        self.0.bound = Some(bound.into());
        self
    }

    /// The coefficients.
    pub fn domain(mut self, domain: Domain) -> Self {
        self.0.coefficients = Some(match domain {
            Domain::Naturals => Coefficients::Naturals,
            Domain::Integers => Coefficients::Integers,
            Domain::Rationals => Coefficients::Rationals { denominator: 2 },
            Domain::Reals => Coefficients::Reals { radicand: 2 },
        });
        self
    }

    /// Interprets in the integers from `least` upwards, which is at most 1000.
    pub fn carrier_from(mut self, least: u32) -> Self {
        self.0.carrier_from = Some(least.into());
        self
    }

    fn check(&self) -> Result<(), Error> {
        let choices = &self.0;
        if matches!(choices.shape, Some(order::Shape::Degree(degree)) if !(1..=MAX_DEGREE).contains(&degree))
        {
            return Err(Error::new(format!("the degree must be from 1 to {MAX_DEGREE}")));
        }
        if choices.bound.is_some_and(|bound| !(1..=MAX_BOUND).contains(&bound)) {
            return Err(Error::new(format!("the bound must be from 1 to {MAX_BOUND}")));
        }
        let least = choices.carrier_from.unwrap_or(0);
        if least > MAX_CARRIER_START {
            return Err(Error::new(format!("the carrier must start at {MAX_CARRIER_START} or below")));
        }
        let is_dense =
            matches!(choices.coefficients, Some(Coefficients::Rationals { .. } | Coefficients::Reals { .. }));
        if is_dense && least > 0 {
            return Err(Error::new("only an integer carrier can start above 0"));
        }
        Ok(())
    }
}

/// Limits and choices for [`prove`](crate::prove). The default uses every certifiable method, on all cores,
/// for 60 s.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) search: dwindle_engine::Options,
    pub(super) interim: Option<Watcher<Outcome>>,
    /// Whether CPF was asked for by name.
    pub(super) wants_certificate: bool,
    pub(super) hint: Option<Arc<[u8]>>,
}

impl Options {
    /// The wall-clock time after which the answer is MAYBE.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.search.timeout = timeout;
        self
    }

    /// Ends a search after so much work, as the timeout would. Work is counted, not timed, so with one thread the
    /// search ends at the same point on every machine. A million is very roughly a second. The timeout still holds.
    /// Bounds that do not meet are put down to this limit.
    ///
    /// ```
    /// use dwindle::{Answer, GiveUp, Options, Problem};
    ///
    /// let options = Options::default().only(Answer::Yes).threads(1).work(20_000);
    /// let outcome = dwindle::prove(&Problem::parse("swaps", "f(x, y) -> f(y, x)")?, &options);
    /// assert_eq!(outcome.gave_up(), Some(GiveUp::TimedOut));
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    #[must_use]
    pub fn work(mut self, budget: u64) -> Self {
        self.search.work = Some(budget);
        self
    }

    /// The number of workers; 0 means one for each core. With 1, runs repeat exactly unless time runs out.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.search.threads = NonZero::new(threads);
        self
    }

    /// The MiB by which the process may grow, 2048 by default. Near it, the largest attempts are dropped.
    #[must_use]
    pub fn memory(mut self, mebibytes: usize) -> Self {
        self.search.memory = mebibytes;
        self
    }

    /// Uses only these methods. One that works on dependency pairs alone brings [`Method::Dp`] with it.
    #[must_use]
    pub fn methods(mut self, methods: impl IntoIterator<Item = Method>) -> Self {
        self.search.methods = Some(methods.into_iter().collect());
        self
    }

    /// Whether to use the methods that CPF cannot express too. Dwindle's own checker still confirms them.
    #[must_use]
    pub fn uncertified(mut self, uncertified: bool) -> Self {
        self.search.uncertified = uncertified;
        self
    }

    /// Uses just the methods whose proofs can be written in `format`. CPF 3 has some steps that CPF 2 lacks.
    #[must_use]
    pub fn for_format(mut self, format: ProofFormat) -> Self {
        self.search.allows_cpf3 = format == ProofFormat::Cpf;
        self.wants_certificate = format.dialect().is_some();
        self.uncertified(format.dialect().is_none())
    }

    /// That of the certificate, if one is asked for.
    pub(super) fn dialect(&self) -> Option<Dialect> {
        let dialect = if self.search.allows_cpf3 { Dialect::Cpf3 } else { Dialect::Cpf2 };
        (!self.search.uncertified).then_some(dialect)
    }

    /// Searches only for this `answer`. [`Answer::Maybe`] stands for either, which is the default.
    #[must_use]
    pub fn only(mut self, answer: Answer) -> Self {
        self.search.only = match answer {
            Answer::Yes => Some(Only::Yes),
            Answer::No => Some(Only::No),
            Answer::Maybe => None,
        };
        self
    }

    /// Has [`prove`](crate::prove) first try the steps of this JSON proof, which may be for other rules. It then
    /// searches only where they fail. The proof is not trusted, and gets at most a quarter of the time. It is ignored
    /// beside [`methods`](Self::methods), and if it cannot be read.
    ///
    /// ```
    /// use dwindle::{Answer, Options, Problem, ProofFormat};
    ///
    /// let earlier = dwindle::prove(&Problem::parse("old", "f(s(x)) -> f(x)")?, &Options::default());
    /// let options = Options::default().hint(earlier.proof(ProofFormat::Json));
    /// let problem = Problem::parse("new", "f(s(x)) -> f(x) \n g(g(x)) -> g(x)")?;
    /// assert_eq!(dwindle::prove(&problem, &options).answer(), Answer::Yes);
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    #[must_use]
    pub fn hint(self, proof: impl AsRef<[u8]>) -> Self {
        Self { hint: Some(proof.as_ref().into()), ..self }
    }

    /// Steers the search for polynomials. The other methods still run, unless [`Options::methods`] excludes them.
    ///
    /// # Errors
    /// If a number is out of its range, or a rational or real carrier is to start above 0.
    pub fn polynomials(mut self, choices: Polynomials) -> Result<Self, Error> {
        choices.check()?;
        self.search.polynomials = choices.0;
        Ok(self)
    }

    /// How constraints reach the solver.
    #[must_use]
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.search.backend.encoding = encoding;
        self
    }

    /// The solver for clauses.
    #[must_use]
    pub fn solver(mut self, solver: Solver) -> Self {
        self.search.backend.solver = solver;
        self
    }

    /// Saves each query in `folder`, as SMT-LIB.
    ///
    /// # Errors
    /// If the folder does not exist and cannot be made.
    pub fn dump_queries(mut self, folder: impl Into<PathBuf>) -> Result<Self, Error> {
        let folder = folder.into();
        std::fs::create_dir_all(&folder)
            .map_err(|error| Error::new(format!("cannot create {}: {error}", folder.display())))?;
        self.search.backend.dump = Some(folder);
        Ok(self)
    }
}
