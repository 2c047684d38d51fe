//! Terms as they are typed on the command line, for a problem that is already read.

use dwindle_terms::{Fixity, Problem, Set, Symbol, Term};
use itertools::Itertools;
use strsim::osa_distance;

use super::builder::Builder;
use super::doubts::{is_named_empty, juxtaposition};
use super::plain::{Alphabet, Kind, Letter, Lexer, Runs, TermReader, Vocabulary, exponent};
use super::signs::{characters, is_empty_word, is_product_sign};
use super::source::Span;
use super::source::span_of;
use super::variables::{PRIMES, Variables, stem};
use super::{MAX_DEPTH, Mistake, Parsed, wst};
use crate::notation::operator::has_precedence;

/// The problem gains the symbols and variables that are new.
pub fn read(text: &str, problem: &mut Problem) -> Parsed<Term> {
    if problem.is_program() {
        let hint = "Dwindle can tell only whether it terminates";
        return Err(Mistake::new(0..text.len(), "an integer program has no terms").hint(hint));
    }
    if problem.has_guards() {
        return Err(Mistake::new(0..text.len(), "this question about terms is not for rules with guards"));
    }
    let variables = variables_of(text, problem);
    let mut builder = Builder::continuing(problem.clone());
    let term = if problem.names.application().is_some() {
        read_applicative(text, &mut builder, &variables)?
    } else if is_word(text, problem, &variables) {
        read_word(text, &mut builder)?
    } else {
        match wst::read_term(text, &mut builder, &variables) {
            Ok(term) if !term.symbols().any(|symbol| is_new_operation(symbol, problem)) => term,
            standard => {
                builder = Builder::continuing(problem.clone());
                read_with_operators(text, &mut builder, &variables).map_err(|mistake| match standard {
                    Err(other) => other.or_if_later(mistake),
                    Ok(_) => mistake,
                })?
            }
        }
    };
    let has_rules = !problem.rules().is_empty() || !problem.equations.is_empty();
    if has_rules && !problem.file.is_as_written {
        for (symbol, span) in builder.open_mentions(text) {
            check_not_nearly_known(&symbol, span, problem, &variables)?;
        }
    }
    *problem = builder.problem;
    Ok(term)
}

fn variables_of(text: &str, problem: &Problem) -> Variables {
    let mut variables = Variables::default();
    variables.declared.extend(problem.names.declared().map(String::from));
    if problem.file.has_conventional_variables {
        let is_new_variable =
            |name: &&str| super::variables::is_conventional(name) && !problem.names.is_taken(name);
        let names = Lexer::over(text).filter(|token| token.kind == Kind::Name).map(|token| token.text);
        let in_runs = names.clone().flat_map(characters).filter(|_| problem.names.application().is_some());
        variables.declared.extend(names.chain(in_runs).filter(is_new_variable).map(String::from));
    }
    variables
}

/// Whether a name that the problem does not have is rather a term such as `x+y`.
fn is_new_operation(symbol: &Symbol, problem: &Problem) -> bool {
    let name = symbol.to_string();
    let is_operator = |sign: &str| has_precedence(sign) || problem.names.is_taken(sign);
    let has_operator = Lexer::over(&name).any(|token| token.kind == Kind::Sign && is_operator(token.text));
    !problem.signature.contains(symbol) && has_operator && Lexer::over(&name).nth(1).is_some()
}

fn read_with_operators(text: &str, builder: &mut Builder, variables: &Variables) -> Parsed<Term> {
    read_whole(text, TermReader::new(builder, variables, text))
}

fn read_applicative(text: &str, builder: &mut Builder, variables: &Variables) -> Parsed<Term> {
    let known = Vocabulary { variables, is_symbol: &|name| builder.lookup(name).is_some() };
    let runs = Runs::of_term(&Lexer::over(text), &known)?;
    let signature = builder.problem.signature.clone();
    let term = read_whole(text, TermReader::new(builder, variables, text).applying(&runs))?;
    let Some(new) = term.symbols().find(|symbol| symbol.arity() == 2 && !signature.contains(*symbol)) else {
        return Ok(term);
    };
    let name = new.to_string();
    let span = text.find(&name).map_or(0..text.len(), |start| start..start + name.len());
    Err(Mistake::new(span, format!("no rule has `{name}`, which may stand for application"))
        .hint("write a term and its argument side by side"))
}

fn read_whole(text: &str, mut reader: TermReader) -> Parsed<Term> {
    let mut tokens = Lexer::over(text);
    let term = reader.term(&mut tokens)?;
    if tokens.is_done() { Ok(term) } else { Err(tokens.expected("the end of the term")) }
}

fn is_word(text: &str, problem: &Problem, variables: &Variables) -> bool {
    let is_letter = |symbol: &Symbol| symbol.arity() == 1 && problem.names.fixity(symbol).is_none();
    let has_only_letters = !problem.signature.is_empty() && problem.signature.iter().all(is_letter);
    let after_brackets = text.match_indices(')').map(|(at, _)| text[at + 1..].trim_start());
    let has_only_powers = after_brackets.clone().all(|after| exponent(after).is_some())
        && text.matches('(').count() == after_brackets.count();
    has_only_letters && has_only_powers && !variables.contains(text.trim())
}

/// Letters have blanks between them, which those of the problem may go without.
fn read_word(text: &str, builder: &mut Builder) -> Parsed<Term> {
    let known: Set<String> = builder.problem.signature.iter().map(ToString::to_string).collect();
    let is_single = |letter: &String| characters(letter).count() == 1;
    let has_digits = known.iter().any(|letter| letter.starts_with(|c: char| c.is_ascii_digit()));
    let has_known_character = characters(text).any(|letter| known.contains(letter));
    let mut letters = Vec::new();
    let alphabet = Alphabet {
        is_spaced: !known.iter().all(is_single) || !has_known_character,
        has_products: !known.iter().any(|letter| is_product_sign(letter)),
        identities: if has_digits { &[] } else { &["1"] },
        declared: known,
    };
    for piece in text.split_whitespace() {
        let Span { start, end } = span_of(piece, text);
        // A letter of another format may be spelt in any way.
        if alphabet.declared.contains(piece) {
            letters.push(builder.symbol(piece, 1, &(start..end))?);
        } else if !is_empty_word(piece) {
            letters.clear();
            for Letter { name, span } in alphabet.letters(text, 0..text.len())? {
                if builder.lookup(&name).is_none() && name.contains([',', '|']) {
                    return Err(Mistake::new(span, "expected a letter").hint("a word is written a b a"));
                }
                letters.push(builder.symbol(&name, 1, &span)?);
            }
            break;
        }
        if letters.len() > MAX_DEPTH {
            return Err(Mistake::too_deep(start..end));
        }
    }
    builder.problem.names.show_words();
    Ok(Term::word(letters.iter(), Term::var(0)))
}

/// A new name is a new symbol, unless it may be a slip for something that the rules have.
fn check_not_nearly_known(
    symbol: &Symbol,
    span: Span,
    problem: &Problem,
    variables: &Variables,
) -> Parsed<()> {
    let name = symbol.to_string();
    let Some(meant) = nearly_known(symbol, problem, variables) else { return Ok(()) };
    Err(Mistake::new(span, format!("no rule has `{name}`, which may be a new name or stand for {meant}"))
        .hint(format!("for a new name, write \"{name}\"")))
}

fn nearly_known(symbol: &Symbol, problem: &Problem, variables: &Variables) -> Option<String> {
    /// Shorter names differ in one character all the time.
    const SHORTEST_MISSPELT: usize = 4;
    const LONGEST_MISSPELT: usize = 40;
    let name = symbol.to_string();
    let has = |name: &str, arity: usize| problem.signature.contains(&Symbol::plain(name, arity));
    if problem.names.shows_words() && is_named_empty(&name) {
        return Some("the empty word, `ε`".to_owned());
    } else if problem.names.shows_words() && name.strip_suffix("⁻¹").is_some_and(|letter| has(letter, 1)) {
        return Some("an inverse, about which the rules would have to say something".to_owned());
    }
    if symbol.arity() == 0 && may_be_run(&name, problem, variables) {
        return Some(format!("`{}`", characters(&name).join(" ")));
    }
    let is_slip = |known: &String| {
        let is_long =
            (SHORTEST_MISSPELT..LONGEST_MISSPELT).contains(&name.len()) && known.len() >= SHORTEST_MISSPELT;
        let is_indexed = stem(known) == stem(&name);
        known.to_lowercase() == name.to_lowercase()
            || (known == "0" && name.eq_ignore_ascii_case("o"))
            || (is_long && !is_indexed && osa_distance(known, &name) == 1)
    };
    let alike =
        problem.signature.iter().filter(|known| known.arity() == symbol.arity()).map(ToString::to_string);
    let leaves = variables.declared.iter().filter(|_| symbol.arity() == 0).cloned();
    let is_leaf = |name: &str| variables.contains(name) || has(name, 0);
    let as_term = || juxtaposition(&name, |name| variables.contains(name), |name| has(name, 1), is_leaf);
    let as_inverse = || name.strip_suffix(PRIMES).filter(|_| has("⁻¹", 1)).map(|base| format!("{base}⁻¹"));
    let meant = alike
        .chain(leaves)
        .find(is_slip)
        .or_else(|| as_term().or_else(as_inverse).filter(|_| symbol.arity() == 0));
    meant.map(|meant| format!("`{meant}`"))
}

/// In applicative notation, `Kab` may be K with two new arguments, and `fx` a new function with its argument.
fn may_be_run(name: &str, problem: &Problem, variables: &Variables) -> bool {
    let Some(application) = problem.names.application() else { return false };
    let is_known =
        |letter: &str| variables.contains(letter) || problem.signature.contains(&Symbol::plain(letter, 0));
    let is_glued = problem.names.fixity(application) == Some(Fixity::Glued);
    let is_suspect = characters(name).all(is_known)
        || characters(name)
            .next()
            .is_some_and(|first| is_known(first) && first.starts_with(char::is_uppercase))
        || (is_glued && characters(name).any(is_known));
    is_suspect && characters(name).nth(1).is_some()
}
