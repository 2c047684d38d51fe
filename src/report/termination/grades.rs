//! Each rule under a typed order: its inequality, and where that is false.

use dwindle_engine::positivity::{Grade, GradedStage};
use dwindle_kernel::order::{Carrier, Order, Relation, Side, Values};
use dwindle_kernel::{Condition, Rejection};
use dwindle_terms::{Assignment, Names, Number, Rule, System, Term, assigned};
use itertools::Itertools;

use super::amendments::advice;
use super::matrix_failure::failing_vectors;
use super::side_values::SideValues;
use crate::document::{Phrase, Sign, phrase, related};
use crate::page::Page;
use crate::rejection::rejection_for;
use crate::rules::arrow_in;

pub struct GradeSheet {
    pub names: Names,
    pub lines: Vec<GradeLine>,
}

pub struct GradeLine {
    pub rule: Phrase,
    pub inequality: Option<Phrase>,
    /// Nothing if the checker cannot tell.
    pub holds: Option<bool>,
    pub remark: Option<Phrase>,
}

/// The `system` says which rules are weak.
pub fn grade_sheet(stage: &GradedStage, system: &System, names: &Names) -> GradeSheet {
    let mut page = Page::new(names);
    page.shows_matrix_values = true;
    let mut values = SideValues::under(&stage.order);
    let lines =
        stage.grades.iter().map(|grade| line(&page, system, &stage.order, &mut values, grade)).collect();
    GradeSheet { names: page.names, lines }
}

fn line(page: &Page, system: &System, order: &Order, values: &mut SideValues, grade: &Grade) -> GradeLine {
    let Grade { rule, claim, verdict } = grade;
    let shown = page.sides(rule, arrow_in(system, rule));
    let (holds, remark) = match verdict {
        Ok(()) => (Some(true), (*claim == Relation::Weak).then(|| "It decreases only weakly.".into())),
        Err(rejection) if !is_comparison(rejection) => {
            let remark = rejection_for(system, rejection, &page.names).lines().next().map(Phrase::from);
            return GradeLine { rule: shown, inequality: None, holds: None, remark };
        }
        Err(rejection) => {
            let mut remark = failure(page, system, order, rule, rejection);
            if let Some(gap) = needed_gap(order, rejection) {
                remark.push(phrase![" ", gap]);
            }
            (rejection.is_certain.then_some(false), Some(remark))
        }
    };
    let sign = if *claim == Relation::Strict { Sign::Greater } else { Sign::AtLeast };
    let inequality = values.inequality(page, rule, sign).unwrap_or_else(|| page.sides(rule, sign));
    GradeLine { rule: shown, inequality: Some(inequality), holds, remark }
}

/// Otherwise the order itself is at fault, and the sides may have no values.
fn is_comparison(rejection: &Rejection) -> bool {
    matches!(rejection.condition, Condition::NotStrict | Condition::NotWeak)
}

fn failure(page: &Page, system: &System, order: &Order, rule: &Rule, rejection: &Rejection) -> Phrase {
    let Some(assignment) = &rejection.counterexample else {
        return failing_vectors(page, order, rejection)
            .map(|vectors| vectors.sentence)
            .or_else(|| advice(page, order, rejection))
            .unwrap_or_else(|| rejection_for(system, rejection, &page.names).into());
    };
    if assignment.is_empty() {
        return "It fails for every assignment.".into();
    }
    let assignment = completed(order, rule, assignment);
    let sorted = assignment.iter().sorted_by_key(|(var, _)| page.names.of(*var));
    let equations = sorted.map(|(var, value)| related(*var, Sign::Equals, value.to_string()));
    let mut sentence = phrase!["It fails for ", Phrase::joined(equations, ", ")];
    if let [Some(left), Some(right)] = rule.sides().map(|side| value_at(order, side, &assignment)) {
        sentence.push(format!(": the left side is {left}, and the right side is {right}"));
    }
    sentence.and(".")
}

/// Over the rationals, a left side can be greater and still not decrease.
pub fn needed_gap(order: &Order, rejection: &Rejection) -> Option<Phrase> {
    let Order::Polynomial(polynomials) = order else { return None };
    let Carrier::Rationals { delta } = &polynomials.carrier else { return None };
    (rejection.condition == Condition::NotStrict)
        .then(|| format!("The left side must be greater by at least δ = {delta}.").into())
}

/// With the least value for each variable that does not matter.
pub fn completed(order: &Order, rule: &Rule, assignment: &Assignment) -> Assignment {
    let Order::Polynomial(polynomials) = order else { return assignment.clone() };
    let others = rule.lhs.vars().chain(rule.rhs.vars()).map(|var| (var, polynomials.carrier.least()));
    assignment.iter().cloned().chain(others).unique_by(|(var, _)| *var).collect()
}

fn value_at(order: &Order, term: &Term, assignment: &Assignment) -> Option<Number> {
    let polynomials = match order {
        // Values that are cut off at zero are only estimated.
        Order::Polynomial(polynomials) if !polynomials.cut_at_zero => polynomials,
        _ => return None,
    };
    let function = Values::new(polynomials.clone()).of(term, Side::Left).ok()?;
    function.iter().map(|branch| branch.value_at(|var| assigned(assignment, var))).max()
}
