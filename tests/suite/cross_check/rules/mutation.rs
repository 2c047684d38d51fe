//! Small changes to a problem. Many take it across the border between two answers.

use fastrand::Rng;

use super::system::{
    CONDITION_TYPES, DECREASING, OPERATIONAL, Regime, Rule, STEPS_ONLY, Symbol, System, Theory,
};
use super::term::Term;

/// Gives `None` where it does not apply.
type Mutation = fn(&mut System, &mut Rng) -> Option<()>;

/// Each with how often it is tried.
const MUTATIONS: [(usize, Mutation); 20] = [
    (4, swap_arguments),
    (5, drop_symbol),
    (5, insert_symbol),
    (5, replace_symbol),
    (6, replace_subterm),
    (2, add_duplicating_rule),
    (2, add_collapsing_rule),
    (2, add_commuting_rule),
    (2, add_variant_of_rule),
    (1, add_symbol),
    (3, drop_rule),
    (1, reverse_rule),
    (2, make_weak_or_strict),
    (1, change_strategy),
    (2, freeze_or_thaw),
    (1, change_theory),
    (2, change_conditions),
    (3, change_meaning_of_conditions),
    (4, change_weight),
    (4, add_outcome),
];

impl System {
    /// Seldom does a mutant have a rule that is not well-formed, and never beside conditions.
    pub fn mutated(&self, random: &mut Rng) -> System {
        let lots: Vec<Mutation> =
            MUTATIONS.iter().flat_map(|(share, mutation)| std::iter::repeat_n(*mutation, *share)).collect();
        loop {
            let mut mutant = self.clone();
            let has_applied = lots[random.usize(..lots.len())](&mut mutant, random).is_some();
            let may_be_ill_formed = mutant.regime != Regime::Conditional && random.u8(..16) == 0;
            if has_applied && (may_be_ill_formed || mutant.is_well_formed()) {
                let regime = mutant.regime;
                return mutant.under(regime);
            }
        }
    }

    /// Of at most this `depth`, from the `symbols` and the `leaves`. There must be a leaf.
    pub fn random_term(&self, random: &mut Rng, symbols: &[usize], leaves: &[Term], depth: usize) -> Term {
        match random.choice(symbols).filter(|_| depth > 0) {
            None => leaves[random.usize(..leaves.len())].clone(),
            Some(&symbol) => {
                let arg = |_| {
                    let below = random.usize(..depth);
                    self.random_term(random, symbols, leaves, below)
                };
                Term::apply(symbol, (0..self.symbols[symbol].arity).map(arg).collect())
            }
        }
    }

    fn some_rule(&mut self, random: &mut Rng) -> &mut Rule {
        let index = random.usize(..self.rules.len());
        &mut self.rules[index]
    }

    fn some_symbol(&self, random: &mut Rng, has_arity: impl Fn(usize) -> bool) -> Option<usize> {
        let mut symbols = self.signature();
        symbols.retain(|symbol| has_arity(self.symbols[*symbol].arity));
        random.choice(symbols)
    }

    /// A symbol above distinct variables.
    fn flat_term(&self, symbol: usize) -> Term {
        Term::apply(symbol, (0..self.symbols[symbol].arity).map(Term::variable).collect())
    }

    /// A term that can stand on the right of this `lhs`.
    fn term_for(&self, lhs: &Term, random: &mut Rng) -> Term {
        let leaves: Vec<Term> = lhs.subterms().into_iter().filter(|part| part.size() == 1).cloned().collect();
        let depth = random.usize(..3);
        self.random_term(random, &self.signature(), &leaves, depth)
    }

    /// Changes a subterm of some rule, more often on the right. `change` also gets the rule's left side.
    fn change_subterm(
        &mut self,
        random: &mut Rng,
        change: impl Fn(&System, &Term, &Term, &mut Rng) -> Option<Term>,
    ) -> Option<()> {
        let before = self.clone();
        let rule = self.some_rule(random);
        let lhs = rule.lhs.clone();
        let others = rule.outcomes.iter_mut().map(|(_, rhs)| rhs).chain(rule.conditions.iter_mut().flatten());
        let others: Vec<&mut Term> = others.collect();
        let term = if random.u8(..3) == 0 { &mut rule.lhs } else { random.choice(others)? };
        let place = random.usize(..term.size());
        let changed = change(&before, term.subterms()[place], &lhs, random)?;
        *term = term.with_subterm(place, changed);
        Some(())
    }

    /// It is weak as often as the others are.
    fn add_rule(&mut self, lhs: Term, rhs: Term, random: &mut Rng) -> Option<()> {
        let is_weak = self.some_rule(random).is_weak;
        self.rules.push(Rule { is_weak, ..Rule::new(lhs, rhs) });
        Some(())
    }
}

fn swapped(term: &Term, random: &mut Rng) -> Option<Term> {
    let mut args = term.args().to_vec();
    let [one, other] = random.choose_multiple(0..args.len(), 2)[..] else { return None };
    args.swap(one, other);
    Some(Term::new(term.head(), args))
}

fn swap_arguments(system: &mut System, random: &mut Rng) -> Option<()> {
    system.change_subterm(random, |_, term, _, random| swapped(term, random))
}

fn drop_symbol(system: &mut System, random: &mut Rng) -> Option<()> {
    system.change_subterm(random, |_, term, _, random| random.choice(term.args()).cloned())
}

fn insert_symbol(system: &mut System, random: &mut Rng) -> Option<()> {
    system.change_subterm(random, |system, term, lhs, random| {
        let symbol = system.some_symbol(random, |arity| arity > 0)?;
        let arity = system.symbols[symbol].arity;
        let context = Term::apply(symbol, (0..arity).map(|_| system.term_for(lhs, random)).collect());
        Some(context.with_argument(random.usize(..arity), term.clone()))
    })
}

fn replace_symbol(system: &mut System, random: &mut Rng) -> Option<()> {
    system.change_subterm(random, |system, term, _, random| {
        let symbol = system.some_symbol(random, |arity| arity == term.args().len())?;
        Some(Term::apply(symbol, term.args().to_vec()))
    })
}

fn replace_subterm(system: &mut System, random: &mut Rng) -> Option<()> {
    system.change_subterm(random, |system, _, lhs, random| match random.u8(..5) {
        0 => Some(Term::variable(random.usize(..4))),
        1 | 2 => random.choice(lhs.subterms()).cloned(),
        _ => Some(system.term_for(lhs, random)),
    })
}

/// Such as g(x) → f(x, x).
fn add_duplicating_rule(system: &mut System, random: &mut Rng) -> Option<()> {
    let lhs = system.flat_term(system.some_symbol(random, |arity| arity > 0)?);
    let root = system.some_symbol(random, |arity| arity > 1)?;
    let copies = vec![random.choice(lhs.args())?.clone(); system.symbols[root].arity];
    system.add_rule(lhs, Term::apply(root, copies), random)
}

/// Such as f(x, y) → y.
fn add_collapsing_rule(system: &mut System, random: &mut Rng) -> Option<()> {
    let lhs = system.flat_term(system.some_symbol(random, |arity| arity > 0)?);
    let rhs = random.choice(lhs.args())?.clone();
    system.add_rule(lhs, rhs, random)
}

/// Such as f(x, y) → f(y, x), or g(h(x)) → h(g(x)).
fn add_commuting_rule(system: &mut System, random: &mut Rng) -> Option<()> {
    let outer = system.flat_term(system.some_symbol(random, |arity| arity > 0)?);
    if let Some(rhs) = swapped(&outer, random) {
        return system.add_rule(outer, rhs, random);
    }
    let inner = system.flat_term(system.some_symbol(random, |arity| arity == 1)?);
    system.add_rule(outer.with_argument(0, inner.clone()), inner.with_argument(0, outer), random)
}

/// From a part of some rule, so that the two overlap.
fn add_variant_of_rule(system: &mut System, random: &mut Rng) -> Option<()> {
    let parts: Vec<&Term> = random.choice(&system.rules)?.terms().flat_map(Term::subterms).collect();
    let lhs = random.choice(parts)?.clone();
    let rhs = system.term_for(&lhs, random);
    system.add_rule(lhs, rhs, random)
}

fn add_symbol(system: &mut System, random: &mut Rng) -> Option<()> {
    let (symbol, arity) = (system.symbols.len(), random.usize(..3));
    system.symbols.push(Symbol::plain(arity));
    system.change_subterm(random, |_, term, _, _| Some(Term::apply(symbol, vec![term.clone(); arity])))
}

fn drop_rule(system: &mut System, random: &mut Rng) -> Option<()> {
    system.rules.remove(random.usize(..system.rules.len()));
    (!system.rules.is_empty()).then_some(())
}

fn reverse_rule(system: &mut System, random: &mut Rng) -> Option<()> {
    let rule = system.some_rule(random);
    std::mem::swap(&mut rule.lhs, &mut rule.outcomes[0].1);
    Some(())
}

fn make_weak_or_strict(system: &mut System, random: &mut Rng) -> Option<()> {
    system.some_rule(random).is_weak ^= true;
    Some(())
}

fn change_strategy(system: &mut System, random: &mut Rng) -> Option<()> {
    system.regime = random.choice([Regime::Full, Regime::Innermost, Regime::Outermost])?;
    system.is_first_match = random.u8(..3) == 0;
    Some(())
}

/// Puts the system under the `regime`, but seldom if it is not yet.
fn enter(system: &mut System, regime: Regime, random: &mut Rng) -> Option<()> {
    (system.regime == regime || random.u8(..8) == 0).then(|| system.regime = regime)
}

fn freeze_or_thaw(system: &mut System, random: &mut Rng) -> Option<()> {
    let number = system.some_symbol(random, |arity| arity > 0)?;
    let symbol = &mut system.symbols[number];
    symbol.frozen = (0..symbol.arity).filter(|_| random.bool()).collect();
    enter(system, Regime::Replacing, random)
}

fn change_theory(system: &mut System, random: &mut Rng) -> Option<()> {
    let number = system.some_symbol(random, |arity| arity == 2)?;
    system.symbols[number].theory = random.choice([Theory::A, Theory::C, Theory::Ac]);
    enter(system, Regime::Modulo, random)
}

fn change_conditions(system: &mut System, random: &mut Rng) -> Option<()> {
    let index = random.usize(..system.rules.len());
    let condition = [(); 2].map(|()| system.term_for(&system.rules[index].lhs, random));
    let conditions = &mut system.rules[index].conditions;
    if random.bool() {
        conditions.insert(random.usize(..=conditions.len()), condition);
    } else {
        conditions.pop()?;
    }
    enter(system, Regime::Conditional, random)
}

fn change_meaning_of_conditions(system: &mut System, random: &mut Rng) -> Option<()> {
    system.condition_type = random.choice(CONDITION_TYPES)?;
    system.notion = random.choice([STEPS_ONLY, OPERATIONAL, DECREASING])?;
    (system.regime == Regime::Conditional).then_some(())
}

fn change_weight(system: &mut System, random: &mut Rng) -> Option<()> {
    let outcomes = &mut system.some_rule(random).outcomes;
    let index = random.usize(..outcomes.len());
    outcomes[index].0 = random.u32(1..=4);
    (outcomes.len() > 1).then_some(())
}

fn add_outcome(system: &mut System, random: &mut Rng) -> Option<()> {
    let index = random.usize(..system.rules.len());
    let lhs = &system.rules[index].lhs;
    let rhs = if random.bool() { lhs.clone() } else { system.term_for(lhs, random) };
    let outcomes = &mut system.rules[index].outcomes;
    outcomes.push((random.u32(1..=3), rhs));
    if outcomes.len() > 3 {
        outcomes.remove(random.usize(..3));
    }
    system.is_probabilistic.then_some(())
}
