//! A term on its way to normal form, with its value under an interpretation.

use dwindle_kernel::conditional::Instance;
use dwindle_terms::{ConditionType, Position, Problem, Rule, System, Term};

use super::conditional::why;
use super::document::{Document, Inline, Phrase, Sign, marked_all, phrase};
use super::frames::{Frame, Frames, Value};
use super::page::Page;
use super::rules::{arrow_in, place};
use super::values::Valuer;

/// Each leaves a blank after its arrow.
const ARROW_WIDTH: usize = 3;
const WEAK_ARROW_WIDTH: usize = 4;
/// Of a parallel step, only so many are named and marked.
const MAX_REDEXES: usize = 50;

/// A trace while it is being made.
pub struct Tracer {
    page: Page,
    /// It says which rules are weak.
    system: Option<System>,
    valuer: Option<Valuer>,
    frames: Vec<Frame>,
    nested: Option<Nested>,
}

/// The conditional steps that are made within conditions.
type Nested = (ConditionType, Vec<Instance>);

pub struct Trace {
    subject: Option<String>,
    pub frames: Frames,
    nested: Option<Nested>,
    is_normal: bool,
}

impl Tracer {
    pub fn new(problem: &Problem, valuer: Option<Valuer>) -> Self {
        let mut page = Page::new(&problem.names);
        page.subject.clone_from(&problem.file.name);
        Self { page, system: problem.system().ok(), valuer, frames: Vec::new(), nested: None }
    }

    /// The next term, and the redexes that are contracted in it.
    pub fn add(&mut self, term: &Term, redexes: &[(Position, &Rule)]) {
        let value = self.valuer.as_mut().and_then(|valuer| valuer.next_value(term, &self.page.names));
        let term = marked_all(term, redexes.iter().take(MAX_REDEXES).map(|(position, _)| position.clone()));
        let step = (!redexes.is_empty()).then(|| self.step(redexes));
        self.frames.push(Frame { step, value, ..Frame::of(term) });
    }

    /// The steps that a reader may take from the latest term.
    pub fn offer(&mut self, redexes: Vec<(Position, &Rule)>) {
        let choice = |(position, rule): (Position, &Rule)| {
            let step = self.contraction(&position, rule);
            (position, step)
        };
        let choices = redexes.into_iter().map(choice).collect();
        if let Some(frame) = self.frames.last_mut() {
            frame.choices = choices;
        }
    }

    fn contraction(&self, position: &[usize], rule: &Rule) -> Phrase {
        let arrow = self.system.as_ref().map_or(Sign::Step, |system| arrow_in(system, rule));
        phrase![self.page.sides(rule, arrow), " at ", place(position)]
    }

    /// Says why the conditions of the latest term's redexes hold.
    pub fn add_conditions(&mut self, kind: ConditionType, instances: &[Instance]) {
        if let Some(frame) = self.frames.last_mut().filter(|_| !instances.is_empty()) {
            frame.remark =
                Some(Phrase::joined(instances.iter().take(MAX_REDEXES).map(|each| why(kind, each)), " "));
        }
    }

    /// The conditional steps that those conditions take in their turn.
    pub fn add_instances(&mut self, kind: ConditionType, instances: Vec<Instance>) {
        self.nested = Some((kind, instances));
    }

    fn step(&self, redexes: &[(Position, &Rule)]) -> Phrase {
        let mut steps = Vec::new();
        for (position, rule) in redexes.iter().take(MAX_REDEXES) {
            steps.push(self.contraction(position, rule));
        }
        if redexes.len() > MAX_REDEXES {
            steps.push(format!("and {} more", redexes.len() - MAX_REDEXES).into());
        }
        Phrase::joined(steps, ", ")
    }

    /// `is_normal` says whether the latest term is a normal form.
    pub fn finish(self, is_normal: bool) -> Trace {
        let frames = Frames { names: self.page.names, frames: self.frames };
        Trace { subject: self.page.subject, frames, nested: self.nested, is_normal }
    }
}

impl Trace {
    pub fn document(&self) -> Document {
        let Frames { names, frames } = &self.frames;
        let mut page = Page::new(names);
        page.subject.clone_from(&self.subject);
        let has_weak_steps = frames.iter().filter_map(|frame| frame.step.as_ref()).any(is_weak);
        let width = if has_weak_steps { WEAK_ARROW_WIDTH } else { ARROW_WIDTH };
        let mut previous: Option<&Frame> = None;
        for frame in frames {
            page.item(line(frame, previous.and_then(|earlier| earlier.step.as_ref()), width));
            if let Some(conditions) = previous.and_then(|earlier| earlier.remark.clone()) {
                page.detail(conditions);
            }
            previous = Some(frame);
        }
        if let Some((kind, instances)) = &self.nested {
            page.instances(*kind, instances);
        }
        let descent = descent(frames.iter().filter_map(|frame| frame.value.as_ref()));
        if !descent.is_empty() {
            page.say("The values:");
            page.item(descent);
        }
        page.finish(if self.is_normal { "Normal form" } else { "No normal form yet" })
    }
}

fn is_weak(step: &Phrase) -> bool {
    step.has(Sign::WeakStep) && !step.has(Sign::Step)
}

/// The `step` is the one that has led to the frame, and `width` that of the margin.
fn line(frame: &Frame, step: Option<&Phrase>, width: usize) -> Phrase {
    let arrow = step.map(|step| if is_weak(step) { Sign::WeakStep } else { Sign::Step });
    let mut line = phrase![Inline::Margin { sign: arrow, width }, frame.term.clone()];
    if let Some(value) = &frame.value {
        line.push(phrase!["    [", value.formula.clone(), "]"]);
    }
    if let Some(step) = step {
        line.push(phrase!["    by ", step.clone()]);
    }
    line
}

/// The values, with the relations between them.
fn descent<'a>(values: impl Iterator<Item = &'a Value>) -> Phrase {
    let mut descent = Phrase::default();
    for value in values {
        if !descent.is_empty() {
            descent.push(if value.has_fallen { Sign::Decreases } else { Sign::AtLeast }.spaced());
        }
        descent.push(value.formula.clone());
    }
    descent
}
