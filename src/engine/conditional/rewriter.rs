//! The rewriter, and the questions that it answers.

use dwindle_kernel::conditional::{Fulfilment, Instance, needed};
use dwindle_kernel::{Conversion, RewriteStep};
use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Map, Rule, RuleSet, Substitution, Term, overlaps,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::found::{Contraction, Found, Trial};
use super::reach::Reach;
use super::table::{Bounds, Table};

/// No larger term is rewritten for the sake of a condition.
pub(super) const MAX_SIZE: usize = 100_000;

/// What the greedy evaluation remembers.
#[derive(Default)]
pub(super) struct Greedy {
    /// A term that is being tried has `None` for that time.
    pub contractions: FxHashMap<Term, Option<Contraction>>,
    /// Terms in which no step was found.
    pub stuck: FxHashSet<Term>,
    /// How many arguments are entered.
    pub nesting: usize,
}

pub struct Rewriter {
    pub(super) system: ConditionalSystem,
    /// The unconditional rules backwards, where a conversion may need them.
    pub(super) inverses: RuleSet,
    /// The underlying rules in both directions, for the caps of conversions.
    pub(super) both_ways: RuleSet,
    /// Whether all terms that are convertible are known to join.
    pub(super) is_church_rosser: bool,
    /// By their steps. Each rests only on earlier ones.
    instances: Map<Rule, Instance>,
    /// Those that a strategy has seen to be normal.
    pub(super) normal_forms: FxHashSet<Term>,
    pub(super) greedy: Greedy,
    pub(super) table: Table,
    /// The work that one redex may take.
    effort: usize,
    pub(super) work: usize,
    /// At this much work, the current redex is given up.
    limit: usize,
    /// How many conditions are being tried within each other.
    pub(super) depth: usize,
}

impl Rewriter {
    pub fn new(system: &ConditionalSystem, effort: usize) -> Self {
        let is_semi_equational = system.kind() == ConditionType::SemiEquational;
        let is_church_rosser = is_semi_equational && is_weakly_orthogonal(system.underlying());
        let unconditional = system.rules().iter().filter(|own| own.conditions.is_empty());
        let inverses = unconditional.map(|own| own.rule.inverse()).filter(Rule::is_well_formed);
        Self {
            system: system.clone(),
            inverses: inverses.filter(|_| is_semi_equational && !is_church_rosser).collect(),
            both_ways: system.underlying().iter().flat_map(|rule| [rule.clone(), rule.inverse()]).collect(),
            is_church_rosser,
            instances: Map::default(),
            normal_forms: FxHashSet::default(),
            greedy: Greedy::default(),
            table: Table::default(),
            effort,
            work: 0,
            limit: 0,
            depth: 0,
        }
    }

    pub fn system(&self) -> &ConditionalSystem {
        &self.system
    }

    /// So far, in symbols that were looked at.
    pub fn work(&self) -> usize {
        self.work
    }

    /// Those that the `steps` rest on, in an order that the kernel accepts.
    pub fn instances<'a>(&self, steps: impl IntoIterator<Item = &'a RewriteStep>) -> Vec<Instance> {
        needed(self.instances.values(), steps)
    }

    /// Why the rule of a step applies, unless it is an unconditional one.
    pub fn instance(&self, rule: &Rule) -> Option<&Instance> {
        self.instances.get(rule)
    }

    /// One step at the root.
    pub fn contract(&mut self, term: &Term) -> Trial<Contraction> {
        if !self.system.underlying().is_redex(term) {
            return Trial::Fails;
        }
        if let Some(known) = self.table.answer(term) {
            return first_of(known);
        }
        self.allow_effort();
        if let Some(contraction) = self.contract_greedily(term) {
            return Trial::Holds(contraction);
        }
        let found = self.deepening(|rewriter| rewriter.tabled(term), |found| !found.is_empty());
        if found.items.is_empty() {
            self.table.remember(term, &found);
        }
        first_of(found)
    }

    /// All steps at the root.
    pub fn contractions(&mut self, term: &Term) -> Found<Contraction> {
        if !self.system.underlying().is_redex(term) {
            return Found { items: Vec::new(), is_complete: true };
        }
        if let Some(known) = self.table.answer(term) {
            return known;
        }
        let mut found = self.deepening(|rewriter| rewriter.tabled(term), |_| false);
        if found.items.is_empty() && !found.is_complete {
            self.allow_effort();
            found.items.extend(self.contract_greedily(term));
        }
        self.table.remember(term, &found);
        found
    }

    pub fn steps(&mut self, term: &Term) -> Found<RewriteStep> {
        let mut is_complete = true;
        let items = self.steps_by(term, |rewriter, redex| {
            let found = rewriter.contractions(redex);
            is_complete &= found.is_complete;
            found.items
        });
        Found { items, is_complete }
    }

    /// The term and its reducts, the nearest first, until there are `max` of them.
    pub fn reducts(&mut self, term: &Term, max: usize) -> Reach {
        let mut reach = Reach::from(term);
        while reach.len() < max
            && let Some(next) = reach.waiting().filter(|next| next.size() <= MAX_SIZE).cloned()
        {
            let Found { items, is_complete } = self.steps(&next);
            reach.visit(items, is_complete);
        }
        reach
    }

    /// Values for the variables that are not `bound`, for which all `conditions` hold.
    pub fn fulfil(
        &mut self,
        conditions: &[Rule],
        bound: &Substitution,
    ) -> Trial<(Substitution, Vec<Fulfilment>)> {
        self.allow_effort();
        if let Some(solution) = self.fulfil_greedily(conditions, bound.clone()) {
            return Trial::Holds(solution);
        }
        first_of(self.deepening(|rewriter| rewriter.solve(conditions, bound), |found| !found.is_empty()))
    }

    fn allow_effort(&mut self) {
        self.limit = self.work.saturating_add(self.effort);
    }

    pub(super) fn is_spent(&self) -> bool {
        self.work >= self.limit
    }

    /// Runs the `search` within ever wider bounds, since a single endless branch would take all of the effort.
    fn deepening<T>(
        &mut self,
        mut search: impl FnMut(&mut Self) -> Vec<T>,
        is_enough: impl Fn(&[T]) -> bool,
    ) -> Found<T> {
        self.allow_effort();
        let mut found = Found { items: Vec::new(), is_complete: false };
        for bounds in Bounds::GROWING {
            found = self.until_fixed_point(bounds, &mut search);
            if found.is_complete || is_enough(&found.items) || !self.table.has_met_bound || self.is_spent() {
                break;
            }
        }
        found
    }

    /// The steps at all places, where `contract` gives those at the root.
    pub(super) fn steps_by(
        &mut self,
        term: &Term,
        mut contract: impl FnMut(&mut Self, &Term) -> Vec<Contraction>,
    ) -> Vec<RewriteStep> {
        self.work += term.size();
        let underlying = self.system.underlying().clone();
        let mut steps = Vec::new();
        for (position, redex) in term.positions_where(|part| underlying.is_redex(part)) {
            for Contraction { rule, result, .. } in contract(self, redex) {
                self.work += position.len();
                steps.push(RewriteStep {
                    result: term.replace(&position, result),
                    position: position.clone(),
                    rule,
                });
            }
        }
        steps
    }

    /// The rules whose left side matches, by number, with their matchers.
    pub(super) fn matches(&self, term: &Term) -> Vec<(usize, Substitution)> {
        let candidates = self.system.underlying().candidates(term);
        candidates
            .filter_map(|(number, rule)| Some((number, Substitution::matching(&rule.lhs, term)?)))
            .collect()
    }

    /// Keeps the evidence for a step.
    pub(super) fn record(
        &mut self,
        number: usize,
        substitution: Substitution,
        fulfilments: Vec<Fulfilment>,
    ) -> Contraction {
        let own: &ConditionalRule = &self.system.rules()[number];
        let result = substitution.apply(&own.rule.rhs);
        if own.conditions.is_empty() {
            return Contraction { number, rule: own.rule.clone(), result };
        }
        let instance = Instance { rule: own.clone(), substitution, fulfilments };
        let rule = instance.step();
        self.work += rule.size();
        self.instances.entry(rule.clone()).or_insert(instance);
        Contraction { number, rule, result }
    }
}

fn first_of<T>(found: Found<T>) -> Trial<T> {
    match found.items.into_iter().next() {
        Some(first) => Trial::Holds(first),
        None if found.is_complete => Trial::Fails,
        None => Trial::Open,
    }
}

/// Such rules are confluent with any semi-equational conditions (Bergstra and Klop 1986).
fn is_weakly_orthogonal(rules: &RuleSet) -> bool {
    let is_fit = |rule: &Rule| rule.is_well_formed() && rule.lhs.is_linear();
    rules.iter().all(|rule| is_fit(rule) && overlaps(rule, rules).all(|overlap| overlap.is_trivial()))
}

/// Whether each variable of the `pattern` has its value.
pub(super) fn is_bound(pattern: &Term, bound: &Substitution) -> bool {
    pattern.vars().all(|var| bound.get(var).is_some())
}

/// The bindings that turn the `pattern` into the `term`, added to those that are `bound`.
pub(super) fn extended(bound: &Substitution, pattern: &Term, term: &Term) -> Option<Substitution> {
    if pattern.clashes(term) {
        return None;
    }
    let mut matcher = bound.clone();
    matcher.extend_match(pattern, term).then_some(matcher)
}

/// The fulfilment that leads from both sides of a condition to one term. Oriented ones have no step on the right.
pub(super) fn meeting(kind: ConditionType, [left, right]: [Conversion; 2]) -> Fulfilment {
    match kind {
        ConditionType::Oriented => Fulfilment::Reduction(left),
        ConditionType::Join => Fulfilment::Join([left, right]),
        ConditionType::SemiEquational => Fulfilment::Conversion(left.then(right.reversed())),
    }
}
