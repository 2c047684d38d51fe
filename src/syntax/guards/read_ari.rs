//! Reads ARI's format LCTRS, if the file has no entry point.

use std::sync::Arc;

use dwindle_terms::{Map, Problem, Profile, Sorts, Symbol};

use super::collector::Collector;
use crate::Parsed;
use crate::ari::{Expression as Form, next_form};
use crate::keywords::named;
use crate::programs::assembly::Assembly;
use crate::programs::read_ari::{Attributes, Reader as Expressions, SORTS, new_name, signature};
use crate::programs::sorts::Slot;

const FORMS: &str = "write (sort NAME), (fun NAME (-> Int Int)) or (rule LEFT RIGHT :guard FORMULA); \
                     an integer program also has (entrypoint NAME)";

struct Reader<'a> {
    expressions: Expressions<'a>,
    sorts: Map<&'a str, Slot>,
    profiles: Sorts,
    collector: Collector<'a>,
    has_rules: bool,
}

/// The forms after the first begin at `start`.
pub fn read_ari(text: &str, mut start: usize) -> Parsed<Problem> {
    let mut expressions = Expressions::default();
    expressions.assembly = Assembly::of_terms();
    let collector = Collector::new(["false", "true"]);
    let mut reader = Reader {
        expressions,
        sorts: Map::default(),
        profiles: Sorts::default(),
        collector,
        has_rules: false,
    };
    while let Some(form) = next_form(text, start)? {
        start = form.span.end;
        reader.form(&form)?;
    }
    let mut problem = reader.collector.finish()?;
    problem.query.runs.sorts = Some(Arc::new(reader.profiles));
    Ok(problem)
}

impl<'a> Reader<'a> {
    fn form(&mut self, form: &Form<'a>) -> Parsed<()> {
        let unknown = || form.mistake("expected a sort, a symbol or a rule").hint(FORMS);
        let (keyword, parts) = form.list()?.split_first().ok_or_else(unknown)?;
        match (keyword.atom().map_err(|_| unknown())?.to_lowercase().as_str(), parts) {
            ("theory", [name]) if name.is("Ints") || name.is("Core") => Ok(()),
            ("theory", _) => Err(form.mistake("this theory is not supported").hint("write (theory Ints)")),
            ("sort" | "fun", _) if self.has_rules => Err(form
                .mistake("an earlier rule may use this name in another way")
                .hint("declare all sorts and symbols before the rules")),
            ("sort", [name]) => self.declare_sort(name),
            ("fun", [name, sorts]) => self.declare_symbol(name, sorts),
            ("fun", [name, key, sorts]) if key.is(":sort") => self.declare_symbol(name, sorts),
            ("rule", [lhs, rhs, attributes @ ..]) => self.rule(form, [lhs, rhs], attributes),
            ("rule", _) => Err(form.mistake("a rule needs two sides").hint(FORMS)),
            ("define-fun", _) => Err(keyword.mistake("this is not supported").hint("write out its uses")),
            _ => Err(unknown()),
        }
    }

    fn declare_sort(&mut self, name: &Form<'a>) -> Parsed<()> {
        if self.sort(name).is_ok() {
            return Err(name.mistake("there is such a sort already").hint("remove this declaration"));
        }
        self.sorts.insert(name.atom()?, self.expressions.assembly.sorts.declare());
        Ok(())
    }

    fn sort(&self, form: &Form) -> Parsed<Slot> {
        let unknown =
            || form.mistake("unknown sort").hint("there are Int, Bool, and those that (sort NAME) declares");
        let name = form.atom().map_err(|_| unknown())?;
        self.sorts.get(name).copied().or_else(|| named(&SORTS, name).map(Slot::of)).ok_or_else(unknown)
    }

    fn name_of(&self, sort: Slot) -> String {
        let built_in = SORTS.iter().map(|(name, own)| (*name, Slot::of(*own)));
        let mut all = built_in.chain(self.sorts.iter().map(|(name, own)| (*name, *own)));
        all.find(|(_, own)| *own == sort).expect("each sort has a name").0.to_owned()
    }

    fn declare_symbol(&mut self, name: &Form<'a>, stated: &Form) -> Parsed<()> {
        let (arguments, result) = signature(stated)?;
        let arguments: Vec<Slot> =
            arguments.iter().map(|argument| self.sort(argument)).collect::<Parsed<_>>()?;
        let result = self.sort(result)?;
        let args = arguments.iter().map(|argument| self.name_of(*argument)).collect();
        let profile = Profile { args, result: self.name_of(result) };
        self.profiles.0.insert(Symbol::plain(new_name(name)?, arguments.len()), profile);
        self.expressions.assembly.declare_symbol(new_name(name)?, arguments, result, &name.span)
    }

    fn rule(&mut self, form: &Form, [lhs, rhs]: [&Form<'a>; 2], attributes: &[Form<'a>]) -> Parsed<()> {
        self.has_rules = true;
        let sides = [self.expressions.expression(lhs)?, self.expressions.expression(rhs)?];
        let Attributes { guard, declared } = self.expressions.attributes(attributes)?;
        for (name, stated) in declared {
            if self.expressions.assembly.is_symbol(name) {
                return Err(crate::Mistake::variable_and_symbol(stated.span.clone(), name));
            }
            let sort = self.sort(stated)?;
            self.expressions.assembly.restrict(name, sort, &stated.span)?;
        }
        self.collector.add(&self.expressions.assembly.draft(
            sides,
            guard,
            lhs.span.clone(),
            form.span.clone(),
        )?)
    }
}
