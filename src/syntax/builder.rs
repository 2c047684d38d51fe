//! What the problem readers share: the signature, and the checks on it.

use dwindle_terms::{InputRule, Map, Problem, Rule, RuleStart, Set, Symbol, Term, Theory};
use rustc_hash::FxHashMap;

use super::limits::{check_arity, check_rule_count};
use super::plain::Relation;
use super::signs::{MINUS_SIGNS, spellings_of};
use super::source::Span;
use super::variables::Variables;
use super::{Mistake, Parsed};

/// Further warnings would only bury these.
const MAX_WARNINGS: usize = 20;

#[derive(Default)]
pub struct Builder {
    /// Its kind is settled only at the end.
    pub problem: Problem,
    theories: Map<Symbol, Theory>,
    replacing: Map<Symbol, Vec<usize>>,
    /// Each outcome after the first of a rule counts as a rule.
    pub further_outcomes: usize,
    /// Whether the rules from now on belong to the second of two systems.
    pub is_in_second_system: bool,
    symbols: FxHashMap<String, Symbol>,
    /// In ARI's PTRS, a name may be declared again with another arity, and is then another symbol.
    pub overloaded: Set<Symbol>,
    /// Where each symbol is first mentioned, unless the file has confirmed its name.
    mentions: FxHashMap<Symbol, Span>,
    /// Where each variable is first used, if a doubt may be about it.
    variable_places: FxHashMap<String, Span>,
    /// The signs of the equations that stand where rules could.
    equation_signs: Vec<Span>,
    /// The sign of the first condition that does not say of which type it is.
    pub untyped_condition: Option<Span>,
    warnings: Vec<Mistake>,
    /// Of the rule or equation that is being read.
    start: RuleStart,
}

impl Builder {
    pub fn continuing(problem: Problem) -> Self {
        let symbols = problem.signature.iter().map(|f| (f.to_string(), f.clone())).collect();
        Self { problem, symbols, ..Self::default() }
    }

    pub fn add(&mut self, rule: Rule, relation: Relation) {
        if relation == Relation::Equal {
            let label = self.start.label.take();
            self.problem.file.equation_labels.extend(label.map(|label| (rule.clone(), label)));
            self.problem.equations.push(rule);
        } else {
            self.add_conditional(rule, relation, Vec::new());
        }
    }

    /// As [`add`](Self::add), where the `sign` of an equation may be meant as an arrow.
    pub fn add_stated(&mut self, rule: Rule, relation: Relation, sign: Span) {
        self.equation_signs.extend((relation == Relation::Equal).then_some(sign));
        self.add(rule, relation);
    }

    /// Takes laws beside rules for theories, and gives the signs of the equations that may be meant as rules.
    pub fn settle_equations(&mut self) -> &[Span] {
        self.problem.add_theories(&self.theories);
        self.problem.adopt_laws();
        let has_equations = !self.problem.equations.is_empty() || self.problem.has_conditional_equations();
        if has_equations { &self.equation_signs } else { &[] }
    }

    pub fn add_conditional(&mut self, rule: Rule, arrow: Relation, conditions: Vec<(Term, Term)>) {
        self.add_input(InputRule { weak: arrow == Relation::Weak, conditions, ..InputRule::new(rule) });
    }

    /// The `sign` of a conditional equation may be meant as an arrow.
    pub fn add_with_sign(&mut self, input: InputRule, sign: Span) {
        self.equation_signs.extend(input.is_equation.then_some(sign));
        self.add_input(input);
    }

    pub fn add_input(&mut self, mut input: InputRule) {
        input.is_second |= self.is_in_second_system;
        self.problem.file.rule_starts.push(std::mem::take(&mut self.start));
        self.problem.add_rule(input);
    }

    /// The file asks whether some substitution meets the `conditions`, which stand at `span`.
    pub fn ask_infeasibility(&mut self, conditions: Vec<(Term, Term)>, span: &Span) -> Parsed<()> {
        if !self.problem.query.conditions.is_empty() {
            let second = Mistake::new(span.clone(), "this is a second list of conditions to ask about");
            return Err(second.hint("a file asks one question; list together what has to hold together"));
        }
        check_arity(conditions.len(), span)?;
        self.problem
            .ask_infeasibility(conditions.into_iter().map(|(from, to)| Rule::new(from, to)).collect());
        Ok(())
    }

    /// For the next rule or equation.
    pub fn set_label(&mut self, label: Option<&str>) {
        self.start.label = label.map(str::to_owned);
    }

    pub fn warn(&mut self, warning: Mistake) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning);
        }
    }

    /// Declares a symbol outright, which takes its name out of doubt.
    pub fn declare(&mut self, name: &str, arity: usize, span: &Span) -> Parsed<()> {
        let symbol = self.symbol(name, arity, span)?;
        self.mentions.remove(&symbol);
        Ok(())
    }

    /// The first mention of each symbol whose name neither a declaration nor quotes confirm.
    pub fn open_mentions(&self, text: &str) -> Map<Symbol, Span> {
        let mentions = self.problem.signature.iter().filter_map(|symbol| self.mentions.get_key_value(symbol));
        let open = mentions.filter(|(_, span)| !text[span.start..].starts_with('"'));
        open.map(|(symbol, span)| (symbol.clone(), span.clone())).collect()
    }

    /// Keeps the variables that no rule uses, for terms that are typed later. They are numbered last, so
    /// they do not change the rules.
    pub fn keep_variables(&mut self, variables: &Variables) {
        self.problem.file.has_conventional_variables = variables.by_convention;
        for name in variables.declared.iter().filter(|name| !self.symbols.contains_key(*name)) {
            self.problem.names.intern(name);
        }
    }

    /// Called before each rule or equation is added, with the place where it begins.
    pub fn begin_rule(&mut self, span: &Span) -> Parsed<()> {
        self.start.offset = span.start;
        check_rule_count(
            self.problem.rules().len() + self.further_outcomes + self.problem.equations.len() + 1,
            span,
        )
    }

    pub fn lookup(&self, name: &str) -> Option<&Symbol> {
        self.symbols.get(name)
    }

    /// The symbol of this name, which is declared by its first mention.
    pub fn symbol(&mut self, name: &str, arity: usize, span: &Span) -> Parsed<Symbol> {
        match self.lookup(name) {
            Some(symbol) if symbol.arity() == arity => Ok(symbol.clone()),
            Some(symbol) => {
                let plural = if symbol.arity() == 1 { "" } else { "s" };
                let message =
                    format!("`{name}` takes {} argument{plural}, but here it has {arity}", symbol.arity());
                Err(Mistake::new(span.clone(), message).hint("a symbol has the same arity everywhere"))
            }
            None => {
                check_arity(arity, span)?;
                let symbol = Symbol::plain(name, arity);
                self.symbols.insert(name.to_owned(), symbol.clone());
                self.problem.signature.insert(symbol.clone());
                self.problem.names.reserve(name.to_owned());
                self.mentions.insert(symbol.clone(), span.clone());
                Ok(symbol)
            }
        }
    }

    /// As [`symbol`](Self::symbol), or else the overloaded one that has this arity.
    pub fn applied_symbol(&mut self, name: &str, arity: usize, span: &Span) -> Parsed<Symbol> {
        self.symbol(name, arity, span)
            .or_else(|mistake| self.overloaded.get(&Symbol::plain(name, arity)).cloned().ok_or(mistake))
    }

    /// The name of the symbol that a sign with so many arguments stands for. Signs that look alike are one symbol.
    /// If a minus is both unary and binary, the second use gets the other of `-` and `−` as its name.
    pub fn spelling<'n>(&self, sign: &'n str, arity: usize) -> &'n str {
        let spellings = || [sign].into_iter().chain(spellings_of(sign).iter().copied());
        if spellings_of(sign).is_empty() {
            return sign;
        }
        let known = spellings().find(|name| self.lookup(name).is_some_and(|symbol| symbol.arity() == arity));
        let is_other_minus =
            MINUS_SIGNS.contains(&sign) && self.lookup(sign).is_some_and(|minus| minus.arity() * arity == 2);
        let free = spellings().find(|name| is_other_minus && self.lookup(name).is_none());
        known.or(free).unwrap_or(sign)
    }

    pub fn apply(&mut self, name: &str, args: Vec<Term>, span: &Span) -> Parsed<Term> {
        Ok(Term::app(self.symbol(name, args.len(), span)?, args))
    }

    pub fn variable(&mut self, name: &str) -> Term {
        Term::Var(self.problem.names.intern(name))
    }

    /// As [`variable`](Self::variable), and keeps the place of its first use.
    pub fn variable_at(&mut self, name: &str, span: &Span) -> Term {
        if !self.variable_places.contains_key(name) {
            self.variable_places.insert(name.to_owned(), span.clone());
        }
        self.variable(name)
    }

    pub fn place_of_variable(&self, name: &str) -> Span {
        self.variable_places.get(name).cloned().unwrap_or_default()
    }

    pub fn set_theory(&mut self, symbol: &Symbol, word: &str, span: &Span) -> Parsed<()> {
        let unknown =
            || Mistake::new(span.clone(), format!("unknown theory `{word}`")).hint("use A, C or AC");
        let theory = super::named(&Theory::NAMES, word).ok_or_else(unknown)?;
        if symbol.arity() != 2 {
            return Err(Mistake::new(span.clone(), format!("`{symbol}` is not binary"))
                .hint("only a binary symbol has a theory"));
        }
        let current = self.theories.entry(symbol.clone()).or_insert(theory);
        if *current != theory {
            *current = Theory::AC;
        }
        Ok(())
    }

    pub fn set_replacing<'a>(
        &mut self,
        symbol: &Symbol,
        numbers: impl IntoIterator<Item = (&'a str, Span)>,
    ) -> Parsed<()> {
        let index = |(number, span): (&str, Span)| match number.parse::<usize>() {
            Ok(number) if (1..=symbol.arity()).contains(&number) => Ok(number - 1),
            _ => Err(Mistake::new(span, format!("`{symbol}` has no argument `{number}`"))
                .hint("arguments count from 1")),
        };
        let mut replacing = numbers.into_iter().map(index).collect::<Parsed<Vec<_>>>()?;
        replacing.sort_unstable();
        replacing.dedup();
        self.replacing.insert(symbol.clone(), replacing);
        Ok(())
    }

    pub fn finish_with(mut self, warnings: &mut Vec<Mistake>) -> Problem {
        warnings.append(&mut self.warnings);
        warnings.truncate(MAX_WARNINGS);
        self.finish()
    }

    /// Settles the kind, with what formats may leave implicit, so that a problem reads the same from each.
    pub fn finish(self) -> Problem {
        let Self { mut problem, theories, replacing, .. } = self;
        problem.add_theories(&theories);
        if !replacing.is_empty() {
            problem.set_replacing(&replacing);
        }
        problem
    }
}

pub fn natural(text: &str, span: &Span) -> Parsed<usize> {
    text.parse().map_err(|_| Mistake::new(span.clone(), format!("`{text}` is not a natural number")))
}
