//! Makes rules of an equation, and simplifies the other rules and the goal with them.

use std::sync::Arc;

use itertools::Itertools;

use super::flat::{Cell, Flat, Sides, map_variables, renumbered, variables};
use super::order::Assumptions;
use super::prover::{Prover, Status};
use super::redundancy::Cases;
use super::rewriter::Directed;
use crate::calculus::{Guard, orient};
use crate::derivation::{Claim, Fact};

impl Prover {
    /// The `claim` is in normal form.
    pub(super) fn consider(&mut self, claim: Claim<Sides>, depth: u32) -> Status {
        let sides = claim.ends().map(Vec::clone);
        let [left, right] = [&sides[0][..], &sides[1][..]];
        if left == right {
            return Status::Going;
        } else if self.settings.is_for_ground_terms
            && self.has_equations()
            && Cases::all_join(&self.rewriter, &sides, &mut self.space)
        {
            self.known.add([left, right]);
            return Status::Going;
        }
        self.facts += 1;
        let fact = claim.into_fact();
        if let Some(guard) = self.orientation(left, right) {
            self.activate(&[fact], guard, depth);
        } else if let Some(guard) = self.orientation(right, left) {
            self.activate(&[fact.turned()], guard, depth);
        } else if variables(left) != variables(right) {
            return self.split(&fact, depth);
        } else if renumbered([left, right]) == renumbered([right, left]) {
            self.activate_equation(&[fact], depth);
        } else {
            self.activate_equation(&[fact.clone(), fact.turned()], depth);
        }
        self.advance_goal()
    }

    fn orientation(&self, lhs: &Flat, rhs: &Flat) -> Option<Guard> {
        let is_greater = |are_above_least| {
            self.rewriter.order.is_greater(lhs, rhs, Assumptions { descending: &[], are_above_least })
        };
        if is_greater(false) {
            return Some(Guard::Nothing);
        }
        (self.settings.is_for_ground_terms && is_greater(true)).then_some(Guard::Differs)
    }

    /// A variable that only one side has makes no difference to it, so the least constant can take its place.
    fn split(&mut self, fact: &Arc<Fact<Sides>>, depth: u32) -> Status {
        let Some(least) = self.rewriter.order.least.filter(|_| self.settings.is_for_ground_terms) else {
            return Status::Stuck;
        };
        let [left, right] = sides_of(fact);
        let shared = variables(left) & variables(right);
        let [least_left, least_right] = [left, right].map(|side| {
            map_variables(side, |var| if shared >> var & 1 == 1 { Cell::of_variable(var) } else { least })
        });
        let turned = fact.turned();
        let parts = [
            Claim::bridged(
                left.to_vec(),
                vec![(fact.clone(), least_right.clone()), (turned.clone(), least_left.clone())],
            ),
            Claim::bridged(
                right.to_vec(),
                vec![(turned, least_left.clone()), (fact.clone(), least_right.clone())],
            ),
            Claim::by(fact, [least_left, least_right]),
        ];
        self.urgent.extend(parts.map(|part| (part, depth)));
        Status::Going
    }

    fn activate_equation(&mut self, directions: &[Arc<Fact<Sides>>], depth: u32) {
        let is_present = |rule: &Directed| {
            directions.iter().any(|fact| renumbered(sides_of(fact)) == [&rule.lhs[..], &rule.rhs[..]])
        };
        let active = self.active.iter().map(|number| &self.rewriter.rules[*number]);
        let mut equations = active.filter(|rule| rule.guard == Guard::Decreases);
        if !equations.any(is_present) {
            self.known.add(sides_of(&directions[0]));
            self.activate(directions, Guard::Decreases, depth);
        }
    }

    fn activate(&mut self, directions: &[Arc<Fact<Sides>>], guard: Guard, depth: u32) {
        let add = |fact: &Arc<Fact<Sides>>| {
            let [lhs, rhs] = renumbered(sides_of(fact));
            self.mentions.add(self.rewriter.rules.len(), [&lhs, &rhs]);
            self.rewriter.add(Directed { lhs, rhs, fact: fact.clone(), guard, depth, is_alive: true })
        };
        let new = directions.iter().map(add).collect_vec();
        let pending = self.urgent.len();
        orient(self, &new);
        let has_collapsed = self.urgent.len() > pending;
        if has_collapsed {
            let rules = &self.rewriter.rules;
            self.active.retain(|number| rules[*number].is_alive);
            self.active_equations =
                self.active.iter().filter(|old| rules[**old].guard == Guard::Decreases).count();
        }
        if guard == Guard::Decreases {
            self.active_equations += new.len();
        }
        self.active.extend(new);
    }

    fn advance_goal(&mut self) -> Status {
        let Some(sides) = &mut self.goal else { return Status::Going };
        self.rewriter.extend(sides, &mut self.space);
        if sides[0].end == sides[1].end { Status::Joined } else { Status::Going }
    }
}

fn sides_of(fact: &Fact<Sides>) -> [&Flat; 2] {
    fact.equation.each_ref().map(Vec::as_slice)
}
