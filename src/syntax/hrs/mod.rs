//! Rules with sorts as text: HRS, which declares types in `FUN`, and COPS's many-sorted format, with `SIG`.

mod tokens;

use dwindle_terms::Problem;
use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::limits::check_arity;
use super::sorted::{self, Declarations, Type};
use super::source::Span;
use super::written::Written;
use super::{MAX_DEPTH, Mistake, Parsed};
use tokens::Tokens;

const ARROWS: [&str; 2] = ["->", "→"];
const WEAK_ARROWS: [&str; 2] = ["->=", "→="];
const LAMBDAS: [&str; 2] = ["\\", "λ"];

#[derive(Default)]
struct Reader<'a> {
    builder: Builder,
    declarations: Declarations,
    variables: FxHashSet<&'a str>,
    /// With `SIG`, undeclared names are variables, and `f x` is no application.
    is_cops: bool,
}

/// `signature` is the place of the section that shows the file to have sorts.
pub fn read(text: &str, signature: Span) -> Parsed<Problem> {
    let mut file = Tokens::new(text);
    let mut reader = Reader::default();
    // Declarations hold for the whole file, so the others wait.
    let mut variable_sections = Vec::new();
    let mut rule_sections = Vec::new();
    while !file.is_done() {
        let mut body = file.group()?;
        let (name, span) = body.name("the name of a section")?;
        match name.to_uppercase().as_str() {
            "FUN" => reader.symbols(body)?,
            "SIG" => reader.cops_symbols(body)?,
            "VAR" => variable_sections.push(body),
            "RULES" => rule_sections.push(body),
            "COMMENT" => {}
            _ => {
                return Err(Mistake::new(span, format!("a file with sorts has no section `{name}`"))
                    .hint("its sections are FUN or SIG, VAR, RULES and COMMENT"));
            }
        }
    }
    if rule_sections.is_empty() {
        return Err(Mistake::new(signature, "no RULES section goes with these declarations")
            .hint("add (RULES s(s(x)) -> x), with your rules"));
    }
    for body in variable_sections {
        reader.variables(body)?;
    }
    for mut body in rule_sections {
        while !body.is_done() {
            reader.rule(&mut body)?;
        }
    }
    reader.declarations.finish(&mut reader.builder);
    Ok(reader.builder.finish())
}

/// The names before a colon.
fn names<'a>(body: &mut Tokens<'a>) -> Parsed<Vec<(&'a str, Span)>> {
    let mut names = vec![body.name("a name")?];
    while body.eat(&[","]) || body.is_at_name() {
        names.push(body.name("a name")?);
    }
    Ok(names)
}

fn read_type(body: &mut Tokens, depth: usize) -> Parsed<Type> {
    if depth >= MAX_DEPTH {
        return Err(Mistake::too_deep(body.here()));
    }
    let start = body.here();
    let mut args = Vec::new();
    loop {
        let part = if body.eat(&["("]) {
            let inner = read_type(body, depth + 1)?;
            body.expect(")")?;
            inner
        } else {
            Type::sort(body.name("a sort")?.0)
        };
        if !body.eat(&ARROWS) {
            return Ok(part.taking(args));
        }
        args.push(part);
        check_arity(args.len(), &start)?;
    }
}

impl<'a> Reader<'a> {
    /// `plus : nat -> nat -> nat`
    fn symbols(&mut self, mut body: Tokens) -> Parsed<()> {
        body.splits_at_colon = true;
        while !body.is_done() {
            let names = names(&mut body)?;
            body.expect(":")?;
            let stated = read_type(&mut body, 0)?;
            for (name, span) in names {
                self.declarations.symbol(&mut self.builder, name, &stated, &span)?;
            }
            body.eat(&[","]);
        }
        Ok(())
    }

    /// `(plus nat nat -> nat)`
    fn cops_symbols(&mut self, mut body: Tokens) -> Parsed<()> {
        self.is_cops = true;
        while !body.is_done() {
            body.expect("(")?;
            let (name, span) = body.name("a symbol")?;
            let mut args = Vec::new();
            while !body.eat(&ARROWS) {
                args.push(Type::sort(body.name("a sort or `->`")?.0));
                check_arity(args.len(), &span)?;
            }
            let stated = Type::sort(body.name("a sort")?.0).taking(args);
            body.expect(")")?;
            self.declarations.symbol(&mut self.builder, name, &stated, &span)?;
        }
        Ok(())
    }

    /// `x : nat`. The last names may go without a sort.
    fn variables(&mut self, mut body: Tokens<'a>) -> Parsed<()> {
        body.splits_at_colon = true;
        while !body.is_done() {
            let names = names(&mut body)?;
            let stated = if body.eat(&[":"]) { Some(read_type(&mut body, 0)?) } else { None };
            for (name, span) in names {
                if self.builder.lookup(name).is_some() {
                    return Err(Mistake::variable_and_symbol(span, name));
                }
                self.variables.insert(name);
                if let Some(stated) = &stated {
                    self.declarations.variable(name, stated, &span)?;
                }
            }
            body.eat(&[","]);
        }
        Ok(())
    }

    fn rule(&mut self, body: &mut Tokens<'a>) -> Parsed<()> {
        self.builder.begin_rule(&body.here())?;
        let lhs = self.term(body, 0)?;
        let weak = body.eat(&WEAK_ARROWS);
        if !weak && !body.eat(&ARROWS) {
            return Err(body.expected("`->`"));
        }
        let rhs = self.term(body, 0)?;
        if body.peek() == "|" {
            return Err(sorted::conditional(&body.here()));
        }
        if ARROWS.contains(&body.peek()) {
            return Err(body.expected("a comma or a new line before the rule that has this arrow"));
        }
        body.eat(&[","]);
        let mut input = self.declarations.rule(&mut self.builder, &lhs, &rhs)?;
        input.weak = weak;
        self.builder.add_input(input);
        Ok(())
    }

    /// A head and its arguments, written `f(x, y)`, `f x y` or any mixture.
    fn term(&self, body: &mut Tokens<'a>, depth: usize) -> Parsed<Written<'a>> {
        let mut term = self.atom(body, depth)?;
        loop {
            check_arity(term.args.len(), &term.span)?;
            let starts_next_rule = depth == 0 && body.is_at_new_line() && !self.lacks_arguments(&term);
            if starts_next_rule {
                return Ok(term);
            } else if body.peek() == "(" {
                term.args.extend(self.arguments(body, depth)?);
            } else if !self.is_cops && (body.is_at_name() || LAMBDAS.contains(&body.peek())) {
                let mut arg = self.atom(body, depth + 1)?;
                // No argument is a function, so `f g(x)` can only mean `f(g(x))`.
                if self.lacks_arguments(&arg) && body.peek() == "(" {
                    arg.args = self.arguments(body, depth + 1)?;
                }
                term.args.push(arg);
            } else {
                return Ok(term);
            }
        }
    }

    fn lacks_arguments(&self, term: &Written) -> bool {
        self.builder.lookup(term.name).is_some_and(|symbol| term.args.len() < symbol.arity())
    }

    fn arguments(&self, body: &mut Tokens<'a>, depth: usize) -> Parsed<Vec<Written<'a>>> {
        let opening = body.here();
        body.expect("(")?;
        let mut args = Vec::new();
        while !body.eat(&[")"]) {
            if !args.is_empty() && !body.eat(&[","]) {
                return Err(body.expected("`,` or `)`"));
            }
            args.push(self.term(body, depth + 1)?);
            check_arity(args.len(), &opening)?;
        }
        Ok(args)
    }

    /// A name, or a term in brackets.
    fn atom(&self, body: &mut Tokens<'a>, depth: usize) -> Parsed<Written<'a>> {
        if depth > MAX_DEPTH {
            return Err(Mistake::too_deep(body.here()));
        }
        if LAMBDAS.contains(&body.peek()) {
            return Err(sorted::lambda(&body.here()));
        }
        if body.eat(&["("]) {
            let term = self.term(body, depth + 1)?;
            body.expect(")")?;
            return Ok(term);
        }
        let (name, span) = body.name("a term")?;
        let is_undeclared = self.builder.lookup(name).is_none();
        let is_variable =
            self.variables.contains(name) || (self.is_cops && is_undeclared && body.peek() != "(");
        Ok(Written { name, is_variable, args: Vec::new(), span })
    }
}
