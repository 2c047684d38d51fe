//! Reads the forms of an ARI file.

use dwindle_terms::{InputRule, Objective, Outcome, Problem, Rule, Strategy, Symbol, Term};

use super::STRATEGY_COMMENT;
use super::expression::{Content, Expression, next_form};
use super::outcomes::outcomes;
use super::sorts::Sorted;
use super::write::quoted;
use crate::builder::{Builder, natural};
use crate::keywords::named;
use crate::programs::read_ari::has_entry;
use crate::source::Span;
use crate::written::Written;
use crate::{Mistake, Parsed, guards, programs, sorted};

/// Formats that are known but not read, with the kind of their problems.
const OTHER_FORMATS: [(&str, &str); 5] = [
    ("higher-order", "higher-order"),
    ("STRS", "higher-order"),
    ("HRS", "higher-order"),
    ("LCSTRS", "higher-order"),
    ("ITS", "integer"),
];

const QUERY_FORM: &str = "after the rules, write (infeasible? (= S T) ...)";

#[derive(Default)]
struct Reader<'a> {
    builder: Builder,
    /// In the format MSTRS.
    sorted: Option<Sorted<'a>>,
    /// How many systems the format states, if it does.
    systems: Option<usize>,
}

pub fn read(text: &str) -> Parsed<Problem> {
    let mut reader = Reader::default();
    let no_format =
        |span: Span| Mistake::new(span, "the format is not stated").hint("begin with (format TRS)");
    let first = next_form(text, 0)?.ok_or_else(|| no_format(text.len()..text.len()))?;
    match first.list()? {
        [keyword, name, rest @ ..] if keyword.is("format") && name.is("LCTRS") => {
            if !rest.is_empty() && !matches!(rest, [key, _version] if key.is(":smtlib")) {
                return Err(refused_attribute(rest));
            }
            if has_entry(text, first.span.end)? {
                return programs::read_ari(text, first.span.end);
            }
            let mut problem = guards::read_ari(text, first.span.end)?;
            problem.query.strategy = stated_strategy(&text[..first.span.start]);
            return Ok(problem);
        }
        [keyword, name, rest @ ..] if keyword.is("format") => reader.format(name, rest)?,
        _ => return Err(no_format(first.span.clone())),
    }
    let mut end = first.span.end;
    while let Some(form) = next_form(text, end)? {
        end = form.span.end;
        reader.form(&form)?;
    }
    reader.builder.problem.query.strategy = stated_strategy(&text[..first.span.start]);
    if reader.builder.problem.asks_infeasibility() && reader.builder.problem.query.conditions.is_empty() {
        return Err(first
            .mistake("the file asks about infeasibility, but has no conditions")
            .hint(QUERY_FORM));
    }
    if let Some(sorted) = reader.sorted {
        sorted.declarations.finish(&mut reader.builder);
    }
    Ok(reader.builder.finish())
}

fn stated_strategy(comments: &str) -> Strategy {
    let stated = comments.lines().find_map(|line| line.trim().strip_prefix(STRATEGY_COMMENT));
    stated.and_then(|word| named(&Strategy::NAMES, word.trim())).unwrap_or_default()
}

fn sorts_need_their_format(place: &Expression) -> Mistake {
    place.mistake("this format has no sorts").hint("begin with (format MSTRS)")
}

/// Why the `attributes` of the format, of which there is one at least, are refused.
fn refused_attribute(attributes: &[Expression]) -> Mistake {
    match attributes {
        [key, Expression { content: Content::Atom(question), .. }, ..] if key.is(":problem") => key
            .mistake(format!("the file asks about {question}, not termination"))
            .hint("remove the question to ask whether its rules terminate"),
        [key, ..] if key.is(":number") => key
            .mistake("several rewrite systems are supported only as two plain ones")
            .hint("write (format TRS :number 2), or give each system a file of its own"),
        _ => attributes[0]
            .mistake("unknown attribute of the format")
            .hint("skipping it might change the problem"),
    }
}

impl<'a> Reader<'a> {
    fn format(&mut self, name: &Expression, rest: &[Expression]) -> Parsed<()> {
        if let Some(kind) = named(&OTHER_FORMATS, name.atom()?) {
            return Err(Mistake::not_first_order(name.span.clone(), kind));
        }
        let mut attributes = rest;
        match name.atom()?.to_uppercase().as_str() {
            "TRS" | "CSTRS" => {}
            "ETRS" => self.builder.problem.file.declares_theories = true,
            "MSTRS" => self.sorted = Some(Sorted::default()),
            "CTRS" | "CSCTRS" => {
                let missing =
                    name.mistake("the condition type is missing").hint("write (format CTRS oriented)");
                let (kind, others) = rest.split_first().ok_or(missing)?;
                self.builder.set_condition_type(kind.atom()?, &kind.span)?;
                attributes = others;
            }
            "PTRS" => self.builder.problem.query.objective = Objective::Probabilistic,
            _ => {
                return Err(name
                    .mistake(format!("unknown format `{}`", name.atom()?))
                    .hint("use TRS, ETRS, CSTRS, CTRS, CSCTRS, MSTRS, PTRS or LCTRS"));
            }
        }
        if let [key, number] = attributes
            && key.is(":number")
            && name.atom()?.eq_ignore_ascii_case("TRS")
            && let systems @ (1 | 2) = natural(number.atom()?, &number.span)?
        {
            self.systems = Some(systems);
            if systems == 2 {
                self.builder.problem.query.objective = Objective::Commutation;
            }
            return Ok(());
        }
        if let [key, question, others @ ..] = attributes
            && key.is(":problem")
            && question.is("infeasibility")
            && (name.is("TRS") || name.is("CTRS"))
        {
            self.builder.problem.ask_infeasibility(Vec::new());
            attributes = others;
        }
        if attributes.is_empty() { Ok(()) } else { Err(refused_attribute(attributes)) }
    }

    /// Whether the `index` of a rule is that of the second system.
    fn is_second(&self, index: &Expression) -> Parsed<bool> {
        let Some(systems) = self.systems else {
            return Err(index
                .mistake("this format has one system")
                .hint("begin with (format TRS :number 2)"));
        };
        match natural(index.atom()?, &index.span)? {
            number if (1..=systems).contains(&number) => Ok(number == 2),
            _ => {
                Err(index.mistake("no system has this index").hint("the systems count from 1 to the :number"))
            }
        }
    }

    fn form(&mut self, form: &Expression<'a>) -> Parsed<()> {
        let hint = "write (fun NAME ARITY) or (rule LEFT RIGHT)";
        let unknown = || form.mistake("expected a symbol or a rule").hint(hint);
        let (keyword, parts) = form.list()?.split_first().ok_or_else(unknown)?;
        match (keyword.atom().map_err(|_| unknown())?.to_lowercase().as_str(), parts) {
            ("fun", [name, stated, attributes @ ..]) => self.declaration(name, stated, attributes),
            ("fun", _) => Err(form.mistake("a symbol needs a name and an arity").hint(hint)),
            ("rule", [lhs, rhs, rest @ ..]) => self.add_rule(form, lhs, &[(rhs, 1)], rest),
            ("rule", _) => Err(form.mistake("a rule needs two sides").hint(hint)),
            ("sort", [name]) => {
                let sorted = self.sorted.as_mut().ok_or_else(|| sorts_need_their_format(keyword))?;
                sorted.sort(name)
            }
            ("prule", _) if !self.builder.problem.is_probabilistic() => Err(keyword
                .mistake("this format has no probabilistic rules")
                .hint("begin with (format PTRS)")),
            ("prule", [lhs, listed, rest @ ..]) => self.add_rule(form, lhs, &outcomes(listed)?, rest),
            ("prule", _) => Err(form.mistake("a rule needs two sides").hint(super::outcomes::HINT)),
            ("infeasible?", conditions) => self.query(form, conditions),
            ("format", _) => Err(form.mistake("the format is stated twice").hint("a file holds one problem")),
            _ => Err(unknown()),
        }
    }

    fn query(&mut self, form: &Expression, listed: &[Expression]) -> Parsed<()> {
        if !self.builder.problem.asks_infeasibility() {
            let hint = "begin with (format TRS :problem infeasibility) or (format CTRS oriented :problem infeasibility)";
            return Err(form.mistake("the format does not ask about infeasibility").hint(hint));
        } else if listed.is_empty() {
            return Err(form.mistake("the question has no conditions").hint(QUERY_FORM));
        }
        let mut conditions = Vec::new();
        for condition in listed {
            match &condition.content {
                Content::List(items) if items.len() == 3 && items[0].is("=") => {
                    conditions.push((self.term(&items[1])?, self.term(&items[2])?));
                }
                _ => return Err(condition.mistake("expected a condition").hint(QUERY_FORM)),
            }
        }
        self.builder.ask_infeasibility(conditions, &form.span)
    }

    fn declaration(
        &mut self,
        name: &Expression,
        stated: &Expression,
        attributes: &[Expression],
    ) -> Parsed<()> {
        if self.builder.problem.names.is_declared(name.atom()?) {
            let mistake = name.mistake("an earlier rule uses this name as a variable");
            return Err(mistake.hint("declare all symbols before the rules"));
        }
        match &mut self.sorted {
            Some(sorted) => sorted.symbol(&mut self.builder, name, stated, attributes),
            None if stated.list().is_ok() || stated.is(":sort") => Err(sorts_need_their_format(stated)),
            None => self.symbol(name, stated, attributes),
        }
    }

    fn symbol(&mut self, name: &Expression, arity: &Expression, attributes: &[Expression]) -> Parsed<()> {
        let (text, arity) = (name.atom()?, natural(arity.atom()?, &arity.span)?);
        let is_overloaded = self.builder.lookup(text).is_some_and(|first| first.arity() != arity);
        if is_overloaded && self.builder.problem.is_probabilistic() && attributes.is_empty() {
            self.builder.overloaded.insert(Symbol::plain(text, arity));
            return Ok(());
        }
        let symbol = self.builder.symbol(text, arity, &name.span)?;
        attributes.chunks(2).try_for_each(|attribute| match attribute {
            [key, value] if key.is(":theory") => self.builder.set_theory(&symbol, value.atom()?, &value.span),
            [key, value] if key.is(":replacement-map") => {
                let numbers = value.list()?.iter().map(|number| Ok((number.atom()?, number.span.clone())));
                self.builder.set_replacing(&symbol, numbers.collect::<Parsed<Vec<_>>>()?)
            }
            [key] if key.is(":theory") || key.is(":replacement-map") => Err(key
                .mistake("this attribute lacks its value")
                .hint("write :theory AC or :replacement-map (1 2)")),
            _ => Err(attribute[0]
                .mistake("unknown attribute")
                .hint("a symbol may have :theory AC or :replacement-map (1 2)")),
        })
    }

    /// The right side of a plain rule is its only outcome.
    fn add_rule(
        &mut self,
        form: &Expression,
        lhs: &Expression,
        outcomes: &[(&Expression, u32)],
        rest: &[Expression],
    ) -> Parsed<()> {
        self.builder.further_outcomes += outcomes.len() - 1;
        self.builder.begin_rule(&form.span)?;
        let (first, weight) = outcomes[0];
        let mut input = self.rule(lhs, first, rest)?;
        if self.builder.problem.is_probabilistic() {
            input.outcomes.push(Outcome { weight, rhs: input.rule.rhs.clone() });
            for &(rhs, weight) in &outcomes[1..] {
                input.outcomes.push(Outcome { weight, rhs: self.term(rhs)? });
            }
        }
        self.builder.add_input(input);
        Ok(())
    }

    fn rule(&mut self, lhs: &Expression, rhs: &Expression, mut rest: &[Expression]) -> Parsed<InputRule> {
        let (lhs, rhs) = (self.written(lhs)?, self.written(rhs)?);
        let builder = &mut self.builder;
        let mut input = match &self.sorted {
            Some(sorted) => sorted.declarations.rule(builder, &lhs, &rhs)?,
            None => InputRule::new(Rule::new(lhs.unsorted(builder)?, rhs.unsorted(builder)?)),
        };
        if let Some(again) = rest.iter().filter(|part| part.is(":index")).nth(1) {
            return Err(again.mistake("the rule has two indices").hint("write it once for each system"));
        }
        while let [next, others @ ..] = rest {
            rest = match (&next.content, others) {
                (_, [index, others @ ..]) if next.is(":index") => {
                    input.is_second = self.is_second(index)?;
                    others
                }
                (_, [cost, others @ ..]) if next.is(":cost") => {
                    input.weak = natural(cost.atom()?, &cost.span)? == 0;
                    others
                }
                (Content::List(items), _) if items.len() == 3 && items[0].is("=") => {
                    if self.sorted.is_some() {
                        return Err(sorted::conditional(&next.span));
                    }
                    input.conditions.push((self.term(&items[1])?, self.term(&items[2])?));
                    others
                }
                (Content::Atom(key), _) if key.starts_with(':') => {
                    let message = format!("the attribute `{key}` is unknown or lacks its value");
                    return Err(next.mistake(message).hint("a rule may have :cost 0"));
                }
                _ => {
                    let hint = "after its two sides, a rule may have conditions (= s t) and :cost 0; check the brackets";
                    return Err(next.mistake("the rule has too many parts").hint(hint));
                }
            };
        }
        Ok(input)
    }

    /// In a file without sorts.
    fn term(&mut self, expression: &Expression) -> Parsed<Term> {
        self.written(expression)?.unsorted(&mut self.builder)
    }

    /// An undeclared name is a variable. With arguments it is more likely a symbol whose declaration is missing.
    fn written<'e>(&mut self, expression: &Expression<'e>) -> Parsed<Written<'e>> {
        let (head, args) = expression.as_application()?;
        let name = head.atom()?;
        let arity = self.builder.lookup(name).map(Symbol::arity);
        let is_misapplied = arity.unwrap_or(0) != args.len();
        match (arity, &self.sorted) {
            _ if !is_misapplied => {}
            (Some(_), None) => _ = self.builder.applied_symbol(name, args.len(), &head.span)?,
            (None, None) => return Err(applied_variable(head, name, args.len())),
            (None, Some(_)) if head.is("lambda") => return Err(sorted::lambda(&head.span)),
            // The check of the sorts has the better reason.
            (_, Some(_)) => {}
        }
        Ok(Written {
            name,
            is_variable: arity.is_none() && args.is_empty(),
            args: args.iter().map(|arg| self.written(arg)).collect::<Parsed<_>>()?,
            span: head.span.clone(),
        })
    }
}

fn applied_variable(head: &Expression, name: &str, arity: usize) -> Mistake {
    Mistake::applied_variable(head.span.clone(), name).hint(format!(
        "every undeclared name is a variable; declare it with (fun {} {arity}) before the rules",
        quoted(name)
    ))
}
