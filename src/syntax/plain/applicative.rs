//! Files in applicative notation: their statements, their doubts, and when they need no header.

use dwindle_terms::{Choice, Doubt, Fixity, Problem, Rule, Set, Symbol, Term};
use itertools::Itertools;

use super::conditions::split_statements;
use super::labels::{Statement, is_trailing_label, take_bare_numbers, with_leading_label};
use super::lexer::{Kind, Lexer, Token};
use super::runs::{APPLICATION, Runs, is_capital};
use super::terms::CONSTANT_SIGNS;
use crate::builder::Builder;
use crate::doubts::{File, juxtaposition};
use crate::limits::check_rule_count;
use crate::signs::characters;
use crate::source::Span;
use crate::{Mistake, Parsed};

/// As other operators, they would make terms that no rule applies to.
const APPLICATION_SIGNS: [&str; 5] = [APPLICATION, "·", "⋅", "•", "∙"];

/// Round brackets hold terms here, so they label a rule only as the `(1)` before it.
pub fn statements<'a>(text: &'a str, lines: &[Span]) -> Parsed<Vec<Statement<'a>>> {
    let mut statements = Vec::new();
    for span in lines.iter().flat_map(|line| split_statements(text, line)) {
        check_rule_count(statements.len() + 1, &span)?;
        let in_brackets = text[span.clone()].strip_prefix('(');
        let is_term = in_brackets.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()));
        statements.push(if is_term {
            Statement { span, label: None }
        } else {
            with_leading_label(text, span)?
        });
    }
    take_bare_numbers(text, &mut statements, |_| true);
    Ok(statements)
}

/// Refuses what would be read as a term, and may be meant otherwise.
pub fn check_unambiguous(rules: &[Lexer], runs: &Runs) -> Parsed<()> {
    if let Some(sign) = rules.iter().cloned().flatten().find(|token| APPLICATION_SIGNS.contains(&token.text))
    {
        return Err(Mistake::new(sign.span, format!("`{}` is a name of application", sign.text))
            .hint("leave it out between a term and its argument, and give another symbol another name"));
    }
    let before_tags =
        |rule: &Lexer<'_>| trailing_brackets(rule).map_or(rule.whole().len(), |tag| tag.start - 1);
    let untagged =
        rules.iter().flat_map(|rule| Lexer::new(rule.whole(), rule.passed().len()..before_tags(rule)));
    let in_terms: Set<&str> = untagged.flat_map(|token| runs.cut(&token)).map(|name| name.text).collect();
    for rule in rules {
        let is_run = |inside: &Span| runs.pieces.contains_key(&rule.whole()[inside.clone()]);
        let is_call = |inside: &Span| {
            rule.whole()[inside.clone()].split_once(' ').is_some_and(|(head, _)| in_terms.contains(head))
        };
        let leading = leading_brackets(rule).filter(|inside| !is_run(inside));
        let trailing = trailing_brackets(rule).filter(|inside| !is_run(inside) && !is_call(inside));
        if let Some(inside) = leading.or(trailing) {
            let message =
                format!("`({})` may be a term or the label of its rule", &rule.whole()[inside.clone()]);
            return Err(Mistake::new(inside.start - 1..inside.end + 1, message).hint(
                "write a label before the rule, as in [R1]; for a term, remove the blank beside the bracket",
            ));
        }
    }
    Ok(())
}

/// The inside of the brackets that begin the rule, if it would do for a label.
fn leading_brackets(rule: &Lexer) -> Option<Span> {
    let (inside, after) = rule.rest().strip_prefix('(')?.split_once(')')?;
    let start = rule.passed().len() + 1;
    let is_apart = after.starts_with([' ', '\t', ':', '.']);
    (is_apart && is_trailing_label(inside)).then(|| start..start + inside.len())
}

/// The same for those that end it.
fn trailing_brackets(rule: &Lexer) -> Option<Span> {
    let (before, inside) = rule.rest().strip_suffix(')')?.rsplit_once('(')?;
    let start = rule.passed().len() + before.len() + 1;
    let is_apart = before.ends_with(char::is_whitespace);
    (is_apart && is_trailing_label(inside)).then(|| start..start + inside.len())
}

/// Terms are printed without blanks if the file has none, and no name could then be taken for a run.
pub fn declare_application(builder: &mut Builder, runs: &Runs) -> Parsed<()> {
    builder.declare(APPLICATION, 2, &(0..0))?;
    let problem = &mut builder.problem;
    let is_glued_letter = |letter: &str| is_capital(letter) || problem.names.is_declared(letter);
    let is_like_run = |name: &str| characters(name).nth(1).is_some() && characters(name).all(is_glued_letter);
    let has_false_run = problem.names.declared().any(is_like_run)
        || problem.signature.iter().any(|symbol| is_like_run(&symbol.to_string()));
    let fixity = if runs.is_glued && !has_false_run { Fixity::Glued } else { Fixity::Juxtaposed };
    problem.names.set_fixity(Symbol::plain(APPLICATION, 2), fixity);
    Ok(())
}

/// Whether the text has a capital, and nothing but names and brackets, as rules for combinators do.
pub fn may_be_evident(text: &str, lines: &[Span]) -> bool {
    let mut tokens = lines.iter().flat_map(|line| Lexer::new(text, line.clone()));
    text.contains(char::is_uppercase)
        && tokens.all(|token| {
            token.kind != Kind::Sign
                || [":", "."].contains(&token.text)
                || CONSTANT_SIGNS.contains(&token.text)
        })
}

/// Whether the rules, read as applications, can be nothing else: a combinator applies one of its parameters,
/// and nothing suggests an operator that is left out, a missing comma, or a function symbol that is named like a variable.
pub fn is_evident(problem: &Problem) -> bool {
    let names = &problem.names;
    let applies_variable =
        |side: &Term| side.subterms().any(|part| names.is_application(part) && part.args()[0].is_var());
    let is_definition = |rule: &Rule| rule.is_well_formed() && !applies_variable(&rule.lhs);
    let is_combinator = |rule: &Rule| {
        let head = names.head_of(&rule.lhs).root().filter(|head| head.arity() == 0);
        head.is_some_and(|head| head.to_string().starts_with(char::is_uppercase))
            && applies_variable(&rule.rhs)
    };
    let has_operator = problem.signature.iter().any(|symbol| names.fixity(symbol) == Some(Fixity::Infix));
    !has_operator
        && problem.statements().all(|rule| is_definition(&rule))
        && problem.statements().any(|rule| is_combinator(&rule))
}

/// The doubts about the names of such a file.
pub struct Naming<'a> {
    pub file: &'a File<'a>,
    pub rules: &'a [Lexer<'a>],
    pub runs: &'a Runs<'a>,
}

impl Naming<'_> {
    /// A constant that is only ever written as in `s(x)`.
    pub fn about_unary_symbols(&self) -> Option<Doubt> {
        let is_before_bracket = |name: &Token| self.file.text[name.span.end..].starts_with('(');
        let names = self.rules.iter().cloned().flatten().flat_map(|token| self.runs.cut(&token));
        let bare: Set<&str> = names.filter(|name| !is_before_bracket(name)).map(|name| name.text).collect();
        let heads: Set<&Symbol> = self.heads_of_several().collect();
        let symbols = self.file.open_symbols(|symbol, name| {
            symbol.arity() == 0 && !bare.contains(name) && !heads.contains(symbol) && name != "[]"
        });
        let first = *symbols.first()?;
        let arities = symbols.iter().map(|symbol| format!("{symbol}/1")).join(", ");
        Some(Doubt::new(
            self.file.open[first].clone(),
            format!("`{first}` may be a constant that is applied, or a symbol with one argument"),
            self.file.as_symbols("a constant", &symbols),
            Choice::by_line("a symbol with one argument", format!("symbols {arities}")),
        ))
    }

    /// The constants that are applied to two terms or more.
    fn heads_of_several(&self) -> impl Iterator<Item = &Symbol> {
        let names = &self.file.problem.names;
        let applications =
            self.file.sides().flat_map(Term::subterms).filter(|part| names.is_application(part));
        let functions =
            applications.map(|part| &part.args()[0]).filter(|function| names.is_application(function));
        functions.filter_map(|function| function.args()[0].root())
    }

    /// A run may be one name, if the file has blanks elsewhere or it begins a rule as `fix` would.
    pub fn about_runs(&self) -> Option<Doubt> {
        let is_run = |name: &Token| name.kind == Kind::Name && self.runs.pieces.contains_key(name.text);
        let begins_with_variable =
            |name: &Token| self.file.variables.contains(self.runs.pieces[name.text][0]);
        let doubted: Vec<Token> = if self.runs.is_glued {
            self.rules.iter().filter_map(Lexer::peek).filter(is_run).filter(begins_with_variable).collect()
        } else {
            self.rules.iter().cloned().flatten().filter(is_run).collect()
        };
        let first = doubted.first()?;
        let spaced = |name: &str| self.runs.pieces.get(name).map(|pieces| pieces.join(" "));
        let names: Set<&str> = doubted.iter().map(|name| name.text).collect();
        let edits = self.file.respelled(|name| spaced(name).filter(|_| names.contains(name)));
        Some(Doubt::new(
            first.span.clone(),
            format!("`{}` may be one name, or several without blanks", first.text),
            Choice::by_edits("several", format!("write {}", spaced(first.text)?), edits),
            Choice::by_line("one constant", format!("constants {}", first.text)),
        ))
    }

    /// A name may be a run, as `KI`, `fx` and the `Kab` of `Kab -> a`.
    pub fn about_long_names(&self) -> Option<Doubt> {
        let file = self.file;
        let is_variable = |name: &str| file.variables.contains(name);
        let is_known = |name: &str| is_variable(name) || file.symbol(name).is_some();
        let spelling_right_sides: Set<&Symbol> = file.statements().filter_map(spells_right_side).collect();
        let may_be_run = |symbol: &Symbol, name: &str| {
            let is_long = characters(name).nth(1).is_some() && name.starts_with(char::is_alphabetic);
            let is_suspect = characters(name).all(is_known)
                || (self.runs.is_glued && name.starts_with(char::is_uppercase))
                || spelling_right_sides.contains(symbol)
                || juxtaposition(name, is_variable, |_| false, is_variable).is_some();
            symbol.arity() == 0 && is_long && is_suspect
        };
        let first = *file.open_symbols(may_be_run).first()?;
        let name = first.to_string();
        let spaced = characters(&name).join(" ");
        let edits = file.respelled(|other| (other == name).then(|| spaced.clone()));
        Some(Doubt::new(
            file.open[first].clone(),
            format!("`{name}` may be one name, or several without blanks"),
            file.as_symbols("one constant", &[first]),
            Choice::by_edits("several", format!("write {spaced}"), edits),
        ))
    }
}

/// The left side, if it is one name that has all the letters of the right side, capitals apart.
fn spells_right_side(rule: &Rule) -> Option<&Symbol> {
    let left = rule.lhs.root().filter(|root| root.arity() == 0)?;
    let letters: Set<char> = left.to_string().chars().collect();
    let right: String = rule.rhs.symbols().filter(|symbol| symbol.arity() == 0).join("");
    let mut small = right.chars().filter(|letter| letter.is_lowercase()).peekable();
    (small.peek().is_some() && small.all(|letter| letters.contains(&letter))).then_some(left)
}
