//! The frame of a self-contained page.

use dwindle_syntax::printable;
use dwindle_terms::{LowerBound, UpperBound, WorstCase};

/// For [`ProofFormat::Embedded`](../enum.ProofFormat.html) within an element of the class `proof`.
pub const STYLE_SHEET: &str = include_str!("assets/page.css");

/// The text as HTML, with its control characters spelled out.
pub fn escaped(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}

/// The class that colours an answer or a verdict. It is empty for any other line.
pub fn tone(line: &str) -> &'static str {
    match (line, line.parse::<WorstCase>()) {
        ("YES" | "VALID", _) => "yes",
        ("NO" | "INVALID", _) => "no",
        ("MAYBE" | "UNSUPPORTED", _) => "maybe",
        ("ERROR", _) => "error",
        (_, Ok(WorstCase { lower: LowerBound::Infinite | LowerBound::NotAst, .. })) => "no",
        // A lower bound alone leaves open whether the runs end.
        (_, Ok(WorstCase { upper: UpperBound::Unknown, .. })) => "maybe",
        (_, Ok(_)) => "bounds",
        (_, Err(_)) => "",
    }
}

/// A whole page in the style of proofs, whose `body` is HTML. Its policy forbids loading anything.
pub fn document(title: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" \
         content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>{}</title>\n<style>\n{STYLE_SHEET}</style>\n<main class=\"proof\">\n{body}</main>\n</html>\n",
        escaped(title),
    )
}
