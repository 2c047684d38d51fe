//! Reads formulas of the first-order theory of rewriting.

mod tokens;

use dwindle_kernel::first_order::{Formula, Predicate, Property, Variable};
use dwindle_syntax::source::{Error, Mistake, Parsed, Source, Span};
use dwindle_terms::{Problem, Term};

use tokens::{Arrow, Relation, Token, tokens};

const MAX_DEPTH: usize = 200;
/// Each doubles the size of its sides.
const MAX_EQUIVALENCES: usize = 12;

/// A closed formula, with the names of its variables by number. Its terms are the `problem`'s.
pub fn read_formula(source: &Source, problem: &Problem) -> Result<(Formula, Vec<String>), Error> {
    read(&source.text, problem).map_err(|mistake| source.error(&mistake))
}

fn read(text: &str, problem: &Problem) -> Parsed<(Formula, Vec<String>)> {
    let names = Property::VARIABLES.into();
    let mut reader = Reader {
        text,
        problem,
        tokens: tokens(text)?,
        next: 0,
        names,
        bound: Vec::new(),
        implied: None,
        depth: 0,
    };
    let mut equivalences = reader.tokens.iter().filter(|(token, _)| *token == Token::Equivalent);
    if let Some((_, span)) = equivalences.nth(MAX_EQUIVALENCES) {
        return Err(Mistake::new(
            span.clone(),
            format!("a formula may have {MAX_EQUIVALENCES} equivalences at most"),
        ));
    }
    let formula = reader.formula()?;
    reader.expect(Token::End, "a connective, or the end of the formula")?;
    Ok((formula, reader.names.into_iter().map(String::from).collect()))
}

struct Reader<'a> {
    text: &'a str,
    problem: &'a Problem,
    tokens: Vec<(Token<'a>, Span)>,
    next: usize,
    names: Vec<&'a str>,
    /// The innermost comes last.
    bound: Vec<Variable>,
    /// Within the index of INF, relations stand alone and are between these variables.
    implied: Option<[Variable; 2]>,
    depth: usize,
}

/// What stands beside a relation, or in the brackets of a predicate.
struct Argument {
    variable: Variable,
    /// A ground term, for which the variable is new.
    value: Option<Term>,
}

impl Argument {
    /// What the `formula` says of the variable, it then says of the term.
    fn bind(self, formula: Formula) -> Formula {
        let Some(term) = self.value else { return formula };
        let body = Formula::And(vec![Formula::Is(self.variable, term), formula]);
        // In a conjunction, it is none of the outer quantifiers, which get a witness.
        Formula::And(vec![Formula::exists(vec![self.variable], body)])
    }
}

/// A G in front restricts a property to ground terms.
fn property(name: &str) -> Option<Formula> {
    let named = |name| Property::NAMES.iter().find(|(own, _)| *own == name).map(|(_, property)| *property);
    named(name)
        .map(Property::on_all_terms)
        .or_else(|| Some(named(name.strip_prefix('G')?)?.on_ground_terms()))
}

fn related(relation: Relation, [left, right]: [Variable; 2]) -> Formula {
    match relation {
        Relation::Forwards(Arrow::Plain(predicate)) => Formula::Atom(predicate, [left, right]),
        Relation::Forwards(Arrow::Normalises) => Formula::normalises([left, right]),
        Relation::Backwards(arrow) => related(Relation::Forwards(arrow), [right, left]),
        Relation::Different => !Formula::Atom(Predicate::Equal, [left, right]),
    }
}

impl<'a> Reader<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.next].0
    }

    fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.tokens[self.next].1.clone(), message)
    }

    fn takes(&mut self, token: Token) -> bool {
        let is_next = self.peek() == token;
        self.next += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, token: Token, what: &str) -> Parsed<()> {
        if self.takes(token) { Ok(()) } else { Err(self.mistake(format!("expected {what}"))) }
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed<Formula>) -> Parsed<Formula> {
        if self.depth == MAX_DEPTH {
            return Err(self.mistake("the formula is nested too deeply"));
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    fn formula(&mut self) -> Parsed<Formula> {
        let left = self.series(Token::Or, Formula::Or, |reader| {
            reader.series(Token::And, Formula::And, Self::operand)
        })?;
        if self.takes(Token::Implies) {
            return Ok(left.implies(self.nested(Self::formula)?));
        } else if self.takes(Token::Equivalent) {
            let right = self.nested(Self::formula)?;
            return Ok(Formula::And(vec![left.clone().implies(right.clone()), right.implies(left)]));
        }
        Ok(left)
    }

    fn series(
        &mut self,
        sign: Token,
        join: fn(Vec<Formula>) -> Formula,
        part: fn(&mut Self) -> Parsed<Formula>,
    ) -> Parsed<Formula> {
        let mut parts = vec![part(self)?];
        while self.takes(sign) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn operand(&mut self) -> Parsed<Formula> {
        if self.takes(Token::Not) {
            return Ok(!self.nested(Self::operand)?);
        } else if self.takes(Token::Open) {
            let inner = self.nested(Self::formula)?;
            return self.expect(Token::Close, "a connective, or a closing bracket").map(|()| inner);
        } else if let Some(variables) = self.implied {
            return Ok(related(self.relation()?, variables));
        } else if self.takes(Token::ForAll) {
            return self.quantified(Formula::for_all);
        } else if self.takes(Token::Exists) {
            return self.quantified(Formula::exists);
        } else if self.takes(Token::Infinite) {
            return self.infinite();
        } else if self.takes(Token::Normal) {
            let argument = self.bracketed_argument()?;
            let atom = Formula::Normal(argument.variable);
            return Ok(argument.bind(atom));
        } else if let Token::Name(name) = self.peek()
            && let Some(formula) = property(name)
        {
            self.next += 1;
            return Ok(formula);
        }
        let (left, relation, right) = (self.argument()?, self.relation()?, self.argument()?);
        let atom = related(relation, [left.variable, right.variable]);
        Ok(left.bind(right.bind(atom)))
    }

    fn relation(&mut self) -> Parsed<Relation> {
        let Token::Relation(relation) = self.peek() else {
            return Err(self.mistake("expected a relation such as -> or =").hint(
                r#"a term is ground, as in f(a, b) or "0 + 0"; before it, a dot ends a list of variables"#,
            ));
        };
        self.next += 1;
        Ok(relation)
    }

    fn binder(&self, name: &str) -> Option<Variable> {
        self.bound.iter().rev().copied().find(|variable| self.names[*variable] == name)
    }

    fn argument(&mut self) -> Parsed<Argument> {
        let Span { start, end } = self.tokens[self.next].1;
        let span = match self.peek() {
            Token::Quoted => start + 1..end - 1,
            Token::Name(name) => {
                if let Some(variable) = self.binder(name) {
                    self.next += 1;
                    return Ok(Argument { variable, value: None });
                }
                self.check_is_symbol(name)?;
                self.pass_brackets();
                start..self.tokens[self.next].1.end
            }
            _ => return Err(self.mistake("expected a variable or a ground term")),
        };
        self.next += 1;
        self.names.push("");
        Ok(Argument { variable: self.names.len() - 1, value: Some(self.ground_term(span)?) })
    }

    fn check_is_symbol(&self, name: &str) -> Parsed<()> {
        if self.problem.signature.iter().any(|symbol| symbol.to_string() == name) {
            return Ok(());
        }
        let hint = "a quantifier binds as tightly as a negation, so put brackets around its scope; \
                    the properties are CR, WCR, SN, WN, UNR, UNC and NFP, with a G in front for ground terms";
        Err(self.mistake(format!("no quantifier binds `{name}`")).hint(hint))
    }

    /// Goes from a symbol to the bracket that closes its arguments, if it has any.
    fn pass_brackets(&mut self) {
        let mut depth = 0;
        while let Some(&(next, _)) = self.tokens.get(self.next + 1)
            && next != Token::End
            && (depth > 0 || next == Token::Open)
        {
            self.next += 1;
            depth += i32::from(next == Token::Open) - i32::from(next == Token::Close);
            if depth == 0 {
                break;
            }
        }
    }

    /// A new symbol would add to the terms that the quantifiers range over.
    fn ground_term(&self, span: Span) -> Parsed<Term> {
        let term = dwindle_syntax::read_term_within(&self.text[span.clone()], &mut self.problem.clone())
            .map_err(|mistake| mistake.moved(|place| span.start + place))?;
        let has_bound_name = term.symbols().any(|symbol| self.binder(&symbol.to_string()).is_some());
        if term.var_bound() > 0 || has_bound_name {
            return Err(
                Mistake::new(span, "this term has a variable").hint("a formula has only ground terms")
            );
        }
        if let Some(new) = term.symbols().find(|symbol| !self.problem.signature.contains(*symbol)) {
            return Err(Mistake::new(span, format!("the rules have no symbol `{new}`"))
                .hint("a formula has only ground terms; the line `symbols c/0` adds a symbol"));
        }
        Ok(term)
    }

    fn bracketed_argument(&mut self) -> Parsed<Argument> {
        self.expect(Token::Open, "a variable in brackets")?;
        let argument = self.argument()?;
        self.expect(Token::Close, "a closing bracket").map(|()| argument)
    }

    /// After a dot, the scope is all that follows.
    fn quantified(&mut self, quantify: fn(Vec<Variable>, Formula) -> Formula) -> Parsed<Formula> {
        let outer = self.bound.len();
        // In `exists s s -> s` the list ends after one name, and in `exists s t (...)` it does not.
        let after_names = self.tokens[self.next..]
            .iter()
            .find(|(token, _)| !matches!(token, Token::Name(_) | Token::Comma));
        let has_more_names = !matches!(after_names, Some((Token::Relation(_), _)));
        loop {
            let Token::Name(name) = self.peek() else { return Err(self.mistake("expected a variable")) };
            self.next += 1;
            self.bound.push(self.names.len());
            self.names.push(name);
            let goes_on =
                has_more_names && matches!(self.peek(), Token::Name(next) if property(next).is_none());
            if !self.takes(Token::Comma) && !goes_on {
                break;
            }
        }
        let scope = if self.takes(Token::Dot) { Self::formula } else { Self::operand };
        let body = self.nested(scope)?;
        Ok(quantify(self.bound.split_off(outer), body))
    }

    /// The index comes before the variable that it is about, so it is read twice.
    fn infinite(&mut self) -> Parsed<Formula> {
        let (start, other) = (self.next, self.names.len());
        self.names.push("");
        self.implied = Some([other; 2]);
        self.nested(Self::operand)?;
        let argument = self.bracketed_argument()?;
        self.implied = Some([argument.variable, other]);
        let end = std::mem::replace(&mut self.next, start);
        let body = self.nested(Self::operand)?;
        (self.next, self.implied) = (end, None);
        Ok(argument.bind(Formula::Infinite(other, body.into())))
    }
}
