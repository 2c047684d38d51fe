//! Reads ARI's format LCTRS, if the file has an entry point.

use dwindle_terms::integers::{Call, Operator, Quantifier, Sort};
use dwindle_terms::{Map, Problem, Set};

use super::assembly::{Assembly, Part, nested_call};
use super::sorts::Slot;
use crate::ari::{Content, Expression as Form, next_form};
use crate::keywords::named;
use crate::source::Span;
use crate::{Mistake, Parsed};

pub const OPERATORS: [(&str, Operator); 18] = [
    ("=", Operator::Equal),
    ("and", Operator::And),
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("*", Operator::Multiply),
    ("<", Operator::Less),
    ("<=", Operator::AtMost),
    (">", Operator::Greater),
    (">=", Operator::AtLeast),
    ("distinct", Operator::Distinct),
    ("not", Operator::Not),
    ("or", Operator::Or),
    ("=>", Operator::Implies),
    ("xor", Operator::Xor),
    ("ite", Operator::IfThenElse),
    ("div", Operator::Div),
    ("mod", Operator::Mod),
    ("abs", Operator::Abs),
];

pub const SORTS: [(&str, Sort); 2] = [("Int", Sort::Int), ("Bool", Sort::Bool)];
pub const QUANTIFIERS: [(&str, Quantifier); 2] =
    [("exists", Quantifier::Exists), ("forall", Quantifier::ForAll)];

/// What follows the sides of a rule.
pub struct Attributes<'f, 'a> {
    pub guard: Option<Part>,
    /// Variables with their sorts.
    pub declared: Vec<(&'a str, &'f Form<'a>)>,
}

#[derive(Default)]
pub struct Reader<'a> {
    pub assembly: Assembly<'a>,
    entry: Option<(&'a str, Span)>,
    has_rules: bool,
    /// The locations that are declared after some rule.
    late: Map<&'a str, Span>,
}

/// The forms after the first begin at `start`, and [have an entry](has_entry).
pub fn read_ari(text: &str, mut start: usize) -> Parsed<Problem> {
    let mut reader = Reader::default();
    while let Some(form) = next_form(text, start)? {
        start = form.span.end;
        reader.form(&form)?;
    }
    reader.check_late_declarations()?;
    let (name, span) = reader.entry.expect("one of the forms is the entry point");
    let entry = reader.assembly.location(name).ok_or_else(|| undeclared(name, span))?;
    reader.assembly.finish(entry)
}

/// Whether one of the forms from `start` on is an entry point.
pub fn has_entry(text: &str, mut start: usize) -> Parsed<bool> {
    while let Some(form) = next_form(text, start)? {
        if form.list()?.first().is_some_and(|keyword| keyword.is("entrypoint")) {
            return Ok(true);
        }
        start = form.span.end;
    }
    Ok(false)
}

fn undeclared(name: &str, span: Span) -> Mistake {
    Mistake::new(span, format!("`{name}` is not a declared location"))
        .hint("declare each location before the rules, as in (fun loop (-> Int Int)) for one argument")
}

/// Unlike a keyword, a name of SMT-LIB has its case.
fn exactly<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|(_, value)| *value)
}

fn sort(form: &Form) -> Parsed<Sort> {
    let unknown = || form.mistake("this sort is not supported").hint("an integer program has Int and Bool");
    named(&SORTS, form.atom().map_err(|_| unknown())?).ok_or_else(unknown)
}

/// The sorts of the arguments, and that of the result.
pub fn signature<'f, 'a>(stated: &'f Form<'a>) -> Parsed<(&'f [Form<'a>], &'f Form<'a>)> {
    let Content::List(items) = &stated.content else { return Ok((&[], stated)) };
    match &items[..] {
        [arrow, arguments @ .., result] if arrow.is("->") => Ok((arguments, result)),
        _ => Err(stated.mistake("expected sorts").hint("write (-> Int Int) for one argument")),
    }
}

/// Whether the atom is meant as a number. Between bars it would be a name.
fn is_numeral(form: &Form, text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+', '−', '–']).unwrap_or(text);
    form.span.len() == text.len() && digits.starts_with(|c: char| c.is_ascii_digit() || c == '#')
}

/// The name of a variable or a location that is being introduced.
pub fn new_name<'a>(form: &Form<'a>) -> Parsed<&'a str> {
    let name = form.atom()?;
    if is_numeral(form, name) || ["true", "false"].contains(&name) {
        return Err(form.mistake(format!("`{name}` is a value, and cannot be a name")).hint("rename it"));
    }
    Ok(name)
}

/// A list such as `((x Int) (y Int))`, whose names all differ.
fn bindings<'f, 'a>(list: &'f Form<'a>) -> Parsed<Vec<(&'a str, &'f Form<'a>)>> {
    let mut names = Set::default();
    let binding = |pair: &'f Form<'a>| match pair.list() {
        Ok([name, _]) if !names.insert(new_name(name)?) => {
            Err(name.mistake("this name is in the list twice"))
        }
        Ok([name, given]) => Ok((name.atom()?, given)),
        _ => Err(pair
            .mistake("expected a pair that starts with a name")
            .hint("write a list such as ((x Int) (y Int))")),
    };
    list.list()?.iter().map(binding).collect()
}

impl<'a> Reader<'a> {
    fn form(&mut self, form: &Form<'a>) -> Parsed<()> {
        let hint = "write (fun NAME (-> Int Int)), (entrypoint NAME) or (rule LEFT RIGHT :guard FORMULA)";
        let unknown = || form.mistake("expected a location, the entry point or a rule").hint(hint);
        let (keyword, parts) = form.list()?.split_first().ok_or_else(unknown)?;
        match (keyword.atom().map_err(|_| unknown())?.to_lowercase().as_str(), parts) {
            ("theory", [name]) if name.is("Ints") || name.is("Core") => Ok(()),
            ("theory", _) => Err(form.mistake("this theory is not supported").hint("write (theory Ints)")),
            ("fun", [name, sorts]) => self.declaration(name, sorts),
            ("fun", [name, key, sorts]) if key.is(":sort") => self.declaration(name, sorts),
            ("entrypoint", [_]) if self.entry.is_some() => {
                Err(form.mistake("the entry point is stated twice").hint("a program has one"))
            }
            ("entrypoint", [name]) => {
                self.entry = Some((name.atom()?, name.span.clone()));
                Ok(())
            }
            ("rule", [lhs, rhs, attributes @ ..]) => self.rule(form, lhs, rhs, attributes),
            ("rule", _) => Err(form.mistake("a rule needs two sides").hint(hint)),
            ("sort" | "define-fun", _) => {
                Err(keyword.mistake("this is not supported in an integer program").hint(hint))
            }
            ("format", _) => Err(form.mistake("the format is stated twice").hint("a file holds one problem")),
            _ => Err(unknown()),
        }
    }

    fn declaration(&mut self, name: &Form<'a>, stated: &Form) -> Parsed<()> {
        let (arguments, result) = signature(stated)?;
        // A call is never an argument, so its own sort does not matter.
        sort(result)?;
        let arguments =
            arguments.iter().map(|argument| sort(argument).map(Some)).collect::<Parsed<Vec<_>>>()?;
        self.assembly.declare(new_name(name)?, &arguments, &name.span)?;
        if self.has_rules {
            self.late.insert(name.atom()?, name.span.clone());
        }
        Ok(())
    }

    fn check_late_declarations(&self) -> Parsed<()> {
        if self.late.is_empty() {
            return Ok(());
        }
        let mut others = self.assembly.free_names().chain(OPERATORS.map(|(name, _)| name));
        match others.find_map(|name| self.late.get(name)) {
            Some(span) => Err(Mistake::new(
                span.clone(),
                "an earlier rule may use this name as a variable or an operator",
            )
            .hint("declare all locations before the rules")),
            None => Ok(()),
        }
    }

    fn rule(&mut self, form: &Form, lhs: &Form<'a>, rhs: &Form<'a>, attributes: &[Form<'a>]) -> Parsed<()> {
        self.has_rules = true;
        let (lhs, rhs) = (self.call(lhs)?, self.call(rhs)?);
        let Attributes { guard, declared } = self.attributes(attributes)?;
        for (name, stated) in declared {
            self.assembly.restrict(name, Slot::of(sort(stated)?), &stated.span)?;
        }
        self.assembly.add_rule(lhs, rhs, guard, form.span.clone())
    }

    pub fn attributes<'f>(&mut self, attributes: &'f [Form<'a>]) -> Parsed<Attributes<'f, 'a>> {
        let (mut guard, mut declared) = (None, None);
        for attribute in attributes.chunks(2) {
            match attribute {
                [key, formula] if key.is(":guard") && guard.is_none() => {
                    guard = Some(self.expression(formula)?)
                }
                [key, list] if key.is(":var") && declared.is_none() => declared = Some(bindings(list)?),
                _ => {
                    return Err(attribute[0]
                        .mistake("this attribute is unknown, is repeated or lacks its value")
                        .hint("after its two sides, a rule may have :guard FORMULA and :var ((x Int))"));
                }
            }
        }
        Ok(Attributes { guard, declared: declared.unwrap_or_default() })
    }

    fn call(&mut self, side: &Form<'a>) -> Parsed<Call> {
        let (head, arguments) = side.as_application()?;
        let name = head.atom()?;
        let location = self.assembly.location(name).filter(|_| !is_numeral(head, name));
        let location = location.ok_or_else(|| undeclared(name, head.span.clone()))?;
        let arguments = self.expressions(arguments)?;
        self.assembly.call(location, arguments, &head.span)
    }

    /// Whether a new name, such as `x-1` or `-x`, has only signs between numbers and the rule's variables.
    fn looks_like_arithmetic(&self, name: &str) -> bool {
        const SIGNS: [char; 5] = ['+', '-', '−', '*', '/'];
        let is_variable =
            |part: &str| self.assembly.is_bound(part) || self.assembly.free_variable(part).is_some();
        name.contains(SIGNS)
            && !is_variable(name)
            && name.split(SIGNS).any(is_variable)
            && name
                .split(SIGNS)
                .all(|part| is_variable(part) || part.bytes().all(|byte| byte.is_ascii_digit()))
    }

    fn expressions(&mut self, forms: &[Form<'a>]) -> Parsed<Vec<Part>> {
        forms.iter().map(|form| self.expression(form)).collect()
    }

    pub fn expression(&mut self, form: &Form<'a>) -> Parsed<Part> {
        let span = form.span.clone();
        match &form.content {
            Content::Atom(text) if is_numeral(form, text) => Part::number(text, span),
            Content::Atom(name) if span.len() == name.len() && self.looks_like_arithmetic(name) => Err(form
                .mistake(format!("`{name}` would be a new variable, with any value"))
                .hint("write arithmetic as in (- x 1), or put such a name between bars")),
            Content::Atom("true") => Ok(Part::truth(true, span)),
            Content::Atom("false") => Ok(Part::truth(false, span)),
            Content::Atom(name)
                if self.assembly.location(name).is_some() && !self.assembly.is_bound(name) =>
            {
                Err(nested_call(name, span))
            }
            Content::Atom(name) if self.assembly.is_symbol(name) && !self.assembly.is_bound(name) => {
                self.assembly.applied(name, Vec::new(), span)
            }
            Content::Atom(name) if name.starts_with(':') && span.len() == name.len() => {
                Err(form.mistake("an attribute stands where a value belongs").hint("check the brackets"))
            }
            Content::Atom(name) => Ok(self.assembly.variable(name, span)),
            Content::List(items) => match &items[..] {
                [Form { content: Content::List(index), .. }, operand]
                    if index.len() == 3 && index[0].is("_") =>
                {
                    self.divisibility(&index[1], &index[2], operand, span)
                }
                _ => {
                    let (head, operands) = form.as_application()?;
                    self.application(head, operands, span)
                }
            },
        }
    }

    fn divisibility(
        &mut self,
        name: &Form,
        index: &Form<'a>,
        operand: &Form<'a>,
        span: Span,
    ) -> Parsed<Part> {
        let divisor = self.expression(index)?;
        if !name.is("divisible") || !divisor.is_positive_number() {
            return Err(name
                .mistake("expected `divisible` and a positive number")
                .hint("write ((_ divisible 2) x)"));
        }
        let operands = vec![divisor, self.expression(operand)?];
        self.assembly.apply(Operator::Divides, operands, span)
    }

    fn application(&mut self, head: &Form<'a>, operands: &[Form<'a>], span: Span) -> Parsed<Part> {
        let name = head.atom()?;
        if self.assembly.location(name).is_some() {
            return Err(nested_call(name, head.span.clone()));
        }
        if self.assembly.is_symbol(name) {
            let operands = self.expressions(operands)?;
            return self.assembly.applied(name, operands, head.span.clone());
        }
        if let Some(operator) = exactly(&OPERATORS, name) {
            let operands = self.expressions(operands)?;
            return self.assembly.apply(operator, operands, span);
        }
        match (name, exactly(&QUANTIFIERS, name), operands) {
            (_, Some(quantifier), [list, body]) => {
                let mut vars = Vec::new();
                for (name, stated) in bindings(list)? {
                    vars.push(self.assembly.bind(name, Some(sort(stated)?)));
                }
                let body = self.expression(body)?;
                self.assembly.quantified(quantifier, vars, body, span)
            }
            ("let", _, [list, body]) => self.definitions(list, body, span),
            ("let", ..) | (_, Some(_), _) => {
                Err(head.mistake(format!("`{name}` needs a list of names and a body")))
            }
            _ => Err(head.mistake(format!("unknown operator `{name}`")).hint(format!(
                "declare it with `fun`, or use {}, divisible, let or exists",
                OPERATORS.map(|(name, _)| name).join(", ")
            ))),
        }
    }

    fn definitions(&mut self, list: &Form<'a>, body: &Form<'a>, span: Span) -> Parsed<Part> {
        // None of the values sees the new names.
        let mut values = Vec::new();
        for (name, value) in bindings(list)? {
            values.push((name, self.expression(value)?));
        }
        let definitions = values.into_iter().map(|(name, value)| self.assembly.define(name, value)).collect();
        let body = self.expression(body)?;
        Ok(self.assembly.defined_in(definitions, body, span))
    }
}
