//! A term on its way to normal form, with its value under an interpretation.

use super::document::{Document, Formula, Inline, Phrase, Sign, marked, phrase};
use super::page::Page;
use super::rules::place;
use crate::algebra::{Function, Number};
use crate::kernel::order::{Side, Values};
use crate::problem::Problem;
use crate::term::{Position, Rule, Term};

/// Leaves a blank after the arrow.
const ARROW_WIDTH: usize = 3;
/// Of a parallel step, only so many are named.
const MAX_REDEXES: usize = 50;

pub struct Trace {
    page: Page,
    values: Option<Values>,
    /// How the step from the latest term is made.
    reason: Option<Phrase>,
    /// The values so far, with the relations between them.
    descent: Phrase,
    last_value: Option<Function<Number>>,
    is_normal: bool,
}

impl Trace {
    pub fn new(problem: &Problem, values: Option<Values>) -> Self {
        let mut page = Page::new(&problem.names);
        page.subject.clone_from(&problem.name);
        Self { page, values, reason: None, descent: Phrase::default(), last_value: None, is_normal: false }
    }

    /// The next term, and the redexes that are contracted in it.
    pub fn add(&mut self, term: &Term, redexes: &[(Position, &Rule)]) {
        let arrow = self.reason.is_some().then_some(Sign::Step);
        let mut line = Phrase::from(Inline::Margin { sign: arrow, width: ARROW_WIDTH });
        match redexes {
            [(position, _)] => line.push(marked(term, position)),
            _ => line.push(term),
        }
        if let Some(value) = self.evaluate(term) {
            line.push(phrase!["    [", value, "]"]);
        }
        if let Some(reason) = self.reason.take() {
            line.push(phrase!["    by ", reason]);
        }
        self.page.item(line);
        self.reason = Some(self.reason_for(redexes));
    }

    fn reason_for(&self, redexes: &[(Position, &Rule)]) -> Phrase {
        let mut steps = Vec::new();
        for (position, rule) in redexes.iter().take(MAX_REDEXES) {
            steps.push(phrase![self.page.rule(rule), " at ", place(position)]);
        }
        if redexes.len() > MAX_REDEXES {
            steps.push(format!("and {} more", redexes.len() - MAX_REDEXES).into());
        }
        Phrase::joined(steps, ", ")
    }

    /// Notes that the latest term is a normal form.
    pub fn arrive(&mut self) {
        self.is_normal = true;
    }

    /// Also adds the value to the descent.
    fn evaluate(&mut self, term: &Term) -> Option<Formula> {
        let value = self.values.as_mut()?.of(term, Side::Left).ok()?;
        let formula = Formula::new(&value, &|var| self.page.names.of(var).into_owned());
        if let Some(earlier) = self.last_value.replace(value.to_vec()) {
            let falls = earlier[0].constant_part() > value[0].constant_part();
            self.descent.push(if falls { Sign::Decreases } else { Sign::AtLeast }.spaced());
        }
        self.descent.push(formula.clone());
        Some(formula)
    }

    pub fn finish(mut self) -> Document {
        if !self.descent.is_empty() {
            self.page.say("The values:");
            self.page.item(self.descent);
        }
        self.page.finish(if self.is_normal { "Normal form" } else { "No normal form yet" })
    }
}
