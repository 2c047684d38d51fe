//! Problems for the steps that seldom fire on a benchmark's. A step's own mutants take over from these.

use fastrand::Rng;

use crate::context_sensitive::encodings::{Encoding, complete, with_copies, with_two_markers};
use crate::context_sensitive::samples::sample;
use crate::naive;

/// Blocks of a line `QUESTION: STEP, by METHOD, METHOD`, and a problem.
const SEEDS: &str = include_str!("seeds.txt");

/// The text of a problem, and the methods to run on it.
pub fn generate(question: &str, step: &str, random: &mut Rng) -> Option<(String, Vec<&'static str>)> {
    let proving = vec!["decode", "graph", "subterm"];
    match (question, step) {
        ("termination", "complete_encoding") => Some((encoded(complete, random), proving)),
        ("termination", "encoded_loop") => Some((encoded(complete, random), vec!["decode", "loop"])),
        ("termination", "marker_erasure") if random.bool() => Some((encoded(with_copies, random), proving)),
        ("termination", "marker_erasure") => Some((encoded(with_two_markers, random), proving)),
        _ => {
            let own = seeds().filter(|seed| (seed.question, seed.step) == (question, step));
            random.choice(own.collect::<Vec<_>>()).map(|seed| (seed.problem.to_owned(), seed.methods))
        }
    }
}

/// Few mutants of an encoding are encodings, so this mutates what is encoded.
fn encoded(encode: Encoding, random: &mut Rng) -> String {
    let original = sample(random.u64(..1 << 16), random);
    naive::System::full(encode(&original.rules)).to_string()
}

pub struct Seed {
    pub question: &'static str,
    pub step: &'static str,
    pub methods: Vec<&'static str>,
    pub problem: &'static str,
}

pub fn seeds() -> impl Iterator<Item = Seed> {
    SEEDS.split("\n\n").map(|block| {
        let (heading, problem) = block.split_once('\n').expect("a heading, and then a problem");
        let (question, rest) = heading.split_once(": ").expect("a question, and then a step");
        let (step, methods) = rest.split_once(", by ").expect("a step, and then methods");
        Seed { question, step, methods: methods.split(", ").collect(), problem }
    })
}
