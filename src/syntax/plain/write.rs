//! Writes the plain notation.

use std::fmt::Write;

use dwindle_terms::{
    ConditionType, ConditionalRule, Fixity, InputRule, Map, Names, Problem, Rule, Set, Strategy, Symbol,
    Term, Var,
};
use itertools::Itertools;

use super::header::{APPLICATIVE_HEADER, QUERY_HEADER, WORDS_HEADER};
use super::lexer::{POSTFIX_OPERATORS, PREFIX_OPERATORS, is_name, is_sign};
use super::symbols::SYMBOLS_HEADER;
use super::terms::COMMENT_SIGNS;
use crate::check_names_apart;
use crate::conditions::{CONDITIONS_HEADER, type_name};
use crate::keywords::name_of;
use crate::notation::Show;
use crate::notation::operator::has_precedence;
use crate::signs::{characters, is_empty_word};

pub fn write(problem: &Problem) -> Result<String, String> {
    check_features(problem)?;
    let weak_or_strict = |weak: bool| if weak { "->=" } else { "->" };
    let sign_of = |input: &InputRule| if input.is_equation { "=" } else { weak_or_strict(input.weak) };
    let rules = problem.rules().iter().map(|input| (input.conditional(), sign_of(input)));
    let equations =
        problem.equations.iter().map(|equation| (ConditionalRule::unconditional(equation.clone()), "="));
    let lines: Vec<(ConditionalRule, &str)> = rules.chain(equations).collect();
    if lines.is_empty() {
        return Err("the plain notation cannot express a system without rules".to_owned());
    }
    let asked = &problem.query.conditions;
    let sides: Vec<&Term> =
        lines.iter().flat_map(|(own, _)| own.parts()).chain(asked).flat_map(Rule::sides).collect();
    let stated_type = match problem.asks_infeasibility() {
        true => type_name(problem).or(Some(name_of(&ConditionType::NAMES, ConditionType::Oriented))),
        false => type_name(problem).filter(|_| problem.has_conditions()),
    };
    let is_words = problem.names.shows_words()
        && stated_type.is_none()
        && lines.iter().all(|(own, _)| own.rule.is_string());
    let spelling = if is_words { Spelling::of_words(&sides)? } else { Spelling::of_terms(problem, &sides)? };
    let mut text = format!("{}\n", spelling.header);
    text += &unused_symbols(problem, &sides)?;
    if let Some(name) = stated_type {
        _ = writeln!(text, "{CONDITIONS_HEADER} {name}");
    }
    let related =
        |rule: &Rule, sign: &str| format!("{} {sign} {}", spelling.text(&rule.lhs), spelling.text(&rule.rhs));
    for (own, relation) in &lines {
        let conditions = own.conditions.iter().map(|condition| related(condition, "=")).join(", ");
        let bar = if conditions.is_empty() { "" } else { " | " };
        let (lhs, rhs) = (spelling.text(&own.rule.lhs), spelling.text(&own.rule.rhs));
        // Without brackets, it may be taken for "if".
        let is_marker_expected = stated_type.is_some() || problem.names.application().is_some();
        let rhs = if is_marker_expected && rhs.contains(" <= ") { format!("({rhs})") } else { rhs };
        _ = writeln!(text, "{lhs} {relation} {rhs}{bar}{conditions}");
    }
    if problem.asks_infeasibility() {
        _ = writeln!(
            text,
            "{QUERY_HEADER} {}",
            asked.iter().map(|condition| related(condition, "=")).join(", ")
        );
    }
    Ok(text)
}

/// The line that declares the symbols that are in none of the `sides`, if there are any.
fn unused_symbols(problem: &Problem, sides: &[&Term]) -> Result<String, String> {
    let used: Set<&Symbol> = sides.iter().flat_map(|side| side.symbols()).collect();
    let is_unused = |symbol: &&Symbol| !used.contains(symbol) && problem.names.application() != Some(symbol);
    let mut entries = Vec::new();
    for symbol in problem.signature.iter().filter(is_unused) {
        let name = symbol.to_string();
        let spelled = if is_name(&name) { name } else { quoted(&name)? };
        entries.push(format!("{spelled}/{}", symbol.arity()));
    }
    Ok(if entries.is_empty() { String::new() } else { format!("{SYMBOLS_HEADER} {}\n", entries.join(", ")) })
}

fn check_features(problem: &Problem) -> Result<(), String> {
    let features = [
        (problem.kind().theories().is_some(), "the theory of a symbol"),
        (problem.has_replacement_map(), "a replacement map"),
        (problem.query.strategy != Strategy::Full, "a strategy"),
    ];
    match features.into_iter().find(|(is_present, _)| *is_present) {
        Some((_, feature)) => Err(format!("the plain notation cannot express {feature}")),
        None => Ok(()),
    }
}

/// Stand-ins for the symbols and variables, whose names have the quotes that they need.
struct Spelling {
    header: String,
    symbols: Map<Symbol, Symbol>,
    variables: Map<Var, Var>,
    names: Names,
}

impl Spelling {
    fn new(header: &str) -> Self {
        let names = Names::default().in_full();
        Self { header: header.to_owned(), symbols: Map::default(), variables: Map::default(), names }
    }

    fn of_words(sides: &[&Term]) -> Result<Self, String> {
        let mut spelling = Self::new(WORDS_HEADER);
        spelling.names.show_words();
        // Without a blank between two letters, the reader would split a long name.
        let is_spaced = sides.iter().any(|word| word.size() > 2);
        for letter in sides.iter().flat_map(|word| word.symbols()).unique() {
            let name = letter.to_string();
            let stays_whole = is_spaced || characters(&name).count() == 1;
            let is_simple = name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || "_'".contains(c));
            let is_bare = is_simple && is_name(&name) && stays_whole && !is_empty_word(&name);
            let spelled = if is_bare { name } else { quoted(&name)? };
            spelling.symbols.insert(letter.clone(), Symbol::plain(&spelled, 1));
        }
        Ok(spelling)
    }

    fn of_terms(problem: &Problem, sides: &[&Term]) -> Result<Self, String> {
        check_names_apart(problem)?;
        let mut spelling = Self::new("vars");
        for var in sides.iter().flat_map(|side| side.vars()).unique() {
            let name = problem.names.of(var).into_owned();
            let spelled = if is_name(&name) { name } else { quoted(&name)? };
            _ = write!(spelling.header, " {spelled}");
            spelling.variables.insert(var, spelling.names.intern(&spelled));
        }
        for symbol in sides.iter().flat_map(|side| side.symbols()).unique() {
            let name = symbol.to_string();
            let as_application = problem.names.fixity(symbol).filter(|fixity| fixity.is_application());
            let fixity = as_application.or_else(|| fixity_for(&name, symbol.arity()));
            let is_constant_sign = symbol.arity() == 0 && !name.is_ascii() && is_free_sign(&name);
            let is_bare = fixity.is_some() || is_constant_sign || is_name(&name);
            let stand_in = Symbol::plain(&if is_bare { name } else { quoted(&name)? }, symbol.arity());
            if let Some(fixity) = fixity {
                spelling.names.set_fixity(stand_in.clone(), fixity);
            }
            spelling.symbols.insert(symbol.clone(), stand_in);
        }
        if problem.names.application().is_some() {
            spelling.header = format!("{APPLICATIVE_HEADER}\n{}{}", spelling.header, spelling.declarations());
        }
        Ok(spelling)
    }

    /// The lines that keep applicative notation from cutting a name, or from taking `s(x)` for an application.
    fn declarations(&self) -> String {
        let with_arity = |arity| {
            let plain = self.symbols.values().filter(|symbol| self.names.fixity(symbol).is_none());
            plain.filter(move |symbol| symbol.arity() == arity)
        };
        let constants = with_arity(0).join(" ");
        let unary = with_arity(1).map(|symbol| format!("{symbol}/1")).join(", ");
        let lines = [("constants", constants), (SYMBOLS_HEADER, unary)];
        lines
            .iter()
            .filter(|(_, list)| !list.is_empty())
            .map(|(word, list)| format!("\n{word} {list}"))
            .join("")
    }

    fn text(&self, term: &Term) -> String {
        self.respelled(term).show(&self.names).to_string()
    }

    fn respelled(&self, term: &Term) -> Term {
        match term {
            Term::Var(var) => Term::Var(*self.variables.get(var).unwrap_or(var)),
            Term::App(app) => {
                Term::app(self.symbols[&app.symbol].clone(), app.args.iter().map(|arg| self.respelled(arg)))
            }
        }
    }
}

fn fixity_for(name: &str, arity: usize) -> Option<Fixity> {
    match arity {
        1 if POSTFIX_OPERATORS.contains(&name) => Some(Fixity::Postfix),
        1 if PREFIX_OPERATORS.contains(&name) => Some(Fixity::Prefix),
        2 if has_precedence(name) || is_free_sign(name) => Some(Fixity::Infix),
        _ => None,
    }
}

/// Whether the name is a sign to which the notation gives no meaning.
fn is_free_sign(name: &str) -> bool {
    let is_taken = has_precedence(name)
        || PREFIX_OPERATORS.contains(&name)
        || POSTFIX_OPERATORS.contains(&name)
        || ["↓", "↠"].contains(&name)
        || COMMENT_SIGNS.iter().any(|sign| name.starts_with(sign));
    is_sign(name) && !is_taken
}

fn quoted(name: &str) -> Result<String, String> {
    if name.is_empty() || name.contains(['"', '\n', '\r']) {
        return Err(format!("the plain notation cannot spell the name `{name}`"));
    }
    Ok(format!("\"{name}\""))
}
