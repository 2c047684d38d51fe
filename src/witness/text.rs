//! Witnesses in any of their formats.

use dwindle_kernel::termination::Termination;
use dwindle_kernel::{Question, Witness};
use dwindle_syntax::source::{Span, check_bytes, span_of};
use dwindle_syntax::{Format, Parsed, Source, stray};
use dwindle_terms::{Names, Problem, System, WorstCase};

use crate::unreadable::{Read, answer_of, require};
use crate::{cpf, json, typed};

/// Reads CPF, a JSON proof or typed orders, with or without the answer line that precedes a proof.
/// Adds the witness's variables to `names`.
pub fn read_witness(text: &WitnessText, system: &System, names: &mut Names) -> Read<Witness<Termination>> {
    let witness = match text.form() {
        Form::Cpf => cpf::read(&text.body, system, names)?,
        Form::Json => json::read(&text.body, system, names)?,
        Form::Typed => typed::read(&text.body, system)?,
    };
    text.check_first_line(&witness)?;
    Ok(witness)
}

#[derive(PartialEq)]
pub enum Form {
    Cpf,
    Json,
    Typed,
}

/// A witness, apart from the answer line that may precede it, and the fences of a Markdown block.
pub struct WitnessText {
    answer: Option<&'static str>,
    pub bounds: Option<WorstCase>,
    /// Blanks stand for those, which keeps the places of mistakes right.
    pub body: String,
}

impl WitnessText {
    pub fn of(source: &Source) -> Self {
        let mut body = source.text.clone();
        for fence in source.text.lines().filter(|line| is_fence(line)) {
            blank(&mut body, span_of(fence, &source.text));
        }
        let first_line = body.trim_start().lines().next().unwrap_or_default().trim_end();
        let answer = ["YES", "NO"].into_iter().find(|answer| first_line == *answer);
        let bounds = first_line.parse().ok().filter(|_| first_line.starts_with("WORST_CASE("));
        if answer.is_some() || bounds.is_some() {
            let line = span_of(first_line, &body);
            blank(&mut body, line);
        }
        // Typed orders have comments of their own.
        let is_note = |line: &&str| line.trim().is_empty() || line.starts_with('#') || line.starts_with("//");
        let notes: usize = body.split_inclusive('\n').take_while(is_note).map(str::len).sum();
        if form_of(&body[notes..]) != Form::Typed {
            blank(&mut body, 0..notes);
        }
        Self { answer, bounds, body }
    }

    pub fn form(&self) -> Form {
        form_of(&self.body)
    }

    /// Fails at a byte that is not UTF-8, unless it is in a comment.
    pub fn check_bytes(&self) -> Parsed<()> {
        stray::check_start(&self.body)?;
        match self.form() {
            Form::Cpf => stray::check(&self.body, Format::Xtc),
            Form::Json => check_bytes(&self.body, 0..self.body.len()),
            // What a comment is depends on the problem's names, so the reader checks each line.
            Form::Typed => Ok(()),
        }
    }

    pub fn is_typed(&self) -> bool {
        self.form() == Form::Typed
    }

    /// Whether it is a typed reduction or conversion.
    pub fn is_chain(&self, problem: &Problem) -> bool {
        self.is_typed() && typed::is_chain(&self.body, problem)
    }

    /// For a chain, which backs no answer.
    pub fn check_states_no_answer(&self) -> Read<()> {
        let states_none = self.answer.is_none() && self.bounds.is_none();
        require(
            states_none,
            "The first line states an answer, but what follows is only a reduction or conversion.",
        )
    }

    /// The question that it answers, if it is a JSON proof.
    pub fn question(&self) -> Option<String> {
        if self.form() != Form::Json {
            return None;
        }
        json::question_of(&self.body).ok()
    }

    pub fn check_first_line<Q: Question>(&self, witness: &Witness<Q>) -> Read<()> {
        require(self.bounds.is_none(), "The first line states bounds, but the proof is not about them.")?;
        let Some(answer) = self.answer else { return Ok(()) };
        let opposite = format!("The first line says {answer}, but the proof shows the opposite.");
        require(answer == answer_of(witness), opposite)
    }
}

fn form_of(body: &str) -> Form {
    match body.trim_start().as_bytes() {
        [b'<', b'?' | b'!' | b'c', ..] => Form::Cpf,
        [b'{', ..] => Form::Json,
        _ => Form::Typed,
    }
}

fn is_fence(line: &str) -> bool {
    line.trim().strip_prefix("```").is_some_and(|language| language.chars().all(char::is_alphanumeric))
}

/// Keeps the line breaks, and the length in bytes.
fn blank(text: &mut String, part: Span) {
    let blanks: String =
        text[part.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    text.replace_range(part, &blanks);
}
