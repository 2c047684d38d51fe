//! No input makes a reader panic, and whatever a writer writes can be read.

#![no_main]

use dwindle::{Format, Problem};

libfuzzer_sys::fuzz_target!(|content: &[u8]| {
    let Ok(problem) = Problem::parse("fuzz", content) else { return };
    let formats = [Format::Ari, Format::Xtc, Format::Wst, Format::Plain];
    for text in formats.iter().flat_map(|format| problem.to_format(*format)) {
        if let Err(error) = Problem::parse("written", &text) {
            panic!("{error}\n{text}");
        }
    }
});
