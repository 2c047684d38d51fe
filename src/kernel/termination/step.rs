//! A use of a proof rule for termination.

use dwindle_terms::{ConditionType, Regime, RegimeKind, System};

use super::empty::Empty;
use super::goal::Goal;
use super::innermost::SwitchToInnermost;
use super::labelling::FiniteModel;
use super::pair_problem::PairProblem;
use super::pairs::*;

use super::sparse_tiling::{SparseTiling, Untiling};
use super::systems::*;
use crate::order::Order;
use crate::{AnyGoal, Checked, Condition, ProofRule, Rejection, apply};

/// What CPF has for a step. A step with an element may still have data that it cannot hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cpf {
    /// This element, or its variant for the goal.
    Element(&'static str),
    /// This element, in version 3 alone. With what version 2 lacks, in words.
    Version3(&'static str, &'static str),
    /// Nothing for the step, which is given in words.
    Lacks(&'static str),
}

impl Cpf {
    /// In words, if CPF has no proof of termination under `regime`, whatever its steps.
    pub fn lacks_termination_under(regime: &Regime) -> Option<&'static str> {
        match regime {
            Regime::Replacing(_) | Regime::Leaky(_) => Some("termination under a replacement map"),
            Regime::Outermost => Some("termination under the outermost strategy"),
            Regime::FirstMatch => Some("termination under first-match rewriting"),
            Regime::Conditional(own) if own.enters_all => Some("decreasingness"),
            Regime::Conditional(own) if own.system.kind() != ConditionType::Oriented => {
                Some("termination with conditions that are not oriented")
            }
            Regime::Plain | Regime::Modulo(_) | Regime::Conditional(_) => None,
        }
    }
}

macro_rules! define_steps {
    (
        without data { $($bare:ident: $bare_goals:ident, $bare_name:literal, $bare_method:tt, $bare_cpf:expr;)* }
        with data { $($step:ident($rule:ident): $goals:ident, $name:literal, $method:tt, $cpf:expr;)* }
    ) => {
        #[derive(Clone, Debug)]
        #[expect(clippy::large_enum_variant, reason = "every step lives behind an Arc")]
        pub enum Step {
            $($bare,)*
            $($step($rule),)*
        }

        /// A step without its data.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum StepKind {
            $($bare,)*
            $($step,)*
        }

        impl Step {
            pub fn kind(&self) -> StepKind {
                match self {
                    $(Step::$bare => StepKind::$bare,)*
                    $(Step::$step(_) => StepKind::$step,)*
                }
            }

            fn applied_to(&self, goal: &Goal, mode: Mode) -> Checked<Vec<Goal>> {
                match self {
                    $(Step::$bare => mode.$bare_goals(&$bare, goal),)*
                    $(Step::$step(rule) => mode.$goals(rule, goal),)*
                }
            }
        }

        impl StepKind {
            pub const fn name(self) -> &'static str {
                match self {
                    $(StepKind::$bare => $bare_name,)*
                    $(StepKind::$step => $name,)*
                }
            }

            pub const fn cpf(self) -> Cpf {
                use Cpf::*;
                match self {
                    $(StepKind::$bare => $bare_cpf,)*
                    $(StepKind::$step => $cpf,)*
                }
            }
        }
    };
}

crate::termination_steps!(define_steps);

/// The dependency pairs modulo theories, or those under a replacement map.
pub struct RegimePairs;

/// Whether premises and side conditions are looked at.
#[derive(Clone, Copy)]
enum Mode {
    Checking,
    Trusting,
}

impl Mode {
    /// Without a `goal`, the rule is one for the other kind.
    fn run<G: AnyGoal>(self, rule: &impl ProofRule<G>, goal: Option<&G>) -> Checked<Vec<G::Subgoal>> {
        let goal = goal.ok_or(Rejection::of_step(Condition::WrongKindOfGoal))?;
        match self {
            Mode::Checking => apply(rule, goal),
            Mode::Trusting => rule.subgoals(goal),
        }
    }

    fn on_systems(self, rule: &impl ProofRule<System>, goal: &Goal) -> Checked<Vec<Goal>> {
        self.run(rule, goal.as_system())
    }

    fn on_pairs(self, rule: &impl ProofRule<PairProblem>, goal: &Goal) -> Checked<Vec<Goal>> {
        self.run(rule, goal.as_pairs())
    }

    fn on_both<R: ProofRule<System> + ProofRule<PairProblem>>(
        self,
        rule: &R,
        goal: &Goal,
    ) -> Checked<Vec<Goal>> {
        if goal.as_system().is_some() { self.on_systems(rule, goal) } else { self.on_pairs(rule, goal) }
    }

    fn by_regime(self, _: &RegimePairs, goal: &Goal) -> Checked<Vec<Goal>> {
        match goal.regime().kind() {
            RegimeKind::Modulo => self.on_systems(&TheoryPairs, goal),
            _ => self.on_systems(&ReplacingPairs, goal),
        }
    }
}

impl Step {
    /// The order, if the step compares rules in one.
    pub fn order(&self) -> Option<&Order> {
        match self {
            Step::RuleRemoval(RuleRemoval { order, .. })
            | Step::SimpleOrder(SimpleOrder { order })
            | Step::ReductionPair(ReductionPair { order, .. })
            | Step::MonotonePair(MonotonePair { order, .. }) => Some(order),
            _ => None,
        }
    }

    pub fn order_mut(&mut self) -> Option<&mut Order> {
        match self {
            Step::RuleRemoval(RuleRemoval { order, .. })
            | Step::SimpleOrder(SimpleOrder { order })
            | Step::ReductionPair(ReductionPair { order, .. })
            | Step::MonotonePair(MonotonePair { order, .. }) => Some(order),
            _ => None,
        }
    }

    /// Checks the side conditions, and gives the subgoals.
    pub(super) fn infer(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        self.applied_to(goal, Mode::Checking)
    }

    /// The goals that the step would leave, unchecked. `None` if there are no such goals.
    pub fn subgoals(&self, goal: &Goal) -> Option<Vec<Goal>> {
        self.applied_to(goal, Mode::Trusting).ok()
    }
}
