//! Reads an integer rewrite system (`.itrs`). It has no sorts, and asks about innermost rewriting.

use dwindle_terms::{Problem, Set, Strategy};

use super::collector::Collector;
use super::rule::rule;
use crate::programs::formulas::{Reader, Symbols};
use crate::programs::tokens::{Kind, Token, Tokens, tokens};
use crate::source::{Span, span_of};
use crate::{Mistake, Parsed};

/// Other signs of the plain notation may mean something else here, as `^` and `&` do.
const SIGNS: [&str; 21] = [
    "(", ")", ",", "->", "→", ":|:", "+", "-", "*", "/", "%", "<", "<=", ">", ">=", "=", "==", "!=", "!",
    "&&", "||",
];
const FORM: &str = "an .itrs file looks like (VAR x) (RULES f(x) -> f(x - 1) :|: x > 0)";

struct Section {
    name: Span,
    body: Vec<Token>,
    closing: Span,
}

pub fn read_itrs(text: &str) -> Parsed<Problem> {
    let mut variables = Set::default();
    let mut rule_sections = Vec::new();
    let mut all = own_tokens(text).into_iter();
    while let Some(opening) = all.next() {
        let section = section(opening, &mut all)?;
        match (text[section.name.clone()].to_uppercase().as_str(), &section.body[..]) {
            ("VAR", names) => declare(text, names, &mut variables)?,
            ("RULES", _) => rule_sections.push(section),
            ("COMMENT", _) => {}
            ("STRATEGY", [word]) if text[word.span.clone()].eq_ignore_ascii_case("innermost") => {}
            _ => {
                return Err(Mistake::new(section.name, "an integer system cannot have this section")
                    .hint("it has VAR and RULES, and its strategy is innermost"));
            }
        }
    }
    if rule_sections.is_empty() {
        return Err(Mistake::new(text.len()..text.len(), "the section RULES is missing").hint(FORM));
    }

    let mut collector = Collector::new(["FALSE", "TRUE"]);
    for Section { body, closing, .. } in rule_sections {
        let mut reader =
            Reader::of_terms(Tokens::listed(text, body, closing), Symbols::AllBut(variables.clone()));
        while reader.tokens.kind() != Kind::End {
            collector.add(&rule(&mut reader)?)?;
        }
    }
    let mut problem = collector.finish()?;
    problem.query.strategy = Strategy::Innermost;
    Ok(problem)
}

fn declare<'a>(text: &'a str, names: &[Token], variables: &mut Set<&'a str>) -> Parsed<()> {
    for token in names.iter().filter(|token| token.kind != Kind::Comma) {
        if token.kind != Kind::Name {
            return Err(Mistake::new(token.span.clone(), "expected the name of a variable"));
        }
        variables.insert(&text[token.span.clone()]);
    }
    Ok(())
}

fn section(opening: Token, rest: &mut impl Iterator<Item = Token>) -> Parsed<Section> {
    let Some(name) = rest.next().filter(|name| opening.kind == Kind::Open && name.kind == Kind::Name) else {
        return Err(Mistake::new(opening.span, "expected a section").hint(FORM));
    };
    let mut body = Vec::new();
    let mut depth = 0usize;
    for token in rest {
        match token.kind {
            Kind::Close if depth == 0 => return Ok(Section { name: name.span, body, closing: token.span }),
            Kind::Close => depth -= 1,
            Kind::Open => depth += 1,
            _ => {}
        }
        body.push(token);
    }
    Err(Mistake::never_closed(opening.span))
}

/// Without comments, and without the `@z` that may follow a sign or a number.
fn own_tokens(text: &str) -> Vec<Token> {
    let mut all: Vec<Token> = Vec::new();
    for line in text.lines() {
        let mut in_line = tokens(text, span_of(without_comment(line), text)).peekable();
        while let Some(Token { kind, span }) = in_line.next() {
            let spelling = &text[span.clone()];
            let follows_arithmetic =
                all.last().is_some_and(|last| matches!(last.kind, Kind::Number | Kind::Operator(_)));
            let is_z = |next: &Token| &text[span.start..next.span.end] == "@z";
            if !(follows_arithmetic && in_line.next_if(is_z).is_some()) {
                all.push(Token { kind: own_kind(kind, spelling), span });
            }
        }
    }
    all
}

fn without_comment(line: &str) -> &str {
    let begins_comment = |at: &usize| {
        line[..*at].chars().next_back().is_none_or(char::is_whitespace) && !line[*at..].starts_with("#(")
    };
    &line[..line.match_indices('#').map(|(at, _)| at).find(begins_comment).unwrap_or(line.len())]
}

/// No word but these two is a keyword.
fn own_kind(kind: Kind, spelling: &str) -> Kind {
    match spelling {
        "TRUE" | "FALSE" => kind,
        _ if matches!(kind, Kind::Name | Kind::Number) || SIGNS.contains(&spelling) => kind,
        _ if spelling.starts_with(|c: char| c.is_ascii_alphabetic()) => Kind::Name,
        _ => Kind::Stray,
    }
}
