//! Lists of rules, indexed by the roots of their left sides.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use itertools::{Either, Itertools};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sieve::Sieve;
use super::{Position, Rule, Substitution, Symbol, Term};

/// Up to this many rules with one root, looking at each costs less than to build a sieve.
const MAX_SCANNED: usize = 128;

/// An immutable list of rules that is cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct RuleSet(Arc<(Vec<Rule>, OnceLock<Index>)>);

#[derive(Debug, Default)]
struct Index {
    by_root: FxHashMap<Symbol, Group>,
    with_variable_lhs: Vec<usize>,
}

/// The rules with one root.
#[derive(Debug, Default)]
struct Group {
    numbers: Vec<usize>,
    sieve: OnceLock<Box<Sieve>>,
}

impl RuleSet {
    fn index(&self) -> &Index {
        self.0.1.get_or_init(|| {
            let mut index = Index::default();
            for (i, rule) in self.iter().enumerate() {
                match rule.lhs.root() {
                    Some(root) => index.by_root.entry(root.clone()).or_default().numbers.push(i),
                    None => index.with_variable_lhs.push(i),
                }
            }
            index
        })
    }

    /// Whether `symbol` is the root of a left side.
    pub fn defines(&self, symbol: &Symbol) -> bool {
        self.index().by_root.contains_key(symbol)
    }

    /// The numbered rules whose left side has the root of `term`, or is a variable.
    pub fn with_root<'a>(&'a self, term: &Term) -> impl Iterator<Item = (usize, &'a Rule)> + use<'a> {
        let same_root = self.group(term).into_iter().flat_map(|group| &group.numbers);
        same_root.chain(&self.index().with_variable_lhs).map(|&i| (i, &self[i]))
    }

    fn group(&self, term: &Term) -> Option<&Group> {
        self.index().by_root.get(term.root()?)
    }

    /// Those of them whose left side does not clash with `term`.
    pub fn candidates<'a>(&'a self, term: &Term) -> impl Iterator<Item = (usize, &'a Rule)> {
        let same_root = match self.group(term) {
            Some(Group { numbers, sieve }) if numbers.len() > MAX_SCANNED => {
                let build = || Sieve::new(numbers.iter().map(|&i| (i, &self[i].lhs)).collect()).into();
                Either::Left(sieve.get_or_init(build).passing(term).into_iter())
            }
            few => Either::Right(few.map_or(&[][..], |group| &group.numbers).iter().copied()),
        };
        let numbers = same_root.chain(self.index().with_variable_lhs.iter().copied());
        numbers.map(|i| (i, &self[i])).filter(move |(_, rule)| !rule.lhs.clashes(term))
    }

    pub fn is_redex(&self, term: &Term) -> bool {
        self.candidates(term).any(|(_, rule)| Substitution::matching(&rule.lhs, term).is_some())
    }

    /// The first rule whose left side matches `term`, with its number.
    pub fn first_match(&self, term: &Term) -> Option<(usize, &Rule)> {
        let matching =
            self.candidates(term).filter(|(_, rule)| Substitution::matching(&rule.lhs, term).is_some());
        matching.min_by_key(|(number, _)| *number)
    }

    pub fn is_normal(&self, term: &Term) -> bool {
        self.is_empty() || !term.subterms().any(|subterm| self.is_redex(subterm))
    }

    pub fn are_normal(&self, terms: &[Term]) -> bool {
        terms.iter().all(|term| self.is_normal(term))
    }

    /// Every rewrite step from `term`: its position, its rule and the result.
    pub fn steps<'a>(&'a self, term: &Term) -> impl Iterator<Item = (Position, &'a Rule, Term)> {
        let has_rules = |subterm: &Term| self.with_root(subterm).next().is_some();
        term.positions_where(has_rules).flat_map(move |(position, subterm)| {
            self.candidates(subterm).filter_map(move |(_, rule)| {
                Some((position.clone(), rule, term.replace(&position, rule.rewrite(subterm)?)))
            })
        })
    }

    pub fn filter(&self, mut keep: impl FnMut(&Rule) -> bool) -> RuleSet {
        let kept: RuleSet = self.iter().filter(|rule| keep(rule)).cloned().collect();
        if kept.len() == self.len() { self.clone() } else { kept }
    }

    pub fn without(&self, removed: &[Rule]) -> RuleSet {
        if removed.is_empty() {
            return self.clone();
        }
        let removed: FxHashSet<&Rule> = removed.iter().collect();
        self.filter(|rule| !removed.contains(rule))
    }

    /// Those of the rules that are also in `others`.
    pub fn restricted_to(&self, others: &[Rule]) -> RuleSet {
        let wanted: FxHashSet<&Rule> = others.iter().collect();
        self.for_roots(others.iter().filter_map(|rule| rule.lhs.root())).filter(|rule| wanted.contains(rule))
    }

    /// The rules whose left side has one of these roots, or is a variable. The others cost no time.
    pub fn for_roots<'a>(&self, roots: impl IntoIterator<Item = &'a Symbol>) -> RuleSet {
        let index = self.index();
        let rooted = roots.into_iter().unique().filter_map(|root| index.by_root.get(root));
        let rooted = rooted.flat_map(|group| &group.numbers);
        let numbers = rooted.chain(&index.with_variable_lhs).sorted_unstable();
        if numbers.len() == self.len() { self.clone() } else { numbers.map(|i| self[*i].clone()).collect() }
    }

    /// The total number of symbol and variable occurrences.
    pub fn size(&self) -> usize {
        self.iter().map(Rule::size).sum()
    }
}

impl Deref for RuleSet {
    type Target = [Rule];

    fn deref(&self) -> &[Rule] {
        &self.0.0
    }
}

impl PartialEq for RuleSet {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self[..] == other[..]
    }
}

impl From<Vec<Rule>> for RuleSet {
    fn from(rules: Vec<Rule>) -> Self {
        Self(Arc::new((rules, OnceLock::new())))
    }
}

impl FromIterator<Rule> for RuleSet {
    fn from_iter<I: IntoIterator<Item = Rule>>(rules: I) -> Self {
        Vec::from_iter(rules).into()
    }
}
