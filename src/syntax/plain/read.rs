//! Reads a plain file: its header, and its rules and equations.

use dwindle_terms::{Doubt, InputRule, Problem, Rule, Subject, Term};

use super::applicative::{self, Naming};
use super::comments::{about_comments_in_terms, about_comments_in_words};
use super::conditions::{ConditionalStatement, check_no_marker, has_conditions, read_conditions};
use super::header::{Header, asked_conditions};
use super::labels::{Statement, statements};
use super::layout::{Layout, about_dashes};
use super::lexer::{Kind, Lexer, Relation};
use super::presentation::Presentation;
use super::quotes::about_quoted_words;
use super::runs::{Runs, Vocabulary};
use super::side::SideReader;
use super::symbols::declare_symbols;
use super::terms::{TermReader, unexpected};
use super::words::{WordReader, alphabet_of, are_words, may_be_words};
use crate::builder::Builder;
use crate::doubts::{self, Dialect, File};
use crate::source::Span;
use crate::variables::Variables;
use crate::{Mistake, Parsed};

const FALSE_ARROWS: [&str; 12] = ["<->", "->>", "↔", "==>", "=>", "⇒", "⟹", "<-", "←", "::=", ":=", "~>"];
/// The others are operators where they stand beside a true arrow.
const NEVER_OPERATORS: [&str; 2] = ["<->", "->>"];
const RULE_FORM: &str = "a line holds one rule, f(x, y) -> g(x), or one equation, f(x, y) = g(x)";
const SAY_WORDS: &str = "the rules are read as terms; if they are words, begin with the line `words`";

impl SideReader for TermReader<'_> {
    fn side(&mut self, tokens: &mut Lexer) -> Parsed<Term> {
        self.term(tokens)
    }

    fn builder(&mut self) -> &mut Builder {
        self.builder
    }
}

pub fn read(text: &str) -> Parsed<Problem> {
    let layout = Layout::of(text)?;
    let reading = read_lines(text, &layout.header, &layout.lines);
    let Some(mut dashes) = about_dashes(text, &layout.lines) else { return reading };
    let items = layout.list_items(text);
    let Ok(mut problem) = reading else {
        // A bullet that is read as a minus is the cause of the mistake, unless the items have one too.
        let in_items = items.and_then(|items| read_lines(text, &layout.header, &items).err());
        return Err(in_items.unwrap_or_else(|| crate::doubt_as_mistake(&dashes)));
    };
    // The proof is for the first reading, and a list is the likelier one.
    if items.is_some() {
        dashes.choices.reverse();
    }
    problem.file.doubts.insert(0, dashes);
    Ok(problem)
}

fn read_lines(text: &str, header: &Header, lines: &[Span]) -> Parsed<Problem> {
    if header.says_applicative {
        return read_applicative(text, header, lines).map(|reading| reading.problem);
    }
    let usual = read_terms_or_words(text, header, lines);
    let stands =
        |problem: &Problem| problem.names.shows_words() || problem.doubt_about(Subject::Equations).is_none();
    if header.says_words || usual.as_ref().is_ok_and(stands) || !applicative::may_be_evident(text, lines) {
        return usual;
    }
    match read_applicative(text, header, lines) {
        Ok(reading) if reading.is_evident => Ok(reading.problem),
        _ => usual,
    }
}

struct Applicative {
    problem: Problem,
    /// Whether the file needs no header to be read so.
    is_evident: bool,
}

fn read_applicative(text: &str, header: &Header, lines: &[Span]) -> Parsed<Applicative> {
    let statements = applicative::statements(text, lines)?;
    if statements.is_empty() {
        return Err(Mistake::new(0..0, "the file has no rules").hint(RULE_FORM));
    }
    let rules: Vec<Lexer> = statements.iter().map(|rule| Lexer::new(text, rule.span.clone())).collect();
    let variables = header.variables()?;
    let mut builder = Builder::default();
    declare_names(header, &mut builder, &variables)?;
    let known = Vocabulary { variables: &variables, is_symbol: &|name| builder.lookup(name).is_some() };
    let runs = Runs::of_rules(&rules, &known)?;
    applicative::check_unambiguous(&rules, &runs)?;
    let mut reader = TermReader::new(&mut builder, &variables, text).applying(&runs);
    read_statements(text, header, &statements, &mut reader)?;
    let mut doubts = Vec::from_iter(reader.about_hyphens());
    applicative::declare_application(&mut builder, &runs)?;

    let file = File::new(text, Dialect::Plain, &builder, &variables);
    let naming = Naming { file: &file, rules: &rules, runs: &runs };
    let about_unary = naming.about_unary_symbols();
    let is_evident = about_unary.is_none() && applicative::is_evident(file.problem);
    doubts.extend(about_comments_in_terms(&file));
    match naming.about_runs().or_else(|| naming.about_long_names()).or(about_unary) {
        // The other doubts are about the names that this one leaves.
        Some(doubt) => doubts.push(doubt),
        None => doubts.extend(doubts::about_names(&file).into_iter().chain(doubts::about_variables(&file))),
    }
    builder.keep_variables(&variables);
    doubts.extend(builder.settle_condition_type(Dialect::Plain));
    doubts.extend(doubts::about_direction(builder.settle_equations()));
    builder.problem.file.doubts = doubts;
    Ok(Applicative { problem: builder.finish(), is_evident })
}

fn declare_names(header: &Header, builder: &mut Builder, variables: &Variables) -> Parsed<()> {
    for constant in &header.constants {
        builder.declare(constant.text, 0, &constant.span)?;
    }
    declare_symbols(&header.symbols, builder, variables)
}

fn read_terms_or_words(text: &str, header: &Header, lines: &[Span]) -> Parsed<Problem> {
    let mut builder = Builder::default();
    let mut doubts = Vec::new();
    if let Some(presentation) = Presentation::find(text, lines)? {
        if let Some(list) = header.queries.first() {
            return Err(Mistake::new(list.clone(), "a presentation has no conditions")
                .hint("write rules about terms"));
        }
        presentation.read(&mut builder)?;
    } else {
        let statements = statements(text, lines, &mut doubts)?;
        if statements.is_empty() {
            return Err(Mistake::new(0..0, "the file has no rules").hint(RULE_FORM));
        }
        let rules: Vec<Lexer> = statements.iter().map(|rule| Lexer::new(text, rule.span.clone())).collect();
        let as_words = |builder: &mut Builder| read_words(text, header, &statements, &rules, builder);
        let is_conditional = |statement: &Statement| has_conditions(text, &statement.span);
        let says_terms = header.says_terms() || statements.iter().any(is_conditional);
        if header.says_words || (!says_terms && are_words(&rules)) {
            doubts.extend(as_words(&mut builder)?);
        } else if says_terms {
            doubts.extend(read_terms(text, header, &statements, &mut builder)?);
        } else {
            let fit_words = || may_be_words(&rules) && as_words(&mut Builder::default()).is_ok();
            let with_advice = |mistake: Mistake| if fit_words() { mistake.hint(SAY_WORDS) } else { mistake };
            doubts.extend(read_terms(text, header, &statements, &mut builder).map_err(with_advice)?);
            doubts.extend(about_quoted_words(&rules));
        }
    }
    doubts.extend(builder.settle_condition_type(Dialect::Plain));
    doubts.extend(doubts::about_direction(builder.settle_equations()));
    builder.problem.file.doubts = doubts;
    Ok(builder.finish())
}

fn read_words(
    text: &str,
    header: &Header,
    statements: &[Statement],
    rules: &[Lexer],
    builder: &mut Builder,
) -> Parsed<Vec<Doubt>> {
    read_statements(
        text,
        header,
        statements,
        &mut WordReader::new(builder, alphabet_of(rules, &header.letters)),
    )?;
    for letter in &header.letters {
        builder.declare(letter.text, 1, &letter.span)?;
    }
    let variables = Variables::default();
    declare_symbols(&header.symbols, builder, &variables)?;
    let file = File::new(text, Dialect::Plain, builder, &variables);
    Ok(about_comments_in_words(&file)
        .into_iter()
        .chain(doubts::about_words(&file, header.says_words))
        .collect())
}

fn read_terms(
    text: &str,
    header: &Header,
    statements: &[Statement],
    builder: &mut Builder,
) -> Parsed<Vec<Doubt>> {
    let variables = header.variables()?;
    let mut reader = TermReader::new(builder, &variables, text);
    read_statements(text, header, statements, &mut reader)?;
    let mut doubts = Vec::from_iter(reader.about_hyphens());
    declare_names(header, builder, &variables)?;
    let file = File::new(text, Dialect::Plain, builder, &variables);
    doubts.extend(about_comments_in_terms(&file));
    doubts.extend(doubts::about_names(&file));
    doubts.extend(doubts::about_variables(&file));
    builder.keep_variables(&variables);
    Ok(doubts)
}

fn read_statements(
    text: &str,
    header: &Header,
    statements: &[Statement],
    reader: &mut impl SideReader,
) -> Parsed<()> {
    if let Some((word, span)) = &header.condition_type {
        reader.builder().set_condition_type(word, span)?;
    }
    let expects_conditions = header.says_applicative
        || header.condition_type.is_some()
        || (!header.says_words && statements.iter().any(|statement| has_conditions(text, &statement.span)));
    for Statement { span, label } in statements {
        if asked_conditions(&Lexer::new(text, span.clone())).is_some() {
            return Err(Mistake::new(span.clone(), "the question does not begin its line")
                .hint("give it a line of its own"));
        }
        let conditional = match header.says_words {
            true => None,
            false => ConditionalStatement::of(text, span, header.condition_type.is_some())?,
        };
        let mut tokens = Lexer::new(text, conditional.as_ref().map_or(span, |own| &own.head).clone());
        if let Some((arrow, span)) = false_arrow(&tokens) {
            return Err(Mistake::new(span, format!("`{arrow}` is not an arrow")).hint(RULE_FORM));
        }
        if let Some(conditional) = conditional {
            reader.builder().set_label(*label);
            read_conditional(text, &conditional, reader)?;
            continue;
        }
        if expects_conditions {
            check_no_marker(text, span)?;
        }
        while !tokens.is_done() {
            reader.builder().set_label(*label);
            read_rule(&mut tokens, reader).map_err(|mistake| {
                hidden_rest(text, span).unwrap_or_else(|| without_arrow(text, span, mistake))
            })?;
            end_rule(&mut tokens)?;
        }
    }
    header.queries.iter().try_for_each(|list| read_query(text, list, reader))
}

fn read_query(text: &str, list: &Span, reader: &mut impl SideReader) -> Parsed<()> {
    if let Some(sign) = Lexer::new(text, list.clone()).find(|token| token.kind == Kind::Semicolon) {
        let message = "it is not known whether a condition or a rule follows this `;`";
        return Err(Mistake::new(sign.span, message)
            .hint("commas part the conditions, and the question has its own line"));
    }
    let conditions = read_conditions(text, list, reader)?;
    if conditions.is_empty() || text[list.clone()].ends_with(',') {
        let hint = "write all conditions on its line, as in `infeasible? f(x) ->* a, g(x) ->* b`";
        return Err(Mistake::new(list.end..list.end, "the question lacks a condition").hint(hint));
    }
    reader.builder().ask_infeasibility(conditions, list)
}

/// In `x # y -> y` and `f(x) -> g(x // 2)`, the rule breaks off because of what is read as a comment.
fn hidden_rest(text: &str, statement: &Span) -> Option<Mistake> {
    let after = text[statement.end..].lines().next()?;
    let sign = ["#", "//"].into_iter().find(|sign| after.trim_start().starts_with(sign))?;
    let hides_arrow =
        Lexer::over(after).has_relation() && !Lexer::over(&text[statement.clone()]).has_relation();
    let hides_side = text[statement.clone()].ends_with(['>', '→', '=']);
    let hides_bracket = after.matches(')').count() > after.matches('(').count();
    let start = statement.end + after.find(sign)?;
    let mistake = Mistake::new(
        start..start + sign.len(),
        format!("this `{sign}` begins a comment, which hides the rest of the rule"),
    );
    (hides_arrow || hides_side || hides_bracket).then(|| {
        mistake.hint(format!("as an operator write another sign, such as ♯, and as a letter \"{sign}\""))
    })
}

/// A statement without an arrow may be a title, or as in `f(x) -> x; why` a remark.
fn without_arrow(text: &str, statement: &Span, mistake: Mistake) -> Mistake {
    const LONGEST_REMARK: usize = 1_000;
    if statement.len() > LONGEST_REMARK || Lexer::new(text, statement.clone()).has_relation() {
        return mistake;
    }
    match text[..statement.start].trim_end_matches(' ').chars().next_back() {
        Some(separator @ (',' | ';')) => {
            Mistake::new(statement.clone(), format!("expected another rule after the `{separator}`"))
                .hint("a comment begins with `#`, and conditions follow a `|`")
        }
        _ => {
            mistake.hint("this line has no arrow: a rule stands on one line, and `#` makes a line a comment")
        }
    }
}

/// A sign that stands where an arrow should.
pub fn false_arrow(line: &Lexer) -> Option<(&'static str, Span)> {
    let before_quotes = line.rest().split('"').next().unwrap_or_default();
    let (arrow, offset) = FALSE_ARROWS.iter().find_map(|arrow| Some((*arrow, before_quotes.find(arrow)?)))?;
    let is_operator = !NEVER_OPERATORS.contains(&arrow);
    if is_operator && line.has_relation() {
        return None;
    }
    let start = line.passed().len() + offset;
    Some((arrow, start..start + arrow.len()))
}

fn read_rule(tokens: &mut Lexer, reader: &mut impl SideReader) -> Parsed<()> {
    let (rule, relation, sign) = read_sides(tokens, reader)?;
    reader.builder().add_stated(rule, relation, sign);
    Ok(())
}

/// With the relation between them, and its place.
fn read_sides(tokens: &mut Lexer, reader: &mut impl SideReader) -> Parsed<(Rule, Relation, Span)> {
    reader.builder().begin_rule(&tokens.here())?;
    let lhs = reader.side(tokens)?;
    let sign = tokens.here();
    let relation = match tokens.peek().map(|token| token.kind) {
        Some(Kind::Relation(relation)) if relation != Relation::Join => relation,
        Some(Kind::Stray | Kind::Close) => return Err(unexpected(tokens, "`->` or `=`")),
        _ => return Err(unfinished(tokens, "`->` or `=`")),
    };
    tokens.next();
    check_unmarked(tokens, &sign)?;
    Ok((Rule::new(lhs, reader.side(tokens)?), relation, sign))
}

fn read_conditional(
    text: &str,
    statement: &ConditionalStatement,
    reader: &mut impl SideReader,
) -> Parsed<()> {
    statement.check_commas(text)?;
    let mut tokens = Lexer::new(text, statement.head.clone());
    let (rule, relation, sign) = read_sides(&mut tokens, reader)?;
    end_rule(&mut tokens)?;
    let conditions = read_conditions(text, &statement.conditions, reader)?;
    let (weak, is_equation) = (relation == Relation::Weak, relation == Relation::Equal);
    reader.builder().add_with_sign(InputRule { weak, is_equation, conditions, ..InputRule::new(rule) }, sign);
    Ok(())
}

/// `→_R` may name one of several systems, and `->*` is no single step. The `arrow` is the last token.
fn check_unmarked(tokens: &Lexer, arrow: &Span) -> Parsed<()> {
    let Some((mark, _)) = tokens.rest().split_once(' ') else { return Ok(()) };
    let is_mark = ["*", "+", "^*", "^+"].contains(&mark) || (mark.len() > 1 && mark.starts_with('_'));
    if !is_mark || !tokens.whole()[..arrow.start].ends_with(' ') {
        return Ok(());
    }
    Err(Mistake::new(arrow.end..arrow.end + mark.len(), format!("the arrow has the mark `{mark}`"))
        .hint("write `->` for a rule and `->=` for a weak one, with a blank before the right side"))
}

fn unfinished(tokens: &Lexer, wanted: &str) -> Mistake {
    match tokens.peek() {
        Some(token) if token.text.starts_with(['\'', '′', '’']) => unexpected(tokens, wanted),
        Some(token) if matches!(token.kind, Kind::Name | Kind::Quoted | Kind::Open) => {
            let hint = "arguments stand in brackets, as in f(x, y), and rules have commas between them; \
                        for words begin with the line `words`, and for applications with `applicative`";
            Mistake::new(token.span, format!("expected {wanted}, but two terms stand side by side"))
                .hint(hint)
        }
        _ => tokens.expected(wanted).hint(RULE_FORM),
    }
}

fn end_rule(tokens: &mut Lexer) -> Parsed<()> {
    let Some(token) = tokens.peek() else { return Ok(()) };
    match token.kind {
        Kind::Comma | Kind::Semicolon => {
            tokens.next();
            Ok(())
        }
        Kind::Bar if !tokens.has_relation() => {
            Err(Mistake::new(token.span, "no condition follows, and the plain notation has no alternatives").hint(
                "write a rule for each alternative, `||` for an operator, or a condition as in f(x) -> x | g(x) ->* a",
            ))
        }
        _ if ["|", "if", "when", "where", "⇐"].contains(&token.text) => {
            Err(Mistake::new(token.span, "this is not read as a condition on terms").hint(
                "write f(x) -> x | g(x) ->* a, or state the type by a line such as `conditions join`; \
                 a guard on integers is a comparison, as in f(x) -> f(x - 1) if x > 0",
            ))
        }
        Kind::Relation(_) => {
            let message = format!("this `{}` is the second arrow or equation sign of its rule", token.text);
            Err(Mistake::new(token.span, message).hint(RULE_FORM))
        }
        Kind::Stray | Kind::Close => Err(unexpected(tokens, "the end of the rule")),
        _ => Err(unfinished(tokens, "the end of the rule")),
    }
}
