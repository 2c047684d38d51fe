//! Multiphase ranking functions (Ben-Amram and Genaim 2017), mixed with lexicographic ones.
//!
//! A function that a transition lowers becomes negative in the end. So the next function may grow by as much as that one
//! is worth. Whether it does is a choice for each transition and phase, which is left to Z3.

use std::fmt::Write;

use dwindle_engine::solve_over_rationals;
use dwindle_kernel::integers::Ranking;
use dwindle_terms::integers::{Constraint, Transition};
use itertools::Itertools;

use super::farkas::{Conditions, Linear, Symbolic, Template, premises, whole};
use crate::arithmetic::{Ratio, Unknown};

/// Assertions in SMT-LIB about unknowns that are numbered from 0.
#[derive(Default)]
struct Script {
    unknowns: usize,
    assertions: String,
}

/// The `transitions` are those of one component.
pub fn rank_in_phases(transitions: &[Transition], phases: usize) -> Option<Ranking> {
    let mut script = Script::default();
    let templates = (0..phases).map(|_| Template::new(transitions, 1, || script.unknown())).collect_vec();
    let mut wishes = Vec::new();
    for transition in transitions {
        wishes.push(script.compare(transition, &templates)?);
    }
    script
        .assert(&format!("(or false {})", wishes.iter().map(|wish| format!("(> u{wish} 0.0)")).format(" ")));

    let values = script.solve()?;
    let coefficients = whole(templates.iter().flat_map(Template::unknowns).map(|u| (u, values[u].clone())));
    Some(Ranking {
        components: templates.iter().map(|template| template.functions(&coefficients)).collect(),
        removed: wishes.iter().positions(|wish| values[*wish].is_positive()).collect(),
    })
}

impl Script {
    fn unknown(&mut self) -> Unknown {
        self.unknowns += 1;
        self.unknowns - 1
    }

    fn assert(&mut self, formula: &str) {
        _ = writeln!(self.assertions, "(assert {formula})");
    }

    fn non_negative(&mut self) -> Unknown {
        let unknown = self.unknown();
        self.assert(&format!("(>= u{unknown} 0.0)"));
        unknown
    }

    /// Asserts that the transition does not ascend. Gives an unknown that is positive only if it descends.
    fn compare(&mut self, transition: &Transition, templates: &[Template]) -> Option<Unknown> {
        let premises = premises(transition, 1);
        let mut earlier: Option<(&Template, Unknown)> = None;
        for template in templates {
            let fall = self.non_negative();
            let multipliers = premises.iter().map(|_| self.non_negative()).collect_vec();
            let falls = |claim: Symbolic| at_least(claim, &premises, &multipliers, &format!("u{fall}"));
            let decrease = template.decrease(transition)?;
            let helped = earlier.map(|(helper, helper_fall)| {
                format!(
                    "(and (>= u{helper_fall} 1.0) {})",
                    falls(decrease.clone().plus(helper.before(transition)))
                )
            });
            self.assert(&format!("(or {} {})", falls(decrease), helped.as_deref().unwrap_or("false")));
            earlier = Some((template, fall));
        }
        let (last, fall) = earlier?;
        let wish = self.unknown();
        let multipliers = premises.iter().map(|_| self.non_negative()).collect_vec();
        let is_bounded = at_least(last.before(transition), &premises, &multipliers, "0.0");
        self.assert(&format!("(=> (> u{wish} 0.0) (and (>= u{fall} 1.0) {is_bounded}))"));
        Some(wish)
    }

    fn solve(self) -> Option<Vec<Ratio>> {
        let names = (0..self.unknowns).map(|unknown| format!("u{unknown}")).collect_vec();
        let values = solve_over_rationals(&names, &self.assertions)?;
        Some(values.iter().map(|value| value.rational_part().clone().into()).collect())
    }
}

fn at_least(claim: Symbolic, premises: &[Constraint], multipliers: &[Unknown], bound: &str) -> String {
    let Conditions { zeros, surplus } = claim.conditions(premises, multipliers);
    let equations = zeros.iter().map(|zero| format!("(= {} 0.0)", sum(zero))).join(" ");
    format!("(and true {equations} (>= {} {bound}))", sum(&surplus))
}

fn sum(linear: &Linear) -> String {
    let terms = linear.iter().map(|(unknown, factor)| {
        let size = factor.magnitude();
        if *factor < 0.into() {
            format!("(* (- {size}.0) u{unknown})")
        } else {
            format!("(* {size}.0 u{unknown})")
        }
    });
    format!("(+ 0.0 0.0 {})", terms.format(" "))
}
