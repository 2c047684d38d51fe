//! The question whether rules have one of the usual properties: SN, WN, CR, WCR, UNR, UNC or NFP, of all terms or of the
//! ground ones.

mod assertion;
mod counterexamples;
mod covering;
mod endless;
mod implication;
mod lasting;
mod linearised;
mod normalising;
mod provers;
mod reducible;

pub use assertion::{Assertion, Scope};
pub use counterexamples::{Diverging, TwoNormalForms};
pub use covering::Covering;
pub use endless::Endless;
pub use implication::Implication;
pub use lasting::LastingRedexes;
pub use linearised::Linearised;
pub use normalising::Normalising;
pub use provers::{Confluent, JoinedPairs, Nonterminating, Terminating};
pub use reducible::{has_only_reducible_terms, is_always_reducible};

use super::proof_rule::{apply, refute};
use super::question::{Holds, Question};
use super::rejection::Checked;

#[derive(Clone, Debug)]
pub struct Properties;

#[derive(Clone, Debug)]
pub enum Step {
    FirstOrder,
    Terminating(Terminating),
    Confluent(Confluent),
    JoinedPairs(JoinedPairs),
    Normalising(Normalising),
    Covering(Covering),
    Linearised(Linearised),

    Implication(Implication),
    LastingRedexes(LastingRedexes),
}

#[derive(Clone, Debug)]
pub enum Counterexample {
    FirstOrder,
    Nonterminating(Nonterminating),
    Endless(Endless),
    Diverging(Diverging),
    TwoNormalForms(TwoNormalForms),
}

impl Question for Properties {
    type Subject = Assertion;
    type Goal = Assertion;
    type Step = Step;
    type Conclusion = Holds;
    type Refutation = Counterexample;

    fn first_goal(assertion: &Assertion) -> Assertion {
        assertion.clone()
    }

    fn infer(step: &Step, goal: &Assertion) -> Checked<Vec<Assertion>> {
        match step {
            Step::FirstOrder => apply(&provers::FirstOrder, goal),
            Step::Terminating(rule) => apply(rule, goal),
            Step::Confluent(rule) => apply(rule, goal),
            Step::JoinedPairs(rule) => apply(rule, goal),
            Step::Normalising(rule) => apply(rule, goal),
            Step::Covering(rule) => apply(rule, goal),
            Step::Linearised(rule) => apply(rule, goal),
            Step::Implication(rule) => apply(rule, goal),
            Step::LastingRedexes(rule) => apply(rule, goal),
        }
    }

    fn conclude(_: &Step, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(counterexample: &Counterexample, goal: &Assertion) -> Checked {
        match counterexample {
            Counterexample::FirstOrder => refute(&provers::FirstOrder, goal),
            Counterexample::Nonterminating(rule) => refute(rule, goal),
            Counterexample::Endless(rule) => refute(rule, goal),
            Counterexample::Diverging(rule) => refute(rule, goal),
            Counterexample::TwoNormalForms(rule) => refute(rule, goal),
        }
    }
}
