//! Doubts about names that may be more than a name: `x+y`, `2x`, `on;`, or `pq` for a word.

use dwindle_terms::{Choice, Doubt, Edit, Rule, Set, Symbol, Term};
use itertools::Itertools;

use super::file::{Dialect, File};
use crate::signs::{characters, is_invisible};
use crate::variables::PRIMES;

/// For a system of terms.
pub fn about_names(file: &File) -> Vec<Doubt> {
    [
        about_glued_signs(file),
        about_operators(file),
        about_juxtaposition(file),
        about_unspaced_words(file),
        about_labels(file),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// The doubt whether the `symbols`, of which there is one at least, are no more than names.
fn about_name(file: &File, symbols: &[&Symbol], message: String, other: Choice) -> Doubt {
    Doubt::new(file.open[symbols[0]].clone(), message, file.as_symbols("a name", symbols), other)
}

/// Punctuation, an invisible character or half an arrow, which WST takes into a name.
pub fn about_glued_signs(file: &File) -> Option<Doubt> {
    let arrows = file.text.match_indices("->").map(|(at, _)| (&file.text[..at], &file.text[at + 2..]));
    let has_long_arrow = arrows.clone().any(|(before, _)| before.ends_with(['-', '<']));
    let has_double_head = arrows.clone().any(|(_, after)| after.starts_with('>'));
    let bare = |name: &str| {
        let mut bare = name.replace(is_invisible, "");
        if bare.contains(char::is_alphanumeric) || bare == ";" {
            bare = bare.trim_end_matches(['.', ':']).replace(';', " ").trim().to_owned();
        }
        let without_tail = if has_long_arrow { bare.trim_end_matches(['-', '<']) } else { &bare };
        (if has_double_head { without_tail.trim_start_matches('>') } else { without_tail }).to_owned()
    };
    let symbols = file.open_symbols(|_, name| file.dialect == Dialect::Wst && bare(name) != name);
    let first = symbols.first()?.to_string();
    let shown: String = first
        .chars()
        .map(|c| if is_invisible(c) { c.escape_unicode().to_string() } else { c.to_string() })
        .collect();
    let names: Set<String> = symbols.iter().map(ToString::to_string).collect();
    let edits = file.respelled(|name| names.contains(name).then(|| bare(name)));
    let advice = match bare(&first) {
        rest if rest.is_empty() => "remove it".to_owned(),
        rest => format!("write {rest}"),
    };
    let message = format!("`{shown}` may be a name, or have a sign that is no part of one");
    Some(about_name(file, &symbols, message, Choice::by_edits("a stray sign", advice, edits)))
}

fn is_sign(c: char) -> bool {
    !c.is_alphanumeric() && c != '_' && !PRIMES.contains(&c)
}

/// `x+y` and `-x` in WST, but not `add-x`, where a hyphen joins words.
fn about_operators(file: &File) -> Option<Doubt> {
    let is_word = |part: &str| {
        part.len() > 1 && part.chars().all(char::is_alphabetic) && !file.variables.contains(part)
    };
    let is_operand = |part: &str| match file.variables.are_listed {
        true => file.variables.contains(part),
        false => part.parse::<char>().is_ok_and(char::is_alphabetic),
    };
    let holds_variable = |symbol: &Symbol, name: &str| {
        let is_hyphenated = name.chars().all(|c| c == '-' || !is_sign(c)) && name.split('-').any(is_word);
        let is_marked = symbol.arity() > 0 && name.ends_with(is_sign);
        name.contains(is_sign) && !is_hyphenated && !is_marked && name.split(is_sign).any(is_operand)
    };
    let symbols = file.open_symbols(holds_variable);
    let first = symbols.first()?.to_string();
    let spaced = |name: &str| {
        let runs = name.chars().chunk_by(|c| is_sign(*c));
        runs.into_iter().map(|(_, run)| String::from_iter(run)).join(" ")
    };
    let names: Set<String> = symbols.iter().map(ToString::to_string).collect();
    let edits = file.respelled(|name| names.contains(name).then(|| spaced(name)));
    let message = format!("`{first}` may be one name, or a term with an operator");
    let advice = format!("write {}, with blanks", spaced(&first));
    Some(about_name(file, &symbols, message, Choice::by_edits("a term", advice, edits)))
}

fn about_juxtaposition(file: &File) -> Option<Doubt> {
    let is_variable = |name: &str| file.variables.contains(name);
    let is_unary = |name: &str| file.symbol(name).is_some_and(|symbol| symbol.arity() == 1);
    let meant =
        |name: &str| juxtaposition(name, is_variable, is_unary, |last| last == "0" || is_variable(last));
    let symbols = file.open_symbols(|symbol, name| symbol.arity() == 0 && meant(name).is_some());
    let first = symbols.first()?.to_string();
    let message = format!("`{first}` may be one name, or a term without its brackets or operator");
    Some(about_name(file, &symbols, message, Choice::by_hand("a term", format!("write {}", meant(&first)?))))
}

/// The term that a name such as `2x`, `ssx`, `xy`, `Kxy` or `x²` may stand for. It ends in a leaf.
pub fn juxtaposition(
    name: &str,
    is_variable: impl Fn(&str) -> bool,
    is_unary: impl Fn(&str) -> bool,
    is_leaf: impl Fn(&str) -> bool,
) -> Option<String> {
    const LONGEST: usize = 40;
    if let Some(base) = name.strip_suffix(['²', '³']).filter(|base| is_variable(base)) {
        return Some(format!("{base} ^ {}", if name.ends_with('²') { 2 } else { 3 }));
    }
    let letters: Vec<&str> = characters(name).take(LONGEST + 1).collect();
    let [before @ .., last] = &letters[..] else { return None };
    let [head, middle @ ..] = before else { return None };
    if letters.len() > LONGEST || !is_leaf(last) {
        return None;
    }
    let are_variables = |names: &[&str]| names.iter().all(|name| is_variable(name));
    if before.iter().all(|letter| is_unary(letter)) {
        Some(format!("{}({last}{}", before.join("("), ")".repeat(before.len())))
    } else if !is_variable(last) {
        None
    } else if before.concat().parse::<u64>().is_ok() {
        Some(format!("{} * {last}", before.concat()))
    } else if are_variables(before) {
        Some(letters.join(" * "))
    } else if (head.starts_with(char::is_uppercase) || ["f", "g", "h", "s"].contains(head))
        && are_variables(middle)
    {
        Some(format!("{head}({})", letters[1..].join(", ")))
    } else {
        None
    }
}

/// `(RULES pq -> qqpp)` has two constants.
fn about_unspaced_words(file: &File) -> Option<Doubt> {
    const FEW_LETTERS: usize = 4;
    const FEW_NAMES: usize = 100;
    let has_only_constants = file.problem.signature.iter().all(|symbol| symbol.arity() == 0);
    if file.dialect == Dialect::Plain || file.variables.are_listed || !has_only_constants {
        return None;
    }
    let names: Vec<String> = file.problem.signature.iter().map(ToString::to_string).collect();
    let letters: Set<char> = names.iter().flat_map(|name| name.chars()).collect();
    let occurs_in_another = |name: &String| names.iter().any(|other| other != name && other.contains(name));
    let has_overlap = names.len() <= FEW_NAMES && names.iter().any(occurs_in_another);
    let repeats_letters = names.iter().map(|name| name.chars().count()).sum::<usize>() >= 2 * letters.len();
    let is_of_letters = letters.iter().all(|c| c.is_alphabetic());
    let is_of_digits = letters.iter().all(|c| c.is_ascii_digit() || *c == 'ε');
    let is_plausible = (letters.len() <= FEW_LETTERS && (is_of_letters || is_of_digits))
        || (is_of_letters && (has_overlap || repeats_letters));
    let long = *file.open_symbols(|_, name| is_plausible && name.chars().nth(1).is_some()).first()?;
    let spaced = |name: &str| characters(name).join(" ");
    let edits = file.respelled(|name| file.symbol(name).map(|_| spaced(name)));
    let advice = format!("write {}, and commas between the rules", spaced(&long.to_string()));
    Some(Doubt::new(
        file.open[long].clone(),
        format!("`{long}` may be one constant or a word"),
        file.as_variables("a constant", &[]),
        Choice::by_edits("a word", advice, edits),
    ))
}

/// In `base : f(0) -> 0` and `1.f(x) -> x`, the sign is an operator. Each rule has such a name to itself.
fn about_labels(file: &File) -> Option<Doubt> {
    let label_of = |lhs: &'_ Term| {
        let spine = std::iter::successors(Some(lhs), |term| term.args().first());
        let (operation, leaf) = spine.tuple_windows().last()?;
        let (sign, name) = (operation.root()?.to_string(), leaf.root()?);
        let span = file.open.get(name)?;
        let is_counted =
            sign == "-" && file.problem.rules().len() > 1 && name.to_string().parse::<u32>().is_ok();
        let rest = file.text[span.end..].trim_start().strip_prefix(&sign)?;
        (is_counted || sign == ":" || sign == ".")
            .then(|| (name.clone(), span.start..file.text.len() - rest.len()))
    };
    let labels: Vec<_> = file.statements().map(|rule| label_of(&rule.lhs)).collect::<Option<_>>()?;
    let uses = file.statements().flat_map(Rule::symbols).counts();
    let (first, span) = labels.first().filter(|_| labels.iter().all(|(name, _)| uses[name] == 1))?;
    let edits = labels.iter().map(|(name, span)| Edit::new(span.clone(), format!("({name}) ")));
    Some(Doubt::new(
        span.clone(),
        format!("`{first}` may be a constant or the label of its rule"),
        file.as_symbols("a constant", &[first]),
        Choice::by_edits(
            "a label",
            format!("write ({first})"),
            edits.sorted_by_key(|edit| edit.span.start).collect(),
        ),
    ))
}
