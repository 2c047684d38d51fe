//! A set of rules with guards.

use std::sync::Arc;

use itertools::Itertools;

use super::builtins::{Builtin, Builtins};
use crate::{Map, Names, Rule, Set, Sorts, Symbol, Term, Var};

/// It applies where its guard works out to true. A variable that is not on the left may be any value that allows this.
#[derive(Clone, Debug, PartialEq)]
pub struct ConstrainedRule {
    pub rule: Rule,
    pub guard: Option<Term>,
}

/// Its runs start from any term. Working out a built-in operation on values is a step too.
///
/// Each left side has no operation and a root that is not built in, and each guard has only variables and what is built in.
#[derive(Clone, Debug, PartialEq)]
pub struct ConstrainedSystem(Arc<Parts>);

#[derive(Clone, Debug, PartialEq)]
struct Parts {
    rules: Vec<ConstrainedRule>,
    /// For each rule, its place in the system that this one is [derived](ConstrainedSystem::derived) from.
    origins: Vec<usize>,
    builtins: Builtins,
    /// For each defined symbol, the places of its rules.
    definitions: Map<Symbol, Vec<usize>>,
    variable_names: Map<Var, String>,
    is_innermost: bool,
    is_first_match: bool,
    sorts: Option<Arc<Sorts>>,
}

/// Why a rule cannot be part of a system.
#[derive(Clone, Debug, PartialEq)]
pub enum Flaw {
    VariableAsLeftSide,
    DefinesBuiltin(Symbol),
    MatchesOperation(Symbol),
    CallInGuard(Symbol),
    WrongArity(Symbol),
}

impl ConstrainedRule {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.rule.sides().into_iter().chain(&self.guard)
    }

    /// With the guard as a part of its right side, to be compared up to the names of variables.
    pub fn packed(&self) -> Rule {
        Rule::new(self.rule.lhs.clone(), Term::tuple(self.terms().skip(1).cloned()))
    }

    /// Whether the variable stands only for values, even if arguments need not be normal.
    pub fn is_value(&self, var: Var) -> bool {
        let is_in = |term: &Term| term.vars().any(|other| other == var);
        self.guard.as_ref().is_some_and(is_in) || !is_in(&self.rule.lhs)
    }

    /// The variables that are not on the left, each once: first those of the right side, then those of the guard.
    pub fn choices(&self) -> Vec<Var> {
        let others = self.terms().skip(1).flat_map(Term::vars).unique();
        others.filter(|var| !self.rule.lhs.contains(&Term::Var(*var))).collect()
    }

    fn defined_symbol(&self, builtins: &Builtins) -> Result<&Symbol, Flaw> {
        let root = self.rule.lhs.root().ok_or(Flaw::VariableAsLeftSide)?;
        if builtins.of(root).is_some() {
            return Err(Flaw::DefinesBuiltin(root.clone()));
        }
        let is_operation = |symbol: &&Symbol| symbol.arity() > 0 && builtins.of(symbol).is_some();
        if let Some(operation) = self.rule.lhs.symbols().find(is_operation) {
            return Err(Flaw::MatchesOperation(operation.clone()));
        }
        if let Some(call) =
            self.guard.iter().flat_map(Term::symbols).find(|symbol| builtins.of(symbol).is_none())
        {
            return Err(Flaw::CallInGuard(call.clone()));
        }
        let misfits =
            |symbol: &&Symbol| builtins.of(symbol).is_some_and(|builtin| !builtin.takes(symbol.arity()));
        match self.terms().flat_map(Term::symbols).find(misfits) {
            Some(symbol) => Err(Flaw::WrongArity(symbol.clone())),
            None => Ok(root),
        }
    }
}

impl ConstrainedSystem {
    /// For full rewriting. Fails with the place of a rule.
    pub fn new(
        rules: Vec<ConstrainedRule>,
        builtins: Builtins,
        names: &Names,
    ) -> Result<Self, (usize, Flaw)> {
        let definitions = definitions(&rules, &builtins)?;
        let origins = (0..rules.len()).collect();
        let variables = rules.iter().flat_map(ConstrainedRule::terms).flat_map(Term::vars);
        let variable_names = variables.map(|var| (var, names.of(var).into_owned())).collect();
        Ok(Self(Arc::new(Parts {
            rules,
            origins,
            builtins,
            definitions,
            variable_names,
            is_innermost: false,
            is_first_match: false,
            sorts: None,
        })))
    }

    /// Other `rules` under the same strategy, in no order. Each comes with the place of the one that it is made of, and has
    /// only variables of that. The `builtins` include its own.
    pub fn derived(
        &self,
        rules: impl IntoIterator<Item = (usize, ConstrainedRule)>,
        builtins: Builtins,
    ) -> Self {
        let (origins, rules): (_, Vec<_>) =
            rules.into_iter().map(|(place, rule)| (self.origin(place), rule)).unzip();
        let definitions = definitions(&rules, &builtins).expect("they are made of rules without a flaw");
        Self(Arc::new(Parts {
            rules,
            origins,
            builtins,
            definitions,
            is_first_match: false,
            ..Parts::clone(&self.0)
        }))
    }

    /// The place among the rules of the file.
    pub fn origin(&self, place: usize) -> usize {
        self.0.origins[place]
    }

    /// The same rules, which apply only where all arguments are normal.
    pub fn innermost(&self) -> Self {
        Self(Arc::new(Parts { is_innermost: true, ..Parts::clone(&self.0) }))
    }

    pub fn is_innermost(&self) -> bool {
        self.0.is_innermost
    }

    /// The same rules, each of which applies to a term only if no earlier one does. Of one that does, the left side
    /// matches, and the guard holds for some choice of values.
    pub fn first_match(&self) -> Self {
        Self(Arc::new(Parts { is_first_match: true, ..Parts::clone(&self.0) }))
    }

    pub fn is_first_match(&self) -> bool {
        self.0.is_first_match
    }

    pub fn with_sorts(&self, sorts: Option<Arc<Sorts>>) -> Self {
        Self(Arc::new(Parts { sorts, ..Parts::clone(&self.0) }))
    }

    /// Those of its own symbols, if only well-sorted terms count. A proof of termination may ignore them.
    pub fn sorts(&self) -> Option<&Sorts> {
        self.0.sorts.as_deref()
    }

    /// Whether the `terms` are well-sorted and of one sort. Without sorts, all are.
    pub fn admits(&self, terms: &[&Term]) -> bool {
        let Some(own) = self.sorts() else { return true };
        let mut sorts = own.clone();
        for symbol in terms.iter().flat_map(|term| term.symbols()) {
            sorts.0.extend(
                self.builtin(symbol).map(|builtin| (symbol.clone(), builtin.profile(symbol.arity()))),
            );
        }
        sorts.admit(terms.iter().copied())
    }

    pub fn rules(&self) -> &[ConstrainedRule] {
        &self.0.rules
    }

    pub fn builtins(&self) -> &Builtins {
        &self.0.builtins
    }

    pub fn builtin(&self, symbol: &Symbol) -> Option<Builtin> {
        self.0.builtins.of(symbol)
    }

    /// In the order of their first rules.
    pub fn defined(&self) -> impl ExactSizeIterator<Item = &Symbol> {
        self.0.definitions.keys()
    }

    /// The place of a symbol among the defined ones.
    pub fn place_of(&self, symbol: &Symbol) -> Option<usize> {
        self.0.definitions.get_index_of(symbol)
    }

    pub fn rules_of(&self, symbol: &Symbol) -> impl Iterator<Item = &ConstrainedRule> + Clone {
        self.0.definitions.get(symbol).into_iter().flatten().map(|place| &self.0.rules[*place])
    }

    /// Whether it is neither defined nor built in.
    pub fn is_constructor(&self, symbol: &Symbol) -> bool {
        self.place_of(symbol).is_none() && self.builtin(symbol).is_none()
    }

    /// The parts of the `term` that have a defined root, outermost first.
    pub fn calls_in<'a>(&self, term: &'a Term) -> impl Iterator<Item = &'a Term> {
        term.subterms().filter(|part| part.root().is_some_and(|root| self.place_of(root).is_some()))
    }

    /// The defined symbols in the `terms`, and all that their rules call.
    pub fn with_callees<'a>(&'a self, terms: impl Iterator<Item = &'a Term>) -> Set<Symbol> {
        let called = |term: &'a Term| self.calls_in(term).filter_map(Term::root).cloned();
        let mut found = Set::from_iter(terms.flat_map(called));
        let mut next = 0;
        while let Some(symbol) = found.get_index(next).cloned() {
            found.extend(self.rules_of(&symbol).flat_map(|rule| called(&rule.rule.rhs)));
            next += 1;
        }
        found
    }

    /// For a variable of its rules.
    pub fn name_of(&self, var: Var) -> &str {
        &self.0.variable_names[&var]
    }
}

fn definitions(
    rules: &[ConstrainedRule],
    builtins: &Builtins,
) -> Result<Map<Symbol, Vec<usize>>, (usize, Flaw)> {
    let mut definitions: Map<Symbol, Vec<usize>> = Map::default();
    for (place, rule) in rules.iter().enumerate() {
        let defined = rule.defined_symbol(builtins).map_err(|flaw| (place, flaw))?;
        definitions.entry(defined.clone()).or_default().push(place);
    }
    Ok(definitions)
}
