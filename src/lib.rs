//! Dwindle proves or refutes termination of term rewrite systems and of integer programs.
//!
//! Read or build a [`Problem`], [`prove`] it, and print or walk the [`Outcome`]. Every YES and NO has passed an
//! exact checker that is independent of the search; [`check`] offers that checker for witnesses from elsewhere.
//!
//! ```
//! use dwindle::{Answer, Options, Problem, ProofFormat, Validity};
//!
//! let problem = Problem::parse("addition", "(VAR x y) (RULES +(0,y) -> y  +(s(x),y) -> s(+(x,y)))")?;
//! let outcome = dwindle::prove(&problem, &Options::default());
//! assert_eq!(outcome.answer(), Answer::Yes);
//! println!("{}", outcome.proof(ProofFormat::Text));
//!
//! let witness = "0 = 0\n s(x) = x + 1\n +(x, y) = 2x + y + 1";
//! assert!(matches!(dwindle::check(&problem, "witness", witness)?, Validity::Valid(Answer::Yes)));
//! # Ok::<(), dwindle::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Build a problem in code | [`Term`], [`Rule`], [`Problem::builder`] |
//! | Set limits, methods and solvers | [`Options`], [`Polynomials`] |
//! | Cancel or watch a call | [`Cancellation`], [`Options::watch`] |
//! | Walk a proof | [`Outcome::steps`], [`Outcome::counterexample`] |
//! | Join files, and find the rules behind an answer | [`Problem::joined`], [`Problem::identities`], [`Outcome::used_rules`] |
//! | Prove an integer program | [`Problem::is_program`] |
//! | Prove rules with guards | [`Problem::has_guards`] |
//! | Check a witness within a timeout | [`check_within`] |
//! | Rewrite a term | [`normalize`] |
//! | Bound the number of steps | [`complexity`], [`Problem::counted_from`] |
//! | Ask about confluence and equations | [`confluence`], [`commute`], [`complete`], [`equal`], [`solve`] |
//! | Ask whether conditions can be met | [`infeasible`] |
//! | Decide a formula, classify rules, unify | [`decide`], [`analyse`], [`unify`], [`match_terms`] |
//! | Compare two terms in an order | [`compare`] |
//! | Offer every question, as the command does | [`Question`], [`Inquiry`] |
//! | Show rules and proofs in a program of your own | [`display`] |
//!
//! Only a search starts threads. They end soon after its call returns, but one in which Z3 4.8 has missed
//! its interrupt can go on for minutes. The default features `cli` and
//! `serve` build the command and its page; without them the crate depends on neither clap nor an HTTP server.

#![warn(missing_docs)]

mod api;

pub use api::*;
pub use dwindle_engine::Method;
pub use dwindle_engine::{Encoding, Solver};
pub use dwindle_lectures::analysis::Trait;
pub use dwindle_syntax::{Error, Format};
pub use dwindle_terms::deep_thread;
pub use dwindle_terms::{
    Category, Choice, Doubt, Identity, LowerBound, StartTerms, Strategy, UpperBound, WorstCase,
};
