//! Runs from start terms that are too long for a bound.

use dwindle::StartTerms;
use fastrand::Rng;

use super::loops::loop_from;
use super::rewriter::Rewriter;
use crate::cross_check::rules::{Bindings, Regime, Rule, System, Term};

const FAMILIES: usize = 4;

/// The heights at which runs are measured, each with the number of subterms that a run may look at.
const HEIGHTS: [(usize, usize); 5] =
    [(4, 2_000), (8, 20_000), (16, 300_000), (32, 1_000_000), (64, 3_000_000)];

/// How much faster than its bound a run must grow, as a degree. The rest is left to terms of lower order.
const MARGIN: f64 = 0.75;

/// In a context of a family.
const HOLE: usize = 1;

/// Start terms of any height: a root above towers.
struct Family {
    root: usize,
    /// For each argument, a base and the contexts that are each repeated above it.
    towers: Vec<(Term, Vec<Term>)>,
}

impl Family {
    fn random(system: &System, start: StartTerms, random: &mut Rng) -> Option<Family> {
        let roots: Vec<usize> = system.rules.iter().filter_map(|rule| rule.lhs.symbol()).collect();
        let mut below = system.signature();
        below.retain(|symbol| start == StartTerms::All || !roots.contains(symbol));
        let (constants, others): (Vec<usize>, _) = below.iter().partition(|f| system.symbols[**f].arity == 0);
        let leaf = |random: &mut Rng| match random.choice(&constants) {
            Some(constant) => Term::apply(*constant, Vec::new()),
            None => Term::variable(0),
        };
        let around = |inner: Term, random: &mut Rng| {
            let Some(&symbol) = random.choice(&others) else { return inner };
            let arity = system.symbols[symbol].arity;
            let context = Term::apply(symbol, (0..arity).map(|_| leaf(random)).collect());
            context.with_argument(random.usize(..arity), inner)
        };
        let context = |random: &mut Rng| {
            (0..random.usize(1..3)).fold(Term::variable(HOLE), |inner, _| around(inner, random))
        };
        let root = *random.choice(&roots)?;
        let tower = |_| (leaf(random), (0..random.usize(1..3)).map(|_| context(random)).collect());
        Some(Family { root, towers: (0..system.symbols[root].arity).map(tower).collect() })
    }

    fn member(&self, height: usize) -> Term {
        let filled = |inner: Term, context: &Term| {
            let mut hole = Bindings::default();
            hole.bind(HOLE, inner);
            context.instance(&hole)
        };
        let tower = |(base, contexts): &(Term, Vec<Term>)| {
            contexts
                .iter()
                .flat_map(|context| std::iter::repeat_n(context, height))
                .fold(base.clone(), filled)
        };
        Term::apply(self.root, self.towers.iter().map(tower).collect())
    }
}

/// One way to choose each step.
struct Runner<'a> {
    rules: Vec<&'a Rule>,
    is_innermost: bool,
    fuel: usize,
    strict_steps: usize,
}

impl Runner<'_> {
    /// The number of strict steps until the run or the `fuel` ends.
    fn run(&mut self, mut term: Term, fuel: usize) -> usize {
        (self.fuel, self.strict_steps) = (fuel, 0);
        while let Some(next) = self.step(&term) {
            term = next;
            // No deeper term fits on the stack.
            if term.size() > 5_000 {
                self.fuel = 0;
            }
        }
        self.strict_steps
    }

    fn step(&mut self, term: &Term) -> Option<Term> {
        self.fuel = self.fuel.checked_sub(1)?;
        if self.is_innermost {
            self.step_below(term).or_else(|| self.step_at_root(term))
        } else {
            self.step_at_root(term).or_else(|| self.step_below(term))
        }
    }

    fn step_below(&mut self, term: &Term) -> Option<Term> {
        (0..term.args().len())
            .find_map(|index| Some(term.with_argument(index, self.step(&term.args()[index])?)))
    }

    fn step_at_root(&mut self, term: &Term) -> Option<Term> {
        // Without fuel, the arguments may only seem to be normal.
        if self.fuel == 0 {
            return None;
        }
        let (rule, matcher) = self.rules.iter().find_map(|rule| Some((rule, rule.lhs.matcher(term)?)))?;
        self.strict_steps += usize::from(!rule.is_weak);
        Some(rule.outcomes[0].1.instance(&matcher))
    }
}

/// A family whose runs outgrow this `degree` each time that its height doubles. That is strong evidence, but no
/// proof.
pub fn find_growth(system: &System, start: StartTerms, degree: usize, random: &mut Rng) -> Option<String> {
    let factor = 2_f64.powf(degree as f64 + MARGIN);
    (0..FAMILIES).find_map(|_| {
        let family = Family::random(system, start, random)?;
        let mut rules: Vec<&Rule> = system.rules.iter().collect();
        random.shuffle(&mut rules);
        let is_innermost = system.regime == Regime::Innermost || random.bool();
        let mut runner = Runner { rules, is_innermost, fuel: 0, strict_steps: 0 };
        let mut lengths: Vec<usize> = Vec::new();
        for (height, fuel) in HEIGHTS {
            let length = runner.run(family.member(height), fuel);
            if lengths.last().is_some_and(|last| length as f64 <= factor * *last as f64) {
                return None;
            }
            lengths.push(length);
            if runner.fuel == 0 {
                break;
            }
        }
        let example = family.member(2);
        let evidence =
            format!("At the heights 4, 8 and so on, terms like {example} take at least {lengths:?} steps.");
        (lengths.len() > 2).then_some(evidence)
    })
}

/// A loop that a start term leads to.
pub fn find_endless_run(system: &System, start: StartTerms, random: &mut Rng) -> Option<String> {
    let rewriter = Rewriter::new(system);
    (0..2 * FAMILIES).find_map(|_| {
        let term = Family::random(system, start, random)?.member(random.usize(..3));
        let found = loop_from(&rewriter, term.clone(), random)?;
        Some(format!("{found}\nThe start term {term} leads to it."))
    })
}
