//! The goal that dependency pairs lead to.

use std::sync::{Arc, OnceLock};

use dwindle_terms::{Regime, Rule, RuleSet, Set, Symbol, Term};

use crate::{Cap, Checked, Condition, MAX_JOIN_SIZE, Mints, check_local_confluence, require};

/// No infinite chain of `pairs` exists, where `rules` lead from one pair to the next.
#[derive(Clone, Debug)]
pub struct PairProblem {
    pairs: RuleSet,
    weak_pairs: RuleSet,
    rules: RuleSet,
    strategy_rules: RuleSet,
    regime: Regime,
    minimal: bool,
    /// The first among the rules that there ever were.
    ill_formed_rule: Option<Rule>,
    innermost: Arc<OnceLock<bool>>,
    about_rules: Arc<AboutRules>,
}

/// What is worked out once for all problems that have the same rules, such as the components of a graph.
#[derive(Debug, Default)]
struct AboutRules {
    /// All critical pairs have been seen to join within so many steps.
    join_steps: OnceLock<usize>,
    inverses: OnceLock<Option<RuleSet>>,
}

impl PairProblem {
    /// The only way to a problem. It is about minimal chains of plain rewriting. This holds of it, and of all
    /// problems that its methods derive:
    ///
    /// - The pairs are well-formed, and both their sides have roots, which no rule defines.
    /// - No pattern of the strategy matches at such a root, where it would forbid the uses of a pair. Those that
    ///   might are dropped, which only adds steps.
    /// - The weak pairs are among the pairs. Modulo theories, the equations are among the rules.
    pub fn new(pairs: RuleSet, rules: RuleSet, strategy_rules: RuleSet) -> Checked<Self> {
        check_pairs(&pairs, &rules)?;
        Ok(Self {
            strategy_rules: not_blocking(&strategy_rules, &pairs),
            ill_formed_rule: rules.iter().find(|rule| !rule.is_well_formed()).cloned(),
            pairs,
            weak_pairs: RuleSet::default(),
            rules,
            regime: Regime::Plain,
            minimal: true,
            innermost: Arc::default(),
            about_rules: Arc::default(),
        })
    }

    pub fn pairs(&self) -> &RuleSet {
        &self.pairs
    }

    /// Those of the pairs of which alone a chain may have infinitely many.
    pub fn weak_pairs(&self) -> &RuleSet {
        &self.weak_pairs
    }

    pub fn rules(&self) -> &RuleSet {
        &self.rules
    }

    pub fn pairs_and_rules(&self) -> impl Iterator<Item = &Rule> {
        self.pairs.iter().chain(self.rules.iter())
    }

    pub fn strategy_rules(&self) -> &RuleSet {
        &self.strategy_rules
    }

    pub fn regime(&self) -> &Regime {
        &self.regime
    }

    /// Whether only minimal chains count: those whose terms terminate under the rules.
    pub fn is_minimal(&self) -> bool {
        self.minimal
    }

    pub(super) fn ill_formed_rule(&self) -> Option<&Rule> {
        self.ill_formed_rule.as_ref()
    }

    pub fn has_weak_pairs(&self) -> bool {
        !self.weak_pairs.is_empty()
    }

    /// The same about all chains, not only the minimal ones.
    pub fn not_minimal(self) -> Self {
        Self { minimal: false, ..self }
    }

    pub fn under(self, regime: Regime) -> Self {
        Self { regime, ..self }.with_equations()
    }

    pub fn with_weak_pairs(self, weak: &RuleSet) -> Self {
        Self { weak_pairs: weak.restricted_to(&self.pairs), ..self }
    }

    /// With those of its pairs that are `kept`, in the order of that list.
    pub fn with_pairs(&self, kept: RuleSet) -> Self {
        self.with_checked_pairs(kept.restricted_to(&self.pairs.restricted_to(&kept)))
    }

    pub fn without_pairs(&self, removed: &[Rule]) -> Self {
        self.with_checked_pairs(self.pairs.without(removed))
    }

    /// The problem with `replacements` in the place of `pair`.
    pub fn replacing(&self, pair: &Rule, replacements: &[Rule]) -> Checked<Self> {
        check_pairs(replacements, &self.rules)?;
        check_pairs(replacements, &self.strategy_rules)?;
        let pairs = self.pairs.iter().filter(|other| *other != pair).chain(replacements);
        Ok(self.with_checked_pairs(pairs.collect::<Set<_>>().into_iter().cloned().collect()))
    }

    /// A weak pair that goes is forgotten, so that no later pair is taken for it.
    fn with_checked_pairs(&self, pairs: RuleSet) -> Self {
        let problem = Self { pairs, ..self.clone() };
        if self.has_weak_pairs() { problem.with_weak_pairs(&self.weak_pairs) } else { problem }
    }

    /// With those of its rules that are `kept`. The equations belong to the regime, and stay.
    pub fn with_rules(&self, kept: RuleSet) -> Self {
        Self { rules: self.rules.restricted_to(&kept), ..self.clone() }.with_equations()
    }

    fn with_equations(self) -> Self {
        let mut rules = self.rules.clone();
        if let Regime::Modulo(theories) = &self.regime {
            rules = rules.iter().chain(theories.equations().without(&rules).iter()).cloned().collect();
        }
        Self { rules, innermost: Arc::default(), about_rules: Arc::default(), ..self }
    }

    pub fn with_strategy_rules(&self, strategy_rules: RuleSet) -> Self {
        let strategy_rules = not_blocking(&strategy_rules, &self.pairs);
        Self { strategy_rules, innermost: Arc::default(), ..self.clone() }
    }

    /// The plain problem in which each pair, rule and pattern of the strategy is replaced by its `image`.
    pub fn flat_map(&self, mut image: impl FnMut(&Rule) -> Vec<Rule>) -> Checked<Self> {
        let [pairs, rules, patterns] = [&self.pairs, &self.rules, &self.strategy_rules]
            .map(|rules| rules.iter().flat_map(&mut image).collect());
        Ok(Self { minimal: self.minimal, ..Self::new(pairs, rules, patterns)? })
    }

    /// Caps terms whose variables are below `fresh`, for instances that leave the `normal` terms in normal form.
    pub fn cap<'a>(&'a self, normal: &'a [Term], fresh: u32) -> Cap<'a> {
        Cap {
            rules: &self.rules,
            strategy_rules: Some(&self.strategy_rules).filter(|rules| !rules.is_empty()),
            is_innermost: self.is_innermost(),
            regime: &self.regime,
            normal,
            normal_vars: Default::default(),
            fresh,
        }
    }

    /// For the right side of `pair`, whose left side is normal whenever the pair is used.
    pub fn cap_after<'a>(&'a self, pair: &'a Rule) -> Cap<'a> {
        self.cap(std::slice::from_ref(&pair.lhs), pair.var_bound())
    }

    /// Whether it is enough for an order to orient the usable rules.
    pub fn allows_usable_rules(&self) -> bool {
        self.minimal || self.is_innermost()
    }

    /// The symbols that can occur below the root of a term in a chain.
    pub fn inner_symbols(&self) -> Set<Symbol> {
        let args = self.pairs.iter().flat_map(|pair| pair.lhs.args().iter().chain(pair.rhs.args()));
        let terms = args.chain(self.strategy_rules.iter().map(|rule| &rule.lhs));
        terms.flat_map(Term::symbols).chain(self.rules.iter().flat_map(Rule::symbols)).cloned().collect()
    }

    /// Whether terms that are normal for the strategy are normal for the rules too.
    pub fn is_innermost(&self) -> bool {
        let covers_rules = || self.rules.iter().all(|rule| !self.strategy_rules.is_normal(&rule.lhs));
        *self.innermost.get_or_init(|| self.strategy_rules == self.rules || covers_rules())
    }

    /// Each critical pair of the rules joins within `join_steps` steps on each side.
    #[cfg_attr(debug_assertions, track_caller)]
    pub(super) fn check_local_confluence(&self, join_steps: usize) -> Checked {
        if self.about_rules.join_steps.get() != Some(&join_steps) {
            check_local_confluence(&self.rules, join_steps, MAX_JOIN_SIZE)?;
            _ = self.about_rules.join_steps.set(join_steps);
        }
        Ok(())
    }

    /// The inverses of all rules, unless one of them is collapsing.
    pub(super) fn inverse_rules(&self) -> Option<RuleSet> {
        self.about_rules.inverses.get_or_init(|| inverses(self.rules.iter())).clone()
    }
}

impl PartialEq for PairProblem {
    fn eq(&self, other: &Self) -> bool {
        self.minimal == other.minimal
            && self.regime == other.regime
            && self.weak_pairs == other.weak_pairs
            && self.pairs == other.pairs
            && self.rules == other.rules
            && self.strategy_rules == other.strategy_rules
    }
}

impl Mints for PairProblem {
    fn all_symbols(&self) -> Set<Symbol> {
        let rules = self.pairs_and_rules().chain(self.strategy_rules.iter());
        rules.flat_map(Rule::symbols).cloned().chain(self.regime.symbols()).collect()
    }
}

/// `None` if one of the rules is collapsing.
pub(super) fn inverses<'a>(rules: impl Iterator<Item = &'a Rule>) -> Option<RuleSet> {
    rules.map(|rule| (!rule.rhs.is_var()).then(|| rule.inverse())).collect()
}

fn check_pairs(pairs: &[Rule], rules: &RuleSet) -> Checked {
    pairs.iter().try_for_each(|pair| {
        require(pair.is_well_formed(), Condition::IllFormed, pair)?;
        require(!pair.rhs.is_var(), Condition::IllFormed, pair)?;
        require(!roots(pair).any(|root| rules.defines(root)), Condition::DefinedRoot, pair)
    })
}

fn not_blocking(patterns: &RuleSet, pairs: &[Rule]) -> RuleSet {
    patterns.without(&patterns.for_roots(pairs.iter().flat_map(roots)))
}

fn roots(pair: &Rule) -> impl Iterator<Item = &Symbol> {
    pair.sides().into_iter().filter_map(Term::root)
}
