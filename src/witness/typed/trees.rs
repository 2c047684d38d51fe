//! Trees whose labels are naturals, with any number of arguments, such as `3(5, 7(9), t)`. A name is a variable.

use dwindle_syntax::plain::{Kind, Lexer};
use dwindle_syntax::{Error, MAX_DEPTH, Mistake, Parsed, Source};
use dwindle_terms::{Names, Symbol, Term};

const HINT: &str = "a tree looks like 3(5, 7(9), t)";

/// The `names` gain its variables. Needs a deep stack.
pub fn read_tree(source: &Source, names: &mut Names) -> Result<Term, Error> {
    let mut tokens = Lexer::over(&source.text);
    let read = tree(&mut tokens, names, 0).and_then(|tree| {
        if tokens.is_done() { Ok(tree) } else { Err(tokens.expected("the end of the tree")) }
    });
    read.map_err(|mistake| source.error(&mistake.hint(HINT)))
}

fn tree(tokens: &mut Lexer, names: &mut Names, depth: usize) -> Parsed<Term> {
    let no_label = tokens.expected("a natural below 2^64, or a variable");
    let Some(token) = tokens.next().filter(|token| token.kind == Kind::Name) else { return Err(no_label) };
    if depth > MAX_DEPTH {
        return Err(Mistake::too_deep(token.span));
    } else if token.text.starts_with(char::is_alphabetic) {
        return Ok(Term::Var(names.intern(token.text)));
    }
    let label: u64 = token.text.parse().map_err(|_| no_label)?;
    let mut args = Vec::new();
    if tokens.eat(Kind::Open) {
        args.push(tree(tokens, names, depth + 1)?);
        while tokens.eat(Kind::Comma) {
            args.push(tree(tokens, names, depth + 1)?);
        }
        if !tokens.eat(Kind::Close) {
            return Err(tokens.expected("`,` or `)`"));
        }
    }
    Ok(Term::app(Symbol::plain(&label.to_string(), args.len()), args))
}
