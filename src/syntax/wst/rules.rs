//! Rules, terms and strings in standard WST.

use dwindle_terms::{ConditionType, Rule, Term};

use super::scanner::Scanner;
use crate::builder::Builder;
use crate::limits::check_arity;
use crate::plain::{Relation, is_name};
use crate::signs::is_empty_word;
use crate::source::Span;
use crate::variables::Variables;
use crate::{MAX_DEPTH, Mistake, Parsed};

pub struct RuleReader<'a> {
    pub builder: &'a mut Builder,
    pub variables: &'a Variables,
}

pub fn read_term(text: &str, builder: &mut Builder, variables: &Variables) -> Parsed<Term> {
    let mut body = Scanner::new(text);
    let term = RuleReader { builder, variables }.term(&mut body, 0)?;
    if body.is_done() { Ok(term) } else { Err(body.expected("the end of the term")) }
}

/// String rules have no brackets or conditions, and are not all of the form `a -> b`.
pub fn holds_strings(mut body: Scanner) -> bool {
    if body.rest().contains(['(', '|']) {
        return false;
    }
    while !body.is_done() {
        if body.name().is_none() || (body.arrow().is_none() && !body.equals()) || body.name().is_none() {
            return true;
        }
    }
    false
}

/// An `ε` that stands beside other letters, and so is one itself.
fn letter_epsilon(mut body: Scanner<'_>) -> Option<(&str, Span)> {
    loop {
        let word: Vec<_> = std::iter::from_fn(|| body.letter()).take(MAX_DEPTH + 1).collect();
        if word.len() > 1
            && let Some(epsilon) = word.into_iter().find(|(name, _)| is_empty_word(name))
        {
            return Some(epsilon);
        }
        if body.arrow().is_none() && !body.equals() && !body.eat(",") {
            return None;
        }
    }
}

/// The arrow of a condition says what kind it is.
pub fn state_condition_type(builder: &mut Builder, relation: Relation, span: Span) -> Parsed<()> {
    match relation {
        Relation::Strict => builder.state_condition_type(ConditionType::Oriented, &span),
        Relation::Join => builder.state_condition_type(ConditionType::Join, &span),
        Relation::Weak | Relation::Equal => {
            builder.note_untyped_condition(&span);
            Ok(())
        }
    }
}

pub fn no_condition(span: Span) -> Mistake {
    Mistake::new(span, "expected `==`, `->` or `-><-`")
        .hint("after `|` come conditions; for alternatives, write a rule for each")
}

fn rule_arrow(body: &mut Scanner) -> Parsed<Relation> {
    let missing = body.expected("`->`").hint("a rule is written f(x, y) -> g(x), with ->= if it is weak");
    body.arrow().filter(|arrow| *arrow != Relation::Join).ok_or(missing)
}

/// `rule` is the text from the start of a rule that has no arrow after its first term.
fn with_likely_cause(missing_arrow: Mistake, rule: &str) -> Mistake {
    let is_string = || !rule.contains('(') && rule.split_whitespace().take(2).all(is_name);
    if ["#", "//", "%", ";"].iter().any(|sign| rule.starts_with(sign)) {
        missing_arrow.hint("WST has no comments among the rules; use a (COMMENT ...) section")
    } else if is_string() && rule.contains("->") {
        missing_arrow.hint("a term is written f(x, y); strings need a file without a VAR section")
    } else {
        missing_arrow
    }
}

impl RuleReader<'_> {
    pub fn rule(&mut self, body: &mut Scanner) -> Parsed<()> {
        self.builder.begin_rule(&body.here())?;
        let start = body.rest();
        let lhs = self.term(body, 0)?;
        let sign = body.place_of_equals();
        let relation = if body.equals() {
            Relation::Equal
        } else {
            rule_arrow(body).map_err(|missing| with_likely_cause(missing, start))?
        };
        let rule = Rule::new(lhs, self.term(body, 0)?);
        if relation != Relation::Equal && body.eat("|") {
            let mut conditions = vec![self.condition(body)?];
            while body.eat(",") {
                conditions.push(self.condition(body)?);
            }
            self.builder.add_conditional(rule, relation, conditions);
        } else {
            self.builder.add_stated(rule, relation, sign);
        }
        body.eat(",");
        Ok(())
    }

    /// All of a section that lists conditions.
    pub fn query(&mut self, body: &mut Scanner) -> Parsed<Vec<(Term, Term)>> {
        let mut conditions = vec![self.condition(body)?];
        while body.eat(",") {
            conditions.push(self.condition(body)?);
        }
        if body.is_done() { Ok(conditions) } else { Err(body.expected("`,` or the end of the conditions")) }
    }

    /// An equation of a theory.
    pub fn equation(&mut self, body: &mut Scanner) -> Parsed<()> {
        self.builder.begin_rule(&body.here())?;
        let untyped = self.builder.untyped_condition.clone();
        let (left, right) = self.condition(body)?;
        self.builder.untyped_condition = untyped;
        self.builder.add(Rule::new(left, right), Relation::Equal);
        Ok(())
    }

    fn condition(&mut self, body: &mut Scanner) -> Parsed<(Term, Term)> {
        body.in_equation = true;
        let left = self.term(body, 0)?;
        let span = body.here();
        let equals = body.place_of_equals();
        match body.arrow() {
            Some(arrow) if arrow != Relation::Weak => state_condition_type(self.builder, arrow, span)?,
            None if body.equals() => self.builder.note_untyped_condition(&equals),
            _ => return Err(no_condition(span)),
        }
        let right = self.term(body, 0)?;
        body.in_equation = false;
        Ok((left, right))
    }

    /// Reads all the rules of a section that holds strings.
    pub fn string_rules(&mut self, body: &mut Scanner) -> Parsed<()> {
        self.builder.problem.names.show_words();
        if let Some((name, span)) = letter_epsilon(body.clone()) {
            self.builder.symbol(name, 1, &span)?;
        }
        while !body.is_done() {
            self.string_rule(body)?;
        }
        Ok(())
    }

    fn string_rule(&mut self, body: &mut Scanner) -> Parsed<()> {
        self.builder.begin_rule(&body.here())?;
        let lhs = self.word(body)?;
        let sign = body.place_of_equals();
        let relation = if body.in_equation && body.equals() { Relation::Equal } else { rule_arrow(body)? };
        let rule = Rule::new(lhs, self.word(body)?);
        if !body.eat(",") && !body.is_done() {
            return Err(body
                .expected("a comma before the next rule")
                .hint("commas part string rules, and semicolons or line ends do not: a b -> b a, b b -> a"));
        }
        self.builder.add_stated(rule, relation, sign);
        Ok(())
    }

    /// `ε` is the empty word, unless it is a letter already.
    fn word(&mut self, body: &mut Scanner) -> Parsed<Term> {
        let mut letters = Vec::new();
        while let Some((name, span)) = body.letter() {
            if letters.len() >= MAX_DEPTH {
                return Err(Mistake::too_deep(span));
            }
            if !is_empty_word(name) || self.builder.lookup(name).is_some() {
                letters.push(self.builder.symbol(name, 1, &span)?);
            }
        }
        // The variable stays unnamed, so that it cannot clash with a letter.
        Ok(Term::word(letters.iter(), Term::var(0)))
    }

    fn term(&mut self, body: &mut Scanner, depth: usize) -> Parsed<Term> {
        let (name, span) =
            body.name().ok_or_else(|| body.expected("a term").hint("a term is written f(x, g(a))"))?;
        let is_variable = self.variables.contains(name);
        if !body.eat("(") {
            if is_variable {
                return Ok(self.builder.variable(name));
            }
            return self.builder.apply(name, Vec::new(), &span);
        } else if is_variable {
            let hint = "only symbols take arguments; remove the name from (VAR ...)";
            return Err(Mistake::applied_variable(span, name).hint(hint));
        } else if depth >= MAX_DEPTH {
            return Err(Mistake::too_deep(span));
        }
        let mut args = Vec::new();
        while !body.eat(")") {
            if !args.is_empty() && !body.eat(",") {
                return Err(body
                    .expected("`,` or `)`")
                    .hint(format!("the arguments of `{name}` are not closed yet")));
            }
            args.push(self.term(body, depth + 1)?);
            check_arity(args.len(), &span)?;
        }
        self.builder.apply(self.builder.spelling(name, args.len()), args, &span)
    }
}
