//! Whether an integer program terminates.

use std::sync::Arc;

use dwindle_report::Preface;
use dwindle_terms::Problem;
use dwindle_terms::integers::Program;

use crate::api::answer::{Answer, GiveUp};
use crate::api::finding::Finding;
use crate::api::options::Options;
use crate::api::outcome::{Headline, Outcome};

/// The `program` is that of the `problem`. Needs a deep stack.
pub fn prove(problem: &Problem, program: &Arc<Program>, options: &Options) -> Outcome {
    let preface = Preface::of(problem);
    match dwindle_integers::search(program, &options.search, options.allowance().deadline) {
        Ok(verified) => {
            let finding = Finding::Reason("The checker has confirmed this answer.".to_owned());
            Outcome::new(None, Headline::Answer(Answer::of(&verified)), finding, preface)
        }
        Err(reason) => {
            let words = dwindle_report::reason_in_words(&reason, &preface.names);
            Outcome::open(None, GiveUp::of(&reason), words, preface)
        }
    }
}
