//! The question whether equations make two terms equal. Their variables act like constants.

mod algebra;
mod classes;
mod confluent;
mod convertible;
mod ground_normal_forms;
mod normal_forms;
mod one_element;
mod word_problem;

pub use algebra::{Algebra, HasModel};
pub use classes::Classes;
pub use confluent::ConfluentRules;
pub use convertible::Convertible;
pub use ground_normal_forms::GroundNormalForms;
pub use normal_forms::NormalForms;
pub use one_element::check_one_element;
pub use word_problem::WordProblem;

use super::premises::Premises;
use super::proof_rule::{RefutationRule, refute};
use super::question::OneStep;
use super::rejection::Checked;

#[derive(Clone, Debug)]
pub struct Equality;

/// Why two terms are not equal.
#[derive(Clone, Debug)]
pub enum Distinction {
    NormalForms(NormalForms),
    Classes(Classes),
    ConfluentRules(ConfluentRules),
    GroundNormalForms(GroundNormalForms),
    Algebra(Algebra),
}

impl OneStep for Equality {
    type Subject = WordProblem;
    type Yes = Convertible;
    type No = Distinction;
}

impl RefutationRule<WordProblem> for Distinction {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, problem: &WordProblem) -> Checked {
        match self {
            Distinction::NormalForms(rule) => refute(rule, problem),
            Distinction::Classes(rule) => refute(rule, problem),
            Distinction::ConfluentRules(rule) => refute(rule, problem),
            Distinction::GroundNormalForms(rule) => refute(rule, problem),
            Distinction::Algebra(rule) => refute(rule, problem),
        }
    }
}
