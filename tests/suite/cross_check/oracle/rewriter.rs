//! All steps from a term, by the definition of each regime.

use std::cell::Cell;

use crate::cross_check::rules::{
    Bindings, CONDITION_TYPES, DECREASING, Regime, Rule, STEPS_ONLY, System, Term, Theory,
};

/// So deep may conditions be nested, and so many terms are rewritten for those of one term.
const CONDITION_DEPTH: usize = 3;
const CONDITION_FUEL: usize = 20;

/// No larger term is rewritten.
pub const MAX_SIZE: usize = 60;

pub struct Step {
    /// What the whole term becomes, with the weight of each outcome.
    pub outcomes: Vec<(u32, Term)>,
    pub is_strict: bool,
    /// The argument that it is made in, unless it is made at the root.
    pub argument: Option<usize>,
}

#[derive(Default)]
pub struct Moves {
    pub steps: Vec<Step>,
    /// The terms that conditions ask to rewrite.
    pub entries: Vec<Term>,
}

pub struct Rewriter<'a> {
    pub system: &'a System,
    /// With the laws of the theories as weak rules.
    rules: Vec<Rule>,
    fuel: Cell<usize>,
    is_exact: Cell<bool>,
}

impl<'a> Rewriter<'a> {
    pub fn new(system: &'a System) -> Self {
        let theories = system.signature().into_iter().filter_map(|f| Some((f, system.symbols[f].theory?)));
        let laws = theories.flat_map(|(symbol, theory)| laws(symbol, theory));
        let rules = system.rules.iter().cloned().chain(laws).collect();
        // An extra variable on the right gets only one of its values.
        Self { system, rules, fuel: Cell::new(0), is_exact: Cell::new(system.is_well_formed()) }
    }

    /// Whether no move has been left out so far. Those that are given are always right.
    pub fn is_exact(&self) -> bool {
        self.is_exact.get()
    }

    pub fn moves(&self, term: &Term) -> Moves {
        self.fuel.set(CONDITION_FUEL);
        self.moves_within(term, CONDITION_DEPTH)
    }

    /// How many times `term` has `earlier` again, side by side, such that each can do all that `earlier` could.
    pub fn recurrences(&self, earlier: &Term, term: &Term) -> usize {
        if term.size() < earlier.size() {
            return 0;
        }
        let is_at_root = match self.system.regime {
            // A context may have a redex above, and an instance may have one below.
            Regime::Outermost => return usize::from(earlier == term),
            Regime::Innermost => earlier == term,
            // An instance may match an earlier rule.
            _ if self.system.is_first_match => earlier == term,
            _ => earlier.matcher(term).is_some(),
        };
        let active = (0..term.args().len()).filter(|index| self.is_active(term, *index));
        let below: usize = active.map(|index| self.recurrences(earlier, &term.args()[index])).sum();
        below.max(usize::from(is_at_root))
    }

    fn is_active(&self, term: &Term, index: usize) -> bool {
        self.system.regime != Regime::Replacing
            || term.symbol().is_some_and(|symbol| !self.system.symbols[symbol].frozen.contains(&index))
    }

    fn moves_within(&self, term: &Term, depth: usize) -> Moves {
        let mut moves = Moves::default();
        if self.system.regime == Regime::Innermost {
            self.add_moves_below(term, depth, &mut moves);
            if moves.steps.is_empty() {
                self.add_moves_at_root(term, depth, &mut moves);
            }
        } else {
            self.add_moves_at_root(term, depth, &mut moves);
            if moves.steps.is_empty() || self.system.regime != Regime::Outermost {
                self.add_moves_below(term, depth, &mut moves);
            }
        }
        moves
    }

    fn add_moves_below(&self, term: &Term, depth: usize, moves: &mut Moves) {
        for (index, arg) in term.args().iter().enumerate() {
            if !self.is_active(term, index) {
                continue;
            }
            let mut below = self.moves_within(arg, depth);
            moves.entries.append(&mut below.entries);
            for mut step in below.steps {
                for (_, result) in &mut step.outcomes {
                    *result = term.with_argument(index, result.clone());
                }
                moves.steps.push(Step { argument: Some(index), ..step });
            }
        }
    }

    fn add_moves_at_root(&self, term: &Term, depth: usize, moves: &mut Moves) {
        for rule in &self.rules {
            let Some(matcher) = rule.lhs.matcher(term) else { continue };
            let mut solutions = vec![matcher.clone()];
            for [from, to] in &rule.conditions {
                moves.entries.extend(self.entries([from, to], &matcher, &solutions));
                solutions =
                    solutions.iter().flat_map(|bindings| self.fulfil(from, to, bindings, depth)).collect();
            }
            for bindings in solutions {
                let outcomes = rule.outcomes.iter().map(|(weight, rhs)| (*weight, rhs.instance(&bindings)));
                moves.steps.push(Step {
                    outcomes: outcomes.collect(),
                    is_strict: !rule.is_weak,
                    argument: None,
                });
            }
            if self.system.is_first_match {
                break;
            }
        }
    }

    /// What counts of a condition, if those before it have these `solutions`.
    fn entries(&self, sides: [&Term; 2], matcher: &Bindings, solutions: &[Bindings]) -> Vec<Term> {
        if self.system.notion == DECREASING {
            return sides.map(|side| side.instance(matcher)).into();
        }
        let tried = match self.system.notion {
            STEPS_ONLY => &[],
            _ if self.system.is_oriented() => &sides[..1],
            _ => &sides[..],
        };
        solutions.iter().flat_map(|bindings| tried.iter().map(|side| side.instance(bindings))).collect()
    }

    /// The extensions of the `bindings` under which the condition holds.
    fn fulfil(&self, from: &Term, to: &Term, bindings: &Bindings, depth: usize) -> Vec<Bindings> {
        let reached = self.reached(from.instance(bindings), depth);
        if self.system.is_oriented() {
            let extension = |term: &Term| {
                let mut extended = bindings.clone();
                to.matches(term, &mut extended).then_some(extended)
            };
            return reached.iter().filter_map(extension).collect();
        }
        let joins = self.reached(to.instance(bindings), depth).iter().any(|term| reached.contains(term));
        if !joins && self.system.condition_type == CONDITION_TYPES[2] {
            // The sides may be convertible in another way.
            self.is_exact.set(false);
        }
        Vec::from_iter(joins.then(|| bindings.clone()))
    }

    fn reached(&self, start: Term, depth: usize) -> Vec<Term> {
        let mut reached = vec![start];
        let mut rewritten = 0;
        while let Some(term) = reached.get(rewritten).cloned() {
            if depth == 0 || self.fuel.get() == 0 || term.size() > MAX_SIZE {
                self.is_exact.set(false);
                break;
            }
            self.fuel.set(self.fuel.get() - 1);
            rewritten += 1;
            for (_, reduct) in
                self.moves_within(&term, depth - 1).steps.into_iter().flat_map(|step| step.outcomes)
            {
                if !reached.contains(&reduct) {
                    reached.push(reduct);
                }
            }
        }
        reached
    }
}

fn laws(symbol: usize, theory: Theory) -> Vec<Rule> {
    let [x, y, z] = [0, 1, 2].map(Term::variable);
    let f = |left: &Term, right: &Term| Term::apply(symbol, vec![left.clone(), right.clone()]);
    let law = |lhs: &Term, rhs: &Term| Rule { is_weak: true, ..Rule::new(lhs.clone(), rhs.clone()) };
    let (to_the_left, to_the_right) = (f(&f(&x, &y), &z), f(&x, &f(&y, &z)));
    match theory {
        Theory::A => vec![law(&to_the_left, &to_the_right), law(&to_the_right, &to_the_left)],
        Theory::C => vec![law(&f(&x, &y), &f(&y, &x))],
        Theory::Ac => [laws(symbol, Theory::A), laws(symbol, Theory::C)].concat(),
    }
}
