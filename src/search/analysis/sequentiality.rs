//! Strong sequentiality of orthogonal rules (Huet and Lévy, as in section 2.3 of Klop, "Term rewriting systems").
//!
//! A term with holes melts to a hole wherever it may be refined to a redex. A hole is an index if a new constant in its
//! place does not melt away. The rules are strongly sequential if each term with holes and no redex has an index.
//! What matters of a term is which parts of left sides it fits, so there are finitely many kinds of terms to try.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::term::{Map, RuleSet, Set, Symbol, Term, checkpoint};

const MAX_TRIALS: usize = 2_000_000;

#[derive(Clone, Debug)]
pub enum Sequentiality {
    Strong,
    /// This term has no index.
    Free(Term),
    TooLarge,
}

/// The numbers of some parts of left sides.
type Fits = BTreeSet<usize>;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Kind {
    instance_of: Fits,
    /// What it may be refined to, once it has melted.
    compatible: Fits,
    /// The same for each index, with the new constant in its place.
    indices: BTreeSet<Fits>,
    has_hole: bool,
}

struct Patterns {
    parts: Set<Term>,
    left_sides: Fits,
}

impl Patterns {
    fn new(rules: &RuleSet) -> Self {
        let sides = rules.iter().map(|rule| rule.lhs.map_vars(&mut |_| Term::var(0))).collect_vec();
        let parts: Set<Term> =
            sides.iter().flat_map(Term::subterms).filter(|part| !part.is_var()).cloned().collect();
        Self { left_sides: sides.iter().filter_map(|side| parts.get_index_of(side)).collect(), parts }
    }

    fn all(&self) -> Fits {
        (0..self.parts.len()).collect()
    }

    fn fits(&self, symbol: &Symbol, args: &[&Fits]) -> Fits {
        let fits_arg = |(part, fits): (&Term, &&Fits)| {
            self.parts.get_index_of(part).is_none_or(|part| fits.contains(&part))
        };
        self.parts
            .iter()
            .positions(|part| part.root() == Some(symbol) && part.args().iter().zip(args).all(fits_arg))
            .collect()
    }

    fn without_redex(&self, fits: Fits) -> Option<Fits> {
        fits.is_disjoint(&self.left_sides).then_some(fits)
    }

    /// `None` for a redex.
    fn apply(&self, symbol: &Symbol, args: &[&Kind]) -> Option<Kind> {
        let instance_of =
            self.without_redex(self.fits(symbol, &args.iter().map(|arg| &arg.instance_of).collect_vec()))?;
        let melted = args.iter().map(|arg| &arg.compatible).collect_vec();
        let mut indices = BTreeSet::new();
        for (place, arg) in args.iter().enumerate() {
            for index in &arg.indices {
                let mut tested = melted.clone();
                tested[place] = index;
                indices.extend(self.without_redex(self.fits(symbol, &tested)));
            }
        }
        let compatible = self.without_redex(self.fits(symbol, &melted)).unwrap_or_else(|| self.all());
        Some(Kind { instance_of, compatible, indices, has_hole: args.iter().any(|arg| arg.has_hole) })
    }

    /// What of a kind matters in this argument of the symbol.
    fn seen(&self, symbol: &Symbol, place: usize, kind: &Kind) -> Kind {
        let own = self.parts.iter().filter(|part| part.root() == Some(symbol));
        let asked: Fits = own.filter_map(|part| self.parts.get_index_of(&part.args()[place])).collect();
        let indices = kind.indices.iter().map(|index| index & &asked).collect();
        Kind {
            instance_of: &kind.instance_of & &asked,
            compatible: &kind.compatible & &asked,
            indices,
            has_hole: kind.has_hole,
        }
    }
}

pub fn sequentiality(rules: &RuleSet) -> Sequentiality {
    let patterns = Patterns::new(rules);
    let signature: Set<Symbol> = rules.iter().flat_map(|rule| rule.lhs.symbols()).cloned().collect();
    let hole = Kind {
        instance_of: Fits::new(),
        compatible: patterns.all(),
        indices: [Fits::new()].into(),
        has_hole: true,
    };
    let mut examples = Map::from_iter([(hole, Term::app(Symbol::fresh("Ω", 0, &signature), []))]);
    let mut trials = 0..MAX_TRIALS;
    loop {
        let known = examples.clone();
        for symbol in &signature {
            let choices = |place| {
                let all = known.iter().map(|(kind, term)| (patterns.seen(symbol, place, kind), term));
                all.unique_by(|(kind, _)| kind.clone()).collect_vec()
            };
            let choices = (0..symbol.arity()).map(choices).collect_vec();
            for args in choices.iter().multi_cartesian_product() {
                checkpoint();
                if trials.next().is_none() {
                    return Sequentiality::TooLarge;
                }
                let Some(kind) = patterns.apply(symbol, &args.iter().map(|(kind, _)| kind).collect_vec())
                else {
                    continue;
                };
                let term = Term::app(symbol.clone(), args.iter().map(|(_, term)| (*term).clone()));
                if kind.has_hole && kind.indices.is_empty() {
                    return Sequentiality::Free(term);
                }
                examples.entry(kind).or_insert(term);
            }
        }
        if examples.len() == known.len() {
            return Sequentiality::Strong;
        }
    }
}
