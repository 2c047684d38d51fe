//! Under first-match, a rule makes no step from a term that an earlier left side matches. So it is enough that the
//! other instances of the rules terminate, in any order.
//!
//! A variable is split into a case for each symbol. One new symbol stands for the variables and the symbols that terms
//! may have beyond those of the rules. No cases can say that two terms differ. For that a rule is tested: its step becomes
//! two, and patterns of the strategy forbid the second where an earlier left side matches.
//!
//! Proof: docs/arguments/termination.md, "Shadowed rules".

use dwindle_terms::{RegimeKind, Rule, RuleSet, Set, Substitution, Symbol, System, Term, Var, checkpoint};

use crate::termination::goal::Goal;
use crate::{Checked, Condition, Mint, Mints, Premises, ProofRule, check_includes, require};

/// For one rule, with those that are dropped or split further.
const MAX_CASES: usize = 2_000;

#[derive(Clone, Debug, Default)]
pub struct Shadowing {
    pub split: Vec<Rule>,
    /// Unless they are split. The other rules stay whole, unless they are wholly shadowed.
    pub tested: Vec<Rule>,
}

impl ProofRule<System> for Shadowing {
    const PREMISES: Premises = Premises::under(&[RegimeKind::FirstMatch]).any_strategy();

    fn check(&self, system: &System) -> Checked {
        check_includes(system.strict().iter(), self.split.iter().chain(&self.tested), Condition::Foreign)
    }

    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        let (split, tested) = (Set::from_iter(&self.split), Set::from_iter(&self.tested));
        let (symbols, mint) = (Self::symbols(system), system.mint());
        let mut rules = Vec::new();
        let mut patterns = system.strategy_rules().to_vec();
        for (place, rule) in system.strict().iter().enumerate() {
            if split.contains(rule) {
                rules.extend(Self::cases(system, place, &symbols)?);
            } else if is_shadowed(system.strict(), place, &rule.lhs) {
                continue;
            } else if tested.contains(rule) {
                let test = RuleTest::of(system.strict(), place, &mint);
                patterns.extend(test.vetoes.into_iter().map(|veto| Rule::new(veto.clone(), veto)));
                patterns.push(test.second.clone());
                rules.extend([test.first, test.second]);
            } else {
                rules.push(rule.clone());
            }
        }
        Ok(vec![Goal::System(System::plain(&rules.into()).with_strategy(patterns.into()))])
    }
}

/// f(s) -> try(args(s)) -> r for a rule f(s) -> r. A veto is args(t) for an earlier left side f(t).
pub struct RuleTest {
    first: Rule,
    second: Rule,
    pub vetoes: Vec<Term>,
}

impl RuleTest {
    /// For the rule at `place`.
    pub fn of(rules: &RuleSet, place: usize, mint: &Mint) -> Self {
        let Rule { lhs, rhs } = &rules[place];
        let holder = mint.named(&format!("args{}", place + 1), lhs.args().len());
        let held = |lhs: &Term| Term::app(holder.clone(), lhs.args().iter().cloned());
        let trial = Term::app(mint.named(&format!("try{}", place + 1), 1), [held(lhs)]);
        let earlier =
            rules.candidates(lhs).filter(|(other, rule)| *other < place && rule.lhs.root() == lhs.root());
        Self {
            first: Rule::new(lhs.clone(), trial.clone()),
            second: Rule::new(trial, rhs.clone()),
            vetoes: earlier.map(|(_, rule)| held(&rule.lhs)).collect(),
        }
    }
}

impl Shadowing {
    /// The symbol that stands for all others.
    pub fn other(system: &System) -> Symbol {
        system.mint().named("other", 2)
    }

    pub fn symbols(system: &System) -> Vec<Symbol> {
        system.all_symbols().into_iter().chain([Self::other(system)]).collect()
    }

    /// Instances of the rule at `place` that make all its steps, on terms that have only these `symbols`.
    pub fn cases(system: &System, place: usize, symbols: &[Symbol]) -> Checked<Vec<Rule>> {
        let rules = system.strict();
        let mut cases = Vec::new();
        let mut pending = vec![rules[place].clone()];
        let mut count = 1;
        while let Some(case) = pending.pop() {
            checkpoint();
            if is_shadowed(rules, place, &case.lhs) || !system.strategy_rules().are_normal(case.lhs.args()) {
                continue;
            }
            let Some(var) = deciding_variable(rules, place, &case.lhs) else {
                cases.push(case);
                continue;
            };
            count += symbols.len();
            require(count <= MAX_CASES, Condition::TooLarge, &rules[place])?;
            for symbol in symbols.iter().rev() {
                let shape = Substitution::from_iter([(var, Term::generic(symbol).shifted(case.var_bound()))]);
                pending.push(case.map(|side| shape.apply(side)).renumbered());
            }
        }
        Ok(cases)
    }
}

/// Whether a rule before that at `place` matches the `term`.
pub fn is_shadowed(rules: &RuleSet, place: usize, term: &Term) -> bool {
    rules.first_match(term).is_some_and(|(first, _)| first < place)
}

/// One where an earlier left side has a symbol. That side is linear.
fn deciding_variable(rules: &RuleSet, place: usize, term: &Term) -> Option<Var> {
    let mut earlier = rules.candidates(term).filter(|(other, rule)| *other < place && rule.lhs.is_linear());
    earlier.find_map(|(_, rule)| variable_under_symbol(term, &rule.lhs))
}

fn variable_under_symbol(term: &Term, pattern: &Term) -> Option<Var> {
    match term {
        _ if pattern.is_var() => None,
        Term::Var(var) => Some(*var),
        Term::App(app) => {
            app.args.iter().zip(pattern.args()).find_map(|(arg, part)| variable_under_symbol(arg, part))
        }
    }
}
