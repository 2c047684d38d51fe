//! Reads the elements of an XTC file.

use dwindle_terms::{InputRule, Objective, Problem, Rule, StartTerms, StatedStart, Strategy, Term};
use itertools::Itertools;

use super::sorts;
use crate::builder::Builder;
use crate::keywords::named;
use crate::limits::check_rule_count;
use crate::sorted::{self, Declarations};
use crate::written::Written;
use crate::xml::{self, Element};
use crate::{MAX_DEPTH, Mistake, Parsed, natt};

/// Also takes NaTT's XML, which only its outermost element tells from XTC.
pub fn read(text: &str, warnings: &mut Vec<Mistake>) -> Parsed<Problem> {
    let mut rules = 0;
    let root = xml::parse_checking(text, |element| {
        rules += usize::from(element.name == "rule" || element.name == "relative");
        check_rule_count(rules, &element.span)
    })?;
    match root.name.as_str() {
        "problem" => read_problem(&root),
        "trs" => natt::read(&root, warnings),
        "certificationProblem" => Err(root
            .mistake("this is a certificate, not a problem")
            .hint("`dwindle check PROBLEM CERTIFICATE` checks one")),
        other => Err(root
            .mistake(format!("unknown format: <{other}>"))
            .hint("XTC starts with <problem>, and NaTT's XML with <trs>")),
    }
}

fn read_problem(root: &Element) -> Parsed<Problem> {
    let trs = root.child("trs")?;
    check_nothing_skipped(root, &["trs", "strategy", "startterm", "status", "metainformation"])?;
    check_nothing_skipped(trs, &["rules", "relrules", "signature", "higherOrderSignature", "conditiontype"])?;
    let mut builder = Builder::default();
    let declarations = read_signature(&mut builder, trs)?;
    if let Some(kind) = trs.find("conditiontype") {
        builder.set_condition_type(kind.text(), &kind.span)?;
    }
    read_rules(&mut builder, declarations.as_ref(), trs.child("rules")?)?;
    if let Some(weak) = trs.find("relrules") {
        read_rules(&mut builder, declarations.as_ref(), weak)?;
    }
    if let Some(declarations) = declarations {
        declarations.finish(&mut builder);
    }
    if let Some(strategy) = root.find("strategy") {
        let message = format!("unknown strategy `{}`", strategy.text());
        let unknown = strategy.mistake(message).hint("use FULL, INNERMOST or OUTERMOST");
        builder.problem.query.strategy = named(&Strategy::NAMES, strategy.text()).ok_or(unknown)?;
    }
    builder.problem.query.objective = read_objective(root)?;
    builder.problem.query.start = match root.find("startterm") {
        Some(terms) if terms.find("constructor-based").is_some() => StatedStart::Terms(StartTerms::Basic),
        Some(terms) if terms.find("full").is_none() => StatedStart::Other,
        None if builder.problem.query.objective != Objective::Complexity => StatedStart::Nothing,
        _ => StatedStart::Terms(StartTerms::All),
    };
    Ok(builder.finish())
}

/// Of each `known` element one is read. Of the others only notes are skipped: the rest may change the problem.
fn check_nothing_skipped(parent: &Element, known: &[&str]) -> Parsed<()> {
    for name in known.iter().filter(|name| **name != "signature") {
        if let Some(second) = parent.all(name).nth(1) {
            return Err(second.mistake(format!("this is a second <{name}>")).hint("merge the two"));
        }
    }
    let mut unknown = parent.children.iter().filter(|child| !known.contains(&child.name.as_str()));
    let is_note =
        |child: &Element| child.name == "comment" || (child.children.is_empty() && child.name != "strategy");
    match unknown.find(|child| !is_note(child)) {
        Some(child) => Err(child.unexpected()),
        None => Ok(()),
    }
}

fn read_objective(root: &Element) -> Parsed<Objective> {
    let restricts_start = root.find("startterm").is_some_and(|terms| terms.find("full").is_none());
    match root.attribute("type").unwrap_or("termination").to_lowercase().as_str() {
        "termination" if !restricts_start => Ok(Objective::Termination),
        "termination" | "complexity" => Ok(Objective::Complexity),
        "confluence" => Ok(Objective::Confluence),
        question => Err(root.asks_about(question)),
    }
}

/// Gives the sorts, if there are any.
fn read_signature(builder: &mut Builder, trs: &Element) -> Parsed<Option<Declarations>> {
    let mut unsorted = trs.all("signature").flat_map(|signature| &signature.children);
    let Some(signature) = trs.find("higherOrderSignature") else {
        return unsorted.try_for_each(|declaration| read_symbol(builder, declaration)).map(|()| None);
    };
    if let Some(declaration) = unsorted.next() {
        return Err(declaration
            .mistake("the file has two kinds of signature")
            .hint("keep either <signature> or <higherOrderSignature>"));
    }
    sorts::read_declarations(builder, signature).map(Some)
}

fn read_symbol(builder: &mut Builder, declaration: &Element) -> Parsed<()> {
    let name = declaration.child("name")?;
    let symbol = builder.symbol(name.as_name()?, declaration.child("arity")?.natural()?, &name.span)?;
    declaration.children.iter().try_for_each(|part| match part.name.as_str() {
        "name" | "arity" => Ok(()),
        "theory" => builder.set_theory(&symbol, part.text(), &part.span),
        "replacementmap" => builder
            .set_replacing(&symbol, part.children.iter().map(|entry| (entry.text(), entry.span.clone()))),
        _ => Err(part.unexpected()),
    })
}

fn read_rules(builder: &mut Builder, declarations: Option<&Declarations>, list: &Element) -> Parsed<()> {
    for element in &list.children {
        match element.name.as_str() {
            "relrules" => read_rules(builder, declarations, element)?,
            "rule" => {
                builder.begin_rule(&element.span)?;
                element.allow(&["lhs", "rhs", "conditions"])?;
                let mut input = match declarations {
                    Some(declarations) => read_sorted_rule(builder, declarations, element)?,
                    None => read_rule(builder, element)?,
                };
                input.weak = list.name == "relrules";
                builder.add_input(input);
            }
            _ => return Err(element.unexpected()),
        }
    }
    Ok(())
}

fn read_rule(builder: &mut Builder, element: &Element) -> Parsed<InputRule> {
    let (lhs, rhs) = read_sides(builder, element)?;
    let conditions = element.all("conditions").flat_map(|conditions| &conditions.children);
    let conditions = conditions.map(|condition| read_sides(builder, condition)).try_collect()?;
    Ok(InputRule { conditions, ..InputRule::new(Rule::new(lhs, rhs)) })
}

fn read_sides(builder: &mut Builder, element: &Element) -> Parsed<(Term, Term)> {
    let mut side = |name| read_side(element, name, Typing::Unsorted)?.unsorted(builder);
    Ok((side("lhs")?, side("rhs")?))
}

fn read_sorted_rule(builder: &mut Builder, declarations: &Declarations, rule: &Element) -> Parsed<InputRule> {
    if let Some(condition) = rule.all("conditions").find_map(|list| list.children.first()) {
        return Err(sorted::conditional(&condition.span));
    }
    let side = |name| read_side(rule, name, Typing::Sorted);
    declarations.rule(builder, &side("lhs")?, &side("rhs")?)
}

#[derive(Clone, Copy, PartialEq)]
enum Typing {
    Unsorted,
    Sorted,
}

fn read_side<'a>(parent: &'a Element, name: &str, typing: Typing) -> Parsed<Written<'a>> {
    read_term(parent.child(name)?.only()?, typing, 0)
}

fn read_term(element: &Element, typing: Typing, depth: usize) -> Parsed<Written<'_>> {
    if depth > MAX_DEPTH {
        return Err(Mistake::too_deep(element.span.clone()));
    }
    match element.name.as_str() {
        "var" => Ok(Written {
            name: element.as_name()?,
            is_variable: true,
            args: Vec::new(),
            span: element.span.clone(),
        }),
        "funapp" => {
            element.allow(&["name", "arg"])?;
            let name = element.child("name")?;
            let args =
                element.all("arg").map(|arg| read_term(arg.only()?, typing, depth + 1)).try_collect()?;
            Ok(Written { name: name.as_name()?, is_variable: false, args, span: name.span.clone() })
        }
        // A symbol may get its arguments one at a time.
        "application" if typing == Typing::Sorted => {
            if let Some(extra) = element.children.get(2) {
                return Err(extra.unexpected());
            }
            let mut applied = read_term(element.nth(0)?, typing, depth)?;
            applied.args.push(read_term(element.nth(1)?, typing, depth + 1)?);
            Ok(applied)
        }
        "application" => Err(sorted::higher_order(&element.span, "this application has no types")),
        "lambda" => Err(sorted::lambda(&element.span)),
        _ => Err(element.unexpected()),
    }
}
