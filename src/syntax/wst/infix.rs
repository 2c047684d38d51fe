//! Rules with operators, for the files that standard WST refuses.

use dwindle_terms::{Rule, Term};

use super::rules::{no_condition, state_condition_type};
use crate::Parsed;
use crate::plain::{Kind, Lexer, Relation, TermReader, with_leading_label};

pub fn read_rules(tokens: &mut Lexer, reader: &mut TermReader) -> Parsed<()> {
    while !tokens.is_done() {
        reader.builder.begin_rule(&tokens.here())?;
        reader.builder.set_label(take_label(tokens)?);
        let lhs = reader.term(tokens)?;
        let sign = tokens.here();
        let missing =
            tokens.expected("`->`").hint("a rule is written f(x, y) -> g(x), with ->= if it is weak");
        let relation = relation(tokens).filter(|relation| *relation != Relation::Join).ok_or(missing)?;
        let rule = Rule::new(lhs, reader.term(tokens)?);
        if relation != Relation::Equal && tokens.eat(Kind::Bar) {
            let mut conditions = vec![read_condition(tokens, reader)?];
            while tokens.eat(Kind::Comma) {
                conditions.push(read_condition(tokens, reader)?);
            }
            reader.builder.add_conditional(rule, relation, conditions);
        } else {
            reader.builder.add_stated(rule, relation, sign);
        }
        _ = tokens.eat(Kind::Comma) || tokens.eat(Kind::Semicolon);
    }
    Ok(())
}

/// Otherwise the sign in `1. f(x) -> x` would be an operator.
fn take_label<'a>(tokens: &mut Lexer<'a>) -> Parsed<Option<&'a str>> {
    const MOST_SEEN: usize = 200;
    let (text, start) = (tokens.whole(), tokens.here().start);
    let line = text[start..text.floor_char_boundary(start + MOST_SEEN)].lines().next().unwrap_or_default();
    let statement = with_leading_label(text, start..start + line.len())?;
    *tokens = Lexer::new(text, statement.span.start..text.len());
    Ok(statement.label)
}

pub fn read_equations(tokens: &mut Lexer, reader: &mut TermReader) -> Parsed<()> {
    while !tokens.is_done() {
        reader.builder.begin_rule(&tokens.here())?;
        let lhs = reader.term(tokens)?;
        if !tokens.eat(Kind::Relation(Relation::Equal)) {
            return Err(tokens.expected("`==`"));
        }
        let equation = Rule::new(lhs, reader.term(tokens)?);
        reader.builder.add(equation, Relation::Equal);
        _ = tokens.eat(Kind::Comma) || tokens.eat(Kind::Semicolon);
    }
    Ok(())
}

/// All of a section that lists conditions.
pub fn read_query(tokens: &mut Lexer, reader: &mut TermReader) -> Parsed<Vec<(Term, Term)>> {
    let mut conditions = vec![read_condition(tokens, reader)?];
    while tokens.eat(Kind::Comma) {
        conditions.push(read_condition(tokens, reader)?);
    }
    if tokens.is_done() { Ok(conditions) } else { Err(tokens.expected("`,` or the end of the conditions")) }
}

fn read_condition(tokens: &mut Lexer, reader: &mut TermReader) -> Parsed<(Term, Term)> {
    let left = reader.term(tokens)?;
    let span = tokens.here();
    let missing = no_condition(span.clone());
    let relation = relation(tokens).filter(|relation| *relation != Relation::Weak).ok_or(missing)?;
    state_condition_type(reader.builder, relation, span)?;
    Ok((left, reader.term(tokens)?))
}

fn relation(tokens: &mut Lexer) -> Option<Relation> {
    match tokens.next()?.kind {
        Kind::Relation(relation) => Some(relation),
        _ => None,
    }
}
