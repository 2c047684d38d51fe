//! Reads terms with operators.

use dwindle_terms::{Doubt, Fixity, Term};

use super::hyphens::Hyphens;
use super::lexer::{Kind, Lexer, POSTFIX_OPERATORS, PREFIX_OPERATORS, Token};
use super::lists::ListSymbols;
use super::runs::{APPLICATION, Runs};
use crate::builder::Builder;
use crate::limits::check_arity;
use crate::notation::operator::{Side, has_precedence, tighter, yields_to_prefix};
use crate::signs::is_invisible;
use crate::variables::{PRIMES, Variables};
use crate::{MAX_DEPTH, Mistake, Parsed};

/// Elsewhere these begin comments, so between terms they could be either.
pub const COMMENT_SIGNS: [&str; 5] = ["%", "--", "/*", "*/", "//"];

/// In applicative notation these are arguments, where other signs are operators.
pub const CONSTANT_SIGNS: [&str; 3] = ["⊤", "⊥", "∅"];
/// These are no arguments, since they may begin a condition or a remark.
const CLOSING_WORDS: [&str; 6] = ["if", "iff", "when", "where", "for", "unless"];

pub struct TermReader<'a> {
    pub builder: &'a mut Builder,
    variables: &'a Variables,
    /// All that is read, and what surrounds it.
    text: &'a str,
    lists: Option<ListSymbols>,
    hyphens: Hyphens,
    /// Only applicative notation has them.
    runs: Option<&'a Runs<'a>>,
}

struct Operand {
    term: Term,
    /// A chain of operators makes a deep term without brackets.
    depth: usize,
    /// Whether it is a prefix operator with its argument, outside of brackets.
    is_prefixed: bool,
}

impl Operand {
    fn leaf(term: Term) -> Self {
        Self { term, depth: 0, is_prefixed: false }
    }
}

impl<'a> TermReader<'a> {
    pub fn new(builder: &'a mut Builder, variables: &'a Variables, text: &'a str) -> Self {
        Self { builder, variables, text, lists: None, hyphens: Hyphens::default(), runs: None }
    }

    /// Takes terms that stand side by side for applications.
    pub fn applying(self, runs: &'a Runs<'a>) -> Self {
        Self { runs: Some(runs), ..self }
    }

    /// Outside of brackets, a term ends with its line, unless an operator ends that.
    pub fn term(&mut self, tokens: &mut Lexer) -> Parsed<Term> {
        Ok(self.chain(tokens, 0)?.term)
    }

    pub fn about_hyphens(&self) -> Option<Doubt> {
        self.hyphens.doubt(self.text)
    }

    /// Operands with infix operators between them, inside `nesting` brackets.
    fn chain(&mut self, tokens: &mut Lexer, nesting: usize) -> Parsed<Operand> {
        let mut waiting: Vec<(Operand, Token)> = Vec::new();
        let mut current = self.operand(tokens, nesting)?;
        while let Some(operator) = following_sign(tokens, nesting) {
            check_infix(&operator, &current)?;
            self.hyphens.note(tokens, &operator, self.variables);
            tokens.next();
            while let Some((left, earlier)) = waiting.pop() {
                let side = tighter(earlier.text, operator.text);
                if side.ok_or_else(|| unknown_grouping(&earlier, &operator))? == Side::Right {
                    waiting.push((left, earlier));
                    break;
                }
                current = self.operation(&earlier, Fixity::Infix, vec![left, current])?;
            }
            if waiting.len() >= MAX_DEPTH {
                return Err(Mistake::too_deep(operator.span));
            }
            waiting.push((current, operator));
            current = self.operand(tokens, nesting)?;
        }
        while let Some((left, operator)) = waiting.pop() {
            current = self.operation(&operator, Fixity::Infix, vec![left, current])?;
        }
        Ok(current)
    }

    /// A term with its prefix and postfix operators.
    fn operand(&mut self, tokens: &mut Lexer, nesting: usize) -> Parsed<Operand> {
        let mut prefixes = Vec::new();
        while let Some(prefix) = prefix_operator(tokens) {
            if prefixes.len() >= MAX_DEPTH {
                return Err(Mistake::too_deep(prefix.span));
            }
            prefixes.push(prefix);
        }
        let mut operand = match self.runs {
            Some(runs) => self.applied(tokens, runs, nesting)?,
            None => self.primary(tokens, nesting)?,
        };
        while let Some(sign) = following_sign(tokens, nesting)
            && POSTFIX_OPERATORS.contains(&sign.text)
        {
            tokens.next();
            operand = self.operation(&sign, Fixity::Postfix, vec![operand])?;
        }
        for prefix in prefixes.iter().rev() {
            operand = self.operation(prefix, Fixity::Prefix, vec![operand])?;
        }
        Ok(operand)
    }

    /// A term with the arguments that follow it.
    fn applied(&mut self, tokens: &mut Lexer, runs: &Runs, nesting: usize) -> Parsed<Operand> {
        let mut parts = self.adjacent(tokens, runs, nesting)?;
        while let Some(next) = tokens.peek().filter(|next| self.begins_argument(next)) {
            if parts.len() > MAX_DEPTH {
                return Err(Mistake::too_deep(next.span));
            }
            parts.extend(self.adjacent(tokens, runs, nesting)?);
        }
        if parts.len() > 1 {
            check_after_application(tokens)?;
        }
        let symbol = Token { kind: Kind::Name, text: APPLICATION, span: tokens.here() };
        let mut parts = parts.into_iter();
        let head = parts.next().expect("a run has names");
        parts.try_fold(head, |function, argument| self.application(&symbol, vec![function, argument]))
    }

    /// The names of a run, or else one term.
    fn adjacent(&mut self, tokens: &mut Lexer, runs: &Runs, nesting: usize) -> Parsed<Vec<Operand>> {
        let is_function = |name: &Token| {
            runs.is_call(name) || self.builder.lookup(name.text).is_some_and(|symbol| symbol.arity() > 0)
        };
        let is_name =
            |token: &Token| matches!(token.kind, Kind::Name | Kind::Quoted) || self.is_constant_sign(token);
        let Some(run) = tokens.peek().filter(|token| is_name(token) && !is_function(token)) else {
            return Ok(vec![self.primary(tokens, nesting)?]);
        };
        tokens.next();
        let leaf = |name: &Token| match self.is_variable(name) {
            true => Ok(Operand::leaf(self.builder.variable_at(name.text, &name.span))),
            false => self.application(name, Vec::new()),
        };
        runs.cut(&run).iter().map(leaf).collect()
    }

    fn begins_argument(&self, token: &Token) -> bool {
        match token.kind {
            Kind::Name => {
                !CLOSING_WORDS.contains(&token.text) || self.variables.constants.contains(token.text)
            }
            Kind::Quoted | Kind::Open => true,
            _ => self.is_constant_sign(token),
        }
    }

    fn is_constant_sign(&self, token: &Token) -> bool {
        let is_known = self.builder.lookup(token.text).is_some_and(|symbol| symbol.arity() == 0);
        token.kind == Kind::Sign && (is_known || CONSTANT_SIGNS.contains(&token.text))
    }

    fn primary(&mut self, tokens: &mut Lexer, nesting: usize) -> Parsed<Operand> {
        let Some(token) = tokens.peek() else { return Err(missing_term(tokens)) };
        match token.kind {
            Kind::Open => self.bracketed(tokens, nesting),
            Kind::Name | Kind::Quoted | Kind::Sign => self.named(tokens, &token, nesting),
            Kind::Stray if token.text == "[" => self.square_list(tokens, &token, nesting),
            Kind::Stray => Err(stray(&token)),
            _ => Err(missing_term(tokens)),
        }
    }

    /// `[x, y]` or `[x | y]`. `open` is the next token.
    fn square_list(&mut self, tokens: &mut Lexer, open: &Token, nesting: usize) -> Parsed<Operand> {
        let ListSymbols { cons, nil } =
            *self.lists.get_or_insert_with(|| ListSymbols::of(self.builder, self.text));
        let named = |text| Token { kind: Kind::Name, text, span: open.span.clone() };
        let is_closed = |tokens: &Lexer| tokens.peek().is_some_and(|next| next.text == "]");
        tokens.next();
        let mut items = Vec::new();
        while !is_closed(tokens) && (items.is_empty() || tokens.eat(Kind::Comma)) {
            if nesting.max(items.len()) >= MAX_DEPTH {
                return Err(Mistake::too_deep(open.span.clone()));
            }
            items.push(self.chain(tokens, nesting + 1)?);
        }
        let mut list = if tokens.eat(Kind::Bar) {
            self.chain(tokens, nesting + 1)?
        } else {
            self.application(&named(nil), Vec::new())?
        };
        if !is_closed(tokens) {
            return Err(tokens.expected("the `]` of a list").hint("a list is written [x, y] or [x | y]"));
        }
        tokens.next();
        for item in items.into_iter().rev() {
            list = match has_precedence(cons) {
                true => self.operation(&named(cons), Fixity::Infix, vec![item, list])?,
                false => self.application(&named(cons), vec![item, list])?,
            };
        }
        Ok(list)
    }

    fn bracketed(&mut self, tokens: &mut Lexer, nesting: usize) -> Parsed<Operand> {
        let open = tokens.here();
        match <[Operand; 1]>::try_from(self.list(tokens, nesting)?) {
            Ok([inner]) => Ok(Operand { is_prefixed: false, ..inner }),
            Err(_) => Err(Mistake::new(open, "these brackets do not hold one term")
                .hint("a tuple needs a symbol, as in pair(x, y)")),
        }
    }

    /// A variable, a constant, or a symbol with its arguments. `name` is the next token.
    fn named(&mut self, tokens: &mut Lexer, name: &Token, nesting: usize) -> Parsed<Operand> {
        let no_term = tokens.clone();
        tokens.next();
        let has_arguments = tokens.is_at(Kind::Open) && !tokens.is_at_line_end();
        if self.is_variable(name) {
            if tokens.rest().starts_with('(') {
                return Err(self.applied_variable(name));
            }
            return Ok(Operand::leaf(self.builder.variable_at(name.text, &name.span)));
        }
        if !has_arguments {
            if name.kind == Kind::Sign && has_precedence(name.text) {
                return Err(missing_term(&no_term));
            }
            return self.application(name, Vec::new());
        }
        let args = self.list(tokens, nesting)?;
        let is_prefixed = args.len() == 1 && name.kind == Kind::Sign && PREFIX_OPERATORS.contains(&name.text);
        Ok(Operand { is_prefixed, ..self.application(name, args)? })
    }

    fn is_variable(&self, name: &Token) -> bool {
        let follows_convention = name.kind == Kind::Name && self.variables.contains(name.text);
        follows_convention || self.variables.declared.contains(name.text)
    }

    fn applied_variable(&self, name: &Token) -> Mistake {
        let hint = if self.variables.by_convention {
            "x, y, z, u, v and w are variables, unless a line such as `vars x y` names them; \
             to apply one, begin with the line `applicative`"
        } else {
            "only symbols take arguments; do not declare it as a variable, or begin with the line `applicative`"
        };
        Mistake::applied_variable(name.span.clone(), name.text).hint(hint)
    }

    /// Terms in brackets, with commas between them.
    fn list(&mut self, tokens: &mut Lexer, nesting: usize) -> Parsed<Vec<Operand>> {
        let open = tokens.here();
        if nesting >= MAX_DEPTH {
            return Err(Mistake::too_deep(open));
        }
        tokens.next();
        let mut items = Vec::new();
        while !tokens.eat(Kind::Close) {
            let is_cut_off = tokens.peek().is_none_or(|next| matches!(next.kind, Kind::Relation(_)));
            if is_cut_off {
                return Err(Mistake::never_closed(open));
            }
            if !items.is_empty() && !tokens.eat(Kind::Comma) {
                return Err(unexpected(tokens, "`,` or `)`"));
            }
            items.push(self.chain(tokens, nesting + 1)?);
            check_arity(items.len(), &open)?;
        }
        Ok(items)
    }

    fn application(&mut self, name: &Token, args: Vec<Operand>) -> Parsed<Operand> {
        let depth = args.iter().map(|arg| arg.depth + 1).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(Mistake::too_deep(name.span.clone()));
        }
        let spelling =
            if name.kind == Kind::Quoted { name.text } else { self.builder.spelling(name.text, args.len()) };
        let args = args.into_iter().map(|arg| arg.term).collect();
        let term = self.builder.apply(spelling, args, &name.span)?;
        Ok(Operand { term, depth, is_prefixed: false })
    }

    fn operation(&mut self, operator: &Token, fixity: Fixity, args: Vec<Operand>) -> Parsed<Operand> {
        let spelling = self.builder.spelling(operator.text, args.len());
        let symbol = self.builder.symbol(spelling, args.len(), &operator.span)?;
        self.builder.problem.names.set_fixity(symbol, fixity);
        Ok(Operand { is_prefixed: fixity == Fixity::Prefix, ..self.application(operator, args)? })
    }
}

/// The next token, if it is a sign that continues the term.
fn following_sign<'a>(tokens: &Lexer<'a>, nesting: usize) -> Option<Token<'a>> {
    let continues = nesting > 0 || !tokens.is_at_line_end();
    tokens.peek().filter(|token| token.kind == Kind::Sign && continues)
}

/// Takes a prefix operator, unless brackets follow: then it is an ordinary symbol, of any arity.
fn prefix_operator<'a>(tokens: &mut Lexer<'a>) -> Option<Token<'a>> {
    let mut after = tokens.clone();
    let sign = after.next()?;
    if sign.kind != Kind::Sign || !PREFIX_OPERATORS.contains(&sign.text) || after.is_at(Kind::Open) {
        return None;
    }
    *tokens = after;
    Some(sign)
}

/// `f x!` has two readings, and so has `f x [a]`.
fn check_after_application(tokens: &Lexer) -> Parsed<()> {
    match tokens.peek() {
        Some(sign) if sign.kind == Kind::Sign && POSTFIX_OPERATORS.contains(&sign.text) => {
            let message = format!("it is not known whether `{}` is for the last argument alone", sign.text);
            Err(Mistake::new(sign.span, message).hint(format!("write f (x{0}) or (f x){0}", sign.text)))
        }
        Some(open) if open.kind == Kind::Stray && open.text == "[" => {
            Err(Mistake::new(open.span, "this may be a list or a label")
                .hint("put a list in round brackets, as in f ([x]), and a label before its rule"))
        }
        _ => Ok(()),
    }
}

fn check_infix(operator: &Token, left: &Operand) -> Parsed<()> {
    let sign = operator.text;
    if COMMENT_SIGNS.contains(&sign) {
        let hint = format!("a comment follows a blank and `#`; as a symbol, write \"{sign}\"(x, y)");
        return Err(Mistake::new(operator.span.clone(), format!("`{sign}` is no operator")).hint(hint));
    }
    if left.is_prefixed && !yields_to_prefix(sign) {
        let message = format!("it is not known whether `{sign}` or the sign before it applies first");
        let hint = format!("write (-x) {sign} y or -(x {sign} y)");
        return Err(Mistake::new(operator.span.clone(), message).hint(hint));
    }
    Ok(())
}

fn unknown_grouping(earlier: &Token, later: &Token) -> Mistake {
    let left = earlier.text;
    let right = later.text;
    let message = if left == right {
        format!("it is not known how a chain of `{left}` is grouped")
    } else {
        format!("no precedence is known between `{left}` and `{right}`")
    };
    let hint = format!("add brackets: (x {left} y) {right} z or x {left} (y {right} z)");
    Mistake::new(later.span.clone(), message).hint(hint)
}

fn missing_term(tokens: &Lexer) -> Mistake {
    tokens.expected("a term").hint("a term is written f(x, g(a)) or x + s(y)")
}

/// The mistake of going on after a term with something other than `wanted`.
pub fn unexpected(tokens: &Lexer, wanted: &str) -> Mistake {
    let Some(token) = tokens.peek() else { return tokens.expected(wanted) };
    match token.kind {
        Kind::Stray => stray(&token),
        Kind::Close => Mistake::closes_nothing(token.span),
        Kind::Name if token.text.starts_with(PRIMES) => {
            Mistake::new(token.span, "a prime can only end a name")
                .hint("write an inverse as (x * y)⁻¹ or i(x * y), and then x' as x⁻¹ or i(x) too")
        }
        _ => tokens
            .expected(wanted)
            .hint("two terms stand side by side only with an operator or a comma between them, or after the line `applicative`"),
    }
}

pub fn stray(token: &Token) -> Mistake {
    let (message, hint) = match token.text {
        "\"" => (
            "this `\"` does not enclose a name".to_owned(),
            "write a name as in \"is-zero\"(x), a word without quotes, and the empty word as ε",
        ),
        "#" => (
            "`#` is not read here".to_owned(),
            "after a blank it begins a comment; in a name, put the name in double quotes",
        ),
        text if text.starts_with(is_invisible) => {
            (format!("there is an invisible character, {}", text.escape_unicode()), "remove it")
        }
        text => (
            format!("`{text}` is not part of the notation"),
            "brackets are round, rules have `->`, and an unusual name stands in double quotes",
        ),
    };
    Mistake::new(token.span.clone(), message).hint(hint)
}
