//! Terminating and confluent rules make the same terms equal as the equations, if each rule follows from the
//! equations and the sides of each equation have one normal form (Sternagel and Thiemann, "Formalizing Knuth-Bendix
//! orders and Knuth-Bendix completion", 2013). How completion has found the rules does not matter.
//!
//! The same holds modulo theories, if their laws follow from the equations too.
//!
//! Proof: docs/arguments/equations.md, "Solutions".

use dwindle_terms::{Rule, RuleSet, System, Theories};

use super::modulo::ConvergentModulo;
use crate::confluence::Convergent;
use crate::termination::Termination;
use crate::{Checked, Condition, Consequences, Conversion, Culprit, Premises, Proof, ProofRule, require};

#[derive(Clone, Debug)]
pub struct CompleteSystem {
    pub rules: RuleSet,
    /// The rules are complete only modulo these. Most systems have none.
    pub theories: Theories,
    pub termination: Proof<Termination>,
    /// Each may use the equations and those before it. Each rule and each law is an equation or a lemma.
    pub lemmas: Vec<Conversion>,
}

/// Rules that are known to give each term one normal form.
pub(crate) enum Decider {
    Plain(Convergent),
    Modulo(ConvergentModulo),
}

impl Decider {
    pub fn joins(&mut self, pair: &Rule) -> Checked<bool> {
        match self {
            Decider::Plain(convergent) => convergent.joins(pair),
            Decider::Modulo(convergent) => convergent.joins(pair),
        }
    }
}

impl CompleteSystem {
    pub fn is_modulo(&self) -> bool {
        !self.theories.0.is_empty()
    }

    /// What has to terminate.
    pub fn system(&self) -> System {
        if self.is_modulo() {
            System::modulo(&self.rules, self.theories.clone())
        } else {
            System::plain(&self.rules)
        }
    }

    pub fn rules_and_laws(&self) -> Vec<Rule> {
        self.rules.iter().chain(self.theories.equations().iter()).cloned().collect()
    }

    /// Checks all conditions. What the `equations` make equal is then just what joins.
    pub(crate) fn decider(&self, equations: &[Rule]) -> Checked<Decider> {
        let consequences = Consequences::of(equations, &self.lemmas)?;
        for rule in &self.rules_and_laws() {
            consequences.check_includes(rule)?;
        }
        self.joining(equations)
    }

    /// The same for a theorem that does not hold modulo theories.
    pub(crate) fn convergent(&self, equations: &[Rule]) -> Checked<Convergent> {
        require(!self.is_modulo(), Condition::OtherRegime, Culprit::Step)?;
        match self.decider(equations)? {
            Decider::Plain(convergent) => Ok(convergent),
            Decider::Modulo(_) => unreachable!("there are no theories"),
        }
    }

    /// Checks only that it is convergent and joins the `equations`, and not where its rules come from.
    pub(crate) fn joining(&self, equations: &[Rule]) -> Checked<Decider> {
        let mut decider = if self.is_modulo() {
            Decider::Modulo(ConvergentModulo::new(&self.rules, &self.theories, &self.termination)?)
        } else {
            Decider::Plain(Convergent::new(&self.rules, &self.termination)?)
        };
        for equation in equations {
            require(decider.joins(equation)?, Condition::Missing, equation)?;
        }
        Ok(decider)
    }
}

impl ProofRule<RuleSet> for CompleteSystem {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, equations: &RuleSet) -> Checked {
        self.decider(equations).map(drop)
    }
}
