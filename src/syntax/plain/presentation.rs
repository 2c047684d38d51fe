//! Presentations such as `⟨g, h | g^2 = 1, gh = hg⟩`: of a monoid, or of a group if they have inverses or relators.

use dwindle_terms::{Rule, Set, Term};

use super::letters::inverse_of;
use super::lexer::{Kind, Lexer, Relation, Token};
use super::lines::split;
use super::lines::trimmed;
use super::side::SideReader;
use super::words::{WordReader, alphabet_of};
use crate::builder::Builder;
use crate::source::Span;
use crate::{Mistake, Parsed};

pub struct Presentation<'a> {
    text: &'a str,
    generators: Vec<Token<'a>>,
    relations: Vec<Lexer<'a>>,
}

/// Where the generators and the relations of a presentation begin, if the line begins one. It may have a name.
pub fn opening(line: &str) -> Option<(Span, usize)> {
    let (name, rest) = line.split_once(['⟨', '<'])?;
    // Rules and XML also have `<`, so more may stand around a true angle bracket.
    let is_angle = line[name.len()..].starts_with('⟨');
    let is_part = |c: char| c.is_alphanumeric() || " _:".contains(c) || (is_angle && !"=→>".contains(c));
    let is_name = |name: &str| !name.starts_with('(') && name.chars().all(is_part);
    let generators = rest.split_once(|c| c == '|' || (is_angle && ":;".contains(c)))?.0;
    let are_generators = generators.chars().all(|c| c.is_alphanumeric() || " _,'".contains(c));
    let is_named = name.trim_end().strip_suffix(['=', '≅']).is_some_and(is_name);
    let start = line.len() - rest.len();
    ((name.is_empty() || is_named) && are_generators)
        .then(|| (start..start + generators.len(), start + generators.len() + 1))
}

impl<'a> Presentation<'a> {
    /// `None` if the `lines` do not begin with one.
    pub fn find(text: &'a str, lines: &[Span]) -> Parsed<Option<Self>> {
        let Some(first) = lines.first() else { return Ok(None) };
        let Some((generators, relations)) = opening(&text[first.clone()]) else { return Ok(None) };
        let generators = first.start + generators.start..first.start + generators.end;
        let mut lines = lines.to_vec();
        lines[0].start += relations;
        let last = lines.last_mut().expect("there is a first line");
        let Some(inside) = text[last.clone()].trim_end_matches(['.', ' ']).strip_suffix(['⟩', '>']) else {
            return Err(Mistake::new(last.end..last.end, "expected the `⟩` that ends the presentation")
                .hint("a file holds one presentation, and no other rules"));
        };
        *last = trimmed(text, last.start..last.start + inside.len());
        Ok(Some(Self {
            text,
            generators: Lexer::new(text, generators).filter(|token| token.kind == Kind::Name).collect(),
            relations: lines
                .iter()
                .flat_map(|line| split(text, line))
                .map(|span| Lexer::new(text, span))
                .collect(),
        }))
    }

    pub fn read(&self, builder: &mut Builder) -> Parsed<()> {
        for generator in &self.generators {
            builder.declare(generator.text, 1, &generator.span)?;
        }
        let mut alphabet = alphabet_of(&self.relations, &self.generators);
        alphabet.identities = &["1", "e", "λ", "id"];
        let mut reader = WordReader::new(builder, alphabet);
        let mut has_relator = false;
        for relation in &self.relations {
            has_relator |= read_relation(relation.clone(), &mut reader)?;
        }
        let generators: Set<&str> = self.generators.iter().map(|generator| generator.text).collect();
        let others = builder.open_mentions(self.text);
        if let Some((letter, span)) =
            others.iter().find(|(letter, _)| !generators.contains(inverse_of(&letter.to_string()).as_str()))
        {
            return Err(Mistake::new(span.clone(), format!("`{letter}` is no generator"))
                .hint("list it before the `|`"));
        }
        if has_relator || !others.is_empty() {
            self.add_inverses(builder)?;
        }
        Ok(())
    }

    fn add_inverses(&self, builder: &mut Builder) -> Parsed<()> {
        for Token { text, span, .. } in &self.generators {
            let generator = builder.symbol(text, 1, span)?;
            let inverse = builder.symbol(&inverse_of(text), 1, span)?;
            for pair in [[&generator, &inverse], [&inverse, &generator]] {
                builder.begin_rule(span)?;
                builder.add(
                    Rule::new(Term::word(pair.into_iter(), Term::var(0)), Term::var(0)),
                    Relation::Equal,
                );
            }
        }
        Ok(())
    }
}

/// Reads `u = v = w` as `u = w` and `v = w`. Tells whether it is a relator: a word alone, which equals ε.
fn read_relation(mut tokens: Lexer, reader: &mut WordReader) -> Parsed<bool> {
    if let Some(bracket) = tokens.clone().find(|token| token.kind == Kind::Stray && token.text == "[") {
        return Err(Mistake::new(bracket.span, "authors differ on what a commutator is")
            .hint("write [a, b] out, as a^-1 b^-1 a b or as a b a^-1 b^-1"));
    }
    let mut sides = Vec::new();
    let mut last = reader.side(&mut tokens)?;
    while let Some(sign) = tokens.next() {
        let Kind::Relation(relation @ (Relation::Equal | Relation::Strict)) = sign.kind else {
            return Err(Mistake::new(sign.span, "expected `=`"));
        };
        sides.push((std::mem::replace(&mut last, reader.side(&mut tokens)?), relation, sign.span));
    }
    let is_relator = sides.is_empty();
    if is_relator {
        reader.builder().add(Rule::new(last.clone(), Term::var(0)), Relation::Equal);
    }
    for (side, relation, sign) in sides {
        reader.builder().begin_rule(&sign)?;
        reader.builder().add_stated(Rule::new(side, last.clone()), relation, sign);
    }
    Ok(is_relator)
}
