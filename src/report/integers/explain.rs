//! The five steps from a template to the linear ranking function that was found.

use dwindle_integers::ranking::farkas::{Linear, Symbolic};
use dwindle_integers::ranking::{Demand, Derivation};
use dwindle_kernel::integers::{Goal, Ranking};
use dwindle_terms::integers::{Polynomial, Transition};
use dwindle_terms::{Monomial, Var};
use itertools::Itertools;

use super::notation::Notation;
use super::scope::{Scope, with_primes};
use crate::document::{Phrase, Sign, code, phrase, related};
use crate::page::Page;

const MAX_TRANSITIONS: usize = 12;
const MAX_UNKNOWNS: usize = 150;

struct Lesson<'a> {
    notation: &'a Notation<'a>,
    transitions: &'a [Transition],
    derivation: &'a Derivation,
    /// Has the unknowns as its variables.
    unknowns: Scope<'a>,
}

pub fn explain(page: &mut Page, notation: &Notation, rule: &Ranking, goal: &Goal) {
    const TOO_LARGE: &str = "The constraints of the next step are too large to spell out.";
    let transitions = goal.open();
    if transitions.len() > MAX_TRANSITIONS {
        return page.say(TOO_LARGE);
    }
    let Some(derivation) = Derivation::of(rule, transitions) else {
        return page.say("The next step needs more than one linear function and sums of constraints, so it is not spelled out.");
    };
    if derivation.model.len() > MAX_UNKNOWNS {
        return page.say(TOO_LARGE);
    }
    let names = names(&derivation, notation, transitions);
    let lesson = Lesson { notation, transitions, derivation: &derivation, unknowns: Scope::new(&names) };
    lesson.show_template(page);
    lesson.show_demands(page);
    lesson.show_sums(page);
    lesson.show_conditions(page);
    page.say("Step 5. Solve the linear constraints of step 4:");
    let values = names.iter().zip(&derivation.model);
    page.item(Phrase::joined(
        values.map(|(name, value)| related(code(name), Sign::Equals, code(value))),
        ", ",
    ));
}

/// `a1`, `a2` and so on for the coefficients and `m1` for a multiplier, with primes where a variable has that name.
fn names(derivation: &Derivation, notation: &Notation, transitions: &[Transition]) -> Vec<String> {
    let of_transition = |transition: &Transition| {
        let scope = notation.scope(transition);
        let vars = (0..transition.arity() as u32).map(Var).chain(transition.vars());
        vars.map(|var| scope.name(var)).collect_vec()
    };
    let taken = transitions.iter().flat_map(of_transition).collect();
    let coefficients = derivation.template.unknowns().count();
    let numbered = |letter: char, count: usize| (1..=count).map(move |number| format!("{letter}{number}"));
    let names = numbered('a', coefficients).chain(numbered('m', derivation.model.len() - coefficients));
    names.map(|name| with_primes(&name, &taken)).collect()
}

impl Lesson<'_> {
    fn show_template(&self, page: &mut Page) {
        page.say("Step 1. Give each location a linear polynomial with unknown coefficients:");
        for (location, terms) in &self.derivation.template.0 {
            let terms =
                terms.iter().map(|(monomial, unknown)| (monomial.clone(), vec![(*unknown, 1.into())]));
            let function = self.symbolic(&Symbolic(terms.collect()), &self.notation.parameters(*location));
            page.item(phrase![code(self.notation.head(*location)), ": ", code(function)]);
        }
    }

    fn show_demands(&self, page: &mut Page) {
        page.say("Step 2. Under its guard, no transition may raise it. One that is to go must lower it, from at least 0:");
        self.by_transition(page, |transition, demand| {
            let polynomial = self.symbolic(&demand.polynomial, &self.notation.scope(transition));
            related(code(polynomial), Sign::AtLeast, code(demand.least))
        });
    }

    fn show_sums(&self, page: &mut Page) {
        page.say(
            "Step 3. By Farkas' lemma, it is enough that each left side is a large enough constant\n\
             after multiples of the guard's constraints are taken away:",
        );
        self.by_transition(page, |transition, demand| {
            let scope = self.notation.scope(transition);
            let mut text = self.symbolic(&demand.polynomial, &scope);
            for (multiplier, constraint) in demand.multipliers.iter().zip(transition.guard()) {
                text += &format!(" - {}*({})", self.name(*multiplier), scope.text(constraint.polynomial()));
            }
            code(text)
        });
    }

    fn show_conditions(&self, page: &mut Page) {
        page.say("Step 4. Compare coefficients, which removes the variables. No multiplier may be negative:");
        self.by_transition(page, |_, demand| {
            let zeros = demand.conditions.zeros.iter().map(collected).filter(|zero| !zero.is_zero());
            let zeros = zeros.map(|zero| related(self.unknowns.polynomial(&zero), Sign::Equals, code(0)));
            let surplus = self.unknowns.polynomial(&collected(&demand.conditions.surplus));
            let signs =
                demand.multipliers.iter().map(|m| related(code(self.name(*m)), Sign::AtLeast, code(0)));
            let surplus = related(surplus, Sign::AtLeast, code(demand.least));
            Phrase::joined(zeros.chain([surplus]).chain(signs), ", ")
        });
    }

    /// Lists the transitions, each with a `line` for each of its demands.
    fn by_transition(&self, page: &mut Page, line: impl Fn(&Transition, &Demand) -> Phrase) {
        for demands in self.derivation.demands.chunk_by(|one, next| one.transition == next.transition) {
            let transition = &self.transitions[demands[0].transition];
            page.item(self.notation.transition(transition));
            for demand in demands {
                let subject = if demand.is_bound { "value: " } else { "decrease: " };
                page.detail(phrase![subject, line(transition, demand)]);
            }
        }
    }

    fn name(&self, unknown: usize) -> String {
        self.unknowns.name(Var(unknown as u32))
    }

    /// As `a1*x + (a2 - a4)*y + a3`.
    fn symbolic(&self, symbolic: &Symbolic, scope: &Scope) -> String {
        let mut text = String::new();
        for (monomial, linear) in symbolic.0.iter().sorted_by_key(|(monomial, _)| *monomial) {
            let coefficient = collected(linear);
            let factor = self.unknowns.text(&coefficient);
            let summand = match (monomial.vars(), coefficient.terms().len()) {
                (_, 0) => continue,
                ([], _) => factor,
                ([var, ..], 1) => format!("{factor}*{}", scope.name(*var)),
                ([var, ..], _) => format!("({factor})*{}", scope.name(*var)),
            };
            text += &match summand.strip_prefix('-') {
                _ if text.is_empty() => summand,
                Some(subtracted) => format!(" - {subtracted}"),
                None => format!(" + {summand}"),
            };
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

fn collected(linear: &Linear) -> Polynomial {
    Polynomial::sum(linear.iter().map(|(unknown, factor)| (Monomial::argument(*unknown), factor.clone())))
}
