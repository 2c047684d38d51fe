//! The signs of formulas, as lectures print them and in ASCII.

use dwindle_kernel::first_order::Predicate;
use dwindle_syntax::source::{Mistake, Parsed, Span};
use itertools::iproduct;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Name(&'a str),
    /// A term between double quotes.
    Quoted,
    Relation(Relation),
    ForAll,
    Exists,
    Not,
    And,
    Or,
    Implies,
    Equivalent,
    Infinite,
    Normal,
    Open,
    Close,
    Comma,
    Dot,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Forwards(Arrow),
    Backwards(Arrow),
    Different,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrow {
    Plain(Predicate),
    Normalises,
}

#[rustfmt::skip]
fn spellings() -> Vec<(String, Token<'static>)> {
    use {Predicate::*, self::Relation::*, Token::*, self::Arrow::*};
    let symmetric = |predicate| Token::Relation(Forwards(Plain(predicate)));
    let signs = [
        ("∀ forall", ForAll), ("∃ exists", Exists), ("¬ ~ ! not", Not), ("∧ & && /\\ and", And), ("∨ | || \\/ or", Or),
        ("⟹ ⇒ => ==>", Implies), ("⟺ ⇔ <=> <==>", Equivalent), ("INF INF_", Infinite), ("NF", Normal),
        ("( { [", Open), (") } ]", Close), (",", Comma), (". :", Dot), ("≠ !=", Token::Relation(Different)),
        ("=", symmetric(Equal)), ("↓ join", symmetric(Join)), ("↔ <->", symmetric(Link)),
        ("⇉ ⇻ -||->", symmetric(ParallelStep)), ("⇇ ⇺ <-||-", Token::Relation(Backwards(Plain(ParallelStep)))),
    ];
    let mut all: Vec<_> = signs.iter().flat_map(|(texts, token)| texts.split(' ').map(|text| (text.to_owned(), *token))).collect();
    let mut decorate = |arrows: &str, marks: &str, token| {
        for (arrow, mark) in iproduct!(arrows.split(' '), marks.split(' ')) {
            // A letter needs a sign before it, so that it is not taken for a variable.
            let bare = (mark != "e").then(|| format!("{arrow}{mark}"));
            let attached = ["^", "_"].into_iter().flat_map(|sign| [format!("{arrow}{sign}{mark}"), format!("{arrow}{sign}{{{mark}}}")]);
            all.extend(attached.filter(|_| !mark.is_empty()).chain(bare).map(|text| (text, token)));
        }
    };
    decorate("↔ <->", "*", symmetric(Conversion));
    let marks = [
        ("", Plain(Step)), ("*", Plain(AnySteps)), ("+", Plain(SomeSteps)), ("!", Normalises),
        ("ε ϵ e", Plain(RootStep)), (">ε >ϵ >e", Plain(InnerStep)),
    ];
    for (marks, arrow) in marks {
        decorate("→ ->", marks, Token::Relation(Forwards(arrow)));
        decorate("← <-", marks, Token::Relation(Backwards(arrow)));
    }
    all
}

/// The last is `End`.
pub fn tokens(text: &str) -> Parsed<Vec<(Token<'_>, Span)>> {
    let spellings = spellings();
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '\'';
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let name = &rest[..rest.find(|c| !is_in_name(c)).unwrap_or(rest.len())];
        let fitting = spellings
            .iter()
            .filter(|(spelling, _)| rest.starts_with(spelling) && spelling.len() >= name.len());
        let quoted = rest.strip_prefix('"').and_then(|after| after.split_once('"'));
        let (length, token) = match fitting.max_by_key(|(spelling, _)| spelling.len()) {
            Some((spelling, token)) => (spelling.len(), *token),
            None if !name.is_empty() => (name.len(), Token::Name(name)),
            None if quoted.is_some() => (quoted.map_or(0, |(inside, _)| inside.len() + 2), Token::Quoted),
            None => {
                return Err(Mistake::new(
                    start..start + first.len_utf8(),
                    "this sign has no meaning in a formula",
                )
                .hint("a term with operators or unusual names stands in double quotes"));
            }
        };
        tokens.push((token, start..start + length));
        rest = rest[length..].trim_start();
    }
    tokens.push((Token::End, text.len()..text.len()));
    Ok(tokens)
}
