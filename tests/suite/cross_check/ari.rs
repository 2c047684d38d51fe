//! The brackets of ARI.

use std::iter::Peekable;

pub enum Expression<'a> {
    Atom(&'a str),
    List(Vec<Expression<'a>>),
}

/// Gives the statements of a file to `read`.
pub fn with_statements<T>(text: &str, read: impl FnOnce(&[Expression]) -> Option<T>) -> Option<T> {
    let code: Vec<&str> = text.lines().filter(|line| !line.starts_with(';')).collect();
    let spaced = format!("({})", code.join(" ")).replace('(', " ( ").replace(')', " ) ");
    match expression(&mut spaced.split_whitespace().peekable())? {
        Expression::List(statements) => read(&statements),
        Expression::Atom(_) => None,
    }
}

fn expression<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>) -> Option<Expression<'a>> {
    let first = tokens.next()?;
    if first != "(" {
        return Some(Expression::Atom(first));
    }
    let mut parts = Vec::new();
    while tokens.next_if_eq(&")").is_none() {
        parts.push(expression(tokens)?);
    }
    Some(Expression::List(parts))
}

impl<'a> Expression<'a> {
    /// The name at its head, and the arguments. An atom has none.
    pub fn application(&self) -> Option<(&'a str, &[Expression<'a>])> {
        match self {
            Expression::Atom(name) => Some((name, &[])),
            Expression::List(parts) => match parts.split_first()? {
                (Expression::Atom(name), args) => Some((name, args)),
                _ => None,
            },
        }
    }
}
