//! Doubts whether rules that are read as words are about terms, which they write without brackets.

use dwindle_terms::{Choice, Doubt, Rule, Set, Symbol, Term};
use itertools::Itertools;

use super::file::{Dialect, File, is_digit};
use crate::notation::operator::has_precedence;
use crate::variables::{is_conventional, stem};

pub fn about_terms(file: &File) -> Option<Doubt> {
    about_operators(file)
        .or_else(|| about_application(file))
        .or_else(|| about_patterns(file))
        .or_else(|| about_constants(file))
}

/// `(RULES x + y -> y + x)` and `(RULES a * b -> b * a)`: operands and operators stand in turn.
fn about_operators(file: &File) -> Option<Doubt> {
    let is_operator = |letter: &Symbol| {
        let sign = letter.to_string();
        has_precedence(&sign) || [".", "∘", "•", "@"].contains(&sign.as_str())
    };
    let alternates = |word: &Term| {
        let in_turn =
            word.symbols().enumerate().all(|(index, letter)| is_operator(letter) == (index % 2 == 1));
        in_turn && word.symbols().count() % 2 == 1
    };
    let operators = file.open_symbols(|letter, _| is_operator(letter));
    let advice = match file.dialect {
        Dialect::Wst => "declare the variables with (VAR ...), or leave it out between the letters of a word",
        Dialect::Plain => "declare the variables with `vars`, or leave it out between the letters of a word",
    };
    file.about_letter(&operators, Choice::by_hand("an operator", advice))
        .filter(|_| file.sides().all(alternates))
}

/// `Dx -> xx` and `turn m n -> turn n m`: a symbol is followed by its parameters.
fn about_application(file: &File) -> Option<Doubt> {
    let is_short = |letter: &Symbol| stem(&letter.to_string()).parse::<char>().is_ok_and(char::is_lowercase);
    let is_usual = |letter: &Symbol| {
        is_conventional(&letter.to_string()) || ["m", "n"].contains(&stem(&letter.to_string()))
    };
    let mut found = None;
    for rule in file.statements() {
        let head = rule.lhs.root().filter(|head| !is_usual(head))?;
        let on_left: Set<&Symbol> = rule.lhs.symbols().collect();
        if rule.rhs.symbols().any(|letter| is_conventional(&letter.to_string()) && !on_left.contains(letter))
        {
            return None;
        }
        let head_name = head.to_string();
        let is_function = stem(&head_name).chars().filter(|c| c.is_alphabetic()).count() > 2;
        let is_combinator = ["S", "K", "I", "M", "W", "Y"].contains(&head_name.as_str());
        let is_parameter =
            |letter: &Symbol| is_usual(letter) || ((is_function || is_combinator) && is_short(letter));
        // After a short head, only parameters tell a call from any other word.
        let is_call =
            is_function || rule.lhs.symbols().skip(1).all(|letter| is_parameter(letter) || is_digit(letter));
        let carried = rule.rhs.symbols().find(|letter| is_parameter(letter) && on_left.contains(letter));
        found = found.or(carried.filter(|letter| is_call && file.open.contains_key(*letter)));
    }
    let parameter = found?;
    let as_words = match file.dialect {
        Dialect::Plain => Choice::by_line("words", "words".to_owned()),
        Dialect::Wst => file.as_symbols("words", &file.open.keys().collect_vec()),
    };
    let as_terms = Choice::by_hand("other terms", "write f(x, y), or ap(f, x) where a variable is applied");
    let message =
        format!("`{parameter}` may be a letter of a word, or a variable to which a symbol is applied");
    let mut doubt = Doubt::new(file.open[parameter].clone(), message, as_words, as_terms);
    if file.dialect == Dialect::Plain {
        doubt.choices.insert(1, Choice::by_line("applications", "applicative".to_owned()));
    }
    Some(doubt)
}

/// `xABy -> yBx`: among capitals and digits, x and y may stand for any word. Beside `X`, x is rather its inverse.
fn about_patterns(file: &File) -> Option<Doubt> {
    let is_variable = |letter: &Symbol| {
        let name = letter.to_string();
        is_conventional(&name) && file.symbol(&name.to_uppercase()).is_none()
    };
    let is_fixed = |letter: &Symbol| is_digit(letter) || letter.to_string().starts_with(char::is_uppercase);
    let binds_variables = |rule: &Rule| {
        let on_left: Set<&Symbol> = rule.lhs.symbols().collect();
        rule.lhs.symbols().any(is_fixed)
            && rule.rhs.symbols().all(|letter| is_fixed(letter) || on_left.contains(letter))
    };
    let has_two_kinds = file.problem.signature.iter().all(|letter| is_variable(letter) || is_fixed(letter));
    let is_carried = file.statements().any(|rule| rule.rhs.symbols().any(is_variable));
    if file.dialect == Dialect::Wst
        || !has_two_kinds
        || !is_carried
        || !file.statements().all(binds_variables)
    {
        return None;
    }
    let advice =
        "write the rules as terms; a rule on words applies within any word, so leave it out at both ends";
    file.about_letter(
        &file.open_symbols(|letter, _| is_variable(letter)),
        Choice::by_hand("a variable for a word", advice),
    )
}

/// `locked -> unlocked`: each side can be pronounced, and there are more letters than a word problem has.
fn about_constants(file: &File) -> Option<Doubt> {
    const FEWEST_LETTERS: usize = 7;
    let is_name = |word: &Term| {
        let name = word.symbols().join("");
        let is_unspaced = name.chars().count() + 1 == word.size() && name.len() > 1;
        is_unspaced && name.chars().all(char::is_alphabetic) && name.contains(['a', 'e', 'i', 'o', 'u'])
    };
    if file.dialect == Dialect::Wst || file.open.len() < FEWEST_LETTERS || !file.sides().all(is_name) {
        return None;
    }
    let name = file.sides().next()?.symbols().join("");
    let start = file.text.find(&name)?;
    let [as_words, as_terms] = [("a word", "words"), ("a constant", "vars")]
        .map(|(meaning, line)| Choice::by_line(meaning, line.to_owned()));
    Some(Doubt::new(
        start..start + name.len(),
        format!("`{name}` may be a word or one constant"),
        as_words,
        as_terms,
    ))
}
