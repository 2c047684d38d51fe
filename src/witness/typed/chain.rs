//! Reductions and conversions as people type them, such as `s(0) + 0 -> s(0 + 0) -> s(0)`.

use dwindle_kernel::{Arrow, Chain, Link};
use dwindle_syntax::source::{check_bytes, span_of};
use dwindle_syntax::{Mistake, Parsed, read_term_in};
use dwindle_terms::{Problem, Term, checkpoint};

use super::context::Context;
use super::stage::{COMMENT_MARKS, without_comment};
use super::witness::read_typed_orders;

/// Longer spellings first.
const ARROWS: [(&str, Arrow); 24] = [
    ("<-->", Arrow::StepEitherWay),
    ("<->", Arrow::StepEitherWay),
    ("↔", Arrow::StepEitherWay),
    ("⟷", Arrow::StepEitherWay),
    ("==", Arrow::StepEitherWay),
    ("=", Arrow::StepEitherWay),
    ("≈", Arrow::StepEitherWay),
    ("->*", Arrow::AnySteps),
    ("→*", Arrow::AnySteps),
    ("->>", Arrow::AnySteps),
    ("↠", Arrow::AnySteps),
    ("<-*", Arrow::AnyBackSteps),
    ("←*", Arrow::AnyBackSteps),
    ("*<-", Arrow::AnyBackSteps),
    ("*←", Arrow::AnyBackSteps),
    ("<<-", Arrow::AnyBackSteps),
    ("↞", Arrow::AnyBackSteps),
    ("-->", Arrow::Step),
    ("->", Arrow::Step),
    ("→", Arrow::Step),
    ("⟶", Arrow::Step),
    ("<-", Arrow::BackStep),
    ("←", Arrow::BackStep),
    ("⟵", Arrow::BackStep),
];
/// These stand in definitions too, so they do not tell that a text is a chain.
const EQUALS_SIGNS: [&str; 3] = ["==", "=", "≈"];
const HEADINGS: [&str; 2] = ["reduction:", "conversion:"];
/// From here on, a line of a trace names its rule.
const REASON: &str = "    by ";
const MAX_LINKS: usize = 10_000;
const HINT: &str = "a reduction looks like s -> t -> u, and a further line starts with an arrow";

/// A slice of the text.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Term(&'a str),
    Arrow(&'a str, Arrow),
}

struct Pieces<'a> {
    has_heading: bool,
    pieces: Vec<Piece<'a>>,
}

/// Whether the `text` is meant as a chain. Without a heading, it must start with a term and an arrow, and be no orders.
pub fn is_chain(text: &str, problem: &Problem) -> bool {
    let Pieces { has_heading, pieces } = split(&Context::new(text, &problem.signature));
    // The annotations of a program may have `->` and `<-1`.
    if has_heading || problem.is_program() || problem.has_guards() {
        return has_heading;
    }
    let mut links = pieces.chunks(2).map_while(|link| match link {
        [Piece::Term(_), Piece::Arrow(sign, _)] => Some(sign),
        _ => None,
    });
    links.any(|sign| !EQUALS_SIGNS.contains(sign)) && read_typed_orders(text, &problem.signature).is_err()
}

/// The problem gains the names that are new, and takes the notation: words are answered with words.
pub fn read_chain(text: &str, problem: &mut Problem) -> Parsed<Chain> {
    let signature = problem.signature.clone();
    let context = Context::new(text, &signature);
    let Pieces { has_heading, pieces } = split(&context);
    let mut read = |piece: Option<Piece>, before: &str| match piece {
        Some(Piece::Term(term)) => term_at(term, text, problem),
        Some(Piece::Arrow(sign, _)) => Err(context.mistake(sign, "expected a term before this").hint(HINT)),
        None => Err(context.mistake(before, "expected a term after this").hint(HINT)),
    };
    let mut rest = pieces.iter().copied();
    let mut chain = Chain { start: read(rest.next(), text.trim())?, links: Vec::new() };
    while let Some(piece) = rest.next() {
        let (sign, arrow) = match piece {
            Piece::Arrow(sign, arrow) => (sign, arrow),
            Piece::Term(term) => {
                return Err(context.mistake(term, "expected an arrow before this").hint(HINT));
            }
        };
        if chain.links.len() == MAX_LINKS {
            return Err(context.unsupported(sign, "a reduction of this length"));
        }
        chain.links.push(Link { source: chain.end().clone(), arrow, target: read(rest.next(), sign)? });
    }
    match pieces[..] {
        [Piece::Term(term)] => return Err(context.mistake(term, "expected an arrow after this").hint(HINT)),
        // Otherwise a file with one rule would be a valid witness for itself.
        [_, Piece::Arrow(sign, _), _] if !has_heading => {
            let mistake = context.mistake(sign, "this may be a rule, or a reduction of one step");
            return Err(mistake.hint("for a reduction, start with `reduction:`"));
        }
        _ => {}
    }
    if pieces.iter().any(|piece| matches!(piece, Piece::Term(term) if term.contains('('))) {
        problem.names.show_terms();
    }
    Ok(chain)
}

fn term_at(term: &str, text: &str, problem: &mut Problem) -> Parsed<Term> {
    checkpoint();
    let span = span_of(term, text);
    check_bytes(text, span.clone())?;
    read_term_in(term, problem).map_err(|mistake: Mistake| mistake.moved(|place| span.start + place))
}

fn split<'a>(context: &Context<'a>) -> Pieces<'a> {
    let comment_marks = Vec::from_iter(COMMENT_MARKS.into_iter().filter(|mark| !context.is_in_a_name(mark)));
    let arrows = Vec::from_iter(ARROWS.into_iter().filter(|(sign, _)| !context.is_in_a_name(sign)));
    let has_semicolon = context.is_in_a_name(";");
    let mut found = Pieces { has_heading: false, pieces: Vec::new() };
    for line in context.text.lines() {
        let line = without_comment(line, &comment_marks).trim();
        let mut line = line.split_once(REASON).map_or(line, |(step, _)| step);
        if line.starts_with(';') && !has_semicolon {
            continue;
        }
        if let Some(rest) = after_heading(line).filter(|_| found.pieces.is_empty()) {
            found.has_heading = true;
            line = rest;
        }
        split_line(line, &arrows, &mut found.pieces);
    }
    found
}

/// In `reduction:= 1`, a symbol is defined.
fn after_heading(line: &str) -> Option<&str> {
    let is_at_start =
        |heading: &&str| line.get(..heading.len()).is_some_and(|own| own.eq_ignore_ascii_case(heading));
    let rest = &line[HEADINGS.into_iter().find(is_at_start)?.len()..];
    (!rest.starts_with('=')).then_some(rest)
}

fn split_line<'a>(line: &'a str, arrows: &[(&str, Arrow)], pieces: &mut Vec<Piece<'a>>) {
    let term = |text: &'a str| Some(text.trim()).filter(|text| !text.is_empty()).map(Piece::Term);
    let mut start = 0;
    for (at, _) in line.char_indices() {
        let rest = &line[at..];
        // In `a ->*(b, c)`, the star is a symbol.
        let stands_here = |sign: &str| match rest.strip_prefix(sign) {
            Some(after) => !sign.ends_with('*') || after.chars().next().is_none_or(char::is_whitespace),
            None => false,
        };
        if let Some((sign, arrow)) = arrows.iter().find(|(sign, _)| at >= start && stands_here(sign)) {
            pieces.extend(term(&line[start..at]));
            pieces.push(Piece::Arrow(&rest[..sign.len()], *arrow));
            start = at + sign.len();
        }
    }
    pieces.extend(term(&line[start..]));
}
