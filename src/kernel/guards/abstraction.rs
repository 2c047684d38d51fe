//! Ordinary rules that can take every step of rules with guards.
//!
//! The integers are cut into ranges. Each range is a *class*, and so are true and false. A constant stands for all
//! values of a class. A rule has a copy for each way to put its values in classes that its guard may allow.
//!
//! Proof: docs/arguments/guards.md, "Rules without their guards".

use std::collections::BTreeSet;

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem, numeral};
use dwindle_terms::integers::{BigInt, Sort};
use dwindle_terms::{Map, Regime, Rule, RuleSet, Set, Symbol, System, Term, Var};
use itertools::Itertools;

use super::span::{End, Span, Spans};
use crate::{Checked, Condition, Culprit, require};

/// Of one rule, or of one operation.
const MAX_COPIES: usize = 4_096;

pub struct Abstraction<'a> {
    system: &'a ConstrainedSystem,
    classes: Vec<Class>,
    /// It stands for each operation that only a start term has.
    other_operation: Symbol,
}

#[derive(Clone)]
pub struct Class {
    pub values: Span,
    pub constant: Term,
}

/// Ordinary rules, each once.
#[derive(Default)]
pub(super) struct Copies {
    pub rules: Set<Rule>,
    /// Those whose left sides match only the images of redexes.
    pub exact: Set<Rule>,
}

impl<'a> Abstraction<'a> {
    /// A new range begins at each of the `cuts`.
    pub fn new(system: &'a ConstrainedSystem, cuts: &[BigInt]) -> Self {
        let symbols = system.rules().iter().flat_map(ConstrainedRule::terms).flat_map(Term::symbols);
        let taken = Set::from_iter(symbols.cloned());
        let constant = |name: &str| Term::app(Symbol::fresh(name, 0, &taken), []);

        let cuts = BTreeSet::from_iter(cuts);
        let lows = [End::BelowAll].into_iter().chain(cuts.iter().map(|cut| End::At((*cut).clone())));
        let highs = cuts.iter().map(|cut| End::At(*cut - 1)).chain([End::AboveAll]);
        let ranges = lows.zip(highs).map(|(low, high)| {
            let constant = match (&low, &high) {
                (End::At(low), End::At(high)) if low == high => numeral(low),
                (End::At(low), End::At(high)) => constant(&format!("{low}..{high}")),
                (End::At(low), _) => constant(&format!("{low}..")),
                (_, End::At(high)) => constant(&format!("..{high}")),
                _ => constant("int"),
            };
            Class { values: Span::integers(low, high), constant }
        });
        let truths = [false, true].map(|truth| Class {
            values: Span::truth(truth),
            constant: system.builtins().truth(truth).unwrap_or_else(|| constant(&truth.to_string())),
        });
        let classes = ranges.chain(truths).collect();
        Self { system, classes, other_operation: Symbol::fresh("operation", 2, &taken) }
    }

    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    pub fn other_operation(&self) -> &Symbol {
        &self.other_operation
    }

    /// The ordinary rules for one rule. There are none if its guard plainly fails.
    pub fn rule(&self, rule: &ConstrainedRule) -> Checked<Vec<Rule>> {
        Ok(self.copies([rule])?.rules.into_iter().collect())
    }

    /// If it terminates, a run needs the rules in the `removed` places only finitely often.
    pub fn system(&self, removed: &[usize]) -> Checked<System> {
        let rules = self.system.rules();
        let removed = Set::from_iter(removed.iter().copied());
        let places =
            |is_removed| (0..rules.len()).filter(|place| removed.contains(place) == is_removed).collect_vec();
        let strict = self.copies(places(true).into_iter().map(|place| &rules[place]))?;
        let weak = self.copies(places(false).into_iter().map(|place| &rules[place]))?;
        let mut calculations = self.calculations(strict.rules.iter().chain(&weak.rules))?;

        let mut strategy_rules = RuleSet::default();
        if self.system.is_innermost() {
            strategy_rules = strict.exact.into_iter().chain(weak.exact).chain(calculations.clone()).collect();
        } else {
            let any = Term::generic(&self.other_operation);
            calculations
                .extend(self.classes.iter().map(|class| Rule::new(any.clone(), class.constant.clone())));
        }

        let (mut strict, mut weak) = (strict.rules, weak.rules);
        weak.retain(|rule| !strict.contains(rule));
        // More methods apply if nothing is weak.
        if weak.is_empty() { &mut strict } else { &mut weak }.extend(calculations);
        Ok(System::new(
            strict.into_iter().collect(),
            weak.into_iter().collect(),
            strategy_rules,
            Regime::Plain,
        ))
    }

    pub(super) fn copies<'r>(&self, rules: impl IntoIterator<Item = &'r ConstrainedRule>) -> Checked<Copies> {
        let mut copies = Copies::default();
        for rule in rules {
            self.add_copies(rule, &mut copies)?;
        }
        Ok(copies)
    }

    fn add_copies(&self, rule: &ConstrainedRule, copies: &mut Copies) -> Checked {
        let Rule { lhs, rhs } = &rule.rule;
        let mut spans = Span::of_variables(self.system, rule.guard.as_ref());
        let on_left = Set::from_iter(lhs.vars());
        let is_value = |var: &Var| spans.contains_key(var) || !on_left.contains(var);
        let variables = rule.rule.distinct_vars().into_iter().filter(is_value).collect_vec();
        let options = variables.iter().map(|var| self.classes_of(spans.get(var).map(|span| span.sort)));

        let mut count = 0;
        for classes in choices(options.collect())? {
            spans.extend(variables.iter().zip(classes).map(|(var, class)| (*var, class.values.clone())));
            let holds = rule
                .guard
                .as_ref()
                .map_or(Some(Span::truth(true)), |guard| Span::of(self.system, guard, &spans));
            let Some(holds) = holds.filter(|holds| holds.meets(&Span::truth(true))) else { continue };
            let is_exact = holds.is_single() && self.is_matched_exactly(lhs, &spans);
            for (left, right) in
                self.images(lhs, &spans)?.into_iter().cartesian_product(self.images(rhs, &spans)?)
            {
                count += 1;
                check_count(count)?;
                let copy = Rule::new(left, right);
                copies.exact.extend(is_exact.then(|| copy.clone()));
                copies.rules.insert(copy);
            }
        }
        Ok(())
    }

    /// Those of the `sort`, or all.
    fn classes_of(&self, sort: Option<Sort>) -> Vec<&Class> {
        self.classes.iter().filter(|class| sort.is_none_or(|sort| class.values.sort == sort)).collect()
    }

    fn classes_meeting(&self, span: &Span) -> impl Iterator<Item = &Class> {
        self.classes.iter().filter(move |class| class.values.meets(span))
    }

    /// Different terms may have one image. So the left side must not ask for a value that shares its class, nor compare
    /// two terms that may differ.
    fn is_matched_exactly(&self, lhs: &Term, spans: &Spans) -> bool {
        let is_alone = |span: &Span| self.classes_meeting(span).all(|class| class.values.is_single());
        let mut literals = lhs.subterms().filter_map(|part| Span::of(self.system, part, &Map::default()));
        literals.all(|literal| is_alone(&literal))
            && lhs.vars().duplicates().all(|var| spans.get(&var).is_some_and(Span::is_single))
    }

    /// What the `term` may be once its calculations are done.
    fn images(&self, term: &Term, spans: &Spans) -> Checked<Vec<Term>> {
        if let Some(span) = Span::of(self.system, term, spans) {
            return Ok(self.classes_meeting(&span).map(|class| class.constant.clone()).collect());
        }
        if term.args().is_empty() {
            return Ok(vec![term.clone()]);
        }
        let options = term.args().iter().map(|argument| self.images(argument, spans)).try_collect()?;
        Ok(choices(options)?.map(|arguments| term.with_args(arguments)).collect())
    }

    /// The rules that work out those operations which the `rules` have left.
    pub(super) fn calculations<'r>(&self, rules: impl IntoIterator<Item = &'r Rule>) -> Checked<Vec<Rule>> {
        let mut calculations = Vec::new();
        for symbol in rules.into_iter().flat_map(Rule::symbols).filter(|symbol| symbol.arity() > 0).unique() {
            let Some(builtin) = self.system.builtin(symbol) else { continue };
            let options =
                (0..symbol.arity()).map(|place| self.classes_of(Some(builtin.argument_sort(place))));
            let before = calculations.len();
            for operands in choices(options.collect())? {
                let spans = operands.iter().map(|class| class.values.clone()).collect_vec();
                let result = Span::of_operation(&builtin, &spans).expect("the sorts fit");
                let lhs = Term::app(symbol.clone(), operands.iter().map(|class| class.constant.clone()));
                calculations.extend(
                    self.classes_meeting(&result).map(|class| Rule::new(lhs.clone(), class.constant.clone())),
                );
                check_count(calculations.len() - before)?;
            }
        }
        Ok(calculations)
    }
}

/// Each way to take one of each of the `options`.
fn choices<T: Clone>(options: Vec<Vec<T>>) -> Checked<impl Iterator<Item = Vec<T>>> {
    check_count(options.iter().map(Vec::len).fold(1, usize::saturating_mul))?;
    Ok(options.into_iter().multi_cartesian_product())
}

fn check_count(count: usize) -> Checked {
    require(count <= MAX_COPIES, Condition::TooLarge, Culprit::Step)
}
