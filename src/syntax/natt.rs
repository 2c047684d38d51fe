//! NaTT's own XML.
//!
//! Its manual declares symbols as `<sym>` within `<syms>`. Its samples also have `<fun>`, declarations without a
//! wrapper, and `<rules>` around the rules. All of these are read.

use dwindle_terms::{Problem, Rule, Term};
use rustc_hash::FxHashSet;

use super::builder::{Builder, natural};
use super::plain::Relation;
use super::variables::is_conventional;
use super::xml::Element;
use super::{MAX_DEPTH, Mistake, Parsed};

#[derive(Default)]
struct Reader<'a> {
    builder: Builder,
    variables: FxHashSet<&'a str>,
    /// Whether the file declares symbols with their arities, which makes every other name a variable.
    states_arities: bool,
}

/// `root` is the `<trs>` element.
pub fn read(root: &Element, warnings: &mut Vec<Mistake>) -> Parsed<Problem> {
    if let Some(question) =
        root.attribute("problem").filter(|stated| !stated.eq_ignore_ascii_case("termination"))
    {
        return Err(root.asks_about(question));
    }
    let mut reader = Reader::default();
    if let Some(kind) = root.attribute("condition-type") {
        reader.builder.set_condition_type(kind, &root.span)?;
    }
    let mut rules = Vec::new();
    for element in root.children.iter().flat_map(unwrapped) {
        match element.name.as_str() {
            "var" | "sym" | "fun" => reader.declaration(element)?,
            "rule" | "relative" => rules.push(element),
            "infeasibility" => return Err(element.asks_about("infeasibility")),
            _ => return Err(element.unexpected()),
        }
    }
    for rule in rules {
        reader.rule(rule)?;
    }
    Ok(reader.builder.finish_with(warnings))
}

fn unwrapped(element: &Element) -> &[Element] {
    match element.name.as_str() {
        "syms" | "rules" => &element.children,
        _ => std::slice::from_ref(element),
    }
}

impl<'a> Reader<'a> {
    fn declaration(&mut self, element: &'a Element) -> Parsed<()> {
        let name = element.as_name()?;
        let span = &element.span;
        if element.name == "var" {
            self.variables.insert(name);
        } else {
            if let Some(arity) = element.attribute("arity") {
                self.builder.symbol(name, natural(arity, span)?, span)?;
                self.states_arities = true;
            }
            if let Some(theory) = element.attribute("theory") {
                let symbol = self.builder.symbol(name, 2, span)?;
                self.builder.set_theory(&symbol, theory, span)?;
            }
        }
        let is_symbol = element.name != "var" || self.builder.lookup(name).is_some();
        if is_symbol && self.variables.contains(name) {
            return Err(Mistake::variable_and_symbol(span.clone(), name));
        }
        Ok(())
    }

    fn rule(&mut self, element: &Element) -> Parsed<()> {
        self.builder.begin_rule(&element.span)?;
        if let Some(distribution) = element.find("distrib") {
            return Err(distribution
                .mistake("probabilistic problems are not supported")
                .hint("a rule has one right side"));
        }
        if let Some(side) = element.find("lhs") {
            return Err(side
                .mistake("this is a rule of XTC, but <trs> is the outermost element")
                .hint("put <problem> around <trs>"));
        }
        let rule = Rule::new(self.term(element.nth(0)?, 0)?, self.term(element.nth(1)?, 0)?);
        let mut conditions = Vec::new();
        for condition in &element.children[2..] {
            if condition.name != "cond" {
                return Err(condition.unexpected());
            }
            if let Some(extra) = condition.children.get(2) {
                return Err(extra.unexpected());
            }
            conditions.push((self.term(condition.nth(0)?, 0)?, self.term(condition.nth(1)?, 0)?));
        }
        let arrow = if element.name == "relative" { Relation::Weak } else { Relation::Strict };
        self.builder.add_conditional(rule, arrow, conditions);
        Ok(())
    }

    fn term(&mut self, element: &Element, depth: usize) -> Parsed<Term> {
        if depth > MAX_DEPTH {
            return Err(Mistake::too_deep(element.span.clone()));
        }
        let (head, args) = match element.name.as_str() {
            "app" => (element.nth(0)?, &element.children[1..]),
            _ => (element, &[][..]),
        };
        if head.name != "sym" {
            return Err(head.unexpected());
        }
        let name = head.as_name()?;
        let is_undeclared = self.builder.lookup(name).is_none();
        let is_variable = self.variables.contains(name) || (self.states_arities && is_undeclared);
        if !is_variable {
            if is_undeclared && element.name == "sym" && is_conventional(name) {
                let mend = format!(
                    "if it is a variable, add <var>{name}</var>; if not, write <app><sym>{name}</sym></app>"
                );
                self.builder.warn(head.mistake(format!("`{name}` is read as a constant")).hint(mend));
            }
            let args = args.iter().map(|arg| self.term(arg, depth + 1)).collect::<Parsed<_>>()?;
            return self.builder.apply(name, args, &head.span);
        }
        if !args.is_empty() {
            return Err(Mistake::applied_variable(head.span.clone(), name).hint(
                "a name is a variable if it has a <var>, or if other symbols have an arity and it has none",
            ));
        }
        Ok(self.builder.variable(name))
    }
}
